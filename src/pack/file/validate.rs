//! What a pack must satisfy beyond its types.

use std::cmp::Ordering;
use std::collections::HashSet;

use rust_decimal::Decimal;

use crate::Error;
use crate::pack::measure::{Function, Operand, Readings};
use crate::pack::{Cure, Cutoff, FORMAT, Fee, Limit, Measure, OfficeHours, Pack, Prohibition, Source, Term};
use crate::quantity::{Bound, Percent, Period, Unit};
use crate::stored::{self, Step};

/// What is wrong, and the way to it from the top of the pack.
pub(super) struct Fault {
    path: Vec<Step>,
    pub error: Error,
}

impl Fault {
    pub fn placed_in(self, text: &str) -> Error {
        match stored::line_of(text, &self.path) {
            Some(line) => self.error.at_line(line),
            None => self.error,
        }
    }
}

/// What is wrong with one rule, and the key that it is blamed on.
struct Flaw {
    key: &'static str,
    english: String,
    chinese: String,
}

type Checked = Result<(), Flaw>;

macro_rules! require {
    ($condition:expr, $key:expr, $english:literal, $chinese:literal) => {
        if !$condition {
            return Err(Flaw { key: $key, english: format!($english), chinese: format!($chinese) });
        }
    };
}

pub(super) fn pack(pack: &Pack) -> Result<(), Fault> {
    let at = |key, error| Fault { path: vec![Step::Key(key)], error };
    if pack.format != FORMAT {
        let error = Error::new(format!("format {} is not known; expected `format: {FORMAT}`", pack.format));
        return Err(at("format", error.in_chinese(format!("无法识别 format {}，应为 format: {FORMAT}", pack.format))));
    }
    if !pack.definitions.is_empty() {
        Readings::new(&pack.definitions).map_err(|error| {
            let chinese = format!("定义循环引用（{}）", error.cause());
            at("definitions", error.in_chinese(chinese))
        })?;
    }
    if !pack.history.is_sorted_by(|one, next| one.effective < next.effective) {
        let error = Error::new("`history` must be in the order of its days, with one entry a day");
        return Err(at("history", error.in_chinese("history 应按生效日期先后排列，且每日只有一项")));
    }
    for (_, earlier) in pack.earlier_versions() {
        self::pack(&earlier).map_err(|fault| at("history", fault.error))?;
    }
    let mut ids = HashSet::new();
    let ids = &mut ids;
    section("limits", &pack.limits, ids, |rule| (&rule.id, &rule.sources, limit(rule)))?;
    section("thresholds", &pack.thresholds, ids, |rule| (&rule.id, &rule.sources, limit(rule)))?;
    section("fees", &pack.fees, ids, |rule| (&rule.id, &rule.sources, fee(rule)))?;
    section("cutoffs", &pack.cutoffs, ids, |rule| (&rule.id, &rule.sources, cutoff(rule)))?;
    section("office_hours", &pack.office_hours, ids, |rule| (&rule.id, &rule.sources, office_hours(rule)))?;
    section("deadlines", &pack.deadlines, ids, |rule| (&rule.id, &rule.sources, in_days("within", Some(rule.within))))?;
    section("retention", &pack.retention, ids, |rule| (&rule.id, &rule.sources, Ok(())))?;
    section("terms", &pack.terms, ids, |rule| (&rule.id, &rule.sources, term(rule)))?;
    section("prohibitions", &pack.prohibitions, ids, |rule| (&rule.id, &rule.sources, prohibition(rule)))
}

fn section<'a, R>(
    name: &'static str,
    rules: &'a [R],
    ids: &mut HashSet<&'a str>,
    check: impl Fn(&'a R) -> (&'a String, &'a Vec<Source>, Checked),
) -> Result<(), Fault> {
    rules.iter().enumerate().try_for_each(|(index, rule)| {
        let (id, places, checked) = check(rule);
        identity(id, ids).and(checked).and_then(|()| places.iter().try_for_each(source)).map_err(|flaw| Fault {
            path: vec![Step::Key(name), Step::Item(index), Step::Key(flaw.key)],
            error: Error::new(format!("`{id}`: {}", flaw.english)).in_chinese(format!("规则“{id}”：{}", flaw.chinese)),
        })
    })
}

fn identity<'a>(id: &'a str, ids: &mut HashSet<&'a str>) -> Checked {
    require!(!id.trim().is_empty(), "id", "a rule needs an `id`", "id 不能为空");
    require!(ids.insert(id), "id", "another rule has the same id", "id 与另一条规则重复");
    Ok(())
}

fn source(source: &Source) -> Checked {
    for [first, last] in source.lines.into_iter().chain(source.pages) {
        require!(
            0 < first && first <= last,
            "sources",
            "[{first}, {last}] is not a first and a last line or page, counted from 1",
            "[{first}, {last}] 不是从 1 起算的起止行或起止页"
        );
    }
    Ok(())
}

/// What a measure's value is.
#[derive(Clone, Copy, PartialEq)]
enum Scale {
    /// It adds up, so it can be a share of a base.
    Sum,
    Rating,
    Period,
    Amount,
}

impl Scale {
    fn of(operand: &Operand) -> Scale {
        use Function::*;
        match operand {
            Operand::Call(LowestRating | LowestIssuerRating, _) => Scale::Rating,
            Operand::Call(LowestNetAssets, _) => Scale::Amount,
            Operand::Call(LongestTerm | LongestRemaining | LongestToReset | ShortestAge, _)
            | Operand::Call(AverageMaturity | AverageLife | AverageDuration | AverageLoanTerm, _) => Scale::Period,
            _ => Scale::Sum,
        }
    }

    fn admits(self, bound: Bound) -> bool {
        matches!(
            (self, bound),
            (Scale::Sum, Bound::Percent(_) | Bound::Amount(_))
                | (Scale::Rating, Bound::Rating(_))
                | (Scale::Period, Bound::Period(_))
                | (Scale::Amount, Bound::Amount(_))
        )
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Scale::Sum => ("a percentage or an amount", "比例或金额"),
            Scale::Rating => ("a rating", "评级"),
            Scale::Period => ("a period", "期限"),
            Scale::Amount => ("an amount", "金额"),
        }
    }
}

fn is_sum(measure: &Measure) -> bool {
    measure.operands().all(|operand| Scale::of(operand) == Scale::Sum)
}

fn limit(limit: &Limit) -> Checked {
    bounds(limit)?;
    range(limit)?;
    for (key, measure) in [("measure", Some(&limit.measure)), ("base", limit.base.as_ref())] {
        for operand in measure.into_iter().flat_map(Measure::operands) {
            let Operand::Figure(figure) = operand else { continue };
            require!(
                limit.per.is_some() || !figure.is_of_group(),
                key,
                "`{figure}` belongs to a group, so the limit needs a `per`, such as `security`",
                "{figure} 是分组的数据，须写明 per（如 security）"
            );
        }
    }
    in_days("cure", if let Some(Cure::Within(period)) = limit.cure { Some(period) } else { None })
}

fn bounds(limit: &Limit) -> Checked {
    let Limit { measure, base, .. } = limit;
    require!(limit.min.or(limit.max).is_some(), "id", "a limit needs a `min` or a `max`", "缺少 min 或 max");
    require!(
        is_sum(measure) || measure.operands().count() == 1,
        "measure",
        "in `{measure}`, a rating, a period or a lowest amount cannot be added or subtracted",
        "“{measure}”中的评级、期限或最低值不能加减"
    );
    let scale = measure.operands().next().map_or(Scale::Sum, Scale::of);
    let (english, chinese) = scale.names();
    for (key, bound, exclusive) in [("min", limit.min, limit.min_exclusive), ("max", limit.max, limit.max_exclusive)] {
        require!(
            bound.is_some() || !exclusive,
            key,
            "`{key}_exclusive` needs a `{key}`",
            "有 {key}_exclusive 而无 {key}"
        );
        let Some(bound) = bound else { continue };
        require!(
            scale.admits(bound),
            key,
            "`{measure}` is bounded by {english}, not by `{bound}`",
            "“{measure}”的界限应为{chinese}，不能是“{bound}”"
        );
        if matches!(bound, Bound::Percent(_)) {
            require!(
                base.is_some(),
                key,
                "a percentage needs a `base`, such as `nav`",
                "比例须写明基数 base（如 nav）"
            );
        } else {
            require!(
                base.is_none(),
                "base",
                "`{bound}` is no percentage, so it takes no `base`",
                "“{bound}”不是比例，不应有 base"
            );
        }
    }
    require!(
        base.iter().all(is_sum),
        "base",
        "a rating, a period or a lowest amount is no `base`",
        "评级、期限或最低值不能作基数"
    );
    Ok(())
}

fn range(limit: &Limit) -> Checked {
    let (Some(min), Some(max)) = (limit.min, limit.max) else { return Ok(()) };
    let order = match (min, max) {
        (Bound::Percent(min), Bound::Percent(max)) => min.partial_cmp(&max),
        (Bound::Amount(min), Bound::Amount(max)) => min.partial_cmp(&max),
        (Bound::Period(min), Bound::Period(max)) => compare_periods(min, max),
        (Bound::Rating(min), Bound::Rating(max)) => min.partial_cmp(&max),
        _ => None,
    };
    require!(order != Some(Ordering::Greater), "min", "`min` {min} is above `max` {max}", "下限 {min} 高于上限 {max}");
    require!(
        order != Some(Ordering::Equal) || !(limit.min_exclusive || limit.max_exclusive),
        "min",
        "no value lies between `min` {min} and `max` {max}",
        "下限 {min} 与上限 {max} 之间没有可取的值"
    );
    Ok(())
}

/// `None` where the order depends on the day that they are counted from.
fn compare_periods(one: Period, other: Period) -> Option<Ordering> {
    if one.unit == other.unit {
        return Some(one.count.cmp(&other.count));
    }
    let days = |Period { count, unit }| match unit {
        Unit::Day => Some((u32::from(count), u32::from(count))),
        Unit::Month => Some((u32::from(count) * 28, u32::from(count) * 31)),
        Unit::Year => Some((u32::from(count) * 365, u32::from(count) * 366)),
        _ => None,
    };
    let ((one_least, _), (_, other_most)) = (days(one)?, days(other)?);
    (one_least > other_most).then_some(Ordering::Greater)
}

fn is_within_a_day(period: Period) -> bool {
    period.unit.is_within_a_day()
}

fn in_days(key: &'static str, period: Option<Period>) -> Checked {
    require!(
        !period.is_some_and(is_within_a_day),
        key,
        "`{key}` is counted in days, months or years",
        "{key} 应以日、月或年计"
    );
    Ok(())
}

fn fee(fee: &Fee) -> Checked {
    let rate = fee.rate;
    require!(
        (Decimal::ZERO..=Decimal::ONE_HUNDRED).contains(&rate.points()),
        "rate",
        "an annual rate is between 0% and 100%, not {rate}",
        "年费率应在 0% 至 100% 之间，不能是 {rate}"
    );
    let is_known = |period: Period| matches!((period.count, period.unit), (6 | 12, Unit::Month) | (1, Unit::Year));
    require!(
        fee.paid_every.is_none_or(is_known),
        "paid_every",
        "`paid_every` is `6 months` or `1 year`",
        "paid_every 应为 6 months 或 1 year"
    );
    in_days("pay_within", fee.pay_within)
}

fn cutoff(cutoff: &Cutoff) -> Checked {
    require!(
        cutoff.time.is_some() || cutoff.lead.is_some(),
        "id",
        "a cutoff needs a `time` or a `lead`",
        "缺少 time 或 lead"
    );
    require!(
        cutoff.lead.is_none_or(is_within_a_day),
        "lead",
        "a `lead` is counted in hours or minutes",
        "lead 应以小时或分钟计"
    );
    if let Some(day) = &cutoff.day {
        require!(
            is_day(day),
            "day",
            "`{day}` is not a day such as `T`, `T+1` or `T-1`",
            "“{day}”不是 T、T+1、T-1 这样的日期"
        );
    }
    Ok(())
}

fn is_day(day: &str) -> bool {
    day.strip_prefix(|c: char| c.is_ascii_uppercase())
        .is_some_and(|offset| offset.is_empty() || (offset.starts_with(['+', '-']) && offset.parse::<i16>().is_ok()))
}

fn office_hours(hours: &OfficeHours) -> Checked {
    require!(!hours.periods.is_empty(), "periods", "office hours need at least one period", "periods 不能为空");
    for [start, end] in &hours.periods {
        require!(
            start < end,
            "periods",
            "{start} to {end} does not end after it starts",
            "时段 {start} 至 {end} 的结束不晚于开始"
        );
    }
    for pair in hours.periods.windows(2) {
        let (end, start) = (pair[0][1], pair[1][0]);
        require!(
            end <= start,
            "periods",
            "the period from {start} starts before the one to {end} is over",
            "{start} 起的时段早于前一时段的结束 {end}"
        );
    }
    Ok(())
}

fn term(term: &Term) -> Checked {
    let value = &term.value;
    require!(
        value.parse::<Percent>().is_ok() || Decimal::from_str_exact(value).is_ok(),
        "value",
        "`{value}` is not a number or a percentage",
        "“{value}”不是数字或百分比"
    );
    Ok(())
}

fn prohibition(prohibition: &Prohibition) -> Checked {
    let bans_something = prohibition.holdings.is_some() || prohibition.act.is_some();
    require!(bans_something, "id", "a prohibition needs `holdings` or an `act`", "缺少 holdings 或 act");
    Ok(())
}
