//! Reads a grammar file. `docs/grammar.md` describes the notation.

use super::Diagnostic;
use super::rules::{Expr, Rules};
use super::tables::Row;
use super::tokens::TOKENS;

type Result<T> = std::result::Result<T, Diagnostic>;

const DEEPEST: usize = 16;

/// Adds a file's rules.
pub fn read(file: &str, text: &str, rules: &mut Rules, check_tag: fn(&str, &str) -> Result<()>) -> Result<()> {
    let mut reader =
        Reader { file, rest: text, line: 1, at_margin: true, depth: 0, pending: Vec::new(), rules, check_tag };
    reader.skip_blanks();
    while !reader.rest.is_empty() {
        reader.rule().map_err(|fault| fault.at(file, reader.line))?;
    }
    Ok(())
}

struct Reader<'a> {
    file: &'a str,
    rest: &'a str,
    line: usize,
    /// At the very start of a line, where only a new rule may stand.
    at_margin: bool,
    depth: usize,
    /// The members of the sequences and choices that are being read.
    pending: Vec<Expr>,
    rules: &'a mut Rules,
    check_tag: fn(&str, &str) -> Result<()>,
}

impl<'a> Reader<'a> {
    /// Skips spaces, comments and examples.
    fn skip_blanks(&mut self) {
        let mut opens_line = self.at_margin;
        while let Some(next) = self.rest.chars().next() {
            let is_example =
                opens_line && !self.at_margin && (self.rest.starts_with("+ ") || self.rest.starts_with("- "));
            if next == '#' || is_example {
                self.rest = &self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..];
            } else if next.is_whitespace() {
                self.at_margin = next == '\n';
                opens_line |= self.at_margin;
                self.line += usize::from(self.at_margin);
                self.rest = &self.rest[next.len_utf8()..];
            } else {
                return;
            }
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        (self.rest, self.at_margin) = (rest, false);
        taken
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|character| !wanted(character)).unwrap_or(self.rest.len()))
    }

    fn name(&mut self) -> &'a str {
        self.take_while(|character| matches!(character, 'a'..='z' | '0'..='9' | '_'))
    }

    #[inline]
    fn eat(&mut self, mark: char) -> bool {
        self.rest.starts_with(mark) && !self.take(1).is_empty()
    }

    fn expect(&mut self, mark: char) -> Result<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    fn unexpected(&self, expected: &str) -> Diagnostic {
        let found: String = self.rest.chars().take_while(|next| *next != '\n').take(12).collect();
        let shown = if found.is_empty() { "the end of the line".to_owned() } else { format!("`{found}`") };
        Diagnostic::new(format!("expected {expected}, found {shown}"), format!("语法文件在“{found}”处有误"))
    }

    fn rule(&mut self) -> Result<()> {
        if !self.at_margin || !self.rest.starts_with(|first: char| first.is_ascii_lowercase()) {
            return Err(self.unexpected("a rule such as `name = …` at the start of a line"));
        }
        let (name, line) = (self.name(), self.line);
        self.take_while(|character| character == ' ');
        self.expect('=')?;
        let rule = self.rules.mention(name, self.file, line);
        self.alternatives()?;
        self.rules.define(rule, self.pending.drain(..), self.file, line);
        Ok(())
    }

    /// Leaves them pending.
    fn alternatives(&mut self) -> Result<()> {
        self.skip_blanks();
        self.eat('|');
        loop {
            match self.sequence()? {
                // A choice within a choice is one choice. Its row is the last, as it was just read.
                Expr::Choice(inner) => self.pending.extend(self.rules.exprs.drain(inner.0 as usize..)),
                one => self.pending.push(one),
            }
            if !self.eat('|') {
                return Ok(());
            }
        }
    }

    fn sequence(&mut self) -> Result<Expr> {
        let first = self.pending.len();
        self.skip_blanks();
        while !self.at_margin && !self.rest.is_empty() && !self.rest.starts_with(['|', ')', ']']) {
            let part = self.part()?;
            self.pending.push(part);
            self.skip_blanks();
        }
        if self.pending.len() == first {
            return Err(self.unexpected("a word or a rule"));
        }
        Ok(self.joined(first, Expr::Sequence))
    }

    /// One expression for those that are pending from `first` on.
    fn joined(&mut self, first: usize, join: fn(Row) -> Expr) -> Expr {
        if self.pending.len() == first + 1 {
            return self.pending.swap_remove(first);
        }
        join(self.rules.push_row(self.pending.drain(first..)))
    }

    fn part(&mut self) -> Result<Expr> {
        let negated = self.eat('!');
        let label_length = self.rest.bytes().position(|byte| !matches!(byte, b'a'..=b'z' | b'_')).unwrap_or(0);
        let label = self.rest[label_length..].starts_with(':').then(|| &self.take(label_length + 1)[..label_length]);
        self.rules.captures.extend(label.map(|label| (label.to_owned(), (self.file.to_owned(), self.line))));
        let first = self.pending.len();
        while self.pending.len() == first || self.eat('/') {
            // A long list of words goes on in the next line.
            if self.pending.len() > first && self.rest.starts_with(['\r', '\n']) {
                self.skip_blanks();
            }
            let atom = self.atom()?;
            self.pending.push(atom);
        }
        let mut expr = self.joined(first, Expr::Choice);
        if let Some(label) = label {
            expr = Expr::Capture(self.rules.keep(label), self.rules.push(expr));
        }
        let any_number = self.eat('*');
        if any_number || self.eat('+') {
            expr = Expr::Repeat(self.rules.push(expr));
        }
        if any_number || self.eat('?') {
            expr = Expr::Optional(self.rules.push(expr));
        }
        Ok(if negated { Expr::Not(self.rules.push(expr)) } else { expr })
    }

    fn atom(&mut self) -> Result<Expr> {
        Ok(match self.rest.chars().next() {
            Some('(') => self.group(')')?,
            Some('[') => self.group(']').map(|inner| Expr::Optional(self.rules.push(inner)))?,
            Some('{') => {
                let inside = self.enclosed('}')?.trim();
                let (name, value) = inside.split_once(' ').unwrap_or((inside, ""));
                (self.check_tag)(name, value.trim())?;
                Expr::Tag(self.rules.keep(name), self.rules.keep(value.trim()))
            }
            Some('<') => {
                let name = self.enclosed('>')?;
                let token = TOKENS.iter().find(|(known, _)| *known == name).ok_or_else(|| {
                    let known = TOKENS.iter().map(|(known, _)| *known).collect::<Vec<_>>().join(", ");
                    Diagnostic::new(
                        format!("`<{name}>` is no token; expected one of {known}"),
                        format!("没有 <{name}> 这种记号；可用的有 {known}"),
                    )
                })?;
                Expr::Token(token.1)
            }
            Some(quote @ ('"' | '\'')) => self.enclosed(quote).map(|word| self.rules.word(word))?,
            Some('a'..='z') => {
                let name = self.name();
                Expr::Rule(self.rules.mention(name, self.file, self.line) as u32)
            }
            _ => match self.take_while(|c| !c.is_whitespace() && (!c.is_ascii() || c.is_alphanumeric() || c == ',')) {
                "" => return Err(self.unexpected("a word, a rule, or punctuation in quotes")),
                word => self.rules.word(word),
            },
        })
    }

    fn enclosed(&mut self, close: char) -> Result<&'a str> {
        self.take(1);
        let inside = self.take_while(|character| character != close && character != '\n');
        self.expect(close).map(|()| inside)
    }

    fn group(&mut self, close: char) -> Result<Expr> {
        if self.depth == DEEPEST {
            return Err(self.unexpected("fewer brackets within brackets"));
        }
        self.take(1);
        self.depth += 1;
        let first = self.pending.len();
        self.alternatives()?;
        self.depth -= 1;
        self.expect(close)?;
        Ok(self.joined(first, Expr::Choice))
    }
}
