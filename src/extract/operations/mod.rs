//! The rules that are no limits: fees, cutoffs, deadlines, retention, terms and shadow-price bands.

mod cutoffs;
mod deadlines;
mod fee_payment;
mod fee_tables;
mod fees;
mod line_caps;
mod lines;
mod performance;
mod rates;
mod retention;
mod terms;
mod thresholds;

pub(super) use line_caps::read as line_caps;
pub(super) use lines::read as lines;

use super::notes::Notes;
use super::reader::Reader;
use super::sections::Sections;
use super::sentence::Sentence;
use crate::pack::Pack;

pub(super) fn read(notes: &mut Notes, sections: &Sections, pack: &mut Pack) {
    pack.thresholds = thresholds::read(notes, sections);
    let tables = if notes.reader.is_private { fee_tables::read(notes.reader) } else { Default::default() };
    pack.fees = fees::read(notes, sections, &tables);
    (pack.cutoffs, pack.office_hours) = cutoffs::read(notes, sections);
    pack.deadlines = deadlines::read(notes, sections);
    pack.retention = retention::read(notes, sections);
    pack.terms = terms::read(notes, sections);
    if notes.reader.is_private {
        pack.terms.extend(performance::read(notes, &tables));
    }
}

/// Whether a sentence of a private contract is left to the readers of its lines and its performance fee.
pub(super) fn is_of_private_terms(reader: &Reader, sentence: &Sentence) -> bool {
    lines::is_about(reader, sentence) || performance::is_about(reader, sentence)
}
