//! Has hayro show every code of a one-byte font. It knows the names of glyphs, the built-in
//! encodings and the widths of the standard fonts, and offers them only to a device.

use hayro_interpret::font::{Glyph, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::content::TypedIter;
use hayro_interpret::hayro_syntax::object::Name;
use hayro_interpret::hayro_syntax::page::Resources;
use hayro_interpret::hayro_syntax::xref::XRef;
use hayro_interpret::kurbo::{Affine, BezPath, Rect};
use hayro_interpret::{
    BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, Image, ImageDrawProps, InterpreterCache,
    InterpreterSettings, SoftMask, interpret,
};

pub(super) struct Shown {
    pub code: u32,
    pub text: Option<BfString>,
    /// In thousandths of the font's size.
    pub width: Option<f32>,
}

/// What each code shows in the font that `resources` give this name.
pub(super) fn probe<'a>(xref: &'a XRef, resources: &Resources<'a>, name: &Name) -> Vec<Shown> {
    let escaped: String = name.iter().map(|byte| format!("#{byte:02X}")).collect();
    let codes: String = (0..=u8::MAX).map(|code| format!("{code:02X}")).collect();
    let content = format!("BT /{escaped} 1 Tf <{codes}> Tj ET");
    let cache = InterpreterCache::new();
    let mut context = Context::new(Affine::IDENTITY, Rect::ZERO, &cache, xref, InterpreterSettings::default());
    let mut probe = Probe(Vec::new());
    interpret(TypedIter::new(content.as_bytes()), resources, &mut context, &mut probe);
    probe.0
}

struct Probe(Vec<Shown>);

impl<'a> Device<'a> for Probe {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, _: DrawProps<'a>, _: &DrawMode) {
        self.0.extend(run.glyphs().iter().map(|glyph| {
            let width = match &**glyph {
                Glyph::Outline(glyph) => glyph.advance_width(),
                Glyph::Type3(glyph) => glyph.advance_width(),
            };
            Shown { code: glyph.char_code(), text: glyph.as_unicode(), width }
        }));
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {}
    fn draw_image(&mut self, _: Image<'a, '_>, _: ImageDrawProps<'a>) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
