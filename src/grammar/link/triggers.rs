//! The words of which any match of a rule must hold one. A text with none of them need not be matched.

use std::collections::BTreeSet;

use super::rules::{Expr, Rules};

/// Rules may call themselves, and nothing so deep is needed.
const DEEPEST: usize = 24;

/// `None` where a match may hold no word at all.
pub fn of(rules: &Rules, rule: usize) -> Option<BTreeSet<&str>> {
    words(rules, Expr::Rule(rule as u32), 0)
}

fn words(rules: &Rules, expr: Expr, depth: usize) -> Option<BTreeSet<&str>> {
    let inner = |expr: &Expr| (depth < DEEPEST).then(|| words(rules, *expr, depth + 1)).flatten();
    match expr {
        Expr::Word(word, _) => Some(BTreeSet::from([rules.text(word)])),
        Expr::Rule(rule) => inner(&rules.exprs[rules.named[rule as usize].body as usize]),
        Expr::Repeat(one) | Expr::Capture(_, one) => inner(&rules.exprs[one as usize]),
        Expr::Choice(all) => all.of(&rules.exprs).iter().try_fold(BTreeSet::new(), |mut union, one| {
            union.extend(inner(one)?);
            Some(union)
        }),
        Expr::Sequence(all) => all.of(&rules.exprs).iter().filter_map(inner).min_by_key(frequency),
        Expr::Token(_) | Expr::Optional(_) | Expr::Not(_) | Expr::Tag(..) => None,
    }
}

/// A rough measure of how often a text holds one of the words: the shorter, the commoner.
fn frequency(words: &BTreeSet<&str>) -> usize {
    words.iter().map(|word| 4096 >> (3 * word.chars().count().min(4))).sum()
}
