//! A document's folded paragraphs as one string, since a quotation may run over several.

use std::ops::Range;

use crate::common::span::Span;
use crate::outline::{NodeKind, Outline};
use crate::pack::Source;

/// What stands for each byte that is hidden.
pub(super) const HIDDEN: &str = "_";

pub(super) struct Flat<'a> {
    pub outline: &'a Outline,
    /// Each paragraph ends in a line break. Those of the contents page are empty.
    pub text: String,
    starts: Vec<usize>,
}

impl<'a> Flat<'a> {
    pub fn new(outline: &'a Outline) -> Self {
        let (mut text, mut starts) = (String::new(), Vec::new());
        for paragraph in &outline.paragraphs {
            starts.push(text.len());
            if outline.nodes[paragraph.node].kind != NodeKind::Contents {
                text += &paragraph.text;
            }
            text.push('\n');
        }
        Flat { outline, text, starts }
    }

    pub fn paragraph_at(&self, at: usize) -> usize {
        self.starts.partition_point(|start| *start <= at).saturating_sub(1)
    }

    pub fn node_at(&self, at: usize) -> usize {
        self.outline.paragraphs[self.paragraph_at(at)].node
    }

    /// Without its line break.
    pub fn paragraph(&self, index: usize) -> Range<usize> {
        self.starts[index]..self.starts.get(index + 1).unwrap_or(&self.text.len()) - 1
    }

    /// A node and all under it.
    pub fn node(&self, node: usize) -> Range<usize> {
        let paragraphs = &self.outline.nodes[node].paragraphs;
        if node == 0 || paragraphs.is_empty() {
            return 0..if node == 0 { self.text.len() - 1 } else { 0 };
        }
        self.starts[paragraphs.start]..self.paragraph(paragraphs.end - 1).end
    }

    /// As [`Flat::node`], less what follows a list and only hangs under its last item, such as the cure period.
    pub fn item(&self, node: usize) -> Range<usize> {
        let (whole, outline) = (self.node(node), self.outline);
        let own = &outline.nodes[node];
        if node == 0 || whole.is_empty() || !own.title.is_empty() || !outline.is_last(node) {
            return whole;
        }
        let last = outline.nodes[self.node_at(whole.end)].paragraphs.start.max(own.paragraphs.start);
        let last = self.paragraph(last);
        if self.text[last.clone()].ends_with(['。', ';']) { whole.start..last.end } else { whole }
    }

    /// The node whose number stands just before this place.
    pub fn opened_at(&self, at: usize) -> Option<usize> {
        let node = self.node_at(at);
        (self.outline.nodes[node].marker.is_some() && self.node(node).start == at).then_some(node)
    }

    /// Where a range stands in the document as it is written.
    pub fn span(&self, range: Range<usize>) -> Span {
        let within = |at: usize| {
            let paragraph = self.paragraph_at(at);
            let whole = self.paragraph(paragraph);
            self.outline
                .span(paragraph, range.start.saturating_sub(whole.start)..range.end.min(whole.end) - whole.start)
        };
        let start = within(range.start).start;
        Span { start, end: within(range.end.saturating_sub(1).max(range.start)).end.max(start) }
    }

    pub fn source(&self, range: Range<usize>) -> Source {
        self.outline.source_at(self.node_at(range.start), self.span(range))
    }

    /// The words as they are written, a line for each paragraph, with the numbers of the items that start in them.
    pub fn written(&self, range: Range<usize>) -> String {
        let line = |index: usize| {
            let whole = self.paragraph(index);
            let start = whole.start.max(range.start);
            let mut span = self.span(start..whole.end.min(range.end).max(start));
            if let Some(node) = self.opened_at(start) {
                span.start = self.outline.nodes[node].marker_span.start;
            }
            self.outline.quote(span)
        };
        let last = self.paragraph_at(range.end.saturating_sub(1).max(range.start));
        (self.paragraph_at(range.start)..=last).map(line).collect::<Vec<_>>().join("\n")
    }

    /// The sentences of a range, each with its stop.
    pub fn sentences(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let mut end = range.start;
        self.text[range].split_inclusive(['。', ';', '\n']).filter_map(move |part| {
            let start = end;
            end += part.len();
            (part != "\n").then(|| start..start + part.trim_end_matches('\n').len())
        })
    }

    /// The text with all that stands in quotation marks hidden, byte for byte.
    pub fn masked(&self) -> String {
        let (mut masked, mut depth, mut opened) = (self.text.clone(), 0_usize, 0);
        for (at, _) in self.text.match_indices('"') {
            let written = self.outline.text.content.get(self.span(at..at + 1).range()).unwrap_or_default();
            if written.contains(['“', '‘', '「', '『']) || (depth == 0 && !written.contains(['”', '’', '」', '』']))
            {
                opened = if depth == 0 { at + 1 } else { opened };
                depth += 1;
            } else if depth > 0 {
                depth -= 1;
                if depth == 0 {
                    masked.replace_range(opened..at, &HIDDEN.repeat(at - opened));
                }
            }
        }
        masked
    }
}
