//! One limit is stated on two bases.

use std::cmp::Ordering::Equal;

use super::{Check, Run};
use crate::diff::meaning::{Meaning, Side};
use crate::lint::subject::{doubts_on_reach, statements};
use crate::lint::{Finding, Severity, Subject};
use crate::pack::Measure;
use crate::pack::measure::{Class, Figure, Operand};

pub(super) const CHECK: Check = Check {
    code: "bases-differ",
    severity: Severity::Error,
    finds: ["One limit is stated on two bases.", "同一限制在两处的基数不同。"],
    explanation: [
        "基金资产 is total assets and 基金资产净值 is net assets, so two places with one figure give two \
         limits where one is meant. Two bases in one clause, and two with different figures, are \
         taken to be meant. Where one base is non-cash assets, it is only a warning.",
        "“基金资产”指总资产，“基金资产净值”指净资产；两处数值相同而基数不同，本意的一项限制就成了两项。同一条款\
         内并列两个基数的，或数值不同的，视为有意为之。其中一个基数是非现金基金资产的，只报告为警告。",
    ],
    example: "股票资产占基金资产的80%-95%。\n\
              1、股票资产占基金资产净值的比例为80%-95%；",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    let limits = &subject.limits;
    let finding = |(at, later): (usize, &Meaning)| limits[..at].iter().find_map(|earlier| compare(earlier, later));
    limits.iter().enumerate().filter_map(finding).collect()
}

fn of_fund(base: &Option<Measure>) -> Option<Figure> {
    match base.as_ref()?.0.as_slice() {
        [addend] => match addend.operand {
            Operand::Figure(figure) if !figure.is_of_group() => Some(figure),
            _ => None,
        },
        _ => None,
    }
}

fn compare(earlier: &Meaning, later: &Meaning) -> Option<Finding> {
    let (one, other) = (&earlier.limit, &later.limit);
    let (first, second) = of_fund(&one.base).zip(of_fund(&other.base)).filter(|(first, second)| first != second)?;
    let shared: Vec<Side> = Side::BOTH.into_iter().filter(|side| side.of(one).and(side.of(other)).is_some()).collect();
    shared.first().filter(|_| shared.iter().all(|side| side.compare(one, other) == Some(Equal)))?;
    later.may_measure_as(earlier).then_some(())?;
    let reach = later.reach(earlier, shared[0], Class::ALL);
    let (here, there) = (statements(other), statements(one));
    let are_apart = here.iter().all(|source| {
        there.iter().all(|same| (same.lines, same.pages, &same.clause) != (source.lines, source.pages, &source.clause))
    });
    (reach.distance() == 1 && are_apart).then_some(())?;
    let finding = Finding::new(
        format!("one limit has two bases: {second} here, and {first} elsewhere; make them the same"),
        format!("同一限制有两个基数：此处为“{}”，另一处为“{}”，应改为一致", second.chinese(), first.chinese()),
    );
    let finding = finding.at([here, there].concat()).despite(doubts_on_reach(one).chain(doubts_on_reach(other)));
    Some(if [first, second].contains(&Figure::NonCashAssets) { finding.at_most(Severity::Warning) } else { finding })
}
