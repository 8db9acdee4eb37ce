//! Terms of valuation and distribution.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Review, Source, is_default};
use crate::common::vocabulary::vocabulary;
use crate::quantity::Percent;

/// A single figure that the document sets.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Term {
    /// Made from the meaning.
    pub id: String,
    /// The rule in Chinese.
    #[serde(default)]
    pub reads: String,
    /// What it sets.
    pub kind: TermKind,
    /// The share class that it is for; absent where it is for all.
    #[serde(default, skip_serializing_if = "is_default")]
    pub share_class: Option<String>,
    /// A count, a percentage or an amount in yuan: `12`, `0.25%`, `0.0001`.
    pub value: String,
    /// Where a performance fee has tiers: the return from which this share is taken, up to the next tier.
    #[serde(default, skip_serializing_if = "is_default")]
    pub above: Option<Percent>,
    /// What a person decided.
    #[serde(default, skip_serializing_if = "is_default")]
    pub review: Option<Review>,
    /// Every place that states it.
    #[serde(default)]
    pub sources: Vec<Source>,
}

vocabulary! {
    /// What a term sets.
    pub enum TermKind as "kind of term" {
        NavPrecision = "nav_precision" "基金份额净值精度（元）",
        ErrorReportThreshold = "error_report_threshold" "估值错误报告阈值",
        ErrorAnnounceThreshold = "error_announce_threshold" "估值错误公告阈值",
        MaxDistributionsPerYear = "max_distributions_per_year" "每年收益分配次数上限",
        MinDistributionsPerYear = "min_distributions_per_year" "每年收益分配次数下限",
        MinDistributionShare = "min_distribution_share" "每次分配占可供分配利润的最低比例",
        PerformanceFeeShare = "performance_fee_share" "业绩报酬计提比例",
        PerformanceFeeHurdle = "performance_fee_hurdle" "业绩报酬计提基准",
        PerformanceFeeInterval = "performance_fee_interval" "业绩报酬计提的最短间隔（月）",
    }
}
