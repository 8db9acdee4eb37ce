//! The members of a private contract's own categories, such as 固定收益类, from the lists in its scope and glossary.

use std::ops::Range;

use super::definitions::{Defined, Term};
use super::meaning::{Nouns, Selection, any, selection_of, tidy, without};
use super::notes::MOST_CUES;
use super::reader::Reader;
use super::scope;
use super::sentence::{Sentence, cut_after};
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::measure::Logic;

/// Adds a definition for each list. Where a category has several lists, it has the members of them all.
pub(super) fn define(reader: &Reader, terms: &mut Vec<Defined>) {
    let mut found: Vec<Defined> = Vec::new();
    for sentence in reader.sentences.iter().filter(|sentence| !sentence.has_percent()) {
        let cues = reader.scan(Rule::CategoryCue, sentence.text);
        for (index, cue) in cues.iter().enumerate().take(MOST_CUES) {
            if let Some(word) = cue.get(Label::Coined).map(|word| sentence.text[word.range.clone()].to_owned()) {
                let (members, has_unknown) = members(reader, sentence, cue.range.end..sentence.text.len());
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
            let Some(means) = any(members.into_iter().filter(|member| *member != term)) else { continue };
            let defined = |means| Defined { sentence: sentence.index, term: Term::Known(term.clone()), means };
            // The second entry puts a doubt on every limit that uses the category.
            found.extend([Some(defined(Some(means))), has_unknown.then(|| defined(None))].into_iter().flatten());
        }
    }
    let all_members = |term: &Selection| {
        let lists = found.iter().filter(|other| matches!(&other.term, Term::Known(same) if same == term));
        lists.filter_map(|list| list.means.clone()).reduce(Logic::or).map(|all| tidy(&reader.readings, all))
    };
    terms.retain(|known| found.iter().all(|list| list.sentence != known.sentence));
    terms.extend(found.iter().map(|list| match (&list.term, &list.means) {
        (Term::Known(term), Some(_)) => Defined { means: all_members(term), ..list.clone() },
        _ => list.clone(),
    }));
    terms.sort_by_key(|defined| defined.sentence);
}

/// The assets that some words list, and whether any of the words were not understood.
///
/// Most such words only describe an asset. From the first that narrows one, such as a term, all must be known.
fn members(reader: &Reader, sentence: &Sentence, range: Range<usize>) -> (Vec<Selection>, bool) {
    let text = &sentence.text[range.clone()];
    let Some(narrowing) = reader.scan(Rule::Narrowing, text).first().map(|cue| cue.range.start) else {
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
        return (scope::listed(reader, sentence, range).0, true);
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
