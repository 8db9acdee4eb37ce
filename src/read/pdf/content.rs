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
use hayro_interpret::kurbo::{Affine, Point, Rect, Vec2};

use super::font::Fonts;
use super::layout::Glyph;
use super::streams::Budget;
use crate::Result;
use crate::read::limits::Limit;

/// Text that slopes more than this, about ten degrees, is a watermark or a seal.
const MOST_SLOPE: f64 = 0.18;

/// Up to this many glyphs in a second direction are a label in the margin.
const LABEL_GLYPHS: usize = 40;

/// What drawing a form is charged besides its bytes, so that forms within forms meet the limit soon.
const FORM_COST: usize = 1 << 10;

/// An instruction of our own that ends each stream. The parser stops without a word at what it
/// cannot read, and then this one is not reached.
const END: &[u8] = b"\nEND";

/// What a page shows.
#[derive(Default)]
pub(super) struct Drawing {
    /// In the order drawn, turned so that they run to the right.
    pub glyphs: Vec<Glyph>,
    /// The share of the page that pictures cover.
    pub pictured: f64,
    pub damaged: bool,
    /// Whether a passage in another direction was left out.
    pub sideways: bool,
    /// Whether the glyphs are invisible ones, which OCR lays over a picture.
    pub recognised: bool,
}

/// The part of the graphics state that places text.
#[derive(Clone, Copy)]
struct State {
    transform: Affine,
    font: usize,
    size: f64,
    char_spacing: f64,
    word_spacing: f64,
    stretch: f64,
    leading: f64,
    rise: f64,
    invisible: bool,
    /// Whether the writer marked this as a header, a footer or a watermark.
    furniture: bool,
}

/// A stream of instructions as it is carried out.
struct Frame<'r, 'a> {
    resources: &'r Resources<'a>,
    state: State,
    saved: Vec<State>,
    line: Affine,
    cursor: Affine,
    marks: Vec<Mark>,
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

/// Four directions, visible and then invisible.
const LAYERS: usize = 8;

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
        let state = State {
            transform: page.initial_transform(true).to_kurbo(),
            font: Fonts::MISSING,
            size: 1.0,
            char_spacing: 0.0,
            word_spacing: 0.0,
            stretch: 1.0,
            leading: 0.0,
            rise: 0.0,
            invisible: false,
            furniture: false,
        };
        let mut content = self.content(page.raw())?;
        content.extend(END);
        self.run(&content, page.resources(), state, 0)?;

        let main = (0..LAYERS).rev().max_by_key(|&layer| self.layers[layer].len()).unwrap_or(0);
        let glyphs = self.layers[main].clone();
        let sideways = (0..LAYERS / 2).any(|layer| layer != main % 4 && self.layers[layer].len() > LABEL_GLYPHS);
        self.layers.iter_mut().for_each(Vec::clear);
        Ok(Drawing { glyphs, sideways, recognised: main >= LAYERS / 2, ..std::mem::take(&mut self.drawing) })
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
        let (line, cursor) = (Affine::IDENTITY, Affine::IDENTITY);
        let mut frame = Frame { resources, state, saved: Vec::new(), line, cursor, marks: Vec::new(), depth };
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
        let last = || instruction.operands().last();
        match &**instruction.operator {
            b"Tf" => {
                if let (Some(Object::Name(name)), Some(Object::Number(size))) = (instruction.operands().next(), last())
                {
                    frame.state.font = self.fonts.find(frame.resources, name, &mut self.budget)?;
                    frame.state.size = size.as_f64();
                }
            }
            operator @ (b"Tj" | b"TJ" | b"'" | b"\"") => {
                frame.place(operator, instruction);
                match last() {
                    Some(Object::Array(parts)) => {
                        parts.iter::<Object>().try_for_each(|part| self.show(&part, frame))?
                    }
                    Some(text) => self.show(text, frame)?,
                    None => {}
                }
            }
            b"Do" => {
                if let Some(Object::Name(name)) = last() {
                    self.draw_object(name, frame)?;
                }
            }
            b"BI" => self.note_picture(&frame.state),
            b"BMC" | b"BDC" => self.open_mark(instruction, frame),
            b"EMC" => self.close_mark(frame)?,
            operator => frame.place(operator, instruction),
        }
        // Writers that never restore a state are common enough, so these may be deeper than the rest.
        Limit::Nesting.check(frame.saved.len().max(frame.marks.len()) / 100)
    }

    /// Shows a string, or moves back by a number of thousandths.
    fn show(&mut self, part: &Object, frame: &mut Frame) -> Result<()> {
        let state = &frame.state;
        let font = self.fonts.get(state.font);
        let vertical = font.is_vertical();
        let along = if vertical { Vec2::new(0.0, -1.0) } else { Vec2::new(state.stretch, 0.0) };
        let mut moved = 0.0;
        match part {
            Object::Number(back) => moved = back.as_f64() / 1000.0 * state.size * if vertical { 1.0 } else { -1.0 },
            Object::String(string) => {
                let pen = Pen::new(state, frame.cursor, along);
                let mut bytes = string.as_bytes();
                while !bytes.is_empty() {
                    let (letter, length) = font.letter(bytes);
                    let width = if vertical { 1.0 } else { f64::from(letter.width) } * state.size;
                    if let Some(pen) = &pen
                        && let Some(glyph) = pen.glyph(moved, width, self.paper)
                    {
                        self.glyphs_drawn += match &letter.text {
                            BfString::Char(c) => spread([*c].into_iter(), glyph, &mut self.layers[pen.layer]),
                            BfString::String(text) => spread(text.chars(), glyph, &mut self.layers[pen.layer]),
                        };
                        Limit::Glyphs.check(self.glyphs_drawn)?;
                    }
                    moved +=
                        width + state.char_spacing + if bytes[..length] == *b" " { state.word_spacing } else { 0.0 };
                    bytes = &bytes[length..];
                }
            }
            _ => {}
        }
        frame.cursor = frame.cursor.pre_translate(along * moved);
        Ok(())
    }

    fn draw_object(&mut self, name: &Name, frame: &Frame<'_, 'a>) -> Result<()> {
        self.budget.spend(FORM_COST)?;
        let known = frame.resources.x_objects.get_ref(name).and_then(|id| self.forms.get(&id.into()));
        let form = match known {
            Some(form) => Rc::clone(form),
            None => match frame.resources.get_x_object(name) {
                Some(stream) if is_named(stream.dict(), "Subtype", "Form") => self.load_form(&stream)?,
                _ => {
                    self.note_picture(&frame.state);
                    return Ok(());
                }
            },
        };
        self.budget.spend(form.content.len())?;
        let state = State { transform: frame.state.transform * form.matrix, ..frame.state };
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
        let mut mark = Mark { was_furniture: frame.state.furniture, actual: None };
        if let Some(Object::Dict(properties)) = instruction.operands().nth(1) {
            frame.state.furniture |=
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
        frame.state.furniture = mark.was_furniture;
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

impl Frame<'_, '_> {
    /// Carries out an instruction that only changes where text will go.
    fn place(&mut self, operator: &[u8], instruction: &Instruction) {
        let mut numbers = [0.0; 6];
        for (number, operand) in numbers.iter_mut().zip(instruction.operands()) {
            if let Object::Number(operand) = operand {
                *number = operand.as_f64();
            }
        }
        let [first, second, ..] = numbers;
        let state = &mut self.state;
        match operator {
            b"q" => self.saved.push(*state),
            b"Q" => *state = State { furniture: state.furniture, ..self.saved.pop().unwrap_or(*state) },
            b"cm" => state.transform *= Affine::new(numbers),
            b"Tc" => state.char_spacing = first,
            b"Tw" => state.word_spacing = first,
            b"Tz" => state.stretch = first / 100.0,
            b"TL" => state.leading = first,
            b"Ts" => state.rise = first,
            b"Tr" => state.invisible = first == 3.0,
            b"BT" => self.start_line(Affine::IDENTITY),
            b"Tm" => self.start_line(Affine::new(numbers)),
            b"Td" => self.move_line(first, second),
            b"TD" => {
                state.leading = -second;
                self.move_line(first, second);
            }
            b"T*" | b"'" => self.move_line(0.0, -self.state.leading),
            b"\"" => {
                (state.word_spacing, state.char_spacing) = (first, second);
                self.move_line(0.0, -self.state.leading);
            }
            _ => {}
        }
    }

    fn start_line(&mut self, matrix: Affine) {
        (self.line, self.cursor) = (matrix, matrix);
    }

    fn move_line(&mut self, x: f64, y: f64) {
        self.start_line(self.line.pre_translate(Vec2::new(x, y)));
    }
}

/// Where on the paper a string starts, and which way it runs.
struct Pen {
    origin: Point,
    step: Vec2,
    step_length: f64,
    size: f64,
    layer: usize,
}

impl Pen {
    /// None for text that is no part of the body.
    fn new(state: &State, cursor: Affine, along: Vec2) -> Option<Self> {
        let matrix = (state.transform * cursor).pre_translate(Vec2::new(0.0, state.rise));
        let origin = matrix * Point::ZERO;
        let step = matrix * along.to_point() - origin;
        let heading = step * state.size.signum();
        let direction = match heading {
            Vec2 { x, y } if y.abs() < x.abs() * MOST_SLOPE => {
                if x > 0.0 {
                    0
                } else {
                    2
                }
            }
            Vec2 { x, y } if x.abs() < y.abs() * MOST_SLOPE => {
                if y > 0.0 {
                    1
                } else {
                    3
                }
            }
            _ => return None,
        };
        let step_length = step.length();
        let size = (matrix.determinant() * state.size * along.length() / step_length).abs();
        let layer = direction + if state.invisible { LAYERS / 2 } else { 0 };
        (!state.furniture && size.is_normal()).then_some(Pen { origin, step, step_length, size, layer })
    }

    /// The place of a glyph that is `moved` along, unless it is off the paper.
    fn glyph(&self, moved: f64, width: f64, paper: Rect) -> Option<Glyph> {
        let point = self.origin + self.step * moved;
        let (x, y) = match self.layer % 4 {
            0 => (point.x, point.y),
            1 => (point.y, -point.x),
            2 => (-point.x, -point.y),
            _ => (-point.y, point.x),
        };
        let width = (width * self.step_length).abs();
        let glyph = Glyph { c: ' ', x: x as f32, y: y as f32, width: width as f32, size: self.size as f32 };
        paper.inflate(self.size, self.size).contains(point).then_some(glyph)
    }
}

/// Shares out a place among the characters that it shows, and counts them.
fn spread(chars: impl Iterator<Item = char> + Clone, place: Glyph, layer: &mut Vec<Glyph>) -> usize {
    let count = chars.clone().count();
    let width = place.width / count as f32;
    layer.extend(chars.enumerate().map(|(index, c)| Glyph { c, x: place.x + width * index as f32, width, ..place }));
    count
}

fn is_named(dict: &Dict, key: &str, value: &str) -> bool {
    dict.get::<Name>(key).is_some_and(|name| &*name == value.as_bytes())
}
