//! Selectors in one spelling, so that two wordings of a limit come out equal.

use crate::pack::Measure;
use crate::pack::measure::{Addend, Figure, Group, Logic, Operand, Readings, Test};

pub(in crate::extract) type Selection = Logic<Test>;

pub(in crate::extract) fn group(group: Group) -> Selection {
    Logic::Is(Test::Group(group))
}

pub(in crate::extract) fn all(parts: impl IntoIterator<Item = Selection>) -> Option<Selection> {
    parts.into_iter().reduce(Logic::and)
}

pub(in crate::extract) fn any(parts: impl IntoIterator<Item = Selection>) -> Option<Selection> {
    parts.into_iter().reduce(Logic::or)
}

pub(in crate::extract) fn conjuncts(selection: &Selection) -> &[Selection] {
    if let Logic::All(parts) = selection { parts } else { std::slice::from_ref(selection) }
}

pub(in crate::extract) fn mentions(selection: &Selection, wanted: impl Fn(&Test) -> bool) -> bool {
    selection.has_atom(&wanted)
}

pub(in crate::extract) fn names_a_class(selection: &Selection) -> bool {
    mentions(selection, |test| matches!(test, Test::Class(_) | Test::Group(_)))
}

/// Whether some holding could be in both.
pub(in crate::extract) fn overlap(readings: &Readings, one: &Selection, other: &Selection) -> bool {
    readings.reach(one).possibly & readings.reach(other).possibly != 0
}

/// Whether the classes alone show that all of `inner` lies in `outer`.
pub(in crate::extract) fn within(readings: &Readings, inner: &Selection, outer: &Selection) -> bool {
    readings.reach(inner).possibly & !readings.reach(outer).surely == 0
}

pub(in crate::extract) fn without(readings: &Readings, selection: Selection, excluded: Selection) -> Selection {
    let selection = match selection {
        Logic::Any(parts) => {
            any(parts.iter().filter(|part| !within(readings, part, &excluded)).cloned()).unwrap_or(Logic::Any(parts))
        }
        one => one,
    };
    let parts = if let Logic::Any(parts) = excluded { parts } else { vec![excluded] };
    let telling = |part: Selection| {
        all(conjuncts(&part).iter().filter(|test| !within(readings, &selection, test)).cloned()).unwrap_or(part)
    };
    let bearing = any(parts.into_iter().filter(|part| overlap(readings, &selection, part)).map(telling));
    all([selection].into_iter().chain(bearing.map(Logic::negated))).expect("there is a first part")
}

pub(in crate::extract) fn tidy(readings: &Readings, selection: Selection) -> Selection {
    match selection {
        Logic::Is(_) => selection,
        Logic::Not(inner) => tidy(readings, *inner).negated(),
        Logic::All(parts) => {
            let joined = all(parts.into_iter().map(|part| tidy(readings, part))).expect("a conjunction has parts");
            // A class says all that the group around it does.
            let is_wider_pool = |part: &Selection, other: &Selection| matches!((part, other), (Logic::Any(pools), Logic::Is(Test::UserFlag(_))) if pools.contains(other));
            let parts = pruned(conjuncts(&joined).to_vec(), |part, other| {
                part == other || within(readings, other, part) || is_wider_pool(part, other)
            });
            all(parts).expect("one part is always kept")
        }
        Logic::Any(parts) => tidy_union(readings, parts),
    }
}

fn tidy_union(readings: &Readings, parts: Vec<Selection>) -> Selection {
    let mut parts = match any(parts.into_iter().map(|part| tidy(readings, part))).expect("a union has parts") {
        Logic::Any(parts) => parts,
        one => return one,
    };
    let is_shared =
        |part: &&Selection| parts.iter().all(|one| conjuncts(one).len() > 1 && conjuncts(one).contains(part));
    let shared: Vec<Selection> = conjuncts(&parts[0]).iter().filter(is_shared).cloned().collect();
    if !shared.is_empty() {
        let own = |part: &Selection| all(conjuncts(part).iter().filter(|one| !shared.contains(one)).cloned());
        let union = parts.iter().map(own).collect::<Option<Vec<_>>>().and_then(any);
        return tidy(readings, all(union.into_iter().chain(shared)).expect("something is shared"));
    }
    if readings.classes(&group(Group::Future)).iter().all(|class| parts.contains(&Logic::Is(Test::Class(*class)))) {
        parts.push(group(Group::Future));
    }
    let is_narrower =
        |part: &Selection, other: &Selection| conjuncts(part).contains(other) || within(readings, part, other);
    any(pruned(parts, is_narrower)).expect("one part is always kept")
}

/// In a fixed order, less each part that another one makes needless.
fn pruned(mut parts: Vec<Selection>, is_needless: impl Fn(&Selection, &Selection) -> bool) -> Vec<Selection> {
    parts.sort_by_cached_key(|part| {
        (!names_a_class(part), matches!(part, Logic::Not(_)), matches!(part, Logic::All(_)), part.to_string())
    });
    for index in (0..parts.len()).rev() {
        if parts.iter().enumerate().any(|(other, part)| other != index && is_needless(&parts[index], part)) {
            parts.remove(index);
        }
    }
    parts
}

pub(in crate::extract) fn only_figure(measure: &Measure) -> Option<Figure> {
    if let [Addend { operand: Operand::Figure(figure), .. }] = measure.0[..] { Some(figure) } else { None }
}

pub(in crate::extract) fn only_selection(measure: &Measure) -> Option<&Selection> {
    if let [Addend { operand: Operand::Call(_, selection), .. }] = &measure.0[..] { Some(selection) } else { None }
}

pub(in crate::extract) fn selections(measure: &mut Measure) -> impl Iterator<Item = &mut Selection> {
    let operands = measure.0.iter_mut().map(|addend| &mut addend.operand);
    operands.filter_map(|operand| if let Operand::Call(_, held) = operand { Some(held) } else { None })
}

pub(in crate::extract) fn is_opposite(one: &Selection, other: &Selection) -> bool {
    one.clone().negated() == *other || other.clone().negated() == *one
}

/// What "those without a licence" inherit from a limit on those with one.
pub(in crate::extract) fn less_denied(held: &Selection, qualifiers: &[Selection]) -> Selection {
    let kept = conjuncts(held).iter().filter(|part| !qualifiers.iter().any(|own| is_opposite(own, part)));
    all(kept.cloned()).unwrap_or_else(|| held.clone())
}
