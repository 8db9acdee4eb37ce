//! Excel workbooks in Chinese, set up to be printed on A4 and signed.

#[cfg(feature = "cli")]
mod breaches;
#[cfg(feature = "cli")]
mod changes;
#[cfg(feature = "cli")]
mod operations;
mod supervision;
mod write;

#[cfg(feature = "cli")]
pub(crate) use breaches::breaches;
#[cfg(feature = "cli")]
pub(crate) use changes::changes;
#[cfg(feature = "server")]
pub(crate) use changes::contrasts;
#[cfg(feature = "cli")]
pub(crate) use operations::{accruals, disposals, rulings};

use rust_decimal::Decimal;

use super::facts;
use crate::evaluate::Totals;
use crate::{Error, Pack, Result};

/// Sheets under one title.
pub(crate) struct Book {
    pub title: String,
    /// The line under the title.
    pub about: String,
    pub sheets: Vec<Sheet>,
}

/// One table.
#[derive(Default)]
pub(crate) struct Sheet {
    pub name: &'static str,
    /// Each heading, and its width in digits. Up to 140 in all print across A4 at full size.
    pub columns: Vec<(String, u8)>,
    pub rows: Vec<Vec<Cell>>,
    /// Lines under the table.
    pub notes: Vec<String>,
    /// It ends with boxes to sign in.
    pub is_signed: bool,
}

pub(crate) struct Cell {
    value: Value,
    tone: Tone,
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the supervision table is all text"))]
enum Value {
    Text(String),
    Count(i64),
    Yuan(Decimal),
}

/// How a cell is coloured.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    Plain,
    Good,
    Doubtful,
    Bad,
}

impl Book {
    /// A workbook about one fund.
    fn of(pack: &Pack, about: String, sheets: Vec<Sheet>) -> Book {
        Book { title: pack.fund.name.clone().unwrap_or_else(|| pack.document.file.clone()), about, sheets }
    }

    /// The bytes of an `.xlsx` file.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        write::workbook(self).map_err(|error| {
            Error::of(crate::ErrorKind::Internal, format!("the workbook could not be made: {error}"))
                .in_chinese(format!("无法生成工作簿：{error}"))
        })
    }
}

impl Sheet {
    pub fn new(name: &'static str, columns: &[(&str, u8)], rows: impl IntoIterator<Item = Vec<Cell>>) -> Sheet {
        let columns = columns.iter().map(|(heading, width)| ((*heading).to_owned(), *width)).collect();
        Sheet { name, columns, rows: rows.into_iter().collect(), ..Sheet::default() }
    }

    fn signed(self) -> Sheet {
        Sheet { is_signed: true, ..self }
    }
}

impl Cell {
    #[cfg(feature = "cli")]
    pub fn count(count: impl TryInto<i64>) -> Cell {
        count.try_into().map_or("".into(), |count| Cell { value: Value::Count(count), tone: Tone::Plain })
    }

    /// An amount that Excel can add up, or the word for one that is not known.
    #[cfg(feature = "cli")]
    fn yuan(amount: Option<Decimal>) -> Cell {
        amount.map_or(Cell::from("未知").toned(Tone::Doubtful), |yuan| Cell {
            value: Value::Yuan(yuan),
            tone: Tone::Plain,
        })
    }

    pub fn toned(self, tone: Tone) -> Cell {
        Cell { tone, ..self }
    }
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Cell { value: Value::Text(text.into()), tone: Tone::Plain }
    }
}

/// The fund's parties and its document, on one line.
fn about_fund(pack: &Pack, judged: Option<&Totals>) -> String {
    let facts = facts::of_fund(pack, judged);
    facts.iter().map(|fact| format!("{}：{}", fact.label, fact.value)).collect::<Vec<_>>().join("　")
}

/// Those that are not empty, one under the other.
fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

fn or_blank<T, S: Into<String>>(value: Option<T>, words: impl FnOnce(T) -> S) -> String {
    value.map(|value| words(value).into()).unwrap_or_default()
}
