//! What is already known of each place in a text, so that no rule is matched there twice.

use std::ops::Range;

use super::State;

/// Each place has so many chains of entries.
const WAYS: usize = 16;
/// An index past the end of every list.
const NONE: u32 = u32::MAX;

struct Entry {
    key: usize,
    states: Range<u32>,
    earlier: u32,
}

#[derive(Default)]
pub(super) struct Memo {
    /// The last entry of each chain, by character.
    places: Vec<[u32; WAYS]>,
    entries: Vec<Entry>,
    states: Vec<State>,
}

impl Memo {
    /// Forgets all, for a text of so many characters.
    pub fn reset(&mut self, length: usize) {
        self.places.clear();
        self.places.resize(length + 1, [NONE; WAYS]);
        self.entries.clear();
        self.states.clear();
    }

    pub fn get(&self, key: usize, at: u32) -> Option<&[State]> {
        let mut entry = self.entries.get(self.places[at as usize][key % WAYS] as usize)?;
        while entry.key != key {
            entry = self.entries.get(entry.earlier as usize)?;
        }
        Some(&self.states[entry.states.start as usize..entry.states.end as usize])
    }

    #[inline]
    pub fn insert(&mut self, key: usize, at: u32, states: &[State]) {
        let first = self.states.len() as u32;
        states.iter().for_each(|state| self.states.push(*state));
        let last = &mut self.places[at as usize][key % WAYS];
        let earlier = std::mem::replace(last, self.entries.len() as u32);
        self.entries.push(Entry { key, states: first..self.states.len() as u32, earlier });
    }
}
