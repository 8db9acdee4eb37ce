//! The manager's other portfolios, on two sheets of the fund's workbook.

use super::OtherKind;
use super::file::OtherEntry;
use super::table::{Book, Cell, Heading, Record, simplified};
use crate::common::vocabulary::vocabulary;
use crate::pack::FundType;
use crate::{Error, Result};

/// The names of the sheets: English, Chinese, then others.
pub(crate) const OTHERS_SHEET: &[&str] = &["others", "其他组合"];
pub(crate) const OTHER_HOLDINGS_SHEET: &[&str] = &["other holdings", "其他组合持仓", "otherholdings"];
/// The header of the column that names a portfolio, on both.
pub(crate) const PORTFOLIO: &[&str] = &["portfolio", "组合名称", "组合"];

vocabulary! {
    /// A column of the list of portfolios.
    pub(crate) enum OtherColumn as "column" {
        Name = "portfolio" "组合名称",
        Kind = "kind" "组合类别",
        SameCustodian = "same_custodian" "由本托管人托管",
        Type = "type" "基金类型",
        IndexReplicating = "index_replicating" "完全按指数构成比例投资",
        Feeder = "feeder" "ETF联接基金",
        SpecialPortfolio = "special_portfolio" "特殊投资组合",
    }
}

/// The listed portfolios. `None` where the list is blank, which does not say that there are none.
pub(super) fn listed(list: Option<&Book>, holdings: Option<&Book>) -> Result<Option<Vec<OtherEntry>>> {
    let entries = list.map(entries).transpose()?.flatten();
    let Some(holdings) = holdings else {
        let lacking = list.filter(|_| entries.as_ref().is_some_and(|entries| !entries.is_empty()));
        return lacking.map_or(Ok(entries), |list| {
            let [english, chinese] = [OTHER_HOLDINGS_SHEET[0], OTHER_HOLDINGS_SHEET[1]];
            let error = Error::new(format!("there is no sheet `{english}` with what these portfolios hold"));
            Err(error.in_chinese(format!("缺少记录这些组合持仓的工作表“{chinese}”")).in_file(&list.file))
        });
    };
    let table = holdings.table(&[Heading::required((), PORTFOLIO)])?;
    for record in table.records() {
        let record = record?;
        let cell = record.cell(());
        let is_listed = entries.iter().flatten().any(|entry| entry.name.as_deref() == Some(cell.raw()));
        if !is_listed && !record.is_total() {
            let (name, [english, chinese]) =
                (cell.text().ok_or_else(|| cell.blank())?, [OTHERS_SHEET[0], OTHERS_SHEET[1]]);
            let error = Error::new(format!("the sheet `{english}` does not list `{name}`"));
            return Err(cell.place(error.in_chinese(format!("工作表“{chinese}”中没有“{name}”"))));
        }
    }
    Ok(entries)
}

fn entries(list: &Book) -> Result<Option<Vec<OtherEntry>>> {
    let heading = |&column: &OtherColumn| match column {
        OtherColumn::Name => Heading::required(column, PORTFOLIO),
        OtherColumn::Kind => Heading::required(column, &[column.name(), column.chinese()]),
        _ => Heading::optional(column, &[column.name(), column.chinese()]),
    };
    let table = list.table(&OtherColumn::ALL.iter().map(heading).collect::<Vec<_>>())?;
    let mut entries: Option<Vec<OtherEntry>> = None;
    for record in table.records() {
        let (record, entries) = (record?, entries.get_or_insert_default());
        let name = record.cell(OtherColumn::Name);
        if entries.iter().any(|entry| entry.name.as_deref() == Some(name.raw())) {
            let error = Error::new(format!("`{}` is listed twice", name.raw()));
            return Err(name.place(error.in_chinese(format!("“{}”出现两次", name.raw()))));
        }
        if !["none", "无"].contains(&simplified(name.raw()).as_str()) {
            entries.push(entry(record)?);
        }
    }
    Ok(entries)
}

fn entry(record: Record<OtherColumn>) -> Result<OtherEntry> {
    let [name, kind] = [OtherColumn::Name, OtherColumn::Kind].map(|column| record.cell(column));
    let is = |column| record.cell(column).flag().map(|flag| flag == Some(true));
    Ok(OtherEntry {
        name: Some(name.text().ok_or_else(|| name.blank())?.to_owned()),
        holdings: Default::default(),
        trades: None,
        kind: one_of(kind, OtherKind::ALL, |kind| [kind.name(), kind.chinese()])?.ok_or_else(|| kind.blank())?,
        fund_type: one_of(record.cell(OtherColumn::Type), FundType::ALL, |kind| [kind.name(), kind.chinese()])?,
        same_custodian: record.cell(OtherColumn::SameCustodian).flag()?,
        index_replicating: is(OtherColumn::IndexReplicating)?,
        feeder: is(OtherColumn::Feeder)?,
        special_portfolio: is(OtherColumn::SpecialPortfolio)?,
    })
}

fn one_of<T: Copy>(cell: Cell, all: &[T], names: fn(T) -> [&'static str; 2]) -> Result<Option<T>> {
    let listed = |lang: usize, between| all.iter().map(|word| names(*word)[lang]).collect::<Vec<_>>().join(between);
    cell.parse([&format!("one of {}", listed(0, ", ")), &format!("{}之一", listed(1, "、"))], |text| {
        all.iter().copied().find(|word| names(*word).map(simplified).contains(&simplified(text)))
    })
}
