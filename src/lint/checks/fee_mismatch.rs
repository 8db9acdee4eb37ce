//! A fee's sentence and its formula give different rates.

use super::{Check, Run};
use crate::lint::{Finding, Severity, Subject};
use crate::pack::OpenItem;

pub(super) const CHECK: Check = Check {
    code: "fee-mismatch",
    severity: Severity::Error,
    finds: ["A fee's sentence and its formula give different rates.", "费用条款的文字与公式费率不一致。"],
    explanation: [
        "The manager and the custodian may each accrue by a different one. The pack has no such fee \
         until the two agree.",
        "管理人与托管人可能各按其一计提。两处改为一致之前，规则包中不含该项费用。",
    ],
    example: "托管费按前一日基金资产净值的0.20%年费率计提。\n\
              H＝E×0.25%÷当年天数",
    run: Run::OnRules(run),
};

pub(super) fn is_mismatch(item: &OpenItem) -> bool {
    item.reason.starts_with("the fee's sentence and formula differ")
}

fn run(subject: &Subject) -> Vec<Finding> {
    let mismatches = subject.pack.unparsed.iter().filter(|item| is_mismatch(item));
    mismatches.map(|item| Finding::new(&item.reason, &item.reads).at(item.sources.clone())).collect()
}
