//! A limit allows more than the baseline does.

use super::{Check, Run};
use crate::diff::meaning::in_english;
use crate::lint::assess::{Assessment, Standing};
use crate::lint::subject::{doubts_on_reach, statements};
use crate::lint::{Finding, Severity, Subject};

pub(super) const CHECK: Check = Check {
    code: "looser-than-law",
    severity: Severity::Error,
    finds: ["A limit allows more than the baseline does.", "限制宽于法规或内部基准。"],
    explanation: [
        "The figure is higher than the cap or lower than the floor, or is taken of a base that \
         allows more, such as total assets for net assets. Nothing is reported where another limit \
         of the document is tight enough.",
        "数值高于法定上限或低于法定下限，或所用基数更宽（如以总资产代替净资产）。文中另有限制已满足要\
         求的，不报告。",
    ],
    example: "本基金持有一家公司发行的证券，其市值不超过基金资产净值的15%；",
    run: Run::AgainstLaw(run),
};

fn run(subject: &Subject, assessments: &[Assessment]) -> Vec<Finding> {
    let finding = |assessment: &Assessment| {
        let Standing::Looser(limit) = assessment.standing else { return None };
        let (limit, demand) = (&subject.limits[limit].limit, &assessment.demand);
        let english = format!("{} is looser than {}", in_english(limit), in_english(demand));
        let chinese = format!("“{}”宽于“{}”", limit.chinese(), demand.chinese());
        let finding =
            assessment.finding(subject, english, chinese).at(statements(limit)).despite(doubts_on_reach(limit));
        Some(finding.caused_by(
            &limit.id,
            format!("than {}", in_english(demand)),
            format!("宽于“{}”", demand.chinese()),
        ))
    };
    assessments.iter().filter_map(finding).collect()
}
