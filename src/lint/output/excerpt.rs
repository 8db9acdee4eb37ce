//! Findings with the document's words, the place underlined.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::file_of;
use crate::common::lang::Lang;
use crate::fold::is_blank;
use crate::lint::{Finding, Severity, place};
use crate::outline::Outline;
use crate::pack::Source;

/// More places than this are only listed.
const MOST_EXCERPTS: usize = 3;
/// How much of a line is handed to the renderer on either side of a place, in bytes. It shows what fits.
const CONTEXT: usize = 6000;

/// Renders a file's findings, in colour. Without an outline, the excerpts are the quotes.
pub(crate) fn excerpts<'a>(
    file: &str,
    findings: impl Iterator<Item = &'a Finding>,
    outline: Option<&Outline>,
    lang: Lang,
) -> String {
    let file = harmless(file);
    findings.map(|finding| render(&file, finding, outline, lang) + "\n\n").collect()
}

fn render(file: &str, finding: &Finding, outline: Option<&Outline>, lang: Lang) -> String {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let level = level.with_name(lang.pick(finding.severity.name(), finding.severity.chinese()));
    let mut group = Group::with_title(level.primary_title(harmless(finding.text(lang))).id(finding.code));
    if finding.sources.is_empty() {
        group = group.element(Origin::path(file));
    }
    // The renderer puts a line and a column after every path, and a PDF has neither.
    let mut false_places = Vec::new();
    for (source, index) in finding.sources.iter().take(MOST_EXCERPTS).zip(0..) {
        let (text, range) = surroundings(source, outline);
        let column = text[..range.start].chars().count() + 1;
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let file = file_of(source, file);
        let snippet = Snippet::source(text).path(file.clone());
        group = group.element(match source.lines.filter(|_| outline.is_some()) {
            Some([first, _]) => {
                snippet.line_start(first as usize).annotation(kind.span(range).label(harmless(&source.clause)))
            }
            None => {
                false_places.push((format!("{file}:1:{column}"), file));
                snippet.line_numbering(false).annotation(kind.span(range).label(harmless(&place(source, lang))))
            }
        });
    }
    let also = Level::NOTE.with_name(lang.pick("also", "另见"));
    let more =
        finding.sources.iter().skip(MOST_EXCERPTS).map(|source| also.clone().message(harmless(&place(source, lang))));
    let rendered = Renderer::styled().term_width(120).render(&[group.elements(more)]);
    false_places.iter().fold(rendered, |rendered, (place, file)| rendered.replacen(place, file, 1))
}

/// The quote on one line, with the rest of its first and last lines, and its range there.
fn surroundings(source: &Source, outline: Option<&Outline>) -> (String, Range<usize>) {
    let (before, after) = outline.zip(source.span).map_or(("", ""), |(outline, span)| {
        let (content, Range { start, end }) = (&outline.text.content, span.range());
        let before = &content[content.ceil_char_boundary(start.saturating_sub(CONTEXT))..start];
        let after = &content[end..content.floor_char_boundary(end + CONTEXT)];
        (before.rsplit('\n').next().unwrap_or_default(), after.split('\n').next().unwrap_or_default())
    });
    let [before, quote, after] = [before, &source.quote, after].map(harmless);
    (format!("{before}{quote}{after}"), before.len()..before.len() + quote.len())
}

/// Text from a file must not steer the terminal.
fn harmless(text: &str) -> String {
    text.replace(|c: char| is_blank(c) && c != '\u{3000}', " ")
}
