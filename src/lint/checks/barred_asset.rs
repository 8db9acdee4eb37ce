//! The document lets the fund hold something that the baseline bars.

use super::{Check, Run};
use crate::fold::fold;
use crate::lint::law::BanRule;
use crate::lint::subject::{Pattern, doubts_on_reach, pattern};
use crate::lint::{Finding, Severity, Subject};
use crate::pack::measure::Operand;
use crate::pack::{Holder, Limit, Source};
use crate::quantity::Bound;

pub(super) const CHECK: Check = Check {
    code: "barred-asset",
    severity: Severity::Error,
    finds: ["The document lets the fund hold something that the baseline bars.", "允许投资法规或内部基准禁止的品种。"],
    explanation: [
        "A money fund may hold no stocks, convertibles, exchangeables or credit derivatives, a fund \
         of funds no other fund of funds, and a bond or money fund no index futures. The asset must \
         be named in the investment scope, or have a limit of its own above 0%: 债券 alone does not \
         allow convertibles.",
        "货币市场基金不得投资股票、可转换债券、可交换债券和信用衍生品；基金中基金不得持有其他基金中基金；债券型\
         基金和货币市场基金不得参与股指期货。投资范围明确列出该品种，或为其设有大于 0% 的比例的，才会报告；仅\
         写“债券”不视为允许可转换债券。",
    ],
    example: "（货币市场基金）本基金的投资范围为现金、银行存款、同业存单和可转换债券。",
    run: Run::OnRules(run),
};

/// What a scope names only to leave it out.
static LEFT_OUT: Pattern =
    pattern!(r"(?:不含|不包括|不得|不投资|不参与|不持有|不直接|不主动)[^;。)]*|[^,;。(]*除外|除[^,;。]*外");

static SCOPE: Pattern = pattern!("投资范围(?:为|是|包括|限于)");

fn run(subject: &Subject) -> Vec<Finding> {
    subject.settings.law.bans.iter().filter_map(|rule| finding(subject, rule)).collect()
}

fn finding(subject: &Subject, rule: &BanRule) -> Option<Finding> {
    let (source, holdings) = (subject.binding(&rule.provision)?, &rule.demand.holdings);
    let barred = subject.readings.classes(&holdings.0);
    // Where the document bars it too, a limit on it is `outside-scope`.
    barred.iter().find(|class| subject.classes.contains(class))?;
    let names_it = |source: &&Source| rule.demand.words.are_in(&LEFT_OUT.replace_all(&fold(&source.quote), ","));
    let is_on_it = |limit: &&Limit| {
        let is_barred = |operand: &Operand| matches!(operand, Operand::Call(_, rows) if subject.readings.classes(rows).iter().all(|class| barred.contains(class)));
        let allows_none = matches!(limit.max, Some(Bound::Percent(cap)) if cap.points().is_zero());
        limit.holder == Holder::Fund && !allows_none && limit.measure.operands().all(is_barred)
    };
    // A scope that is not listed in full, or not understood, still names what it names.
    let open = subject.pack.manual.iter().chain(&subject.pack.unparsed).flat_map(|item| &item.sources);
    let unread = open.filter(|source| subject.scope().is_none() && SCOPE.is_match(&fold(&source.quote)));
    let in_scope: Vec<&Source> =
        subject.scope().into_iter().flat_map(|scope| &scope.sources).chain(unread).filter(names_it).collect();
    let limits: Vec<&Limit> = subject.pack.limits.iter().filter(is_on_it).collect();
    let places: Vec<Source> =
        in_scope.iter().copied().chain(limits.iter().flat_map(|limit| limit.sources.first())).cloned().collect();
    let english = format!("the document allows {holdings}, which this kind of fund may not hold; delete it");
    let finding = source.finding(&rule.provision, english, format!("此类基金不得投资{}，应予删除", holdings.chinese()));
    let doubts = limits.iter().filter(|_| in_scope.is_empty()).flat_map(|limit| doubts_on_reach(limit));
    (!places.is_empty()).then(|| finding.at(places).despite(doubts))
}
