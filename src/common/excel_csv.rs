//! CSV that Excel opens by a double click, and in which text stays text.

use std::fmt::Display;

/// One cell, ready to be written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell(String);

impl Cell {
    /// Anything that came from a user's file. It is never run as a formula, nor turned into a number or a date.
    pub fn text(text: impl Display) -> Self {
        let text = text.to_string();
        let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        let is_numeric = text.contains(|c: char| c.is_ascii_digit())
            && text.chars().all(|c| c.is_ascii_digit() || " .,:/-+()%eE".contains(c));
        // Excel shows no leading tab, and leaves what follows one alone: `000100` keeps its zeros.
        let guard = if is_formula {
            "'"
        } else if is_numeric {
            "\t"
        } else {
            ""
        };
        Cell(guard.to_owned() + &text)
    }

    /// A number, a percentage, a date or a time of the product's own making, which Excel should take for one.
    pub fn figure(figure: impl Display) -> Self {
        Cell(figure.to_string())
    }
}

/// A table in UTF-8 with a byte-order mark and CRLF.
pub(crate) struct Csv(csv::Writer<Vec<u8>>);

impl Csv {
    pub fn new(header: impl IntoIterator<Item = impl Display>) -> Self {
        let mut csv = Csv::after("\u{feff}");
        csv.row(header.into_iter().map(Cell::text));
        csv
    }

    /// One more row for a table that is written as it grows.
    pub fn line(cells: impl IntoIterator<Item = Cell>) -> String {
        let mut csv = Csv::after("");
        csv.row(cells);
        csv.finish()
    }

    fn after(start: &str) -> Self {
        Csv(csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).flexible(true).from_writer(start.into()))
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.0.write_record(cells.into_iter().map(|cell| cell.0)).expect("writing to memory cannot fail");
    }

    pub fn finish(self) -> String {
        let bytes = self.0.into_inner().expect("writing to memory cannot fail");
        String::from_utf8(bytes).expect("every cell was a string")
    }
}

#[cfg(test)]
mod tests {
    use super::{Cell, Csv};

    #[test]
    fn text_stays_text_and_figures_stay_figures() {
        let mut csv = Csv::new(["名称", "值"]);
        csv.row([Cell::text("=1+1"), Cell::figure("-1.5")]);
        csv.row([Cell::text("000100"), Cell::text("甲,\"乙\"")]);
        csv.row([Cell::text(" @SUM(A1)"), Cell::default()]);
        let expected = "\u{feff}名称,值\r\n'=1+1,-1.5\r\n\t000100,\"甲,\"\"乙\"\"\"\r\n' @SUM(A1),\r\n";
        assert_eq!(csv.finish(), expected);
    }
}
