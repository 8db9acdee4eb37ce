//! Why a sentence gave a rule, or where it failed.

use serde::Serialize;

use super::sentence::{self, Sentence, Topic};
use crate::grammar::{Grammar, Matcher, Phrase, Value};
use crate::outline::Outline;
use crate::pack::Source;

/// How the grammar read one sentence.
#[derive(Debug, Serialize)]
pub(crate) struct Explanation {
    pub source: Source,
    /// The grammar rule that read it; absent where none did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub read_by: Option<&'static str>,
    pub parts: Vec<Part>,
}

/// Some words, and what they were taken for.
#[derive(Debug, Serialize)]
pub(crate) struct Part {
    pub meaning: String,
    pub words: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<Part>,
}

/// Explains each sentence whose source is wanted.
pub(crate) fn explain(outline: &Outline, grammar: &Grammar, wanted: impl Fn(&Source) -> bool) -> Vec<Explanation> {
    let mut matcher = grammar.matcher();
    let explained = |sentence: &Sentence| {
        let source = outline.source(sentence.paragraph, sentence.start..sentence.start + sentence.text.len());
        wanted(&source).then(|| {
            let (read_by, phrase) = reading(&mut matcher, sentence).unzip();
            Explanation {
                source,
                read_by,
                parts: phrase.map(|phrase| parts(&phrase, sentence.text)).unwrap_or_default(),
            }
        })
    };
    sentence::split(outline, &grammar.matcher()).iter().filter_map(explained).collect()
}

fn reading<'g>(matcher: &mut Matcher<'g>, sentence: &Sentence) -> Option<(&'static str, Phrase<'g>)> {
    let whole = ["statement", "fee_sentence", "band_row", "banned_item"];
    let by_cues = [
        (sentence.has_clock() || sentence.is_about(Topic::Lead), "schedule_cue"),
        (sentence.is_about(Topic::Cure), "cure_cue"),
        (sentence.is_about(Topic::Retention), "retention_cue"),
        (sentence.is_about(Topic::Threshold), "threshold_cue"),
        (sentence.is_about(Topic::Fee), "fee_cue"),
        (sentence.is_about(Topic::Term), "term_cue"),
        (sentence.is_about(Topic::Deadline), "deadline_cue"),
        (sentence.is_about(Topic::Scope) && !sentence.has_percent(), "scope_cue"),
    ];
    let cued = by_cues.into_iter().find_map(|(applies, rule)| applies.then_some(rule));
    (whole.into_iter().find_map(|rule| Some((rule, matcher.whole(rule, sentence.text)?))))
        .or_else(|| cued.map(|rule| (rule, matcher.cues(rule, sentence.text))))
}

fn parts(phrase: &Phrase, text: &str) -> Vec<Part> {
    let part = |child: &Phrase| {
        let meaning = match child.value {
            Value::None | Value::Tag("") => child.label.to_owned(),
            Value::Tag(value) => format!("{} {value}", child.label),
            Value::Figure(found) => found.to_string(),
            Value::Item(_, number) => format!("item {number}"),
            Value::Letter(letter) => letter.to_string(),
        };
        Part { meaning, words: text[child.range.clone()].to_owned(), parts: parts(child, text) }
    };
    phrase.children.iter().filter(|child| child.label != "comma").map(part).collect()
}
