//! Before a trade: the verdicts that proposed orders would change.

use std::cmp::Ordering;
use std::collections::HashMap;

use rust_decimal::Decimal;
use serde::Serialize;

use super::rows::{Row, positions};
use super::select::Picker;
use super::{Breach, Evaluation, Evaluator, Position, Side, Status, Value, Verdict};
use crate::common::vocabulary::vocabulary;
use crate::pack::measure::Operand;
use crate::portfolio::{Portfolio, Trade};

vocabulary! {
    /// What orders would do to a rule, the gravest first.
    pub(crate) enum Effect as "effect" {
        NewBreach = "new_breach" "将导致违规",
        BarredPurchase = "barred_purchase" "违规期间不得新增",
        Deeper = "deeper" "将加重违规",
        Unknown = "unknown" "将无法判断",
        Warning = "warning" "将触及预警线",
        Eased = "eased" "将减轻违规",
        Cured = "cured" "将消除违规",
        OtherStatus = "other_status" "状态将改变",
    }
}

impl Effect {
    pub fn stops_the_orders(self) -> bool {
        self <= Effect::Deeper
    }
}

/// One rule that would stand otherwise.
#[derive(Debug, Serialize)]
pub(crate) struct Change {
    pub rule: String,
    pub effect: Effect,
    /// The groups that would fall into breach, or deeper into it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub groups: Vec<String>,
    pub before: Standing,
    pub after: Standing,
}

#[derive(Debug, Serialize)]
pub(crate) struct Standing {
    pub status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
}

impl Verdict {
    /// How deep each group is in breach.
    pub(super) fn depths(&self) -> HashMap<Option<&str>, Decimal> {
        self.breaches.iter().map(|breach| (breach.group.as_deref(), breach.depth)).collect()
    }
}

impl Evaluator<'_> {
    /// The verdicts on `after`, which has the orders booked, and how they differ from those on `before`.
    pub fn preview(&self, before: &Portfolio, after: &Portfolio) -> (Evaluation, Vec<Change>) {
        let (was, will) = (self.run(before), self.run(after));
        let change = |(was, will): (&Verdict, &Verdict)| {
            let is_barred = |breach: &Breach| {
                !self.on(after.date, |today| today.barred_purchases(was, breach, after, &after.orders)).is_empty()
            };
            let (effect, groups) = effect(was, will, is_barred)?;
            let standing = |verdict: &Verdict| Standing { status: verdict.status, value: verdict.value };
            Some(Change { rule: will.rule.clone(), effect, groups, before: standing(was), after: standing(will) })
        };
        let mut changes: Vec<Change> = was.results.iter().zip(&will.results).filter_map(change).collect();
        changes.sort_by_key(|change| change.effect);
        (will, changes)
    }

    /// The trades that add to a group in breach of a rule that bars doing so.
    pub(super) fn barred_purchases(
        &self,
        verdict: &Verdict,
        breach: &Breach,
        on: &Portfolio,
        trades: &[Trade],
    ) -> Vec<Position> {
        let is_shortfall = breach.room.side == Some(Side::Min) && breach.group.is_none();
        let limit = self.pack.all_limits().find(|limit| limit.id == verdict.rule);
        let Some(limit) = limit.filter(|limit| limit.bars_new_purchases && !is_shortfall) else { return Vec::new() };
        let day = self.day(on);
        let pickers: Vec<Picker> = (limit.measure.0.iter().filter(|addend| !addend.negative))
            .filter_map(|addend| match &addend.operand {
                Operand::Call(_, selector) => Some(Picker::new(selector, &day)),
                Operand::Figure(_) => None,
            })
            .collect();
        let is_of_group =
            |row: &Row| breach.group.as_deref().is_none_or(|group| row.group_or_title(limit.per) == group);
        let bought = trades.iter().filter(|trade| trade.adds()).map(Row::traded).filter(is_of_group);
        positions(bought.filter(|row| pickers.iter().any(|picker| picker.picks(*row) == Some(true))))
    }
}

fn effect(was: &Verdict, will: &Verdict, is_barred: impl Fn(&Breach) -> bool) -> Option<(Effect, Vec<String>)> {
    let depths = was.depths();
    let of_group = |breach: &Breach| match depths.get(&breach.group.as_deref()).map(|depth| breach.depth.cmp(depth)) {
        None => Some(Effect::NewBreach),
        Some(_) if is_barred(breach) => Some(Effect::BarredPurchase),
        Some(Ordering::Greater) => Some(Effect::Deeper),
        Some(Ordering::Less) => Some(Effect::Eased),
        Some(Ordering::Equal) => None,
    };
    let effects: Vec<_> = will.breaches.iter().filter_map(|breach| Some((of_group(breach)?, breach))).collect();
    let worse = effects.iter().filter(|(effect, _)| effect.stops_the_orders());
    let groups = worse.filter_map(|(_, breach)| breach.group.clone()).collect();
    let of_rule = match (was.status, will.status) {
        (Status::Breach, Status::Breach) => (will.breaches.len() < was.breaches.len()).then_some(Effect::Eased),
        (_, Status::Breach) => None,
        (before, Status::Unknown) => (before != Status::Unknown).then_some(Effect::Unknown),
        (Status::Breach, _) => Some(Effect::Cured),
        _ if will.warning && !was.warning => Some(Effect::Warning),
        (before, after) => (before != after).then_some(Effect::OtherStatus),
    };
    Some((effects.iter().map(|(effect, _)| *effect).chain(of_rule).min()?, groups))
}
