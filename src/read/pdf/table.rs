//! Rows of a table whose cells run over several lines. Read line by line, such cells would be
//! shuffled together; but writers draw a table cell by cell, and that order shows them.

use std::ops::Range;

use super::layout::Segment;

/// A page with more segments than this is a map or a chart, and is read line by line.
const MOST_SEGMENTS: usize = 2000;

/// Removes the rows that have a cell of several lines, and gives each as its cells.
pub(super) fn take_rows<'g>(segments: &mut Vec<Segment<'g>>) -> Vec<Vec<Vec<Segment<'g>>>> {
    let mut rows: Vec<Vec<Range<usize>>> = Vec::new();
    let (mut floor, mut next) = (0, 1);
    while next < segments.len() && segments.len() <= MOST_SEGMENTS {
        if let Some(cells) = row_at(segments, floor, next) {
            let whole = extent(&cells);
            (floor, next) = (whole.end, whole.end);
            if whole.len() > cells.len() && stands_alone(segments, whole) {
                rows.push(cells);
            }
        }
        next += 1;
    }
    let taken = rows.iter().map(|cells| cells.iter().map(|cell| segments[cell.clone()].to_vec()).collect()).collect();
    for cells in rows.iter().rev() {
        segments.drain(extent(cells));
    }
    taken
}

fn extent(cells: &[Range<usize>]) -> Range<usize> {
    cells[0].start..cells[cells.len() - 1].end
}

/// The cells of the row whose second cell starts at `second`, and its first no earlier than `floor`.
fn row_at(segments: &[Segment], floor: usize, second: usize) -> Option<Vec<Range<usize>>> {
    let mut cells = Vec::new();
    let mut start = second;
    while start < segments.len() && starts_cell(&segments[start - 1], &segments[start]) {
        let wall = segments[start - 1].right;
        let continues = |&at: &usize| is_below(&segments[at - 1], &segments[at]) && segments[at].left > wall;
        let end = (start + 1..segments.len()).find(|at| !continues(at)).unwrap_or(segments.len());
        cells.push(start..end);
        start = end;
    }
    let last_cell = cells.last_mut()?;
    last_cell.end = last_cell.start + wrapped_lines(&segments[last_cell.clone()]);
    let others = &segments[second..last_cell.end];
    let last = segments[second - 1].main;
    let (top, bottom) = span(others.iter().map(|segment| segment.main.y));
    // A first cell that reaches lower than the others reaches higher too, if they are centred on it.
    let top = top - (last.y - bottom).max(0.0) - last.size / 2.0;
    let (wall, _) = span(others.iter().map(|segment| segment.left));
    let belongs = |&at: &usize| {
        is_below(&segments[at], &segments[at + 1]) && segments[at].main.y > top && segments[at].right < wall
    };
    let first = (floor..second - 1).rev().take_while(belongs).last().unwrap_or(second - 1);
    cells.insert(0, first..second);
    Some(cells)
}

/// How many of these lines are one cell's. Nothing bounds a last cell on the right, so a much longer
/// line is taken for the prose after the table.
fn wrapped_lines(lines: &[Segment]) -> usize {
    let reach = lines[0].right + 2.0 * lines[0].main.size;
    1 + lines[1..].iter().take_while(|line| line.right < reach).count()
}

fn starts_cell(before: &Segment, next: &Segment) -> bool {
    let is_level = next.main.shares_line_with(before.main);
    let is_beside = next.left > before.right && (is_level || next.main.y < before.main.y || is_near(before, next));
    is_beside && !(is_level && before.is_marker())
}

fn is_near(upper: &Segment, lower: &Segment) -> bool {
    lower.main.y - upper.main.y < upper.main.size * 0.9
}

/// Whether `lower` could be the line after `upper` in one cell.
fn is_below(upper: &Segment, lower: &Segment) -> bool {
    let drop = (lower.main.y - upper.main.y) / upper.main.size;
    (0.9..3.0).contains(&drop) && lower.left < upper.right && upper.left < lower.right
}

/// Whether nothing else is drawn among a row's cells.
fn stands_alone(segments: &[Segment], row: Range<usize>) -> bool {
    let cells = &segments[row.clone()];
    let (top, bottom) = span(cells.iter().map(|segment| segment.main.y));
    let (left, right) = span(cells.iter().flat_map(|segment| [segment.left, segment.right]));
    let mut others = segments[..row.start].iter().chain(&segments[row.end..]);
    !others.any(|other| (top - 1.0..bottom + 1.0).contains(&other.main.y) && other.left < right && left < other.right)
}

fn span(values: impl Iterator<Item = f32>) -> (f32, f32) {
    values.fold((f32::MAX, f32::MIN), |(least, most), value| (least.min(value), most.max(value)))
}
