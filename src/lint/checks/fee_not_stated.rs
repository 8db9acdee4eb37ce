//! The management fee or the custody fee has no rate.

use super::{Check, Run};
use crate::fold::fold;
use crate::lint::{Finding, Severity, Subject};
use crate::outline::Outline;
use crate::pack::{FeeKind, Source};

pub(super) const CHECK: Check = Check {
    code: "fee-not-stated",
    severity: Severity::Warning,
    finds: ["The management fee or the custody fee has no rate.", "未载明管理费或托管费的费率。"],
    explanation: [
        "The custodian checks each accrual, and cannot from this document alone. It is lawful to \
         leave the rate to the fund contract; accept the finding where that is meant.",
        "托管人须复核费用计提，仅凭本文件无法进行。约定以基金合同为准并不违规；确属此意的，可在配置中\
         接受该检查结果。",
    ],
    example: "基金其他费用按照《基金合同》的约定计提和支付。",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let pack = subject.pack;
    let is_absent = |kind: &FeeKind| {
        // A contract may set only a ceiling, and leave the rate to the prospectus.
        let ceilings =
            pack.manual.iter().flat_map(|item| &item.sources).filter(|source| fold(&source.quote).contains('%'));
        let mut unread = pack.unparsed.iter().flat_map(|item| &item.sources).chain(ceilings);
        pack.fees.iter().all(|fee| fee.kind != *kind)
            && !unread.any(|source| fold(&source.quote).contains(kind.chinese()))
    };
    let finding = |kind: FeeKind| {
        Finding::new(format!("no {kind} fee is stated"), format!("未载明{}的费率", kind.chinese()))
            .at(subject.outline.and_then(deferral))
    };
    [FeeKind::Management, FeeKind::Custody].into_iter().filter(is_absent).map(finding).collect()
}

/// Where the chapter on fees points to the fund contract; failing that, its heading.
fn deferral(outline: &Outline) -> Option<Source> {
    let chapter = *outline.nodes[0].children.iter().find(|&&node| outline.nodes[node].title.contains("费用"))?;
    let defers = |text: &str| text.contains("基金合同") && text.contains("计提") && !text.contains('%');
    let paragraph =
        outline.nodes[chapter].paragraphs.clone().find(|&paragraph| defers(&outline.paragraphs[paragraph].text));
    Some(paragraph.map_or_else(|| outline.node_source(chapter), |paragraph| outline.paragraph_source(paragraph)))
}
