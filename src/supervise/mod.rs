//! Puts a pack's fees, cutoffs and retention periods to work on a custodian's tables.

pub(crate) mod cutoffs;
pub(crate) mod fees;
pub(crate) mod retention;
mod words;

use serde::Serialize;

use crate::common::lang::Lang;
use crate::pack::Source;

/// Something assumed, or the reason that an answer is unknown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Remark {
    pub code: &'static str,
    message: String,
    message_zh: String,
}

impl Remark {
    fn new(code: &'static str, english: impl Into<String>, chinese: impl Into<String>) -> Self {
        Remark { code, message: english.into(), message_zh: chinese.into() }
    }

    fn beyond_calendar() -> Self {
        Remark::new(
            "beyond_calendar",
            "the date lies beyond the calendar; see --calendar",
            "日期超出日历范围，可用 --calendar 补充",
        )
    }

    fn provisional() -> Self {
        Remark::new("provisional", "counted on a year whose calendar is provisional", "所用年份的日历为暂定")
    }

    pub fn text(&self, lang: Lang) -> &str {
        lang.pick(&self.message, &self.message_zh)
    }

    fn add_to(self, remarks: &mut Vec<Remark>) {
        if !remarks.contains(&self) {
            remarks.push(self);
        }
    }
}

fn first_clause(sources: &[Source]) -> String {
    sources.first().map(Source::cited).unwrap_or_default()
}
