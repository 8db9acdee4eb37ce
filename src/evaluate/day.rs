//! A portfolio with its totals, and what is needed to read it.

use std::cell::Cell;

use jiff::civil::Date;

use super::Totals;
use super::exact::{Sum, yuan};
use crate::calendar::Calendar;
use crate::pack::measure::Readings;
use crate::portfolio::Portfolio;
use crate::quantity::Period;

/// One portfolio, with what is needed to read it.
pub(super) struct Day<'a> {
    pub portfolio: &'a Portfolio,
    pub readings: &'a Readings,
    calendar: &'a Calendar,
    pub total_assets: Sum,
    pub nav: Sum,
    /// Set when a count crosses a provisional year, and taken by the verdict that caused it.
    pub provisional: Cell<bool>,
}

impl<'a> Day<'a> {
    pub fn new(portfolio: &'a Portfolio, readings: &'a Readings, calendar: &'a Calendar) -> Self {
        let (mut total_assets, mut nav) = (Sum::default(), Sum::default());
        for holding in &portfolio.holdings {
            let value = Sum::exactly(holding.market_value);
            if holding.class.is_liability() { nav.add(value.negated_if(true)) } else { total_assets.add(value) }
        }
        nav.add(total_assets);
        Day { portfolio, readings, calendar, total_assets, nav, provisional: Cell::new(false) }
    }

    pub fn totals(&self) -> Totals {
        Totals { date: self.portfolio.date, total_assets: yuan(self.total_assets.known), nav: yuan(self.nav.known) }
    }

    /// `None` beyond the calendar.
    pub fn after(&self, date: Date, period: Period) -> Option<Date> {
        let end = self.calendar.add(date, period)?;
        self.provisional.set(self.provisional.get() || end.provisional);
        Some(end.value)
    }
}
