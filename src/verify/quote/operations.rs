//! Holds fees, cutoffs, deadlines, retention periods and terms against their words.

use super::part::{Part, worst};
use super::passage::{Passage, Quotes};
use super::words::{Cue, WORDS, say};
use crate::pack::{
    Cutoff, DayCount, Deadline, Event, Excludes, Fee, FeeKind, Keep, KeepFrom, Party, Records, Retention, Task, Term,
    TermKind,
};
use crate::quantity::Period;
use crate::quantity::chinese::Found;
use crate::verify::outcome::Finding;

const DAY: Part = Part("day", "日期");
const PARTY: Part = Part("party", "责任方");

pub(super) fn fee(fee: &Fee, passage: &Passage, quotes: &Quotes) -> Option<Finding> {
    let marks = &WORDS.marks;
    // The sentence on payment names every fee that is paid with this one.
    let kinds = WORDS.fees.nearest(passage.outwards().into_iter().chain(quotes.texts()));
    // A fee that is paid as another is quotes that one's sentence too.
    let is_own = |text: &&str| {
        let named = WORDS.fees.find(text);
        fee.excludes.is_some() || named.is_empty() || say(&named, fee.kind)
    };
    let (cuts, days) = (WORDS.fee_cuts.all(quotes.texts().filter(is_own)), WORDS.day_counts.all(quotes.texts()));
    let previous_day = quotes.texts().find_map(|text| marks.previous_day.find(text)).map(|words| words.as_str());
    // The half year between two payments is no time to pay in.
    let is_term = |period: Period| period.count > 1 && Some(period) != fee.paid_every;
    let payment = quotes.0.iter().filter(|(_, wording)| marks.pays.is_match(&wording.text)).find_map(|(_, wording)| {
        let period = wording
            .mentions
            .iter()
            .find(|mention| matches!(mention.figure, Found::Period(period) if is_term(period)))?;
        Some(&wording.text[period.place.clone()])
    });
    worst([
        Part("kind", "费用种类").against_any_wording(fee.kind, FeeKind::chinese, &kinds),
        share_class(fee, passage, quotes),
        Part("excludes", "基数扣除").optional(fee.excludes, Excludes::chinese, &cuts, &[]),
        // Fees often share one formula, which only the first of them quotes.
        Part("day_count", "年天数")
            .optional(fee.day_count, DayCount::chinese, &days, &[])
            .filter(|_| !days.is_empty() || fee.day_count != Some(DayCount::Actual)),
        previous_day.filter(|_| fee.base.is_none()).map(|words| Part("base", "计提基数").omits(words)),
        payment.filter(|_| fee.pay_within.is_none()).map(|words| Part("pay_within", "支付期限").omits(words)),
    ])
}

fn share_class(fee: &Fee, passage: &Passage, quotes: &Quotes) -> Option<Finding> {
    let part = Part("share_class", "份额类别");
    let classes = |text| -> Vec<&str> {
        WORDS.marks.share_class.captures_iter(text).filter_map(|found| Some(found.get(1)?.as_str())).collect()
    };
    // A formula has the rate and no class.
    let mut texts = passage.outwards().into_iter().chain(quotes.texts());
    let named = texts.find_map(|text| Some(classes(text)).filter(|named| !named.is_empty())).unwrap_or_default();
    match &fee.share_class {
        Some(class) if named.contains(&class.as_str()) => None,
        Some(class) => Some(Finding::NotQuoted(part.stated(class, class))),
        None => match classes(passage.own_clause())[..] {
            [class] => Some(part.omits(class)),
            _ => None,
        },
    }
}

pub(super) fn cutoff(cutoff: &Cutoff, passage: &Passage, quotes: &Quotes) -> Option<Finding> {
    let text = passage.text();
    let day = passage.wording.mentions.iter().find(|mention| {
        let is_beside =
            mention.place.end <= passage.figure.start && passage.figure.start - mention.place.end <= "上午".len();
        is_beside && matches!(mention.figure, Found::DayOffset(days) if days != 0)
    });
    let lost_day = day.filter(|_| cutoff.day.as_deref().is_none_or(|day| day == "T"));
    let names_a_day = quotes.texts().any(|text| WORDS.marks.another_day.is_match(text));
    let untraced_day = cutoff.day.as_deref().filter(|day| *day != "T" && !names_a_day);
    let obliged = WORDS
        .parties
        .find(passage.own_clause())
        .into_iter()
        .find(|cue| WORDS.marks.obliged.is_match(&passage.own_clause()[cue.place.end..]));
    worst([
        event(cutoff.event, passage, quotes),
        match cutoff.party {
            Some(stated) => party(stated, Party::Manager, passage, quotes),
            None => obliged.map(|cue| PARTY.omits(cue.words)),
        },
        lost_day.map(|day| DAY.omits(&text[day.place.clone()])),
        untraced_day.map(|day| Finding::NotQuoted(DAY.stated(day, day))),
    ])
}

fn event(event: Event, passage: &Passage, quotes: &Quotes) -> Option<Finding> {
    // These two say only that something is due, and send the reader to the quote.
    if event == Event::Other || event == Event::Instruction && quotes.texts().any(|text| text.contains("指令")) {
        return None;
    }
    let cues = WORDS.events.all(quotes.texts());
    // The heading above an instruction may say what it is for, and no rule quotes a heading.
    let is_generic = |cue: &Cue<Event>| matches!(cue.means, [Event::SameDayPayment | Event::TimedPayment]);
    let by_heading =
        matches!(event, Event::Interbank | Event::FuturesTransfer | Event::Deposit) && cues.iter().all(is_generic);
    let part = Part("event", "事项");
    if by_heading && !passage.source.clause.is_empty() {
        return Some(Finding::NotInKnownWords(part.stated(event, event.chinese())));
    }
    part.against_any_wording(event, Event::chinese, &cues)
}

/// Where the words name nobody, the duty is `usual`'s.
fn party(stated: Party, usual: Party, passage: &Passage, quotes: &Quotes) -> Option<Finding> {
    let mut actors = WORDS.parties.find(passage.so_far());
    let obliged = actors.iter().rposition(|cue| WORDS.marks.obliged.is_match(&passage.so_far()[cue.place.end..]));
    // Whoever acted before the last party that "must" is not bound by this figure.
    let is_joined = |at: usize| actors[at].place.start.saturating_sub(actors[at - 1].place.end) <= "和基金".len();
    let first = obliged.map_or(0, |at| if at > 0 && is_joined(at) { at - 1 } else { at });
    actors.drain(..first);
    if actors.is_empty() {
        actors = WORDS.parties.all(quotes.texts());
    }
    PARTY.against(stated, Party::chinese, &actors).filter(|_| obliged.is_some() || stated != usual)
}

pub(super) fn deadline(deadline: &Deadline, passage: &Passage, quotes: &Quotes) -> Option<Finding> {
    use Task::*;
    let (part, task) = (Part("task", "事项"), deadline.task);
    let before = &passage.text()[passage.clause.start.min(passage.figure.start)..passage.figure.start];
    // A heading that runs on into the sentence names every report, so the words next to the figure come first.
    let mut cues = WORDS.tasks.find(before);
    cues.drain(..cues.len().saturating_sub(1));
    if cues.is_empty() {
        cues = WORDS.tasks.nearest(passage.outwards().into_iter().chain(quotes.texts()));
    }
    let is_review = matches!(task, MonthlyReview | QuarterlyReview | InterimReview | AnnualReview);
    let is_report = matches!(task, MonthlyReport | QuarterlyReport | InterimReport | AnnualReport);
    let reviewing = WORDS.marks.reviews.find(passage.own_clause());
    let role = match reviewing {
        Some(words) if is_report => {
            Some(Finding::Contradicted(part.stated(task, task.chinese()), words.as_str().into()))
        }
        None if is_review && !WORDS.marks.reviews.is_match(passage.near()) => {
            Some(Finding::NotQuoted(part.stated(task, task.chinese())))
        }
        _ => None,
    };
    // A sentence on a review often leaves the report to the sentence before it.
    let named = if cues.is_empty() && is_review { None } else { part.against_any_wording(task, Task::chinese, &cues) };
    let usual = if is_review { Party::Custodian } else { Party::Manager };
    worst([named, role, deadline.party.and_then(|stated| party(stated, usual, passage, quotes))])
}

pub(super) fn retention(retention: &Retention, passage: &Passage, quotes: &Quotes) -> Option<Finding> {
    let marks = &WORDS.marks;
    let records = WORDS.records.all(quotes.texts());
    // A sentence that gives only the period leaves the records and their keepers to the one before it.
    let leans_on_another = quotes.texts().any(|text| WORDS.records.find(text).is_empty());
    let of_records = Part("records", "档案种类").against(retention.records, Records::chinese, &records);
    let (keepers, parties) = (Part("keepers", "保存方"), WORDS.parties.all(quotes.texts()));
    let names_both = quotes.texts().any(|text| marks.both_parties.is_match(text));
    let is_named = |keeper: Party| {
        say(&parties, keeper)
            || quotes.texts().any(|text| text.contains(keeper.chinese()))
            || (names_both || parties.is_empty()) && matches!(keeper, Party::Manager | Party::Custodian)
            || (parties.is_empty() || leans_on_another)
                && keeper == Party::Registrar
                && retention.records == Records::HolderRegister
    };
    let stranger = retention.keepers.iter().find(|keeper| !is_named(**keeper));
    let keeping = WORDS.parties.find(passage.own_clause());
    let mut keeping = keeping.iter().filter(|cue| marks.keeps.is_match(&passage.own_clause()[cue.place.end..]));
    let lost = keeping.next_back().filter(|cue| !retention.keepers.contains(&cue.means[0]));
    let has_both = [Party::Manager, Party::Custodian].iter().all(|party| retention.keepers.contains(party));
    let both = marks.both_parties.find(passage.so_far()).filter(|_| {
        !has_both
            && !retention.keepers.contains(&Party::Registrar)
            && WORDS.parties.find(passage.own_clause()).len() != 1
    });
    let named = WORDS.parties.find(passage.so_far());
    let nobody = named
        .last()
        .filter(|cue| retention.keepers.is_empty() && marks.keeps.is_match(&passage.so_far()[cue.place.end..]));
    let starts = [WORDS.keep_starts.find(passage.own_clause()), WORDS.keep_starts.all(quotes.texts())];
    let is_statutory = retention.period == Keep::Statutory;
    let unsaid = is_statutory && !quotes.texts().any(|text| marks.statutory.is_match(text));
    worst([
        of_records.filter(|_| !leans_on_another),
        stranger.and_then(|keeper| keepers.against(*keeper, Party::chinese, &parties)),
        lost.or(nobody).map(|cue| cue.words).or(both.map(|words| words.as_str())).map(|words| keepers.omits(words)),
        Part("from", "起算日").optional(retention.from, KeepFrom::chinese, &starts[0], &starts[1]),
        unsaid.then(|| Finding::NotQuoted(Part("period", "保存期限").stated(Keep::Statutory, "法定期限"))),
    ])
}

pub(super) fn term(term: &Term, passage: &Passage, quotes: &Quotes) -> Option<Finding> {
    let texts = [passage.own_clause(), passage.around()].into_iter().chain(quotes.texts());
    Part("kind", "种类").against_any_wording(term.kind, TermKind::chinese, &WORDS.terms.nearest(texts))
}
