//! What Markdown strikes out, hides or raises. The text keeps its lines.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::blocks::Notes;
use super::{Text, symbols};

/// Most files have none of these, and are spared the pattern.
const SIGNS: [&str; 7] = ["~~", "</del", "</s>", "</strike", "</sup", "<!--", "\u{336}"];
const STYLES: [&str; 2] = ["line-through", "display:"];

static MARKED: LazyLock<Regex> = LazyLock::new(|| {
    let patterns = [
        // `60%~~95%` is a range, and `~~~` a fence.
        r"[0-9%％]~~[0-9]+(?:\.[0-9]+)?[%％](?:[^~]|$)|~{3,}",
        r"(?<struck>~~(?:[^~\n]|~[^~\n]|\n[^~\n])+~~|<(?:del|s|strike)(?:\s[^>]*)?>.*?</(?:del|s|strike)>",
        r"<span[^>]*line-through[^>]*>.*?</span>|(?:[^\n]\x{336})+)",
        r"(?<hidden><!--.*?-->|<span[^>]*display:\s*none[^>]*>.*?</span>)",
        r"<sup>(?<raised>[0-9]+)</sup>",
    ];
    Regex::new(&format!("(?s){}", patterns.join("|"))).expect("the pattern is well formed")
});

pub(super) fn read(content: String) -> Text {
    if !SIGNS.iter().chain(&STYLES).any(|sign| memchr::memmem::find(content.as_bytes(), sign.as_bytes()).is_some()) {
        return Text { content, ..Text::default() };
    }
    let mut notes = Notes::default();
    let content = MARKED.replace_all(&content, |found: &Captures| {
        notes.struck_text |= found.name("struck").is_some();
        match (found.name("raised"), found.name("struck").or(found.name("hidden"))) {
            (Some(digits), _) => digits.as_str().chars().map(symbols::raised).collect(),
            (_, Some(gone)) => gone.as_str().matches('\n').collect(),
            _ => found[0].to_owned(),
        }
    });
    Text { content: content.into_owned(), warnings: notes.warnings(), ..Text::default() }
}
