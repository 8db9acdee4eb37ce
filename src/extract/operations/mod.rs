//! The rules that are no limits: fees, cutoffs, deadlines, retention, terms and shadow-price bands.

mod cutoffs;
mod deadlines;
mod fees;
mod rates;
mod retention;
mod terms;
mod thresholds;

use super::notes::Notes;
use super::sections::Sections;
use crate::pack::Pack;

pub(super) fn read(notes: &mut Notes, sections: &Sections, pack: &mut Pack) {
    pack.thresholds = thresholds::read(notes, sections);
    pack.fees = fees::read(notes, sections);
    (pack.cutoffs, pack.office_hours) = cutoffs::read(notes, sections);
    pack.deadlines = deadlines::read(notes, sections);
    pack.retention = retention::read(notes, sections);
    pack.terms = terms::read(notes, sections);
}
