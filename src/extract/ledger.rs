//! The account of every figure and listed item.

use crate::common::span::Span;

/// One thing in the text that could have been a rule, and what became of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub kind: EntryKind,
    pub span: Span,
    pub fate: Fate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryKind {
    Percentage,
    ClockTime,
    RetentionPhrase,
    DayPeriod,
    ListedItem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// Part of the rule with this id.
    Rule(String),
    Manual,
    Unparsed,
    /// Recognised as no rule: the grammar's name for what it is, and that in Chinese.
    Other {
        name: String,
        chinese: String,
    },
}
