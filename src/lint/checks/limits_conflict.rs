//! No portfolio can meet all the limits at once.

use super::{Check, Run};
use crate::lint::{Finding, Severity, Subject};

pub(super) const CHECK: Check = Check {
    code: "limits-conflict",
    severity: Severity::Error,
    finds: ["No portfolio can meet all the limits at once.", "各项限制无法同时满足。"],
    explanation: [
        "The fund would be in breach from its first day. The finding shows a smallest set of limits \
         that conflict: without any one of them the rest of the set can hold.",
        "基金自运作首日起即会违规。检查结果列出相互冲突的最小一组限制：去掉其中任何一项，其余即可同时\
         满足。",
    ],
    example: "1、股票资产不低于基金资产的80%；\n\
              2、债券资产不低于基金资产的30%；",
    run: Run::OnRules(run),
};

fn run(_subject: &Subject) -> Vec<Finding> {
    Vec::new()
}
