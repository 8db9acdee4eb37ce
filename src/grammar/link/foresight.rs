//! Which of the nodes that can start with a word would fail within it.
//!
//! Many rules start with 基金, and few of them can go on through 基金管理人. The grammar is tried on each word once, so
//! that the matcher need not try those rules wherever the word stands. This only saves time, and changes no match.

use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::rules::Rules;
use super::starts::{Spread, Start, Uses};
use super::tables::{NONE, NodeId, RoutineId, Symbol, bits_of, has};
use super::tokens::{MARKS, Token};

/// Only so many bytes of a word are looked at.
const LONGEST: usize = 36;

/// In a text, this stands for its end, or for any character that no word has.
pub const OTHER: char = '\u{FFFF}';

/// Where a routine can end in a known start of a text: a bit for each byte offset, and [`BEYOND`].
type Ends = u64;
/// It may get to the end of what is known, or beyond.
const BEYOND: Ends = 1 << 63;

/// Which ends are asked for.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    /// Every end that a reading of known words may have, and perhaps more.
    Known,
    /// The same with unknown words.
    Any,
    /// Only ends that it is sure to have.
    Sure,
}

/// For each character, what can start with any word that it starts.
pub fn by_first(spread: &mut Spread, uses: &Uses) -> FxHashMap<char, Start> {
    let mut by_first = FxHashMap::default();
    for (word, vertices) in uses {
        let first = word.chars().next().unwrap_or(OTHER);
        let start = by_first.remove(&first).unwrap_or_else(|| spread.nothing());
        by_first.insert(first, spread.with(start, vertices));
    }
    by_first
}

pub struct Foresight<'g> {
    rules: &'g Rules,
    graph: &'g Graph,
    by_first: &'g FxHashMap<char, Start>,
    if_unknown: &'g [u8],
    text: String,
    /// By offset, by what is wanted and by vertex: some ends, and the count of the text that they hold for.
    known: Vec<(Ends, usize)>,
    texts: usize,
}

impl<'g> Foresight<'g> {
    pub fn new(rules: &'g Rules, graph: &'g Graph, by_first: &'g FxHashMap<char, Start>, if_unknown: &'g [u8]) -> Self {
        let known = vec![(0, 0); LONGEST * 3 * graph.vertices.len()];
        Foresight { rules, graph, by_first, if_unknown, text: String::new(), known, texts: 0 }
    }

    /// Takes away the nodes that lead to no end of their routine in any text that starts with this one.
    pub fn sift(&mut self, sets: &mut [Vec<u8>; 2], text: &str) {
        (self.text, self.texts) = (text[..text.floor_char_boundary(LONGEST)].to_owned(), self.texts + 1);
        for (set, wanted) in sets.iter_mut().zip([Wanted::Known, Wanted::Any]) {
            for (byte, bits) in (0..).zip(set).filter(|(_, bits)| **bits != 0) {
                for bit in bits_of(u64::from(*bits)) {
                    *bits &= !(u8::from(self.ends(wanted, byte * 8 + bit, 0) == 0) << bit);
                }
            }
        }
    }

    /// Where the routine of a vertex can end, if the vertex starts at an offset.
    fn ends(&mut self, wanted: Wanted, id: NodeId, at: usize) -> Ends {
        let index = (at * 3 + wanted as usize) * self.graph.vertices.len() + id as usize;
        if self.known[index].1 != self.texts {
            let own = self.matches(wanted, id, at);
            let ends = bits_of(own & !BEYOND).fold(own & BEYOND, |all, end| all | self.after(wanted, id, end as usize));
            self.known[index] = (if wanted == Wanted::Sure { ends & !BEYOND } else { ends }, self.texts);
        }
        self.known[index].0
    }

    fn after(&mut self, wanted: Wanted, id: NodeId, at: usize) -> Ends {
        let next = self.text[at..].chars().next();
        let (starts, mut ends) = (next.and_then(|next| self.by_first.get(&next)), 0);
        for edge in self.graph.edges(id) {
            if edge.to == NONE {
                ends |= 1 << at;
            } else if next.is_none() {
                ends |= BEYOND;
            } else if has(self.if_unknown, edge.to) || starts.is_some_and(|start| has(&start.nodes, edge.to)) {
                ends |= self.ends(wanted, edge.to, at);
            }
        }
        ends
    }

    /// Where the vertex itself can end.
    fn matches(&mut self, wanted: Wanted, id: NodeId, at: usize) -> Ends {
        let (vertex, rest) = (&self.graph.vertices[id as usize], &self.text[at..]);
        let of_word = |word: &str| match rest.strip_prefix(word) {
            Some(_) => 1 << (at + word.len()),
            None if word.starts_with(rest) => BEYOND,
            None => 0,
        };
        // A look ahead may have unknown words even where the reading may not.
        let (for_it, against_it) =
            if wanted == Wanted::Sure { (wanted, Wanted::Any) } else { (Wanted::Any, Wanted::Sure) };
        match vertex.symbol {
            Symbol::Word(_) => vertex.words.iter().fold(0, |all, word| all | of_word(self.rules.text(*word))),
            Symbol::Read(token) if token.is_unknown() => {
                let is_taken = |first: &char| wanted == Wanted::Any && (token == Token::Any || !MARKS.contains(*first));
                rest.chars().next().filter(is_taken).map_or(0, |first| 1 << (at + first.len_utf8()))
            }
            Symbol::Read(_) => BEYOND,
            Symbol::Call(routine) => self.call(wanted, routine, at),
            Symbol::Before(routine) if self.call(for_it, routine, at) == 0 => 0,
            Symbol::Not(routine) if self.call(against_it, routine, at) != 0 => 0,
            Symbol::Entry | Symbol::Before(_) | Symbol::Not(_) => 1 << at,
        }
    }

    fn call(&mut self, wanted: Wanted, routine: RoutineId, at: usize) -> Ends {
        let (entry, repeats) = self.graph.routines[routine as usize];
        let mut ends = self.ends(wanted, entry, at);
        for end in (at + 1..=self.text.len()).filter(|_| repeats) {
            if ends >> end & 1 != 0 {
                ends |= if end == self.text.len() { BEYOND } else { self.ends(wanted, entry, end) };
            }
        }
        ends
    }
}
