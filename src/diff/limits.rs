//! Changes in limits.

use std::cmp::Ordering;

use super::logic::combine;
use super::meaning::{Meaning, Side, compare_cures, in_english};
use super::pairing::{MOST_PAIRS, pair_up};
use super::rule::{Difference, Rule};
use super::{Change, Section};
use crate::pack::Limit;
use crate::pack::measure::{Class, Readings};

pub(super) fn changes(section: Section, old: (&[Limit], &Readings), new: (&[Limit], &Readings)) -> Vec<Change> {
    let rule =
        |meaning: &Meaning| Rule::new(&meaning.limit, &meaning.limit.sources).in_english(in_english(&meaning.limit));
    let (old, new) = (meanings(old.0, old.1), meanings(new.0, new.1));
    let change = |(old, new): (Option<&Meaning>, Option<&Meaning>)| {
        let differences = old.zip(new).map(|(old, new)| differences(old, new)).unwrap_or_default();
        Change::new(section, old.map(rule), new.map(rule), differences)
    };
    let spelling = |meaning: &Meaning| Rule::new(&meaning.limit, &[]).spelling();
    pair_up([&old, &new], MOST_PAIRS, spelling, distance).into_iter().filter_map(change).collect()
}

/// A floor and a cap on one thing are one range, whether one clause states them or two.
fn meanings(limits: &[Limit], readings: &Readings) -> Vec<Meaning> {
    let mut meanings: Vec<Meaning> = Vec::new();
    for limit in limits {
        let meaning = Meaning::new(limit, readings);
        let completes = |earlier: &&mut Meaning| {
            earlier.limit.cure == limit.cure
                && Side::BOTH.iter().all(|side| side.of(&earlier.limit).is_some() != side.of(limit).is_some())
                && earlier.has_subject_of(&meaning)
        };
        let Some(Meaning { limit: range, .. }) = meanings.iter_mut().find(completes) else {
            meanings.push(meaning);
            continue;
        };
        if Side::Floor.of(limit).is_some() {
            (range.min, range.min_exclusive) = (limit.min, limit.min_exclusive);
        } else {
            (range.max, range.max_exclusive) = (limit.max, limit.max_exclusive);
        }
        range.sources.extend(limit.sources.iter().cloned());
        range.reads = range.chinese();
    }
    meanings
}

/// How unlike two limits are, if they can be taken for versions of one rule: they measure the same
/// rows and differ in little else, or they differ only in that one measures some of the other's rows.
fn distance(old: &Meaning, new: &Meaning) -> Option<usize> {
    let shared = Side::BOTH.into_iter().find(|side| side.of(&old.limit).is_some() && side.of(&new.limit).is_some());
    let reach = new.reach(old, shared.unwrap_or(Side::Cap), Class::ALL);
    let same_bounds = Side::BOTH.iter().all(|side| side.compare(&new.limit, &old.limit) == Some(Ordering::Equal));
    let related = match (reach.measure?.is_eq(), reach.distance()) {
        (_, 0) => true,
        (true, 1) => shared.is_some(),
        (true, 2) | (false, 1) => same_bounds,
        _ => false,
    };
    let other_cure = compare_cures(new.limit.cure, old.limit.cure) != Some(Ordering::Equal);
    related.then(|| {
        8 * reach.distance()
            + 4 * usize::from(shared.is_none())
            + 2 * usize::from(!same_bounds)
            + usize::from(other_cure)
    })
}

fn differences(old: &Meaning, new: &Meaning) -> Vec<Difference> {
    let (before, after) = (&old.limit, &new.limit);
    let sides = Side::BOTH.into_iter().filter(|side| side.of(before).or(side.of(after)).is_some());
    let reaches: Vec<_> = sides.map(|side| new.reach(old, side, Class::ALL).parts()).collect();
    let orders = (0..reaches.first().map_or(0, |parts| parts.len()))
        .map(|part| (reaches[0][part].0, combine(reaches.iter().map(|parts| parts[part].1))))
        .chain([
            ("min", Side::Floor.compare(after, before)),
            ("max", Side::Cap.compare(after, before)),
            ("cure", compare_cures(after.cure, before.cure)),
            ("cure_from", (after.cure_from == before.cure_from).then_some(Ordering::Equal)),
            ("bars_new_purchases", Some(after.bars_new_purchases.cmp(&before.bars_new_purchases))),
            ("binds_in_build_up", Some(after.binds_in_build_up.cmp(&before.binds_in_build_up))),
            ("line", (after.line == before.line).then_some(Ordering::Equal)),
            ("unsupervised", (after.unsupervised == before.unsupervised).then_some(Ordering::Equal)),
        ]);
    let rules = [before, after].map(|limit| Rule::new(limit, &[]));
    let changed = orders.filter(|(_, order)| *order != Some(Ordering::Equal));
    changed.map(|(key, order)| Difference::new(key, &rules[0], &rules[1], order)).collect()
}
