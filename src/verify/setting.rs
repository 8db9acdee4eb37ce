//! The days on which rules are tried: one for each way that their conditions can turn out.

use std::collections::HashSet;

use jiff::ToSpan;
use jiff::civil::Date;
use rust_decimal::Decimal;

use super::demand::{Demand, Translator};
use super::outcome::Obstacle;
use super::simplex::Sign;
use super::system::{Form, System};
use crate::calendar::Calendar;
use crate::pack::Condition;
use crate::pack::measure::{Comparison, Fact, Share, State};
use crate::portfolio::{OpenPeriod, Portfolio};
use crate::quantity::{Percent, Period};

const MOST_SETTINGS: usize = 1_024;
const MOST_HOLDS: usize = 6;

/// The date and the facts that conditions turn on, apart from what the fund holds.
#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub date: Date,
    open: bool,
    next_opening: Option<Date>,
    last_closing: Option<Date>,
    large_redemption: bool,
    converted: bool,
    before_holiday: bool,
    shares: [Decimal; Share::ALL.len()],
}

impl Setting {
    /// One setting for each way that these conditions' facts can stand together. The first is a plain day.
    pub fn all(conditions: &[&Condition], date: Date, calendar: &Calendar) -> Result<Vec<Setting>, Obstacle> {
        let mut facts = distinct_facts(conditions);
        // The windows around an open period are counted from the date, so that is chosen first.
        facts.sort_by_key(|fact| !matches!(fact, Fact::Date(..)));
        let shares = [Decimal::ZERO; Share::ALL.len()];
        let plain = Setting {
            date,
            open: false,
            next_opening: None,
            last_closing: None,
            large_redemption: false,
            converted: false,
            before_holiday: false,
            shares,
        };
        let mut settings = vec![plain];
        for fact in &facts {
            let varied =
                settings.iter().map(|setting| setting.variants(fact, calendar)).collect::<Result<Vec<_>, _>>()?;
            settings.extend(varied.into_iter().flatten());
            let mut seen = HashSet::new();
            settings.retain(|setting| {
                seen.insert(facts.iter().map(|fact| setting.truth(fact, calendar)).collect::<Vec<_>>())
            });
            if settings.len() > MOST_SETTINGS {
                return Err(Obstacle::Size);
            }
        }
        Ok(settings)
    }

    /// This setting with the fact at its threshold, and just either side of it.
    fn variants(&self, fact: &Fact, calendar: &Calendar) -> Result<Vec<Setting>, Obstacle> {
        let this = || self.clone();
        let around =
            |date: Date| [0, -1, 1].into_iter().filter_map(move |days: i64| date.checked_add(days.days()).ok());
        Ok(match fact {
            Fact::State(State::BeforeHoliday) => vec![Setting { before_holiday: true, ..this() }],
            Fact::State(State::Converted) => vec![Setting { converted: true, ..this() }],
            Fact::State(State::LargeRedemption) => vec![Setting { large_redemption: true, ..this() }],
            Fact::State(_) => vec![Setting { open: true, next_opening: None, last_closing: None, ..this() }],
            Fact::Date(_, date) => around(*date).map(|date| Setting { date, ..this() }).collect(),
            Fact::Share(share, _, level) => ([0, -1, 1].map(|step| level.points() + Decimal::new(step, 2)).into_iter())
                .filter(|points| (Decimal::ZERO..=Decimal::ONE_HUNDRED).contains(points))
                .map(|points| {
                    let mut setting = this();
                    setting.shares[*share as usize] = points;
                    setting
                })
                .collect(),
            Fact::BeforeOpen(period) => around(calendar.add(self.date, *period).ok_or(Obstacle::Calendar)?.value)
                .filter(|opening| *opening > self.date && !self.open)
                .map(|opening| Setting { next_opening: Some(opening), ..this() })
                .collect(),
            Fact::AfterOpen(period) => around(calendar.subtract(self.date, *period).ok_or(Obstacle::Calendar)?.value)
                .filter(|closing| *closing < self.date && !self.open)
                .map(|closing| Setting { last_closing: Some(closing), ..this() })
                .collect(),
            Fact::Holds(_) | Fact::Measured(_) => Vec::new(),
        })
    }

    /// `None` for a fact that turns on the holdings.
    fn truth(&self, fact: &Fact, calendar: &Calendar) -> Option<bool> {
        let reaches =
            |from: Date, period: &Period, to: Date| calendar.add(from, *period).is_some_and(|end| to <= end.value);
        Some(match fact {
            Fact::State(State::OpenPeriod) => self.open,
            Fact::State(State::ClosedPeriod) => !self.open,
            Fact::State(State::Converted) => self.converted,
            Fact::State(State::BeforeHoliday) => self.before_holiday,
            Fact::State(State::LargeRedemption) => self.large_redemption,
            Fact::Share(share, comparison, level) => compare(self.shares[*share as usize], *comparison, level.points()),
            Fact::Date(comparison, date) => compare(self.date, *comparison, *date),
            Fact::BeforeOpen(period) => self.next_opening.is_some_and(|opening| reaches(self.date, period, opening)),
            Fact::AfterOpen(period) => self.last_closing.is_some_and(|closing| reaches(closing, period, self.date)),
            Fact::Holds(_) | Fact::Measured(_) => return None,
        })
    }

    /// Whether a rule applies; `None` where that turns on holdings about which the stance is silent.
    pub fn meets(&self, condition: Option<&Condition>, stance: &Stance, calendar: &Calendar) -> Option<bool> {
        let Some(Condition(logic)) = condition else { return Some(true) };
        logic.truth(&mut |fact| match fact {
            Fact::Holds(_) | Fact::Measured(_) => {
                stance.0.iter().find(|(known, _)| *known == fact).map(|(_, held)| *held)
            }
            _ => self.truth(fact, calendar),
        })
    }

    pub fn apply_to(&self, portfolio: &mut Portfolio) {
        let open_days = [self.last_closing, self.open.then_some(self.date), self.next_opening].into_iter().flatten();
        let Portfolio { date, facts, .. } = portfolio;
        *date = self.date;
        facts.open_period = Some(self.open);
        facts.open_periods = Some(open_days.map(|day| OpenPeriod { from: day, to: day }).collect());
        facts.large_redemption = Some(self.large_redemption);
        facts.converted = Some(self.converted);
        facts.before_holiday = Some(self.before_holiday);
        facts.shares = Share::ALL.iter().copied().zip(self.shares.map(Percent::new)).collect();
    }
}

fn compare<T: Ord>(given: T, comparison: Comparison, level: T) -> bool {
    match comparison {
        Comparison::AtLeast => given >= level,
        Comparison::AtMost => given <= level,
        Comparison::Above => given > level,
        Comparison::Below => given < level,
    }
}

fn distinct_facts<'a>(conditions: &[&'a Condition]) -> Vec<&'a Fact> {
    let mut seen = HashSet::new();
    conditions.iter().flat_map(|condition| condition.0.atoms()).filter(|fact| seen.insert(*fact)).collect()
}

/// What the fund holds and does not, among the things that conditions ask about. It is the fund's own choice.
#[derive(Clone, Debug, Default)]
pub(super) struct Stance<'a>(Vec<(&'a Fact, bool)>);

impl<'a> Stance<'a> {
    /// Every stance on these conditions, from holding none of it.
    pub fn all(conditions: &[&'a Condition]) -> Result<Vec<Self>, Obstacle> {
        let asked: Vec<_> = (distinct_facts(conditions).into_iter())
            .filter(|fact| matches!(fact, Fact::Holds(_) | Fact::Measured(_)))
            .collect();
        if asked.len() > MOST_HOLDS {
            return Err(Obstacle::Size);
        }
        let stance =
            |bits: u32| Stance(asked.iter().enumerate().map(|(at, rows)| (*rows, bits >> at & 1 == 1)).collect());
        Ok((0..1 << asked.len()).map(stance).collect())
    }

    pub fn is_silent(&self) -> bool {
        self.0.is_empty()
    }

    /// A solvent fund that takes this stance.
    pub fn system(&self, translator: &Translator) -> Result<System, Obstacle> {
        let mut system = System::solvent();
        for (fact, is_so) in &self.0 {
            match fact {
                Fact::Holds(selector) if *is_so => {
                    system.rows.push((Form::presence(&translator.holdings(selector)?), Sign::Positive))
                }
                Fact::Holds(selector) => system.bans.push(translator.holdings(selector)?),
                Fact::Measured(measured) => {
                    let [Demand::Ratio(ratio)] = &translator.demands(&measured.as_limit())?[..] else {
                        return Err(Obstacle::Shape);
                    };
                    let past = if ratio.edge.exclusive { Sign::NotNegative } else { Sign::Positive };
                    let row = if *is_so { (ratio.room().negated(), past) } else { (ratio.room(), ratio.passing()) };
                    system.rows.push(row);
                }
                _ => {}
            }
        }
        Ok(system)
    }
}
