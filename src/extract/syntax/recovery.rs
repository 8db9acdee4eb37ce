//! Parsing past unknown words: the fewest words to leave out so that the grammar takes in the rest.

use std::ops::Range;

use super::Unknown;
use super::unknown::words;
use crate::extract::reader::Reader;
use crate::extract::sentence::cut_after;
use crate::grammar::{Label, Phrase, Rule};
use crate::quantity::chinese::figures;

/// A sentence with more places than this in doubt is not all but understood.
const MOST_GAPS: usize = 3;
/// A gap starts at most so many words before the place where the grammar stopped, and ends so many after it.
const WORDS_BEFORE: usize = 3;
const WORDS_AFTER: usize = 9;
/// The grammar must get so many bytes past a gap for it to be the end of the unknown words.
const LEAST_PROGRESS: usize = 12;

/// The reading of part of a sentence, less some gaps.
#[derive(Clone)]
pub(in crate::extract) struct Tree<'a> {
    pub phrase: Phrase<'a>,
    /// The words that the phrase's ranges count in.
    pub text: String,
    /// The parts of the sentence that make up `text`.
    kept: Vec<Range<usize>>,
    /// What was left out is a slip of typing, or a word that never changes a rule.
    lacks_nothing: bool,
}

/// Part of a sentence that has unknown words.
#[derive(Clone)]
pub(in crate::extract) struct Recovery<'a> {
    pub unknown: Unknown,
    /// What the rest says. Absent where it says nothing without them.
    pub tree: Option<Tree<'a>>,
}

impl<'a> Recovery<'a> {
    /// The tree, where the gaps leave nothing to ask a person.
    pub fn sure_tree(&self) -> Option<&Tree<'a>> {
        self.tree.as_ref().filter(|tree| tree.lacks_nothing)
    }
}

impl<'a> Tree<'a> {
    pub fn whole(phrase: Phrase<'a>, sentence: &str, part: Range<usize>) -> Self {
        Tree { phrase, text: sentence[part.clone()].to_owned(), kept: vec![part], lacks_nothing: true }
    }

    /// Where a range of its text stands in the sentence.
    pub fn in_sentence(&self, range: Range<usize>) -> Range<usize> {
        let start = place(&self.kept, range.start);
        start..range.end.checked_sub(1).map_or(start, |last| place(&self.kept, last) + 1).max(start)
    }
}

/// Where a byte of the kept text stands in the sentence.
fn place(kept: &[Range<usize>], mut at: usize) -> usize {
    for part in kept {
        if at < part.len() {
            return part.start + at;
        }
        at -= part.len();
    }
    kept.last().map_or(0, |last| last.end)
}

struct Search<'r, 'a> {
    reader: &'r Reader<'a>,
    rule: Rule,
    sentence: &'r str,
    part: Range<usize>,
    /// Where words start, and where the last ends.
    boundaries: Vec<usize>,
    figures: Vec<Range<usize>>,
}

/// Looks for the unknown words in part of a sentence that a rule cannot take whole.
pub(in crate::extract) fn recover<'a>(
    reader: &Reader<'a>,
    rule: Rule,
    sentence: &str,
    part: Range<usize>,
) -> Recovery<'a> {
    if !reader.may_recover() {
        return Recovery { unknown: Unknown::strange(reader, sentence, part), tree: None };
    }
    let ends = words(&sentence[part.clone()]).into_iter().map(|word| part.start + word.end);
    let boundaries = std::iter::once(part.start).chain(ends).collect();
    let figures = figures(sentence).into_iter().map(|(place, _)| place).collect();
    let search = Search { reader, rule, sentence, part: part.clone(), boundaries, figures };
    if let Some((gaps, tree)) = search.run() {
        return Recovery { unknown: Unknown::at(reader, sentence, gaps), tree: Some(tree) };
    }
    let mut unknown = Unknown::strange(reader, sentence, part);
    if unknown.words.is_empty() {
        let stop = search.stop(&[]);
        let after = search.boundaries.iter().filter(|at| **at > stop).take(2).last();
        unknown = Unknown::at(reader, sentence, after.map(|end| stop..*end));
    }
    Recovery { unknown, tree: None }
}

impl<'a> Search<'_, 'a> {
    fn run(&self) -> Option<(Vec<Range<usize>>, Tree<'a>)> {
        let mut gaps: Vec<Range<usize>> = Vec::new();
        for _ in 0..MOST_GAPS {
            let from = gaps.last().map_or(self.part.start, |last| last.end);
            let with = |gap: &Range<usize>| [&gaps[..], std::slice::from_ref(gap)].concat();
            let candidates = self.candidates(from, self.stop(&gaps).max(from));
            if let Some(found) = candidates.iter().map(with).find_map(|gaps| self.parse(&gaps).map(|tree| (gaps, tree)))
            {
                return Some(found);
            }
            let gets_on = |gap: &&Range<usize>| self.stop(&with(gap)) >= gap.end + LEAST_PROGRESS;
            gaps = with(candidates.iter().find(gets_on)?);
        }
        None
    }

    /// The gaps around a place that may be left out, the shortest first.
    fn candidates(&self, from: usize, stop: usize) -> Vec<Range<usize>> {
        let (before, after) = self.boundaries.split_at(self.boundaries.partition_point(|at| *at <= stop));
        let phrases = cut_after(&self.sentence[self.part.clone()], |_, mark| matches!(mark, ',' | ';' | '。'));
        let mut phrases = phrases.into_iter().map(|one| self.part.start + one.start..self.part.start + one.end);
        let phrase = phrases.find(|phrase| phrase.contains(&stop)).unwrap_or(stop..stop);
        let last_mark = self.sentence[phrase.clone()].trim_end_matches([',', ';', '。']).len() + phrase.start;
        let bracket = self.sentence[phrase.start..stop].rfind('(').map(|at| phrase.start + at);
        let closing = self.sentence[stop..phrase.end].find(')').map(|at| stop + at + 1);
        let starts = before.iter().rev().take(WORDS_BEFORE).copied().chain([stop, phrase.start]).chain(bracket);
        let ends = after.iter().take(WORDS_AFTER).copied().chain([last_mark, phrase.end]).chain(closing);
        // The grammar may also have gone on past an unknown word, into a reading that leads nowhere.
        let ends = ends.chain(before.iter().rev().take(WORDS_BEFORE).copied());
        let mut gaps: Vec<Range<usize>> = starts.flat_map(|start| ends.clone().map(move |end| start..end)).collect();
        gaps.retain(|gap| from <= gap.start && gap.start < gap.end && gap.end <= phrase.end.max(stop));
        // Of two as long, the one of whole words.
        let splits_a_word = |gap: &Range<usize>| self.boundaries.binary_search(&gap.start).is_err();
        gaps.sort_by_key(|gap| (gap.len(), splits_a_word(gap), std::cmp::Reverse(gap.start)));
        gaps.dedup();
        gaps.retain(|gap| !self.is_essential(gap));
        gaps
    }

    /// An unknown word just before "exceed" may be what negates it.
    fn is_essential(&self, gap: &Range<usize>) -> bool {
        let following = self.reader.prefix(Rule::EssentialWord, &self.sentence[gap.end..self.part.end], |end| end > 0);
        following.is_some_and(|word| word.has(Label::Compares))
            || self.reader.occurs(Rule::EssentialWord, &self.sentence[gap.clone()])
    }

    fn without(&self, gaps: &[Range<usize>]) -> (String, Vec<Range<usize>>) {
        let starts = std::iter::once(self.part.start).chain(gaps.iter().map(|gap| gap.end));
        let ends = gaps.iter().map(|gap| gap.start).chain([self.part.end]);
        let kept: Vec<Range<usize>> = starts.zip(ends).map(|(start, end)| start..end).collect();
        (kept.iter().map(|part| &self.sentence[part.clone()]).collect(), kept)
    }

    /// Where in the sentence the grammar stops.
    fn stop(&self, gaps: &[Range<usize>]) -> usize {
        let (text, kept) = self.without(gaps);
        place(&kept, self.reader.reach(self.rule, &text))
    }

    fn parse(&self, gaps: &[Range<usize>]) -> Option<Tree<'a>> {
        let (text, kept) = self.without(gaps);
        // Any words at all can be read as the name of a theme, which would only hide them again.
        let is_known = |phrase: &Phrase| phrase.find(Label::Theme).is_none_or(|theme| theme.has(Label::Marked));
        let phrase =
            self.reader.whole(self.rule, &text).filter(|phrase| is_known(phrase) && !phrase.children.is_empty())?;
        // "At most the net assets' ‹some share›" does not mean all of them.
        let hides_the_bound = phrase.find(Label::Whole).is_some();
        let lacks_nothing = gaps.iter().all(|gap| self.is_idle(gap));
        (lacks_nothing || !hides_the_bound).then_some(Tree { phrase, text, kept, lacks_nothing })
    }

    /// A word that is typed twice, or one such as 均.
    fn is_idle(&self, gap: &Range<usize>) -> bool {
        let words = &self.sentence[gap.clone()];
        let is_doubled = self.sentence[..gap.start].ends_with(words) || self.sentence[gap.end..].starts_with(words);
        let is_in_figure = words.contains(|mark: char| mark.is_ascii_alphanumeric())
            || self.figures.iter().any(|figure| figure.start < gap.end && gap.start < figure.end);
        !is_in_figure && (is_doubled || self.reader.whole(Rule::IdleWords, words).is_some())
    }
}
