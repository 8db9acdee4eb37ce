//! The glyphs of a page, kept apart by their direction and by whether they can be seen.

use hayro_interpret::kurbo::Rect;

use super::direction::{DIRECTIONS, turned};
use super::layout::Glyph;

/// Up to this many glyphs in a second direction are a label in the margin.
const LABEL_GLYPHS: usize = 40;

/// How many glyphs each layer has, the seen ones first.
pub(super) type Lengths = [usize; 2 * DIRECTIONS];

#[derive(Default)]
pub(super) struct Layers([Vec<Glyph>; 2 * DIRECTIONS]);

/// The layer that is a page's text.
pub(super) struct Main {
    pub glyphs: Vec<Glyph>,
    pub direction: usize,
    pub is_unseen: bool,
    /// Whether words that cannot be seen were left out.
    pub has_hidden: bool,
    /// Whether a passage in another direction was.
    pub has_sideways: bool,
}

impl Layers {
    pub fn get(&mut self, direction: usize, is_unseen: bool) -> &mut Vec<Glyph> {
        &mut self.0[direction + if is_unseen { DIRECTIONS } else { 0 }]
    }

    pub fn lengths(&self) -> Lengths {
        self.0.each_ref().map(Vec::len)
    }

    /// Gives the glyphs since `starts` the text that they stand for, and counts its characters.
    pub fn respell(&mut self, starts: Lengths, text: &str) -> usize {
        let mut count = 0;
        for (layer, start) in self.0.iter_mut().zip(starts) {
            let drawn = layer.get(start..).unwrap_or_default();
            if let (Some(&first), Some(last)) = (drawn.first(), drawn.last())
                && first.shares_line_with(last)
            {
                let whole = Glyph { width: last.right() - first.x, ..first };
                layer.truncate(start);
                count += spread(text.chars(), whole, layer);
            }
        }
        count
    }

    /// Something opaque is painted over an area.
    pub fn cover(&mut self, area: Rect) {
        let (seen, unseen) = self.0.split_at_mut(DIRECTIONS);
        for (direction, (seen, unseen)) in seen.iter_mut().zip(unseen).enumerate() {
            let area = turned(area, direction);
            let is_covered = |glyph: &mut Glyph| {
                area.inset(-0.25 * f64::from(glyph.width.min(glyph.size))).contains(glyph.centre())
                    && area.height() > 0.6 * f64::from(glyph.size)
            };
            unseen.extend(seen.extract_if(.., is_covered));
        }
    }

    /// Empties the layers. Unseen glyphs are the text only over a picture, where OCR puts them.
    pub fn take_main(&mut self, is_pictured: bool) -> Main {
        let candidates = 0..if is_pictured { 2 * DIRECTIONS } else { DIRECTIONS };
        let main = candidates.rev().max_by_key(|&layer| self.0[layer].len()).unwrap_or(0);
        let (direction, is_unseen) = (main % DIRECTIONS, main >= DIRECTIONS);
        let found = Main {
            glyphs: self.0[main].clone(),
            direction,
            is_unseen,
            has_hidden: !is_unseen && self.0[DIRECTIONS..].iter().flatten().any(|glyph| glyph.c.is_alphanumeric()),
            has_sideways: (0..DIRECTIONS).any(|layer| layer != direction && self.0[layer].len() > LABEL_GLYPHS),
        };
        self.0.iter_mut().for_each(Vec::clear);
        found
    }
}

/// Shares out a place among the characters that it shows, and counts them.
pub(super) fn spread(chars: impl Iterator<Item = char> + Clone, place: Glyph, layer: &mut Vec<Glyph>) -> usize {
    let count = chars.clone().count();
    let width = place.width / count as f32;
    layer.extend(chars.enumerate().map(|(index, c)| Glyph { c, x: place.x + width * index as f32, width, ..place }));
    count
}
