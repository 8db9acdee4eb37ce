//! Holds the investment scope, and bans on holdings and acts, against their words.

use super::holdings::{Holdings, Name, is_class, signed, untested};
use super::part::{Part, best, worst};
use super::passage::Quotes;
use super::words::{Cover, WORDS};
use super::{Checker, condition};
use crate::fold::{fold, is_han};
use crate::pack::measure::{Class, Logic, Test};
use crate::pack::{Prohibition, Selector};
use crate::verify::outcome::Finding;

const HOLDINGS: Part = Part("holdings", "禁止范围");

/// Every fund has these, whatever its scope lists.
const INCIDENTAL: [Class; 9] = [
    Class::DemandDeposit,
    Class::TermDeposit,
    Class::SettlementReserve,
    Class::MarginDeposit,
    Class::SubscriptionReceivable,
    Class::OtherAsset,
    Class::Repo,
    Class::Borrowing,
    Class::OtherLiability,
];

pub(super) fn check(checker: &Checker, ban: &Prohibition, quotes: &Quotes) -> Option<Finding> {
    let texts: Vec<&str> = quotes.texts().collect();
    let of_holdings = ban.holdings.as_ref().and_then(|rows| {
        let holdings = Holdings::new(checker.pack, &checker.readings, &texts);
        if ban.id.starts_with("scope") {
            scope(checker, ban, rows, &holdings)
        } else {
            banned(checker, ban, rows, &holdings, &texts)
        }
    });
    let passages = quotes.passages(None);
    let when = passages.iter().map(|passage| condition::check(checker, ban.when.as_ref(), passage, quotes));
    worst([
        of_holdings,
        ban.act.as_ref().and_then(|words| act(words, &texts)),
        best(when).filter(|_| ban.when.is_some()),
    ])
}

/// An act is kept in nearly the words of its quote.
fn act(act: &str, texts: &[&str]) -> Option<Finding> {
    let letters: Vec<char> = fold(act).chars().filter(|c| is_han(*c)).collect();
    let is_quoted = |pair: &&[char]| texts.iter().any(|text| text.contains(&String::from_iter(*pair)));
    let quoted = letters.windows(2).filter(is_quoted).count();
    (quoted * 2 < letters.len().saturating_sub(1)).then(|| Finding::NotQuoted(Part("act", "禁止行为").stated(act, act)))
}

fn banned(
    checker: &Checker,
    ban: &Prohibition,
    rows: &Selector,
    holdings: &Holdings,
    texts: &[&str],
) -> Option<Finding> {
    // One sentence may give several bans, and limits too.
    let shares_a_source = |sources: &[crate::pack::Source]| sources.iter().any(|source| ban.sources.contains(source));
    let siblings = checker.pack.prohibitions.iter().filter(|other| shares_a_source(&other.sources));
    let selectors: Vec<&Logic<Test>> = siblings.filter_map(|other| Some(&other.holdings.as_ref()?.0)).collect();
    let is_all_bans = !checker.pack.all_limits().any(|limit| shares_a_source(&limit.sources));
    // A clause may go on about an asset without banning it.
    let is_one_clause_of_bans = |text: &&str| {
        !WORDS.marks.bans.is_match(text)
            || text.trim_end_matches([';', '。']).split(',').all(|clause| WORDS.marks.bans.is_match(clause))
    };
    let is_all_bans = is_all_bans && texts.iter().all(is_one_clause_of_bans);
    let is_counted =
        |name: &&Name| is_all_bans && !name.is_left_out && !name.is_aside && name.named.cover == Cover::All;
    let [assets, qualifiers] =
        [&holdings.assets, &holdings.qualifiers].map(|names| names.iter().filter(is_counted).collect::<Vec<_>>());
    // 非在银行间市场交易的 is tested under a `not`.
    let negated: Vec<Logic<Test>> = selectors.iter().map(|rows| (*rows).clone().negated()).collect();
    let either_way: Vec<&Logic<Test>> = selectors.iter().copied().chain(&negated).collect();
    let untraced = holdings.untraced(
        HOLDINGS,
        &rows.0.substitute(&mut |test| match test {
            Test::Market(_) if holdings.has_trace(test, true) => Logic::Is(Test::Asset),
            _ => Logic::Is(test.clone()),
        }),
    );
    let lost = holdings.uncovered(&assets, &selectors, true).or_else(|| untested(&qualifiers, &either_way));
    untraced.or(lost.map(|words| HOLDINGS.omits(words)))
}

/// The selector of a scope picks what lies outside it.
fn scope(checker: &Checker, ban: &Prohibition, outside: &Selector, holdings: &Holdings) -> Option<Finding> {
    let allowed = outside.0.clone().negated();
    let incidental = INCIDENTAL.iter().map(|class| 1 << *class as u32).sum::<u64>();
    // 成份股 allows stocks, and a target ETF allows funds.
    let by_quality = |test: &Test| {
        let named = |quality: &str| holdings.qualifiers.iter().any(|name| name.named.rows.to_string() == quality);
        let covers = |group: &str| {
            group
                .parse::<Selector>()
                .is_ok_and(|group| holdings.classes(&Logic::Is(test.clone())) & !holdings.classes(&group.0) == 0)
        };
        named("index_constituent") && covers("stock or bond") || named("target_etf") && covers("fund")
    };
    let is_untraced = |(test, sign): &(&Test, bool)| {
        let is_incidental = holdings.classes(&Logic::Is((*test).clone())) & !incidental == 0;
        match test {
            Test::Flag(_) => !holdings.has_trace(test, true) && !holdings.has_trace(test, false),
            _ => *sign && is_class(test) && !is_incidental && !holdings.has_trace(test, true) && !by_quality(test),
        }
    };
    // A scope in doubt allows more than it names, so as to make no false breach.
    let untraced =
        signed(&allowed).into_iter().find(is_untraced).filter(|_| ban.doubts.is_empty() && ban.assumed.is_empty());
    if let Some((test, _)) = untraced {
        let atom = Selector(Logic::Is(test.clone()));
        return Some(Finding::Unnamed(Part("holdings", "投资范围").stated(&atom, atom.chinese())));
    }
    let other_bans = checker.pack.prohibitions.iter().filter(|other| other.id != ban.id);
    let barred =
        other_bans.filter_map(|other| Some(&other.holdings.as_ref()?.0)).filter(|rows| rows.has_atom(&is_class));
    let selectors: Vec<&Logic<Test>> = barred.chain([&allowed]).collect();
    let named: Vec<&Name> =
        holdings.assets.iter().filter(|name| !name.is_left_out && name.named.cover == Cover::All).collect();
    holdings.uncovered(&named, &selectors, true).map(|words| Finding::OutsideScope(words.to_owned()))
}
