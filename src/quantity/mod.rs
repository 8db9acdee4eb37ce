//! Exact figures: percentages, periods, ratings, amounts and times of day.
//!
//! Each parses from, and displays as, its spelling in a pack.
//!
//! ```
//! use tuoguan::quantity::{Bound, Period};
//!
//! assert_eq!("1.50%".parse::<Bound>()?.to_string(), "1.5%");
//! assert_eq!("10 trading days".parse::<Period>()?.count, 10);
//! # Ok::<(), tuoguan::Error>(())
//! ```

pub(crate) mod chinese;
mod rating;
mod time;

use std::fmt;
use std::str::FromStr;

use rust_decimal::Decimal;

pub use rating::Rating;
pub use time::{Clock, Period, Unit};

use crate::Error;
use crate::common::vocabulary::as_string;

/// No real figure comes near this, and products of two such figures still fit a decimal.
const LARGEST: i64 = 1_000_000_000_000_000;

fn expected(text: &str, english: &str, chinese: &str) -> Error {
    Error::new(format!("`{text}` is not {english}")).in_chinese(format!("“{text}”不是{chinese}"))
}

fn decimal(text: &str) -> Option<Decimal> {
    Decimal::from_str_exact(text.trim()).ok().filter(|number| number.abs() <= Decimal::from(LARGEST))
}

/// A percentage, such as `0.25%`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Percent(Decimal);

impl Percent {
    pub(crate) fn new(points: Decimal) -> Self {
        Percent(points.normalize())
    }

    /// The figure before the sign: 10 for 10%.
    pub fn points(self) -> Decimal {
        self.0
    }
}

impl fmt::Display for Percent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}%", self.0)
    }
}

impl FromStr for Percent {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let points = text.trim().strip_suffix('%').and_then(decimal);
        points.map(Percent::new).ok_or_else(|| expected(text, "a percentage such as `10%`", "百分比（如 10%）"))
    }
}

as_string!(Percent, "A percentage, such as 0.25%");

/// One end of a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Bound {
    /// A share of the limit's base: `10%`.
    Percent(Percent),
    /// A credit rating: `AA-`.
    Rating(Rating),
    /// A length of time: `120 days`.
    Period(Period),
    /// An amount in yuan: `100000000 CNY`.
    Amount(Decimal),
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Bound::Percent(percent) => percent.fmt(f),
            Bound::Rating(rating) => rating.fmt(f),
            Bound::Period(period) => period.fmt(f),
            Bound::Amount(yuan) => write!(f, "{} CNY", yuan.normalize()),
        }
    }
}

impl FromStr for Bound {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        (text.parse().map(Bound::Percent).ok())
            .or_else(|| text.parse().map(Bound::Rating).ok())
            .or_else(|| text.parse().map(Bound::Period).ok())
            .or_else(|| text.trim().strip_suffix("CNY").and_then(decimal).map(Bound::Amount))
            .ok_or_else(|| {
                expected(
                    text,
                    "a bound such as `10%`, `AA-`, `120 days` or `100000000 CNY`",
                    "比例、评级、期限或金额（如 10%、AA-、120 days、100000000 CNY）",
                )
            })
    }
}

as_string!(Bound, "A percentage, rating, period or amount: 10%, AA-, 120 days, 100000000 CNY");
