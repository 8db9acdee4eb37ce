//! Turns a draft into a portfolio with every cell that its rules read.

use jiff::ToSpan;
use rust_decimal::Decimal;

use super::draft::Draft;
use super::kind::{ABSENT, Aspect, Kind, best_rating, is_security, notches};
use super::outcome::Obstacle;
use super::setting::Setting;
use super::system::Form;
use crate::pack::measure::{Action, Figure, Function, Market};
use crate::portfolio::{Dated, Holding, Label, Number, Portfolio, Rated, Trade};
use crate::quantity::Rating;

const MOST_ROWS: i128 = 5_000;

/// An issue or an issuer so large that no synthetic holding comes near a cap on it, in hundredths.
const VAST: i128 = 10_i128.pow(14);

/// What a draft leaves open.
pub(super) struct Filler<'a> {
    pub draft: &'a Draft,
    pub setting: &'a Setting,
    /// The columns of figures to fill.
    pub numbers: &'a [Number],
    /// Whole yuan for a unit of any security.
    pub price: i128,
}

impl Filler<'_> {
    /// Each of the draft's rows becomes so many `pieces`, each with an issuer, code and country of its own.
    pub fn portfolio(&self, pieces: impl Fn(usize) -> i128) -> Result<Portfolio, Obstacle> {
        let (mut holdings, mut trades) = (Vec::new(), Vec::new());
        for (row, kind) in self.draft.rows() {
            let (pattern, count) = (self.described(kind)?, pieces(row));
            if count > MOST_ROWS {
                return Err(Obstacle::Size);
            }
            for piece in 0..count {
                let share = |column| self.draft.cell(row, column).map(|all| (all + piece) / count);
                let mut holding = pattern.clone();
                label(&mut holding, holdings.len() + trades.len() + 1);
                self.fill_amounts(&mut holding, kind, share)?;
                if kind.is_trade {
                    let action = Action::ALL[kind.value(&Aspect::Action) as usize];
                    let amount =
                        share(Function::Traded).or_else(|| Some(share(Function::TradedQuantity)? * self.price));
                    trades.push(Trade { action, amount: amount.map(money), security: holding });
                } else {
                    holdings.push(holding);
                }
            }
        }
        let mut portfolio = Portfolio::new(self.setting.date, holdings);
        (portfolio.trades, portfolio.others) = (Some(trades), Some(Vec::new()));
        self.fill_facts(&mut portfolio)?;
        Ok(portfolio)
    }

    fn fill_facts(&self, portfolio: &mut Portfolio) -> Result<(), Obstacle> {
        let nav = self.draft.sum(&Form::nav(), None).ok_or(Obstacle::Size)?;
        let figure = |figure| self.draft.figure(figure).unwrap_or(0);
        let (above, below) = (figure(Figure::PositiveDeviation), figure(Figure::NegativeDeviation));
        if above > 0 && below > 0 {
            return Err(Obstacle::Shape);
        }
        let like_nav = |figure| Some(money(self.draft.figure(figure).unwrap_or(nav)));
        self.setting.apply_to(portfolio);
        portfolio.facts.previous_nav = like_nav(Figure::PreviousNav);
        portfolio.facts.average_nav_6m = like_nav(Figure::AverageNav);
        portfolio.facts.futures_margin = Some(money(figure(Figure::FuturesMargin)));
        portfolio.facts.shadow_nav = Some(money(nav + above - below));
        let of_a_unit = |figure| self.draft.figure(figure).map(|amount| Decimal::from_i128_with_scale(amount, 4));
        portfolio.facts.unit_nav = of_a_unit(Figure::UnitNav);
        portfolio.facts.cumulative_nav = of_a_unit(Figure::CumulativeNav);
        portfolio.facts.derivative_equity = self.draft.figure(Figure::DerivativeEquity).map(money);
        Ok(())
    }

    /// A row of the kind, as yet of no size.
    fn described(&self, kind: &Kind) -> Result<Holding, Obstacle> {
        let mut holding = Holding::new(kind.class, Decimal::ZERO);
        let present = |aspect| Some(kind.value(&aspect)).filter(|value| *value != ABSENT);
        let in_days = |days: i64| self.setting.date.checked_add(days.days()).map_err(|_| Obstacle::Calendar);
        holding.market = present(Aspect::Market).map(|market| Market::ALL[market as usize]);
        holding[Dated::Maturity] = present(Aspect::Maturity).map(in_days).transpose()?;
        if holding[Dated::Maturity].is_some() || kind.chosen(&Aspect::Age).is_some() {
            holding[Dated::Start] = Some(in_days(-kind.value(&Aspect::Age))?);
        }
        if holding[Dated::Maturity].is_some() && kind.value(&Aspect::Floating) == 1 {
            holding[Dated::Reset] = Some(self.setting.date);
        }
        holding[Dated::LoanEnd] = kind.chosen(&Aspect::LoanTerm).map(in_days).transpose()?;
        (holding[Rated::Issue], holding[Rated::Issuer]) = ratings(kind)?;
        for (aspect, value) in &kind.choices {
            match aspect {
                Aspect::Flag(flag) => holding[*flag] = Some(*value == 1),
                Aspect::UserFlag(name) => holding.set_user_flag(name, *value == 1),
                _ => {}
            }
        }
        for &number in self.numbers.iter().filter(|number| !number.is_of_position()) {
            let stated = Figure::named(number.name()).and_then(|figure| self.draft.figure(figure));
            holding[number] = match number {
                Number::Duration => present(Aspect::Duration).map(|hundredths| units(hundredths.into())),
                Number::FundNetAssets => Some(money(stated.unwrap_or(kind.value(&Aspect::NetAssets).into()))),
                _ => Some(units(stated.unwrap_or(VAST))),
            };
        }
        Ok(holding)
    }

    fn fill_amounts(
        &self,
        holding: &mut Holding,
        kind: &Kind,
        share: impl Fn(Function) -> Option<i128>,
    ) -> Result<(), Obstacle> {
        let value = share(Function::Value).or(share(Function::Traded)).unwrap_or(0);
        for &number in self.numbers.iter().filter(|number| number.is_of_position()) {
            let usual = if number == Number::Cost { value } else { 0 };
            holding[number] = Some(money(Function::named(number.name()).and_then(&share).unwrap_or(usual)));
        }
        let whole_units = (value / 100 / self.price).max(1) * 100;
        let quantity = share(if kind.is_trade { Function::TradedQuantity } else { Function::Quantity });
        let is_counted_in_units = is_security(kind.class) || value == 0;
        if let Some(quantity) = quantity.or(is_counted_in_units.then_some(whole_units)) {
            holding[Number::Quantity] = Some(units(quantity));
        }
        let is_short = kind.value(&Aspect::Short) == 1;
        if is_short || kind.class.is_contract() || share(Function::Notional).is_some() {
            let notional = share(Function::Notional).unwrap_or(value.max(1));
            if is_short && notional == 0 {
                return Err(Obstacle::Shape);
            }
            holding[Number::Notional] = Some(money(if is_short { -notional } else { notional }));
        }
        if !kind.is_trade {
            holding.market_value = money(value);
        }
        if kind.is_trade || holding.is_held() { Ok(()) } else { Err(Obstacle::Shape) }
    }
}

/// The row's own rating and its issuer's. Short-term paper meets a long-term test by its issuer's rating.
fn ratings(kind: &Kind) -> Result<(Option<Rating>, Option<Rating>), Obstacle> {
    let rating = |aspect: Aspect| {
        let best = best_rating(aspect == Aspect::ShortTermRating);
        std::iter::successors(Some(best), |rating| rating.worse()).nth((notches(best) - kind.value(&aspect)) as usize)
    };
    let (long, issuer) = (rating(Aspect::Rating), rating(Aspect::IssuerRating));
    if kind.chosen(&Aspect::ShortTermRating).is_none() {
        return Ok((long, issuer));
    }
    let short = rating(Aspect::ShortTermRating);
    match (kind.chosen(&Aspect::Rating), kind.chosen(&Aspect::IssuerRating)) {
        (None, _) => Ok((short, issuer)),
        (Some(_), _) if long.is_some() != short.is_some() => Err(Obstacle::Shape),
        (Some(_), Some(_)) if long.is_some() && long != issuer => Err(Obstacle::Shape),
        (Some(_), _) => Ok((short, long.or(issuer))),
    }
}

pub(super) fn label(holding: &mut Holding, number: usize) {
    holding[Label::Code] = format!("S{number:04}");
    holding[Label::Name] = format!("合成{}{number}", holding.class.chinese());
    for &party in Label::ALL.iter().filter(|label| !matches!(label, Label::Code | Label::Name)) {
        holding[party] = format!("{}{number}", party.chinese());
    }
}

fn money(fen: i128) -> Decimal {
    Decimal::from_i128_with_scale(fen, 2)
}

fn units(hundredths: i128) -> Decimal {
    money(hundredths).normalize()
}
