//! The examples in a grammar file.

use super::link::{Rules, read};
use super::{Grammar, Phrase, tags};
use crate::Result;
use crate::common::diagnostic::Diagnostic;
use crate::common::lang::Lang;
use crate::fold::fold;

/// Text that a rule must match (`+`), or must not (`-`).
pub(super) struct Example {
    file: String,
    line: usize,
    pub rule: String,
    text: String,
    matches: bool,
    /// What follows `=>`: tags, figures and captures that the match must give, in this order.
    pub meaning: String,
}

impl Example {
    pub fn check(&self, grammar: &Grammar) -> Result<()> {
        let Example { file, line, rule, text, matches, meaning } = self;
        let (english, chinese) = match (self.read(grammar), matches) {
            (None, true) => (format!("does not match {text}"), format!("不能匹配“{text}”")),
            (Some(_), false) => (format!("must not match {text}"), format!("不应匹配“{text}”")),
            (Some(given), true) if !includes(&given, meaning) => {
                let given = given.join(" ");
                (
                    format!("reads {text} as `{given}`, not `{meaning}`"),
                    format!("将“{text}”读作“{given}”，而非“{meaning}”"),
                )
            }
            _ => return Ok(()),
        };
        Err(Diagnostic::new(format!("`{rule}` {english}"), format!("规则“{rule}”{chinese}")).at(file, *line).into())
    }

    /// Every tag, figure and capture of its match.
    pub fn read(&self, grammar: &Grammar) -> Option<Vec<String>> {
        let phrase = grammar.matcher().whole(&self.rule, &fold(&self.text))?;
        Some(phrase.descendants().into_iter().map(Phrase::meaning).collect())
    }
}

/// Whether the meaning is made of some of the given parts, in their order.
fn includes(given: &[String], meaning: &str) -> bool {
    let after = |rest: &'_ str, part: &String| -> usize {
        let is_whole = |tail: &&str| tail.is_empty() || tail.starts_with(' ');
        rest.strip_prefix(part.as_str()).filter(is_whole).map_or(rest.len(), |tail| tail.trim_start().len())
    };
    given.iter().fold(meaning, |rest, part| &rest[rest.len() - after(rest, part)..]).is_empty()
}

/// Adds a file's rules, checking its tags, and gives its examples.
pub(super) fn read_with_examples(file: &str, text: &str, rules: &mut Rules) -> Result<Vec<Example>> {
    read(file, text, rules, check_tag)?;
    let (mut rule, mut examples) = ("", Vec::new());
    for (index, line) in text.lines().enumerate() {
        if line.starts_with(|first: char| first.is_ascii_lowercase()) {
            rule = line.split(['=', ' ']).next().unwrap_or_default();
        } else if let Some((sign @ ("+" | "-"), text)) = line.trim().split_once(' ') {
            let (text, meaning) = text.split_once(" => ").unwrap_or((text, ""));
            let [file, rule, text, meaning] = [file, rule, text, meaning].map(|part| part.trim().to_owned());
            examples.push(Example { file, line: index + 1, rule, text, matches: sign == "+", meaning });
        }
    }
    Ok(examples)
}

fn check_tag(name: &str, value: &str) -> Result<(), Diagnostic> {
    tags::check(name, value).map_err(|error| Diagnostic::new(error.message(Lang::En), error.message(Lang::Zh)))
}
