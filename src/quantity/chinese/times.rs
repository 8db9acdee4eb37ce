//! Periods, times of day and dates.

use jiff::civil::Date;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{fail, not, opt, peek, success, value};
use nom::sequence::{delimited, preceded, terminated};
use rust_decimal::Decimal;

use super::numerals::{Parsed, in_chinese, integer, number};
use crate::quantity::{Clock, Period, Unit};

/// The 港股通 of "10 个港股通交易日".
fn kind_of_day(text: &str) -> Parsed<'_, &str> {
    const KINDS: &str = "港股通 沪深港 沪深 证券交易所 交易所 证券 境内外 境内 境外 国内 海外 香港 中国 共同 有效 正常 连续 法定 银行 可";
    KINDS.split(' ').find_map(|kind| Some((text.strip_prefix(kind)?, kind))).map_or_else(|| fail().parse(text), Ok)
}

/// A unit, and how many of it the word means.
fn unit(text: &str) -> Parsed<'_, (Unit, u16)> {
    let counted = alt((
        value(Unit::WorkingHour, alt((tag("工作小时"), tag("小时(工作时间)"), tag("小时工作时间")))),
        value(Unit::Hour, tag("小时")),
        value(Unit::Minute, tag("分钟")),
        value(Unit::WorkingDay, preceded(opt(kind_of_day), tag("工作日"))),
        value(Unit::TradingDay, preceded(opt(kind_of_day), tag("交易日"))),
        value(Unit::Day, alt((tag("自然日"), tag("日历日"), tag("天"), tag("日")))),
        value(Unit::Year, alt((tag("周年"), terminated(tag("年"), not(char('度')))))),
    ));
    alt((
        value((Unit::Month, 1), alt((tag("个月"), tag("个自然月"), terminated(tag("月"), peek(char('内')))))),
        preceded(opt(char('个')), counted).map(|unit| (unit, 1)),
        value((Unit::Day, 7), char('周')),
    ))
    .parse(text)
}

/// Half an hour is counted in minutes, and half a year in months.
fn whole_period(count: Decimal, unit: Unit) -> Option<Period> {
    let (count, unit) = match unit {
        _ if count.is_integer() => (count, unit),
        Unit::Hour => (count * Decimal::from(60), Unit::Minute),
        Unit::WorkingHour => (count * Decimal::from(60), Unit::WorkingMinute),
        Unit::Year => (count * Decimal::from(12), Unit::Month),
        _ => return None,
    };
    let count = u16::try_from(count).ok().filter(|_| count.is_integer())?;
    // 2015年 is a date.
    (unit != Unit::Year || count <= 100).then_some(Period::new(count, unit))
}

pub(super) fn period(text: &str) -> Parsed<'_, Period> {
    let half = Decimal::new(5, 1);
    // Law firms write a number twice: 十五(15)个工作日.
    let twice = (number, delimited(char('('), number, char(')'))).map_opt(|(one, same)| (one == same).then_some(one));
    let count =
        alt((terminated(number, tag("个半")).map(|whole| whole + half), twice, number, value(half, char('半'))));
    (count, unit).map_opt(|(count, (unit, each))| whole_period(count * Decimal::from(each), unit)).parse(text)
}

pub(super) fn clock(text: &str) -> Parsed<'_, Clock> {
    clock_if(text, false)
}

/// `is_expected` where the words before leave no doubt that a time follows.
pub(super) fn clock_if(text: &str, is_expected: bool) -> Parsed<'_, Clock> {
    // Each word for a part of the day, with the hours that it moves past noon.
    let part_of_day = alt((
        value(1..12, alt((tag("下午"), tag("午后"), tag("傍晚"), tag("晚上"), tag("晚间")))),
        value(1..4, tag("中午")),
        value(0..0, alt((tag("上午"), tag("早上"), tag("凌晨")))),
    ));
    let (text, afternoon) = opt(terminated(part_of_day, opt(one_of("的,")))).parse(text)?;
    let two_digits = || terminated(take_while_m_n(2, 2, |c: char| c.is_ascii_digit()), not(digit1));
    let hour = || alt((integer, delimited(char('['), integer, char(']'))));
    let digital = || {
        let minutes = two_digits().map_opt(|digits: &str| digits.parse().ok());
        (hour(), delimited(char(':'), minutes, (opt(tag(":00")), not(one_of("%.")))))
    };
    let digital = terminated(alt((digital(), delimited(char('['), digital(), char(']')))), opt(one_of("时点分")));
    let minutes = alt((
        value(30, char('半')),
        terminated(integer, (char('分'), not((char('之'), not(one_of("前后")))), not(char('钟')))),
        two_digits().map_opt(|digits: &str| digits.parse().ok()),
        value(0, opt(one_of("整钟"))),
    ));
    // Alone, 一点 and 1时 are more often "a little" and "when it is 1".
    let context = |rest| match &afternoon {
        Some(_) => success(()).parse(rest),
        None => peek(alt((value((), one_of("前后至到-~)")), value((), (one_of("之以"), one_of("前后")))))).parse(rest),
    };
    let spoken = (terminated(hour(), one_of("点时")), minutes, opt(context)).map_opt(
        |(hour, minute, sure): (u16, u16, Option<()>)| {
            (is_expected || sure.is_some() || hour >= 8).then_some((hour, minute))
        },
    );
    let in_english = opt(alt((tag("PM"), tag("pm"), tag("p.m."), tag("P.M."))));
    (alt((digital, spoken)), in_english)
        .map_opt(|((hour, minute), pm)| {
            let moved = afternoon.clone().unwrap_or(if pm.is_some() { 1..12 } else { 0..0 });
            Clock::new(if moved.contains(&hour) { hour + 12 } else { hour }, minute)
        })
        .parse(text)
}

/// The 三点 of 下午一点至三点 is in the afternoon too.
pub(super) fn end_of_range(start: Clock, end: Clock) -> Clock {
    let later = Clock::new(end.minutes() / 60 + 12, end.minutes() % 60);
    later.filter(|later| end < start && *later > start).unwrap_or(end)
}

pub(super) fn date(text: &str) -> Parsed<'_, Date> {
    let year = alt((integer, in_chinese.map_opt(|year| year.try_into().ok())));
    (terminated(year, one_of("年/.-")), terminated(integer, one_of("月/.-")), terminated(integer, opt(char('日'))))
        .map_opt(|(year, month, day)| {
            Date::new(year.try_into().ok().filter(|year| *year > 1900)?, month.try_into().ok()?, day.try_into().ok()?)
                .ok()
        })
        .parse(text)
}

pub(super) fn day_offset(text: &str) -> Parsed<'_, i16> {
    // In `T+115:00` a space was folded away, and the offset is the first digit.
    let before_clock = terminated(take_while_m_n(1, 1, |c: char| c.is_ascii_digit()), peek(clock));
    let count = alt((before_clock, digit1)).map_opt(|digits: &str| digits.parse::<i16>().ok());
    let offset = (one_of("+-"), count).map(|(sign, count)| if sign == '-' { -count } else { count });
    let day = || alt((tag("日"), tag("个工作日"), tag("工作日"), tag("个交易日")));
    // Abroad, SD is the day of settlement and VD the value date.
    preceded(alt((tag("T"), tag("R"), tag("SD"), tag("VD"))), alt((terminated(offset, opt(day())), value(0, day()))))
        .parse(text)
}
