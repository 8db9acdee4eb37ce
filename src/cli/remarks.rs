//! Numbered notes under a table, so that one which many rows share is printed once.

use std::fmt;

use super::terminal::one_line;
use crate::common::lang::Lang;
use crate::supervise::Remark;

pub(crate) struct Footnotes<'a> {
    lang: Lang,
    notes: Vec<&'a Remark>,
}

impl<'a> Footnotes<'a> {
    pub fn new(lang: Lang) -> Self {
        Footnotes { lang, notes: Vec::new() }
    }

    /// The marks for a row, such as `[1][3]`.
    pub fn cite(&mut self, remarks: &'a [Remark]) -> String {
        let mark = |remark| {
            let index = self.notes.iter().position(|known| *known == remark).unwrap_or_else(|| {
                self.notes.push(remark);
                self.notes.len() - 1
            });
            format!("[{}]", index + 1)
        };
        remarks.iter().map(mark).collect()
    }
}

impl fmt::Display for Footnotes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.notes.is_empty() {
            writeln!(f)?;
        }
        self.notes
            .iter()
            .zip(1..)
            .try_for_each(|(note, number)| writeln!(f, "[{number}] {}", one_line(note.text(self.lang))))
    }
}

/// A value, or the word for one that is not known.
pub(crate) fn or_unknown(value: Option<impl fmt::Display>, lang: Lang) -> String {
    value.map_or_else(|| lang.pick("unknown", "未知").to_owned(), |value| value.to_string())
}
