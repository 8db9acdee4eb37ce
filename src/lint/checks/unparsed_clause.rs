//! A clause looks like a rule and was not understood.

use super::{Check, Run};
use crate::lint::{Finding, Severity, Subject};
use crate::pack::OpenItem;

pub(super) const CHECK: Check = Check {
    code: "unparsed-clause",
    severity: Severity::Warning,
    finds: ["A clause looks like a rule and was not understood.", "条款疑似规则，但未能解析。"],
    explanation: [
        "No other check has seen it, and no portfolio will be judged by it. Reword it, teach the \
         grammar its words with `--grammar`, or have a person write its rule; `tuoguan explain` \
         shows where reading stopped.",
        "其他检查均未涉及该条款，持仓也不会据此判断。可改写条款、用 `--grammar` 补充词汇，或由人工补\
         写规则；`tuoguan explain` 可显示解析中断的位置。",
    ],
    example: "本基金持有的绿色资产支持证券，其市值不得超过基金资产净值的20%；",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let finding = |item: &OpenItem| {
        Finding::new(format!("the clause gave no rule: {}", item.reason), format!("该条款未生成规则：{}", item.reads))
            .at(item.sources.clone())
    };
    subject.pack.unparsed.iter().map(finding).collect()
}
