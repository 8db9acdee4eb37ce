//! The document as sentences, each marked with what it may be about.

use std::ops::Range;

use crate::Result;
use crate::grammar::{Grammar, Rule, Topics};
use crate::outline::{NodeKind, Outline};
use crate::quantity::chinese::{Found, figures};
use crate::read::Limit;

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
    topics: Topics,
}

impl Sentence<'_> {
    /// Whether it holds a trigger word of one of [`Rule::TOPICS`].
    pub fn is_about(&self, topic: Rule) -> bool {
        self.topics.has(topic)
    }

    pub fn has_percent(&self) -> bool {
        self.figures.iter().any(|(_, found)| matches!(found, Found::Percent(_)))
    }

    pub fn has_clock(&self) -> bool {
        self.figures.iter().any(|(_, found)| matches!(found, Found::Clock(_)))
    }

    pub fn whole(&self) -> Range<usize> {
        0..self.text.len()
    }

    pub fn ends_paragraph(&self, outline: &Outline) -> bool {
        self.start + self.text.len() == outline.paragraphs[self.paragraph].text.len()
    }
}

/// Fails on too many sentences, or one that is too long.
pub(super) fn split<'a>(outline: &'a Outline, grammar: &Grammar) -> Result<Vec<Sentence<'a>>> {
    let mut sentences = Vec::with_capacity(outline.paragraphs.len() * 2);
    for (index, paragraph) in outline.paragraphs.iter().enumerate() {
        if outline.nodes[paragraph.node].kind == NodeKind::Contents {
            continue;
        }
        for Range { start, end } in ranges(&paragraph.text) {
            let text = &paragraph.text[start..end];
            if text.len() > Limit::Sentence.most() {
                return Err(too_long(outline, index, start));
            }
            let topics = grammar.topics(text);
            let figures = if topics.may_have_figure() { figures(text) } else { Vec::new() };
            sentences.push(Sentence { index: sentences.len(), paragraph: index, start, text, figures, topics });
        }
        Limit::Sentences.check(sentences.len())?;
    }
    Ok(sentences)
}

fn too_long(outline: &Outline, paragraph: usize, start: usize) -> crate::Error {
    let error = Limit::Sentence.exceeded();
    match outline.place(outline.span(paragraph, start..start)) {
        (Some([line, _]), _) => error.at_line(line as usize),
        (_, Some([page, _])) => error.at_page(page as usize),
        _ => error,
    }
}

/// The sentences of a paragraph.
fn ranges(text: &str) -> Vec<Range<usize>> {
    let is_stop = |at: usize, mark: char| {
        // Converters turn a full stop into a dot.
        let is_after_words = || text[..at].ends_with(|last: char| last == '%' || !last.is_ascii());
        matches!(mark, '。' | ';')
            || mark == '.' && is_after_words() && !text[at + 1..].starts_with(|c: char| c.is_ascii())
    };
    cut_after(text, is_stop)
}

/// The parts of a text, each up to and with a mark that stands outside brackets.
pub(super) fn cut_after(text: &str, is_mark: impl Fn(usize, char) -> bool) -> Vec<Range<usize>> {
    let (mut parts, mut start, mut bracketed_until) = (Vec::new(), 0, 0);
    for (at, character) in text.char_indices() {
        if at < bracketed_until {
            continue;
        }
        if character == '(' {
            bracketed_until = at + bracket_length(&text[at..]);
        } else if is_mark(at, character) {
            parts.push(start..at + character.len_utf8());
            start = at + character.len_utf8();
        }
    }
    parts.extend((start < text.len()).then_some(start..text.len()));
    parts
}

/// How far the bracket that opens the text reaches; nowhere, if it is not closed soon.
fn bracket_length(text: &str) -> usize {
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
    use crate::common::lang::Lang;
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
