//! Records are kept for less time than the baseline requires.

use super::{Check, Run};
use crate::diff::order::compare_periods;
use crate::lint::law::RetentionRule;
use crate::lint::{Finding, Severity, Subject};
use crate::pack::{Keep, Retention};
use std::cmp::Ordering;

pub(super) const CHECK: Check = Check {
    code: "retention-too-short",
    severity: Severity::Warning,
    finds: ["Records are kept for less time than the baseline requires.", "保存期限短于法规或内部基准。"],
    explanation: [
        "Older agreements say 15 years, where the custodian and the registrar must now keep 20. It \
         is a warning because an agreement may predate the rule: `--as-of` checks it against the law \
         of its day. A period that only points to the law, or that binds auditors and lawyers, is \
         left alone.",
        "较早的协议多约定 15 年，而托管人和登记机构现须保存 20 年。协议可能早于该规定，故只报告为警告\
         ；可用 `--as-of` 按当时的法规检查。仅援引法定期限的，或约束审计、法律服务机构的，不报告。",
    ],
    example: "基金托管人应保存基金托管业务活动的记录、账册和报表，保存期限不少于15年。",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let finding = |retention: &Retention, rule: &RetentionRule| {
        let (source, demand) = (subject.binding(&rule.provision)?, &rule.demand);
        let Keep::For(stated) = retention.period else { return None };
        let same_keeper =
            retention.keepers.is_empty() || demand.keeper.is_none_or(|keeper| retention.keepers.contains(&keeper));
        let short = compare_periods(stated, demand.min) == Some(Ordering::Less);
        let keeper = demand.keeper.map_or(("they must be kept".to_owned(), ""), |keeper| {
            (format!("the {keeper} must keep them"), keeper.chinese())
        });
        (demand.records.contains(&retention.records) && same_keeper && short).then(|| {
            let english = format!(
                "the records ({}) are kept for {stated}, and {} for {}",
                retention.records, keeper.0, demand.min
            );
            let chinese = format!(
                "{}的保存期限为 {}，而{}须保存 {}",
                retention.records.chinese(),
                stated.chinese(),
                keeper.1,
                demand.min.chinese()
            );
            let finding = source.finding(&rule.provision, english, chinese).at(retention.sources.clone());
            finding.caused_by(stated, retention.records, retention.records.chinese())
        })
    };
    let rules = &subject.settings.law.retention;
    subject
        .pack
        .retention
        .iter()
        .filter_map(|retention| {
            rules.iter().filter_map(|rule| finding(retention, rule)).min_by_key(|finding| finding.advisory)
        })
        .collect()
}
