//! The document as sentences, each marked with what it may be about.
//!
//! Few sentences hold a rule. One pass for a few telling words spares the grammar the rest.

use std::ops::Range;

use crate::char_set::CharSet;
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

    /// False only if it holds no number, percentage, period or day such as T+1.
    pub fn may_count(&self) -> bool {
        static SIGNS: CharSet = CharSet::of(&[NUMERALS, "半TR"]);
        self.text.contains(|character| SIGNS.has(character))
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
        let bit = Self::hash(Self::code(first), Self::code(second));
        self.telling[bit / 64] |= 1 << (bit % 64);
    }

    /// The offset of the next character that may end a sentence, show a figure or tell a topic.
    ///
    /// It reads bytes, as decoding each character would double the time.
    #[inline(never)]
    fn next_telling(&self, text: &[u8], mut at: usize, previous: char) -> Option<usize> {
        let look = |bit: usize| self.telling[bit / 64] >> (bit % 64);
        let mut previous = Self::code(previous);
        loop {
            while let Some(&[0xE4..=0xE9, second, third]) = text.get(at..at + 3).filter(|_| self.letters.is_empty()) {
                let code = u16::from_le_bytes([second, third]);
                if look(Self::hash(previous, code)) & 1 != 0 {
                    return Some(at);
                }
                (previous, at) = (code, at + 3);
            }
            let (code, length) = match *text.get(at..)? {
                [] => return None,
                [byte @ ..0x80, ..] => (byte.into(), 1),
                [0xE0..=0xEF, second, third, ..] => (u16::from_le_bytes([second, third]), 3),
                // Rare enough to be looked at one by one.
                _ => return Some(at),
            };
            if (look(Self::hash(0, code)) | look(Self::hash(previous, code))) & 1 != 0 {
                return Some(at);
            }
            (previous, at) = (code, at + length);
        }
    }

    /// The last two bytes of a character, or its only one.
    fn code(character: char) -> u16 {
        let [low, high] = [0, 6].map(|shift| 0x80 | (character as u32 >> shift) as u8 & 0x3F);
        if character.is_ascii() { character as u16 } else { u16::from_le_bytes([high, low]) }
    }

    fn hash(first: u16, second: u16) -> usize {
        first.wrapping_mul(0x9E37).wrapping_add(second).into()
    }

    fn chain(first: char, second: char) -> usize {
        (first as usize * 33 + second as usize) % Self::CHAINS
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

/// The second characters of all those.
static FIGURE_ENDS: CharSet = CharSet::of(&["%‰之半点Pp:时倍成"]);

/// Whether two characters may be part of a percentage or a time of day.
fn shows_figure(previous: char, character: char) -> bool {
    matches!(character, '%' | '‰')
        || FIGURE_PAIRS.contains(&(previous, character))
        || (UNITS.contains(&character) && (is_numeral(previous) || previous == ']'))
}

fn split_paragraph<'a>(paragraph: usize, text: &'a str, words: &Words, sentences: &mut Vec<Sentence<'a>>) {
    let (mut start, mut topics, mut has_figure) = (0, 0, false);
    let (mut end, mut last, mut bracketed_until) = (0, ' ', 0);
    let mut push = |range: Range<usize>, topics, has_figure| {
        let (start, text) = (range.start, &text[range]);
        let figures = if has_figure { figures(text) } else { Vec::new() };
        sentences.push(Sentence { index: sentences.len(), paragraph, start, text, figures, topics });
    };
    while let Some(at) = words.next_telling(text.as_bytes(), end, last) {
        let (before, rest) = text.split_at(at);
        let (previous, character) = (before.chars().next_back().unwrap_or(' '), rest.chars().next().unwrap_or(' '));
        end = at + character.len_utf8();
        topics |= words.topics_at(previous, character, text.as_bytes(), at);
        let mut stops = false;
        match character {
            '(' if at >= bracketed_until => bracketed_until = at + bracket_length(&text[at..]),
            '。' | ';' => stops = at >= bracketed_until,
            // Converters turn a full stop into a dot.
            '.' => {
                stops = (previous == '%' || !previous.is_ascii()) && !text[end..].starts_with(|c: char| c.is_ascii())
            }
            _ => has_figure |= FIGURE_ENDS.has(character) && shows_figure(previous, character),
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
