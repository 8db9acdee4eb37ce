//! Which expressions can start at a place in a text, so that the matcher skips all others unread.
//!
//! The longest word at a place tells every word there, as the others are its beginnings. So each word
//! has one set of expressions, which is worked out from the grammar when the word is first met.
//!
//! A set goes on with a bit for each [need](Needs), so that those can be gathered without the rest.

mod empty;
mod lexicon;
mod links;
mod openings;

use std::sync::OnceLock;

use super::rules::{Expr, Id, Rules};
use super::token::Token;
use crate::Result;
use lexicon::Word;
use links::Links;
pub(super) use links::{Above, Needs};
pub(super) use openings::Openings;

/// A bit for each expression, and then one for each need.
pub(super) type Set = [u64];

#[inline(always)]
pub(super) fn has(set: &Set, id: Id) -> bool {
    set[id as usize / 64] >> (id % 64) & 1 != 0
}

fn put(set: &mut Set, id: Id, value: bool) {
    let block = &mut set[id as usize / 64];
    *block = *block & !(1 << (id % 64)) | u64::from(value) << (id % 64);
}

#[inline]
pub(super) fn add_all(set: &mut Set, more: &Set) {
    set.iter_mut().zip(more).for_each(|(all, more)| *all |= more);
}

#[derive(Clone, Debug, Default)]
pub(super) struct Starts {
    pub links: Links,
    /// For each word, what can start with it or with a beginning of it.
    by_word: Vec<OnceLock<Box<Set>>>,
    /// For each rule, what can start with it.
    by_rule: Vec<OnceLock<Box<Set>>>,
    /// For each rule, once it has been searched for.
    openings: Vec<OnceLock<Openings>>,
    at_end: Box<Set>,
    /// What is tried at any place, as it can match no text.
    pub anywhere: Box<Set>,
    /// That, and what can start with an unknown word.
    pub anywhere_if_unknown: Box<Set>,
    /// The `x?` and `!x` that a sequence passes over where `x` cannot start. Other sets have them only as they have `x`.
    pub skippable: Box<Set>,
    /// What can take in an unknown word, at its start or later.
    with_unknown: Box<Set>,
}

impl Starts {
    /// Fails on a rule that starts with itself.
    pub fn new(rules: &Rules) -> Result<Self> {
        let can_be_empty = empty::of(rules)?;
        let mut starts = Starts { links: Links::new(rules, &can_be_empty), ..Starts::default() };
        starts.by_word.resize_with(starts.links.lexicon.words(), OnceLock::new);
        starts.by_rule.resize_with(rules.named.len(), OnceLock::new);
        starts.openings.resize_with(rules.named.len(), OnceLock::new);

        starts.at_end = starts.starting_with(starts.links.tokens(|token| token == Token::End));
        starts.with_unknown = starts.holding(starts.links.tokens(Token::is_unknown).collect());
        starts.anywhere_if_unknown = starts.starting_with(starts.links.tokens(Token::is_unknown));
        (starts.anywhere, starts.skippable) = (starts.no_set(), starts.no_set());
        for (id, can_be_empty) in (0..).zip(can_be_empty) {
            put(&mut starts.anywhere, id, can_be_empty);
        }
        add_all(&mut starts.anywhere_if_unknown, &starts.anywhere);
        for expr in &rules.exprs {
            if let Expr::Sequence(parts) = expr {
                parts.ids().for_each(|part| starts.mark_if_skippable(rules, part));
            }
        }
        Ok(starts)
    }

    fn mark_if_skippable(&mut self, rules: &Rules, part: Id) {
        let (inner, if_known) = match rules.exprs[part as usize] {
            Expr::Optional(inner) => (inner, &self.anywhere),
            // Unknown words rule a reading out even where it may have none itself.
            Expr::Not(inner) => (inner, &self.anywhere_if_unknown),
            _ => return,
        };
        if !matches!(rules.exprs[inner as usize], Expr::Not(_)) {
            let (if_known, if_unknown) = (has(if_known, inner), has(&self.anywhere_if_unknown, inner));
            put(&mut self.skippable, part, true);
            put(&mut self.anywhere, part, if_known);
            put(&mut self.anywhere_if_unknown, part, if_unknown);
        }
    }

    /// What can start a text, besides what can start [`anywhere`](Self::anywhere).
    #[inline]
    pub fn of(&self, text: &[char]) -> &Set {
        if text.is_empty() {
            return &self.at_end;
        }
        let (word, length) = self.links.lexicon.longest(text);
        self.by_word[word as usize].get_or_init(|| self.work_out(word, &text[..length]))
    }

    pub fn openings(&self, rules: &Rules, rule: usize) -> &Openings {
        self.openings[rule].get_or_init(|| Openings::of(rules, self, rules.named[rule].body))
    }

    pub fn takes_unknown_words(&self, id: Id) -> bool {
        has(&self.with_unknown, id)
    }

    /// The blocks of a set that tell which needs it meets.
    #[inline]
    pub fn needs_met<'s>(&self, set: &'s Set) -> &'s Set {
        &set[self.links.first_block_of_needs()..]
    }

    #[cold]
    fn work_out(&self, word: Word, characters: &[char]) -> Box<Set> {
        let mut set = match *characters {
            [first] if Token::any_may_start(first) => {
                self.starting_with(self.links.tokens(|token| token.may_start(first)))
            }
            [] | [_] => self.no_set(),
            [ref shorter @ .., _] => self.of(shorter).into(),
        };
        self.links.uses(word).for_each(|id| self.add_starting_with(&mut set, id));
        set
    }

    fn starting_with(&self, firsts: impl Iterator<Item = Id>) -> Box<Set> {
        let mut set = self.no_set();
        firsts.for_each(|id| self.add_starting_with(&mut set, id));
        set
    }

    /// Adds an expression and all that can start with it.
    fn add_starting_with(&self, set: &mut Set, mut id: Id) {
        while !has(set, id) {
            put(set, id, true);
            self.links.need(id).into_iter().for_each(|need| put(set, need, true));
            match self.links.above(id) {
                Above::Starter(parent) => id = parent,
                Above::Rule(rule) => {
                    add_all(set, self.by_rule[rule as usize].get_or_init(|| self.starting_with(self.links.calls(rule))))
                }
                Above::Holder(_) | Above::Nothing => {}
            }
        }
    }

    /// These expressions and all that hold them.
    fn holding(&self, mut waiting: Vec<Id>) -> Box<Set> {
        let mut set = self.no_set();
        while let Some(id) = waiting.pop() {
            match self.links.above(id) {
                _ if has(&set, id) => {}
                Above::Starter(parent) | Above::Holder(parent) => waiting.push(parent),
                Above::Rule(rule) => waiting.extend(self.links.calls(rule)),
                Above::Nothing => {}
            }
            put(&mut set, id, true);
        }
        set
    }

    fn no_set(&self) -> Box<Set> {
        vec![0; self.links.blocks()].into()
    }
}

#[cfg(test)]
mod tests {
    use crate::grammar::program::Program;
    use crate::grammar::rules::Rules;
    use crate::grammar::{Matcher, syntax};

    fn rules(text: &str) -> Program {
        let mut rules = Rules::default();
        syntax::read("test", text, &mut rules, |_, _| Ok(())).unwrap();
        Program::link(rules).unwrap()
    }

    #[test]
    fn no_match_is_lost_to_looking_ahead() {
        for (grammar, texts) in [
            ("a = 甲 乙? 丙?", &["甲", "甲乙", "甲丙"][..]),
            ("a = 甲? 乙+ 丙", &["乙丙", "乙乙丙", "甲乙丙"]),
            ("a = 甲 <end> | 甲 <percent> | 甲 <char> 丁", &["甲", "甲5%", "甲百分之五", "甲戊丁"]),
            ("a = b 丙\nb = !丁 c?\nc = 甲乙丙丁戊 | <item>", &["丙", "甲乙丙丁戊丙", "(2)丙"]),
            ("a = \"(\" a \")\" | 甲", &["(甲)", "((甲))"]),
        ] {
            let rules = rules(grammar);
            for text in texts {
                assert!(Matcher::new(&rules).whole("a", text).is_some(), "{grammar} on {text}");
            }
        }
    }

    #[test]
    fn a_reading_of_known_words_is_still_ruled_out_by_unknown_ones() {
        let rules = rules("a = !(<char>+ 丙) 甲 乙/丙");
        assert!(Matcher::new(&rules).whole("a", "甲乙").is_some());
        assert!(Matcher::new(&rules).whole("a", "甲丙").is_none());
    }

    #[test]
    fn a_search_finds_every_kind_of_opening() {
        let rules = rules("a = 甲? 乙丙 | 丁 | <percent> | !甲 戊 己");
        let found = Matcher::new(&rules).scan("a", "子乙丙子5%子戊己子丁");
        assert_eq!(found.iter().map(|one| one.range.clone()).collect::<Vec<_>>(), [3..9, 12..14, 17..23, 26..29]);
    }

    #[test]
    fn a_sequence_is_kept_however_far_off_its_last_word_is() {
        let rules = rules("a = 甲 乙* 丙 丁?");
        let mut matcher = Matcher::new(&rules);
        for count in 0..40 {
            let start = format!("甲{}", "乙".repeat(count));
            assert!(matcher.whole("a", &format!("{start}丙")).is_some(), "{count}");
            assert!(matcher.whole("a", &start).is_none(), "{count}");
            assert_eq!(matcher.reach("a", &start), start.len());
        }
    }

    #[test]
    fn a_search_finds_an_unknown_character_before_a_word() {
        let rules = rules("a = <char>? 甲 乙");
        let found = Matcher::new(&rules).scan("a", "子丑甲乙,甲乙");
        assert_eq!(found.iter().map(|one| one.range.clone()).collect::<Vec<_>>(), [3..12, 13..19]);
    }

    #[test]
    fn a_sequence_may_have_more_parts_than_a_block_has_bits() {
        let rules = rules(&format!("a = {}{}丙", "甲 ".repeat(70), "乙? ".repeat(140)));
        let mut matcher = Matcher::new(&rules);
        for (first, second, matches) in [(70, 0, true), (70, 140, true), (69, 0, false), (70, 141, false)] {
            let text = format!("{}{}丙", "甲".repeat(first), "乙".repeat(second));
            assert_eq!(matcher.whole("a", &text).is_some(), matches, "{first} {second}");
        }
    }

    #[test]
    fn a_rule_reaches_past_a_false_start() {
        assert_eq!(Matcher::new(&rules("a = b\nb = 甲 乙")).reach("a", "甲丙"), "甲".len());
    }
}
