//! What must still come in a text for a call to be worth making.
//!
//! A *need* is a part of a sequence, known by what it can start with.

use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::rules::Rules;
use super::tables::{NeedSet, NodeId, Symbol};

pub struct Needs {
    /// For each vertex, the needs of its sequences.
    pub of_vertex: Vec<NeedSet>,
    /// For each vertex, the needs that can start with it.
    pub met_by: Vec<NeedSet>,
}

impl Needs {
    /// A part that can start with a vertex of `anywhere` rules nothing out, and is no need.
    pub fn of(rules: &Rules, graph: &Graph, anywhere: &[bool]) -> Needs {
        let mut numbers: FxHashMap<Vec<(Symbol, Vec<&str>)>, usize> = FxHashMap::default();
        let mut parts: Vec<(&[NodeId], Vec<usize>)> = Vec::new();
        for (id, vertex) in graph.vertices.iter().enumerate() {
            for firsts in vertex.needs.iter().map(|part| &graph.parts[*part]) {
                if !firsts.iter().any(|first| anywhere[*first as usize]) {
                    let number = *numbers.entry(likeness(rules, graph, firsts)).or_insert_with(|| {
                        parts.push((firsts, Vec::new()));
                        parts.len() - 1
                    });
                    parts[number].1.push(id);
                }
            }
        }
        // Leaving out those that the fewest calls have loses time, and no match.
        parts.sort_by_key(|(_, calls)| std::cmp::Reverse(calls.len()));
        let mut needs = Needs { of_vertex: vec![0; graph.vertices.len()], met_by: vec![0; graph.vertices.len()] };
        for (bit, (firsts, calls)) in (0..NeedSet::BITS).zip(parts) {
            firsts.iter().for_each(|first| needs.met_by[*first as usize] |= 1 << bit);
            calls.iter().for_each(|call| needs.of_vertex[*call] |= 1 << bit);
        }
        needs
    }
}

/// Equal for parts that start alike.
fn likeness<'r>(rules: &'r Rules, graph: &Graph, firsts: &[NodeId]) -> Vec<(Symbol, Vec<&'r str>)> {
    let of_vertex = |id: &NodeId| {
        let vertex = &graph.vertices[*id as usize];
        match vertex.symbol {
            // Where it starts depends on what follows it, so it is like no other.
            Symbol::Not(_) | Symbol::Before(_) => (Symbol::Not(*id), Vec::new()),
            symbol => (symbol, vertex.words.iter().map(|word| rules.text(*word)).collect()),
        }
    };
    firsts.iter().map(of_vertex).collect()
}
