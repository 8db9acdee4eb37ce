//! Limits and prohibitions on holdings, seen alike.

use crate::evaluate::{Evaluator, Portfolio, Verdict};
use crate::pack::measure::{Function, Measured, Operand};
use crate::pack::{Condition, Limit, Measure, Pack, Prohibition, Review, ReviewState, Selector, Source};
use crate::portfolio::Number;

/// A rule that a portfolio can breach.
#[derive(Clone, Copy, Debug)]
pub(super) enum Rule<'a> {
    Limit(&'a Limit),
    Ban(&'a Prohibition, &'a Selector),
}

impl<'a> Rule<'a> {
    /// All but those that a reviewer dismissed.
    pub fn all(pack: &'a Pack) -> Vec<Self> {
        let limits = pack.all_limits().filter(|limit| !is_dismissed(&limit.review)).map(Rule::Limit);
        let bans = pack.prohibitions.iter().filter(|ban| !is_dismissed(&ban.review));
        limits.chain(bans.filter_map(|ban| Some(Rule::Ban(ban, ban.holdings.as_ref()?)))).collect()
    }

    pub fn id(self) -> &'a str {
        match self {
            Rule::Limit(limit) => &limit.id,
            Rule::Ban(ban, _) => &ban.id,
        }
    }

    pub fn sources(self) -> &'a [Source] {
        match self {
            Rule::Limit(limit) => &limit.sources,
            Rule::Ban(ban, _) => &ban.sources,
        }
    }

    pub fn when(self) -> Option<&'a Condition> {
        match self {
            Rule::Limit(limit) => limit.when.as_ref(),
            Rule::Ban(ban, _) => ban.when.as_ref(),
        }
    }

    pub fn limit(self) -> Option<&'a Limit> {
        if let Rule::Limit(limit) = self { Some(limit) } else { None }
    }

    /// Those of the measure, then those of the base.
    pub fn operands(self) -> impl Iterator<Item = &'a Operand> {
        let measures = self.limit().into_iter().flat_map(|limit| std::iter::once(&limit.measure).chain(&limit.base));
        measures.flat_map(Measure::operands)
    }

    /// The columns of figures that it reads.
    pub fn numbers(self) -> impl Iterator<Item = Number> {
        let of_condition = self.when().into_iter().flat_map(Condition::measured).flat_map(Measured::operands);
        self.operands().chain(of_condition).filter_map(|operand| match operand {
            Operand::Call(Function::LowerOfCost, _) => Some(Number::Cost),
            Operand::Call(Function::LowestNetAssets, _) => Some(Number::FundNetAssets),
            Operand::Call(Function::AverageDuration, _) => Some(Number::Duration),
            Operand::Call(function, _) => Number::named(function.name()),
            Operand::Figure(figure) => Number::named(figure.name()),
        })
    }

    pub fn judge(self, evaluator: &Evaluator, portfolio: &Portfolio) -> Verdict {
        match self {
            Rule::Limit(limit) => evaluator.limit(limit, portfolio),
            Rule::Ban(ban, _) => evaluator.prohibition(ban, portfolio),
        }
    }
}

pub(super) fn is_dismissed(review: &Option<Review>) -> bool {
    review.as_ref().is_some_and(|review| review.state == ReviewState::Dismissed)
}

/// Whether a reviewer has read the rule against its text, and let it stand.
pub(super) fn is_vouched_for(review: &Option<Review>) -> bool {
    review.as_ref().is_some_and(|review| review.overrides_quote() || review.state == ReviewState::Confirmed)
}
