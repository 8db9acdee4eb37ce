//! Reads one cell into its place in a row.

use rust_decimal::Decimal;

use super::table::{Cell, simplified};
use super::{Column, Holding, Label, Number, words};
use crate::quantity::Rating;
use crate::{Error, Result};

/// In a column where a blank means something, this says that the answer is not known.
pub(super) const UNKNOWN: [&str; 3] = ["unknown", "未知", "?"];

/// What a look-up gives in place of a name when it finds a blank or nothing.
const NOT_FOUND: [&str; 9] = ["0", "0.0", "0.00", "false", "none", "nan", "未找到", "查无", "notfound"];

pub(super) fn fill(holding: &mut Holding, column: Column, cell: Cell) -> Result<()> {
    if UNKNOWN.contains(&cell.raw()) {
        return Ok(());
    }
    match column {
        Column::Label(label) => {
            // A failed look-up would otherwise gather its rows under one issuer, and away from their own.
            let name =
                cell.parse(["a name or a code", "名称或代码"], |text| Some(text).filter(|text| !is_error(text)))?;
            let is_found =
                |name: &&str| label == Label::Code || name.len() > 9 || !NOT_FOUND.contains(&simplified(name).as_str());
            holding[label] = name.filter(is_found).unwrap_or_default().to_owned();
            if label == Label::Code {
                holding[label].truncate(cell.code().map_or(0, str::len));
            }
        }
        Column::Number(number) => holding[number] = figure(number, cell)?,
        Column::Date(dated) => holding[dated] = cell.date()?,
        Column::Rating(_) if ["NR", "无评级", "未评级"].contains(&cell.raw()) => {}
        Column::Rating(rated) => {
            holding[rated] = cell.parse(["a rating such as AA+ or A-1", "信用评级（如 AA+、A-1）"], rating)?
        }
        Column::Flag(flag) => holding[flag] = cell.flag()?,
        Column::Market => holding.market = cell.parse(words::A_MARKET, words::market)?,
        Column::Class | Column::MarketValue | Column::Action | Column::Amount | Column::Side => {}
    }
    Ok(())
}

/// `#N/A`, `#REF!`, `#NAME?` and the like, and LibreOffice's `Err:502`.
fn is_error(text: &str) -> bool {
    text.starts_with('#') && (text.ends_with(['!', '?']) || text.starts_with("#N/A")) || text.starts_with("Err:")
}

fn figure(number: Number, cell: Cell) -> Result<Option<Decimal>> {
    let cell = if number.is_of_position() { cell } else { cell.shared() };
    let figure = if number.is_money() { cell.money()? } else { cell.decimal()? };
    if !number.is_signed() && figure.is_some_and(|figure| figure < Decimal::ZERO) {
        return Err(cell.place(Error::new("this figure cannot be negative").in_chinese("此数不能为负数")));
    }
    Ok(figure)
}

/// Also `aa+`, `AA＋`, and the `AAAsf` of structured finance.
fn rating(text: &str) -> Option<Rating> {
    Rating::named(text).or_else(|| {
        let folded = crate::fold::fold(text).to_ascii_uppercase();
        Rating::named(folded.trim_end_matches("(SF)").trim_end_matches("SF").trim_end_matches('级'))
    })
}
