//! Where a page's instructions put its glyphs. Only those that move or show text are carried out:
//! a full interpreter spends most of its time on colours, paths and pictures, and cannot be stopped.

use std::collections::HashMap;
use std::rc::Rc;

use encoding_rs::UTF_8;
use hayro_interpret::TransformExt;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::hayro_syntax::content::{Instruction, UntypedIter};
use hayro_interpret::hayro_syntax::object::{self, Array, Dict, Name, Object, ObjectIdentifier, Stream};
use hayro_interpret::hayro_syntax::page::{Page, Resources};
use hayro_interpret::hayro_syntax::xref::XRef;
use hayro_interpret::kurbo::{Affine, Rect, Vec2};

use super::font::Fonts;
use super::layout::Glyph;
use super::state::{Cursor, DIRECTIONS, Pen, Stack, State};
use super::streams::Budget;
use crate::Result;
use crate::read::limits::Limit;

/// Up to this many glyphs in a second direction are a label in the margin.
const LABEL_GLYPHS: usize = 40;

/// What drawing a form is charged besides its bytes, so that forms within forms meet the limit soon.
const FORM_COST: usize = 1 << 10;

/// An instruction of our own that ends each stream. The parser stops without a word at what it
/// cannot read, and then this one is not reached.
const END: &[u8] = b"\nEND";

/// Glyphs are kept apart by their direction, and by whether they are visible.
const LAYERS: usize = 2 * DIRECTIONS;

/// What a page shows.
#[derive(Default)]
pub(super) struct Drawing {
    /// In the order drawn, turned so that they run to the right.
    pub glyphs: Vec<Glyph>,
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
}

/// A stream of instructions as it is carried out.
struct Frame<'r, 'a> {
    resources: &'r Resources<'a>,
    cursor: Cursor,
    marks: Stack<Mark>,
    depth: usize,
}

/// An open span of marked content.
struct Mark {
    was_furniture: bool,
    /// The text that its glyphs stand for, and where in each layer they start.
    actual: Option<(String, [usize; LAYERS])>,
}

/// A drawing that pages share.
struct Form<'a> {
    content: Vec<u8>,
    matrix: Affine,
    resources: Option<Resources<'a>>,
}

pub(super) struct Interpreter<'a> {
    fonts: Fonts<'a>,
    forms: HashMap<ObjectIdentifier, Rc<Form<'a>>>,
    budget: Budget,
    glyphs_drawn: usize,
    paper: Rect,
    layers: [Vec<Glyph>; LAYERS],
    drawing: Drawing,
}

impl<'a> Interpreter<'a> {
    pub fn new(xref: &'a XRef) -> Self {
        Interpreter {
            fonts: Fonts::new(xref),
            forms: HashMap::new(),
            budget: Budget::default(),
            glyphs_drawn: 0,
            paper: Rect::ZERO,
            layers: Default::default(),
            drawing: Drawing::default(),
        }
    }

    pub fn draw(&mut self, page: &Page<'a>) -> Result<Drawing> {
        let (width, height) = page.render_dimensions();
        self.paper = Rect::new(0.0, 0.0, width.into(), height.into());
        let mut content = self.content(page.raw())?;
        content.extend(END);
        self.run(&content, page.resources(), State::new(page.initial_transform(true).to_kurbo()), 0)?;

        let main = (0..LAYERS).rev().max_by_key(|&layer| self.layers[layer].len()).unwrap_or(0);
        let glyphs = self.layers[main].clone();
        let sideways =
            (0..DIRECTIONS).any(|layer| layer != main % DIRECTIONS && self.layers[layer].len() > LABEL_GLYPHS);
        self.layers.iter_mut().for_each(Vec::clear);
        let (recognised, marked_up) = (main >= DIRECTIONS, is_marked_up(page));
        Ok(Drawing { glyphs, sideways, recognised, marked_up, ..std::mem::take(&mut self.drawing) })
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
        let mut frame = Frame { resources, cursor: Cursor::new(state), marks: Stack::new(), depth };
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
        frame.cursor.follow(instruction);
        match (&**instruction.operator, instruction.operands().next()) {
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
            (b"BI", _) => self.note_picture(&frame.cursor.state),
            (b"c", _) => self.drawing.curves += 1,
            (b"BMC" | b"BDC", _) => self.open_mark(instruction, frame),
            (b"EMC", _) => self.close_mark(frame)?,
            _ => {}
        }
        Ok(())
    }

    /// Shows a string, or moves by a number of thousandths.
    fn show(&mut self, part: &Object, cursor: &mut Cursor) -> Result<()> {
        let state = &cursor.state;
        let vertical = self.fonts.get(state.font).is_vertical();
        let along = if vertical { Vec2::new(0.0, -1.0) } else { Vec2::new(state.stretch, 0.0) };
        let moved = match part {
            Object::Number(back) => back.as_f64() / 1000.0 * state.size * if vertical { 1.0 } else { -1.0 },
            Object::String(codes) => self.write(codes, state, cursor.pen(along))?,
            _ => 0.0,
        };
        cursor.advance(along * moved);
        Ok(())
    }

    /// Sets down the glyphs of a string, and gives how far they reach.
    fn write(&mut self, mut codes: &[u8], state: &State, pen: Option<Pen>) -> Result<f64> {
        let font = self.fonts.get(state.font);
        let mut moved = 0.0;
        while !codes.is_empty() {
            let (letter, length) = font.letter(codes);
            let width = f64::from(letter.width) * state.size;
            if let Some(pen) = &pen
                && let Some(glyph) = pen.glyph(moved, width, self.paper)
            {
                self.glyphs_drawn += match &letter.text {
                    BfString::Char(c) => spread([*c].into_iter(), glyph, &mut self.layers[pen.layer]),
                    BfString::String(text) => spread(text.chars(), glyph, &mut self.layers[pen.layer]),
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
                picture => {
                    self.note_picture(&frame.cursor.state);
                    return self.budget.spend(picture.map_or(0, |picture| picture.dict().data().len()));
                }
            },
        };
        self.budget.spend(form.content.len())?;
        let mut state = frame.cursor.state;
        state.transform *= form.matrix;
        self.run(&form.content, form.resources.as_ref().unwrap_or(frame.resources), state, frame.depth + 1)
    }

    fn load_form(&mut self, stream: &Stream<'a>) -> Result<Rc<Form<'a>>> {
        let form = Rc::new(Form {
            content: [&self.unpack(stream)?, END].concat(),
            matrix: stream.dict().get("Matrix").map_or(Affine::IDENTITY, Affine::new),
            resources: stream.dict().get("Resources").map(Resources::new),
        });
        self.forms.insert(stream.obj_id(), Rc::clone(&form));
        Ok(form)
    }

    fn note_picture(&mut self, state: &State) {
        if !state.furniture {
            self.drawing.pictured += state.transform.determinant().abs() / self.paper.area();
        }
    }

    fn open_mark(&mut self, instruction: &Instruction, frame: &mut Frame) {
        let mut mark = Mark { was_furniture: frame.cursor.state.furniture, actual: None };
        if let Some(Object::Dict(properties)) = instruction.operands().nth(1) {
            frame.cursor.state.furniture |=
                ["Header", "Footer", "Watermark"].iter().any(|kind| is_named(properties, "Subtype", kind));
            // Such a string is UTF-16 with a mark, or else ASCII.
            let text = properties.get::<object::String>("ActualText").map(|text| UTF_8.decode(&text).0.into_owned());
            let text = text.filter(|text| !text.is_empty() && !text.contains(char::REPLACEMENT_CHARACTER));
            mark.actual = text.map(|text| (text, self.layers.each_ref().map(Vec::len)));
        }
        frame.marks.push(mark);
    }

    fn close_mark(&mut self, frame: &mut Frame) -> Result<()> {
        let Some(mark) = frame.marks.pop() else { return Ok(()) };
        frame.cursor.state.furniture = mark.was_furniture;
        let Some((text, starts)) = mark.actual else { return Ok(()) };
        for (layer, start) in self.layers.iter_mut().zip(starts) {
            let drawn = layer.get(start..).unwrap_or_default();
            if let (Some(&first), Some(last)) = (drawn.first(), drawn.last())
                && first.shares_line_with(last)
            {
                let whole = Glyph { width: last.right() - first.x, ..first };
                layer.truncate(start);
                self.glyphs_drawn += spread(text.chars(), whole, layer);
            }
        }
        Limit::Glyphs.check(self.glyphs_drawn)
    }
}

/// Shares out a place among the characters that it shows, and counts them.
fn spread(chars: impl Iterator<Item = char> + Clone, place: Glyph, layer: &mut Vec<Glyph>) -> usize {
    let count = chars.clone().count();
    let width = place.width / count as f32;
    layer.extend(chars.enumerate().map(|(index, c)| Glyph { c, x: place.x + width * index as f32, width, ..place }));
    count
}

fn is_marked_up(page: &Page) -> bool {
    let is_edit = |note: Dict| ["StrikeOut", "Caret", "FreeText"].iter().any(|kind| is_named(&note, "Subtype", kind));
    page.raw().get::<Array>("Annots").is_some_and(|notes| notes.iter::<Dict>().any(is_edit))
}

fn is_named(dict: &Dict, key: &str, value: &str) -> bool {
    dict.get::<Name>(key).is_some_and(|name| &*name == value.as_bytes())
}
