//! Scanned pages: their pictures go to an OCR engine, and its lines come back as glyphs.

mod bitmap;
mod cache;
mod engine;
mod glyphs;
mod pictures;

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::sync::{Mutex, OnceLock, PoisonError};

use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::hayro_syntax::xref::XRef;

use self::bitmap::Bitmap;
use self::engine::Recognised;
use self::glyphs::Rotation;
use super::content::{Drawing, Interpreter};
use super::layout::Line;
use crate::Result;

/// The step that sets the engine up, in English and in Chinese.
pub(super) const SETUP: [&str; 2] = [
    "to read scans, run `python -m pip install rapidocr==3.10.0 onnxruntime` once",
    "要识别扫描件，请先运行一次“python -m pip install rapidocr==3.10.0 onnxruntime”",
];

/// A page that is about to be recognised, which takes seconds.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command uses it"))]
pub(crate) struct Progress<'a> {
    pub file: &'a str,
    /// From 1.
    pub page: usize,
    /// How many of the file's scanned pages come before it.
    pub done: usize,
    pub total: usize,
}

type Listener = Box<dyn Fn(&Progress) + Send + Sync>;

static LISTENER: OnceLock<Listener> = OnceLock::new();

/// Sets who is told of each page. The first to ask keeps the place.
#[cfg(feature = "cli")]
pub(crate) fn on_progress(listener: impl Fn(&Progress) + Send + Sync + 'static) {
    LISTENER.get_or_init(|| Box::new(listener));
}

/// A line of the text that was recognised.
struct Printed {
    range: Range<usize>,
    page: usize,
    /// Its top and bottom on the upright page, in points.
    heights: Range<f32>,
}

/// Which of a document's text came from pictures, and how sure its recognition was.
#[derive(Default)]
pub(crate) struct Scan {
    pub(super) lacks_engine: bool,
    rotations: BTreeMap<usize, Rotation>,
    lines: Vec<Printed>,
    /// The offsets of the characters that were recognised with low confidence, in order.
    unsure: Vec<usize>,
    file: Vec<u8>,
    /// The picture of the page that was last shown.
    shown: Mutex<Option<(usize, Bitmap)>>,
}

impl fmt::Debug for Scan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scan").field("pages", &self.rotations.keys()).finish_non_exhaustive()
    }
}

impl Scan {
    /// Gives these pages the glyphs that their pictures show, as far as there is an engine or a stored result.
    pub(super) fn recognise<'a>(
        file: &str,
        xref: &'a XRef,
        drawings: &mut [Drawing<'a>],
        pages: &[usize],
    ) -> Result<Self> {
        let mut scan = Scan::default();
        for (page, drawing) in drawings.iter().enumerate().filter(|(_, drawing)| drawing.recognised) {
            scan.rotations.insert(page, Rotation { turns: drawing.turns, tilt: 0.0 });
        }
        let mut read = Vec::new();
        for (done, &page) in pages.iter().enumerate() {
            let progress = Progress { file, page: page + 1, done, total: pages.len() };
            match recognised(xref, &drawings[page], &progress, scan.lacks_engine)
                .map_err(|error| error.at_page(page + 1))?
            {
                Some(found) => read.push((page, glyphs::Page::of(&found, pictures::scale(drawings[page].paper)))),
                None => scan.lacks_engine = true,
            }
        }
        glyphs::align(read.iter_mut().map(|(_, page)| page).collect());
        for (page, found) in read.into_iter().filter(|(_, found)| !found.glyphs.is_empty()) {
            // The picture is now read, and no longer stands for text that is missing.
            (drawings[page].glyphs, drawings[page].recognised, drawings[page].pictured) = (found.glyphs, true, 0.0);
            scan.rotations.insert(page, found.rotation);
        }
        Ok(scan)
    }

    /// Notes where in the text a line of a page starts.
    pub(super) fn add_line(&mut self, page: usize, start: usize, line: &Line) {
        if self.rotations.contains_key(&page) {
            let heights = line.y - 1.3 * line.size..line.y + line.depth + 0.6 * line.size;
            self.lines.push(Printed { range: start..start + line.text.len(), page, heights });
            self.unsure.extend(line.unsure.iter().map(|at| start + at));
        }
    }

    /// `None` where no text came from a picture.
    pub(super) fn of_file(self, bytes: &[u8]) -> Option<Self> {
        (!self.lines.is_empty()).then(|| Scan { file: bytes.to_vec(), ..self })
    }

    fn lines_of(&self, range: Range<usize>) -> &[Printed] {
        let rest = &self.lines[self.lines.partition_point(|line| line.range.end <= range.start)..];
        &rest[..rest.partition_point(|line| line.range.start < range.end)]
    }

    /// Whether any of a range of the text came from a picture.
    pub fn covers(&self, range: Range<usize>) -> bool {
        !self.lines_of(range).is_empty()
    }

    /// The offsets in a range of the characters that were recognised with low confidence.
    pub fn unsure(&self, range: Range<usize>) -> &[usize] {
        let [start, end] = [range.start, range.end].map(|end| self.unsure.partition_point(|at| *at < end));
        self.unsure.get(start..end).unwrap_or_default()
    }

    /// A PNG of the printed lines that hold a range of the text.
    pub fn strip(&self, range: Range<usize>) -> Option<Vec<u8>> {
        let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        let mut parts = Vec::new();
        for lines in self.lines_of(range).chunk_by(|a, b| a.page == b.page) {
            let (page, rotation) = (lines[0].page, self.rotations[&lines[0].page]);
            if shown.as_ref().is_none_or(|(last, _)| *last != page) {
                *shown = Some((page, self.picture(page)?.turned(rotation.turns)));
            }
            let top = lines.iter().map(|line| line.heights.start).fold(f32::MAX, f32::min);
            let bottom = lines.iter().map(|line| line.heights.end).fold(f32::MIN, f32::max);
            parts.push(shown.as_ref()?.1.band(top..bottom, rotation.tilt));
        }
        Bitmap::stacked(&parts)?.png()
    }

    fn picture(&self, page: usize) -> Option<Bitmap> {
        let pdf = Pdf::new(self.file.clone()).ok()?;
        let drawing = Interpreter::new(pdf.xref()).draw(pdf.pages().get(page)?).ok()?;
        crate::common::error::contain_panic(|| pictures::paint(pdf.xref(), &drawing)).ok()
    }
}

/// `None` where the page has not been recognised before, and there is no engine.
fn recognised<'a>(
    xref: &'a XRef,
    drawing: &Drawing<'a>,
    progress: &Progress,
    lacks_engine: bool,
) -> Result<Option<Recognised>> {
    let entry = cache::Entry::of(drawing);
    let stored = entry.load();
    if stored.is_some() || lacks_engine {
        return Ok(stored);
    }
    engine::with(|engine| {
        // Another file of the archive may have had the same page while this one waited.
        if let Some(found) = entry.load() {
            return Ok(found);
        }
        LISTENER.get().into_iter().for_each(|listener| listener(progress));
        engine.recognise(&pictures::paint(xref, drawing)?).inspect(|found| entry.store(found))
    })
}
