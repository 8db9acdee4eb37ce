//! Reading the start of a line without folding all of it.

use crate::common::char_set::WordList;
use crate::fold::{fold_char, is_blank};

/// The folded characters of unfolded text, less blanks and emphasis.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub rest: &'a str,
}

impl Iterator for Cursor<'_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        match chars.next()? {
            c @ ('+'..='9' | '(' | ')' | '、' | '\u{3400}'..='\u{9FFF}') => {
                self.rest = chars.as_str();
                Some(c)
            }
            _ => self.next_folded(),
        }
    }
}

impl Cursor<'_> {
    #[inline(never)]
    fn next_folded(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let c = chars.find(|&c| !is_blank(c) && c != '*' && c != '\\')?;
        self.rest = chars.as_str();
        Some(fold_char(c))
    }

    pub fn peek(mut self) -> Option<char> {
        self.next()
    }

    pub fn starts_with(mut self, word: &str) -> bool {
        self.eat(word)
    }

    #[inline]
    pub fn starts_with_any(self, words: &[&str]) -> bool {
        let Some(first) = self.peek() else { return false };
        words.iter().any(|word| word.starts_with(first) && self.starts_with(word))
    }

    /// The same for a long list, given what [`peek`](Self::peek) gives.
    #[inline]
    pub fn opens_with(self, first: Option<char>, list: &WordList) -> bool {
        first.is_some_and(|first| list.starting_with(first).any(|word| self.starts_with(word)))
    }

    #[inline]
    pub fn eat(&mut self, word: &str) -> bool {
        let mut ahead = *self;
        let found = word.chars().all(|c| ahead.next() == Some(c));
        if found {
            *self = ahead;
        }
        found
    }

    pub fn eat_any(&mut self, marks: &[char]) -> bool {
        self.next_if(|c| marks.contains(&c).then_some(())).is_some()
    }

    pub fn next_if<T>(&mut self, read: impl Fn(char) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = read(ahead.next()?)?;
        *self = ahead;
        Some(value)
    }

    pub fn at_space(self) -> bool {
        self.rest.starts_with(char::is_whitespace)
    }

    pub fn at_digit(self) -> bool {
        self.rest.starts_with(|c| fold_char(c).is_ascii_digit())
    }

    /// Up to three digits, the first not zero. Spaced-out type may part them before punctuation: `1 2、`.
    pub fn digits(&mut self) -> Option<u32> {
        let digit = |c: char| c.to_digit(10);
        let mut number = self.next_if(digit).filter(|&first| first > 0)?;
        while number < 100 && self.at_digit() {
            number = number * 10 + self.next_if(digit)?;
        }
        let mut ahead = *self;
        if number < 10
            && let Some(units) = ahead.next_if(digit)
            && matches!(ahead.peek(), Some('、' | ')'))
        {
            *self = ahead;
            number = number * 10 + units;
        }
        (!self.at_digit()).then_some(number)
    }

    /// 一 to 九百九十九.
    pub fn numeral(&mut self) -> Option<u32> {
        let (mut total, mut pending) = (0, None);
        for _ in 0..5 {
            let value = |c| match c {
                '零' | '〇' => Some(0),
                '百' => Some(100),
                _ => DIGITS.iter().position(|&digit| digit == c).map(|index| index as u32 + 1),
            };
            match self.next_if(value) {
                None => break,
                Some(0) => {}
                Some(unit @ (10 | 100)) => total += pending.take().unwrap_or(1) * unit,
                Some(_) if pending.is_some() => return None,
                digit => pending = digit,
            }
        }
        Some(total + pending.unwrap_or(0)).filter(|&number| number > 0)
    }

    pub fn number(&mut self) -> Option<u32> {
        if self.peek()?.is_ascii_digit() { self.digits() } else { self.numeral() }
    }

    /// Whether what follows makes the digits before it a quantity.
    pub fn at_unit(self) -> bool {
        let units = ["%", "‰", "个", "元", "亿", "万", "倍", "年", "月", "日", "天", "份", "小时", "分钟", "名", "号"];
        let words = ["年度", "月度", "日常", "日终", "份额", "名称", "名册", "名单", "个人"];
        self.starts_with_any(&units) && !self.starts_with_any(&words)
    }
}

pub(super) const DIGITS: [char; 10] = ['一', '二', '三', '四', '五', '六', '七', '八', '九', '十'];
