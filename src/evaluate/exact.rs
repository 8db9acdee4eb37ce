//! Sums that may be partly unknown, and comparisons that never round.

use std::cmp::Ordering;

use rust_decimal::{Decimal, RoundingStrategy};

/// A sum, and how far missing data could move it. `None` is without end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Sum {
    pub known: Decimal,
    less: Option<Decimal>,
    more: Option<Decimal>,
}

impl Default for Sum {
    fn default() -> Self {
        Sum::exactly(Decimal::ZERO)
    }
}

impl Sum {
    /// A figure of which only the sign is known.
    pub const NOT_NEGATIVE: Sum = Sum { known: Decimal::ZERO, less: Some(Decimal::ZERO), more: None };
    pub const ANYTHING: Sum = Sum { known: Decimal::ZERO, less: None, more: None };

    pub const fn exactly(known: Decimal) -> Self {
        Sum { known, less: Some(Decimal::ZERO), more: Some(Decimal::ZERO) }
    }

    pub fn between(low: Decimal, high: Decimal) -> Self {
        Sum { more: high.checked_sub(low), ..Sum::exactly(low) }
    }

    pub fn is_exact(self) -> bool {
        [self.less, self.more].iter().all(|slack| slack.is_some_and(|slack| slack.is_zero()))
    }

    pub fn low(self) -> Option<Decimal> {
        self.known.checked_sub(self.less?)
    }

    pub fn high(self) -> Option<Decimal> {
        self.known.checked_add(self.more?)
    }

    /// This sum, or nothing: the part of a row that may not count.
    pub fn or_zero(self) -> Self {
        let (less, more) = (self.low().map(|low| -low.min(Decimal::ZERO)), self.high());
        Sum { known: Decimal::ZERO, less, more: more.map(|high| high.max(Decimal::ZERO)) }
    }

    pub fn negated_if(self, negative: bool) -> Self {
        if negative { Sum { known: -self.known, less: self.more, more: self.less } } else { self }
    }

    pub fn add(&mut self, other: Sum) {
        let Some(known) = self.known.checked_add(other.known) else {
            *self = Sum::ANYTHING;
            return;
        };
        self.known = known;
        if !other.is_exact() {
            let slack = |mine: Option<Decimal>, theirs: Option<Decimal>| mine?.checked_add(theirs?);
            (self.less, self.more) = (slack(self.less, other.less), slack(self.more, other.more));
        }
    }
}

/// One figure over another, which may be zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Fraction {
    pub top: Decimal,
    pub bottom: Decimal,
}

impl Fraction {
    pub fn new(top: impl Into<Decimal>, bottom: impl Into<Decimal>) -> Self {
        Fraction { top: top.into(), bottom: bottom.into() }
    }

    /// By cross-multiplying in integers. `None` where the products do not fit.
    pub fn compare(self, other: Fraction) -> Option<Ordering> {
        let product = |a: Decimal, b: Decimal| Some((a.mantissa().checked_mul(b.mantissa())?, a.scale() + b.scale()));
        let (left, right) = (product(self.top, other.bottom)?, product(other.top, self.bottom)?);
        let scale = left.1.max(right.1);
        let aligned = |(digits, own): (i128, u32)| digits.checked_mul(10_i128.checked_pow(scale - own)?);
        Some(aligned(left)?.cmp(&aligned(right)?))
    }

    /// To 28 digits: for showing and ranking, never for a verdict.
    pub fn quotient(self) -> Option<Decimal> {
        self.top.checked_div(self.bottom)
    }
}

/// Rounded half up, and padded with zeros, to so many places.
pub(super) fn to_places(number: Decimal, places: u32) -> Decimal {
    let mut rounded = number.round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero).normalize();
    rounded.rescale(places);
    rounded
}

/// An amount with at least two places, and every digit that it has.
pub(super) fn yuan(amount: Decimal) -> Decimal {
    to_places(amount, amount.normalize().scale().max(2))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Decimal {
        text.parse().unwrap()
    }

    #[test]
    fn fractions_that_agree_to_28_digits_are_told_apart() {
        let third = Fraction::new(1, 3);
        let nearly = Fraction::new(number("0.3333333333333333333333333333"), 1);
        assert_eq!(third.quotient(), nearly.quotient());
        assert_eq!(third.compare(nearly), Some(Ordering::Greater));
        assert_eq!(Fraction::new(Decimal::MAX, 1).compare(Fraction::new(1, Decimal::MAX)), None);
    }

    #[test]
    fn a_doubtful_part_widens_a_sum_on_its_own_side() {
        let mut sum = Sum::exactly(number("10"));
        sum.add(Sum::exactly(number("3")).or_zero());
        sum.add(Sum::exactly(number("4")).negated_if(true).or_zero());
        assert_eq!((sum.low(), sum.known, sum.high()), (Some(number("6")), number("10"), Some(number("13"))));
        sum.add(Sum::NOT_NEGATIVE.negated_if(true));
        assert_eq!((sum.low(), sum.high()), (None, Some(number("13"))));
    }

    #[test]
    fn a_sum_that_overflows_is_unknown() {
        let mut sum = Sum::exactly(Decimal::MAX);
        sum.add(Sum::exactly(Decimal::MAX));
        assert_eq!((sum.low(), sum.high()), (None, None));
    }
}
