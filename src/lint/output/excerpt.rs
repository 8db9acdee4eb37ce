//! Findings with the document's words, the place underlined.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::fold::is_blank;
use crate::lang::Lang;
use crate::lint::{Finding, Severity, place};
use crate::outline::Outline;
use crate::pack::Source;

/// More places than this are only listed.
const MOST_EXCERPTS: usize = 3;
/// How much of its lines is shown on either side of a place, in bytes.
const CONTEXT: usize = 60;

/// Renders a file's findings, in colour. Without an outline, the excerpts are the quotes.
pub(crate) fn excerpts<'a>(
    file: &str,
    findings: impl Iterator<Item = &'a Finding>,
    outline: Option<&Outline>,
    lang: Lang,
) -> String {
    let (file, renderer) = (harmless(file), Renderer::styled().term_width(120));
    findings.map(|finding| renderer.render(&[group(&file, finding, outline, lang)]) + "\n\n").collect()
}

fn group<'a>(file: &'a str, finding: &'a Finding, outline: Option<&Outline>, lang: Lang) -> Group<'a> {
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
    for (index, source) in finding.sources.iter().enumerate() {
        let label = harmless(&if source.lines.is_some() { source.clause.clone() } else { place(source, lang) });
        if index >= MOST_EXCERPTS {
            group =
                group.element(Level::NOTE.with_name(lang.pick("also", "另见")).message(harmless(&place(source, lang))));
            continue;
        }
        let (text, range) = surroundings(source, outline);
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let snippet = Snippet::source(text).path(file).annotation(kind.span(range).label(label));
        group = group.element(match source.lines {
            Some([first, _]) => snippet.line_start(first as usize),
            None => snippet.line_numbering(false),
        });
    }
    group
}

/// The quote on one line, with a little of what stands around it, and its range there.
fn surroundings(source: &Source, outline: Option<&Outline>) -> (String, std::ops::Range<usize>) {
    let (before, after) = outline.zip(source.span).map_or(("", ""), |(outline, span)| {
        let content = &outline.text.content;
        let line_start = content[..span.range().start].rfind('\n').map_or(0, |at| at + 1);
        (&content[line_start..span.range().start], content[span.range().end..].split('\n').next().unwrap_or_default())
    });
    let (from, to) =
        (before.ceil_char_boundary(before.len().saturating_sub(CONTEXT)), after.floor_char_boundary(CONTEXT));
    let before = harmless(&format!("{}{}", if from > 0 { "…" } else { "" }, &before[from..]));
    let quote = harmless(&source.quote);
    let text = format!("{before}{quote}{}{}", harmless(&after[..to]), if to < after.len() { "…" } else { "" });
    (text, before.len()..before.len() + quote.len())
}

/// Text from a file must not steer the terminal.
fn harmless(text: &str) -> String {
    text.replace(|c: char| is_blank(c) && c != '\u{3000}', " ")
}
