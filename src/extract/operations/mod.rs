//! The rules that are no limits: fees, cutoffs, deadlines, retention, terms and shadow-price bands.

mod cutoffs;
mod deadlines;
mod fee_tables;
mod fees;
mod lines;
mod performance;
mod rates;
mod retention;
mod terms;
mod thresholds;

use super::notes::Notes;
use super::reader::Reader;
use super::sections::Sections;
use super::sentence::Sentence;
use crate::pack::Pack;

pub(super) fn read(notes: &mut Notes, sections: &Sections, pack: &mut Pack) {
    pack.thresholds = thresholds::read(notes, sections);
    pack.fees = fees::read(notes, sections);
    (pack.cutoffs, pack.office_hours) = cutoffs::read(notes, sections);
    pack.deadlines = deadlines::read(notes, sections);
    pack.retention = retention::read(notes, sections);
    pack.terms = terms::read(notes, sections);
    if notes.reader.is_private {
        pack.thresholds.extend(lines::read(notes));
        pack.terms.extend(performance::read(notes));
    }
}

/// Whether a sentence of a private contract is left to the readers of its lines and its performance fee.
pub(super) fn is_of_private_terms(reader: &Reader, sentence: &Sentence) -> bool {
    lines::is_about(reader, sentence) || performance::is_about(reader, sentence)
}
