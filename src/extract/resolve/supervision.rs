//! Which limits of a private contract the custodian does not watch, where a sentence names them by number or kind.

use super::Draft;
use super::targets::Finder;
use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{Mentions, Target, Trait, Word, has};
use crate::extract::notes::{MOST_CUES, Notes};
use crate::extract::reader::{Reader, cite};
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Rule};
use crate::outline::ItemPath;

pub(super) fn mark(notes: &mut Notes, drafts: &mut [Draft]) {
    let reader = notes.reader;
    let stating = reader.sentences.iter().filter(|one| !one.has_percent() && reader.occurs(Rule::Watching, one.text));
    for paragraph in Vec::from_iter(stating).chunk_by(|one, next| one.paragraph == next.paragraph) {
        let (mut watched, mut idle) = (Watched::default(), Vec::new());
        for sentence in paragraph {
            let words = Word::all(reader, Rule::SupervisionCue, sentence.text);
            let Some(unwatched) = unwatched(reader, sentence, &words, drafts, &mut watched) else {
                notes.leave_manual(sentence, unclear());
                idle.clear();
                continue;
            };
            // "It watches only item 1" is answered by "the others are the manager's" after it.
            idle.retain(|_| unwatched.is_empty());
            idle.extend((unwatched.is_empty() && sets_some_apart(reader, &words)).then_some(sentence));
            for index in unwatched {
                drafts[index].limit.unsupervised = true;
                cite(&mut drafts[index].limit.sources, reader.source(sentence));
            }
        }
        idle.into_iter().for_each(|sentence| notes.leave_manual(sentence, unclear()));
    }
}

fn unclear() -> Diagnostic {
    Diagnostic::new(
        "the custodian watches only some limits, and a person must mark the others",
        "托管人仅监督部分限制，其余各项须人工标记",
    )
}

/// It names items, and says that the custodian does not treat all alike.
fn sets_some_apart(reader: &Reader, words: &[Word]) -> bool {
    let marks = [Label::Only, Label::NotThese, Label::Excepting, Label::Negated];
    let names_items = Mentions::of(reader.outline, words).targets.iter().any(|one| !one.items.is_empty());
    (names_items && words.iter().any(|word| word.has_any(&marks)))
        || (has(words, Label::Items) && has(words, Label::Unsupervised))
}

/// The limits that a paragraph has so far said the custodian does watch.
#[derive(Default)]
struct Watched {
    places: Vec<usize>,
    /// It named some that were not found, so "the rest" is not known either.
    is_incomplete: bool,
}

impl Watched {
    /// The others of the items that `rest` names, or else of the lists of those that are watched.
    fn others(&self, finder: Finder, rest: &Target) -> Option<Vec<usize>> {
        // "The other part" may be of one limit.
        let is_of_limits = rest.is_rest_of_list || rest.heading.is_some() || rest.only_ratios;
        if self.places.is_empty() || self.is_incomplete || !is_of_limits {
            return None;
        }
        let is_beside =
            |at: &usize| self.places.iter().any(|one| finder.list_of(*one).contains(&finder.drafts[*at].paragraph));
        let mut others = match rest.items.is_empty() {
            true => (0..finder.drafts.len()).filter(is_beside).collect(),
            false => places(finder, std::slice::from_ref(rest))?,
        };
        others.retain(|at| !self.places.contains(at));
        Some(others)
    }
}

fn places(finder: Finder, targets: &[Target]) -> Option<Vec<usize>> {
    Some(finder.all(targets).ok()?.into_iter().map(|(at, _)| at).collect())
}

/// `None` where it leaves some to the manager, and it is not clear which.
fn unwatched(
    reader: &Reader,
    sentence: &Sentence,
    words: &[Word],
    drafts: &[Draft],
    watched: &mut Watched,
) -> Option<Vec<usize>> {
    let finder = Finder { reader, sentence, drafts, is_local: false };
    let (mut unwatched, mut named) = (Vec::new(), Vec::new());
    let (mut is_on_watching, mut points_elsewhere, mut is_denied) = (false, false, false);
    for phrase in words.split(|word| word.has(Label::Comma)).take(MOST_CUES) {
        let is_left = has(phrase, Label::Unsupervised) || (has(phrase, Label::NotThese) && is_on_watching);
        // An exception to a denial is watched.
        if has(phrase, Label::NotThese) && has(phrase, Label::Items) && is_denied {
            return None;
        }
        is_denied = has(phrase, Label::Unsupervised) || has(phrase, Label::Negated);
        points_elsewhere |= has(phrase, Label::Unspecified);
        if points_elsewhere && (is_left || (has(phrase, Label::Only) && has(phrase, Label::Reviews))) {
            return None;
        }
        named.extend(whole_limits(reader, phrase));
        if is_left {
            for target in in_their_articles(std::mem::take(&mut named)) {
                unwatched.extend(if target.is_rest {
                    watched.others(finder, &target)
                } else {
                    places(finder, &[target])
                }?);
            }
        } else if has(phrase, Label::Reviews) && !has(phrase, Label::Negated) {
            is_on_watching = true;
            let found = places(finder, &Vec::from_iter(named.drain(..).filter(|one| !one.items.is_empty())));
            let is_in_part = has(phrase, Label::Within) && !Mentions::of(reader.outline, phrase).unknown.is_empty();
            watched.is_incomplete |= found.is_none() || is_in_part || std::mem::take(&mut points_elsewhere);
            watched.places.extend(found.unwrap_or_default());
        }
    }
    Some(unwatched)
}

/// The limits that a phrase names, and "the rest". Of "the related parties in item 3", the limit is still watched.
fn whole_limits(reader: &Reader, phrase: &[Word]) -> Vec<Target> {
    let subject = &phrase[..phrase.iter().position(|word| word.has(Label::Unsupervised)).unwrap_or(phrase.len())];
    let whole = |words: &[Word]| {
        let Mentions { mut targets, unknown } = Mentions::of(reader.outline, words);
        for target in targets.iter_mut().filter(|_| !unknown.is_empty()) {
            target.traits.retain(|one| *one == Trait::WiderHolder);
            target.items.paths.pop_if(|_| has(words, Label::Within) && target.traits.is_empty());
        }
        targets
    };
    // A sentence that names only an asset may be on anything about it.
    let is_of_limits = |one: &Trait| matches!(one, Trait::WiderHolder | Trait::Measures(_) | Trait::Function(_));
    let targets = subject.split(|word| word.has(Label::Beside)).flat_map(whole);
    targets.filter(|one| !one.items.is_empty() || one.is_rest || one.traits.iter().any(is_of_limits)).collect()
}

/// In "the ratio in article 6 (1), and (2)", the second item is of article 6 too.
fn in_their_articles(mut targets: Vec<Target>) -> Vec<Target> {
    let mut last = ItemPath::new();
    for path in targets.iter_mut().flat_map(|target| &mut target.items.paths) {
        let depth = last.iter().rposition(|step| step.style == path[0].style).unwrap_or(0);
        path.splice(0..0, last[..depth].iter().copied());
        last.clone_from(path);
    }
    targets
}
