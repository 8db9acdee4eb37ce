//! Numbers, in digits and in Chinese.

use nom::branch::alt;
use nom::bytes::complete::{take_while_m_n, take_while1};
use nom::character::complete::{char, digit1};
use nom::combinator::{not, opt, recognize};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};
use rust_decimal::Decimal;

use super::NUMERALS;
use crate::common::char_set::CharSet;
use crate::quantity::decimal;

/// The rest of the text and what was read; the reason for a failure is of no use here.
pub(super) type Parsed<'a, T> = IResult<&'a str, T, ()>;

fn digit(character: char) -> Option<u64> {
    Some(match character {
        '零' | '〇' => 0,
        '一' | '壹' => 1,
        '二' | '两' | '贰' => 2,
        '三' | '叁' => 3,
        '四' | '肆' => 4,
        '五' | '伍' => 5,
        '六' | '陆' => 6,
        '七' | '柒' => 7,
        '八' | '捌' => 8,
        '九' | '玖' => 9,
        _ => return None,
    })
}

fn place(character: char) -> Option<u64> {
    Some(match character {
        '十' | '拾' => 10,
        '百' | '佰' => 100,
        '千' | '仟' => 1000,
        _ => return None,
    })
}

pub(crate) fn is_numeral(character: char) -> bool {
    static SET: CharSet = CharSet::of(&[NUMERALS]);
    SET.has(character)
}

/// A number below ten thousand, such as 一千零十; or digits in a row, such as 二〇三五.
fn whole(numerals: &str) -> Option<u64> {
    if numerals.chars().all(|character| digit(character).is_some()) {
        let digits = numerals.chars().filter_map(digit);
        // 一两 and 三五 mean "a few".
        return matches!(digits.clone().count(), 1 | 4).then(|| digits.fold(0, |sum, digit| sum * 10 + digit));
    }
    let (mut sum, mut pending, mut last_place, mut after_zero) = (0, None, 10_000, false);
    for character in numerals.chars() {
        match (digit(character), place(character)) {
            (Some(0), _) => after_zero = true,
            (Some(digit), _) if pending.is_none() => pending = Some(digit),
            (_, Some(place)) if place < last_place => {
                sum += pending.take().unwrap_or(1) * place;
                (last_place, after_zero) = (place, false);
            }
            _ => return None,
        }
    }
    // 一百二 is 120, and 一百零二 is 102.
    Some(sum + pending.unwrap_or(0) * if after_zero { 1 } else { last_place / 10 })
}

pub(super) fn in_chinese(text: &str) -> Parsed<'_, u64> {
    take_while1(|c| digit(c).or(place(c)).is_some()).map_opt(whole).parse(text)
}

fn chinese_decimal(text: &str) -> Parsed<'_, Decimal> {
    (in_chinese, opt(preceded(char('点'), take_while1(|c| digit(c).is_some()))))
        .map_opt(|(whole, fraction): (u64, Option<&str>)| {
            let Some(fraction) = fraction else { return Some(Decimal::from(whole)) };
            let fraction: String = fraction.chars().filter_map(digit).map(|d| d.to_string()).collect();
            decimal(&format!("{whole}.{fraction}0"))
        })
        .parse(text)
}

fn in_digits(text: &str) -> Parsed<'_, Decimal> {
    recognize((digit1, opt((char('.'), digit1)))).map_opt(decimal).parse(text)
}

/// Commas are read only in amounts: elsewhere one more often ends a phrase.
pub(super) fn with_commas(text: &str) -> Parsed<'_, Decimal> {
    let three = (char(','), take_while_m_n(3, 3, |c: char| c.is_ascii_digit()), not(digit1));
    recognize((digit1, many0_count(three), opt((char('.'), digit1))))
        .map_opt(|digits: &str| decimal(&digits.replace(',', "")))
        .parse(text)
}

/// Drafts leave a figure in square brackets.
pub(super) fn number(text: &str) -> Parsed<'_, Decimal> {
    let bare = || alt((in_digits, chinese_decimal));
    alt((bare(), delimited(char('['), bare(), char(']')))).map(|number| number.normalize()).parse(text)
}

pub(super) fn integer(text: &str) -> Parsed<'_, u16> {
    alt((digit1.map_opt(|digits: &str| digits.parse().ok()), in_chinese.map_opt(|n| n.try_into().ok()))).parse(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numerals_are_the_characters_that_have_a_value() {
        for c in '\0'..='\u{FFFF}' {
            assert_eq!(is_numeral(c), c.is_ascii_digit() || digit(c).or(place(c)).is_some(), "{c}");
        }
    }
}
