//! A linked grammar, with what is worked out from its tables as texts call for it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::link::tables::{NodeId, RoutineId, Tables, Window};
use super::openings::Openings;
use super::starts::Starts;

#[derive(Debug)]
pub(super) struct Program {
    pub tables: Tables,
    pub starts: Starts,
    rules: FxHashMap<String, RoutineId>,
    /// For each rule, once it has been searched for.
    openings: Vec<OnceLock<Box<Openings>>>,
}

impl Program {
    pub fn new(tables: Tables) -> Self {
        Program {
            starts: Starts::new(&tables),
            rules: tables.names.iter().map(|name| tables.text(*name).to_owned()).zip(0..).collect(),
            openings: tables.names.iter().map(|_| OnceLock::new()).collect(),
            tables,
        }
    }

    /// Names come from the code. To match nothing for one that is unknown would be a silent miss.
    pub fn find(&self, rule: &str) -> RoutineId {
        *self.rules.get(rule).unwrap_or_else(|| panic!("`{rule}` is not among the grammar's entries"))
    }

    pub fn openings(&self, rule: RoutineId) -> &Openings {
        self.openings[rule as usize].get_or_init(|| Box::new(Openings::of(self, rule)))
    }

    /// The nodes that may follow one.
    pub fn after(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let node = &self.tables.nodes[node as usize];
        let more = &self.tables.windows[node.more as usize..][..node.more_count.into()];
        let windows = std::iter::once(Window { byte: node.byte, nodes: node.next }).chain(more.iter().copied());
        windows.flat_map(|Window { byte, nodes }| {
            let remaining = std::iter::successors(Some(nodes), |nodes| Some(nodes & nodes.wrapping_sub(1)));
            remaining.take_while(|nodes| *nodes != 0).map(move |nodes| byte * 8 + nodes.trailing_zeros())
        })
    }

    pub fn words(&self, node: NodeId) -> impl Iterator<Item = &str> {
        let tables = &self.tables;
        tables.details[node as usize].words.of(&tables.spellings).iter().map(|word| tables.text(*word))
    }
}
