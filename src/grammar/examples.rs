//! The examples in a grammar file.

use super::link::{Fault, Rules, read};
use super::{Grammar, tags};
use crate::fold::fold;
use crate::lang::Lang;
use crate::{Error, Result};

/// Text that a rule must match (`+`), or must not (`-`).
pub(super) struct Example {
    file: String,
    line: usize,
    pub rule: String,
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
    read(file, text, rules, check_tag)?;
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

fn check_tag(name: &str, value: &str) -> Result<(), Fault> {
    tags::check(name, value).map_err(|error| Fault::new(error.message(Lang::En), error.message(Lang::Zh)))
}
