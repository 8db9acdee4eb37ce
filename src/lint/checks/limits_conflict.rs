//! No portfolio can meet all the limits at once.

use super::limit_restated::disagree;
use super::{Check, Run};
use crate::lint::subject::doubts_on_reach;
use crate::lint::{Finding, Severity, Subject};
use crate::pack::Doubt;
use crate::verify::{Conflict, conflicts};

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

fn run(subject: &Subject) -> Vec<Finding> {
    let is_restatement = |conflict: &Conflict| {
        let stated = |id: &str| subject.limits.iter().find(|meaning| meaning.limit.id == id);
        match conflict.rules[..] {
            [(one, _), (other, _)] => stated(one).zip(stated(other)).is_some_and(|(one, other)| disagree(one, other)),
            _ => false,
        }
    };
    conflicts(subject.pack)
        .iter()
        .filter(|conflict| !is_restatement(conflict))
        .map(|conflict| finding(conflict).despite(doubts(subject, conflict)))
        .collect()
}

fn finding(conflict: &Conflict) -> Finding {
    let sources: Vec<_> = conflict.rules.iter().filter_map(|(_, sources)| sources.first().cloned()).collect();
    let ids: Vec<&str> = conflict.rules.iter().map(|(id, _)| *id).collect();
    let mut clauses: Vec<&str> = sources.iter().map(|source| source.clause.as_str()).collect();
    clauses.dedup();
    let (when, chinese_when) =
        conflict.when.as_ref().map(|when| (format!(" when {when}"), when.chinese() + "，")).unwrap_or_default();
    Finding::new(
        format!("no portfolio can meet these together{when}: {}", ids.join(", ")),
        format!("{chinese_when}任何投资组合都无法同时满足 {} 的规定", clauses.join("、")),
    )
    .at(sources)
}

fn doubts<'a>(subject: &Subject<'a>, conflict: &Conflict) -> Vec<&'a Doubt> {
    let takes_part = |id: &str| conflict.rules.iter().any(|(member, _)| *member == id);
    let of_limits = subject.pack.all_limits().filter(|limit| takes_part(&limit.id)).flat_map(doubts_on_reach);
    let of_bans = subject.pack.prohibitions.iter().filter(|ban| takes_part(&ban.id)).flat_map(|ban| &ban.doubts);
    of_limits.chain(of_bans).collect()
}
