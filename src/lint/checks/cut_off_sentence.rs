//! A sentence stops before its end.

use super::{Check, Run};
use crate::fold::is_han;
use crate::lint::subject::{body, opens_node};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{NodeKind, Outline, Paragraph, final_stop, is_unfinished};
use crate::pack::DocumentKind;

pub(super) const CHECK: Check = Check {
    code: "cut-off-sentence",
    severity: Severity::Warning,
    finds: ["A sentence stops before its end.", "句子不完整。"],
    explanation: [
        "Words were lost in editing or conversion. A paragraph that stops on a subject, a \
         preposition or a comma is a warning; one that only lacks its full stop is a note. A \
         sentence that a page break splits is rejoined first.",
        "文字在编辑或格式转换中丢失。段落止于主语、介词或逗号的，报告为警告；仅缺句末标点的，报告为提\
         示。因分页而断开的句子会先行接合。",
    ],
    example: "（一）根据法律法规的规定和基金合同的约定，基金管理人\n\
              （二）……",
    run: Run::OnText(run),
};

const SUBJECTS: [&str; 5] = ["基金管理人", "基金托管人", "本基金", "管理人", "托管人"];
const NEEDING_MORE: [&str; 23] = [
    ",",
    "、",
    "(",
    "《",
    "于",
    "在",
    "和",
    "及",
    "或",
    "由",
    "按",
    "按照",
    "根据",
    "应",
    "应当",
    "不得",
    "超过",
    "净值的",
    "资产的",
    "总值的",
    "市值的",
    "规模的",
    "有权",
];

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let finding = |(index, paragraph): (usize, &Paragraph)| {
        let text = &paragraph.text;
        let last_clause =
            text.trim_end_matches(',').rfind([',', '。', ';']).map_or(0, |at| text.ceil_char_boundary(at + 1));
        let finding =
            if SUBJECTS.contains(&&text[last_clause..]) || NEEDING_MORE.iter().any(|word| text.ends_with(word)) {
                Finding::new("the sentence is cut off", "句子不完整")
            } else if needs_no_stop(outline, index) || subject.is_a(DocumentKind::Prospectus) {
                // A prospectus is full of addresses and tables.
                return None;
            } else {
                Finding::new("the sentence has no full stop, and may be cut off", "句末没有标点，句子可能不完整")
                    .at_most(Severity::Note)
            };
        Some(finding.at([outline.source(index, last_clause..text.len())]))
    };
    let is_clause = |node| !matches!(outline.part(node).kind, NodeKind::Cover | NodeKind::Signature);
    let unfinished = body(outline).filter(|&(index, paragraph)| {
        (is_unfinished(&paragraph.text) || is_unfinished_rule(&paragraph.text))
            && is_clause(paragraph.node)
            && !leads_on(outline, index)
    });
    unfinished.filter_map(finding).collect()
}

/// A short rule may have no comma to show that it is a sentence, and no heading; its verb shows it.
fn is_unfinished_rule(text: &str) -> bool {
    const VERBS: [&str; 6] = ["不得", "应当", "不超过", "不低于", "不高于", "不少于"];
    text.ends_with(is_han) && !text.contains(['|', '=']) && VERBS.iter().any(|verb| text.contains(verb))
}

/// Whether it ends in a comma or 包括 before the items of a list.
fn leads_on(outline: &Outline, index: usize) -> bool {
    let Paragraph { text, node, .. } = &outline.paragraphs[index];
    let next =
        outline.paragraphs.get(index + 1).filter(|next| next.node != *node).map(|next| outline.nodes[next.node].parent);
    next == Some(Some(*node)) && !SUBJECTS.iter().any(|subject| text.ends_with(subject))
        || next == Some(outline.nodes[*node].parent)
            && [",", "、", ",或", ";或", ",和", ";和", ",及", ";及"].iter().any(|end| text.ends_with(end))
}

/// Whether it is a heading, or an item of a list that mostly does without stops.
fn needs_no_stop(outline: &Outline, index: usize) -> bool {
    let node = &outline.nodes[outline.paragraphs[index].node];
    let siblings = node.parent.map_or(&[][..], |parent| &outline.nodes[parent].children);
    let is_bare =
        |&&item: &&usize| final_stop(&outline.paragraphs[outline.nodes[item].paragraphs.end - 1].text).is_none();
    opens_node(outline, index) && node.paragraphs.len() > 1 || siblings.iter().take(40).filter(is_bare).count() > 2
}
