//! Judges the rules that every row must meet by itself: ratings, terms, sizes and prohibitions.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::day::Day;
use super::exact::yuan;
use super::missing::{Gaps, Need};
use super::reading::{Edge, Reading, cure_start, days_from, sole_call};
use super::rows::{Holders, Row, positions};
use super::select::{Picker, maturity, rating};
use super::{Breach, Note, Room, Side, Value};
use crate::pack::measure::{Function, Logic, Test};
use crate::pack::{Limit, Selector};
use crate::portfolio::{Column, Dated, Holding, Number, Rated};
use crate::quantity::{Bound, Rating};

/// What one row shows.
#[derive(Clone, Copy, Debug)]
enum Mark {
    Rating(Rating),
    Term { start: Date, end: Date },
    Amount(Decimal),
}

impl Mark {
    /// `None` for a row that has no such thing.
    fn of(function: Function, holding: &Holding, bound: Bound, today: Date) -> Result<Option<Mark>, Need> {
        let start = || holding[Dated::Start].ok_or(Need::Column(Column::Date(Dated::Start)));
        let size = || holding[Number::FundNetAssets].ok_or(Need::Column(Column::Number(Number::FundNetAssets)));
        Ok(match (function, bound) {
            (Function::LowestRating, Bound::Rating(like)) => rating(holding, Rated::Issue, like)?.map(Mark::Rating),
            (Function::LowestIssuerRating, Bound::Rating(like)) => {
                rating(holding, Rated::Issuer, like)?.map(Mark::Rating)
            }
            (Function::LongestTerm, _) => match maturity(holding)? {
                Some(end) => Some(Mark::Term { start: start()?, end }),
                None => None,
            },
            (Function::LongestRemaining, _) => maturity(holding)?.map(|end| Mark::Term { start: today, end }),
            (Function::LongestToReset, _) => {
                let end = holding[Dated::Reset].map_or_else(|| maturity(holding), |reset| Ok(Some(reset)))?;
                end.map(|end| Mark::Term { start: today, end })
            }
            (Function::ShortestAge, _) => Some(Mark::Term { start: start()?, end: today }),
            (Function::LowestNetAssets, _) => Some(Mark::Amount(size()?)),
            _ => return Err(Need::SoundRule),
        })
    }

    fn against(self, bound: Bound, day: &Day) -> Result<Ordering, Need> {
        match (self, bound) {
            (Mark::Rating(rating), Bound::Rating(bound)) => rating.partial_cmp(&bound).ok_or(Need::RatingScale),
            (Mark::Amount(yuan), Bound::Amount(bound)) => Ok(yuan.cmp(&bound)),
            (Mark::Term { start, end }, Bound::Period(period)) => {
                Ok(end.cmp(&day.after(start, period).ok_or(Need::Calendar)?))
            }
            _ => Err(Need::SoundRule),
        }
    }

    /// Orders the marks of one rule, lowest first.
    fn rank(self) -> Decimal {
        match self {
            Mark::Rating(rating) => std::iter::successors(Some(rating), |rating| rating.worse()).count().into(),
            Mark::Term { start, end } => days_from(start, end).into(),
            Mark::Amount(yuan) => yuan,
        }
    }

    fn value(self) -> Value {
        match self {
            Mark::Rating(rating) => Value::Rating(rating),
            Mark::Term { .. } => Value::Days(self.rank()),
            Mark::Amount(amount) => Value::Amount(yuan(amount)),
        }
    }
}

/// A limit on the lowest or the longest of something.
pub(super) struct Extreme<'a> {
    limit: &'a Limit,
    function: Function,
    selector: &'a Logic<Test>,
    /// The bound that holds for every row once it holds for the extreme one.
    side: Side,
}

impl<'a> Extreme<'a> {
    pub fn of(limit: &'a Limit) -> Option<Self> {
        use Function::*;
        let (function, selector) = sole_call(&limit.measure)?;
        let side = match function {
            LongestTerm | LongestRemaining | LongestToReset => Side::Max,
            LowestRating | LowestIssuerRating | ShortestAge | LowestNetAssets => Side::Min,
            _ => return None,
        };
        Some(Extreme { limit, function, selector, side })
    }

    pub fn judge(&self, day: &'a Day<'a>, holders: &Holders<'a>, warns: bool, gaps: &mut Gaps<'a>) -> Reading {
        let mut marks = self.marks(day, holders, gaps);
        let worst_first = |mark: &Mark| if self.side == Side::Max { -mark.rank() } else { mark.rank() };
        marks.sort_by_cached_key(|(row, mark)| (worst_first(mark), self.group(*row)));
        let Some(&(worst_row, worst)) = marks.first() else {
            return Reading { note: Some(Note::NothingHeld), ..Reading::default() };
        };
        let mut reading =
            Reading { value: Some(worst.value()), group: Some(self.group(worst_row).to_owned()), ..Reading::default() };
        for edge in Edge::of(self.limit) {
            // The other bound speaks of the extreme row alone, which missing data could replace.
            let bound_rows = if edge.side == self.side { marks.len() } else { usize::from(gaps.is_empty()) };
            let mut breaching = Vec::new();
            for &(row, mark) in &marks[..bound_rows] {
                match mark.against(edge.bound, day) {
                    Ok(order) if edge.is_breached(order) => breaching.push((row, mark)),
                    Ok(order) => reading.warning |= warns && order.is_eq() && matches!(mark, Mark::Rating(_)),
                    Err(need) => gaps.add_for(need, row.holding),
                }
            }
            reading.breaches.extend(self.breaches(&breaching, edge.side));
        }
        reading
    }

    fn marks(&self, day: &'a Day<'a>, holders: &Holders<'a>, gaps: &mut Gaps<'a>) -> Vec<(Row<'a>, Mark)> {
        let picker = Picker::new(self.selector, day);
        let mut marks = Vec::new();
        let Some(Edge { bound, .. }) = Edge::of(self.limit).next() else { return marks };
        for (row, counts) in holders.holdings() {
            if picker.picks_noting(row, gaps) == Some(true) && counts {
                match Mark::of(self.function, row.holding, bound, day.portfolio.date) {
                    Ok(mark) => marks.extend(mark.map(|mark| (row, mark))),
                    Err(need) => gaps.add_for(need, row.holding),
                }
            }
        }
        marks
    }

    fn group(&self, row: Row<'a>) -> &'a str {
        row.group_or_title(self.limit.per)
    }

    /// `marks` come worst first, and so do their groups.
    fn breaches(&self, marks: &[(Row<'a>, Mark)], side: Side) -> Vec<Breach> {
        let mut groups: BTreeMap<&str, (usize, Vec<Row>)> = BTreeMap::new();
        for (index, (row, _)) in marks.iter().enumerate() {
            groups.entry(self.group(*row)).or_insert((index, Vec::new())).1.push(*row);
        }
        let mut groups: Vec<_> = groups.into_iter().collect();
        groups.sort_by_key(|(_, (first, _))| *first);
        let breach = |(name, (first, rows)): (&str, (usize, Vec<Row>))| Breach {
            value: Some(marks[first].1.value()),
            cure_start: cure_start(self.limit, &rows),
            ..barred(name, Some(side), rows)
        };
        groups.into_iter().map(breach).collect()
    }
}

/// Every security that a prohibition picks is a breach.
pub(super) fn prohibited<'a>(day: &'a Day<'a>, selector: &Selector, gaps: &mut Gaps<'a>) -> Reading {
    let picker = Picker::new(&selector.0, day);
    let mut securities: BTreeMap<&str, Vec<Row>> = BTreeMap::new();
    for row in day.portfolio.holdings.iter().map(Row::held) {
        if picker.picks_noting(row, gaps) == Some(true) {
            securities.entry(row.holding.title()).or_default().push(row);
        }
    }
    let mut breaches: Vec<Breach> = securities.into_iter().map(|(name, rows)| barred(name, None, rows)).collect();
    breaches.sort_by_key(|breach| Reverse(breach.depth));
    Reading { breaches, value: Some(Value::Amount(yuan(Decimal::ZERO))), ..Reading::default() }
}

/// Rows that may not be held at all, so that all they amount to is excess.
fn barred(name: &str, side: Option<Side>, rows: Vec<Row>) -> Breach {
    let amount = yuan(rows.iter().fold(Decimal::ZERO, |sum, row| sum.saturating_add(row.amount().abs())));
    Breach {
        group: Some(name.to_owned()),
        value: Some(Value::Amount(amount)),
        room: Room { side, excess: Some(amount), ..Room::default() },
        holdings: positions(rows),
        depth: amount,
        cure_start: None,
    }
}
