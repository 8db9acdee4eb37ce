//! Lengths of time and times of day.

use std::fmt;
use std::str::FromStr;

use super::expected;
use crate::Error;
use crate::common::vocabulary::{as_string, vocabulary};

vocabulary! {
    /// What a period is counted in.
    pub enum Unit as "unit" {
        Minute = "minute" "分钟",
        Hour = "hour" "小时",
        WorkingHour = "working hour" "个工作小时",
        /// For a part of a working hour.
        WorkingMinute = "working minute" "分钟（工作时间）",
        Day = "day" "天",
        WorkingDay = "working day" "个工作日",
        TradingDay = "trading day" "个交易日",
        Month = "month" "个月",
        Year = "year" "年",
    }
}

impl Unit {
    pub(crate) fn is_within_a_day(self) -> bool {
        matches!(self, Unit::Minute | Unit::Hour | Unit::WorkingHour | Unit::WorkingMinute)
    }
}

/// A length of time, such as `10 trading days`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Period {
    /// How many units.
    pub count: u16,
    /// What is counted.
    pub unit: Unit,
}

impl Period {
    pub(crate) const fn new(count: u16, unit: Unit) -> Self {
        Period { count, unit }
    }

    pub(crate) fn chinese(self) -> String {
        format!("{} {}", self.count, self.unit.chinese())
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}{}", self.count, self.unit, if self.count == 1 { "" } else { "s" })
    }
}

impl FromStr for Period {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = || {
            let (count, unit) = text.trim().split_once(' ')?;
            let unit = unit.trim();
            Some(Period::new(count.parse().ok()?, Unit::named(unit.strip_suffix('s').unwrap_or(unit))?))
        };
        parse().ok_or_else(|| {
            expected(text, "a period such as `10 trading days` or `3 months`", "期限（如 10 trading days、3 months）")
        })
    }
}

as_string!(
    Period,
    "A whole number of minutes, hours, working hours, days, working days, trading days, months or years"
);

/// A time of day, such as `08:30`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Clock(u16);

impl Clock {
    /// `24:00` is the end of the day.
    pub(crate) fn new(hour: u16, minute: u16) -> Option<Self> {
        (minute < 60 && (hour < 24 || (hour, minute) == (24, 0))).then(|| Clock(hour * 60 + minute))
    }

    /// Minutes since midnight.
    pub fn minutes(self) -> u16 {
        self.0
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.0 / 60, self.0 % 60)
    }
}

impl FromStr for Clock {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = || {
            let (hour, minute) = text.trim().split_once(':')?;
            Clock::new(hour.parse().ok()?, minute.parse().ok()?)
        };
        parse().ok_or_else(|| expected(text, "a time of day such as `08:30`", "时刻（如 08:30）"))
    }
}

as_string!(Clock, "A time of day, such as 08:30");
