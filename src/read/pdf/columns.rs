//! Text that stands side by side and must not be read across: columns, and cells that wrap.

use super::layout::{Line, Segment, lines};
use super::table;

/// A column has at least this many full lines.
const COLUMN_LINES: usize = 8;
/// How many titles may run across both columns.
const TITLES: usize = 3;

/// Sets out again the `body` of a page that has columns or such cells.
pub(super) fn untangle(body: &mut Vec<Line>, mut segments: Vec<Segment>) {
    let (Some(first), Some(last)) = (body.first(), body.last()) else { return };
    let heights = first.y - first.size / 2.0..last.y + last.size / 2.0;
    segments.retain(|segment| heights.contains(&segment.main.y));
    if let Some(columns) = two_columns(&segments) {
        *body = columns;
        return;
    }
    let rows = table::take_rows(&mut segments);
    if !rows.is_empty() {
        *body = lines(segments);
        body.extend(rows.iter().map(|row| row_line(row)).filter(|line| !line.text.is_empty()));
        body.sort_by(|a, b| a.y.total_cmp(&b.y));
    }
}

/// The left column's lines and then the right one's, moved over to the same margin.
fn two_columns(segments: &[Segment]) -> Option<Vec<Line>> {
    let left = segments.iter().map(|segment| segment.left).reduce(f32::min)?;
    let half = (segments.iter().map(|segment| segment.right).reduce(f32::max)? - left) / 2.0;
    let (first, second): (Vec<Segment>, _) = segments.iter().partition(|segment| segment.left < left + half);
    let is_full = |segment: &&Segment| segment.right - segment.left > 0.7 * half && segment.glyphs.len() > 12;
    let is_column = |side: &[Segment]| side.iter().filter(is_full).count() >= COLUMN_LINES;
    let across = first.iter().filter(|segment| segment.right > left + half).count();
    if across > TITLES || !is_column(&first) || !is_column(&second) {
        return None;
    }
    let shift = second.iter().map(|segment| segment.left).reduce(f32::min)? - left;
    let moved =
        lines(second).into_iter().map(|line| Line { left: line.left - shift, right: line.right - shift, ..line });
    Some(lines(first).into_iter().chain(moved).collect())
}

/// One line for a row, with the lines of each cell rejoined.
fn row_line(row: &[Vec<Segment>]) -> Line {
    let mut cells = row.iter().filter_map(|cell| lines(cell.clone()).into_iter().reduce(rejoin));
    let mut line = cells.next().unwrap_or_default();
    cells.for_each(|cell| line.append("\t", cell));
    line
}

/// Two words do not become one, and two figures only where the folding of text finds them one.
fn rejoin(mut cell: Line, next: Line) -> Line {
    let is_word = |c: char| c.is_ascii_alphanumeric();
    cell.append(if cell.text.ends_with(is_word) && next.text.starts_with(is_word) { " " } else { "" }, next);
    cell
}
