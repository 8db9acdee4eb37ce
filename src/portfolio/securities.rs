//! What is known of securities, by code, for rows that do not say it themselves.

use std::collections::HashMap;

use super::spelling::{only, split_code, with_zeros};
use super::{Holding, Label};
use crate::pack::measure::{Class, Flag};

/// Listings of different kinds share codes: 000001 is a stock and a fund.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Stock,
    Debt,
    Fund,
    Other,
}

impl Family {
    pub fn of(class: Class) -> Self {
        use Class::*;
        match class {
            CommonStock | DepositaryReceipt | PreferredStock => Family::Stock,
            EquityEtf | EquityFund | MixedFund | BondFund | MoneyFund | CommodityFund | FundOfFunds => Family::Fund,
            StructuredFund | QdiiFund | HkRecognisedFund | Reit => Family::Fund,
            _ if class.matures() && class.is_security() => Family::Debt,
            _ => Family::Other,
        }
    }
}

/// A row of a securities table.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Security {
    pub class: Option<Class>,
    /// Its class and market value mean nothing.
    pub details: Holding,
}

#[derive(Debug, Default)]
pub(super) struct Securities {
    entries: Vec<Security>,
    /// By code without its market, and by ISIN.
    index: HashMap<String, Vec<usize>>,
    /// Every flag that the table has, as no.
    unflagged: Option<Holding>,
}

impl Securities {
    /// False where the same security is already there with other details.
    pub fn add(&mut self, security: Security, isin: Option<&str>) -> bool {
        let code = &security.details[Label::Code];
        let bare = split_code(code).0;
        let is_same = |other: &&Security| {
            other.details[Label::Code] == *code && other.class.map(Family::of) == security.class.map(Family::of)
        };
        if let Some(earlier) = self.listed(bare).find(is_same) {
            return *earlier == security;
        }
        for key in [Some(bare), isin.filter(|isin| *isin != bare)].into_iter().flatten() {
            self.index.entry(key.to_owned()).or_default().push(self.entries.len());
        }
        self.entries.push(security);
        true
    }

    pub fn has_classes(&self) -> bool {
        self.entries.iter().any(|security| security.class.is_some())
    }

    pub fn set_unflagged(&mut self, mut unflagged: Holding) {
        // Whether a bank may be a custodian is a question for deposits above all.
        unflagged[Flag::CustodianQualified] = None;
        self.unflagged = Some(unflagged);
    }

    fn listed(&self, key: &str) -> impl Iterator<Item = &Security> + Clone {
        self.index.get(key).into_iter().flatten().map(|index| &self.entries[*index])
    }

    /// The one security that the code can mean.
    pub fn find(&self, code: &str, name: &str, family: Option<Family>) -> Option<&Security> {
        if self.entries.is_empty() || code.is_empty() {
            return None;
        }
        let (bare, market) = split_code(code);
        let fits = |security: &&Security| {
            may_trade_on(&security.details, market)
                && family.zip(security.class).is_none_or(|(family, class)| family == Family::of(class))
        };
        let keys = self.spellings(bare);
        let fitting = keys.iter().flat_map(|key| self.listed(key)).filter(fits);
        only(fitting.clone()).or_else(|| only(fitting.filter(|security| security.details[Label::Name] == name)))
    }

    /// What is listed under the whole code of an account, such as one deposit.
    pub fn account(&self, code: &str) -> Option<&Security> {
        only(self.listed(code).filter(|security| security.class.is_none_or(|class| !class.is_security())))
    }

    /// The code, or where that is not listed, what a spreadsheet may have made of it by dropping zeros on either side.
    fn spellings(&self, code: &str) -> Vec<String> {
        if self.index.contains_key(code) || !code.bytes().all(|byte| byte.is_ascii_digit()) {
            return vec![code.to_owned()];
        }
        match code.trim_start_matches('0') {
            digits if digits == code => with_zeros(code).collect(),
            digits => vec![digits.to_owned()],
        }
    }

    /// Fills a row's blanks. Cash, receivables and contracts are in no pool, and nobody lists them to say so.
    pub fn complete(&self, holding: &mut Holding, found: Option<&Security>) {
        let needs_no_listing = holding.class.is_future()
            || holding.class.is_liability()
            || (holding.class.is_account() && !holding.class.is_loan());
        if let Some(known) =
            found.map(|security| &security.details).or(self.unflagged.as_ref().filter(|_| needs_no_listing))
        {
            holding.complete_from(known);
        }
    }
}

/// The fund's own holdings by code, which describe a trade or another portfolio's row of the same security.
#[derive(Debug)]
pub(super) struct Held<'a>(HashMap<&'a str, &'a Holding>);

impl<'a> Held<'a> {
    pub fn new(holdings: &'a [Holding]) -> Self {
        let coded = || holdings.iter().filter_map(|holding| Some((holding.label(Label::Code)?, holding)));
        let bare = coded().filter_map(|(code, holding)| split_code(code).1.map(|_| (split_code(code).0, holding)));
        Held(bare.chain(coded()).collect())
    }

    pub fn find(&self, code: &str) -> Option<&'a Holding> {
        let (bare, market) = split_code(code);
        let restored = || only(with_zeros(code).filter_map(|whole| self.0.get(whole.as_str())));
        self.0
            .get(code)
            .or_else(|| self.0.get(bare))
            .or_else(restored)
            .copied()
            .filter(|holding| may_trade_on(holding, market))
    }
}

/// Vendors spell a market in many ways, so only two that are both known can differ.
pub(super) fn may_trade_on(holding: &Holding, market: Option<&str>) -> bool {
    const KNOWN: [&str; 6] = ["SH", "SZ", "BJ", "HK", "IB", "OF"];
    let known = |market: &str| KNOWN.iter().position(|name| name.eq_ignore_ascii_case(market));
    let own = split_code(&holding[Label::Code]).1.and_then(known);
    own.zip(market.and_then(known)).is_none_or(|(own, wanted)| own == wanted)
}
