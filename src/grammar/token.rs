//! What the grammar leaves to code: figures, item numbers and single characters.

use super::link::tables::{TOKENS, Token};
use super::phrase::Value;
use crate::char_set::CharSet;
use crate::outline::Style;
use crate::quantity::chinese::{
    FIGURE_STARTS, Found, Kind, NUMERALS, is_mid_figure, is_numeral, may_start_figure, seconds_in_figure,
};

/// The punctuation that ends an unknown word.
const MARKS: &str = ",;:。、()|";

impl Token {
    /// Every character for which [`any_may_start`](Self::any_may_start) holds, and a few more.
    pub fn first_characters() -> impl Iterator<Item = char> {
        ('('..='z').chain('①'..='⑳').chain(FIGURE_STARTS.iter().flat_map(|list| list.chars()))
    }

    fn figure(self) -> Option<Kind> {
        Some(match self {
            Token::Percent => Kind::Percent,
            Token::Period => Kind::Period,
            Token::Clock => Kind::Clock,
            Token::Rating => Kind::Rating,
            Token::Amount => Kind::Amount,
            Token::Date => Kind::Date,
            Token::Day => Kind::DayOffset,
            Token::Number => Kind::Number,
            Token::Item | Token::Letter | Token::Char | Token::Any | Token::End => return None,
        })
    }

    /// Whether `<char>` and `<any>` both take the character, whatever follows it.
    #[inline]
    pub fn is_plain(character: char) -> bool {
        static OTHERS: CharSet = CharSet::of(&[MARKS, "%‰", NUMERALS]);
        !OTHERS.has(character)
    }

    /// Whether any figure, item number or letter can start with the character.
    pub fn any_may_start(first: char) -> bool {
        first.is_ascii_alphabetic() || matches!(first, '(' | '①'..='⑳') || may_start_figure(first)
    }

    /// The same by the first two characters.
    #[inline]
    pub fn any_may_open(text: &[char]) -> bool {
        let [first, rest @ ..] = text else { return false };
        let goes_on = |seconds: &str| rest.first().is_some_and(|second| seconds.chars().any(|known| known == *second));
        Token::any_may_start(*first) && seconds_in_figure(*first).is_none_or(goes_on)
    }

    /// A bit for each token that can start with the character.
    pub fn starting_with(first: char) -> u16 {
        TOKENS.iter().filter(|(_, token)| token.may_start(first)).map(|(_, token)| 1 << *token as u16).sum()
    }

    /// Whether this figure, item number or letter can start with the character.
    pub fn may_start(self, first: char) -> bool {
        match self {
            Token::Item => {
                first.is_ascii_alphabetic() || matches!(first, '(' | '①'..='⑳') || Kind::Number.may_start(first)
            }
            Token::Letter => first.is_ascii_uppercase(),
            _ => self.figure().is_some_and(|kind| kind.may_start(first)),
        }
    }

    /// The token at a place in the text, and its length.
    pub fn read(self, text: &str, at: usize) -> Option<(Value<'static>, usize)> {
        let rest = &text[at..];
        let Some(first) = rest.chars().next() else { return (self == Token::End).then_some((Value::None, 0)) };
        match self {
            Token::Item if !is_mid_figure(text, at) => item(rest),
            Token::Letter if first.is_ascii_uppercase() && !is_mid_figure(text, at) => Some((Value::Letter(first), 1)),
            Token::Char | Token::Any if Token::is_plain(first) => Some((Value::None, first.len_utf8())),
            Token::Char | Token::Any => {
                let is_mark = MARKS.contains(first);
                let is_figure = matches!(first, '%' | '‰') || (is_numeral(first) && Kind::Percent.read(rest).is_some());
                (!is_figure && (self == Token::Any || !is_mark)).then_some((Value::None, first.len_utf8()))
            }
            _ => {
                let kind = self.figure().filter(|kind| kind.may_start(first) && !is_mid_figure(text, at))?;
                kind.read(rest).map(|(found, length)| (Value::Figure(found), length))
            }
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
