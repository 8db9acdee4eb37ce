//! Rows that cannot stand together: one security under two issuers, or two funds in one table.

use std::collections::HashMap;

use super::securities::{Family, may_trade_on};
use super::spelling::{name_key, split_code};
use super::table::{Record, Table, simplified};
use super::{Holding, Label};
use crate::{Error, Result};

/// A row as it stands in its table, and as it was read.
pub(super) type Read<'a, K> = (Record<'a, K>, &'a Holding);

/// Two rows that give one security different issuers or originators, and so would split a group in two.
pub(super) struct Clash<'a> {
    label: Label,
    /// Each with its index.
    rows: [(usize, &'a Holding); 2],
}

impl<'a> Clash<'a> {
    pub fn among(rows: impl Iterator<Item = &'a Holding> + Clone) -> Option<Self> {
        [Label::Issuer, Label::Originator].into_iter().find_map(|label| Clash::over(label, rows.clone()))
    }

    fn over(label: Label, rows: impl Iterator<Item = &'a Holding>) -> Option<Self> {
        let is_named =
            |row: &Holding| row.class.is_security() && row.label(Label::Code).and(row.label(label)).is_some();
        let mut by_code: HashMap<&str, Vec<(usize, &Holding)>> = HashMap::new();
        for (index, row) in rows.enumerate().filter(|(_, row)| is_named(row)) {
            let earlier = by_code.entry(split_code(&row[Label::Code]).0).or_default();
            match earlier.iter().find(|(_, other)| is_one_security(row, other)) {
                None => earlier.push((index, row)),
                Some((_, other)) if other[label] == row[label] || name_key(&other[label]) == name_key(&row[label]) => {}
                Some(first) => return Some(Clash { label, rows: [*first, (index, row)] }),
            }
        }
        None
    }

    /// `places` say where each row is, in English and in Chinese.
    pub fn error(&self, places: [[&str; 2]; 2]) -> Error {
        let (label, code) = (self.label, &self.rows[1].1[Label::Code]);
        let [first, second] = self.rows.map(|(_, row)| &row[label]);
        let [[there, there_zh], [here, here_zh]] = places;
        Error::new(format!(
            "`{code}` has the {label} `{first}` {there} and `{second}` {here}; use one name or, if they are two \
             securities, add each code's market"
        ))
        .in_chinese(format!(
            "“{code}”的{}{there_zh}为“{first}”，{here_zh}为“{second}”；请统一名称，如确为两只证券，请在代码后注明市场",
            label.chinese()
        ))
    }
}

/// Given that their codes agree but for the market.
fn is_one_security(one: &Holding, other: &Holding) -> bool {
    Family::of(one.class) == Family::of(other.class)
        && may_trade_on(one, split_code(&other[Label::Code]).1)
        && one.market.zip(other.market).is_none_or(|(one, other)| one == other)
}

/// Fails unless the rows are of one fund, and agree on each security.
pub(super) fn check<K: Copy + Eq>(table: &Table<K>, rows: &[Read<K>]) -> Result<()> {
    one_fund(table, rows)?;
    let Some(clash) = Clash::among(rows.iter().map(|(_, row)| *row)) else { return Ok(()) };
    let [first, second] = clash.rows.map(|(index, _)| rows[index].0.line);
    let there = [format!("on line {}", first.number), format!("在第 {} 行", first.number)];
    Err(second.place(clash.error([[&there[0], &there[1]], ["on this one", "在此行"]])))
}

/// Headers that can only say whose row it is.
const OWNERS: [&str; 11] = [
    "组合",
    "组合代码",
    "组合编号",
    "组合名称",
    "账套",
    "账套号",
    "账套编号",
    "账套名称",
    "portfolio",
    "portfoliocode",
    "portfolioname",
];
/// Headers that may instead give the code or the name of a fund that is held.
const CODES: [&str; 6] = ["基金代码", "基金编号", "产品代码", "产品编号", "fundcode", "fundid"];
const NAMES: [&str; 8] = ["基金名称", "基金简称", "基金", "产品名称", "产品简称", "产品", "fundname", "fund"];

fn one_fund<K: Copy + Eq>(table: &Table<K>, rows: &[Read<K>]) -> Result<()> {
    for field in &table.fields {
        let filled = || rows.iter().filter_map(|(record, row)| Some((record.at(field).code()?, *record, *row)));
        let values = || filled().map(|(value, _, row)| (value, row));
        let is_owner = |label| field.key.is_none() && names_no_holding(values(), label) || spans_the_books(values());
        let names_owner = match simplified(field.header).as_str() {
            header if CODES.contains(&header) => is_owner(Label::Code),
            header if NAMES.contains(&header) => is_owner(Label::Name),
            header => OWNERS.contains(&header),
        };
        let Some((first, earlier, _)) = names_owner.then(|| filled().next()).flatten() else { continue };
        if let Some((second, record, _)) = filled().find(|(value, ..)| *value != first) {
            let line = earlier.line.number;
            let error = Error::new(format!(
                "this row is of the fund `{second}`, and line {line} of `{first}`; give one fund a table"
            ));
            let chinese = format!("此行属于基金“{second}”，而第 {line} 行属于“{first}”；一张表只能有一只基金的数据");
            return Err(record.at(field).place(error.in_chinese(chinese)));
        }
    }
    Ok(())
}

/// Whether a value stands on a stock or a bond that goes by another code or name.
fn names_no_holding<'a>(mut values: impl Iterator<Item = (&'a str, &'a Holding)>, label: Label) -> bool {
    values.any(|(value, row)| {
        matches!(Family::of(row.class), Family::Stock | Family::Debt)
            && row.label(label).is_some_and(|own| own != value)
    })
}

/// Whether one value stands both on a security and on a balance such as cash.
fn spans_the_books<'a>(mut values: impl Iterator<Item = (&'a str, &'a Holding)>) -> bool {
    // A held fund's dividend receivable may well carry its code.
    let is_telling = |row: &Holding| row.class.is_security() || row.class.is_cash_like() || row.class.is_loan();
    let mut on_security = HashMap::new();
    values.any(|(value, row)| {
        let is_security = row.class.is_security();
        is_telling(row) && *on_security.entry(value).or_insert(is_security) != is_security
    })
}
