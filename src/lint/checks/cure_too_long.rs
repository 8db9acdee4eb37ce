//! A passive breach may last longer than the baseline allows.

use super::{Check, Run};
use crate::diff::order::compare_periods;
use crate::lint::assess::{Assessment, may_be_overseas};
use crate::lint::subject::has_figure;
use crate::lint::{Finding, Severity, Subject};
use crate::pack::Cure;
use crate::quantity::Bound;
use std::cmp::Ordering;

pub(super) const CHECK: Check = Check {
    code: "cure-too-long",
    severity: Severity::Error,
    finds: ["A passive breach may last longer than the baseline allows.", "被动超限的调整期限长于法规或内部基准。"],
    explanation: [
        "Each limit is held against the cure period of its own rule, so three months for a \
         downgraded asset-backed security is in order. Periods in different units are compared only \
         where no calendar could change the answer. In a QDII fund, only limits on home holdings are compared.",
        "每项限制与其对应规定的调整期限比较，因此资产支持证券评级下调后 3 个月内卖出并无问题。单位不\
         同的期限，仅在结论不受日历影响时才作比较。QDII 基金仅比较境内投资的限制。",
    ],
    example: "因证券市场波动致使投资比例不符合上述规定的，基金管理人应在20个交易日内调整。",
    run: Run::AgainstLaw(run),
};

/// One sentence sets the period of many limits, so they share a finding.
fn run(subject: &Subject, assessments: &[Assessment]) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    for assessment in assessments {
        let rule = &subject.settings.law.limits[assessment.rule];
        let Some(allowed) = rule.demand.cure.filter(|_| !rule.provision.excuses(&subject.pack.fund)) else { continue };
        for limit in assessment.counterparts.iter().map(|&limit| &subject.limits[limit].limit) {
            let Some(Cure::Within(stated)) = limit.cure else { continue };
            // Overseas holdings have a longer period, which the baseline does not hold.
            if compare_periods(stated, allowed) != Some(Ordering::Greater) || may_be_overseas(subject, limit) {
                continue;
            }
            let english = format!("a breach may last {stated}, where {allowed} is the most");
            let chinese = format!("调整期限为 {}，超过了 {}", stated.chinese(), allowed.chinese());
            let mut provision = rule.provision.clone();
            provision.article = rule.demand.cure_article.clone().unwrap_or(provision.article);
            let place =
                limit.sources.iter().find(|source| has_figure(source, Bound::Period(stated))).or(limit.sources.first());
            let finding = subject
                .settings
                .law
                .source(&provision)
                .finding(&provision, english, chinese)
                .at(place.cloned())
                .despite(&limit.doubts);
            let is_same =
                |earlier: &Finding| earlier.sources == finding.sources && (finding.is_unsure() || !earlier.is_unsure());
            if !findings.iter().any(is_same) {
                findings.push(finding);
            }
        }
    }
    findings
}
