//! The engine's boxes of text, as glyphs on a level page.

use super::engine::{Piece, Recognised};
use crate::read::pdf::layout::{Glyph, Mark};

/// How a page's picture was set upright.
#[derive(Clone, Copy)]
pub(super) struct Rotation {
    /// Quarter turns anticlockwise.
    pub turns: usize,
    /// The angle by which its lines fall to the right, in radians.
    pub tilt: f32,
}

/// Below this confidence, in percent, a character is unsure.
const SURE: u8 = 90;
/// A sign has a wide and a narrow form, between which the engine's confidence is split.
const SURE_OF_SIGN: u8 = 45;
/// A box of a character or two with less confidence than this is a speck.
const SPECK: u8 = 50;
/// Text that slopes more than this against its page, about ten degrees, is a watermark or a seal.
const MOST_SLOPE: f32 = 0.18;
/// A box this many times as long as it is high shows the slope of its page.
const LONG: f32 = 8.0;

pub(super) struct Page {
    pub glyphs: Vec<Glyph>,
    pub rotation: Rotation,
    /// The left and right end of each long line.
    ends: Vec<[f32; 2]>,
}

impl Piece {
    fn slope(&self) -> f32 {
        let [a, b, c, d] = self.corners;
        (b[1] - a[1] + c[1] - d[1]).atan2(b[0] - a[0] + c[0] - d[0])
    }

    fn sides(&self) -> [f32; 2] {
        let [a, b, _, d] = self.corners;
        [b, d].map(|other| (other[0] - a[0]).hypot(other[1] - a[1]))
    }

    fn is_long(&self) -> bool {
        self.sides()[0] > LONG * self.sides()[1]
    }

    fn ems(&self) -> f32 {
        self.text.chars().map(em).sum()
    }
}

fn em(c: char) -> f32 {
    if c.is_ascii() { 0.5 } else { 1.0 }
}

/// The engine takes the dash of `(1)—(3)` or `60%—95%` for the numeral 一, which looks the same.
fn with_dashes(text: &str) -> Vec<char> {
    let mut chars: Vec<char> = text.chars().collect();
    for at in 2..chars.len() {
        if matches!(chars[at - 2..=at], [')' | '）', '一', '(' | '（'] | ['0'..='9' | '%' | '％', '一', '0'..='9'])
        {
            chars[at - 1] = '—';
        }
    }
    chars
}

fn median(values: impl Iterator<Item = f32>) -> Option<f32> {
    let mut values: Vec<f32> = values.collect();
    values.sort_by(f32::total_cmp);
    values.get(values.len() / 2).copied()
}

impl Page {
    /// `scale` is the pixels for each point.
    pub fn of(found: &Recognised, scale: f32) -> Page {
        let long = || found.lines.iter().filter(|piece| piece.is_long() && piece.ems() > 0.0);
        let tilt = median(long().map(Piece::slope)).unwrap_or(0.0);
        // The height of a box varies too much to give the size of the type.
        let body_size = median(long().map(|piece| piece.sides()[0] / piece.ems()));
        let mut page = Page { glyphs: Vec::new(), rotation: Rotation { turns: found.turns, tilt }, ends: Vec::new() };
        let (sin, cos) = tilt.sin_cos();
        for piece in &found.lines {
            let ([width, height], count) = (piece.sides(), piece.text.chars().count());
            let is_speck = count <= 2 && piece.confidence.iter().all(|confidence| *confidence < SPECK);
            if is_speck || piece.text.trim().is_empty() || (count > 2 && (piece.slope() - tilt).abs() > MOST_SLOPE) {
                continue;
            }
            let [x, y] = [0, 1].map(|axis| piece.corners.iter().map(|corner| corner[axis]).sum::<f32>() / 4.0);
            let (middle, level) = ((x * cos + y * sin) / scale, (y * cos - x * sin) / scale);
            let size =
                body_size.filter(|size| (0.7..1.6).contains(&(height / size))).unwrap_or(0.9 * height).max(1.0) / scale;
            page.add(piece, [middle - width / scale / 2.0, middle + width / scale / 2.0], level + 0.35 * size, size);
        }
        page
    }

    fn add(&mut self, piece: &Piece, [left, right]: [f32; 2], y: f32, size: f32) {
        let (mut x, unit) = (left, (right - left) / piece.ems());
        let confidences = piece.confidence.iter().copied().chain(std::iter::repeat(0));
        for (c, confidence) in with_dashes(&piece.text).into_iter().zip(confidences) {
            let is_sure = confidence >= if c.is_alphanumeric() { SURE } else { SURE_OF_SIGN };
            self.glyphs.push(Glyph {
                c,
                x,
                y,
                width: em(c) * unit,
                size,
                mark: if is_sure { Mark::Plain } else { Mark::Unsure },
            });
            x += em(c) * unit;
        }
        self.ends.extend(piece.is_long().then_some([left, right]));
    }
}

/// Moves the pages sideways until their margins agree, since a sheet that was fed further right would seem all indents.
pub(super) fn align(pages: Vec<&mut Page>) {
    /// How much, in points, the widths of full lines differ.
    const SLACK: f32 = 8.0;
    let widest = |page: &Page| page.ends.iter().map(|[left, right]| right - left).reduce(f32::max);
    let Some(full) = median(pages.iter().filter_map(|page| widest(page))) else { return };
    let margin = |page: &Page| {
        median(page.ends.iter().filter(|[left, right]| (right - left - full).abs() < SLACK).map(|ends| ends[0]))
    };
    let Some(usual) = median(pages.iter().filter_map(|page| margin(page))) else { return };
    for page in pages {
        let shift = margin(page).map_or(0.0, |own| usual - own);
        page.glyphs.iter_mut().for_each(|glyph| glyph.x += shift);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_numeral_between_figures_is_a_dash() {
        assert_eq!(
            String::from_iter(super::with_dashes("(1)一(3)项，60%一95%，(2)一家")),
            "(1)—(3)项，60%—95%，(2)一家"
        );
    }
}
