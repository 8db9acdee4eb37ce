//! The two forms of a calendar: the compact one that is embedded, and the CSV that users add.

use std::collections::BTreeMap;

use jiff::civil::Date;

use super::{Calendar, Day, Year};
use crate::{Error, Result};

/// Reads lines such as `2024 rest 1/1 2/12-16`.
pub(super) fn compact(text: &str) -> Option<Calendar> {
    let mut years = BTreeMap::<i16, Year>::new();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let mut words = line.split_whitespace();
        let (number, kind) = (words.next()?.parse().ok()?, words.next()?);
        let year = years.entry(number).or_default();
        year.provisional |= kind == "provisional";
        for word in words {
            let (month, days) = word.split_once('/')?;
            let (first, last) = days.split_once('-').unwrap_or((days, days));
            for day in first.parse::<i8>().ok()?..=last.parse().ok()? {
                let date = Date::new(number, month.parse().ok()?, day).ok()?;
                year.exceptions.insert(date, Day { working: kind != "rest", trading: false });
            }
        }
    }
    Some(Calendar { years })
}

/// Rows amend a settled year. Any other year is settled only by a file that gives the whole of it.
pub(super) fn extend(calendar: &mut Calendar, csv: &[u8]) -> Result<()> {
    for (number, days) in rows(csv)? {
        let year = calendar.years.entry(number).or_insert_with(|| Year { provisional: true, ..Year::default() });
        if year.provisional && is_whole_year(&days) {
            *year = Year::default();
        }
        year.exceptions.extend(days);
    }
    Ok(())
}

/// Every year rests for the Spring Festival and for National Day.
fn is_whole_year(days: &BTreeMap<Date, Day>) -> bool {
    let rests_in = |months: &[i8]| days.iter().any(|(date, day)| !day.working && months.contains(&date.month()));
    rests_in(&[1, 2]) && rests_in(&[10])
}

fn rows(bytes: &[u8]) -> Result<BTreeMap<i16, BTreeMap<Date, Day>>> {
    // Excel on a Chinese Windows saves GBK, and marks its UTF-8.
    let encoding = if std::str::from_utf8(bytes).is_ok() { encoding_rs::UTF_8 } else { encoding_rs::GB18030 };
    let text = encoding.decode(bytes).0;
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| cells(line).iter().any(|cell| !cell.is_empty()));
    let header = lines.next().map(|(_, line)| cells(line)).unwrap_or_default();
    if header != ["date", "working_day", "trading_day"] && header != ["日期", "工作日", "交易日"] {
        return Err(Error::new("a calendar starts with the header `date,working_day,trading_day`")
            .in_chinese("日历文件的表头应为“日期,工作日,交易日”")
            .at_line(1));
    }
    let mut years = BTreeMap::<i16, BTreeMap<Date, Day>>::new();
    for (number, line) in lines {
        let (date, day) = row(line).map_err(|error| error.at_line(number))?;
        if years.entry(date.year()).or_default().insert(date, day).is_some_and(|earlier| earlier != day) {
            return Err(Error::new(format!("{date} is listed twice, differently"))
                .in_chinese(format!("{date} 出现两次且内容不同"))
                .at_line(number));
        }
    }
    Ok(years)
}

fn cells(line: &str) -> Vec<&str> {
    line.split(',').map(|cell| cell.trim().trim_matches('"')).collect()
}

fn row(line: &str) -> Result<(Date, Day)> {
    let [date, working, trading] = cells(line)[..] else {
        return Err(Error::new("expected a date and two flags, such as `2028-10-02,0,0`")
            .in_chinese("应为一个日期和两个标志，如 2028-10-02,0,0"));
    };
    let flag = |cell: &str, column: usize| match cell {
        "1" | "是" => Ok(true),
        "0" | "否" => Ok(false),
        _ => Err(Error::new(format!("`{cell}` is not 1 or 0"))
            .in_chinese(format!("“{cell}”应为 1 或 0（是或否）"))
            .at_column(column)),
    };
    let date = (date.parse().or_else(|_| Date::strptime("%Y/%m/%d", date))).map_err(|_| {
        Error::new(format!("`{date}` is not a date")).in_chinese(format!("“{date}”不是日期")).at_column(1)
    })?;
    Ok((date, Day { working: flag(working, 2)?, trading: flag(trading, 3)? }))
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    fn with(rows: &str) -> Result<Calendar> {
        let mut calendar = Calendar::default();
        extend(&mut calendar, format!("\u{feff}date,working_day,trading_day\r\n{rows}").as_bytes())?;
        Ok(calendar)
    }

    #[test]
    fn a_whole_year_replaces_a_provisional_one() {
        let calendar = with("2027-02-08,0,0\n2027/10/1,否,否\n").unwrap();
        assert!(!calendar.is_provisional(date(2027, 6, 9)));
        assert_eq!(calendar.day(date(2027, 6, 9)), Some(Day { working: true, trading: true }));
        assert_eq!(calendar.day(date(2027, 10, 1)), Some(Day { working: false, trading: false }));
    }

    #[test]
    fn part_of_a_year_amends_it_and_settles_nothing() {
        let calendar = with("2026-07-01,1,0\n2028-01-03,0,0\n").unwrap();
        assert_eq!(calendar.day(date(2026, 7, 1)), Some(Day { working: true, trading: false }));
        assert_eq!(calendar.day(date(2026, 10, 1)), Some(Day { working: false, trading: false }));
        assert!(calendar.is_provisional(date(2028, 3, 1)));
    }

    #[test]
    fn a_bad_row_is_named() {
        let error = |rows| with(rows).unwrap_err().to_string();
        assert_eq!(error("2028-02-30,0,0"), "line 2, column 1: `2028-02-30` is not a date");
        assert_eq!(error("\n2028-02-03,0,maybe"), "line 3, column 3: `maybe` is not 1 or 0");
        assert_eq!(error("2028-02-03,0,0\n2028-02-03,1,0"), "line 3: 2028-02-03 is listed twice, differently");
    }
}
