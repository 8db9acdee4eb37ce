//! A linked grammar, whose rules are found by name.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::link::tables::{RoutineId, Tables};
use super::topics::{Scanner, Topics};

#[derive(Debug)]
pub(super) struct Program {
    pub tables: Tables,
    rules: FxHashMap<String, RoutineId>,
    topics: OnceLock<Scanner>,
}

impl Program {
    pub fn new(tables: Tables) -> Self {
        let rules = tables.names.iter().map(|name| tables.text(*name).to_owned()).zip(0..).collect();
        Program { tables, rules, topics: OnceLock::new() }
    }

    pub fn topics(&self, text: &str) -> Topics {
        self.topics.get_or_init(|| Scanner::new(|topic| self.tables.triggers(self.find(topic.name())))).scan(text)
    }

    /// Names come from the code. To match nothing for one that is unknown would be a silent miss.
    pub fn find(&self, rule: &str) -> RoutineId {
        *self.rules.get(rule).unwrap_or_else(|| panic!("`{rule}` is not among the grammar's entries"))
    }
}
