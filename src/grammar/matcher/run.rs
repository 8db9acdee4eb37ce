//! Running one expression from one state.

use std::ops::Range;

use super::state::{NO_STEP, State};
use super::{Matcher, Step, Words};
use crate::grammar::program::Op;
use crate::grammar::rules::{Id, Row};
use crate::grammar::starts::has;
use crate::grammar::token::Token;

const WORD_COST: u32 = 2;
const UNKNOWN_COST: u32 = 20;
/// No real clause comes near these; they bound the stack and the time that any text can take.
const DEEPEST: usize = 96;
const MOST_REPEATS: usize = 200;

impl Matcher<'_> {
    /// Whether an expression can start at a place. A word that can, matches.
    #[inline(always)]
    pub(super) fn admits(&self, id: Id, at: u32) -> bool {
        self.admitted(id / 64, at) >> (id % 64) & 1 != 0
    }

    /// The same, as a bit for each of a block of 64 expressions.
    #[inline(always)]
    fn admitted(&self, block: u32, at: u32) -> u64 {
        self.input.starts[at as usize][block as usize] | self.anywhere[block as usize]
    }

    #[inline(always)]
    pub(super) fn run(&mut self, id: Id, from: State) {
        if self.admits(id, from.end) {
            self.enter(id, from);
        }
    }

    /// Kept to a jump, as it is where most time goes: each kind's work stays in a function of its own.
    #[inline(always)]
    fn enter(&mut self, id: Id, from: State) {
        match self.ops[id as usize] {
            Op::Word(length) => self.advance(from, length, WORD_COST),
            Op::Words(all) => self.any_word(all, from),
            Op::Token(id, token) => self.token(id, token, from),
            Op::Tag(id) => {
                let tagged = self.tagged(id, from);
                self.stack.push(tagged);
            }
            Op::Choice(all) => self.choice(all, from),
            Op::Sequence(parts, needs) if self.input.has_ahead(needs, from.end) => self.sequence(parts, from),
            Op::Sequence(..) => {}
            Op::Optional(inner) => self.optional(inner, from),
            Op::Repeat(inner) => self.repeat(inner, None, from),
            Op::Run(inner, guards) => self.repeat(inner, Some(guards), from),
            Op::Not(inner) => self.look_aside(inner, false, from),
            Op::Before(inner) => self.look_aside(inner, true, from),
            Op::Capture(id, inner) => self.capture(id, inner, true, from),
            Op::Nested(body) => self.capture(body, body, false, from),
            Op::Call { body, rule, takes_unknown_words } => self.call(body, rule, takes_unknown_words, from),
        }
    }

    #[inline(always)]
    fn tagged(&mut self, id: Id, from: State) -> State {
        from.after(self.step(from.last_step(), id, from.end..from.end, NO_STEP))
    }

    #[inline(never)]
    fn optional(&mut self, inner: Id, from: State) {
        let base = self.stack.len();
        self.run(inner, from);
        self.stack.push(from);
        self.keep_cheapest(base);
    }

    #[inline(never)]
    fn capture(&mut self, id: Id, inner: Id, even_if_bare: bool, from: State) {
        let base = self.stack.len();
        self.enter(inner, State::at(from.end));
        self.nest(id, base, from, even_if_bare);
    }

    #[inline(always)]
    fn advance(&mut self, from: State, length: u32, cost: u32) {
        let state = self.advanced(from, length, cost);
        self.stack.push(state);
    }

    #[inline(always)]
    fn advanced(&mut self, from: State, length: u32, cost: u32) -> State {
        self.furthest = self.furthest.max(from.end + length);
        self.input.visit(from.end + length, self.starts);
        from.advanced(length, cost)
    }

    #[inline(never)]
    fn token(&mut self, id: Id, token: Token, from: State) {
        match self.input.token(token, from.end) {
            None => {}
            Some((_, 0)) => self.advance(from, 0, 0),
            Some(_) if token.is_unknown() => self.advance(from, 1, UNKNOWN_COST),
            Some((_, length)) => {
                let last_step = self.step(from.last_step(), id, from.end..from.end + length, NO_STEP);
                self.advance(from.after(last_step), length, WORD_COST);
            }
        }
    }

    /// Calls `enter` with each of a row that can start at a place.
    #[inline(always)]
    fn each_admitted(&mut self, all: Row, at: u32, mut enter: impl FnMut(&mut Self, Id)) {
        let mut first = all.start;
        while first < all.end {
            let count = (all.end - first).min(64 - first % 64);
            let mut admitted = (self.admitted(first / 64, at) >> (first % 64)) & (u64::MAX >> (64 - count));
            while admitted != 0 {
                enter(self, first + admitted.trailing_zeros());
                admitted &= admitted - 1;
            }
            first += count;
        }
    }

    #[inline(never)]
    fn any_word(&mut self, all: Row, from: State) {
        let base = self.stack.len();
        self.each_admitted(all, from.end, |matcher, word| {
            if let Op::Word(length) = matcher.ops[word as usize] {
                matcher.advance(from, length, WORD_COST);
            }
        });
        self.keep_cheapest(base);
    }

    #[inline(never)]
    fn choice(&mut self, all: Row, from: State) {
        let (base, mut matched) = (self.stack.len(), 0);
        self.each_admitted(all, from.end, |matcher, one| {
            let before = matcher.stack.len();
            matcher.enter(one, from);
            matched += u32::from(matcher.stack.len() > before);
        });
        if matched > 1 {
            self.merge_ends(base, base);
        }
    }

    #[inline(never)]
    fn sequence(&mut self, parts: Row, from: State) {
        let base = self.stack.len();
        // While the parts match in just one way, which is usual, that state need not be on the stack.
        let (mut only, mut next) = (from, parts.start);
        while let Some((part, is_admitted)) = self.next_part(next..parts.end, only.end) {
            if !is_admitted {
                return;
            }
            next = part + 1;
            let is_optional = has(&self.starts.skippable, part);
            let op = self.ops[part as usize];
            match op {
                Op::Word(length) if !is_optional => only = self.advanced(only, length, WORD_COST),
                Op::Tag(id) if !is_optional => only = self.tagged(id, only),
                Op::Not(inner) if self.matches_aside(inner, only) => return,
                Op::Not(_) => {}
                _ => {
                    self.enter(part, only);
                    if is_optional && self.stack.len() == base {
                        continue;
                    }
                    if is_optional {
                        self.leave_out(base, only, next..parts.end);
                    }
                    let Some(sole) = self.continue_until_sole(base, next..parts.end) else { return };
                    (only, next) = sole;
                }
            }
        }
        self.stack.push(only);
    }

    /// Continues the states above `base` through some parts. If just one is left before the last, it is taken off the
    /// stack and given with its next part.
    #[inline(always)]
    fn continue_until_sole(&mut self, base: usize, parts: Range<Id>) -> Option<(State, Id)> {
        for part in parts {
            match self.stack[base..] {
                [] => break,
                [sole] => {
                    self.stack.truncate(base);
                    return Some((sole, part));
                }
                _ => self.continue_all(base, part),
            }
        }
        None
    }

    /// The first of some parts that is not skipped at a place, and whether it can start there.
    #[inline(always)]
    fn next_part(&self, parts: Range<Id>, at: u32) -> Option<(Id, bool)> {
        let mut next = parts.start;
        while next < parts.end {
            let admitted = self.admitted(next / 64, at);
            let wanted = (admitted | !self.starts.skippable[next as usize / 64]) >> (next % 64);
            if wanted != 0 {
                let part = next + wanted.trailing_zeros();
                return (part < parts.end).then_some((part, admitted >> (part % 64) & 1 != 0));
            }
            next = (next / 64 + 1) * 64;
        }
        None
    }

    /// Adds the state before an optional part to those above `base`, which came after it, unless it is doomed.
    #[inline(always)]
    fn leave_out(&mut self, base: usize, before: State, later_parts: Range<Id>) {
        if let Some((_, false)) = self.next_part(later_parts, before.end) {
            return;
        }
        match self.stack[base..].iter_mut().find(|after| after.end == before.end) {
            Some(after) if before.cost() < after.cost() => *after = before,
            Some(_) => {}
            None => self.stack.push(before),
        }
    }

    /// Replaces the states above `base` with those in which a part ends after them.
    #[inline(never)]
    fn continue_all(&mut self, base: usize, part: Id) {
        let (is_skippable, reached) = (has(&self.starts.skippable, part), self.stack.len());
        let Some(first) = (base..reached).find(|index| self.admits(part, self.stack[*index].end)) else {
            return self.stack.truncate(if is_skippable { reached } else { base });
        };
        let is_optional = is_skippable && !matches!(self.ops[part as usize], Op::Not(_));
        if is_skippable {
            (base..first).for_each(|index| self.stack.push(self.stack[index]));
        }
        for index in first..reached {
            let state = self.stack[index];
            let is_admitted = self.admits(part, state.end);
            if is_admitted {
                self.enter(part, state);
            }
            if is_optional || (is_skippable && !is_admitted) {
                self.stack.push(state);
            }
        }
        self.merge_ends(base, reached);
    }

    /// Stays in a state only if an expression matches there, or only if it does not.
    #[inline(never)]
    fn look_aside(&mut self, inner: Id, is_wanted: bool, from: State) {
        if self.matches_aside(inner, from) == is_wanted {
            self.stack.push(from);
        }
    }

    /// What rules a reading out must do so whether or not the reading itself may have unknown words.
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
    fn repeat(&mut self, inner: Id, guards: Option<Row>, from: State) {
        let (base, guards) = (self.stack.len(), guards.filter(|_| self.words == Words::Any));
        self.repeat_once(inner, guards, from);
        for done in base..base + MOST_REPEATS {
            if self.stack.len() == done {
                return;
            }
            if self.stack.len() > done + 1 {
                self.merge_ends(done, done);
                let nearest = (done..self.stack.len()).min_by_key(|index| self.stack[*index].end);
                self.stack.swap(done, nearest.unwrap_or(done));
            }
            let (state, reached) = (self.stack[done], self.stack.len());
            self.repeat_once(inner, guards, state);
            if let Some(stuck) = self.stack[reached..].iter().position(|next| next.end == state.end) {
                self.stack.remove(reached + stuck);
            }
        }
        self.keep_cheapest(base);
    }

    /// `guards` are those of an [`Op::Run`], where unknown words are allowed.
    #[inline(always)]
    fn repeat_once(&mut self, inner: Id, guards: Option<Row>, from: State) {
        if let Some(guards) = guards
            && self.input.is_plain(from.end)
            && !has(self.input.starts[from.end as usize], inner)
            && !guards.ids().any(|guard| self.admits(guard, from.end))
        {
            self.advance(from, 1, UNKNOWN_COST);
        } else {
            self.run(inner, from);
        }
    }

    #[inline(never)]
    fn call(&mut self, body: Id, rule: u32, takes_unknown_words: bool, from: State) {
        let (at, base) = (from.end, self.stack.len());
        let may_guess = takes_unknown_words && self.words == Words::Any;
        let key = rule as usize + if may_guess { self.rules.named.len() } else { 0 };
        if let Some(known) = self.memo.get(key, at) {
            known.iter().for_each(|state| self.stack.push(*state));
        } else if self.depth < DEEPEST {
            self.depth += 1;
            self.enter(body, State::at(at));
            self.depth -= 1;
            self.memo.insert(key, at, &self.stack[base..]);
        }
        self.nest(body, base, from, false);
    }

    /// Makes the states above `base`, which were matched on their own, continue `from`.
    #[inline(always)]
    fn nest(&mut self, expr: Id, base: usize, from: State, even_if_bare: bool) {
        for state in &mut self.stack[base..] {
            let mut last_step = from.last_step();
            if even_if_bare || state.last_step() != NO_STEP {
                let step = Step { previous: last_step, expr, range: from.end..state.end, inner: state.last_step() };
                last_step = self.steps.len() as u32;
                self.steps.push(step);
            }
            *state = State::new(state.end, from.cost() + state.cost(), last_step);
        }
    }

    fn step(&mut self, previous: u32, expr: Id, range: Range<u32>, inner: u32) -> u32 {
        self.steps.push(Step { previous, expr, range, inner });
        self.steps.len() as u32 - 1
    }

    #[inline(always)]
    fn keep_cheapest(&mut self, base: usize) {
        if self.stack.len() > base + 1 {
            self.merge_ends(base, base);
        }
    }

    /// Moves the states from `first` on down to `base`, keeping the first cheapest for each end.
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
