//! A linked grammar, whose rules are found by name.

use std::sync::OnceLock;

use regex::{RegexSet, RegexSetBuilder};
use rustc_hash::FxHashMap;

use super::Rule;
use super::link::tables::{RoutineId, Tables};

#[derive(Debug)]
pub(super) struct Program {
    pub tables: Tables,
    rules: FxHashMap<String, RoutineId>,
    topics: OnceLock<RegexSet>,
}

impl Program {
    pub fn new(tables: Tables) -> Self {
        let rules = tables.names.iter().map(|name| tables.text(*name).to_owned()).zip(0..).collect();
        Program { tables, rules, topics: OnceLock::new() }
    }

    /// A pattern for each of [`Rule::TOPICS`]. One whose rule needs no word matches every text.
    pub fn topics(&self) -> &RegexSet {
        let pattern = |topic: Rule| {
            self.tables.triggers(self.find(topic.name())).map(regex::escape).collect::<Vec<_>>().join("|")
        };
        self.topics.get_or_init(|| {
            let patterns = RegexSetBuilder::new(Rule::TOPICS.map(pattern)).size_limit(usize::MAX).build();
            patterns.expect("the patterns are escaped words")
        })
    }

    /// Names come from the code. To match nothing for one that is unknown would be a silent miss.
    pub fn find(&self, rule: &str) -> RoutineId {
        *self.rules.get(rule).unwrap_or_else(|| panic!("`{rule}` is not among the grammar's entries"))
    }
}
