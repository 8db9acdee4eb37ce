//! Sheets as an `.xlsx` file. Every text is written as a string, so none can be a formula.

use rust_decimal::prelude::ToPrimitive;
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, IgnoreError, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthChar;

use super::{Book, Cell, Sheet, Tone, Value};

/// Below the title and the line about the fund.
const HEADER_ROW: u32 = 2;
const NUMBER_WIDTH: u8 = 4;
const WIDEST_CENTRED: u8 = 12;
/// In digits: a wider sheet would shrink past reading on one page, so it runs over several.
const WIDEST_PAGE: usize = 160;
const A4: u8 = 9;
/// Excel holds 32,767 UTF-16 units in a cell, and a character may take two.
const MOST_CHARACTERS: usize = 16_000;
/// In points.
const LINE_HEIGHT: usize = 14;
/// Excel allows a row 409 points, and cuts off the rest. So a longer text goes on in another row.
const MOST_LINES: usize = 28;
const SIGNERS: [&str; 3] = ["审核人", "复核人", "合规负责人"];

pub(super) fn workbook(book: &Book) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    for sheet in &book.sheets {
        let worksheet = workbook.add_worksheet().set_name(sheet.name)?;
        let widths: Vec<u8> = [NUMBER_WIDTH].into_iter().chain(sheet.columns.iter().map(|(_, width)| *width)).collect();
        let mut writer = Writer { worksheet, row: 0, widths };
        writer.heading(book, sheet)?;
        writer.table(sheet)?;
        sheet.notes.iter().try_for_each(|note| writer.paragraph(note))?;
        if sheet.is_signed {
            // The boxes may fall on a page of their own, which must then say what is signed.
            writer.paragraph(&format!("以上为{}的{}，共 {} 项。", book.title, sheet.name, sheet.rows.len()))?;
            writer.signatures()?;
        }
        writer.page_setup(&book.title)?;
    }
    workbook.save_to_buffer()
}

fn font() -> Format {
    Format::new().set_font_name("宋体").set_font_size(10).set_align(FormatAlign::VerticalCenter)
}

fn boxed() -> Format {
    font().set_text_wrap().set_border(FormatBorder::Thin).set_border_color(0x8A94A0)
}

fn toned(format: Format, tone: Tone) -> Format {
    let (ink, fill) = match tone {
        Tone::Plain => return format,
        Tone::Good => (0x17703F, 0xE6F5EC),
        Tone::Doubtful => (0x7A4500, 0xFFF1D8),
        Tone::Bad => (0xB9261C, 0xFDE8E6),
    };
    format.set_font_color(ink).set_background_color(fill)
}

/// Writes a sheet from the top down.
struct Writer<'a> {
    worksheet: &'a mut Worksheet,
    /// The next to write.
    row: u32,
    /// Of every column, that of the row's number too.
    widths: Vec<u8>,
}

impl Writer<'_> {
    fn last_column(&self) -> u16 {
        self.widths.len() as u16 - 1
    }

    fn width(&self) -> usize {
        self.widths.iter().map(|width| usize::from(*width)).sum()
    }

    fn end_row(&mut self, lines: usize) -> Result<(), XlsxError> {
        self.worksheet.set_row_height(self.row, (lines.clamp(1, MOST_LINES) * LINE_HEIGHT + 8) as f64)?;
        self.row += 1;
        Ok(())
    }

    fn paragraph(&mut self, text: &str) -> Result<(), XlsxError> {
        let (text, last) = (fitted(text), self.last_column());
        self.worksheet.merge_range(
            self.row,
            0,
            self.row,
            last,
            &text,
            &font().set_text_wrap().set_font_color(0x3F4A57),
        )?;
        self.end_row(line_ends(&text, self.width()).len())
    }

    fn heading(&mut self, book: &Book, sheet: &Sheet) -> Result<(), XlsxError> {
        let title = fitted(&format!("{}　{}", book.title, sheet.name));
        let large = font().set_font_size(14).set_bold().set_text_wrap();
        let last = self.last_column();
        self.worksheet.merge_range(0, 0, 0, last, &title, &large)?;
        self.end_row(line_ends(&title, self.width() * 2 / 3).len() + 1)?;
        self.paragraph(&book.about)?;
        // Dark on light, which a photocopy keeps.
        let header = boxed().set_align(FormatAlign::Center).set_bold().set_background_color(0xDCE5F0);
        let headings = ["序号"].into_iter().chain(sheet.columns.iter().map(|(heading, _)| heading.as_str()));
        let mut lines = 1;
        for ((column, heading), width) in (0..).zip(headings).zip(&self.widths) {
            self.worksheet.write_string_with_format(HEADER_ROW, column, fitted(heading), &header)?;
            self.worksheet.set_column_width(column, *width)?;
            lines = lines.max(line_ends(heading, usize::from(*width) + 1).len());
        }
        self.end_row(lines)
    }

    fn table(&mut self, sheet: &Sheet) -> Result<(), XlsxError> {
        if sheet.rows.is_empty() {
            return self.paragraph("（无）");
        }
        for (number, cells) in (1..).zip(&sheet.rows) {
            self.record(number, cells)?;
        }
        let (last_row, last) = (self.row - 1, self.last_column());
        self.worksheet.autofilter(HEADER_ROW, 1, last_row, last)?;
        self.worksheet.ignore_error_range(HEADER_ROW, 1, last_row, last, IgnoreError::NumberStoredAsText).map(drop)
    }

    fn record(&mut self, number: u32, cells: &[Cell]) -> Result<(), XlsxError> {
        let cut = |(cell, width): (&Cell, &u8)| match &cell.value {
            Value::Text(text) => pieces(&fitted(text), usize::from(*width)),
            _ => Vec::new(),
        };
        let texts: Vec<Vec<(String, usize)>> = cells.iter().zip(&self.widths[1..]).map(cut).collect();
        for part in 0..texts.iter().map(Vec::len).max().unwrap_or(0).max(1) {
            let (row, centred) = (self.row, boxed().set_align(FormatAlign::Center));
            match part {
                0 => self.worksheet.write_number_with_format(row, 0, number, &centred)?,
                _ => self.worksheet.write_string_with_format(row, 0, "续", &centred)?,
            };
            for (column, (cell, pieces)) in (1..).zip(cells.iter().zip(&texts)) {
                let is_narrow = self.widths[usize::from(column)] <= WIDEST_CENTRED;
                let format = toned(if is_narrow { centred.clone() } else { boxed() }, cell.tone);
                match (&cell.value, part) {
                    (Value::Count(count), 0) => {
                        self.worksheet.write_number_with_format(row, column, *count as f64, &format)
                    }
                    (Value::Yuan(yuan), 0) => {
                        // Excel has no other kind of number. The amount is already exact, and only shown here.
                        let (yuan, format) = (yuan.to_f64().unwrap_or_default(), format.set_num_format("#,##0.00"));
                        self.worksheet.write_number_with_format(
                            row,
                            column,
                            yuan,
                            &format.set_align(FormatAlign::Right),
                        )
                    }
                    _ => {
                        // With the prefix, a cell stays text even once it is edited.
                        let text = pieces.get(part).map_or("", |(text, _)| text);
                        self.worksheet.write_string_with_format(row, column, text, &format.set_quote_prefix())
                    }
                }?;
            }
            self.end_row(texts.iter().filter_map(|pieces| Some(pieces.get(part)?.1)).max().unwrap_or(1))?;
        }
        Ok(())
    }

    /// One box for each signer, on the columns that come nearest to equal widths.
    fn signatures(&mut self) -> Result<(), XlsxError> {
        let reach =
            |column: u16| self.widths[..=usize::from(column)].iter().map(|width| usize::from(*width)).sum::<usize>();
        let mut boxes = Vec::new();
        let mut first = 0;
        for (index, signer) in SIGNERS.into_iter().enumerate() {
            let (goal, later) = (self.width() * (index + 1) / SIGNERS.len(), (SIGNERS.len() - index - 1) as u16);
            let last = (first..=self.last_column() - later).min_by_key(|column| reach(*column).abs_diff(goal));
            boxes.push((first, last.unwrap_or(first), signer));
            first = last.unwrap_or(first) + 1;
        }
        for (first, last, signer) in boxes {
            let text = format!("{signer}（签字）：\n\n\n日期：　　　年　　月　　日");
            match last - first {
                0 => self.worksheet.write_string_with_format(self.row, first, text, &boxed())?,
                _ => self.worksheet.merge_range(self.row, first, self.row, last, &text, &boxed())?,
            };
        }
        self.end_row(5)
    }

    fn page_setup(&mut self, title: &str) -> Result<(), XlsxError> {
        if self.width() <= WIDEST_PAGE {
            self.worksheet.set_print_fit_to_pages(1, 0);
        } else {
            self.worksheet.set_repeat_columns(0, 1)?;
        }
        // A loose page must say whose it is. In a footer, `&` starts a code.
        let title: String = title.chars().filter(|c| *c != '&' && !c.is_control()).take(50).collect();
        self.worksheet.set_footer(format!("&L&\"宋体\"&9 {title}　&A&R&\"宋体\"&9 第 &P 页，共 &N 页"));
        self.worksheet.set_screen_gridlines(false).set_freeze_panes(HEADER_ROW + 1, 2)?;
        self.worksheet.set_landscape().set_paper_size(A4).set_print_center_horizontally(true);
        self.worksheet.set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3).set_repeat_rows(HEADER_ROW, HEADER_ROW).map(drop)
    }
}

/// Where each line of a text ends in a column. Not every spreadsheet program fits rows by itself.
fn line_ends(text: &str, width: usize) -> Vec<usize> {
    let (mut ends, mut used) = (Vec::new(), 0);
    for (at, c) in text.char_indices() {
        let needed = c.width_cjk().unwrap_or(0);
        if c == '\n' {
            ends.push(at + 1);
            used = 0;
        } else if used + needed > width.saturating_sub(1).max(2) {
            ends.push(at);
            used = needed;
        } else {
            used += needed;
        }
    }
    ends.push(text.len());
    ends
}

/// The text in pieces that each fit a row, with the lines that each takes.
fn pieces(text: &str, width: usize) -> Vec<(String, usize)> {
    let mut start = 0;
    let piece = |ends: &[usize]| {
        let end = ends[ends.len() - 1];
        (text[std::mem::replace(&mut start, end)..end].to_owned(), ends.len())
    };
    line_ends(text, width).chunks(MOST_LINES).map(piece).collect()
}

fn fitted(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}……（过长，余文从略）", &text[..end]),
        None => text.to_owned(),
    }
}
