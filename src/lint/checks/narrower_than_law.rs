//! A limit has the baseline's figure and covers less.

use super::{Check, Run};
use crate::diff::meaning::Reach;
use crate::diff::meaning::in_english;
use crate::lint::assess::{Assessment, Standing};
use crate::lint::subject::{doubts_on_reach, statements};
use crate::lint::{Finding, Severity, Subject};
use std::cmp::Ordering;

pub(super) const CHECK: Check = Check {
    code: "narrower-than-law",
    severity: Severity::Warning,
    finds: ["A limit has the baseline's figure and covers less.", "限制的数值合规，但适用范围较窄。"],
    explanation: [
        "The usual case is a limit on all the manager's funds that counts only those at this \
         custodian. A custodian can see no others, so the wording is common; the law still binds the \
         manager on all of them.",
        "常见情形是把针对管理人全部基金的限制限定为“由本托管人托管”的部分。托管人无从掌握其余基金，故\
         此写法较为普遍，但法规对管理人的约束仍及于全部基金。",
    ],
    example: "本基金管理人管理且由本基金托管人托管的全部基金持有一家公司发行的证券，不超过该证券的10%；",
    run: Run::AgainstLaw(run),
};

fn run(subject: &Subject, assessments: &[Assessment]) -> Vec<Finding> {
    let finding = |assessment: &Assessment| {
        let Standing::Narrower(limit, reach) = assessment.standing else { return None };
        let (limit, demand) = (&subject.limits[limit].limit, &assessment.demand);
        let (how, chinese_how) = shortfall(reach, demand.max.is_some());
        let english = format!("the limit {how}, unlike {}", in_english(demand));
        let chinese = format!("该限制{chinese_how}，不同于“{}”", demand.chinese());
        let finding =
            assessment.finding(subject, english, chinese).at(statements(limit)).despite(doubts_on_reach(limit));
        Some(match reach.same_custodian {
            Some(Ordering::Less) => finding.caused_by("custodian", in_english(demand), demand.chinese()),
            _ => finding,
        })
    };
    assessments.iter().filter_map(finding).collect()
}

fn shortfall(reach: Reach, is_cap: bool) -> (&'static str, &'static str) {
    match (reach.same_custodian, reach.measure) {
        (Some(Ordering::Less), _) => ("counts only portfolios at this custodian", "只计本托管人托管的组合"),
        (_, Some(Ordering::Less)) if is_cap => ("covers fewer holdings", "涵盖的资产较少"),
        (_, Some(Ordering::Less)) => ("counts more holdings toward its floor", "计入下限的资产较多"),
        _ => ("applies only at times", "只在部分时间适用"),
    }
}
