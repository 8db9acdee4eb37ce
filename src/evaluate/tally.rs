//! Adds up a limit's measure and base for each group of rows.

use std::collections::HashMap;

use rust_decimal::Decimal;

use super::day::Day;
use super::exact::Sum;
use super::missing::{Gaps, Need};
use super::reading::days_from;
use super::rows::{Holders, Row, is_of_trades};
use super::select::{Picker, maturity};
use crate::pack::measure::{Figure, Function, Logic, Operand, Test};
use crate::pack::{Limit, Measure, Per};
use crate::portfolio::{Column, Dated, Holding, Label, Number};

/// One group's measure over its base. For an average: weighted days over weights.
#[derive(Debug, Default)]
pub(super) struct Tally<'a> {
    pub name: Option<&'a str>,
    pub top: Sum,
    pub bottom: Sum,
    /// The rows that are sure to count.
    pub rows: Vec<Row<'a>>,
    /// The rows that may.
    doubtful: Vec<Row<'a>>,
}

/// Tallies one limit.
pub(super) struct Counter<'a, 'g> {
    day: &'a Day<'a>,
    limit: &'a Limit,
    gaps: &'g mut Gaps<'a>,
    tallies: Vec<Tally<'a>>,
    /// By name, and whether that is of another sort: the code of a row whose real group is unknown, or a counterparty
    /// among assets.
    index: HashMap<(&'a str, bool), usize>,
    /// What missing rows, and rows of unknown group, could add to any group.
    unplaced: Sum,
}

impl<'a, 'g> Counter<'a, 'g> {
    pub fn new(day: &'a Day<'a>, limit: &'a Limit, gaps: &'g mut Gaps<'a>) -> Self {
        let tallies = if limit.per.is_none() { vec![Tally::default()] } else { Vec::new() };
        Counter { day, limit, gaps, tallies, index: HashMap::new(), unplaced: Sum::default() }
    }

    pub fn sums(mut self, holders: &Holders<'a>) -> Vec<Tally<'a>> {
        let Limit { measure, base, .. } = self.limit;
        for addend in &measure.0 {
            let Operand::Call(function, selector) = &addend.operand else { continue };
            let complete = self.each_part(holders, *function, selector, |counter, row, part, sure| {
                counter.place(row, part.negated_if(addend.negative), Sum::default(), sure);
            });
            if !complete {
                self.unplaced.add(Sum::NOT_NEGATIVE.negated_if(addend.negative));
            }
        }
        let mut top = self.unplaced;
        top.add(self.of_fund(measure, false));
        let bottom = base.as_ref().map_or(Sum::exactly(Decimal::ONE), |base| self.of_fund(base, true));
        let held = self.held_quantities();
        for tally in &mut self.tallies {
            if measure.0.len() > 1 {
                tally.drop_repeats();
            }
            tally.top.add(top);
            tally.top.add(tally.figures(measure, &held, self.gaps));
            tally.bottom = bottom;
            if let Some(base) = base {
                tally.bottom.add(tally.figures(base, &held, self.gaps));
            }
        }
        self.tallies
    }

    pub fn averages(mut self, holders: &Holders<'a>, function: Function, selector: &Logic<Test>) -> Vec<Tally<'a>> {
        let picker = Picker::new(selector, self.day);
        // The money-fund formula takes repo off and adds it back, so beside assets no liability counts.
        let of_liabilities = self.day.readings.classes(selector).iter().all(|class| class.is_liability());
        for (row, counts) in holders.holdings().filter(|(row, _)| row.holding.class.is_liability() == of_liabilities) {
            let (picked, weight) = (picker.picks(row), row.holding.market_value);
            if picked == Some(false) || weight.is_zero() {
                continue;
            }
            let Some(term) = self.term(function, row.holding).transpose() else { continue };
            if picked.is_none() {
                picker.note_needs(row, self.gaps);
            }
            let weighted =
                self.or_unknown(term.and_then(|term| term.checked_mul(weight).ok_or(Need::SmallerFigures)), row);
            self.place(row, weighted, Sum::exactly(weight), counts && picked.is_some());
        }
        if holders.incomplete || !self.unplaced.is_exact() {
            self.tallies.iter_mut().for_each(|tally| tally.top.add(Sum::ANYTHING));
        }
        self.tallies
    }

    /// What a row brings to an average. `None` for one that is no part of it.
    fn term(&self, function: Function, holding: &Holding) -> Result<Option<Decimal>, Need> {
        let days_to = |end| Decimal::from(days_from(self.day.portfolio.date, end).max(0));
        let at_hand = holding.class.is_cash_like().then_some(Decimal::ZERO);
        let (reset, duration) = (holding[Dated::Reset], holding[Number::Duration]);
        Ok(match function {
            Function::AverageLoanTerm => {
                Some(days_to(holding[Dated::LoanEnd].ok_or(Need::Column(Column::Date(Dated::LoanEnd)))?))
            }
            Function::AverageDuration if duration.is_none() && holding.class.matures() => {
                return Err(Need::Column(Column::Number(Number::Duration)));
            }
            Function::AverageDuration => duration.or(at_hand),
            Function::AverageMaturity if reset.is_some() => {
                reset.into_iter().chain(holding[Dated::Maturity]).min().map(days_to)
            }
            _ => maturity(holding)?.map(days_to).or(at_hand),
        })
    }

    /// Calls `take` with what each row that may be picked brings to a function. False where rows are missing.
    fn each_part(
        &mut self,
        holders: &Holders<'a>,
        function: Function,
        selector: &Logic<Test>,
        mut take: impl FnMut(&mut Self, Row<'a>, Sum, bool),
    ) -> bool {
        let picker = Picker::new(selector, self.day);
        let Some(column) = summed_column(function) else {
            self.gaps.add(Need::SoundRule);
            self.unplaced = Sum::ANYTHING;
            return false;
        };
        let lacks_trades = is_of_trades(function) && holders.lacks_trades(self.gaps);
        let visit = |(row, counts): (Row<'a>, bool)| {
            let picked = picker.picks(row);
            if picked == Some(false) {
                return;
            }
            let cap = (function == Function::LowerOfCost).then_some(row.holding.market_value);
            let cell = cell(row, column).map(|cell| cell.min(cap.unwrap_or(cell))).ok_or(Need::Column(column));
            if picked.is_none() {
                if cell.as_ref().is_ok_and(Decimal::is_zero) {
                    return;
                }
                picker.note_needs(row, self.gaps);
            }
            let part = self.or_unknown(cell, row);
            take(self, row, part, counts && picked.is_some());
        };
        if is_of_trades(function) {
            holders.trades().for_each(visit)
        } else {
            holders.holdings().for_each(visit)
        }
        !(lacks_trades || holders.incomplete)
    }

    fn or_unknown(&mut self, cell: Result<Decimal, Need>, row: Row<'a>) -> Sum {
        cell.map(Sum::exactly).unwrap_or_else(|need| {
            self.gaps.add_for(need, row.holding);
            Sum::NOT_NEGATIVE
        })
    }

    fn place(&mut self, row: Row<'a>, top: Sum, bottom: Sum, sure: bool) {
        let key = match self.limit.per.map(|per| row.group(per)).transpose() {
            // A swap with a broker is not the same asset as that broker's shares.
            Ok(name) => name.map(|name| (name, self.limit.per == Some(Per::Asset) && row.holding.class.is_contract())),
            Err(label) => {
                self.gaps.add_for(Need::Column(Column::Label(label)), row.holding);
                self.unplaced.add(top.or_zero());
                let code = row.holding.label(Label::Code).filter(|_| row.holding.class.is_security());
                let Some(code) = code.filter(|_| self.only_grows()) else { return };
                Some((code, true))
            }
        };
        let index = key.map_or(0, |key| {
            *self.index.entry(key).or_insert_with(|| {
                self.tallies.push(Tally { name: Some(key.0), ..Tally::default() });
                self.tallies.len() - 1
            })
        });
        let tally = &mut self.tallies[index];
        tally.top.add(if sure { top } else { top.or_zero() });
        tally.bottom.add(if sure { bottom } else { bottom.or_zero() });
        if sure { tally.rows.push(row) } else { tally.doubtful.push(row) }
    }

    /// Whether more rows can only take a group further past the limit. Then one security of unknown group, which lies
    /// within some group, can already be a breach alone.
    fn only_grows(&self) -> bool {
        let Limit { measure, base, min, .. } = self.limit;
        let is_of_rows = |operand: &Operand| {
            matches!(operand, Operand::Figure(Figure::HeldQuantity | Figure::HeldValue | Figure::HeldNotional))
        };
        min.is_none()
            && measure.0.iter().all(|addend| !addend.negative)
            && !base.iter().flat_map(Measure::operands).any(is_of_rows)
    }

    /// The operands that are the same for every group: the fund's figures and, in a base, its functions.
    fn of_fund(&mut self, measure: &Measure, with_functions: bool) -> Sum {
        let mut total = Sum::default();
        for addend in &measure.0 {
            let mut part = Sum::default();
            match &addend.operand {
                Operand::Figure(figure) if !figure.is_of_group() => part = self.day.figure(*figure, self.gaps),
                Operand::Call(function, selector) if with_functions => {
                    let fund = Holders::fund(self.day.portfolio);
                    let add = |_: &mut Self, _, sum: Sum, sure| part.add(if sure { sum } else { sum.or_zero() });
                    if !self.each_part(&fund, *function, selector, add) {
                        part.add(Sum::NOT_NEGATIVE);
                    }
                }
                _ => {}
            }
            total.add(part.negated_if(addend.negative));
        }
        total
    }

    /// The fund's rows of each group, where the limit reads `held_quantity`.
    fn held_quantities(&self) -> HashMap<Option<&'a str>, Vec<&'a Holding>> {
        let mut held: HashMap<_, Vec<_>> = HashMap::new();
        let mut operands = self.limit.base.iter().chain([&self.limit.measure]).flat_map(Measure::operands);
        if operands.any(|operand| *operand == Operand::Figure(Figure::HeldQuantity)) {
            for holding in &self.day.portfolio.holdings {
                let group = |per: Per| Row::held(holding).group(per).ok();
                held.entry(self.limit.per.and_then(group)).or_default().push(holding);
            }
        }
        held
    }
}

impl<'a> Tally<'a> {
    /// A row that two operands pick is still one row.
    fn drop_repeats(&mut self) {
        for rows in [&mut self.rows, &mut self.doubtful] {
            rows.sort_unstable_by_key(|row| std::ptr::from_ref(row.holding));
            rows.dedup_by_key(|row| std::ptr::from_ref(row.holding));
        }
    }

    /// The operands that are figures of this group.
    fn figures(&self, measure: &Measure, held: &HashMap<Option<&str>, Vec<&'a Holding>>, gaps: &mut Gaps<'a>) -> Sum {
        let mut total = Sum::default();
        for addend in &measure.0 {
            let part = match addend.operand {
                Operand::Figure(Figure::HeldValue) => self.held_value(),
                Operand::Figure(Figure::HeldNotional) => self.held_notional(gaps),
                Operand::Figure(Figure::HeldQuantity) => {
                    quantity_of(held.get(&self.name).map_or(&[], |rows| rows), gaps)
                }
                Operand::Figure(figure) if figure.is_of_group() => self.stated(figure, gaps),
                _ => continue,
            };
            total.add(part.negated_if(addend.negative));
        }
        total
    }

    fn held_value(&self) -> Sum {
        let mut total = Sum::default();
        self.rows.iter().for_each(|row| total.add(Sum::exactly(row.holding.market_value)));
        self.doubtful.iter().for_each(|row| total.add(Sum::exactly(row.holding.market_value).or_zero()));
        total
    }

    fn held_notional(&self, gaps: &mut Gaps<'a>) -> Sum {
        let mut of = |row: &Row<'a>| {
            row.holding[Number::Notional].map(|notional| Sum::exactly(notional.abs())).unwrap_or_else(|| {
                gaps.add_for(Need::Column(Column::Number(Number::Notional)), row.holding);
                Sum::NOT_NEGATIVE
            })
        };
        let mut total = Sum::default();
        self.rows.iter().for_each(|row| total.add(of(row)));
        self.doubtful.iter().for_each(|row| total.add(of(row).or_zero()));
        total
    }

    /// A figure that repeats on the group's rows.
    fn stated(&self, figure: Figure, gaps: &mut Gaps<'a>) -> Sum {
        let Some(number) = Number::named(figure.name()) else {
            gaps.add(Need::SoundRule);
            return Sum::ANYTHING;
        };
        let rows = || self.rows.iter().chain(&self.doubtful);
        let given = || rows().filter_map(|row| row.holding[number]);
        let (need, sum) = match given().min().zip(given().max()) {
            Some((low, high)) if low == high => return Sum::exactly(low),
            Some((low, high)) => (Need::Agreement(number), Sum::between(low, high)),
            None => (Need::Column(Column::Number(number)), Sum::NOT_NEGATIVE),
        };
        rows().for_each(|row| gaps.add_for(need.clone(), row.holding));
        sum
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.doubtful.is_empty()
    }
}

fn quantity_of<'a>(holdings: &[&'a Holding], gaps: &mut Gaps<'a>) -> Sum {
    let mut total = Sum::default();
    for holding in holdings {
        total.add(holding[Number::Quantity].map(Sum::exactly).unwrap_or_else(|| {
            gaps.add_for(Need::Column(Column::Number(Number::Quantity)), holding);
            Sum::NOT_NEGATIVE
        }));
    }
    total
}

/// The column that a function adds up, if it is a sum.
pub(super) fn summed_column(function: Function) -> Option<Column> {
    match function {
        Function::Value => Some(Column::MarketValue),
        Function::Traded => Some(Column::Amount),
        Function::LowerOfCost => Some(Column::Number(Number::Cost)),
        Function::TradedQuantity => Some(Column::Number(Number::Quantity)),
        _ => Number::named(function.name()).map(Column::Number),
    }
}

fn cell(row: Row, column: Column) -> Option<Decimal> {
    match column {
        // What the fund owes a counterparty is no exposure to it.
        Column::Number(Number::Exposure) => row.holding[Number::Exposure].map(|owed| owed.max(Decimal::ZERO)),
        Column::Number(number) => row.holding[number].map(|figure| figure.abs()),
        Column::Amount => row.trade?.amount,
        _ => Some(row.holding.market_value),
    }
}
