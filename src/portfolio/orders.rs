//! What trades do to holdings: proposed orders booked, and a day's trades taken back.

use std::collections::{BTreeMap, HashMap};

use rust_decimal::Decimal;

use super::table::LARGEST;
use super::{Holding, Label, Number, Portfolio, Trade};
use crate::pack::measure::{Action, Class};
use crate::{Error, Result};

/// One security, and for a contract one side of it.
type Key = (Class, String, Option<bool>);

/// A change in one position: in its value, or for a future in its notional.
struct Move<'a> {
    security: &'a Holding,
    is_short: Option<bool>,
    size: Decimal,
    quantity: Option<Decimal>,
}

impl Trade {
    /// Whether it makes a position larger.
    pub fn adds(&self) -> bool {
        !matches!(self.action, Action::Sell | Action::Close)
    }
}

impl Portfolio {
    /// Books `orders`, at their own amounts and against demand deposits. An error comes with the order's index.
    pub(super) fn book_orders(&mut self) -> Result<(), (usize, Error)> {
        let mut ledger = Ledger::new(&mut self.holdings);
        for (index, order) in self.orders.iter().enumerate() {
            ledger.book(order).map_err(|error| (index, error))?;
            let margin = order.security[Number::InitialMargin].unwrap_or_default().abs();
            let required =
                |before: Decimal| if order.adds() { before + margin } else { (before - margin).max(Decimal::ZERO) };
            self.facts.futures_margin = self.facts.futures_margin.map(required);
        }
        if let Some(short) = ledger.settle_cash() {
            let warning = Error::new(format!("the orders cost {short} yuan more than the demand deposits hold"));
            self.warnings.push(warning.in_chinese(format!("活期存款不足以支付这些指令，缺口 {short} 元")));
        }
        Ok(())
    }

    /// The portfolio as it would stand, at today's prices, had these trades not been made. `None` where a trade does
    /// not say enough to be taken back.
    pub(crate) fn without(&self, trades: &[Trade]) -> Option<Portfolio> {
        let mut undone = Portfolio { trades: Some(Vec::new()), ..self.clone() };
        let mut ledger = Ledger::new(&mut undone.holdings);
        let mut net: BTreeMap<Key, Move> = BTreeMap::new();
        for trade in trades.iter().filter(|trade| trade.action != Action::Subscribe) {
            let is_short = ledger.side(trade).ok()?;
            let back = |figure: Decimal| if trade.adds() { -figure } else { figure };
            let blank =
                Move { security: &trade.security, is_short, size: Decimal::ZERO, quantity: Some(Decimal::ZERO) };
            let change = net.entry(key(&trade.security, is_short)).or_insert(blank);
            change.size += back(trade.amount?);
            change.quantity = change.quantity.zip(trade.security[Number::Quantity]).map(|(sum, more)| sum + back(more));
        }
        for mut change in net.into_values() {
            let (size, quantity) = ledger.held(&change);
            let at_todays_price = || priced(change.quantity?, size, quantity?);
            change.size = at_todays_price().unwrap_or(change.size).max(-size);
            ledger.apply(&change);
        }
        ledger.settle_cash();
        Some(undone)
    }

    /// The trades that would lead from an earlier day's positions to these. `None` where a security has no quantity,
    /// since its price may have moved instead.
    pub(crate) fn trades_since(&self, earlier: &Portfolio) -> Option<Vec<Trade>> {
        let mut positions: BTreeMap<Key, (&Holding, [Extent; 2])> = BTreeMap::new();
        for (day, portfolio) in [earlier, self].into_iter().enumerate() {
            for row in portfolio.holdings.iter().filter(|row| row.class.is_security() || row.class.is_loan()) {
                let (latest, extents) = positions.entry(key(row, side_of(row))).or_insert((row, Default::default()));
                *latest = row;
                extents[day].size += size_of(row);
                extents[day].quantity += if row.class.is_loan() { Decimal::ZERO } else { row[Number::Quantity]?.abs() };
            }
        }
        Some(positions.into_values().filter_map(|(row, [before, now])| trade_between(row, before, now)).collect())
    }
}

/// How large a position is on one day.
#[derive(Clone, Copy, Default)]
struct Extent {
    size: Decimal,
    quantity: Decimal,
}

/// `None` where the position did not change.
fn trade_between(row: &Holding, before: Extent, now: Extent) -> Option<Trade> {
    let units = now.quantity - before.quantity;
    let amount = if row.class.is_loan() {
        // A day's interest is far below a hundredth.
        Some(now.size - before.size).filter(|change| change.abs() * Decimal::ONE_HUNDRED > before.size)?
    } else {
        let last_held = if now.quantity.is_zero() { before } else { now };
        priced(units, last_held.size, last_held.quantity).filter(|amount| !amount.is_zero())?
    };
    let mut security = row.clone();
    security[Number::Quantity] = (!row.class.is_loan()).then(|| units.abs());
    let [adds, reduces] =
        if row.class.is_future() { [Action::Open, Action::Close] } else { [Action::Buy, Action::Sell] };
    Some(Trade { action: if amount > Decimal::ZERO { adds } else { reduces }, amount: Some(amount.abs()), security })
}

fn key(row: &Holding, is_short: Option<bool>) -> Key {
    (row.class, row.title().to_owned(), is_short)
}

/// For a contract: whether it is short.
fn side_of(row: &Holding) -> Option<bool> {
    row.class.is_contract().then(|| row[Number::Notional].unwrap_or(row.market_value).is_sign_negative())
}

fn size_of(row: &Holding) -> Decimal {
    if row.class.is_future() { row[Number::Notional].unwrap_or_default() } else { row.market_value }.abs()
}

fn set_size(row: &mut Holding, size: Decimal, is_short: Option<bool>) {
    let signed = if is_short == Some(true) { -size } else { size };
    if row.class.is_future() { row[Number::Notional] = Some(signed) } else { row.market_value = signed }
}

/// What so many units come to, where `quantity` of them come to `size`.
fn priced(units: Decimal, size: Decimal, quantity: Decimal) -> Option<Decimal> {
    let amount = units.checked_mul(size)?.checked_div(quantity)?;
    (amount.abs() <= Decimal::from(LARGEST)).then(|| amount.round_dp(2))
}

/// Holdings that are being changed.
struct Ledger<'a> {
    holdings: &'a mut Vec<Holding>,
    rows: HashMap<Key, Vec<usize>>,
    /// Received so far, less paid.
    cash: Decimal,
}

impl<'a> Ledger<'a> {
    fn new(holdings: &'a mut Vec<Holding>) -> Self {
        let mut rows: HashMap<Key, Vec<usize>> = HashMap::new();
        for (index, row) in holdings.iter().enumerate() {
            rows.entry(key(row, side_of(row))).or_default().push(index);
        }
        Ledger { holdings, rows, cash: Decimal::ZERO }
    }

    fn book(&mut self, order: &Trade) -> Result<()> {
        let amount =
            order.amount.ok_or_else(|| Error::new("an order needs an `amount`").in_chinese("指令缺少成交金额"))?;
        // Nothing is held, or paid for, until the issue is allotted.
        if order.action == Action::Subscribe {
            return Ok(());
        }
        let signed = |figure: Decimal| if order.adds() { figure } else { -figure };
        let (security, quantity) = (&order.security, order.security[Number::Quantity].map(signed));
        let mut change = Move { security, is_short: self.side(order)?, size: signed(amount), quantity };
        let (size, held) = self.held(&change);
        let left = held.zip(quantity).map(|(held, change)| held + change);
        if !order.adds() && left.unwrap_or(size - amount) < Decimal::ZERO {
            let error = Error::new(format!("the order disposes of more `{}` than the fund holds", security.title()));
            return Err(error.in_chinese(format!("指令卖出或平仓的“{}”多于基金持有的数量", security.title())));
        }
        change.size =
            if !order.adds() && left.is_some_and(|left| left.is_zero()) { -size } else { change.size.max(-size) };
        self.apply(&change);
        Ok(())
    }

    /// For a contract: the side that the trade states, or else the only side that is held. What is bought is long.
    fn side(&self, trade: &Trade) -> Result<Option<bool>> {
        let security = &trade.security;
        let is_stated = security[Number::Notional].is_some() || !security.market_value.is_zero();
        if is_stated || !security.class.is_contract() || trade.action == Action::Buy {
            return Ok(side_of(security));
        }
        match [false, true].map(|is_short| self.rows.contains_key(&key(security, Some(is_short)))) {
            [is_long, is_short] if is_long != is_short => Ok(Some(is_short)),
            _ => Err(Error::new(format!("say whether `{}` is long or short, in a column `side`", security.title()))
                .in_chinese(format!("请在“持仓方向”列注明“{}”是多头还是空头", security.title()))),
        }
    }

    fn rows_of(&self, change: &Move) -> &[usize] {
        self.rows.get(&key(change.security, change.is_short)).map_or(&[], Vec::as_slice)
    }

    /// The position's size and quantity.
    fn held(&self, change: &Move) -> (Decimal, Option<Decimal>) {
        let rows = || self.rows_of(change).iter().map(|index| &self.holdings[*index]);
        (rows().map(size_of).sum(), rows().map(|row| row[Number::Quantity].map(|quantity| quantity.abs())).sum())
    }

    fn apply(&mut self, change: &Move) {
        if change.size > Decimal::ZERO {
            self.add(change)
        } else {
            self.reduce(change)
        }
        if !change.security.class.is_future() {
            let is_owed = change.security.class.is_liability() || change.is_short == Some(true);
            self.cash += if is_owed { change.size } else { -change.size };
        }
    }

    fn add(&mut self, change: &Move) {
        let mut row = change.security.clone();
        row[Number::Quantity] = change.quantity;
        row[Number::Premium] = row[Number::Premium].or((row.class == Class::StockOption).then_some(change.size));
        set_size(&mut row, change.size, change.is_short);
        self.rows.entry(key(&row, change.is_short)).or_default().push(self.holdings.len());
        self.holdings.push(row);
    }

    /// Takes the same share from each of the position's rows, so that their order does not matter.
    fn reduce(&mut self, change: &Move) {
        let (mut size, quantity) = self.held(change);
        let mut left = size + change.size;
        let Some(kept) = left.checked_div(size) else { return };
        let units_kept = || (quantity? + change.quantity?).max(Decimal::ZERO).checked_div(quantity?);
        let units_kept = units_kept().unwrap_or(kept);
        for index in self.rows_of(change).to_vec() {
            let row = &mut self.holdings[index];
            let before = size_of(row);
            // The last row takes what is left, and the rounding with it.
            let after = if before == size { left } else { (before * kept).round_dp(2) };
            (size, left) = (size - before, left - after);
            for &number in Number::ALL.iter().filter(|number| number.is_of_position()) {
                let share = if number == Number::Quantity { units_kept } else { kept };
                row[number] = row[number].map(|figure| figure.saturating_mul(share).round_dp(4));
            }
            set_size(row, after, change.is_short);
        }
    }

    /// Moves the cash through the largest demand deposit, and gives any overdraft.
    fn settle_cash(self) -> Option<Decimal> {
        let is_cash = |row: &Holding| row.class == Class::DemandDeposit;
        let balance =
            self.holdings.iter().filter(|row| is_cash(row)).map(|row| row.market_value).sum::<Decimal>() + self.cash;
        let accounts = self.holdings.iter_mut().filter(|row| is_cash(row));
        match accounts.max_by_key(|row| (row.market_value, row[Label::Code].clone())) {
            Some(account) => account.market_value += self.cash,
            None => self.holdings.push(Holding::new(Class::DemandDeposit, self.cash)),
        }
        (balance < Decimal::ZERO).then_some(-balance)
    }
}
