//! The sentences that gave no rule. Passes add to these, and only the audit reads them.

use std::ops::Range;

use super::ledger::Fate;
use super::reader::{Reader, cite};
use super::sentence::Sentence;
use super::syntax::Unknown;
use crate::common::diagnostic::Diagnostic;
use crate::grammar::{Phrase, Rule};
use crate::pack::{OpenItem, Role, Source};

/// Far more than a real sentence has. Each cue may give a rule, which looks at all the others and quotes them.
pub(super) const MOST_CUES: usize = 200;

/// Gives up on a clause, saying why in English and Chinese.
macro_rules! refuse {
    ($english:literal, $chinese:literal) => {
        return Err($crate::common::diagnostic::Diagnostic::new(format!($english), format!($chinese)))
    };
}
pub(super) use refuse;

pub(super) struct Notes<'r, 'a> {
    pub reader: &'r Reader<'a>,
    pub manual: Vec<OpenItem>,
    pub unparsed: Vec<OpenItem>,
    /// Sentences, by index, whose figures a pass recognised as no rule.
    pub others: Vec<(usize, Fate)>,
    /// The phrases that say how long something is kept, by sentence.
    pub retention_phrases: Vec<(usize, Range<usize>)>,
}

impl<'r, 'a> Notes<'r, 'a> {
    pub fn new(reader: &'r Reader<'a>) -> Self {
        Notes { reader, manual: Vec::new(), unparsed: Vec::new(), others: Vec::new(), retention_phrases: Vec::new() }
    }

    /// The cues that rules are to be made from. `None` where the sentence is reported instead, or all is refused.
    pub fn cues(&mut self, rule: Rule, sentence: &Sentence) -> Option<Phrase<'a>> {
        self.reader.check_cited().ok()?;
        let cues = self.reader.cues(rule, sentence.text);
        (!self.reports_crowd(sentence, cues.children.len())).then_some(cues)
    }

    /// Whether so many cues are too many for a sentence, which it then reports.
    pub fn reports_crowd(&mut self, sentence: &Sentence, cues: usize) -> bool {
        if cues > MOST_CUES {
            self.leave_unparsed(sentence, crowded());
        }
        cues > MOST_CUES
    }

    pub fn leave_unparsed(&mut self, sentence: &Sentence, why: Diagnostic) {
        self.unparsed.push(open_item(why, vec![self.reader.source(sentence)]));
    }

    /// Reports a sentence with its unknown words, and gives the entry, to which a proposal may be added.
    pub fn doubt(&mut self, sentence: &Sentence, why: Diagnostic, unknown: &Unknown) -> &mut OpenItem {
        self.unparsed.push(doubt(self.reader, sentence, why, unknown));
        self.unparsed.last_mut().expect("it was just added")
    }

    /// Sentences with one reason are one entry.
    pub fn leave_manual(&mut self, sentence: &Sentence, why: Diagnostic) {
        let (source, entry) = (self.reader.source(sentence), open_item(why, Vec::new()));
        let known = self.manual.iter().position(|known| known.reason == entry.reason).unwrap_or(self.manual.len());
        self.manual.extend((known == self.manual.len()).then_some(entry));
        cite(&mut self.manual[known].sources, source);
    }

    /// `what` has the name that the pack's coverage counts it under, and that in Chinese.
    pub fn recognise(&mut self, sentence: &Sentence, what: Diagnostic) {
        self.others.push((sentence.index, Fate::Other { name: what.english, chinese: what.chinese }));
    }
}

pub(super) fn crowded() -> Diagnostic {
    Diagnostic::new("the sentence says too much to be read", "句子内容过多，无法识别")
}

pub(super) fn unknown_words(words: &str) -> Diagnostic {
    let words: String = words.chars().take(32).collect();
    Diagnostic::new(format!("the grammar does not know the words at “{words}”"), format!("无法理解“{words}”的含义"))
}

pub(super) fn open_item(why: Diagnostic, sources: Vec<Source>) -> OpenItem {
    OpenItem { reason: why.english, reads: why.chinese, sources, ..OpenItem::default() }
}

pub(super) fn doubt(reader: &Reader, sentence: &Sentence, why: Diagnostic, unknown: &Unknown) -> OpenItem {
    let source = reader.marked(sentence, unknown.spans.iter().map(|span| (Role::Unknown, span.clone())));
    OpenItem { unknown: unknown.words.clone(), ..open_item(why, vec![source]) }
}
