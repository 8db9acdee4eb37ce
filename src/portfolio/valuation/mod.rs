//! Valuation tables (估值表): the tree of accounts that a fund accounting system exports each day.

mod accounts;
mod chart;
mod footer;
mod layout;

use std::collections::{BTreeMap, HashMap};

use rust_decimal::Decimal;

pub(super) use accounts::Accounts;

use self::chart::{AccountKind, Leaf};
use self::footer::Footer;
use self::layout::{Account, Columns};
use super::rows::Rows;
use super::securities::{FamiliesByCode, Securities};
use super::spelling::split_code;
use super::table::Book;
use super::{Holding, Label, LeftOut, Number};
use crate::pack::measure::{Class, Flag};
use crate::{Error, Result};

/// `None` where the book holds no valuation table.
pub(super) fn read(
    book: &Book,
    mapped: &Accounts,
    securities: &Securities,
    warnings: &mut Vec<Error>,
) -> Result<Option<Rows<Holding>>> {
    let found = book.sheets.iter().filter_map(|sheet| Columns::find(sheet).transpose()).collect::<Result<_>>()?;
    let Some(layout) = book.only(found, |layout| layout.sheet)? else {
        return Ok(None);
    };
    let (accounts, other_lines) = layout.split()?;
    let mut reader = Reader {
        mapped,
        securities,
        warnings,
        rows: Vec::new(),
        offsets: BTreeMap::new(),
        either_side: Decimal::ZERO,
        claims: FamiliesByCode::default(),
        contracts: Vec::new(),
        left_out: Vec::new(),
    };
    let leaves = Leaf::all(&accounts);
    leaves.iter().try_for_each(|leaf| reader.take(leaf))?;
    leaves.iter().for_each(|leaf| reader.note_hidden_contract(leaf));
    let Reader { mut rows, offsets, mut either_side, mut left_out, .. } = reader;
    for (account, rest) in offsets.into_values().filter(|(_, rest)| !rest.is_zero()) {
        either_side += rest.abs();
        rows.push(balance(account, rest, securities));
    }
    drop_needless_markets(&mut rows);
    let footer = Footer::read(&layout, &other_lines).map_err(|error| error.in_file(&layout.sheet.place))?;
    left_out.extend(footer.unlisted(&rows, either_side));
    warnings.extend(footer.reconcile(&mut rows, either_side, securities));
    Ok(Some(Rows { rows, date: layout.date, left_out }))
}

struct Reader<'a, 'w> {
    mapped: &'a Accounts,
    securities: &'a Securities,
    warnings: &'w mut Vec<Error>,
    rows: Vec<Holding>,
    /// For each account of futures, what its contracts and the rows that offset them come to: the unsettled gain.
    offsets: BTreeMap<&'a str, (&'a Account<'a>, Decimal)>,
    /// The amounts that a footer may count as assets, as liabilities, or net.
    either_side: Decimal,
    claims: FamiliesByCode,
    /// The rows of the accounts of derivatives that were read as holdings.
    contracts: Vec<(&'a Leaf<'a>, Class)>,
    left_out: Vec<LeftOut>,
}

impl<'a> Reader<'a, '_> {
    fn take(&mut self, leaf: &'a Leaf<'a>) -> Result<()> {
        let account = leaf.account;
        if leaf.repeats_appreciation() || (account.value.is_zero() && account.quantity.is_none()) {
            return Ok(());
        }
        let code = leaf.security_code();
        let code = code.map(|code| spelled(code, leaf, self.mapped));
        let found = code.as_ref().and_then(|code| self.securities.find(code, account.name, leaf.family()));
        self.claims.add(found, leaf.family()).map_err(|error| account.cell.place(error))?;
        let found = found.or_else(|| self.securities.account(account.code));
        let (class, is_guess) = match leaf.meaning(self.mapped, found.and_then(|security| security.class))? {
            AccountKind::Is(class) => (class, false),
            AccountKind::Named(class) => (class, true),
            AccountKind::Equity => return Ok(()),
            AccountKind::Offset => {
                self.offset(leaf);
                return Ok(());
            }
            AccountKind::Unclassed => {
                self.leave_out(leaf, leaf.possible_classes(), Some(account.value.abs()));
                self.rows.push(balance(account, account.value, self.securities));
                return Ok(());
            }
            AccountKind::EitherSide => {
                self.either_side += account.value.abs();
                self.rows.push(balance(account, account.value, self.securities));
                return Ok(());
            }
        };
        if is_guess {
            self.warnings.push(leaf.guessed(class));
        }
        if leaf.is_of_derivatives() && !leaf.is_interest() {
            self.contracts.push((leaf, class));
        }
        let mut holding = self.position(leaf, class, code);
        self.securities.complete(&mut holding, found.filter(|_| !leaf.is_interest()));
        holding.market = self.mapped.market(leaf.account.code).or(holding.market).or_else(|| leaf.market(class));
        holding.is_domestic |= split_code(&holding[Label::Code]).0.len() == 6;
        holding.is_domestic &= !holding.seems_foreign();
        self.rows.push(holding);
        Ok(())
    }

    fn position(&mut self, leaf: &Leaf<'a>, class: Class, code: Option<String>) -> Holding {
        let account = leaf.account;
        let mut holding = Holding::bare(class, account.value);
        holding[Number::Quantity] =
            account.quantity.map(|quantity| quantity.abs()).or(leaf.adjusts_cost().then_some(Decimal::ZERO));
        holding[Flag::Restricted] = leaf.is_restricted().then_some(true);
        // A swap is known by its account alone.
        let is_own_account = !class.is_security() || (class == Class::OtcDerivative && code.is_none());
        match if is_own_account { Some(account.code.to_owned()) } else { code } {
            Some(code) => (holding[Label::Code], holding[Label::Name]) = (code, account.name.to_owned()),
            // Under a name, a whole account would pass for one security.
            None => self.warnings.push(leaf.undetailed()),
        }
        if class.is_future() {
            (holding.market_value, holding[Number::Notional]) = (Decimal::ZERO, Some(account.value));
            self.offset(leaf);
        } else if class.is_contract() {
            self.either_side += account.value.abs();
        }
        holding
    }

    /// A row among the derivatives that has no quantity belongs to contracts that were read, or else stands for some.
    fn note_hidden_contract(&mut self, leaf: &Leaf<'a>) {
        if !leaf.is_of_derivatives() || leaf.account.quantity.is_some() || leaf.cancels_cost() {
            return;
        }
        let (classes, code) = (leaf.derivatives(), leaf.security_code());
        let is_traded = classes.iter().all(|class| class.is_future() || *class == Class::StockOption);
        let explains = |(contract, class): &(&Leaf, Class)| match classes[..] {
            _ if contract.account.code == leaf.account.code => true,
            _ if code.is_some() && contract.security_code() == code => true,
            _ if is_traded => classes.contains(class),
            _ => code.is_none() && group(contract).code == group(leaf).code,
        };
        // A swap can be worth nothing today, but so is an account that has been closed.
        let is_open = !leaf.account.value.is_zero() || (code.is_some() && !is_traded);
        if is_open && !self.contracts.iter().any(explains) {
            self.leave_out(leaf, classes, None);
        }
    }

    fn leave_out(&mut self, leaf: &Leaf, classes: Vec<Class>, value: Option<Decimal>) {
        let name = format!("{} {}", leaf.account.code, leaf.account.name);
        self.warnings.push(leaf.left_out());
        self.left_out.push(LeftOut { name, classes, value, is_of_other: false });
    }

    fn offset(&mut self, leaf: &Leaf<'a>) {
        let under = group(leaf);
        self.offsets.entry(under.code).or_insert((under, Decimal::ZERO)).1 += leaf.account.value;
    }
}

/// The account of the second level, which holds one kind of contract.
fn group<'a>(leaf: &Leaf<'a>) -> &'a Account<'a> {
    leaf.parents.get(1).or(leaf.parents.first()).copied().unwrap_or(leaf.account)
}

/// A security's code, with five digits where its account is one of Stock Connect.
fn spelled(code: String, leaf: &Leaf, mapped: &Accounts) -> String {
    let mut row = Holding::bare(Class::CommonStock, Decimal::ZERO);
    (row[Label::Code], row.market) =
        (code, mapped.market(leaf.account.code).or_else(|| leaf.market(Class::CommonStock)));
    row.spell_hong_kong_code(false);
    std::mem::take(&mut row[Label::Code])
}

/// An asset or a liability by its sign.
fn balance(account: &Account, amount: Decimal, securities: &Securities) -> Holding {
    let mut holding =
        Holding::bare(if amount < Decimal::ZERO { Class::OtherLiability } else { Class::OtherAsset }, amount.abs());
    (holding[Label::Code], holding[Label::Name]) = (account.code.to_owned(), account.name.to_owned());
    securities.complete(&mut holding, None);
    holding
}

/// A code keeps its market only where the table has it on two.
fn drop_needless_markets(rows: &mut [Holding]) {
    let mut spellings: HashMap<String, Option<String>> = HashMap::new();
    for code in rows.iter().map(|row| &row[Label::Code]).filter(|code| split_code(code).1.is_some()) {
        let only = spellings.entry(split_code(code).0.to_owned()).or_insert_with(|| Some(code.clone()));
        only.take_if(|other| other != code);
    }
    for code in rows.iter_mut().map(|row| &mut row[Label::Code]) {
        let bare = split_code(code).0;
        if spellings.get(bare).is_some_and(Option::is_some) {
            code.truncate(bare.len());
        }
    }
}
