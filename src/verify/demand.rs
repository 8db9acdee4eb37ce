//! What a rule demands, in terms of kinds and linear forms.

use std::ops::RangeInclusive;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::kind::{Aspect, Atom, Pick, best_rating, is_security, notches};
use super::outcome::Obstacle;
use super::simplex::Sign;
use super::system::{Form, Part, YARDSTICK};
use crate::calendar::Calendar;
use crate::evaluate::Side;
use crate::pack::measure::{Class, Figure, Function, Group, Logic, Operand, Readings, Test};
use crate::pack::{Limit, Measure};
use crate::quantity::{Bound, Period, Rating, Unit};

/// One bound of a limit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub side: Side,
    pub bound: Bound,
    pub exclusive: bool,
}

pub(super) fn edges(limit: &Limit) -> impl Iterator<Item = Edge> {
    let ends = [(Side::Min, limit.min, limit.min_exclusive), (Side::Max, limit.max, limit.max_exclusive)];
    ends.into_iter().filter_map(|(side, bound, exclusive)| Some(Edge { side, bound: bound?, exclusive }))
}

/// What one bound demands.
#[derive(Clone, Debug)]
pub(super) enum Demand {
    Ratio(Ratio),
    Each(Each),
}

/// `measure / base` is bounded by `above / below`. Averages and amounts are ratios too.
#[derive(Clone, Debug)]
pub(super) struct Ratio {
    pub edge: Edge,
    pub measure: Form,
    pub base: Form,
    pub above: i128,
    pub below: i128,
}

impl Ratio {
    /// None of these rows: at most nothing of the NAV.
    pub fn ban(pick: &Pick) -> Self {
        let edge = Edge { side: Side::Max, bound: Bound::Amount(Decimal::ZERO), exclusive: false };
        Ratio { edge, measure: Form::rows(Function::Value, pick), base: Form::nav(), above: 0, below: 1 }
    }

    /// Zero at the bound, and above zero inside it.
    pub fn room(&self) -> Form {
        let inward = if self.edge.side == Side::Min { 1 } else { -1 };
        Form::default().plus(inward * self.below, &self.measure).plus(-inward * self.above, &self.base)
    }

    /// The sign of the room in a portfolio that passes.
    pub fn passing(&self) -> Sign {
        if self.edge.exclusive { Sign::Positive } else { Sign::NotNegative }
    }
}

/// The lowest or the longest of an aspect is bounded.
#[derive(Clone, Debug)]
pub(super) struct Each {
    pub edge: Edge,
    pub pick: Pick,
    pub aspect: Aspect,
    /// The values that meet both of the limit's bounds.
    pub inside: RangeInclusive<i64>,
    /// A floor on the lowest, or a cap on the longest, binds every row and not only the extreme one.
    pub binds_every_row: bool,
}

impl Each {
    pub fn outside(&self) -> RangeInclusive<i64> {
        match self.edge.side {
            Side::Min => 0..=self.inside.start() - 1,
            Side::Max => self.inside.end() + 1..=*self.aspect.range().end(),
        }
    }

    pub fn rows_within(&self, values: RangeInclusive<i64>) -> Pick {
        self.pick.and(Atom::within(self.aspect.clone(), values))
    }
}

/// Reads rules as they stand on one date.
#[derive(Clone, Copy)]
pub(super) struct Translator<'a> {
    pub readings: &'a Readings,
    pub calendar: &'a Calendar,
    pub today: Date,
}

impl Translator<'_> {
    pub fn demands(&self, limit: &Limit) -> Result<Vec<Demand>, Obstacle> {
        use Function::*;
        let demand = |edge| match limit.measure.operands().next() {
            Some(Operand::Call(
                function @ (AverageMaturity | AverageLife | AverageDuration | AverageLoanTerm),
                rows,
            )) => self.average(*function, rows, edge).map(Demand::Ratio),
            Some(Operand::Call(function @ (LowestRating | LowestIssuerRating | LowestNetAssets), rows)) => {
                self.each(limit, *function, rows, edge, Side::Min)
            }
            Some(Operand::Call(ShortestAge, rows)) => self.each(limit, ShortestAge, rows, edge, Side::Min),
            Some(Operand::Call(function @ (LongestTerm | LongestRemaining | LongestToReset), rows)) => {
                self.each(limit, *function, rows, edge, Side::Max)
            }
            _ => self.ratio(limit, edge).map(Demand::Ratio),
        };
        edges(limit).map(demand).collect()
    }

    pub fn holdings(&self, selector: &Logic<Test>) -> Result<Pick, Obstacle> {
        self.pick(selector, false)
    }

    /// The holdings or the trades that a function runs over.
    pub fn rows_of(&self, function: Function, selector: &Logic<Test>) -> Result<Pick, Obstacle> {
        self.pick(selector, matches!(function, Function::Traded | Function::TradedQuantity))
    }

    /// The rows of each function in a measure.
    pub fn picks(&self, measure: &Measure) -> Result<Vec<Pick>, Obstacle> {
        let pick = |operand: &Operand| match operand {
            Operand::Call(function, selector) => Some(self.rows_of(*function, selector)),
            Operand::Figure(_) => None,
        };
        measure.operands().filter_map(pick).collect()
    }

    fn pick(&self, selector: &Logic<Test>, of_trades: bool) -> Result<Pick, Obstacle> {
        Ok(Pick { of_trades, ..Pick::holdings(self.logic(&self.readings.expand(selector), of_trades)?) })
    }

    fn logic(&self, logic: &Logic<Test>, of_trades: bool) -> Result<Logic<Atom>, Obstacle> {
        let all = |parts: &[_]| parts.iter().map(|part| self.logic(part, of_trades)).collect::<Result<Vec<_>, _>>();
        Ok(match logic {
            Logic::Is(Test::Action(_)) if !of_trades => Logic::Is(Atom::Classes(0)),
            Logic::Is(test) => self.test(test)?,
            Logic::Not(inner) => self.logic(inner, of_trades)?.negated(),
            Logic::All(parts) => Logic::All(all(parts)?),
            Logic::Any(parts) => any_of(all(parts)?),
        })
    }

    fn test(&self, test: &Test) -> Result<Logic<Atom>, Obstacle> {
        Ok(match test {
            Test::Asset => Atom::classes(|class| !class.is_liability()),
            Test::Class(class) => Logic::Is(Atom::Classes(1 << *class as u32)),
            Test::Group(_) => return Err(Obstacle::Shape),
            Test::Market(market) => Atom::is(Aspect::Market, *market as i64),
            Test::Flag(flag) => Atom::is(Aspect::Flag(*flag), 1),
            Test::UserFlag(name) => Atom::is(Aspect::UserFlag(name.as_str().into()), 1),
            Test::Action(action) => Atom::is(Aspect::Action, *action as i64),
            Test::Long => Atom::is(Aspect::Short, 0),
            Test::Short => Atom::is(Aspect::Short, 1),
            Test::Rated(rating) => Atom::is(issue_scale(*rating), notches(*rating)),
            Test::RatedBelow(rating) => Atom::within(issue_scale(*rating), 0..=notches(*rating) - 1),
            Test::IssuerRatedBelow(rating) => Atom::within(issuer_scale(*rating)?, 0..=notches(*rating) - 1),
            Test::DueWithin(period) => Atom::within(Aspect::Maturity, 0..=self.days_ahead(*period)?),
            Test::DueFrom(period) => {
                Atom::within(Aspect::Maturity, self.days_ahead(*period)?..=*Aspect::Maturity.range().end())
            }
        })
    }

    fn days_ahead(&self, period: Period) -> Result<i64, Obstacle> {
        let end = self.calendar.add(self.today, period).ok_or(Obstacle::Calendar)?;
        self.days_to(end.value)
    }

    fn days_back(&self, period: Period) -> Result<i64, Obstacle> {
        let start = self.calendar.subtract(self.today, period).ok_or(Obstacle::Calendar)?.value;
        // Counted forward from a rest day or a month's end, several start dates can share one end.
        let ends_today = |start: Option<Date>| {
            start.and_then(|start| self.calendar.add(start, period)).is_some_and(|end| end.value == self.today)
        };
        if [start.yesterday().ok(), Some(start), start.tomorrow().ok()].map(ends_today) != [false, true, false] {
            return Err(Obstacle::Calendar);
        }
        self.days_to(start)
    }

    fn days_to(&self, date: Date) -> Result<i64, Obstacle> {
        let days = self.calendar.days_between(self.today, date, Unit::Day).map(|days| i64::from(days.value).abs());
        days.filter(|days| days < Aspect::Maturity.range().end()).ok_or(Obstacle::Calendar)
    }

    fn ratio(&self, limit: &Limit, edge: Edge) -> Result<Ratio, Obstacle> {
        let measure = self.sum(&limit.measure, limit)?;
        let (base, figure, unit) = match (edge.bound, &limit.base) {
            (Bound::Percent(percent), Some(base)) => (self.sum(base, limit)?, percent.points(), 100),
            // A draft counts in hundredths, so it holds the value of a hundred units.
            (Bound::Amount(yuan), None) if limit.measure.is_per_unit() => {
                (Form::of(Part::Yardstick), yuan.normalize(), YARDSTICK / 10_000)
            }
            (Bound::Amount(yuan), None) => (Form::of(Part::Yardstick), yuan.normalize(), YARDSTICK / 100),
            _ => return Err(Obstacle::Shape),
        };
        if figure.scale() > 12 {
            return Err(Obstacle::Size);
        }
        Ok(Ratio { edge, measure, base, above: figure.mantissa(), below: unit * 10_i128.pow(figure.scale()) })
    }

    fn sum(&self, measure: &Measure, limit: &Limit) -> Result<Form, Obstacle> {
        measure.0.iter().try_fold(Form::default(), |sum, addend| {
            let form = match &addend.operand {
                // A synthetic row has cost what it is worth.
                Operand::Call(Function::LowerOfCost, rows) => Form::rows(Function::Value, &self.holdings(rows)?),
                Operand::Call(function, selector) => Form::rows(*function, &self.rows_of(*function, selector)?),
                Operand::Figure(figure) => self.figure(*figure, limit)?,
            };
            Ok(sum.plus(if addend.negative { -1 } else { 1 }, &form))
        })
    }

    /// A group's figure is that of the one group into which a probe puts all the rows that are measured.
    fn figure(&self, figure: Figure, limit: &Limit) -> Result<Form, Obstacle> {
        let measured = || -> Result<Vec<Logic<Atom>>, Obstacle> {
            let picks = self.picks(&limit.measure)?.into_iter().filter(|pick| !pick.of_trades);
            Ok(picks.map(|pick| (*pick.logic).clone()).collect())
        };
        Ok(match figure {
            Figure::Nav => Form::nav(),
            Figure::TotalAssets => Form::total_assets(),
            Figure::NonCashAssets => {
                let cash = self.holdings(&Logic::Is(Test::Group(Group::Cash)))?;
                Form::total_assets().plus(-1, &Form::rows(Function::Value, &cash))
            }
            Figure::HeldValue => Form::rows(Function::Value, &Pick::holdings(Logic::Any(measured()?))),
            Figure::HeldNotional => Form::rows(Function::Notional, &Pick::holdings(Logic::Any(measured()?))),
            Figure::HeldQuantity => {
                let rows = Logic::Any(measured()?).or(Atom::classes(is_security));
                Form::rows(Function::Quantity, &Pick::holdings(rows))
            }
            other => Form::of(Part::Figure(other)),
        })
    }

    fn average(&self, function: Function, selector: &Logic<Test>, edge: Edge) -> Result<Ratio, Obstacle> {
        let Bound::Period(period) = edge.bound else { return Err(Obstacle::Shape) };
        let hundredths = i64::from(period.count) * 100;
        let (aspect, above, below) = match (function, period.unit) {
            (Function::AverageDuration, Unit::Year) => (Aspect::Duration, hundredths, 1),
            (Function::AverageDuration, Unit::Month) => (Aspect::Duration, hundredths, 12),
            (Function::AverageDuration, Unit::Day) => (Aspect::Duration, hundredths, 365),
            (Function::AverageDuration, _) => return Err(Obstacle::Shape),
            (Function::AverageLoanTerm, _) => (Aspect::LoanTerm, self.days_ahead(period)?, 1),
            _ => (Aspect::Maturity, self.days_ahead(period)?, 1),
        };
        if above / below >= *aspect.range().end() {
            return Err(Obstacle::Size);
        }
        // Cash counts with no term. Liabilities count only in an average of nothing else.
        let of_liabilities = self.readings.classes(selector).iter().all(|class| class.is_liability());
        let pick = (self.holdings(selector)?)
            .and(Atom::classes(|class| class.is_liability() == of_liabilities))
            .and(Atom::has(aspect.clone()).or(Atom::classes(Class::is_cash_like)));
        let fixed =
            if function == Function::AverageMaturity { pick.and(Atom::is(Aspect::Floating, 0)) } else { pick.clone() };
        let measure =
            Form::of(Part::Rows { column: Function::Value, pick: fixed, times: Some((aspect, above / below)) });
        Ok(Ratio { edge, measure, base: Form::rows(Function::Value, &pick), above: above.into(), below: below.into() })
    }

    fn each(
        &self,
        limit: &Limit,
        function: Function,
        selector: &Logic<Test>,
        edge: Edge,
        binding: Side,
    ) -> Result<Demand, Obstacle> {
        let aspect = self.mark(function, edge.bound)?.0;
        let (mut low, mut high) = aspect.range().into_inner();
        for end in edges(limit) {
            match (self.mark(function, end.bound)?, end.side) {
                ((scale, _), _) if scale != aspect => return Err(Obstacle::Shape),
                ((_, value), Side::Min) => low = value + i64::from(end.exclusive),
                ((_, value), Side::Max) => high = value - i64::from(end.exclusive),
            }
        }
        let pick = self.holdings(selector)?;
        Ok(Demand::Each(Each { edge, pick, aspect, inside: low..=high, binds_every_row: edge.side == binding }))
    }

    /// The aspect that a function reads, and its value at a bound. A term is that of a row that starts today.
    fn mark(&self, function: Function, bound: Bound) -> Result<(Aspect, i64), Obstacle> {
        Ok(match (function, bound) {
            (Function::LowestRating, Bound::Rating(rating)) => (issue_scale(rating), notches(rating)),
            (Function::LowestIssuerRating, Bound::Rating(rating)) => (issuer_scale(rating)?, notches(rating)),
            (Function::ShortestAge, Bound::Period(period)) => (Aspect::Age, self.days_back(period)?),
            (Function::LongestTerm | Function::LongestRemaining | Function::LongestToReset, Bound::Period(period)) => {
                (Aspect::Maturity, self.days_ahead(period)?)
            }
            (Function::LowestNetAssets, Bound::Amount(yuan)) => {
                let fen = Some(yuan * Decimal::ONE_HUNDRED).filter(|fen| fen.is_integer() && !fen.is_sign_negative());
                (Aspect::NetAssets, fen.and_then(|fen| i64::try_from(fen).ok()).ok_or(Obstacle::Size)?)
            }
            _ => return Err(Obstacle::Shape),
        })
    }
}

/// Merges the tests of class, of which a group such as `bond` has a dozen.
fn any_of(parts: Vec<Logic<Atom>>) -> Logic<Atom> {
    let (mut classes, mut rest) = (0, Vec::new());
    for part in parts {
        if let Logic::Is(Atom::Classes(bits)) = part { classes |= bits } else { rest.push(part) }
    }
    rest.into_iter().fold(Logic::Is(Atom::Classes(classes)), Logic::or)
}

fn issue_scale(rating: Rating) -> Aspect {
    if rating <= best_rating(false) { Aspect::Rating } else { Aspect::ShortTermRating }
}

fn issuer_scale(rating: Rating) -> Result<Aspect, Obstacle> {
    if rating <= best_rating(false) { Ok(Aspect::IssuerRating) } else { Err(Obstacle::Shape) }
}
