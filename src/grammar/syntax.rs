//! Reads a grammar file. `docs/grammar.md` describes the notation.

use super::rules::{Expr, Id, Rules};
use super::token::TOKENS;
use super::{Grammar, tags};
use crate::fold::fold;
use crate::{Error, Result};

const DEEPEST: usize = 16;

/// Text that a rule must match (`+`), or must not (`-`).
pub(super) struct Example {
    file: String,
    line: usize,
    rule: String,
    text: String,
    matches: bool,
}

impl Example {
    pub fn check(&self, grammar: &Grammar) -> Result<()> {
        let Example { file, line, rule, text, matches } = self;
        if grammar.matcher().whole(rule, &fold(text)).is_some() == *matches {
            return Ok(());
        }
        let (english, chinese) =
            if *matches { ("does not match", "不能匹配") } else { ("must not match", "不应匹配") };
        Err(Error::new(format!("`{rule}` {english} {text}"))
            .in_chinese(format!("规则“{rule}”{chinese}“{text}”"))
            .in_file(file)
            .at_line(*line))
    }
}

/// Adds a file's rules, checking its tags, and gives its examples.
pub(super) fn read_with_examples(file: &str, text: &str, rules: &mut Rules) -> Result<Vec<Example>> {
    read(file, text, rules, tags::check)?;
    let (mut rule, mut examples) = ("", Vec::new());
    for (index, line) in text.lines().enumerate() {
        if line.starts_with(|first: char| first.is_ascii_lowercase()) {
            rule = line.split(['=', ' ']).next().unwrap_or_default();
        } else if let Some((sign @ ("+" | "-"), text)) = line.trim().split_once(' ') {
            let (file, rule, text) = (file.to_owned(), rule.to_owned(), text.to_owned());
            examples.push(Example { file, line: index + 1, rule, text, matches: sign == "+" });
        }
    }
    Ok(examples)
}

/// Adds a file's rules.
pub(super) fn read(file: &str, text: &str, rules: &mut Rules, check_tag: fn(&str, &str) -> Result<()>) -> Result<()> {
    let mut reader = Reader { file, rest: text, line: 1, at_margin: true, depth: 0, rules, check_tag };
    reader.skip_blanks();
    while !reader.rest.is_empty() {
        reader.rule().map_err(|error| error.in_file(file).at_line(reader.line))?;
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

    fn eat(&mut self, mark: char) -> bool {
        self.rest.starts_with(mark) && !self.take(1).is_empty()
    }

    fn expect(&mut self, mark: char) -> Result<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found: String = self.rest.chars().take_while(|next| *next != '\n').take(12).collect();
        let shown = if found.is_empty() { "the end of the line".to_owned() } else { format!("`{found}`") };
        Error::new(format!("expected {expected}, found {shown}")).in_chinese(format!("语法文件在“{found}”处有误"))
    }

    fn rule(&mut self) -> Result<()> {
        if !self.at_margin || !self.rest.starts_with(|first: char| first.is_ascii_lowercase()) {
            return Err(self.unexpected("a rule such as `name = …` at the start of a line"));
        }
        let (name, line) = (self.name(), self.line);
        self.take_while(|character| character == ' ');
        self.expect('=')?;
        let (rule, alternatives) = (self.rules.mention(name, self.file, line), self.alternatives()?);
        self.rules.define(rule, alternatives, self.file, line);
        Ok(())
    }

    fn alternatives(&mut self) -> Result<Vec<Id>> {
        self.skip_blanks();
        self.eat('|');
        let mut all = vec![self.sequence()?];
        while self.eat('|') {
            all.push(self.sequence()?);
        }
        Ok(all)
    }

    fn sequence(&mut self) -> Result<Id> {
        let mut parts = Vec::new();
        self.skip_blanks();
        while !self.at_margin && !self.rest.is_empty() && !self.rest.starts_with(['|', ')', ']']) {
            parts.push(self.part()?);
            self.skip_blanks();
        }
        if parts.is_empty() {
            return Err(self.unexpected("a word or a rule"));
        }
        Ok(self.joined(parts, Expr::Sequence))
    }

    fn joined(&mut self, all: Vec<Id>, join: fn(Vec<Id>) -> Expr) -> Id {
        if all.len() == 1 { all[0] } else { self.rules.push(join(all)) }
    }

    fn part(&mut self) -> Result<Id> {
        let negated = self.eat('!');
        let label_length = self.rest.find(|character| !matches!(character, 'a'..='z' | '_')).unwrap_or(0);
        let label = self.rest[label_length..].starts_with(':').then(|| &self.take(label_length + 1)[..label_length]);
        let mut atoms = vec![self.atom()?];
        while self.eat('/') {
            atoms.push(self.atom()?);
        }
        let mut id = self.joined(atoms, Expr::Choice);
        if let Some(label) = label {
            id = self.rules.push(Expr::Capture(label.into(), id));
        }
        let any_number = self.eat('*');
        if any_number || self.eat('+') {
            id = self.rules.push(Expr::Repeat(id));
        }
        if any_number || self.eat('?') {
            id = self.rules.push(Expr::Optional(id));
        }
        Ok(if negated { self.rules.push(Expr::Not(id)) } else { id })
    }

    fn atom(&mut self) -> Result<Id> {
        let expr = match self.rest.chars().next() {
            Some('(') => return self.group(')'),
            Some('[') => Expr::Optional(self.group(']')?),
            Some('{') => {
                let inside = self.enclosed('}')?.trim();
                let (name, value) = inside.split_once(' ').unwrap_or((inside, ""));
                (self.check_tag)(name, value.trim())?;
                Expr::Tag(name.into(), value.trim().into())
            }
            Some('<') => {
                let name = self.enclosed('>')?;
                let token = TOKENS.iter().find(|(known, _)| *known == name).ok_or_else(|| {
                    let known = TOKENS.iter().map(|(known, _)| *known).collect::<Vec<_>>().join(", ");
                    Error::new(format!("`<{name}>` is no token; expected one of {known}"))
                })?;
                Expr::Token(token.1)
            }
            Some(quote @ ('"' | '\'')) => Expr::Word(self.enclosed(quote)?.into()),
            Some('a'..='z') => {
                let name = self.name();
                Expr::Rule(self.rules.mention(name, self.file, self.line))
            }
            _ => match self.take_while(|c| !c.is_whitespace() && (!c.is_ascii() || c.is_alphanumeric() || c == ',')) {
                "" => return Err(self.unexpected("a word, a rule, or punctuation in quotes")),
                word => Expr::Word(word.into()),
            },
        };
        Ok(self.rules.push(expr))
    }

    fn enclosed(&mut self, close: char) -> Result<&'a str> {
        self.take(1);
        let inside = self.take_while(|character| character != close && character != '\n');
        self.expect(close).map(|()| inside)
    }

    fn group(&mut self, close: char) -> Result<Id> {
        if self.depth == DEEPEST {
            return Err(self.unexpected("fewer brackets within brackets"));
        }
        self.take(1);
        self.depth += 1;
        let alternatives = self.alternatives()?;
        self.depth -= 1;
        self.expect(close)?;
        Ok(self.joined(alternatives, Expr::Choice))
    }
}
