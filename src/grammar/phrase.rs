//! What a match means: the tree of its captures, tags and figures.

use std::ops::Range;

use super::Label;
use crate::outline::Style;
use crate::quantity::chinese::Found;
use crate::quantity::{Percent, Period};

/// A capture, a tag or a token, with the words that gave it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Phrase<'g> {
    pub label: Label,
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
    pub fn all(&self, label: Label) -> impl DoubleEndedIterator<Item = &Phrase<'g>> {
        self.children.iter().filter(move |child| child.label == label)
    }

    pub fn get(&self, label: Label) -> Option<&Phrase<'g>> {
        self.all(label).next()
    }

    pub fn has(&self, label: Label) -> bool {
        self.get(label).is_some()
    }

    /// What a tag says after its name.
    pub fn text(&self) -> &'g str {
        if let Value::Tag(text) = self.value { text } else { "" }
    }

    pub fn tag(&self, label: Label) -> Option<&'g str> {
        self.get(label).map(Phrase::text)
    }

    /// The value of a tag. Loading a grammar has checked that each one parses.
    pub fn parsed<T: std::str::FromStr>(&self, label: Label) -> Option<T> {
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

    /// A tag, a figure or a capture as an example writes it: `{is abs}`, `10%`, `base:`.
    pub fn meaning(&self) -> String {
        match self.value {
            Value::None => format!("{}:", self.label.name()),
            Value::Tag("") => format!("{{{}}}", self.label.name()),
            Value::Tag(value) => format!("{{{} {value}}}", self.label.name()),
            Value::Figure(found) => found.to_string(),
            Value::Item(_, number) => number.to_string(),
            Value::Letter(letter) => letter.to_string(),
        }
    }

    /// All phrases under it, each before its own children.
    pub fn descendants(&self) -> Vec<&Phrase<'g>> {
        self.children.iter().flat_map(|child| std::iter::once(child).chain(child.descendants())).collect()
    }

    /// The first phrase of this label, at any depth.
    pub fn find(&self, label: Label) -> Option<&Phrase<'g>> {
        self.children.iter().find_map(|child| if child.label == label { Some(child) } else { child.find(label) })
    }
}
