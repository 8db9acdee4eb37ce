//! The first two characters of a rule's matches, so that a search looks up no word at most places.

use super::has;
use crate::grammar::rules::{Expr, Id, Rules};
use crate::grammar::token::Token;

const BITS: u32 = 1 << 13;

/// A hashed bit for each pair, and for each character that anything may follow.
#[derive(Clone, Debug)]
pub(in crate::grammar) struct Openings(Box<[u64; BITS as usize / 64]>);

impl Openings {
    pub fn of(rules: &Rules, body: Id) -> Self {
        if has(&rules.starts.anywhere_if_unknown, body) {
            return Openings(Box::new([u64::MAX; _]));
        }
        let mut openings = Openings(Box::new([0; _]));
        let (mut waiting, mut seen) = (vec![body], vec![false; rules.named.len()]);
        while let Some(id) = waiting.pop() {
            match rules.exprs[id as usize] {
                Expr::Word(word, _) => openings.add(rules.text(word).chars()),
                Expr::Token(token) => {
                    let firsts = Token::first_characters().filter(|first| token.may_start(*first));
                    firsts.for_each(|first| openings.add(std::iter::once(first)));
                }
                Expr::Optional(inner) | Expr::Repeat(inner) | Expr::Capture(_, inner) => waiting.push(inner),
                Expr::Choice(all) => waiting.extend(all.ids()),
                Expr::Sequence(parts) => {
                    let needed = parts.ids().find(|part| !has(&rules.starts.anywhere, *part));
                    waiting.extend(parts.start..needed.map_or(parts.end, |part| part + 1));
                }
                Expr::Rule(rule) if !std::mem::replace(&mut seen[rule as usize], true) => {
                    waiting.push(rules.named[rule as usize].body);
                }
                Expr::Rule(_) | Expr::Not(_) | Expr::Tag(..) => {}
            }
        }
        openings
    }

    fn add(&mut self, mut word: impl Iterator<Item = char>) {
        if let Some(bit) = word.next().map(|first| bit(first, word.next().unwrap_or_default())) {
            self.0[bit as usize / 64] |= 1 << (bit % 64);
        }
    }

    /// The first place in a text at which a match may start.
    pub fn find(&self, text: &[char]) -> Option<usize> {
        let opens = |first, second| has(&*self.0, bit(first, '\0')) | has(&*self.0, bit(first, second));
        let last = || text.last().filter(|last| opens(**last, '\0')).map(|_| text.len() - 1);
        text.windows(2).position(|pair| opens(pair[0], pair[1])).or_else(last)
    }
}

fn bit(first: char, second: char) -> u32 {
    (first as u32 + second as u32 * 31) % BITS
}
