//! The grouping, terms and ratings that qualify an asset.

use super::bound::{direction, exclusive, figure};
use super::selector::{Selection, any};
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::refuse;
use crate::grammar::{Label, Phrase};
use crate::pack::Per;
use crate::pack::measure::{Logic, Test};
use crate::quantity::chinese::Found;
use crate::quantity::{Bound, Period, Rating, Unit};
use rust_decimal::Decimal;

pub(in crate::extract) fn joint_grouping(known: Option<Per>, new: Option<Per>) -> Result<Option<Per>, Diagnostic> {
    use Per::*;
    Ok(match (known, new) {
        (None, _) => new,
        _ if known == new => known,
        (Some(Issuer | Institution), Some(Issuer | Institution | Originator)) => Some(Institution),
        // One security of one issuer.
        (Some(Issuer | Security), Some(Issuer | Security)) => Some(Security),
        _ => refuse!("the holdings are grouped in two ways", "同时出现两种分组口径"),
    })
}

pub(in crate::extract) fn term(phrase: &Phrase) -> Result<Selection, Diagnostic> {
    let Bound::Period(period) = figure(phrase)? else { refuse!("the term is missing", "缺少期限") };
    Ok(match (direction(phrase)?, exclusive(phrase).unwrap_or(false)) {
        ("max", false) => Logic::Is(Test::DueWithin(period)),
        ("max", true) => Logic::Is(Test::DueFrom(period)).negated(),
        (_, false) => Logic::Is(Test::DueFrom(period)),
        (_, true) => Logic::Is(Test::DueWithin(period)).negated(),
    })
}

/// The 1 of "one to three years", which takes its unit from the other end.
pub(in crate::extract) fn lower_term(phrase: &Phrase) -> Option<Selection> {
    let lower = phrase.get(Label::Lower)?;
    let period = match lower.figures().next()? {
        Found::Number(count) if count.is_integer() => Period::new(count.try_into().ok()?, phrase.period()?.unit),
        Found::Number(count) => Period::new((count * Decimal::from(12)).try_into().ok()?, Unit::Month),
        _ => lower.period()?,
    };
    let from = if lower.has(Label::Exclusive) {
        Logic::Is(Test::DueWithin(period)).negated()
    } else {
        Logic::Is(Test::DueFrom(period))
    };
    (period.count > 0).then_some(from)
}

pub(in crate::extract) fn rated(phrase: &Phrase) -> Result<Selection, Diagnostic> {
    let below = |rating| {
        Logic::Is(if phrase.has(Label::OfIssuer) { Test::IssuerRatedBelow(rating) } else { Test::RatedBelow(rating) })
    };
    let up_to = |rating: Rating| rating.better().map(below);
    let ratings: Vec<Rating> =
        phrase.figures().filter_map(|f| if let Found::Rating(r) = f { Some(r) } else { None }).collect();
    if ratings.len() == 1 {
        figure(phrase)?;
    }
    let exactly = |rating: &Rating| match phrase.has(Label::OfIssuer) {
        true => up_to(*rating).into_iter().fold(below(*rating).negated(), Logic::and),
        false => Logic::Is(Test::Rated(*rating)),
    };
    let selection = match (phrase.tag(Label::Bound), exclusive(phrase).unwrap_or(false), ratings.as_slice()) {
        (None, ..) => any(ratings.iter().map(exactly)),
        (Some("range"), false, [one, other]) => {
            let (low, high) = if one < other { (one, other) } else { (other, one) };
            Some(up_to(*high).into_iter().fold(below(*low).negated(), Logic::and))
        }
        (Some("min"), false, [rating]) => Some(below(*rating).negated()),
        (Some("min"), true, [rating]) => up_to(*rating).map(Logic::negated),
        (Some("max"), true, [rating]) => Some(below(*rating)),
        (Some("max"), false, [rating]) => up_to(*rating),
        _ => None,
    };
    selection.ok_or_else(|| Diagnostic::new("the ratings do not make a band", "评级表述无法构成有效区间"))
}
