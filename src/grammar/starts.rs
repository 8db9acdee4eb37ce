//! Which expressions can start at a place in a text, so that the matcher skips all others unread.
//!
//! The longest word at a place tells every word there, as the others are its beginnings. So each word
//! has one set of expressions, which is worked out from the grammar when the word is first met.

mod empty;
mod lexicon;
mod openings;

use std::sync::OnceLock;

use super::rules::{Expr, Id, Rules};
use super::token::Token;
use crate::Result;
use lexicon::{Lexicon, Word};
pub(super) use openings::Openings;

/// Ends a chain of expressions.
const NONE: Id = Id::MAX;

/// A bit for each expression.
pub(super) type Set = [u64];

#[inline(always)]
pub(super) fn has(set: &Set, id: Id) -> bool {
    set[id as usize / 64] >> (id % 64) & 1 != 0
}

/// Where an expression stands in the grammar.
#[derive(Clone, Copy, Debug)]
struct Link {
    /// What holds it; for the body of a rule, the first call of the rule.
    parent: Id,
    /// Whether its parent can start with it.
    is_first: bool,
    /// The next call of the same rule, or the next use of the same word.
    twin: Id,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Starts {
    lexicon: Lexicon,
    links: Vec<Link>,
    /// For each word, its first use.
    uses: Vec<Id>,
    tokens: Vec<(Token, Id)>,
    /// For each word, what can start with it or with a beginning of it.
    sets: Vec<OnceLock<Box<Set>>>,
    /// For each rule, once it has been searched for.
    openings: Vec<OnceLock<Openings>>,
    at_end: Box<Set>,
    /// What can match no text.
    pub anywhere: Box<Set>,
    /// That, and what can start with an unknown word.
    pub anywhere_if_unknown: Box<Set>,
    /// What can take in an unknown word, at its start or later.
    with_unknown: Box<Set>,
}

impl Starts {
    /// Fails on a rule that starts with itself.
    pub fn new(rules: &Rules) -> Result<Self> {
        let can_be_empty = empty::of(rules)?;
        let links = vec![Link { parent: NONE, is_first: true, twin: NONE }; rules.exprs.len()];
        let mut starts = Starts { lexicon: Lexicon::new(), links, ..Starts::default() };
        // As words of their own, they get sets that have their tokens.
        for first in Token::first_characters() {
            starts.lexicon.insert(std::iter::once(first));
        }
        rules.named.iter().for_each(|rule| starts.link(rules, rule.body, &can_be_empty));
        starts.uses.resize(starts.lexicon.words(), NONE);
        starts.sets.resize_with(starts.lexicon.words(), OnceLock::new);
        starts.openings.resize_with(rules.named.len(), OnceLock::new);

        starts.anywhere = starts.no_set();
        for id in (0..can_be_empty.len()).filter(|id| can_be_empty[*id]) {
            starts.anywhere[id / 64] |= 1 << (id % 64);
        }
        starts.at_end = starts.above_tokens(|token| token == Token::End, true);
        starts.with_unknown = starts.above_tokens(Token::is_unknown, false);
        let unknown = starts.above_tokens(Token::is_unknown, true);
        starts.anywhere_if_unknown = unknown.iter().zip(&starts.anywhere).map(|(one, other)| one | other).collect();
        Ok(starts)
    }

    fn link(&mut self, rules: &Rules, id: Id, can_be_empty: &[bool]) {
        let mut adopt = |child: Id, is_first| {
            self.links[child as usize] = Link { parent: id, is_first, twin: NONE };
            self.link(rules, child, can_be_empty);
        };
        match rules.exprs[id as usize] {
            Expr::Optional(inner) | Expr::Repeat(inner) | Expr::Capture(_, inner) => adopt(inner, true),
            Expr::Choice(all) => all.ids().for_each(|one| adopt(one, true)),
            Expr::Sequence(parts) => {
                let mut is_first = true;
                for part in parts.ids() {
                    adopt(part, is_first);
                    is_first &= can_be_empty[part as usize];
                }
            }
            // It takes in nothing, so it is no parent.
            Expr::Not(inner) => self.link(rules, inner, can_be_empty),
            Expr::Rule(rule) => {
                let body = &mut self.links[rules.named[rule as usize].body as usize];
                self.links[id as usize].twin = std::mem::replace(&mut body.parent, id);
            }
            Expr::Word(word, _) => {
                let word = self.lexicon.insert(rules.text(word).chars());
                self.uses.resize(self.lexicon.words(), NONE);
                self.links[id as usize].twin = std::mem::replace(&mut self.uses[word as usize], id);
            }
            Expr::Token(token) => self.tokens.push((token, id)),
            Expr::Tag(..) => {}
        }
    }

    /// What can start a text, besides what can start [`anywhere`](Self::anywhere).
    #[inline]
    pub fn of(&self, text: &[char]) -> &Set {
        if text.is_empty() {
            return &self.at_end;
        }
        let (word, length) = self.lexicon.longest(text);
        self.sets[word as usize].get_or_init(|| self.work_out(word, &text[..length]))
    }

    pub fn openings(&self, rules: &Rules, rule: usize) -> &Openings {
        self.openings[rule].get_or_init(|| Openings::of(rules, rules.named[rule].body))
    }

    pub fn takes_unknown_words(&self, id: Id) -> bool {
        has(&self.with_unknown, id)
    }

    #[cold]
    fn work_out(&self, word: Word, characters: &[char]) -> Box<Set> {
        let mut set = match characters {
            [] | [_] => self.no_set(),
            [shorter @ .., _] => self.of(shorter).into(),
        };
        let mut waiting: Vec<Id> = self.twins(self.uses[word as usize]).collect();
        if let [first] = *characters
            && Token::any_may_start(first)
        {
            waiting.extend(self.tokens.iter().filter(|(token, _)| token.may_start(first)).map(|(_, id)| *id));
        }
        self.add_above(&mut set, waiting, true);
        set
    }

    fn above_tokens(&self, wanted: impl Fn(Token) -> bool, only_first: bool) -> Box<Set> {
        let mut set = self.no_set();
        let tokens = self.tokens.iter().filter(|(token, _)| wanted(*token));
        self.add_above(&mut set, tokens.map(|(_, id)| *id).collect(), only_first);
        set
    }

    /// Adds these expressions and all that hold them, or only all that can start with them.
    fn add_above(&self, set: &mut Set, mut waiting: Vec<Id>, only_first: bool) {
        while let Some(mut id) = waiting.pop() {
            while !has(set, id) {
                set[id as usize / 64] |= 1 << (id % 64);
                let Link { parent, is_first, .. } = self.links[id as usize];
                if parent == NONE || (only_first && !is_first) {
                    break;
                }
                // Only calls have twins, of all that can be a parent.
                self.twins(self.links[parent as usize].twin).for_each(|call| waiting.push(call));
                id = parent;
            }
        }
    }

    fn twins(&self, first: Id) -> impl Iterator<Item = Id> {
        let some = |id| (id != NONE).then_some(id);
        std::iter::successors(some(first), move |id| some(self.links[*id as usize].twin))
    }

    fn no_set(&self) -> Box<Set> {
        vec![0; self.links.len().div_ceil(64)].into()
    }
}

#[cfg(test)]
mod tests {
    use crate::grammar::rules::Rules;
    use crate::grammar::{Matcher, syntax};

    fn rules(text: &str) -> Rules {
        let mut rules = Rules::default();
        syntax::read("test", text, &mut rules, |_, _| Ok(())).unwrap();
        rules.link().unwrap();
        rules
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
    fn a_rule_reaches_past_a_false_start() {
        assert_eq!(Matcher::new(&rules("a = b\nb = 甲 乙")).reach("a", "甲丙"), "甲".len());
    }
}
