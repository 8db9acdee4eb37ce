//! The table in which a user gives the class and market of accounts.

use std::collections::HashMap;

use crate::Result;
use crate::pack::measure::{Class, Market};
use crate::portfolio::rows::unknown_class;
use crate::portfolio::table::{Book, Heading};
use crate::portfolio::{Column, words};

/// The user's word on accounts. Each entry holds for the accounts under it.
#[derive(Debug, Default)]
pub(crate) struct Accounts(HashMap<String, (Option<Class>, Option<Market>)>);

impl Accounts {
    pub fn read(book: &Book) -> Result<Self> {
        let described = |column| Heading::optional(Some(column), &words::column_names(column));
        let account = Heading::required(None, &["account", "科目代码", "科目", "code"]);
        let table = book.table(&[account, described(Column::Class), described(Column::Market)])?;
        let mut accounts = HashMap::new();
        for record in table.records() {
            let record = record?;
            let [account, class, market] =
                [None, Some(Column::Class), Some(Column::Market)].map(|key| record.cell(key));
            let class = class.text().map(|text| words::class(text).ok_or_else(|| class.place(unknown_class(text))));
            let meaning = (class.transpose()?, market.parse(words::A_MARKET, words::market)?);
            accounts.insert(account.text().ok_or_else(|| account.blank())?.replace('.', ""), meaning);
        }
        Ok(Accounts(accounts))
    }

    /// The entries that hold for an account, the nearest first.
    fn entries(&self, code: &str) -> impl Iterator<Item = &(Option<Class>, Option<Market>)> {
        let code = if self.0.is_empty() { String::new() } else { code.replace('.', "") };
        (1..=code.len()).rev().filter_map(move |end| self.0.get(code.get(..end)?))
    }

    pub(super) fn class(&self, code: &str) -> Option<Class> {
        self.entries(code).find_map(|(class, _)| *class)
    }

    pub(super) fn market(&self, code: &str) -> Option<Market> {
        self.entries(code).find_map(|(_, market)| *market)
    }
}
