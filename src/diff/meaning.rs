//! A limit with its terms spelled out, so that two compare however they are worded.
//!
//! In every comparison here, `Greater` means tighter and `None` that neither is.

use std::cmp::Ordering;

use super::logic::{are_same_rows, combine, compare_conditions, compare_selectors, constant, plain_condition};
use super::order::{compare_bounds, compare_periods};
use crate::pack::measure::{Addend, Class, Fact, Figure, Flag, Function, Logic, Market, Operand, Readings, Test};
use crate::pack::{Cure, Holder, Limit, Measure, Per};
use crate::quantity::Bound;

/// One end of a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Floor,
    Cap,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Floor, Side::Cap];

    /// The bound at this end, and whether the figure itself is a breach. A floor of 0% is no floor.
    pub fn of(self, limit: &Limit) -> Option<(Bound, bool)> {
        let is_nothing = |bound: &Bound| matches!(bound, Bound::Percent(percent) if percent.points().is_zero());
        match self {
            Side::Floor => {
                Some((limit.min.filter(|min| limit.min_exclusive || !is_nothing(min))?, limit.min_exclusive))
            }
            Side::Cap => Some((limit.max?, limit.max_exclusive)),
        }
    }

    /// Compares the bounds at this end. To have one is tighter than to have none.
    pub fn compare(self, one: &Limit, other: &Limit) -> Option<Ordering> {
        match (self.of(one), self.of(other)) {
            (Some((one, strict)), Some((other, other_strict))) => {
                Some(self.of_growth(compare_bounds(other, one)?).then(strict.cmp(&other_strict)))
            }
            (one, other) => Some(one.is_some().cmp(&other.is_some())),
        }
    }

    /// What it does to this end that the measured figure grows: a cap gets tighter, a floor looser.
    fn of_growth(self, growth: Ordering) -> Ordering {
        if self == Side::Cap { growth } else { growth.reverse() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    pub limit: Limit,
    /// The days on which it applies.
    pub when: Logic<Fact>,
    measure: Vec<Addend>,
    base: Vec<Addend>,
}

/// How two limits compare in each thing that they may differ in, but for their bounds and cure periods.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reach {
    pub measure: Option<Ordering>,
    pub per: Option<Ordering>,
    pub holder: Option<Ordering>,
    pub same_custodian: Option<Ordering>,
    pub exempt: Option<Ordering>,
    pub base: Option<Ordering>,
    pub when: Option<Ordering>,
}

impl Reach {
    /// Each part, under its key in a pack.
    pub fn parts(self) -> [(&'static str, Option<Ordering>); 7] {
        [
            ("measure", self.measure),
            ("per", self.per),
            ("holder", self.holder),
            ("same_custodian", self.same_custodian),
            ("exempt", self.exempt),
            ("base", self.base),
            ("when", self.when),
        ]
    }

    /// In how many parts they differ.
    pub fn distance(self) -> usize {
        self.parts().iter().filter(|(_, order)| *order != Some(Ordering::Equal)).count()
    }
}

impl Meaning {
    pub fn new(limit: &Limit, readings: &Readings) -> Self {
        Meaning {
            limit: limit.clone(),
            when: limit.when.as_ref().map_or(constant(true), |when| plain_condition(&when.0)),
            measure: spelled_out(&limit.measure, readings),
            base: limit.base.as_ref().map(|base| spelled_out(base, readings)).unwrap_or_default(),
        }
    }

    /// The same limit, with some rows left out of its measure.
    pub fn without(&self, rows: &Logic<Test>) -> Self {
        let mut narrowed = self.clone();
        for addend in &mut narrowed.measure {
            if let Operand::Call(_, selector) = &mut addend.operand {
                *selector = selector.clone().and(rows.clone().negated());
            }
        }
        narrowed
    }

    /// The same limit on a fund that holds nothing overseas.
    pub fn at_home(&self) -> Self {
        let mut at_home = self.clone();
        for addend in at_home.measure.iter_mut().chain(&mut at_home.base) {
            if let Operand::Call(_, selector) = &mut addend.operand {
                *selector = selector.substitute(&mut |test| match test {
                    Test::Market(Market::Overseas) | Test::Flag(Flag::NonMouMarket | Flag::NonLiquid) => {
                        constant(false)
                    }
                    other => Logic::Is(other.clone()),
                });
            }
        }
        at_home
    }

    /// Whether it measures nothing in a fund that can hold only `classes`.
    pub fn is_idle(&self, classes: &[Class]) -> bool {
        let is_empty = |rows| compare_selectors(rows, &constant(false), classes) == Some(Ordering::Equal);
        self.measure.iter().all(|addend| matches!(&addend.operand, Operand::Call(_, rows) if is_empty(rows)))
    }

    /// Whether both bound the same thing on the same days.
    pub fn has_subject_of(&self, other: &Meaning) -> bool {
        (self.limit.per, self.limit.holder) == (other.limit.per, other.limit.holder)
            && self.may_measure_as(other)
            && self.reach(other, Side::Cap, Class::ALL).distance() == 0
    }

    /// False where the measures are sure to differ. Every pair of a pack's limits is compared, and this tells nearly
    /// all of them apart at far less cost than [`Meaning::reach`].
    pub fn may_measure_as(&self, other: &Meaning) -> bool {
        match (&self.measure[..], &other.measure[..]) {
            ([Addend { operand: Operand::Call(_, one), .. }], [Addend { operand: Operand::Call(_, other), .. }]) => {
                are_same_rows(one, other)
            }
            _ => true,
        }
    }

    /// Compares what one end of each limit reaches, in a fund that can hold only `classes`.
    pub fn reach(&self, other: &Meaning, side: Side, classes: &[Class]) -> Reach {
        let (one, two) = (&self.limit, &other.limit);
        // An extreme, such as the lowest rating, only gets harder to meet as rows are added.
        let more_rows = |growth| match self.measure.as_slice() {
            [Addend { operand: Operand::Call(function, _), .. }] if is_extreme(*function) => growth,
            _ => side.of_growth(growth),
        };
        let exempts_all_of = |one: &Limit, two: &Limit| two.exempt.iter().all(|exempt| one.exempt.contains(exempt));
        let of_group = one
            .base
            .iter()
            .flat_map(Measure::operands)
            .any(|part| matches!(part, Operand::Figure(figure) if figure.is_of_group()));
        Reach {
            measure: compare_sums(&self.measure, &other.measure, classes).map(more_rows),
            per: compare_groups(one.per, two.per).filter(|order| order.is_eq() || !of_group && side == Side::Cap),
            holder: compare_holders(one.holder, two.holder).map(more_rows),
            same_custodian: Some(more_rows(two.same_custodian.cmp(&one.same_custodian))),
            exempt: match (exempts_all_of(one, two), exempts_all_of(two, one)) {
                (false, false) => None,
                (more, fewer) => Some(fewer.cmp(&more)),
            },
            base: compare_bases(&self.base, &other.base, classes).map(|growth| side.of_growth(growth.reverse())),
            when: compare_conditions(&self.when, &other.when),
        }
    }
}

/// No time is tighter than some. Silence compares with nothing else.
pub(crate) fn compare_cures(one: Option<Cure>, other: Option<Cure>) -> Option<Ordering> {
    match (one, other) {
        (Some(Cure::Within(one)), Some(Cure::Within(other))) => compare_periods(other, one),
        (Some(one), Some(other)) => Some((one == Cure::None).cmp(&(other == Cure::None))),
        _ => (one == other).then_some(Ordering::Equal),
    }
}

/// Groups become classes, `total_assets` is `value(asset)`, and sums over separate rows become one.
fn spelled_out(measure: &Measure, readings: &Readings) -> Vec<Addend> {
    let mut addends: Vec<Addend> = Vec::new();
    for Addend { negative, operand } in &measure.0 {
        let operand = match operand {
            Operand::Figure(Figure::TotalAssets) => Operand::Call(Function::Value, Logic::Is(Test::Asset)),
            Operand::Figure(figure) => Operand::Figure(*figure),
            Operand::Call(function, selector) => Operand::Call(*function, readings.expand(selector)),
        };
        if !addends.iter_mut().any(|earlier| earlier.negative == *negative && absorb(&mut earlier.operand, &operand)) {
            addends.push(Addend { negative: *negative, operand });
        }
    }
    addends
}

fn absorb(sum: &mut Operand, part: &Operand) -> bool {
    let (Operand::Call(function, rows), Operand::Call(same, more)) = (sum, part) else { return false };
    let shared = Logic::All(vec![rows.clone(), more.clone()]);
    let separate =
        function == same && compare_selectors(&shared, &constant(false), Class::ALL) == Some(Ordering::Equal);
    if separate {
        *rows = rows.clone().or(more.clone());
    }
    separate
}

fn is_extreme(function: Function) -> bool {
    use Function::*;
    matches!(
        function,
        LowestRating
            | LowestIssuerRating
            | LongestTerm
            | LongestRemaining
            | LongestToReset
            | ShortestAge
            | LowestNetAssets
    )
}

fn is_average(function: Function) -> bool {
    use Function::*;
    matches!(function, AverageMaturity | AverageLife | AverageDuration | AverageLoanTerm)
}

/// Which sum takes in more. Terms pair off in any order, and no term is negative but by its sign.
fn compare_sums(one: &[Addend], other: &[Addend], classes: &[Class]) -> Option<Ordering> {
    let mut unpaired: Vec<&Addend> = other.iter().collect();
    let growth = |addend: &Addend| if addend.negative { Ordering::Less } else { Ordering::Greater };
    let mut orders = Vec::new();
    for addend in one {
        let pairs =
            unpaired.iter().enumerate().filter_map(|(at, other)| Some((at, compare_addends(addend, other, classes)?)));
        let pair = pairs.min_by_key(|(_, order)| order.is_ne()).inspect(|&(at, _)| _ = unpaired.swap_remove(at));
        orders.push(pair.map_or(growth(addend), |(_, order)| order));
    }
    let unrelated = unpaired.len() == other.len() && one.len() + other.len() > 0;
    orders.extend(unpaired.into_iter().map(|addend| growth(addend).reverse()));
    combine(orders.into_iter().map(Some)).filter(|_| !unrelated)
}

fn compare_addends(one: &Addend, other: &Addend, classes: &[Class]) -> Option<Ordering> {
    let order = match (&one.operand, &other.operand) {
        _ if one.negative != other.negative => return None,
        (Operand::Call(function, rows), Operand::Call(same, other_rows)) if function == same => {
            compare_selectors(rows, other_rows, classes).filter(|order| order.is_eq() || !is_average(*function))?
        }
        (one, other) => (one == other).then_some(Ordering::Equal)?,
    };
    Some(if one.negative { order.reverse() } else { order })
}

/// Total assets are never less than the NAV or the non-cash assets.
fn compare_bases(one: &[Addend], other: &[Addend], classes: &[Class]) -> Option<Ordering> {
    let is_total = |base: &[Addend]| {
        matches!(base, [Addend { operand: Operand::Call(Function::Value, Logic::Is(Test::Asset)), .. }])
    };
    let is_part = |base: &[Addend]| {
        matches!(base, [Addend { operand: Operand::Figure(Figure::Nav | Figure::NonCashAssets), .. }])
    };
    if is_total(one) && is_part(other) {
        Some(Ordering::Greater)
    } else if is_part(one) && is_total(other) {
        Some(Ordering::Less)
    } else {
        compare_sums(one, other, classes)
    }
}

/// Which grouping pools more rows.
fn compare_groups(one: Option<Per>, other: Option<Per>) -> Option<Ordering> {
    containment(one, other, |outer, inner| {
        matches!(
            (outer, inner),
            (None, _)
                | (Some(Per::Institution), Some(Per::Issuer | Per::Originator | Per::Security))
                | (Some(Per::Issuer | Per::Originator), Some(Per::Security))
        )
    })
}

fn compare_holders(one: Holder, other: Holder) -> Option<Ordering> {
    containment(one, other, |outer, inner| match outer {
        Holder::ControllerPortfolios => true,
        Holder::ManagerPortfolios => inner != Holder::ControllerPortfolios,
        Holder::ManagerPlans => matches!(inner, Holder::Fund | Holder::ManagerPrivateFunds),
        Holder::ManagerFunds => {
            matches!(inner, Holder::Fund | Holder::ManagerOpenFunds | Holder::ManagerMoneyFunds | Holder::ManagerFofs)
        }
        Holder::ManagerOpenFunds => matches!(inner, Holder::Fund | Holder::ManagerMoneyFunds),
        _ => inner == Holder::Fund,
    })
}

fn containment<T: Copy + PartialEq>(one: T, other: T, contains: impl Fn(T, T) -> bool) -> Option<Ordering> {
    let contained =
        || contains(one, other).then_some(Ordering::Greater).or(contains(other, one).then_some(Ordering::Less));
    (one == other).then_some(Ordering::Equal).or_else(contained)
}

/// A limit in a line of the measure language: `value(abs) per originator ≤ 10% of nav`.
pub(crate) fn in_english(limit: &Limit) -> String {
    let end = |side: Side, signs: [&str; 2]| {
        side.of(limit).map(|(bound, strict)| format!("{} {bound}", signs[usize::from(strict)]))
    };
    let ends: Vec<String> = [end(Side::Floor, ["≥", ">"]), end(Side::Cap, ["≤", "<"])].into_iter().flatten().collect();
    let parts = [
        Some(limit.measure.to_string()),
        limit.per.map(|per| format!("per {per}")),
        (limit.holder != Holder::Fund).then(|| format!("across {}", limit.holder)),
        limit.same_custodian.then(|| "at this custodian".to_owned()),
        Some(ends.join(" and ")),
        limit.base.as_ref().map(|base| format!("of {base}")),
        limit.when.as_ref().map(|when| format!("when {when}")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
