//! Selectors as noun phrases.
//!
//! A qualifier before a noun covers that noun alone. One that covers a whole list follows it, as
//! `（均限…）` or `（均不含…）`, so two selectors that differ never read alike.

use super::{listed, spaced};
use crate::pack::Selector;
use crate::pack::measure::{Class, Flag, Group, Logic, Market, Test};

impl Selector {
    /// A noun phrase, such as `现金及 1 年内到期的政府债券`.
    pub(crate) fn chinese(&self) -> String {
        spaced(&phrase(&self.0))
    }
}

pub(super) fn phrase(selector: &Logic<Test>) -> String {
    match selector {
        Logic::Is(test) => noun(test).map_or_else(|| qualified(std::slice::from_ref(selector)), str::to_owned),
        Logic::Not(inner) if names_holdings(inner) => format!("{}以外的资产", phrase(inner)),
        Logic::Not(_) => qualified(std::slice::from_ref(selector)),
        Logic::All(parts) => qualified(parts),
        Logic::Any(parts) => {
            // Bare nouns go first, where no qualifier can seem to reach them.
            let is_bare = |part: &&Logic<Test>| matches!(part, Logic::Is(test) if noun(test).is_some());
            let ordered = parts.iter().filter(is_bare).chain(parts.iter().filter(|part| !is_bare(part)));
            let item = |part| if is_list(part) { format!("［{}］", phrase(part)) } else { phrase(part) };
            listed(&ordered.map(item).collect::<Vec<_>>(), "及")
        }
    }
}

/// Whether the phrase lists several kinds of holding.
pub(super) fn is_list(selector: &Logic<Test>) -> bool {
    match selector {
        Logic::Any(_) => true,
        Logic::All(parts) => parts.iter().find(|part| names_holdings(part)).is_some_and(is_list),
        Logic::Is(_) | Logic::Not(_) => false,
    }
}

/// Whether it picks nothing but deposits and certificates of deposit.
pub(super) fn is_owed_by_banks(selector: &Logic<Test>) -> bool {
    picks_only(selector, &|test| {
        matches!(
            test,
            Test::Group(Group::Deposit) | Test::Class(Class::DemandDeposit | Class::TermDeposit | Class::Ncd)
        )
    })
}

/// Whether all that it picks must pass a test of some kind.
pub(super) fn picks_only(selector: &Logic<Test>, is_of_kind: &impl Fn(&Test) -> bool) -> bool {
    match selector {
        Logic::Is(test) => is_of_kind(test),
        Logic::Not(_) => false,
        Logic::All(parts) => parts.iter().any(|part| picks_only(part, is_of_kind)),
        Logic::Any(parts) => parts.iter().all(|part| picks_only(part, is_of_kind)),
    }
}

fn noun(test: &Test) -> Option<&'static str> {
    match test {
        Test::Asset => Some("全部资产"),
        Test::Class(class) => Some(class.chinese()),
        Test::Group(group) => Some(group.chinese()),
        Test::Flag(flag @ Flag::TargetEtf) => Some(flag.chinese()),
        _ => None,
    }
}

/// Whether it says what is held, and not only what that is like.
fn names_holdings(selector: &Logic<Test>) -> bool {
    match selector {
        Logic::Is(test) => noun(test).is_some(),
        Logic::Not(_) => false,
        Logic::All(parts) | Logic::Any(parts) => parts.iter().any(names_holdings),
    }
}

/// What a test says of a holding, in words that can stand before 的.
fn quality(test: &Test) -> String {
    match test {
        Test::Asset => "资产".to_owned(),
        Test::Class(class) => class.chinese().to_owned(),
        Test::Group(group) => group.chinese().to_owned(),
        Test::Market(market @ (Market::Exchange | Market::Interbank)) => format!("{}市场", market.chinese()),
        Test::Market(market) => market.chinese().to_owned(),
        Test::Flag(Flag::IndexConstituent) => "属于标的指数成份券或备选成份券".to_owned(),
        Test::Flag(Flag::NonMouMarket) => "在未签署监管合作备忘录的市场交易".to_owned(),
        Test::Flag(Flag::CustodianQualified) => "属于具有托管资格的银行".to_owned(),
        Test::Flag(flag) => flag.chinese().to_owned(),
        Test::UserFlag(name) => format!("标记为“{name}”"),
        Test::Action(action) => action.chinese().to_owned(),
        Test::Long => "多头".to_owned(),
        Test::Short => "空头".to_owned(),
        Test::Rated(rating) => format!("信用评级为{rating}"),
        Test::RatedBelow(rating) => format!("信用评级低于{rating}"),
        Test::IssuerRatedBelow(rating) => format!("主体评级低于{rating}"),
        Test::DueWithin(period) => format!("{}内到期", period.chinese()),
        Test::DueFrom(period) => format!("剩余期限不少于{}", period.chinese()),
    }
}

/// The denial of a test, where Chinese has a plain one.
fn opposite(test: &Test) -> Option<String> {
    match test {
        Test::Market(Market::Overseas) => Some("境内".to_owned()),
        Test::Flag(Flag::CustodianQualified) => Some("属于不具有托管资格的银行".to_owned()),
        Test::Flag(flag @ (Flag::EarlyWithdrawal | Flag::EquityLike)) => Some(format!("不{}", flag.chinese())),
        Test::RatedBelow(rating) => Some(format!("信用评级不低于{rating}")),
        Test::IssuerRatedBelow(rating) => Some(format!("主体评级不低于{rating}")),
        Test::DueWithin(period) => Some(format!("剩余期限超过{}", period.chinese())),
        Test::DueFrom(period) => Some(format!("剩余期限少于{}", period.chinese())),
        _ => None,
    }
}

fn qualities(selector: &Logic<Test>) -> String {
    let nested = |part: &Logic<Test>| match part {
        Logic::All(_) | Logic::Any(_) => format!("［{}］", qualities(part)),
        _ => qualities(part),
    };
    match selector {
        Logic::Is(test) => quality(test),
        Logic::Not(inner) => denial(inner).unwrap_or_else(|| format!("非{}", nested(inner))),
        Logic::All(parts) => parts.iter().map(nested).collect::<Vec<_>>().join("且"),
        Logic::Any(parts) => parts.iter().map(nested).collect::<Vec<_>>().join("或"),
    }
}

fn denial(selector: &Logic<Test>) -> Option<String> {
    if let Logic::Is(test) = selector { opposite(test) } else { None }
}

/// Whether it joins its noun without 的, as in 港股通股票.
fn is_prefix(selector: &Logic<Test>) -> bool {
    *selector == Logic::Is(Test::Market(Market::Overseas)).negated()
        || matches!(
            selector,
            Logic::Is(
                Test::Market(_)
                    | Test::Long
                    | Test::Short
                    | Test::Flag(
                        Flag::Restricted | Flag::Illiquid | Flag::Subordinated | Flag::ContractType | Flag::Theme
                    )
                    | Test::Flag(Flag::DepositRateFloater | Flag::NonLiquid | Flag::FloatingRate)
            )
        )
}

/// The tests that all hold of one holding, sorted by where each goes in the phrase.
#[derive(Default)]
struct Parts<'a> {
    nouns: Vec<&'a Logic<Test>>,
    qualities: Vec<&'a Logic<Test>>,
    excluded: Vec<String>,
}

impl<'a> Parts<'a> {
    fn sorted(all: &'a [Logic<Test>]) -> Self {
        let mut parts = Parts::default();
        let mut unwanted = Vec::new();
        for part in all {
            match part {
                Logic::Not(inner) if names_holdings(inner) => parts.excluded.push(phrase(inner)),
                Logic::Not(inner) if denial(inner).is_none() => unwanted.push(qualities(inner)),
                _ if names_holdings(part) => parts.nouns.push(part),
                _ => parts.qualities.push(part),
            }
        }
        parts.excluded.extend((!unwanted.is_empty()).then(|| listed(&unwanted, "或") + "的部分"));
        parts
    }

    fn head(&self) -> String {
        match self.nouns.first() {
            Some(Logic::Is(Test::Asset)) if !self.qualities.is_empty() => "资产".to_owned(),
            Some(noun) => phrase(noun),
            None if self.qualities.iter().any(is_of_securities) => "证券".to_owned(),
            None => "资产".to_owned(),
        }
    }
}

fn is_of_securities(quality: &&Logic<Test>) -> bool {
    matches!(
        quality,
        Logic::Is(Test::Flag(Flag::Restricted | Flag::Lent | Flag::MarginBought | Flag::NonMouMarket | Flag::Theme))
    )
}

fn qualified(all: &[Logic<Test>]) -> String {
    if all == [Logic::Is(Test::Flag(Flag::IndexConstituent))] {
        return "标的指数成份券及备选成份券".to_owned();
    }
    let parts = Parts::sorted(all);
    let said = |chosen: &[&Logic<Test>]| chosen.iter().map(|part| qualities(part)).collect::<Vec<_>>();
    let mut only: Vec<String> = parts.nouns.iter().skip(1).map(|noun| phrase(noun)).collect();
    let mut text = String::new();
    let is_list = parts.nouns.first().is_some_and(|noun| is_list(noun));
    if is_list {
        only.extend(said(&parts.qualities));
    } else {
        let (mut prefixes, clauses): (Vec<_>, Vec<_>) =
            parts.qualities.iter().copied().partition(|part| is_prefix(part));
        // The market comes first: 境内多头股指期货.
        prefixes.sort_by_key(|part| !part.has_atom(&|test| matches!(test, Test::Market(_))));
        if !clauses.is_empty() {
            text = said(&clauses).join("、且") + "的";
        }
        text += &said(&prefixes).concat();
    }
    text += &parts.head();
    let each = if is_list { "均" } else { "" };
    let mut notes: Vec<String> = only
        .iter()
        .map(|words| format!("{each}{}{words}", if words.starts_with("属于") { "" } else { "限" }))
        .collect();
    notes.extend(parts.excluded.iter().map(|words| format!("{each}不含{words}")));
    if notes.is_empty() { text } else { format!("{text}（{}）", notes.join("，")) }
}
