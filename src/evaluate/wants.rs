//! The columns and facts that a pack's rules read.

use std::collections::BTreeMap;

use super::reading::cure_column;
use super::rows::{grouped_by, is_of_trades};
use super::tally::summed_column;
use crate::Pack;
use crate::pack::measure::{Class, Fact, Figure, Function, Logic, Operand, Readings, State, Test};
use crate::pack::{Condition, Holder, Limit, Measure};
use crate::portfolio::{Column, Dated, FactKey, Label, Number, Rated};

/// Something that a user fills in.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Want {
    Holdings(Header),
    Trades(Header),
    Fact(FactKey),
    Others,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Header {
    Known(Column),
    UserFlag(String),
}

/// Everything that is wanted, with the ids of the rules that want it.
pub(crate) fn wants(pack: &Pack) -> BTreeMap<Want, Vec<&str>> {
    let mut survey = Survey { readings: pack.readings(), rule: "", wants: BTreeMap::new() };
    for limit in pack.all_limits() {
        survey.rule = &limit.id;
        survey.limit(limit);
        if pack.fund.build_up.is_some() && limit.waits_for_build_up() {
            survey.want(Want::Fact(FactKey::EffectiveDate));
        }
    }
    for prohibition in &pack.prohibitions {
        let Some(selector) = &prohibition.holdings else { continue };
        survey.rule = &prohibition.id;
        survey.selector(&selector.0, Want::Holdings);
        survey.condition(prohibition.when.as_ref());
    }
    let mut wants = survey.wants;
    let identity = [Column::Label(Label::Code), Column::Label(Label::Name), Column::Class].map(Header::Known);
    let holdings = identity.iter().cloned().chain([Header::Known(Column::MarketValue)]).map(Want::Holdings);
    let trades = identity.iter().cloned().chain([Column::Action, Column::Amount].map(Header::Known)).map(Want::Trades);
    let reads_trades = wants.keys().any(|want| matches!(want, Want::Trades(_)));
    for want in holdings.chain(trades.filter(|_| reads_trades)).chain([Want::Fact(FactKey::Date)]) {
        wants.insert(want, Vec::new());
    }
    wants
}

struct Survey<'a> {
    readings: Readings,
    rule: &'a str,
    wants: BTreeMap<Want, Vec<&'a str>>,
}

/// The table that a column is wanted in.
type Within = fn(Header) -> Want;

impl Survey<'_> {
    fn want(&mut self, want: Want) {
        let rules = self.wants.entry(want).or_default();
        if rules.last() != Some(&self.rule) {
            rules.push(self.rule);
        }
    }

    fn column(&mut self, column: Column, within: Within) {
        self.want(within(Header::Known(column)));
    }

    fn limit(&mut self, limit: &Limit) {
        let table_of = |function| -> Within { if is_of_trades(function) { Want::Trades } else { Want::Holdings } };
        let mut grouped: Within = Want::Holdings;
        for operand in limit.measure.operands() {
            let Operand::Call(function, selector) = operand else { continue };
            grouped = table_of(*function);
            for (per, class) in
                self.readings.classes(selector).into_iter().filter_map(|class| Some((limit.per?, class)))
            {
                self.column(Column::Label(grouped_by(per, class)), grouped);
            }
        }
        for operand in [&limit.measure].into_iter().chain(&limit.base).flat_map(Measure::operands) {
            match operand {
                Operand::Call(function, selector) => {
                    columns_of(*function).into_iter().for_each(|column| self.column(column, table_of(*function)));
                    self.selector(selector, table_of(*function));
                }
                Operand::Figure(figure) => self.figure(*figure, grouped),
            }
        }
        self.condition(limit.when.as_ref());
        let exemptions = limit.exempt.iter().filter_map(|kind| FactKey::named(kind.name())).map(Want::Fact);
        let cure_start = limit.cure_from.map(|from| Want::Holdings(Header::Known(Column::Date(cure_column(from)))));
        let others = (limit.holder != Holder::Fund).then_some(Want::Others);
        exemptions.chain(cure_start).chain(others).for_each(|want| self.want(want));
    }

    fn figure(&mut self, figure: Figure, grouped: Within) {
        let number = if figure == Figure::HeldQuantity { Some(Number::Quantity) } else { Number::named(figure.name()) };
        let fact = match figure {
            Figure::PositiveDeviation | Figure::NegativeDeviation => Some(FactKey::ShadowNav),
            _ => FactKey::named(figure.name()),
        };
        number.into_iter().for_each(|number| self.column(Column::Number(number), grouped));
        fact.into_iter().for_each(|key| self.want(Want::Fact(key)));
    }

    fn selector(&mut self, selector: &Logic<Test>, within: Within) {
        let has_contracts = self.readings.classes(selector).into_iter().any(Class::is_contract);
        for test in self.readings.expand(selector).atoms() {
            let column = match test {
                Test::Market(_) => Column::Market,
                Test::Flag(flag) => Column::Flag(*flag),
                Test::Long | Test::Short if has_contracts => Column::Number(Number::Notional),
                Test::Rated(_) | Test::RatedBelow(_) => Column::Rating(Rated::Issue),
                Test::IssuerRatedBelow(_) => Column::Rating(Rated::Issuer),
                Test::DueWithin(_) | Test::DueFrom(_) => Column::Date(Dated::Maturity),
                Test::UserFlag(name) => {
                    self.want(within(Header::UserFlag(name.clone())));
                    continue;
                }
                _ => continue,
            };
            self.column(column, within);
        }
    }

    fn condition(&mut self, condition: Option<&Condition>) {
        for fact in condition.iter().flat_map(|condition| condition.0.atoms()) {
            let key = match fact {
                Fact::State(State::OpenPeriod | State::ClosedPeriod) => Some(FactKey::OpenPeriod),
                Fact::State(state) => FactKey::named(state.name()),
                Fact::Share(share, ..) => FactKey::named(share.name()),
                Fact::BeforeOpen(_) | Fact::AfterOpen(_) => Some(FactKey::OpenPeriods),
                Fact::Date(..) => None,
                Fact::Measured(measured) => {
                    self.limit(&measured.as_limit());
                    None
                }
                Fact::Holds(selector) => {
                    self.selector(selector, Want::Holdings);
                    None
                }
            };
            key.into_iter().for_each(|key| self.want(Want::Fact(key)));
        }
    }
}

fn columns_of(function: Function) -> Vec<Column> {
    let dates = |dates: &[Dated]| dates.iter().copied().map(Column::Date).collect();
    match function {
        Function::LowestRating => vec![Column::Rating(Rated::Issue)],
        Function::LowestIssuerRating => vec![Column::Rating(Rated::Issuer)],
        Function::LowestNetAssets => vec![Column::Number(Number::FundNetAssets)],
        Function::AverageDuration => vec![Column::Number(Number::Duration)],
        Function::LongestTerm => dates(&[Dated::Start, Dated::Maturity]),
        Function::LongestRemaining | Function::AverageLife => dates(&[Dated::Maturity]),
        Function::ShortestAge => dates(&[Dated::Start]),
        Function::AverageMaturity | Function::LongestToReset => dates(&[Dated::Maturity, Dated::Reset]),
        Function::AverageLoanTerm => dates(&[Dated::LoanEnd]),
        _ => summed_column(function).into_iter().collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_and_figure_of_the_language_has_its_source() {
        for function in Function::ALL {
            assert!(!columns_of(*function).is_empty(), "{function}");
        }
        for figure in Figure::ALL.iter().filter(|figure| figure.is_of_group()) {
            let is_computed = matches!(figure, Figure::HeldQuantity | Figure::HeldValue | Figure::HeldNotional);
            assert!(is_computed || Number::named(figure.name()).is_some(), "{figure}");
        }
    }
}
