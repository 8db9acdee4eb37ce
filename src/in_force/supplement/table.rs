//! A table of old and new text (修改前后对照表).

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::reader::Reader;
use super::{Change, Head, Step};
use crate::fold::fold;
use crate::grammar::Rule;
use crate::in_force::flat::Flat;
use crate::in_force::words::Words;
use crate::outline::Node;

/// Which cell of a row holds what.
pub(super) struct Columns {
    count: usize,
    old: usize,
    new: usize,
    place: Option<usize>,
}

impl Columns {
    /// `None` where the row is no such header.
    pub fn of_header(row: &str, words: &Words) -> Option<Self> {
        let cells: Vec<&str> = row.split('|').collect();
        let column = |rule| cells.iter().position(|cell| cell.chars().count() < 16 && words.occurs(rule, cell));
        let (old, new) = (column(Rule::AmendOldColumn)?, column(Rule::AmendNewColumn)?);
        let is_place =
            |index: &usize| ![old, new].contains(index) && words.occurs(Rule::AmendPlaceColumn, cells[*index]);
        (old != new).then(|| Columns { count: cells.len(), old, new, place: (0..cells.len()).find(is_place) })
    }

    /// `None` where the row does not have the header's cells.
    pub fn row(&self, reader: &Reader, row: Range<usize>) -> Option<(Head, Change)> {
        let Reader { flat, masked, words, .. } = reader;
        let mut start = row.start;
        let next = |cell: &str| {
            start += cell.len() + 1;
            start - cell.len() - 1..start - 1
        };
        let mut cells: Vec<Range<usize>> = flat.text[row.clone()].split('|').map(next).collect();
        let numbers = opening_numbers(flat, row.start);
        if !numbers.is_empty() && cells.len() + 1 == self.count {
            cells.insert(0, row.start..row.start);
        }
        if cells.len() != self.count {
            return None;
        }
        let filled = |index: usize| {
            let text = &flat.text[cells[index].clone()];
            (!text.is_empty() && words.whole(Rule::AmendEmptyCell, text).is_none()).then(|| cells[index].clone())
        };
        let place = self.place.and_then(filled).filter(|cell| masked.get(cell.clone()).is_some());
        let (numbers, cell) = (if self.place == Some(0) { &*numbers } else { "" }, place.unwrap_or(0..0));
        let [text, masked] = [&flat.text, masked].map(|text| format!("{numbers}{}", &text[cell.clone()]));
        let mut head = Head::read(&text, &masked, words);
        let (old, new) = (filled(self.old), filled(self.new).map(|cell| flat.written(cell)));
        head.steps.extend(old.clone().map(|cell| Step::Quoted(flat.text[cell].to_owned())));
        match (old, new) {
            (Some(_), Some(new)) => Some((head, Change::Replace(new))),
            (Some(_), None) => Some((head, Change::Delete)),
            (None, new) => Some((head, Change::Add(new?))),
        }
    }
}

/// The numbers that open a row, folded. The outline takes them for the supplement's own.
fn opening_numbers(flat: &Flat, row: usize) -> String {
    let (outline, start) = (flat.outline, flat.span(row..row + 1).start as usize);
    let is_on_its_line = |node: &&Node| {
        let between = outline.text.content.get(node.marker_span.start as usize..start);
        node.marker.is_some() && between.is_some_and(|between| !between.contains('\n'))
    };
    let opened = outline.ancestors(flat.node_at(row)).map(|node| &outline.nodes[node]).take_while(is_on_its_line);
    opened.fold(String::new(), |inner, node| fold(&outline.quote(node.marker_span)) + &inner)
}

/// Where the old and the new words leave out the same places and differ in one stretch, that stretch is the change.
pub(super) fn without_ellipses(head: &mut Head, change: Change) -> Change {
    static ELLIPSIS: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"…+|\.{3,}").expect("the pattern is fixed"));
    let (Change::Replace(new), Some(Step::Quoted(old))) = (&change, head.steps.last_mut()) else { return change };
    let [before, after] = [&**old, new].map(|text| ELLIPSIS.split(text).map(str::trim).collect::<Vec<_>>());
    let differing: Vec<_> = before.iter().zip(&after).filter(|(old, new)| **old != fold(new)).collect();
    match differing[..] {
        [(from, to)] if before.len() > 1 && before.len() == after.len() && !from.is_empty() && !to.is_empty() => {
            let change = Change::Replace((*to).to_owned());
            *old = (*from).to_owned();
            change
        }
        _ => change,
    }
}
