//! Text in aligned columns.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::terminal::one_line;

/// Rows that display in columns, with a Chinese character counted as two.
#[derive(Debug, Default)]
pub(crate) struct Table {
    rows: Vec<Vec<String>>,
    right: Vec<usize>,
    indent: usize,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut table = Table::default();
        table.row(header);
        table
    }

    /// Aligns these columns, counted from 0, to the right.
    pub fn right(mut self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.right.extend(columns);
        self
    }

    pub fn indented(mut self, spaces: usize) -> Self {
        self.indent = spaces;
        self
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        self.rows.push(cells.into_iter().map(|cell| one_line(cell.as_ref())).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let widest = |column: usize| self.rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max();
        let widths: Vec<usize> = (0..columns).filter_map(widest).collect();
        for row in &self.rows {
            let mut line = " ".repeat(self.indent);
            for (column, cell) in row.iter().enumerate() {
                let padding = " ".repeat(widths[column] - cell.width());
                let (first, second) = if self.right.contains(&column) { (&padding, cell) } else { (cell, &padding) };
                line.extend([first, second, "  "]);
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Table;

    #[test]
    fn aligns_wide_characters() {
        let mut table = Table::new(["issuer", "value", "note"]).right([1]);
        table.row(["甲能源集团", "9%", "a\nb"]);
        table.row(["B", "10.24%"]);
        assert_eq!(table.to_string(), "issuer       value  note\n甲能源集团      9%  a b\nB           10.24%\n");
    }
}
