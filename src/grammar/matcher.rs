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

use super::Label;
use super::link::tables::{NeedSet, Node, NodeId, Routine, RoutineId};
use super::phrase::{Phrase, Value};
use super::program::Program;
use input::Input;
use memo::Memo;
use run::Run;
use state::State;
use tree::Tree;

/// A node that was matched. Steps link backwards, so states share them.
#[derive(Clone, Copy)]
struct Step {
    previous: u32,
    node: NodeId,
    /// The last step of the routine that it called.
    inner: u32,
    end: u32,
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
    needs: &'g [NeedSet],
    routines: &'g [Routine],
    input: Input<'g>,
    /// The ends that each running routine has reached.
    stack: Vec<State>,
    steps: Vec<Step>,
    memo: Memo,
    current: Run,
    /// The least cost at which a long run has gone on from a node at a place.
    visited: FxHashMap<(u32, NodeId, u32), u32>,
    depth: u32,
    /// The depth at which the search stops; 0 once it has given up.
    deepest: u32,
    /// The count of steps at which it gives up.
    most_steps: usize,
    /// Whether the search is for [`Words::StrictlyKnown`].
    is_strict: bool,
    furthest: u32,
    tree: Tree<'g>,
}

impl<'g> Matcher<'g> {
    pub(super) fn new(program: &'g Program) -> Self {
        let tables = &program.tables;
        Matcher {
            program,
            nodes: &tables.nodes,
            needs: &tables.needs,
            routines: &tables.routines,
            input: Input::new(tables),
            stack: Vec::with_capacity(256),
            steps: Vec::with_capacity(2048),
            memo: Memo::new(),
            current: Run::default(),
            visited: FxHashMap::default(),
            depth: 0,
            deepest: run::DEEPEST,
            most_steps: 0,
            is_strict: false,
            furthest: 0,
            tree: Tree::default(),
        }
    }

    /// The rule matched against the whole text.
    pub fn whole(&mut self, rule: &str, text: &str) -> Option<Phrase<'g>> {
        let rule = self.begin(rule, text);
        let end = self.input.end();
        let is_hopeless = self.routines[rule as usize].guesses && self.input.has_unknown_word();
        let best = self
            .passes(rule)
            .skip(is_hopeless.into())
            .find_map(|words| self.longest(rule, 0, words, |_, place| place == end))?;
        Some(self.phrase(0..end, best.last_step()))
    }

    /// The longest match at the start of the text whose end is accepted.
    pub fn prefix(&mut self, rule: &str, text: &str, accept: impl Fn(usize) -> bool) -> Option<Phrase<'g>> {
        let rule = self.begin(rule, text);
        let best = self.longest(rule, 0, Words::Any, |input, end| accept(input.byte(end)))?;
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
        Phrase { label: Label::Unnamed, value: Value::None, range: 0..text.len(), children }
    }

    /// Gives `take` the places and the last step of each match.
    fn each_match(&mut self, rule: &str, text: &str, mut take: impl FnMut(&mut Self, Range<u32>, u32)) {
        let rule = self.begin(rule, text);
        let mut at = 0;
        while let Some(start) = self.input.next_start(rule, at) {
            at = start + 1;
            if let Some(best) = self.longest(rule, start, Words::Any, |_, end| end > start) {
                at = best.end;
                take(self, start..at, best.last_step());
            }
        }
    }

    pub fn occurs(&mut self, rule: &str, text: &str) -> bool {
        let rule = self.begin(rule, text);
        self.passes(rule).any(|words| {
            let mut at = 0;
            while let Some(start) = self.input.next_start(rule, at) {
                if self.longest(rule, start, words, |_, end| end > start).is_some() {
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
        // A sequence that is doomed still shows how far the rule gets.
        self.input.look_no_further();
        self.forget();
        self.furthest = 0;
        self.search(rule, 0, Words::StrictlyKnown);
        self.forget();
        self.input.byte(self.furthest)
    }

    /// The offsets of the characters that lie in no word of the grammar.
    pub fn strange_characters(&mut self, text: &str) -> Vec<usize> {
        self.input.read(text);
        self.forget();
        self.input.strange_characters()
    }

    fn begin(&mut self, rule: &str, text: &str) -> RoutineId {
        // One rule after another is often tried on a sentence, and they share much.
        if !self.input.is(text) {
            self.input.read(text);
            self.forget();
        }
        self.program.find(rule)
    }

    fn forget(&mut self) {
        self.steps.clear();
        self.memo.reset(self.input.end());
        self.visited.clear();
    }

    /// An unknown word may start anywhere, which makes it dear to try, and its readings come last anyway.
    fn passes(&self, rule: RoutineId) -> impl Iterator<Item = Words> + use<> {
        std::iter::once(Words::Known).chain(self.routines[rule as usize].guesses.then_some(Words::Any))
    }

    fn longest(
        &mut self,
        rule: RoutineId,
        at: u32,
        words: Words,
        accept: impl Fn(&Input, u32) -> bool,
    ) -> Option<State> {
        let ends = self.search(rule, at, words).of(&self.memo.states);
        ends.iter().filter(|state| accept(&self.input, state.end)).max_by_key(|state| state.end).copied()
    }
}
