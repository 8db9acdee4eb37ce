//! The part of a PDF's graphics state that says where text goes.

use std::collections::VecDeque;

use hayro_interpret::hayro_syntax::content::Instruction;
use hayro_interpret::hayro_syntax::object::Object;
use hayro_interpret::kurbo::{Affine, Point, Rect, Vec2};

use super::direction::turn;
use super::font::Fonts;
use super::layout::{Glyph, Mark};
use super::paint::Paint;
use crate::read::limits::Limit;

/// Text that slopes more than this, about ten degrees, is a watermark or a seal.
const MOST_SLOPE: f64 = 0.18;

/// Type smaller than this, in points, is a speck.
const SMALLEST: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) struct State {
    pub transform: Affine,
    pub font: usize,
    pub size: f64,
    pub char_spacing: f64,
    pub word_spacing: f64,
    pub stretch: f64,
    leading: f64,
    rise: f64,
    /// Whether glyphs are filled, and whether they are stroked.
    rendering: [bool; 2],
    pub paint: Paint,
    /// Whether it is in a layer that viewers do not show.
    pub is_switched_off: bool,
    /// Whether the writer marked this as a header, a footer or a watermark.
    pub furniture: bool,
}

impl State {
    pub fn new(transform: Affine) -> Self {
        State {
            transform,
            font: Fonts::MISSING,
            size: 1.0,
            char_spacing: 0.0,
            word_spacing: 0.0,
            stretch: 1.0,
            leading: 0.0,
            rise: 0.0,
            rendering: [true, false],
            paint: Paint::new(),
            is_switched_off: false,
            furniture: false,
        }
    }

    /// For each ink that glyphs are painted with, whether it is white.
    fn inks(&self) -> impl Iterator<Item = bool> {
        let used = [self.paint.fill, self.paint.stroke].into_iter().zip(self.rendering);
        used.filter(|(ink, is_used)| *is_used && !ink.is_clear).map(|(ink, _)| ink.is_white)
    }
}

/// A stack that forgets its bottom past the limit on nesting, since some writers never pop.
pub(super) struct Stack<T>(VecDeque<T>);

impl<T> Stack<T> {
    pub fn new() -> Self {
        Stack(VecDeque::new())
    }

    pub fn push(&mut self, item: T) {
        if self.0.len() == Limit::Nesting.most() {
            self.0.pop_front();
        }
        self.0.push_back(item);
    }

    pub fn pop(&mut self) -> Option<T> {
        self.0.pop_back()
    }
}

/// The state within one stream of instructions.
pub(super) struct Cursor {
    pub state: State,
    saved: Stack<State>,
    line: Affine,
    place: Affine,
}

impl Cursor {
    pub fn new(state: State) -> Self {
        Cursor { state, saved: Stack::new(), line: Affine::IDENTITY, place: Affine::IDENTITY }
    }

    /// Carries out as much of an instruction as changes where text will go and how it looks, and gives its numbers.
    pub fn follow(&mut self, instruction: &Instruction) -> [f64; 6] {
        let mut numbers = [0.0; 6];
        for (number, operand) in numbers.iter_mut().zip(instruction.operands()) {
            if let Object::Number(operand) = operand {
                *number = operand.as_f64();
            }
        }
        let [first, second, ..] = numbers;
        let state = &mut self.state;
        match &**instruction.operator {
            b"q" => self.saved.push(*state),
            b"Q" => {
                *state = State {
                    furniture: state.furniture,
                    is_switched_off: state.is_switched_off,
                    ..self.saved.pop().unwrap_or(*state)
                }
            }
            b"cm" => state.transform *= Affine::new(numbers),
            b"Tf" => state.size = second,
            b"Tc" => state.char_spacing = first,
            b"Tw" => state.word_spacing = first,
            b"Tz" => state.stretch = first / 100.0,
            b"TL" => state.leading = first,
            b"Ts" => state.rise = first,
            b"Tr" => state.rendering = [matches!(first as u8 % 4, 0 | 2), matches!(first as u8 % 4, 1 | 2)],
            b"g" | b"G" | b"rg" | b"RG" | b"k" | b"K" | b"cs" | b"CS" | b"sc" | b"SC" | b"scn" | b"SCN" => {
                state.paint.set_colour(instruction, numbers);
            }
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
        numbers
    }

    fn start_line(&mut self, matrix: Affine) {
        (self.line, self.place) = (matrix, matrix);
    }

    fn move_line(&mut self, x: f64, y: f64) {
        self.start_line(self.line.pre_translate(Vec2::new(x, y)));
    }

    pub fn advance(&mut self, by: Vec2) {
        self.place = self.place.pre_translate(by);
    }

    /// For a string that runs `along` from here. None where it is no part of the body.
    pub fn pen(&self, along: Vec2, em: f64) -> Option<Pen> {
        let state = &self.state;
        let matrix = (state.transform * self.place).pre_translate(Vec2::new(0.0, state.rise));
        let origin = matrix * Point::ZERO;
        let step = matrix * along.to_point() - origin;
        let Vec2 { x, y } = step * state.size.signum();
        // How far the string goes in each direction, and how far it strays from it.
        let headings = [(x, y), (y, x), (-x, y), (-y, x)];
        let direction = headings.iter().position(|(ahead, aside)| aside.abs() < ahead * MOST_SLOPE)?;
        let step_length = step.length();
        let size = (matrix.determinant() * state.size * em * along.length() / step_length).abs();
        let is_unseen = state.inks().next().is_none() || state.is_switched_off || size < SMALLEST;
        let pen = Pen {
            origin,
            step,
            step_length,
            size,
            direction,
            is_unseen,
            is_white: state.inks().all(|is_white| is_white),
        };
        (!state.furniture && size.is_normal()).then_some(pen)
    }
}

/// Where on the paper a string starts, and which way it runs.
pub(super) struct Pen {
    origin: Point,
    step: Vec2,
    step_length: f64,
    size: f64,
    pub direction: usize,
    pub is_unseen: bool,
    pub is_white: bool,
}

impl Pen {
    /// The place of a glyph that is `moved` along, turned to run to the right, unless it is off the paper.
    pub fn glyph(&self, moved: f64, width: f64, paper: Rect) -> Option<Glyph> {
        let point = self.origin + self.step * moved;
        let Point { x, y } = turn(point, self.direction);
        let width = (width * self.step_length).abs();
        let glyph =
            Glyph { c: ' ', x: x as f32, y: y as f32, width: width as f32, size: self.size as f32, mark: Mark::Plain };
        paper.inflate(self.size, self.size).contains(point).then_some(glyph)
    }
}
