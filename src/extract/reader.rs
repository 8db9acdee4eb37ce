//! What the extractors share: the sentences, the matcher, and the clauses that gave no rule.

use std::cell::Cell;
use std::ops::Range;

use super::ledger::Fate;
use super::sentence::Sentence;
use crate::Result;
use crate::grammar::{Grammar, Matcher, Phrase};
use crate::outline::Outline;
use crate::pack::measure::Readings;
use crate::pack::{OpenItem, Role, Source};
use crate::read::Limit;
use crate::span::Span;

/// Far more than a real sentence has. Each cue may give a rule, which looks at all the others and quotes them.
pub(super) const MOST_CUES: usize = 200;

/// In bytes.
const LONGEST_LEAD_IN: usize = 6000;

/// Why a clause gave no rule.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Why {
    pub english: String,
    pub chinese: String,
}

impl Why {
    pub fn new(english: impl Into<String>, chinese: impl Into<String>) -> Self {
        Why { english: english.into(), chinese: chinese.into() }
    }

    /// From a tag such as `{why English | 中文}`.
    pub fn from_tag(value: &str) -> Self {
        let (english, chinese) = value.split_once('|').unwrap_or((value, value));
        Why::new(english.trim(), chinese.trim())
    }

    pub fn unknown_words(words: &str) -> Self {
        let words: String = words.chars().take(16).collect();
        Why::new(format!("the grammar does not know the words at “{words}”"), format!("无法理解“{words}”处的表述"))
    }
}

/// Gives up on a clause, saying why in English and Chinese.
macro_rules! refuse {
    ($english:literal, $chinese:literal) => {
        return Err($crate::extract::reader::Why::new(format!($english), format!($chinese)))
    };
}
pub(super) use refuse;

pub(super) struct Reader<'a> {
    pub outline: &'a Outline,
    pub sentences: &'a [Sentence<'a>],
    pub matcher: Matcher<'a>,
    pub readings: Readings,
    pub manual: Vec<OpenItem>,
    pub unparsed: Vec<OpenItem>,
    /// Sentences, by index, whose figures an extractor recognised as no rule.
    pub others: Vec<(usize, Fate)>,
    /// The phrases that say how long something is kept, by sentence.
    pub retention_phrases: Vec<(usize, Range<usize>)>,
    /// The sources that were made so far, and the bytes that they quote.
    cited: Cell<(usize, usize)>,
}

impl<'a> Reader<'a> {
    pub fn new(outline: &'a Outline, sentences: &'a [Sentence<'a>], matcher: Matcher<'a>, grammar: &Grammar) -> Self {
        Reader {
            outline,
            sentences,
            matcher,
            readings: Readings::new(&grammar.readings).unwrap_or_default(),
            manual: Vec::new(),
            unparsed: Vec::new(),
            others: Vec::new(),
            retention_phrases: Vec::new(),
            cited: Cell::default(),
        }
    }

    /// The sentences of a run of paragraphs.
    pub fn within(&self, paragraphs: Range<usize>) -> &'a [Sentence<'a>] {
        let first = |paragraph| self.sentences.partition_point(|sentence| sentence.paragraph < paragraph);
        &self.sentences[first(paragraphs.start)..first(paragraphs.end.max(paragraphs.start))]
    }

    /// The sentences before this one in its paragraph, the nearest first.
    pub fn earlier(&self, sentence: &Sentence) -> impl Iterator<Item = &'a Sentence<'a>> + use<'a> {
        const FURTHEST: usize = 12;
        let paragraph = sentence.paragraph;
        self.sentences[..sentence.index].iter().rev().take(FURTHEST).take_while(move |s| s.paragraph == paragraph)
    }

    pub fn node(&self, sentence: &Sentence) -> usize {
        self.outline.paragraphs[sentence.paragraph].node
    }

    /// The headings over a sentence, the nearest first.
    pub fn headings(&self, sentence: &Sentence) -> impl Iterator<Item = &'a str> + use<'a> {
        let outline = self.outline;
        outline.ancestors(self.node(sentence)).map(|node| &*outline.nodes[node].title).filter(|title| !title.is_empty())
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

    pub fn check_cited(&self) -> Result<()> {
        let (count, bytes) = self.cited.get();
        Limit::Citations.check(count)?;
        Limit::Quoted.check(bytes)
    }

    /// The cues that rules are to be made from. `None` where the sentence is reported instead, or all is refused.
    pub fn cues(&mut self, rule: &str, sentence: &Sentence) -> Option<Phrase<'a>> {
        self.check_cited().ok()?;
        let cues = self.matcher.cues(rule, sentence.text);
        (!self.reports_crowd(sentence, cues.children.len())).then_some(cues)
    }

    /// Whether so many cues are too many for a sentence, which it then reports.
    pub fn reports_crowd(&mut self, sentence: &Sentence, cues: usize) -> bool {
        if cues > MOST_CUES {
            self.leave_unparsed(sentence, Why::new("the sentence says too much to be read", "句子内容过多，无法识别"));
        }
        cues > MOST_CUES
    }

    /// A source that also tells which words gave which part of the rule.
    pub fn marked(&self, sentence: &Sentence, marks: impl IntoIterator<Item = (Role, Range<usize>)>) -> Source {
        let marks = marks.into_iter().map(|(role, range)| (role, self.span(sentence, range))).collect();
        Source { marks, ..self.source(sentence) }
    }

    pub fn leave_unparsed(&mut self, sentence: &Sentence, why: Why) {
        self.unparsed.push(open_item(why, vec![self.source(sentence)]));
    }

    pub fn leave_manual(&mut self, sentence: &Sentence, why: Why) {
        self.manual.push(open_item(why, vec![self.source(sentence)]));
    }

    pub fn recognise(&mut self, sentence: &Sentence, name: &str, chinese: &str) {
        self.others.push((sentence.index, Fate::Other { name: name.to_owned(), chinese: chinese.to_owned() }));
    }

    /// What the grammar takes a sentence's percentages for, where they are no rule: a name, and that in Chinese.
    pub fn what_else(&mut self, sentence: &Sentence) -> Option<Why> {
        let lead_in =
            self.outline.nodes[self.node(sentence)].parent.map(|parent| self.outline.nodes[parent].paragraphs.start);
        // It is read for each sentence under it.
        let lead_in =
            lead_in.map(|first| &*self.outline.paragraphs[first].text).filter(|text| text.len() < LONGEST_LEAD_IN);
        let mut around = self.earlier(sentence).map(|earlier| earlier.text).chain(lead_in);
        let mut other = self.matcher.cues("other_figure", sentence.text).tag("other");
        // A sentence that bounds an investment must speak for itself.
        if other.is_none() && !self.matcher.occurs("bounds_a_holding", sentence.text) {
            other = around.find_map(|text| self.matcher.cues("other_figure", text).tag("other"));
        }
        other.map(Why::from_tag)
    }

    /// Where a rule stopped in a text that it could not take in whole.
    pub fn stumble(&mut self, rule: &str, text: &str) -> Why {
        let reach = self.matcher.reach(rule, text);
        if text[reach..].chars().nth(1).is_none() {
            return Why::new("the sentence ends before it states a whole rule", "句子未构成完整的规则");
        }
        Why::unknown_words(&text[reach..])
    }
}

pub(super) fn open_item(why: Why, sources: Vec<Source>) -> OpenItem {
    OpenItem { reason: why.english, reads: why.chinese, sources, ..OpenItem::default() }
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
