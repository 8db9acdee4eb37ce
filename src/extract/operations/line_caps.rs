//! The caps that bind while a private fund's unit value is at its warning line.

use super::lines;
use crate::extract::meaning::{Context, Effect, Frames, Nouns, Statement};
use crate::extract::reader::{Reader, cite};
use crate::extract::resolve::Draft;
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::measure::{Fact, Logic, Measured};
use crate::pack::{Condition, Cure, Limit};
use crate::quantity::chinese::Found;
use crate::quantity::{Period, Unit};

pub(in crate::extract) fn read(reader: &Reader, lines: &[Limit]) -> Vec<Draft> {
    let sentences = reader.sentences.iter().filter(|one| !lines.is_empty() && one.has_percent());
    sentences.filter(|one| lines::is_about(reader, one)).filter_map(|one| caps(reader, one, lines)).flatten().collect()
}

fn caps(reader: &Reader, sentence: &Sentence, lines: &[Limit]) -> Option<Vec<Draft>> {
    let phrase = reader.whole(Rule::LineCap, sentence.text)?;
    let cues = reader.cues(Rule::LineCue, sentence.text);
    let before = reader.earlier_in_item(sentence).map(|earlier| reader.cues(Rule::LineCue, earlier.text));
    let naming = [cues.clone()].into_iter().chain(before).find(lines::names_any)?;
    // A cap for a band of values is not one from a line on.
    let line = lines::first_named(&naming, lines).filter(|_| !cues.has(Label::Through))?;
    // "While it is under the line" is not from the day that it is at the line.
    let is_under = cues.has(Label::Exclusive);
    let from = Limit { min_exclusive: line.min_exclusive && !is_under, ..line.clone() };
    let when = Condition(Logic::Is(Fact::Measured(Box::new(Measured::breach_of(&from)?))));
    let nouns = Nouns { text: sentence.text, readings: &reader.readings };
    let frames = Frames::under(&Context { is_private: true, ..Context::default() });
    let mut drafts = Vec::new();
    for effect in Statement::new(nouns, frames, None, None).read(&phrase, false).ok()?.effects {
        let Effect::Limits(built) = effect else { return None };
        for mut limit in built.limits {
            limit.sources = vec![reader.marked(sentence, built.marks.clone())];
            line.sources.iter().for_each(|source| cite(&mut limit.sources, source.clone()));
            limit.when = Some(when.clone());
            drafts.push(Draft::new(limit, sentence).with_cure(phrase.get(Label::Remedy).and_then(time_allowed)));
        }
    }
    Some(drafts)
}

fn time_allowed(remedy: &Phrase) -> Option<Cure> {
    match remedy.figures().next()? {
        Found::DayOffset(days @ 1..) => Some(Cure::Within(Period::new(days.unsigned_abs(), Unit::TradingDay))),
        _ => remedy.period().filter(|period| !period.unit.is_within_a_day()).map(Cure::Within),
    }
}
