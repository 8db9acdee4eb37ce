//! The cues of a sentence on passive breaches, sorted into one clause for each remedy.

use super::holdings::selection_of;
use super::items::{Reference, references};
use super::scene::{Region, region};
use super::selector::{Selection, group};
use crate::grammar::Phrase;
use crate::pack::CureFrom;
use crate::pack::measure::Group;
use crate::quantity::Unit;

/// One remedy, with the cues before it.
#[derive(Default)]
pub(super) struct Clause<'p, 'g> {
    pub remedy: Option<&'p Phrase<'g>>,
    pub named: Vec<Reference>,
    pub excepted: Vec<Reference>,
    pub assets: Vec<Selection>,
    /// An exception that names assets does not tell which limits on them it means.
    pub excepted_assets: Vec<Selection>,
    pub region: Option<Region>,
    pub from: Option<CureFrom>,
    /// Some of its words could change the period, and were not understood.
    pub is_unsure: bool,
}

#[derive(Default)]
struct Sorter<'p, 'g> {
    clauses: Vec<Clause<'p, 'g>>,
    open: Clause<'p, 'g>,
    /// Items that a later word makes either the named or the excepted.
    pending: Vec<Reference>,
    /// Inside 除……外, and whether that has named anything yet.
    exception: Option<bool>,
    after_result: bool,
}

pub(super) fn clauses<'p, 'g>(cues: &'p Phrase<'g>) -> Vec<Clause<'p, 'g>> {
    let mut sorter = Sorter::default();
    cues.children.iter().for_each(|cue| sorter.take(cue));
    let Sorter { mut clauses, mut open, mut pending, .. } = sorter;
    let is_unsure = ["some_period", "respectively", "when"].iter().any(|cue| cues.has(cue));
    match clauses.last_mut() {
        Some(last) => {
            last.excepted.append(&mut open.excepted);
            last.assets.append(&mut open.assets);
            last.excepted_assets.append(&mut open.excepted_assets);
            last.is_unsure |= open.is_unsure;
        }
        // "Item 3 must be put right on the next day" is a remedy in unknown words.
        None if cues.has("acts") && !(pending.is_empty() && open.named.is_empty()) => {
            open.named.append(&mut pending);
            clauses.push(Clause { is_unsure: true, ..open });
        }
        None => {}
    }
    clauses.iter_mut().for_each(|clause| clause.is_unsure |= is_unsure);
    clauses
}

fn asset(cue: &Phrase) -> Option<Selection> {
    cue.get("is").and_then(selection_of).filter(|held| *held != group(Group::Fund))
}

fn is_in_days(remedy: &Phrase) -> bool {
    remedy.period().is_none_or(|period| !matches!(period.unit, Unit::Minute | Unit::Hour | Unit::WorkingHour))
}

impl<'p, 'g> Sorter<'p, 'g> {
    fn take(&mut self, cue: &'p Phrase<'g>) {
        let open = &mut self.open;
        match (cue.label, self.exception) {
            ("items", Some(_)) => {
                let named = references(cue);
                self.exception = self.exception.map(|names| names || !named.is_empty());
                open.excepted.extend(named);
            }
            ("items", None) => self.pending.extend(references(cue)),
            ("asset", Some(_)) if let Some(asset) = asset(cue) => {
                open.excepted_assets.push(asset);
                self.exception = Some(true);
            }
            ("asset", None) if self.after_result => open.assets.extend(asset(cue)),
            ("statutory", Some(_)) => self.exception = Some(true),
            ("excepting", _) => {
                open.named.append(&mut self.pending);
                self.exception = Some(false);
            }
            ("excepted" | "not_these", exception) => {
                open.is_unsure |= exception == Some(false);
                open.excepted.append(&mut self.pending);
                self.exception = None;
            }
            ("passive" | "result", _) => {
                open.named.append(&mut self.pending);
                (self.exception, self.after_result) = (None, self.after_result || cue.label == "result");
            }
            ("market", _) => open.region = region(&Phrase { children: vec![cue.clone()], ..cue.clone() }),
            ("from", _) => open.from = cue.text().parse().ok(),
            ("remedy", _) if is_in_days(cue) => {
                open.named.append(&mut self.pending);
                let differs = |known: &Clause| {
                    known.named.is_empty()
                        && known.remedy.and_then(Phrase::period).zip(cue.period()).is_some_and(|(a, b)| a != b)
                };
                // A second period must say which limits it is for.
                open.is_unsure |= open.named.is_empty() && open.region.is_none() && self.clauses.iter().any(differs);
                self.clauses.push(Clause { remedy: Some(cue), ..std::mem::take(open) });
                self.exception = None;
            }
            _ => {}
        }
    }
}
