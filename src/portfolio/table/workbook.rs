//! Excel and OpenDocument workbooks.

use std::collections::HashSet;
use std::io::Cursor;
use std::panic::catch_unwind;

use calamine::{Data, DataRef, Dimensions, ExcelDateTime, Reader, SheetType, SheetVisible, Sheets, Style, Xlsx};

use super::merges::{Merges, Place};
use super::package::{Package, unreadable};
use super::sheet::{Sheet, Stored, UNCALCULATED};
use crate::{Error, Result};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Cells further right are refused, so that a few stray ones cannot fill the memory.
const WIDEST: u32 = 1024;

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub(super) fn read(file: &str, bytes: &[u8]) -> Result<Vec<Sheet>> {
    let package = if bytes.starts_with(ZIP) { Package::survey(bytes)? } else { Package::default() };
    catch_unwind(|| read_sheets(file, bytes, &package)).unwrap_or_else(|_| Err(unreadable("its reader stopped")))
}

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

fn read_sheets(file: &str, bytes: &[u8], package: &Package) -> Result<Vec<Sheet>> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
    let listed = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let listed: Vec<_> = listed.map(|sheet| (sheet.name.clone(), sheet.visible != SheetVisible::Visible)).collect();
    let mut sheets = Vec::new();
    for (index, (name, is_hidden)) in listed.iter().enumerate() {
        let mut sheet = Sheet::new(if listed.len() == 1 { file.to_owned() } else { format!("{file}#{name}") });
        (sheet.name, sheet.is_hidden) = (name.clone(), *is_hidden);
        sheet.counts_from_1904 = counts_from_1904(&workbook);
        let ranges = package.open_document_merges.get(index).cloned();
        let ranges = ranges.map_or_else(|| merged_ranges(&mut workbook, name, package), Ok)?;
        sheet.merges = Merges::of(ranges, WIDEST as usize)?;
        let mut filler = Filler { sheet, row: 0 };
        match &mut workbook {
            Sheets::Xlsx(xlsx) => filler.stream(xlsx, name, package)?,
            other => filler.copy(other, name)?,
        }
        filler.sheet.end_row(filler.row as usize + 1);
        sheets.push(filler.sheet);
    }
    Ok(sheets)
}

fn counts_from_1904(workbook: &Workbook) -> bool {
    match workbook {
        Sheets::Xlsx(workbook) => workbook.has_1904_epoch(),
        Sheets::Xls(workbook) => workbook.has_1904_epoch(),
        Sheets::Xlsb(workbook) => workbook.has_1904_epoch(),
        Sheets::Ods(_) => false,
    }
}

fn merged_ranges(workbook: &mut Workbook, name: &str, package: &Package) -> Result<Vec<[Place; 2]>> {
    let ranges = match workbook {
        Sheets::Xlsx(workbook) if package.may_have_merges => {
            workbook.merge_cells_by_sheet_name(name).map_err(unreadable)?
        }
        Sheets::Xls(workbook) => workbook.merge_cells_by_sheet_name(name).map_err(unreadable)?,
        Sheets::Xlsb(workbook) => workbook.merge_cells_by_sheet_name(name).map_err(unreadable)?,
        _ => Vec::new(),
    };
    let corners = |range: Dimensions| [range.start, range.end].map(|(row, column)| (row as usize + 1, column as usize));
    Ok(ranges.into_iter().map(corners).collect())
}

/// The cells with a formula and no result, or only the stand-in that a script writes.
fn uncalculated(xlsx: &mut Xlsx<Cursor<&[u8]>>, name: &str, package: &Package) -> Result<HashSet<(u32, u32)>> {
    let mut found = HashSet::new();
    let mut cells = xlsx.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(unreadable)? {
        let is_stand_in = match &cell.value {
            DataRef::Empty => true,
            _ if !package.asks_for_recalculation => false,
            DataRef::Float(number) => *number == 0.0,
            DataRef::DateTime(moment) => moment.as_f64() == 0.0,
            DataRef::String(text) => text.is_empty() || text == "0",
            _ => false,
        };
        found.extend(cell.formula.filter(|_| is_stand_in).map(|_| cell.pos));
    }
    Ok(found)
}

/// What a style says of the cells that have it.
fn stored_by(style: &Style) -> Stored {
    /// The built-in formats that show a year and a month, in a Chinese Excel.
    const MONTHS: [u32; 6] = [17, 27, 36, 50, 52, 57];
    let shows_no_day = |code: &str| {
        let letters = code.split(['"', '[', ']']).step_by(2).collect::<String>().to_ascii_lowercase();
        letters.contains('y') && letters.contains('m') && !letters.contains('d')
    };
    match (&style.font, &style.number_format) {
        (Some(font), _) if font.strikethrough => Stored::Struck,
        (_, Some(format)) if format.format_id.is_some_and(|id| MONTHS.contains(&id)) => Stored::Month,
        (_, Some(format)) if shows_no_day(&format.format_code) => Stored::Month,
        _ => Stored::Text,
    }
}

/// Takes cells in reading order.
struct Filler {
    sheet: Sheet,
    row: u32,
}

impl Filler {
    fn stream(&mut self, xlsx: &mut Xlsx<Cursor<&[u8]>>, name: &str, package: &Package) -> Result<()> {
        let uncalculated = if package.may_have_formulas { uncalculated(xlsx, name, package)? } else { HashSet::new() };
        let mut cells = xlsx.worksheet_cells_reader(name).map_err(unreadable)?;
        let styles: Vec<Stored> = cells.styles().iter().map(stored_by).collect();
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
            let place = cell.get_position();
            let data = if uncalculated.contains(&place) {
                Data::String(UNCALCULATED.into())
            } else {
                cell.get_value().clone().into()
            };
            self.put(place, &data, styles.get(style).copied().unwrap_or_default())?;
        }
        Ok(())
    }

    /// In these formats a missing result is stored as a blank one, so it shows only where no formula has any other.
    fn copy(&mut self, workbook: &mut Workbook, name: &str) -> Result<()> {
        let values = workbook.worksheet_range(name).map_err(unreadable)?;
        let formulas = workbook.worksheet_formula(name).unwrap_or_default();
        let (top, left) = formulas.start().unwrap_or_default();
        let formulas = formulas.used_cells().map(|(row, column, _)| (top + row as u32, left + column as u32));
        let (top, left) = values.start().unwrap_or_default();
        let mut cells: Vec<_> =
            values.used_cells().map(|(row, column, data)| ((top + row as u32, left + column as u32), data)).collect();
        let marker = Data::String(UNCALCULATED.into());
        let formulas: Vec<_> = formulas.collect();
        if formulas.iter().all(|place| values.get_value(*place).is_none_or(|data| data.to_string().is_empty())) {
            cells.splice(..0, formulas.into_iter().map(|place| (place, &marker)));
            cells.sort_by_key(|(place, _)| *place);
            cells.dedup_by_key(|(place, _)| *place);
        }
        cells.into_iter().try_for_each(|(place, data)| self.put(place, data, Stored::Text))
    }

    fn put(&mut self, (row, column): (u32, u32), data: &Data, by_style: Stored) -> Result<()> {
        let text = match data {
            Data::Empty => return Ok(()),
            Data::DateTime(moment) => spelled(moment),
            other => other.to_string(),
        };
        if row != self.row {
            self.sheet.end_row(self.row as usize + 1);
            self.row = row;
        }
        if column >= WIDEST {
            let error = Error::too_large(format!("a cell lies beyond column {WIDEST}, which is the limit"));
            return Err(error.in_chinese(format!("有单元格超出 {WIDEST} 列的上限")).at_line(row as usize + 1));
        }
        let blanks = (column as usize).checked_sub(self.sheet.open_cells());
        for _ in 0..blanks.ok_or_else(|| unreadable("its cells are out of order"))? {
            self.sheet.push_cell("", Stored::Text);
        }
        let stored = match (by_style, data) {
            (Stored::Struck, _) | (Stored::Month, Data::DateTime(_)) => by_style,
            (_, Data::Int(_) | Data::Float(_)) => Stored::Number,
            _ => Stored::Text,
        };
        self.sheet.push_cell(&text, stored);
        Ok(())
    }
}

fn spelled(moment: &ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let (date, time) = (format!("{year:04}-{month:02}-{day:02}"), format!("{hour:02}:{minute:02}:{second:02}"));
    match moment.as_f64() {
        serial if serial < 1.0 => time,
        serial if serial.fract() == 0.0 => date,
        _ => format!("{date} {time}"),
    }
}
