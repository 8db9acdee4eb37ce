//! The parts of a rule by name, and the three ways in which one can disagree with its words.

use std::fmt::Display;

use super::words::{Cue, say};
use crate::verify::outcome::{Finding, Stated};

/// A key of a pack, and its name in Chinese.
#[derive(Clone, Copy)]
pub(in crate::verify) struct Part(pub &'static str, pub &'static str);

impl Part {
    pub fn stated(self, value: impl Display, chinese: impl Display) -> Stated {
        Stated { key: (self.0, self.1), figure: (value.to_string(), chinese.to_string()) }
    }

    /// The quotes have these words, and the rule has nothing for them.
    pub(super) fn omits(self, words: &str) -> Finding {
        Finding::Omitted((self.0, self.1), words.to_owned())
    }

    /// Holds a value against the cues that speak of this part. With none, there is no trace of it.
    pub(super) fn against<T: Copy + Display + PartialEq>(
        self,
        value: T,
        chinese: fn(T) -> &'static str,
        cues: &[Cue<T>],
    ) -> Option<Finding> {
        let stated = || self.stated(value, chinese(value));
        match cues.last() {
            _ if say(cues, value) => None,
            Some(cue) => Some(Finding::Contradicted(stated(), cue.words.to_owned())),
            None => Some(Finding::NotQuoted(stated())),
        }
    }

    /// As [`against`](Self::against), for a part that every such rule has, so that unknown words may well state it.
    pub(super) fn against_any_wording<T: Copy + Display + PartialEq>(
        self,
        value: T,
        chinese: fn(T) -> &'static str,
        cues: &[Cue<T>],
    ) -> Option<Finding> {
        let unread = || Finding::NotInKnownWords(self.stated(value, chinese(value)));
        if cues.is_empty() { Some(unread()) } else { self.against(value, chinese, cues) }
    }

    /// For a part that may be absent. `sure` are the cues that surely belong to this rule, and `all` those that may.
    pub(super) fn optional<T: Copy + Display + PartialEq>(
        self,
        value: Option<T>,
        chinese: fn(T) -> &'static str,
        sure: &[Cue<T>],
        all: &[Cue<T>],
    ) -> Option<Finding> {
        match value {
            Some(value) => self.against(value, chinese, if sure.is_empty() { all } else { sure }),
            None => sure.first().map(|cue| self.omits(cue.words)),
        }
    }

    /// For a part that is true or false.
    pub(super) fn flag(self, is_set: bool, sure: Option<&str>, is_traced: bool) -> Option<Finding> {
        match sure {
            Some(words) if !is_set => Some(self.omits(words)),
            _ => (is_set && !is_traced).then(|| Finding::NotQuoted(self.stated(true, "是"))),
        }
    }
}

/// The first of the gravest findings.
pub(super) fn worst(findings: impl IntoIterator<Item = Option<Finding>>) -> Option<Finding> {
    findings.into_iter().flatten().min_by_key(|finding| std::cmp::Reverse(finding.outcome()))
}

/// What comes of the passage that bears a rule out best: a rule that is stated twice needs only one.
pub(super) fn best(findings: impl IntoIterator<Item = Option<Finding>>) -> Option<Finding> {
    let mut least: Option<Finding> = None;
    for finding in findings {
        let finding = finding?;
        if least.as_ref().is_none_or(|least| finding.outcome() < least.outcome()) {
            least = Some(finding);
        }
    }
    least
}
