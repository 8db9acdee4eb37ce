//! Decisions, applied to a freshly extracted pack.

use std::collections::HashSet;

use jiff::civil::Date;

use super::amend::amended;
use super::matching::{Standing, matched};
use super::proposal::are_as_accepted;
use super::{Decision, Item, Kind, LAPSED, Proposal, ReviewFile, Subject, dated, figures};
use crate::fold::fold;
use crate::outline::Outline;
use crate::pack::{Fund, OpenItem, Pack, Review, ReviewState, Source, Warning};
use crate::{Error, Result};

/// An item as it was extracted, and what the review made of it.
#[derive(Debug)]
pub(crate) struct Case {
    pub subject: Subject,
    pub item: Item,
    pub proposals: Vec<Proposal>,
    /// The key of a decision on it that does not apply: one on an earlier form of it, or one that contradicts another.
    pub stale: Option<String>,
    /// Its decision changes a rule in a way that another decision contradicts.
    pub is_contradicted: bool,
    /// The figures of its decision that the text does not have.
    #[cfg_attr(not(feature = "server"), expect(dead_code, reason = "only the workspace uses it"))]
    pub unquoted: Vec<String>,
    /// The ids of the rules that stand for it in the reviewed pack.
    pub rules: Vec<String>,
}

/// What a decision makes of its item.
#[derive(Default)]
struct Outcome {
    /// What stands in the pack in the item's place.
    items: Vec<Item>,
    amendments: Vec<Amendment>,
}

/// A settled doubt's change to a rule that another item holds.
struct Amendment {
    place: usize,
    base: Item,
    /// With the review of the doubt.
    wanted: Item,
}

impl ReviewFile {
    /// Makes the pack show every decision. A stored pack has no outline. On an error the pack is as it was.
    pub fn apply(&self, pack: &mut Pack, outline: Option<&Outline>) -> Result<Vec<Case>> {
        self.check_fits(pack, outline).map_err(|error| error.in_file(&self.name))?;
        let mut items = Item::take_all(pack);
        let mut subjects = Subject::of_each(&items, pack);
        for (subject, item) in outline.map(|outline| self.written_passages(outline)).unwrap_or_default() {
            subjects.push(subject);
            items.push(item);
        }
        let proposals = Proposal::of_each(&items, pack);
        let (of_fund, of_items): (Vec<_>, Vec<_>) = self.decisions.iter().partition(|decision| decision.fund.is_some());
        let (mut standings, mut lapsed) = matched(&subjects, &of_items);
        lapsed.extend(of_fund.into_iter().filter(|decision| !correct_fund(&mut pack.fund, decision)));
        for (standing, proposals) in standings.iter_mut().zip(&proposals) {
            if let Standing::Decided(decision) = *standing
                && decision.state == ReviewState::Accepted
                && !are_as_accepted(proposals, &decision.rules)
            {
                *standing = Standing::Stale(decision);
            }
        }
        let (outcomes, contradicted) = settle(&items, &proposals, &mut standings);
        let mut of_days = Vec::new();
        let cases = items.into_iter().zip(subjects).zip(proposals).zip(standings).zip(outcomes).enumerate();
        let cases = cases.map(|(place, ((((item, subject), proposals), standing), outcome))| {
            let made = outcome.items.iter().chain(outcome.amendments.iter().map(|amendment| &amendment.wanted));
            let unquoted = made.filter_map(Item::review).flat_map(|review| review.unquoted.clone()).collect();
            let rules: Vec<String> = outcome.items.iter().filter_map(Item::id).map(str::to_owned).collect();
            outcome.items.into_iter().for_each(|item| item.add_to(pack));
            if let Some(day) = item.effective() {
                rules.iter().for_each(|id| dated::note_added(pack, day, id, item.sources()));
                of_days.extend(outcome.amendments.into_iter().map(|change| (day, change, item.sources().to_vec())));
            }
            let stale =
                if let Standing::Stale(decision) = standing { Some(decision.subject.key.clone()) } else { None };
            Case { subject, item, proposals, stale, is_contradicted: contradicted.contains(&place), unquoted, rules }
        });
        let cases = cases.collect();
        of_days.sort_by_key(|(day, ..)| *day);
        of_days.into_iter().for_each(|(day, change, by)| amend_from(pack, day, change, &by));
        pack.warnings.extend(lapsed.into_iter().map(lapse));
        pack.write_reviewed_reads();
        Ok(cases)
    }

    /// Whether it adds rules on paragraphs, and so applies only where the document is at hand.
    pub fn needs_text(&self) -> bool {
        !self.passage_keys().is_empty()
    }

    fn passage_keys(&self) -> HashSet<&str> {
        let subjects = self.decisions.iter().map(|decision| &decision.subject);
        subjects.filter(|subject| subject.kind == Kind::Passage).map(|subject| subject.key.as_str()).collect()
    }

    /// The paragraphs on which rules were written, each as an open clause for those rules to replace.
    fn written_passages(&self, outline: &Outline) -> Vec<(Subject, Item)> {
        let keys = self.passage_keys();
        if keys.is_empty() {
            return Vec::new();
        }
        let clause = |paragraph| OpenItem { sources: vec![outline.paragraph_source(paragraph)], ..OpenItem::default() };
        let passages = Subject::of_passages(outline).into_iter().enumerate();
        let written = passages.filter(|(_, subject)| keys.contains(subject.key.as_str()));
        written.map(|(paragraph, subject)| (subject, Item::Manual(clause(paragraph)))).collect()
    }

    /// Fails where this is the review of another fund.
    pub fn check_fund(&self, pack: &Pack) -> Result<()> {
        match (&self.fund, &pack.fund.name) {
            (Some(reviewed), Some(fund)) if fold(reviewed) != fold(fund) => Err(Error::mismatch(format!(
                "this is a review of {reviewed}, not of {fund}; if the fund was renamed, move this file aside, \
                 load it on a new page and save it"
            ))
            .in_chinese(format!("这是“{reviewed}”的审核文件，与“{fund}”不符；如基金已更名，请先移走该文件，在新生成的审核页面载入后重新保存"))
            .in_file(&self.name)),
            _ => Ok(()),
        }
    }

    fn check_fits(&self, pack: &Pack, outline: Option<&Outline>) -> Result<()> {
        self.check_fund(pack)?;
        if !self.is_blank() && (pack.fund.review.is_some() || Item::reviews(pack).any(|review| review.is_some())) {
            return Err(Error::mismatch("the pack already shows a review; apply this one to the agreement itself")
                .in_chinese("规则包中已有审核结果，请将审核文件用于协议原文"));
        }
        if outline.is_none() && self.needs_text() {
            return Err(Error::mismatch(
                "this review adds rules on paragraphs of the text; apply it to the agreement itself",
            )
            .in_chinese("该审核文件含有按原文段落补录的规则，请将其用于协议原文"));
        }
        Ok(())
    }
}

/// Whether the correction still applies: it does not once the document itself says something else.
fn correct_fund(fund: &mut Fund, decision: &Decision) -> bool {
    let subject = Subject::of_fund(fund);
    let Some(correction) = decision.fund.as_ref().filter(|_| decision.subject.key == subject.key) else { return false };
    (fund.name, fund.kind, fund.build_up) = (Some(correction.name.clone()), correction.kind, correction.build_up);
    fund.review = Some(Review { was: subject.reads, ..decision.review() });
    true
}

/// The outcome of each item, and the places of those whose decision was set aside for contradicting another.
fn settle(items: &[Item], proposals: &[Vec<Proposal>], standings: &mut [Standing]) -> (Vec<Outcome>, Vec<usize>) {
    let mut contradicted = Vec::new();
    loop {
        let mut ids: HashSet<String> = items.iter().filter_map(Item::id).map(str::to_owned).collect();
        let outcome = |place: usize| outcome(&items[place], &proposals[place], standings[place], &mut ids);
        let mut outcomes: Vec<Outcome> = (0..items.len()).map(outcome).collect();
        let mut fits = |place: usize| match items[place].effective() {
            Some(day) => agrees_with_its_day(&outcomes, items, place, day),
            None => amend(&mut outcomes, place, proposals).is_some(),
        };
        let Some(place) = (0..items.len()).find(|&place| !fits(place)) else {
            clear_marks(&mut outcomes, items, proposals, standings);
            return (outcomes, contradicted);
        };
        let Standing::Decided(decision) = standings[place] else { unreachable!("only a decision amends a rule") };
        standings[place] = Standing::Stale(decision);
        contradicted.push(place);
    }
}

fn outcome(item: &Item, proposals: &[Proposal], standing: Standing, ids: &mut HashSet<String>) -> Outcome {
    let only = |item| Outcome { items: vec![item], ..Outcome::default() };
    let decision = match standing {
        Standing::Undecided => return only(item.clone()),
        Standing::Stale(decision) => {
            let stale = Review { state: ReviewState::Stale, was: decision.subject.reads.clone(), ..decision.review() };
            return only(item.clone().with_review(stale));
        }
        Standing::Decided(decision) => decision,
    };
    let kept = match (decision.state, item) {
        (ReviewState::Corrected | ReviewState::Written | ReviewState::Accepted, _) => {
            return replacements(item, proposals, decision, ids);
        }
        (ReviewState::Dismissed, _) => dismissed(item),
        // The reviewer has read the clause, and leaves it to people to watch.
        (_, Item::Unparsed(clause)) => Item::Manual(OpenItem {
            reads: "经审核，本条由人工监督".to_owned(),
            proposed: Default::default(),
            ..clause.clone()
        }),
        _ => item.clone(),
    };
    only(kept.with_review(decision.review()))
}

/// Out of its list, a rule is beyond the reach of every command that runs rules.
fn dismissed(item: &Item) -> Item {
    let reason = item.id().map_or_else(|| "dismissed as no rule".to_owned(), |id| format!("`{id}` was dismissed"));
    let reads = if item.id().is_some() { item.reads() } else { "经审核，不是规则" }.to_owned();
    Item::Dismissed(OpenItem { reason, reads, sources: item.sources().to_vec(), ..OpenItem::default() })
}

/// The reviewer's rules. One with a proposed rule's id stands for that rule, and any other for the item.
fn replacements(item: &Item, proposals: &[Proposal], decision: &Decision, ids: &mut HashSet<String>) -> Outcome {
    let was = if item.id().is_some() { item.reads() } else { "" };
    let mut inherited = item.id().map(str::to_owned);
    let mut unclaimed: Vec<&Proposal> = proposals.iter().collect();
    let rules = match decision.state {
        ReviewState::Accepted => proposals.iter().map(|proposal| &proposal.rule).collect::<Vec<_>>(),
        _ => decision.rules.iter().collect(),
    };
    let mut outcome = Outcome::default();
    for rule in rules {
        let is_same = |proposal: &&Proposal| proposal.rule.id() == rule.id() && proposal.rule.kind() == rule.kind();
        let proposal = unclaimed.iter().position(is_same).map(|at| unclaimed.remove(at));
        let model = proposal.map_or(item, |proposal| &proposal.rule);
        let changes = proposal.and_then(|proposal| proposal.changes.clone());
        let known = proposal.map_or_else(|| figures::known(item, &[]), |proposal| proposal.known_figures(item));
        let review = Review { was: was.to_owned(), unquoted: figures::unquoted(rule, &known), ..decision.review() };
        let mut rule = rule.clone().with_sources(model.sources()).with_doubts(model.doubts()).with_review(review);
        match changes {
            Some((place, base)) => outcome.amendments.push(Amendment { place, base, wanted: rule.citing(item) }),
            None => {
                rule.set_id(inherited.take().unwrap_or_else(|| unused(rule.id().unwrap_or_default(), ids)));
                outcome.items.push(rule);
            }
        }
    }
    outcome
}

/// Makes the amendments of the item at a place. `None` where one contradicts what the rule has already become.
fn amend(outcomes: &mut [Outcome], entry: usize, proposals: &[Vec<Proposal>]) -> Option<()> {
    let amendments = std::mem::take(&mut outcomes[entry].amendments);
    for Amendment { place, base, wanted } in &amendments {
        // A correction may have split the rule. An entry's rules, though, are several from the start.
        let is_meant =
            |rule: &&mut Item| rule.kind() == base.kind() && (proposals[*place].is_empty() || rule.id() == base.id());
        for rule in outcomes[*place].items.iter_mut().filter(is_meant) {
            let review = joined(rule.review(), wanted.review()?, base);
            *rule = amended(rule, base, wanted)?.citing(wanted).with_review(review);
        }
    }
    outcomes[entry].amendments = amendments;
    Some(())
}

/// A later day's change takes the place of an earlier one's, so only those of one day can contradict each other.
fn agrees_with_its_day(outcomes: &[Outcome], items: &[Item], entry: usize, day: Date) -> bool {
    let of_the_day = (0..entry).filter(|place| items[*place].effective() == Some(day));
    of_the_day.flat_map(|place| &outcomes[place].amendments).all(|earlier| {
        let mut rivals = outcomes[entry].amendments.iter().filter(|own| own.base.id() == earlier.base.id());
        rivals.all(|own| amended(&earlier.wanted, &own.base, &own.wanted).is_some())
    })
}

/// Makes a supplement's change to the rule that stands on its day. A rule that was dismissed stays so.
fn amend_from(pack: &mut Pack, day: Date, Amendment { base, wanted, .. }: Amendment, by: &[Source]) {
    let (id, Some(of_doubt)) = (base.id().unwrap_or_default(), wanted.review()) else { return };
    let Some(rule) = dated::standing(pack, day, id) else { return };
    let review = joined(rule.review(), of_doubt, &rule);
    // The base is the latest rule, which says nothing of a change that a later supplement overtakes.
    let is_overtaken = pack.history.iter().any(|later| later.effective > day && later.superseded.has(id));
    let changed = amended(&rule, &base, &wanted).filter(|_| !is_overtaken).unwrap_or_else(|| wanted.clone());
    dated::put_in_force(pack, day, changed.with_sources(wanted.sources()).with_review(review), by);
}

/// The review of a rule that a settled doubt has changed. Settling the doubt does not sign the rest of the rule.
fn joined(own: Option<&Review>, of_doubt: &Review, base: &Item) -> Review {
    let Some(own) = own else {
        return Review { state: ReviewState::Amended, was: base.reads().to_owned(), ..of_doubt.clone() };
    };
    let change = format!("{}于 {} 按存疑条款调整", of_doubt.by, of_doubt.date);
    let notes = [own.note.as_str(), &change, &of_doubt.note].into_iter().filter(|note| !note.is_empty());
    Review {
        // A figure that wants its reason must not find one in these words.
        note: if own.lacks_reason() || of_doubt.lacks_reason() {
            String::new()
        } else {
            notes.collect::<Vec<_>>().join("；")
        },
        unquoted: [own.unquoted.clone(), of_doubt.unquoted.clone()].concat(),
        checked_by: if of_doubt.checked_by.is_empty() { String::new() } else { own.checked_by.clone() },
        ..own.clone()
    }
}

/// Takes the marks of decided entries off the rules. Where people must still look at an entry, the rule cites it.
fn clear_marks(outcomes: &mut [Outcome], items: &[Item], proposals: &[Vec<Proposal>], standings: &[Standing]) {
    for ((entry, offered), standing) in items.iter().zip(proposals).zip(standings) {
        let (Some(id), Standing::Decided(decision)) = (entry.doubt_id(), standing) else { continue };
        for (outcome, own_proposals) in outcomes.iter_mut().zip(proposals) {
            for rule in &mut outcome.items {
                // The entry's proposal may say nothing of a rule that was itself only proposed.
                let is_left_out = !own_proposals.is_empty() && offered.iter().all(|one| one.rule.id() != rule.id());
                let is_manual = match decision.state {
                    ReviewState::Dismissed => false,
                    state => state == ReviewState::Confirmed || is_left_out,
                };
                rule.clear_doubt(id, is_manual);
            }
        }
    }
}

fn unused(wanted: &str, ids: &mut HashSet<String>) -> String {
    let mut id = wanted.to_owned();
    for number in 2.. {
        if ids.insert(id.clone()) {
            break;
        }
        id = format!("{wanted}-{number}");
    }
    id
}

fn lapse(decision: &Decision) -> Warning {
    let (Subject { clause, quote, .. }, Review { state, by, date, .. }) = (&decision.subject, decision.review());
    Warning::new(
        LAPSED,
        format!("{by} {state} clause {clause} on {date}, and nothing in the pack matches it now: {quote}"),
        format!("{by}于 {date} 对条款{clause}的决定（{}）已无对应事项，不再生效：{quote}", state.chinese()),
    )
}
