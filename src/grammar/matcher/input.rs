//! The text that is being matched. A place in it is a count of characters.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::grammar::phrase::Value;
use crate::grammar::starts::{Needs, Openings, Set, Starts, add_all};
use crate::grammar::token::Token;

#[derive(Default)]
pub(super) struct Input<'g> {
    text: String,
    characters: Vec<char>,
    /// The byte of each place, and of the end.
    offsets: Vec<u32>,
    /// What can start at each place, and at the end; empty until the place is [visited](Self::visit).
    pub starts: Vec<&'g Set>,
    /// For each place, the needs that are met there or later. Empty until it is asked for.
    ahead: Vec<u64>,
    /// How many blocks each place has there.
    blocks: usize,
    /// The tokens that were read, by place. Many rules ask for the same figure, and reading one is dear.
    tokens: FxHashMap<(u32, Token), Option<(Value<'static>, u32)>>,
}

impl<'g> Input<'g> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text && !self.starts.is_empty()
    }

    pub fn read(&mut self, text: &str) {
        text.clone_into(&mut self.text);
        let length = text.chars().count();
        self.characters.resize(length, ' ');
        self.offsets.resize(length + 1, 0);
        for (place, (offset, character)) in self.offsets.iter_mut().zip(&mut self.characters).zip(text.char_indices()) {
            (*place.0, *place.1) = (offset as u32, character);
        }
        self.offsets[length] = text.len() as u32;
        self.starts.clear();
        self.ahead.clear();
        self.tokens.clear();
        self.starts.resize(self.offsets.len(), &[]);
    }

    #[inline(always)]
    pub fn visit(&mut self, at: u32, starts: &'g Starts) {
        if self.starts[at as usize].is_empty() {
            self.look_up(at as usize, starts);
        }
    }

    #[inline(never)]
    fn look_up(&mut self, at: usize, starts: &'g Starts) {
        self.starts[at] = starts.of(&self.characters[at..]);
    }

    /// The first place, from this one on, at which a match may start.
    pub fn next_opening(&self, openings: &Openings, from: u32) -> Option<u32> {
        openings.find(&self.characters[from as usize..]).map(|skipped| from + skipped as u32)
    }

    /// Worth its time before a rule that would follow many sequences a long way.
    pub fn look_far_ahead(&mut self, starts: &'g Starts) {
        if !self.ahead.is_empty() {
            return;
        }
        (0..=self.end()).for_each(|at| self.visit(at, starts));
        let mut later = starts.needs_met(&starts.anywhere_if_unknown);
        self.blocks = later.len();
        self.ahead.resize(self.starts.len() * self.blocks, 0);
        for (met, set) in self.ahead.chunks_exact_mut(self.blocks).zip(&self.starts).rev() {
            met.copy_from_slice(later);
            add_all(met, starts.needs_met(set));
            later = met;
        }
    }

    pub fn look_no_further(&mut self) {
        self.ahead.clear();
    }

    /// False only if a part that is needed can start nowhere from this place on.
    #[inline(always)]
    pub fn has_ahead(&self, needs: Needs, at: u32) -> bool {
        self.ahead.get(at as usize * self.blocks + needs.block()).is_none_or(|block| needs.are_met_by(*block))
    }

    /// The token at a place, and its length in characters.
    pub fn token(&mut self, token: Token, at: u32) -> Option<(Value<'static>, u32)> {
        let read = || {
            let start = self.offsets[at as usize] as usize;
            let (value, bytes) = token.read(&self.text, start)?;
            let within = self.offsets[at as usize..].iter().take_while(|offset| (**offset as usize) < start + bytes);
            Some((value, within.count() as u32))
        };
        if token.is_unknown() { read() } else { *self.tokens.entry((at, token)).or_insert_with(read) }
    }

    /// The value of a token that [`token`](Self::token) has found.
    pub fn value(&self, token: Token, at: u32) -> Option<Value<'static>> {
        self.tokens.get(&(at, token))?.map(|(value, _)| value)
    }

    pub fn is_plain(&self, at: u32) -> bool {
        self.characters.get(at as usize).is_some_and(|character| Token::is_plain(*character))
    }

    pub fn end(&self) -> u32 {
        self.characters.len() as u32
    }

    pub fn byte(&self, at: u32) -> usize {
        self.offsets[at as usize] as usize
    }

    pub fn bytes(&self, places: &Range<u32>) -> Range<usize> {
        self.byte(places.start)..self.byte(places.end)
    }
}
