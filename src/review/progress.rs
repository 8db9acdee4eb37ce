//! How much of a pack is signed off.

use serde::{Deserialize, Serialize};

use super::Item;
use crate::pack::{Pack, ReviewState};

/// The code of the warning for a decision whose clause is gone.
pub(crate) const LAPSED: &str = "lapsed_decision";

/// Counts of a pack's rules and open clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Progress {
    pub reviewed: usize,
    pub unreviewed: usize,
    /// Decided once, and changed since.
    pub stale: usize,
    /// Decisions whose clause is gone, and that nobody has yet withdrawn.
    pub lapsed: usize,
}

impl Progress {
    pub fn of(pack: &Pack) -> Self {
        let lapsed = pack.warnings.iter().filter(|warning| warning.code == LAPSED).count();
        let mut progress = Progress { lapsed, ..Progress::default() };
        for review in Item::reviews(pack) {
            match review.map(|review| review.state) {
                None => progress.unreviewed += 1,
                Some(ReviewState::Stale) => progress.stale += 1,
                Some(_) => progress.reviewed += 1,
            }
        }
        progress
    }

    /// Every rule and open clause.
    pub fn items(self) -> usize {
        self.reviewed + self.unreviewed + self.stale
    }

    /// All that still needs a person.
    pub fn outstanding(self) -> usize {
        self.unreviewed + self.stale + self.lapsed
    }
}
