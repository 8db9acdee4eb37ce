//! Has hayro show every code of a one-byte font, or one picture. It knows the names of glyphs, the built-in
//! encodings, the widths of the standard fonts and the colours of pictures, and offers them only to a device.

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

/// A name as an instruction spells it.
pub(super) fn spelled(name: &Name) -> String {
    name.iter().fold("/".to_owned(), |text, byte| text + &format!("#{byte:02X}"))
}

/// What each code shows in the font that the instruction `choice` sets.
pub(super) fn probe<'a>(xref: &'a XRef, resources: &Resources<'a>, choice: &str) -> Vec<Shown> {
    let codes: String = (0..=u8::MAX).map(|code| format!("{code:02X}")).collect();
    let mut probe = Probe { shown: Vec::new(), on_picture: &mut |_, _| {} };
    probe.run(xref, resources, &format!("BT {choice} <{codes}> Tj ET"), Affine::IDENTITY);
    probe.shown
}

/// Hands over the picture that `resources` give a name, with what takes its pixels to the page.
pub(super) fn picture<'a>(
    xref: &'a XRef,
    resources: &Resources<'a>,
    name: &str,
    transform: Affine,
    on_picture: &mut dyn FnMut(Image, Affine),
) {
    Probe { shown: Vec::new(), on_picture }.run(xref, resources, &format!("{name} Do"), transform);
}

struct Probe<'p> {
    shown: Vec<Shown>,
    on_picture: &'p mut dyn FnMut(Image, Affine),
}

impl Probe<'_> {
    fn run<'a>(&mut self, xref: &'a XRef, resources: &Resources<'a>, content: &str, transform: Affine) {
        let cache = InterpreterCache::new();
        let everywhere = Rect::new(-1e6, -1e6, 1e6, 1e6);
        let mut context = Context::new(transform, everywhere, &cache, xref, InterpreterSettings::default());
        interpret(TypedIter::new(content.as_bytes()), resources, &mut context, self);
    }
}

impl<'a> Device<'a> for Probe<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, _: DrawProps<'a>, _: &DrawMode) {
        self.shown.extend(run.glyphs().iter().map(|glyph| {
            let width = match &**glyph {
                Glyph::Outline(glyph) => glyph.advance_width(),
                Glyph::Type3(glyph) => glyph.advance_width(),
            };
            Shown { code: glyph.char_code(), text: glyph.as_unicode(), width }
        }));
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        (self.on_picture)(image, props.transform);
    }

    fn draw_path(&mut self, _: &BezPath, _: DrawProps<'a>, _: &DrawMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
