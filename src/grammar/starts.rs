//! What each expression can start with, so that the matcher skips most of them unread.

use super::rules::{Expr, Id, Rules};
use super::token::Token;
use crate::Result;

/// Characters are hashed to a byte. All that can start a figure or an item number share this one.
const FIGURE: u8 = 0;
pub(super) const END: u8 = u8::MAX;

pub(super) fn key(character: char) -> u8 {
    if Token::may_start(character) { FIGURE } else { 1 + (character as u32 % 251) as u8 }
}

/// A set of keys.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Start {
    keys: [u64; 4],
    /// It can match no text, and so can start anywhere.
    empty: bool,
}

impl Start {
    const EMPTY: Start = Start { keys: [0; 4], empty: true };

    fn only(key: u8) -> Self {
        let mut start = Start::default();
        start.keys[usize::from(key / 64)] = 1 << (key % 64);
        start
    }

    fn or(self, other: Start) -> Self {
        Start { keys: std::array::from_fn(|word| self.keys[word] | other.keys[word]), empty: self.empty || other.empty }
    }

    pub fn admits(&self, key: u8) -> bool {
        self.empty || self.keys[usize::from(key / 64)] & (1 << (key % 64)) != 0
    }
}

/// The start of every expression. Fails on a rule that starts with itself.
pub(super) fn of(rules: &Rules) -> Result<Vec<Start>> {
    let mut walk = Walk { rules, known: vec![None; rules.exprs.len()], open: Vec::new() };
    (0..rules.exprs.len() as Id).map(|id| walk.start(id)).collect()
}

struct Walk<'a> {
    rules: &'a Rules,
    known: Vec<Option<Start>>,
    /// The rules whose start is being worked out.
    open: Vec<usize>,
}

impl Walk<'_> {
    const DEEPEST: usize = 64;

    fn start(&mut self, id: Id) -> Result<Start> {
        if let Some(start) = self.known[id as usize] {
            return Ok(start);
        }
        let start = match &self.rules.exprs[id as usize] {
            Expr::Word(word) => word.chars().next().map_or(Start::EMPTY, |first| Start::only(key(first))),
            Expr::Token(Token::Char | Token::Any) => Start { keys: [u64::MAX; 4], empty: false },
            Expr::Token(Token::End) => Start::only(END),
            Expr::Token(_) => Start::only(FIGURE),
            Expr::Tag(..) => Start::EMPTY,
            Expr::Not(inner) => self.start(*inner).map(|_| Start::EMPTY)?,
            Expr::Optional(inner) => self.start(*inner)?.or(Start::EMPTY),
            Expr::Repeat(inner) | Expr::Capture(_, inner) => self.start(*inner)?,
            Expr::Choice(all) => {
                all.iter().try_fold(Start::default(), |sum, id| self.start(*id).map(|one| sum.or(one)))?
            }
            Expr::Sequence(all) => self.start_of_sequence(all)?,
            Expr::Rule(rule) => self.start_of_rule(*rule)?,
        };
        self.known[id as usize] = Some(start);
        Ok(start)
    }

    fn start_of_sequence(&mut self, parts: &[Id]) -> Result<Start> {
        let mut sum = Start::EMPTY;
        for part in parts {
            sum = Start { empty: false, ..sum }.or(self.start(*part)?);
            if !sum.empty {
                break;
            }
        }
        Ok(sum)
    }

    fn start_of_rule(&mut self, index: usize) -> Result<Start> {
        let rule = &self.rules.named[index];
        if self.open.contains(&index) || self.open.len() > Self::DEEPEST {
            let name = &rule.name;
            return Err(rule.error(
                format!("`{name}` can start with itself, or nests too deeply; use `+` or `*` to repeat"),
                format!("规则“{name}”以自身开头或嵌套过深；重复请用 + 或 *"),
            ));
        }
        self.open.push(index);
        let start = self.start(rule.body);
        self.open.pop();
        start
    }
}
