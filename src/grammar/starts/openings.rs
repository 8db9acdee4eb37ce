//! The first two characters of a rule's matches, so that a search looks up no word at most places.

use super::{Starts, has};
use crate::grammar::rules::{Expr, Id, Row, Rules};
use crate::grammar::token::Token;

const BITS: u32 = 1 << 15;

/// Stand for any character, in first and in second place.
const ANY_FIRST: char = '\u{2}';
const ANY_SECOND: char = '\0';

/// A hashed bit for each pair.
#[derive(Clone, Debug)]
pub(in crate::grammar) struct Openings(Box<[u64; BITS as usize / 64]>);

impl Openings {
    pub fn of(rules: &Rules, starts: &Starts, body: Id) -> Self {
        let everywhere = || Openings(Box::new([u64::MAX; _]));
        if has(&starts.anywhere, body) {
            return everywhere();
        }
        let mut openings = Openings(Box::new([0; _]));
        let (mut waiting, mut seen) = (vec![body], vec![false; rules.named.len()]);
        while let Some(id) = waiting.pop() {
            match rules.exprs[id as usize] {
                Expr::Word(word, _) => openings.add(rules.text(word).chars()),
                Expr::Token(token) if token.is_unknown() => return everywhere(),
                Expr::Token(token) => {
                    let firsts = Token::first_characters().filter(|first| token.may_start(*first));
                    firsts.for_each(|first| openings.add(std::iter::once(first)));
                }
                Expr::Optional(inner) | Expr::Repeat(inner) | Expr::Capture(_, inner) => waiting.push(inner),
                Expr::Choice(all) => waiting.extend(all.ids()),
                Expr::Sequence(parts) => match word_after_unknown(rules, parts) {
                    Some(word) => {
                        openings.add(word.chars());
                        openings.add(std::iter::once(ANY_FIRST).chain(word.chars()));
                    }
                    None => {
                        let is_needed = |part: &Id| !has(&starts.anywhere, *part) && !has(&starts.skippable, *part);
                        waiting.extend(parts.start..parts.ids().find(is_needed).map_or(parts.end, |part| part + 1));
                    }
                },
                Expr::Rule(rule) if !std::mem::replace(&mut seen[rule as usize], true) => {
                    waiting.push(rules.named[rule as usize].body);
                }
                Expr::Rule(_) | Expr::Not(_) | Expr::Tag(..) => {}
            }
        }
        openings
    }

    fn add(&mut self, mut word: impl Iterator<Item = char>) {
        if let Some(bit) = word.next().map(|first| bit(first, word.next().unwrap_or(ANY_SECOND))) {
            self.0[bit as usize / 64] |= 1 << (bit % 64);
        }
    }

    /// The first place in a text at which a match may start.
    pub fn find(&self, text: &[char]) -> Option<usize> {
        let has = |first, second| has(&*self.0, bit(first, second));
        let opens = |first, second| has(first, ANY_SECOND) | has(first, second) | has(ANY_FIRST, second);
        let last = || text.last().filter(|last| has(**last, ANY_SECOND)).map(|_| text.len() - 1);
        text.windows(2).position(|pair| opens(pair[0], pair[1])).or_else(last)
    }
}

/// The word of a sequence that starts `<char>? word`.
fn word_after_unknown(rules: &Rules, parts: Row) -> Option<&str> {
    let [Expr::Optional(first), Expr::Word(word, 1..), ..] = rules.exprs[parts.start as usize..parts.end as usize]
    else {
        return None;
    };
    matches!(rules.exprs[first as usize], Expr::Token(token) if token.is_unknown()).then(|| rules.text(word))
}

fn bit(first: char, second: char) -> u32 {
    (first as u32 + second as u32 * 31) % BITS
}
