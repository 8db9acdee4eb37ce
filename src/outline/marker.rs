//! The numbers and letters that open clauses.

use std::fmt::Write;

use super::cursor::{Cursor, DIGITS};
use crate::common::char_set::WordList;
use crate::fold::fold;

/// The number or letter that opens a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Marker {
    pub style: Style,
    /// Its place in its list, from 1: 4 for `(四)`, `d、` and `3.1.4`.
    pub number: u32,
    /// As it is cited: `三`, `(二)`, `3`, `①`, `d`, `第三条`, `3.1.4`.
    pub label: String,
}

impl Marker {
    /// Whether a label such as `3.1.4` includes this marker, as it does `3.1` and `第三条`.
    pub fn is_named_by(&self, label: &str) -> bool {
        label.split_once('.').is_some_and(|(first, _)| match self.style {
            Style::Dotted(_) => label.strip_prefix(&self.label).is_some_and(|rest| rest.starts_with('.')),
            Style::Annex => false,
            _ => first.parse() == Ok(self.number),
        })
    }
}

/// A style of numbering. The order is the customary one, outermost first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Style {
    /// 附件一
    Annex,
    /// 第一部分
    Part,
    /// 第一章 and §1
    Chapter,
    /// 第一节
    Section,
    /// 第一条
    Article,
    /// 一、
    Chinese,
    /// （一）
    BracketedChinese,
    /// 1.1 and 1.1.1, with the count of numbers
    Dotted(u8),
    /// 1、 and 1.
    Arabic,
    /// (1)
    BracketedArabic,
    /// 1）
    HalfBracketedArabic,
    /// ①
    Circled,
    /// A、
    Upper,
    /// a、 a) (a)
    Lower,
    /// i）
    Roman,
}

impl Style {
    /// Whether documents number their chapters in this style.
    pub fn suits_chapters(self) -> bool {
        (Style::Part..=Style::Chinese).contains(&self)
    }
}

/// The style, the number and the length in bytes of the marker that opens a text.
pub(crate) fn opening_marker(text: &str) -> Option<(Style, u32, usize)> {
    Candidate::parse(text).filter(|found| !found.weak).map(|found| (found.style, found.number, found.length))
}

/// Something that reads as a marker. Whether it is one depends on what stands around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Candidate {
    pub style: Style,
    pub number: u32,
    /// The bytes that it takes, with its punctuation.
    pub length: usize,
    /// A bare number, or a number and a dot before a figure: a marker only where a list awaits it.
    pub weak: bool,
}

impl Candidate {
    /// Reads the start of unfolded text.
    pub fn parse(text: &str) -> Option<Self> {
        let mut cursor = Cursor { rest: text };
        let mut weak = false;
        let (style, number) = match cursor.peek()? {
            '第' => ordinal(&mut cursor)?,
            '§' => {
                cursor.next();
                (Style::Chapter, cursor.digits().filter(|_| !cursor.starts_with("."))?)
            }
            '附' => annex(&mut cursor)?,
            '(' => in_brackets(&mut cursor).inspect(|_| _ = cursor.eat_any(&['、', '.']))?,
            '0'..='9' | '○' => arabic(&mut cursor, &mut weak)?,
            'a'..='z' | 'A'..='Z' => lettered(&mut cursor).filter(|_| cursor.eat_any(&['、', '.', ')']))?,
            '一' | '二' | '三' | '四' | '五' | '六' | '七' | '八' | '九' | '十' => chinese(&mut cursor)?,
            c => {
                let found = enclosed(c)?;
                cursor.next();
                cursor.eat_any(&['、', '.', ')']);
                found
            }
        };
        let length = text.len() - cursor.rest.len();
        (!continues_a_sentence(style, cursor)).then_some(Candidate { style, number, length, weak })
    }

    /// The marker, given the text that it was read from.
    pub fn marker(self, text: &str) -> Marker {
        const MARKS: [char; 5] = ['(', ')', '、', '.', ':'];
        let mut label = String::with_capacity(16);
        match self.style {
            Style::Arabic | Style::BracketedArabic | Style::HalfBracketedArabic => _ = write!(label, "{}", self.number),
            Style::Circled => label.push(circled(self.number)),
            Style::BracketedChinese if (Cursor { rest: text }).next_if(enclosed).is_some() => {
                label.push(DIGITS[self.number as usize - 1]);
            }
            _ => {
                let written = Cursor { rest: &text[..self.length] };
                label.extend(written.skip_while(|c| MARKS.contains(c)));
                label.truncate(label.trim_end_matches(MARKS).len());
            }
        }
        if matches!(self.style, Style::BracketedArabic | Style::BracketedChinese) {
            label.insert(0, '(');
        }
        if matches!(self.style, Style::BracketedArabic | Style::BracketedChinese | Style::HalfBracketedArabic) {
            label.push(')');
        }
        Marker { style: self.style, number: self.number, label }
    }

    /// `i`, `v` and `x` read as Roman numerals rather than letters.
    pub fn as_roman(self) -> Option<Self> {
        let number = match (self.style, self.number) {
            (Style::Lower | Style::Upper, 9) => 1,
            (Style::Lower | Style::Upper, 22) => 5,
            (Style::Lower | Style::Upper, 24) => 10,
            _ => return None,
        };
        Some(Candidate { style: Style::Roman, number, ..self })
    }
}

/// The style, number and length of a label as a reference writes it: `(9)`, `2)`, `16`, `十五`, `①`, `d`.
pub(crate) fn read_label(text: &str) -> Option<(Style, u32, usize)> {
    let mut cursor = Cursor { rest: text };
    let (style, number) = match cursor.peek()? {
        '(' => in_brackets(&mut cursor)?,
        '0'..='9' => {
            let number = cursor.digits()?;
            (if cursor.eat(")") { Style::HalfBracketedArabic } else { Style::Arabic }, number)
        }
        'a'..='z' | 'A'..='Z' => lettered(&mut cursor).inspect(|_| _ = cursor.eat(")"))?,
        c if enclosed(c).is_some() => cursor.next_if(enclosed)?,
        _ => (Style::Chinese, cursor.numeral()?),
    };
    Some((style, number, text.len() - cursor.rest.len()))
}

fn ordinal(cursor: &mut Cursor) -> Option<(Style, u32)> {
    cursor.next();
    let number = cursor.number()?;
    let units = [("部分", Style::Part), ("章", Style::Chapter), ("节", Style::Section), ("条", Style::Article)];
    let (_, style) = units.into_iter().find(|(unit, _)| cursor.eat(unit))?;
    cursor.eat_any(&['、', ':', '.']);
    Some((style, number))
}

fn annex(cursor: &mut Cursor) -> Option<(Style, u32)> {
    if !cursor.eat("附件") && !cursor.eat("附录") {
        return None;
    }
    let mut ahead = *cursor;
    let number = ahead.number().inspect(|_| *cursor = ahead);
    let set_off = cursor.eat_any(&[':', '、', '.']) || cursor.peek().is_none_or(|c| c == '《') || cursor.at_space();
    let is_heading = cursor.rest.len() < 240 && !fold(cursor.rest).contains(['。', ',', ';']);
    (is_heading && (set_off || number.is_some())).then_some((Style::Annex, number.unwrap_or(1)))
}

fn in_brackets(cursor: &mut Cursor) -> Option<(Style, u32)> {
    cursor.next();
    let found = match cursor.peek()? {
        '0'..='9' => (Style::BracketedArabic, cursor.digits()?),
        'a'..='z' | 'A'..='Z' => lettered(cursor)?,
        _ => (Style::BracketedChinese, cursor.numeral()?),
    };
    cursor.eat(")").then_some(found)
}

fn chinese(cursor: &mut Cursor) -> Option<(Style, u32)> {
    let number = cursor.numeral()?;
    match cursor.next()? {
        '、' | '.' => Some((Style::Chinese, number)),
        ')' => Some((Style::BracketedChinese, number)),
        _ => None,
    }
}

fn arabic(cursor: &mut Cursor, weak: &mut bool) -> Option<(Style, u32)> {
    // Past ⑩, Word draws a ring over plain digits.
    let ringed = cursor.eat("○");
    let number = cursor.digits()?;
    let spaced_out = cursor.at_space();
    if ringed || cursor.eat("○") {
        return (number <= 50).then_some((Style::Circled, number));
    }
    if cursor.eat("、") {
        return Some((Style::Arabic, number));
    }
    if cursor.eat(")") {
        cursor.eat_any(&['、', '.']);
        return Some((Style::HalfBracketedArabic, number));
    }
    if !cursor.eat(".") {
        *weak = true;
        return (cursor.peek()?.is_alphabetic() && !cursor.at_unit()).then_some((Style::Arabic, number));
    }
    if !(cursor.at_digit() || spaced_out && cursor.peek().is_some_and(|c| c.is_ascii_digit())) {
        return Some((Style::Arabic, number));
    }
    dotted(cursor).or_else(|| {
        *weak = true;
        let mut after_figure = cursor.skip_while(char::is_ascii_digit);
        (!matches!(after_figure.next(), Some('%' | '‰'))).then_some((Style::Arabic, number))
    })
}

/// What follows the first dot of `3.1.4`.
fn dotted(cursor: &mut Cursor) -> Option<(Style, u32)> {
    let mut ahead = *cursor;
    for count in 2..=6 {
        let number = ahead.digits().filter(|&number| number < 100)?;
        let spaced_out = ahead.at_space();
        let dot = ahead.eat(".");
        if !(dot && (ahead.at_digit() || spaced_out)) {
            if count == 2 && (ahead.at_unit() || ahead.peek().is_none_or(|c| c.is_ascii_digit() && !spaced_out)) {
                return None;
            }
            ahead.eat_any(&['、', ')']);
            *cursor = ahead;
            return Some((Style::Dotted(count), number));
        }
    }
    None
}

fn lettered(cursor: &mut Cursor) -> Option<(Style, u32)> {
    const ROMAN: [&str; 19] = [
        "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv", "xvi", "xvii",
        "xviii", "xix", "xx",
    ];
    let letters: String = (0..6).map_while(|_| cursor.next_if(|c| c.is_ascii_alphabetic().then_some(c))).collect();
    match *letters.as_bytes() {
        [letter @ b'a'..=b'z'] => Some((Style::Lower, u32::from(letter - b'a') + 1)),
        [letter] => Some((Style::Upper, u32::from(letter - b'A') + 1)),
        _ => {
            ROMAN.iter().position(|roman| roman.eq_ignore_ascii_case(&letters)).map(|at| (Style::Roman, at as u32 + 2))
        }
    }
}

/// The markers that are one character.
fn enclosed(c: char) -> Option<(Style, u32)> {
    let (style, first, number) = match c {
        '①'..='⑳' => (Style::Circled, '①', 1),
        '㉑'..='㉟' => (Style::Circled, '㉑', 21),
        '㊱'..='㊿' => (Style::Circled, '㊱', 36),
        '❶'..='❿' => (Style::Circled, '❶', 1),
        '➀'..='➉' => (Style::Circled, '➀', 1),
        '⑴'..='⒇' => (Style::BracketedArabic, '⑴', 1),
        '⒈'..='⒛' => (Style::Arabic, '⒈', 1),
        '㈠'..='㈩' => (Style::BracketedChinese, '㈠', 1),
        'Ⅰ'..='Ⅻ' => (Style::Roman, 'Ⅰ', 1),
        'ⅰ'..='ⅻ' => (Style::Roman, 'ⅰ', 1),
        _ => return None,
    };
    Some((style, c as u32 - first as u32 + number))
}

fn circled(number: u32) -> char {
    ('①'..='⑳').chain('㉑'..='㉟').chain('㊱'..='㊿').nth(number as usize - 1).unwrap_or('○')
}

/// Whether what follows shows a reference (`(9)项`, `(2)、(9)`) or a series (`A、C类`) and not a clause.
fn continues_a_sentence(style: Style, mut after: Cursor) -> bool {
    static REFERRING: WordList = WordList::of(&[
        "项",
        "条",
        "款",
        "点",
        "、",
        ",",
        "。",
        ";",
        ")",
        "]",
        "-",
        "~",
        "%",
        "的",
        "所述",
        "所列",
        "规定的",
        "约定的",
        "中的",
        "情形之",
        "之外",
        "以外",
    ]);
    const OPENING: [&str; 6] = ["项目", "条件", "条款", "款项", "点差", "--"];
    let first = after.peek();
    if after.opens_with(first, &REFERRING) {
        return !after.starts_with_any(&OPENING);
    }
    if matches!(first, Some('和' | '及' | '或' | '至')) {
        return after.nth(1).is_none_or(|c| matches!(c, '第' | '(' | '0'..='9' | '①'..='⑳') || c.is_ascii_alphabetic());
    }
    let in_series = |cursor: Cursor| cursor.starts_with_any(&["、", "项", "条", "款", "级", "季度", "和", "及", "或"]);
    match (style, first) {
        (Style::Part | Style::Chapter | Style::Section | Style::Article, Some('第')) => {
            after.next();
            after.eat("(");
            // No article lies within another, so 第十九条第十五条 is one that opens with a reference.
            after.number().is_some()
                && !after.starts_with("方")
                && !(style == Style::Article && after.starts_with("条"))
        }
        (Style::Section | Style::Article, Some('(')) => {
            in_brackets(&mut after).is_some() && after.starts_with_any(&["项", "款", "至", "、(", "和(", "及("])
        }
        (Style::Arabic | Style::Chinese, Some(_)) => after.number().is_some() && in_series(after),
        (Style::HalfBracketedArabic, Some('0'..='9')) => after.digits().is_some() && after.eat(")"),
        (Style::Upper | Style::Lower, Some('a'..='z' | 'A'..='Z')) => {
            after.next();
            in_series(after) || after.starts_with_any(&["类", "两", "股", "份额", "."])
        }
        (Style::BracketedArabic | Style::BracketedChinese, Some('(')) => {
            in_brackets(&mut after).is_some_and(|(next, _)| next == style)
        }
        (Style::Circled, Some(next)) => enclosed(next).is_some(),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_style_is_read_with_its_number_and_label() {
        let cases = [
            ("二十一、其他事项", Style::Chinese, 21, "二十一"),
            ("⼗⼀、基金费用", Style::Chinese, 11, "十一"),
            ("第一百零三条 费用", Style::Article, 103, "第一百零三条"),
            ("第十九条 第十五条所列事项", Style::Article, 19, "第十九条"),
            ("第 3 章 监督", Style::Chapter, 3, "第3章"),
            ("第二节 第三方机构", Style::Section, 2, "第二节"),
            ("第十二部分 基金的投资", Style::Part, 12, "第十二部分"),
            ("附件二：摘要", Style::Annex, 2, "附件二"),
            ("附件：结算协议", Style::Annex, 1, "附件"),
            ("**（四）** 费用", Style::BracketedChinese, 4, "(四)"),
            ("㈢费用", Style::BracketedChinese, 3, "(三)"),
            ("3.1.4 监督", Style::Dotted(3), 4, "3.1.4"),
            ("8.5 年度报告", Style::Dotted(2), 5, "8.5"),
            ("§22 摘要", Style::Chapter, 22, "§22"),
            ("7.3.3）任一", Style::Dotted(3), 3, "7.3.3"),
            ("６．对于", Style::Arabic, 6, "6"),
            ("2. 10%以上的持有人", Style::Arabic, 2, "2"),
            ("1 2 、 本 基 金", Style::Arabic, 12, "12"),
            ("(12）本基金", Style::BracketedArabic, 12, "(12)"),
            ("（1）、本基金", Style::BracketedArabic, 1, "(1)"),
            ("（3）项目公司", Style::BracketedArabic, 3, "(3)"),
            ("（7）和平银行", Style::BracketedArabic, 7, "(7)"),
            ("4）本基金", Style::HalfBracketedArabic, 4, "4)"),
            ("⑩10%", Style::Circled, 10, "⑩"),
            ("○11基金", Style::Circled, 11, "⑪"),
            ("d、本基金", Style::Lower, 4, "d"),
            ("B、监督的标准", Style::Upper, 2, "B"),
            ("iv）除", Style::Roman, 4, "iv"),
        ];
        for (text, style, number, label) in cases {
            let marker = Candidate::parse(text).map(|candidate| candidate.marker(text));
            assert_eq!(marker, Some(Marker { style, number, label: label.to_owned() }), "{text}");
        }
    }

    #[test]
    fn figures_and_references_are_no_markers() {
        let cases = [
            "10%；",
            "1.5%的年费率",
            "0.25%",
            "10 个交易日",
            "（2）、（9）项",
            "（9）项外",
            "(9)-(14)项",
            "(9)和第(14)项",
            "2、9、16 项",
            "2）条第①项",
            "①、②项",
            "A、C 两类份额",
            "d、f项",
            "一、二级市场",
            "（010）12345678",
            "第二十一部分规定的免责条款",
            "第十七条第（二）款",
            "第3条(j)项和(l)项由管理人自行监测",
            "附件是本协议的一部分。",
        ];
        for text in cases {
            assert_eq!(Candidate::parse(text), None, "{text}");
        }
    }
}
