//! A limit that the baseline requires of this kind of fund is absent.

use super::{Check, Run};
use crate::diff::meaning::in_english;
use crate::fold::fold;
use crate::lint::law::{Assessment, Standing};
use crate::lint::{Finding, Severity, Subject};
use crate::pack::Limit;
use crate::quantity::Bound;
use crate::quantity::chinese::{Found, figures};

pub(super) const CHECK: Check = Check {
    code: "missing-limit",
    severity: Severity::Warning,
    finds: ["A limit that the baseline requires of this kind of fund is absent.", "缺少此类基金应有的限制。"],
    explanation: [
        "The law binds the fund all the same, but a custodian who works from the agreement will not \
         watch it. A limit on an asset is required only where the investment scope allows the asset. \
         Nothing is reported where a clause that was not understood has the limit's figure.",
        "法规仍然适用，但仅依据协议开展监督的托管人会遗漏该项。针对某类资产的限制，仅在投资范围包含该\
         资产时才要求。未解析的条款中含有该数值的，不报告。",
    ],
    example: "（股票型基金的投资限制中没有“全部投资组合持有一家上市公司发行的可流通股票不得超过30%”一项）",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let open = subject.pack.unparsed.iter().flat_map(|item| &item.sources);
    let unread: Vec<String> = open.map(|source| fold(&source.quote)).collect();
    let mut absent =
        subject.assessments().iter().filter(|assessment| matches!(assessment.standing, Standing::Absent)).peekable();
    let list = absent.peek().and_then(|_| subject.list_of_limits());
    let finding = |assessment: &Assessment| {
        let demand = &assessment.demand;
        let (english, chinese) =
            (format!("no limit says {}", in_english(demand)), format!("缺少限制“{}”", demand.chinese()));
        subject.finding_on(assessment, english, chinese).at(list.clone())
    };
    absent.filter(|assessment| !unread.iter().any(|words| may_state(words, &assessment.demand))).map(finding).collect()
}

fn may_state(words: &str, demand: &Limit) -> bool {
    let is_bound = |found: Found| match (found, demand.min.or(demand.max)) {
        (Found::Percent(figure), Some(Bound::Percent(bound))) => figure == bound,
        (Found::Period(figure), Some(Bound::Period(bound))) => figure == bound,
        (Found::Rating(figure), Some(Bound::Rating(bound))) => figure == bound,
        (Found::Amount(figure), Some(Bound::Amount(bound))) => figure == bound,
        _ => false,
    };
    // A bound of 100% is written without a figure.
    let is_whole = demand.max.is_some_and(|max| max.to_string() == "100%") && words.contains("申");
    is_whole || figures(words).into_iter().any(|(_, found)| is_bound(found))
}
