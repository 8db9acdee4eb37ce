//! What an unparsed clause would give, and its mark on the rules that it could change.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Cutoff, Deadline, Fee, Limit, Prohibition, Retention, Term, is_default};
use crate::common::vocabulary::vocabulary;

/// The rules that would follow if the unknown words of a clause changed nothing. None is ever judged.
///
/// One with the id of a rule in the pack would replace that rule.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Proposed {
    /// Investment limits.
    #[serde(skip_serializing_if = "is_default")]
    pub limits: Vec<Limit>,
    /// Annual fees.
    #[serde(skip_serializing_if = "is_default")]
    pub fees: Vec<Fee>,
    /// Latest times and lead times.
    #[serde(skip_serializing_if = "is_default")]
    pub cutoffs: Vec<Cutoff>,
    /// Retention periods.
    #[serde(skip_serializing_if = "is_default")]
    pub retention: Vec<Retention>,
    /// The investment scope, and what may not be held.
    #[serde(skip_serializing_if = "is_default")]
    pub prohibitions: Vec<Prohibition>,
    /// Deviation thresholds, and warning and stop-loss lines.
    #[serde(skip_serializing_if = "is_default")]
    pub thresholds: Vec<Limit>,
    /// The days allowed for a task.
    #[serde(skip_serializing_if = "is_default")]
    pub deadlines: Vec<Deadline>,
    /// Terms of valuation, distribution and a performance fee.
    #[serde(skip_serializing_if = "is_default")]
    pub terms: Vec<Term>,
}

impl Proposed {
    /// How many rules there are, of all kinds.
    pub fn len(&self) -> usize {
        self.reads().count()
    }

    /// Each rule in Chinese.
    pub(crate) fn reads(&self) -> impl Iterator<Item = &str> {
        (self.limits.iter().map(|rule| &*rule.reads))
            .chain(self.fees.iter().map(|rule| &*rule.reads))
            .chain(self.cutoffs.iter().map(|rule| &*rule.reads))
            .chain(self.retention.iter().map(|rule| &*rule.reads))
            .chain(self.prohibitions.iter().map(|rule| &*rule.reads))
            .chain(self.thresholds.iter().map(|rule| &*rule.reads))
            .chain(self.deadlines.iter().map(|rule| &*rule.reads))
            .chain(self.terms.iter().map(|rule| &*rule.reads))
    }

    /// Whether nothing is proposed.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

/// A mark on a rule: a clause under `unparsed` could change it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Doubt {
    /// The `id` of that clause's entry.
    pub unparsed: String,
    /// What it could change.
    pub part: RulePart,
    /// Where it stands, as a lawyer would cite it.
    #[serde(default)]
    pub clause: String,
}

vocabulary! {
    /// The part of a rule that a doubt is about.
    pub enum RulePart as "part of a rule" {
        /// The text speaks of a cure period, which could not be read. With no such doubt, a missing `cure` is silence.
        Cure = "cure" "调整期限",
        Holdings = "holdings" "计算口径",
        /// When it applies, or what it leaves out.
        Exception = "exception" "例外或适用条件",
    }
}
