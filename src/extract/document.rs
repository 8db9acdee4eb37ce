//! What kind of document it is, and which of its chapters hold the rules.

use std::ops::Range;

use crate::grammar::Matcher;
use crate::outline::{Node, NodeKind, Outline};
use crate::pack::{DocumentKind, Pack, Warning};

/// The title stands within this many paragraphs of the start.
const COVER: usize = 30;

/// The paragraphs that each kind of rule is read from.
pub(super) struct Layout {
    pub kind: Option<DocumentKind>,
    /// The paragraph that names the kind, and where in it.
    pub title: Option<(usize, usize)>,
    pub limits: Range<usize>,
    pub fees: Range<usize>,
    /// Cutoffs and retention periods.
    pub operations: Range<usize>,
    /// A prospectus with no summary of the custody agreement.
    lacks_summary: bool,
}

impl Layout {
    pub fn new(outline: &Outline, matcher: &mut Matcher) -> Self {
        let whole = 0..outline.paragraphs.len();
        let named = outline.paragraphs.iter().take(COVER).enumerate().find_map(|(index, paragraph)| {
            let is_title = !paragraph.text.contains('。') && outline.nodes[paragraph.node].kind != NodeKind::Contents;
            let found = matcher.scan("document_kind", &paragraph.text).into_iter().next().filter(|_| is_title)?;
            Some((found.parsed("document")?, (index, found.range.start)))
        });
        let (kind, title) = named.unzip();
        let mut layout =
            Layout { kind, title, limits: whole.clone(), fees: whole.clone(), operations: whole, lacks_summary: false };
        if matches!(kind, Some(DocumentKind::Prospectus | DocumentKind::FundContract)) {
            layout.narrow(&Chapters::new(outline, matcher));
        }
        layout
    }

    fn narrow(&mut self, chapters: &Chapters) {
        self.fees = chapters.first("fees").unwrap_or(self.fees.clone());
        self.limits = chapters.first("investment").unwrap_or(self.limits.clone());
        if self.kind == Some(DocumentKind::Prospectus) {
            let summary = chapters.summary();
            self.lacks_summary = summary.is_none();
            self.operations = summary.clone().unwrap_or_default();
            self.limits = summary.unwrap_or(self.limits.clone());
        }
    }

    pub fn warnings(&self, pack: &Pack) -> Vec<Warning> {
        let mut warnings = Vec::new();
        if self.lacks_summary {
            warnings.push(Warning::new(
                "no_summary",
                "the prospectus has no summary of the custody agreement; limits are from its investment chapter",
                "招募说明书中未找到托管协议的内容摘要，投资限制取自“基金的投资”一章",
            ));
        }
        if pack.limits.is_empty() {
            warnings.push(Warning::new(
                "no_limits",
                "no investment limit was found: see `unparsed`, and otherwise the fund contract",
                "未找到任何投资比例限制：请查看未能识别条款；如无，则本文件未载明，须以基金合同为准",
            ));
        }
        warnings
    }
}

/// The chapters and annexes, each with what its title says that it holds.
struct Chapters<'a>(Vec<(&'a Node, Option<&'a str>)>);

impl<'a> Chapters<'a> {
    fn new<'g: 'a>(outline: &'a Outline, matcher: &mut Matcher<'g>) -> Self {
        let parts = outline.nodes[0].children.iter().map(|node| &outline.nodes[*node]);
        Chapters(parts.map(|node| (node, matcher.cues("chapter", &node.title).tag("chapter"))).collect())
    }

    /// The longest of that role among the chapters before any summary, which repeats them.
    fn first(&self, role: &str) -> Option<Range<usize>> {
        let before_summaries =
            self.0.iter().take_while(|(_, held)| !held.is_some_and(|held| held.ends_with("summary")));
        let fitting = before_summaries.filter(|(_, held)| *held == Some(role));
        fitting.map(|(node, _)| node.paragraphs.clone()).max_by_key(Range::len)
    }

    /// A summary may only point to an annex, so the longest is taken. Its own chapters may have
    /// been taken for the document's, so it runs on to the next chapter that a prospectus has.
    fn summary(&self) -> Option<Range<usize>> {
        let extent = |index: usize| {
            let is_inner = |(node, held): &&(&Node, Option<&str>)| {
                node.kind == NodeKind::Chapter && !matches!(held, Some("closing" | "summary" | "contract_summary"))
            };
            let (first, _) = self.0[index];
            let last = self.0[index + 1..].iter().take_while(is_inner).last().map_or(first, |(node, _)| node);
            first.paragraphs.start..last.paragraphs.end
        };
        (0..self.0.len()).filter(|index| self.0[*index].1 == Some("summary")).map(extent).max_by_key(Range::len)
    }
}
