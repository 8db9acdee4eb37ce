//! A limit is stated twice, with different figures.

use super::{Check, Run};
use crate::diff::meaning::{Meaning, Side, in_english};
use crate::diff::order::compare_bounds;
use crate::lint::subject::{doubts_on_reach, statements};
use crate::lint::{Finding, Severity, Subject};
use std::cmp::Ordering;

pub(super) const CHECK: Check = Check {
    code: "limit-restated",
    severity: Severity::Error,
    finds: ["A limit is stated twice, with different figures.", "同一限制在两处的数值不同。"],
    explanation: [
        "Agreements repeat their main ratios in the investment scope and in the list of limits, and \
         an edit often reaches only one. Limits are matched by what they measure, however they are \
         worded. A floor in one place and the same floor with a cap in another agree.",
        "主要比例通常在投资范围和投资限制中各写一次，修改时容易漏改其一。比对依据的是监督对象而非措辞\
         ；一处只写下限、另一处写相同下限并加上限的，不算不一致。",
    ],
    example: "股票资产占基金资产的80%-95%。\n\
              1、股票资产占基金资产的比例为85%-95%；",
    run: Run::OnRules(run),
};

fn run(subject: &Subject) -> Vec<Finding> {
    // A money fund's bands are two caps on one figure by design.
    let limits = &subject.limits[..subject.pack.limits.len()];
    // One finding for each statement is enough, however many it differs from.
    let pairs = limits
        .iter()
        .enumerate()
        .filter_map(|(at, later)| Some((limits[..at].iter().find(|earlier| disagree(earlier, later))?, later)));
    let finding = |(Meaning { limit: earlier, .. }, Meaning { limit: later, .. }): (&Meaning, &Meaning)| {
        Finding::new(
            format!("one limit has two figures: {} here, and {} elsewhere", in_english(later), in_english(earlier)),
            format!("同一限制有两个数值：此处为“{}”，另一处为“{}”", later.chinese(), earlier.chinese()),
        )
        .at([statements(later), statements(earlier)].concat())
        .despite(doubts_on_reach(later).chain(doubts_on_reach(earlier)))
    };
    pairs.map(finding).collect()
}

pub(super) fn disagree(one: &Meaning, other: &Meaning) -> bool {
    let differs = |side: Side| {
        let figures = side.of(&one.limit).zip(side.of(&other.limit));
        figures.is_some_and(|((one, _), (other, _))| compare_bounds(one, other).is_some_and(Ordering::is_ne))
    };
    Side::BOTH.into_iter().any(differs) && one.has_subject_of(other)
}
