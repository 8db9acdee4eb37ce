//! A fund's holdings, trades and facts on one day, and the files that they come from.

mod column;
mod holding;

use std::collections::BTreeMap;

use jiff::civil::Date;
use rust_decimal::Decimal;

pub(crate) use column::{Column, Dated, Label, Number, Rated};
pub(crate) use holding::{Holding, Trade};

use crate::Error;
use crate::pack::measure::Share;
use crate::pack::{Exempt, FundType};
use crate::quantity::Percent;
use crate::vocabulary::vocabulary;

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
    /// What was doubtful in the files, short of an error.
    pub(crate) warnings: Vec<Error>,
}

impl Portfolio {
    /// Holdings alone: no fact, trade or other portfolio is known.
    pub(crate) fn new(date: Date, holdings: Vec<Holding>) -> Self {
        let facts = Facts::default();
        Portfolio { date, facts, holdings, trades: None, orders: Vec::new(), others: None, warnings: Vec::new() }
    }
}

/// What no table of holdings shows. `None` is unknown.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Facts {
    pub effective_date: Option<Date>,
    pub previous_nav: Option<Decimal>,
    pub futures_margin: Option<Decimal>,
    pub average_nav_6m: Option<Decimal>,
    pub shadow_nav: Option<Decimal>,
    pub open_period: Option<bool>,
    pub open_periods: Option<Vec<OpenPeriod>>,
    pub large_redemption: Option<bool>,
    pub shares: BTreeMap<Share, Percent>,
    /// The kinds of exempt portfolio that the fund is.
    pub exempt: Vec<Exempt>,
}

/// The first and last day on which a periodic-open fund is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OpenPeriod {
    pub from: Date,
    pub to: Date,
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
    }
}
