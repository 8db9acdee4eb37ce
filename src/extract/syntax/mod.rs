//! The third pass: a tree for each sentence that may state a limit. It cannot fail.
//!
//! A sentence that the grammar cannot take whole is cut into pieces that it can. [`recover`] finds the unknown words
//! of what is left.

mod lists;
mod recovery;
mod unknown;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub(super) use lists::{LeadIn, ListOf, Lists};
pub(super) use recovery::{Recovery, Tree, recover};
pub(super) use unknown::Unknown;

use super::notes::MOST_CUES;
use super::reader::{LONGEST_CLAUSE, Reader};
use super::sections::Sections;
use super::sentence::{Sentence, cut_after};
use crate::grammar::{Label, Phrase, Rule};

/// A sentence, or the part of one between colons or after a limit that stands by itself.
#[derive(Clone)]
pub(super) struct Piece<'a> {
    pub sentence: &'a Sentence<'a>,
    pub range: Range<usize>,
    /// Its reading as a `statement`, if it has one.
    pub tree: Option<Phrase<'a>>,
    /// It has a figure, a place in a list of limits, or some other sign of a rule.
    pub may_be_rule: bool,
}

pub(super) struct Syntax<'a> {
    pub lists: Lists,
    pub pieces: Vec<Piece<'a>>,
}

impl<'a> Piece<'a> {
    pub fn text(&self) -> &'a str {
        &self.sentence.text[self.range.clone()]
    }

    pub fn ends_sentence(&self) -> bool {
        self.range.end == self.sentence.text.len()
    }

    pub fn states_a_rule(&self) -> bool {
        self.tree.as_ref().is_some_and(states_a_rule)
    }

    /// The ways to keep the limits before a comma, where what follows cannot change them. The longest comes first.
    pub fn splits<'r>(&self, reader: &'r Reader<'a>) -> impl Iterator<Item = [Piece<'a>; 2]> + use<'a, 'r> {
        let (piece, text) = (Piece { tree: None, ..self.clone() }, self.text());
        let commas = text.match_indices(',').map(|(at, _)| at + 1).filter(|_| text.len() <= LONGEST_CLAUSE);
        let stands_apart = |at: &usize| reader.prefix(Rule::Apart, &text[*at..], |end| end > 0).is_some();
        let breaks: Vec<usize> = commas.filter(stands_apart).collect();
        breaks.into_iter().rev().filter_map(move |at| {
            let tree = reader.whole(Rule::Statement, &text[..at]).filter(states_a_rule)?;
            let split = piece.range.start + at;
            let head = Piece { range: piece.range.start..split, tree: Some(tree), ..piece.clone() };
            Some([head, Piece { range: split..piece.range.end, ..piece.clone() }])
        })
    }
}

fn states_a_rule(tree: &Phrase) -> bool {
    tree.has(Label::Limit) || tree.has(Label::Ban)
}

pub(super) fn parse<'a>(reader: &Reader<'a>, sections: &Sections) -> Syntax<'a> {
    let sentences = reader.within(sections.limits.clone());
    // Titles and order vary, so these sentences tell which chapters and lists hold limits.
    let mut trees: FxHashMap<usize, Option<Phrase>> = (sentences.iter().filter(|sentence| sentence.has_percent()))
        .map(|sentence| (sentence.index, reader.whole(Rule::Statement, sentence.text)))
        .collect();
    let states_a_limit = |sentence: &Sentence| {
        trees.get(&sentence.index).is_some_and(|tree| tree.as_ref().is_some_and(|tree| tree.has(Label::Limit)))
    };
    let lists = Lists::find(reader, sections, sentences, states_a_limit);

    let (mut pieces, mut last_rule) = (Vec::new(), None);
    for sentence in sentences {
        let (is_listed, leads) =
            (lists.is_listed(reader.outline, sentence.paragraph), lists.lead_in(sentence).is_some());
        let is_worth_reading = lists.is_in_limit_chapter(sentence.paragraph)
            || (sentence.has_percent() || sentence.is_about(Rule::StrayLimitCue))
            || (is_listed || leads)
            || (reader.is_private && sentence.is_about(Rule::CureWord));
        if !is_worth_reading {
            continue;
        }
        let follows_rule = last_rule.is_some_and(|paragraph| paragraph + 1 >= sentence.paragraph);
        let may_be_rule = sentence.has_percent() || is_listed || has_signs_of_a_rule(reader, sentence, follows_rule);
        let parsed = || (may_be_rule || leads).then(|| reader.whole(Rule::Statement, sentence.text)).flatten();
        let tree = trees.remove(&sentence.index).unwrap_or_else(parsed);
        let first = pieces.len();
        cut(reader, Piece { sentence, range: sentence.whole(), tree, may_be_rule }, &mut pieces);
        if pieces[first..].iter().any(Piece::states_a_rule) {
            last_rule = Some(sentence.paragraph);
        }
    }
    Syntax { lists, pieces }
}

fn has_signs_of_a_rule(reader: &Reader, sentence: &Sentence, follows_rule: bool) -> bool {
    let cues = reader.cues(Rule::LimitSign, sentence.text);
    (cues.has(Label::Sign) && cues.has(Label::Named))
        || [Label::Defines, Label::Acts, Label::Amends].into_iter().any(|sign| cues.has(sign))
        || (cues.has(Label::Doubt) && (follows_rule || cues.has(Label::Items) || cues.has(Label::Whole)))
}

/// Cuts a sentence that has no tree after each colon, and each such part after the limits that stand by themselves.
fn cut<'a>(reader: &Reader<'a>, whole: Piece<'a>, pieces: &mut Vec<Piece<'a>>) {
    if whole.tree.is_some() || !whole.may_be_rule {
        return pieces.push(whole);
    }
    let text = whole.text();
    let mut parts =
        cut_after(text, |at, mark| mark == ':' && !text[at + 1..].starts_with(|c: char| c.is_ascii_digit()));
    if parts.len() > MOST_CUES {
        parts = vec![whole.range.clone()];
    }
    for range in parts {
        let tree = (range != whole.range).then(|| reader.whole(Rule::Statement, &text[range.clone()])).flatten();
        let piece = Piece { range, tree, ..whole.clone() };
        match piece.tree.is_none().then(|| piece.splits(reader).next()).flatten() {
            Some(halves) => pieces.extend(halves),
            None => pieces.push(piece),
        }
    }
}
