//! Annual fees.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Doubt, Review, Source, is_default};
use crate::common::vocabulary::vocabulary;
use crate::quantity::{Percent, Period, Unit};

/// A fee that accrues daily at an annual rate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Fee {
    /// Made from the meaning.
    pub id: String,
    /// The rule in Chinese.
    #[serde(default)]
    pub reads: String,
    /// What it pays for.
    pub kind: FeeKind,
    /// The share class that bears it; absent where all do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub share_class: Option<String>,
    /// The annual rate.
    pub rate: Percent,
    /// What the rate is applied to; absent where the text is silent.
    #[serde(default, skip_serializing_if = "is_default")]
    pub base: Option<FeeBase>,
    /// What is cut from the base.
    #[serde(default, skip_serializing_if = "is_default")]
    pub excludes: Option<Excludes>,
    /// The days in a year; absent where the text is silent.
    #[serde(default, skip_serializing_if = "is_default")]
    pub day_count: Option<DayCount>,
    /// The last day for paying a month's fee, counted from the start of the next month.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pay_within: Option<Period>,
    /// It is paid by the quarter, so `pay_within` counts from the start of the next quarter.
    #[serde(default, skip_serializing_if = "is_default")]
    pub quarterly: bool,
    /// `6 months` or `1 year`, where it is paid so seldom. `pay_within` then counts from the start of the next one.
    #[serde(default, skip_serializing_if = "is_default")]
    pub paid_every: Option<Period>,
    /// The unparsed clauses that could change it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub doubts: Vec<Doubt>,
    /// What a person decided.
    #[serde(default, skip_serializing_if = "is_default")]
    pub review: Option<Review>,
    /// Every place that states it.
    #[serde(default)]
    pub sources: Vec<Source>,
}

impl Fee {
    /// The months that one payment is for.
    pub(crate) fn months_paid(&self) -> u16 {
        match self.paid_every {
            Some(Period { count, unit: Unit::Year }) => count.saturating_mul(12),
            Some(Period { count, .. }) => count,
            None if self.quarterly => 3,
            None => 1,
        }
    }
}

vocabulary! {
    /// What a fee pays for.
    pub enum FeeKind as "kind of fee" {
        Management = "management" "管理费",
        Custody = "custody" "托管费",
        SalesService = "sales_service" "销售服务费",
        IndexLicence = "index_licence" "指数使用许可费",
        OperationService = "operation_service" "运营服务费",
        Advisory = "advisory" "投资顾问费",
    }
}

vocabulary! {
    /// What a fee's rate is applied to.
    pub enum FeeBase as "base of a fee" {
        PreviousNav = "previous_nav" "前一日基金资产净值",
    }
}

vocabulary! {
    /// What is cut from a fee's base.
    pub enum Excludes as "exclusion" {
        OwnManagedFunds = "own_managed_funds" "本管理人管理的基金",
        OwnCustodiedFunds = "own_custodied_funds" "本托管人托管的基金",
        TargetEtf = "target_etf" "目标ETF",
    }
}

vocabulary! {
    /// What an annual rate is divided by.
    pub enum DayCount as "day count" {
        Actual = "actual" "当年天数",
        Fixed365 = "fixed_365" "365天",
        Fixed360 = "fixed_360" "360天",
    }
}
