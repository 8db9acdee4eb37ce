//! What the zip file of a workbook says that its reader does not pass on.

use std::io::{Cursor, Read};

use memchr::memmem;
use quick_xml::events::{BytesStart, Event};

use super::merges::Place;
use crate::read::Limit;
use crate::{Error, Result};

pub(super) fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::damaged(format!(
        "this is no workbook, or it is damaged or needs a password ({cause}); save it again as XLSX"
    ))
    .in_chinese(format!("不是工作簿，或已损坏、设有密码（{cause}）；请另存为 XLSX"))
}

#[derive(Default)]
pub(super) struct Package {
    /// These two spare most workbooks a second and a third reading of each sheet.
    pub may_have_merges: bool,
    pub may_have_formulas: bool,
    /// Scripts ask for this, and store a 0 for each result.
    pub asks_for_recalculation: bool,
    /// The merged ranges of each sheet of an OpenDocument file, in order.
    pub open_document_merges: Vec<Vec<[Place; 2]>>,
}

impl Package {
    /// Counts the bytes against the limit too, since an archive's own word on its size may be false.
    pub fn survey(bytes: &[u8]) -> Result<Self> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        let (mut package, mut content, mut total) = (Package::default(), Vec::new(), 0);
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(unreadable)?;
            content.clear();
            let room = Limit::Unpacked.most() + 1 - total;
            total += part.take(room as u64).read_to_end(&mut content).map_err(unreadable)?;
            Limit::Unpacked.check(total)?;
            package.note(&content);
        }
        Ok(package)
    }

    fn note(&mut self, part: &[u8]) {
        let has = |marks: &[&str]| marks.iter().any(|mark| memmem::find(part, mark.as_bytes()).is_some());
        self.may_have_merges |= has(&["mergeCell"]);
        self.may_have_formulas |= has(&["<f>", "<f ", "<f/", ":f>", ":f ", ":f/"]);
        if let Some(at) = memmem::find(part, b"fullCalcOnLoad=") {
            self.asks_for_recalculation |= matches!(part[at..].get("fullCalcOnLoad='".len()), Some(b'1' | b't'));
        }
        if has(&["covered-table-cell"]) && has(&["office:spreadsheet"]) {
            self.open_document_merges = open_document_merges(&String::from_utf8_lossy(part));
        }
    }
}

fn open_document_merges(xml: &str) -> Vec<Vec<[Place; 2]>> {
    let count = |tag: &BytesStart, name: &str| {
        let value = tag.attributes().flatten().find(|it| it.key.local_name().into_inner() == name);
        value.and_then(|it| it.value.parse::<u32>().ok()).map_or(1, |count| count.max(1) as usize)
    };
    let mut reader = quick_xml::Reader::from_str(xml);
    let mut sheets: Vec<Vec<[Place; 2]>> = Vec::new();
    let (mut row, mut next_row, mut column) = (1_usize, 1_usize, 0_usize);
    loop {
        let tag = match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => tag,
            Ok(Event::Eof) | Err(_) => return sheets,
            Ok(_) => continue,
        };
        match tag.local_name().into_inner() {
            "table" => {
                sheets.push(Vec::new());
                next_row = 1;
            }
            "table-row" => (row, next_row, column) = (next_row, next_row + count(&tag, "number-rows-repeated"), 0),
            "table-cell" | "covered-table-cell" => {
                let last =
                    (row + count(&tag, "number-rows-spanned") - 1, column + count(&tag, "number-columns-spanned") - 1);
                if let Some(ranges) = sheets.last_mut().filter(|_| last != (row, column)) {
                    ranges.push([(row, column), last]);
                }
                column += count(&tag, "number-columns-repeated");
            }
            _ => {}
        }
    }
}
