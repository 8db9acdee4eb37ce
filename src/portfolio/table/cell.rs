//! One cell, read as a number, a date, a time or a flag.

use jiff::ToSpan;
#[cfg(feature = "cli")]
use jiff::civil::Time;
use jiff::civil::{Date, date};
use rust_decimal::Decimal;

use super::sheet::{Line, Stored, UNCALCULATED, simplified};
use crate::fold::fold;
use crate::{Error, Result};

/// No real figure comes near this, and sums of such figures cannot overflow.
pub(crate) const LARGEST: i64 = 1_000_000_000_000_000;

/// A spreadsheet holds this many digits. Any beyond are the noise of binary fractions.
const TRUE_DIGITS: u32 = 15;
const MOST_PLACES: u32 = 10;

/// The days between the two first days that spreadsheets count from.
const DAYS_TO_1904: i32 = 1462;

/// What people and programs write for nothing.
const BLANKS: [&str; 13] = ["-", "--", "—", "——", "－", "/", "N/A", "n/a", "NULL", "null", "NaN", "无", "不适用"];

/// A cell of a table. Every reader gives `None` for a blank one, and an error with its place for a malformed one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<'a> {
    line: Line<'a>,
    column: usize,
    header: &'a str,
    /// Whether a merged cell covers it. `line` and `column` are then those of the merged cell.
    is_covered: bool,
    /// What the header says that its figures are in, as 10000 for 万元.
    pub(super) unit: Option<Decimal>,
    /// The same from the title, which holds for money only.
    pub(super) money_unit: Option<Decimal>,
}

impl<'a> Line<'a> {
    /// `header` is what errors call the column.
    pub fn cell(self, column: usize, header: &'a str) -> Cell<'a> {
        Cell::new(self, column, header)
    }
}

impl<'a> Cell<'a> {
    pub(super) fn new(line: Line<'a>, column: usize, header: &'a str) -> Self {
        Cell { line, column, header, is_covered: false, unit: None, money_unit: None }
    }

    /// The merged cell that covers this one, or else this one.
    pub fn merged(self) -> Self {
        self.line.origin(self.column).map_or(self, |(line, column)| Cell { line, column, is_covered: true, ..self })
    }

    /// The same cell, for a figure that several rows can have at once, such as an issuer's shares.
    pub fn shared(self) -> Self {
        Cell { is_covered: false, ..self }
    }

    /// Fails where what the cell means cannot be told from the file.
    pub fn check(self) -> Result<()> {
        let error = if self.raw() == UNCALCULATED {
            Error::new("this formula's result is not in the file; open it in Excel or WPS, and save it as XLSX")
                .in_chinese("文件中没有此公式的计算结果；请用 Excel 或 WPS 打开，重新计算后保存为 XLSX")
        } else if self.line.stored(self.column) == Stored::Struck && !self.raw().is_empty() {
            Error::new("this cell is struck through, and may or may not count; delete it, or remove the line")
                .in_chinese("此单元格带删除线，无法确定是否计入；请删除其内容，或去掉删除线")
        } else {
            return Ok(());
        };
        Err(self.place(error))
    }

    pub fn row(self) -> usize {
        self.line.number
    }

    /// As it is written, even where that is a dash.
    pub fn raw(self) -> &'a str {
        self.line.text(self.column)
    }

    pub fn text(self) -> Option<&'a str> {
        Some(self.raw()).filter(|text| !text.is_empty() && !BLANKS.contains(text))
    }

    /// A security's code, which a program that took it for a number writes as `600101.0`.
    pub fn code(self) -> Option<&'a str> {
        self.text().map(|code| code.strip_suffix(".0").unwrap_or(code))
    }

    /// Whether it was stored as a number, and so may have lost leading zeros.
    pub fn is_number(self) -> bool {
        self.line.stored(self.column) == Stored::Number || self.raw().ends_with(".0")
    }

    /// Whether it is a date that is shown without its day, as 2024年2月.
    #[cfg(feature = "cli")]
    pub fn is_month(self) -> bool {
        self.line.stored(self.column) == Stored::Month
    }

    /// Reads it with `parse`. `expected` says in English and Chinese what it should have been.
    pub fn parse<T>(self, expected: [&str; 2], parse: impl FnOnce(&'a str) -> Option<T>) -> Result<Option<T>> {
        self.check()?;
        let Some(text) = self.text() else { return Ok(None) };
        let [english, chinese] = expected;
        parse(text).map(Some).ok_or_else(|| {
            self.place(Error::new(format!("`{text}` is not {english}")).in_chinese(format!("“{text}”不是{chinese}")))
        })
    }

    /// The same cell, with its figure in a unit such as 10000 for 万元.
    pub fn in_unit(self, unit: Option<Decimal>) -> Self {
        Cell { unit, ..self }
    }

    /// A figure, times the unit that its header gives.
    pub fn decimal(self) -> Result<Option<Decimal>> {
        let text = self.raw();
        if self.is_covered && self.text().is_some() {
            let error = Error::new(format!("`{text}` is merged over several cells; give each its own figure"));
            return Err(self.place(error.in_chinese(format!("“{text}”是合并单元格，无法分摊；请拆分后逐格填写"))));
        }
        if self.line.may_group_by_points()
            && !text.contains(',')
            && text.contains('.')
            && ungrouped(&text.replace('.', ",")).is_some()
        {
            let error = Error::new(format!(
                "between semicolons, `{text}` could be thousands or a fraction; save the table with commas"
            ));
            return Err(self.place(
                error.in_chinese(format!("以分号分隔时，“{text}”中的点可能是千位分隔符；请另存为逗号分隔的 CSV")),
            ));
        }
        self.parse(["a number such as 1234.56 or 1,234.56", "数字（如 1234.56 或 1,234.56）"], |text| {
            in_unit(text, self.unit)
        })
    }

    /// A sum in yuan, which a title such as 单位：万元 scales too.
    pub fn money(self) -> Result<Option<Decimal>> {
        self.in_unit(self.unit.or(self.money_unit)).decimal()
    }

    pub fn date(self) -> Result<Option<Date>> {
        let expected = ["a date with the year first, such as 2026-06-30", "日期（年在前，如 2026-06-30）"];
        self.parse(expected, |_| self.as_date())
    }

    /// The date, if it is one. A day number counts from the first day of its own workbook.
    pub fn as_date(self) -> Option<Date> {
        let (whole, fraction) = self.raw().split_once('.').unwrap_or((self.raw(), ""));
        let is_day_number = whole.len() == 5 && fraction.bytes().chain(whole.bytes()).all(|byte| byte.is_ascii_digit());
        let shift = if is_day_number && self.line.counts_from_1904() { DAYS_TO_1904 } else { 0 };
        parse_date(self.raw())?.checked_add(shift.days()).ok()
    }

    /// A time of day, alone or after a date.
    #[cfg(feature = "cli")]
    pub fn time(self) -> Result<Option<Time>> {
        self.parse(["a time such as 14:30", "时刻（如 14:30）"], parse_time)
    }

    pub fn flag(self) -> Result<Option<bool>> {
        self.parse(["yes or no", "“是”或“否”"], parse_flag)
    }

    /// The error for a cell that may not be blank.
    pub fn blank(self) -> Error {
        self.place(match self.raw() {
            "" => Error::new("this cell is blank, and is needed").in_chinese("此单元格不能为空"),
            text => Error::new(format!("`{text}` gives no value, and one is needed"))
                .in_chinese(format!("此单元格必须填写，不能是“{text}”")),
        })
    }

    /// Puts an error on this cell.
    pub fn place(self, error: Error) -> Error {
        let column = match self.column {
            usize::MAX => self.header.to_owned(),
            index => format!("{} ({})", letters(index), self.header),
        };
        self.line.place(error).at_column(column)
    }
}

/// A column as a spreadsheet names it.
fn letters(index: usize) -> String {
    let before = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (index % 26) as u8))
}

/// `1,234.56`, `.58`, `(12)`, `1.2E+08`, `¥12`, `3.5万元`.
pub(crate) fn parse_decimal(text: &str) -> Option<Decimal> {
    in_unit(text, None)
}

fn in_unit(text: &str, unit: Option<Decimal>) -> Option<Decimal> {
    let (number, own_unit) = plain(text).map(|number| (number, None)).or_else(|| dressed(&fold(text)))?;
    let number = without_noise(number);
    let scaled = own_unit.or(unit).map_or(Some(number), |unit| number.checked_mul(unit))?;
    let rounded = scaled.round_dp(MOST_PLACES);
    // A zero has no sign, or it would count as short.
    (scaled.abs() <= Decimal::from(LARGEST)).then_some(if rounded.is_zero() { rounded.abs() } else { rounded })
}

fn plain(text: &str) -> Option<Decimal> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.').then(|| text.parse().ok())?
}

fn dressed(text: &str) -> Option<(Decimal, Option<Decimal>)> {
    let signs = [
        text.strip_prefix(['-', '−']),
        text.strip_suffix('-'),
        text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')),
    ];
    let unsigned = signs.into_iter().flatten().next();
    let bare =
        unsigned.unwrap_or(text).trim_start_matches(['¥', '￥']).trim_start_matches("CNY").trim_end_matches("CNY");
    let (figure, suffix) = bare.split_at(bare.find(|c: char| !c.is_ascii()).unwrap_or(bare.len()));
    let unit = if suffix.is_empty() { None } else { Some(unit_of(suffix)?) };
    let number = if figure.contains(['e', 'E']) { scientific(figure)? } else { plain(&ungrouped(figure)?)? };
    if unsigned.is_some() && number.is_sign_negative() {
        return None;
    }
    Some((if unsigned.is_some() { -number } else { number }, unit))
}

fn scientific(text: &str) -> Option<Decimal> {
    let (digits, exponent) = text.split_once(['e', 'E'])?;
    let (digits, exponent) = (plain(digits)?, exponent.parse::<i8>().ok()?);
    let step = if exponent < 0 { Decimal::new(1, 1) } else { Decimal::TEN };
    (0..exponent.unsigned_abs()).try_fold(digits, |number, _| number.checked_mul(step))
}

/// Commas must stand between thousands: `12,34` could be a decimal comma.
fn ungrouped(text: &str) -> Option<String> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let mut groups = whole.trim_start_matches(['-', '+']).split(',');
    let leads = groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
    let is_grouped = leads && groups.all(|group| group.len() == 3);
    (!fraction.contains(',') && (is_grouped || !whole.contains(','))).then(|| text.replace(',', ""))
}

/// What a unit such as 万元 or 亿股 multiplies by.
pub(crate) fn unit_of(unit: &str) -> Option<Decimal> {
    let unit = unit.trim_start_matches("人民币").trim_end_matches("人民币");
    let factor = match unit.strip_suffix(['元', '股', '份', '张']).unwrap_or(unit) {
        "" => 1,
        "千" => 1_000,
        "万" => 10_000,
        "百万" => 1_000_000,
        "亿" => 100_000_000,
        _ => return None,
    };
    Some(Decimal::from(factor))
}

fn without_noise(number: Decimal) -> Decimal {
    let digits = number.mantissa().unsigned_abs().checked_ilog10().map_or(0, |log| log + 1);
    match digits.checked_sub(TRUE_DIGITS) {
        Some(extra @ 1..) if number.scale() > 2 => {
            number.round_dp(number.scale().saturating_sub(extra).max(2)).normalize()
        }
        _ => number,
    }
}

/// `2026-06-30`, `2026/6/30`, `2026年6月30日`, `20260630` or Excel's day number. A time after it is dropped.
pub(crate) fn parse_date(text: &str) -> Option<Date> {
    if !text.is_ascii() {
        let (day, _) = text.split_once([':', '：']).map_or((text, ""), |_| text.rsplit_once(' ').unwrap_or((text, "")));
        let ascii = fold(day).replace(['年', '月'], "-");
        return ascii.split('日').next().filter(|day| day.is_ascii()).and_then(parse_date);
    }
    let day = text.split([' ', 'T']).next()?;
    let mut parts = day.split(['-', '/', '.']);
    let (year, month, day) = match (parts.next()?, parts.next(), parts.next(), parts.next()) {
        (year, Some(month), Some(day), None) if year.len() == 4 => (year, month, day),
        (all, None | Some("0"), None, _) if all.len() == 8 => (&all[..4], &all[4..6], &all[6..]),
        (serial, _, None, _) if serial.len() == 5 => {
            return date(1899, 12, 30).checked_add(i32::from(serial.parse::<u16>().ok()?).days()).ok();
        }
        _ => return None,
    };
    Date::new(year.parse().ok().filter(|year| *year >= 1900)?, month.parse().ok()?, day.parse().ok()?).ok()
}

#[cfg(feature = "cli")]
fn parse_time(text: &str) -> Option<Time> {
    let last = text.rsplit([' ', 'T', '日']).next()?;
    let clock = fold(last).replace(['时', '点', '分'], ":");
    let mut parts = clock.trim_end_matches(['秒', ':']).split(':');
    let (hour, minute) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
    let second = parts.next().map_or(Some(0), |second| second.split('.').next()?.parse().ok())?;
    let is_afternoon = text.contains("下午") && hour < 12;
    Time::new(if is_afternoon { hour + 12 } else { hour }, minute, second, 0).ok().filter(|_| parts.next().is_none())
}

pub(crate) fn parse_flag(text: &str) -> Option<bool> {
    let known = |text: &str| match text {
        "yes" | "y" | "true" | "1" | "1.0" | "是" | "√" | "✓" => Some(true),
        "no" | "n" | "false" | "0" | "0.0" | "否" | "×" => Some(false),
        _ => None,
    };
    known(text).or_else(|| known(&simplified(text)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_people_and_spreadsheets_write_them() {
        for (written, meant) in [
            ("1,234,567.89", "1234567.89"),
            ("-1,000", "-1000"),
            ("(1,000.50)", "-1000.5"),
            ("250-", "-250"),
            (".5832", "0.5832"),
            ("7.0000000000000009", "7"),
            ("27065257.209999997", "27065257.21"),
            ("99999999999999.99", "99999999999999.99"),
            ("1.4551915228366852E-11", "0"),
            ("1.2E+08", "120000000"),
            ("１２３．５", "123.5"),
            ("¥1,200.00", "1200"),
            ("3.5万元", "35000"),
            ("2亿", "200000000"),
        ] {
            assert_eq!(parse_decimal(written), meant.parse().ok(), "{written}");
        }
    }

    #[test]
    fn what_could_be_misread_is_no_number() {
        for written in
            ["12,34", "1.234,56", "0,123", "1_000", "10%", "1.2.3", "--5", "1e400", "1e16", "#N/A", "12美元", "."]
        {
            assert_eq!(parse_decimal(written), None, "{written}");
        }
    }

    #[test]
    fn dates_are_read_with_the_year_first() {
        let spellings =
            ["2026-06-30", "2026/6/30", "2026.06.30", "20260630", "2026年06月30日", "46203", "2026-06-30 00:00:00"];
        for written in spellings {
            assert_eq!(parse_date(written), Some(date(2026, 6, 30)), "{written}");
        }
        for written in ["06/07/2026", "2026-02-30", "26-06-30", "2026-06", "二〇二六年", "0"] {
            assert_eq!(parse_date(written), None, "{written}");
        }
    }

    #[test]
    fn times_stand_alone_or_after_a_date() {
        for written in
            ["14:30", "14：30：00", "2026/6/30 14:30", "2026-06-30T14:30:00", "2026年6月30日14时30分", "下午 2:30"]
        {
            assert_eq!(parse_time(written), Time::new(14, 30, 0, 0).ok(), "{written}");
        }
        for written in ["2026-06-30", "25:00", "2:30 PM"] {
            assert_eq!(parse_time(written), None, "{written}");
        }
    }

    #[test]
    fn columns_have_their_spreadsheet_letters() {
        assert_eq!([0, 25, 26, 701, 702].map(letters), ["A", "Z", "AA", "ZZ", "AAA"]);
    }
}
