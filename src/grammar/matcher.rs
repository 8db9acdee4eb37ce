//! Matching rules against text.
//!
//! Chinese has no spaces, so words and phrases are found together: an expression yields every place
//! at which it can end, each by its cheapest way. A word costs the same whatever its length, so the
//! reading with the fewest and longest words wins, and one with unknown characters comes last.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::ops::Range;

use super::phrase::{Phrase, Value};
use super::rules::{Expr, Id, Rules};
use super::starts::{END, key};
use super::token::Token;

const WORD_COST: u32 = 2;
const UNKNOWN_COST: u32 = 20;
/// No real clause comes near these; they bound the stack and the time that any text can take.
const DEEPEST: usize = 96;
const MOST_REPEATS: usize = 200;
const NO_STEP: u32 = u32::MAX;

/// One way of having matched the text up to `end`.
#[derive(Clone, Copy)]
struct State {
    end: u32,
    cost: u32,
    last_step: u32,
}

impl State {
    fn at(end: u32) -> Self {
        State { end, cost: 0, last_step: NO_STEP }
    }
}

/// A tag, token, capture or rule that was matched. Steps link backwards, so states share them.
struct Step {
    previous: u32,
    expr: Id,
    range: Range<u32>,
    inner: u32,
}

/// The keys are small integers of our own, so one multiplication hashes them.
#[derive(Default)]
struct Multiply(u64);

impl Hasher for Multiply {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|byte| self.write_u64(self.0 ^ u64::from(*byte)));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = key.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26);
    }
}

/// Matches the rules of one grammar, and keeps its buffers between texts.
pub(crate) struct Matcher<'g> {
    rules: &'g Rules,
    /// The key of the character at each byte of the text.
    keys: Vec<u8>,
    /// Each expression pushes the states in which it ends.
    stack: Vec<State>,
    steps: Vec<Step>,
    /// For a rule and a place, its part of `remembered`.
    memo: HashMap<u64, Range<u32>, BuildHasherDefault<Multiply>>,
    remembered: Vec<State>,
    depth: usize,
    known_words_only: bool,
    furthest: u32,
}

impl<'g> Matcher<'g> {
    pub(super) fn new(rules: &'g Rules) -> Self {
        Matcher {
            rules,
            keys: Vec::new(),
            stack: Vec::new(),
            steps: Vec::new(),
            memo: HashMap::default(),
            remembered: Vec::new(),
            depth: 0,
            known_words_only: false,
            furthest: 0,
        }
    }

    /// The rule matched against the whole text.
    pub fn whole(&mut self, rule: &str, text: &str) -> Option<Phrase<'g>> {
        self.prefix(rule, text, |end| end == text.len())
    }

    /// The longest match at the start of the text whose end is accepted.
    pub fn prefix(&mut self, rule: &str, text: &str, accept: impl Fn(usize) -> bool) -> Option<Phrase<'g>> {
        let body = self.begin(rule, text)?;
        self.longest(body, text, 0, accept)
    }

    /// Every match in the text, from the left, each as long as it can be.
    pub fn scan(&mut self, rule: &str, text: &str) -> Vec<Phrase<'g>> {
        let mut found: Vec<Phrase> = Vec::new();
        let Some(body) = self.begin(rule, text) else { return found };
        let start = &self.rules.starts[body as usize];
        let mut next = 0;
        for (at, _) in text.char_indices() {
            if at >= next
                && start.admits(self.keys[at])
                && let Some(phrase) = self.longest(body, text, at, |end| end > at)
            {
                next = phrase.range.end;
                found.push(phrase);
            }
        }
        found
    }

    /// The tags and captures of every match, as the children of one phrase.
    pub fn cues(&mut self, rule: &str, text: &str) -> Phrase<'g> {
        let children = self.scan(rule, text).into_iter().flat_map(|found| found.children).collect();
        Phrase { label: "", value: Value::None, range: 0..text.len(), children }
    }

    pub fn occurs(&mut self, rule: &str, text: &str) -> bool {
        !self.scan(rule, text).is_empty()
    }

    /// How far into the text the rule gets on words that it knows.
    pub fn reach(&mut self, rule: &str, text: &str) -> usize {
        self.known_words_only = true;
        self.prefix(rule, text, |_| false);
        self.known_words_only = false;
        self.furthest as usize
    }

    /// The words of a rule that only lists words, directly or in a choice.
    pub fn words(&self, rule: &str) -> Vec<&'g str> {
        let mut words = Vec::new();
        let mut waiting: Vec<Id> = self.rules.find(rule).map(|rule| self.rules.named[rule].body).into_iter().collect();
        while let Some(id) = waiting.pop() {
            match &self.rules.exprs[id as usize] {
                Expr::Word(word) => words.push(&**word),
                Expr::Choice(all) => waiting.extend(all),
                _ => {}
            }
        }
        words
    }

    fn begin(&mut self, rule: &str, text: &str) -> Option<Id> {
        debug_assert!(self.rules.find(rule).is_some(), "no rule is named {rule}");
        self.keys.clear();
        self.keys.resize(text.len() + 1, END);
        text.char_indices().for_each(|(at, character)| self.keys[at] = key(character));
        self.steps.clear();
        self.memo.clear();
        self.remembered.clear();
        self.furthest = 0;
        Some(self.rules.named[self.rules.find(rule)?].body)
    }

    fn longest(&mut self, body: Id, text: &str, at: usize, accept: impl Fn(usize) -> bool) -> Option<Phrase<'g>> {
        self.stack.clear();
        self.run(body, text, State::at(at as u32));
        let best = *self.stack.iter().filter(|state| accept(state.end as usize)).max_by_key(|state| state.end)?;
        Some(self.phrase("", text, at as u32..best.end, best.last_step))
    }

    #[inline]
    fn run(&mut self, id: Id, text: &str, from: State) {
        if self.rules.starts[id as usize].admits(self.keys[from.end as usize]) {
            self.enter(id, text, from);
        }
    }

    fn enter(&mut self, id: Id, text: &str, from: State) {
        let base = self.stack.len();
        match &self.rules.exprs[id as usize] {
            Expr::Word(word) => {
                if text.as_bytes()[from.end as usize..].starts_with(word.as_bytes()) {
                    self.advance(from, word.len(), WORD_COST);
                }
            }
            Expr::Token(token) => self.token(id, *token, text, from),
            Expr::Tag(..) => {
                let last_step = self.step(from.last_step, id, from.end..from.end, NO_STEP);
                self.stack.push(State { last_step, ..from });
            }
            Expr::Choice(all) => {
                all.iter().for_each(|one| self.run(*one, text, from));
                self.keep_cheapest(base, base);
            }
            Expr::Sequence(all) => self.sequence(all, text, from),
            Expr::Optional(inner) => {
                self.run(*inner, text, from);
                self.stack.push(from);
            }
            Expr::Repeat(inner) => self.repeat(*inner, text, from),
            Expr::Not(inner) => {
                let furthest = self.furthest;
                self.run(*inner, text, from);
                self.furthest = furthest;
                let matched = self.stack.len() > base;
                self.stack.truncate(base);
                self.stack.extend((!matched).then_some(from));
            }
            Expr::Capture(_, inner) => {
                self.run(*inner, text, State::at(from.end));
                self.nest(id, base, from, true);
            }
            Expr::Rule(rule) => {
                self.call(self.rules.named[*rule].body, text, from.end);
                self.nest(id, base, from, false);
            }
        }
    }

    fn advance(&mut self, from: State, length: usize, cost: u32) {
        let end = from.end + length as u32;
        self.furthest = self.furthest.max(end);
        self.stack.push(State { end, cost: from.cost + cost, ..from });
    }

    fn token(&mut self, id: Id, token: Token, text: &str, from: State) {
        let unknown = matches!(token, Token::Char | Token::Any);
        match token.read(text, from.end as usize) {
            Some(_) if unknown && self.known_words_only => {}
            Some((_, length)) if unknown => self.advance(from, length, UNKNOWN_COST),
            Some((Value::None, length)) => self.advance(from, length, 0),
            Some((_, length)) => {
                let last_step = self.step(from.last_step, id, from.end..from.end + length as u32, NO_STEP);
                self.advance(State { last_step, ..from }, length, WORD_COST);
            }
            None => {}
        }
    }

    fn sequence(&mut self, parts: &[Id], text: &str, from: State) {
        let base = self.stack.len();
        self.run(parts[0], text, from);
        for part in &parts[1..] {
            let reached = self.stack.len();
            if reached == base {
                return;
            }
            (base..reached).for_each(|index| self.run(*part, text, self.stack[index]));
            self.keep_cheapest(base, reached);
        }
    }

    /// Goes on from the nearest end first: nothing found later can then reach it more cheaply.
    fn repeat(&mut self, inner: Id, text: &str, from: State) {
        let base = self.stack.len();
        self.run(inner, text, from);
        for done in base..base + MOST_REPEATS {
            self.keep_cheapest(done, done);
            let Some(nearest) = (done..self.stack.len()).min_by_key(|index| self.stack[*index].end) else { break };
            self.stack.swap(done, nearest);
            let (state, reached) = (self.stack[done], self.stack.len());
            self.run(inner, text, state);
            while let Some(stuck) = (reached..self.stack.len()).find(|index| self.stack[*index].end == state.end) {
                self.stack.remove(stuck);
            }
        }
    }

    fn call(&mut self, body: Id, text: &str, at: u32) {
        let key = u64::from(body) << 32 | u64::from(at);
        if let Some(known) = self.memo.get(&key) {
            self.stack.extend_from_slice(&self.remembered[known.start as usize..known.end as usize]);
        } else if self.depth < DEEPEST {
            let base = self.stack.len();
            self.depth += 1;
            self.enter(body, text, State::at(at));
            self.depth -= 1;
            let first = self.remembered.len() as u32;
            self.remembered.extend_from_slice(&self.stack[base..]);
            self.memo.insert(key, first..self.remembered.len() as u32);
        }
    }

    /// Makes the states above `base`, which were matched on their own, continue `from`.
    fn nest(&mut self, id: Id, base: usize, from: State, even_if_bare: bool) {
        for index in base..self.stack.len() {
            let State { end, cost, last_step } = self.stack[index];
            let last_step = if last_step == NO_STEP && !even_if_bare {
                from.last_step
            } else {
                self.step(from.last_step, id, from.end..end, last_step)
            };
            self.stack[index] = State { end, cost: from.cost + cost, last_step };
        }
    }

    fn step(&mut self, previous: u32, expr: Id, range: Range<u32>, inner: u32) -> u32 {
        self.steps.push(Step { previous, expr, range, inner });
        self.steps.len() as u32 - 1
    }

    /// Moves the states from `first` on down to `base`, keeping the first cheapest for each end.
    fn keep_cheapest(&mut self, base: usize, first: usize) {
        let mut kept = base;
        for index in first..self.stack.len() {
            let state = self.stack[index];
            match self.stack[base..kept].iter_mut().find(|known| known.end == state.end) {
                Some(known) if state.cost < known.cost => *known = state,
                Some(_) => {}
                None => {
                    self.stack[kept] = state;
                    kept += 1;
                }
            }
        }
        self.stack.truncate(kept);
    }

    fn phrase(&self, label: &'g str, text: &str, range: Range<u32>, last_step: u32) -> Phrase<'g> {
        let mut children = Vec::new();
        self.collect_backwards(text, &range, last_step, &mut children);
        children.reverse();
        Phrase { label, value: Value::None, range: range.start as usize..range.end as usize, children }
    }

    fn collect_backwards(&self, text: &str, within: &Range<u32>, mut next: u32, phrases: &mut Vec<Phrase<'g>>) {
        let leaf = |label, value, range: &Range<u32>| Phrase {
            label,
            value,
            range: range.start as usize..range.end as usize,
            children: Vec::new(),
        };
        while let Some(Step { previous, expr, range, inner }) = self.steps.get(next as usize) {
            match &self.rules.exprs[*expr as usize] {
                Expr::Tag(name, value) => phrases.push(leaf(name, Value::Tag(value), within)),
                Expr::Token(token) => {
                    phrases.extend(token.read(text, range.start as usize).map(|(value, _)| leaf("", value, range)));
                }
                Expr::Capture(name, _) => phrases.push(self.phrase(name, text, range.clone(), *inner)),
                _ => self.collect_backwards(text, range, *inner, phrases),
            }
            next = *previous;
        }
    }
}
