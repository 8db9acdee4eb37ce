//! The `--calendar` flag of every command that counts days, and dates in flags.

use std::path::PathBuf;

use jiff::civil::Date;

use crate::calendar::Calendar;
use crate::portfolio::table::parse_date;
use crate::{Error, Result};

#[derive(Debug, clap::Args)]
pub(crate) struct CalendarArgs {
    /// Add or correct days of the built-in calendar: a table of date, working_day and trading_day
    #[arg(long = "calendar", value_name = "FILE")]
    calendars: Vec<PathBuf>,
}

impl CalendarArgs {
    pub fn files(&self) -> &[PathBuf] {
        &self.calendars
    }

    pub fn load(&self) -> Result<Calendar> {
        Calendar::extended(&self.calendars)
    }
}

/// Reads a flag's date in any of the forms that a table may have.
pub(super) fn date(text: &str) -> Result<Date> {
    parse_date(text).ok_or_else(|| {
        Error::new("expected a date with the year first, such as 2026-06-30")
            .in_chinese("应为年份在前的日期，如 2026-06-30")
    })
}
