//! Judges a portfolio against a pack, in exact decimals.
//!
//! ```
//! use tuoguan::Pack;
//! use tuoguan::evaluate::{Portfolio, Status, evaluate};
//!
//! let pack = Pack::open("docs/examples/portfolios/pack.yaml")?;
//! let portfolio = Portfolio::open("docs/examples/portfolios/portfolio.yaml")?;
//! let evaluation = evaluate(&pack, &portfolio);
//!
//! let breach = evaluation.with_status(Status::Breach).next().unwrap();
//! assert_eq!(breach.rule, "single-issuer");
//! assert_eq!(breach.value.unwrap().to_string(), "10.2400%");
//! assert_eq!(breach.cure_by.unwrap().to_string(), "2026-07-14");
//! # Ok::<(), tuoguan::Error>(())
//! ```

mod day;
mod each;
mod evaluator;
mod exact;
mod facts;
mod left_out;
mod missing;
pub(crate) mod preview;
mod ratio;
mod reading;
mod rows;
mod select;
mod tally;
pub(crate) mod track;
mod verdict;
pub(crate) mod wants;
pub(crate) mod words;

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
