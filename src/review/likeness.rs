//! Precedents whose words are nearly those of an item. They are only ever shown, and settle nothing.

use std::collections::HashMap;

use serde::Serialize;
use similar::{ChangeTag, TextDiff};

use super::subject::wording;
use super::{Decision, Subject};

/// The least share, in percent, of their pairs of characters that two quotes must have in common.
const LEAST_LIKENESS: usize = 75;

/// Comparing costs the square of the length.
const LONGEST_COMPARED: usize = 1000;

/// A precedent, and how an item's words differ from its own.
#[derive(Debug, Serialize)]
pub(crate) struct NearPrecedent<'a> {
    pub precedent: &'a Decision,
    /// Runs of words: `same`, `removed` from the precedent's, or `added` in the item's.
    pub words: Vec<(&'static str, String)>,
}

/// For each subject, the precedent that is most like it, if any is.
pub(crate) fn near_precedents<'a>(subjects: &[&Subject], precedents: &'a [Decision]) -> Vec<Option<NearPrecedent<'a>>> {
    let quotes: Vec<String> = subjects.iter().map(|subject| wording(&subject.quote)).collect();
    let own: Vec<Vec<[char; 2]>> = quotes.iter().map(|quote| pairs(quote)).collect();
    let mut holders: HashMap<[char; 2], Vec<usize>> = HashMap::new();
    for (place, pairs) in own.iter().enumerate() {
        pairs.iter().for_each(|pair| holders.entry(*pair).or_default().push(place));
    }
    let mut best: Vec<Option<(usize, &Decision)>> = vec![None; subjects.len()];
    for precedent in precedents {
        let theirs = pairs(&wording(&precedent.subject.quote));
        let mut shared = vec![0; subjects.len()];
        theirs.iter().filter_map(|pair| holders.get(pair)).flatten().for_each(|place| shared[*place] += 1);
        for (place, shared) in shared.into_iter().enumerate().filter(|(_, shared)| *shared > 0) {
            let likeness = 200 * shared / (own[place].len() + theirs.len());
            // One sentence may state several rules, and the precedent on the same one is the one to show.
            let score = 2 * likeness + usize::from(precedent.subject.id == subjects[place].id);
            if likeness >= LEAST_LIKENESS && best[place].is_none_or(|(so_far, _)| score > so_far) {
                best[place] = Some((score, precedent));
            }
        }
    }
    let near = |(best, quote): (Option<(usize, &'a Decision)>, &String)| {
        best.map(|(_, precedent)| NearPrecedent { precedent, words: runs(&wording(&precedent.subject.quote), quote) })
    };
    best.into_iter().zip(&quotes).map(near).collect()
}

fn pairs(words: &str) -> Vec<[char; 2]> {
    let mut pairs: Vec<[char; 2]> = words.chars().zip(words.chars().skip(1)).map(Into::into).collect();
    if pairs.len() > LONGEST_COMPARED {
        return Vec::new();
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

/// A figure is one word, so that 10% against 15% shows whole and not as a 0 against a 5.
fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let figure = rest.find(|c: char| !c.is_ascii_alphanumeric() && !".%+".contains(c)).unwrap_or(rest.len());
        let (word, after) = rest.split_at(figure.max(first.len_utf8()));
        words.push(word);
        rest = after;
    }
    words
}

fn runs(old: &str, new: &str) -> Vec<(&'static str, String)> {
    let (old, new) = (words(old), words(new));
    let mut runs: Vec<(&str, String)> = Vec::new();
    for change in TextDiff::from_slices(&old, &new).iter_all_changes() {
        let tag = match change.tag() {
            ChangeTag::Equal => "same",
            ChangeTag::Delete => "removed",
            ChangeTag::Insert => "added",
        };
        match runs.last_mut().filter(|(last, _)| *last == tag) {
            Some((_, run)) => run.push_str(change.value()),
            None => runs.push((tag, change.value().to_owned())),
        }
    }
    runs
}
