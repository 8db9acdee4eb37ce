//! Lines from the positions of glyphs. Distances are in ems, the size of the font.

use super::table;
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
}

impl Glyph {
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
    let is_closed = matches!(
        chars[..],
        [.., '、' | '.' | '．' | ')' | '）' | '①'..='⒛' | '•'] | ['第', _, .., '条' | '章' | '节' | '分']
    );
    let is_dotted = chars.contains(&'.') && chars.iter().all(|c| c.is_ascii_digit() || *c == '.');
    chars.len() <= LONGEST && (is_closed || is_dotted)
}

/// The lines of a page, from the top.
pub(super) fn lines(mut segments: Vec<Segment>) -> Vec<Line> {
    let mut lines: Vec<Line> = table::take_rows(&mut segments).iter().map(|row| row_line(row)).collect();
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
        lines.push(line(together, main));
        rest = below;
    }
    lines.sort_by(|a, b| a.y.total_cmp(&b.y));
    lines
}

/// One line for a row, with the lines of each cell rejoined.
fn row_line(row: &[Vec<Segment>]) -> Line {
    let first = &row[0][0];
    let cells = row.iter().map(|cell| cell.iter().map(|part| line(&[*part], part.main).text).reduce(rejoin));
    let text = cells.flatten().collect::<Vec<_>>().join("\t");
    let right = row.iter().flatten().map(|segment| segment.right).fold(first.right, f32::max);
    Line { text, left: first.left, right, y: first.main.y, size: first.main.size }
}

fn rejoin(mut cell: String, next: String) -> String {
    if cell.ends_with(|c: char| c.is_ascii_alphabetic()) && next.starts_with(|c: char| c.is_ascii_alphabetic()) {
        cell.push(' ');
    }
    cell + &next
}

fn line(segments: &[Segment], main: &Glyph) -> Line {
    let glyphs = in_reading_order(segments);
    let mut line =
        Line { text: String::with_capacity(glyphs.len() * 3), y: main.y, size: main.size, ..Line::default() };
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
            Some(_) if widest_gap >= CELL_GAP && !is_marker(line.text.chars()) => line.text.push('\t'),
            Some(previous) if is_spaced(previous, glyph, spaced) => line.text.push(' '),
            Some(_) => {}
        }
        let is_raised = glyph.size < 0.8 * main.size && main.y - glyph.y > 0.2 * main.size;
        line.text.push(if is_raised { raised(glyph.c) } else { glyph.c });
        line.right = glyph.right();
        (previous, spaced, widest_gap) = (Some(glyph), false, 0.0);
    }
    line
}

fn is_spaced(before: &Glyph, after: &Glyph, by_space: bool) -> bool {
    let are_words = before.c.is_ascii_alphabetic() && after.c.is_ascii_alphanumeric();
    let gap = before.gap_to(after);
    // Chinese punctuation fills half of its place, and writers move it about.
    let could_be_space = gap > SPACE_GAP && before.c.is_alphanumeric() && after.c.is_alphanumeric();
    could_be_space || (gap > WORD_GAP && (by_space || are_words))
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
