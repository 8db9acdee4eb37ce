//! Where in the document a rule comes from.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::common::span::Span;

/// One place that states a rule.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Source {
    /// The file, where the pack is made of several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub document: Option<String>,
    /// The clause as a lawyer would cite it, such as `三(二)3`.
    #[serde(default)]
    pub clause: String,
    /// The first and last line, from 1, in the file as given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lines: Option<[u32; 2]>,
    /// The first and last page of a PDF.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pages: Option<[u32; 2]>,
    /// Whether the quote was recognised from a scan, and so may differ from what is printed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub scanned: bool,
    /// The whole sentence in the document's own words.
    #[serde(default)]
    pub quote: String,
    /// The file and clause that this place amends or completes. The quote is then that clause as it now reads.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub applied_to: Option<String>,
    /// Known only while the document is at hand: a stored pack has none.
    #[serde(skip)]
    pub(crate) span: Option<Span>,
    /// The words that gave each part of the rule. Not stored either.
    #[serde(skip)]
    pub(crate) marks: Vec<(Role, Span)>,
}

impl Source {
    /// The clause, after its file where the pack has several.
    pub(crate) fn cited(&self) -> String {
        self.document.as_ref().map_or_else(|| self.clause.clone(), |file| format!("{file} {}", self.clause))
    }
}

/// Spans are left out, so that a pack equals itself once stored and read back.
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        (&self.clause, self.lines, self.pages, self.scanned, &self.quote)
            == (&other.clause, other.lines, other.pages, other.scanned, &other.quote)
            && (&self.document, &self.applied_to) == (&other.document, &other.applied_to)
    }
}

/// The part that some words play in a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Subject,
    Base,
    Bound,
    /// Words that were not understood.
    Unknown,
}
