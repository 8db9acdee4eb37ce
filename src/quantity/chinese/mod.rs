//! Figures as Chinese documents write them. All text here is folded.

mod kind;
mod numerals;
#[cfg(test)]
mod tests;
mod times;

use std::fmt;
use std::ops::Range;

use jiff::civil::Date;
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{not, opt, peek, value};
use nom::multi::fold_many_m_n;
use nom::sequence::{delimited, terminated};
use rust_decimal::Decimal;

pub(crate) use kind::{Kind, NUMERALS};
pub(crate) use numerals::is_numeral;
use numerals::{Parsed, number};

use super::{Clock, LARGEST, Percent, Period, Rating};
use crate::common::char_set::CharSet;
use crate::fold::BROKEN_NUMBER;

/// A figure in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    Percent(Percent),
    Period(Period),
    Clock(Clock),
    Rating(Rating),
    /// In yuan.
    Amount(Decimal),
    Date(Date),
    /// The 1 of `T+1日`.
    DayOffset(i16),
    /// With no unit. [`figures`] leaves these out.
    Number(Decimal),
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Found::Percent(percent) => percent.fmt(f),
            Found::Period(period) => period.fmt(f),
            Found::Clock(clock) => clock.fmt(f),
            Found::Rating(rating) => rating.fmt(f),
            Found::Amount(number) | Found::Number(number) => number.fmt(f),
            Found::Date(date) => date.fmt(f),
            Found::DayOffset(days) => write!(f, "T{days:+}"),
        }
    }
}

impl Kind {
    /// Spares the parsers most texts that they would fail on. `rest` follows the numerals that the text opens with.
    #[inline(always)]
    fn may_open(self, text: &str, rest: &str) -> bool {
        if rest.len() == text.len() {
            return self.lead_ins().iter().any(|lead_in| text.starts_with(lead_in));
        }
        self.after_numerals().is_none_or(|units| rest.starts_with(units))
    }

    /// The figure that opens the text, and its length in bytes.
    pub fn read(self, text: &str) -> Option<(Found, usize)> {
        first_of([self], text)
    }

    fn parse(self, text: &str) -> Option<(Found, usize)> {
        let (rest, found) = match self {
            Kind::Percent => percent.map(Found::Percent).parse(text),
            Kind::Period => times::period.map(Found::Period).parse(text),
            Kind::Clock => times::clock.map(Found::Clock).parse(text),
            Kind::Rating => rating.map(Found::Rating).parse(text),
            Kind::Amount => amount.map(Found::Amount).parse(text),
            Kind::Date => times::date.map(Found::Date).parse(text),
            Kind::DayOffset => times::day_offset.map(Found::DayOffset).parse(text),
            Kind::Number => number.map(Found::Number).parse(text),
        }
        .ok()?;
        Some((found, text.len() - rest.len()))
    }
}

/// In bytes, and far above any figure. Without it, a long run of numerals is read anew from each place in it.
const LONGEST_FIGURE: usize = 256;

/// Reads the first of some kinds that opens a text.
#[inline(always)]
fn first_of<const N: usize>(kinds: [Kind; N], text: &str) -> Option<(Found, usize)> {
    let text = &text[..text.floor_char_boundary(LONGEST_FIGURE)];
    let rest = text.trim_start_matches(is_numeral);
    let may_open = kinds.map(|kind| kind.may_open(text, rest));
    kinds.into_iter().zip(may_open).find_map(|(kind, may_open)| may_open.then(|| kind.parse(text))?)
}

fn range_mark(text: &str) -> Parsed<'_, &str> {
    take_while1(|c| matches!(c, '-' | '~' | '至' | '到'))(text)
}

fn percent(text: &str) -> Parsed<'_, Percent> {
    let in_words = alt((
        value(Decimal::ONE, tag("百分之")),
        value(Decimal::new(1, 1), tag("千分之")),
        value(Decimal::new(1, 2), tag("万分之")),
    ));
    let sign = || {
        alt((
            // A draft may put a whole range in brackets: [30-75]%.
            value(Decimal::ONE, alt((tag("%"), tag("]%")))),
            value(Decimal::new(1, 1), char('‰')),
            value(Decimal::ONE_HUNDRED, char('倍')),
            value(Decimal::new(1, 2), alt((tag("个基点"), tag("基点"), tag("BP"), tag("bp")))),
            value(Decimal::TEN, terminated(char('成'), not(one_of("份分交立本员功")))),
        ))
    };
    // The 60 of 60-95% takes its sign from the other end.
    let shared_sign = peek((range_mark, number, sign())).map(|(_, _, scale)| scale);
    // 三分之二 is no exact decimal, and so no percentage.
    let fraction = (number, tag("分之"), number).map_opt(|(whole, _, part)| {
        Decimal::ONE_HUNDRED.checked_div(whole).filter(|each| each.scale() < 4).map(|each| (each, part))
    });
    let half = value((Decimal::ONE, Decimal::from(50)), tag("一半"));
    alt((
        (number, alt((sign(), shared_sign))),
        (in_words, number),
        fraction,
        half,
        delimited(char('['), (number, sign()), char(']')),
    ))
    .map_opt(|(left, right)| left.checked_mul(right).map(Percent::new))
    .parse(text)
}

fn rating(text: &str) -> Parsed<'_, Rating> {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let read = |length: usize| {
        let rest = text.get(length..).filter(|rest| !rest.starts_with(['股', '类', '+']))?;
        Some((rest, Rating::named(&text[..length])?))
    };
    (letters..=letters + 2).rev().find_map(read).ok_or(nom::Err::Error(()))
}

fn amount(text: &str) -> Parsed<'_, Decimal> {
    let figure = || alt((numerals::with_commas, number));
    let scale = alt((
        value(100_000_000, tag("亿")),
        value(10_000_000, tag("千万")),
        value(1_000_000, tag("百万")),
        value(10_000, tag("万")),
    ));
    let scaled = (opt(char('零')), figure(), scale).map(|(_, figure, scale)| figure * Decimal::from(scale));
    let yuan = || (char('元'), opt(tag("人民币")));
    let large = (
        fold_many_m_n(1, 2, scaled, || Decimal::ZERO, |sum, part| sum + part),
        alt((
            terminated(figure(), yuan()),
            value(Decimal::ZERO, yuan()),
            value(Decimal::ZERO, tag("人民币")),
            value(Decimal::ZERO, not(one_of("份股美港欧日"))),
        )),
    );
    (opt(tag("人民币")), alt((large.map(|(high, low)| high + low), terminated(figure(), yuan()))))
        .map_opt(|(_, yuan)| (yuan <= Decimal::from(LARGEST)).then(|| yuan.normalize()))
        .parse(text)
}

/// Whether a figure that started here would be, or may be, the tail of a longer number or word.
pub(crate) fn is_mid_figure(text: &str, at: usize) -> bool {
    is_surely_mid_figure(text, at) || follows_a_break(text, at)
}

/// The 25 of `0·25%` or `0,25%`. No rule may take it for a figure, and yet it must be accounted for.
fn follows_a_break(text: &str, at: usize) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut before = text[..at].chars().rev();
    text[at..].starts_with(is_digit)
        && match (before.next(), before.next()) {
            (Some(BROKEN_NUMBER), Some(digit)) => is_digit(digit),
            (Some(',' | '、' | '\''), Some('0')) => before.next().is_none_or(|c| !is_digit(c) && c != '.' && c != ':'),
            _ => false,
        }
}

fn is_surely_mid_figure(text: &str, at: usize) -> bool {
    let mut before = text[..at].chars().rev();
    let (Some(previous), Some(first)) = (before.next(), text[at..].chars().next()) else { return false };
    if first.is_ascii_digit() {
        previous.is_ascii_digit() || (previous == '.' && before.next().is_some_and(|c| c.is_ascii_digit()))
    } else if first.is_ascii_alphabetic() {
        previous.is_ascii_alphabetic()
    } else {
        is_numeral(first) && is_numeral(previous) && !previous.is_ascii()
    }
}

/// The first characters of all [openings](Kind::openings).
fn may_start_figure(first: char) -> bool {
    static SET: CharSet = CharSet::of(&[NUMERALS, "ABCDTRSV[万半上下中早晚傍午凌人"]);
    SET.has(first)
}

/// The offsets at which a figure may start.
pub(crate) fn figure_starts(text: &str) -> impl Iterator<Item = usize> {
    text.char_indices()
        .filter(|(at, first)| may_start_figure(*first) && !is_surely_mid_figure(text, *at))
        .map(|(at, _)| at)
}

/// Whether a figure of one of these kinds starts anywhere in a text.
pub(crate) fn has_figure(text: &str, kinds: &[Kind]) -> bool {
    figure_starts(text).any(|at| kinds.iter().any(|kind| kind.read(&text[at..]).is_some()))
}

/// Every figure that has a unit, in order.
pub(crate) fn figures(text: &str) -> Vec<(Range<usize>, Found)> {
    use Kind::*;
    let mut found: Vec<(Range<usize>, Found)> = Vec::new();
    for (at, first) in text.char_indices() {
        if !may_start_figure(first) || found.last().is_some_and(|(last, _)| at < last.end) {
            continue;
        }
        let kinds =
            (!is_surely_mid_figure(text, at)).then_some([Date, Percent, Clock, Period, Amount, Rating, DayOffset]);
        let figure = end_of_hours(text, at, found.last()).or_else(|| first_of(kinds?, &text[at..]));
        found.extend(figure.map(|(figure, length)| (at..at + length, figure)));
    }
    found
}

/// The second time of a range, which leans on the first.
fn end_of_hours(text: &str, at: usize, last: Option<&(Range<usize>, Found)>) -> Option<(Found, usize)> {
    let (words, Found::Clock(start)) = last.filter(|(words, _)| at - words.end < LONGEST_FIGURE)? else { return None };
    range_mark(&text[words.end..at]).ok().filter(|(rest, _)| rest.is_empty())?;
    let (rest, end) = times::clock_if(&text[at..], true).ok()?;
    Some((Found::Clock(times::end_of_range(*start, end)), text.len() - at - rest.len()))
}
