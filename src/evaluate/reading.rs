//! What the judges of the different kinds of rule have in common.

use std::cmp::Ordering;

use jiff::civil::Date;

use super::rows::Row;
use super::{Breach, Note, Room, Side, Value};
use crate::pack::measure::{Addend, Function, Logic, Operand, Test};
use crate::pack::{CureFrom, Limit, Measure};
use crate::portfolio::Dated;
use crate::quantity::Bound;

/// What a rule measures on the data at hand, whether or not it applies on the day.
#[derive(Debug, Default)]
pub(super) struct Reading {
    /// Worst first. Each is certain, whatever is missing.
    pub breaches: Vec<Breach>,
    /// These describe the worst group where none is in breach.
    pub value: Option<Value>,
    pub group: Option<String>,
    pub room: Room,
    pub warning: bool,
    pub note: Option<Note>,
}

/// One bound of a limit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub side: Side,
    pub bound: Bound,
    pub exclusive: bool,
}

impl Edge {
    /// The cap first.
    pub fn of(limit: &Limit) -> impl Iterator<Item = Edge> {
        let cap = limit.max.map(|bound| Edge { side: Side::Max, bound, exclusive: limit.max_exclusive });
        let floor = limit.min.map(|bound| Edge { side: Side::Min, bound, exclusive: limit.min_exclusive });
        cap.into_iter().chain(floor)
    }

    /// `order` is that of the value against the bound.
    pub fn is_breached(self, order: Ordering) -> bool {
        match order {
            Ordering::Equal => self.exclusive,
            Ordering::Greater => self.side == Side::Max,
            Ordering::Less => self.side == Side::Min,
        }
    }
}

/// The function, where a measure is nothing else.
pub(super) fn sole_call(measure: &Measure) -> Option<(Function, &Logic<Test>)> {
    match measure.0.as_slice() {
        [Addend { negative: false, operand: Operand::Call(function, selector) }] => Some((*function, selector)),
        _ => None,
    }
}

pub(super) fn days_from(start: Date, end: Date) -> i64 {
    start.duration_until(end).as_hours() / 24
}

/// The column that gives the day on which a cure period starts.
pub(super) fn cure_column(from: CureFrom) -> Dated {
    match from {
        CureFrom::RatingReport => Dated::RatingReport,
        CureFrom::Tradable => Dated::Tradable,
    }
}

/// The earliest such day among the rows of a breach.
pub(super) fn cure_start(limit: &Limit, rows: &[Row]) -> Option<Date> {
    let column = cure_column(limit.cure_from?);
    rows.iter().filter_map(|row| row.holding[column]).min()
}
