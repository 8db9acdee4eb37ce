//! A person's decision, as a pack shows it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Pack, is_default};
use crate::common::vocabulary::vocabulary;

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
    /// In Chinese, the figures that the reviewer gave and the quotes do not have. The `note` says why.
    #[serde(default, skip_serializing_if = "is_default")]
    pub unquoted: Vec<String>,
    /// The second reviewer (复核).
    #[serde(default, skip_serializing_if = "is_default")]
    pub checked_by: String,
    /// The fund and the clause on which the decision was first made, if it came by precedent.
    #[serde(default, skip_serializing_if = "is_default")]
    pub precedent: String,
}

vocabulary! {
    /// A reviewer's decision.
    pub enum ReviewState as "review state" {
        Confirmed = "confirmed" "已确认",
        Corrected = "corrected" "已更正",
        Written = "written" "人工录入",
        Dismissed = "dismissed" "已驳回",
        Stale = "stale" "条款已变更，待重审",
        /// The rule was proposed for an unparsed clause, and a reviewer took it as it stood.
        Accepted = "accepted" "已采纳建议",
        /// The decision on an unparsed clause changed the rule, which nobody has yet signed as a whole.
        Amended = "amended" "已调整，待审核",
    }
}

impl Review {
    /// Whether the rule's figures are the reviewer's, and so need not stand in the quote.
    pub(crate) fn overrides_quote(&self) -> bool {
        matches!(self.state, ReviewState::Corrected | ReviewState::Written) || !self.unquoted.is_empty()
    }

    /// Whether it has a figure that is not in the quotes, and does not say why.
    pub(crate) fn lacks_reason(&self) -> bool {
        !self.unquoted.is_empty() && self.note.trim().is_empty()
    }

    /// Whether its item needs no more of its first reviewer.
    pub(crate) fn is_settled(&self) -> bool {
        !matches!(self.state, ReviewState::Stale | ReviewState::Amended) && !self.lacks_reason()
    }

    /// The words that mark a figure which is not in the quotes.
    pub(crate) fn unquoted_mark(&self) -> Option<String> {
        (!self.unquoted.is_empty()).then(|| format!("{} 不见于原文，系审核人填写", self.unquoted.join("、")))
    }
}

impl Pack {
    /// Writes `reads` on every rule, with the mark of a figure that is not in the quotes. Verdicts and tables repeat
    /// the reading, so the mark goes wherever the rule does.
    pub(crate) fn write_reviewed_reads(&mut self) {
        self.write_reads();
        macro_rules! mark {
            ($($list:ident),*) => {$(for rule in &mut self.$list {
                rule.reads.extend(rule.review.as_ref().and_then(Review::unquoted_mark).map(|mark| format!("【{mark}】")));
            })*};
        }
        mark!(limits, thresholds, prohibitions, fees, cutoffs, office_hours, deadlines, retention, terms);
    }
}
