//! What the evaluator answers.

use std::fmt;

use jiff::civil::Date;
use rust_decimal::Decimal;
use serde::Serialize;

use super::Missing;
use crate::common::vocabulary::vocabulary;
use crate::pack::{Cure, Doubt, Source};
use crate::quantity::{Bound, Rating};

/// A portfolio, judged against every executable rule of a pack.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// The day and its totals.
    pub portfolio: Totals,
    /// The limits, then the thresholds, then the prohibitions that name holdings.
    pub results: Vec<Verdict>,
}

impl Evaluation {
    /// The verdicts of one status.
    pub fn with_status(&self, status: Status) -> impl Iterator<Item = &Verdict> {
        self.results.iter().filter(move |verdict| verdict.status == status)
    }
}

/// A portfolio's day and totals, in yuan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Totals {
    /// The day that was judged.
    pub date: Date,
    /// Every row that is no liability.
    pub total_assets: Decimal,
    /// Total assets less liabilities.
    pub nav: Decimal,
}

vocabulary! {
    /// How a rule stands.
    pub enum Status as "status" {
        Pass = "pass" "符合",
        Breach = "breach" "违规",
        Unknown = "unknown" "无法判断",
        NotApplicable = "not_applicable" "不适用",
    }
}

vocabulary! {
    /// The list of the pack that a rule is in.
    pub enum RuleKind as "kind of rule" {
        Limit = "limit" "投资限制",
        Threshold = "threshold" "偏离度阈值",
        Prohibition = "prohibition" "禁止持有",
    }
}

vocabulary! {
    /// One end of a limit.
    pub enum Side as "side" {
        Min = "min" "下限",
        Max = "max" "上限",
    }
}

vocabulary! {
    /// Something to know about a verdict.
    pub enum Note as "note" {
        BuildUp = "build_up" "建仓期内，比例限制暂不适用",
        ConditionNotMet = "condition_not_met" "当日不满足适用条件",
        Exempt = "exempt" "本基金属于豁免的组合",
        Dismissed = "dismissed" "该规则已被复核人驳回",
        NothingHeld = "nothing_held" "没有相关持仓或交易",
        ZeroBase = "zero_base" "分母为零，按金额判断",
        UntypedFundsCounted = "untyped_funds_counted" "未注明类型的其他基金已计入",
        CureStartAssumed = "cure_start_assumed" "缺少调整期的起算日，暂从当日起算",
        MayBeAllowed = "may_be_allowed" "这些持仓可能属于未能识别的表述所允许的品种",
        CureBeyondCalendar = "cure_beyond_calendar" "调整期限超出日历范围，无法确定",
    }
}

/// How one rule stands on one day.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The rule's `id`.
    pub rule: String,
    /// The list that the rule is in.
    pub kind: RuleKind,
    /// Decided on the exact figures.
    pub status: Status,
    /// That of the worst group. In a breach with data missing, the least that the breach can be.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    /// Where missing data leaves no `value`: what the data at hand gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partial_value: Option<Value>,
    /// The worst issuer, security or other group.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The floor.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<Bound>,
    /// The cap.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<Bound>,
    /// The clause that states the rule first.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub clause: String,
    /// The rule in Chinese.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub reads: String,
    /// How far the worst group stands from its nearer bound.
    #[serde(flatten)]
    pub room: Room,
    /// It passes, but has reached the warning level.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub warning: bool,
    /// Every group in breach, worst first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub breaches: Vec<Breach>,
    /// What the rule needs and the portfolio does not give.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub missing: Vec<Missing>,
    /// In a breach: the time that the agreement allows to mend a passive one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cure: Option<Cure>,
    /// The last day to mend the breach, if it is passive and began on this day.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cure_by: Option<Date>,
    /// A date was counted on a year whose calendar is not final.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub provisional: bool,
    /// In a breach: the fund may not add to these holdings.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub bars_new_purchases: bool,
    /// During the build-up period: the day from which the limit binds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub binds_from: Option<Date>,
    /// The unparsed clauses that could change the rule.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub doubts: Vec<Doubt>,
    /// What else to know.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Note>,
}

impl Verdict {
    /// A pass with nothing measured yet.
    pub(super) fn blank(kind: RuleKind, rule: &str, reads: &str, sources: &[Source]) -> Self {
        Verdict {
            rule: rule.to_owned(),
            kind,
            status: Status::Pass,
            value: None,
            partial_value: None,
            group: None,
            min: None,
            max: None,
            clause: sources.first().map(Source::cited).unwrap_or_default(),
            reads: reads.to_owned(),
            room: Room::default(),
            warning: false,
            breaches: Vec::new(),
            missing: Vec::new(),
            cure: None,
            cure_by: None,
            provisional: false,
            bars_new_purchases: false,
            binds_from: None,
            doubts: Vec::new(),
            notes: Vec::new(),
        }
    }
}

/// The distance to a bound, with the base held still.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Room {
    /// The bound that is breached, or the nearer one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
    /// The most, in yuan, that the measure can move and still pass.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub headroom: Option<Decimal>,
    /// The least, in yuan, that it must move to pass.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess: Option<Decimal>,
    /// The headroom in shares or units, where the limit counts those.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub headroom_quantity: Option<Decimal>,
    /// The excess in shares or units, where the limit counts those.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess_quantity: Option<Decimal>,
}

/// One group that is in breach.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Breach {
    /// The issuer, security or other group; absent for a total.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// The group's value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    /// How far past the bound it is.
    #[serde(flatten)]
    pub room: Room,
    /// The rows behind it, largest first.
    pub holdings: Vec<Position>,
    /// Grows as the breach deepens. Comparable only within one rule and group.
    #[serde(skip)]
    pub(crate) depth: Decimal,
    /// The day that the rule's `cure_from` names, where the rows give it.
    #[serde(skip)]
    pub(crate) cure_start: Option<Date>,
}

/// A holding or trade behind a breach.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Position {
    /// The security's code.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub code: String,
    /// Its name.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// Its class, as portfolios spell it.
    pub class: &'static str,
    /// In yuan: the market value, a contract's notional, or a trade's amount.
    pub amount: Decimal,
    /// In shares or units.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quantity: Option<Decimal>,
    /// The manager's other portfolio that holds it; absent for the fund's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub portfolio: Option<String>,
}

/// What a rule measured, rounded for show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// Percentage points: `10.2400%`.
    Percent(Decimal),
    /// A credit rating: `AA+`.
    Rating(Rating),
    /// Calendar days: `87.25 days`.
    Days(Decimal),
    /// A duration: `2.31 years`.
    Years(Decimal),
    /// Yuan: `150000000.00 CNY`.
    Amount(Decimal),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = |count: &Decimal| if *count == Decimal::ONE { "" } else { "s" };
        match self {
            Value::Percent(points) => write!(f, "{points}%"),
            Value::Rating(rating) => rating.fmt(f),
            Value::Days(days) => write!(f, "{days} day{}", plural(days)),
            Value::Years(years) => write!(f, "{years} year{}", plural(years)),
            Value::Amount(yuan) => write!(f, "{yuan} CNY"),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
