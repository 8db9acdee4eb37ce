//! Changes in everything but limits.

use std::cmp::Ordering;
use std::collections::HashSet;

use serde::Serialize;
use similar::TextDiff;

use super::logic::{compare_conditions, compare_selectors, constant, plain_condition};
use super::order::compare_periods;
use super::pairing::{MOST_PAIRS, pair_up};
use super::rule::{Difference, Rule, chinese_value};
use super::wording::bare_words;
use super::{Change, Section};
use crate::fold::fold;
use crate::pack::measure::{Class, Readings};
use crate::pack::{Fund, OpenItem, Prohibition, Source};
use crate::quantity::Clock;

/// Changes in rules that are the same rule as long as they agree in the `identity` keys.
pub(super) fn keyed(section: Section, identity: &[&str], old: &[Rule], new: &[Rule]) -> Vec<Change> {
    let distance = |old: &Rule, new: &Rule| {
        identity.iter().all(|key| old.get(key) == new.get(key)).then(|| differences(old, new).len())
    };
    let change = |(old, new): (Option<&Rule>, Option<&Rule>)| {
        let differences = old.zip(new).map(|(old, new)| differences(old, new)).unwrap_or_default();
        Change::new(section, old.cloned(), new.cloned(), differences)
    };
    pair_up([old, new], MOST_PAIRS, Rule::spelling, distance).into_iter().filter_map(change).collect()
}

fn differences(old: &Rule, new: &Rule) -> Vec<Difference> {
    let keys = old.fields.keys().chain(new.fields.keys().filter(|key| !old.fields.contains_key(*key)));
    let order = |key: &str| match (old.get(key), new.get(key)) {
        (old, new) if old == new => Some(Ordering::Equal),
        (old, new) => tightening(key, &old?, &new?),
    };
    let all = keys.map(|key| Difference::new(key, old, new, order(key)));
    all.filter(|difference| difference.order != Some(Ordering::Equal)).collect()
}

/// `Greater` where the new value leaves less time or keeps records longer.
fn tightening(key: &str, old: &str, new: &str) -> Option<Ordering> {
    let growth = || compare_periods(new.parse().ok()?, old.parse().ok()?);
    match key {
        "lead" | "period" => growth(),
        "within" | "build_up" => growth().map(Ordering::reverse),
        "time" => Some(old.parse::<Clock>().ok()?.minutes().cmp(&new.parse::<Clock>().ok()?.minutes())),
        "day" => {
            let offset = |day: &str| if day == "T" { Some(0) } else { day.strip_prefix('T')?.parse::<i32>().ok() };
            Some(offset(old)?.cmp(&offset(new)?))
        }
        _ => None,
    }
}

/// Each fact of the fund is a rule of its own.
pub(super) fn fund(old: &Fund, new: &Fund) -> Vec<Change> {
    let facts = [
        ("name", "基金名称"),
        ("manager", "基金管理人"),
        ("custodian", "基金托管人"),
        ("type", "基金类型"),
        ("traits", "基金特征"),
        ("share_classes", "份额类别"),
        ("build_up", "建仓期"),
    ];
    let [old, new] = [old, new].map(|fund| Rule::new(fund, &[]));
    let change = |(key, chinese): (&str, &str)| {
        let fact = |fund: &Rule| {
            let (value, fields) = (fund.get(key)?, [(key.to_owned(), fund.fields[key].clone())].into_iter().collect());
            let (reads, english) = (format!("{chinese}：{}", chinese_value(key, &value)), format!("{key}: {value}"));
            Some(Rule { id: format!("fund.{key}"), reads, english, fields, sources: Vec::new() })
        };
        let (old, new) = (fact(&old), fact(&new));
        let mut found = old.as_ref().zip(new.as_ref()).map(|(old, new)| differences(old, new)).unwrap_or_default();
        found.retain(|fact| fact.old.as_deref().map(fold) != fact.new.as_deref().map(fold));
        Change::new(Section::Fund, old, new, found)
    };
    facts.into_iter().filter_map(change).collect()
}

/// A ban on more holdings, or on more days, is the tighter.
pub(super) fn prohibitions(old: (&[Prohibition], &Readings), new: (&[Prohibition], &Readings)) -> Vec<Change> {
    let compare = |before: &Prohibition, after: &Prohibition| {
        let days = |ban: &Prohibition| ban.when.as_ref().map_or(constant(true), |when| plain_condition(&when.0));
        let rows = |ban: &Prohibition, readings: &Readings| {
            ban.holdings.as_ref().map_or(constant(false), |rows| readings.expand(&rows.0))
        };
        let same_act = before.act.as_deref().map(bare_words) == after.act.as_deref().map(bare_words);
        [
            ("holdings", compare_selectors(&rows(after, new.1), &rows(before, old.1), Class::ALL)),
            ("act", same_act.then_some(Ordering::Equal)),
            ("when", compare_conditions(&days(after), &days(before))),
        ]
    };
    let distance = |before: &Prohibition, after: &Prohibition| {
        let [holdings, act, when] = compare(before, after).map(|(_, order)| order);
        // The scope is a version of no other ban, though it covers many.
        let related =
            before.id == after.id || before.id != "scope" && after.id != "scope" && holdings.and(act).is_some();
        related.then(|| [holdings, holdings, act, when].iter().filter(|order| **order != Some(Ordering::Equal)).count())
    };
    let change = |(before, after): (Option<&Prohibition>, Option<&Prohibition>)| {
        let [old, new] = [before, after].map(|ban| ban.map(|ban| Rule::new(ban, &ban.sources)));
        let orders = before.zip(after).into_iter().flat_map(|(before, after)| compare(before, after));
        let changed = orders.filter(|(_, order)| *order != Some(Ordering::Equal));
        let differences = changed
            .filter_map(|(key, order)| Some(Difference::new(key, old.as_ref()?, new.as_ref()?, order)))
            .collect();
        Change::new(Section::Prohibitions, old, new, differences)
    };
    let spelling = |ban: &Prohibition| Rule::new(ban, &[]).spelling();
    pair_up([old.0, new.0], MOST_PAIRS, spelling, distance).into_iter().filter_map(change).collect()
}

/// A clause, with the words that it is compared by.
type Worded = (String, Rule);

/// Clauses that gave no rule have only their words to be compared by. Labels, spacing and punctuation do not count.
pub(super) fn open_items(section: Section, old: &[OpenItem], new: &[OpenItem]) -> Vec<Change> {
    /// Comparing two texts takes time by the product of their lengths.
    const LONGEST_COMPARED: usize = 1200;
    /// The sum of those products over all the pairs that are compared.
    const MOST_WORK: usize = 1_000_000_000;
    let worded = |items: &[OpenItem]| -> Vec<Worded> {
        let words = |item: &OpenItem| {
            let mut quotes: Vec<String> = item.sources.iter().map(|source| bare_words(&source.quote)).collect();
            quotes.sort();
            quotes.dedup();
            quotes.concat()
        };
        items.iter().map(|item| (words(item), Rule::new(item, &item.sources))).collect()
    };
    let (mut old, mut new) = (worded(old), worded(new));
    let [before, after] =
        [&old, &new].map(|items| items.iter().map(|(words, _)| words.clone()).collect::<HashSet<_>>());
    old.retain(|(words, _)| !after.contains(words));
    new.retain(|(words, _)| !before.contains(words));
    let cost = |(words, _): &Worded| words.len().min(LONGEST_COMPARED).pow(2);
    let mean_cost = old.iter().chain(&new).map(cost).sum::<usize>() / (old.len() + new.len()).max(1);
    let most_pairs = MOST_PAIRS.min(MOST_WORK / mean_cost.max(1));
    let distance = |(old, _): &Worded, (new, _): &Worded| {
        let [old, new] = [old, new].map(|words| &words[..words.floor_char_boundary(LONGEST_COMPARED)]);
        let unlike = ((1.0 - TextDiff::from_chars(old, new).ratio()) * 100.0) as usize;
        (unlike <= 35).then_some(unlike)
    };
    let pairs = pair_up([&old, &new], most_pairs, |(words, _)| words.clone(), distance).into_iter();
    let change = |(old, new): (Option<&Worded>, Option<&Worded>)| {
        let [old, new] = [old, new].map(|item| item.map(|(_, rule)| rule.clone()));
        let quote = |rule: &Option<Rule>| Some(rule.as_ref()?.sources.first()?.quote.clone());
        let words = Difference { key: "quote".to_owned(), old: quote(&old), new: quote(&new), order: None };
        let differences = if old.is_some() && new.is_some() { vec![words] } else { Vec::new() };
        Change::new(section, old, new, differences)
    };
    pairs.filter_map(change).collect()
}

/// The rules of a section that has ids and sources.
pub(super) fn rules<T: Serialize>(rules: &[T], sources: impl Fn(&T) -> &[Source]) -> Vec<Rule> {
    rules.iter().map(|rule| Rule::new(rule, sources(rule))).collect()
}
