//! Matching rules against text.
//!
//! Chinese has no spaces, so words and phrases are found together: an expression yields every place
//! at which it can end, each by its cheapest way. A word costs the same whatever its length, so the
//! reading with the fewest and longest words wins, and one with unknown characters comes last.

mod memo;

use std::ops::Range;

use super::phrase::{Phrase, Value};
use super::rules::{Expr, Id, Rules};
use super::starts::{Leeway, Lookahead};
use super::token::Token;
use memo::Memo;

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

/// Matches the rules of one grammar, and keeps its buffers between texts.
pub(crate) struct Matcher<'g> {
    rules: &'g Rules,
    ahead: Lookahead,
    /// Each expression pushes the states in which it ends.
    stack: Vec<State>,
    steps: Vec<Step>,
    memo: Memo,
    depth: usize,
    leeway: Leeway,
    furthest: u32,
}

impl<'g> Matcher<'g> {
    pub(super) fn new(rules: &'g Rules) -> Self {
        Matcher {
            rules,
            ahead: Lookahead::new(),
            stack: Vec::new(),
            steps: Vec::new(),
            memo: Memo::default(),
            depth: 0,
            leeway: Leeway::ANY_WORDS,
            furthest: 0,
        }
    }

    /// The rule matched against the whole text.
    pub fn whole(&mut self, rule: &str, text: &str) -> Option<Phrase<'g>> {
        let body = self.begin(rule, text)?;
        // An unknown word may start anywhere, which makes it dear to try, and its readings come last anyway.
        [Leeway::KNOWN_WORDS, Leeway::ANY_WORDS].into_iter().find_map(|leeway| {
            self.leeway = leeway;
            self.longest(body, text, 0, |end| end == text.len())
        })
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
        let mut next = 0;
        for (at, _) in text.char_indices() {
            if at >= next
                && self.admits(body, at as u32)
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
        let Some(body) = self.begin(rule, text) else { return false };
        [Leeway::KNOWN_WORDS, Leeway::ANY_WORDS].into_iter().any(|leeway| {
            self.leeway = leeway;
            text.char_indices().any(|(at, _)| self.ends(body, text, at).iter().any(|state| state.end as usize > at))
        })
    }

    /// How far into the text the rule gets on words that it knows.
    pub fn reach(&mut self, rule: &str, text: &str) -> usize {
        let Some(body) = self.begin(rule, text) else { return 0 };
        self.leeway = Leeway::FALSE_STARTS;
        self.ends(body, text, 0);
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
        self.ahead.read(text);
        self.leeway = Leeway::ANY_WORDS;
        self.steps.clear();
        self.memo.reset(text.len());
        self.furthest = 0;
        Some(self.rules.named[self.rules.find(rule)?].body)
    }

    fn longest(&mut self, body: Id, text: &str, at: usize, accept: impl Fn(usize) -> bool) -> Option<Phrase<'g>> {
        let best = *self
            .ends(body, text, at)
            .iter()
            .filter(|state| accept(state.end as usize))
            .max_by_key(|state| state.end)?;
        Some(self.phrase("", text, at as u32..best.end, best.last_step))
    }

    fn ends(&mut self, body: Id, text: &str, at: usize) -> &[State] {
        self.stack.clear();
        self.run(body, text, State::at(at as u32));
        &self.stack
    }

    #[inline(always)]
    fn admits(&self, id: Id, at: u32) -> bool {
        self.rules.starts[id as usize].admits(&self.ahead.at(at, self.leeway))
    }

    #[inline(always)]
    fn run(&mut self, id: Id, text: &str, from: State) {
        if self.admits(id, from.end) {
            self.enter(id, text, from);
        }
    }

    /// Kept to a jump, as it is where most time goes: each kind's work stays in a function of its own.
    #[inline(always)]
    fn enter(&mut self, id: Id, text: &str, from: State) {
        match &self.rules.exprs[id as usize] {
            Expr::Word(word) => self.word(word, text, from),
            Expr::Token(token) => self.token(id, *token, text, from),
            Expr::Tag(..) => {
                let last_step = self.step(from.last_step, id, from.end..from.end, NO_STEP);
                self.stack.push(State { last_step, ..from });
            }
            Expr::Choice(all) => self.choice(all, text, from),
            Expr::Sequence(all) => self.sequence(all, text, from),
            Expr::Optional(inner) => self.optional(*inner, text, from),
            Expr::Repeat(inner) => self.repeat(*inner, text, from),
            Expr::Not(inner) => self.unless(*inner, text, from),
            Expr::Capture(_, inner) => self.capture(id, *inner, text, from),
            Expr::Rule(rule) => self.call(id, *rule, text, from),
        }
    }

    fn word(&mut self, word: &str, text: &str, from: State) {
        let rest = &text.as_bytes()[from.end as usize..];
        // Words are too short to be worth a call to `memcmp`, and the first two characters are as good as known.
        if rest.len() >= word.len() && word.bytes().zip(rest).rev().all(|(wanted, found)| wanted == *found) {
            self.advance(from, word.len(), WORD_COST);
        }
    }

    #[inline(never)]
    fn optional(&mut self, inner: Id, text: &str, from: State) {
        self.run(inner, text, from);
        self.stack.push(from);
    }

    #[inline(never)]
    fn capture(&mut self, id: Id, inner: Id, text: &str, from: State) {
        let base = self.stack.len();
        self.enter(inner, text, State::at(from.end));
        self.nest(id, base, from, true);
    }

    fn advance(&mut self, from: State, length: usize, cost: u32) {
        let end = from.end + length as u32;
        self.furthest = self.furthest.max(end);
        self.stack.push(State { end, cost: from.cost + cost, ..from });
    }

    #[inline(never)]
    fn token(&mut self, id: Id, token: Token, text: &str, from: State) {
        let unknown = matches!(token, Token::Char | Token::Any);
        match token.read(text, from.end as usize) {
            Some((_, length)) if unknown => self.advance(from, length, UNKNOWN_COST),
            Some((Value::None, length)) => self.advance(from, length, 0),
            Some((_, length)) => {
                let last_step = self.step(from.last_step, id, from.end..from.end + length as u32, NO_STEP);
                self.advance(State { last_step, ..from }, length, WORD_COST);
            }
            None => {}
        }
    }

    #[inline(never)]
    fn choice(&mut self, all: &[Id], text: &str, from: State) {
        let (base, starts) = (self.stack.len(), &self.rules.starts[..]);
        let ahead = self.ahead.at(from.end, self.leeway);
        for one in all {
            if starts[*one as usize].admits(&ahead) {
                self.enter(*one, text, from);
            }
        }
        self.keep_cheapest(base, base);
    }

    #[inline(never)]
    fn sequence(&mut self, parts: &[Id], text: &str, from: State) {
        let base = self.stack.len();
        // While the parts match in just one way, which is usual, that state need not be on the stack.
        let (mut only, mut parts) = (from, parts.iter());
        while let Some(part) = parts.next() {
            let (needed, is_optional) = self.unwrapped(*part);
            self.run(needed, text, only);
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
                    return parts.for_each(|part| self.continue_all(base, *part, text));
                }
            }
        }
        self.stack.push(only);
    }

    /// Replaces the states above `base` with those in which a part ends after them.
    fn continue_all(&mut self, base: usize, part: Id, text: &str) {
        let ((needed, is_optional), reached) = (self.unwrapped(part), self.stack.len());
        if is_optional && !self.stack[base..].iter().any(|state| self.admits(needed, state.end)) {
            return;
        }
        for index in base..reached {
            let state = self.stack[index];
            self.run(needed, text, state);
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
    fn unless(&mut self, inner: Id, text: &str, from: State) {
        let (base, furthest, leeway) = (self.stack.len(), self.furthest, self.leeway);
        // What rules a reading out must do so whether or not the reading itself may have unknown words.
        if leeway == Leeway::KNOWN_WORDS {
            self.leeway = Leeway::ANY_WORDS;
        }
        self.run(inner, text, from);
        (self.furthest, self.leeway) = (furthest, leeway);
        let matched = self.stack.len() > base;
        self.stack.truncate(base);
        self.stack.extend((!matched).then_some(from));
    }

    /// Goes on from the nearest end first: nothing found later can then reach it more cheaply.
    #[inline(never)]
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

    #[inline(never)]
    fn call(&mut self, id: Id, rule: usize, text: &str, from: State) {
        let (rules, at, base) = (self.rules, from.end, self.stack.len());
        if rules.starts[id as usize].needs_a_word(&self.ahead.at(at, self.leeway))
            && !self.memo.opened(at, || rules.openers.opened_by(&text[at as usize..])).has(rule)
        {
            return;
        }
        let key = rule + if self.leeway.has_unknown_words() { rules.named.len() } else { 0 };
        if let Some(known) = self.memo.get(key, at) {
            self.stack.extend(known.iter().copied());
        } else if self.depth < DEEPEST {
            self.depth += 1;
            self.enter(rules.named[rule].body, text, State::at(at));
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
                Some(known) if state.cost < known.cost => *known = state,
                Some(_) => {}
                None => {
                    states[kept] = state;
                    (kept, seen) = (kept + 1, seen | bit);
                }
            }
        }
        self.stack.truncate(base + kept);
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
