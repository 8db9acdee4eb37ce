//! Whether a selector picks a row: yes, no, or unknown for want of a cell.

use std::cell::OnceCell;
use std::cmp::Ordering;

use jiff::civil::Date;

use super::day::Day;
use super::missing::{Gaps, Need};
use super::rows::Row;
use crate::pack::measure::{Class, Logic, Market, Test};
use crate::portfolio::{Column, Dated, Holding, Number, Rated};
use crate::quantity::{Period, Rating};

/// A selector, made ready for one day's rows.
pub(super) struct Picker<'d> {
    day: &'d Day<'d>,
    logic: Logic<Test>,
    /// What the class alone settles, which for most rows is all.
    by_class: [OnceCell<Option<bool>>; Class::ALL.len()],
    horizons: Vec<(Period, Option<Date>)>,
}

impl<'d> Picker<'d> {
    pub fn new(selector: &Logic<Test>, day: &'d Day<'d>) -> Self {
        let logic = day.readings.expand(selector);
        let horizon = |test: &Test| match test {
            Test::DueWithin(period) | Test::DueFrom(period) => Some((*period, day.after(day.portfolio.date, *period))),
            _ => None,
        };
        let horizons = logic.atoms().into_iter().filter_map(horizon).collect();
        Picker { day, logic, by_class: [const { OnceCell::new() }; Class::ALL.len()], horizons }
    }

    pub fn picks(&self, row: Row) -> Option<bool> {
        let class = row.holding.class;
        let settled = *self.by_class[class as usize].get_or_init(|| self.day.readings.selects(&self.logic, class));
        if settled == Some(false) || (row.trade.is_none() && !row.holding.is_held()) {
            return Some(false);
        }
        settled.or_else(|| self.logic.truth(&mut |test| self.test(test, row).ok()))
    }

    /// As `picks`, and notes the cells that leave the answer open.
    pub fn picks_noting<'a>(&self, row: Row<'a>, gaps: &mut Gaps<'a>) -> Option<bool> {
        let picked = self.picks(row);
        if picked.is_none() {
            self.note_needs(row, gaps);
        }
        picked
    }

    pub fn note_needs<'a>(&self, row: Row<'a>, gaps: &mut Gaps<'a>) {
        for test in open_atoms(&self.logic, &mut |test| self.test(test, row).ok()) {
            if let Err(need) = self.test(test, row) {
                gaps.add_for(need, row.holding);
            }
        }
    }

    fn test(&self, test: &Test, row: Row) -> Result<bool, Need> {
        let holding = row.holding;
        let rated = |column, wanted: Rating, order| {
            Ok(rating(holding, column, wanted)?.is_some_and(|rating| rating.partial_cmp(&wanted) == Some(order)))
        };
        match test {
            Test::Asset => Ok(!holding.class.is_liability()),
            Test::Class(class) => Ok(holding.class == *class),
            Test::Group(_) => Err(Need::SoundRule),
            Test::Market(market) => match holding.market {
                None if holding.is_domestic && matches!(market, Market::HkConnect | Market::Overseas) => Ok(false),
                None if !holding.class.is_account() => Err(Need::Column(Column::Market)),
                given => Ok(given == Some(*market)),
            },
            Test::Flag(flag) => holding[*flag].ok_or(Need::Column(Column::Flag(*flag))),
            Test::UserFlag(name) => holding.user_flags.get(name).copied().ok_or_else(|| Need::UserFlag(name.clone())),
            Test::Action(action) => Ok(row.trade.is_some_and(|trade| trade.action == *action)),
            Test::Long => is_short(holding).map(|short| !short),
            Test::Short => is_short(holding),
            Test::Rated(wanted) => rated(Rated::Issue, *wanted, Ordering::Equal),
            Test::RatedBelow(wanted) => rated(Rated::Issue, *wanted, Ordering::Less),
            Test::IssuerRatedBelow(wanted) => rated(Rated::Issuer, *wanted, Ordering::Less),
            Test::DueWithin(period) => Ok(self.due(holding, *period)?.is_some_and(Ordering::is_le)),
            Test::DueFrom(period) => Ok(self.due(holding, *period)?.is_some_and(Ordering::is_ge)),
        }
    }

    /// How the maturity stands to the end of the period. `None` for what never matures.
    fn due(&self, holding: &Holding, period: Period) -> Result<Option<Ordering>, Need> {
        let Some(maturity) = maturity(holding)? else { return Ok(None) };
        let horizon = self.horizons.iter().find(|(known, _)| *known == period).and_then(|(_, date)| *date);
        Ok(Some(maturity.cmp(&horizon.ok_or(Need::Calendar)?)))
    }
}

/// The atoms whose truth is unknown and could change the answer.
pub(super) fn open_atoms<'l, A>(logic: &'l Logic<A>, truth: &mut impl FnMut(&A) -> Option<bool>) -> Vec<&'l A> {
    match logic {
        _ if logic.truth(truth).is_some() => Vec::new(),
        Logic::Is(atom) => vec![atom],
        Logic::Not(inner) => open_atoms(inner, truth),
        Logic::All(parts) | Logic::Any(parts) => parts.iter().flat_map(|part| open_atoms(part, truth)).collect(),
    }
}

/// `None` for a class that never matures.
pub(super) fn maturity(holding: &Holding) -> Result<Option<Date>, Need> {
    match holding[Dated::Maturity] {
        None if holding.class.matures() => Err(Need::Column(Column::Date(Dated::Maturity))),
        given => Ok(given),
    }
}

/// The row's rating on the same scale as `like`; `None` for a class that is not rated. Short-term paper is held
/// against a long-term bound by its issuer's rating.
pub(super) fn rating(holding: &Holding, column: Rated, like: Rating) -> Result<Option<Rating>, Need> {
    let on_scale = |rating: &Rating| rating.partial_cmp(&like).is_some();
    match holding[column] {
        None if holding.class.is_rated(column) => Err(Need::Column(Column::Rating(column))),
        None => Ok(None),
        given => given.filter(on_scale).or(holding[Rated::Issuer].filter(on_scale)).map(Some).ok_or(Need::RatingScale),
    }
}

fn is_short(holding: &Holding) -> Result<bool, Need> {
    match holding[Number::Notional] {
        Some(notional) => Ok(notional.is_sign_negative()),
        None if holding.class.is_contract() && !holding.market_value.is_sign_negative() => {
            Err(Need::Column(Column::Number(Number::Notional)))
        }
        None => Ok(holding.market_value.is_sign_negative()),
    }
}
