//! The tables of `words.toml`, and the search for their words in a quote.

use std::collections::BTreeMap;
use std::ops::{Deref, Range};
use std::str::FromStr;
use std::sync::{LazyLock, OnceLock};

use regex::{Regex, RegexSet};
use serde::Deserialize;

use crate::pack::measure::{Comparison, Figure, Function, Share, State};
use crate::pack::{
    CureFrom, DayCount, Event, Excludes, Exempt, FeeKind, Holder, KeepFrom, Line, Party, Per, Records, Selector, Task,
    TermKind,
};
use crate::{Error, Result};

pub(super) static WORDS: LazyLock<Words> =
    LazyLock::new(|| toml::from_str(include_str!("words.toml")).expect("the words are tested"));

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Words {
    pub marks: Marks,
    pub assets: Table<Named>,
    pub qualifiers: Table<Named>,
    pub figures: Table<Figure>,
    pub functions: Table<Function>,
    pub per: Table<Per>,
    pub holders: Table<Holder>,
    pub lines: Table<Line>,
    pub unit_values: Table<Figure>,
    pub comparisons: Table<Comparison>,
    pub exemptions: Table<Exempt>,
    pub states: Table<State>,
    pub shares: Table<Share>,
    pub cure_starts: Table<CureFrom>,
    pub fees: Table<FeeKind>,
    pub fee_cuts: Table<Excludes>,
    pub day_counts: Table<DayCount>,
    pub events: Table<Event>,
    pub parties: Table<Party>,
    pub tasks: Table<Task>,
    pub records: Table<Records>,
    pub keep_starts: Table<KeepFrom>,
    pub terms: Table<TermKind>,
}

/// Words that have one meaning each.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Marks {
    pub comparing: Pattern,
    pub share_of: Pattern,
    pub up_to: Pattern,
    pub qualified_days: Pattern,
    pub subtracts: Pattern,
    pub closing: Pattern,
    pub bans: Pattern,
    pub another_day: Pattern,
    pub leaves_out_next: Pattern,
    pub leaves_out_last: Pattern,
    pub leaves_out_between: Pattern,
    pub defines: Pattern,
    pub several_subjects: Pattern,
    pub respectively: Pattern,
    pub bank: Pattern,
    pub less_margin: Pattern,
    pub maturity: Pattern,
    pub within: Pattern,
    pub beyond: Pattern,
    pub same_custodian: Pattern,
    pub cure: Pattern,
    pub no_cure: Pattern,
    pub bars_purchases: Pattern,
    pub statutory: Pattern,
    pub previous_day: Pattern,
    pub share_class: Pattern,
    pub pays: Pattern,
    pub reviews: Pattern,
    pub obliged: Pattern,
    pub keeps: Pattern,
    pub supposes: Pattern,
    pub level: Pattern,
    pub with_figure: Pattern,
    pub without_figure: Pattern,
    pub both_parties: Pattern,
}

/// A regular expression that is compiled when it is first needed.
#[derive(Deserialize)]
#[serde(from = "String")]
pub(super) struct Pattern(String, OnceLock<Regex>);

impl From<String> for Pattern {
    fn from(source: String) -> Self {
        Pattern(source, OnceLock::new())
    }
}

impl Deref for Pattern {
    type Target = Regex;

    fn deref(&self) -> &Regex {
        self.1.get_or_init(|| Regex::new(&self.0).expect("the words are tested"))
    }
}

/// Holdings that some words name, and how much of them a rule from those words must cover.
pub(super) struct Named {
    pub rows: Selector,
    pub cover: Cover,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cover {
    All,
    Some,
    Optional,
}

impl FromStr for Named {
    type Err = Error;

    fn from_str(key: &str) -> Result<Self> {
        let (cover, rows) = match key.split_once(' ') {
            Some(("some", rows)) => (Cover::Some, rows),
            Some(("maybe", rows)) => (Cover::Optional, rows),
            _ => (Cover::All, key),
        };
        Ok(Named { rows: rows.parse()?, cover })
    }
}

/// The words for each value of one part of a rule.
#[derive(Deserialize)]
#[serde(try_from = "BTreeMap<String, String>", bound = "T: FromStr<Err = Error>")]
pub(super) struct Table<T> {
    entries: Vec<(Vec<T>, Pattern)>,
    any: RegexSet,
}

impl<T: FromStr<Err = Error>> TryFrom<BTreeMap<String, String>> for Table<T> {
    type Error = String;

    fn try_from(table: BTreeMap<String, String>) -> Result<Self, String> {
        let any = RegexSet::new(table.values()).map_err(|error| error.to_string())?;
        let entry = |(key, words): (String, String)| {
            let meanings = key.split(", ").filter(|meaning| *meaning != "-").map(str::parse);
            Ok((meanings.collect::<Result<_>>().map_err(|error| error.to_string())?, words.into()))
        };
        Ok(Table { entries: table.into_iter().map(entry).collect::<Result<_, String>>()?, any })
    }
}

/// Words of a table, where a text has them.
pub(super) struct Cue<'a, T> {
    /// It may mean any of these.
    pub means: &'a [T],
    pub words: &'a str,
    pub place: Range<usize>,
}

impl<T> Table<T> {
    /// The cues of a text, in order.
    pub fn find<'a>(&'a self, text: &'a str) -> Vec<Cue<'a, T>> {
        let mut all = Vec::new();
        for (means, pattern) in self.any.matches(text).iter().map(|index| &self.entries[index]) {
            all.extend(pattern.find_iter(text).map(|found| Cue { means, words: found.as_str(), place: found.range() }));
        }
        all.sort_by_key(|cue| std::cmp::Reverse(cue.words.chars().count()));
        let mut kept: Vec<Cue<T>> = Vec::new();
        for cue in all {
            let is_apart = |longer: &Cue<T>| longer.place.end <= cue.place.start || cue.place.end <= longer.place.start;
            if kept.iter().all(|longer| is_apart(longer) || longer.place == cue.place && !longer.means.is_empty()) {
                kept.push(cue);
            }
        }
        kept.retain(|cue| !cue.means.is_empty());
        kept.sort_by_key(|cue| cue.place.start);
        kept
    }

    pub fn meanings(&self) -> impl Iterator<Item = &T> {
        self.entries.iter().flat_map(|(means, _)| means)
    }

    /// The cues of the first of these texts that has any.
    pub fn nearest<'a>(&'a self, texts: impl IntoIterator<Item = &'a str>) -> Vec<Cue<'a, T>> {
        texts.into_iter().map(|text| self.find(text)).find(|cues| !cues.is_empty()).unwrap_or_default()
    }

    /// The cues of all these texts.
    pub fn all<'a>(&'a self, texts: impl IntoIterator<Item = &'a str>) -> Vec<Cue<'a, T>> {
        texts.into_iter().flat_map(|text| self.find(text)).collect()
    }
}

/// Whether any cue may mean a value.
pub(super) fn say<T: PartialEq>(cues: &[Cue<T>], value: T) -> bool {
    cues.iter().any(|cue| cue.means.contains(&value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_pattern_compiles() {
        let file: BTreeMap<String, BTreeMap<String, String>> = toml::from_str(include_str!("words.toml")).unwrap();
        for pattern in file.values().flat_map(BTreeMap::values) {
            assert!(Regex::new(pattern).is_ok(), "{pattern}");
        }
    }

    #[test]
    fn the_longer_of_two_matches_stands() {
        let words = |text| WORDS.assets.find(text).iter().map(|cue| cue.words).collect::<Vec<_>>();
        assert_eq!(words("本基金持有的国债期货、国债和地方政府债券占基金资产"), ["国债期货", "国债", "地方政府债券"]);
    }
}
