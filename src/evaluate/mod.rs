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
#[cfg(feature = "cli")]
pub(crate) mod preview;
mod ratio;
mod reading;
mod rows;
mod select;
mod tally;
#[cfg(feature = "cli")]
pub(crate) mod track;
mod verdict;
#[cfg(feature = "cli")]
pub(crate) mod wants;
pub(crate) mod words;

pub(crate) use evaluator::Evaluator;
pub use missing::{Missing, Problem};
pub use verdict::{Breach, Evaluation, Note, Position, Room, RuleKind, Side, Status, Totals, Value, Verdict};

use crate::Pack;
use crate::calendar::Calendar;
pub use crate::portfolio::{Portfolio, PortfolioBuilder};

/// Judges every limit, threshold and prohibition on holdings, counting days on the built-in calendar.
pub fn evaluate(pack: &Pack, portfolio: &Portfolio) -> Evaluation {
    evaluate_with(pack, portfolio, Calendar::built_in())
}

/// As [`evaluate`], counting days on a calendar of your own.
///
/// ```
/// use tuoguan::calendar::{Calendar, Day};
/// use tuoguan::evaluate::{Portfolio, evaluate_with};
///
/// let pack = tuoguan::Pack::open("docs/examples/portfolios/pack.yaml")?;
/// let portfolio = Portfolio::open("docs/examples/portfolios/portfolio.yaml")?;
/// let mut calendar = Calendar::builtin();
/// calendar.set_days([("2026-07-01".parse()?, Day::REST)]);
///
/// // Ten trading days from 30 June would otherwise end on 14 July.
/// let evaluation = evaluate_with(&pack, &portfolio, &calendar);
/// assert_eq!(evaluation.results[0].cure_by, Some("2026-07-15".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn evaluate_with(pack: &Pack, portfolio: &Portfolio, calendar: &Calendar) -> Evaluation {
    Evaluator::new(pack, calendar).run(portfolio)
}
