//! Where a page's instructions put its glyphs. Only those that move, show or hide text are carried out:
//! a full interpreter spends most of its time on colours, paths and pictures, and cannot be stopped.

use std::rc::Rc;

use encoding_rs::UTF_8;
use hayro_interpret::TransformExt;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::content::{Instruction, UntypedIter};
use hayro_interpret::hayro_syntax::object::{self, Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro_interpret::hayro_syntax::page::{Page, Resources};
use hayro_interpret::hayro_syntax::xref::XRef;
use hayro_interpret::kurbo::{Affine, Rect, Vec2};
use rustc_hash::{FxHashMap, FxHashSet};

use super::direction::turned;
use super::font::Fonts;
use super::layers::{Layers, Lengths, spread};
use super::layout::Glyph;
use super::paint::{Path, Shapes};
use super::probe::spelled;
use super::state::{Cursor, Pen, Stack, State};
use super::streams::Budget;
use crate::Result;
use crate::read::limits::Limit;

/// What drawing a form is charged besides its bytes, so that forms within forms meet the limit soon.
const FORM_COST: usize = 1 << 10;

/// An instruction of our own that ends each stream. The parser stops without a word at what it
/// cannot read, and then this one is not reached.
const END: &[u8] = b"\nEND";

const UNIT_SQUARE: Rect = Rect::new(0.0, 0.0, 1.0, 1.0);

/// A picture as a page draws it.
pub(super) struct Picture<'a> {
    pub resources: Resources<'a>,
    /// As an instruction spells it.
    pub name: String,
    pub stream: Stream<'a>,
    pub transform: Affine,
    /// The colour that it paints with, if it is a stencil.
    pub is_white: bool,
}

/// What a page shows.
#[derive(Default)]
pub(super) struct Drawing<'a> {
    /// In the order drawn, turned so that they run to the right.
    pub glyphs: Vec<Glyph>,
    /// How many quarter turns anticlockwise that took.
    pub turns: usize,
    pub paper: Rect,
    /// Those that are objects of the file, which is how scanners store a page.
    pub pictures: Vec<Picture<'a>>,
    /// The share of the page that pictures cover.
    pub pictured: f64,
    /// Text that was turned into outlines is thousands of these.
    pub curves: usize,
    /// Whether someone has struck out or added words with a PDF editor.
    pub marked_up: bool,
    pub damaged: bool,
    /// Whether a passage in another direction was left out.
    pub sideways: bool,
    /// Whether the glyphs are invisible ones, which OCR lays over a picture.
    pub recognised: bool,
    /// Whether words were left out because no reader sees them.
    pub hidden: bool,
    /// Whether words were left out because a line runs through them.
    pub struck: bool,
}

/// A stream of instructions as it is carried out.
struct Frame<'r, 'a> {
    resources: &'r Resources<'a>,
    cursor: Cursor,
    path: Path,
    marks: Stack<Mark>,
    depth: usize,
}

/// An open span of marked content.
struct Mark {
    was_furniture: bool,
    was_switched_off: bool,
    /// The text that its glyphs stand for, and where in each layer they start.
    actual: Option<(String, Lengths)>,
}

/// A drawing that pages share.
struct Form<'a> {
    content: Vec<u8>,
    matrix: Affine,
    bounds: Option<Rect>,
    is_switched_off: bool,
    resources: Option<Resources<'a>>,
}

pub(super) struct Interpreter<'a> {
    fonts: Fonts<'a>,
    forms: FxHashMap<ObjectIdentifier, Rc<Form<'a>>>,
    /// Graphics parameters, which some writers set again for every word.
    parameters: FxHashMap<ObjectIdentifier, Option<Dict<'a>>>,
    budget: Budget,
    glyphs_drawn: usize,
    paper: Rect,
    /// The layers that viewers do not show.
    switched_off: FxHashSet<ObjectIdentifier>,
    layers: Layers,
    shapes: Shapes,
    drawing: Drawing<'a>,
}

impl<'a> Interpreter<'a> {
    pub fn new(xref: &'a XRef) -> Self {
        Interpreter {
            fonts: Fonts::new(xref),
            forms: FxHashMap::default(),
            parameters: FxHashMap::default(),
            budget: Budget::default(),
            glyphs_drawn: 0,
            paper: Rect::ZERO,
            switched_off: switched_off(xref).unwrap_or_default(),
            layers: Layers::default(),
            shapes: Shapes::default(),
            drawing: Drawing::default(),
        }
    }

    pub fn draw(&mut self, page: &Page<'a>) -> Result<Drawing<'a>> {
        let (width, height) = page.render_dimensions();
        self.paper = Rect::new(0.0, 0.0, width.into(), height.into());
        let mut content = self.content(page.raw())?;
        content.extend(END);
        self.run(&content, page.resources(), State::new(page.initial_transform(true).to_kurbo()), 0)?;

        let mut main = self.layers.take_main(self.drawing.pictured > super::PICTURED);
        Ok(Drawing {
            struck: std::mem::take(&mut self.shapes).strike(&mut main.glyphs, main.direction),
            glyphs: main.glyphs,
            turns: main.direction,
            paper: self.paper,
            sideways: main.has_sideways,
            recognised: main.is_unseen,
            hidden: main.has_hidden,
            marked_up: is_marked_up(page),
            ..std::mem::take(&mut self.drawing)
        })
    }

    fn content(&mut self, page: &Dict<'a>) -> Result<Vec<u8>> {
        if let Some(stream) = page.get::<Stream>("Contents") {
            return self.unpack(&stream);
        }
        let parts = page.get::<Array>("Contents");
        self.drawing.damaged |= parts.is_none() && page.get_ref("Contents").is_some();
        let parts = parts.unwrap_or_default();
        let (mut content, mut found) = (Vec::new(), 0);
        for stream in parts.iter::<Object>().filter_map(Object::into_stream) {
            content.extend(self.unpack(&stream)?);
            content.push(b'\n');
            Limit::Part.check(content.len())?;
            found += 1;
        }
        self.drawing.damaged |= found < parts.raw_iter().count();
        Ok(content)
    }

    fn unpack(&mut self, stream: &Stream<'a>) -> Result<Vec<u8>> {
        let unpacked = self.budget.unpack(stream)?;
        self.drawing.damaged |= !unpacked.whole;
        Ok(unpacked.data.into_owned())
    }

    fn run(&mut self, content: &[u8], resources: &Resources<'a>, state: State, depth: usize) -> Result<()> {
        Limit::Nesting.check(depth)?;
        let mut frame =
            Frame { resources, cursor: Cursor::new(state), path: Path::default(), marks: Stack::new(), depth };
        let mut instructions = UntypedIter::new(content);
        let mut is_at_end = false;
        while let Some(instruction) = instructions.next() {
            is_at_end = **instruction.operator == END[1..];
            self.carry_out(&instruction, &mut frame)?;
        }
        self.drawing.damaged |= !is_at_end;
        Ok(())
    }

    fn carry_out(&mut self, instruction: &Instruction, frame: &mut Frame<'_, 'a>) -> Result<()> {
        let (operator, numbers) = (&**instruction.operator, frame.cursor.follow(instruction));
        match (operator, instruction.operands().next()) {
            (b"Tf", Some(Object::Name(name))) => {
                frame.cursor.state.font = self.fonts.find(frame.resources, name, &mut self.budget)?;
            }
            (b"TJ", Some(Object::Array(parts))) => {
                parts.iter::<Object>().try_for_each(|part| self.show(&part, &mut frame.cursor))?;
            }
            (b"Tj" | b"'" | b"\"", _) => {
                instruction.operands().last().map_or(Ok(()), |text| self.show(text, &mut frame.cursor))?;
            }
            (b"Do", Some(Object::Name(name))) => self.draw_object(name, frame)?,
            (b"gs", Some(Object::Name(name))) => self.set_parameters(name, frame)?,
            (b"BI", _) => self.note_picture(&frame.cursor.state),
            (b"sh", _) => self.shapes.add_backdrop(Some(frame.cursor.state.paint.clip)),
            (b"m" | b"l" | b"c" | b"v" | b"y" | b"re", _) => {
                self.drawing.curves += usize::from(operator == b"c");
                frame.path.extend(operator, numbers, frame.cursor.state.transform);
            }
            (b"W" | b"W*", _) => frame.path.clips = true,
            (b"n" | b"f" | b"F" | b"f*" | b"s" | b"S" | b"b" | b"b*" | b"B" | b"B*", _) => {
                let state = &mut frame.cursor.state;
                let operator = if state.is_switched_off { b"n" } else { operator };
                frame
                    .path
                    .finish(operator, &mut state.paint, &mut self.shapes)
                    .map_or(Ok(()), |area| self.cover(area))?;
            }
            (b"BMC" | b"BDC", _) => self.open_mark(instruction, frame)?,
            (b"EMC", _) => self.close_mark(frame)?,
            _ => {}
        }
        Ok(())
    }

    fn set_parameters(&mut self, name: &Name, frame: &mut Frame<'_, 'a>) -> Result<()> {
        let read = || frame.resources.get_ext_g_state(name);
        let parameters = match frame.resources.ext_g_states.get_ref(name) {
            Some(id) => self.parameters.entry(id.into()).or_insert_with(read).clone(),
            None => read(),
        };
        let Some(parameters) = parameters else { return Ok(()) };
        let state = &mut frame.cursor.state;
        self.budget.spend(parameters.data().len())?;
        state.paint.set_parameters(&parameters);
        if let Some(font) = self.fonts.of_parameters(frame.resources, name, &parameters, &mut self.budget)? {
            (state.font, state.size) = font;
        }
        Ok(())
    }

    fn cover(&mut self, area: Rect) -> Result<()> {
        self.layers.cover(area);
        // It looks at every glyph so far, so a page of little else must meet the limit.
        self.budget.spend(self.layers.lengths().iter().sum::<usize>() / 16)
    }

    /// Shows a string, or moves by a number of thousandths.
    fn show(&mut self, part: &Object, cursor: &mut Cursor) -> Result<()> {
        let state = &cursor.state;
        let vertical = self.fonts.get(state.font).is_vertical();
        let em = self.fonts.get(state.font).em();
        let along = if vertical { Vec2::new(0.0, -1.0) } else { Vec2::new(state.stretch, 0.0) };
        let moved = match part {
            Object::Number(back) => back.as_f64() / 1000.0 * state.size * if vertical { 1.0 } else { -1.0 },
            Object::String(codes) => self.write(codes, state, cursor.pen(along, em))?,
            _ => 0.0,
        };
        cursor.advance(along * moved);
        Ok(())
    }

    /// Sets down the glyphs of a string, and gives how far they reach.
    fn write(&mut self, mut codes: &[u8], state: &State, pen: Option<Pen>) -> Result<f64> {
        let font = self.fonts.get(state.font);
        let mut moved = 0.0;
        let clip = pen.as_ref().map_or(Rect::ZERO, |pen| turned(state.paint.clip, pen.direction));
        while !codes.is_empty() {
            let (letter, length) = font.letter(codes);
            let width = f64::from(letter.width) * state.size;
            if let Some(pen) = &pen
                && let Some(glyph) = pen.glyph(moved, width, self.paper)
            {
                // A cell's border often clips the edge of a glyph.
                let shown = clip.inset(0.5 * f64::from(glyph.size));
                let is_unseen = pen.is_unseen
                    || state.paint.clip.is_zero_area()
                    || !shown.contains(glyph.centre())
                    || (pen.is_white && !self.shapes.is_on_backdrop(&glyph, pen.direction));
                let layer = self.layers.get(pen.direction, is_unseen);
                self.glyphs_drawn += match &letter.text {
                    BfString::Char(c) => spread([*c].into_iter(), glyph, layer),
                    BfString::String(text) => spread(text.chars(), glyph, layer),
                };
                Limit::Glyphs.check(self.glyphs_drawn)?;
            }
            moved += width + state.char_spacing + if codes[..length] == *b" " { state.word_spacing } else { 0.0 };
            codes = &codes[length..];
        }
        Ok(moved)
    }

    fn draw_object(&mut self, name: &Name, frame: &Frame<'_, 'a>) -> Result<()> {
        self.budget.spend(FORM_COST)?;
        let known = frame.resources.x_objects.get_ref(name).and_then(|id| self.forms.get(&id.into()));
        let form = match known {
            Some(form) => Rc::clone(form),
            None => match frame.resources.get_x_object(name) {
                Some(stream) if is_named(stream.dict(), "Subtype", "Form") => self.load_form(&stream)?,
                picture => return picture.map_or(Ok(()), |stream| self.draw_picture(name, stream, frame)),
            },
        };
        self.budget.spend(form.content.len())?;
        let mut state = frame.cursor.state;
        state.transform *= form.matrix;
        state.is_switched_off |= form.is_switched_off;
        form.bounds
            .into_iter()
            .for_each(|bounds| state.paint.narrow(state.transform.transform_rect_bbox(bounds), true));
        self.run(&form.content, form.resources.as_ref().unwrap_or(frame.resources), state, frame.depth + 1)
    }

    fn load_form(&mut self, stream: &Stream<'a>) -> Result<Rc<Form<'a>>> {
        let form = Rc::new(Form {
            content: [&self.unpack(stream)?, END].concat(),
            matrix: stream.dict().get("Matrix").map_or(Affine::IDENTITY, Affine::new),
            bounds: stream
                .dict()
                .get("BBox")
                .map(|[left, bottom, right, top]: [f64; 4]| Rect::new(left, bottom, right, top)),
            is_switched_off: stream.dict().get_ref("OC").is_some_and(|layer| self.switched_off.contains(&layer.into())),
            resources: stream.dict().get("Resources").map(Resources::new),
        });
        self.forms.insert(stream.obj_id(), Rc::clone(&form));
        Ok(form)
    }

    fn draw_picture(&mut self, name: &Name, stream: Stream<'a>, frame: &Frame<'_, 'a>) -> Result<()> {
        let (state, dict) = (&frame.cursor.state, stream.dict());
        self.budget.spend(dict.data().len())?;
        self.note_picture(state);
        if state.furniture || state.is_switched_off {
            return Ok(());
        }
        // OCR may put its text under the scan. A smaller picture is a seal or a logo, and hides nothing on purpose.
        let area = state.transform.transform_rect_bbox(UNIT_SQUARE).intersect(state.paint.clip);
        let is_masked = dict.contains_key("SMask") || dict.contains_key("Mask") || dict.get("ImageMask") == Some(true);
        if !is_masked && state.paint.is_opaque() && area.area() > self.paper.area() / 2.0 {
            self.cover(area)?;
        }
        let (resources, transform, is_white) = (frame.resources.clone(), state.transform, state.paint.fill.is_white);
        self.drawing.pictures.push(Picture { resources, name: spelled(name), stream, transform, is_white });
        Ok(())
    }

    fn note_picture(&mut self, state: &State) {
        self.shapes.add_backdrop(Some(state.transform.transform_rect_bbox(UNIT_SQUARE)));
        if !state.furniture {
            self.drawing.pictured += state.transform.determinant().abs() / self.paper.area();
        }
    }

    fn open_mark(&mut self, instruction: &Instruction, frame: &mut Frame) -> Result<()> {
        let state = &mut frame.cursor.state;
        let mut mark = Mark { was_furniture: state.furniture, was_switched_off: state.is_switched_off, actual: None };
        let named;
        let properties = match instruction.operands().nth(1) {
            Some(Object::Dict(properties)) => Some(properties),
            Some(Object::Name(name)) => {
                let listed = &frame.resources.properties;
                state.is_switched_off |=
                    listed.get_ref(name).is_some_and(|layer| self.switched_off.contains(&layer.into()));
                named = listed.get::<Dict>(name);
                self.budget.spend(named.as_ref().map_or(0, |properties| properties.data().len()))?;
                named.as_ref()
            }
            _ => None,
        };
        if let Some(properties) = properties {
            frame.cursor.state.furniture |=
                ["Header", "Footer", "Watermark"].iter().any(|kind| is_named(properties, "Subtype", kind));
            // Such a string is UTF-16 with a mark, or else ASCII.
            let text = properties.get::<object::String>("ActualText").map(|text| UTF_8.decode(&text).0.into_owned());
            let text = text.filter(|text| !text.is_empty() && !text.contains(char::REPLACEMENT_CHARACTER));
            mark.actual = text.map(|text| (text, self.layers.lengths()));
        }
        frame.marks.push(mark);
        Ok(())
    }

    fn close_mark(&mut self, frame: &mut Frame) -> Result<()> {
        let Some(mark) = frame.marks.pop() else { return Ok(()) };
        (frame.cursor.state.furniture, frame.cursor.state.is_switched_off) =
            (mark.was_furniture, mark.was_switched_off);
        let Some((text, starts)) = mark.actual else { return Ok(()) };
        self.glyphs_drawn += self.layers.respell(starts, &text);
        Limit::Glyphs.check(self.glyphs_drawn)
    }
}

fn switched_off(xref: &XRef) -> Option<FxHashSet<ObjectIdentifier>> {
    let layers: Array = xref.get::<Dict>(xref.root_id())?.get::<Dict>("OCProperties")?.get::<Dict>("D")?.get("OFF")?;
    Some(layers.raw_iter().filter_map(|layer| Some(layer.as_obj_ref()?.into())).collect())
}

fn is_marked_up(page: &Page) -> bool {
    let is_edit = |note: Dict| ["StrikeOut", "Caret", "FreeText"].iter().any(|kind| is_named(&note, "Subtype", kind));
    page.raw().get::<Array>("Annots").is_some_and(|notes| notes.iter::<Dict>().any(is_edit))
}

fn is_named(dict: &Dict, key: &str, value: &str) -> bool {
    dict.get::<Name>(key).is_some_and(|name| &*name == value.as_bytes())
}
