//! The document as sentences, each marked with what it may be about.
//!
//! Few sentences hold a rule. One pass for a few telling words spares the grammar the rest.

use std::ops::Range;

use crate::grammar::Matcher;
use crate::outline::{NodeKind, Outline};
use crate::quantity::chinese::{Found, figures, is_numeral};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    Limit,
    StrayLimit,
    Cure,
    BuildUp,
    Threshold,
    Scope,
    BanLead,
    Fee,
    Lead,
    Deadline,
    Term,
    Retention,
    ShareClass,
}

/// The grammar rule that lists each topic's words.
const TOPICS: &[(Topic, &str)] = &[
    (Topic::Limit, "limit_cue"),
    (Topic::StrayLimit, "stray_limit_cue"),
    (Topic::Cure, "cure_word"),
    (Topic::BuildUp, "build_up_word"),
    (Topic::Threshold, "threshold_word"),
    (Topic::Scope, "scope_word"),
    (Topic::BanLead, "ban_lead_word"),
    (Topic::Fee, "fee_word"),
    (Topic::Lead, "lead_word"),
    (Topic::Deadline, "deadline_word"),
    (Topic::Term, "term_word"),
    (Topic::Retention, "retention_word"),
    (Topic::ShareClass, "class_word"),
];

/// Text up to a full stop or a semicolon.
#[derive(Debug)]
pub(super) struct Sentence<'a> {
    /// Its place among the sentences of the document.
    pub index: usize,
    pub paragraph: usize,
    /// Where it starts in the paragraph's text.
    pub start: usize,
    pub text: &'a str,
    /// Listed only where the sentence may hold a percentage or a time of day.
    pub figures: Vec<(Range<usize>, Found)>,
    topics: u16,
}

impl Sentence<'_> {
    pub fn is_about(&self, topic: Topic) -> bool {
        self.topics & (1 << topic as u16) != 0
    }

    pub fn has_percent(&self) -> bool {
        self.figures.iter().any(|(_, found)| matches!(found, Found::Percent(_)))
    }

    pub fn has_clock(&self) -> bool {
        self.figures.iter().any(|(_, found)| matches!(found, Found::Clock(_)))
    }
}

/// The topics' words, chained by their first character.
struct Words<'g> {
    /// One more than the index of the last word in each chain.
    heads: Vec<u16>,
    words: Vec<(&'g str, Topic, u16)>,
}

impl<'g> Words<'g> {
    const CHAINS: usize = 4096;

    fn new(matcher: &Matcher<'g>) -> Self {
        let mut table = Words { heads: vec![0; Self::CHAINS], words: Vec::new() };
        for (topic, word) in
            TOPICS.iter().flat_map(|(topic, rule)| matcher.words(rule).into_iter().map(|w| (*topic, w)))
        {
            let head = &mut table.heads[word.chars().next().map_or(0, |first| first as usize % Self::CHAINS)];
            table.words.push((word, topic, *head));
            *head = table.words.len() as u16;
        }
        table
    }

    fn topics_at(&self, first: char, text: &[u8]) -> u16 {
        let (mut next, mut topics) = (self.heads[first as usize % Self::CHAINS], 0);
        while next != 0 {
            let (word, topic, previous) = self.words[usize::from(next) - 1];
            // The last byte rules most words out without a call.
            if text.get(word.len().wrapping_sub(1)) == word.as_bytes().last() && text.starts_with(word.as_bytes()) {
                topics |= 1 << topic as u16;
            }
            next = previous;
        }
        topics
    }
}

pub(super) fn split<'a>(outline: &'a Outline, matcher: &Matcher) -> Vec<Sentence<'a>> {
    let words = Words::new(matcher);
    let mut sentences = Vec::with_capacity(outline.paragraphs.len() * 2);
    for (index, paragraph) in outline.paragraphs.iter().enumerate() {
        if outline.nodes[paragraph.node].kind != NodeKind::Contents {
            split_paragraph(index, &paragraph.text, &words, &mut sentences);
        }
    }
    sentences
}

fn split_paragraph<'a>(paragraph: usize, text: &'a str, words: &Words, sentences: &mut Vec<Sentence<'a>>) {
    let (mut start, mut topics, mut has_figure) = (0, 0, false);
    let (mut previous, mut bracketed_until) = (' ', 0);
    for (at, character) in text.char_indices() {
        topics |= words.topics_at(character, &text.as_bytes()[at..]);
        let end = at + character.len_utf8();
        let mut stops = false;
        match character {
            '%' | '‰' => has_figure = true,
            '之' => has_figure |= previous == '分',
            ':' | '点' | '时' | '倍' | '成' => has_figure |= is_numeral(previous) || previous == ']',
            '(' if at >= bracketed_until => bracketed_until = at + bracket_length(&text[at..]),
            '。' | ';' => stops = at >= bracketed_until,
            // Converters turn a full stop into a dot.
            '.' => {
                stops = (previous == '%' || !previous.is_ascii()) && !text[end..].starts_with(|c: char| c.is_ascii())
            }
            _ => {}
        }
        if stops || end == text.len() {
            let text = &text[start..end];
            let figures = if has_figure { figures(text) } else { Vec::new() };
            sentences.push(Sentence { index: sentences.len(), paragraph, start, text, figures, topics });
            (start, topics, has_figure) = (end, 0, false);
        }
        previous = character;
    }
}

/// How far the bracket that opens the text reaches; nowhere, if it is not closed soon.
pub(super) fn bracket_length(text: &str) -> usize {
    const LONGEST: usize = 1200;
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    };
    text.bytes().take(LONGEST).position(closes).unwrap_or(0)
}
