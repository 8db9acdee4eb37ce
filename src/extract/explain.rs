//! Diagnostic a sentence gave a rule, or where it failed.

use serde::Serialize;

use super::reader::Reader;
use super::sentence::{self, Sentence};
use super::trace::{Form, Trace};
use super::{Sections, definitions, run_passes};
use crate::Result;
use crate::grammar::{Grammar, Label, Phrase, Rule, Value};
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
    /// What each pass made of it.
    pub forms: Vec<Form>,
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
pub(crate) fn explain(
    outline: &Outline,
    grammar: &Grammar,
    wanted: impl Fn(&Source) -> bool,
) -> Result<Vec<Explanation>> {
    let mut trace = Trace(Some(Vec::new()));
    run_passes(outline, grammar, &mut trace)?;
    let sentences = sentence::split(outline, grammar)?;
    let reader = Reader::new(outline, &sentences, grammar);
    let with_terms = definitions::collect(&reader, &Sections::find(&reader)).laid_over(grammar)?;
    let reader = Reader::new(outline, &sentences, with_terms.as_ref().unwrap_or(grammar));
    let explained = |(sentence, forms): (&Sentence, Vec<Form>)| {
        let source = outline.source(sentence.paragraph, sentence.start..sentence.start + sentence.text.len());
        wanted(&source).then(|| {
            let (rule, phrase) = reading(&reader, sentence).unzip();
            let parts = phrase.map(|phrase| parts(&phrase, sentence.text)).unwrap_or_default();
            Explanation { source, read_by: rule.map(Rule::name), parts, forms }
        })
    };
    Ok(sentences.iter().zip(trace.0.unwrap_or_default()).filter_map(explained).collect())
}

fn reading<'g>(reader: &Reader<'g>, sentence: &Sentence) -> Option<(Rule, Phrase<'g>)> {
    let whole = [Rule::Statement, Rule::FeeSentence, Rule::BandRow, Rule::BannedItem];
    let by_cues = [
        (sentence.has_clock() || sentence.is_about(Rule::LeadWord), Rule::ScheduleCue),
        (sentence.is_about(Rule::CureWord), Rule::CureCue),
        (sentence.is_about(Rule::RetentionWord), Rule::RetentionCue),
        (sentence.is_about(Rule::ThresholdWord), Rule::ThresholdCue),
        (sentence.is_about(Rule::FeeWord), Rule::FeeCue),
        (sentence.is_about(Rule::TermWord), Rule::TermCue),
        (sentence.is_about(Rule::DeadlineWord), Rule::DeadlineCue),
        (sentence.is_about(Rule::ScopeWord) && !sentence.has_percent(), Rule::ScopeCue),
    ];
    let cued = by_cues.into_iter().find_map(|(applies, rule)| applies.then_some(rule));
    (whole.into_iter().find_map(|rule| Some((rule, reader.whole(rule, sentence.text)?))))
        .or_else(|| cued.map(|rule| (rule, reader.cues(rule, sentence.text))))
}

fn parts(phrase: &Phrase, text: &str) -> Vec<Part> {
    let part = |child: &Phrase| {
        let meaning = match child.value {
            Value::None | Value::Tag("") => child.label.name().to_owned(),
            Value::Tag(value) => format!("{} {value}", child.label.name()),
            Value::Figure(found) => found.to_string(),
            Value::Item(_, number) => format!("item {number}"),
            Value::Letter(letter) => letter.to_string(),
        };
        Part { meaning, words: text[child.range.clone()].to_owned(), parts: parts(child, text) }
    };
    phrase.children.iter().filter(|child| child.label != Label::Comma).map(part).collect()
}
