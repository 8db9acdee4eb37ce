//! Running one routine from one place: depth first, along the preferred edges first.

use super::memo::Key;
use super::state::State;
use super::{Matcher, Step, Words};
use crate::grammar::link::tables::{NONE, Node, NodeId, Routine, RoutineId, Row, Symbol, WINDOW};

const WORD_COST: u32 = 2;
const UNKNOWN_COST: u32 = 20;
/// No real clause comes near these; they bound the stack and the time that any text can take.
pub(super) const DEEPEST: u32 = 400;
const MOST_REPEATS: usize = 200;
const MOST_STEPS: usize = 300_000;
/// Most runs are over before so many forks. Only a longer one is worth keeping from going the same way twice.
const FREE_FORKS: u32 = 48;

/// The routine that is being run.
#[derive(Clone, Copy, Default)]
pub(super) struct Run {
    /// Where its ends start on the stack.
    base: u32,
    /// No other run on this text has it.
    first_step: u32,
    forks: u32,
    /// Whether it may take in unknown words.
    guesses: bool,
}

impl<'g> Matcher<'g> {
    /// The states in which a rule can end, as a row of the memo. There are none where finding them takes too long.
    pub(super) fn search(&mut self, rule: RoutineId, at: u32, words: Words) -> Row {
        (self.most_steps, self.is_strict) = (self.steps.len() + MOST_STEPS, words == Words::StrictlyKnown);
        let ends = self.ends(words == Words::Any, rule, at);
        if self.deepest == DEEPEST {
            return ends;
        }
        // What was found may not be the best reading, or may be one that an unfinished look ahead rules out.
        self.forget();
        self.deepest = DEEPEST;
        Row::default()
    }

    /// One state for each place, by its cheapest way.
    #[inline(always)]
    fn ends(&mut self, may_guess: bool, routine: RoutineId, at: u32) -> Row {
        let guesses = may_guess && self.routines[routine as usize].guesses;
        let key = self.memo.key(routine, guesses, at);
        self.memo.get(key).unwrap_or_else(|| self.run(guesses, routine, key, at))
    }

    #[inline]
    pub(super) fn can_start(&self, may_guess: bool, routine: RoutineId, at: u32) -> bool {
        self.input.can_start(may_guess, self.routines[routine as usize].entry, at)
    }

    #[inline(never)]
    fn run(&mut self, guesses: bool, routine: RoutineId, key: Key, at: u32) -> Row {
        let routine = &self.routines[routine as usize];
        let (outer, base) = (self.current, self.stack.len());
        self.current.guesses = guesses;
        if routine.repeats {
            self.repeat(routine, base, State::at(at));
        } else {
            self.run_once(routine, base, State::at(at));
        }
        self.current = outer;
        let ends = self.memo.keep(key, &self.stack[base..]);
        self.stack.truncate(base);
        ends
    }

    #[inline(always)]
    fn run_once(&mut self, routine: &Routine, base: usize, from: State) {
        self.current = Run { base: base as u32, first_step: self.steps.len() as u32, forks: 0, ..self.current };
        self.go_on(routine.entry, &self.nodes[routine.entry as usize], from, NONE);
    }

    /// Goes on from the nearest end first: nothing found later can then reach it more cheaply.
    #[inline(never)]
    fn repeat(&mut self, routine: &Routine, base: usize, from: State) {
        let stoppers =
            routine.stoppers.filter(|_| self.current.guesses).map(|nodes| nodes.of(&self.program.tables.stoppers));
        let (mut state, mut done) = (from, base);
        while done <= base + MOST_REPEATS {
            if self.stack.len() == done && stoppers.is_some_and(|nodes| self.is_plain(nodes, state.end)) {
                state = self.advanced(state, 1, UNKNOWN_COST);
                self.stack.push(state);
            } else {
                self.run_once(routine, done, state);
                if done > base
                    && let Some(stuck) = self.stack[done..].iter().position(|next| next.end == state.end)
                {
                    self.stack.remove(done + stuck);
                }
                let Some(nearest) = (done..self.stack.len()).min_by_key(|index| self.stack[*index].end) else { return };
                self.stack.swap(done, nearest);
                state = self.stack[done];
            }
            done += 1;
        }
    }

    #[inline(always)]
    fn is_plain(&self, stoppers: &[NodeId], at: u32) -> bool {
        self.input.is_plain(at) && stoppers.iter().all(|stopper| !self.input.can_start(true, *stopper, at))
    }

    /// Follows every edge from a node that has just been matched, if the text allows any.
    #[inline(always)]
    fn go_on(&mut self, id: NodeId, node: &'g Node, state: State, inner: u32) {
        let (window, admitted) = self.admitted(node, state.end);
        if admitted == 0 && !node.ends {
            return;
        }
        self.steps.push(Step { previous: state.last_step(), node: id, inner, end: state.end });
        let state = state.after(self.steps.len() as u32 - 1);
        if admitted != 0 {
            self.follow(window, admitted, state);
        }
        if node.ends {
            self.end(state);
        }
    }

    /// The first window, from that of a node on, with any edge that the text allows; and those edges.
    #[inline(always)]
    fn admitted(&self, mut node: &'g Node, at: u32) -> (&'g Node, u64) {
        loop {
            let admitted = node.next & self.input.starts(self.current.guesses, node.window.into(), at);
            if node.more == NONE || admitted != 0 {
                return (node, admitted);
            }
            node = &self.nodes[node.more as usize];
        }
    }

    #[inline(never)]
    fn follow(&mut self, mut window: &'g Node, mut admitted: u64, state: State) {
        self.current.forks += 1;
        if self.depth >= self.deepest {
            return self.give_up();
        }
        if self.current.forks > FREE_FORKS && self.has_been(state) {
            return;
        }
        self.depth += 1;
        while admitted != 0 {
            self.take(u32::from(window.window) * WINDOW + admitted.trailing_zeros(), state);
            admitted &= admitted - 1;
            if window.more != NONE && admitted == 0 {
                (window, admitted) = self.admitted(&self.nodes[window.more as usize], state.end);
            }
        }
        self.depth -= 1;
    }

    fn give_up(&mut self) {
        self.deepest = 0;
    }

    /// Whether this run has gone on from the node of the last step at this place before, at no greater cost.
    #[cold]
    fn has_been(&mut self, state: State) -> bool {
        if self.steps.len() > self.most_steps {
            self.give_up();
        }
        let node = self.steps[state.last_step() as usize].node;
        let least = self.visited.entry((self.current.first_step, node, state.end)).or_insert(u32::MAX);
        let has_been = *least <= state.cost();
        *least = state.cost().min(*least);
        has_been
    }

    /// Matches a node that can start at a place. A word that can, matches.
    #[inline(always)]
    fn take(&mut self, id: NodeId, from: State) {
        let node = &self.nodes[id as usize];
        match node.symbol {
            Symbol::Call(routine) if self.input.has_ahead(self.needs[node.needs as usize], from.end) => {
                for index in self.ends(self.current.guesses, routine, from.end).ids() {
                    let end = self.memo.states[index as usize];
                    self.go_on(id, node, from.advanced(end.end - from.end, end.cost()), end.last_step());
                }
            }
            Symbol::Call(_) => {}
            Symbol::Word(length) => {
                let state = self.advanced(from, length, WORD_COST);
                self.go_on(id, node, state, NONE);
            }
            _ => self.take_rarer(id, node, from),
        }
    }

    #[inline(never)]
    fn take_rarer(&mut self, id: NodeId, node: &'g Node, from: State) {
        let state = match node.symbol {
            Symbol::Read(token) => match self.input.token(token, from.end) {
                None => return,
                Some(0) => from,
                Some(length) => self.advanced(from, length, if token.is_unknown() { UNKNOWN_COST } else { WORD_COST }),
            },
            Symbol::Not(routine) if !self.matches_aside(routine, from.end) => from,
            Symbol::Before(routine) if self.matches_aside(routine, from.end) => from,
            _ => return,
        };
        self.go_on(id, node, state, NONE);
    }

    /// What rules a reading out must do so whether or not the reading itself may have unknown words.
    #[inline(never)]
    fn matches_aside(&mut self, routine: RoutineId, at: u32) -> bool {
        let (furthest, may_guess) = (self.furthest, !self.is_strict);
        let matches = self.can_start(may_guess, routine, at)
            && (self.routines[routine as usize].is_certain || !self.ends(may_guess, routine, at).ids().is_empty());
        self.furthest = furthest;
        matches
    }

    /// Keeps the first cheapest way to each place.
    #[inline(always)]
    fn end(&mut self, state: State) {
        match self.stack[self.current.base as usize..].iter_mut().find(|known| known.end == state.end) {
            Some(known) if state.cost() < known.cost() => *known = state,
            Some(_) => {}
            None => self.stack.push(state),
        }
    }

    #[inline(always)]
    fn advanced(&mut self, from: State, length: u32, cost: u32) -> State {
        self.furthest = self.furthest.max(from.end + length);
        from.advanced(length, cost)
    }
}
