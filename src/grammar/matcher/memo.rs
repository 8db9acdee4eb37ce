//! What is already known of each place in a text, so that no routine is matched there twice.

use rustc_hash::FxHashMap;

use super::State;
use crate::grammar::link::tables::{RoutineId, Row};

const SLOTS: usize = 1024;

/// A routine at a place, with unknown words or without.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Key {
    /// Counted through all texts, so that those of earlier ones need not be cleared away.
    place: u32,
    routine: u32,
}

pub(super) struct Memo {
    slots: Box<[(Key, Row); SLOTS]>,
    /// The few whose slot was taken.
    crowded_out: FxHashMap<Key, Row>,
    /// The first place of this text, and of the next.
    first: u32,
    beyond: u32,
    pub states: Vec<State>,
}

impl Memo {
    pub fn new() -> Self {
        let (slots, states) = (Box::new([Default::default(); _]), Vec::with_capacity(1024));
        Memo { slots, crowded_out: FxHashMap::default(), first: 1, beyond: 1, states }
    }

    /// Forgets all, for a text that ends at a place.
    pub fn reset(&mut self, end: u32) {
        if self.beyond.checked_add(end + 1).is_none() {
            *self = Memo::new();
        }
        (self.first, self.beyond) = (self.beyond, self.beyond + end + 1);
        self.crowded_out.clear();
        self.states.clear();
    }

    #[inline(always)]
    pub fn key(&self, routine: RoutineId, guesses: bool, at: u32) -> Key {
        Key { place: self.first + at, routine: routine * 2 + u32::from(guesses) }
    }

    /// The routines of nearby places keep apart.
    #[inline(always)]
    fn slot(&self, key: Key) -> usize {
        (key.place - self.first).wrapping_mul(633).wrapping_add(key.routine) as usize % SLOTS
    }

    /// The row of [`Memo::states`] that was kept for a key.
    #[inline(always)]
    pub fn get(&self, key: Key) -> Option<Row> {
        match self.slots[self.slot(key)] {
            (known, _) if known.place < self.first => None,
            (known, ends) if known == key => Some(ends),
            _ => self.get_crowded_out(key),
        }
    }

    #[cold]
    fn get_crowded_out(&self, key: Key) -> Option<Row> {
        self.crowded_out.get(&key).copied()
    }

    #[inline(always)]
    pub fn keep(&mut self, key: Key, states: &[State]) -> Row {
        let (slot, first) = (self.slot(key), self.states.len() as u32);
        let ends = Row(first, first + states.len() as u32);
        states.iter().for_each(|state| self.states.push(*state));
        if self.slots[slot].0.place < self.first {
            self.slots[slot] = (key, ends);
        } else {
            self.crowded_out.insert(key, ends);
        }
        ends
    }
}
