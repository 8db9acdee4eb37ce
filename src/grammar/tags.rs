//! The tags that a grammar file may use, and what each one's value must be.

use std::str::FromStr;

use crate::pack::measure::{Figure, Function, Share, State};
use crate::pack::{
    CureFrom, DayCount, DocumentKind, Event, Excludes, Exempt, FeeKind, FundType, Holder, KeepFrom, Measure, Party,
    Per, Records, Selector, Task, Trait,
};
use crate::{Error, Result};

/// Tags that take no value. `extract` asks only whether they are there.
const MARKS: &str = "active after after_period after_receipt acts among amount announce annual before best_effort close \
    comma company custodian_report cut dealing defines definition demand doubt downgrade each either_way enhanced exactly \
    excepted excepting excluding exclusive hedge hk_connect holdings in_scene instead respectively compares resuming some_period others no_period its of_scope files prepares must bare worth hereafter of_theme same_manager inclusive items lead_in less_margin \
    loosely marked minimum named negated netted no_fee not_only_ratings not_these of_error of_issuer of_itself of_nav of_other \
    office only open open_ended original_term over_days own part passive pay pays postponed previous_day reports \
    result reviews same_custodian sends sign statutory that through throughout to_holders total unmarked \
    amends article bank handed item_word keeps waiver bounds refers_back unspecified whole within beside bars";

fn parses<T: FromStr<Err = Error>>(value: &str) -> Result<()> {
    value.parse::<T>().map(drop)
}

fn one_of(value: &str, known: &[&str]) -> Result<()> {
    if known.contains(&value) {
        return Ok(());
    }
    Err(Error::new(format!("`{value}` is not one of {}", known.join(", "))))
}

pub(super) fn check(name: &str, value: &str) -> Result<()> {
    match name {
        "is" | "allows" => parses::<Selector>(value),
        "measure" => parses::<Measure>(value),
        "figure" | "implied_base" => parses::<Figure>(value),
        "function" => parses::<Function>(value),
        "per" => parses::<Per>(value),
        "holder" => parses::<Holder>(value),
        "exempt" => parses::<Exempt>(value),
        "fact" | "not_yet" => parses::<State>(value),
        "share" => parses::<Share>(value),
        "from" => parses::<CureFrom>(value),
        "fee" => parses::<FeeKind>(value),
        "excludes" => parses::<Excludes>(value),
        "day_count" => parses::<DayCount>(value),
        "event" => parses::<Event>(value),
        "party" => parses::<Party>(value),
        "money" => parses::<Task>(value),
        "records" => parses::<Records>(value),
        "keep_from" => parses::<KeepFrom>(value),
        "document" => parses::<DocumentKind>(value),
        "type" => parses::<FundType>(value),
        "trait" => parses::<Trait>(value),
        "bound" => one_of(value, &["min", "max", "range", "same"]),
        "side" => one_of(value, &["long", "short", "both"]),
        "general" => one_of(value, &["security", "asset", "implied"]),
        "umbrella" => one_of(value, &["equity", "vague"]),
        "market" => one_of(value, &["overseas", "home"]),
        "day" => one_of(value, &["-1", "1"]),
        "report" => one_of(value, &["monthly", "quarterly", "interim", "annual"]),
        "chapter" => one_of(value, &["summary", "contract_summary", "investment", "fees", "supervision", "closing"]),
        "why" | "other" if value.contains('|') => Ok(()),
        "why" | "other" => Err(Error::new(format!("expected `{{{name} English | 中文}}`"))),
        "column" => one_of(value, &["min", "max", "other"]),
        "id" | "assumes" if !value.is_empty() => Ok(()),
        _ if value.is_empty() && MARKS.split(' ').any(|mark| mark == name) => Ok(()),
        _ => Err(Error::new(format!("`{{{}}}` is no tag that extraction reads", [name, value].join(" ").trim()))
            .in_chinese(format!("无法识别标记“{name}”"))),
    }
}
