//! The rules of all grammar files, as one table of expressions.

use std::collections::HashMap;

use super::starts::{self, Openers, Start};
use super::token::Token;
use crate::fold::fold;
use crate::{Error, Result};

/// An expression's place in the table.
pub(super) type Id = u32;

#[derive(Clone, Debug)]
pub(super) enum Expr {
    Word(Box<str>),
    Token(Token),
    /// An index into `Rules::named`.
    Rule(usize),
    Sequence(Vec<Id>),
    Choice(Vec<Id>),
    Optional(Id),
    /// Once or more.
    Repeat(Id),
    /// Matches no text, and only where its expression does not match.
    Not(Id),
    Capture(Box<str>, Id),
    Tag(Box<str>, Box<str>),
}

#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub name: String,
    /// A choice, to which every definition of the name adds.
    pub body: Id,
    /// The file and line that last defined it; until then, that first used it.
    pub place: (String, usize),
}

impl Rule {
    pub fn error(&self, english: String, chinese: String) -> Error {
        Error::new(english).in_chinese(chinese).in_file(&self.place.0).at_line(self.place.1)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Rules {
    pub exprs: Vec<Expr>,
    /// What each expression can start with.
    pub starts: Vec<Start>,
    pub openers: Openers,
    pub named: Vec<Rule>,
    index: HashMap<String, usize>,
}

impl Rules {
    pub fn push(&mut self, expr: Expr) -> Id {
        self.exprs.push(expr);
        self.exprs.len() as Id - 1
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.index.get(name).copied()
    }

    /// The rule of this name, made empty if it is new: a rule may be used before it is defined.
    pub fn mention(&mut self, name: &str, file: &str, line: usize) -> usize {
        self.find(name).unwrap_or_else(|| {
            let body = self.push(Expr::Choice(Vec::new()));
            self.named.push(Rule { name: name.to_owned(), body, place: (file.to_owned(), line) });
            self.index.insert(name.to_owned(), self.named.len() - 1);
            self.named.len() - 1
        })
    }

    pub fn define(&mut self, rule: usize, alternatives: Vec<Id>, file: &str, line: usize) {
        self.named[rule].place = (file.to_owned(), line);
        if let Expr::Choice(known) = &mut self.exprs[self.named[rule].body as usize] {
            known.extend(alternatives);
        }
    }

    /// Users write words as their documents do; the built-in ones are folded already.
    pub fn fold_words_from(&mut self, first: usize) {
        for expr in &mut self.exprs[first..] {
            if let Expr::Word(word) = expr {
                *word = fold(word).into();
            }
        }
    }

    /// Fails on a rule that is never defined, or that starts with itself.
    pub fn link(&mut self) -> Result<()> {
        let is_empty = |rule: &&Rule| matches!(&self.exprs[rule.body as usize], Expr::Choice(all) if all.is_empty());
        if let Some(rule) = self.named.iter().find(is_empty) {
            let name = &rule.name;
            return Err(rule.error(format!("no rule is named `{name}`"), format!("没有名为“{name}”的规则")));
        }
        self.starts = starts::of(self)?;
        self.openers = Openers::new(self);
        Ok(())
    }
}
