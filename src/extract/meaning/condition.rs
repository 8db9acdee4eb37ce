//! When a limit applies.

use jiff::civil::Date;

use super::bound::{direction, exclusive};
use super::selector::{Selection, selections};
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::refuse;
use crate::grammar::{Label, Phrase};
use crate::pack::measure::{Comparison, Fact, Logic, State};
use crate::quantity::chinese::Found;

pub(in crate::extract) type When = Logic<Fact>;

fn state(state: State) -> When {
    Logic::Is(Fact::State(state))
}

fn unclear() -> Diagnostic {
    Diagnostic::new("the condition is not complete", "适用条件不完整")
}

/// Holds when any of the phrase's alternatives does.
pub(in crate::extract) fn read(phrase: &Phrase) -> Result<When, Diagnostic> {
    let mut alternatives = Vec::new();
    for child in &phrase.children {
        match child.label {
            Label::Fact => alternatives.extend(child.text().parse().map(state)),
            Label::NotYet => alternatives.extend(child.text().parse().map(|later| state(later).negated())),
            Label::Window => alternatives.extend(window(child)?),
            Label::Share => alternatives.push(share(child)?),
            Label::Dates => alternatives.push(dates(child)?),
            _ => {}
        }
    }
    alternatives.sort_by_cached_key(ToString::to_string);
    alternatives.into_iter().reduce(Logic::or).ok_or_else(unclear)
}

fn window(phrase: &Phrase) -> Result<impl Iterator<Item = When>, Diagnostic> {
    let period = phrase.period().ok_or_else(unclear)?;
    let parts = [
        phrase.has(Label::Before).then_some(Logic::Is(Fact::BeforeOpen(period))),
        phrase.has(Label::Throughout).then(|| state(State::OpenPeriod)),
        phrase.has(Label::After).then_some(Logic::Is(Fact::AfterOpen(period))),
    ];
    Ok(parts.into_iter().flatten())
}

fn share(phrase: &Phrase) -> Result<When, Diagnostic> {
    let share = phrase.parsed(Label::Share).ok_or_else(unclear)?;
    let side = |side: &Phrase| {
        let comparison = match (direction(side)?, exclusive(side).unwrap_or(false)) {
            ("min", false) => Comparison::AtLeast,
            ("min", true) => Comparison::Above,
            (_, false) => Comparison::AtMost,
            (_, true) => Comparison::Below,
        };
        Ok(Logic::Is(Fact::Share(share, comparison, side.percent().ok_or_else(unclear)?)))
    };
    phrase
        .all(Label::Side)
        .map(side)
        .collect::<Result<Vec<_>, Diagnostic>>()?
        .into_iter()
        .reduce(Logic::and)
        .ok_or_else(unclear)
}

fn dates(phrase: &Phrase) -> Result<When, Diagnostic> {
    let mut ends = Vec::new();
    for day in &phrase.children {
        let is_left_out = exclusive(day).or(exclusive(phrase).filter(|_| day.label == Label::Before));
        let (comparison, year_end) = match (day.label, is_left_out) {
            (Label::From, Some(true)) | (Label::After, None | Some(true)) => (Comparison::Above, true),
            (Label::From | Label::After, _) => (Comparison::AtLeast, false),
            (Label::Until, Some(true)) | (Label::Before, None | Some(true)) => (Comparison::Below, false),
            (Label::Until | Label::Before, _) => (Comparison::AtMost, true),
            _ => continue,
        };
        ends.push(Logic::Is(Fact::Date(comparison, date(day, year_end)?)));
    }
    ends.into_iter().reduce(Logic::and).ok_or_else(unclear)
}

/// A year alone stands for its first or its last day.
fn date(day: &Phrase, year_end: bool) -> Result<Date, Diagnostic> {
    let date = match day.get(Label::Year).unwrap_or(day).figures().next() {
        Some(Found::Date(date)) => Some(date),
        Some(Found::Number(year)) => (year.try_into().ok().filter(|year| *year > 1900))
            .and_then(|year| if year_end { Date::new(year, 12, 31) } else { Date::new(year, 1, 1) }.ok()),
        _ => None,
    };
    date.map_or_else(|| refuse!("the date is not valid", "日期无效"), Ok)
}

/// A fund is closed whenever it is not open.
pub(in crate::extract) fn opposite(when: When) -> When {
    match when {
        Logic::Is(Fact::State(State::OpenPeriod)) => state(State::ClosedPeriod),
        Logic::Is(Fact::State(State::ClosedPeriod)) => state(State::OpenPeriod),
        other => other.negated(),
    }
}

pub(in crate::extract) fn both(one: Option<When>, other: Option<When>) -> Option<When> {
    one.into_iter().chain(other).reduce(Logic::and)
}

/// A condition under a lead-in's. Where it is the lead-in's opposite, the lead-in's reach has ended.
pub(in crate::extract) fn nested(outer: Option<When>, inner: Option<When>) -> Option<When> {
    both(outer.filter(|outer| inner != Some(opposite(outer.clone()))), inner)
}

/// "In open and closed periods alike" is no condition.
pub(in crate::extract) fn is_always(when: &When) -> bool {
    matches!(when, Logic::Any(parts) if [State::OpenPeriod, State::ClosedPeriod].iter().all(|s| parts.contains(&state(*s))))
}

pub(in crate::extract) fn is_by_period(when: &When) -> bool {
    when.has_atom(&|fact| matches!(fact, Fact::State(_) | Fact::BeforeOpen(_) | Fact::AfterOpen(_)))
}

/// Changes the holdings that a condition measures.
pub(in crate::extract) fn change_triggers(when: &mut When, mut change: impl FnMut(&mut Selection)) {
    *when = when.substitute(&mut |fact| {
        let mut fact = fact.clone();
        if let Fact::Measured(measured) = &mut fact {
            selections(&mut measured.measure).for_each(&mut change);
        }
        Logic::Is(fact)
    });
}
