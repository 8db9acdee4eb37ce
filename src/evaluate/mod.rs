//! Judges a portfolio against a pack, in exact decimals.

mod day;
mod each;
mod evaluator;
mod exact;
mod missing;
mod ratio;
mod reading;
mod rows;
mod select;
mod tally;
mod verdict;

pub(crate) use evaluator::Evaluator;
pub use missing::{Missing, Problem};
pub use verdict::{Breach, Evaluation, Note, Position, Room, RuleKind, Side, Status, Totals, Value, Verdict};

use crate::Pack;
use crate::calendar::Calendar;
pub use crate::portfolio::Portfolio;

/// Judges every limit, threshold and prohibition on holdings, counting days on the built-in calendar.
pub fn evaluate(pack: &Pack, portfolio: &Portfolio) -> Evaluation {
    Evaluator::new(pack, Calendar::built_in()).run(portfolio)
}
