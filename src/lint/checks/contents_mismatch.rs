//! The contents page and the chapter headings disagree.

use super::{Check, Run};
use crate::lint::subject::has_gaps;
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{ContentsEntry, NodeKind, Outline};

pub(super) const CHECK: Check = Check {
    code: "contents-mismatch",
    severity: Severity::Warning,
    finds: ["The contents page and the chapter headings disagree.", "目录与正文标题不一致。"],
    explanation: [
        "A heading that differs from its entry, an entry without a chapter or a chapter without an \
         entry shows that one was edited, or damaged in conversion. Spaces, punctuation and page \
         numbers are not compared. A chapter that shifts the numbers of all later ones is one finding.",
        "标题与目录不符、目录有而正文无、正文有而目录无，都说明其中一处被改动过或在格式转换中受损。空\
         格、标点和页码不作比较。因多出或缺少一章而使其后各章编号错位的，只报告一次。",
    ],
    example: "四、基金管理人对基金托管人的业务核查……11\n\
              四、基金管理人",
    run: Run::OnText(run),
};

fn run(outline: &Outline, _: &Subject) -> Vec<Finding> {
    let entries: Vec<(&ContentsEntry, Option<usize>)> =
        outline.contents.iter().map(|entry| (entry, outline.listed_node(entry))).collect();
    let is_whole = !has_gaps(outline);
    let mut findings = Vec::new();
    // One chapter too many or too few shifts the number of every later one, and is reported once.
    let mut shift = 0;
    let mut previous: Option<Option<usize>> = None;
    for &(entry, node) in entries.iter().filter(|(_, node)| node.is_some() || is_whole) {
        let numbers = entry.marker.as_ref().zip(node.and_then(|node| outline.nodes[node].marker.as_ref()));
        let own_shift = numbers.map_or(shift, |(listed, own)| i64::from(own.number) - i64::from(listed.number));
        let chapters = &outline.nodes[0].children;
        let position = node.and_then(|node| chapters.iter().position(|chapter| *chapter == node));
        let follows_gap = match previous {
            Some(Some(previous)) => position.is_some_and(|position| position > previous + 1),
            Some(None) => true,
            None => false,
        };
        findings.extend(compare(outline, entry, node, own_shift == shift || follows_gap));
        (shift, previous) = (own_shift, Some(position));
    }
    let is_unlisted = |&node: &usize| {
        outline.nodes[node].kind == NodeKind::Chapter && entries.iter().all(|(_, listed)| *listed != Some(node))
    };
    // A chapter whose number is out of turn is a fault of numbering.
    let number = |node: usize| outline.nodes[node].marker.as_ref().map(|marker| marker.number);
    let chapters = &outline.nodes[0].children;
    let is_in_turn = |at: usize| {
        let of = |at: Option<usize>| number(*chapters.get(at?)?);
        of(at.checked_sub(1))
            .zip(of(Some(at)))
            .is_none_or(|(before, own)| own == before + 1 && of(Some(at + 1)) != Some(own))
    };
    let in_turn = (0..chapters.len()).filter(|at| is_in_turn(*at)).map(|at| chapters[at]);
    for node in in_turn.filter(|node| !entries.is_empty() && is_unlisted(node)) {
        let clause = outline.clause(node);
        let finding = Finding::new(
            format!("the contents page does not list chapter {clause}"),
            format!("目录中没有列出“{clause}”一章"),
        );
        findings.push(finding.at([outline.node_source(node)]));
    }
    findings
}

fn compare(outline: &Outline, entry: &ContentsEntry, node: Option<usize>, is_shift_known: bool) -> Option<Finding> {
    let (listed, place) = (&entry.title, outline.paragraph_source(entry.paragraph));
    let Some(node) = node else {
        // An entry without a number may stand for a preface or the signatures.
        entry.marker.as_ref()?;
        let finding = Finding::new(
            format!("the contents page lists “{listed}”, and the body has no such heading"),
            format!("目录列有“{listed}”，正文中没有该标题"),
        );
        return Some(finding.at([place]).caused_by("absent", format!("“{listed}”"), format!("“{listed}”")));
    };
    let letters = |text: &str| text.chars().filter(|c| c.is_alphabetic()).collect::<String>();
    // The heading may have its own line below a bare `附件`.
    let paragraphs = &outline.paragraphs[outline.nodes[node].paragraphs.clone()];
    let heading = paragraphs.iter().map(|paragraph| &paragraph.text).find(|text| !text.is_empty())?;
    let finding = match (&entry.marker, &outline.nodes[node].marker) {
        (Some(listed), Some(own)) if listed.number != own.number && !is_shift_known => Finding::new(
            format!("the chapter is numbered {} here and {} on the contents page", own.label, listed.label),
            format!("本章在正文中的编号为{}，在目录中为{}", own.label, listed.label),
        ),
        _ if listed.is_empty()
            || letters(heading) == letters(listed)
            || heading.contains('。') && heading.starts_with(listed) =>
        {
            return None;
        }
        _ => Finding::new(
            format!("the heading differs from the contents page, which has “{listed}”"),
            format!("标题与目录不一致，目录为“{listed}”"),
        ),
    };
    Some(finding.at([outline.node_source(node), place]))
}
