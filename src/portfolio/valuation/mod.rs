//! Valuation tables (估值表): the tree of accounts that a fund accounting system exports each day.

mod chart;
mod footer;
mod layout;

use std::collections::{BTreeMap, HashMap};

use rust_decimal::Decimal;

pub(super) use chart::Accounts;

use self::chart::{Leaf, Meaning};
use self::footer::Footer;
use self::layout::{Account, Layout};
use super::rows::Rows;
use super::securities::Securities;
use super::spelling::split_code;
use super::table::Book;
use super::{Holding, Label, Number};
use crate::pack::measure::{Class, Flag};
use crate::{Error, Result};

/// `None` where the book holds no valuation table.
pub(super) fn read(
    book: &Book,
    mapped: &Accounts,
    securities: &Securities,
    warnings: &mut Vec<Error>,
) -> Result<Option<Rows<Holding>>> {
    let found = book.sheets.iter().filter_map(|sheet| Layout::find(sheet).transpose()).collect::<Result<_>>()?;
    let Some(layout) = book.only(found, |layout| layout.sheet)? else {
        return Ok(None);
    };
    let (accounts, other_lines) = layout.split()?;
    let mut reader =
        Reader { mapped, securities, warnings, rows: Vec::new(), offsets: BTreeMap::new(), either_side: Decimal::ZERO };
    for leaf in Leaf::all(&accounts) {
        reader.take(&leaf)?;
    }
    let Reader { mut rows, offsets, mut either_side, .. } = reader;
    for (account, rest) in offsets.into_values().filter(|(_, rest)| !rest.is_zero()) {
        either_side += rest.abs();
        rows.push(balance(account, rest, securities));
    }
    drop_needless_markets(&mut rows);
    let footer = Footer::read(&layout, &other_lines).map_err(|error| error.in_file(&layout.sheet.place))?;
    warnings.extend(footer.reconcile(&mut rows, either_side, securities));
    Ok(Some(Rows { rows, date: layout.date }))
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
}

impl<'a> Reader<'a, '_> {
    fn take(&mut self, leaf: &Leaf<'a>) -> Result<()> {
        let account = leaf.account;
        if leaf.repeats_appreciation() || (account.value.is_zero() && account.quantity.is_none()) {
            return Ok(());
        }
        let code = leaf.security_code();
        let found = code.as_ref().and_then(|code| self.securities.find(code, account.name, leaf.family()));
        let found = found.or_else(|| self.securities.account(account.code));
        let (class, is_guess) = match leaf.meaning(self.mapped, found.and_then(|security| security.class))? {
            Meaning::Is(class) => (class, false),
            Meaning::Named(class) => (class, true),
            Meaning::Equity => return Ok(()),
            Meaning::Offset => {
                self.offset(leaf);
                return Ok(());
            }
            Meaning::EitherSide => {
                self.either_side += account.value.abs();
                self.rows.push(balance(account, account.value, self.securities));
                return Ok(());
            }
        };
        if is_guess {
            self.warnings.push(leaf.guessed(class));
        }
        let mut holding = self.position(leaf, class, code);
        self.securities.complete(&mut holding, found.filter(|_| !leaf.is_interest()));
        holding.market = self.mapped.market(leaf).or(holding.market).or_else(|| leaf.market(class));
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
        match if class.is_security() { code } else { Some(account.code.to_owned()) } {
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

    fn offset(&mut self, leaf: &Leaf<'a>) {
        let under = leaf.parents.get(1).or(leaf.parents.first()).copied().unwrap_or(leaf.account);
        self.offsets.entry(under.code).or_insert((under, Decimal::ZERO)).1 += leaf.account.value;
    }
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
