//! Matching rules against text.
//!
//! Chinese has no spaces, so words and phrases are found together: a rule yields every place
//! at which it can end, each by its cheapest way. A word costs the same whatever its length, so the
//! reading with the fewest and longest words wins, and one with unknown characters comes last.

mod input;
mod memo;
#[cfg(test)]
mod model;
mod run;
mod state;
#[cfg(test)]
mod tests;
mod tree;

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::link::tables::{NeedSet, Node, NodeId, Routine, RoutineId, Window};
use super::phrase::{Phrase, Value};
use super::program::Program;
use super::starts::Set;
use input::Input;
use memo::Memo;
use run::Run;
use state::State;
use tree::Tree;

/// An edge with actions, a token or a call that was matched. Steps link backwards, so states share them.
#[derive(Clone, Copy)]
struct Step {
    previous: u32,
    /// The node that the edge leaves, the token's node, or `NONE` for a call.
    node: NodeId,
    /// The target of the edge, [`run::TOKEN`], or the last step of the call.
    to: u32,
    at: u32,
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
    program: &'g Program,
    nodes: &'g [Node],
    windows: &'g [Window],
    needs: &'g [NeedSet],
    routines: &'g [Routine],
    input: Input<'g>,
    /// The ends that each running routine has reached.
    stack: Vec<State>,
    steps: Vec<Step>,
    memo: Memo,
    current: Run,
    runs: u32,
    /// The least cost at which a long run has gone on from a node at a place.
    visited: FxHashMap<(u32, NodeId, u32), u32>,
    depth: u32,
    /// The depth at which the search stops; 0 once it has given up.
    deepest: u32,
    /// How often the search has looked into `visited`, and how much that and the count of steps may come to.
    effort: usize,
    most_effort: usize,
    words: Words,
    /// What can start at any place, with those words.
    anywhere: &'g Set,
    furthest: u32,
    tree: Tree<'g>,
}

impl<'g> Matcher<'g> {
    pub(super) fn new(program: &'g Program) -> Self {
        let tables = &program.tables;
        Matcher {
            program,
            nodes: &tables.nodes,
            windows: &tables.windows,
            needs: &tables.needs,
            routines: &tables.routines,
            input: Input::new(program),
            stack: Vec::with_capacity(256),
            steps: Vec::with_capacity(2048),
            memo: Memo::new(tables.routines.len()),
            current: Run::default(),
            runs: 0,
            visited: FxHashMap::default(),
            depth: 0,
            deepest: run::DEEPEST,
            effort: 0,
            most_effort: 0,
            words: Words::Known,
            anywhere: &tables.anywhere,
            furthest: 0,
            tree: Tree::default(),
        }
    }

    /// The rule matched against the whole text.
    pub fn whole(&mut self, rule: &str, text: &str) -> Option<Phrase<'g>> {
        let rule = self.begin(rule, text);
        let end = self.input.end();
        if self.can_start(rule, 0) {
            self.input.look_far_ahead();
        }
        let is_hopeless = self.input.has_unknown_word && self.routines[rule as usize].guesses;
        let best = self.passes(rule).skip(is_hopeless.into()).find_map(|words| {
            self.allow(words);
            self.longest(rule, 0, |_, place| place == end)
        })?;
        Some(self.phrase(0..end, best.last_step()))
    }

    /// The longest match at the start of the text whose end is accepted.
    pub fn prefix(&mut self, rule: &str, text: &str, accept: impl Fn(usize) -> bool) -> Option<Phrase<'g>> {
        let rule = self.begin(rule, text);
        let best = self.longest(rule, 0, |input, end| accept(input.byte(end)))?;
        Some(self.phrase(0..best.end, best.last_step()))
    }

    /// Every match in the text, from the left, each as long as it can be.
    pub fn scan(&mut self, rule: &str, text: &str) -> Vec<Phrase<'g>> {
        let mut found = Vec::new();
        self.each_match(rule, text, |matcher, places, last_step| found.push(matcher.phrase(places, last_step)));
        found
    }

    /// The tags and captures of every match, as the children of one phrase.
    pub fn cues(&mut self, rule: &str, text: &str) -> Phrase<'g> {
        let mut children = Vec::with_capacity(8);
        self.each_match(rule, text, |matcher, _, last_step| matcher.collect(last_step, &mut children));
        Phrase { label: "", value: Value::None, range: 0..text.len(), children }
    }

    /// Gives `take` the places and the last step of each match.
    fn each_match(&mut self, rule: &str, text: &str, mut take: impl FnMut(&mut Self, Range<u32>, u32)) {
        let rule = self.begin(rule, text);
        let (openings, mut at) = (self.program.openings(rule), 0);
        while let Some(start) = self.input.next_opening(openings, at) {
            at = start + 1;
            if let Some(best) = self.longest(rule, start, |_, end| end > start) {
                at = best.end;
                take(self, start..at, best.last_step());
            }
        }
    }

    pub fn occurs(&mut self, rule: &str, text: &str) -> bool {
        let rule = self.begin(rule, text);
        let openings = self.program.openings(rule);
        self.passes(rule).any(|words| {
            self.allow(words);
            let mut at = 0;
            while let Some(start) = self.input.next_opening(openings, at) {
                if self.longest(rule, start, |_, end| end > start).is_some() {
                    return true;
                }
                at = start + 1;
            }
            false
        })
    }

    /// How far into the text the rule gets on words that it knows.
    pub fn reach(&mut self, rule: &str, text: &str) -> usize {
        let rule = self.begin(rule, text);
        self.allow(Words::StrictlyKnown);
        // A sequence that is doomed still shows how far the rule gets.
        self.input.look_no_further();
        self.forget();
        self.furthest = 0;
        self.search(rule, 0);
        self.forget();
        self.input.byte(self.furthest)
    }

    /// The words of a rule that only lists words.
    pub fn words(&self, rule: &str) -> Vec<&'g str> {
        let tables = &self.program.tables;
        let firsts = tables.after(self.routines[self.program.find(rule) as usize].entry);
        firsts.flat_map(|node| tables.words(node)).collect()
    }

    fn begin(&mut self, rule: &str, text: &str) -> RoutineId {
        // One rule after another is often tried on a sentence, and they share much.
        if !self.input.is(text) {
            self.input.read(text);
            self.forget();
        }
        self.allow(Words::Any);
        self.program.find(rule)
    }

    fn forget(&mut self) {
        self.steps.clear();
        self.memo.reset(self.input.end());
        self.visited.clear();
        self.runs = 0;
    }

    /// An unknown word may start anywhere, which makes it dear to try, and its readings come last anyway.
    fn passes(&self, rule: RoutineId) -> impl Iterator<Item = Words> + use<> {
        std::iter::once(Words::Known).chain(self.routines[rule as usize].guesses.then_some(Words::Any))
    }

    fn allow(&mut self, words: Words) {
        let tables = &self.program.tables;
        self.words = words;
        self.anywhere = if words == Words::Any { &tables.anywhere_if_unknown } else { &tables.anywhere };
    }

    fn longest(&mut self, rule: RoutineId, at: u32, accept: impl Fn(&Input, u32) -> bool) -> Option<State> {
        if !self.can_start(rule, at) {
            return None;
        }
        let ends = self.search(rule, at).of(&self.memo.states);
        ends.iter().filter(|state| accept(&self.input, state.end)).max_by_key(|state| state.end).copied()
    }
}
