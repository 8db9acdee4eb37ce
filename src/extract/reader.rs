//! What every pass may ask of a document: its sentences, what the grammar makes of a text, and citations.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use super::sentence::Sentence;
use crate::Result;
use crate::common::diagnostic::Diagnostic;
use crate::common::span::Span;
use crate::grammar::{Grammar, Label, Matcher, Phrase, Rule};
use crate::outline::Outline;
use crate::pack::measure::Readings;
use crate::pack::{Role, Source};
use crate::read::Limit;

/// No clause is this long, and the time to match grows faster than the length.
pub(super) const LONGEST_CLAUSE: usize = 2400;

/// In bytes.
const LONGEST_LEAD_IN: usize = 6000;
/// So many sentences back are searched for context.
const FURTHEST: usize = 12;

/// Each recovery parses its sentence many times. No real document has so many sentences in doubt.
const MOST_RECOVERIES: usize = 150;

/// Nothing that it gives depends on what was asked before, short of the limits on work.
pub(super) struct Reader<'a> {
    pub outline: &'a Outline,
    pub sentences: &'a [Sentence<'a>],
    pub readings: Readings,
    /// The document is of a private fund or a plan. Only then may the rules of `private.grammar` be asked for.
    pub is_private: bool,
    /// It only keeps buffers between texts.
    matcher: RefCell<Matcher<'a>>,
    /// The sources that were made so far, and the bytes that they quote.
    cited: Cell<(usize, usize)>,
    recoveries: Cell<usize>,
}

impl<'a> Reader<'a> {
    pub fn new(outline: &'a Outline, sentences: &'a [Sentence<'a>], grammar: &'a Grammar) -> Self {
        let (readings, matcher) = (Readings::new(&grammar.readings).unwrap_or_default(), grammar.matcher().into());
        let is_private = grammar.is_private;
        Reader {
            outline,
            sentences,
            readings,
            is_private,
            matcher,
            cited: Cell::default(),
            recoveries: Cell::default(),
        }
    }

    /// The rule matched against the whole text.
    pub fn whole(&self, rule: Rule, text: &str) -> Option<Phrase<'a>> {
        (text.len() <= LONGEST_CLAUSE).then(|| self.matcher.borrow_mut().whole(rule.name(), text)).flatten()
    }

    /// The longest match at the start of the text whose end is accepted.
    pub fn prefix(&self, rule: Rule, text: &str, accept: impl Fn(usize) -> bool) -> Option<Phrase<'a>> {
        self.matcher.borrow_mut().prefix(rule.name(), text, accept)
    }

    pub fn scan(&self, rule: Rule, text: &str) -> Vec<Phrase<'a>> {
        self.matcher.borrow_mut().scan(rule.name(), text)
    }

    /// The tags and captures of every match, as the children of one phrase.
    pub fn cues(&self, rule: Rule, text: &str) -> Phrase<'a> {
        self.matcher.borrow_mut().cues(rule.name(), text)
    }

    pub fn occurs(&self, rule: Rule, text: &str) -> bool {
        self.matcher.borrow_mut().occurs(rule.name(), text)
    }

    /// How far into the text the rule gets on words that it knows.
    pub fn reach(&self, rule: Rule, text: &str) -> usize {
        self.matcher.borrow_mut().reach(rule.name(), &text[..text.floor_char_boundary(LONGEST_CLAUSE)])
    }

    /// The offsets of the characters that lie in no word of the grammar.
    pub fn strange_characters(&self, text: &str) -> Vec<usize> {
        self.matcher.borrow_mut().strange_characters(text)
    }

    pub fn may_recover(&self) -> bool {
        self.recoveries.replace(self.recoveries.get() + 1) < MOST_RECOVERIES
    }

    /// The sentences of a run of paragraphs.
    pub fn within(&self, paragraphs: Range<usize>) -> &'a [Sentence<'a>] {
        let first = |paragraph| self.sentences.partition_point(|sentence| sentence.paragraph < paragraph);
        &self.sentences[first(paragraphs.start)..first(paragraphs.end.max(paragraphs.start))]
    }

    /// The sentences before this one in its paragraph, the nearest first.
    pub fn earlier(&self, sentence: &Sentence) -> impl Iterator<Item = &'a Sentence<'a>> + use<'a> {
        let paragraph = sentence.paragraph;
        self.sentences[..sentence.index].iter().rev().take(FURTHEST).take_while(move |s| s.paragraph == paragraph)
    }

    /// The like within its item. Where a full line ends in 。, nothing shows whether its paragraph ends too.
    pub fn earlier_in_item(&self, sentence: &Sentence) -> impl Iterator<Item = &'a Sentence<'a>> + use<'a> {
        let first = self.outline.nodes[self.node(sentence)].paragraphs.start;
        self.sentences[..sentence.index].iter().rev().take(FURTHEST).take_while(move |s| s.paragraph >= first)
    }

    pub fn node(&self, sentence: &Sentence) -> usize {
        self.outline.paragraphs[sentence.paragraph].node
    }

    /// Whether the sentence is in the paragraph that bears its item's number.
    pub fn opens_node(&self, sentence: &Sentence) -> bool {
        self.outline.nodes[self.node(sentence)].paragraphs.start == sentence.paragraph
    }

    /// The headings over a sentence, the nearest first.
    pub fn headings(&self, sentence: &Sentence) -> impl Iterator<Item = &'a str> + use<'a> {
        let outline = self.outline;
        outline.ancestors(self.node(sentence)).map(|node| &*outline.nodes[node].title).filter(|title| !title.is_empty())
    }

    /// Whether it stands in a private contract's chapter on risks, which only speaks of what others lay down.
    pub fn is_on_risks(&self, sentence: &Sentence) -> bool {
        self.is_private && self.occurs(Rule::RiskChapter, &self.outline.part(self.node(sentence)).title)
    }

    /// The sentences before it in its paragraph, then the paragraph that opens its list.
    pub fn surroundings(&self, sentence: &Sentence) -> impl Iterator<Item = &'a str> + use<'a> {
        let outline = self.outline;
        let first = outline.nodes[self.node(sentence)].parent.map(|parent| outline.nodes[parent].paragraphs.start);
        // It is read for each sentence under it.
        let lead_in = first.map(|first| &*outline.paragraphs[first].text).filter(|text| text.len() < LONGEST_LEAD_IN);
        self.earlier(sentence).map(|earlier| earlier.text).chain(lead_in)
    }

    /// The paragraph just before the sentence's list, if it ends in a colon.
    pub fn lead_in(&self, sentence: &Sentence) -> Option<&'a str> {
        let outline = self.outline;
        let first = outline.nodes[*outline.list_of(self.node(sentence)).first()?].paragraphs.start;
        Some(&*outline.paragraphs[first.checked_sub(1)?].text)
            .filter(|text| text.ends_with(':') && text.len() < LONGEST_CLAUSE)
    }

    pub fn span(&self, sentence: &Sentence, range: Range<usize>) -> Span {
        self.outline.span(sentence.paragraph, sentence.start + range.start..sentence.start + range.end)
    }

    /// It is empty once [`Reader::check_cited`] fails, for which the document will be refused.
    pub fn source(&self, sentence: &Sentence) -> Source {
        if self.check_cited().is_err() {
            return Source::default();
        }
        let source = self.outline.source(sentence.paragraph, sentence.start..sentence.start + sentence.text.len());
        self.cited.update(|(count, bytes)| (count + 1, bytes + source.quote.len()));
        source
    }

    /// A source that also tells which words gave which part of the rule.
    pub fn marked(&self, sentence: &Sentence, marks: impl IntoIterator<Item = (Role, Range<usize>)>) -> Source {
        let marks = marks.into_iter().map(|(role, range)| (role, self.span(sentence, range))).collect();
        Source { marks, ..self.source(sentence) }
    }

    pub fn check_cited(&self) -> Result<()> {
        let (count, bytes) = self.cited.get();
        Limit::Citations.check(count)?;
        Limit::Quoted.check(bytes)
    }

    /// What the grammar takes a sentence's percentages for, where they are no rule: a name, and that in Chinese.
    pub fn what_else(&self, sentence: &Sentence) -> Option<Diagnostic> {
        let mut other = self.cues(Rule::OtherFigure, sentence.text).tag(Label::Other);
        // A sentence that bounds an investment must speak for itself.
        let has_subject = sentence.text.len() > "最高不超过0.25%。".len();
        if other.is_none() && !(has_subject && self.occurs(Rule::BoundsAHolding, sentence.text)) {
            // All of a private contract is read, and most of its chapters are about something else.
            let headings = self.headings(sentence).filter(|_| self.is_private);
            other = self
                .surroundings(sentence)
                .chain(headings)
                .find_map(|text| self.cues(Rule::OtherFigure, text).tag(Label::Other));
        }
        other.map(Diagnostic::from_tag)
    }
}

/// Adds a place that states a rule; a sentence is cited once.
pub(super) fn cite(sources: &mut Vec<Source>, source: Source) {
    // To look through all would take too long where a rule is stated thousands of times.
    const LATEST: usize = 500;
    match sources.iter_mut().rev().take(LATEST).find(|known| known.span == source.span) {
        Some(known) => known.marks.extend(source.marks),
        None => sources.push(source),
    }
}

pub(super) fn add_once<T: PartialEq>(list: &mut Vec<T>, more: impl IntoIterator<Item = T>) {
    for item in more {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}

/// Folded text with its Chinese punctuation back.
pub(super) fn as_printed(folded: &str) -> String {
    folded.replace('(', "（").replace(')', "）").replace(',', "，").replace(':', "：")
}
