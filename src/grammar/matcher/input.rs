//! The text that is being matched. A place in it is a count of characters.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::grammar::link::lexicon::Lexicon;
use crate::grammar::link::tables::{NeedSet, Token, union};
use crate::grammar::openings::Openings;
use crate::grammar::phrase::Value;
use crate::grammar::program::Program;
use crate::grammar::starts::Set;

/// No token goes on for more characters after one that could start a token: `1小时(工作时间)`.
const LONGEST_TOKEN: usize = 12;

pub(super) struct Input<'g> {
    program: &'g Program,
    text: String,
    characters: Vec<char>,
    /// The byte of each place, and of the end.
    offsets: Vec<u32>,
    /// What can start at each place, and at the end; empty until it is asked for.
    starts: Vec<&'g Set>,
    /// For each place, the needs that are met there or later. Empty until it is asked for.
    ahead: Vec<NeedSet>,
    /// Whether a character lies in no word and after no start of a token. Known with `ahead`.
    pub has_unknown_word: bool,
    /// The tokens that were read, by place. Many rules ask for the same figure, and reading one is dear.
    tokens: FxHashMap<(u32, Token), Option<(Value<'static>, u32)>>,
}

impl<'g> Input<'g> {
    pub fn new(program: &'g Program) -> Self {
        Input {
            program,
            text: String::new(),
            characters: Vec::new(),
            offsets: Vec::new(),
            starts: Vec::new(),
            ahead: Vec::new(),
            has_unknown_word: false,
            tokens: FxHashMap::default(),
        }
    }

    pub fn is(&self, text: &str) -> bool {
        self.text == text && !self.starts.is_empty()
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
        self.starts.clear();
        self.look_no_further();
        self.tokens.clear();
        self.starts.resize(self.offsets.len(), &[]);
    }

    /// The nodes that can start at a place.
    #[inline(always)]
    pub fn starts(&mut self, at: u32) -> &'g Set {
        let known = self.starts[at as usize];
        if known.is_empty() { self.look_up(at as usize) } else { known }
    }

    #[inline(never)]
    fn look_up(&mut self, at: usize) -> &'g Set {
        self.starts[at] = self.program.starts.of(&self.program.tables, &self.characters[at..]);
        self.starts[at]
    }

    /// Worth its time before a rule that would follow many sequences a long way.
    pub fn look_far_ahead(&mut self) {
        if !self.ahead.is_empty() {
            return;
        }
        let tables = &self.program.tables;
        let (lexicon, needs, meets) = (Lexicon::of(tables), &*tables.needs, &*tables.meets);
        let needs_in = |set: &Set| *set.last_chunk().unwrap_or(&[u8::MAX; _]);
        let mut met = needs_in(self.starts(self.end()));
        self.ahead.resize(self.starts.len(), met);
        // The places from this one on that nothing so far covers.
        let (mut uncovered, mut after_percent) = (0u64, usize::MAX);
        for at in (0..self.characters.len()).rev() {
            let (word, mut length) = lexicon.longest(&self.characters[at..]);
            met = union(&met, &needs[meets[usize::from(word)] as usize]);
            if Token::any_may_open(&self.characters[at..]) {
                met = union(&met, &needs_in(self.starts(at as u32)));
                length = length.max(LONGEST_TOKEN.min(after_percent - at));
            } else if self.characters[at] == '%' {
                // The bracket of `[5%]` ends the token.
                after_percent = at + 2;
            }
            self.ahead[at] = met;
            self.has_unknown_word |= uncovered >> 63 != 0;
            uncovered = (uncovered << 1 | 1) & u64::MAX << length.min(63);
        }
        self.has_unknown_word |= uncovered != 0;
    }

    pub fn look_no_further(&mut self) {
        self.ahead.clear();
        self.has_unknown_word = false;
    }

    /// False only if a part that is needed can start nowhere from this place on.
    #[inline(always)]
    pub fn has_ahead(&self, needs: &NeedSet, at: u32) -> bool {
        let lacking = |met: &NeedSet| needs.iter().zip(met).fold(0, |lacking, (needed, met)| lacking | needed & !met);
        self.ahead.get(at as usize).is_none_or(|met| lacking(met) == 0)
    }

    /// The first place, from this one on, at which a match may start.
    pub fn next_opening(&self, openings: &Openings, from: u32) -> Option<u32> {
        openings.find(&self.characters[from as usize..]).map(|skipped| from + skipped as u32)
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
        self.tokens.get(&(at, token))?.map(|(value, length)| (value, self.byte(at)..self.byte(at + length)))
    }

    pub fn end(&self) -> u32 {
        self.characters.len() as u32
    }

    pub fn byte(&self, at: u32) -> usize {
        self.offsets[at as usize] as usize
    }
}
