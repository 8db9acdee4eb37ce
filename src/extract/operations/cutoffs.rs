//! Cutoffs, lead times and office hours.

use crate::common::diagnostic::Diagnostic;
use crate::extract::ids::slug;
use crate::extract::notes::Notes;
use crate::extract::reader::{Reader, cite};
use crate::extract::sections::Sections;
use crate::extract::sentence::Sentence;
use crate::extract::syntax::Unknown;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{Cutoff, Event, OfficeHours, Party, Role};
use crate::quantity::Clock;
use crate::quantity::chinese::{Found, figures};

/// Where a phrase has cues for several events, the first of these is meant.
const PRECEDENCE: &[Event] = {
    use Event::*;
    &[
        Collection,
        WarrantExercise,
        NewIssuePayment,
        FuturesTransfer,
        BankTransfer,
        OtcPayment,
        Collateral,
        NetReceivable,
        NetPayable,
        RegistrarData,
        Declaration,
        T0Settlement,
        Funding,
        CorporateAction,
        Interbank,
        Deposit,
        FundSubscription,
        DividendMoney,
        RedemptionMoney,
        SubscriptionMoney,
        Statement,
        Valuation,
        Other,
        TimedPayment,
        SameDayPayment,
        Instruction,
    ]
};

/// No office that states no hours opens before this.
const EARLIEST: &str = "06:00";

/// These say how a payment is made, and a heading may still say what for.
fn is_general(event: Event) -> bool {
    matches!(event, Event::TimedPayment | Event::SameDayPayment | Event::Instruction)
}

fn is_sent_by_manager(event: Event) -> bool {
    use Event::*;
    is_general(event)
        || matches!(
            event,
            NewIssuePayment
                | T0Settlement
                | Interbank
                | FuturesTransfer
                | BankTransfer
                | Deposit
                | FundSubscription
                | OtcPayment
        )
}

#[derive(Default)]
struct Schedule {
    cutoffs: Vec<Cutoff>,
    hours: Vec<OfficeHours>,
    /// The cutoffs of the paragraph being read, by index.
    recent: Vec<usize>,
    /// The times for a same-day payment that the words name as such.
    same_day: Vec<Clock>,
}

pub(super) fn read(notes: &mut Notes, sections: &Sections) -> (Vec<Cutoff>, Vec<OfficeHours>) {
    let reader = notes.reader;
    let mut schedule = Schedule::default();
    let mut paragraph = 0;
    for sentence in
        reader.within(sections.operations.clone()).iter().filter(|s| s.has_clock() || s.is_about(Rule::LeadWord))
    {
        if std::mem::replace(&mut paragraph, sentence.paragraph) != sentence.paragraph {
            schedule.recent.clear();
        }
        if let Some(cues) = reader.is_private.then(|| reader.cues(Rule::NoCutoff, sentence.text)) {
            if let Some(what) = cues.tag(Label::Other) {
                notes.recognise(sentence, Diagnostic::from_tag(what));
                continue;
            }
            if let Some(why) = cues.tag(Label::Why) {
                notes.leave_manual(sentence, Diagnostic::from_tag(why));
                continue;
            }
        }
        let Some(Phrase { children: cues, .. }) = notes.cues(Rule::ScheduleCue, sentence) else { continue };
        if let Some(other) = cues.iter().find(|cue| cue.label == Label::Other).filter(|_| {
            !cues.iter().any(|cue| cue.has(Label::Before) || cue.label == Label::Lead || cue.label == Label::Office)
        }) {
            notes.recognise(sentence, Diagnostic::from_tag(other.text()));
            continue;
        }
        for (index, cue) in cues.iter().enumerate() {
            match cue.label {
                Label::Hours => schedule.add_hours(reader, sentence, &cues, cue),
                Label::Time | Label::Lead => schedule.add_cutoff(notes, sentence, &Place { cues: &cues, index }),
                _ => {}
            }
        }
    }
    // Beside such a time, another for an instruction of no known kind is for some special one.
    if reader.is_private && !schedule.same_day.is_empty() {
        let is_special = |one: &&mut Cutoff| {
            one.event == Event::SameDayPayment && one.time.is_some_and(|time| !schedule.same_day.contains(&time))
        };
        for special in schedule.cutoffs.iter_mut().filter(is_special) {
            (special.id, special.event) = (slug(Event::Other.name()), Event::Other);
        }
    }
    (schedule.cutoffs, schedule.hours)
}

/// The clock times within a cue. The sentence's own list has read the afternoon into ranges.
fn clocks(sentence: &Sentence, cue: &Phrase) -> Vec<Clock> {
    let inside =
        sentence.figures.iter().filter(|(range, _)| cue.range.start < range.end && range.start < cue.range.end);
    inside.filter_map(|(_, found)| if let Found::Clock(clock) = found { Some(*clock) } else { None }).collect()
}

/// A time or a lead among the cues of its sentence.
struct Place<'c, 'g> {
    cues: &'c [Phrase<'g>],
    index: usize,
}

impl<'c, 'g> Place<'c, 'g> {
    fn is_timing(cue: &Phrase) -> bool {
        matches!(cue.label, Label::Time | Label::Lead)
    }

    /// Where the comma-bounded phrase around a cue ends.
    fn phrase_end(&self, index: usize) -> usize {
        let rest = &self.cues[index + 1..];
        index + 1 + rest.iter().position(|cue| cue.label == Label::Comma || Self::is_timing(cue)).unwrap_or(rest.len())
    }

    /// From the end of the previous time's phrase to the end of its own.
    fn own(&self) -> &'c [Phrase<'g>] {
        let previous = self.cues[..self.index].iter().rposition(Self::is_timing);
        &self.cues[previous.map_or(0, |index| self.phrase_end(index))..self.phrase_end(self.index)]
    }

    /// The rest of its own phrase.
    fn predicate(&self) -> &'c [Phrase<'g>] {
        &self.cues[self.index + 1..self.phrase_end(self.index)]
    }

    /// What follows its phrase, up to the next time.
    fn sequel(&self) -> &'c [Phrase<'g>] {
        let rest = &self.cues[self.phrase_end(self.index)..];
        if rest.iter().any(Self::is_timing) { &[] } else { rest }
    }

    fn party(&self) -> Option<Party> {
        let before = self.cues[..self.index].iter().rev();
        // In "by 15:00, the manager sends…" the time stands alone. Whoever only does its best is not bound.
        let stands_alone = self.predicate().is_empty() && !has(self.cues, Label::BestEffort);
        let next_subject = self.sequel().get(1).filter(|_| stands_alone);
        before.chain(self.predicate()).chain(next_subject).find(|cue| cue.label == Label::Party)?.text().parse().ok()
    }
}

fn has(cues: &[Phrase], label: Label) -> bool {
    cues.iter().any(|cue| cue.label == label)
}

fn names(cues: &[Phrase], event: Event) -> bool {
    cues.iter().any(|cue| cue.label == Label::Event && cue.text() == event.name())
}

fn named(cues: &[Phrase]) -> Option<Event> {
    // In "receivable or payable, …; where payable, …" the last word on it counts.
    let net = cues.iter().rfind(|cue| cue.label == Label::Event && cue.text().starts_with("net_"));
    // So it does in "purchases and redemptions are settled apart, and the purchase money is paid by…".
    let is_on_dealing = |part: &&[Phrase]| names(part, Event::SubscriptionMoney) || names(part, Event::RedemptionMoney);
    let dealing = cues.rsplit(|cue| cue.label == Label::Comma).find(is_on_dealing).unwrap_or_default();
    let is_named = |event: &Event| match event {
        Event::SubscriptionMoney | Event::RedemptionMoney => names(dealing, *event),
        Event::NetReceivable | Event::NetPayable => net.is_some_and(|net| net.text() == event.name()),
        _ => names(cues, *event),
    };
    PRECEDENCE.iter().copied().find(is_named)
}

fn event(reader: &Reader, sentence: &Sentence, place: &Place) -> Option<Event> {
    let (own, earlier) = (named(place.own()), named(&place.cues[..place.index]));
    let telling = |event: &Event| *event != Event::Instruction;
    // In "transfers to brokers by 13:45, and other same-day payments by 16:00", the second names its own event.
    let is_apart = reader.is_private
        && own == Some(Event::SameDayPayment)
        && place.cues[..place.index].iter().any(Place::is_timing);
    let earlier = earlier.filter(|_| !is_apart);
    let mut event = (own.filter(|event| !is_general(*event)).or(earlier.filter(|event| !is_general(*event))))
        .or(own.filter(telling))
        .or(named(place.sequel()).filter(|event| telling(event) && (own.is_none() || is_general(*event))))
        .or(own)
        .or(earlier);
    if event.is_none_or(is_general) {
        let heading = reader.headings(sentence).next().map(|title| reader.cues(Rule::Event, title));
        event = heading
            .and_then(|cues| named(&cues.children))
            .filter(|event| !is_general(*event) && (*event != Event::Other || own != Some(Event::SameDayPayment)))
            .or(event);
    }
    let event =
        event.or_else(|| reader.earlier(sentence).find_map(|s| named(&reader.cues(Rule::Event, s.text).children)));
    // In a table with a cell to a line, the time stands alone after its kind of payment.
    let cell_before = reader
        .earlier_in_item(sentence)
        .next()
        .filter(|cell| place.cues.len() == 1 && !cell.has_clock() && !cell.text.contains([',', '。', ';']));
    let event = event.or_else(|| named(&reader.cues(Rule::Event, cell_before?.text).children));
    let is_lead = place.cues[place.index].label == Label::Lead;
    Some(match event? {
        Event::NetPayable if has(place.predicate(), Label::Sends) && !has(place.predicate(), Label::Pays) => {
            Event::NetPayableInstruction
        }
        // Money is made good by a time of day; a lead is for handling the instruction.
        Event::Funding if is_lead => Event::Instruction,
        Event::TimedPayment if !is_lead && place.own().iter().any(|cue| cue.text() == "same_day_payment") => {
            Event::SameDayPayment
        }
        event => event,
    })
}

fn day(cue: &Phrase) -> Option<String> {
    let written = cue.figures().find_map(|found| if let Found::DayOffset(days) = found { Some(days) } else { None });
    // "The second working day after it".
    let counted = cue
        .get(Label::Count)
        .and_then(|count| Some(i16::try_from(count.period()?.count).ok()? * count.parsed::<i16>(Label::Day)?));
    written.or(counted).or(cue.parsed(Label::Day)).map(day_name)
}

fn day_name(days: i16) -> String {
    if days == 0 { "T".to_owned() } else { format!("T{days:+}") }
}

/// What "that day" is, after a text.
fn last_day(text: &str) -> Option<String> {
    figures(text)
        .into_iter()
        .rev()
        .find_map(|(_, found)| if let Found::DayOffset(days) = found { Some(day_name(days)) } else { None })
}

impl Schedule {
    fn add_hours(&mut self, reader: &Reader, sentence: &Sentence, cues: &[Phrase], cue: &Phrase) {
        let periods: Vec<[Clock; 2]> = clocks(sentence, cue).as_chunks().0.to_vec();
        if !has(cues, Label::Office) || periods.is_empty() || !periods.as_flattened().is_sorted_by(|a, b| a < b) {
            return;
        }
        let source = reader.marked(sentence, [(Role::Bound, cue.range.clone())]);
        match self.hours.iter_mut().find(|known| known.periods == periods) {
            Some(known) => cite(&mut known.sources, source),
            None => {
                let (id, reads) = ("office-hours".to_owned(), String::new());
                self.hours.push(OfficeHours { id, reads, periods, review: None, sources: vec![source] });
            }
        }
    }

    fn add_cutoff(&mut self, notes: &mut Notes, sentence: &Sentence, place: &Place) {
        let reader = notes.reader;
        let cue = &place.cues[place.index];
        let time = clocks(sentence, cue).first().copied();
        let lead = cue.period().filter(|lead| lead.unit.is_within_a_day());
        if time.is_none() && lead.is_none() {
            return;
        }
        if let Some(why) =
            cue.tag(Label::Why).or_else(|| place.own().iter().find(|cue| cue.label == Label::Why).map(Phrase::text))
        {
            return notes.leave_unparsed(sentence, Diagnostic::from_tag(why));
        }
        let source = reader.marked(sentence, [(Role::Bound, cue.range.clone())]);
        let same_time = |index: &&usize| (self.cutoffs[**index].time, self.cutoffs[**index].lead) == (time, lead);
        let restated = self.recent.iter().rev().find(same_time).copied();
        let is_late = cue.has(Label::After) || (!cue.has(Label::Before) && has(place.sequel(), Label::BestEffort));
        let event = event(reader, sentence, place);
        // "What comes after 15:00 may not be paid" restates the cutoff before it.
        if let Some(known) = restated.filter(|_| is_late || event.is_none()).map(|index| &mut self.cutoffs[index]) {
            return cite(&mut known.sources, source);
        }
        self.same_day.extend(time.filter(|_| event == Some(Event::SameDayPayment)));
        let is_rollover = cue.has(Label::After) && has(place.cues, Label::Postponed);
        let is_paid_by_custodian = reader.is_private
            && place.party() == Some(Party::Custodian)
            && has(place.predicate(), Label::Pays)
            && !has(place.cues, Label::BestEffort)
            && !has(place.cues, Label::Sends);
        let event = match event {
            Some(Event::Instruction) if is_paid_by_custodian => Some(Event::Other),
            // "What comes after 16:30 is handled the next day" closes the day for instructions of every kind.
            Some(Event::Instruction) if is_rollover => event,
            // A time of day for instructions at large is the last at which they are paid that day.
            Some(Event::Instruction) if time.is_some() && day(cue).is_none_or(|day| day == "T") => {
                Some(Event::SameDayPayment)
            }
            None if cue.has(Label::Before) && place.party().is_some() => Some(Event::Other),
            event => event,
        };
        let event = event.filter(|event| {
            !cue.has(Label::After) || is_general(*event) || is_rollover || has(place.cues, Label::BestEffort)
        });
        let (is_known, event) = (event.is_some(), event.unwrap_or(Event::Other));
        // "The custodian does not promise to pay what comes later" binds the manager.
        let is_disclaimer = reader.is_private && (has(place.cues, Label::BestEffort) || is_sent_by_manager(event));
        let party = place.party().filter(|party| !is_disclaimer || *party != Party::Custodian);
        let is_instructed =
            place.cues.iter().any(|cue| cue.text() == Event::Instruction.name()) && event == Event::Other;
        let is_of_manager = is_disclaimer
            || (reader.is_private && (is_instructed || matches!(event, Event::Funding | Event::Collateral)));
        let that_day = || {
            let own = cue
                .get(Label::That)
                .or(cue.get(Label::RefersBack))
                .and_then(|_| last_day(&sentence.text[..cue.range.start]));
            let before = || reader.earlier(sentence).find_map(|earlier| last_day(earlier.text));
            own.filter(|day| day != "T").or_else(|| cue.get(Label::That).and_then(|_| before()))
        };
        let (id, party, day) =
            (slug(event.name()), party.or(is_of_manager.then_some(Party::Manager)), day(cue).or_else(that_day));
        let is_rival = |known: &Cutoff| {
            (known.event, known.party, &known.day) == (event, party, &day)
                && known.time.zip(time).is_some_and(|(one, other)| one != other)
        };
        let is_beside =
            |known: &&Cutoff| known.sources[0].span == source.span || (reader.is_private && is_general(event));
        let has_rival = self.recent.iter().map(|index| &self.cutoffs[*index]).filter(is_beside).any(is_rival);
        // With no party and no day, nothing says that the time binds one.
        let doubt = if !is_known || (reader.is_private && event == Event::Other && party.is_none() && day.is_none()) {
            Some(Diagnostic::new("it is not clear what must happen by this time", "无法确定该时点约束的事项"))
        } else if has_rival && (is_general(event) || (reader.is_private && event != Event::Other)) {
            Some(Diagnostic::new(
                "it gives a second time for a case that was not understood",
                "第二个时点所针对的情形未能理解",
            ))
        } else if time.is_some_and(|time| self.is_before_opening(time)) {
            let why = Diagnostic::new(
                "the time lies before the office opens, and may be of the afternoon",
                "该时点早于工作时间，可能指下午",
            );
            return notes.leave_unparsed(sentence, why);
        } else {
            None
        };
        let cutoff =
            Cutoff { id, reads: String::new(), event, party, day, time, lead, review: None, sources: vec![source] };
        // One time is often for transfers to both kinds of broker.
        if reader.is_private
            && doubt.is_none()
            && event == Event::FuturesTransfer
            && names(place.own(), Event::BankTransfer)
        {
            self.keep(Cutoff { id: slug(Event::BankTransfer.name()), event: Event::BankTransfer, ..cutoff.clone() });
        }
        let Some(why) = doubt else { return self.keep(cutoff) };
        let unknown = Unknown::strange(reader, sentence.text, sentence.whole());
        // With no word such as "before", the time may as well be the earliest.
        let has_direction = lead.is_some() || cue.has(Label::Before);
        notes
            .doubt(sentence, why, &unknown)
            .proposed
            .cutoffs
            .extend((has_direction && !unknown.is_essential).then_some(cutoff));
    }

    /// 3点 is no deadline at three in the night.
    fn is_before_opening(&self, time: Clock) -> bool {
        time < EARLIEST.parse().expect("it is a time of day")
            && self.hours.iter().all(|hours| time < hours.periods[0][0])
    }

    fn keep(&mut self, mut cutoff: Cutoff) {
        let key = |rule: &Cutoff| (rule.event, rule.day.clone().filter(|day| day != "T"), rule.time, rule.lead);
        let known = self.cutoffs.iter().position(|known| key(known) == key(&cutoff));
        self.recent.push(known.unwrap_or(self.cutoffs.len()));
        match known {
            Some(index) => cite(&mut self.cutoffs[index].sources, cutoff.sources.remove(0)),
            None => self.cutoffs.push(cutoff),
        }
    }
}
