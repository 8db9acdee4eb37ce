//! Limits that a ban, or a demand on what is bought, amounts to.

use super::holdings::is_about_ratings;
use super::selector::{Selection, all, conjuncts};
use crate::pack::measure::{Function, Logic, Operand, Test};
use crate::pack::{Limit, Measure};
use crate::quantity::Bound;

/// The floor on ratings that a selector amounts to, when its holdings are allowed or else banned; and what it rates.
pub(in crate::extract) fn rating_floor(selection: &Selection, allowed: bool) -> Option<(Limit, Selection)> {
    let (rated, rest): (Vec<_>, Vec<_>) = conjuncts(selection).iter().cloned().partition(is_about_ratings);
    let [rated] = <[Selection; 1]>::try_from(rated).ok()?;
    let (function, floor) = match if allowed { rated.negated() } else { rated } {
        Logic::Is(Test::RatedBelow(floor)) => (Function::LowestRating, floor),
        Logic::Is(Test::IssuerRatedBelow(floor)) => (Function::LowestIssuerRating, floor),
        Logic::Not(exactly) => match *exactly {
            Logic::Is(Test::Rated(best)) if best.better().is_none() => (Function::LowestRating, best),
            _ => return None,
        },
        _ => return None,
    };
    let rest = all(rest)?;
    Some((
        Limit { min: Some(Bound::Rating(floor)), ..Limit::on(Measure::of(Operand::Call(function, rest.clone()))) },
        rest,
    ))
}

/// The cap on the time to maturity that a ban on longer holdings amounts to.
pub(in crate::extract) fn term_cap(banned: &Selection) -> Option<Limit> {
    let cap = |part: &Selection| match part.clone().negated() {
        Logic::Is(Test::DueWithin(period)) => Some(period),
        _ => None,
    };
    let longest = conjuncts(banned).iter().find_map(cap)?;
    let rest = all(conjuncts(banned).iter().filter(|part| cap(part).is_none()).cloned())?;
    Some(Limit {
        max: Some(Bound::Period(longest)),
        ..Limit::on(Measure::of(Operand::Call(Function::LongestRemaining, rest)))
    })
}

/// The same cap, from a selector of what may be bought; and what it caps.
pub(in crate::extract) fn term_demand(allowed: &Selection) -> Option<(Limit, Selection)> {
    let is_term = |part: &Selection| matches!(part, Logic::Is(Test::DueWithin(_)));
    let (terms, rest): (Vec<_>, Vec<_>) = conjuncts(allowed).iter().cloned().partition(is_term);
    let ([term], rest) = (<[Selection; 1]>::try_from(terms).ok()?, all(rest)?);
    Some((term_cap(&rest.clone().and(term.negated()))?, rest))
}
