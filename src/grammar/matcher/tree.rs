//! From the steps of a match to its phrases.

use std::ops::Range;

use super::{Matcher, Step};
use crate::grammar::phrase::{Phrase, Value};
use crate::grammar::rules::Expr;

impl<'g> Matcher<'g> {
    pub(super) fn phrase(&self, label: &'g str, places: &Range<u32>, last_step: u32) -> Phrase<'g> {
        let mut children = Vec::new();
        self.collect(places, last_step, &mut children);
        Phrase { label, value: Value::None, range: self.input.bytes(places), children }
    }

    /// Adds the tags, tokens and captures of a match.
    pub(super) fn collect(&self, places: &Range<u32>, last_step: u32, phrases: &mut Vec<Phrase<'g>>) {
        let first = phrases.len();
        self.collect_backwards(places, last_step, phrases);
        phrases[first..].reverse();
    }

    fn collect_backwards(&self, within: &Range<u32>, mut next: u32, phrases: &mut Vec<Phrase<'g>>) {
        let (rules, input) = (self.rules, &self.input);
        let leaf = |label, value, places| Phrase { label, value, range: input.bytes(places), children: Vec::new() };
        while let Some(Step { previous, expr, range, inner }) = self.steps.get(next as usize) {
            match rules.exprs[*expr as usize] {
                Expr::Tag(name, value) => phrases.push(leaf(rules.text(name), Value::Tag(rules.text(value)), within)),
                Expr::Token(token) => {
                    phrases.extend(input.value(token, range.start).map(|value| leaf("", value, range)))
                }
                Expr::Capture(name, _) => phrases.push(self.phrase(rules.text(name), range, *inner)),
                _ => self.collect_backwards(range, *inner, phrases),
            }
            next = *previous;
        }
    }
}
