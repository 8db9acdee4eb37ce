//! The section tree of a document: its chapters and numbered clauses, with whole paragraphs.
//!
//! ```
//! let sections = tuoguan::outline::open("docs/examples/lint/signed.txt")?;
//! let chapter = sections.iter().find(|section| section.clause == "三").unwrap();
//! assert_eq!(chapter.title, "基金托管人对基金管理人的业务监督和核查");
//! assert_eq!(chapter.children[0].children.len(), 3);
//! # Ok::<(), tuoguan::Error>(())
//! ```

// The text is split into lines, and page furniture and the contents page are set aside. One pass
// then decides for each line whether it opens a clause, opens a paragraph or goes on with one.

mod assemble;
mod cite;
mod contents;
mod cursor;
mod ending;
mod furniture;
mod line;
mod marker;
mod numbered_table;
mod reference;
mod section;
#[cfg(test)]
mod tests;
mod tree;
mod wrap;

use std::ops::Range;

use assemble::{Assembled, assemble};
use line::Line;
pub(crate) use line::final_stop;
pub(crate) use marker::{Marker, Style, opening_marker, read_label};
pub(crate) use reference::{ItemPath, Step};
pub use section::{Section, from_bytes, open};
pub(crate) use wrap::is_unfinished;

use crate::common::span::Span;
use crate::common::vocabulary::vocabulary;
use crate::fold::{Piece, simplified};
use crate::pack::Warning;
use crate::read::Text;
use crate::{Error, Result};

/// The deepest nesting of clauses that is read. A prospectus reaches nine levels.
const MOST_LEVELS: usize = 24;

/// A document as a tree of numbered clauses.
#[derive(Debug)]
pub(crate) struct Outline {
    pub text: Text,
    /// In document order, so a node's descendants follow it. Node 0 is the document.
    pub nodes: Vec<Node>,
    /// In document order.
    pub paragraphs: Vec<Paragraph>,
    /// Empty where there is no contents page.
    pub contents: Vec<ContentsEntry>,
    lines: Vec<Line>,
    pieces: Vec<Piece>,
}

vocabulary! {
    /// What a node of the outline is.
    pub enum NodeKind as "kind of node" {
        Document = "document" "文档",
        Cover = "cover" "封面",
        Contents = "contents" "目录",
        Recitals = "recitals" "鉴于条款",
        Chapter = "chapter" "章",
        Item = "item" "条款",
        Annex = "annex" "附件",
        Signature = "signature" "签署页",
    }
}

vocabulary! {
    /// What a chapter's title says that it holds.
    pub(crate) enum ChapterRole as "role of a chapter" {
        Summary = "summary" "托管协议的内容摘要",
        ContractSummary = "contract_summary" "基金合同的内容摘要",
        Investment = "investment" "基金的投资",
        Fees = "fees" "基金的费用",
        Supervision = "supervision" "投资监督",
        /// The parties, the risks or the past results, in a prospectus.
        Description = "description" "介绍性章节",
        /// What follows the summaries in a prospectus.
        Closing = "closing" "招募说明书的结尾章节",
    }
}

/// A part of the document, a chapter or a numbered item.
#[derive(Debug)]
pub(crate) struct Node {
    pub kind: NodeKind,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub marker: Option<Marker>,
    /// The folded heading; empty where the node opens with running text.
    pub title: String,
    /// The paragraphs of the node and all its descendants. The first bears the marker.
    pub paragraphs: Range<usize>,
    /// Where the marker is written.
    pub marker_span: Span,
    /// How many earlier siblings have its label, as where a list starts again under one heading.
    pub namesakes: usize,
}

impl Node {
    pub fn is_chapter_or_annex(&self) -> bool {
        matches!(self.kind, NodeKind::Chapter | NodeKind::Annex)
    }

    fn new(kind: NodeKind, parent: Option<usize>, first_paragraph: usize) -> Self {
        let paragraphs = first_paragraph..first_paragraph;
        Node {
            kind,
            parent,
            children: Vec::new(),
            marker: None,
            title: String::new(),
            paragraphs,
            marker_span: Span::default(),
            namesakes: 0,
        }
    }
}

/// A chapter or annex as the contents page lists it.
#[derive(Debug)]
pub(crate) struct ContentsEntry {
    pub marker: Option<Marker>,
    /// Folded, without leaders or page number.
    pub title: String,
    pub paragraph: usize,
}

/// A paragraph, rejoined where lines or pages broke it.
#[derive(Debug)]
pub(crate) struct Paragraph {
    /// The innermost node that holds it.
    pub node: usize,
    /// Folded, without its marker, Markdown or page furniture.
    pub text: String,
    /// Its part of the outline's offset map.
    pieces: Range<usize>,
    /// Where it starts in the original, which an empty paragraph has no piece to tell.
    start: usize,
}

impl Outline {
    /// Fails on a text without words, and on clauses nested past [`MOST_LEVELS`].
    pub fn new(text: Text) -> Result<Self> {
        let source = simplified(&text.content);
        let mut lines = line::split(&source, &text.page_starts);
        // The PDF reader knows the margins, and has removed the furniture by position.
        if text.page_starts.is_empty() {
            furniture::remove(&source, &mut lines);
        }
        numbered_table::as_list(&source, &mut lines);
        let Assembled { nodes, paragraphs, contents, pieces } =
            assemble(&source, &lines).map_err(|error| error.in_file(&text.name))?;
        if paragraphs.is_empty() {
            return Err(Error::not_an_agreement("the document is empty")
                .in_chinese("文档没有内容")
                .in_file(&text.name));
        }
        let mut outline = Outline { text, nodes, paragraphs, contents, lines, pieces };
        let is_new = |warning: &Warning| outline.text.warnings.iter().all(|earlier| earlier.code != warning.code);
        let warning = ending::cut_off(&outline).filter(is_new);
        outline.text.warnings.extend(warning);
        Ok(outline)
    }

    /// The chapter or annex that an entry of the contents page stands for.
    pub fn listed_node(&self, entry: &ContentsEntry) -> Option<usize> {
        let number =
            |marker: &Option<Marker>| marker.as_ref().map(|marker| (marker.style == Style::Annex, marker.number));
        let parts = || self.nodes[0].children.iter().copied().filter(|&node| self.nodes[node].is_chapter_or_annex());
        let numbered =
            |&node: &usize| entry.marker.is_some() && number(&self.nodes[node].marker) == number(&entry.marker);
        let titled = |&node: &usize| self.nodes[node].title == entry.title;
        parts()
            .find(|node| numbered(node) && titled(node))
            .or_else(|| parts().find(titled))
            .or_else(|| parts().find(numbered))
    }

    /// A node, its parent, and so on up to the document.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].parent)
    }

    /// The child of the document that holds a node: its chapter, annex or other part.
    pub fn part(&self, node: usize) -> &Node {
        &self.nodes[self.ancestors(node).find(|&node| self.nodes[node].parent == Some(0)).unwrap_or(0)]
    }
}
