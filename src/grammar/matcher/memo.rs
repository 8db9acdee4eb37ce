//! What is already known of each place in a text, so that no routine is matched there twice.

use super::State;
use crate::grammar::link::tables::{RoutineId, Row};

#[derive(Clone, Copy, Default)]
struct Entry {
    key: u64,
    ends: Row,
}

/// Keys only grow from one text to the next, so an entry below [`Memo::least`] is free, and none is ever cleared.
pub(super) struct Memo {
    /// A hash table with open addressing, whose size is a power of two.
    entries: Vec<Entry>,
    used: usize,
    /// The least key of this text, and of the next.
    least: u64,
    beyond: u64,
    keys_per_place: u64,
    pub states: Vec<State>,
}

impl Memo {
    pub fn new(routines: usize) -> Self {
        let (entries, states) = (vec![Entry::default(); 2048], Vec::with_capacity(2048));
        Memo { entries, used: 0, least: 1, beyond: 1, keys_per_place: 2 * routines as u64, states }
    }

    /// Forgets all, for a text that ends at a place.
    pub fn reset(&mut self, end: u32) {
        (self.least, self.beyond) = (self.beyond, self.beyond + (u64::from(end) + 1) * self.keys_per_place);
        self.used = 0;
        self.states.clear();
    }

    /// A routine has one key with unknown words, and one without.
    #[inline(always)]
    pub fn key(&self, routine: RoutineId, guesses: bool, at: u32) -> u64 {
        self.least + u64::from(at) * self.keys_per_place + u64::from(routine) * 2 + u64::from(guesses)
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        // Without `least`, the routines that are tried early in every text keep to the same few cache lines.
        let mut slot = ((key - self.least).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize;
        loop {
            slot &= self.entries.len() - 1;
            let known = self.entries[slot].key;
            if (known < self.least) | (known == key) {
                return slot;
            }
            slot += 1;
        }
    }

    /// The row of [`Memo::states`] that was kept for a key, or else the slot where it would go.
    #[inline(always)]
    pub fn get(&self, key: u64) -> Result<Row, usize> {
        let slot = self.slot(key);
        let entry = self.entries[slot];
        if entry.key == key { Ok(entry.ends) } else { Err(slot) }
    }

    /// Takes the slot that [`get`](Self::get) has just given. The key has no states so far, and most never get any.
    #[inline(always)]
    pub fn claim(&mut self, slot: usize, key: u64) {
        self.entries[slot] = Entry { key, ends: Row::default() };
        self.used += 1;
        if self.used * 2 > self.entries.len() {
            self.grow();
        }
    }

    #[inline(always)]
    pub fn fill(&mut self, key: u64, states: &[State]) -> Row {
        let (slot, first) = (self.slot(key), self.states.len() as u32);
        let ends = Row(first, first + states.len() as u32);
        self.entries[slot].ends = ends;
        states.iter().for_each(|state| self.states.push(*state));
        ends
    }

    #[cold]
    fn grow(&mut self) {
        let (larger, least) = (vec![Entry::default(); self.entries.len() * 2], self.least);
        for entry in std::mem::replace(&mut self.entries, larger).into_iter().filter(|entry| entry.key >= least) {
            let slot = self.slot(entry.key);
            self.entries[slot] = entry;
        }
    }
}
