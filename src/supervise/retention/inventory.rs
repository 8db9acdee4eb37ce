//! A list of the records that are kept.

use jiff::civil::Date;

use crate::Result;
use crate::pack::{KeepFrom, Records};
use crate::portfolio::table::{Book, Heading, Record, data_rows};
use crate::supervise::words::RECORDS;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Id,
    Records,
    Start(Option<KeepFrom>),
}

/// The days from which a period may run.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Starts {
    /// The day the record was made or closed.
    pub made: Option<Date>,
    pub contract_end: Option<Date>,
    pub liquidation_end: Option<Date>,
    pub account_closure: Option<Date>,
}

impl Starts {
    pub(super) fn of(self, from: Option<KeepFrom>) -> Option<Date> {
        match from {
            None => self.made,
            Some(KeepFrom::ContractEnd) => self.contract_end,
            Some(KeepFrom::LiquidationEnd) => self.liquidation_end,
            Some(KeepFrom::AccountClosure | KeepFrom::RelationshipEnd) => self.account_closure,
        }
    }
}

/// One record, or a kind of record.
#[derive(Debug)]
pub(crate) struct Item {
    pub id: Option<String>,
    pub records: Records,
    pub starts: Starts,
}

/// `given` stands in for the dates that a row leaves blank.
pub(crate) fn read(book: &Book, given: Starts) -> Result<Vec<Item>> {
    let table = book.table(&[
        Heading::optional(Key::Id, &["id", "档案编号", "编号", "name", "名称", "序号"]),
        Heading::required(Key::Records, &["records", "档案类别", "档案类型", "类别", "kind"]),
        Heading::optional(Key::Start(None), &["date", "形成日期", "归档日期", "日期"]),
        Heading::optional(
            Key::Start(Some(KeepFrom::ContractEnd)),
            &["contract_end", "基金合同终止日", "合同终止日", "合同终止日期"],
        ),
        Heading::optional(Key::Start(Some(KeepFrom::LiquidationEnd)), &["liquidation_end", "清算结束日", "清算终止日"]),
        Heading::optional(Key::Start(Some(KeepFrom::AccountClosure)), &["account_closure", "销户日期", "销户日"]),
    ])?;
    let item = |record: Record<Key>| {
        let start = |from| record.cell(Key::Start(from)).date().map(|date| date.or(given.of(from)));
        Ok(Item {
            id: Some(record.cell(Key::Id).text().map_or_else(|| format!("#{}", record.line.number), str::to_owned)),
            records: RECORDS.read(record.cell(Key::Records))?.ok_or_else(|| record.cell(Key::Records).blank())?,
            starts: Starts {
                made: start(None)?,
                contract_end: start(Some(KeepFrom::ContractEnd))?,
                liquidation_end: start(Some(KeepFrom::LiquidationEnd))?,
                account_closure: start(Some(KeepFrom::AccountClosure))?,
            },
        })
    };
    data_rows(&table, book)?.into_iter().map(item).collect()
}
