//! A list skips or repeats a number.

use super::{Check, Run};
use crate::lint::subject::{is_excerpt, opens_node};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{Marker, NodeKind, Outline, Style};
use crate::pack::DocumentKind;
use std::collections::HashMap;

pub(super) const CHECK: Check = Check {
    code: "numbering",
    severity: Severity::Warning,
    finds: ["A list skips or repeats a number.", "编号跳号或重号。"],
    explanation: [
        "A clause may have been lost, and references to later items may be off. A list that starts \
         again after a sentence that introduces it, and an annex's own numbering, are in order.",
        "可能有条款遗漏，对其后各项的引用也可能错位。另起引导句后重新编号，以及附件自行编号的，不算问\
         题。",
    ],
    example: "（一）管理费\n\
              （三）其他费用",
    run: Run::OnText(run),
};

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    // The last item of each list so far, and the last article anywhere.
    let mut latest: HashMap<(Option<usize>, Style), (usize, &Marker)> = HashMap::new();
    let mut last_article = 0;
    for (index, node) in outline.nodes.iter().enumerate().filter(|(_, node)| node.kind != NodeKind::Annex) {
        let Some(marker) = &node.marker else { continue };
        let runs_on =
            marker.style == Style::Article && std::mem::replace(&mut last_article, marker.number) + 1 == marker.number;
        let previous = latest.insert((node.parent, marker.style), (index, marker));
        let expected = previous.map_or(1, |(_, previous)| previous.number + 1);
        let start = node.paragraphs.start;
        let introduced = marker.number == 1
            && start > 0
            && !opens_node(outline, start - 1)
            && outline.paragraphs[start - 1].text.len() > 1;
        let since = previous
            .map(|(previous, _)| previous)
            .or(node.parent)
            .map_or(0, |node| outline.nodes[node].paragraphs.start);
        if marker.number == expected
            || runs_on
            || introduced
            || is_in_text(outline, since..start, marker.style, expected)
        {
            continue;
        }
        let at_marker = |node: usize| outline.source_at(node, outline.nodes[node].marker_span);
        let label = &marker.label;
        let finding = match previous {
            Some((_, before)) if before.number == marker.number => {
                Finding::new(format!("the number {label} is used twice"), format!("编号{label}重复"))
            }
            Some((_, Marker { label: before, .. })) => Finding::new(
                format!("the numbering goes from {before} to {label}"),
                format!("编号从{before}跳到{label}"),
            ),
            // A summary keeps the numbers of the clauses that it quotes, and an excerpt starts anywhere.
            None if subject.is_a(DocumentKind::Prospectus) || marker.style.suits_chapters() && is_excerpt(outline) => {
                continue;
            }
            None => Finding::new(format!("the list starts at {label}"), format!("编号从{label}开始")),
        };
        findings.push(finding.at([index].into_iter().chain(previous.map(|(previous, _)| previous)).map(at_marker)));
    }
    findings
}

/// Whether the missing item stands inside a paragraph, where nothing sets it off.
fn is_in_text(outline: &Outline, paragraphs: std::ops::Range<usize>, style: Style, number: u32) -> bool {
    let label = match style {
        Style::BracketedArabic => format!("({number})"),
        Style::Circled => ('①'..='⑳').nth(number as usize - 1).unwrap_or('○').to_string(),
        _ => return false,
    };
    let is_item = |text: &str, at: usize| {
        !text[..at].ends_with(['第', '、', '述']) && !text[at + label.len()..].starts_with(['项', '、', '款'])
    };
    outline.paragraphs[paragraphs]
        .iter()
        .any(|paragraph| paragraph.text.match_indices(&label).any(|(at, _)| is_item(&paragraph.text, at)))
}
