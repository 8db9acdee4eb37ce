//! Working days and trading days, and periods counted in them.
//!
//! ```
//! use tuoguan::calendar::{Calendar, Day};
//!
//! let date = |text: &str| text.parse().unwrap();
//! let mut calendar = Calendar::builtin();
//!
//! // The exchanges stay closed for National Day, and on the Saturday that is worked in its place.
//! assert_eq!(calendar.after(date("2024-09-30"), "1 trading day".parse()?), Some(date("2024-10-08")));
//! assert_eq!(calendar.day(date("2024-10-12")), Some(Day::WORKING));
//!
//! calendar.set_days([(date("2024-10-08"), Day::REST)]);
//! assert_eq!(calendar.after(date("2024-09-30"), "1 trading day".parse()?), Some(date("2024-10-09")));
//! assert_eq!(calendar.day(date("1999-01-04")), None);
//! # Ok::<(), tuoguan::Error>(())
//! ```

mod compact;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use jiff::civil::{Date, Weekday};
use jiff::{Span, ToSpan};

use crate::pack::WorkingDay;
use crate::quantity::{Period, Unit};

static BUILT_IN: LazyLock<Calendar> =
    LazyLock::new(|| compact::parse(include_str!("days.txt")).expect("the built-in calendar is tested"));

/// Mainland China's working days and trading days. Outside its years a day is unknown, never Monday to Friday.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Calendar {
    years: BTreeMap<i16, Year>,
    /// Whether a period of working days is counted in trading days, as nearly every fund defines it.
    works_when_trading: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Year {
    provisional: bool,
    /// The days that do not follow Monday to Friday.
    exceptions: BTreeMap<Date, Day>,
}

/// What kind of day a date is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Day {
    /// Whether offices work.
    pub working: bool,
    /// Whether the Shanghai and Shenzhen exchanges are open.
    pub trading: bool,
}

impl Day {
    /// An ordinary weekday.
    pub const TRADING: Day = Day { working: true, trading: true };
    /// A day that is worked while the exchanges are closed.
    pub const WORKING: Day = Day { working: true, trading: false };
    /// A weekend or a holiday.
    pub const REST: Day = Day { working: false, trading: false };
}

/// A date or a number of days that was counted on the calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counted<T = Date> {
    pub value: T,
    /// The count crossed a provisional year.
    pub provisional: bool,
}

impl Default for Calendar {
    fn default() -> Self {
        Calendar::built_in().clone()
    }
}

impl Calendar {
    /// The built-in calendar.
    pub fn builtin() -> Self {
        Calendar::default()
    }

    pub(crate) fn built_in() -> &'static Self {
        &BUILT_IN
    }

    /// The built-in days, with a working day as a pack means it.
    pub(crate) fn built_in_counting(working_day: WorkingDay) -> &'static Self {
        static BY_TRADING: LazyLock<Calendar> = LazyLock::new(|| BUILT_IN.counting(WorkingDay::Trading));
        if working_day == WorkingDay::Trading { &BY_TRADING } else { &BUILT_IN }
    }

    /// The same days, with a working day as a pack means it.
    pub(crate) fn counting(&self, working_day: WorkingDay) -> Calendar {
        Calendar { works_when_trading: working_day == WorkingDay::Trading, ..self.clone() }
    }

    /// Adds or corrects days. In a year that is added, a day that is not given is a trading day from Monday to Friday.
    ///
    /// A provisional or new year is settled by one call that gives its days of rest for both the Spring Festival and
    /// National Day. Until then it is [provisional](Calendar::is_provisional).
    pub fn set_days(&mut self, days: impl IntoIterator<Item = (Date, Day)>) {
        let days = Vec::from_iter(BTreeMap::from_iter(days));
        for days in days.chunk_by(|(one, _), (next, _)| one.year() == next.year()) {
            let unknown = || Year { provisional: true, ..Year::default() };
            let year = self.years.entry(days[0].0.year()).or_insert_with(unknown);
            // Every year rests for the Spring Festival and for National Day.
            let rests_in =
                |months: &[i8]| days.iter().any(|(date, day)| !day.working && months.contains(&date.month()));
            if year.provisional && rests_in(&[1, 2]) && rests_in(&[10]) {
                *year = Year::default();
            }
            year.exceptions.extend(days.iter().copied());
        }
    }

    /// What kind of day a date is; `None` outside the calendar's years.
    pub fn day(&self, date: Date) -> Option<Day> {
        let weekday = !matches!(date.weekday(), Weekday::Saturday | Weekday::Sunday);
        let listed = self.years.get(&date.year())?.exceptions.get(&date);
        Some(listed.copied().unwrap_or(Day { working: weekday, trading: weekday }))
    }

    /// Whether the holidays of the date's year are only a forecast.
    pub fn is_provisional(&self, date: Date) -> bool {
        self.years.get(&date.year()).is_some_and(|year| year.provisional)
    }

    /// The day that lies `period` after `date`, which is itself not counted. A month that is too short ends on its
    /// last day. `None` where the count leaves the calendar's years, or the period is in hours or minutes.
    pub fn after(&self, date: Date, period: Period) -> Option<Date> {
        self.add(date, period).map(|end| end.value)
    }

    /// As [`Self::after`], and whether the count crossed a provisional year.
    pub(crate) fn add(&self, date: Date, period: Period) -> Option<Counted> {
        self.shift(date, period, 1)
    }

    /// As [`Self::add`], backwards.
    pub(crate) fn subtract(&self, date: Date, period: Period) -> Option<Counted> {
        self.shift(date, period, -1)
    }

    /// The last day for acting within `period` of `date`: an end on a rest day moves to the next working day
    /// (民法典 201 to 203).
    #[cfg(feature = "cli")]
    pub(crate) fn deadline(&self, date: Date, period: Period) -> Option<Counted> {
        let end = self.add(date, period)?;
        let moved = self.step(end.value.yesterday().ok()?, Period::new(1, Unit::WorkingDay), 1)?;
        Some(Counted { provisional: end.provisional || moved.provisional, ..moved })
    }

    /// The working or trading days after `from`, up to and including `to`; for any other unit, the calendar days.
    /// Negative where `to` is the earlier.
    pub(crate) fn days_between(&self, from: Date, to: Date, unit: Unit) -> Option<Counted<i32>> {
        if !matches!(unit, Unit::WorkingDay | Unit::TradingDay) {
            return Some(Counted { value: from.until(to).ok()?.get_days(), provisional: false });
        }
        let mut days = Counted { value: 0, provisional: false };
        for date in from.min(to).series(1.day()).skip(1).take_while(|date| *date <= from.max(to)) {
            days.value += i32::from(self.counts(date, unit)?) * if to < from { -1 } else { 1 };
            days.provisional |= self.is_provisional(date);
        }
        Some(days)
    }

    fn counts(&self, date: Date, unit: Unit) -> Option<bool> {
        self.day(date)
            .map(|day| if unit == Unit::TradingDay || self.works_when_trading { day.trading } else { day.working })
    }

    fn shift(&self, date: Date, period: Period, direction: i32) -> Option<Counted> {
        let count = i32::from(period.count) * direction;
        let span = match period.unit {
            Unit::WorkingDay | Unit::TradingDay => return self.step(date, period, direction),
            Unit::Day => Span::new().try_days(count),
            Unit::Month => Span::new().try_months(count),
            Unit::Year => Span::new().try_years(count),
            Unit::Minute | Unit::Hour | Unit::WorkingHour | Unit::WorkingMinute => return None,
        };
        Some(Counted { value: date.checked_add(span.ok()?).ok()?, provisional: false })
    }

    fn step(&self, mut date: Date, period: Period, direction: i32) -> Option<Counted> {
        let (mut left, mut provisional) = (period.count, false);
        while left > 0 {
            date = if direction > 0 { date.tomorrow() } else { date.yesterday() }.ok()?;
            left -= u16::from(self.counts(date, period.unit)?);
            provisional |= self.is_provisional(date);
        }
        Some(Counted { value: date, provisional })
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    fn add(from: Date, period: &str) -> Option<(Date, bool)> {
        Calendar::built_in().add(from, period.parse().unwrap()).map(|end| (end.value, end.provisional))
    }

    #[test]
    fn each_year_has_the_published_number_of_trading_days() {
        let trading_days = |year| {
            Calendar::built_in().days_between(date(year - 1, 12, 31), date(year, 12, 31), Unit::TradingDay).unwrap()
        };
        let counts: Vec<i32> = (2015..=2026).map(|year| trading_days(year).value).collect();
        assert_eq!(counts, [244, 244, 244, 243, 244, 243, 243, 242, 242, 242, 243, 242]);
    }

    #[test]
    fn working_days_and_trading_days_differ() {
        // Friday 2024-02-09 was worked with the exchanges closed, and Sunday the 18th was made up.
        assert_eq!(add(date(2024, 2, 8), "1 working day"), Some((date(2024, 2, 9), false)));
        assert_eq!(add(date(2024, 2, 8), "2 working days"), Some((date(2024, 2, 18), false)));
        assert_eq!(add(date(2024, 2, 8), "1 trading day"), Some((date(2024, 2, 19), false)));
        let back = Calendar::built_in().subtract(date(2024, 10, 8), "2 working days".parse().unwrap());
        assert_eq!(back.unwrap().value, date(2024, 9, 29));
    }

    #[test]
    fn a_short_month_ends_on_its_last_day() {
        assert_eq!(add(date(2023, 11, 30), "3 months"), Some((date(2024, 2, 29), false)));
        assert_eq!(add(date(2024, 2, 29), "21 years"), Some((date(2045, 2, 28), false)));
    }

    #[test]
    fn a_deadline_on_a_rest_day_moves_on() {
        let end = Calendar::built_in().deadline(date(2024, 7, 1), "3 months".parse().unwrap());
        assert_eq!(end.unwrap().value, date(2024, 10, 8));
    }

    #[test]
    fn a_provisional_year_is_marked_and_a_later_one_unknown() {
        assert_eq!(add(date(2026, 12, 30), "1 trading day"), Some((date(2026, 12, 31), false)));
        assert_eq!(add(date(2026, 12, 30), "2 trading days"), Some((date(2027, 1, 4), true)));
        assert_eq!(add(date(2027, 12, 30), "2 trading days"), None);
        assert_eq!(add(date(2026, 1, 5), "65535 years"), None);
        assert_eq!(add(date(2026, 1, 5), "2 hours"), None);
    }

    #[test]
    fn a_whole_year_replaces_a_provisional_one() {
        let mut calendar = Calendar::default();
        calendar.set_days([(date(2027, 2, 8), Day::REST), (date(2027, 10, 1), Day::REST)]);
        assert!(!calendar.is_provisional(date(2027, 6, 9)));
        assert_eq!(calendar.day(date(2027, 6, 9)), Some(Day { working: true, trading: true }));
        assert_eq!(calendar.day(date(2027, 10, 1)), Some(Day::REST));
    }

    #[test]
    fn part_of_a_year_amends_it_and_settles_nothing() {
        let mut calendar = Calendar::default();
        calendar.set_days([(date(2026, 7, 1), Day::REST), (date(2028, 1, 3), Day::REST)]);
        assert_eq!([date(2026, 7, 1), date(2026, 10, 1)].map(|date| calendar.day(date)), [Some(Day::REST); 2]);
        assert!(calendar.is_provisional(date(2028, 3, 1)));
    }

    #[test]
    fn days_are_counted_in_either_direction() {
        let between = |from, to| Calendar::built_in().days_between(from, to, Unit::WorkingDay).unwrap().value;
        assert_eq!(between(date(2024, 9, 27), date(2024, 10, 8)), 3);
        assert_eq!(between(date(2024, 10, 8), date(2024, 9, 27)), -3);
    }
}
