//! The section tree as users of the library and of `tuoguan outline` get it.

use std::path::Path;

use serde::Serialize;

use super::{NodeKind, Outline};
use crate::Result;
use crate::common::span::Span;
use crate::read::{read_bytes, read_file};

/// A part of a document, a chapter or a numbered clause, with all that it holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Section {
    /// What it is.
    pub kind: NodeKind,
    /// The clause as a lawyer would cite it, such as `三(二)3`. The sources of rules cite it in the same way.
    pub clause: String,
    /// Its own number, such as `(二)`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub marker: Option<String>,
    /// Its heading; empty where it opens with running text.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub title: String,
    /// The first and last line, from 1. A PDF has `pages` instead.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lines: Option<[u32; 2]>,
    /// The first and last page of a PDF.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pages: Option<[u32; 2]>,
    /// Its own paragraphs, rejoined where lines or pages broke them; not those of its children.
    pub paragraphs: Vec<String>,
    /// The clauses within it, in order.
    pub children: Vec<Section>,
}

/// The top sections of a text, Markdown, HTML, PDF or Word file, which need not be a fund's document.
pub fn open(path: impl AsRef<Path>) -> Result<Vec<Section>> {
    Ok(Outline::new(read_file(path.as_ref())?)?.sections(u8::MAX))
}

/// As [`open()`], for a document that is in memory. `name` is the file that errors name.
///
/// ```
/// let text = "一、总则\n（一）本协议一式两份。\n（二）本协议自签署之日起生效。\n二、附则\n未尽事宜另行协商。\n";
/// let chapters = tuoguan::outline::from_bytes("a.txt", text.as_bytes())?;
/// assert_eq!(chapters[0].children[1].clause, "一(二)");
/// assert_eq!(chapters[0].children[1].paragraphs, ["本协议自签署之日起生效。"]);
/// assert_eq!(chapters[1].lines, Some([4, 5]));
/// # Ok::<(), tuoguan::Error>(())
/// ```
pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Vec<Section>> {
    Ok(Outline::new(read_bytes(name, bytes)?)?.sections(u8::MAX))
}

impl Outline {
    /// The top sections, down to so many levels.
    pub(crate) fn sections(&self, levels: u8) -> Vec<Section> {
        self.sections_in(0, levels)
    }

    fn sections_in(&self, node: usize, levels: u8) -> Vec<Section> {
        let shown = self.nodes[node].children.iter().filter(|_| levels > 0);
        shown.map(|&child| self.section(child, levels - 1)).collect()
    }

    fn section(&self, index: usize, levels: u8) -> Section {
        let node = &self.nodes[index];
        let span = |paragraph: usize| self.span(paragraph, 0..self.paragraphs[paragraph].text.len());
        let start = if node.marker.is_some() { node.marker_span } else { span(node.paragraphs.start) }.start;
        let (lines, pages) = self.place(Span { start, end: span(node.paragraphs.end - 1).end });
        let own = node.paragraphs.clone().take_while(|&paragraph| self.paragraphs[paragraph].node == index);
        Section {
            kind: node.kind,
            clause: self.clause(index),
            marker: node.marker.as_ref().map(|marker| marker.label.clone()),
            title: node.title.clone(),
            lines,
            pages,
            paragraphs: own.map(|paragraph| self.quote(span(paragraph))).collect(),
            children: self.sections_in(index, levels),
        }
    }
}
