//! The document as sentences, each marked with what it may be about.
//!
//! Few sentences hold a rule. One pass for a few telling words spares the grammar the rest.

use std::ops::Range;
use std::str::Chars;

use crate::grammar::Matcher;
use crate::outline::{NodeKind, Outline};
use crate::quantity::chinese::{Found, NUMERALS, figures, is_numeral};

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

/// The topics' words, chained by their first two characters.
struct Words<'g> {
    /// One more than the index of the last word in each chain.
    heads: [u16; Words::CHAINS],
    words: Vec<(&'g str, Topic, u16)>,
    /// Words of one character.
    letters: Vec<(char, Topic)>,
    /// A hashed bit for each pair that opens a word or shows a figure, and for each character that tells alone.
    telling: [u64; 1024],
}

impl<'g> Words<'g> {
    const CHAINS: usize = 1024;

    fn new(matcher: &Matcher<'g>) -> Self {
        let mut table = Words { heads: [0; _], words: Vec::new(), letters: Vec::new(), telling: [0; _] };
        for (topic, word) in
            TOPICS.iter().flat_map(|(topic, rule)| matcher.words(rule).into_iter().map(|w| (*topic, w)))
        {
            let mut characters = word.chars();
            match (characters.next(), characters.next()) {
                (Some(first), Some(second)) => {
                    table.watch(first, second);
                    let head = &mut table.heads[Self::chain(first, second)];
                    table.words.push((word, topic, *head));
                    *head = table.words.len() as u16;
                }
                (Some(letter), None) => {
                    table.watch(ANY, letter);
                    table.letters.push((letter, topic));
                }
                (None, _) => {}
            }
        }
        MARKS.into_iter().for_each(|mark| table.watch(ANY, mark));
        FIGURE_PAIRS.into_iter().for_each(|(first, second)| table.watch(first, second));
        for numeral in NUMERALS.chars().chain([']']) {
            UNITS.into_iter().for_each(|unit| table.watch(numeral, unit));
        }
        table
    }

    fn watch(&mut self, first: char, second: char) {
        let bit = Self::hash(first, second);
        self.telling[bit / 64] |= 1 << (bit % 64);
    }

    /// The next character that may end a sentence, show a figure or tell a topic, after the one before it.
    #[inline(never)]
    fn next_telling(&self, rest: &mut Chars, mut previous: char) -> Option<(char, char)> {
        let look = |bit: usize| self.telling[bit / 64] >> (bit % 64);
        let mut ahead = rest.clone();
        while let Some(current) = ahead.next() {
            if (look(Self::hash(ANY, current)) | look(Self::hash(previous, current))) & 1 != 0 {
                *rest = ahead;
                return Some((previous, current));
            }
            previous = current;
        }
        None
    }

    fn hash(first: char, second: char) -> usize {
        (first as usize * 33 + second as usize) % (1 << 16)
    }

    fn chain(first: char, second: char) -> usize {
        Self::hash(first, second) % Self::CHAINS
    }

    /// The topics of the words whose second character, or only one, is `current`, which stands at `at`.
    #[inline]
    fn topics_at(&self, previous: char, current: char, text: &[u8], at: usize) -> u16 {
        let alone = self.letters.iter().filter(|(letter, _)| *letter == current);
        let mut topics = alone.fold(0, |topics, (_, topic)| topics | 1 << *topic as u16);
        let mut next = self.heads[Self::chain(previous, current)];
        while next != 0 {
            let (word, topic, earlier) = self.words[usize::from(next) - 1];
            let written = text[at.saturating_sub(previous.len_utf8())..].get(..word.len());
            // Many words share their first two characters, and few their last byte.
            if written.is_some_and(|written| written.last() == word.as_bytes().last() && written == word.as_bytes()) {
                topics |= 1 << topic as u16;
            }
            next = earlier;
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

/// Stands for whatever comes before a character.
const ANY: char = '\0';
/// The characters that `shows_figure` or `split_paragraph` heeds after any other.
const MARKS: [char; 6] = ['%', '‰', '(', '。', ';', '.'];
const FIGURE_PAIRS: [(char, char); 7] =
    [('分', '之'), ('一', '半'), ('基', '点'), ('B', 'P'), ('B', 'p'), ('b', 'P'), ('b', 'p')];
/// What shows a figure after a numeral.
const UNITS: [char; 5] = [':', '点', '时', '倍', '成'];

/// Whether two characters may be part of a percentage or a time of day.
fn shows_figure(previous: char, character: char) -> bool {
    matches!(character, '%' | '‰')
        || FIGURE_PAIRS.contains(&(previous, character))
        || (UNITS.contains(&character) && (is_numeral(previous) || previous == ']'))
}

fn split_paragraph<'a>(paragraph: usize, text: &'a str, words: &Words, sentences: &mut Vec<Sentence<'a>>) {
    let (mut start, mut topics, mut has_figure) = (0, 0, false);
    let (mut rest, mut last, mut bracketed_until) = (text.chars(), ' ', 0);
    let mut push = |range: Range<usize>, topics, has_figure| {
        let (start, text) = (range.start, &text[range]);
        let figures = if has_figure { figures(text) } else { Vec::new() };
        sentences.push(Sentence { index: sentences.len(), paragraph, start, text, figures, topics });
    };
    while let Some((previous, character)) = words.next_telling(&mut rest, last) {
        let end = text.len() - rest.as_str().len();
        let at = end - character.len_utf8();
        topics |= words.topics_at(previous, character, text.as_bytes(), at);
        let mut stops = false;
        match character {
            '(' if at >= bracketed_until => bracketed_until = at + bracket_length(&text[at..]),
            '。' | ';' => stops = at >= bracketed_until,
            // Converters turn a full stop into a dot.
            '.' => {
                stops = (previous == '%' || !previous.is_ascii()) && !text[end..].starts_with(|c: char| c.is_ascii())
            }
            _ => has_figure |= shows_figure(previous, character),
        }
        if stops {
            push(start..end, topics, has_figure);
            (start, topics, has_figure) = (end, 0, false);
        }
        last = character;
    }
    if start < text.len() {
        push(start..text.len(), topics, has_figure);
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
