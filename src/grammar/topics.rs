//! What a sentence may be about. Few sentences hold a rule, and one scan for trigger words spares the grammar the rest.

use regex::{RegexSet, RegexSetBuilder};

use super::Rule;
use crate::quantity::chinese::NUMERALS;

/// A bit for each of [`Rule::TOPICS`], and one more for figures.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Topics(u32);

impl Topics {
    /// Whether the text holds a trigger word of one of [`Rule::TOPICS`].
    pub fn has(self, topic: Rule) -> bool {
        Rule::TOPICS.iter().position(|known| *known == topic).is_some_and(|bit| self.0 >> bit & 1 != 0)
    }

    /// Whether it may hold a percentage or a time of day.
    pub fn may_have_figure(self) -> bool {
        self.0 >> Rule::TOPICS.len() != 0
    }
}

#[derive(Debug)]
pub(super) struct Scanner(RegexSet);

impl Scanner {
    /// A topic with no trigger words is found in every text.
    pub fn new<'w, Words: Iterator<Item = &'w str>>(triggers: impl Fn(Rule) -> Words) -> Self {
        let topics = Rule::TOPICS.map(|topic| triggers(topic).map(regex::escape).collect::<Vec<_>>().join("|"));
        let figure = format!(r"[%‰]|分之|一半|基点|[Bb][Pp]|[{}\]][:点时倍成]", regex::escape(NUMERALS));
        let patterns = RegexSetBuilder::new(topics.into_iter().chain([figure])).size_limit(usize::MAX).build();
        Scanner(patterns.expect("the words are escaped"))
    }

    pub fn scan(&self, text: &str) -> Topics {
        Topics(self.0.matches(text).iter().map(|topic| 1 << topic).sum())
    }
}
