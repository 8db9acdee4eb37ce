//! Changes of rules as the workspace's page shows them, and a fund's changes by the day on which they take effect.

use jiff::civil::Date;
use serde::Serialize;

use super::documents::documents_of;
use crate::Pack;
use crate::diff::{Change, Rule, Section, diff};
use crate::pack::{DocumentKind, OpenItem};
use crate::report::facts;
use crate::report::workbook::contrasts;

#[derive(PartialEq, Serialize)]
pub(super) struct ChangeRow {
    section: &'static str,
    change: &'static str,
    label: &'static str,
    contrasts: Vec<String>,
    /// The reading, the clause and the quote of each version.
    old: Option<[String; 3]>,
    new: Option<[String; 3]>,
}

impl ChangeRow {
    pub fn new(change: &Change) -> Self {
        let version = |rule: &Rule| {
            let source = rule.sources.first().cloned().unwrap_or_default();
            let reads = if change.section == Section::Unparsed { String::new() } else { rule.reads.clone() };
            // The first source of an open clause may be only its lead-in.
            let quoted = if rule.id.is_empty() { &rule.sources[..] } else { std::slice::from_ref(&source) };
            [reads, source.cited(), quoted.iter().map(|source| &*source.quote).collect()]
        };
        ChangeRow {
            section: change.section.chinese(),
            change: change.change.name(),
            label: change.change.chinese(),
            contrasts: contrasts(change),
            old: change.old.as_ref().map(version),
            new: change.new.as_ref().map(version),
        }
    }
}

/// What a fund's other documents make of its main one.
#[derive(Serialize)]
pub(super) struct Timeline {
    /// The latest first. None is empty.
    periods: Vec<Period>,
    /// The sentences of supplements that are left to a person.
    open: Vec<OpenAmendment>,
}

#[derive(Serialize)]
struct Period {
    /// Absent for what holds on every day.
    from: Option<Date>,
    changes: Vec<ChangeRow>,
}

#[derive(PartialEq, Serialize)]
struct OpenAmendment {
    from: Option<Date>,
    place: String,
    quote: String,
    why: String,
    proposed: Vec<String>,
}

impl Timeline {
    /// The days are those of `reviewed`, in which a proposal that was accepted has one too.
    pub fn new(alone: &Pack, extracted: &Pack, reviewed: &Pack) -> Self {
        let is_amendment = |entry: &OpenItem| {
            let mut supplements = documents_of(extracted).filter(|one| one.kind == DocumentKind::Supplement);
            supplements
                .any(|one| entry.sources.first().is_some_and(|source| source.document.as_ref() == Some(&one.file)))
        };
        let mut first = extracted.on(Date::MIN).into_owned();
        for list in [&mut first.unparsed, &mut first.manual] {
            list.retain(|entry| !is_amendment(entry));
        }
        let period = |from, old: &Pack, new: &Pack| Period {
            from,
            changes: diff(old, new, Section::ALL).iter().map(ChangeRow::new).collect(),
        };
        let dated = reviewed
            .earlier_versions()
            .map(|(revision, before)| period(Some(revision.effective), &before, &reviewed.on(revision.effective)));
        let periods = dated.chain([period(None, alone, &first)]).filter(|period| !period.changes.is_empty());
        let is_open = |entry: &&OpenItem| entry.review.as_ref().is_none_or(|review| !review.is_settled());
        let open = reviewed.unparsed.iter().chain(&reviewed.manual).filter(is_open).filter(|one| is_amendment(one));
        let open = open.map(|entry| OpenAmendment {
            from: entry.effective,
            place: entry.sources[0].cited(),
            quote: entry.sources[0].quote.clone(),
            why: facts::problem(entry),
            proposed: entry.proposed.reads().map(str::to_owned).collect(),
        });
        Timeline { periods: periods.collect(), open: open.collect() }
    }

    /// Less what an earlier timeline of the fund has shown.
    pub fn since(mut self, earlier: &Timeline) -> Self {
        for Period { from, changes } in &mut self.periods {
            let shown = earlier.periods.iter().filter(|period| period.from == *from).flat_map(|period| &period.changes);
            changes.retain(|row| shown.clone().all(|known| known != row));
        }
        self.periods.retain(|period| !period.changes.is_empty());
        self.open.retain(|entry| !earlier.open.contains(entry));
        self
    }
}
