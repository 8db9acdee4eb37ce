//! Lines from the positions of glyphs. Distances are in ems, the size of the font.

use std::cell::LazyCell;

use hayro_interpret::kurbo::Point;

use crate::read::symbols::raised;

/// A gap that parts two cells of a table.
const CELL_GAP: f32 = 0.9;
/// A gap that something drawn later could stand in.
const HOLE: f32 = 0.3;
/// The gap that a space leaves between Latin words. Word sets as much between Chinese and digits.
const WORD_GAP: f32 = 0.15;
/// The gap that a space leaves in Chinese.
const SPACE_GAP: f32 = 0.45;
/// How far back along a line a second drawing of a glyph is looked for.
const REPEAT_REACH: usize = 300;

/// A character on a page, with `y` growing downward.
#[derive(Clone, Copy, Debug)]
pub(super) struct Glyph {
    pub c: char,
    pub x: f32,
    /// Of the baseline.
    pub y: f32,
    pub width: f32,
    pub size: f32,
    pub mark: Mark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Plain,
    /// It keeps its place in the line, so that it leaves no gap, and is not read.
    Struck,
    /// It was recognised with low confidence.
    Unsure,
}

impl Glyph {
    pub fn centre(&self) -> Point {
        Point::new(self.middle().into(), (self.y - 0.35 * self.size).into())
    }

    pub fn right(&self) -> f32 {
        self.x + self.width
    }

    pub fn is_space(&self) -> bool {
        self.c.is_whitespace()
    }

    pub fn shares_line_with(&self, other: &Glyph) -> bool {
        (self.y - other.y).abs() < 0.5 * self.size.max(other.size).min(2.0 * self.size.min(other.size))
    }

    fn middle(&self) -> f32 {
        self.x + self.width / 2.0
    }

    /// The gap before `next`. Compressed punctuation makes it negative.
    fn gap_to(&self, next: &Glyph) -> f32 {
        (next.x - self.right()) / self.size.max(next.size)
    }

    /// Fake bold draws a glyph again, a hair's breadth away.
    fn repeats(&self, other: &Glyph) -> bool {
        self.c == other.c && (self.x - other.x).abs() <= 0.3 * self.width && (self.y - other.y).abs() < 0.2 * self.size
    }
}

/// Glyphs that were drawn one after another, along one line and within one cell.
#[derive(Clone, Copy)]
pub(super) struct Segment<'g> {
    /// The first is no space.
    pub glyphs: &'g [Glyph],
    /// The first of its largest glyphs, which stands on the true baseline.
    pub main: &'g Glyph,
    pub left: f32,
    pub right: f32,
}

/// A printed line, or a row of a table.
#[derive(Debug, Default)]
pub(super) struct Line {
    pub text: String,
    pub left: f32,
    pub right: f32,
    pub y: f32,
    pub size: f32,
    /// Of a row whose cells have several lines: how far below `y` its last baseline is.
    pub depth: f32,
    /// The offsets in `text` of the characters that were recognised with low confidence.
    pub unsure: Vec<usize>,
}

impl Line {
    pub fn append(&mut self, between: &str, next: Line) {
        self.text.push_str(between);
        self.unsure.extend(next.unsure.iter().map(|at| at + self.text.len()));
        self.text.push_str(&next.text);
        (self.right, self.depth) = (self.right.max(next.right), self.depth.max(next.y + next.depth - self.y));
    }
}

pub(super) fn segments(glyphs: &[Glyph]) -> Vec<Segment<'_>> {
    let continues = |a: &Glyph, b: &Glyph| a.shares_line_with(b) && (-1.2..CELL_GAP).contains(&a.gap_to(b));
    glyphs.chunk_by(continues).filter_map(Segment::new).collect()
}

impl<'g> Segment<'g> {
    fn new(glyphs: &'g [Glyph]) -> Option<Self> {
        let glyphs = &glyphs[glyphs.iter().position(|glyph| !glyph.is_space())?..];
        let inked = || glyphs.iter().filter(|glyph| !glyph.is_space());
        let main = inked().reduce(|main, glyph| if glyph.size > main.size * 1.1 { glyph } else { main })?;
        Some(Segment { glyphs, main, left: glyphs[0].x, right: inked().next_back()?.right() })
    }

    /// Whether it is the number of a list item, which a tab parts from its text.
    pub fn is_marker(&self) -> bool {
        is_marker(self.glyphs.iter().map(|glyph| glyph.c))
    }
}

fn is_marker(chars: impl Iterator<Item = char>) -> bool {
    const LONGEST: usize = 8;
    let chars: Vec<char> = chars.filter(|c| !c.is_whitespace()).take(LONGEST + 1).collect();
    let is_chinese_numeral = |c: &char| "一二三四五六七八九十".contains(*c);
    let is_part =
        |c: &char| c.is_ascii_alphanumeric() || c.is_numeric() || is_chinese_numeral(c) || "(（.".contains(*c);
    let is_marker = match &chars[..] {
        ['第', _, .., '条' | '章' | '节' | '分'] | ['①'..='⒛' | '•'] => true,
        [number @ .., '、' | '.' | '．' | ')' | '）'] => number.iter().all(is_part),
        number => number.iter().all(is_chinese_numeral) || is_dotted(number),
    };
    is_marker && chars.len() <= LONGEST
}

/// Such as 3.1.4.
fn is_dotted(chars: &[char]) -> bool {
    chars.contains(&'.') && chars.iter().all(|c| c.is_ascii_digit() || *c == '.')
}

/// The printed lines that these segments make, from the top.
pub(super) fn lines(mut segments: Vec<Segment>) -> Vec<Line> {
    let mut lines = Vec::new();
    segments.sort_by(|a, b| a.main.y.total_cmp(&b.main.y));
    let mut rest = &segments[..];
    while let Some(first) = rest.first() {
        let mut main = first.main;
        let count = rest.iter().take_while(|segment| {
            let shares = segment.main.shares_line_with(main);
            main = if shares && segment.main.size > main.size { segment.main } else { main };
            shares
        });
        let (together, below) = rest.split_at(count.count().max(1));
        lines.extend(Some(line(together, main)).filter(|line| !line.text.is_empty()));
        rest = below;
    }
    lines
}

fn line(segments: &[Segment], main: &Glyph) -> Line {
    let mut glyphs = in_reading_order(segments);
    raise_marks(&mut glyphs);
    let mut line =
        Line { text: String::with_capacity(glyphs.len() * 3), y: main.y, size: main.size, ..Line::default() };
    let tracking = LazyCell::new(|| tracking(&glyphs));
    let mut previous: Option<&Glyph> = None;
    let (mut spaced, mut widest_gap) = (false, 0.0_f32);
    for (index, glyph) in glyphs.iter().enumerate() {
        widest_gap = widest_gap.max(glyphs[index.saturating_sub(1)].gap_to(glyph));
        if glyph.is_space() {
            spaced = true;
            continue;
        }
        match previous {
            None => line.left = glyph.x,
            Some(_) if line.text.is_empty() => {}
            // No cell starts with a stop, and a row would break the sentence.
            Some(_) if matches!(glyph.c, '。' | '，' | '、' | '；') => {}
            Some(_) if widest_gap >= CELL_GAP && !is_marker(line.text.chars()) => line.text.push('\t'),
            Some(previous) if spaced && previous.gap_to(glyph) > WORD_GAP => line.text.push(' '),
            // Tracking only narrows a gap, and few lines have one at all.
            Some(previous) if is_spaced(previous, glyph, 0.0) && is_spaced(previous, glyph, *tracking) => {
                line.text.push(' ')
            }
            Some(_) => {}
        }
        let is_raised = glyph.size < 0.8 * main.size && main.y - glyph.y > 0.2 * main.size;
        line.unsure.extend((glyph.mark == Mark::Unsure).then_some(line.text.len()));
        line.text.extend((glyph.mark != Mark::Struck).then(|| if is_raised { raised(glyph.c) } else { glyph.c }));
        line.right = glyph.right();
        (previous, spaced, widest_gap) = (Some(glyph), false, 0.0);
    }
    line
}

/// A digit that stands higher than those that it touches is a footnote's mark, whatever its size.
fn raise_marks(glyphs: &mut [Glyph]) {
    let touch = |a: &Glyph, b: &Glyph| a.c.is_ascii_digit() && b.c.is_ascii_digit() && a.gap_to(b) < HOLE;
    for digits in glyphs.chunk_by_mut(touch).filter(|digits| digits.len() > 1) {
        let lowest = digits.iter().fold(digits[0], |lowest, digit| if digit.y > lowest.y { *digit } else { lowest });
        for digit in
            digits.iter_mut().filter(|digit| lowest.y - digit.y > 0.2 * lowest.size && digit.size < 1.1 * lowest.size)
        {
            digit.c = raised(digit.c);
        }
    }
}

/// The gap that most glyphs of a line have between them, where it is stretched to fill its width.
fn tracking(glyphs: &[Glyph]) -> f32 {
    let mut gaps: Vec<f32> = glyphs.windows(2).map(|pair| pair[0].gap_to(&pair[1])).collect();
    let middle = gaps.len() / 2;
    if middle < 2 { 0.0 } else { gaps.select_nth_unstable_by(middle, f32::total_cmp).1.clamp(0.0, CELL_GAP) }
}

fn is_spaced(before: &Glyph, after: &Glyph, tracking: f32) -> bool {
    let gap = before.gap_to(after) - tracking;
    // Chinese punctuation fills half of its place, and writers move it about.
    let is_loose = |glyph: &Glyph| !glyph.c.is_ascii() && !glyph.c.is_alphanumeric();
    let are_words = before.c.is_ascii_alphabetic() && after.c.is_ascii_alphanumeric();
    gap > if are_words { WORD_GAP } else { SPACE_GAP } && !is_loose(before) && !is_loose(after)
}

/// From left to right, and each once. Glyphs that were drawn side by side keep their order, since
/// compressed punctuation overlaps its neighbours.
fn in_reading_order(segments: &[Segment]) -> Vec<Glyph> {
    let adjoins = |a: &Glyph, b: &Glyph| a.gap_to(b) < HOLE;
    let mut runs: Vec<&[Glyph]> = segments.iter().flat_map(|segment| segment.glyphs.chunk_by(adjoins)).collect();
    runs.sort_by(|a, b| a[0].middle().total_cmp(&b[0].middle()));
    let mut ordered: Vec<Glyph> = Vec::with_capacity(runs.iter().map(|run| run.len()).sum());
    let mut furthest = f32::MIN;
    for glyph in runs.into_iter().flatten() {
        let overlaps = glyph.middle() <= furthest;
        let is_repeat =
            || glyph.is_space() || ordered.iter().rev().take(REPEAT_REACH).any(|other| glyph.repeats(other));
        if !(overlaps && is_repeat()) {
            furthest = furthest.max(glyph.right());
            ordered.push(*glyph);
        }
    }
    ordered
}
