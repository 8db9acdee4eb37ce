//! The members of a private contract's own categories, such as 固定收益类, from the lists in its scope and glossary.

use std::ops::Range;

use super::definitions::{Defined, Term};
use super::meaning::{Nouns, Selection, any, names_a_class, selection_of, tidy, without};
use super::notes::MOST_CUES;
use super::reader::Reader;
use super::scope;
use super::sentence::{Sentence, cut_after};
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::measure::Logic;

/// Adds a definition for each list. Where a category has several lists, it has the members of them all.
pub(super) fn define(reader: &Reader, terms: &mut Vec<Defined>) {
    let (mut found, mut unlisted) = (Vec::<Defined>::new(), Vec::<Defined>::new());
    for sentence in reader.sentences.iter().filter(|sentence| !sentence.has_percent()) {
        found.extend(under_heading(reader, sentence));
        let cues = reader.scan(Rule::CategoryCue, sentence.text);
        for (index, cue) in cues.iter().enumerate().take(MOST_CUES) {
            if let Some(word) = cue.get(Label::Coined).map(|word| sentence.text[word.range.clone()].to_owned()) {
                let (members, has_unknown) = with_coined(reader, sentence, cue.range.end, &found);
                let has_unknown = has_unknown || cue.has(Label::Hedge);
                let is_new = found.iter().all(|known| !matches!(&known.term, Term::Coined(same) if *same == word));
                let outside = cue.get(Label::Outside).and_then(|outside| outside.get(Label::Is)).and_then(selection_of);
                let less = |all| outside.into_iter().fold(all, |all, outside| without(&reader.readings, all, outside));
                let means = any(members)
                    .filter(|_| !has_unknown)
                    .map(|all| tidy(&reader.readings, less(tidy(&reader.readings, all))));
                let is_told = is_new && (means.is_some() || has_unknown);
                found.extend(is_told.then_some(Defined { sentence: sentence.index, term: Term::Coined(word), means }));
                break;
            }
            let Some(term) = cue.get(Label::Is).and_then(selection_of) else { continue };
            let (members, has_unknown) = members(reader, sentence, extent(sentence, &cues, index));
            let defined = |means| Defined { sentence: sentence.index, term: Term::Known(term.clone()), means };
            let Some(means) = any(members.into_iter().filter(|member| *member != term)) else {
                unlisted.extend((has_unknown || !cue.has(Label::After)).then(|| defined(None)));
                continue;
            };
            // The second entry puts a doubt on every limit that uses the category.
            found.extend([Some(defined(Some(means))), has_unknown.then(|| defined(None))].into_iter().flatten());
        }
    }
    let all_members = |term: &Selection| {
        let lists = found.iter().filter(|other| matches!(&other.term, Term::Known(same) if same == term));
        lists.filter_map(|list| list.means.clone()).reduce(Logic::or).map(|all| tidy(&reader.readings, all))
    };
    // Its members stand in another clause, or in words that name no asset. The default may then be wrong.
    unlisted.retain(|one| matches!(&one.term, Term::Known(term) if all_members(term).is_none()));
    terms.retain(|known| found.iter().chain(&unlisted).all(|list| list.sentence != known.sentence));
    terms.extend(unlisted);
    terms.extend(found.iter().map(|list| match (&list.term, &list.means) {
        // A list of just the default members leaves the short name in the pack.
        (Term::Known(term), Some(_)) => {
            let is_default = |means: &Selection| reader.readings.reach(means) == reader.readings.reach(term);
            Defined {
                means: all_members(term).map(|all| if is_default(&all) { term.clone() } else { all }),
                ..list.clone()
            }
        }
        _ => list.clone(),
    }));
    let is_unread = |one: &&Sentence| terms.iter().all(|known| known.sentence != one.index);
    let questioned =
        Vec::from_iter(reader.sentences.iter().filter(is_unread).filter_map(|one| in_question(reader, one)));
    terms.extend(questioned);
    terms.sort_by_key(|defined| defined.sentence);
}

/// A list of assets, and nothing else, under the name of a category.
fn under_heading(reader: &Reader, sentence: &Sentence) -> Option<Defined> {
    let name = reader.whole(Rule::Category, reader.earlier_in_item(sentence).next()?.text)?;
    let nouns = Nouns { text: sentence.text, readings: &reader.readings };
    let means = nouns.selection(&reader.whole(Rule::Members, sentence.text)?).ok();
    Some(Defined { sentence: sentence.index, term: Term::Known(selection_of(name.get(Label::Is)?)?), means })
}

/// The term of a sentence that says what it covers, in words that gave no definition.
fn in_question(reader: &Reader, sentence: &Sentence) -> Option<Defined> {
    let phrase = (!reader.is_on_risks(sentence)).then(|| reader.whole(Rule::TermInQuestion, sentence.text))??;
    let term = match phrase.get(Label::Name) {
        Some(name) => Term::Coined(sentence.text[name.range.clone()].to_owned()),
        None => Term::Known(selection_of(phrase.get(Label::Is)?).filter(names_a_class)?),
    };
    Some(Defined { sentence: sentence.index, term, means: None })
}

/// The members of a list from `start` on, where a term that was defined before it has that meaning.
fn with_coined(reader: &Reader, sentence: &Sentence, start: usize, found: &[Defined]) -> (Vec<Selection>, bool) {
    let end = sentence.text.len();
    let used = found.iter().find_map(|known| {
        let Term::Coined(word) = &known.term else { return None };
        sentence.text[start..].find(word.as_str()).map(|at| (start + at..start + at + word.len(), &known.means))
    });
    let Some((place, means)) = used else { return members(reader, sentence, start..end) };
    let [(before, one), (after, other)] =
        [start..place.start, place.end..end].map(|part| members(reader, sentence, part));
    ([before, Vec::from_iter(means.clone()), after].concat(), one || other || means.is_none())
}

/// The assets that some words list, and whether any of the words were not understood.
///
/// Most such words only describe an asset. From the first that narrows one, such as a term, all must be known.
fn members(reader: &Reader, sentence: &Sentence, range: Range<usize>) -> (Vec<Selection>, bool) {
    let text = &sentence.text[range.clone()];
    let cues = reader.scan(Rule::Narrowing, text);
    let Some(narrowing) = cues.first().map(|cue| cue.range.start) else {
        return listed(reader, sentence, range);
    };
    let starts = cut_after(text, |_, mark| matches!(mark, ',' | '、')).into_iter().map(|part| part.start);
    let start = starts.take_while(|start| *start <= narrowing).last().unwrap_or(0);
    let nouns = Nouns { text: &text[start..], readings: &reader.readings };
    let left_out =
        reader.whole(Rule::LeftOut, nouns.text).and_then(|one| nouns.selection(one.get(Label::Except)?).ok());
    let (before, has_unknown) = listed(reader, sentence, range.start..range.start + start);
    if let Some((all, left_out)) = any(before.clone()).zip(left_out) {
        return (vec![without(&reader.readings, tidy(&reader.readings, all), left_out)], has_unknown);
    }
    let Some(narrowed) = reader.whole(Rule::Members, nouns.text).and_then(|list| nouns.selection(&list).ok()) else {
        // In "all of these but derivatives", what is named is no member.
        let is_named = cues.iter().all(|cue| !cue.has(Label::RefersBack));
        return (if is_named { scope::listed(reader, sentence, range).0 } else { Vec::new() }, true);
    };
    (before.into_iter().chain([narrowed]).collect(), has_unknown)
}

/// A member that ends as a kind of asset does, and names none that is known, would be lost from the category.
fn listed(reader: &Reader, sentence: &Sentence, range: Range<usize>) -> (Vec<Selection>, bool) {
    let text = &sentence.text[range.clone()];
    let is_unknown = |part: Range<usize>| {
        reader.whole(Rule::SomeAsset, &text[part.clone()]).is_some()
            && scope::listed(reader, sentence, range.start + part.start..range.start + part.end).0.is_empty()
    };
    let has_unknown = cut_after(text, |_, mark| matches!(mark, ',' | '、')).into_iter().any(is_unknown);
    let (members, has_instrument) = scope::listed(reader, sentence, range);
    (members, has_unknown || has_instrument)
}

/// The words that list a category's members: before 等…, in its bracket, or else up to the next category.
fn extent(sentence: &Sentence, cues: &[Phrase], index: usize) -> Range<usize> {
    let (text, own) = (sentence.text, &cues[index].range);
    if cues[index].has(Label::After) {
        return index.checked_sub(1).map_or(0, |previous| cues[previous].range.end)..own.start;
    }
    let end = cues.get(index + 1).map_or(text.len(), |next| next.range.start);
    let mut depth = 1;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    own.end..text[own.end..end].bytes().position(closes).map_or(end, |at| own.end + at)
}

/// The holdings that the contract takes from its total assets to get 非现金资产, and the sentence that says so.
pub(super) fn cash_in_base(reader: &Reader) -> Option<(Selection, usize)> {
    let defining = reader.sentences.iter().filter(|one| one.is_about(Rule::DefinitionWord) && !one.has_percent());
    defining.into_iter().find_map(|sentence| {
        let cue = reader.scan(Rule::CategoryCue, sentence.text).into_iter().find(|cue| cue.has(Label::Cut))?;
        let (members, _) = scope::listed(reader, sentence, cue.range.end..sentence.text.len());
        Some((tidy(&reader.readings, any(members)?), sentence.index))
    })
}
