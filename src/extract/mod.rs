//! An outline to a pack.

mod ledger;

pub(crate) use ledger::{Entry, EntryKind, Fate};

use crate::Result;
use crate::grammar::Grammar;
use crate::outline::Outline;
use crate::pack::Pack;

/// A pack, and what became of each figure in its document.
#[derive(Debug)]
pub(crate) struct Extraction {
    pub pack: Pack,
    pub ledger: Vec<Entry>,
}

/// Fails where the text is no fund document.
pub(crate) fn extract(_outline: &Outline, _grammar: &Grammar) -> Result<Extraction> {
    todo!()
}
