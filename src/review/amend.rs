//! Adds one change of a rule to another, so that two settled doubts and a correction all take effect.

use serde_json::Value;

use super::Item;
use super::decision::check_rule;
use crate::pack::measure::{Logic, Operand};
use crate::pack::{Condition, Measure, Selector};

/// `current`, with each key changed that `wanted` changes in `base`. `None` where the two changes contradict.
pub(super) fn amended(current: &Item, base: &Item, wanted: &Item) -> Option<Item> {
    let (before, after) = (base.meaning(), wanted.meaning());
    let mut keys = current.meaning();
    for key in before.keys().chain(after.keys().filter(|key| !before.contains_key(*key))) {
        let (was, is, to_be) = (before.get(key), keys.get(key), after.get(key));
        if was == to_be || is == to_be {
            continue;
        }
        let value = if is == was { to_be.cloned() } else { Some(both_exceptions(key, was, is?, to_be?)?) };
        match value {
            Some(value) => keys.insert(key.clone(), value),
            None => keys.remove(key),
        };
    }
    current.with_meaning(keys).filter(|rule| check_rule(rule).is_ok())
}

/// Two changes of one key add up only where each makes an exception.
fn both_exceptions(key: &str, was: Option<&Value>, one: &Value, other: &Value) -> Option<Value> {
    fn read<T: std::str::FromStr>(value: &Value) -> Option<T> {
        value.as_str()?.parse().ok()
    }
    let spelled = match key {
        "exempt" => {
            let (one, other) = (one.as_array()?, other.as_array()?);
            let mut before = was.and_then(Value::as_array).into_iter().flatten();
            let all = one.iter().chain(other.iter().filter(|kind| !one.contains(kind))).cloned();
            return before.all(|kind| one.contains(kind) && other.contains(kind)).then(|| all.collect());
        }
        "when" => {
            let logic = |value| read::<Condition>(value).map(|when| when.0);
            Condition(narrowed(was.and_then(logic).as_ref(), logic(one)?, logic(other)?)?).to_string()
        }
        "holdings" => {
            let logic = |value| read::<Selector>(value).map(|holdings| holdings.0);
            Selector(narrowed(Some(&logic(was?)?), logic(one)?, logic(other)?)?).to_string()
        }
        "measure" | "base" => narrowed_measure(read(was?)?, read(one)?, read(other)?)?.to_string(),
        _ => return None,
    };
    Some(spelled.into())
}

fn narrowed_measure(was: Measure, mut one: Measure, other: Measure) -> Option<Measure> {
    if one.0.len() != was.0.len() || other.0.len() != was.0.len() {
        return None;
    }
    for ((was, one), other) in was.0.iter().zip(&mut one.0).zip(other.0) {
        match (&was.operand, &mut one.operand, other.operand) {
            _ if (was.negative, was.negative) != (one.negative, other.negative) => return None,
            (Operand::Call(function, was), Operand::Call(first, one), Operand::Call(second, other))
                if function == first && *function == second =>
            {
                *one = narrowed(Some(was), one.clone(), other)?;
            }
            (was, one, other) if was == one && *was == other => {}
            _ => return None,
        }
    }
    Some(one)
}

/// What both ask, if each asks all that `was` did.
fn narrowed<A: PartialEq>(was: Option<&Logic<A>>, one: Logic<A>, other: Logic<A>) -> Option<Logic<A>> {
    fn parts<A>(logic: &Logic<A>) -> &[Logic<A>] {
        if let Logic::All(parts) = logic { parts } else { std::slice::from_ref(logic) }
    }
    let is_kept = |part| parts(&one).contains(part) && parts(&other).contains(part);
    was.into_iter().flat_map(parts).all(is_kept).then(|| one.and(other))
}
