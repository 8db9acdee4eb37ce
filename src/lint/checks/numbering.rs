//! A list skips or repeats a number.

use super::{Check, Run};
use crate::fold::is_han;
use crate::lint::subject::{Pattern, has_gap_in, is_excerpt, opens_node, pattern};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{Marker, NodeKind, Outline, Style, read_label};
use crate::pack::DocumentKind;
use std::collections::HashMap;

pub(super) const CHECK: Check = Check {
    code: "numbering",
    severity: Severity::Warning,
    finds: ["A list skips or repeats a number.", "编号跳号或重号。"],
    explanation: [
        "A clause may have been lost, and references to later items may be off. A list that starts \
         again after a sentence that introduces it, and an annex's own numbering, are in order, and a \
         summary may skip numbers. In the descriptive chapters of a prospectus it is only a note.",
        "可能有条款遗漏，对其后各项的引用也可能错位。另起引导句后重新编号，以及附件自行编号的，不算问\
         题；摘要可以跳号。招募说明书中介绍性章节的编号问题，只报告为提示。",
    ],
    example: "（一）管理费\n\
              （三）其他费用",
    run: Run::OnText(run),
};

static BINDING: Pattern = pattern!("的投资$|费用|摘要");

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    // The last item of each list so far, and the last article anywhere.
    let mut latest: HashMap<(Option<usize>, Style), (usize, &Marker)> = HashMap::new();
    let mut last_article = 0;
    // The last item out of turn in each list, and the number that was due there.
    let mut faults: HashMap<(Option<usize>, Style), (usize, u32)> = HashMap::new();
    let resumptions = resumptions(outline);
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
            || is_in_text(outline, since..start, marker.style, expected, marker.number)
            || has_gap_in(outline, since..start)
        {
            continue;
        }
        // A summary keeps the numbers of the clauses that it quotes, and skips the rest.
        let is_summary = || outline.ancestors(index).any(|node| outline.nodes[node].title.contains("摘要"));
        if marker.number > expected && is_summary() {
            continue;
        }
        // One label that is out of place breaks the run twice, on its way in and on its way out.
        let last_fault = faults.insert((node.parent, marker.style), (index, expected));
        if last_fault.is_some_and(|(fault, due)| {
            previous.is_some_and(|(previous, _)| previous == fault) && marker.number.abs_diff(due) <= 2
        }) {
            continue;
        }
        let at_marker = |node: usize| outline.source_at(node, outline.nodes[node].marker_span);
        // An inner list may have the style of the outer one, or differ from it only by a bracket.
        let has_bracket = |node: usize| at_marker(node).quote.starts_with(['(', '（']);
        if resumptions.get(&(node.parent, marker.number)).is_some_and(|after| *after < index)
            || previous.is_some_and(|(previous, _)| has_bracket(previous) != has_bracket(index))
        {
            continue;
        }
        let label = &marker.label;
        let siblings = node.parent.map_or(&[][..], |parent| &outline.nodes[parent].children);
        let sibling = siblings[..siblings.partition_point(|sibling| *sibling < index)].last();
        let in_another_style = sibling.filter(|_| previous.is_none()).and_then(|sibling| {
            Some((
                *sibling,
                outline.nodes[*sibling].marker.as_ref().filter(|before| before.number + 1 == marker.number)?,
            ))
        });
        if let Some((sibling, Marker { label: before, .. })) = in_another_style {
            let finding = Finding::new(
                format!("the label {label} is not in the style of {before} before it"),
                format!("编号{label}与前一项{before}的样式不一致"),
            );
            findings.push(finding.at([index, sibling].map(at_marker)));
            latest.extend(
                outline.nodes[sibling].marker.iter().map(|before| ((node.parent, before.style), (index, marker))),
            );
            continue;
        }
        let finding = match previous {
            Some((_, before)) if before.number == marker.number => {
                Finding::new(format!("the number {label} is used twice"), format!("编号{label}重复"))
            }
            Some((_, Marker { label: before, .. })) => Finding::new(
                format!("the numbering goes from {before} to {label}"),
                format!("编号从{before}跳到{label}"),
            ),
            // A prospectus quotes clauses with their numbers, and an excerpt starts anywhere.
            None if subject.is_a(DocumentKind::Prospectus) || marker.style.suits_chapters() && is_excerpt(outline) => {
                continue;
            }
            None => Finding::new(format!("the list starts at {label}"), format!("编号从{label}开始")),
        };
        let finding = finding.at([index].into_iter().chain(previous.map(|(previous, _)| previous)).map(at_marker));
        // Nothing refers by number to the descriptions that fill most of a prospectus.
        let binds = !subject.is_a(DocumentKind::Prospectus)
            || node.kind == NodeKind::Chapter
            || BINDING.is_match(&outline.part(index).title);
        findings.push(if binds { finding } else { finding.at_most(Severity::Note) });
    }
    findings
}

/// A list may go on from an item that had a list of its own, in the same style: 1, then 1 2 3, then 2.
/// For each parent and number that may go on so, the first node after which it may.
fn resumptions(outline: &Outline) -> HashMap<(Option<usize>, u32), usize> {
    let mut found = HashMap::new();
    for (parent, node) in outline.nodes.iter().enumerate() {
        let numbers =
            node.children.iter().filter_map(|&child| Some((child, outline.nodes[child].marker.as_ref()?.number)));
        for ((_, outer), (child, inner)) in numbers.clone().zip(numbers.skip(1)) {
            if inner == 1 {
                found.entry((Some(parent), outer + 1)).or_insert(child);
            }
        }
    }
    found
}

/// Whether the first of the missing items stands inside a paragraph, where nothing sets it off.
fn is_in_text(outline: &Outline, paragraphs: std::ops::Range<usize>, style: Style, due: u32, found: u32) -> bool {
    let has_item = |text: &str| {
        text.char_indices().any(|(at, _)| {
            let before = &text[..at];
            let Some((own, number, length)) =
                read_label(&text[at..]).filter(|(own, number, _)| (*own, *number) == (style, due))
            else {
                return false;
            };
            let rest = &text[at + length..];
            // A bare numeral is a label only with its stop.
            let is_set_off = match own {
                Style::BracketedArabic | Style::HalfBracketedArabic | Style::BracketedChinese | Style::Circled => {
                    !rest.starts_with(['项', '、', '款'])
                }
                _ => rest.starts_with(['、', '.']) && rest.chars().nth(1).is_some_and(is_han),
            };
            number < found
                && is_set_off
                && !before.ends_with(['第', '、', '述'])
                && !before.ends_with(|c: char| c.is_ascii_digit())
        })
    };
    outline.paragraphs[paragraphs].iter().any(|paragraph| has_item(&paragraph.text))
}
