//! What is already known of each place in a text, so that no rule is matched there twice.

use std::ops::Range;

use super::State;
use crate::grammar::starts::RuleSet;

/// Each place has so many chains of entries.
const WAYS: usize = 4;
/// An index past the end of every list.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Place {
    opened: u32,
    last_entries: [u32; WAYS],
}

struct Entry {
    key: usize,
    states: Range<u32>,
    earlier: u32,
}

#[derive(Default)]
pub(super) struct Memo {
    /// By byte.
    places: Vec<Place>,
    opened: Vec<RuleSet>,
    entries: Vec<Entry>,
    states: Vec<State>,
}

impl Memo {
    /// Forgets all, for a text of so many bytes.
    pub fn reset(&mut self, length: usize) {
        self.places.clear();
        self.places.resize(length + 1, Place { opened: NONE, last_entries: [NONE; WAYS] });
        self.opened.clear();
        self.entries.clear();
        self.states.clear();
    }

    /// The rules that the words at a place open, found on first asking.
    pub fn opened(&mut self, at: u32, find: impl FnOnce() -> RuleSet) -> &RuleSet {
        let place = &mut self.places[at as usize];
        if place.opened == NONE {
            place.opened = self.opened.len() as u32;
            self.opened.push(find());
        }
        &self.opened[place.opened as usize]
    }

    pub fn get(&self, key: usize, at: u32) -> Option<&[State]> {
        let mut entry = self.entries.get(self.places[at as usize].last_entries[key % WAYS] as usize)?;
        while entry.key != key {
            entry = self.entries.get(entry.earlier as usize)?;
        }
        Some(&self.states[entry.states.start as usize..entry.states.end as usize])
    }

    pub fn insert(&mut self, key: usize, at: u32, states: &[State]) {
        let first = self.states.len() as u32;
        self.states.extend(states.iter().copied());
        let last = &mut self.places[at as usize].last_entries[key % WAYS];
        let earlier = std::mem::replace(last, self.entries.len() as u32);
        self.entries.push(Entry { key, states: first..self.states.len() as u32, earlier });
    }
}
