//! Sheets as an `.xlsx` file. Every cell but a row's number is a string, so no text can be a formula.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, IgnoreError, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::{Cell, Sheet, Tone};

/// Below the title and the line about the fund.
const HEADER_ROW: u32 = 2;
const NUMBER_WIDTH: u8 = 5;
const WIDEST_CENTRED: u8 = 12;
const A4: u8 = 9;
/// Excel holds 32,767 UTF-16 units in a cell, and a character may take two.
const MOST_CHARACTERS: usize = 16_000;
/// In points: a line of text, and the tallest row that Excel allows.
const LINE_HEIGHT: usize = 14;
const TALLEST_ROW: usize = 409;

pub(super) fn workbook(fund: &str, about: &str, sheets: &[Sheet]) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    for sheet in sheets {
        let worksheet = workbook.add_worksheet().set_name(sheet.name)?;
        write_heading(worksheet, sheet, fund, about)?;
        write_rows(worksheet, sheet)?;
        worksheet.set_screen_gridlines(false).set_freeze_panes(HEADER_ROW + 1, 2)?;
        worksheet.set_landscape().set_paper_size(A4).set_print_fit_to_pages(1, 0);
        worksheet.set_margins(0.4, 0.4, 0.5, 0.6, 0.3, 0.3).set_footer("&C第 &P 页，共 &N 页");
        worksheet.set_repeat_rows(HEADER_ROW, HEADER_ROW)?;
    }
    workbook.save_to_buffer()
}

fn font() -> Format {
    Format::new().set_font_name("宋体").set_font_size(10).set_align(FormatAlign::VerticalCenter)
}

fn boxed() -> Format {
    font().set_text_wrap().set_border(FormatBorder::Thin).set_border_color(0xB8C0CA)
}

fn format_of(tone: Tone, width: u8) -> Format {
    let align = if width <= WIDEST_CENTRED { FormatAlign::Center } else { FormatAlign::Left };
    // With the prefix, a cell stays text even once it is edited.
    let text = boxed().set_quote_prefix().set_align(align);
    let (ink, fill) = match tone {
        Tone::Plain => return text,
        Tone::Good => (0x17703F, 0xE6F5EC),
        Tone::Doubtful => (0x935400, 0xFFF1D8),
        Tone::Bad => (0xB9261C, 0xFDE8E6),
    };
    text.set_font_color(ink).set_background_color(fill)
}

fn write_heading(worksheet: &mut Worksheet, sheet: &Sheet, fund: &str, about: &str) -> Result<(), XlsxError> {
    let last = sheet.columns.len() as u16;
    let title = fitted(&format!("{fund}　{}", sheet.name));
    worksheet.merge_range(0, 0, 0, last, &title, &font().set_font_size(14).set_bold())?.set_row_height(0, 30)?;
    worksheet.merge_range(1, 0, 1, last, &fitted(about), &font().set_text_wrap().set_font_color(0x5C6877))?;
    worksheet
        .set_row_height(1, height(lines(about, sheet.columns.iter().map(|(_, width)| usize::from(*width)).sum())))?;
    let header =
        boxed().set_align(FormatAlign::Center).set_bold().set_font_color(0xFFFFFF).set_background_color(0x1C4A80);
    for (column, (heading, width)) in (0..).zip([("序号", NUMBER_WIDTH)].iter().chain(&sheet.columns)) {
        worksheet.write_string_with_format(HEADER_ROW, column, *heading, &header)?.set_column_width(column, *width)?;
    }
    worksheet.set_row_height(HEADER_ROW, 24)?;
    let last_row = HEADER_ROW + sheet.rows.len() as u32;
    worksheet.autofilter(HEADER_ROW, 1, last_row, last)?;
    worksheet.ignore_error_range(HEADER_ROW, 1, last_row, last, IgnoreError::NumberStoredAsText)?;
    Ok(())
}

fn write_rows(worksheet: &mut Worksheet, sheet: &Sheet) -> Result<(), XlsxError> {
    if sheet.rows.is_empty() {
        worksheet.write_string_with_format(HEADER_ROW + 1, 1, "（无）", &font())?;
    }
    for (number, cells) in (1..).zip(&sheet.rows) {
        let row = HEADER_ROW + number;
        worksheet.write_number_with_format(row, 0, number, &boxed().set_align(FormatAlign::Center))?;
        for (column, (Cell { text, tone }, (_, width))) in (1..).zip(cells.iter().zip(&sheet.columns)) {
            worksheet.write_string_with_format(row, column, fitted(text), &format_of(*tone, *width))?;
        }
        let needed = cells.iter().zip(&sheet.columns).map(|(cell, (_, width))| lines(&cell.text, usize::from(*width)));
        worksheet.set_row_height(row, height(needed.max().unwrap_or(1)))?;
    }
    Ok(())
}

/// How many lines a text takes in a column. Not every spreadsheet program fits rows by itself.
fn lines(text: &str, width: usize) -> usize {
    text.lines().map(|line| line.width_cjk().div_ceil(width - 1).max(1)).sum()
}

fn height(lines: usize) -> f64 {
    (lines.max(1) * LINE_HEIGHT + 8).min(TALLEST_ROW) as f64
}

fn fitted(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}……（过长，余文从略）", &text[..end]),
        None => text.to_owned(),
    }
}
