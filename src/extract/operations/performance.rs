//! The terms of a performance fee: its share, its hurdle, and the least time between two of them.

use crate::common::diagnostic::Diagnostic;
use crate::extract::ids::slug;
use crate::extract::notes::{Notes, open_item};
use crate::extract::reader::{Reader, cite};
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{Role, Term, TermKind};
use crate::quantity::Unit;
use crate::quantity::chinese::Found;

/// It names the fee, or stands under words that do and names no other.
pub(super) fn is_about(reader: &Reader, sentence: &Sentence) -> bool {
    let names = |text: &str| reader.occurs(Rule::PerformanceFee, text);
    let is_of_another = |text: &str| {
        let cues = reader.cues(Rule::FeeCue, text);
        cues.has(Label::Fee) || cues.has(Label::Dealing) || reader.occurs(Rule::Formula, text)
    };
    let over = || reader.surroundings(sentence).chain(reader.headings(sentence).take(2));
    let is_under = || over().any(names) && over().take_while(|text| !is_of_another(text)).any(names);
    names(sentence.text) || (is_under() && !is_of_another(sentence.text))
}

fn term(cue: &Phrase) -> Option<(TermKind, String)> {
    match cue.label {
        Label::Share => Some((TermKind::PerformanceFeeShare, cue.percent()?.to_string())),
        Label::Hurdle => Some((TermKind::PerformanceFeeHurdle, cue.percent()?.to_string())),
        Label::Interval => {
            let period = cue.period().filter(|period| matches!(period.unit, Unit::Month | Unit::Year))?;
            let months = u32::from(period.count) * if period.unit == Unit::Year { 12 } else { 1 };
            Some((TermKind::PerformanceFeeInterval, months.to_string()))
        }
        _ => None,
    }
}

pub(super) fn read(notes: &mut Notes) -> Vec<Term> {
    let reader = notes.reader;
    let mut terms: Vec<Term> = Vec::new();
    for sentence in reader.sentences.iter().filter(|sentence| is_about(reader, sentence)) {
        let Some(cues) = notes.cues(Rule::PerformanceCue, sentence) else { continue };
        let is_read = |at: usize| {
            let is_known = |cue: &Phrase| term(cue).is_some() || cue.label == Label::Remark;
            cues.children.iter().any(|cue| cue.range.contains(&at) && is_known(cue))
        };
        let mut percents = sentence.figures.iter().filter(|(_, found)| matches!(found, Found::Percent(_)));
        // The reader of annual fees accounts for a sentence that it takes whole.
        let is_unread = percents.any(|(range, _)| !is_read(range.start))
            || cues.all(Label::Interval).any(|interval| term(interval).is_none());
        if is_unread && reader.whole(Rule::FeeSentence, sentence.text).is_none() {
            let why = Diagnostic::new("the terms of the performance fee were not understood", "业绩报酬的约定未能理解");
            notes.leave_unparsed(sentence, why);
            continue;
        }
        notes.recognise(sentence, Diagnostic::new("performance_fee", "业绩报酬的计算说明"));
        let mut classes = vec![None];
        for cue in &cues.children {
            if cue.label == Label::Class {
                classes = cue.letters().map(|letter| Some(letter.to_string())).collect();
            }
            let Some((kind, value)) = term(cue) else { continue };
            for class in &classes {
                let source = reader.marked(sentence, [(Role::Bound, cue.range.clone())]);
                let is_same = |known: &&mut Term| {
                    (known.kind, &known.value) == (kind, &value) && (known.share_class == *class || class.is_none())
                };
                if let Some(known) = terms.iter_mut().find(is_same) {
                    cite(&mut known.sources, source);
                    continue;
                }
                let id = slug(&format!("{kind} {}", class.as_deref().unwrap_or_default()));
                let (share_class, value, sources) = (class.clone(), value.clone(), vec![source]);
                terms.push(Term { id, reads: String::new(), kind, share_class, value, review: None, sources });
            }
        }
    }
    without_tiers(notes, terms)
}

/// One share and one hurdle cannot stand for a scale of them.
fn without_tiers(notes: &mut Notes, terms: Vec<Term>) -> Vec<Term> {
    let has_rival = |term: &Term| terms.iter().any(|other| other.id == term.id && other.value != term.value);
    let is_rate = |term: &Term| term.kind != TermKind::PerformanceFeeInterval;
    let is_tiered = terms.iter().any(|term| is_rate(term) && has_rival(term));
    let (unsure, sure): (Vec<Term>, Vec<Term>) =
        terms.iter().cloned().partition(|term| has_rival(term) || (is_tiered && is_rate(term)));
    let mut sources = Vec::new();
    unsure.into_iter().flat_map(|term| term.sources).for_each(|source| cite(&mut sources, source));
    let why = Diagnostic::new("the performance fee has several tiers or cases", "业绩报酬分档或分情形计提，须人工核对");
    notes.manual.extend((!sources.is_empty()).then(|| open_item(why, sources)));
    sure
}
