//! Which of two selectors picks more rows, and which of two conditions holds on more days.
//!
//! Both are decided by trying every consistent truth of their atoms. `Greater` means "more".

use std::cmp::Ordering;

use super::order::compare_periods;
use crate::pack::measure::{Class, Comparison, Fact, Logic, State, Test};

/// Past this many atoms only the spelling is compared.
const MOST_ATOMS: usize = 12;

/// An atom that knows how it bears on others of its kind.
pub(crate) trait Atom: PartialEq {
    fn implies(&self, other: &Self) -> bool;
    fn excludes(&self, other: &Self) -> bool;
}

impl Atom for Test {
    fn implies(&self, other: &Self) -> bool {
        match (self, other) {
            (Test::DueWithin(near), Test::DueWithin(far)) | (Test::DueFrom(far), Test::DueFrom(near)) => {
                compare_periods(*near, *far).is_some_and(Ordering::is_le)
            }
            (Test::RatedBelow(low), Test::RatedBelow(high)) => low <= high,
            (Test::IssuerRatedBelow(low), Test::IssuerRatedBelow(high)) => low <= high,
            (Test::Rated(rating), Test::RatedBelow(bar)) => rating < bar,
            _ => false,
        }
    }

    fn excludes(&self, other: &Self) -> bool {
        match (self, other) {
            (Test::Market(_), Test::Market(_)) | (Test::Action(_), Test::Action(_)) => self != other,
            (Test::Rated(_), Test::Rated(_)) => self != other,
            (Test::Rated(rating), Test::RatedBelow(bar)) => rating >= bar,
            (Test::Long, Test::Short) => true,
            _ => false,
        }
    }
}

impl Atom for Fact {
    fn implies(&self, other: &Self) -> bool {
        match (self, other) {
            (Fact::Share(share, way, figure), Fact::Share(same, other_way, other_figure)) if share == same => {
                is_inside((*way, figure), (*other_way, other_figure))
            }
            (Fact::Date(way, date), Fact::Date(other_way, other_date)) => {
                is_inside((*way, date), (*other_way, other_date))
            }
            (Fact::BeforeOpen(near), Fact::BeforeOpen(far)) | (Fact::AfterOpen(near), Fact::AfterOpen(far)) => {
                compare_periods(*near, *far).is_some_and(Ordering::is_le)
            }
            _ => false,
        }
    }

    fn excludes(&self, _: &Self) -> bool {
        false
    }
}

/// Whether `x > 50` lies inside `x >= 20`, and the like. [`plain_condition`] leaves only these two ways.
fn is_inside<T: PartialOrd>((way, figure): (Comparison, T), (outer_way, outer): (Comparison, T)) -> bool {
    figure > outer || figure == outer && (way == Comparison::Above || outer_way == Comparison::AtLeast)
}

/// A condition in one spelling: `closed_period` is `not open_period`, and `x <= 20%` is `not x > 20%`.
pub(crate) fn plain_condition(condition: &Logic<Fact>) -> Logic<Fact> {
    let opposite = |way| match way {
        Comparison::AtMost => Some(Comparison::Above),
        Comparison::Below => Some(Comparison::AtLeast),
        _ => None,
    };
    condition.substitute(&mut |fact| {
        let negated = match *fact {
            Fact::State(State::ClosedPeriod) => Some(Fact::State(State::OpenPeriod)),
            Fact::Share(share, way, figure) => opposite(way).map(|way| Fact::Share(share, way, figure)),
            Fact::Date(way, date) => opposite(way).map(|way| Fact::Date(way, date)),
            _ => None,
        };
        negated.map_or_else(|| Logic::Is(fact.clone()), |fact| Logic::Is(fact).negated())
    })
}

/// The logic that is always or never true.
pub(crate) fn constant<A>(truth: bool) -> Logic<A> {
    if truth { Logic::All(Vec::new()) } else { Logic::Any(Vec::new()) }
}

/// Compares selectors that have no groups left in them, on the rows of some classes.
pub(crate) fn compare_selectors(one: &Logic<Test>, other: &Logic<Test>, classes: &[Class]) -> Option<Ordering> {
    if one == other {
        return Some(Ordering::Equal);
    }
    combine(classes.iter().map(|&class| compare_on(class, one, other)))
}

/// Whether they pick the same rows. It stops at the first class that tells them apart.
pub(crate) fn are_same_rows(one: &Logic<Test>, other: &Logic<Test>) -> bool {
    one == other || Class::ALL.iter().all(|&class| compare_on(class, one, other) == Some(Ordering::Equal))
}

fn compare_on(class: Class, one: &Logic<Test>, other: &Logic<Test>) -> Option<Ordering> {
    compare(one, other, |test| match test {
        Test::Asset => Some(!class.is_liability()),
        Test::Class(named) => Some(*named == class),
        _ => None,
    })
}

/// Compares two [plain](plain_condition) conditions.
pub(crate) fn compare_conditions(one: &Logic<Fact>, other: &Logic<Fact>) -> Option<Ordering> {
    compare(one, other, |_| None)
}

/// The one way in which all the parts differ, if they agree on it.
pub(crate) fn combine(parts: impl IntoIterator<Item = Option<Ordering>>) -> Option<Ordering> {
    parts.into_iter().try_fold(Ordering::Equal, |so_far, part| {
        let part = part?;
        (so_far.is_eq() || part.is_eq() || so_far == part).then_some(so_far.then(part))
    })
}

fn compare<A: Atom>(one: &Logic<A>, other: &Logic<A>, known: impl Fn(&A) -> Option<bool>) -> Option<Ordering> {
    if let Some((one, other)) = one.truth(&mut &known).zip(other.truth(&mut &known)) {
        return Some(one.cmp(&other));
    }
    let mut open: Vec<&A> = Vec::new();
    for atom in one.atoms().into_iter().chain(other.atoms()) {
        if known(atom).is_none() && !open.contains(&atom) {
            open.push(atom);
        }
    }
    if open.len() > MOST_ATOMS {
        return (one == other).then_some(Ordering::Equal);
    }
    let is_set = |truths: u32, index: usize| truths >> index & 1 == 1;
    let consistent = |&truths: &u32| {
        let mut holding = open.iter().enumerate().filter(|&(index, _)| is_set(truths, index));
        holding.all(|(_, atom)| {
            (open.iter().enumerate())
                .all(|(at, other)| if is_set(truths, at) { !atom.excludes(other) } else { !atom.implies(other) })
        })
    };
    combine((0..1 << open.len()).filter(consistent).map(|truths| {
        let mut truth =
            |atom: &A| known(atom).or_else(|| Some(is_set(truths, open.iter().position(|&open| open == atom)?)));
        Some(one.truth(&mut truth).cmp(&other.truth(&mut truth)))
    }))
}

#[cfg(test)]
mod tests {
    use std::cmp::Ordering::{Equal, Greater, Less};

    use super::*;
    use crate::pack::measure::Readings;
    use crate::pack::{Condition, Selector};

    #[test]
    fn selectors_compare_by_the_rows_that_they_pick() {
        let rows = |text: &str| Readings::default().expand(&text.parse::<Selector>().unwrap().0);
        for (one, other, order) in [
            ("stock", "depositary_receipt or common_stock", Some(Equal)),
            ("(cash or ncd) and illiquid", "(illiquid and ncd) or (cash and illiquid)", Some(Equal)),
            ("bond and due_within(12 months)", "bond and due_within(1 year)", Some(Equal)),
            ("bond and due_within(2 years)", "treasury_bond and due_within(1 year)", Some(Greater)),
            ("stock and hk_connect", "stock and not interbank", Some(Less)),
            ("bond and rated(AA)", "bond and rated_below(AAA)", Some(Less)),
            ("stock and theme", "stock and illiquid", None),
            ("stock", "bond", None),
        ] {
            assert_eq!(compare_selectors(&rows(one), &rows(other), Class::ALL), order, "{one} against {other}");
        }
    }

    #[test]
    fn conditions_compare_by_the_days_on_which_they_hold() {
        let days = |text: &str| plain_condition(&text.parse::<Condition>().unwrap().0);
        for (one, other, order) in [
            ("closed_period", "not open_period", Some(Equal)),
            ("top10_holder_share > 50%", "top10_holder_share > 20%", Some(Less)),
            ("top10_holder_share <= 20%", "not top10_holder_share > 20%", Some(Equal)),
            ("date <= 2035-12-31", "date < 2030-01-01", Some(Greater)),
            ("open_period", "closed_period", None),
        ] {
            assert_eq!(compare_conditions(&days(one), &days(other)), order, "{one} against {other}");
        }
    }
}
