//! Text to a section tree of whole paragraphs.

use std::ops::Range;

use crate::Result;
use crate::pack::Source;
use crate::read::Text;
use crate::span::Span;
use crate::vocabulary::vocabulary;

/// A document as a tree of numbered clauses.
#[derive(Debug)]
pub(crate) struct Outline {
    pub text: Text,
    /// In document order, so a node's descendants follow it. Node 0 is the document.
    pub nodes: Vec<Node>,
    /// In document order.
    pub paragraphs: Vec<Paragraph>,
}

vocabulary! {
    /// What a node of the outline is.
    pub(crate) enum NodeKind as "kind of node" {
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
}

/// The number or letter that opens a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Marker {
    pub style: Style,
    /// Its place in its list, from 1: 4 for `(四)`, `d、` and `3.1.4`.
    pub number: u32,
    /// As it is cited: `三`, `(二)`, `3`, `①`, `d`, `第三条`, `3.1.4`.
    pub label: String,
}

/// A style of numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// 第一部分
    Part,
    /// 第一章
    Chapter,
    /// 第一节
    Section,
    /// 第一条
    Article,
    /// 附件一
    Annex,
    /// 一、
    Chinese,
    /// （一）
    BracketedChinese,
    /// 1、 and 1.
    Arabic,
    /// 1.1 and 1.1.1, with the count of numbers
    Dotted(u8),
    /// (1)
    BracketedArabic,
    /// 1）
    HalfBracketedArabic,
    /// ①
    Circled,
    /// a、 a) (a)
    Lower,
    /// A、
    Upper,
    /// i）
    Roman,
}

/// A paragraph, rejoined where lines or pages broke it.
#[derive(Debug)]
pub(crate) struct Paragraph {
    /// The innermost node that holds it.
    pub node: usize,
    /// Folded, without its marker, Markdown or page furniture.
    pub text: String,
}

impl Outline {
    pub fn new(_text: Text) -> Result<Self> {
        todo!()
    }

    /// The clause path of a node, such as `三(二)3`.
    pub fn clause(&self, _node: usize) -> String {
        todo!()
    }

    /// Where a range of a paragraph's folded text stands in the original.
    pub fn span(&self, _paragraph: usize, _range: Range<usize>) -> Span {
        todo!()
    }

    /// Cites a range of a paragraph's folded text: clause, lines or pages, quote and span.
    pub fn source(&self, _paragraph: usize, _range: Range<usize>) -> Source {
        todo!()
    }
}
