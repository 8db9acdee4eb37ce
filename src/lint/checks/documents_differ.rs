//! Two documents of the fund state a rule differently.

use super::{Check, Run};
use crate::lint::{Finding, Severity, Subject};
use crate::pack::Discrepancy;

pub(super) const CHECK: Check = Check {
    code: "documents-differ",
    severity: Severity::Warning,
    finds: ["Two documents of the fund state a rule differently.", "同一基金的两份文件对同一规则的约定不一致。"],
    explanation: [
        "It needs the documents together, as `--with` gives them. The finding shows the place that \
         the pack follows, the other place, and the clause on precedence if that decided.",
        "须用 `--with` 一并提供各份文件。检查结果依次列出规则包所采用的条款、另一处条款，以及据以取舍的效力条款。",
    ],
    example: "（基金合同）本基金持有的全部资产支持证券，其市值不得超过基金资产净值的15%；\n\
              （托管协议）本基金持有的全部资产支持证券，其市值不得超过基金资产净值的20%；",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let finding = |one: &Discrepancy| Finding::new(&one.message, &one.reads).at(one.sources.clone());
    subject.pack.discrepancies.iter().map(finding).collect()
}
