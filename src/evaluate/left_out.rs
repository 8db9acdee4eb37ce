//! Rows of a valuation table that are no holdings, and the verdicts that they could change.

use rust_decimal::Decimal;

use super::day::Day;
use super::missing::{Gaps, Need};
use super::rows::is_of_trades;
use super::{Side, Status, Verdict};
use crate::pack::measure::{Class, Fact, Function, Logic, Operand, Test};
use crate::pack::{Condition, Holder, Limit, Measure, Prohibition};
use crate::portfolio::LeftOut;

/// Whether a selector may treat a part otherwise than as the balance that stands in for it.
fn could_pick(day: &Day, selector: &Logic<Test>, part: &LeftOut) -> bool {
    let selects = |class| day.readings.selects(&day.readings.expand(selector), class);
    part.classes.iter().any(|&class| {
        let balance = if class.is_liability() { Class::OtherLiability } else { Class::OtherAsset };
        selects(class).is_none() || selects(class) != selects(balance)
    })
}

fn could_enter(day: &Day, measure: &Measure, part: &LeftOut) -> bool {
    measure.operands().any(|operand| match operand {
        Operand::Call(function, selector) => !is_of_trades(*function) && could_pick(day, selector, part),
        Operand::Figure(_) => false,
    })
}

fn could_decide(day: &Day, when: Option<&Condition>, part: &LeftOut) -> bool {
    let holds = |fact: &Fact| match fact {
        Fact::Holds(selector) => could_pick(day, selector, part),
        Fact::Measured(one) => one.base.iter().chain([&one.measure]).any(|sum| could_enter(day, sum, part)),
        _ => false,
    };
    !part.is_of_other && when.is_some_and(|when| when.0.has_atom(&holds))
}

fn named<'d>(parts: impl Iterator<Item = &'d LeftOut>) -> Gaps<'d> {
    let mut gaps = Gaps::default();
    parts.for_each(|part| gaps.add_named(Need::LeftOut, &part.name));
    gaps
}

/// The parts that could overturn a limit's pass, or its breach.
pub(super) fn against_limit<'d>(day: &Day<'d>, limit: &Limit, verdict: &Verdict) -> Gaps<'d> {
    let counted = day.portfolio.left_out.iter().filter(|part| !part.is_of_other || limit.holder != Holder::Fund);
    let is_in_base = |part: &LeftOut| limit.base.as_ref().is_some_and(|base| could_enter(day, base, part));
    let parts: Vec<&LeftOut> =
        counted.filter(|part| is_in_base(part) || could_enter(day, &limit.measure, part)).collect();
    // Each term of a sum of values moves by no more than the parts are worth.
    let terms = limit.measure.operands().filter_map(|operand| match operand {
        Operand::Call(function, _) => Some((*function == Function::Value).then_some(Decimal::ONE)),
        Operand::Figure(_) => None,
    });
    let reach = terms.sum::<Option<Decimal>>().zip(parts.iter().map(|part| part.value).sum::<Option<Decimal>>());
    let room = verdict.room.headroom.or(verdict.room.excess);
    let is_beyond_reach = reach.zip(room).is_some_and(|((terms, value), room)| terms * value < room);
    let only_worsens = verdict.status == Status::Breach
        && verdict.room.side != Some(Side::Min)
        && limit.measure.operands().count() == 1;
    let stands = (is_beyond_reach || only_worsens) && !parts.iter().any(|part| is_in_base(part));
    named(parts.into_iter().filter(|_| !stands))
}

/// The parts that could be what a prohibition bars.
pub(super) fn against_prohibition<'d>(day: &Day<'d>, prohibition: &Prohibition) -> Gaps<'d> {
    let is_barred =
        |part: &LeftOut| prohibition.holdings.as_ref().is_some_and(|barred| could_pick(day, &barred.0, part));
    named(day.portfolio.left_out.iter().filter(|part| !part.is_of_other && is_barred(part)))
}

/// The parts that could make a rule apply, or not.
pub(super) fn against_condition<'d>(day: &Day<'d>, when: Option<&Condition>) -> Gaps<'d> {
    named(day.portfolio.left_out.iter().filter(|part| could_decide(day, when, part)))
}
