//! The grammar read upwards: from each word to its uses, and from each expression to what holds it.

use super::lexicon::{Lexicon, Word};
use crate::grammar::rules::{Expr, Id, Row, Rules};
use crate::grammar::token::Token;

/// No expression, and no need.
const NONE: Id = Id::MAX;

#[derive(Clone, Copy, Debug)]
pub(in crate::grammar) enum Above {
    /// A parent that can start with the expression.
    Starter(Id),
    /// One that has it only further on.
    Holder(Id),
    /// The rule whose body it is.
    Rule(u32),
    /// It is a `!x`, which gives its parent no text.
    Nothing,
}

/// The later parts that a sequence cannot do without, as bits of one block of [needs met](super::Starts::needs_met).
#[derive(Clone, Copy, Debug)]
pub(in crate::grammar) struct Needs {
    first: u16,
    count: u8,
}

impl Needs {
    /// Only so many parts of a sequence count, and only so many of a grammar. Leaving one out loses time and no match.
    const MOST: u32 = 16;
    const MOST_IN_ALL: u32 = u16::MAX as u32 - 2 * Self::MOST;

    #[inline(always)]
    pub fn block(self) -> usize {
        usize::from(self.first / 64)
    }

    #[inline(always)]
    pub fn are_met_by(self, block: u64) -> bool {
        (!block >> (self.first % 64)).trailing_zeros() >= u32::from(self.count)
    }
}

#[derive(Clone, Copy, Debug)]
struct Link {
    above: Above,
    /// The next call of the same rule, or the next use of the same word.
    twin: Id,
    /// Its number among the needs.
    need: u32,
}

#[derive(Clone, Debug, Default)]
pub(in crate::grammar) struct Links {
    pub(super) lexicon: Lexicon,
    links: Vec<Link>,
    /// For each word, its first use.
    uses: Vec<Id>,
    /// For each rule, its first call.
    calls: Vec<Id>,
    tokens: Vec<(Token, Id)>,
    needs: u32,
}

impl Links {
    pub fn new(rules: &Rules, can_be_empty: &[bool]) -> Self {
        let mut links = Links {
            lexicon: Lexicon::new(),
            links: vec![Link { above: Above::Nothing, twin: NONE, need: NONE }; rules.exprs.len()],
            calls: vec![NONE; rules.named.len()],
            ..Links::default()
        };
        // As words of their own, they get sets that have their tokens.
        for first in Token::first_characters() {
            links.lexicon.insert(std::iter::once(first));
        }
        for (index, rule) in (0..).zip(&rules.named) {
            links.link(rules, rule.body, Above::Rule(index), can_be_empty);
        }
        links
    }

    fn link(&mut self, rules: &Rules, id: Id, above: Above, can_be_empty: &[bool]) {
        self.links[id as usize].above = above;
        let mut adopt = |child, above| self.link(rules, child, above, can_be_empty);
        match rules.exprs[id as usize] {
            Expr::Optional(inner) | Expr::Repeat(inner) | Expr::Capture(_, inner) => adopt(inner, Above::Starter(id)),
            Expr::Choice(all) => all.ids().for_each(|one| adopt(one, Above::Starter(id))),
            Expr::Sequence(parts) => {
                let mut is_first = true;
                for part in parts.ids() {
                    adopt(part, if is_first { Above::Starter(id) } else { Above::Holder(id) });
                    is_first &= can_be_empty[part as usize];
                }
                self.number_needs(parts.ids().skip(1).filter(|part| !can_be_empty[*part as usize]));
            }
            Expr::Not(inner) => {
                adopt(inner, Above::Starter(id));
                self.links[id as usize].above = Above::Nothing;
            }
            Expr::Rule(rule) => self.links[id as usize].twin = std::mem::replace(&mut self.calls[rule as usize], id),
            Expr::Word(word, _) => {
                let word = self.lexicon.insert(rules.text(word).chars());
                self.uses.resize(self.lexicon.words(), NONE);
                self.links[id as usize].twin = std::mem::replace(&mut self.uses[word as usize], id);
            }
            Expr::Token(token) => self.tokens.push((token, id)),
            Expr::Tag(..) => {}
        }
    }

    fn number_needs(&mut self, needed: impl Iterator<Item = Id> + Clone) {
        if self.needs > Needs::MOST_IN_ALL {
            return;
        }
        let needed = needed.take(Needs::MOST as usize);
        if self.needs % 64 + needed.clone().count() as u32 > 64 {
            self.needs = self.needs.next_multiple_of(64);
        }
        for part in needed {
            self.links[part as usize].need = self.needs;
            self.needs += 1;
        }
    }

    pub fn needs(&self, parts: Row) -> Needs {
        let mut numbers = parts.ids().map(|part| self.links[part as usize].need).filter(|need| *need != NONE);
        let count = numbers.clone().count() as u8;
        Needs { first: numbers.next().unwrap_or(0) as u16, count }
    }

    /// The bit of a set that stands for an expression as a need of its sequence.
    pub fn need(&self, id: Id) -> Option<Id> {
        some(self.links[id as usize].need).map(|need| self.first_block_of_needs() as Id * 64 + need)
    }

    #[inline]
    pub fn first_block_of_needs(&self) -> usize {
        self.links.len().div_ceil(64)
    }

    /// How many blocks a set has.
    pub fn blocks(&self) -> usize {
        self.first_block_of_needs() + self.needs as usize / 64 + 1
    }

    pub fn above(&self, id: Id) -> Above {
        self.links[id as usize].above
    }

    pub fn uses(&self, word: Word) -> impl Iterator<Item = Id> {
        self.twins(self.uses.get(word as usize).copied().unwrap_or(NONE))
    }

    pub fn calls(&self, rule: u32) -> impl Iterator<Item = Id> {
        self.twins(self.calls[rule as usize])
    }

    pub fn tokens(&self, wanted: impl Fn(Token) -> bool) -> impl Iterator<Item = Id> {
        self.tokens.iter().filter(move |(token, _)| wanted(*token)).map(|(_, id)| *id)
    }

    fn twins(&self, first: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(some(first), |id| some(self.links[*id as usize].twin))
    }
}

fn some(id: Id) -> Option<Id> {
    (id != NONE).then_some(id)
}
