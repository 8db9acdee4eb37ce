//! Judges a limit whose measure is a sum or an average.

use std::cmp::Ordering;

use rust_decimal::{Decimal, RoundingStrategy};

use super::day::Day;
use super::exact::{Fraction, Sum, to_places};
use super::missing::{Gaps, Need};
use super::reading::{Edge, Reading, cure_start, days_from, sole_call};
use super::rows::{Holders, positions};
use super::tally::{Counter, Tally};
use super::{Breach, Note, Room, Side, Value};
use crate::pack::measure::{Figure, Function, Operand};
use crate::pack::{Limit, Measure};
use crate::portfolio::Number;
use crate::quantity::{Bound, Percent, Unit};

/// A breach is shown to more places, up to these, until it differs from its bound.
const MOST_PLACES: u32 = 16;

/// What the top of a fraction over its bottom is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scale {
    Percent,
    Amount,
    Days,
    Years,
}

/// A bound as a fraction.
#[derive(Clone, Copy, Debug)]
struct Level {
    edge: Edge,
    at: Fraction,
}

struct Judge<'a> {
    limit: &'a Limit,
    scale: Scale,
    /// The cap first.
    levels: Vec<Level>,
}

pub(super) fn judge<'a>(
    day: &'a Day<'a>,
    limit: &'a Limit,
    holders: &Holders<'a>,
    warn_at: Option<Percent>,
    gaps: &mut Gaps<'a>,
) -> Reading {
    let counter = Counter::new(day, limit, gaps);
    let (scale, tallies) = match sole_call(&limit.measure) {
        Some((function @ Function::AverageDuration, selector)) => {
            (Scale::Years, counter.averages(holders, function, selector))
        }
        Some((
            function @ (Function::AverageMaturity | Function::AverageLife | Function::AverageLoanTerm),
            selector,
        )) => (Scale::Days, counter.averages(holders, function, selector)),
        _ => (if limit.base.is_some() { Scale::Percent } else { Scale::Amount }, counter.sums(holders)),
    };
    let level = |edge: Edge| fraction(edge.bound, scale, day).map(|at| Level { edge, at });
    let levels = Edge::of(limit).filter_map(|edge| level(edge).map_err(|need| gaps.add(need)).ok()).collect();
    Judge { limit, scale, levels }.read(&tallies, warn_at, gaps)
}

fn fraction(bound: Bound, scale: Scale, day: &Day) -> Result<Fraction, Need> {
    let today = day.portfolio.date;
    match (bound, scale) {
        (Bound::Percent(percent), Scale::Percent) => Ok(Fraction::new(percent.points(), 100)),
        (Bound::Amount(yuan), Scale::Amount) => Ok(Fraction::new(yuan, 1)),
        (Bound::Period(period), Scale::Days) => {
            Ok(Fraction::new(days_from(today, day.after(today, period).ok_or(Need::Calendar)?), 1))
        }
        (Bound::Period(period), Scale::Years) => match period.unit {
            Unit::Year => Ok(Fraction::new(period.count, 1)),
            Unit::Month => Ok(Fraction::new(period.count, 12)),
            Unit::Day => Ok(Fraction::new(period.count, 365)),
            _ => Err(Need::SoundRule),
        },
        _ => Err(Need::SoundRule),
    }
}

impl Judge<'_> {
    fn read(&self, tallies: &[Tally], warn_at: Option<Percent>, gaps: &mut Gaps) -> Reading {
        let mut breached = Vec::new();
        let mut passing = Vec::new();
        let mut reading = Reading::default();
        for tally in tallies {
            match self.breached_level(tally) {
                Ok(Some((level, least))) => breached.push((tally, level, least)),
                Ok(None) => passing.push(tally),
                Err(need) => gaps.add(need),
            }
        }
        if gaps.is_empty() && tallies.iter().any(|tally| !tally.is_empty() && !is_exact(tally)) {
            gaps.add(Need::SmallerFigures);
        }
        breached.sort_by_cached_key(|(tally, level, least)| {
            let size =
                least.quotient().unwrap_or(if least.top.is_sign_negative() { Decimal::MIN } else { Decimal::MAX });
            (level.edge.side == Side::Min, if level.edge.side == Side::Max { -size } else { size }, tally.name)
        });
        reading.breaches = breached.iter().map(|(tally, level, least)| self.breach(tally, *level, *least)).collect();
        if breached.is_empty() {
            self.read_passing(&passing, &mut reading);
            reading.warning = warn_at.is_some_and(|share| passing.iter().any(|tally| self.is_near(tally, share)));
        }
        let is_zero = |sum: Sum| sum.is_exact() && sum.known.is_zero();
        let reads_rows = self.limit.measure.operands().any(|operand| matches!(operand, Operand::Call(..)));
        if reads_rows && tallies.iter().all(|tally| tally.is_empty() && is_zero(tally.top)) {
            reading.note = Some(Note::NothingHeld);
        } else if tallies.iter().any(|tally| is_zero(tally.bottom)) && self.base_may_be_zero() {
            reading.note = Some(Note::ZeroBase);
        }
        if tallies.is_empty() && matches!(self.scale, Scale::Percent | Scale::Amount) {
            reading.value = self.value(Fraction::new(0, 1), None);
        }
        reading
    }

    /// The bound that a group is past whatever is missing, with the figures that are kindest to it.
    fn breached_level(&self, tally: &Tally) -> Result<Option<(Level, Fraction)>, Need> {
        let Tally { top, bottom, .. } = tally;
        let is_zero = bottom.is_exact() && bottom.known.is_zero();
        if bottom.known < Decimal::ZERO || (is_zero && !self.base_may_be_zero()) {
            return Err(Need::PositiveBase);
        }
        // A group whose every row is in doubt may not exist.
        if tally.name.is_some() && tally.rows.is_empty() {
            return Ok(None);
        }
        for level in &self.levels {
            let is_cap = level.edge.side == Side::Max;
            let kindest_bottom = match level.at.top.cmp(&Decimal::ZERO) {
                Ordering::Equal => Some(bottom.known),
                sign if sign.is_gt() == is_cap => bottom.high(),
                _ => bottom.low(),
            };
            let Some((top, bottom)) = if is_cap { top.low() } else { top.high() }.zip(kindest_bottom) else { continue };
            let least = Fraction { top, bottom };
            let order = least.compare(level.at).ok_or(Need::SmallerFigures)?;
            if level.edge.is_breached(order) && !(top.is_zero() && bottom.is_zero()) {
                return Ok(Some((*level, least)));
            }
        }
        Ok(None)
    }

    /// A fund may hold no stock or owe no margin. A NAV or an issue size of zero is a fault in the data.
    fn base_may_be_zero(&self) -> bool {
        use Figure::{FuturesMargin, HeldNotional, HeldQuantity, HeldValue, NonCashAssets, ProtectedPar};
        self.limit.base.iter().flat_map(Measure::operands).all(|operand| match operand {
            Operand::Call(..) => true,
            Operand::Figure(figure) => {
                matches!(figure, FuturesMargin | NonCashAssets | ProtectedPar | HeldQuantity | HeldValue | HeldNotional)
            }
        })
    }

    fn breach(&self, tally: &Tally, level: Level, least: Fraction) -> Breach {
        Breach {
            group: tally.name.map(str::to_owned),
            value: self.value(least, Some(level)),
            room: self.room(tally, level, least),
            holdings: positions(tally.rows.iter().copied()),
            depth: distance(level, least).map_or(Decimal::MAX, |inside| -inside),
            cure_start: cure_start(self.limit, &tally.rows),
        }
    }

    /// Reads the highest group, or under a floor alone the lowest.
    fn read_passing(&self, passing: &[&Tally], reading: &mut Reading) {
        let worse = |a: &&Tally, b: &&Tally| {
            let order = known(a).compare(known(b)).unwrap_or_else(|| known(a).quotient().cmp(&known(b).quotient()));
            if self.limit.max.is_some() { order } else { order.reverse() }.then(b.name.cmp(&a.name))
        };
        let Some(worst) = passing.iter().copied().filter(|tally| !tally.bottom.known.is_zero()).max_by(worse) else {
            return;
        };
        reading.value = self.value(known(worst), None);
        reading.group = worst.name.map(str::to_owned);
        let nearest = self.binding_levels().min_by_key(|level| distance(*level, known(worst)));
        reading.room = nearest.map(|level| self.room(worst, level, known(worst))).unwrap_or_default();
    }

    /// A floor of zero is never what a fund runs into.
    fn binding_levels(&self) -> impl Iterator<Item = Level> {
        self.levels.iter().copied().filter(|level| level.edge.side == Side::Max || !level.at.top.is_zero())
    }

    /// At `share` of a cap, or as little above a floor.
    fn is_near(&self, tally: &Tally, share: Percent) -> bool {
        let near = |level: Level| {
            let is_cap = level.edge.side == Side::Max;
            let points = if is_cap { share.points() } else { Decimal::from(200) - share.points() };
            let at = Fraction::new(level.at.top.checked_mul(points)?, level.at.bottom * Decimal::ONE_HUNDRED);
            let order = known(tally).compare(at)?;
            Some(if is_cap { order.is_ge() && !tally.top.known.is_zero() } else { order.is_le() })
        };
        !tally.bottom.known.is_zero() && self.binding_levels().any(|level| near(level) == Some(true))
    }

    fn value(&self, figures: Fraction, breached: Option<Level>) -> Option<Value> {
        let (factor, places, value): (_, _, fn(Decimal) -> Value) = match self.scale {
            Scale::Percent => (Decimal::ONE_HUNDRED, 4, Value::Percent),
            Scale::Amount => (Decimal::ONE, if self.limit.measure.is_per_unit() { 4 } else { 2 }, Value::Amount),
            Scale::Days => (Decimal::ONE, 2, Value::Days),
            Scale::Years => (Decimal::ONE, 2, Value::Years),
        };
        let scaled = |fraction: Fraction| fraction.quotient()?.checked_mul(factor);
        let exact = scaled(figures)?;
        let bound = breached.and_then(|level| scaled(level.at)).filter(|bound| *bound != exact);
        let telling = |places: &u32| bound.is_none_or(|bound| to_places(exact, *places) != to_places(bound, *places));
        Some(value(to_places(exact, (places..MOST_PLACES).find(telling).unwrap_or(MOST_PLACES))))
    }

    fn room(&self, tally: &Tally, level: Level, figures: Fraction) -> Room {
        let mut room = Room { side: Some(level.edge.side), ..Room::default() };
        let Some(inside) = distance(level, figures).filter(|_| matches!(self.scale, Scale::Percent | Scale::Amount))
        else {
            return room;
        };
        let counts_units =
            matches!(sole_call(&self.limit.measure), Some((Function::Quantity | Function::TradedQuantity, _)));
        let of_money = if self.limit.measure.is_per_unit() { 4 } else { 2 };
        let places = if counts_units && figures.top.is_integer() { 0 } else { of_money };
        let mut steps = inside.round_dp_with_strategy(places, RoundingStrategy::ToNegativeInfinity);
        if level.edge.exclusive && steps == inside {
            steps = steps.saturating_sub(Decimal::new(1, places));
        }
        let size = to_places(steps.abs(), places);
        let (yuan, units) = if counts_units { (priced(size, tally), Some(size)) } else { (Some(size), None) };
        if steps < Decimal::ZERO {
            (room.excess, room.excess_quantity) = (yuan, units);
        } else {
            (room.headroom, room.headroom_quantity) = (yuan, units);
        }
        room
    }
}

fn is_exact(tally: &Tally) -> bool {
    tally.top.is_exact() && tally.bottom.is_exact()
}

fn known(tally: &Tally) -> Fraction {
    Fraction { top: tally.top.known, bottom: tally.bottom.known }
}

/// How far the top stands inside the bound; negative past it.
fn distance(level: Level, figures: Fraction) -> Option<Decimal> {
    let allowed = level.at.top.checked_mul(figures.bottom)?.checked_div(level.at.bottom)?;
    if level.edge.side == Side::Max { allowed.checked_sub(figures.top) } else { figures.top.checked_sub(allowed) }
}

/// So many units, at the group's average price.
fn priced(units: Decimal, tally: &Tally) -> Option<Decimal> {
    let (mut yuan, mut quantity) = (Decimal::ZERO, Decimal::ZERO);
    for row in &tally.rows {
        yuan = yuan.checked_add(row.amount().abs())?;
        quantity = quantity.checked_add(row.holding[Number::Quantity]?.abs())?;
    }
    Some(to_places(units.checked_mul(yuan)?.checked_div(quantity)?, 2)).filter(|_| !yuan.is_zero())
}
