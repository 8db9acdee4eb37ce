//! The `--calendar` flag of every command that counts days, and dates in flags.

use std::collections::BTreeMap;
use std::path::PathBuf;

use jiff::civil::Date;

use crate::calendar::{Calendar, Day};
use crate::portfolio::table::{Book, Heading, parse_date};
use crate::supervise::data_rows;
use crate::{Error, Result};

#[derive(Debug, clap::Args)]
pub(crate) struct CalendarArgs {
    /// Add or correct days of the built-in calendar: a table of date, working_day and trading_day
    #[arg(long = "calendar", value_name = "FILE")]
    calendars: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Date,
    Working,
    Trading,
}

impl CalendarArgs {
    pub fn files(&self) -> &[PathBuf] {
        &self.calendars
    }

    pub fn load(&self) -> Result<Calendar> {
        let mut calendar = Calendar::default();
        for path in &self.calendars {
            calendar.extend(&days(&Book::open(path)?)?);
        }
        Ok(calendar)
    }
}

/// Reads a flag's date in any of the forms that a table may have.
pub(super) fn date(text: &str) -> Result<Date, &'static str> {
    parse_date(text).ok_or("expected a date with the year first, such as 2026-06-30")
}

fn days(book: &Book) -> Result<BTreeMap<Date, Day>> {
    let table = book.table(&[
        Heading::required(Key::Date, &["date", "日期"]),
        Heading::required(Key::Working, &["working_day", "工作日"]),
        Heading::required(Key::Trading, &["trading_day", "交易日"]),
    ])?;
    let mut days = BTreeMap::new();
    for record in data_rows(&table, book)? {
        let flag = |key| record.cell(key).flag()?.ok_or_else(|| record.cell(key).blank());
        let cell = record.cell(Key::Date);
        let date = cell.date()?.ok_or_else(|| cell.blank())?;
        let day = Day { working: flag(Key::Working)?, trading: flag(Key::Trading)? };
        if days.insert(date, day).is_some_and(|earlier| earlier != day) {
            let error = Error::new(format!("{date} is listed twice, differently"));
            return Err(cell.place(error.in_chinese(format!("{date} 出现两次且内容不同"))));
        }
    }
    Ok(days)
}
