//! The lines of a text that hold words, less the Markdown that opens them.

use std::ops::Range;

use super::cursor::Cursor;
use super::marker::Candidate;
use crate::fold::{fold_char, is_blank};

/// What Markdown or tabs say that a line is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Plain,
    Heading,
    Bullet,
    TableRow,
}

/// What stands between a line and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Space {
    None,
    BlankLine,
    PageBreak,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    /// Its words, with any marker.
    pub range: Range<usize>,
    /// Counted from 1.
    pub number: u32,
    /// In characters, with any indent and Markdown.
    pub width: usize,
    pub indented: bool,
    pub above: Space,
    pub shape: Shape,
    pub marker: Option<Candidate>,
}

impl Line {
    pub fn text<'a>(&self, source: &'a str) -> &'a str {
        &source[self.range.clone()]
    }

    pub fn cursor<'a>(&self, source: &'a str) -> Cursor<'a> {
        Cursor { rest: self.text(source) }
    }

    /// Whether it ends as a sentence, an item or an introduction does.
    pub fn is_stopped(&self, source: &str) -> bool {
        final_stop(self.text(source)).is_some()
    }
}

/// The `。`, `;`, `:`, `!` or `?` that ends a text, folded or not, behind any closing quotes and brackets.
pub(crate) fn final_stop(text: &str) -> Option<char> {
    let mut chars = text.chars().rev().map(fold_char).filter(|&c| !is_blank(c) && c != '*').take(4);
    let last = chars.next()?;
    match last {
        '。' | ';' | ':' | '!' | '?' => Some(last),
        ')' | '"' | ']' => chars.find(|c| !matches!(c, ')' | '"' | ']')).filter(|&c| c == '。'),
        _ => None,
    }
}

/// `page_starts` are the offsets at which the pages of a PDF start.
pub(super) fn split(source: &str, page_starts: &[u32]) -> Vec<Line> {
    let mut lines = Vec::with_capacity(source.len() / 128);
    let mut pages = page_starts.iter().peekable();
    let (mut start, mut above) = (0, Space::None);
    let mut tabs = memchr::memchr_iter(b'\t', source.as_bytes()).peekable();
    let ends = memchr::memchr_iter(b'\n', source.as_bytes()).chain([source.len()]);
    for (end, number) in ends.zip(1..) {
        if start == end {
            (start, above) = (end + 1, above.max(Space::BlankLine));
            continue;
        }
        let whole = &source[start..end];
        let unindented = whole.trim_start_matches(is_blank);
        let indent = &whole[..whole.len() - unindented.len()];
        while pages.next_if(|&&page| page as usize <= start).is_some() {
            above = Space::PageBreak;
        }
        if indent.contains('\u{C}') {
            above = Space::PageBreak;
        }
        let (words, mut shape) = strip_markdown(unindented);
        let from = end - words.len();
        let words = words.trim_end_matches(is_blank);
        start = end + 1;
        if is_ornament(words) {
            above = above.max(Space::BlankLine);
            continue;
        }
        let marker = Candidate::parse(words);
        let after_marker =
            || words[marker.filter(|marker| !marker.weak).map_or(0, |marker| marker.length)..].trim_start();
        while tabs.next_if(|tab| *tab < from).is_some() {}
        if tabs.peek().is_some_and(|tab| *tab < end) && after_marker().contains('\t') || has_cells(words) {
            shape = Shape::TableRow;
        }
        let marker = marker.filter(|marker| !(marker.weak && shape == Shape::TableRow));
        let indented = indent.ends_with("  ") || indent.ends_with(['\t', '\u{3000}']);
        let width = source[end - unindented.len()..from + words.len()].chars().count() + if indented { 2 } else { 0 };
        lines.push(Line { range: from..from + words.len(), number, width, indented, above, shape, marker });
        above = Space::None;
    }
    lines
}

fn strip_markdown(mut line: &str) -> (&str, Shape) {
    let mut shape = Shape::Plain;
    loop {
        let mut chars = line.chars();
        let (rest, found) = match (chars.next(), chars.clone().next()) {
            (Some('#'), _) => (line.trim_start_matches('#'), Shape::Heading),
            (Some('|'), _) => (chars.as_str(), Shape::TableRow),
            (Some('>'), Some(' ' | '>') | None) => (chars.as_str(), shape),
            // `- 9 -` is a page number, and `- 95%` the end of a range.
            (Some('-' | '*' | '+'), Some(' ')) if !opens_with_figure(chars.as_str()) => (chars.as_str(), Shape::Bullet),
            (Some('•' | '●' | '◆' | '■' | '\u{F06C}' | '\u{F0B7}' | '\u{F0D8}'), _) => {
                (chars.as_str(), Shape::Bullet)
            }
            _ => return (line, shape),
        };
        line = rest.trim_start_matches(is_blank);
        if shape == Shape::Plain {
            shape = found;
        }
    }
}

fn opens_with_figure(text: &str) -> bool {
    text.trim_start().starts_with(|c: char| c.is_ascii_digit())
        && Candidate::parse(text).is_none_or(|marker| marker.weak)
}

/// A blank line, a rule, a table's border, a fence or a picture.
fn is_ornament(words: &str) -> bool {
    words.chars().all(|c| matches!(c, '-' | '=' | '*' | '|' | '$' | '`' | '○' | '─') || is_blank(c))
        || words.chars().all(|c| matches!(c, '-' | ':' | '|' | ' ')) && words.contains("--")
        || words.starts_with("![") && words.ends_with(')')
        || words.starts_with("<!--") && words.ends_with("-->")
}

/// A short line whose cells stand between bars, or that has rates in columns of spaces.
fn has_cells(words: &str) -> bool {
    const LONGEST_ROW: usize = 120;
    let has_columns = || {
        let cells = words.split("   ").flat_map(|part| part.split('\u{3000}'));
        words.contains('%') && cells.filter(|cell| !cell.trim().is_empty()).count() > 2
    };
    words.len() <= LONGEST_ROW && !words.ends_with(['。', '，', '；']) && (words.contains(['|', '｜']) || has_columns())
}
