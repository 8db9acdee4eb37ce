//! Conditions in Chinese.

use super::selector::{is_list, phrase};
use super::{listed, spaced};
use crate::pack::Condition;
use crate::pack::measure::{Comparison, Fact, Logic, Measured, State, Test};

impl Condition {
    /// Words that can open a sentence: `开放期内`, `持有股指期货时`, `除发生巨额赎回以外`.
    pub(crate) fn chinese(&self) -> String {
        if let Logic::Not(inner) = &self.0
            && opposite(inner).is_none()
        {
            return spaced(&format!("除{}以外", clause(inner)));
        }
        let clause = clause(&self.0);
        spaced(&if clause.ends_with(['内', '前', '后']) { clause } else { clause + "时" })
    }
}

fn clause(condition: &Logic<Fact>) -> String {
    let nested = |part: &Logic<Fact>| match part {
        Logic::All(_) | Logic::Any(_) => format!("（{}）", clause(part)),
        _ => clause(part),
    };
    match condition {
        Logic::Is(one) => fact(one),
        Logic::Not(inner) => opposite(inner).unwrap_or_else(|| format!("不属于“{}”的情形", clause(inner))),
        Logic::All(parts) => parts.iter().map(nested).collect::<Vec<_>>().join("且"),
        Logic::Any(parts) => listed(&parts.iter().map(nested).collect::<Vec<_>>(), "或"),
    }
}

fn fact(fact: &Fact) -> String {
    match fact {
        Fact::State(State::Converted) => "基金转型后".to_owned(),
        Fact::State(state) => state.chinese().to_owned(),
        Fact::Share(share, comparison, percent) => format!("{} {} {percent}", share.chinese(), comparison.chinese()),
        Fact::Date(comparison, date) => {
            let side = match comparison {
                Comparison::AtLeast => "及以后",
                Comparison::AtMost => "及以前",
                Comparison::Above => "之后",
                Comparison::Below => "之前",
            };
            format!("{}年{}月{}日{side}", date.year(), date.month(), date.day())
        }
        Fact::BeforeOpen(period) => format!("开放期开始前{}内", period.chinese()),
        Fact::AfterOpen(period) => format!("开放期结束后{}内", period.chinese()),
        Fact::Holds(selector) => format!("持有{}", held(selector)),
        Fact::Measured(measured) => level(measured),
    }
}

fn level(measured: &Measured) -> String {
    let base = measured.base.as_ref().map(|base| format!("{}的 ", base.chinese_term())).unwrap_or_default();
    let subject = measured.as_limit().chinese_subject();
    format!("{subject} {} {base}{}", measured.comparison.chinese(), measured.level.chinese())
}

/// Holding any one of a list is enough.
fn held(selector: &Logic<Test>) -> String {
    phrase(selector) + if is_list(selector) { "中任一种" } else { "" }
}

/// The denial of a fact, where Chinese has a plain one.
fn opposite(condition: &Logic<Fact>) -> Option<String> {
    match condition {
        Logic::Is(Fact::State(State::OpenPeriod)) => Some(State::ClosedPeriod.chinese().to_owned()),
        Logic::Is(Fact::State(State::ClosedPeriod)) => Some(State::OpenPeriod.chinese().to_owned()),
        Logic::Is(Fact::State(State::Converted)) => Some("基金转型前".to_owned()),
        Logic::Is(Fact::Holds(selector)) => Some(format!("未持有{}", held(selector))),
        _ => None,
    }
}
