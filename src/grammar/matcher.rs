//! Matching rules against text.
//!
//! Chinese has no spaces, so words and phrases are found together: an expression yields every place
//! at which it can end, each by its cheapest way. A word costs the same whatever its length, so the
//! reading with the fewest and longest words wins, and one with unknown characters comes last.

mod input;
mod memo;
mod run;
mod state;
mod tree;

use std::ops::Range;

use super::phrase::{Phrase, Value};
use super::program::{Op, Program};
use super::rules::{Expr, Id, Rules};
use super::starts::{Openings, Set, Starts};
use input::Input;
use memo::Memo;
use state::State;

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
    starts: &'g Starts,
    ops: &'g [Op],
    input: Input<'g>,
    /// Each expression pushes the states in which it ends, one for each place.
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
    pub(super) fn new(Program { rules, starts, ops }: &'g Program) -> Self {
        Matcher {
            rules,
            starts,
            ops,
            input: Input::default(),
            stack: Vec::new(),
            steps: Vec::new(),
            // A rule has one key with unknown words and one without.
            memo: Memo::new(rules.named.len() * 2),
            depth: 0,
            words: Words::Known,
            anywhere: &starts.anywhere,
            furthest: 0,
        }
    }

    /// The rule matched against the whole text.
    pub fn whole(&mut self, rule: &str, text: &str) -> Option<Phrase<'g>> {
        let body = self.begin(rule, text)?;
        let end = self.input.end();
        if self.admits(body, 0) {
            self.input.look_far_ahead(self.starts);
        }
        self.passes(body).find_map(|words| {
            self.allow(words);
            self.longest(body, 0, |_, place| place == end).map(|best| self.phrase("", &(0..end), best.last_step()))
        })
    }

    /// The longest match at the start of the text whose end is accepted.
    pub fn prefix(&mut self, rule: &str, text: &str, accept: impl Fn(usize) -> bool) -> Option<Phrase<'g>> {
        let body = self.begin(rule, text)?;
        let best = self.longest(body, 0, |input, end| accept(input.byte(end)))?;
        Some(self.phrase("", &(0..best.end), best.last_step()))
    }

    /// Every match in the text, from the left, each as long as it can be.
    pub fn scan(&mut self, rule: &str, text: &str) -> Vec<Phrase<'g>> {
        let mut found = Vec::new();
        self.each_match(rule, text, |matcher, places, last_step| found.push(matcher.phrase("", places, last_step)));
        found
    }

    /// The tags and captures of every match, as the children of one phrase.
    pub fn cues(&mut self, rule: &str, text: &str) -> Phrase<'g> {
        let mut children = Vec::new();
        self.each_match(rule, text, |matcher, places, last_step| matcher.collect(places, last_step, &mut children));
        Phrase { label: "", value: Value::None, range: 0..text.len(), children }
    }

    /// Gives `take` the places and the last step of each match.
    fn each_match(&mut self, rule: &str, text: &str, mut take: impl FnMut(&Self, &Range<u32>, u32)) {
        let (Some(body), Some(openings)) = (self.begin(rule, text), self.openings(rule)) else { return };
        let mut at = 0;
        while let Some(start) = self.input.next_opening(openings, at) {
            at = start + 1;
            if let Some(best) = self.longest(body, start, |_, end| end > start) {
                at = best.end;
                take(self, &(start..at), best.last_step());
            }
        }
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
        self.input.visit(0, self.starts);
        Some(self.rules.named[self.rules.find(rule)?].body)
    }

    fn openings(&self, rule: &str) -> Option<&'g Openings> {
        Some(self.starts.openings(self.rules, self.rules.find(rule)?))
    }

    fn forget(&mut self) {
        self.steps.clear();
        self.memo.reset(self.input.end() as usize);
    }

    /// An unknown word may start anywhere, which makes it dear to try, and its readings come last anyway.
    fn passes(&self, body: Id) -> impl Iterator<Item = Words> + use<> {
        std::iter::once(Words::Known).chain(self.starts.takes_unknown_words(body).then_some(Words::Any))
    }

    fn allow(&mut self, words: Words) {
        let starts = self.starts;
        self.words = words;
        self.anywhere = if words == Words::Any { &starts.anywhere_if_unknown } else { &starts.anywhere };
    }

    fn longest(&mut self, body: Id, at: u32, accept: impl Fn(&Input, u32) -> bool) -> Option<State> {
        self.ends(body, at);
        self.stack.iter().filter(|state| accept(&self.input, state.end)).max_by_key(|state| state.end).copied()
    }

    fn ends(&mut self, body: Id, at: u32) -> &[State] {
        self.stack.clear();
        self.input.visit(at, self.starts);
        self.run(body, State::at(at));
        &self.stack
    }
}
