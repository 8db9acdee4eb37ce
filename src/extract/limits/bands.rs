//! A table of bands that change by date, as a target-date fund has.

use super::base::base_of;
use super::bound::{End, figure, range};
use super::build::with_bounds;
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
        let heading: Vec<&Sentence> = before
            .skip_while(|earlier| earlier.has_percent() && !earlier.text.ends_with(['。', ':']))
            .take(HEADING)
            .collect();
        let (mut measure, mut base, mut columns) = (None, None, Vec::new());
        for earlier in &heading {
            let cues = self.reader.matcher.cues("band_heading", earlier.text);
            let nouns = Nouns { text: earlier.text, readings: &self.reader.readings };
            measure = measure.or_else(|| cues.all("subject").find_map(|subject| nouns.selection(subject).ok()));
            if columns.is_empty() {
                columns.extend(cues.all("column").map(Phrase::text));
            }
            base = base.or_else(|| base_of(cues.get("base")?, nouns).ok());
        }
        let (Some(measure), Some(base), Some([low, high]), Some(when)) =
            (measure, base, band(row, &columns), row.get("when"))
        else {
            refuse!(
                "the table does not say which column is the band, or of what",
                "无法确定表中哪一列是比例区间及其对象、基数"
            );
        };
        let end = |end: &Phrase| figure(end).map(|bound| End { bound, exclusive: end.has("exclusive") });
        let when = Some(Condition(condition::read(when)?));
        let limit = Limit { base: Some(base), when, ..Limit::on(Measure::of(Operand::Call(Function::Value, measure))) };
        let marks = vec![(Role::Bound, low.range.clone()), (Role::Bound, high.range.clone())];
        self.add_draft(sentence, with_bounds(limit, range(end(low)?, end(high)?)?), marks, None, None);
        Ok(())
    }
}

/// The ends of the row's one range, or else its cells under "floor" and "cap".
fn band<'p, 'g>(row: &'p Phrase<'g>, columns: &[&str]) -> Option<[&'p Phrase<'g>; 2]> {
    let cells: Vec<Vec<&Phrase>> = row.all("cell").map(|cell| cell.all("figure").collect()).collect();
    let under = |name| Some(cells[columns.iter().position(|column| *column == name)?][0]);
    match &cells.iter().filter(|cell| cell.len() == 2).collect::<Vec<_>>()[..] {
        [range] => Some([range[0], range[1]]),
        [] if columns.len() == cells.len() => Some([under("min")?, under("max")?]),
        _ => None,
    }
}
