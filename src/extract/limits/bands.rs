//! A table of bands that change by date, as a target-date fund has.

use super::bound::{End, figure, range};
use super::build::{base_of, with_bounds};
use super::condition;
use super::holdings::Nouns;
use super::walk::Walk;
use crate::extract::reader::{Why, refuse};
use crate::extract::sentence::Sentence;
use crate::grammar::Phrase;
use crate::pack::measure::{Function, Operand};
use crate::pack::{Condition, Limit, Measure, Role};

/// A table's heading and lead-in stand within this many sentences of its first row.
const HEADING: usize = 3;

impl Walk<'_, '_> {
    pub fn band_row(&mut self, sentence: &Sentence, row: &Phrase) -> Result<(), Why> {
        let before = self.reader.sentences[..sentence.index].iter().rev();
        let heading: Vec<&Sentence> =
            before.skip_while(|earlier| earlier.text.contains('|') && earlier.has_percent()).take(HEADING).collect();
        let (mut measure, mut base) = (None, None);
        for earlier in &heading {
            let cues = self.reader.matcher.cues("band_heading", earlier.text);
            let nouns = Nouns { text: earlier.text, readings: &self.reader.readings };
            measure = measure.or_else(|| nouns.selection(cues.get("subject")?).ok());
            base = base.or_else(|| base_of(cues.get("base")?, nouns).ok());
        }
        let bands: Vec<&Phrase> = row.all("cell").filter(|cell| cell.all("figure").count() == 2).collect();
        let (Some(measure), Some(base), [band], Some(when)) = (measure, base, &bands[..], row.get("when")) else {
            refuse!(
                "the table does not say which column is the band, or of what",
                "无法确定表中哪一列是比例区间及其对象、基数"
            );
        };
        let ends = band.all("figure").map(|end| Ok(End { bound: figure(end)?, exclusive: end.has("exclusive") }));
        let ends = ends.collect::<Result<Vec<End>, Why>>()?;
        let when = Some(Condition(condition::read(when)?));
        let limit = Limit { base: Some(base), when, ..Limit::on(Measure::of(Operand::Call(Function::Value, measure))) };
        self.add_draft(
            sentence,
            with_bounds(limit, range(ends[0], ends[1])?),
            vec![(Role::Bound, band.range.clone())],
            None,
            None,
        );
        Ok(())
    }
}
