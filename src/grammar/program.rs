//! A linked grammar, whose rules are found by name.

use rustc_hash::FxHashMap;

use super::link::tables::{RoutineId, Tables};

#[derive(Debug)]
pub(super) struct Program {
    pub tables: Tables,
    rules: FxHashMap<String, RoutineId>,
}

impl Program {
    pub fn new(tables: Tables) -> Self {
        Program { rules: tables.names.iter().map(|name| tables.text(*name).to_owned()).zip(0..).collect(), tables }
    }

    /// Names come from the code. To match nothing for one that is unknown would be a silent miss.
    pub fn find(&self, rule: &str) -> RoutineId {
        *self.rules.get(rule).unwrap_or_else(|| panic!("`{rule}` is not among the grammar's entries"))
    }
}
