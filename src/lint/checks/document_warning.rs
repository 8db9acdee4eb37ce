//! Something is amiss with the document as a whole.

use std::ops::Range;

use super::{Check, Run};
use crate::lint::subject::paragraph_of;
use crate::lint::{Finding, Severity, Subject};
use crate::pack::{DocumentKind, Warning};

pub(super) const CHECK: Check = Check {
    code: "document-warning",
    severity: Severity::Warning,
    finds: ["Something is amiss with the document as a whole.", "文档整体存在需要注意的问题。"],
    explanation: [
        "These are the pack's `warnings`: the document is cut off, states no limits, has tracked \
         changes, or has pages that could not be read. The other checks saw only what was read. In \
         a prospectus, such a page outside the chapters that hold limits and fees is only a note.",
        "即规则包中的 `warnings`：文档不完整、未载明投资限制、含有修订标记，或有页面无法读取。其他检\
         查只针对已读取的内容。招募说明书中，此类页面不在载有投资限制或费用的章节内的，只报告为提示。",
    ],
    example: "（文档在“基金托管人应当在收到”处中断）",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let finding = |warning: &Warning| {
        let finding = Finding { rule: Some(warning.code.clone()), ..Finding::new(&warning.message, &warning.reads) };
        if is_far_from_rules(subject, warning) { finding.at_most(Severity::Note) } else { finding }
    };
    subject.pack.warnings.iter().map(finding).collect()
}

/// A prospectus has charts and blank pages. They matter only in a chapter that holds limits or fees.
fn is_far_from_rules(subject: &Subject, warning: &Warning) -> bool {
    let pack = subject.pack;
    let Some(outline) = subject.outline.filter(|_| subject.is_a(DocumentKind::Prospectus)) else { return false };
    let sources =
        pack.limits.iter().flat_map(|limit| &limit.sources).chain(pack.fees.iter().flat_map(|fee| &fee.sources));
    let page = |paragraph: usize| outline.place(outline.span(paragraph, 0..0)).1.map_or(u32::MAX, |[page, _]| page);
    let mut chapters = sources.filter_map(|source| paragraph_of(outline, source)).map(|paragraph| {
        let Range { start, end } = outline.part(outline.paragraphs[paragraph].node).paragraphs;
        page(start)..=if end < outline.paragraphs.len() { page(end) } else { u32::MAX }
    });
    let has_rules = !pack.limits.is_empty() && !pack.fees.is_empty();
    has_rules
        && !warning.pages.is_empty()
        && chapters.all(|pages| warning.pages.iter().all(|page| !pages.contains(page)))
}
