//! The text that is being matched. A place in it is a count of characters.

use std::ops::Range;

use crate::grammar::starts::{Set, Starts};

#[derive(Default)]
pub(super) struct Input<'g> {
    pub text: String,
    characters: Vec<char>,
    /// The byte of each place, and of the end.
    offsets: Vec<u32>,
    /// What can start at each place, and at the end.
    pub starts: Vec<&'g Set>,
}

impl<'g> Input<'g> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text && !self.starts.is_empty()
    }

    pub fn read(&mut self, text: &str, starts: &'g Starts) {
        text.clone_into(&mut self.text);
        self.characters.clear();
        self.offsets.clear();
        for (offset, character) in text.char_indices() {
            self.characters.push(character);
            self.offsets.push(offset as u32);
        }
        self.offsets.push(text.len() as u32);
        self.starts.clear();
        self.starts.extend((0..self.offsets.len()).map(|at| starts.of(&self.characters[at..])));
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
