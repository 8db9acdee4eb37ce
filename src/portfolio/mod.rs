//! A fund's holdings, trades and facts on one day, and the files that they come from.

mod builder;
mod calendar;
mod column;
mod facts;
mod file;
mod fill;
mod holding;
mod identity;
mod listing;
mod load;
#[cfg(feature = "cli")]
mod orders;
mod others;
mod rows;
#[cfg(feature = "cli")]
mod save;
mod securities;
#[cfg(feature = "cli")]
pub(crate) mod series;
mod spelling;
pub(crate) mod table;
mod totals;
mod valuation;
mod words;

use jiff::civil::Date;
use rust_decimal::Decimal;

pub use builder::PortfolioBuilder;
pub(crate) use column::{Column, Dated, Label, Number, Rated};
pub(crate) use facts::{FactKey, Facts, OpenPeriod};
pub(crate) use holding::{Holding, Trade};
#[cfg(feature = "cli")]
pub(crate) use load::FACTS_SHEET;
pub(crate) use load::{HOLDINGS_SHEET, Loader, Sources, TRADES_SHEET};
pub(crate) use others::{OTHER_HOLDINGS_SHEET, OTHERS_SHEET};
#[cfg(feature = "cli")]
pub(crate) use others::{OtherColumn, PORTFOLIO};

use crate::Error;
use crate::common::vocabulary::vocabulary;
use crate::pack::measure::Class;
use crate::pack::{Exempt, FundType};

/// A fund on one day: what it holds, what it traded, and the facts that its rules turn on.
#[derive(Clone, Debug, PartialEq)]
pub struct Portfolio {
    pub(crate) date: Date,
    pub(crate) facts: Facts,
    pub(crate) holdings: Vec<Holding>,
    /// `None` where no table was given, and so the day's trades are unknown.
    pub(crate) trades: Option<Vec<Trade>>,
    /// Proposed orders that `holdings` already show. They count as trades.
    pub(crate) orders: Vec<Trade>,
    /// `None` where the manager's other portfolios are unknown.
    pub(crate) others: Option<Vec<Other>>,
    /// Rows of the valuation tables that could not be read as holdings.
    pub(crate) left_out: Vec<LeftOut>,
    /// What was doubtful in the files, short of an error.
    pub(crate) warnings: Vec<Error>,
}

impl Portfolio {
    /// The day that it shows.
    pub fn date(&self) -> Date {
        self.date
    }

    /// What was doubtful in the files, short of an error: a row that was passed over, a total that does not add up.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// Holdings alone: no fact, trade or other portfolio is known.
    pub(crate) fn new(date: Date, holdings: Vec<Holding>) -> Self {
        let facts = Facts::default();
        Portfolio {
            date,
            facts,
            holdings,
            trades: None,
            orders: Vec::new(),
            others: None,
            left_out: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

/// Part of a valuation table that counts in the totals, and as no holding of its own class.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LeftOut {
    pub name: String,
    /// What it may be.
    pub classes: Vec<Class>,
    /// Its value; `None` for a contract, whose size may be any.
    pub value: Option<Decimal>,
    /// Whether it is another portfolio's, and not the fund's own.
    pub is_of_other: bool,
}

/// Another portfolio of the same manager.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Other {
    /// What verdicts call it.
    pub name: String,
    pub kind: OtherKind,
    pub fund_type: Option<FundType>,
    pub same_custodian: Option<bool>,
    pub exempt: Vec<Exempt>,
    pub holdings: Vec<Holding>,
    pub trades: Option<Vec<Trade>>,
}

vocabulary! {
    /// What another portfolio of the manager is.
    pub(crate) enum OtherKind as "kind of portfolio" {
        OpenEndedFund = "open_ended_fund" "开放式基金",
        ClosedFund = "closed_fund" "封闭式基金",
        Account = "account" "专户",
        PrivateFund = "private_fund" "私募基金或集合计划",
        /// Own money, or a portfolio that is advised, or that another manager under the same controller runs.
        Affiliate = "affiliate" "同一实际控制人的其他账户",
    }
}
