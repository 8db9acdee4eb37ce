//! The supervision table (投资监督事项表), as an Excel workbook.

mod sheets;
mod write;

use super::Report;
use super::facts;
use crate::review::Progress;
use crate::{Error, Result};

/// A column's heading, and its width in digits.
type Column = (&'static str, u8);

/// One table of text, under a title.
struct Sheet {
    name: &'static str,
    columns: Vec<Column>,
    rows: Vec<Vec<Cell>>,
}

struct Cell {
    text: String,
    tone: Tone,
}

/// How a cell is coloured.
#[derive(Clone, Copy, PartialEq)]
enum Tone {
    Plain,
    Good,
    Doubtful,
    Bad,
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Cell { text: text.into(), tone: Tone::Plain }
    }
}

impl Report {
    /// The supervision table, as the bytes of an `.xlsx` file.
    pub fn workbook(&self) -> Result<Vec<u8>> {
        let progress = Progress::of(self.pack());
        let facts = facts::of_fund(self.pack(), self.evaluation.as_ref().map(|evaluation| &evaluation.portfolio));
        let mut about: Vec<String> = facts.iter().map(|fact| format!("{}：{}", fact.label, fact.value)).collect();
        about.push(format!("已审核：{} / {}", progress.reviewed, progress.items()));
        write::workbook(self.title(), &about.join("　"), &sheets::all(self)).map_err(|error| {
            Error::new(format!("the workbook could not be made: {error}"))
                .in_chinese(format!("无法生成工作簿：{error}"))
        })
    }
}
