//! The document as the page shows it, and spans of the original as ranges of that.

use std::ops::Range;

use serde::Serialize;

use crate::common::span::Span;
use crate::outline::{Node, NodeKind, Outline};
use crate::review::{Subject, figures};

/// The outline pane lists chapters and the clauses directly below them.
const OUTLINE_DEPTH: usize = 2;

/// How many characters stand for a clause that has no heading, and lead up to a figure.
const PREVIEW: usize = 30;
const LEAD_IN: usize = 10;

/// How many bytes of a long paragraph lie between two of its waypoints.
const STRIDE: u32 = 512;

/// A paragraph's index, and a start and end within its text, in JavaScript's UTF-16 units.
pub(super) type TextRange = [usize; 3];

#[derive(Debug, Serialize)]
pub(super) struct Paragraph {
    /// What a rule that is written on it is keyed by.
    key: String,
    clause: String,
    marker: String,
    text: String,
    /// Its figures, as a pack would spell them.
    figures: Vec<String>,
    depth: usize,
    /// `heading`, `cover` or `contents`; empty for running text.
    style: &'static str,
    /// The page of a PDF, on the first paragraph that starts on it.
    page: Option<u32>,
}

#[derive(Debug, Serialize)]
pub(super) struct Heading {
    paragraph: usize,
    depth: usize,
    label: String,
}

/// An outline, with the span of each paragraph.
pub(super) struct Layout<'a> {
    pub outline: &'a Outline,
    spans: Vec<Span>,
    /// Places in long paragraphs, in order, each with its offset in its paragraph's text. Counting starts from the
    /// nearest, or a paragraph that holds thousands of rules would be read again for each.
    waypoints: Vec<(u32, usize)>,
    /// The index on the page of its first paragraph, since a fund's documents are counted through.
    first: usize,
}

impl<'a> Layout<'a> {
    pub fn new(outline: &'a Outline, first: usize) -> Self {
        let spans = (outline.paragraphs.iter().enumerate()).map(|(index, one)| outline.span(index, 0..one.text.len()));
        let spans: Vec<Span> = spans.collect();
        let waypoints = spans.iter().flat_map(|whole| waypoints(outline, *whole)).collect();
        Layout { outline, spans, waypoints, first }
    }

    pub fn paragraphs(&self) -> Vec<Paragraph> {
        let mut last_page = None;
        let paragraph = |(index, Subject { key, clause, quote, .. }): (usize, Subject)| {
            let owner = self.outline.paragraphs[index].node;
            let opened = Some(&self.outline.nodes[owner]).filter(|node| node.paragraphs.start == index);
            let page = self.outline.place(self.spans[index]).1.map(|[first, _]| first);
            Paragraph {
                key,
                clause,
                marker: opened.map(|node| self.marker(node)).unwrap_or_default(),
                figures: figures::in_quote(&quote),
                text: quote,
                depth: self.depth(owner),
                style: match self.outline.nodes[owner].kind {
                    kind @ (NodeKind::Cover | NodeKind::Contents) => kind.name(),
                    _ if opened.is_some_and(|node| self.is_heading(node)) => "heading",
                    _ => "",
                },
                page: page.filter(|page| last_page.replace(*page) != Some(*page)),
            }
        };
        Subject::of_passages(self.outline).into_iter().enumerate().map(paragraph).collect()
    }

    pub fn headings(&self) -> Vec<Heading> {
        let heading = |(index, node): (usize, &Node)| {
            let (paragraph, depth) = (node.paragraphs.start, self.depth(index));
            let label = match node.kind {
                _ if depth > OUTLINE_DEPTH || node.paragraphs.is_empty() => return None,
                NodeKind::Document => return None,
                NodeKind::Chapter | NodeKind::Annex | NodeKind::Item => self
                    .marker(node)
                    .chars()
                    .chain(self.outline.quote(self.spans[paragraph]).chars().take(PREVIEW))
                    .collect(),
                kind => kind.chinese().to_owned(),
            };
            Some(Heading { paragraph: self.first + paragraph, depth, label })
        };
        self.outline.nodes.iter().enumerate().filter_map(heading).collect()
    }

    /// A range in each paragraph that the span touches.
    pub fn ranges(&self, span: Span) -> Vec<TextRange> {
        let range = |(index, whole): (usize, &Span)| {
            let offset = |end: u32| {
                let end = end.clamp(whole.start, whole.end);
                let (start, before) = self.waypoint(whole.start, end);
                before + self.outline.quote(Span { start, end }).encode_utf16().count()
            };
            [self.first + index, offset(span.start), offset(span.end)]
        };
        let from_first = self.spans.iter().enumerate().skip(self.first_reaching(span));
        from_first
            .take_while(|(_, whole)| whole.start < span.end)
            .map(range)
            .filter(|[_, from, to]| from < to)
            .collect()
    }

    /// As [`Layout::ranges`], but a marker, which is no part of any paragraph, stands for the one that it opens.
    pub fn cited_ranges(&self, span: Span) -> Vec<TextRange> {
        let ranges = self.ranges(span);
        if ranges.is_empty() { self.ranges(self.paragraph_after(span)) } else { ranges }
    }

    /// The indices on the page of its paragraphs.
    pub fn indices(&self) -> Range<usize> {
        self.first..self.first + self.spans.len()
    }

    /// The index on the page of the paragraph in or after which a span ends.
    pub fn last_paragraph(&self, span: Span) -> usize {
        let before = self.spans.partition_point(|whole| whole.start < span.end.max(span.start + 1));
        self.first + before.saturating_sub(1)
    }

    /// The clause in which a span starts.
    pub fn clause(&self, span: Span) -> String {
        let paragraph = self.outline.paragraphs.get(self.first_reaching(span));
        paragraph.map(|paragraph| self.outline.clause(paragraph.node)).unwrap_or_default()
    }

    /// The paragraph that a marker opens.
    pub fn paragraph_after(&self, marker: Span) -> Span {
        self.spans.get(self.first_reaching(marker)).copied().unwrap_or(marker)
    }

    /// The words of a span, with the few that lead up to it.
    pub fn in_context(&self, span: Span) -> String {
        let start = self.paragraph_after(span).start.min(span.start);
        let (start, _) = self.waypoint(start, span.start.saturating_sub(STRIDE));
        let before: Vec<char> = self.outline.quote(Span { start, end: span.start }).chars().collect();
        let cut = before.len().saturating_sub(LEAD_IN);
        let lead_in: String = before[cut..].iter().collect();
        format!("{}{lead_in}{}", if cut > 0 { "…" } else { "" }, self.outline.quote(span))
    }

    /// The last waypoint up to `end` in the paragraph that begins at `start`, or else that beginning.
    fn waypoint(&self, start: u32, end: u32) -> (u32, usize) {
        let reached = &self.waypoints[..self.waypoints.partition_point(|(at, _)| *at <= end)];
        reached.last().copied().filter(|(at, _)| *at > start).unwrap_or((start, 0))
    }

    fn first_reaching(&self, span: Span) -> usize {
        self.spans.partition_point(|whole| whole.end <= span.start)
    }

    fn depth(&self, node: usize) -> usize {
        self.outline.ancestors(node).count() - 1
    }

    fn marker(&self, node: &Node) -> String {
        self.outline.quote(node.marker_span)
    }

    fn is_heading(&self, node: &Node) -> bool {
        !node.title.is_empty() && matches!(node.kind, NodeKind::Chapter | NodeKind::Annex | NodeKind::Item)
    }
}

/// Each follows a Chinese character of the text, since only there is a quote sure to be the sum of its two parts.
fn waypoints(outline: &Outline, whole: Span) -> Vec<(u32, usize)> {
    let (mut found, mut start, mut offset) = (Vec::new(), whole.start, 0);
    for (at, c) in outline.text.content[whole.range()].char_indices() {
        let at = whole.start + at as u32;
        let end = at + c.len_utf8() as u32;
        if end - start >= STRIDE && !c.is_ascii() && !outline.quote(Span { start: at, end }).is_empty() {
            offset += outline.quote(Span { start, end }).encode_utf16().count();
            found.push((end, offset));
            start = end;
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::read_bytes;

    #[test]
    fn a_range_counts_as_javascript_does_and_skips_line_breaks() {
        let content =
            "一、总则\n（一）𠮷祥基金持有的全部权证，其市值不得超过基金资产净\n值的 3％；\n（二）其他事项。\n";
        let outline = Outline::new(read_bytes("a.txt", content.as_bytes()).unwrap()).unwrap();
        let layout = Layout::new(&outline, 0);
        let span = Span::new(content.find("基金资产").unwrap()..content.find('；').unwrap());
        let [[paragraph, from, to]] = layout.ranges(span)[..] else { panic!("{:?}", layout.ranges(span)) };
        let units: Vec<u16> = layout.paragraphs()[paragraph].text.encode_utf16().collect();
        assert_eq!(String::from_utf16(&units[from..to]).unwrap(), "基金资产净值的 3％");
        assert!(layout.clause(span).ends_with("(一)"));
    }

    #[test]
    fn a_range_deep_in_a_long_paragraph_is_counted_as_from_its_start() {
        let content =
            format!("一、总则\n{}。\n", "𠮷祥基金持有的**全部**权证，其市值不得超过基金资产净\n值的 3％，".repeat(200));
        let outline = Outline::new(read_bytes("a.txt", content.as_bytes()).unwrap()).unwrap();
        let layout = Layout::new(&outline, 0);
        assert!(layout.waypoints.len() > 20);
        let paragraphs = layout.paragraphs();
        for (at, words) in content.match_indices("3％") {
            let span = Span::new(at..at + words.len());
            let [[paragraph, from, to]] = layout.ranges(span)[..] else { panic!("{at}") };
            let units: Vec<u16> = paragraphs[paragraph].text.encode_utf16().collect();
            assert_eq!(String::from_utf16(&units[from..to]).unwrap(), words);
            assert_eq!(layout.in_context(span), "…超过基金资产净值的 3％");
        }
    }
}
