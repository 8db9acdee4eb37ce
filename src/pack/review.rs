//! A person's decision, as a pack shows it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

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
