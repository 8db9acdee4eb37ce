//! A document's own meaning of a term that the grammar knows.

use super::holdings::{Nouns, selection_of};
use super::selector::{Selection, names_a_class, overlap, tidy, without};
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::unknown_words;
use crate::grammar::{Label, Phrase};
use crate::pack::measure::{Flag, Group, Logic, Readings, Test};

#[derive(Clone, Debug)]
pub(in crate::extract) struct Definition {
    pub term: Selection,
    pub means: Selection,
}

/// What a pool holds is the user's word, and a text lists bonds, stocks and funds only by way of example.
fn is_by_example(term: &Selection) -> bool {
    matches!(term, Logic::Is(Test::Flag(_) | Test::Group(Group::Bond | Group::Stock | Group::Fund)))
}

/// The group of a term that each private contract lists in its own way.
pub(in crate::extract) fn category(term: &Selection) -> Option<Group> {
    match term {
        Logic::Is(Test::Group(group @ (Group::FixedIncome | Group::EquityAsset | Group::CashManagement))) => {
            Some(*group)
        }
        _ => None,
    }
}

/// What a `gloss` defines; `None` where it changes no reading.
pub(in crate::extract) fn definition(nouns: Nouns, gloss: &Phrase) -> Result<Option<Definition>, Diagnostic> {
    if let (true, Some(means)) = (gloss.has(Label::OfTheme), gloss.get(Label::Means)) {
        // Unless it is in known words, the pool stays the manager's.
        return Ok(nouns
            .selection(means)
            .ok()
            .map(|means| Definition { term: Logic::Is(Test::Flag(Flag::Theme)), means }));
    }
    let term = gloss.get(Label::Term).ok_or_else(|| Diagnostic::new("no term is defined", "缺少被定义的术语"))?;
    let named =
        term.get(Label::Is).and_then(selection_of).ok_or_else(|| unknown_words(&nouns.text[term.range.clone()]))?;
    let means = match (gloss.get(Label::Means), gloss.get(Label::Except)) {
        (Some(means), _) if term.tag(Label::Umbrella) == Some("equity") => nouns.as_equity(nouns.selection(means)?),
        // "Stocks include depositary receipts" adds to the term.
        (Some(means), _) => {
            let listed = nouns.selection(means)?;
            let adds = means.all(Label::Asset).count() == 1 || !overlap(nouns.readings, &named, &listed);
            if adds && !gloss.has(Label::Exactly) { named.clone().or(listed) } else { listed }
        }
        (None, Some(except)) => without(nouns.readings, named.clone(), nouns.selection(except)?),
        (None, None) => return Ok(None),
    };
    // "A and B, but not C". Of a part of a class, the holdings show nothing.
    let excepted =
        gloss.get(Label::Except).filter(|except| gloss.has(Label::Means) && except.find(Label::Part).is_none());
    let means = match excepted {
        Some(except) => without(nouns.readings, means, nouns.selection(except)?),
        None => means,
    };
    let changes = !(is_by_example(&named) && gloss.has(Label::Means));
    Ok(changes.then(|| Definition { term: named, means: tidy(nouns.readings, means) }))
}

impl Definition {
    /// Puts the meaning in place of the term, and tells whether that changed anything.
    pub fn apply(&self, readings: &Readings, held: &mut Selection) -> bool {
        // The readings have a category's own members already, and the pack has not.
        if category(&self.term).is_none()
            && names_a_class(&self.term)
            && readings.reach(&self.term) == readings.reach(&self.means)
        {
            return false;
        }
        let term = tidy(readings, self.term.clone());
        let defined = if *held == term {
            self.means.clone()
        } else {
            held.substitute(&mut |test| {
                Some(Logic::Is(test.clone())).filter(|atom| *atom != term).unwrap_or_else(|| self.means.clone())
            })
        };
        let is_used = defined != *held;
        *held = tidy(readings, defined);
        is_used
    }
}
