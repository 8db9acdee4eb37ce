//! A verdict in Chinese, with the figures of its bar.

use rust_decimal::prelude::ToPrimitive;
use serde::Serialize;

use crate::common::lang::Lang;
use crate::evaluate::words::{self, grouped};
use crate::evaluate::{Breach, Room, Side, Status, Value, Verdict};
use crate::pack::Limit;
use crate::quantity::{Bound, Period, Rating, Unit};

/// How many groups in breach, and how many holdings of each, are named.
const MOST_NAMED: usize = 10;

/// How one rule stands.
#[derive(Debug, Serialize)]
pub(crate) struct Outcome {
    /// A status's name, or `warning` for a pass that is near its bound.
    pub status: &'static str,
    pub label: &'static str,
    pub value: String,
    bounds: String,
    pub details: Vec<String>,
    gauge: Option<Gauge>,
}

/// A value and its bounds on one scale. They only place a bar, so floats serve.
#[derive(Debug, PartialEq, Serialize)]
struct Gauge {
    value: f64,
    min: Option<f64>,
    max: Option<f64>,
}

impl Outcome {
    pub fn new(verdict: &Verdict, limit: Option<&Limit>) -> Self {
        let (status, label) =
            if verdict.warning { ("warning", "预警") } else { (verdict.status.name(), verdict.status.chinese()) };
        Outcome {
            status,
            label,
            value: verdict.value.map(value).unwrap_or_default(),
            bounds: limit.map(Limit::chinese_bounds).unwrap_or_default(),
            details: details(verdict),
            gauge: verdict.value.map(|value| Gauge {
                value: value_level(value).max(0.0),
                min: verdict.min.map(bound_level),
                max: verdict.max.map(bound_level),
            }),
        }
    }

    /// Sorts what needs action first.
    pub fn urgency(&self) -> usize {
        let order = ["breach", "unknown", "warning", "pass"];
        order.iter().position(|status| *status == self.status).unwrap_or(order.len())
    }
}

fn value(value: Value) -> String {
    words::value(Some(value), Lang::Zh)
}

fn details(verdict: &Verdict) -> Vec<String> {
    let mut lines: Vec<String> = verdict.breaches.iter().take(MOST_NAMED).map(breach).collect();
    if verdict.breaches.len() > MOST_NAMED {
        lines.push(format!("另有 {} 组违规", verdict.breaches.len() - MOST_NAMED));
    }
    if verdict.status == Status::Pass {
        lines.push(joined([verdict.group.clone(), room(&verdict.room)]));
    }
    let provisional = if verdict.provisional { "（该年日历未定）" } else { "" };
    lines.extend(verdict.cure_by.map(|day| format!("如为被动超限，应于 {day} 前（含当日）调整{provisional}")));
    lines.extend(verdict.bars_new_purchases.then(|| "不得新增买入".to_owned()));
    lines.extend(verdict.missing.iter().map(|missing| {
        // The key in brackets is for those who write portfolio files.
        missing.message(Lang::Zh).replace(&format!("（{}）", missing.name), "")
    }));
    lines.extend(verdict.notes.iter().map(|note| note.chinese().to_owned()));
    lines.extend(verdict.binds_from.map(|day| format!("自 {day} 起适用")));
    lines.retain(|line| !line.is_empty());
    lines
}

fn breach(breach: &Breach) -> String {
    let names = breach.holdings.iter().map(|held| if held.name.is_empty() { held.code.as_str() } else { &held.name });
    let names: Vec<&str> = names.filter(|name| !name.is_empty()).take(MOST_NAMED).collect();
    let more = if breach.holdings.len() > names.len() { "等" } else { "" };
    let holdings = (!names.is_empty()).then(|| format!("涉及{}{more}", names.join("、")));
    joined([breach.group.clone(), breach.group.as_ref().and(breach.value).map(value), room(&breach.room), holdings])
}

fn room(room: &Room) -> Option<String> {
    let side = room.side.map_or("限额", |side| side.chinese());
    let in_yuan = |yuan| words::yuan(yuan, Lang::Zh);
    let in_units = |units| format!("{} 股（份）", grouped(units));
    let excess = room.excess_quantity.map(in_units).or(room.excess.map(in_yuan));
    let headroom = room.headroom_quantity.map(in_units).or(room.headroom.map(in_yuan));
    let past = if room.side == Some(Side::Min) { "低于" } else { "超出" };
    excess.map(|excess| format!("{past}{side} {excess}")).or(headroom.map(|headroom| format!("距{side} {headroom}")))
}

fn joined<const N: usize>(parts: [Option<String>; N]) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join("，")
}

fn value_level(value: Value) -> f64 {
    match value {
        Value::Percent(number) | Value::Days(number) | Value::Amount(number) => number.to_f64().unwrap_or_default(),
        Value::Years(years) => years.to_f64().unwrap_or_default() * days_in(Unit::Year),
        Value::Rating(rating) => notches(rating),
    }
}

fn bound_level(bound: Bound) -> f64 {
    match bound {
        Bound::Percent(percent) => value_level(Value::Percent(percent.points())),
        Bound::Amount(yuan) => value_level(Value::Amount(yuan)),
        Bound::Rating(rating) => notches(rating),
        Bound::Period(Period { count, unit }) => f64::from(count) * days_in(unit),
    }
}

fn notches(rating: Rating) -> f64 {
    std::iter::successors(Some(rating), |rating| rating.worse()).count() as f64
}

fn days_in(unit: Unit) -> f64 {
    match unit {
        Unit::Year => 365.0,
        Unit::Month => 365.0 / 12.0,
        Unit::WorkingDay | Unit::TradingDay => 7.0 / 5.0,
        _ => 1.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_and_its_bound_share_a_scale() {
        let bound = |text: &str| bound_level(text.parse().unwrap());
        assert_eq!(value_level(Value::Days(365.into())), bound("1 year"));
        assert_eq!(value_level(Value::Years(2.into())), bound("24 months"));
        assert!(value_level(Value::Rating("AA-".parse().unwrap())) < bound("AA"));
    }
}
