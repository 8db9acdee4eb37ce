//! Credit ratings.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::expected;
use crate::Error;
use crate::common::vocabulary::as_string;

/// Best first.
const LONG_TERM: &[&str] = &[
    "AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB+", "BB", "BB-", "B+", "B", "B-", "CCC",
    "CC", "C", "D",
];
const SHORT_TERM: &[&str] = &["A-1", "A-2", "A-3"];

/// A credit rating. The better one is the greater; long and short-term ratings do not compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rating {
    short_term: bool,
    notch: usize,
}

impl Rating {
    fn scale(self) -> &'static [&'static str] {
        if self.short_term { SHORT_TERM } else { LONG_TERM }
    }

    /// The next rating down the same scale.
    pub(crate) fn worse(self) -> Option<Self> {
        (self.notch + 1 < self.scale().len()).then_some(Rating { notch: self.notch + 1, ..self })
    }

    /// The next rating up the same scale.
    pub(crate) fn better(self) -> Option<Self> {
        Some(Rating { notch: self.notch.checked_sub(1)?, ..self })
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let on = |short_term, scale: &[&str]| {
            Some(Rating { short_term, notch: scale.iter().position(|known| *known == name)? })
        };
        on(false, LONG_TERM).or_else(|| on(true, SHORT_TERM))
    }
}

impl PartialOrd for Rating {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.short_term == other.short_term).then(|| other.notch.cmp(&self.notch))
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.scale()[self.notch])
    }
}

impl FromStr for Rating {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Rating::named(text.trim())
            .ok_or_else(|| expected(text, "a rating such as `AA+` or `A-1`", "信用评级（如 AA+、A-1）"))
    }
}

as_string!(Rating, "A credit rating, such as AA+ or A-1");
