//! The figures that a reviewer typed and the text does not have.

use std::sync::LazyLock;

use regex::Regex;

use super::Item;
use crate::fold::fold;
use crate::pack::Source;
use crate::quantity::Bound;
use crate::quantity::chinese::{Found, figures};

/// A figure as a pack spells it. The page's script uses the same pattern, so the two cannot disagree.
pub(crate) const PATTERN: &str = concat!(
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{2}:[0-9]{2}|[0-9]+(?:\.[0-9]+)?(?:%| CNY|$)",
    r"|[0-9]+ (?:trading |working )?(?:day|month|year|hour|minute)s?|T[+-][0-9]+|[A-D]{1,3}(?:-[0-9]|[+-])?",
);

/// Keys whose values are names or the text's own words.
pub(crate) const KEYS_OF_WORDS: &[&str] = &["act", "share_class"];

static FIGURE: LazyLock<Regex> = LazyLock::new(|| Regex::new(PATTERN).expect("the pattern is fixed"));

/// The figures that need no reason in a rule which stands for an item: those of its quotes, and its own.
pub(crate) fn known(item: &Item, more_sources: &[Source]) -> Vec<String> {
    let quoted = item.sources().iter().chain(more_sources).flat_map(|source| in_quote(&source.quote));
    let mut known: Vec<String> = quoted.chain(in_rule(item)).collect();
    known.sort_unstable();
    known.dedup();
    known
}

/// In Chinese, the figures of a rule that are not among the known ones.
pub(super) fn unquoted(rule: &Item, known: &[String]) -> Vec<String> {
    let chinese = |figure: String| figure.parse::<Bound>().map_or(figure, Bound::chinese);
    in_rule(rule).into_iter().filter(|figure| !known.contains(figure)).map(chinese).collect()
}

fn in_rule(rule: &Item) -> Vec<String> {
    fn add(value: &serde_json::Value, found: &mut Vec<String>) {
        let in_text = value.as_str().into_iter().flat_map(|text| FIGURE.find_iter(text));
        // A term's value is stored as it was typed, and 0.50% is 0.5%.
        let plain =
            |figure: &str| figure.parse::<Bound>().map_or_else(|_| figure.to_owned(), |bound| bound.to_string());
        found.extend(in_text.map(|figure| plain(figure.as_str())));
        value.as_array().into_iter().flatten().for_each(|value| add(value, found));
    }
    let mut found = Vec::new();
    let meaning = rule.meaning();
    meaning
        .iter()
        .filter(|(key, _)| !KEYS_OF_WORDS.contains(&key.as_str()))
        .for_each(|(_, value)| add(value, &mut found));
    found
}

/// The figures of a text, as a pack would spell them.
pub(crate) fn in_quote(quote: &str) -> Vec<String> {
    let text = fold(quote);
    let spell = |(_, figure): (_, Found)| match figure {
        Found::Amount(yuan) => vec![Bound::Amount(yuan).to_string(), yuan.normalize().to_string()],
        other => vec![other.to_string()],
    };
    // A count, such as that of 12次, has no unit that would make it a figure.
    let counts = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).map(str::to_owned);
    figures(&text).into_iter().flat_map(spell).chain(counts).collect()
}
