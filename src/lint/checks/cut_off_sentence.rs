//! A sentence stops before its end.

use super::{Check, Run};
use crate::lint::subject::body;
use crate::lint::subject::opens_node;
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{NodeKind, Outline, is_unfinished};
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
const NEEDING_MORE: [&str; 20] = [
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
    "有权",
];

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let finding = |(index, paragraph): (usize, &crate::outline::Paragraph)| {
        let (text, node) = (&paragraph.text, &outline.nodes[paragraph.node]);
        let last_clause =
            text.trim_end_matches(',').rfind([',', '。', ';']).map_or(0, |at| text.ceil_char_boundary(at + 1));
        let next = outline.paragraphs.get(index + 1).map(|next| &outline.nodes[next.node]);
        // Some lists part their items with commas.
        let in_series = text.ends_with([',', '、'])
            && next.is_some_and(|next| next.parent == node.parent || next.parent == Some(paragraph.node));
        let dangles = SUBJECTS.contains(&&text[last_clause..]) || NEEDING_MORE.iter().any(|word| text.ends_with(word));
        let is_heading = opens_node(outline, index) && node.paragraphs.len() > 1;
        let finding = match () {
            () if !is_unfinished(text) || in_series => return None,
            () if dangles => Finding::new("the sentence is cut off", "句子不完整"),
            // A prospectus is full of addresses and tables, which need no stop.
            () if is_heading || subject.is_a(DocumentKind::Prospectus) => return None,
            () => Finding::new("the sentence has no full stop, and may be cut off", "句末没有标点，句子可能不完整")
                .at_most(Severity::Note),
        };
        Some(finding.at([outline.source(index, last_clause..text.len())]))
    };
    let in_clauses = body(outline)
        .filter(|(_, paragraph)| !matches!(outline.part(paragraph.node).kind, NodeKind::Cover | NodeKind::Signature));
    in_clauses.filter_map(finding).collect()
}
