//! A limit as one sentence states it, with what later sentences add.

use super::scene::Region;
use super::selector::Selection;
use super::statement::Change;
use crate::extract::reader::Why;
use crate::pack::measure::Operand;
use crate::pack::{Cure, CureFrom, Limit, Source};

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
