//! Which nodes can start at a place in a text, so that the matcher skips all others unread.
//!
//! The longest word at a place tells every word there, as the others are its beginnings. So each word has one set of
//! nodes. The [openings](Token::openings) of tokens count as words.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::firsts::Firsts;
use super::graph::Graph;
use super::needs::Needs;
use super::rules::Rules;
use super::tables::{NONE, NeedSet, NodeId, RoutineId, Symbol, has};
use super::tokens::Token;

/// What can start with a word or a routine.
#[derive(Clone)]
pub struct Start {
    pub nodes: Vec<u8>,
    pub meets: NeedSet,
    pub opens_token: bool,
}

/// The vertices that have each word. Those of `<end>` count as the empty word's.
pub type Uses = BTreeMap<String, Vec<NodeId>>;

pub fn uses(rules: &Rules, graph: &Graph) -> Uses {
    let mut words: FxHashMap<&str, Vec<NodeId>> = FxHashMap::default();
    let mut tokens: FxHashMap<Token, Vec<NodeId>> = FxHashMap::default();
    for (id, vertex) in (0..).zip(&graph.vertices) {
        vertex.words.iter().for_each(|word| words.entry(rules.text(*word)).or_default().push(id));
        if let Symbol::Read(token) = vertex.symbol {
            tokens.entry(token).or_default().push(id);
        }
    }
    let mut words: Uses = words.into_iter().map(|(word, uses)| (word.to_owned(), uses)).collect();
    for (token, uses) in &tokens {
        token.openings().into_iter().for_each(|word| words.entry(word).or_default().extend(uses));
    }
    words.insert(String::new(), tokens.remove(&Token::End).unwrap_or_default());
    words
}

/// Works out all that can start with a vertex: up through its callers, and theirs.
pub struct Spread<'g> {
    graph: &'g Graph,
    firsts: &'g Firsts,
    needs: &'g Needs,
    bytes: usize,
    /// For each vertex: itself, and the looks ahead that [defer](Firsts::defers) to it.
    with_guards: Vec<Vec<NodeId>>,
    callers: Vec<Vec<NodeId>>,
    by_routine: Vec<Option<Start>>,
}

impl<'g> Spread<'g> {
    pub fn new(graph: &'g Graph, firsts: &'g Firsts, needs: &'g Needs, bytes: usize) -> Self {
        let mut with_guards = vec![Vec::new(); graph.vertices.len()];
        let mut callers = vec![Vec::new(); graph.routines.len()];
        for (id, vertex) in (0..).zip(&graph.vertices) {
            let mut own: Vec<NodeId> = std::mem::take(&mut with_guards[id as usize]);
            own.push(id);
            own.sort_unstable();
            own.dedup();
            if firsts.defers(vertex.symbol) {
                let edges = graph.edges(id).iter().filter(|edge| edge.to != NONE);
                edges.for_each(|edge| with_guards[edge.to as usize].extend(&own));
            } else if let Symbol::Call(routine) | Symbol::Before(routine) = vertex.symbol {
                callers[routine as usize].push(id);
            }
            with_guards[id as usize] = own;
        }
        Spread { graph, firsts, needs, bytes, with_guards, callers, by_routine: vec![None; graph.routines.len()] }
    }

    pub fn nothing(&self) -> Start {
        Start { nodes: vec![0; self.bytes], meets: 0, opens_token: false }
    }

    pub fn with(&mut self, mut start: Start, vertices: &[NodeId]) -> Start {
        for id in vertices.iter().map(|id| *id as usize) {
            let (vertex, mut is_first) = (&self.graph.vertices[id], false);
            for node in self.with_guards[id].iter().map(|node| *node as usize) {
                start.nodes[node / 8] |= 1 << (node % 8);
                start.meets |= self.needs.met_by[node];
                is_first |= self.firsts.is_first[node];
            }
            start.opens_token |= matches!(vertex.symbol, Symbol::Read(_));
            let entry = self.graph.routines[vertex.routine as usize].0;
            if is_first && !has(&start.nodes, entry) {
                let above = self.of_routine(vertex.routine);
                start.nodes.iter_mut().zip(&above.nodes).for_each(|(all, more)| *all |= more);
                start.meets |= above.meets;
            }
        }
        start
    }

    fn of_routine(&mut self, routine: RoutineId) -> &Start {
        let routine = routine as usize;
        let start = self.by_routine[routine].take().unwrap_or_else(|| {
            let (mut start, entry) = (self.nothing(), self.graph.routines[routine].0 as usize);
            start.nodes[entry / 8] |= 1 << (entry % 8);
            let callers = std::mem::take(&mut self.callers[routine]);
            self.with(start, &callers)
        });
        self.by_routine[routine].insert(start)
    }
}
