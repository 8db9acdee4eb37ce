//! Reading tokens: figures, item numbers and single characters.

use super::link::tokens::{MARKS, Token};
use super::phrase::Value;
use crate::common::char_set::CharSet;
use crate::outline::Style;
use crate::quantity::chinese::{Found, Kind, NUMERALS, is_mid_figure, is_numeral};

impl Token {
    /// Whether `<char>` and `<any>` both take the character, whatever follows it.
    #[inline]
    pub fn is_plain(character: char) -> bool {
        static OTHERS: CharSet = CharSet::of(&[MARKS, "%‰", NUMERALS]);
        !OTHERS.has(character)
    }

    /// The token at a place in the text, and its length.
    pub fn read(self, text: &str, at: usize) -> Option<(Value<'static>, usize)> {
        let rest = &text[at..];
        let Some(first) = rest.chars().next() else { return (self == Token::End).then_some((Value::None, 0)) };
        match self {
            Token::Item if !is_mid_figure(text, at) => item(rest),
            Token::Dotted if !is_mid_figure(text, at) => dotted(rest),
            Token::Letter if first.is_ascii_uppercase() && !is_mid_figure(text, at) => Some((Value::Letter(first), 1)),
            Token::Char | Token::Any => {
                let is_mark = MARKS.contains(first);
                let is_figure = matches!(first, '%' | '‰') || (is_numeral(first) && Kind::Percent.read(rest).is_some());
                (!is_figure && (self == Token::Any || !is_mark)).then_some((Value::None, first.len_utf8()))
            }
            Token::Figure(kind) if !is_mid_figure(text, at) => {
                kind.read(rest).map(|(found, length)| (Value::Figure(found), length))
            }
            _ => None,
        }
    }
}

fn item(text: &str) -> Option<(Value<'static>, usize)> {
    let inner = text.strip_prefix('(').unwrap_or(text);
    let opened = inner.len() < text.len();
    let first = inner.chars().next()?;
    let alone = !inner[first.len_utf8()..].starts_with(|next: char| next.is_ascii_alphanumeric());
    let (style, number, length) = match first {
        '①'..='⑳' => (Style::Circled, first as u32 - '①' as u32 + 1, first.len_utf8()),
        'a'..='z' if alone => (Style::Lower, first as u32 - 'a' as u32 + 1, 1),
        'A'..='Z' if alone => (Style::Upper, first as u32 - 'A' as u32 + 1, 1),
        _ => {
            let (Found::Number(number), length) = Kind::Number.read(inner)? else { return None };
            let style = if first.is_ascii_digit() { Style::Arabic } else { Style::Chinese };
            (style, u32::try_from(number).ok().filter(|_| number.is_integer())?, length)
        }
    };
    let closed = inner[length..].starts_with(')');
    let style = match (style, opened, closed) {
        (_, true, false) => return None,
        (Style::Arabic, true, _) => Style::BracketedArabic,
        (Style::Arabic, false, true) => Style::HalfBracketedArabic,
        (Style::Chinese, _, true) => Style::BracketedChinese,
        _ => style,
    };
    Some((Value::Item(style, number), usize::from(opened) + length + usize::from(closed)))
}

/// A number such as 6.4.1, with two decimal places for each of its parts.
fn dotted(text: &str) -> Option<(Value<'static>, usize)> {
    let label =
        text[..text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len())].trim_end_matches('.');
    let count = u8::try_from(label.split('.').count()).ok().filter(|count| (2..=4).contains(count))?;
    let add = |all: u32, part: &str| part.parse::<u32>().ok().filter(|part| *part < 100).map(|part| all * 100 + part);
    Some((Value::Item(Style::Dotted(count), label.split('.').try_fold(0, add)?), label.len()))
}
