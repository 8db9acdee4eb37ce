//! The first two characters of a rule's matches, so that a search looks up no word at most places.

use super::link::tables::{NodeId, RoutineId, Symbol, Tables, Token};
use super::starts::has;
use crate::quantity::chinese::seconds_in_figure;

const BYTES: usize = 1024;

/// A hashed bit for each character that a match can start with, and for each pair.
#[derive(Debug)]
pub(super) struct Openings {
    firsts: [u8; BYTES],
    /// Where the second character is not known, that of the pair is [`ANY`].
    pairs: [u8; BYTES],
    /// Whether there are pairs whose first character is [`ANY`].
    skips_one: bool,
}

const ANY: char = '\0';

impl Openings {
    pub fn of(tables: &Tables, routine: RoutineId) -> Self {
        let mut openings = Openings { firsts: [0; _], pairs: [0; _], skips_one: false };
        let entry = |routine: RoutineId| tables.routines[routine as usize].entry;
        let (mut waiting, mut seen) = (vec![entry(routine)], vec![false; tables.nodes.len()]);
        let mut tokens = Vec::new();
        let is_word = |node: NodeId| matches!(tables.nodes[node as usize].symbol, Symbol::Word(1..));
        while let Some(id) = waiting.pop() {
            let node = &tables.nodes[id as usize];
            match node.symbol {
                _ if std::mem::replace(&mut seen[id as usize], true) => continue,
                Symbol::Read(token) if token.is_unknown() => {
                    if node.may_end || !tables.after(id).all(is_word) {
                        return Openings { firsts: [u8::MAX; _], pairs: [u8::MAX; _], skips_one: false };
                    }
                    openings.skips_one = true;
                    let words = tables.after(id).flat_map(|next| tables.words(next));
                    words.for_each(|word| openings.add(std::iter::once(ANY).chain(word.chars())));
                }
                Symbol::Read(token) if tokens.contains(&token) => {}
                Symbol::Read(token) => {
                    tokens.push(token);
                    let firsts = Token::first_characters().filter(|first| token.may_start(*first));
                    for first in firsts {
                        let seconds = seconds_in_figure(first).unwrap_or("\0").chars();
                        seconds.for_each(|second| openings.add([first, second].into_iter()));
                    }
                }
                Symbol::Word(_) => tables.words(id).for_each(|word| openings.add(word.chars())),
                Symbol::Before(called) if has(&tables.anywhere_if_unknown, entry(called)) => {
                    waiting.extend(tables.after(id));
                }
                Symbol::Call(called) | Symbol::Before(called) => waiting.push(entry(called)),
                Symbol::Entry | Symbol::Not(_) => waiting.extend(tables.after(id)),
            }
            if has(&tables.anywhere, id) {
                waiting.extend(tables.after(id));
            }
        }
        openings
    }

    fn add(&mut self, mut word: impl Iterator<Item = char>) {
        let Some(first) = word.next() else { return };
        let put = |set: &mut [u8; BYTES], bit: u32| set[bit as usize / 8] |= 1 << (bit % 8);
        put(&mut self.firsts, bit(first, ANY));
        put(&mut self.pairs, bit(first, word.next().unwrap_or(ANY)));
    }

    /// The first place in a text at which a match may start.
    #[inline]
    pub fn find(&self, text: &[char]) -> Option<usize> {
        let paired = |first, second| has(&self.pairs, bit(first, second));
        let second = |at: usize| text.get(at + 1).copied().unwrap_or(ANY);
        let opens = |at: &usize| paired(text[*at], ANY) | paired(text[*at], second(*at));
        if self.skips_one {
            return (0..text.len()).find(|at| opens(at) | paired(ANY, second(*at)));
        }
        (0..text.len()).filter(|at| has(&self.firsts, bit(text[*at], ANY))).find(opens)
    }
}

fn bit(first: char, second: char) -> u32 {
    (first as u32 + second as u32 * 31) % (BYTES as u32 * 8)
}
