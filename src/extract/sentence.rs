//! The document as sentences, each marked with what it may be about.
//!
//! Few sentences hold a rule. One pass for a few telling words spares the grammar the rest.

use std::ops::Range;

use super::telling::Telling;
use crate::Result;
use crate::grammar::Matcher;
use crate::outline::{NodeKind, Outline};
use crate::quantity::chinese::{Found, NUMERALS, figures, is_numeral};
use crate::read::Limit;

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
    /// It has a `=`.
    Formula,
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

/// The topics' words, and all that may end a sentence or show a figure.
fn telling<'g>(matcher: &Matcher<'g>) -> Telling<'g> {
    let mut telling = Telling::new();
    for (topic, rule) in TOPICS {
        matcher.words(rule).into_iter().for_each(|word| telling.add(word, 1 << *topic as u16));
    }
    telling.add("=", 1 << Topic::Formula as u16);
    let after_numerals = NUMERALS.chars().chain([']']).flat_map(|numeral| UNITS.map(|unit| (numeral, unit)));
    for (first, second) in after_numerals.chain(FIGURE_PAIRS) {
        telling.watch(Some(first), second);
    }
    for mark in MARKS {
        telling.watch(None, mark);
    }
    telling
}

pub(super) fn split<'a>(outline: &'a Outline, matcher: &Matcher) -> Vec<Sentence<'a>> {
    let words = telling(matcher);
    let mut sentences = Vec::with_capacity(outline.paragraphs.len() * 2);
    for (index, paragraph) in outline.paragraphs.iter().enumerate() {
        if outline.nodes[paragraph.node].kind != NodeKind::Contents {
            split_paragraph(index, &paragraph.text, &words, &mut sentences);
        }
    }
    sentences
}

pub(super) fn check_sizes(outline: &Outline, sentences: &[Sentence]) -> Result<()> {
    Limit::Sentences.check(sentences.len())?;
    let Some(long) = sentences.iter().find(|sentence| sentence.text.len() > Limit::Sentence.most()) else {
        return Ok(());
    };
    let error = Limit::Sentence.exceeded();
    Err(match outline.place(outline.span(long.paragraph, long.start..long.start)) {
        (Some([line, _]), _) => error.at_line(line as usize),
        (_, Some([page, _])) => error.at_page(page as usize),
        _ => error,
    })
}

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

fn split_paragraph<'a>(paragraph: usize, text: &'a str, words: &Telling, sentences: &mut Vec<Sentence<'a>>) {
    let (mut start, mut topics, mut has_figure) = (0, 0, false);
    let mut bracketed_until = 0;
    let mut push = |range: Range<usize>, topics, has_figure| {
        let (start, text) = (range.start, &text[range]);
        let figures = if has_figure { figures(text) } else { Vec::new() };
        sentences.push(Sentence { index: sentences.len(), paragraph, start, text, figures, topics });
    };
    for (at, found) in words.stops(text) {
        topics |= found;
        let Some(character) = text[at..].chars().next() else { break };
        let (end, previous) = (at + character.len_utf8(), text[..at].chars().next_back().unwrap_or(' '));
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

#[cfg(test)]
mod tests {
    use crate::lang::Lang;
    use crate::read::Text;
    use crate::{Agreement, Grammar};

    #[test]
    fn an_endless_sentence_in_a_pdf_is_refused_at_its_page() {
        let first_page = "托管协议。\n";
        let (content, page_starts) = (first_page.to_owned() + &"甲".repeat(90_000), vec![0, first_page.len() as u32]);
        let text = Text { name: "a.pdf".into(), content, page_starts, ..Text::default() };
        let error = Agreement::from_text(text, &Grammar::builtin()).map(drop).unwrap_err();
        assert_eq!(error.message(Lang::Zh), "a.pdf，第 2 页：单句大于 256 KiB，超出上限");
    }
}
