//! Something is amiss with the document as a whole.

use super::{Check, Run};
use crate::lint::{Finding, Severity, Subject};
use crate::pack::Warning;

pub(super) const CHECK: Check = Check {
    code: "document-warning",
    severity: Severity::Warning,
    finds: ["Something is amiss with the document as a whole.", "文档整体存在需要注意的问题。"],
    explanation: [
        "These are the pack's `warnings`: the document is cut off, states no limits, has tracked \
         changes, or has pages that could not be read. The other checks saw only what was read.",
        "即规则包中的 `warnings`：文档不完整、未载明投资限制、含有修订标记，或有页面无法读取。其他检\
         查只针对已读取的内容。",
    ],
    example: "（文档在“基金托管人应当在收到”处中断）",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let finding = |warning: &Warning| Finding {
        rule: Some(warning.code.clone()),
        ..Finding::new(&warning.message, &warning.reads)
    };
    subject.pack.warnings.iter().map(finding).collect()
}
