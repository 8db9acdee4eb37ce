//! What staff call columns, classes, markets and trades, beside the names in the vocabularies.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::Column;
use super::table::simplified;
use crate::pack::measure::{Action, Class, Market};

/// Lines of `section name = synonyms`.
const WORDS: &str = include_str!("words.txt");

/// What an error says that a market should have been.
pub(super) const A_MARKET: [&str; 2] =
    ["exchange, interbank, hk_connect, otc or overseas", "交易所、银行间、港股通、场外或境外"];

fn synonyms(section: &'static str) -> impl Iterator<Item = (&'static str, impl Iterator<Item = &'static str>)> {
    let entries = WORDS.lines().filter_map(move |line| line.strip_prefix(section)?.split_once('='));
    entries.map(|(name, words)| (name.trim(), words.split_whitespace()))
}

/// A vocabulary by every spelling.
struct Words<T>(HashMap<String, T>);

impl<T: Copy> Words<T> {
    fn new(section: &'static str, all: &[T], names: fn(T) -> [&'static str; 2]) -> Self {
        let own = all.iter().flat_map(|word| names(*word).map(|name| (name, *word)));
        let others = synonyms(section).flat_map(|(name, words)| {
            let meant = all.iter().copied().find(|word| names(*word)[0] == name);
            words.filter_map(move |word| Some((word, meant?)))
        });
        Words(
            own.chain(others).flat_map(|(word, meant)| [(word.to_owned(), meant), (simplified(word), meant)]).collect(),
        )
    }

    fn get(&self, text: &str) -> Option<T> {
        self.0.get(text).or_else(|| self.0.get(&simplified(text))).copied()
    }
}

/// Every name of a column, the preferred first.
pub(super) fn column_names(column: Column) -> Vec<&'static str> {
    static OTHERS: LazyLock<HashMap<&str, Vec<&str>>> =
        LazyLock::new(|| synonyms("column ").map(|(name, words)| (name, words.collect())).collect());
    let others = OTHERS.get(column.name()).into_iter().flatten().copied();
    [column.name(), column.chinese()].into_iter().chain(others).collect()
}

pub(super) fn class(text: &str) -> Option<Class> {
    static WORDS: LazyLock<Words<Class>> =
        LazyLock::new(|| Words::new("class ", Class::ALL, |class| [class.name(), class.chinese()]));
    Class::named(text).or_else(|| WORDS.get(text))
}

pub(super) fn market(text: &str) -> Option<Market> {
    static WORDS: LazyLock<Words<Market>> =
        LazyLock::new(|| Words::new("market ", Market::ALL, |market| [market.name(), market.chinese()]));
    Market::named(text).or_else(|| WORDS.get(text))
}

/// With whether the position that it opens or closes is short, where the word says so.
pub(super) fn action(text: &str) -> Option<(Action, Option<bool>)> {
    static WORDS: LazyLock<Words<Action>> =
        LazyLock::new(|| Words::new("action ", Action::ALL, |action| [action.name(), action.chinese()]));
    WORDS.get(text).map(|action| (action, None)).or_else(|| match simplified(text).as_str() {
        "买入开仓" | "买开" | "开多" | "buytoopen" => Some((Action::Open, Some(false))),
        "卖出开仓" | "卖开" | "开空" | "selltoopen" => Some((Action::Open, Some(true))),
        "卖出平仓" | "卖平" | "平多" | "selltoclose" => Some((Action::Close, Some(false))),
        "买入平仓" | "买平" | "平空" | "buytoclose" => Some((Action::Close, Some(true))),
        _ => None,
    })
}

pub(super) fn is_short(text: &str) -> Option<bool> {
    match simplified(text).as_str() {
        "short" | "空" | "空头" | "卖" | "卖出" | "义务仓" => Some(true),
        "long" | "多" | "多头" | "买" | "买入" | "权利仓" => Some(false),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_synonym_is_of_something_known_and_of_one_thing() {
        let sections: [(&str, Vec<&str>); 4] = [
            ("column ", Column::all().map(Column::name).collect()),
            ("class ", Class::ALL.iter().map(|class| class.name()).collect()),
            ("market ", Market::ALL.iter().map(|market| market.name()).collect()),
            ("action ", Action::ALL.iter().map(|action| action.name()).collect()),
        ];
        for (section, known) in sections {
            let mut seen = HashSet::new();
            // A table has a market value or an amount, and never both.
            let is_apart = |name| name == Column::Amount.name();
            for (name, words) in synonyms(section) {
                assert!(known.contains(&name), "{section}{name}");
                words.for_each(|word| assert!(seen.insert((simplified(word), is_apart(name))), "{section}{word}"));
            }
        }
    }

    #[test]
    fn a_word_for_several_classes_is_none_of_them() {
        assert_eq!(["债券", "基金", "期货", "回购", "bond"].map(class), [None; 5]);
        assert_eq!(class("Common Stock"), Some(Class::CommonStock));
        assert_eq!(class("股票型ＥＴＦ"), Some(Class::EquityEtf));
    }
}
