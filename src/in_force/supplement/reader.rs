//! A supplement as it is being read, and the ways to move about in its text.

use std::ops::Range;

use super::table::Columns;
use super::{Amendment, Head};
use crate::grammar::Rule;
use crate::in_force::flat::{Flat, HIDDEN};
use crate::in_force::words::Words;

const PUNCTUATION: [char; 6] = ['。', ';', ',', ':', '、', '\n'];

#[derive(Default)]
pub(super) struct Statements {
    pub amendments: Vec<Amendment>,
    /// The headings and the formalities.
    pub others: Vec<Range<usize>>,
}

pub(super) struct Reader<'a, 'g> {
    pub flat: &'a Flat<'a>,
    pub masked: String,
    pub words: &'a Words<'g>,
    /// Where the title ends.
    pub title: usize,
    pub found: Statements,
    /// The sentences that lead in to others, each with the node that it stands over.
    pub headings: Vec<(usize, Range<usize>)>,
    pub columns: Option<Columns>,
}

impl<'a, 'g> Reader<'a, 'g> {
    pub fn new(flat: &'a Flat<'a>, title: usize, words: &'a Words<'g>) -> Self {
        let (found, headings, columns) = Default::default();
        Reader { flat, masked: flat.masked(), words, title, found, headings, columns }
    }

    pub fn skip(&self, at: usize, marks: &[char]) -> usize {
        self.masked.len() - self.masked[at..].trim_start_matches(marks).len()
    }

    /// Up to the first of some marks, or the end of the paragraph.
    pub fn until(&self, at: usize, marks: &[char]) -> usize {
        let is_digit = |c: char| c.is_ascii_digit();
        // The colon of 15:00 and the comma of 1,000 end nothing.
        let is_in_figure = |at: usize| {
            let after = self.masked[at..].strip_prefix([':', ',']);
            self.masked[..at].ends_with(is_digit) && after.is_some_and(|after| after.starts_with(is_digit))
        };
        let mut places =
            self.masked[at..].match_indices(|c| c == '\n' || marks.contains(&c)).map(|(length, _)| at + length);
        places.find(|place| !is_in_figure(*place)).unwrap_or(self.masked.len())
    }

    /// Without its stop.
    pub fn sentence_from(&self, at: usize) -> Option<Range<usize>> {
        let start = self.skip(self.masked.ceil_char_boundary(at), &PUNCTUATION);
        (start < self.masked.len()).then(|| start..self.until(start, &['。', ';']))
    }

    pub fn has_stop(&self, sentence: &Range<usize>) -> bool {
        self.masked[sentence.end..].starts_with(['。', ';'])
    }

    pub fn find(&self, rule: Rule, range: Range<usize>) -> Option<Range<usize>> {
        let found = self.words.first(rule, &self.masked[range.clone()])?;
        Some(range.start + found.start..range.start + found.end)
    }

    pub fn head(&self, range: Range<usize>) -> Head {
        Head::read(&self.flat.text[range.clone()], &self.masked[range], self.words)
    }

    /// What stands within the quotation that opens here.
    pub fn quotation(&self, at: usize) -> Option<Range<usize>> {
        let inner = self.masked[at..].strip_prefix('"')?;
        let length = inner.len() - inner.trim_start_matches(HIDDEN).len();
        (length > 0 && inner[length..].starts_with('"')).then_some(at + 1..at + 1 + length)
    }

    /// The parts of a range between its commas.
    pub fn parts(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let part = move |start: usize| (start < range.end).then(|| start..self.until(start, &[',']).min(range.end));
        std::iter::successors(part(range.start), move |last| part(last.end + 1))
    }
}
