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
    /// Its span and marks in `document`, where they must not be taken for places in the main document's text.
    #[serde(skip)]
    pub(crate) aside: Option<Box<Aside>>,
}

/// A place in one of a fund's documents.
#[derive(Clone, Debug)]
pub(crate) struct Aside {
    pub span: Span,
    pub marks: Vec<(Role, Span)>,
    /// The file and the place that [`Source::applied_to`] names.
    pub target: Option<(String, Span)>,
}

impl Source {
    /// Moves the span and the marks to [`Source::aside`].
    pub(crate) fn set_aside(&mut self) {
        let marks = std::mem::take(&mut self.marks);
        if let Some(span) = self.span.take() {
            self.aside = Some(Box::new(Aside { span, marks, target: None }));
        }
    }

    /// The clause that the quote is, which is another than its own where it was applied to one.
    pub(crate) fn quoted_clause(&self) -> &str {
        self.applied_to.as_deref().and_then(|place| place.rsplit(' ').next()).unwrap_or(&self.clause)
    }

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
