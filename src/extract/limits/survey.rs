//! A first look at the document: which chapters and lists hold limits. Titles and order vary, so content decides.

use rustc_hash::{FxHashMap, FxHashSet};

use super::items::{is_last, list_of};
use crate::extract::reader::{MOST_CUES, Reader};
use crate::extract::sentence::{Sentence, Topic, bracket_length};
use crate::grammar::Phrase;
use crate::outline::Outline;

/// No clause is this long, and the time to match grows faster than the length.
pub(super) const LONGEST_SENTENCE: usize = 2400;

pub(super) struct Survey<'g> {
    /// How each sentence with a percentage parsed, by index, so that none is parsed twice.
    pub parsed: FxHashMap<usize, Option<Phrase<'g>>>,
    /// The first paragraph of each chapter of limits.
    chapters: FxHashSet<usize>,
    listed: Vec<bool>,
}

impl<'g> Survey<'g> {
    pub fn new(reader: &mut Reader<'g>, sentences: &[Sentence]) -> Self {
        let outline = reader.outline;
        let mut survey = Survey {
            parsed: FxHashMap::default(),
            chapters: FxHashSet::default(),
            listed: vec![false; outline.nodes.len()],
        };
        let is_elsewhere =
            |sentence: &Sentence| [Topic::Fee, Topic::Threshold].iter().any(|topic| sentence.is_about(*topic));
        let mut stating = Vec::new();
        for sentence in
            sentences.iter().filter(|s| s.has_percent() && s.text.len() <= LONGEST_SENTENCE && !is_elsewhere(s))
        {
            let phrase = reader.matcher.whole("statement", sentence.text);
            if phrase.as_ref().is_some_and(|phrase| phrase.has("limit")) {
                stating.push(reader.node(sentence));
                survey.chapters.insert(outline.part(reader.node(sentence)).paragraphs.start);
            }
            survey.parsed.insert(sentence.index, phrase);
        }
        for part in outline.nodes[0].children.iter().map(|node| &outline.nodes[*node]) {
            if matches!(
                reader.matcher.cues("chapter", &part.title).tag("chapter"),
                Some("supervision" | "investment" | "summary")
            ) {
                survey.chapters.insert(part.paragraphs.start);
            }
        }
        let has_percent = |node: &&usize| {
            let first = outline.nodes[**node].paragraphs.start;
            reader.within(first..first + 1).iter().any(Sentence::has_percent)
        };
        let mut seen = FxHashSet::default();
        for list in stating.into_iter().map(|node| list_of(outline, node)).filter(|list| seen.insert(list.first())) {
            let with_percent = list.iter().filter(has_percent).count();
            if with_percent >= 2 && with_percent * 3 >= list.len() && outline.nodes[list[0]].parent != Some(0) {
                survey.add_list(outline, list);
            }
        }
        survey
    }

    /// Marks the items of a list, and all under them.
    pub fn add_list(&mut self, outline: &Outline, list: &[usize]) {
        for node in list {
            if !std::mem::replace(&mut self.listed[*node], true) {
                self.add_list(outline, &outline.nodes[*node].children);
            }
        }
    }

    /// Of a sentence that the walk has yet to reach.
    pub fn states_a_limit(&self, sentence: &Sentence) -> bool {
        self.parsed.get(&sentence.index).is_some_and(|phrase| phrase.as_ref().is_some_and(|phrase| phrase.has("limit")))
    }

    pub fn is_in_limit_chapter(&self, outline: &Outline, paragraph: usize) -> bool {
        self.chapters.contains(&outline.part(outline.paragraphs[paragraph].node).paragraphs.start)
    }

    /// Paragraphs after the last item of a list hang on that item, but are not of the list.
    pub fn is_listed(&self, outline: &Outline, paragraph: usize) -> bool {
        let node = outline.paragraphs[paragraph].node;
        self.listed[node]
            && (outline.nodes[node].paragraphs.start == paragraph
                || outline.ancestors(node).any(|node| self.listed[node] && !is_last(outline, node)))
    }

    pub fn listed_nodes(&self) -> Vec<usize> {
        (0..self.listed.len()).filter(|node| self.listed[*node]).collect()
    }
}

/// The places just after each colon that ends a lead-in. After very many, the rest is one part.
pub(super) fn colons(text: &str) -> Vec<usize> {
    let mut bracketed_until = 0;
    let ends_lead_in = |(at, character): (usize, char)| {
        if character == '(' && at >= bracketed_until {
            bracketed_until = at + bracket_length(&text[at..]);
        }
        (character == ':' && at >= bracketed_until && !text[at + 1..].starts_with(|c: char| c.is_ascii_digit()))
            .then_some(at + 1)
    };
    text.char_indices().filter_map(ends_lead_in).take(MOST_CUES).collect()
}
