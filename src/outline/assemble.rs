//! Lines to paragraphs, and paragraphs into the tree.

use std::ops::Range;

use super::cursor::Cursor;
use super::line::{Line, Shape, Space};
use super::marker::{Candidate, Style};
use super::tree::{Surroundings, Tree};
use super::wrap::{self, Before, Bond, Layout};
use super::{ContentsEntry, MOST_LEVELS, Node, NodeKind, Paragraph, contents};
use crate::common::span::Span;
use crate::fold::{Folder, Piece, fold, fold_char, is_blank};
use crate::{Error, Result};

/// How far, in bytes, the second item of a list inside a paragraph may stand from the first.
const LONGEST_INLINE_ITEM: usize = 1500;

pub(super) struct Assembled {
    pub nodes: Vec<Node>,
    pub paragraphs: Vec<Paragraph>,
    pub contents: Vec<ContentsEntry>,
    pub pieces: Vec<Piece>,
}

pub(super) fn assemble(source: &str, lines: &[Line]) -> Result<Assembled> {
    let page = contents::find(source, lines);
    let mut assembler = Assembler {
        source,
        lines,
        layout: Layout::measure(source, &lines[page.as_ref().map_or(0, |page| page.end)..]),
        folder: Folder::new(source),
        tree: Tree::new(page.is_some(), lines.iter().filter(|line| line.marker.is_some()).count() * 5 / 4),
        paragraphs: Vec::with_capacity(lines.len()),
        open: None,
    };
    let page = page.unwrap_or(0..0);
    (0..page.start).try_for_each(|index| assembler.add_line(index))?;
    if !page.is_empty() {
        assembler.add_contents(&lines[page.clone()]);
    }
    (page.end..lines.len()).try_for_each(|index| assembler.add_line(index))?;
    assembler.close();
    let Assembler { tree, paragraphs, folder, .. } = assembler;
    Ok(Assembled { nodes: tree.nodes, paragraphs, contents: tree.contents, pieces: folder.into_pieces() })
}

/// The paragraph that is being folded.
#[derive(Clone, Copy)]
struct Open {
    start: usize,
    is_numbered: bool,
    shape: Shape,
}

struct Assembler<'a> {
    source: &'a str,
    lines: &'a [Line],
    layout: Layout,
    folder: Folder<'a>,
    tree: Tree,
    paragraphs: Vec<Paragraph>,
    open: Option<Open>,
}

impl Assembler<'_> {
    fn add_line(&mut self, index: usize) -> Result<()> {
        let line = &self.lines[index];
        let bond = self.open.map_or(Bond::Ended, |open| {
            let on_cover = self.paragraphs.len() < 4 && !open.is_numbered && !self.tree.has_chapters();
            let last_line = &self.lines[index - 1];
            let before = Before { text: self.folder.text(), last_line, is_numbered: open.is_numbered, on_cover };
            self.layout.bond(self.source, &before, line)
        });
        let mut at = line.range.start;
        let mut marker = self.opening_marker(index, bond);
        if marker.is_none() && bond == Bond::Ended {
            self.close();
            self.open = Some(Open { start: at, is_numbered: false, shape: line.shape });
        } else if marker.is_none() {
            at = self.rejoin(index);
        }
        loop {
            while let Some(candidate) = marker {
                self.open_clause(candidate, at, index)?;
                at += candidate.length;
                // `（一）1、…` opens two clauses at once.
                let stacked = Candidate::parse(&self.source[at..line.range.end]);
                marker = stacked.filter(|inner| inner.number == 1 && !inner.weak && inner.style > candidate.style);
            }
            let (source, tree) = (self.source, &self.tree);
            let find = |text: &str, at: usize| Some((at, inline_marker(source, at..line.range.end, text, tree)?));
            let Some((stop, candidate)) = self.folder.push_until(at..line.range.end, find) else { return Ok(()) };
            (at, marker) = (stop, Some(candidate));
        }
    }

    /// The marker that opens a line. The more the sentence before needs the line, the better it must fit.
    fn opening_marker(&self, index: usize, bond: Bond) -> Option<Candidate> {
        let line = &self.lines[index];
        let candidate = self.tree.interpret(line.marker?, &self.lines[index + 1..])?;
        let has_words = candidate.length < line.range.len();
        let fits = || self.tree.awaits(candidate) || candidate.number == 1 && candidate.style != Style::Annex;
        let accepted = match bond {
            _ if candidate.style == Style::Annex && self.paragraphs.len() < 3 => false,
            Bond::Ended | Bond::Paused => true,
            Bond::Loose => !candidate.weak,
            Bond::Tight => {
                !candidate.weak && has_words && (fits() || self.is_heading(line) && candidate.style == Style::Annex)
            }
            Bond::Fused => false,
        };
        accepted.then_some(candidate)
    }

    fn is_heading(&self, line: &Line) -> bool {
        let is_short = line.range.len() < 180 && !self.layout.is_full(line);
        let has_punctuation = || line.is_stopped(self.source) || line.text(self.source).contains(['，', ',']);
        line.shape == Shape::Heading || is_short && !has_punctuation()
    }

    /// Prepares to go on with the open paragraph, and gives the offset to go on from.
    fn rejoin(&mut self, index: usize) -> usize {
        let line = &self.lines[index];
        let previous = &self.lines[index - 1];
        if !self.layout.is_full(previous) && !previous.text(self.source).starts_with("$$") {
            wrap::end_short_line(&mut self.folder, previous.text(self.source));
        }
        let first = line.text(self.source).chars().next();
        let repeated = first
            .filter(|&c| line.above != Space::None && wrap::repeats_last_character(self.folder.text(), fold_char(c)));
        line.range.start + repeated.map_or(0, char::len_utf8)
    }

    fn open_clause(&mut self, candidate: Candidate, at: usize, index: usize) -> Result<()> {
        self.close();
        let line = &self.lines[index];
        let written = &self.source[at..line.range.end];
        let heading = at == line.range.start && self.is_heading(line);
        if self.tree.part().is_none() && self.tree.before_contents {
            self.tree.open_part(NodeKind::Cover);
        }
        let around = Surroundings {
            previous: self.paragraphs.last().map_or("", |paragraph| &paragraph.text),
            listed: self.is_listed(candidate, &written[candidate.length..]),
            heading,
            following: &self.lines[index + 1..],
        };
        let start = line.range.end - written.trim_start_matches(is_blank).len();
        self.tree.open_clause(candidate, candidate.marker(written), Span::new(start..at + candidate.length), &around);
        self.open = Some(Open { start: at + candidate.length, is_numbered: true, shape: line.shape });
        if self.tree.depth() > MOST_LEVELS {
            return Err(Error::too_large(format!("the clauses are nested more than {MOST_LEVELS} deep"))
                .in_chinese(format!("条款嵌套超过 {MOST_LEVELS} 层"))
                .at_line(line.number as usize));
        }
        Ok(())
    }

    fn is_listed(&self, candidate: Candidate, words: &str) -> bool {
        let same = |entry: &&ContentsEntry| {
            entry
                .marker
                .as_ref()
                .is_some_and(|marker| (marker.style, marker.number) == (candidate.style, candidate.number))
        };
        self.tree.contents.iter().find(same).is_some_and(|entry| words.len() < 400 && fold(words) == entry.title)
    }

    fn close(&mut self) {
        let Some(open) = self.open.take() else { return };
        let (text, pieces) = self.folder.take();
        if open.is_numbered {
            let current = self.tree.current();
            let node = &mut self.tree.nodes[current];
            let is_title = node.kind != NodeKind::Item && text.len() < 180 && !text.contains(['。', ';', '%']);
            node.title = wrap::heading(&text).or(is_title.then_some(&text)).unwrap_or_default().to_owned();
        } else if text.is_empty() {
            return;
        } else if let Some(kind) = self.part_opened_by(&text, open.shape) {
            let node = self.tree.open_part(kind);
            if kind == NodeKind::Chapter {
                node.title.clone_from(&text);
            }
        }
        self.push(text, pieces, open.start);
    }

    fn push(&mut self, text: String, pieces: Range<usize>, start: usize) {
        self.paragraphs.push(Paragraph { node: self.tree.current(), text, pieces, start });
        self.tree.add_paragraph();
    }

    /// The part of the document that a paragraph without a marker opens.
    fn part_opened_by(&self, text: &str, shape: Shape) -> Option<NodeKind> {
        let part = self.tree.part();
        let unnumbered_chapters =
            || !self.lines.iter().take(400).any(|line| line.marker.is_some_and(|marker| marker.style.suits_chapters()));
        match part {
            None => Some(NodeKind::Cover),
            _ if self.tree.before_contents => None,
            _ if self.tree.next_listed() == Some(text) && self.chapters_lack_markers() => Some(NodeKind::Chapter),
            Some(NodeKind::Contents) => Some(NodeKind::Recitals),
            Some(NodeKind::Cover) if text.starts_with("鉴于") => Some(NodeKind::Recitals),
            Some(NodeKind::Signature) => None,
            _ if self.tree.has_chapters() && opens_signatures(text) => Some(NodeKind::Signature),
            _ if shape == Shape::Heading && !text.ends_with("托管协议") && unnumbered_chapters() => {
                Some(NodeKind::Chapter)
            }
            _ => None,
        }
    }

    fn chapters_lack_markers(&self) -> bool {
        self.tree.nodes[0].children.last().is_none_or(|&last| self.tree.nodes[last].marker.is_none())
    }

    /// Each entry is a paragraph of the contents node. Those of chapters and annexes are kept to check headings by.
    fn add_contents(&mut self, lines: &[Line]) {
        self.close();
        self.tree.before_contents = false;
        self.tree.open_part(NodeKind::Contents);
        let mut latest: Option<Candidate> = None;
        let entries = contents::entries(self.source, lines);
        let numbered = entries.iter().any(|entry| entry.marker.is_some());
        if entries.is_empty() {
            self.push(String::new(), 0..0, lines[0].range.start);
        }
        for entry in entries {
            let start = entry.title[0].start;
            entry.title.into_iter().for_each(|part| self.folder.push(part));
            let (title, pieces) = self.folder.take();
            let is_chapter = entry.marker.map_or(!numbered, |(new, _)| {
                new.style == Style::Annex
                    || latest.is_none_or(|last| new.style == last.style && new.number > last.number)
            });
            if is_chapter {
                latest = entry.marker.map(|(new, _)| new).filter(|new| new.style != Style::Annex).or(latest);
                let marker = entry.marker.map(|(new, at)| new.marker(&self.source[at..]));
                self.tree.contents.push(ContentsEntry {
                    marker,
                    title: title.clone(),
                    paragraph: self.paragraphs.len(),
                });
            }
            self.push(title, pieces, start);
        }
    }
}

fn opens_signatures(text: &str) -> bool {
    let words = text.trim_start_matches(['(', '[']);
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| words.contains(phrase));
    words.len() < 400
        && (["本页", "此页", "以下"].iter().any(|start| words.starts_with(start))
            && says(&["无正文", "签署页", "签字页", "盖章页"])
            || ["签署页", "签字页"].contains(&words.trim_end_matches([')', ']'])))
}

/// The marker after a stop inside a line: the next item of an open list, or the first of two.
fn inline_marker(source: &str, rest: Range<usize>, before: &str, tree: &Tree) -> Option<Candidate> {
    // What follows a marker may be on the next line.
    let candidate =
        Candidate::parse(&source[rest.start..]).filter(|found| !found.weak && found.length <= rest.len())?;
    let candidate = tree.interpret(candidate, &[])?;
    let is_figure = before.ends_with(':')
        && (matches!(candidate.style, Style::Dotted(_))
            || before[..before.len() - 1].ends_with(|c: char| c.is_ascii_digit()));
    let in_brackets = before.bytes().rev().take(600).find(|byte| matches!(byte, b'(' | b')')) == Some(b'(');
    if candidate.style < Style::Chinese || is_figure || in_brackets {
        return None;
    }
    let fits = tree.awaits(candidate)
        || candidate.number == 1 && has_second(&source[rest.start + candidate.length..], candidate.style);
    fits.then_some(candidate)
}

/// Whether the next marker in a style, after a stop, is its second.
fn has_second(text: &str, style: Style) -> bool {
    let text = &text[..text.floor_char_boundary(LONGEST_INLINE_ITEM)];
    let after_stops = text.char_indices().filter(|&(_, c)| matches!(fold_char(c), '。' | ';'));
    let mut markers = after_stops.filter_map(|(at, stop)| {
        let mut cursor = Cursor { rest: &text[at + stop.len_utf8()..] };
        cursor.eat("-");
        Candidate::parse(cursor.rest)
    });
    markers.find(|next| next.style == style).is_some_and(|next| next.number == 2)
}
