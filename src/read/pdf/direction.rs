//! The four directions in which text may run.

use hayro_interpret::kurbo::{Point, Rect};

/// Right, down, left and up.
pub(super) const DIRECTIONS: usize = 4;

/// A point, turned so that text of a direction runs to the right.
pub(super) fn turn(Point { x, y }: Point, direction: usize) -> Point {
    [(x, y), (y, -x), (-x, -y), (-y, x)][direction].into()
}

/// An area of the paper, turned as the glyphs of a direction are.
pub(super) fn turned(area: Rect, direction: usize) -> Rect {
    Rect::from_points(turn(area.origin(), direction), turn(Point::new(area.x1, area.y1), direction))
}
