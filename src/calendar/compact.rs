//! The form in which the built-in calendar is embedded.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::{Calendar, Day, Year};

/// Reads lines such as `2024 rest 1/1 2/12-16`.
pub(super) fn parse(text: &str) -> Option<Calendar> {
    let mut years = BTreeMap::<i16, Year>::new();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let mut words = line.split_whitespace();
        let (number, kind) = (words.next()?.parse().ok()?, words.next()?);
        let year = years.entry(number).or_default();
        year.provisional |= kind == "provisional";
        for word in words {
            let (month, days) = word.split_once('/')?;
            let (first, last) = days.split_once('-').unwrap_or((days, days));
            for day in first.parse::<i8>().ok()?..=last.parse().ok()? {
                let date = Date::new(number, month.parse().ok()?, day).ok()?;
                year.exceptions.insert(date, Day { working: kind != "rest", trading: false });
            }
        }
    }
    Some(Calendar { years, works_when_trading: false })
}
