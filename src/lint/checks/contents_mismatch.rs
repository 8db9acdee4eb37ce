//! The contents page and the chapter headings disagree.

use super::{Check, Run};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{ContentsEntry, NodeKind, Outline};

pub(super) const CHECK: Check = Check {
    code: "contents-mismatch",
    severity: Severity::Warning,
    finds: ["The contents page and the chapter headings disagree.", "目录与正文标题不一致。"],
    explanation: [
        "A heading that differs from its entry, an entry without a chapter or a chapter without an \
         entry shows that one was edited, or damaged in conversion. Spaces, punctuation and page \
         numbers are not compared.",
        "标题与目录不符、目录有而正文无、正文有而目录无，都说明其中一处被改动过或在格式转换中受损。空\
         格、标点和页码不作比较。",
    ],
    example: "四、基金管理人对基金托管人的业务核查……11\n\
              四、基金管理人",
    run: Run::OnText(run),
};

fn run(outline: &Outline, _: &Subject) -> Vec<Finding> {
    let entries: Vec<(&ContentsEntry, Option<usize>)> =
        outline.contents.iter().map(|entry| (entry, outline.listed_node(entry))).collect();
    let mut findings: Vec<Finding> =
        entries.iter().filter_map(|&(entry, node)| compare(outline, entry, node)).collect();
    let is_unlisted = |&node: &usize| {
        outline.nodes[node].kind == NodeKind::Chapter && entries.iter().all(|(_, listed)| *listed != Some(node))
    };
    for node in outline.nodes[0].children.iter().copied().filter(|node| !entries.is_empty() && is_unlisted(node)) {
        let clause = outline.clause(node);
        let finding = Finding::new(
            format!("the contents page does not list chapter {clause}"),
            format!("目录中没有列出“{clause}”一章"),
        );
        findings.push(finding.at([outline.node_source(node)]));
    }
    findings
}

fn compare(outline: &Outline, entry: &ContentsEntry, node: Option<usize>) -> Option<Finding> {
    let (listed, place) = (&entry.title, outline.paragraph_source(entry.paragraph));
    let Some(node) = node else {
        // An entry without a number may stand for a preface or the signatures.
        entry.marker.as_ref()?;
        let finding = Finding::new(
            format!("the contents page lists “{listed}”, and the body has no such heading"),
            format!("目录列有“{listed}”，正文中没有该标题"),
        );
        return Some(finding.at([place]));
    };
    let letters = |text: &str| text.chars().filter(|c| c.is_alphabetic()).collect::<String>();
    // The heading may have its own line below a bare `附件`.
    let paragraphs = &outline.paragraphs[outline.nodes[node].paragraphs.clone()];
    let heading = paragraphs.iter().map(|paragraph| &paragraph.text).find(|text| !text.is_empty())?;
    let finding = match (&entry.marker, &outline.nodes[node].marker) {
        (Some(listed), Some(own)) if listed.number != own.number => Finding::new(
            format!("the chapter is numbered {} here and {} on the contents page", own.label, listed.label),
            format!("本章在正文中的编号为{}，在目录中为{}", own.label, listed.label),
        ),
        _ if letters(heading) == letters(listed) || heading.contains('。') && heading.starts_with(listed) => {
            return None;
        }
        _ => Finding::new(
            format!("the heading differs from the contents page, which has “{listed}”"),
            format!("标题与目录不一致，目录为“{listed}”"),
        ),
    };
    Some(finding.at([outline.node_source(node), place]))
}
