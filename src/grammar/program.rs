//! A linked grammar, with what is worked out from its tables as texts call for it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::link::tables::{RoutineId, Tables};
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
        self.openings[rule as usize].get_or_init(|| Box::new(Openings::of(&self.tables, rule)))
    }
}
