//! A table of old and new text (修改前后对照表).

use std::ops::Range;

use super::{Change, Head, Step};
use crate::grammar::Rule;
use crate::in_force::flat::Flat;
use crate::in_force::words::Words;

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
    pub fn row(&self, flat: &Flat, masked: &str, row: Range<usize>, words: &Words) -> Option<(Head, Change)> {
        let mut start = row.start;
        let next = |cell: &str| {
            start += cell.len() + 1;
            start - cell.len() - 1..start - 1
        };
        let cells: Vec<Range<usize>> = flat.text[row.clone()].split('|').map(next).collect();
        if cells.len() != self.count {
            return None;
        }
        let filled = |index: usize| {
            let text = &flat.text[cells[index].clone()];
            (!text.is_empty() && words.whole(Rule::AmendEmptyCell, text).is_none()).then(|| cells[index].clone())
        };
        let place = self.place.and_then(filled).filter(|cell| masked.get(cell.clone()).is_some());
        let mut head = place.map(|cell| Head::read(&flat.text[cell.clone()], &masked[cell], words)).unwrap_or_default();
        let (old, new) = (filled(self.old), filled(self.new).map(|cell| flat.written(cell)));
        head.steps.extend(old.clone().map(|cell| Step::Quoted(flat.text[cell].to_owned())));
        match (old, new) {
            (Some(_), Some(new)) => Some((head, Change::Replace(new))),
            (Some(_), None) => Some((head, Change::Delete)),
            (None, new) => Some((head, Change::Add(new?))),
        }
    }
}
