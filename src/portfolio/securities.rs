//! What is known of securities, by code, for rows that do not say it themselves.

use std::collections::HashMap;

use super::spelling::{name_key, only, split_code, with_zeros};
use super::{Dated, Holding, Label, Number, Rated};
use crate::pack::measure::{Class, Flag};
use crate::{Error, Result};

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

impl Security {
    /// By its class or, where it has none, by what only one kind of security has.
    fn family(&self) -> Option<Family> {
        let details = &self.details;
        let signs = [
            (details[Dated::Maturity].is_some() && details[Rated::Issue].is_some(), Family::Debt),
            (details[Number::FundNetAssets].is_some(), Family::Fund),
        ];
        self.class.map(Family::of).or(only(signs.into_iter().filter(|(shows, _)| *shows)).map(|(_, family)| family))
    }

    /// Whether a row of this code can be this security. Stocks and funds both have codes that start with 00.
    fn may_be(&self, name: &str, family: Family) -> bool {
        if let Some(own) = self.family() {
            return own == family || (self.class.is_none() && family == Family::Other);
        }
        let (bare, market) = split_code(&self.details[Label::Code]);
        let is_shared = market.is_none() && bare.len() != 5 && (bare.starts_with("00") || bare.len() < 5);
        let has_shares = self.details[Number::FloatShares].or(self.details[Number::VotingShares]).is_some();
        match family {
            Family::Fund if has_shares => false,
            Family::Fund | Family::Stock if is_shared => are_alike(name, &self.details[Label::Name]),
            _ => true,
        }
    }
}

/// A short name and a long one have a character in common. A blank is like any name.
fn are_alike(one: &str, other: &str) -> bool {
    let (one, other) = (name_key(one), name_key(other));
    let is_comparable = |name: &str| !name.is_ascii();
    !is_comparable(&one) || !is_comparable(&other) || one.chars().any(|c| !c.is_ascii() && other.contains(c))
}

/// The kind of row that has taken its details from each security that has no class.
#[derive(Debug, Default)]
pub(super) struct FamiliesByCode(HashMap<String, Family>);

impl FamiliesByCode {
    /// Fails where rows of two kinds take one security for their own.
    pub fn add(&mut self, found: Option<&Security>, family: Option<Family>) -> Result<()> {
        let unclassed = found.filter(|security| security.class.is_none());
        let Some((security, family)) = unclassed.zip(family.filter(|family| *family != Family::Other)) else {
            return Ok(());
        };
        let code = &security.details[Label::Code];
        if *self.0.entry(code.clone()).or_insert(family) == family {
            return Ok(());
        }
        let error =
            Error::new(format!("two kinds of security have the code `{code}`; give its class in the securities table"));
        Err(error.in_chinese(format!("有两类证券使用代码“{code}”；请在证券信息表中注明其资产类别")))
    }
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
        let family = family.or(market.filter(|market| market.eq_ignore_ascii_case("OF")).map(|_| Family::Fund));
        let fits = |security: &&Security| {
            may_trade_on(&security.details, market) && family.is_none_or(|family| security.may_be(name, family))
        };
        let is_of_hong_kong = market.is_some_and(|market| market.eq_ignore_ascii_case("HK")) && bare.len() < 5;
        let keys = if is_of_hong_kong && !self.index.contains_key(bare) {
            self.spellings(&format!("{bare:0>5}"))
        } else {
            self.spellings(bare)
        };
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
