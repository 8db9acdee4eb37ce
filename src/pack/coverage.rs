//! What gave no rule, and the account of every figure in the document.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Proposed, Review, Source, is_default};

/// A clause that is left to a person.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct OpenItem {
    /// Under `unparsed`, the name by which the rules that it could change point to it.
    #[serde(skip_serializing_if = "is_default")]
    pub id: String,
    /// Why it gave no rule.
    pub reason: String,
    /// The reason in Chinese.
    pub reads: String,
    /// The words that were not understood.
    #[serde(skip_serializing_if = "is_default")]
    pub unknown: Vec<String>,
    /// What the rules would be if those words changed nothing.
    #[serde(skip_serializing_if = "is_default")]
    pub proposed: Proposed,
    /// For an amendment, its first day. The rules that a reviewer accepts or writes for it hold from then on.
    #[serde(skip_serializing_if = "is_default")]
    #[schemars(with = "Option<String>")]
    pub effective: Option<jiff::civil::Date>,
    /// What a person decided.
    #[serde(skip_serializing_if = "is_default")]
    pub review: Option<Review>,
    /// Where it stands.
    pub sources: Vec<Source>,
}

/// Something about the document as a whole that its reader should know.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Warning {
    /// A stable name, such as `no_limits` or `tracked_changes`.
    pub code: String,
    /// What it means.
    pub message: String,
    /// The message in Chinese.
    pub reads: String,
    /// The pages that it concerns.
    #[serde(skip_serializing_if = "is_default")]
    pub pages: Vec<u32>,
}

impl Warning {
    pub(crate) fn new(code: &str, message: impl Into<String>, reads: impl Into<String>) -> Self {
        Warning { code: code.to_owned(), message: message.into(), reads: reads.into(), pages: Vec::new() }
    }
}

/// What became of everything in the document that could have been a rule.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Coverage {
    /// Every percentage.
    pub percentages: Tally,
    /// Every time of day.
    pub clock_times: Tally,
    /// Every phrase that says how long something is kept.
    pub retention_phrases: Tally,
    /// Every period that is counted in days.
    #[serde(skip_serializing_if = "is_default")]
    pub day_periods: Tally,
    /// Every item of a list of limits or prohibitions.
    pub listed_items: Tally,
}

/// How many of one kind of thing met each end.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Tally {
    /// All of them: the sum of the rest.
    pub total: u32,
    /// Part of a rule.
    pub rules: u32,
    /// In a clause under `manual`.
    pub manual: u32,
    /// In a clause under `unparsed`.
    pub unparsed: u32,
    /// Recognised as something else, by the name of the grammar rule that did so.
    #[serde(skip_serializing_if = "is_default")]
    pub other: BTreeMap<String, u32>,
}
