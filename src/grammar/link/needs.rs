//! What must still come in a text for a call to be worth making.
//!
//! A *need* is a part of a sequence, known by what it can start with. Sets have a bit for each, after those of the nodes.

use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::rules::Rules;
use super::tables::{MOST_NEEDS, NONE, NeedSet, NodeId, Row, Symbol, Tables, union};

pub struct Needs {
    /// The vertices that each need can start with.
    pub firsts: Vec<Vec<NodeId>>,
    /// The first is empty.
    pub sets: Vec<NeedSet>,
    /// For each vertex, an index into `sets`.
    pub of_vertex: Vec<u16>,
}

impl Needs {
    /// A part that can start with a vertex of `anywhere` rules nothing out, and is no need.
    pub fn of(rules: &Rules, graph: &Graph, anywhere: &[bool]) -> Needs {
        let mut needs = Needs { firsts: Vec::new(), sets: vec![[0; _]], of_vertex: Vec::new() };
        let mut numbers: FxHashMap<Vec<(Symbol, Vec<&str>)>, usize> = FxHashMap::default();
        let mut sets = FxHashMap::from_iter([(needs.sets[0], 0)]);
        for vertex in &graph.vertices {
            let mut set: NeedSet = [0; _];
            for firsts in vertex.needs.iter().map(|part| &graph.parts[*part]) {
                if firsts.iter().any(|first| anywhere[*first as usize]) {
                    continue;
                }
                let number = *numbers.entry(likeness(rules, graph, firsts)).or_insert_with(|| {
                    needs.firsts.push(firsts.clone());
                    needs.firsts.len() - 1
                });
                if number < MOST_NEEDS {
                    set[number / 8] |= 1 << (number % 8);
                }
            }
            needs.of_vertex.push(*sets.entry(set).or_insert_with(|| {
                needs.sets.push(set);
                u16::try_from(needs.sets.len() - 1).unwrap_or(0)
            }));
        }
        needs.firsts.truncate(MOST_NEEDS);
        needs
    }
}

/// Fills in [`Tables::meets`]. The words are in order, so each comes after its beginnings.
pub fn note_what_words_meet(tables: &mut Tables, words: &[&str]) {
    let mut by_routine = vec![None; tables.routines.len()];
    let (mut beginnings, mut numbers) = (Vec::<(&str, NeedSet)>::new(), FxHashMap::default());
    for (number, word) in words.iter().enumerate() {
        beginnings.retain(|(beginning, _)| word.starts_with(beginning));
        let own = met_by(tables, tables.uses[number], &mut by_routine);
        let met = beginnings.last().map_or(own, |(_, earlier)| union(&own, earlier));
        beginnings.push((word, met));
        let index = *numbers.entry(met).or_insert_with(|| {
            tables.needs.to_mut().push(met);
            tables.needs.len() as u32 - 1
        });
        tables.meets.to_mut().push(index);
    }
}

/// The needs among a list of bits, and those that the routines which they open can start.
fn met_by(tables: &Tables, list: Row, by_routine: &mut [Option<NeedSet>]) -> NeedSet {
    let mut met: NeedSet = [0; _];
    for bit in list.of(&tables.lists).iter().map(|bit| *bit as usize) {
        let routine = tables.opens[bit] as usize;
        if let Some(need) = bit.checked_sub(tables.opens.len() - MOST_NEEDS) {
            met[need / 8] |= 1 << (need % 8);
        } else if tables.opens[bit] != NONE && tables.nodes[bit].symbol != Symbol::Entry {
            let above =
                by_routine[routine].unwrap_or_else(|| met_by(tables, tables.routines[routine].callers, by_routine));
            met = union(&met, by_routine[routine].insert(above));
        }
    }
    met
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
