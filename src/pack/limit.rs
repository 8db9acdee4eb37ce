//! Investment limits and prohibitions.

use std::fmt;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Condition, Doubt, Measure, Review, Selector, Source, is_default};
use crate::Error;
use crate::common::vocabulary::{as_string, vocabulary};
use crate::quantity::{Bound, Period};

/// A bound on something that the fund holds or trades.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Limit {
    /// Made from the meaning, so that it survives renumbering.
    pub id: String,
    /// The rule in Chinese, written from the rule and never from the quote.
    #[serde(default)]
    pub reads: String,
    /// What is measured.
    pub measure: Measure,
    /// What the rows are grouped by; absent for a total.
    #[serde(default, skip_serializing_if = "is_default")]
    pub per: Option<Per>,
    /// Whose holdings count.
    #[serde(default, skip_serializing_if = "is_default")]
    pub holder: Holder,
    /// Only those of the manager's portfolios that this custodian keeps.
    #[serde(default, skip_serializing_if = "is_default")]
    pub same_custodian: bool,
    /// Kinds of portfolio whose holdings do not count.
    #[serde(default, skip_serializing_if = "is_default")]
    pub exempt: Vec<Exempt>,
    /// What a percentage is of.
    #[serde(default, skip_serializing_if = "is_default")]
    pub base: Option<Measure>,
    /// The floor.
    #[serde(default, skip_serializing_if = "is_default")]
    pub min: Option<Bound>,
    /// The floor itself is a breach.
    #[serde(default, skip_serializing_if = "is_default")]
    pub min_exclusive: bool,
    /// The cap.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max: Option<Bound>,
    /// The cap itself is a breach.
    #[serde(default, skip_serializing_if = "is_default")]
    pub max_exclusive: bool,
    /// When it applies; absent where it always does.
    #[serde(default, skip_serializing_if = "is_default")]
    pub when: Option<Condition>,
    /// The time allowed to mend a passive breach; absent where the text is silent.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cure: Option<Cure>,
    /// When the cure period starts, if not on the day of the breach.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cure_from: Option<CureFrom>,
    /// While in breach, the fund may not add to these holdings.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bars_new_purchases: bool,
    /// The line of a private fund or a plan that this threshold is.
    #[serde(default, skip_serializing_if = "is_default")]
    pub line: Option<Line>,
    /// The manager watches it alone: the text says that the custodian does not.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unsupervised: bool,
    /// It binds from the fund's first day: the text's build-up period is for other limits.
    #[serde(default, skip_serializing_if = "is_default")]
    pub binds_in_build_up: bool,
    /// Readings that the text leaves open and the product chose, in Chinese.
    #[serde(default, skip_serializing_if = "is_default")]
    pub assumed: Vec<String>,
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

impl Limit {
    /// A limit with no bound yet.
    pub(crate) fn on(measure: Measure) -> Self {
        Limit {
            id: String::new(),
            reads: String::new(),
            measure,
            per: None,
            holder: Holder::Fund,
            same_custodian: false,
            exempt: Vec::new(),
            base: None,
            min: None,
            min_exclusive: false,
            max: None,
            max_exclusive: false,
            when: None,
            cure: None,
            cure_from: None,
            bars_new_purchases: false,
            line: None,
            unsupervised: false,
            binds_in_build_up: false,
            assumed: Vec::new(),
            doubts: Vec::new(),
            review: None,
            sources: Vec::new(),
        }
    }

    /// Whether it binds only once the fund's build-up period, if there is one, has ended.
    pub(crate) fn waits_for_build_up(&self) -> bool {
        self.base.is_some() && !self.binds_in_build_up
    }
}

vocabulary! {
    /// What a limit groups holdings by.
    pub enum Per as "grouping" {
        Issuer = "issuer" "单一发行人",
        Security = "security" "单只证券",
        Originator = "originator" "同一原始权益人",
        /// The issuer, but the originator of an asset-backed security.
        Institution = "institution" "同一机构",
        Country = "country" "任一国家或地区",
        Counterparty = "counterparty" "任一交易对手",
        /// Shares by company, over-the-counter derivatives by counterparty, and all else by its code.
        Asset = "asset" "同一资产",
        IssuerGroup = "issuer_group" "同一发行人及其关联方",
        Industry = "industry" "单一行业",
        /// What a future or an option is on, such as copper.
        Underlying = "underlying" "单一品种或挂钩标的",
        /// The firm that runs a fund or a product that is held.
        ProductManager = "product_manager" "同一管理机构",
    }
}

vocabulary! {
    /// Whose holdings a limit counts. The fund's own always do.
    #[derive(Default)]
    pub enum Holder as "holder" {
        #[default]
        Fund = "fund" "本基金",
        ManagerOpenFunds = "manager_open_funds" "管理人的全部开放式基金",
        ManagerFunds = "manager_funds" "管理人的全部基金",
        ManagerPortfolios = "manager_portfolios" "管理人的全部投资组合",
        ManagerMoneyFunds = "manager_money_funds" "管理人的全部货币市场基金",
        ManagerFofs = "manager_fofs" "管理人的全部基金中基金",
        ManagerPrivateFunds = "manager_private_funds" "管理人的全部私募基金或集合计划",
        /// Those, and the accounts of single clients.
        ManagerPlans = "manager_plans" "管理人的全部资产管理计划",
        /// All of the manager's portfolios, and those of its affiliates.
        ControllerPortfolios = "controller_portfolios" "同一实际控制人名下的全部账户",
    }
}

vocabulary! {
    /// A value of a unit at which the manager must act.
    pub enum Line as "line" {
        Warning = "warning" "预警线",
        StopLoss = "stop_loss" "止损线",
    }
}

vocabulary! {
    /// A kind of portfolio that a limit leaves out.
    pub enum Exempt as "exemption" {
        IndexReplicating = "index_replicating" "完全按指数构成比例投资的基金",
        Feeder = "feeder" "ETF联接基金",
        SpecialPortfolio = "special_portfolio" "中国证监会认定的特殊投资组合",
    }
}

vocabulary! {
    /// What starts a cure period.
    pub enum CureFrom as "start of a cure period" {
        RatingReport = "rating_report" "评级报告发布之日",
        Tradable = "tradable" "可交易之日",
    }
}

/// The time allowed to mend a passive breach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cure {
    /// The text allows none.
    None,
    /// It must be mended within this period.
    Within(Period),
}

impl fmt::Display for Cure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cure::None => f.write_str("none"),
            Cure::Within(period) => period.fmt(f),
        }
    }
}

impl FromStr for Cure {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text == "none" { Ok(Cure::None) } else { text.parse().map(Cure::Within) }
    }
}

as_string!(Cure, "A period, or none");

/// Something that may not be held or done.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Prohibition {
    /// Made from the meaning. The investment scope is `scope`.
    pub id: String,
    /// The rule in Chinese.
    #[serde(default)]
    pub reads: String,
    /// The holdings that are a breach; for the scope, all that lies outside it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub holdings: Option<Selector>,
    /// The banned act, in Chinese, where no portfolio can show it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub act: Option<String>,
    /// When it applies; absent where it always does.
    #[serde(default, skip_serializing_if = "is_default")]
    pub when: Option<Condition>,
    /// Readings that the text leaves open and the product chose, in Chinese.
    #[serde(default, skip_serializing_if = "is_default")]
    pub assumed: Vec<String>,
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
