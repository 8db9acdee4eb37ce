//! The order of periods and bounds.

use std::cmp::Ordering;

use crate::quantity::{Bound, Period, Unit};

/// Which period is the longer. Periods in different units compare only where no calendar could change the answer.
pub(crate) fn compare_periods(one: Period, other: Period) -> Option<Ordering> {
    let exact = |period: Period| match period.unit {
        Unit::Year => (Unit::Month, u32::from(period.count) * 12),
        Unit::Hour => (Unit::Minute, u32::from(period.count) * 60),
        unit => (unit, u32::from(period.count)),
    };
    let ((unit, count), (other_unit, other_count)) = (exact(one), exact(other));
    if unit == other_unit {
        return Some(count.cmp(&other_count));
    }
    let ((least, most), (other_least, other_most)) = (minutes(one), minutes(other));
    (most < other_least).then_some(Ordering::Less).or((least > other_most).then_some(Ordering::Greater))
}

/// The least and the most minutes that a period takes, long holidays aside.
fn minutes(period: Period) -> (u64, u64) {
    const DAY: u64 = 24 * 60;
    let (least, most) = match period.unit {
        Unit::Minute => (1, 1),
        Unit::Hour => (60, 60),
        Unit::WorkingHour => (60, DAY),
        Unit::WorkingMinute => (1, DAY),
        Unit::Day => (DAY, DAY),
        Unit::WorkingDay | Unit::TradingDay => (DAY * 6 / 5, DAY * 3 / 2),
        Unit::Month => (28 * DAY, 31 * DAY),
        Unit::Year => (365 * DAY, 366 * DAY),
    };
    (least * u64::from(period.count), most * u64::from(period.count))
}

/// Which bound is the higher; a better rating is higher.
pub(crate) fn compare_bounds(one: Bound, other: Bound) -> Option<Ordering> {
    match (one, other) {
        (Bound::Percent(one), Bound::Percent(other)) => one.points().partial_cmp(&other.points()),
        (Bound::Rating(one), Bound::Rating(other)) => one.partial_cmp(&other),
        (Bound::Period(one), Bound::Period(other)) => compare_periods(one, other),
        (Bound::Amount(one), Bound::Amount(other)) => one.partial_cmp(&other),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn periods_in_different_units_compare_only_when_it_is_certain() {
        for (one, other, order) in [
            ("1 year", "12 months", Some(Ordering::Equal)),
            ("90 minutes", "2 hours", Some(Ordering::Less)),
            ("3 months", "10 trading days", Some(Ordering::Greater)),
            ("30 working days", "10 trading days", Some(Ordering::Greater)),
            ("10 working days", "10 trading days", None),
            ("2 hours", "2 working hours", None),
        ] {
            assert_eq!(compare_periods(one.parse().unwrap(), other.parse().unwrap()), order, "{one} against {other}");
        }
    }
}
