//! Running one routine from one place: depth first, along the preferred edges first.

use super::state::State;
use super::{Matcher, Step, Words};
use crate::grammar::link::tables::{NONE, Node, NodeId, Routine, RoutineId, Row, Symbol};
use crate::grammar::starts::{Set, has};

const WORD_COST: u32 = 2;
const UNKNOWN_COST: u32 = 20;
/// No real clause comes near these; they bound the stack and the time that any text can take.
pub(super) const DEEPEST: u32 = 400;
const MOST_REPEATS: usize = 200;
const MOST_EFFORT: usize = 300_000;
/// Most runs are over before so many steps. Only a longer one is worth keeping from going the same way twice.
const FREE_STEPS: u32 = 48;

/// The routine that is being run.
#[derive(Clone, Copy, Default)]
pub(super) struct Run {
    /// Where its ends start on the stack.
    base: u32,
    /// No other run on this text has it.
    number: u32,
    steps: u32,
}

#[inline(always)]
fn window(set: &Set, byte: u32) -> u64 {
    set[byte as usize..byte as usize + 8].try_into().map_or(0, u64::from_le_bytes)
}

impl<'g> Matcher<'g> {
    /// The states in which a rule can end, as a row of the memo. There are none where finding them takes too long.
    pub(super) fn search(&mut self, rule: RoutineId, at: u32) -> Row {
        (self.effort, self.most_effort) = (0, self.steps.len() + MOST_EFFORT);
        let ends = self.ends(rule, at);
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
    fn ends(&mut self, routine: RoutineId, at: u32) -> Row {
        self.known_ends(routine, self.routines[routine as usize].guesses, at)
    }

    #[inline(always)]
    fn known_ends(&mut self, routine: RoutineId, guesses: bool, at: u32) -> Row {
        let key = self.memo.key(routine, guesses & (self.words == Words::Any), at);
        self.memo.get(key).unwrap_or_else(|slot| self.run(routine, slot, key, at))
    }

    pub(super) fn can_start(&mut self, routine: RoutineId, at: u32) -> bool {
        let entry = self.routines[routine as usize].entry;
        has(self.input.starts(at), entry) | has(self.anywhere, entry)
    }

    #[inline(never)]
    fn run(&mut self, routine: RoutineId, slot: usize, key: u64, at: u32) -> Row {
        let routine = &self.routines[routine as usize];
        let (outer, base) = (self.current, self.stack.len());
        self.memo.claim(slot, key);
        if routine.repeats {
            self.repeat(routine, base, State::at(at));
        } else {
            self.run_once(routine, base, State::at(at));
        }
        self.current = outer;
        if self.stack.len() == base {
            return Row::default();
        }
        let ends = self.memo.fill(key, &self.stack[base..]);
        self.stack.truncate(base);
        ends
    }

    #[inline(always)]
    fn run_once(&mut self, routine: &Routine, base: usize, from: State) {
        self.runs += 1;
        self.current = Run { base: base as u32, number: self.runs, steps: 0 };
        self.go_on(routine.entry, &self.nodes[routine.entry as usize], from);
    }

    /// Goes on from the nearest end first: nothing found later can then reach it more cheaply.
    #[inline(never)]
    fn repeat(&mut self, routine: &Routine, base: usize, from: State) {
        let lists = &self.program.tables.lists;
        let stoppers = routine.stoppers.filter(|_| self.words == Words::Any).map(|nodes| nodes.of(lists));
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
    fn is_plain(&mut self, stoppers: &[NodeId], at: u32) -> bool {
        self.input.is_plain(at) && stoppers.iter().all(|stopper| !has(self.input.starts(at), *stopper))
    }

    /// Follows every edge from a node that has just been matched, if the text allows any.
    #[inline(always)]
    fn go_on(&mut self, id: NodeId, node: &'g Node, state: State) {
        let admitted = self.admitted(node.byte, node.next, state.end);
        self.go_on_with(id, node, admitted, state);
    }

    #[inline(always)]
    fn go_on_with(&mut self, id: NodeId, node: &'g Node, admitted: u64, state: State) {
        if admitted | u64::from(node.more_count) != 0 {
            self.follow(id, node, admitted, state);
        }
        if node.may_end {
            let state = self.acting(node, id, NONE, state);
            self.end(state);
        }
    }

    #[inline(always)]
    fn admitted(&mut self, byte: u32, nodes: u64, at: u32) -> u64 {
        nodes & (window(self.input.starts(at), byte) | window(self.anywhere, byte))
    }

    #[inline(never)]
    fn follow(&mut self, id: NodeId, node: &'g Node, mut admitted: u64, state: State) {
        self.current.steps += 1;
        if self.depth >= self.deepest {
            return self.give_up();
        }
        if self.current.steps > FREE_STEPS && self.has_been(id, state) {
            return;
        }
        self.depth += 1;
        let (mut byte, mut more) = (node.byte, 0);
        loop {
            while admitted != 0 {
                let next = byte * 8 + admitted.trailing_zeros();
                admitted &= admitted - 1;
                self.take(id, node, next, state);
            }
            if more == node.more_count {
                self.depth -= 1;
                return;
            }
            let next = self.windows[node.more as usize + usize::from(more)];
            (byte, admitted, more) = (next.byte, self.admitted(next.byte, next.nodes, state.end), more + 1);
        }
    }

    fn give_up(&mut self) {
        self.deepest = 0;
    }

    /// Whether this run has gone on from a node at this place before, at no greater cost.
    #[cold]
    fn has_been(&mut self, id: NodeId, state: State) -> bool {
        self.effort += 1;
        if self.effort + self.steps.len() > self.most_effort {
            self.give_up();
        }
        let least = self.visited.entry((self.current.number, id, state.end)).or_insert(u32::MAX);
        let has_been = *least <= state.cost();
        *least = state.cost().min(*least);
        has_been
    }

    /// Matches a node that can start at a place. A word that can, matches.
    #[inline(always)]
    fn take(&mut self, last_id: NodeId, last: &'g Node, id: NodeId, from: State) {
        let node = &self.nodes[id as usize];
        if let Symbol::Call(routine) = node.symbol {
            if self.input.has_ahead(&self.needs[usize::from(node.needs)], from.end) {
                let ends = self.known_ends(routine, node.guesses, from.end);
                if ends.0 != ends.1 {
                    let from = self.acting(last, last_id, id, from);
                    self.go_on_from_each(id, node, ends, from);
                }
            }
            return;
        }
        let from = self.acting(last, last_id, id, from);
        if let Symbol::Word(length) = node.symbol {
            let state = self.advanced(from, length, WORD_COST);
            self.go_on(id, node, state);
        } else {
            self.take_rarer(id, node, from);
        }
    }

    #[inline(never)]
    fn take_rarer(&mut self, id: NodeId, node: &'g Node, from: State) {
        let state = match node.symbol {
            Symbol::Read(token) => match self.input.token(token, from.end) {
                None => return,
                Some(0) => from,
                Some(_) if token.is_unknown() => self.advanced(from, 1, UNKNOWN_COST),
                Some(length) => {
                    let state = self.stepped(from, id, TOKEN, from.end);
                    self.advanced(state, length, WORD_COST)
                }
            },
            Symbol::Not(routine) if !self.matches_aside(routine, from.end) => from,
            Symbol::Before(routine) if self.matches_aside(routine, from.end) => from,
            _ => return,
        };
        self.go_on(id, node, state);
    }

    /// Continues `from` with each way in which a call has matched after it.
    #[inline(always)]
    fn go_on_from_each(&mut self, id: NodeId, node: &'g Node, ends: Row, from: State) {
        for index in ends.ids() {
            let end = self.memo.states[index as usize];
            let admitted = self.admitted(node.byte, node.next, end.end);
            if admitted | u64::from(node.more_count) == 0 && !node.may_end {
                continue;
            }
            let state = State::new(end.end, from.cost() + end.cost(), from.last_step());
            let state = self.stepped(state, NONE, end.last_step(), from.end);
            self.go_on_with(id, node, admitted, state);
        }
    }

    /// What rules a reading out must do so whether or not the reading itself may have unknown words.
    #[inline(never)]
    fn matches_aside(&mut self, routine: RoutineId, at: u32) -> bool {
        let (furthest, words) = (self.furthest, self.words);
        if words == Words::Known {
            self.allow(Words::Any);
        }
        let matches = self.can_start(routine, at)
            && (self.routines[routine as usize].is_certain || !self.ends(routine, at).ids().is_empty());
        self.furthest = furthest;
        self.allow(words);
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

    #[inline(always)]
    fn acting(&mut self, node: &Node, from: NodeId, to: NodeId, state: State) -> State {
        if node.acts { self.stepped(state, from, to, state.end) } else { state }
    }

    #[inline(always)]
    fn stepped(&mut self, state: State, node: NodeId, to: u32, at: u32) -> State {
        self.steps.push(Step { previous: state.last_step(), node, to, at });
        state.after(self.steps.len() as u32 - 1)
    }
}

/// In place of the target of an edge, marks the step of a token.
pub(super) const TOKEN: u32 = NONE - 1;
