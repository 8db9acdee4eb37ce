//! The text that is being matched. A place in it is a count of characters.

use std::ops::Range;

use crate::grammar::rules::Row;
use crate::grammar::starts::{Openings, Set, Starts};

/// So many places share what is known to lie ahead.
const STRETCH: usize = 8;

#[derive(Default)]
pub(super) struct Input<'g> {
    pub text: String,
    characters: Vec<char>,
    /// The byte of each place, and of the end.
    offsets: Vec<u32>,
    /// What can start at each place, and at the end; empty until the place is [visited](Self::visit).
    pub starts: Vec<&'g Set>,
    /// For each stretch from the last, a set of what can start in it or later. Empty until it is asked for.
    ahead: Vec<u64>,
    /// How many blocks a set has.
    blocks: usize,
}

impl<'g> Input<'g> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text && !self.starts.is_empty()
    }

    pub fn read(&mut self, text: &str) {
        text.clone_into(&mut self.text);
        self.characters.clear();
        self.offsets.clear();
        for (offset, character) in text.char_indices() {
            self.characters.push(character);
            self.offsets.push(offset as u32);
        }
        self.offsets.push(text.len() as u32);
        self.starts.clear();
        self.ahead.clear();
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
        self.blocks = starts.anywhere_if_unknown.len();
        self.ahead.extend_from_slice(&starts.anywhere_if_unknown);
        for stretch in self.starts.chunks(STRETCH).rev() {
            let last = self.ahead.len() - self.blocks;
            for set in stretch {
                self.ahead[last..].iter_mut().zip(*set).for_each(|(all, more)| *all |= more);
            }
            self.ahead.extend_from_within(last..);
        }
    }

    pub fn look_no_further(&mut self) {
        self.ahead.clear();
    }

    /// False only if one of the parts can start nowhere from this place on.
    #[inline(always)]
    pub fn has_ahead(&self, parts: Row, at: u32) -> bool {
        let stretch = self.characters.len() / STRETCH - at as usize / STRETCH;
        let first = stretch * self.blocks + parts.start as usize / 64;
        let Some(&[low, high]) = self.ahead.get(first..first + 2) else { return true };
        let missing = !((u128::from(high) << 64 | u128::from(low)) >> (parts.start % 64)) as u64;
        missing == 0 || missing.trailing_zeros() >= parts.end - parts.start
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

    /// How many characters there are in so many bytes from a place.
    pub fn characters_in(&self, at: u32, bytes: usize) -> u32 {
        let end = self.byte(at) + bytes;
        self.offsets[at as usize..].iter().take_while(|offset| (**offset as usize) < end).count() as u32
    }
}
