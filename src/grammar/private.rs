//! The grammar for private funds and asset-management plans. Their words would misread a public fund's documents.

use std::sync::Arc;

use super::program::Program;
use super::{Grammar, Rule, link};
use crate::Result;
use crate::pack::measure::Group;

impl Grammar {
    pub(crate) fn for_private_funds(&self) -> Result<&Grammar> {
        if let Some(linked) = self.private.get() {
            return Ok(linked);
        }
        let mut rules = self.rules.as_deref().cloned().map_or_else(link::built_in, Ok)?;
        for (name, text) in link::PRIVATE_FILES {
            rules.lay_over(|rules| link::read(name, text, rules, |_, _| Ok(())))?;
        }
        let program = Some(Arc::new(Program::new(link::link(&rules, Rule::names())?)));
        let mut readings = self.readings.clone();
        // No public fund may trade commodity futures.
        readings.entry(Group::Future).or_insert("index_future or bond_future or commodity_future".parse()?);
        let (rules, private) = (Some(Arc::new(rules)), Arc::default());
        let linked = Grammar { program, readings, rules, is_private: true, private, ..self.clone() };
        Ok(self.private.get_or_init(|| linked))
    }
}
