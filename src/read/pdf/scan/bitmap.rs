//! A grey picture of a page, or of a part of one.

use std::io::Write;
use std::ops::Range;

use flate2::write::ZlibEncoder;
use flate2::{Compression, Crc};

pub(super) const WHITE: u8 = u8::MAX;

/// A strip has this many pixels for each point: enough to read a figure, and small enough to embed by the hundred.
const STRIP_SCALE: f32 = 1.8;

#[derive(Clone)]
pub(super) struct Bitmap {
    pub width: usize,
    pub height: usize,
    /// Pixels for each point.
    pub scale: f32,
    /// Row by row from the top.
    pub pixels: Vec<u8>,
}

impl Bitmap {
    fn from_fn(width: usize, height: usize, scale: f32, pixel: impl Fn(usize, usize) -> u8) -> Self {
        let pixels = (0..width * height).map(|index| pixel(index % width, index / width)).collect();
        Bitmap { width, height, scale, pixels }
    }

    /// White beyond the edges.
    fn at(&self, x: f32, y: f32) -> u8 {
        let is_within = x >= 0.0 && y >= 0.0 && (x as usize) < self.width && (y as usize) < self.height;
        if is_within { self.pixels[y as usize * self.width + x as usize] } else { WHITE }
    }

    /// By quarter turns anticlockwise.
    pub fn turned(self, turns: usize) -> Self {
        (0..turns % 4).fold(self, |old, _| {
            Bitmap::from_fn(old.height, old.width, old.scale, |x, y| old.pixels[x * old.width + old.width - 1 - y])
        })
    }

    /// The whole width between two heights in points, with lines that fall by `tilt` set level.
    pub fn band(&self, heights: Range<f32>, tilt: f32) -> Self {
        // Glyphs that were turned are measured from the other edge.
        let top = if heights.end < 0.0 { heights.start + self.height as f32 / self.scale } else { heights.start };
        let (step, (sin, cos)) = (self.scale / STRIP_SCALE, tilt.sin_cos());
        let rows = ((heights.end - heights.start) * self.scale).min(self.height as f32) / step;
        Bitmap::from_fn(
            (self.width as f32 / step).min(4000.0) as usize,
            rows.min(4000.0) as usize,
            STRIP_SCALE,
            |x, y| {
                let samples = [(0.25, 0.25), (0.75, 0.25), (0.25, 0.75), (0.75, 0.75)].map(|(right, down)| {
                    let (x, y) = ((x as f32 + right) * step, (y as f32 + down) * step + top * self.scale);
                    u16::from(self.at(x * cos - y * sin, x * sin + y * cos))
                });
                (samples.iter().sum::<u16>() / 4) as u8
            },
        )
    }

    /// One under another.
    pub fn stacked(parts: &[Bitmap]) -> Option<Self> {
        let width = parts.iter().map(|part| part.width).max().filter(|width| *width > 0)?;
        let mut pixels = Vec::new();
        for row in parts.iter().flat_map(|part| part.pixels.chunks(part.width.max(1))) {
            pixels.extend(row);
            pixels.resize(pixels.len() + width - row.len(), WHITE);
        }
        (!pixels.is_empty()).then(|| Bitmap { width, height: pixels.len() / width, scale: STRIP_SCALE, pixels })
    }

    /// In 16 shades of grey. This much of PNG is a dozen lines, where a crate would lengthen every build.
    pub fn png(&self) -> Option<Vec<u8>> {
        let mut packed = ZlibEncoder::new(Vec::new(), Compression::default());
        for row in self.pixels.chunks(self.width) {
            let pairs = row.chunks(2).map(|pair| pair[0] & 0xF0 | pair[pair.len() - 1] >> 4);
            packed.write_all(&[0].into_iter().chain(pairs).collect::<Vec<u8>>()).ok()?;
        }
        let [width, height] = [self.width, self.height].map(|side| (side as u32).to_be_bytes());
        let header = [&width[..], &height, &[4, 0, 0, 0, 0]].concat();
        let mut file = b"\x89PNG\r\n\x1A\n".to_vec();
        for (kind, data) in [(b"IHDR", header), (b"IDAT", packed.finish().ok()?), (b"IEND", Vec::new())] {
            let (chunk, mut sum) = ([&kind[..], &data].concat(), Crc::new());
            sum.update(&chunk);
            file.extend([&(data.len() as u32).to_be_bytes()[..], &chunk, &sum.sum().to_be_bytes()].concat());
        }
        Some(file)
    }
}
