//! Which limits of a private contract the custodian does not watch, where a sentence names them by their numbers.

use super::Draft;
use super::targets::Finder;
use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{Mentions, Target, Word, has};
use crate::extract::notes::{MOST_CUES, Notes};
use crate::extract::reader::{Reader, cite};
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Rule};

pub(super) fn mark(notes: &mut Notes, drafts: &mut [Draft]) {
    let reader = notes.reader;
    for sentence in reader.sentences.iter().filter(|one| !one.has_percent() && reader.occurs(Rule::Watching, one.text))
    {
        let words = Word::all(reader, Rule::SupervisionCue, sentence.text);
        let Some(unwatched) = unwatched(reader, sentence, &words, drafts) else {
            let why = Diagnostic::new(
                "the custodian watches only some limits, and a person must mark the others",
                "托管人仅监督部分限制，其余各项须人工标记",
            );
            notes.leave_manual(sentence, why);
            continue;
        };
        for index in unwatched {
            drafts[index].limit.unsupervised = true;
            cite(&mut drafts[index].limit.sources, reader.source(sentence));
        }
    }
}

/// `None` where it leaves some to the manager, and it is not clear which.
fn unwatched(reader: &Reader, sentence: &Sentence, words: &[Word], drafts: &[Draft]) -> Option<Vec<usize>> {
    let finder = Finder { reader, sentence, drafts, is_local: false };
    let places = |targets: &[Target]| Some(Vec::from_iter(finder.all(targets).ok()?.into_iter().map(|(at, _)| at)));
    let (mut watched, mut unwatched, mut named) = (Vec::new(), Vec::new(), Vec::new());
    for phrase in words.split(|word| word.has(Label::Comma)).take(MOST_CUES) {
        let is_left = has(phrase, Label::Unsupervised) || (has(phrase, Label::NotThese) && !watched.is_empty());
        if is_left && has(phrase, Label::Unspecified) {
            return None;
        }
        named.extend(whole_items(reader, phrase));
        if is_left {
            let (rest, items): (Vec<Target>, Vec<Target>) = named.drain(..).partition(|one| one.items.is_empty());
            unwatched.extend(places(&items)?);
            if !rest.is_empty() {
                let is_beside =
                    |at: &usize| watched.iter().any(|one| finder.list_of(*one).contains(&drafts[*at].paragraph));
                let beside = (0..drafts.len()).filter(|at| !watched.contains(at)).filter(is_beside);
                unwatched.extend(Some(beside).filter(|_| !watched.is_empty())?);
            }
        } else if has(phrase, Label::Reviews) {
            watched.extend(
                places(&Vec::from_iter(named.drain(..).filter(|one| !one.items.is_empty()))).unwrap_or_default(),
            );
        }
    }
    Some(unwatched)
}

/// The items that a phrase names, and "the rest". Of "the related parties in item 3", the limit is still watched.
fn whole_items(reader: &Reader, phrase: &[Word]) -> Vec<Target> {
    let subject = &phrase[..phrase.iter().position(|word| word.has(Label::Unsupervised)).unwrap_or(phrase.len())];
    let each = subject.split(|word| word.has(Label::Beside)).map(|words| Mentions::of(reader.outline, words));
    let targets = each.filter(|one| one.unknown.is_empty()).flat_map(|one| one.targets);
    targets.filter(|target| !target.items.is_empty() || target.is_rest).collect()
}
