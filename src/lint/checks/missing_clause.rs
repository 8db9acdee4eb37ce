//! A clause that the baseline requires, and that has no figure, is absent.

use super::{Check, Run};
use crate::lint::law::{ClauseRule, Words};
use crate::lint::subject::body;
use crate::lint::{Finding, Severity, Subject};
use crate::outline::Outline;

pub(super) const CHECK: Check = Check {
    code: "missing-clause",
    severity: Severity::Warning,
    finds: [
        "A clause that the baseline requires, and that has no figure, is absent.",
        "缺少法规或内部基准要求的非数值条款。",
    ],
    explanation: [
        "These are the clauses on reverse-repo collateral, on what cash excludes and on buying \
         illiquid assets while over their limit. Each is looked for by its key words, in any one \
         paragraph of the document.",
        "包括逆回购质押品、现金的范围、被动超限期间不得新增流动性受限资产等条款。按关键词在全文各段中\
         查找。",
    ],
    example: "（投资限制中没有“开展逆回购交易的，可接受质押品的资质要求应与投资范围保持一致”一项）",
    run: Run::OnText(run),
};

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let finding = |rule: &ClauseRule| {
        let (source, clause) = (subject.binding(&rule.provision)?, &rule.demand);
        let find = |words: &Words| body(outline).find(|(_, paragraph)| words.are_in(&paragraph.text));
        if find(&clause.words).is_some() || rule.provision.excuses(&subject.pack.fund) {
            return None;
        }
        let place = match &clause.given {
            Some(words) => Some(outline.paragraph_source(find(words)?.0)),
            None => subject.list_of_limits(),
        };
        let english = format!("no clause says that {}", clause.english.as_ref().unwrap_or(&clause.name));
        let finding = source.finding(&rule.provision, english, format!("缺少条款“{}”", clause.name)).at(place);
        Some(finding.caused_by(
            &rule.provision.source,
            format!("that {}", clause.english.as_ref().unwrap_or(&clause.name)),
            &clause.name,
        ))
    };
    subject.settings.law.clauses.iter().filter(|_| subject.states_limits()).filter_map(finding).collect()
}
