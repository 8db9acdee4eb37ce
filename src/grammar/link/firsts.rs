//! What each routine can start with, and where it may match unknown words or no text.

use super::graph::Graph;
use super::tables::{NONE, NodeId, RoutineId, Symbol};

pub struct Firsts {
    /// For each vertex, whether its routine can reach it before any text is matched.
    pub is_first: Vec<bool>,
    /// For each routine, whether it can match with no look at the text.
    can_be_empty: Vec<bool>,
    /// For each routine, whether it can start with an unknown word.
    starts_unknown: Vec<bool>,
    /// For each routine, whether it can take one in.
    pub guesses: Vec<bool>,
}

impl Firsts {
    pub fn of(graph: &Graph) -> Firsts {
        let none = vec![false; graph.routines.len()];
        let mut firsts = Firsts {
            is_first: graph.vertices.iter().map(|vertex| vertex.symbol == Symbol::Entry).collect(),
            can_be_empty: none.clone(),
            starts_unknown: none.clone(),
            guesses: none,
        };
        let mut callers = vec![Vec::new(); graph.routines.len()];
        for (id, vertex) in (0..).zip(&graph.vertices) {
            if let Symbol::Call(routine) | Symbol::Before(routine) = vertex.symbol {
                callers[routine as usize].push(id);
            }
        }
        let mut waiting: Vec<NodeId> = (0..graph.vertices.len() as NodeId).collect();
        while let Some(id) = waiting.pop() {
            if let Some(changed) = firsts.learn_from(graph, id, &mut waiting) {
                waiting.extend(&callers[changed as usize]);
            }
        }
        firsts
    }

    /// Adds the vertices that prove to be first to `waiting`. Gives the vertex's routine, if more is known of it.
    fn learn_from(&mut self, graph: &Graph, id: NodeId, waiting: &mut Vec<NodeId>) -> Option<RoutineId> {
        let (vertex, is_first) = (&graph.vertices[id as usize], self.is_first[id as usize]);
        let routine = vertex.routine as usize;
        let known = |all: &Self| [all.can_be_empty[routine], all.starts_unknown[routine], all.guesses[routine]];
        let before = known(self);
        self.starts_unknown[routine] |= is_first && self.starts_with_unknown(vertex.symbol);
        self.guesses[routine] |= self.takes_unknown(vertex.symbol);
        if is_first && (vertex.symbol == Symbol::Entry || self.is_passed(vertex.symbol)) {
            for edge in graph.edges(id) {
                if edge.to == NONE {
                    self.can_be_empty[routine] = true;
                } else if !std::mem::replace(&mut self.is_first[edge.to as usize], true) {
                    waiting.push(edge.to);
                }
            }
        }
        (known(self) != before).then_some(vertex.routine)
    }

    /// Whether the text at a place cannot rule it out. If so, what follows it can be first too.
    pub fn is_passed(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Word(0) | Symbol::Not(_) => true,
            Symbol::Call(routine) => self.can_be_empty[routine as usize],
            // Unknown words count in a look ahead even where the reading itself may have none.
            Symbol::Before(routine) => self.can_be_empty[routine as usize] || self.starts_unknown[routine as usize],
            _ => false,
        }
    }

    /// Whether it is a look ahead that is only worth making where what follows it can start.
    pub fn defers(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Not(_) | Symbol::Before(_)) && self.is_passed(symbol)
    }

    fn takes_unknown(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Read(token) => token.is_unknown(),
            Symbol::Call(routine) => self.guesses[routine as usize],
            _ => false,
        }
    }

    pub fn starts_with_unknown(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Read(token) => token.is_unknown(),
            Symbol::Call(routine) => self.starts_unknown[routine as usize],
            _ => false,
        }
    }
}
