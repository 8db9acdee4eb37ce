//! A day's figures and facts, as rules read them.

use std::cmp::Ordering;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::day::Day;
use super::exact::Sum;
use super::missing::{Gaps, Need};
use super::rows::{Holders, Row};
use super::select::{Picker, open_atoms};
use crate::pack::Condition;
use crate::pack::measure::{Comparison, Fact, Figure, Group, Logic, Measured, State, Test};
use crate::portfolio::{FactKey, OpenPeriod, Portfolio};
use crate::quantity::Period;

impl<'a> Day<'a> {
    /// A figure of the whole fund.
    pub fn figure(&self, figure: Figure, gaps: &mut Gaps<'a>) -> Sum {
        let facts = &self.portfolio.facts;
        let named = || Need::Fact(figure.name(), figure.chinese());
        let deviation = || {
            facts.shadow_nav.map(|shadow| shadow.saturating_sub(self.nav.known)).ok_or(Need::fact(FactKey::ShadowNav))
        };
        let given = match figure {
            Figure::Nav => return self.nav,
            Figure::TotalAssets => return self.total_assets,
            Figure::NonCashAssets => return self.non_cash_assets(gaps),
            Figure::PreviousNav => facts.previous_nav.ok_or_else(named),
            Figure::FuturesMargin => facts.futures_margin.ok_or_else(named),
            Figure::AverageNav => facts.average_nav_6m.ok_or_else(named),
            Figure::UnitNav => facts.unit_nav.ok_or_else(named),
            Figure::CumulativeNav => facts.cumulative_nav.ok_or_else(named),
            Figure::DerivativeEquity => facts.derivative_equity.ok_or_else(named),
            Figure::PositiveDeviation => deviation().map(|above| above.max(Decimal::ZERO)),
            Figure::NegativeDeviation => deviation().map(|above| (-above).max(Decimal::ZERO)),
            _ => Err(Need::SoundRule),
        };
        given.map(Sum::exactly).unwrap_or_else(|need| {
            gaps.add(need);
            Sum::NOT_NEGATIVE
        })
    }

    fn non_cash_assets(&self, gaps: &mut Gaps<'a>) -> Sum {
        let cash = Picker::new(&Logic::Is(Test::Group(Group::Cash)), self);
        let mut rest = self.total_assets;
        for holding in &self.portfolio.holdings {
            let less = Sum::exactly(-holding.market_value);
            match cash.picks_noting(Row::held(holding), gaps) {
                Some(true) => rest.add(less),
                Some(false) => {}
                None => rest.add(less.or_zero()),
            }
        }
        rest
    }

    /// Whether a rule applies on this day. Where that is unknown, notes why.
    pub fn meets(&self, condition: Option<&Condition>, gaps: &mut Gaps<'a>) -> Option<bool> {
        let Some(Condition(logic)) = condition else { return Some(true) };
        let mut truth = |fact: &Fact| self.fact(fact, &mut Gaps::default());
        let met = logic.truth(&mut truth);
        if met.is_none() {
            for fact in open_atoms(logic, &mut truth) {
                self.fact(fact, gaps);
            }
        }
        met
    }

    fn fact(&self, fact: &Fact, gaps: &mut Gaps<'a>) -> Option<bool> {
        let Portfolio { date, facts, .. } = self.portfolio;
        let truth = match fact {
            Fact::State(State::OpenPeriod) => self.is_open(),
            Fact::State(State::ClosedPeriod) => self.is_open().map(|open| !open),
            Fact::State(State::LargeRedemption) => facts.large_redemption.ok_or(Need::fact(FactKey::LargeRedemption)),
            Fact::State(State::BeforeHoliday) => facts.before_holiday.ok_or(Need::fact(FactKey::BeforeHoliday)),
            Fact::State(State::Converted) => facts.converted.ok_or(Need::fact(FactKey::Converted)),
            Fact::Share(share, comparison, level) => (facts.shares.get(share))
                .map(|given| satisfies(given.cmp(level), *comparison))
                .ok_or(Need::Fact(share.name(), share.chinese())),
            Fact::Date(comparison, other) => Ok(satisfies(date.cmp(other), *comparison)),
            Fact::BeforeOpen(period) => self.open_periods().and_then(|periods| {
                let next = periods.iter().map(|open| open.from).filter(|from| from > date).min();
                next.map_or(Ok(false), |from| self.lies_within(*date, from, *period))
            }),
            Fact::AfterOpen(period) => self.open_periods().and_then(|periods| {
                let last = periods.iter().map(|open| open.to).filter(|to| to < date).max();
                last.map_or(Ok(false), |to| self.lies_within(to, *date, *period))
            }),
            Fact::Holds(selector) => return self.holds(selector, gaps),
            Fact::Measured(measured) => return self.reaches(measured, gaps),
        };
        truth.map_err(|need| gaps.add(need)).ok()
    }

    /// One group that is surely past the level settles it, whatever else is missing.
    fn reaches(&self, measured: &Measured, gaps: &mut Gaps<'a>) -> Option<bool> {
        let (limit, mut own) = (measured.as_limit(), Gaps::default());
        let reading = super::ratio::judge(self, &limit, &Holders::fund(self.portfolio), None, &mut own);
        let is_reached = !reading.breaches.is_empty();
        if is_reached || own.is_empty() {
            return Some(is_reached);
        }
        own.into_needs().for_each(|need| gaps.add(need));
        None
    }

    fn open_periods(&self) -> Result<&[OpenPeriod], Need> {
        self.portfolio.facts.open_periods.as_deref().ok_or(Need::fact(FactKey::OpenPeriods))
    }

    fn is_open(&self) -> Result<bool, Need> {
        let covers = |open: &OpenPeriod| (open.from..=open.to).contains(&self.portfolio.date);
        let listed = || Some(self.open_periods().ok()?.iter().any(covers));
        self.portfolio.facts.open_period.or_else(listed).ok_or(Need::fact(FactKey::OpenPeriod))
    }

    fn lies_within(&self, earlier: Date, later: Date, period: Period) -> Result<bool, Need> {
        Ok(later <= self.after(earlier, period).ok_or(Need::Calendar)?)
    }

    fn holds(&self, selector: &Logic<Test>, gaps: &mut Gaps<'a>) -> Option<bool> {
        let picker = Picker::new(selector, self);
        let mut answer = Some(false);
        for holding in &self.portfolio.holdings {
            match picker.picks_noting(Row::held(holding), gaps) {
                Some(true) => return Some(true),
                Some(false) => {}
                None => answer = None,
            }
        }
        answer
    }
}

fn satisfies(order: Ordering, comparison: Comparison) -> bool {
    match comparison {
        Comparison::AtLeast => order.is_ge(),
        Comparison::AtMost => order.is_le(),
        Comparison::Above => order.is_gt(),
        Comparison::Below => order.is_lt(),
    }
}
