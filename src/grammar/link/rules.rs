//! The rules of all grammar files, as one table of expressions.

use rustc_hash::FxHashMap;

use super::Diagnostic;
use super::fill::append;
use super::tables::Row;
use super::tokens::Token;

/// An expression's place in the table.
pub type Id = u32;

/// A string that [`Rules::text`] gives.
type Text = Row;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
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
pub struct NamedRule {
    pub name: String,
    /// A choice, to which every definition of the name adds.
    pub body: Id,
    /// The file and line that last defined it; until then, that first used it.
    pub place: (String, usize),
}

impl NamedRule {
    pub fn fault(&self, english: String, chinese: String) -> Diagnostic {
        Diagnostic::new(english, chinese).at(&self.place.0, self.place.1)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Rules {
    pub exprs: Vec<Expr>,
    pub named: Vec<NamedRule>,
    /// All words, labels and tags, end to end.
    pub texts: String,
    /// The file and line of the last definition.
    pub last_place: (String, usize),
    /// The name of each capture, with its file and line.
    pub captures: Vec<(String, (String, usize))>,
    index: FxHashMap<String, usize>,
}

impl Rules {
    pub fn push(&mut self, expr: Expr) -> Id {
        self.exprs.push(expr);
        self.exprs.len() as Id - 1
    }

    pub fn push_row(&mut self, all: impl Iterator<Item = Expr>) -> Row {
        append(&mut self.exprs, all)
    }

    pub fn keep(&mut self, text: &str) -> Text {
        let start = self.texts.len() as u32;
        self.texts.push_str(text);
        Row(start, self.texts.len() as u32)
    }

    pub fn word(&mut self, word: &str) -> Expr {
        Expr::Word(self.keep(word), word.chars().count() as u32)
    }

    pub fn text(&self, text: Text) -> &str {
        &self.texts[text.0 as usize..text.1 as usize]
    }

    /// The alternatives of a rule.
    pub fn alternatives(&self, rule: usize) -> &[Expr] {
        match self.exprs[self.named[rule].body as usize] {
            Expr::Choice(all) => all.of(&self.exprs),
            _ => &[],
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.index.get(name).copied()
    }

    /// The rule of this name, made empty if it is new: a rule may be used before it is defined.
    pub fn mention(&mut self, name: &str, file: &str, line: usize) -> usize {
        self.find(name).unwrap_or_else(|| {
            let body = self.push(Expr::Choice(Row::default()));
            self.named.push(NamedRule { name: name.to_owned(), body, place: (file.to_owned(), line) });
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
        self.last_place.clone_from(&rule.place);
        self.exprs[rule.body as usize] = Expr::Choice(row);
    }

    /// Reads more rules, and puts their alternatives first: of two readings with as many words, the first wins.
    pub fn lay_over(&mut self, read: impl FnOnce(&mut Rules) -> Result<(), Diagnostic>) -> Result<(), Diagnostic> {
        let known: Vec<usize> = (0..self.named.len()).map(|rule| self.alternatives(rule).len()).collect();
        read(self)?;
        for (rule, count) in self.named.iter().zip(known) {
            if let Expr::Choice(Row(start, end)) = self.exprs[rule.body as usize] {
                self.exprs[start as usize..end as usize].rotate_left(count);
            }
        }
        Ok(())
    }

    /// How often each rule is called.
    pub fn calls(&self) -> Vec<usize> {
        let mut calls = vec![0; self.named.len()];
        let mut waiting: Vec<Id> = self.named.iter().map(|rule| rule.body).collect();
        while let Some(id) = waiting.pop() {
            match self.exprs[id as usize] {
                Expr::Rule(rule) => calls[rule as usize] += 1,
                Expr::Sequence(all) | Expr::Choice(all) => waiting.extend(all.ids()),
                Expr::Optional(one) | Expr::Repeat(one) | Expr::Not(one) | Expr::Capture(_, one) => waiting.push(one),
                Expr::Word(..) | Expr::Token(_) | Expr::Tag(..) => {}
            }
        }
        calls
    }

    /// The rules that none of these calls, directly or through others.
    pub fn unused<'e>(&self, entries: impl IntoIterator<Item = &'e str>) -> impl Iterator<Item = &NamedRule> {
        let mut is_used = vec![false; self.named.len()];
        let mut waiting: Vec<Expr> =
            entries.into_iter().filter_map(|name| self.find(name)).map(|rule| Expr::Rule(rule as u32)).collect();
        while let Some(expr) = waiting.pop() {
            match expr {
                Expr::Rule(rule) if !std::mem::replace(&mut is_used[rule as usize], true) => {
                    waiting.extend(self.alternatives(rule as usize));
                }
                Expr::Sequence(all) | Expr::Choice(all) => waiting.extend(all.of(&self.exprs)),
                Expr::Optional(one) | Expr::Repeat(one) | Expr::Not(one) | Expr::Capture(_, one) => {
                    waiting.push(self.exprs[one as usize]);
                }
                Expr::Rule(_) | Expr::Word(..) | Expr::Token(_) | Expr::Tag(..) => {}
            }
        }
        self.named.iter().zip(is_used).filter(|(_, is_used)| !is_used).map(|(rule, _)| rule)
    }

    #[cfg(test)]
    pub fn words(&self) -> impl Iterator<Item = &str> {
        self.exprs.iter().filter_map(|expr| if let Expr::Word(word, _) = expr { Some(self.text(*word)) } else { None })
    }

    /// How much text there is, to tell later words by.
    pub fn mark(&self) -> u32 {
        self.texts.len() as u32
    }

    /// Users write words as their documents do; the built-in ones are folded already.
    pub fn fold_words_from(&mut self, mark: u32, fold: fn(&str) -> String) {
        for id in 0..self.exprs.len() {
            if let Expr::Word(word, _) = self.exprs[id]
                && word.0 >= mark
            {
                self.exprs[id] = self.word(&fold(self.text(word)));
            }
        }
    }

    /// Fails on a rule that is never defined.
    pub fn check_defined(&self) -> Result<(), Diagnostic> {
        if let Some(rule) = (0..self.named.len()).find(|rule| self.alternatives(*rule).is_empty()) {
            let rule = &self.named[rule];
            let name = &rule.name;
            return Err(rule.fault(format!("no rule is named `{name}`"), format!("没有名为“{name}”的规则")));
        }
        Ok(())
    }
}
