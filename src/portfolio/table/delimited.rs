//! Text with commas, tabs, semicolons or bars between its cells.

use super::sheet::{Sheet, Stored};
use crate::{Error, Result};

const SEPARATORS: [u8; 4] = *b",\t;|";

pub(super) fn read(file: &str, text: &str) -> Result<Sheet> {
    if text.starts_with("%PDF") {
        return Err(Error::unsupported("this is a PDF; expected CSV, XLSX, XLS or HTML")
            .in_chinese("这是 PDF，此处应为 CSV、XLSX、XLS 或 HTML"));
    }
    if let Some((before, _)) = text.split_once('\0') {
        let error = Error::damaged("there is a zero byte here, so the file is damaged or no table");
        return Err(error.in_chinese("此处有空字节，文件已损坏或不是表格").at_line(before.split('\n').count()));
    }
    let separator = separator(text);
    let mut sheet = Sheet::new(file);
    sheet.separator = Some(separator);
    let mut records = reader(text, separator);
    let mut record = csv::StringRecord::new();
    let (mut counted, mut line) = (0, 1);
    let damaged = |error: csv::Error| Error::damaged(error.to_string()).in_chinese(format!("表格已损坏（{error}）"));
    while records.read_record(&mut record).map_err(damaged)? {
        // The reader's own line count starts at the blank lines before a record.
        let after_last = record.position().map_or(counted, |position| position.byte() as usize);
        let start = after_last + text.bytes().skip(after_last).take_while(|byte| *byte == b'\n').count();
        line += memchr::memchr_iter(b'\n', &text.as_bytes()[counted..start]).count();
        counted = start;
        if record.iter().any(|cell| swallows_rows(cell, separator)) {
            return Err(Error::new("a quotation mark opens here and is not closed on its row")
                .in_chinese("此行的引号没有闭合")
                .at_line(line));
        }
        record.iter().for_each(|cell| sheet.push_cell(cell, Stored::Text));
        sheet.end_row(line);
    }
    Ok(sheet)
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

/// A cell may hold a line break, but not whole rows.
fn swallows_rows(cell: &str, separator: u8) -> bool {
    cell.split_once('\n').is_some_and(|(_, rest)| rest.bytes().filter(|byte| *byte == separator).count() > 1)
}

/// The one that Excel's `sep=` line names, or else the one that cuts most words out of one of the first rows: the
/// header. Thousands commas cut only figures.
fn separator(text: &str) -> u8 {
    if let [b's', b'e', b'p', b'=', named, b'\n', ..] = text.as_bytes() {
        return *named;
    }
    let words = |separator: &u8| {
        let is_word = |cell: &&str| !cell.trim().is_empty() && !cell.bytes().any(|byte| byte.is_ascii_digit());
        let rows = reader(text, *separator).into_records().take(12).flatten();
        rows.map(|row| row.iter().filter(is_word).count()).max()
    };
    SEPARATORS.into_iter().rev().max_by_key(words).unwrap_or(b',')
}
