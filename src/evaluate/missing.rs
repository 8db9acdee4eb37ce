//! What a rule needs and a portfolio does not give.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::common::lang::Lang;
use crate::common::vocabulary::vocabulary;
use crate::portfolio::{Column, FactKey, Holding, Number};

/// The most rows that one entry names.
const NAMED: usize = 10;

/// One reason why a rule could not be fully judged.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Missing {
    /// The column, fact or table, as portfolios spell it.
    pub name: String,
    /// What is wrong with it.
    pub problem: Problem,
    /// How many securities it concerns; 0 for a fact or a table.
    #[serde(skip_serializing_if = "is_zero")]
    pub count: usize,
    /// The first ten of them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub holdings: Vec<String>,
    #[serde(skip)]
    need: Need,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

vocabulary! {
    /// What is wrong with something that a rule needs.
    pub enum Problem as "problem" {
        Absent = "absent" "缺少",
        Conflicting = "conflicting" "不一致",
        Unusable = "unusable" "无法使用",
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    Column(Column),
    UserFlag(String),
    /// Its key in a portfolio, and its Chinese.
    Fact(&'static str, &'static str),
    /// The rows of one group give different figures.
    Agreement(Number),
    /// A long-term rating where the rule names a short-term one, or the other way round.
    RatingScale,
    Calendar,
    PositiveBase,
    SmallerFigures,
    SoundRule,
    /// Rows of a valuation table that were not read as holdings.
    LeftOut,
}

impl Need {
    pub const TRADES: Need = Need::Fact("trades", "当日交易");
    pub const OTHERS: Need = Need::Fact("others", "管理人的其他组合");
    pub const OTHER_TRADES: Need = Need::Fact("others.trades", "其他组合的当日交易");
    pub const OTHER_TYPE: Need = Need::Fact("others.type", "其他基金的类型");
    pub const OTHER_CUSTODIAN: Need = Need::Fact("others.same_custodian", "其他组合是否由本托管人托管");

    pub fn fact(key: FactKey) -> Need {
        Need::Fact(key.name(), key.chinese())
    }

    fn describe(&self) -> (&str, Problem) {
        match self {
            Need::Column(column) => (column.name(), Problem::Absent),
            Need::UserFlag(name) => (name, Problem::Absent),
            Need::Fact(name, _) => (name, Problem::Absent),
            Need::Agreement(number) => (number.name(), Problem::Conflicting),
            Need::RatingScale => ("rating", Problem::Unusable),
            Need::Calendar => ("calendar", Problem::Absent),
            Need::PositiveBase | Need::SmallerFigures => ("base", Problem::Unusable),
            Need::LeftOut => ("class", Problem::Absent),
            Need::SoundRule => ("rule", Problem::Unusable),
        }
    }

    fn message(&self, lang: Lang) -> String {
        let fixed = |english: &str, chinese| lang.pick(english, chinese).to_owned();
        let name = self.describe().0;
        match self {
            Need::Column(column) => lang.pick(format!("no `{name}`"), format!("缺少“{}”", column.chinese())),
            Need::UserFlag(_) => lang.pick(format!("no `{name}`"), format!("缺少“{name}”")),
            Need::Fact(_, chinese) => lang.pick(format!("no `{name}`"), format!("缺少“{chinese}”（{name}）")),
            Need::Agreement(number) => {
                lang.pick(format!("rows disagree on `{name}`"), format!("各行的“{}”不一致", number.chinese()))
            }
            Need::RatingScale => fixed("the rating is not on the rule's scale", "评级与规则的长短期口径不同"),
            Need::Calendar => fixed("a date lies beyond the calendar", "日期超出日历范围"),
            Need::PositiveBase => fixed("the base is zero or negative", "分母为零或负数"),
            Need::SmallerFigures => fixed("the figures are too large to compare exactly", "数值过大，无法精确比较"),
            Need::LeftOut => fixed("the valuation table gives no class", "估值表中有未能归类的科目"),
            Need::SoundRule => fixed("the rule's bound does not fit its measure", "规则的限额与其指标不匹配"),
        }
    }
}

impl Missing {
    /// In words, with the first few rows.
    pub(crate) fn message(&self, lang: Lang) -> String {
        const SHOWN: usize = 3;
        let what = self.need.message(lang);
        let rows = self.holdings[..self.holdings.len().min(SHOWN)].join(lang.pick(", ", "、"));
        match self.count {
            0 => what,
            1..=SHOWN => lang.pick(format!("{what} for {rows}"), format!("{what}：{rows}")),
            count => lang
                .pick(format!("{what} for {rows} and {} more", count - SHOWN), format!("{what}：{rows} 等 {count} 项")),
        }
    }
}

/// Gathers what is missing while one rule is judged.
#[derive(Debug, Default)]
pub(super) struct Gaps<'a>(BTreeMap<Need, Vec<&'a str>>);

impl<'a> Gaps<'a> {
    pub fn add(&mut self, need: Need) {
        self.0.entry(need).or_default();
    }

    pub fn add_for(&mut self, need: Need, holding: &'a Holding) {
        self.add_named(need, holding.title());
    }

    pub fn add_named(&mut self, need: Need, name: &'a str) {
        self.0.entry(need).or_default().push(name);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn into_needs(self) -> impl Iterator<Item = Need> {
        self.0.into_keys()
    }

    pub fn into_missing(self) -> Vec<Missing> {
        let entry = |(need, mut rows): (Need, Vec<&str>)| {
            rows.sort_unstable();
            rows.dedup();
            let (name, problem) = need.describe();
            let holdings = rows.iter().take(NAMED).map(|row| (*row).to_owned()).collect();
            Missing { name: name.to_owned(), problem, count: rows.len(), holdings, need }
        };
        self.0.into_iter().map(entry).collect()
    }
}
