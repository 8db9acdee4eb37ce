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
    /// Among them is a rule with a figure that is not in its quote, until it has a reason.
    pub unreviewed: usize,
    /// Decided once, and changed since.
    pub stale: usize,
    /// Decisions whose clause is gone, and that nobody has yet withdrawn.
    pub lapsed: usize,
    /// Of the reviewed, those that still need the second reviewer whom the archive asks for.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub unchecked: usize,
    /// Of the reviewed, those that a precedent settled.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub by_precedent: usize,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

impl Progress {
    /// Where one signature is enough.
    pub fn of(pack: &Pack) -> Self {
        let lapsed = pack.warnings.iter().filter(|warning| warning.code == LAPSED).count();
        let mut progress = Progress { lapsed, ..Progress::default() };
        for review in Item::reviews(pack).chain(pack.fund.review.as_ref().map(Some)) {
            match review {
                Some(review) if review.state == ReviewState::Stale => progress.stale += 1,
                Some(review) if review.is_settled() => {
                    progress.reviewed += 1;
                    progress.by_precedent += usize::from(!review.precedent.is_empty());
                }
                _ => progress.unreviewed += 1,
            }
        }
        progress
    }

    pub fn new(pack: &Pack, needs_second_reviewer: bool) -> Self {
        let reviews = Item::reviews(pack).flatten().chain(&pack.fund.review);
        let unchecked =
            reviews.filter(|review| needs_second_reviewer && review.is_settled() && review.checked_by.is_empty());
        Progress { unchecked: unchecked.count(), ..Progress::of(pack) }
    }

    /// Every rule and open clause.
    pub fn items(self) -> usize {
        self.reviewed + self.unreviewed + self.stale
    }

    /// All that still needs a person.
    pub fn outstanding(self) -> usize {
        self.unreviewed + self.stale + self.lapsed + self.unchecked
    }
}
