//! The tags that a grammar file may use, and what each one's value must be.

use std::str::FromStr;

use super::Label;
use crate::outline::ChapterRole;
use crate::pack::measure::{Figure, Function, Share, State};
use crate::pack::{
    CureFrom, DayCount, DocumentKind, Event, Excludes, Exempt, FeeKind, FundType, Holder, KeepFrom, Line, Measure,
    Party, Per, Records, Selector, Task, Trait, WorkingDay,
};
use crate::{Error, Result};

fn parses<T: FromStr<Err = Error>>(value: &str) -> Result<()> {
    value.parse::<T>().map(drop)
}

fn one_of(value: &str, known: &[&str]) -> Result<()> {
    if known.contains(&value) {
        return Ok(());
    }
    Err(Error::new(format!("`{value}` is not one of {}", known.join(", ")))
        .in_chinese(format!("“{value}”应为以下之一：{}", known.join(", "))))
}

pub(super) fn check(name: &str, value: &str) -> Result<()> {
    match Label::named(name) {
        Label::Is | Label::Allows => parses::<Selector>(value),
        Label::Measure => parses::<Measure>(value),
        Label::Figure | Label::ImpliedBase => parses::<Figure>(value),
        Label::Function => parses::<Function>(value),
        Label::Per => parses::<Per>(value),
        Label::Holder => parses::<Holder>(value),
        Label::Line => parses::<Line>(value),
        Label::Exempt => parses::<Exempt>(value),
        Label::Fact | Label::NotYet => parses::<State>(value),
        Label::Share => parses::<Share>(value),
        Label::From => parses::<CureFrom>(value),
        Label::Fee => parses::<FeeKind>(value),
        Label::Excludes => parses::<Excludes>(value),
        Label::DayCount => parses::<DayCount>(value),
        Label::Event => parses::<Event>(value),
        Label::Party => parses::<Party>(value),
        Label::Money => parses::<Task>(value),
        Label::Records => parses::<Records>(value),
        Label::KeepFrom => parses::<KeepFrom>(value),
        Label::Document => parses::<DocumentKind>(value),
        Label::Type => parses::<FundType>(value),
        Label::Trait => parses::<Trait>(value),
        Label::Bound => one_of(value, &["min", "max", "range", "same"]),
        Label::Side => one_of(value, &["long", "short", "both"]),
        Label::General => one_of(value, &["security", "asset", "implied"]),
        Label::Umbrella => one_of(value, &["equity", "vague"]),
        Label::Market => one_of(value, &["overseas", "home", "both"]),
        Label::Day => one_of(value, &["-1", "1"]),
        Label::Report => one_of(value, &["monthly", "quarterly", "interim", "annual"]),
        Label::Chapter => parses::<ChapterRole>(value),
        Label::WorkingDay => parses::<WorkingDay>(value),
        Label::Why | Label::Other if value.contains('|') => Ok(()),
        Label::Why | Label::Other => Err(Error::new(format!("expected `{{{name} English | 中文}}`"))
            .in_chinese(format!("应写作 {{{name} English | 中文}}"))),
        Label::Column => one_of(value, &["min", "max", "other"]),
        Label::Id | Label::Assumes if !value.is_empty() => Ok(()),
        label if value.is_empty() && label.is_mark() => Ok(()),
        _ => Err(Error::new(format!("`{{{}}}` is no tag that extraction reads", [name, value].join(" ").trim()))
            .in_chinese(format!("无法识别标记“{name}”"))),
    }
}
