//! A table of bands that change by date, as a target-date fund has.

use crate::common::diagnostic::Diagnostic;
use crate::extract::meaning::{End, Nouns, base_of, condition, figure, range, with_bounds};
use crate::extract::notes::refuse;
use crate::extract::reader::Reader;
use crate::extract::sentence::Sentence;
use crate::extract::syntax::Piece;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::measure::{Function, Operand};
use crate::pack::{Condition, Limit, Measure, Role};

/// A table's heading and lead-in stand within this many sentences of its first row.
const HEADING: usize = 3;

pub(super) fn limit(reader: &Reader, piece: &Piece, row: &Phrase) -> Result<Limit, Diagnostic> {
    let sentence = piece.sentence;
    let before = reader.sentences[..sentence.index].iter().rev();
    let heading: Vec<&Sentence> = before
        .skip_while(|earlier| earlier.has_percent() && !earlier.text.ends_with(['。', ':']))
        .take(HEADING)
        .collect();
    let (mut measure, mut base, mut columns) = (None, None, Vec::new());
    for earlier in &heading {
        let cues = reader.cues(Rule::BandHeading, earlier.text);
        let nouns = Nouns { text: earlier.text, readings: &reader.readings };
        measure = measure.or_else(|| cues.all(Label::Subject).find_map(|subject| nouns.selection(subject).ok()));
        if columns.is_empty() {
            columns.extend(cues.all(Label::Column).map(Phrase::text));
        }
        base = base.or_else(|| base_of(cues.get(Label::Base)?, nouns).ok());
    }
    let (Some(measure), Some(base), Some([low, high]), Some(when)) =
        (measure, base, band(row, &columns), row.get(Label::When))
    else {
        refuse!(
            "the table does not say which column is the band, or of what",
            "无法确定表中哪一列是比例区间及其对象、基数"
        );
    };
    let end = |end: &Phrase| figure(end).map(|bound| End { bound, exclusive: end.has(Label::Exclusive) });
    let when = Some(Condition(condition::read(when)?));
    let limit = Limit { base: Some(base), when, ..Limit::on(Measure::of(Operand::Call(Function::Value, measure))) };
    let marks =
        [low, high].map(|end| (Role::Bound, piece.range.start + end.range.start..piece.range.start + end.range.end));
    Ok(with_bounds(Limit { sources: vec![reader.marked(sentence, marks)], ..limit }, range(end(low)?, end(high)?)?))
}

/// The ends of the row's one range, or else its cells under "floor" and "cap".
fn band<'p, 'g>(row: &'p Phrase<'g>, columns: &[&str]) -> Option<[&'p Phrase<'g>; 2]> {
    let cells: Vec<Vec<&Phrase>> = row.all(Label::Cell).map(|cell| cell.all(Label::Figure).collect()).collect();
    let under = |name| Some(cells[columns.iter().position(|column| *column == name)?][0]);
    match &cells.iter().filter(|cell| cell.len() == 2).collect::<Vec<_>>()[..] {
        [range] => Some([range[0], range[1]]),
        [] if columns.len() == cells.len() => Some([under("min")?, under("max")?]),
        _ => None,
    }
}
