//! Tables of working days and trading days.

use std::collections::BTreeMap;
use std::path::Path;

use jiff::civil::Date;

use super::table::{Book, Heading, data_rows};
use crate::calendar::{Calendar, Day};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Date,
    Working,
    Trading,
}

impl Calendar {
    /// The built-in calendar, with the days of these tables added as by [`Calendar::set_days`].
    ///
    /// Each is a CSV or Excel file with the columns `date`, `working_day` and `trading_day`.
    ///
    /// ```
    /// use tuoguan::calendar::{Calendar, Day};
    ///
    /// let file = tempfile::NamedTempFile::new()?;
    /// std::fs::write(&file, "date,working_day,trading_day\n2026-07-01,yes,no\n")?;
    /// assert_eq!(Calendar::extended(&[&file])?.day("2026-07-01".parse()?), Some(Day::WORKING));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn extended(tables: &[impl AsRef<Path>]) -> Result<Calendar> {
        let mut calendar = Calendar::builtin();
        for path in tables {
            calendar.set_days(days(&Book::open(path.as_ref())?)?);
        }
        Ok(calendar)
    }
}

fn days(book: &Book) -> Result<BTreeMap<Date, Day>> {
    let table = book.table(&[
        Heading::required(Key::Date, &["date", "日期"]),
        Heading::required(Key::Working, &["working_day", "工作日"]),
        Heading::required(Key::Trading, &["trading_day", "交易日"]),
    ])?;
    let mut days = BTreeMap::new();
    for record in data_rows(&table, book)? {
        let flag = |key| record.cell(key).flag()?.ok_or_else(|| record.cell(key).blank());
        let cell = record.cell(Key::Date);
        let date = cell.date()?.ok_or_else(|| cell.blank())?;
        let day = Day { working: flag(Key::Working)?, trading: flag(Key::Trading)? };
        if days.insert(date, day).is_some_and(|earlier| earlier != day) {
            let error = Error::new(format!("{date} is listed twice, differently"));
            return Err(cell.place(error.in_chinese(format!("{date} 出现两次且内容不同"))));
        }
    }
    Ok(days)
}
