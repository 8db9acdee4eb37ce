//! A limit is on an asset that the investment scope does not allow.

use super::{Check, Run};
use crate::diff::meaning::in_english;
use crate::lint::subject::doubts_on_reach;
use crate::lint::{Finding, Severity, Subject};
use crate::pack::measure::{Class, Operand};
use crate::pack::{Holder, Limit};

pub(super) const CHECK: Check = Check {
    code: "outside-scope",
    severity: Severity::Warning,
    finds: ["A limit is on an asset that the investment scope does not allow.", "限制针对的资产不在投资范围内。"],
    explanation: [
        "Either the limit is left over from another fund's agreement, or the scope has lost an \
         asset. A limit that also covers something inside the scope is left alone.",
        "该限制可能沿用自其他基金的协议，也可能是投资范围漏列了该资产。限制的对象只要有一部分在投资范\
         围内，就不报告。",
    ],
    example: "本基金的投资范围为国债、金融债和银行存款。\n\
              1、本基金持有的全部权证，其市值不得超过基金资产净值的3%；",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let Some((scope, outside)) = subject.scope().and_then(|scope| Some((scope, scope.holdings.as_ref()?))) else {
        return Vec::new();
    };
    let is_outside =
        |class: &Class| !class.is_liability() && subject.readings.selects(&outside.0, *class) == Some(true);
    let measures_only_outside = |limit: &&Limit| {
        limit.measure.operands().all(|operand| match operand {
            Operand::Call(_, rows) => subject.readings.classes(rows).iter().all(is_outside),
            Operand::Figure(_) => false,
        })
    };
    let classes = |limit: &Limit| match limit.measure.operands().next() {
        Some(Operand::Call(_, rows)) => subject.readings.classes(rows),
        _ => Vec::new(),
    };
    let finding = |limit: &Limit| {
        Finding::new(
            format!("the limit {} is on an asset outside the investment scope", in_english(limit)),
            format!("限制“{}”针对的资产不在投资范围内", limit.chinese()),
        )
        .at(limit.sources.first().into_iter().chain(scope.sources.first()).cloned())
        .despite(scope.doubts.iter().chain(doubts_on_reach(limit)))
        .caused_by(format!("{:?}", classes(limit)), in_english(limit), limit.chinese())
    };
    // The manager's other funds may hold what this one may not.
    subject
        .pack
        .limits
        .iter()
        .filter(|limit| limit.holder == Holder::Fund)
        .filter(measures_only_outside)
        .map(finding)
        .collect()
}
