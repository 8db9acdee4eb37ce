//! What a match means: the tree of its captures, tags and figures.

use std::ops::Range;

use crate::outline::Style;
use crate::quantity::chinese::Found;
use crate::quantity::{Percent, Period};

/// A capture, a tag or a token, with the words that gave it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Phrase<'g> {
    /// The name of the capture or the tag; empty for a token.
    pub label: &'g str,
    pub value: Value<'g>,
    /// Bytes of the matched text. A tag has those of the rule that it stands in.
    pub range: Range<usize>,
    pub children: Vec<Phrase<'g>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value<'g> {
    None,
    Tag(&'g str),
    Figure(Found),
    Item(Style, u32),
    Letter(char),
}

impl<'g> Phrase<'g> {
    pub fn all(&self, label: &'static str) -> impl DoubleEndedIterator<Item = &Phrase<'g>> {
        self.children.iter().filter(move |child| child.label == label)
    }

    pub fn get(&self, label: &'static str) -> Option<&Phrase<'g>> {
        self.all(label).next()
    }

    pub fn has(&self, label: &'static str) -> bool {
        self.get(label).is_some()
    }

    /// What a tag says after its name.
    pub fn text(&self) -> &'g str {
        if let Value::Tag(text) = self.value { text } else { "" }
    }

    pub fn tag(&self, label: &'static str) -> Option<&'g str> {
        self.get(label).map(Phrase::text)
    }

    /// The value of a tag. Loading a grammar has checked that each one parses.
    pub fn parsed<T: std::str::FromStr>(&self, label: &'static str) -> Option<T> {
        self.tag(label)?.parse().ok()
    }

    /// The figures among its children.
    pub fn figures(&self) -> impl DoubleEndedIterator<Item = Found> {
        self.children.iter().filter_map(|child| if let Value::Figure(found) = child.value { Some(found) } else { None })
    }

    pub fn percent(&self) -> Option<Percent> {
        self.figures().find_map(|found| if let Found::Percent(percent) = found { Some(percent) } else { None })
    }

    /// The last period, which is the far end of a range.
    pub fn period(&self) -> Option<Period> {
        self.figures().rev().find_map(|found| if let Found::Period(period) = found { Some(period) } else { None })
    }

    pub fn letters(&self) -> impl Iterator<Item = char> {
        self.children
            .iter()
            .filter_map(|child| if let Value::Letter(letter) = child.value { Some(letter) } else { None })
    }

    /// The first phrase of this label, at any depth.
    pub fn find(&self, label: &str) -> Option<&Phrase<'g>> {
        self.children.iter().find_map(|child| if child.label == label { Some(child) } else { child.find(label) })
    }
}
