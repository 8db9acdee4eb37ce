//! Where each marker belongs in the tree.

use super::line::Line;
use super::marker::{Candidate, Marker, Style};
use super::{ContentsEntry, Node, NodeKind};
use crate::common::span::Span;

/// How many lines are searched for the item that settles a doubt.
const LOOKAHEAD: usize = 1500;
/// A style is nested in itself at most this deep; a further list starts again beside the last.
const MOST_OF_A_STYLE: usize = 3;

/// What stands around a marker.
pub(super) struct Surroundings<'a> {
    /// The folded paragraph before it.
    pub previous: &'a str,
    /// Whether the contents page lists it, with these words, as a chapter.
    pub listed: bool,
    /// Whether its line looks like a heading.
    pub heading: bool,
    pub following: &'a [Line],
}

/// The tree so far, and the path to the node that is being filled.
pub(super) struct Tree {
    pub nodes: Vec<Node>,
    /// The chapters that the contents page lists.
    pub contents: Vec<ContentsEntry>,
    /// Whether the contents page is still to come: until then, all is cover.
    pub before_contents: bool,
    /// The document, then each open node. A place in it is a level.
    path: Vec<usize>,
    last_chapter: Option<(Style, u32)>,
    chapters: usize,
    paragraphs: usize,
}

impl Tree {
    /// With room for the nodes of so many markers.
    pub fn new(before_contents: bool, markers: usize) -> Self {
        let mut nodes = Vec::with_capacity(markers + 1);
        nodes.push(Node::new(NodeKind::Document, None, 0));
        Tree {
            nodes,
            contents: Vec::new(),
            before_contents,
            path: vec![0],
            last_chapter: None,
            chapters: 0,
            paragraphs: 0,
        }
    }

    pub fn depth(&self) -> usize {
        self.path.len() - 1
    }

    pub fn current(&self) -> usize {
        self.path[self.depth()]
    }

    /// The kind of the open node that is a child of the document.
    pub fn part(&self) -> Option<NodeKind> {
        self.path.get(1).map(|&node| self.nodes[node].kind)
    }

    pub fn has_chapters(&self) -> bool {
        self.chapters > 0
    }

    /// The title of the next chapter, as the contents page has it.
    pub fn next_listed(&self) -> Option<&str> {
        self.contents.get(self.chapters).map(|entry| entry.title.as_str())
    }

    /// Gives the next paragraph to the current node.
    pub fn add_paragraph(&mut self) {
        self.paragraphs += 1;
        for &node in &self.path {
            self.nodes[node].paragraphs.end = self.paragraphs;
        }
    }

    /// Opens a child of the document that has no marker.
    pub fn open_part(&mut self, kind: NodeKind) -> &mut Node {
        self.open(kind, 0)
    }

    pub fn open_clause(&mut self, candidate: Candidate, marker: Marker, place: Span, around: &Surroundings) {
        let level = self.parent_level(candidate, &marker, around);
        let kind = match candidate.style {
            Style::Annex if level == 0 => NodeKind::Annex,
            style if level == 0 && (style.suits_chapters() || around.heading) => NodeKind::Chapter,
            _ => NodeKind::Item,
        };
        if kind == NodeKind::Chapter {
            self.last_chapter = Some((candidate.style, candidate.number));
        }
        let labels = self.nodes[self.path[level]].children.iter().rev().take(LOOKAHEAD).map(|node| &self.nodes[*node]);
        let namesake =
            labels.into_iter().find(|node| node.marker.as_ref().is_some_and(|own| own.label == marker.label));
        let namesakes = namesake.map_or(0, |node| node.namesakes + 1);
        let node = self.open(kind, level);
        node.namesakes = namesakes;
        node.marker = Some(marker);
        node.marker_span = place;
    }

    fn open(&mut self, kind: NodeKind, parent_level: usize) -> &mut Node {
        self.path.truncate(parent_level + 1);
        let (parent, index) = (self.current(), self.nodes.len());
        self.chapters += usize::from(kind == NodeKind::Chapter);
        self.nodes[parent].children.push(index);
        self.nodes.push(Node::new(kind, Some(parent), self.paragraphs));
        self.path.push(index);
        &mut self.nodes[index]
    }

    fn node_at(&self, level: usize) -> &Node {
        &self.nodes[self.path[level]]
    }

    /// The open levels that have a marker, innermost first.
    fn marked(&self) -> impl Iterator<Item = (usize, &Marker)> {
        (1..self.path.len()).rev().filter_map(|level| Some((level, self.node_at(level).marker.as_ref()?)))
    }

    /// The open levels whose next item this would be, innermost first.
    fn awaiting(&self, next: Candidate) -> impl Iterator<Item = usize> {
        self.marked()
            .filter(move |(_, open)| open.style == next.style && open.number + 1 == next.number)
            .map(|(level, _)| level)
    }

    /// Whether it is the next item of an open list, or the next chapter.
    pub fn awaits(&self, next: Candidate) -> bool {
        self.awaiting(next).next().is_some() || self.last_chapter == Some((next.style, next.number - 1))
    }

    /// Settles by the open lists what `i)` or a bare number is. A bare number that none awaits is no marker.
    pub fn interpret(&self, candidate: Candidate, following: &[Line]) -> Option<Candidate> {
        if let Some(roman) = candidate.as_roman() {
            let second = following
                .iter()
                .take(40)
                .find_map(|line| line.marker)
                .is_some_and(|next| (next.style, next.number) == (Style::Roman, 2));
            let is_letter = self.awaits(candidate) && !second || roman.number > 1 && !self.awaits(roman);
            return Some(if is_letter { candidate } else { roman });
        }
        if !candidate.weak {
            return Some(candidate);
        }
        let ringed =
            Some(Candidate { style: Style::Circled, ..candidate }).filter(|_| (11..=50).contains(&candidate.number));
        ringed.into_iter().chain([candidate]).find(|&reading| self.awaits(reading))
    }

    fn parent_level(&self, new: Candidate, marker: &Marker, around: &Surroundings) -> usize {
        let later_chapter = self.last_chapter.is_none_or(|(_, last)| new.number > last);
        if !self.before_contents && (new.style == Style::Annex || around.listed && later_chapter) {
            return 0;
        }
        if let Some(level) = self.continued_level(new, around) {
            return level - 1;
        }
        // 8.1 stands under item 8, whatever that item's style.
        let named = self.marked().next().filter(|(_, open)| new.number == 1 && open.is_named_by(&marker.label));
        if let Some((level, _)) = named {
            return level;
        }
        if !self.before_contents && self.opens_chapter(new, around) {
            return 0;
        }
        let same_style = || self.marked().filter(|(_, open)| open.style == new.style);
        let Some((innermost, _)) = same_style().next() else { return self.new_style_level(new, marker, around) };
        if new.number > 1 || matches!(new.style, Style::Dotted(_)) {
            // Skipped or repeated: it belongs to the list whose count is nearest.
            let nearest = same_style().min_by_key(|(_, open)| new.number.abs_diff(open.number + 1));
            let level = nearest.map_or(innermost, |(level, _)| level);
            // The contents page has no such chapter, so 四、 is a slip for （四）.
            let is_slip = level == 1
                && !later_chapter
                && !around.listed
                && self.is_listed(self.path[1])
                && self.awaits(Candidate { style: Style::BracketedChinese, ..new });
            return if is_slip { level } else { level - 1 };
        }
        let repeats_first = innermost == self.depth()
            && self.node_at(innermost).paragraphs.len() == 1
            && same_style().next().is_some_and(|(_, open)| open.number == 1);
        let introduced = self.is_introduced(around) && !repeats_first;
        match same_style().count() < MOST_OF_A_STYLE {
            true if introduced => self.depth(),
            true if self.node_at(innermost).kind == NodeKind::Chapter => innermost,
            true if self.resumes(innermost, new, around) => self.depth(),
            _ => innermost - 1,
        }
    }

    fn is_listed(&self, node: usize) -> bool {
        self.contents.iter().any(|entry| entry.marker == self.nodes[node].marker)
    }

    /// The level whose list it continues. Where a list and one nested in it both await it, the
    /// contents page, the look of the items and what follows decide, in that order.
    fn continued_level(&self, new: Candidate, around: &Surroundings) -> Option<usize> {
        let mut awaiting = self.awaiting(new);
        let inner = awaiting.next()?;
        let Some(outer) = awaiting.next() else { return Some(inner) };
        let titled = |level| !self.node_at(level).title.is_empty();
        let is_inner = if self.node_at(outer).kind == NodeKind::Chapter && !self.contents.is_empty() {
            self.resumes(outer, new, around) || !around.heading
        } else if titled(inner) != titled(outer) && !around.heading {
            !titled(inner)
        } else {
            around.previous.ends_with(';') || self.resumes(outer, new, around)
        };
        Some(if is_inner { inner } else { outer })
    }

    /// Whether it ends the front matter, or takes up the chapters again after an annex or a signature.
    fn opens_chapter(&self, new: Candidate, around: &Surroundings) -> bool {
        match self.part() {
            None | Some(NodeKind::Cover | NodeKind::Contents) => true,
            Some(NodeKind::Recitals) => {
                let listed = self.contents.first().and_then(|entry| entry.marker.as_ref());
                let is_like_listed = listed.is_none_or(|first| first.style == new.style);
                new.style.suits_chapters() || around.heading && new.number == 1 && is_like_listed
            }
            Some(NodeKind::Item) => new.style.suits_chapters(),
            Some(NodeKind::Annex | NodeKind::Signature) => self.last_chapter == Some((new.style, new.number - 1)),
            Some(_) => {
                new.number > 1 && self.marked().all(|(_, open)| open.style > new.style) && new.style.suits_chapters()
            }
        }
    }

    /// The parent of a list in a style that is not open: the current node, unless that one's list is
    /// over and customarily the lower.
    fn new_style_level(&self, new: Candidate, marker: &Marker, around: &Surroundings) -> usize {
        let is_lower = |level: usize| match (&self.node_at(level).marker, new.style) {
            _ if self.node_at(level).kind != NodeKind::Item => false,
            (Some(open), Style::Dotted(_)) if open.style == Style::Arabic => !open.is_named_by(&marker.label),
            (Some(open), style) => open.style > style,
            (None, _) => false,
        };
        let depth = self.depth();
        if is_lower(depth) && new.number == 1 && (self.is_introduced(around) || self.resumes(depth, new, around)) {
            return depth;
        }
        (0..=depth).rev().find(|&level| !is_lower(level)).unwrap_or(0)
    }

    /// Whether the current node has just announced a list, by a heading or a colon.
    fn is_introduced(&self, around: &Surroundings) -> bool {
        let node = self.node_at(self.depth());
        let (titled, colon) = (!node.title.is_empty(), around.previous.ends_with(':'));
        if node.paragraphs.len() == 1 { titled || colon } else { titled && colon }
    }

    /// Whether the list at a level goes on after the list that `new` belongs to.
    fn resumes(&self, level: usize, new: Candidate, around: &Surroundings) -> bool {
        let Some(open) = &self.node_at(level).marker else { return false };
        let mut run = (new.style == open.style).then_some(new.number);
        for next in around.following.iter().take(LOOKAHEAD).filter_map(|line| line.marker).filter(|next| !next.weak) {
            if next.style != open.style {
                if self.awaiting(next).any(|above| above < level) {
                    return false;
                }
            } else if run
                .is_some_and(|run| next.number == run + 1 || next.number > run && next.number != open.number + 1)
            {
                run = Some(next.number);
            } else {
                return next.number == open.number + 1;
            }
        }
        false
    }
}
