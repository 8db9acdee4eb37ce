//! A grid of text, whatever file it came from.

use std::ops::Range;

use super::merges::Merges;
use crate::fold::fold;
use crate::{Error, Result};

/// The text of a formula whose result the file does not hold. It is no number, date or flag, and no blank.
pub(super) const UNCALCULATED: &str = "=…";

/// What a file says of a cell besides its text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Stored {
    #[default]
    Text,
    Number,
    /// A date that is shown without its day.
    Month,
    Struck,
}

/// The rows of one sheet that are not blank. All text lies in one buffer, so that a large table is cheap.
#[derive(Debug, Default)]
pub(crate) struct Sheet {
    /// The file, and in a workbook the sheet, as errors name it.
    pub place: String,
    /// Empty for a text file.
    pub name: String,
    /// What stands between the cells of a text file.
    pub(super) separator: Option<u8>,
    pub(super) is_hidden: bool,
    /// Whether day numbers count from 1904, as in workbooks from old Macs.
    pub(super) counts_from_1904: bool,
    pub(super) merges: Merges,
    text: String,
    /// Where each cell ends in `text`.
    cells: Vec<(usize, Stored)>,
    /// Each row's number in the file, and its cells.
    rows: Vec<(usize, Range<usize>)>,
}

impl Sheet {
    pub(super) fn new(place: impl Into<String>) -> Self {
        Sheet { place: place.into(), ..Sheet::default() }
    }

    /// A table from memory. Its header is row 0, so that errors count its rows from 1.
    pub fn of_rows(
        name: &str,
        header: impl IntoIterator<Item = impl AsRef<str>>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>,
    ) -> Result<Self> {
        let mut sheet = Sheet { name: name.to_owned(), ..Sheet::new(name) };
        header.into_iter().for_each(|cell| sheet.push_cell(cell.as_ref(), Stored::Text));
        let width = sheet.open_cells();
        sheet.end_row(0);
        for (row, number) in rows.into_iter().zip(1..) {
            row.into_iter().for_each(|cell| sheet.push_cell(cell.as_ref(), Stored::Text));
            let cells = sheet.open_cells();
            if cells != width {
                let error = Error::new(format!("this row has {cells} cells and the header {width}"));
                let error = error.in_chinese(format!("此行有 {cells} 列，而表头有 {width} 列"));
                return Err(error.in_file(name).at_line(number));
            }
            sheet.end_row(number);
        }
        Ok(sheet)
    }

    pub(super) fn push_cell(&mut self, text: &str, stored: Stored) {
        self.text.push_str(unwrapped(text));
        self.cells.push((self.text.len(), stored));
    }

    /// The cells pushed since the last row ended.
    pub(super) fn open_cells(&self) -> usize {
        self.cells.len() - self.rows.last().map_or(0, |(_, cells)| cells.end)
    }

    pub(super) fn end_row(&mut self, number: usize) {
        let first = self.cells.len() - self.open_cells();
        if self.start_of(first) == self.text.len() {
            self.cells.truncate(first);
        } else {
            self.rows.push((number, first..self.cells.len()));
        }
    }

    fn start_of(&self, cell: usize) -> usize {
        cell.checked_sub(1).map_or(0, |before| self.cells[before].0)
    }

    pub fn lines(&self) -> impl DoubleEndedIterator<Item = Line<'_>> + ExactSizeIterator + Clone {
        self.rows.iter().map(|row| self.line(row))
    }

    fn line(&self, (number, cells): &(usize, Range<usize>)) -> Line<'_> {
        Line { sheet: self, number: *number, first: cells.start, width: cells.len() }
    }

    pub fn is_named(&self, names: &[&str]) -> bool {
        names.contains(&simplified(&self.name).as_str())
    }
}

/// One spelling of a header or a name: no spaces, case, underscores or full-width forms.
pub(crate) fn simplified(text: &str) -> String {
    let mut plain = if text.is_ascii() { text.to_owned() } else { fold(text) };
    plain.retain(|c| !c.is_whitespace() && !matches!(c, '_' | '-' | '*'));
    plain.make_ascii_lowercase();
    plain
}

/// Without padding, and without the guards that keep Excel from taking a code for a number: `="0100"`, `'0100`.
fn unwrapped(text: &str) -> &str {
    let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}'));
    let guarded = |rest: &&str| rest.starts_with(|c: char| c.is_ascii_digit() || "=+-@".contains(c));
    let formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    formula.or_else(|| text.strip_prefix('\'').filter(guarded)).unwrap_or(text)
}

/// One row of a sheet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    sheet: &'a Sheet,
    /// As the user's editor or spreadsheet counts it.
    pub number: usize,
    first: usize,
    pub width: usize,
}

impl<'a> Line<'a> {
    /// Empty past the end of the row.
    pub fn text(self, column: usize) -> &'a str {
        if column >= self.width {
            return "";
        }
        &self.sheet.text[self.sheet.start_of(self.first + column)..self.sheet.cells[self.first + column].0]
    }

    pub(super) fn stored(self, column: usize) -> Stored {
        if column < self.width { self.sheet.cells[self.first + column].1 } else { Stored::Text }
    }

    pub(super) fn counts_from_1904(self) -> bool {
        self.sheet.counts_from_1904
    }

    /// The row and column that hold the value of a merged cell, where it covers this one and is not blank.
    pub(super) fn origin(self, column: usize) -> Option<(Line<'a>, usize)> {
        let (number, column) = self.sheet.merges.origin((self.number, column))?;
        let row = self.sheet.rows.binary_search_by_key(&number, |(number, _)| *number).ok()?;
        Some((self.sheet.line(&self.sheet.rows[row]), column)).filter(|(line, _)| !line.text(column).is_empty())
    }

    /// Semicolons separate cells where the comma is the decimal sign, and there a point may separate thousands.
    pub(super) fn may_group_by_points(self) -> bool {
        self.sheet.separator == Some(b';')
    }

    pub fn texts(self) -> impl Iterator<Item = &'a str> {
        (0..self.width).map(move |column| self.text(column))
    }

    /// Puts an error on this row.
    pub fn place(self, error: Error) -> Error {
        error.in_file(&self.sheet.place).at_line(self.number)
    }
}
