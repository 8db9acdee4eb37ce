//! Rules as one sentence states them, with what later sentences add.

use super::scene::Region;
use super::selector::Selection;
use super::statement::Change;
use crate::extract::reader::Why;
use crate::pack::measure::{Class, Operand};
use crate::pack::{Cure, CureFrom, Limit, Prohibition, Source};

/// What one sentence says of a limit's cure period. Of several, the highest rank holds.
#[derive(Clone, Debug)]
pub(super) struct Remedy {
    pub rank: usize,
    /// Absent for "within a reasonable time".
    pub cure: Option<Cure>,
    pub from: Option<CureFrom>,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub(super) struct Draft {
    pub limit: Limit,
    pub sentence: usize,
    pub paragraph: usize,
    pub is_listed: bool,
    /// It stands in a list of what may not be held.
    pub is_ban: bool,
    pub region: Option<Region>,
    pub while_holding: Option<Selection>,
    /// Kept apart until restated limits are merged: a restatement may leave an exception out.
    pub changes: Vec<Change>,
    pub remedy: Option<Remedy>,
    /// An exception to it was not understood.
    pub doubt: Option<Why>,
}

impl Draft {
    pub fn selections(&self) -> impl Iterator<Item = &Selection> {
        self.limit
            .measure
            .operands()
            .filter_map(|operand| if let Operand::Call(_, held) = operand { Some(held) } else { None })
    }

    pub fn offer(&mut self, remedy: Option<Remedy>) {
        if remedy.as_ref().map(|new| new.rank) > self.remedy.as_ref().map(|known| known.rank) {
            self.remedy = remedy;
        }
    }
}

/// A ban, and the sentence that states it.
pub(super) struct Ban {
    pub prohibition: Prohibition,
    pub sentence: usize,
}

/// The investment scope, as far as it has been read.
#[derive(Default)]
pub(super) struct Scope {
    pub classes: Vec<Class>,
    pub mentions: usize,
    pub names_hk_connect: bool,
    pub sources: Vec<Source>,
    /// The paragraphs that state it, once the first is found.
    pub paragraphs: Option<std::ops::Range<usize>>,
}
