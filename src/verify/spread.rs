//! Spreads a probe over groups and portfolios, so that its verdict is right only if `per`, `holder`, `same_custodian`
//! and `exempt` are all honoured.

use rust_decimal::Decimal;

use super::fill::label;
use crate::pack::measure::{Figure, Operand};
use crate::pack::{FundType, Holder, Limit, Measure, Per};
use crate::portfolio::{Holding, Label, Number, Other, OtherKind, Portfolio, Trade};

/// Which of a portfolio's holdings and trades make up the measured group.
pub(super) struct Members {
    pub holdings: Vec<bool>,
    pub trades: Vec<bool>,
}

pub(super) fn spread(portfolio: &mut Portfolio, limit: &Limit, members: &Members, passes: bool) {
    let trades = portfolio.trades.get_or_insert_default();
    if let Some(per) = limit.per {
        join(rows(&mut portfolio.holdings, trades, members), per);
    }
    if !limit.measure.operands().all(|operand| matches!(operand, Operand::Call(..))) {
        return;
    }
    let (holdings, trades) = (chosen(&portfolio.holdings, &members.holdings), chosen(trades, &members.trades));
    // A breach gets no twin, which would be a breach whatever became of the first group.
    if let Some(per) = limit.per.filter(|_| passes) {
        add_twin(portfolio, limit, per, members, (holdings.clone(), trades.clone()));
    }
    if limit.holder != Holder::Fund {
        let whole = Other { holdings, trades: Some(trades), ..counted(limit.holder) };
        let mut others = uncounted(limit, &whole);
        if base_is(limit, |figure| Number::named(figure.name()).is_some()) {
            others.insert(0, take_half(portfolio, members, whole));
        }
        others.iter_mut().zip(1..).for_each(|(other, number)| other.name = format!("other-{number}"));
        portfolio.others = Some(others);
    }
}

fn chosen<T: Clone>(rows: &[T], members: &[bool]) -> Vec<T> {
    rows.iter().zip(members).filter(|(_, member)| **member).map(|(row, _)| row.clone()).collect()
}

fn rows<'a>(
    holdings: &'a mut [Holding],
    trades: &'a mut [Trade],
    members: &'a Members,
) -> impl Iterator<Item = &'a mut Holding> {
    let traded = trades.iter_mut().map(|trade| &mut trade.security).zip(&members.trades);
    holdings.iter_mut().zip(&members.holdings).chain(traded).filter(|(_, member)| **member).map(|(row, _)| row)
}

/// Makes the rows one group, and leaves them apart in every other way that they can be.
fn join<'a>(mut rows: impl Iterator<Item = &'a mut Holding>, per: Per) {
    let shared: &[Label] = match per {
        Per::Security | Per::Asset => Label::ALL,
        Per::IssuerGroup => &[Label::IssuerGroup],
        Per::Industry => &[Label::Industry],
        Per::Underlying => &[Label::Underlying],
        Per::ProductManager => &[Label::ProductManager],
        Per::Issuer => &[Label::Issuer],
        Per::Originator => &[Label::Originator],
        Per::Institution => &[Label::Issuer, Label::Originator],
        Per::Country => &[Label::Country],
        Per::Counterparty => &[Label::Counterparty],
    };
    let Some(first) = rows.next() else { return };
    if per == Per::Institution {
        first[Label::Originator] = first[Label::Issuer].clone();
    }
    for row in rows {
        shared.iter().for_each(|label| row[*label].clone_from(&first[*label]));
    }
}

fn base_is(limit: &Limit, wanted: impl Fn(Figure) -> bool) -> bool {
    let mut operands = limit.base.iter().flat_map(Measure::operands);
    operands.all(|operand| matches!(operand, Operand::Figure(figure) if wanted(*figure)))
}

/// A second group just like the first, where there is room for one without moving the base.
fn add_twin(portfolio: &mut Portfolio, limit: &Limit, per: Per, members: &Members, twin: (Vec<Holding>, Vec<Trade>)) {
    let (mut holdings, mut trades) = twin;
    let is_total = |figure| matches!(figure, Figure::Nav | Figure::TotalAssets);
    if holdings.iter().any(|holding| holding.class.is_liability()) {
        return;
    }
    if !base_is(limit, |figure| figure.is_of_group() || figure == Figure::PreviousNav) {
        let cost: Decimal = holdings.iter().map(|holding| holding.market_value).sum();
        let can_pay =
            |(row, member): &(&mut Holding, &bool)| !**member && !row.class.is_liability() && row.market_value > cost;
        match portfolio.holdings.iter_mut().zip(&members.holdings).find(can_pay) {
            Some((payer, _)) if base_is(limit, is_total) => payer.market_value -= cost,
            _ => return,
        }
    }
    let first = members.holdings.len() + members.trades.len() + 1;
    let copies = holdings.iter_mut().chain(trades.iter_mut().map(|trade| &mut trade.security));
    join(
        copies.zip(first..).map(|(row, number)| {
            label(row, number);
            row
        }),
        per,
    );
    portfolio.holdings.extend(holdings);
    portfolio.trades.get_or_insert_default().extend(trades);
}

/// An empty portfolio of the widest kind that the holder takes in.
fn counted(holder: Holder) -> Other {
    let (kind, fund_type) = match holder {
        Holder::ManagerFunds => (OtherKind::ClosedFund, None),
        Holder::ManagerPortfolios | Holder::ManagerPlans => (OtherKind::Account, None),
        Holder::ManagerPrivateFunds => (OtherKind::PrivateFund, None),
        Holder::ControllerPortfolios => (OtherKind::Affiliate, None),
        Holder::ManagerMoneyFunds => (OtherKind::OpenEndedFund, Some(FundType::Money)),
        Holder::ManagerFofs => (OtherKind::OpenEndedFund, Some(FundType::Fof)),
        Holder::Fund | Holder::ManagerOpenFunds => (OtherKind::OpenEndedFund, None),
    };
    let (name, exempt, holdings) = Default::default();
    Other { name, kind, fund_type, same_custodian: Some(true), exempt, holdings, trades: None }
}

/// Copies of a counted portfolio, each just outside what the limit takes in.
fn uncounted(limit: &Limit, like: &Other) -> Vec<Other> {
    let like = || like.clone();
    let of_another_kind = match limit.holder {
        Holder::ManagerOpenFunds | Holder::ManagerPlans => Some(Other { kind: OtherKind::ClosedFund, ..like() }),
        Holder::ManagerFunds | Holder::ManagerPrivateFunds => Some(Other { kind: OtherKind::Account, ..like() }),
        Holder::ManagerMoneyFunds | Holder::ManagerFofs => Some(Other { fund_type: Some(FundType::Bond), ..like() }),
        Holder::Fund | Holder::ManagerPortfolios | Holder::ControllerPortfolios => None,
    };
    let kept_elsewhere = limit.same_custodian.then(|| Other { same_custodian: Some(false), ..like() });
    let exempt = limit.exempt.iter().map(|kind| Other { exempt: vec![*kind], ..like() });
    of_another_kind.into_iter().chain(kept_elsewhere).chain(exempt).collect()
}

/// Moves half of the group's assets out of the fund and into `other`, which comes with a copy of them all.
fn take_half(portfolio: &mut Portfolio, members: &Members, mut other: Other) -> Other {
    let halve = |kept: &mut Decimal| {
        let half = (*kept / Decimal::TWO).trunc();
        *kept -= half;
        half
    };
    let is_indebted = portfolio.holdings.iter().any(|holding| holding.class.is_liability());
    let own = portfolio.holdings.iter_mut().zip(&members.holdings).filter(|(_, member)| **member);
    for ((kept, _), moved) in own.zip(&mut other.holdings).filter(|_| !is_indebted) {
        moved.market_value = halve(&mut kept.market_value);
        for &number in Number::ALL.iter().filter(|number| number.is_of_position()) {
            moved[number] = kept[number].as_mut().map(halve);
        }
    }
    other.holdings.retain(|holding| !is_indebted && holding.is_held());
    Other { trades: Some(Vec::new()), ..other }
}
