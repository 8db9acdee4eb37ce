//! Which rules the words at a place can open.
//!
//! A rule with hundreds of first words admits nearly any two characters, so it is looked up by the words themselves.

use super::Start;
use crate::grammar::rules::{Expr, Id, Rules};

/// A word is known by so many of its first characters.
const TELLING: usize = 4;
const CHAINS: usize = 1 << 13;

/// Rules by their index, modulo 512.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::grammar) struct RuleSet([u64; 8]);

impl RuleSet {
    pub fn has(&self, rule: usize) -> bool {
        self.0[rule / 64 % 8] & (1 << (rule % 64)) != 0
    }

    fn insert(&mut self, rule: usize) {
        self.0[rule / 64 % 8] |= 1 << (rule % 64);
    }

    fn add(&mut self, other: &RuleSet) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own |= other);
    }
}

/// A word that stands first in a rule.
#[derive(Clone, Debug)]
struct Opener {
    hash: u32,
    rule: u32,
    /// The opener before it in its chain.
    earlier: u32,
}

#[derive(Clone, Debug, Default)]
pub(in crate::grammar) struct Openers {
    /// The last opener of each chain. An index past the last one ends a chain.
    chains: Vec<u32>,
    openers: Vec<Opener>,
    /// For each rule, itself and all that can start with it.
    above: Vec<RuleSet>,
}

impl Openers {
    /// No rule may start with itself.
    pub fn new(rules: &Rules) -> Self {
        let mut table = Openers { chains: vec![u32::MAX; CHAINS], openers: Vec::new(), above: Vec::new() };
        let mut first_in = vec![Vec::new(); rules.named.len()];
        for (index, rule) in rules.named.iter().enumerate() {
            each_first(rules, rule.body, &mut |first| match first {
                Expr::Word(word) => table.add(word, index),
                Expr::Rule(inner) => first_in[*inner].push(index),
                _ => {}
            });
        }
        let mut known = vec![None; first_in.len()];
        table.above = (0..first_in.len()).map(|rule| above(rule, &first_in, &mut known)).collect();
        table
    }

    fn add(&mut self, word: &str, rule: usize) {
        let Some(hash) = hashes(word).last() else { return };
        let earlier = std::mem::replace(&mut self.chains[chain(hash)], self.openers.len() as u32);
        self.openers.push(Opener { hash, rule: rule as u32, earlier });
    }

    /// Every rule that can start with a word that the text starts with, and perhaps a few more.
    pub fn opened_by(&self, text: &str) -> RuleSet {
        let mut opened = RuleSet::default();
        for hash in hashes(text) {
            let mut next = self.chains[chain(hash)];
            while let Some(opener) = self.openers.get(next as usize) {
                if opener.hash == hash {
                    opened.add(&self.above[opener.rule as usize]);
                }
                next = opener.earlier;
            }
        }
        opened
    }
}

/// The hash of the first character, of the first two, and so on.
fn hashes(text: &str) -> impl Iterator<Item = u32> {
    text.chars().take(TELLING).scan(0u32, |hash, character| {
        *hash = (hash.rotate_left(5) ^ character as u32).wrapping_mul(0x9E37_79B9);
        Some(*hash)
    })
}

fn chain(hash: u32) -> usize {
    (hash >> 16) as usize % CHAINS
}

/// Visits the words and rules that can stand first in an expression.
fn each_first(rules: &Rules, id: Id, visit: &mut impl FnMut(&Expr)) {
    match &rules.exprs[id as usize] {
        Expr::Optional(inner) | Expr::Repeat(inner) | Expr::Capture(_, inner) => each_first(rules, *inner, visit),
        Expr::Choice(all) => all.iter().for_each(|one| each_first(rules, *one, visit)),
        Expr::Sequence(parts) => {
            for part in parts {
                each_first(rules, *part, visit);
                if !Start::can_be_empty(&rules.starts[*part as usize]) {
                    break;
                }
            }
        }
        leaf => visit(leaf),
    }
}

fn above(rule: usize, first_in: &[Vec<usize>], known: &mut [Option<RuleSet>]) -> RuleSet {
    if let Some(set) = known[rule] {
        return set;
    }
    let mut set = RuleSet::default();
    set.insert(rule);
    for outer in &first_in[rule] {
        set.add(&above(*outer, first_in, known));
    }
    *known[rule].insert(set)
}
