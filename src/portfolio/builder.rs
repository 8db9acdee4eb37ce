//! A portfolio from tables that are in memory. They are read as the sheets of a workbook are.

use jiff::civil::Date;

use super::load::SECURITIES_SHEET;
use super::table::{Book, Sheet, simplified};
use super::{FactKey, HOLDINGS_SHEET, Loader, OTHER_HOLDINGS_SHEET, OTHERS_SHEET, Portfolio, Sources, TRADES_SHEET};
use crate::{Error, Result};

const TABLES: [&[&str]; 5] = [HOLDINGS_SHEET, TRADES_SHEET, SECURITIES_SHEET, OTHERS_SHEET, OTHER_HOLDINGS_SHEET];

/// Gathers the tables and facts of a [`Portfolio`]. See [`Portfolio::builder`].
#[derive(Debug)]
#[must_use]
pub struct PortfolioBuilder {
    sources: Sources,
    sheets: Vec<Sheet>,
    /// The first, which is kept for [`PortfolioBuilder::build`].
    error: Option<Error>,
}

impl Portfolio {
    /// Starts a portfolio of one day, from data that is in memory.
    ///
    /// Columns, cells and facts are spelled as in files, and are checked as strictly. What is not given is unknown,
    /// and so is any verdict that turns on it.
    ///
    /// ```
    /// use tuoguan::evaluate::{Portfolio, Status, evaluate};
    ///
    /// let portfolio = Portfolio::builder("2026-06-30".parse()?)
    ///     .table("holdings", ["code", "class", "market_value", "issuer"], [
    ///         ["600101", "common_stock", "12000000.00", "甲能源"],
    ///         ["CASH", "demand_deposit", "88000000.00", "示例银行"],
    ///     ])
    ///     .fact("effective_date", "2024-03-01")
    ///     .build()?;
    ///
    /// let evaluation = evaluate(&tuoguan::Pack::open("docs/examples/portfolios/pack.yaml")?, &portfolio);
    /// let breach = evaluation.with_status(Status::Breach).next().unwrap();
    /// assert_eq!((breach.rule.as_str(), breach.value.unwrap().to_string()), ("single-issuer", "12.0000%".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn builder(date: Date) -> PortfolioBuilder {
        let sources = Sources { facts: vec![(FactKey::Date, date.to_string())], ..Sources::default() };
        PortfolioBuilder { sources, sheets: Vec::new(), error: None }
    }
}

impl PortfolioBuilder {
    /// Adds the table `holdings`, which every portfolio needs, or `trades`, `securities`, `others` or
    /// `other holdings`. A table of `trades` with no rows says that the fund did not trade.
    ///
    /// Each row has a cell for each column. An error names the table as its file, and the row, from 1, as its line.
    pub fn table(
        mut self,
        name: &str,
        columns: impl IntoIterator<Item = impl AsRef<str>>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>,
    ) -> Self {
        match self.name_for(name).and_then(|name| Sheet::of_rows(name, columns, rows)) {
            Ok(sheet) => self.sheets.push(sheet),
            Err(error) => self.error = self.error.or(Some(error)),
        }
        self
    }

    /// States a fact of the day, such as `previous_nav`. Keys and values are spelled as in a portfolio's YAML file.
    pub fn fact(mut self, key: &str, value: &str) -> Self {
        match key.parse() {
            Ok(key) => self.sources.facts.push((key, value.to_owned())),
            Err(error) => self.error = self.error.or(Some(error)),
        }
        self
    }

    /// States that the manager has no other portfolio.
    pub fn no_others(mut self) -> Self {
        self.sources.no_others = true;
        self
    }

    /// Reads what was given, and fails on the first thing that is wrong.
    pub fn build(self) -> Result<Portfolio> {
        self.error.map_or(Ok(()), Err)?;
        if !self.sheets.iter().any(|sheet| sheet.is_named(HOLDINGS_SHEET)) {
            return Err(Error::new("the table `holdings` was not given").in_chinese("未提供持仓表（holdings）"));
        }
        if self.sources.no_others && self.sheets.iter().any(|sheet| sheet.is_named(OTHERS_SHEET)) {
            let error = Error::new("the table `others` was given, and so was `no_others`");
            return Err(error.in_chinese("既提供了其他组合（others），又声明没有其他组合（no_others）"));
        }
        Loader::new(&self.sources).workbook(Book::of_sheets(HOLDINGS_SHEET[0], self.sheets))
    }

    /// The English name of a table that is not yet there.
    fn name_for(&self, given: &str) -> Result<&'static str> {
        let Some(names) = TABLES.into_iter().find(|names| names.contains(&simplified(given).as_str())) else {
            let known = TABLES.map(|names| names[0]).join(", ");
            let error = Error::new(format!("`{given}` is not a table of a portfolio; expected one of {known}"));
            return Err(error.in_chinese(format!("无法识别表名“{given}”，应为以下之一：{known}")));
        };
        if self.sheets.iter().any(|sheet| sheet.is_named(names)) {
            let error = Error::new(format!("the table `{given}` was given twice"));
            return Err(error.in_chinese(format!("“{given}”表重复")));
        }
        Ok(names[0])
    }
}
