//! Shapes and colours, as far as they hide text or strike it out.

use hayro_interpret::hayro_syntax::content::Instruction;
use hayro_interpret::hayro_syntax::object::{Dict, Name, Object};
use hayro_interpret::kurbo::{Affine, Point, Rect};

use super::direction::turned;
use super::layout::{Glyph, Mark};

/// A shape no thicker than this, in points, is a line.
const THICKEST_LINE: f64 = 2.0;
/// No more shapes than this are kept for a page, which is then a chart or a map.
const MOST_SHAPES: usize = 2000;

/// What filling or stroking does to the paper.
#[derive(Clone, Copy, Default)]
pub(super) struct Ink {
    pub is_white: bool,
    /// Whether it has no opacity at all.
    pub is_clear: bool,
    is_translucent: bool,
    /// Whether its colour space counts from white, as those of printing inks do, or is not known.
    is_foreign: bool,
}

/// The part of the graphics state that says what can be seen.
#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub fill: Ink,
    pub stroke: Ink,
    /// Nothing shows outside it.
    pub clip: Rect,
    /// Whether all within `clip` shows.
    is_clip_exact: bool,
    is_blended: bool,
    is_masked: bool,
}

impl Paint {
    pub fn new() -> Self {
        let clip = Rect::new(-1e9, -1e9, 1e9, 1e9);
        Paint {
            fill: Ink::default(),
            stroke: Ink::default(),
            clip,
            is_clip_exact: true,
            is_blended: false,
            is_masked: false,
        }
    }

    /// Whether what is filled hides what was there, all over its part of the clip.
    pub fn is_opaque(&self) -> bool {
        self.is_clip_exact && !(self.fill.is_translucent || self.is_blended || self.is_masked)
    }

    pub fn narrow(&mut self, to: Rect, is_exact: bool) {
        (self.clip, self.is_clip_exact) = (self.clip.intersect(to), self.is_clip_exact && is_exact);
    }

    /// Carries out an instruction that sets a colour.
    pub fn set_colour(&mut self, instruction: &Instruction, numbers: [f64; 6]) {
        let ink = if instruction.operator[0].is_ascii_uppercase() { &mut self.stroke } else { &mut self.fill };
        let parts = &numbers[..instruction.operands().count().min(numbers.len())];
        match (&**instruction.operator, instruction.operands().last()) {
            (b"cs" | b"CS", Some(Object::Name(space))) => ink.is_foreign = !space.starts_with(b"Device"),
            (b"sc" | b"SC" | b"scn" | b"SCN", _) => {}
            _ => ink.is_foreign = false,
        }
        ink.is_white = match parts.len() {
            _ if !matches!(instruction.operands().last(), Some(Object::Number(_))) => false,
            1 if ink.is_foreign => false,
            4 => parts.iter().all(|part| *part < 0.02),
            _ => parts.iter().all(|part| (0.98..=1.0).contains(part)),
        };
    }

    pub fn set_parameters(&mut self, parameters: &Dict) {
        for (key, ink) in [("ca", &mut self.fill), ("CA", &mut self.stroke)] {
            if let Some(opacity) = parameters.get::<f32>(key) {
                (ink.is_clear, ink.is_translucent) = (opacity < 0.02, opacity < 0.98);
            }
        }
        let is = |key, plain: &[u8]| parameters.get::<Name>(key).is_some_and(|name| &*name == plain);
        if parameters.contains_key("BM") {
            self.is_blended = !is("BM", b"Normal");
        }
        if parameters.contains_key("SMask") {
            self.is_masked = !is("SMask", b"None");
        }
    }
}

/// A path as it is built, by the bounds of its parts.
#[derive(Default)]
pub(super) struct Path {
    parts: Vec<Rect>,
    /// Whether it is one upright rectangle.
    is_rectangle: bool,
    pub clips: bool,
}

impl Path {
    /// Carries out `m`, `l`, `c`, `v`, `y` or `re`.
    pub fn extend(&mut self, operator: &[u8], numbers: [f64; 6], transform: Affine) {
        let [x, y, width, height, ..] = numbers;
        let [a, b, c, d, ..] = transform.as_coeffs();
        self.is_rectangle = operator == b"re" && self.parts.is_empty() && (a * b, c * d) == (0.0, 0.0);
        let start = transform * Point::new(x, y);
        let (new, points) = match operator {
            b"re" => (Some(transform.transform_rect_bbox(Rect::new(x, y, x + width, y + height))), 0),
            b"m" => (Some(Rect::from_points(start, start)), 0),
            b"l" => (None, 1),
            b"c" => (None, 3),
            _ => (None, 2),
        };
        let is_full = self.parts.len() == MOST_SHAPES;
        match (new, self.parts.last_mut()) {
            (Some(new), Some(last)) if is_full => *last = last.union(new),
            (Some(new), _) => self.parts.push(new),
            (None, Some(last)) => {
                *last = numbers
                    .chunks(2)
                    .take(points)
                    .fold(*last, |all, at| all.union_pt(transform * Point::new(at[0], at[1])));
            }
            (None, None) => {}
        }
    }

    /// Paints it by an operator such as `f` or `S`, and gives the rectangle that it blanks out, if it does.
    pub fn finish(&mut self, operator: &[u8], paint: &mut Paint, shapes: &mut Shapes) -> Option<Rect> {
        let (fills, strokes) = (b"fFbB".contains(&operator[0]), b"sSbB".contains(&operator[0]));
        let shows = |ink: Ink| !ink.is_white && !ink.is_clear;
        for part in self.parts.iter().filter(|part| part.overlaps(paint.clip)) {
            if part.width().min(part.height()) > THICKEST_LINE {
                shapes.add_backdrop(Some(part.intersect(paint.clip)).filter(|_| fills && shows(paint.fill)));
            } else if (fills && shows(paint.fill) || strokes && shows(paint.stroke)) && shapes.lines.len() < MOST_SHAPES
            {
                shapes.lines.push(*part);
            }
        }
        let bounds = self.parts.drain(..).reduce(|all, part| all.union(part));
        let blanks = fills && self.is_rectangle && paint.fill.is_white && paint.is_opaque();
        let blanked = bounds.filter(|_| blanks).map(|bounds| bounds.intersect(paint.clip));
        if let (true, Some(bounds)) = (std::mem::take(&mut self.clips), bounds) {
            paint.narrow(bounds, self.is_rectangle);
        }
        blanked
    }
}

/// What a page has been painted with so far.
#[derive(Default)]
pub(super) struct Shapes {
    lines: Vec<Rect>,
    /// Where white text can be seen.
    backdrops: Vec<Rect>,
}

impl Shapes {
    pub fn add_backdrop(&mut self, area: Option<Rect>) {
        let is_full = self.backdrops.len() == MOST_SHAPES;
        match (area, self.backdrops.last_mut()) {
            (Some(area), Some(last)) if is_full => *last = last.union(area),
            _ => self.backdrops.extend(area),
        }
    }

    pub fn is_on_backdrop(&self, glyph: &Glyph, direction: usize) -> bool {
        self.backdrops.iter().rev().any(|area| turned(*area, direction).contains(glyph.centre()))
    }

    /// Marks the glyphs that a line runs through, and says whether there were any.
    pub fn strike(&self, glyphs: &mut [Glyph], direction: usize) -> bool {
        let lines = self.lines.iter().map(|line| turned(*line, direction));
        let lines: Vec<Rect> = lines.filter(|line| line.width() > 2.0 * line.height().max(1.0)).collect();
        if lines.is_empty() {
            return false;
        }
        let mut by_height: Vec<(f64, usize)> = glyphs.iter().map(|glyph| glyph.centre().y).zip(0..).collect();
        by_height.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut has_struck = false;
        for line in lines {
            /// Half the height of the largest type that is looked at.
            const REACH: f64 = 12.0;
            let first = by_height.partition_point(|(y, _)| *y < line.y0 - REACH);
            let near = by_height[first..].iter().take_while(|(y, _)| *y < line.y1 + REACH).take(MOST_SHAPES);
            let crossed: Vec<usize> =
                near.map(|(_, index)| *index).filter(|&index| crosses(line, &glyphs[index])).collect();
            // A border that strays over text goes on well past it.
            let covered: f32 = crossed.iter().map(|&index| glyphs[index].width).sum();
            if crossed.first().is_some_and(|&first| line.width() < f64::from(1.25 * covered + 2.0 * glyphs[first].size))
            {
                has_struck |= crossed.iter().any(|&index| !glyphs[index].is_space());
                crossed.into_iter().for_each(|index| glyphs[index].mark = Mark::Struck);
            }
        }
        has_struck
    }
}

/// Whether a line runs through most of a glyph, well above an underline and below an overline.
fn crosses(line: Rect, glyph: &Glyph) -> bool {
    let height = (f64::from(glyph.y) - line.center().y) / f64::from(glyph.size);
    let shared = line.x1.min(glyph.right().into()) - line.x0.max(glyph.x.into());
    (0.15..0.6).contains(&height) && shared > 0.6 * f64::from(glyph.width)
}
