//! Matching rules against text.
//!
//! Chinese has no spaces, so words and phrases are found together: an expression yields every place
//! at which it can end, each by its cheapest way. A word costs the same whatever its length, so the
//! reading with the fewest and longest words wins, and one with unknown characters comes last.

mod input;
mod memo;
mod state;
mod tree;

use std::ops::Range;

use super::phrase::{Phrase, Value};
use super::rules::{Expr, Id, Row, Rules};
use super::starts::{Openings, Set, has};
use super::token::Token;
use input::Input;
use memo::Memo;
use state::{NO_STEP, State};

const WORD_COST: u32 = 2;
const UNKNOWN_COST: u32 = 20;
/// No real clause comes near these; they bound the stack and the time that any text can take.
const DEEPEST: usize = 96;
const MOST_REPEATS: usize = 200;

/// A tag, token, capture or rule that was matched. Steps link backwards, so states share them.
struct Step {
    previous: u32,
    expr: Id,
    range: Range<u32>,
    inner: u32,
}

/// The words that a reading may have.
#[derive(Clone, Copy, PartialEq)]
enum Words {
    Known,
    Any,
    /// Known words, even in what rules a reading out.
    StrictlyKnown,
}

/// Matches the rules of one grammar, and keeps its buffers between texts.
pub(crate) struct Matcher<'g> {
    rules: &'g Rules,
    input: Input<'g>,
    /// Each expression pushes the states in which it ends.
    stack: Vec<State>,
    steps: Vec<Step>,
    memo: Memo,
    depth: usize,
    words: Words,
    /// What can start at any place, with those words.
    anywhere: &'g Set,
    furthest: u32,
}

impl<'g> Matcher<'g> {
    pub(super) fn new(rules: &'g Rules) -> Self {
        Matcher {
            rules,
            input: Input::default(),
            stack: Vec::new(),
            steps: Vec::new(),
            memo: Memo::default(),
            depth: 0,
            words: Words::Known,
            anywhere: &rules.starts.anywhere,
            furthest: 0,
        }
    }

    /// The rule matched against the whole text.
    pub fn whole(&mut self, rule: &str, text: &str) -> Option<Phrase<'g>> {
        let body = self.begin(rule, text)?;
        let end = self.input.end();
        if self.admits(body, 0) {
            self.input.look_far_ahead(&self.rules.starts);
        }
        self.passes(body).find_map(|words| {
            self.allow(words);
            self.longest(body, 0, |_, place| place == end)
        })
    }

    /// The longest match at the start of the text whose end is accepted.
    pub fn prefix(&mut self, rule: &str, text: &str, accept: impl Fn(usize) -> bool) -> Option<Phrase<'g>> {
        let body = self.begin(rule, text)?;
        self.longest(body, 0, |input, end| accept(input.byte(end)))
    }

    /// Every match in the text, from the left, each as long as it can be.
    pub fn scan(&mut self, rule: &str, text: &str) -> Vec<Phrase<'g>> {
        let mut found: Vec<Phrase> = Vec::new();
        let (Some(body), Some(openings)) = (self.begin(rule, text), self.openings(rule)) else { return found };
        let mut at = 0;
        while let Some(start) = self.input.next_opening(openings, at) {
            at = start + 1;
            if let Some(phrase) = self.longest(body, start, |_, end| end > start) {
                at = start + self.input.characters_in(start, phrase.range.len());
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
        let (Some(body), Some(openings)) = (self.begin(rule, text), self.openings(rule)) else { return false };
        self.passes(body).any(|words| {
            self.allow(words);
            let mut at = 0;
            while let Some(start) = self.input.next_opening(openings, at) {
                if self.ends(body, start).iter().any(|state| state.end > start) {
                    return true;
                }
                at = start + 1;
            }
            false
        })
    }

    /// How far into the text the rule gets on words that it knows.
    pub fn reach(&mut self, rule: &str, text: &str) -> usize {
        let Some(body) = self.begin(rule, text) else { return 0 };
        self.allow(Words::StrictlyKnown);
        // A sequence that is doomed still shows how far the rule gets.
        self.input.look_no_further();
        self.forget();
        self.furthest = 0;
        self.ends(body, 0);
        self.forget();
        self.input.byte(self.furthest)
    }

    /// The words of a rule that only lists words, directly or in a choice.
    pub fn words(&self, rule: &str) -> Vec<&'g str> {
        let mut words = Vec::new();
        let mut waiting: Vec<Id> = self.rules.find(rule).map(|rule| self.rules.named[rule].body).into_iter().collect();
        while let Some(id) = waiting.pop() {
            match self.rules.exprs[id as usize] {
                Expr::Word(word, _) => words.push(self.rules.text(word)),
                Expr::Choice(all) => waiting.extend(all.ids()),
                _ => {}
            }
        }
        words
    }

    fn begin(&mut self, rule: &str, text: &str) -> Option<Id> {
        debug_assert!(self.rules.find(rule).is_some(), "no rule is named {rule}");
        // One rule after another is often tried on a sentence, and they share much.
        if !self.input.is(text) {
            self.input.read(text);
            self.forget();
        }
        self.allow(Words::Any);
        self.input.visit(0, &self.rules.starts);
        Some(self.rules.named[self.rules.find(rule)?].body)
    }

    fn openings(&self, rule: &str) -> Option<&'g Openings> {
        Some(self.rules.starts.openings(self.rules, self.rules.find(rule)?))
    }

    fn forget(&mut self) {
        self.steps.clear();
        self.memo.reset(self.input.end() as usize);
    }

    /// An unknown word may start anywhere, which makes it dear to try, and its readings come last anyway.
    fn passes(&self, body: Id) -> impl Iterator<Item = Words> + use<> {
        std::iter::once(Words::Known).chain(self.rules.starts.takes_unknown_words(body).then_some(Words::Any))
    }

    fn allow(&mut self, words: Words) {
        let starts = &self.rules.starts;
        self.words = words;
        self.anywhere = if words == Words::Any { &starts.anywhere_if_unknown } else { &starts.anywhere };
    }

    fn longest(&mut self, body: Id, at: u32, accept: impl Fn(&Input, u32) -> bool) -> Option<Phrase<'g>> {
        self.ends(body, at);
        let best = self.stack.iter().filter(|state| accept(&self.input, state.end)).max_by_key(|state| state.end)?;
        Some(self.phrase("", &(at..best.end), best.last_step()))
    }

    fn ends(&mut self, body: Id, at: u32) -> &[State] {
        self.stack.clear();
        self.input.visit(at, &self.rules.starts);
        self.run(body, State::at(at));
        &self.stack
    }

    /// Whether an expression can start at a place. A word that can, matches.
    #[inline(always)]
    fn admits(&self, id: Id, at: u32) -> bool {
        self.admitted(id / 64, at) >> (id % 64) & 1 != 0
    }

    /// The same, as a bit for each of a block of 64 expressions.
    #[inline(always)]
    fn admitted(&self, block: u32, at: u32) -> u64 {
        self.input.starts[at as usize][block as usize] | self.anywhere[block as usize]
    }

    #[inline(always)]
    fn run(&mut self, id: Id, from: State) {
        if self.admits(id, from.end) {
            self.enter(id, from);
        }
    }

    /// Kept to a jump, as it is where most time goes: each kind's work stays in a function of its own.
    #[inline(always)]
    fn enter(&mut self, id: Id, from: State) {
        match self.rules.exprs[id as usize] {
            Expr::Word(_, length) => self.advance(from, length, WORD_COST),
            Expr::Token(token) => self.token(id, token, from),
            Expr::Tag(..) => {
                let last_step = self.step(from.last_step(), id, from.end..from.end, NO_STEP);
                self.stack.push(from.after(last_step));
            }
            Expr::Choice(all) => self.choice(all, from),
            Expr::Sequence(parts) if self.input.has_ahead(parts, from.end) => self.sequence(parts, from),
            Expr::Sequence(_) => {}
            Expr::Optional(inner) => self.optional(inner, from),
            Expr::Repeat(inner) => self.repeat(inner, from),
            Expr::Not(inner) => self.unless(inner, from),
            Expr::Capture(_, inner) => self.capture(id, inner, from),
            Expr::Rule(rule) => self.call(id, rule as usize, from),
        }
    }

    #[inline(never)]
    fn optional(&mut self, inner: Id, from: State) {
        self.run(inner, from);
        self.stack.push(from);
    }

    #[inline(never)]
    fn capture(&mut self, id: Id, inner: Id, from: State) {
        let base = self.stack.len();
        self.enter(inner, State::at(from.end));
        self.nest(id, base, from, true);
    }

    #[inline(always)]
    fn advance(&mut self, from: State, length: u32, cost: u32) {
        let state = self.advanced(from, length, cost);
        self.stack.push(state);
    }

    #[inline(always)]
    fn advanced(&mut self, from: State, length: u32, cost: u32) -> State {
        self.furthest = self.furthest.max(from.end + length);
        self.input.visit(from.end + length, &self.rules.starts);
        from.advanced(length, cost)
    }

    #[inline(never)]
    fn token(&mut self, id: Id, token: Token, from: State) {
        match token.read(&self.input.text, self.input.byte(from.end)) {
            None => {}
            Some((_, 0)) => self.advance(from, 0, 0),
            Some(_) if token.is_unknown() => self.advance(from, 1, UNKNOWN_COST),
            Some((_, bytes)) => {
                let length = self.input.characters_in(from.end, bytes);
                let last_step = self.step(from.last_step(), id, from.end..from.end + length, NO_STEP);
                self.advance(from.after(last_step), length, WORD_COST);
            }
        }
    }

    #[inline(never)]
    fn choice(&mut self, all: Row, from: State) {
        let (base, mut next) = (self.stack.len(), all.start);
        while next < all.end {
            let admitted = self.admitted(next / 64, from.end) >> (next % 64);
            if admitted == 0 {
                next = (next / 64 + 1) * 64;
                continue;
            }
            next += admitted.trailing_zeros();
            if next < all.end {
                self.enter(next, from);
            }
            next += 1;
        }
        self.keep_cheapest(base, base);
    }

    #[inline(never)]
    fn sequence(&mut self, parts: Row, from: State) {
        let base = self.stack.len();
        // While the parts match in just one way, which is usual, that state need not be on the stack.
        let (mut only, mut parts) = (from, parts.ids());
        while let Some(part) = parts.next() {
            let (needed, is_optional) = match self.rules.exprs[part as usize] {
                Expr::Optional(inner) if self.admits(inner, only.end) => (inner, true),
                Expr::Optional(_) => continue,
                Expr::Not(inner) if self.rules_out(inner, only) => return,
                Expr::Not(_) => continue,
                _ if !self.admits(part, only.end) => return,
                Expr::Word(_, length) => {
                    only = self.advanced(only, length, WORD_COST);
                    continue;
                }
                _ => (part, false),
            };
            self.enter(needed, only);
            match self.stack[base..] {
                [] if is_optional => {}
                [] => return,
                [next] if !is_optional => {
                    only = next;
                    self.stack.truncate(base);
                }
                _ => {
                    self.stack.extend(is_optional.then_some(only));
                    self.keep_cheapest(base, base);
                    return parts.for_each(|part| self.continue_all(base, part));
                }
            }
        }
        self.stack.push(only);
    }

    /// Replaces the states above `base` with those in which a part ends after them.
    fn continue_all(&mut self, base: usize, part: Id) {
        let ((needed, is_optional), reached) = (self.unwrapped(part), self.stack.len());
        let Some(first) = (base..reached).find(|index| self.admits(needed, self.stack[*index].end)) else {
            return self.stack.truncate(if is_optional { reached } else { base });
        };
        if is_optional {
            self.stack.extend_from_within(base..first);
        }
        for index in first..reached {
            let state = self.stack[index];
            self.run(needed, state);
            if is_optional {
                self.stack.push(state);
            }
        }
        self.keep_cheapest(base, reached);
    }

    /// What a part matches, and whether it may be left out.
    #[inline(always)]
    fn unwrapped(&self, part: Id) -> (Id, bool) {
        if let Expr::Optional(inner) = self.rules.exprs[part as usize] { (inner, true) } else { (part, false) }
    }

    #[inline(never)]
    fn unless(&mut self, inner: Id, from: State) {
        if !self.rules_out(inner, from) {
            self.stack.push(from);
        }
    }

    /// What rules a reading out must do so whether or not the reading itself may have unknown words.
    #[inline(always)]
    fn rules_out(&mut self, inner: Id, from: State) -> bool {
        let (here, anywhere) = (self.input.starts[from.end as usize], &self.rules.starts.anywhere_if_unknown);
        (has(here, inner) || has(anywhere, inner)) && self.matches_aside(inner, from)
    }

    #[inline(never)]
    fn matches_aside(&mut self, inner: Id, from: State) -> bool {
        let (base, furthest, words) = (self.stack.len(), self.furthest, self.words);
        if words == Words::Known {
            self.allow(Words::Any);
        }
        self.run(inner, from);
        self.furthest = furthest;
        self.allow(words);
        let matched = self.stack.len() > base;
        self.stack.truncate(base);
        matched
    }

    /// Goes on from the nearest end first: nothing found later can then reach it more cheaply.
    #[inline(never)]
    fn repeat(&mut self, inner: Id, from: State) {
        let base = self.stack.len();
        self.run(inner, from);
        for done in base..base + MOST_REPEATS {
            if self.stack.len() != done + 1 {
                self.keep_cheapest(done, done);
                let Some(nearest) = (done..self.stack.len()).min_by_key(|index| self.stack[*index].end) else { break };
                self.stack.swap(done, nearest);
            }
            let (state, reached) = (self.stack[done], self.stack.len());
            self.run(inner, state);
            while let Some(stuck) = (reached..self.stack.len()).find(|index| self.stack[*index].end == state.end) {
                self.stack.remove(stuck);
            }
        }
    }

    #[inline(never)]
    fn call(&mut self, id: Id, rule: usize, from: State) {
        let (rules, at, base) = (self.rules, from.end, self.stack.len());
        let body = rules.named[rule].body;
        let Expr::Choice(alternatives) = rules.exprs[body as usize] else { return };
        // Looking a word up is quicker than remembering it.
        if rules.named[rule].is_list {
            return self.choice(alternatives, from);
        }
        let may_guess = self.words == Words::Any && rules.starts.takes_unknown_words(body);
        let key = rule + if may_guess { rules.named.len() } else { 0 };
        if let Some(known) = self.memo.get(key, at) {
            known.iter().for_each(|state| self.stack.push(*state));
        } else if self.depth < DEEPEST {
            self.depth += 1;
            self.choice(alternatives, State::at(at));
            self.depth -= 1;
            self.memo.insert(key, at, &self.stack[base..]);
        }
        if self.stack.len() > base {
            self.nest(id, base, from, false);
        }
    }

    /// Makes the states above `base`, which were matched on their own, continue `from`.
    fn nest(&mut self, id: Id, base: usize, from: State, even_if_bare: bool) {
        for index in base..self.stack.len() {
            let state = self.stack[index];
            let (end, last_step) = (state.end, state.last_step());
            let last_step = if last_step == NO_STEP && !even_if_bare {
                from.last_step()
            } else {
                self.step(from.last_step(), id, from.end..end, last_step)
            };
            self.stack[index] = State::new(end, from.cost() + state.cost(), last_step);
        }
    }

    fn step(&mut self, previous: u32, expr: Id, range: Range<u32>, inner: u32) -> u32 {
        self.steps.push(Step { previous, expr, range, inner });
        self.steps.len() as u32 - 1
    }

    /// Moves the states from `first` on down to `base`, keeping the first cheapest for each end.
    #[inline(always)]
    fn keep_cheapest(&mut self, base: usize, first: usize) {
        if first > base || self.stack.len() > base + 1 {
            self.merge_ends(base, first);
        }
    }

    fn merge_ends(&mut self, base: usize, first: usize) {
        let states = &mut self.stack[base..];
        // A bit for each end that was kept, modulo 64, spares most searches.
        let (mut kept, mut seen) = (0, 0u64);
        for index in first - base..states.len() {
            let (state, bit) = (states[index], 1 << (states[index].end % 64));
            let twins = &mut states[..if seen & bit == 0 { 0 } else { kept }];
            match twins.iter_mut().find(|known| known.end == state.end) {
                Some(known) if state.cost() < known.cost() => *known = state,
                Some(_) => {}
                None => {
                    states[kept] = state;
                    (kept, seen) = (kept + 1, seen | bit);
                }
            }
        }
        self.stack.truncate(base + kept);
    }
}
