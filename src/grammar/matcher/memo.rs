//! What is already known of each place in a text, so that no rule is matched there twice.

use std::iter::successors;
use std::ops::Range;

use super::State;

/// Each place has so many chains of entries.
const WAYS: usize = 8;
/// An index past the end of every list.
const NONE: u32 = u32::MAX;

/// The states of a rule that matched. One that failed has no entry.
struct Entry {
    key: usize,
    states: Range<u32>,
    earlier: u32,
}

pub(super) struct Memo {
    /// How many blocks of `tried` each place has.
    blocks: usize,
    /// For each place, a bit for each key that is known there. Most rules are new to a place, and this tells so at once.
    tried: Vec<u64>,
    /// The last entry of each chain, by character.
    places: Vec<[u32; WAYS]>,
    entries: Vec<Entry>,
    states: Vec<State>,
}

impl Memo {
    pub fn new(keys: usize) -> Self {
        let blocks = keys.div_ceil(64);
        Memo { blocks, tried: Vec::new(), places: Vec::new(), entries: Vec::new(), states: Vec::new() }
    }

    /// Forgets all, for a text of so many characters.
    pub fn reset(&mut self, length: usize) {
        self.tried.clear();
        self.tried.resize((length + 1) * self.blocks, 0);
        self.places.clear();
        self.places.resize(length + 1, [NONE; WAYS]);
        self.entries.clear();
        self.states.clear();
    }

    #[inline]
    pub fn get(&self, key: usize, at: u32) -> Option<&[State]> {
        if self.tried[at as usize * self.blocks + key / 64] >> (key % 64) & 1 == 0 {
            return None;
        }
        let entry = |index: u32| self.entries.get(index as usize);
        let mut chain = successors(entry(self.places[at as usize][key % WAYS]), |later| entry(later.earlier));
        let states = chain.find(|entry| entry.key == key).map_or(0..0, |entry| entry.states.clone());
        Some(&self.states[states.start as usize..states.end as usize])
    }

    #[inline]
    pub fn insert(&mut self, key: usize, at: u32, states: &[State]) {
        self.tried[at as usize * self.blocks + key / 64] |= 1 << (key % 64);
        if states.is_empty() {
            return;
        }
        let first = self.states.len() as u32;
        states.iter().for_each(|state| self.states.push(*state));
        let last = &mut self.places[at as usize][key % WAYS];
        let earlier = std::mem::replace(last, self.entries.len() as u32);
        self.entries.push(Entry { key, states: first..self.states.len() as u32, earlier });
    }
}
