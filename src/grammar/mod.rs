//! The grammar: rules and words, as data.

use std::path::Path;

use crate::Result;

/// The rules and words that clauses are read with.
#[derive(Debug)]
pub struct Grammar {}

impl Grammar {
    /// The built-in grammar.
    pub fn builtin() -> Grammar {
        Grammar {}
    }

    /// The built-in grammar, extended by the files in each folder.
    pub fn extended(_folders: &[impl AsRef<Path>]) -> Result<Grammar> {
        todo!()
    }

    /// Changes whenever a rule, a word or a reading does.
    pub(crate) fn fingerprint(&self) -> String {
        todo!()
    }
}
