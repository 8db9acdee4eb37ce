//! The numbers of automatic lists, as Word and browsers show them.

/// A way of writing the number of an item.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Numeral {
    #[default]
    Decimal,
    /// 01
    Padded,
    /// 二十一
    Chinese,
    /// 贰拾壹
    Formal,
    /// 二一
    ChineseDigits,
    /// ２１
    FullWidth,
    /// One sign for each number, as far as the signs go: ①, 甲.
    Signs(&'static str),
    LowerLetter,
    UpperLetter,
    LowerRoman,
    UpperRoman,
    Bullet,
    Unnumbered,
}

impl Numeral {
    /// From Word's `numFmt`, CSS's `list-style-type` or HTML's `type`.
    pub fn named(name: &str) -> Numeral {
        match name {
            "decimalZero" | "decimal-leading-zero" => Numeral::Padded,
            "chineseCounting"
            | "chineseCountingThousand"
            | "japaneseCounting"
            | "taiwaneseCounting"
            | "taiwaneseCountingThousand"
            | "cjk-ideographic"
            | "simp-chinese-informal"
            | "trad-chinese-informal" => Numeral::Chinese,
            "chineseLegalSimplified" | "ideographLegalTraditional" | "simp-chinese-formal" | "trad-chinese-formal" => {
                Numeral::Formal
            }
            "ideographDigital" | "taiwaneseDigital" | "japaneseDigitalTenThousand" | "cjk-decimal" => {
                Numeral::ChineseDigits
            }
            "decimalFullWidth" | "decimalFullWidth2" => Numeral::FullWidth,
            "decimalEnclosedCircle" | "decimalEnclosedCircleChinese" => Numeral::Signs("①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳"),
            "decimalEnclosedParen" => Numeral::Signs("⑴⑵⑶⑷⑸⑹⑺⑻⑼⑽⑾⑿⒀⒁⒂⒃⒄⒅⒆⒇"),
            "decimalEnclosedFullstop" => Numeral::Signs("⒈⒉⒊⒋⒌⒍⒎⒏⒐⒑⒒⒓⒔⒕⒖⒗⒘⒙⒚⒛"),
            "ideographEnclosedCircle" => Numeral::Signs("㈠㈡㈢㈣㈤㈥㈦㈧㈨㈩"),
            "ideographTraditional" | "cjk-heavenly-stem" => Numeral::Signs("甲乙丙丁戊己庚辛壬癸"),
            "ideographZodiac" | "cjk-earthly-branch" => Numeral::Signs("子丑寅卯辰巳午未申酉戌亥"),
            "lowerLetter" | "lower-alpha" | "lower-latin" | "a" => Numeral::LowerLetter,
            "upperLetter" | "upper-alpha" | "upper-latin" | "A" => Numeral::UpperLetter,
            "lowerRoman" | "lower-roman" | "i" => Numeral::LowerRoman,
            "upperRoman" | "upper-roman" | "I" => Numeral::UpperRoman,
            "bullet" | "disc" | "circle" | "square" => Numeral::Bullet,
            "none" => Numeral::Unnumbered,
            _ => Numeral::Decimal,
        }
    }

    /// A number that this way cannot write is written in decimal.
    pub fn write(self, number: u32) -> String {
        let sign = |signs: &str| signs.chars().nth(number as usize - 1).map(String::from);
        match (self, number) {
            (Numeral::Unnumbered, _) => String::new(),
            (Numeral::Bullet, _) => "•".to_owned(),
            (Numeral::Padded, _) => format!("{number:02}"),
            (Numeral::ChineseDigits, _) => digits(number, "〇一二三四五六七八九"),
            (Numeral::FullWidth, _) => digits(number, "０１２３４５６７８９"),
            (Numeral::Chinese, 10..20) => counted(number, "零一二三四五六七八九", "十百千").replacen('一', "", 1),
            (Numeral::Chinese, 1..10_000) => counted(number, "零一二三四五六七八九", "十百千"),
            (Numeral::Formal, 1..10_000) => counted(number, "零壹贰叁肆伍陆柒捌玖", "拾佰仟"),
            (Numeral::Signs(signs), 1..) => sign(signs).unwrap_or_else(|| number.to_string()),
            (Numeral::LowerLetter, 1..=260) => letters(number),
            (Numeral::UpperLetter, 1..=260) => letters(number).to_uppercase(),
            (Numeral::LowerRoman, 1..400) => roman(number),
            (Numeral::UpperRoman, 1..400) => roman(number).to_uppercase(),
            _ => number.to_string(),
        }
    }
}

fn digits(number: u32, signs: &str) -> String {
    number.to_string().bytes().filter_map(|digit| signs.chars().nth((digit - b'0').into())).collect()
}

fn counted(number: u32, signs: &str, units: &str) -> String {
    let digits: Vec<char> = digits(number, signs).chars().collect();
    let mut written = String::new();
    for (index, &digit) in digits.iter().enumerate() {
        if digit != '零' {
            written.push(digit);
            written.extend((digits.len() - index).checked_sub(2).and_then(|place| units.chars().nth(place)));
        } else if !written.ends_with('零') {
            written.push(digit);
        }
    }
    written.trim_end_matches('零').to_owned()
}

/// After z comes aa, then bb.
fn letters(number: u32) -> String {
    let index = number as usize - 1;
    char::from(b'a' + (index % 26) as u8).to_string().repeat(index / 26 + 1)
}

fn roman(mut number: u32) -> String {
    let mut written = String::new();
    for (value, sign) in
        [(100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")]
    {
        written.push_str(&sign.repeat((number / value) as usize));
        number %= value;
    }
    written
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_word_shows_them() {
        let cases = [
            ("chineseCountingThousand", &[(1, "一"), (10, "十"), (11, "十一"), (20, "二十"), (101, "一百零一")][..]),
            ("japaneseCounting", &[(21, "二十一"), (110, "一百一十"), (1005, "一千零五"), (0, "0")]),
            ("chineseLegalSimplified", &[(12, "壹拾贰")]),
            ("ideographDigital", &[(10, "一〇")]),
            ("ideographTraditional", &[(3, "丙"), (11, "11")]),
            ("decimalEnclosedCircleChinese", &[(10, "⑩")]),
            ("decimalZero", &[(7, "07")]),
            ("decimalFullWidth", &[(12, "１２")]),
            ("lowerLetter", &[(4, "d"), (28, "bb"), (u32::MAX, "4294967295")]),
            ("upperRoman", &[(49, "XLIX")]),
            ("none", &[(1, "")]),
        ];
        for (name, numbers) in cases {
            for &(number, written) in numbers {
                assert_eq!(Numeral::named(name).write(number), written, "{name}");
            }
        }
    }
}
