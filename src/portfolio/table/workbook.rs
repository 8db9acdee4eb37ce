//! Excel and OpenDocument workbooks.

use std::io::{self, Cursor, Read};
use std::panic::catch_unwind;

use calamine::{Data, ExcelDateTime, Reader, Sheets, Xlsx};

use super::Sheet;
use crate::read::Limit;
use crate::{Error, Result};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Cells further right are refused, so that a few stray ones cannot fill the memory.
const WIDEST: u32 = 1024;

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub(super) fn read(file: &str, bytes: &[u8]) -> Result<Vec<Sheet>> {
    if bytes.starts_with(ZIP) {
        check_unpacked_size(bytes)?;
    }
    catch_unwind(|| read_sheets(file, bytes)).unwrap_or_else(|_| Err(unreadable("its reader stopped")))
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("this is no workbook, or it is damaged or needs a password ({cause}); save it again as XLSX"))
        .in_chinese(format!("不是工作簿，或已损坏、设有密码（{cause}）；请另存为 XLSX"))
}

/// Counts the bytes, since an archive's own word on its size may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (most, mut total) = (Limit::Unpacked.most() as u64, 0);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        total += io::copy(&mut part.take(most + 1 - total), &mut io::sink()).map_err(unreadable)?;
        Limit::Unpacked.check(total as usize)?;
    }
    Ok(())
}

fn read_sheets(file: &str, bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(unreadable)?;
    let listed = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let names: Vec<String> = listed.map(|sheet| sheet.name.clone()).collect();
    let mut sheets = Vec::new();
    for name in &names {
        let mut sheet = Sheet::new(if names.len() == 1 { file.to_owned() } else { format!("{file}#{name}") });
        sheet.name.clone_from(name);
        let mut filler = Filler { sheet, row: 0 };
        match &mut workbook {
            Sheets::Xlsx(xlsx) => filler.stream(xlsx, name)?,
            other => filler.copy(&other.worksheet_range(name).map_err(unreadable)?)?,
        }
        filler.sheet.end_row(filler.row as usize + 1);
        sheets.push(filler.sheet);
    }
    Ok(sheets)
}

/// Takes cells in reading order.
struct Filler {
    sheet: Sheet,
    row: u32,
}

impl Filler {
    fn stream(&mut self, xlsx: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<()> {
        let mut cells = xlsx.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            self.put(cell.get_position(), &cell.get_value().clone().into())?;
        }
        Ok(())
    }

    fn copy(&mut self, range: &calamine::Range<Data>) -> Result<()> {
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, data)| self.put((top + row as u32, left + column as u32), data))
    }

    fn put(&mut self, (row, column): (u32, u32), data: &Data) -> Result<()> {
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
            let error = Error::new(format!("a cell lies beyond column {WIDEST}, which is the limit"));
            return Err(error.in_chinese(format!("有单元格超出 {WIDEST} 列的上限")).at_line(row as usize + 1));
        }
        let blanks = (column as usize).checked_sub(self.sheet.open_cells());
        for _ in 0..blanks.ok_or_else(|| unreadable("its cells are out of order"))? {
            self.sheet.push_cell("", false);
        }
        self.sheet.push_cell(&text, matches!(data, Data::Int(_) | Data::Float(_)));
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
