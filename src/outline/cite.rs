//! From folded text back to the document: clause paths, spans, lines, pages and quotes.

use std::borrow::Cow;
use std::ops::Range;

use super::{NodeKind, Outline};
use crate::common::span::Span;
use crate::fold::{is_han, unfold};
use crate::pack::Source;

impl Outline {
    /// The clause path of a node, such as `三(二)3`.
    pub fn clause(&self, node: usize) -> String {
        let mut labels: Vec<Cow<str>> = Vec::with_capacity(8);
        for node in self.ancestors(node).map(|node| &self.nodes[node]) {
            let label = match (&node.marker, node.kind) {
                (Some(marker), _) if labels.last().is_some_and(|inner| marker.is_named_by(inner)) => continue,
                (Some(marker), _) => &marker.label,
                (None, NodeKind::Document) => continue,
                (None, NodeKind::Chapter) => &node.title,
                (None, kind) => kind.chinese(),
            };
            labels.push(if node.namesakes == 0 {
                Cow::Borrowed(label)
            } else {
                format!("{label}[第{}处]", node.namesakes + 1).into()
            });
        }
        labels.iter().rev().fold(String::with_capacity(32), |mut path, label| {
            match path.chars().next_back().zip(label.chars().next()) {
                Some((last, first)) if is_han(last) && is_han(first) && first != '第' => path.push('、'),
                Some((last, first)) if last.is_ascii_digit() && first.is_ascii_digit() => path.push('-'),
                Some((last, first)) if last.is_ascii_alphabetic() && first.is_ascii_alphabetic() => path.push('-'),
                _ => {}
            }
            path + &**label
        })
    }

    /// Where a range of a paragraph's folded text stands in the original.
    pub fn span(&self, paragraph: usize, range: Range<usize>) -> Span {
        let paragraph = &self.paragraphs[paragraph];
        let original = unfold(&self.pieces[paragraph.pieces.clone()], paragraph.text.len(), range);
        let Range { start, end } = original.unwrap_or(paragraph.start..paragraph.start);
        Span::new(self.text.content.floor_char_boundary(start)..self.text.content.ceil_char_boundary(end))
    }

    /// Cites a range of a paragraph's folded text: clause, lines or pages, quote and span.
    pub fn source(&self, paragraph: usize, range: Range<usize>) -> Source {
        self.source_at(self.paragraphs[paragraph].node, self.span(paragraph, range))
    }

    /// Cites a whole paragraph.
    pub fn paragraph_source(&self, paragraph: usize) -> Source {
        self.source(paragraph, 0..self.paragraphs[paragraph].text.len())
    }

    /// Cites a node by its marker and first paragraph.
    pub fn node_source(&self, node: usize) -> Source {
        let first = self.nodes[node].paragraphs.start;
        let mut span = self.span(first, 0..self.paragraphs[first].text.len());
        if self.nodes[node].marker.is_some() {
            span.start = self.nodes[node].marker_span.start;
        }
        self.source_at(node, span)
    }

    /// Cites a span of the original as part of a node.
    pub fn source_at(&self, node: usize, span: Span) -> Source {
        let (lines, pages) = self.place(span);
        let scanned = self.text.scan.as_ref().is_some_and(|scan| scan.covers(span.range()));
        Source {
            clause: self.clause(node),
            lines,
            pages,
            scanned,
            quote: self.quote(span),
            span: Some(span),
            ..Source::default()
        }
    }

    /// A PNG of the printed lines that hold a quote from a scan. A stored pack's sources have none.
    pub fn scan_strip(&self, source: &Source) -> Option<Vec<u8>> {
        self.text.scan.as_ref()?.strip(source.span?.range())
    }

    /// The first and last line of a span or, in a PDF, its first and last page.
    pub fn place(&self, span: Span) -> (Option<[u32; 2]>, Option<[u32; 2]>) {
        let ends = [span.start, span.end.saturating_sub(1).max(span.start)];
        if self.text.page_starts.is_empty() {
            let line = |at: u32| self.lines.partition_point(|line| line.range.start <= at as usize).saturating_sub(1);
            (Some(ends.map(|at| self.lines[line(at)].number)), None)
        } else {
            (None, Some(ends.map(|at| self.text.page_starts.partition_point(|&start| start <= at).max(1) as u32)))
        }
    }

    /// The words of a span as they are written, less page furniture, Markdown and line breaks.
    pub fn quote(&self, span: Span) -> String {
        let Range { start, end } = span.range();
        let first = self.lines.partition_point(|line| line.range.end <= start);
        let mut quote = String::with_capacity(end.saturating_sub(start));
        for line in self.lines[first..].iter().take_while(|line| line.range.start < end) {
            let words = &self.text.content[line.range.start.max(start)..line.range.end.min(end)];
            let is_letter = |c: char| c.is_ascii_alphabetic();
            if quote.ends_with(is_letter) && words.starts_with(is_letter) {
                quote.push(' ');
            }
            quote.push_str(words);
        }
        if quote.bytes().fold(false, |has, byte| has | matches!(byte, b'*' | b'$' | b'\\' | b'\t')) {
            quote = quote.replace("**", "").replace("$$", "").replace("\\%", "%").replace('\t', " ");
        }
        quote
    }
}
