//! Where a private contract's build-up period is for some limits alone, the others bind from the first day.

use super::Draft;
use super::targets::Finder;
use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{Heading, Mentions, Target, Word, has};
use crate::extract::notes::Notes;
use crate::extract::reader::{Reader, cite};
use crate::grammar::{Label, Rule};

pub(super) fn mark(notes: &mut Notes, drafts: &mut [Draft]) {
    let reader = notes.reader;
    let stating =
        reader.sentences.iter().filter(|one| !one.has_percent() && reader.occurs(Rule::BuildUpName, one.text));
    let (mut waiting, mut sources) = (Vec::new(), Vec::new());
    let has_length =
        reader.sentences.iter().any(|one| one.is_about(Rule::BuildUpWord) && reader.occurs(Rule::BuildUp, one.text));
    for sentence in stating {
        if !has_length && reader.occurs(Rule::BuildUpLength, sentence.text) {
            let why = Diagnostic::new("the length of the build-up period was not understood", "建仓期的期限未能理解");
            notes.leave_unparsed(sentence, why);
        }
        let words = Word::all(reader, Rule::BuildUpCue, sentence.text);
        let named = relieved(reader, &words);
        let finder = Finder { reader, sentence, drafts, is_local: false };
        match finder.all(&named) {
            _ if named.is_empty() && !names_exceptions(&words) => {}
            Ok(found) if !found.is_empty() && !has(&words, Label::Annex) => {
                let (is_of_floors, limit) = (has(&words, Label::Minimum), |index: usize| &drafts[index].limit);
                let found =
                    found.into_iter().map(|(index, _)| index).filter(|at| !is_of_floors || limit(*at).min.is_some());
                let found: Vec<usize> = found.collect();
                if is_of_floors && found.iter().any(|at| limit(*at).max.is_some()) {
                    let why = Diagnostic::new(
                        "only the floor of a range waits for the build-up period, and a person must watch its cap",
                        "建仓期内仅豁免区间下限，上限须人工监督",
                    );
                    notes.leave_manual(sentence, why);
                }
                waiting.extend(found);
                sources.push(reader.source(sentence));
            }
            _ => {
                let why = Diagnostic::new(
                    "the build-up period is for only some limits, and it is not clear which",
                    "建仓期仅适用于部分限制，须人工确认其范围",
                );
                notes.leave_manual(sentence, why);
            }
        }
    }
    let is_waiting = |draft: &Draft| waiting.iter().any(|index| super::restates(&drafts[*index], draft));
    let binds = |draft: &Draft| draft.limit.base.is_some() && !waiting.is_empty() && !is_waiting(draft);
    let binding: Vec<bool> = drafts.iter().map(binds).collect();
    for (draft, binds) in drafts.iter_mut().zip(binding) {
        draft.limit.binds_in_build_up = binds;
        sources.iter().filter(|_| binds).for_each(|source| cite(&mut draft.limit.sources, source.clone()));
    }
}

/// It names items before any breach, or says that some limits do not wait.
fn names_exceptions(words: &[Word]) -> bool {
    let mut own = words.iter().take_while(|word| !word.has(Label::Because));
    own.any(|word| {
        word.has_any(&[Label::Annex, Label::Items]) || (word.has(Label::Resuming) && !has(words, Label::OfScope))
    })
}

/// The limits that need not be met until the period ends, where the sentence singles any out.
fn relieved(reader: &Reader, words: &[Word]) -> Vec<Target> {
    // "Once it has ended, a passive breach of item 1 is cured in 10 days".
    let words = &words[..words.iter().position(|word| word.has(Label::Because)).unwrap_or(words.len())];
    let phrases = words.split(|word| word.has(Label::Comma));
    let phrases = phrases.filter(|phrase| has(phrase, Label::Waiver) && !has(phrase, Label::Resuming));
    let named: Vec<Target> = phrases.flat_map(|phrase| Mentions::of(reader.outline, phrase).targets).collect();
    let is_singled_out = |one: &Target| !one.items.is_empty() || one.heading == Some(Heading::Allocation);
    // "The allocation and the restrictions" are all the limits.
    let is_of_all = named.iter().any(|one| !is_singled_out(one) && (one.heading.is_some() || one.only_ratios));
    named.into_iter().filter(|one| !is_of_all && is_singled_out(one)).collect()
}
