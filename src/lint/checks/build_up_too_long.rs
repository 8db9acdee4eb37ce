//! The build-up period is longer than the baseline allows.

use super::{Check, Run};
use crate::diff::order::compare_periods;
use crate::lint::law::PeriodRule;
use crate::lint::subject::body;
use crate::lint::{Finding, Severity, Subject};
use std::cmp::Ordering;

pub(super) const CHECK: Check = Check {
    code: "build-up-too-long",
    severity: Severity::Error,
    finds: ["The build-up period is longer than the baseline allows.", "建仓期长于法规或内部基准。"],
    explanation: [
        "Ratios do not bind during the build-up period, so a longer one suspends every limit.",
        "建仓期内投资比例不受约束，延长建仓期等于推迟全部比例限制。",
    ],
    example: "基金管理人应当自基金合同生效之日起9个月内使基金的投资组合比例符合约定。",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let finding = |rule: &PeriodRule| {
        let (source, stated, allowed) =
            (subject.binding(&rule.provision)?, subject.pack.fund.build_up?, rule.demand.max);
        compare_periods(stated, allowed).filter(|order| *order == Ordering::Greater)?;
        let english = format!("the build-up period is {stated}, where {allowed} is the most");
        let chinese = format!("建仓期为 {}，超过了 {}", stated.chinese(), allowed.chinese());
        // A pack keeps no source for the build-up period.
        let states_it = |text: &str| {
            text.contains("生效")
                && text.contains("比例")
                && (text.contains("月内") || text.contains("年内") || text.contains("建仓期"))
        };
        let place = subject.outline.and_then(|outline| {
            Some(outline.paragraph_source(body(outline).find(|(_, paragraph)| states_it(&paragraph.text))?.0))
        });
        Some(source.finding(&rule.provision, english, chinese).at(place))
    };
    subject.settings.law.build_up.iter().filter_map(finding).collect()
}
