//! One spelling for each code and name across a day's tables, so that no group is split in two.

use std::collections::{HashMap, HashSet};

use super::{Holding, Label, Portfolio, Trade};
use crate::fold::fold;

/// A code, and the market after it: `600101.SH`, `600101 SH`.
pub(super) fn split_code(code: &str) -> (&str, Option<&str>) {
    let is_market =
        |market: &str| (2..=4).contains(&market.len()) && market.bytes().all(|byte| byte.is_ascii_alphabetic());
    match code.rsplit_once(['.', ' ']) {
        Some((bare, market)) if is_market(market) && bare.ends_with(|c: char| c.is_ascii_digit()) => {
            (bare, Some(market))
        }
        _ => (code, None),
    }
}

/// What a code was, if a spreadsheet has dropped its leading zeros: one of Hong Kong, or one of the mainland.
pub(super) fn with_zeros(code: &str) -> impl Iterator<Item = String> {
    let is_number = !code.starts_with('0') && !code.is_empty() && code.bytes().all(|byte| byte.is_ascii_digit());
    [5, 6]
        .into_iter()
        .filter(move |width| is_number && code.len() < *width)
        .map(move |width| format!("{code:0>width$}"))
}

pub(super) fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// Each spelling that gives way, and the one that replaces it.
type Renames = HashMap<String, String>;

impl Portfolio {
    pub(super) fn unify_spellings(&mut self) {
        for label in [Label::Code, Label::Issuer, Label::Originator, Label::Country, Label::Counterparty] {
            let written: HashSet<&str> = self.every_row().map(|row| &*row).filter_map(|row| row.label(label)).collect();
            let renames = if label == Label::Code { code_renames(&written) } else { name_renames(&written) };
            if renames.is_empty() {
                continue;
            }
            for row in self.every_row() {
                if let Some(kept) = renames.get(&row[label]) {
                    row[label].clone_from(kept);
                }
            }
        }
    }

    fn every_row(&mut self) -> impl Iterator<Item = &mut Holding> {
        fn traded(trades: &mut Option<Vec<Trade>>) -> impl Iterator<Item = &mut Holding> {
            trades.iter_mut().flatten().map(|trade| &mut trade.security)
        }
        let others = self
            .others
            .iter_mut()
            .flatten()
            .flat_map(|other| other.holdings.iter_mut().chain(traded(&mut other.trades)));
        let orders = self.orders.iter_mut().map(|order| &mut order.security);
        self.holdings.iter_mut().chain(traded(&mut self.trades)).chain(orders).chain(others)
    }
}

/// A code with a market is the same as the code without, unless it comes with two markets. So is a code that has
/// lost its zeros, where only one other fits it.
fn code_renames(codes: &HashSet<&str>) -> Renames {
    let mut with_market: HashMap<&str, Vec<&str>> = HashMap::new();
    for code in codes {
        if let (bare, Some(_)) = split_code(code) {
            with_market.entry(bare).or_default().push(code);
        }
    }
    let is_one_security = |bare: &str, spellings: &[&str]| {
        let market = |code| split_code(code).1.map(str::to_ascii_uppercase);
        (codes.contains(bare) || spellings.len() > 1)
            && spellings.iter().all(|code| market(code) == market(spellings[0]))
    };
    let same = with_market.iter().filter(|(bare, spellings)| is_one_security(bare, spellings));
    let unmarked =
        same.flat_map(|(bare, spellings)| spellings.iter().map(|code| ((*code).to_owned(), (*bare).to_owned())));
    let restored = |code: &&str| {
        Some(((*code).to_owned(), only(with_zeros(code).filter(|whole| codes.contains(whole.as_str())))?))
    };
    unmarked.chain(codes.iter().filter_map(restored)).collect()
}

/// Names that differ only in spaces, case, width or script are one.
pub(super) fn name_key(name: &str) -> String {
    let mut key = fold(name);
    key.make_ascii_lowercase();
    key
}

/// The shortest spelling of each name is kept.
fn name_renames(names: &HashSet<&str>) -> Renames {
    let mut kept: HashMap<String, &str> = HashMap::with_capacity(names.len());
    let mut replaced = Vec::new();
    for &name in names {
        let key = name_key(name);
        match kept.get_mut(&key) {
            Some(other) if (name.len(), name) < (other.len(), *other) => {
                replaced.push((std::mem::replace(other, name), key))
            }
            Some(_) => replaced.push((name, key)),
            None => kept.extend([(key, name)]),
        }
    }
    replaced.into_iter().map(|(name, key)| (name.to_owned(), kept[&key].to_owned())).collect()
}
