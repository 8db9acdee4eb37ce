//! The rules of all grammar files, as one table of expressions.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::token::Token;
use crate::fold::fold;
use crate::{Error, Result};

/// An expression's place in the table.
pub(super) type Id = u32;

/// Expressions that lie side by side in the table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub start: Id,
    pub end: Id,
}

impl Row {
    pub fn ids(self) -> Range<Id> {
        self.start..self.end
    }
}

/// A string that [`Rules::text`] gives.
#[derive(Clone, Copy, Debug)]
pub(super) struct Text {
    start: u32,
    end: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Expr {
    /// With its length in characters.
    Word(Text, u32),
    Token(Token),
    /// An index into `Rules::named`.
    Rule(u32),
    Sequence(Row),
    Choice(Row),
    Optional(Id),
    /// Once or more.
    Repeat(Id),
    /// Matches no text, and only where its expression does not match.
    Not(Id),
    Capture(Text, Id),
    Tag(Text, Text),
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
    pub named: Vec<Rule>,
    /// All words, labels and tags, end to end.
    texts: String,
    index: FxHashMap<String, usize>,
}

impl Rules {
    /// No rules yet, and room for those of so many bytes of grammar files.
    pub fn with_room_for(bytes: usize) -> Self {
        Rules { exprs: Vec::with_capacity(bytes / 6), texts: String::with_capacity(bytes), ..Rules::default() }
    }

    pub fn push(&mut self, expr: Expr) -> Id {
        self.exprs.push(expr);
        self.exprs.len() as Id - 1
    }

    pub fn push_row(&mut self, all: impl Iterator<Item = Expr>) -> Row {
        let start = self.exprs.len() as Id;
        self.exprs.extend(all);
        Row { start, end: self.exprs.len() as Id }
    }

    pub fn keep(&mut self, text: &str) -> Text {
        let start = self.texts.len() as u32;
        self.texts.push_str(text);
        Text { start, end: self.texts.len() as u32 }
    }

    pub fn word(&mut self, word: &str) -> Expr {
        Expr::Word(self.keep(word), word.chars().count() as u32)
    }

    pub fn text(&self, text: Text) -> &str {
        &self.texts[text.start as usize..text.end as usize]
    }

    /// The alternatives of a rule.
    pub fn alternatives(&self, rule: usize) -> &[Expr] {
        match self.exprs[self.named[rule].body as usize] {
            Expr::Choice(all) => &self.exprs[all.start as usize..all.end as usize],
            _ => &[],
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.index.get(name).copied()
    }

    /// The rule of this name, made empty if it is new: a rule may be used before it is defined.
    pub fn mention(&mut self, name: &str, file: &str, line: usize) -> usize {
        self.find(name).unwrap_or_else(|| {
            let body = self.push(Expr::Choice(Row { start: 0, end: 0 }));
            self.named.push(Rule { name: name.to_owned(), body, place: (file.to_owned(), line) });
            self.index.insert(name.to_owned(), self.named.len() - 1);
            self.named.len() - 1
        })
    }

    /// A rule's alternatives must lie in a row, so those that it had are copied. The old ones stay, unused.
    pub fn define(&mut self, rule: usize, alternatives: impl Iterator<Item = Expr>, file: &str, line: usize) {
        let mut all = self.alternatives(rule).to_vec();
        all.extend(alternatives);
        let (row, rule) = (self.push_row(all.into_iter()), &mut self.named[rule]);
        rule.place = (file.to_owned(), line);
        self.exprs[rule.body as usize] = Expr::Choice(row);
    }

    /// How much text there is, to tell later words by.
    pub fn mark(&self) -> u32 {
        self.texts.len() as u32
    }

    /// Users write words as their documents do; the built-in ones are folded already.
    pub fn fold_words_from(&mut self, mark: u32) {
        for id in 0..self.exprs.len() {
            if let Expr::Word(word, _) = self.exprs[id]
                && word.start >= mark
            {
                self.exprs[id] = self.word(&fold(self.text(word)));
            }
        }
    }

    /// Fails on a rule that is never defined.
    pub fn check_defined(&self) -> Result<()> {
        if let Some(rule) = (0..self.named.len()).find(|rule| self.alternatives(*rule).is_empty()) {
            let rule = &self.named[rule];
            let name = &rule.name;
            return Err(rule.error(format!("no rule is named `{name}`"), format!("没有名为“{name}”的规则")));
        }
        Ok(())
    }
}
