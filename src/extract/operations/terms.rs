//! NAV precision, error thresholds and distribution terms.

use rust_decimal::Decimal;

use crate::extract::ids::slug;
use crate::extract::notes::Notes;
use crate::extract::reader::{Reader, cite};
use crate::extract::sections::Sections;
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{Role, Term, TermKind};
use crate::quantity::chinese::{Found, Kind, has_figure};

pub(super) fn read(notes: &mut Notes, sections: &Sections) -> Vec<Term> {
    let reader = notes.reader;
    let mut terms: Vec<Term> = Vec::new();
    for sentence in reader
        .sentences
        .iter()
        .filter(|sentence| sentence.is_about(Rule::TermWord) && sections.binds(sentence.paragraph))
    {
        if !has_figure(sentence.text, &[Kind::Number, Kind::Amount, Kind::Percent]) {
            continue;
        }
        let Some(Phrase { children: cues, .. }) = notes.cues(Rule::TermCue, sentence) else { continue };
        for (index, cue) in cues.iter().enumerate() {
            let found = match cue.label {
                Label::Precision if is_of_nav(reader, sentence, &cues[..index]) => precision(cue),
                Label::Error if is_of_error(reader, sentence, &cues[..index]) => {
                    error_threshold(cue, &cues[index + 1..])
                }
                Label::Count if is_of_distributions(reader, sentence) => distributions(cue),
                Label::Share if cue.tag(Label::Bound) == Some("min") => {
                    cue.percent().map(|share| (TermKind::MinDistributionShare, share.to_string()))
                }
                _ => None,
            };
            let Some((kind, value)) = found else { continue };
            let source = reader.marked(sentence, [(Role::Bound, cue.range.clone())]);
            match terms.iter_mut().find(|known| known.kind == kind && known.value == value) {
                Some(known) => cite(&mut known.sources, source),
                None => {
                    let id = slug(kind.name());
                    terms.push(Term {
                        id,
                        reads: String::new(),
                        kind,
                        share_class: None,
                        value,
                        above: None,
                        review: None,
                        sources: vec![source],
                    });
                }
            }
        }
    }
    terms
}

/// Other things are done so many times a year too.
fn is_of_distributions(reader: &Reader, sentence: &Sentence) -> bool {
    let names_them = |text: &str| reader.occurs(Rule::Distribution, text);
    names_them(sentence.text) || reader.headings(sentence).any(names_them)
}

/// Whether the figure that was last spoken of is the NAV per share.
fn is_of_nav(reader: &Reader, sentence: &Sentence, before: &[Phrase]) -> bool {
    let subject = |cues: &[Phrase]| {
        let has = |label| cues.iter().any(|cue| cue.label == label);
        (has(Label::OfNav) || has(Label::OfOther)).then(|| !has(Label::OfOther))
    };
    let previous = reader.earlier(sentence).next();
    subject(before).or_else(|| subject(&reader.cues(Rule::TermCue, previous?.text).children)).unwrap_or(false)
}

/// A second threshold may leave the word "error" to the sentence before.
fn is_of_error(reader: &Reader, sentence: &Sentence, before: &[Phrase]) -> bool {
    let previous = reader.earlier(sentence).next().filter(|previous| previous.has_percent());
    before.iter().any(|cue| cue.label == Label::OfError)
        || previous.is_some_and(|previous| reader.cues(Rule::TermCue, previous.text).has(Label::OfError))
}

fn number(phrase: &Phrase) -> Option<Decimal> {
    phrase.figures().find_map(|found| if let Found::Number(n) | Found::Amount(n) = found { Some(n) } else { None })
}

fn precision(cue: &Phrase) -> Option<(TermKind, String)> {
    let yuan = match cue.get(Label::Places) {
        Some(places) => Decimal::try_new(1, number(places)?.try_into().ok()?).ok()?,
        None => number(cue)?,
    };
    Some((TermKind::NavPrecision, yuan.to_string()))
}

fn error_threshold(cue: &Phrase, after: &[Phrase]) -> Option<(TermKind, String)> {
    let follows = |label| after.iter().take_while(|next| next.label != Label::Error).any(|next| next.label == label);
    let kind = match (follows(Label::Announce), follows(Label::Reports)) {
        (true, _) => TermKind::ErrorAnnounceThreshold,
        (false, true) => TermKind::ErrorReportThreshold,
        (false, false) => return None,
    };
    Some((kind, cue.percent()?.to_string()))
}

fn distributions(cue: &Phrase) -> Option<(TermKind, String)> {
    let is_cap = cue.tag(Label::Bound)? == "max";
    let kind = if is_cap { TermKind::MaxDistributionsPerYear } else { TermKind::MinDistributionsPerYear };
    Some((kind, number(cue)?.to_string()))
}
