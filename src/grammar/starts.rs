//! Which nodes can start at a place in a text, so that the matcher skips all others unread.
//!
//! The longest word at a place tells every word there, as the others are its beginnings. So each word
//! has one set of nodes, which is worked out from the tables when the word is first met.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::link::lexicon::Lexicon;
use super::link::tables::{NONE, NodeId, Tables, Token};

/// A bit for each node.
pub(super) type Set = [u8];

#[inline(always)]
pub(super) fn has(set: &Set, node: NodeId) -> bool {
    set[node as usize / 8] >> (node % 8) & 1 != 0
}

type LazySet = OnceLock<Box<Set>>;

#[derive(Debug)]
pub(super) struct Starts {
    /// For each word, what can start with it or with a beginning of it.
    by_word: Vec<LazySet>,
    /// For each routine, what can start with it.
    by_routine: Vec<LazySet>,
    /// For each character that a token can start with, an index into `by_tokens`.
    by_character: FxHashMap<char, usize>,
    /// The tokens that some character can start, as bits, and what can start with them.
    by_tokens: Vec<(u16, LazySet)>,
    at_end: LazySet,
}

impl Starts {
    pub fn new(tables: &Tables) -> Self {
        let unknown = |count| std::iter::repeat_with(OnceLock::new).take(count).collect();
        let mut by_tokens: Vec<(u16, LazySet)> = Vec::new();
        let index = |first: char| {
            let tokens = Token::starting_with(first);
            let index = by_tokens.iter().position(|(known, _)| *known == tokens).unwrap_or(by_tokens.len());
            by_tokens.extend((index == by_tokens.len()).then(|| (tokens, OnceLock::new())));
            (first, index)
        };
        Starts {
            by_word: unknown(tables.uses.len()),
            by_routine: unknown(tables.routines.len()),
            by_character: Token::first_characters().map(index).collect(),
            by_tokens,
            at_end: OnceLock::new(),
        }
    }

    /// What can start a text, besides what is tried [anywhere](Tables::anywhere).
    #[inline]
    pub fn of(&self, tables: &Tables, text: &[char]) -> &Set {
        let Some(&first) = text.first() else {
            return self.at_end.get_or_init(|| self.of_tokens(tables, 1 << Token::End as u16));
        };
        let (word, length) = Lexicon::of(tables).longest(text);
        if length == 0
            && let Some(set) = self.of_character(tables, first)
        {
            return set;
        }
        self.by_word[word as usize].get_or_init(|| self.of_word(tables, word, &text[..length]))
    }

    /// What can start with the tokens that a character starts, if it starts any.
    #[inline]
    fn of_character(&self, tables: &Tables, first: char) -> Option<&Set> {
        let (tokens, set) = &self.by_tokens[*Token::any_may_start(first).then(|| self.by_character.get(&first))??];
        Some(set.get_or_init(|| self.of_tokens(tables, *tokens)))
    }

    #[cold]
    fn of_word(&self, tables: &Tables, word: u16, characters: &[char]) -> Box<Set> {
        let set = match *characters {
            [] => no_set(tables),
            [first] => self.of_character(tables, first).map_or_else(|| no_set(tables), Box::from),
            [ref shorter @ .., _] => self.of(tables, shorter).into(),
        };
        self.with(tables, set, tables.uses[word as usize].of(&tables.lists).iter().copied())
    }

    #[cold]
    fn of_tokens(&self, tables: &Tables, tokens: u16) -> Box<Set> {
        let nodes = tables.tokens.iter().filter(|(token, _)| tokens >> *token as u16 & 1 != 0).map(|(_, node)| *node);
        self.with(tables, no_set(tables), nodes)
    }

    /// Adds some nodes to a set, and all that can start with them.
    fn with(&self, tables: &Tables, mut set: Box<Set>, nodes: impl Iterator<Item = NodeId>) -> Box<Set> {
        for node in nodes {
            set[node as usize / 8] |= 1 << (node % 8);
            let routine = tables.opens[node as usize];
            if routine != NONE && !has(&set, tables.routines[routine as usize].entry) {
                let more = self.of_routine(tables, routine as usize);
                set.iter_mut().zip(more).for_each(|(all, more)| *all |= more);
            }
        }
        set
    }

    fn of_routine(&self, tables: &Tables, routine: usize) -> &Set {
        let callers = tables.routines[routine].callers.of(&tables.lists);
        self.by_routine[routine].get_or_init(|| self.with(tables, no_set(tables), callers.iter().copied()))
    }
}

fn no_set(tables: &Tables) -> Box<Set> {
    vec![0; tables.anywhere.len()].into()
}
