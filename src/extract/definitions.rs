//! The second pass: the document's own terms, wherever it defines them.

use super::meaning::{Definition, Nouns, Selection, category, definition, selection_of, sum_of_parts};
use super::reader::{Reader, add_once};
use super::sections::Sections;
use super::sentence::Sentence;
use crate::Result;
use crate::grammar::{Grammar, Label, Phrase, Rule};
use crate::pack::measure::Readings;
use crate::pack::{Measure, Party, Selector, WorkingDay};

/// Linking the grammar again takes longer the more there are, and no document coins so many.
const MOST_COINED: usize = 64;
/// The parties are named within this many sentences of the start.
const OPENING: usize = 100;

/// The word that a sentence defines.
#[derive(Clone, Debug)]
pub(super) enum Term {
    /// The grammar has a reading for it, which the definition replaces.
    Known(Selection),
    Coined(String),
}

#[derive(Clone, Debug)]
pub(super) struct Defined {
    pub sentence: usize,
    pub term: Term,
    /// Absent where it is not understood.
    pub means: Option<Selection>,
}

#[derive(Debug, Default)]
pub(super) struct Definitions {
    /// In the order of their sentences.
    pub terms: Vec<Defined>,
    pub working_day: Option<WorkingDay>,
    /// The sentence by which a floating-rate bond's remaining term runs to its next reset.
    pub term_to_reset: Option<usize>,
    /// What a private contract calls the manager and the custodian, such as 乙方.
    aliases: Vec<(Party, String)>,
    /// Words such as 净敞口, each with the sum that it stands for and its sentence.
    pub sums: Vec<(String, Measure, usize)>,
    /// What its 非现金资产 leave out, and the sentence that says so.
    pub cash_in_base: Option<(Selection, usize)>,
}

pub(super) fn collect(reader: &Reader, sections: &Sections) -> Definitions {
    let mut definitions = Definitions::default();
    for sentence in reader.sentences.iter().filter(|sentence| sentence.is_about(Rule::DefinitionWord)) {
        let cues = reader.cues(Rule::CalculationCue, sentence.text);
        definitions.working_day = definitions.working_day.or(cues.parsed(Label::WorkingDay));
        definitions.term_to_reset = definitions.term_to_reset.or(cues.has(Label::ToReset).then_some(sentence.index));
        let sum = reader.is_private.then(|| reader.whole(Rule::DefinedSum, sentence.text)).flatten();
        let sum = sum.and_then(|sum| Some((sum.get(Label::Name)?.range.clone(), sum_of_parts(&sum)?)));
        if let Some((name, sum)) = sum.filter(|_| definitions.sums.len() < MOST_COINED) {
            definitions.sums.push((sentence.text[name].to_owned(), sum, sentence.index));
            continue;
        }
        let unread = reader.is_private.then(|| reader.whole(Rule::SumName, sentence.text)).flatten();
        if let Some(name) = unread.as_ref().and_then(|unread| unread.get(Label::Name)) {
            let term = Term::Coined(sentence.text[name.range.clone()].to_owned());
            definitions.terms.push(Defined { sentence: sentence.index, term, means: None });
            continue;
        }
        let Some(phrase) = reader.whole(Rule::Definition, sentence.text) else { continue };
        let is_used = |defined: &Defined| match &defined.term {
            Term::Known(_) => true,
            Term::Coined(word) => {
                definitions.coined().count() < MOST_COINED && is_used(reader, sections, sentence, word)
            }
        };
        let defined = defined(reader, sentence, &phrase).filter(is_used);
        definitions.terms.extend(defined);
    }
    if reader.is_private {
        super::categories::define(reader, &mut definitions.terms);
        definitions.cash_in_base = super::categories::cash_in_base(reader);
        for sentence in reader.sentences.iter().take(OPENING) {
            let alias = |cue: Phrase| {
                Some((cue.parsed(Label::Party)?, sentence.text[cue.get(Label::Name)?.range.clone()].to_owned()))
            };
            add_once(
                &mut definitions.aliases,
                reader.scan(Rule::PartyAlias, sentence.text).into_iter().filter_map(alias),
            );
        }
    }
    definitions
}

/// Most terms of a glossary, such as the names of laws, have nothing to do with holdings.
fn is_used(reader: &Reader, sections: &Sections, own: &Sentence, word: &str) -> bool {
    let uses = |other: &Sentence| {
        other.index != own.index
            && other.text.contains(word)
            && (other.has_percent()
                || other.is_about(Rule::StrayLimitCue)
                || other.is_about(Rule::ScopeWord)
                || !other.text.contains(','))
    };
    reader.within(sections.limits.clone()).iter().any(uses)
}

fn defined(reader: &Reader, sentence: &Sentence, phrase: &Phrase) -> Option<Defined> {
    let nouns = Nouns { text: sentence.text, readings: &reader.readings };
    let gloss = phrase.get(Label::Gloss)?;
    if let Some(coined) = gloss.get(Label::Coined) {
        let means = gloss.get(Label::Means).and_then(|means| nouns.selection(means).ok());
        let word = sentence.text[coined.range.clone()].to_owned();
        // A word in quotes would not be one word of the grammar.
        return (means.is_some() && !word.contains(['"', '\''])).then_some(Defined {
            sentence: sentence.index,
            term: Term::Coined(word),
            means,
        });
    }
    let (term, means) = match (gloss.has(Label::Means) || gloss.has(Label::Except)).then(|| definition(nouns, gloss)) {
        Some(Ok(understood)) => understood.map(|Definition { term, means }| (term, Some(means)))?,
        _ => (
            gloss.get(Label::Term).filter(|term| term.has(Label::Definable))?.get(Label::Is).and_then(selection_of)?,
            None,
        ),
    };
    Some(Defined { sentence: sentence.index, term: Term::Known(term), means })
}

impl Definitions {
    pub fn by_sentence(&self, sentence: &Sentence) -> Option<&Defined> {
        self.terms.binary_search_by_key(&sentence.index, |defined| defined.sentence).ok().map(|at| &self.terms[at])
    }

    /// Each coined word, with its holdings and its sentence.
    pub fn coined(&self) -> impl Iterator<Item = (&str, &Selection, usize)> {
        self.terms.iter().filter_map(|defined| match defined {
            Defined { term: Term::Coined(word), means: Some(means), sentence } => Some((&**word, means, *sentence)),
            _ => None,
        })
    }

    /// The understood definitions of terms that the grammar knows, each with its sentence.
    pub fn replacing(&self) -> impl Iterator<Item = (Definition, usize)> {
        self.terms.iter().filter_map(|defined| match defined.clone() {
            Defined { term: Term::Known(term), means: Some(means), sentence } => {
                Some((Definition { term, means }, sentence))
            }
            _ => None,
        })
    }

    /// The readings with the contract's own categories, so that no member is dropped as part of a default one.
    pub fn readings(&self, grammar: &Grammar, standard: &Readings) -> Readings {
        let mut groups = grammar.readings.clone();
        for (Definition { term, means }, _) in self.replacing() {
            groups.extend(category(&term).map(|group| (group, Selector(standard.expand(&means)))));
        }
        Readings::new(&groups).unwrap_or_else(|_| standard.clone())
    }

    /// The grammar with the coined terms among its words; `None` where there are none.
    pub fn laid_over(&self, grammar: &Grammar) -> Result<Option<Grammar>> {
        let terms =
            self.coined().map(|(word, means, _)| format!("asset_name = \"{word}\" {{is {means}}} {{exactly}}\n"));
        let parties = self.aliases.iter().map(|(party, word)| format!("{party} = {word}\n"));
        let sums = self.sums.iter().map(|(word, sum, _)| format!("own_sum = \"{word}\" {{measure {sum}}}\n"));
        let rules: String = terms.chain(parties).chain(sums).collect();
        (!rules.is_empty()).then(|| grammar.with_words(&rules)).transpose()
    }
}
