//! The text that is being matched. A place in it is a count of characters.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::grammar::link::lexicon::Longest;
use crate::grammar::link::tables::{
    AT_END, BLOCK_WINDOWS, Block, NeedSet, NodeId, RoutineId, Tables, WINDOW, entry_bit,
};
use crate::grammar::link::tokens::Token;
use crate::grammar::phrase::Value;

/// No token goes on for more characters after one that could start a token: `1小时(工作时间)`.
const LONGEST_TOKEN: usize = 12;

#[derive(Clone, Copy, Default)]
struct Place {
    /// Those of its [`Class`](crate::grammar::link::tables::Class).
    sets: [u32; 2],
    /// The needs that can be met neither here nor later.
    unmet: NeedSet,
    entries: u128,
}

pub(super) struct Input<'g> {
    tables: &'g Tables,
    sets: &'g [u16],
    blocks: &'g [Block],
    text: String,
    characters: Vec<char>,
    /// The byte of each place, and of the end.
    offsets: Vec<u32>,
    longest: Longest,
    /// Each place, and the end.
    places: Vec<Place>,
    /// The tokens that were read, by place. Many rules ask for the same figure, and reading one is dear.
    tokens: FxHashMap<(u32, Token), Option<(Value<'static>, u32)>>,
}

impl<'g> Input<'g> {
    pub fn new(tables: &'g Tables) -> Self {
        Input {
            tables,
            sets: &tables.sets,
            blocks: &tables.blocks,
            text: String::new(),
            characters: Vec::new(),
            offsets: Vec::new(),
            longest: Longest::default(),
            places: Vec::new(),
            tokens: FxHashMap::default(),
        }
    }

    pub fn is(&self, text: &str) -> bool {
        self.text == text && !self.places.is_empty()
    }

    pub fn read(&mut self, text: &str) {
        text.clone_into(&mut self.text);
        // No text has more characters than bytes.
        self.characters.resize(text.len(), ' ');
        self.offsets.resize(text.len() + 1, 0);
        let mut length = 0;
        for (place, (offset, character)) in self.offsets.iter_mut().zip(&mut self.characters).zip(text.char_indices()) {
            (*place.0, *place.1, length) = (offset as u32, character, length + 1);
        }
        self.characters.truncate(length);
        self.offsets.truncate(length);
        self.offsets.push(text.len() as u32);
        self.tokens.clear();
        let tables = self.tables;
        self.longest.find(&tables.codes, &tables.stems, &self.characters);
        self.longest.classes.push(AT_END);
        self.places.resize(length + 1, Place::default());
        let (classes, mut unmet) = (&*tables.classes, NeedSet::MAX);
        for (place, class) in self.places.iter_mut().zip(&self.longest.classes).rev() {
            let class = &classes[usize::from(*class)];
            unmet &= !class.meets;
            *place = Place { sets: class.sets, unmet, entries: class.entries };
        }
    }

    /// Whether a character lies in no word and after no start of a token.
    pub fn has_unknown_word(&self) -> bool {
        let (mut after_word, mut after_token) = (0, 0);
        (0..).zip(self.characters.iter().zip(&self.longest.classes)).any(|(at, (character, class))| {
            let class = &self.tables.classes[usize::from(*class)];
            after_word = after_word.max(at + usize::from(class.length));
            if class.opens_token {
                after_token = at + LONGEST_TOKEN;
            } else if *character == '%' {
                // The bracket of `[5%]` ends the token.
                after_token = after_token.min(at + 2);
            }
            at >= after_word.max(after_token)
        })
    }

    pub fn strange_characters(&self) -> Vec<usize> {
        let mut after_word = 0;
        let is_strange = |at: &usize| {
            after_word =
                after_word.max(at + usize::from(self.tables.classes[usize::from(self.longest.classes[*at])].length));
            *at >= after_word
        };
        (0..self.characters.len()).filter(is_strange).map(|at| self.offsets[at] as usize).collect()
    }

    /// The nodes in a [window](WINDOW) that can start at a place.
    #[inline(always)]
    pub fn starts(&self, guesses: bool, window: usize, at: u32) -> u64 {
        let block = self.sets[self.places[at as usize].sets[usize::from(guesses)] as usize + window / BLOCK_WINDOWS];
        self.blocks[usize::from(block)][window % BLOCK_WINDOWS]
    }

    #[inline(always)]
    pub fn can_start(&self, guesses: bool, node: NodeId, at: u32) -> bool {
        self.starts(guesses, (node / WINDOW) as usize, at) >> (node % WINDOW) & 1 != 0
    }

    /// The first place, from this one on and before the end, at which a rule may start.
    pub fn next_start(&self, rule: RoutineId, from: u32) -> Option<u32> {
        let places = &self.places[from as usize..self.characters.len()];
        places.iter().position(|place| place.entries & entry_bit(rule) != 0).map(|skipped| from + skipped as u32)
    }

    /// False only if a part that is needed can start nowhere from this place on.
    #[inline(always)]
    pub fn has_ahead(&self, needs: NeedSet, at: u32) -> bool {
        self.places[at as usize].unmet & needs == 0
    }

    /// Until the next text is read, nothing is ruled out for what comes later.
    pub fn look_no_further(&mut self) {
        self.places.iter_mut().for_each(|place| place.unmet = 0);
    }

    /// The length of the token at a place, in characters.
    #[inline(always)]
    pub fn token(&mut self, token: Token, at: u32) -> Option<u32> {
        if token.is_unknown() && self.is_plain(at) { Some(1) } else { self.read_token(token, at) }
    }

    #[inline(always)]
    pub fn is_plain(&self, at: u32) -> bool {
        self.characters.get(at as usize).is_some_and(|character| Token::is_plain(*character))
    }

    #[inline(never)]
    fn read_token(&mut self, token: Token, at: u32) -> Option<u32> {
        let read = || {
            let start = self.offsets[at as usize] as usize;
            let (value, bytes) = token.read(&self.text, start)?;
            let within = self.offsets[at as usize..].iter().take_while(|offset| (**offset as usize) < start + bytes);
            Some((value, within.count() as u32))
        };
        self.tokens.entry((at, token)).or_insert_with(read).map(|(_, length)| length)
    }

    /// The value and the bytes of a token that [`token`](Self::token) has found.
    pub fn value(&self, token: Token, at: u32) -> Option<(Value<'static>, Range<usize>)> {
        let (value, length) = self.tokens.get(&(at, token))?.filter(|(value, _)| *value != Value::None)?;
        Some((value, self.byte(at)..self.byte(at + length)))
    }

    pub fn end(&self) -> u32 {
        self.characters.len() as u32
    }

    pub fn byte(&self, at: u32) -> usize {
        self.offsets[at as usize] as usize
    }
}
