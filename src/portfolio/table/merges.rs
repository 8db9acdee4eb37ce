//! Merged cells: one value that stands over several rows or columns.

use std::ops::RangeInclusive;

use crate::{Error, Result};

/// Merged cells cover no more columns than this in all, so that a few lines of a file cannot fill the memory.
const MOST: usize = 4_000_000;

/// A cell, by its row's number and its column's index.
pub(super) type Place = (usize, usize);

/// For each column, in order, the rows that a merged cell covers and where its value is.
#[derive(Debug, Default)]
pub(super) struct Merges(Vec<Vec<(RangeInclusive<usize>, Place)>>);

impl Merges {
    /// From the first and last cell of each merged range. Columns from `widest` on are dropped.
    pub fn of(mut ranges: Vec<[Place; 2]>, widest: usize) -> Result<Self> {
        ranges.sort_unstable();
        let (mut merges, mut count) = (Merges::default(), 0);
        for [first, last] in ranges {
            for column in first.1..=last.1.min(widest - 1) {
                merges.cover(column, first.0..=last.0, first);
                count += 1;
            }
            if count > MOST {
                return Err(
                    Error::too_large("the sheet has too many merged cells").in_chinese("工作表的合并单元格过多")
                );
            }
        }
        Ok(merges)
    }

    /// A column's rows must be given from the top.
    pub fn cover(&mut self, column: usize, rows: RangeInclusive<usize>, origin: Place) {
        self.0.resize_with(self.0.len().max(column + 1), Vec::new);
        self.0[column].push((rows, origin));
    }

    /// Where the value of a covered cell is.
    pub fn origin(&self, (row, column): Place) -> Option<Place> {
        let ranges = self.0.get(column)?;
        let (rows, origin) = ranges[..ranges.partition_point(|(rows, _)| *rows.start() <= row)].last()?;
        (rows.contains(&row) && *origin != (row, column)).then_some(*origin)
    }
}
