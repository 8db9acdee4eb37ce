//! A person's decision, as a pack shows it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::is_default;
use crate::vocabulary::vocabulary;

/// What a reviewer decided about a rule or a clause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Review {
    /// The decision.
    pub state: ReviewState,
    /// The reviewer's name.
    pub by: String,
    /// The day of the decision, such as `2026-06-30`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub date: String,
    /// The reviewer's reason.
    #[serde(default, skip_serializing_if = "is_default")]
    pub note: String,
    /// In Chinese, the rule that a correction replaced, or the one that a stale decision was about.
    #[serde(default, skip_serializing_if = "is_default")]
    pub was: String,
}

vocabulary! {
    /// A reviewer's decision.
    pub enum ReviewState as "review state" {
        Confirmed = "confirmed" "已确认",
        Corrected = "corrected" "已更正",
        Written = "written" "人工录入",
        Dismissed = "dismissed" "已驳回",
        Stale = "stale" "条款已变更，待重审",
    }
}

impl Review {
    /// Whether the rule's figures are the reviewer's, and so need not stand in the quote.
    pub(crate) fn overrides_quote(&self) -> bool {
        matches!(self.state, ReviewState::Corrected | ReviewState::Written)
    }
}
