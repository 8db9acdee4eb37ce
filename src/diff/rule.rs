//! Any rule as the keys and values that a pack stores, which is all that most kinds need to be compared by.

use std::cmp::Ordering;

use serde::Serialize;
use serde_json::{Map, Value};

use crate::pack::{Condition, Cure, FundType, Holder, Measure, Party, Per, Selector, Source};
use crate::quantity::{Bound, Period};

/// The keys that say nothing of what a rule demands.
const INCIDENTAL: [&str; 6] = ["id", "reads", "sources", "review", "assumed", "reason"];

/// One version of a rule.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Rule {
    /// Empty for a clause that gave no rule.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub id: String,
    /// What it demands, in Chinese.
    pub reads: String,
    #[serde(skip)]
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command uses it"))]
    pub(crate) english: String,
    #[serde(flatten)]
    pub(super) fields: Map<String, Value>,
    /// The places that state it.
    pub sources: Vec<Source>,
}

impl Rule {
    pub(super) fn new(rule: &impl Serialize, sources: &[Source]) -> Self {
        let Ok(Value::Object(mut fields)) = serde_json::to_value(rule) else { return Rule::default() };
        let text = |key| fields.get(key).and_then(Value::as_str).unwrap_or_default().to_owned();
        let (id, reads, reason) = (text("id"), text("reads"), text("reason"));
        fields.retain(|key, _| !INCIDENTAL.contains(&key.as_str()));
        let pairs: Vec<String> = fields.iter().map(|(key, value)| format!("{key}: {}", spelled(value))).collect();
        let english = if reason.is_empty() { pairs.join(", ") } else { reason };
        Rule { id, reads, english, fields, sources: sources.to_vec() }
    }

    /// The same for two rules that a pack stores alike, whatever their ids and sources.
    pub(super) fn spelling(&self) -> String {
        Value::Object(self.fields.clone()).to_string()
    }

    pub(super) fn in_english(self, english: String) -> Self {
        Rule { english, ..self }
    }

    pub(super) fn get(&self, key: &str) -> Option<String> {
        let value = spelled(self.fields.get(key)?);
        let exclusive = self.fields.contains_key(&format!("{key}_exclusive"));
        Some(if exclusive { format!("{value} (exclusive)") } else { value })
    }
}

/// A list is sorted, since no rule depends on the order of one.
fn spelled(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => {
            let mut items: Vec<String> = items.iter().map(spelled).collect();
            items.sort();
            format!("[{}]", items.join(", "))
        }
        other => other.to_string(),
    }
}

/// A key in which two versions of a rule differ.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// As a pack spells it, such as `max`; or `quote`, for a clause that gave no rule.
    pub key: String,
    /// The earlier value, as a pack spells it.
    pub old: Option<String>,
    /// The later value.
    pub new: Option<String>,
    /// `Greater` where the new is the tighter.
    #[serde(skip)]
    pub(super) order: Option<Ordering>,
}

impl Difference {
    pub(super) fn new(key: &str, old: &Rule, new: &Rule, order: Option<Ordering>) -> Self {
        Difference { key: key.to_owned(), old: old.get(key), new: new.get(key), order }
    }

    /// The key as compliance staff would name it.
    #[cfg(feature = "cli")]
    pub(crate) fn chinese_key(&self) -> &str {
        match self.key.as_str() {
            "measure" => "监督对象",
            "per" => "分组",
            "holder" => "合并范围",
            "same_custodian" => "限本托管人",
            "exempt" => "豁免",
            "base" => "基数",
            "when" => "适用条件",
            "min" => "下限",
            "max" => "上限",
            "cure" => "调整期限",
            "cure_from" | "from" => "起算日",
            "bars_new_purchases" => "禁止新增",
            "binds_in_build_up" => "建仓期内适用",
            "line" => "预警线或止损线",
            "unsupervised" => "托管人不监督",
            "quarterly" => "按季支付",
            "paid_every" => "支付周期",
            "holdings" => "禁止持有",
            "act" => "禁止行为",
            "rate" => "费率",
            "excludes" => "基数扣除",
            "day_count" => "年天数",
            "pay_within" => "支付期限",
            "party" | "keepers" => "责任方",
            "day" => "日期",
            "time" | "periods" => "时间",
            "lead" => "提前量",
            "within" | "period" => "期限",
            "value" => "数值",
            other => other,
        }
    }
}

/// The value of a key in Chinese, or as a pack spells it where it has no other form.
pub(crate) fn chinese_value(key: &str, value: &str) -> String {
    let chinese = match key {
        "measure" | "base" => value.parse::<Measure>().ok().map(|measure| measure.chinese()),
        "holdings" => value.parse::<Selector>().ok().map(|selector| selector.chinese()),
        "when" => value.parse::<Condition>().ok().map(|condition| condition.chinese()),
        "min" | "max" => value.parse::<Bound>().ok().map(Bound::chinese),
        "cure" => value.parse::<Cure>().ok().map(Cure::chinese),
        "per" => Per::named(value).map(|per| per.chinese().to_owned()),
        "holder" => Holder::named(value).map(|holder| holder.chinese().to_owned()),
        "party" => Party::named(value).map(|party| party.chinese().to_owned()),
        "type" => FundType::named(value).map(|kind| kind.chinese().to_owned()),
        _ if value == "true" => Some("是".to_owned()),
        _ if value == "statutory" => Some("法定期限".to_owned()),
        _ => value.parse::<Period>().ok().map(Period::chinese),
    };
    chinese.unwrap_or_else(|| value.to_owned())
}
