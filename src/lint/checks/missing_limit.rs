//! A limit that the baseline requires of this kind of fund is absent.

use super::{Check, Run};
use crate::diff::meaning::in_english;
use crate::lint::assess::{Assessment, Standing};
use crate::lint::subject::has_figure;
use crate::lint::{Finding, Severity, Subject};
use crate::pack::{DocumentKind, Limit, Source};
use crate::quantity::Bound;

pub(super) const CHECK: Check = Check {
    code: "missing-limit",
    severity: Severity::Warning,
    finds: ["A limit that the baseline requires of this kind of fund is absent.", "缺少此类基金应有的限制。"],
    explanation: [
        "The law binds the fund all the same, but a custodian who works from the agreement will not \
         watch it. A limit on an asset is required only where the investment scope allows the asset. \
         Nothing is reported where a clause that was not understood has the limit's figure. The limits of one \
         regulation are one finding: a document that lacks many was usually written before it.",
        "法规仍然适用，但仅依据协议开展监督的托管人会遗漏该项。针对某类资产的限制，仅在投资范围包含该\
         资产时才要求。未能识别的条款中含有该数值的，不报告。同一法规要求的各项限制合并为一条结\
         果：缺少多项的，通常是文件早于该法规。",
    ],
    example: "（股票型基金的投资限制中没有“全部投资组合持有一家上市公司发行的可流通股票不得超过30%”一项）",
    run: Run::AgainstLaw(run),
};

fn run(subject: &Subject, assessments: &[Assessment]) -> Vec<Finding> {
    let unread = || subject.pack.unparsed.iter().chain(&subject.pack.manual).flat_map(|item| &item.sources);
    let is_absent = |assessment: &&Assessment| {
        matches!(assessment.standing, Standing::Absent) && !unread().any(|source| may_state(source, &assessment.demand))
    };
    let mut absent = assessments.iter().filter(is_absent).peekable();
    let list = absent.peek().and_then(|_| subject.list_of_limits());
    // A prospectus has limits of its own, which are not read.
    let (within, chinese_within) = if subject.is_a(DocumentKind::Prospectus) {
        (" in the custody agreement's summary", "托管协议摘要中")
    } else {
        ("", "")
    };
    let finding = |assessment: &Assessment| {
        let english = format!("no limit{within} says {}", in_english(&assessment.demand));
        let chinese = format!("{chinese_within}缺少限制“{}”", assessment.demand.chinese());
        let rule = &subject.settings.law.limits[assessment.rule];
        // A limit on an asset is required only because the scope was read to allow the asset.
        let doubts =
            subject.scope().filter(|_| rule.demand.holds.is_some()).into_iter().flat_map(|scope| &scope.doubts);
        let finding = assessment.finding(subject, english, chinese).at(list.clone()).despite(doubts);
        finding.caused_by(&rule.provision.source, in_english(&assessment.demand), assessment.demand.chinese())
    };
    absent.map(finding).collect()
}

fn may_state(source: &Source, demand: &Limit) -> bool {
    // The limits on subscriptions are written without a figure.
    let is_on_subscriptions = |bound: Bound| bound.to_string() == "100%" && source.quote.contains('申');
    demand.min.or(demand.max).is_some_and(|bound| has_figure(source, bound) || is_on_subscriptions(bound))
}
