//! The `--calendar` flag of every command that counts days.

use std::path::PathBuf;

use crate::Result;
use crate::calendar::Calendar;

#[derive(Debug, clap::Args)]
pub(crate) struct CalendarArgs {
    /// Add or correct days of the built-in calendar: a CSV of date,working_day,trading_day
    #[arg(long = "calendar", value_name = "FILE")]
    calendars: Vec<PathBuf>,
}

impl CalendarArgs {
    pub fn load(&self) -> Result<Calendar> {
        Calendar::extended(&self.calendars)
    }
}
