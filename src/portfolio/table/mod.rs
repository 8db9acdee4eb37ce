//! Tables as staff keep them: CSV in any Chinese encoding, XLSX, XLS, and HTML under any name.
//!
//! A [`Book`] is a file's sheets. [`Book::table`] finds the header under any title rows, and each [`Cell`] of its
//! records parses as a number, a date, a time or a flag, failing with its file, row and column.

mod cell;
mod delimited;
mod header;
mod html;
mod merges;
mod package;
mod sheet;
mod workbook;

use std::path::Path;

#[cfg(feature = "cli")]
pub(crate) use cell::LARGEST;
pub(crate) use cell::{Cell, parse_date, parse_decimal, parse_flag, unit_of};
#[cfg(feature = "cli")]
pub(crate) use header::date_within;
pub(crate) use header::{Heading, Record, Table};
pub(crate) use sheet::{Line, Sheet, simplified};

use crate::{Error, Result, read};

/// The sheets of one file. A text file has one.
#[derive(Debug)]
pub(crate) struct Book {
    pub file: String,
    pub sheets: Vec<Sheet>,
    /// These are read only when a path names one, since they often hold an earlier day's rows.
    hidden: Vec<Sheet>,
}

impl Book {
    /// `book.xlsx#Name` is that sheet alone, and `-` is standard input.
    pub fn open(path: &Path) -> Result<Book> {
        let named = path.to_str().and_then(|path| path.rsplit_once('#')).filter(|(file, _)| Path::new(file).is_file());
        let Some((file, wanted)) = named.filter(|_| !path.exists()) else {
            return Book::from_bytes(&path.display().to_string(), &read::load(path)?);
        };
        let mut book = Book::from_bytes(file, &read::load(Path::new(file))?)?;
        book.sheets.append(&mut book.hidden);
        let known = book.sheets.iter().map(|sheet| sheet.name.as_str()).collect::<Vec<_>>().join(", ");
        book.sheets.retain(|sheet| sheet.name == wanted);
        if book.sheets.is_empty() {
            let error = Error::new(format!("there is no sheet `{wanted}`; the sheets are: {known}"));
            return Err(error.in_chinese(format!("没有名为“{wanted}”的工作表，现有：{known}")).in_file(file));
        }
        Ok(book)
    }

    /// The kind of file is told by its content.
    pub fn from_bytes(file: &str, bytes: &[u8]) -> Result<Book> {
        let sheets = if workbook::is_workbook(bytes) {
            workbook::read(file, bytes)
        } else {
            let text = read::decode(file, bytes)?;
            if html::is_markup(&text) { Ok(html::read(file, &text)) } else { delimited::read(file, &text) }
                .map(|sheet| vec![sheet])
        };
        let sheets = sheets.map_err(|error| error.in_file(file))?;
        if sheets.iter().all(|sheet| sheet.lines().next().is_none()) {
            return Err(Error::new("the file is empty: it holds no table")
                .in_chinese("文件为空，没有表格")
                .in_file(file));
        }
        let (hidden, sheets) = sheets.into_iter().partition(|sheet| sheet.is_hidden);
        Ok(Book { file: file.to_owned(), sheets, hidden })
    }

    pub fn of_sheets(file: &str, sheets: Vec<Sheet>) -> Book {
        Book { file: file.to_owned(), sheets, hidden: Vec::new() }
    }

    /// Makes a book of the sheet that has one of these names, unless it is the only one.
    pub fn split_off(&mut self, names: &[&str]) -> Option<Book> {
        let sheet = (self.sheets.len() > 1).then(|| self.take_sheet(names))??;
        Some(Book::of_sheets(&sheet.place.clone(), vec![sheet]))
    }

    /// A warning where a sheet of one of these names is hidden, and so is not read.
    pub fn hides(&self, names: &[&str]) -> Option<Error> {
        let name = &self.hidden.iter().find(|sheet| sheet.is_named(names))?.name;
        let warning = Error::new(format!("the sheet `{name}` is hidden, and was not read"));
        Some(warning.in_chinese(format!("工作表“{name}”已隐藏，未读取")).in_file(&self.file))
    }

    /// Takes out the sheet that has one of these names.
    pub fn take_sheet(&mut self, names: &[&str]) -> Option<Sheet> {
        let index = self.sheets.iter().position(|sheet| sheet.is_named(names))?;
        Some(self.sheets.remove(index))
    }

    /// The one table that has every required heading. Two would leave rows unread, and are refused.
    pub fn table<K: Copy + Eq>(&self, headings: &[Heading<K>]) -> Result<Table<'_, K>> {
        let mut found = Vec::new();
        for sheet in &self.sheets {
            found.extend(Table::find(sheet, headings)?);
        }
        self.only(found, |table| table.sheet)?.ok_or_else(|| header::absent(&self.sheets, headings).in_file(&self.file))
    }

    /// At most one of the things that were found on the sheets.
    pub fn only<'s, T>(&self, mut found: Vec<T>, sheet: impl Fn(&T) -> &'s Sheet) -> Result<Option<T>> {
        if found.len() < 2 {
            return Ok(found.pop());
        }
        let names = found.iter().map(|one| sheet(one).name.as_str()).collect::<Vec<_>>().join(", ");
        let example = format!("{}#{}", self.file, sheet(&found[0]).name);
        Err(Error::new(format!("several sheets hold such a table ({names}); name one, as in `{example}`"))
            .in_chinese(format!("多个工作表都有此类表格（{names}），请指定其一，如“{example}”"))
            .in_file(&self.file))
    }
}

/// The rows of a table, less its totals and footnotes. To have none would look like a clean result, and is an error.
pub(crate) fn data_rows<'a, K: Copy + Eq>(table: &'a Table<K>, book: &Book) -> Result<Vec<Record<'a, K>>> {
    let mut rows: Vec<Record<K>> = table.records().collect::<Result<_>>()?;
    let has_figure = |row: &Record<K>| row.line.texts().any(|text| text.starts_with(|c: char| c.is_ascii_digit()));
    rows.retain(|row| !row.is_total() && (has_figure(row) || !row.is_remark()));
    if rows.is_empty() {
        let error = Error::new("the table has a header and no rows");
        return Err(error.in_chinese("表格只有表头，没有数据").in_file(&book.file));
    }
    Ok(rows)
}
