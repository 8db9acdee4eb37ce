//! The rows that a rule looks at: whose they are, and how they are grouped.

use std::cmp::Reverse;

use rust_decimal::Decimal;

use super::Position;
use super::exact::yuan;
use super::missing::{Gaps, Need};
use crate::pack::measure::{Class, Function};
use crate::pack::{FundType, Holder, Limit, Per};
use crate::portfolio::{Holding, Label, Number, Other, OtherKind, Portfolio, Trade};

/// A holding or a trade, of the fund or of another portfolio.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row<'a> {
    pub holding: &'a Holding,
    pub trade: Option<&'a Trade>,
    pub owner: Option<&'a Other>,
}

impl<'a> Row<'a> {
    pub fn held(holding: &'a Holding) -> Self {
        Row { holding, trade: None, owner: None }
    }

    pub fn traded(trade: &'a Trade) -> Self {
        Row { holding: &trade.security, trade: Some(trade), owner: None }
    }

    /// What the row stands for in yuan.
    pub fn amount(self) -> Decimal {
        match (self.trade, self.holding[Number::Notional]) {
            (Some(trade), _) => trade.amount.unwrap_or_default(),
            (None, Some(notional)) if self.holding.class.is_contract() => notional,
            (None, _) => self.holding.market_value,
        }
    }

    /// The row's group, or the column that would name it.
    pub fn group(self, per: Per) -> Result<&'a str, Label> {
        let label = grouped_by(per, self.holding.class);
        if label == Label::Code { self.holding.security() } else { self.holding.label(label) }.ok_or(label)
    }

    /// What a breach that holds this row is called.
    pub fn group_or_title(self, per: Option<Per>) -> &'a str {
        per.and_then(|per| self.group(per).ok()).unwrap_or(self.holding.title())
    }

    fn position(self) -> Position {
        Position {
            code: self.holding[Label::Code].clone(),
            name: self.holding[Label::Name].clone(),
            class: self.holding.class.name(),
            amount: yuan(self.amount()),
            quantity: self.holding[Number::Quantity].map(|quantity| quantity.normalize()),
            portfolio: self.owner.map(|other| other.name.clone()),
        }
    }
}

/// The column that names the group of a row of this class.
pub(super) fn grouped_by(per: Per, class: Class) -> Label {
    match per {
        Per::Security => Label::Code,
        Per::Originator => Label::Originator,
        Per::Institution if class == Class::Abs => Label::Originator,
        Per::Issuer | Per::Institution => Label::Issuer,
        Per::Country => Label::Country,
        Per::Counterparty => Label::Counterparty,
        Per::IssuerGroup => Label::IssuerGroup,
        Per::Industry => Label::Industry,
        Per::Underlying => Label::Underlying,
        Per::ProductManager => Label::ProductManager,
        Per::Asset => match class {
            Class::CommonStock | Class::DepositaryReceipt | Class::UnlistedEquity => Label::Issuer,
            Class::OtcDerivative => Label::Counterparty,
            _ => Label::Code,
        },
    }
}

/// The fund's own first, and then the largest.
pub(super) fn positions<'a>(rows: impl IntoIterator<Item = Row<'a>>) -> Vec<Position> {
    let mut rows: Vec<Row> = rows.into_iter().collect();
    rows.sort_by_cached_key(|row| {
        (row.owner.map(|other| &other.name), Reverse(row.amount().abs()), row.holding.title())
    });
    rows.into_iter().map(Row::position).collect()
}

pub(super) fn is_of_trades(function: Function) -> bool {
    matches!(function, Function::Traded | Function::TradedQuantity)
}

/// The portfolios whose rows a limit counts.
#[derive(Debug)]
pub(super) struct Holders<'a> {
    fund: Option<&'a Portfolio>,
    /// Each with whether it is sure to count.
    others: Vec<(&'a Other, bool)>,
    /// There may be portfolios that nobody listed.
    pub incomplete: bool,
    /// Some were counted only because they do not say what type of fund they are.
    pub has_untyped: bool,
}

impl<'a> Holders<'a> {
    pub fn fund(portfolio: &'a Portfolio) -> Self {
        Holders { fund: Some(portfolio), others: Vec::new(), incomplete: false, has_untyped: false }
    }

    pub fn of(limit: &Limit, portfolio: &'a Portfolio, count_untyped: bool, gaps: &mut Gaps<'a>) -> Self {
        let mut holders = Holders::fund(portfolio);
        if limit.holder == Holder::Fund {
            return holders;
        }
        let is_exempt = |kinds: &[_]| kinds.iter().any(|kind| limit.exempt.contains(kind));
        holders.fund = holders.fund.filter(|fund| !is_exempt(&fund.facts.exempt));
        holders.incomplete = portfolio.others.is_none();
        if holders.incomplete {
            gaps.add(Need::OTHERS);
        }
        for other in portfolio.others.iter().flatten().filter(|other| !is_exempt(&other.exempt)) {
            let kept_here = if limit.same_custodian { other.same_custodian } else { Some(true) };
            let covered = covers(limit.holder, other);
            if kept_here == Some(false) || !covered.unwrap_or(count_untyped) {
                continue;
            }
            if kept_here.is_none() {
                gaps.add_named(Need::OTHER_CUSTODIAN, &other.name);
            }
            holders.has_untyped |= covered.is_none();
            holders.others.push((other, kept_here.is_some()));
        }
        holders
    }

    /// Each with whether it is sure to count.
    pub fn holdings(&self) -> impl Iterator<Item = (Row<'a>, bool)> {
        let own = self.fund.into_iter().flat_map(|fund| &fund.holdings).map(|holding| (Row::held(holding), true));
        let others = self.others.iter().flat_map(|&(other, sure)| {
            other.holdings.iter().map(move |holding| (Row { owner: Some(other), ..Row::held(holding) }, sure))
        });
        own.chain(others)
    }

    pub fn trades(&self) -> impl Iterator<Item = (Row<'a>, bool)> {
        let own = self.fund.into_iter().flat_map(|fund| fund.trades.iter().flatten().chain(&fund.orders));
        let others = self.others.iter().flat_map(|&(other, sure)| {
            other.trades.iter().flatten().map(move |trade| (Row { owner: Some(other), ..Row::traded(trade) }, sure))
        });
        own.map(|trade| (Row::traded(trade), true)).chain(others)
    }

    /// Whether a table of trades is missing, which is then noted.
    pub fn lacks_trades(&self, gaps: &mut Gaps<'a>) -> bool {
        let mut lacking = self.fund.is_some_and(|fund| fund.trades.is_none());
        if lacking {
            gaps.add(Need::TRADES);
        }
        for (other, _) in self.others.iter().filter(|(other, _)| other.trades.is_none()) {
            gaps.add_named(Need::OTHER_TRADES, &other.name);
            lacking = true;
        }
        lacking
    }
}

/// `None` where it turns on a type that is not given.
fn covers(holder: Holder, other: &Other) -> Option<bool> {
    let is_fund = matches!(other.kind, OtherKind::OpenEndedFund | OtherKind::ClosedFund);
    let is_fund_of = |wanted| if is_fund { other.fund_type.map(|given| given == wanted) } else { Some(false) };
    match holder {
        Holder::Fund => Some(false),
        Holder::ManagerOpenFunds => Some(other.kind == OtherKind::OpenEndedFund),
        Holder::ManagerFunds => Some(is_fund),
        Holder::ManagerPortfolios => Some(other.kind != OtherKind::Affiliate),
        Holder::ManagerPrivateFunds => Some(other.kind == OtherKind::PrivateFund),
        Holder::ManagerPlans => Some(matches!(other.kind, OtherKind::PrivateFund | OtherKind::Account)),
        Holder::ControllerPortfolios => Some(true),
        Holder::ManagerMoneyFunds => is_fund_of(FundType::Money),
        Holder::ManagerFofs => is_fund_of(FundType::Fof),
    }
}
