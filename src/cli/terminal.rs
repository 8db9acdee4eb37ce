//! Making text from a file safe to show.

use std::borrow::Cow;

use unicode_width::UnicodeWidthChar;

/// Spells out what would steer a terminal or reorder a line, as `\u001b`. Inside a JSON string that is the same text.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(steers) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        if steers(c) && !text[at..].starts_with("\r\n") {
            shown.push_str(&format!("\\u{:04x}", u32::from(c)));
        } else {
            shown.push(c);
        }
    }
    Cow::Owned(shown)
}

/// The text on one line of at most `columns`, ending in `…` where it was cut.
pub(crate) fn shortened(text: &str, columns: usize) -> String {
    let line = one_line(text);
    let mut used = 0;
    let mut ends = line.char_indices().map(|(at, c)| {
        used += c.width().unwrap_or(0);
        (at, used)
    });
    match ends.find(|(_, used)| *used >= columns) {
        Some((cut, used)) if used > columns || ends.next().is_some() => format!("{}…", &line[..cut]),
        _ => line,
    }
}

pub(super) fn one_line(text: &str) -> String {
    printable(&text.replace(['\n', '\r', '\t'], " ")).into_owned()
}

#[cfg(test)]
mod tests {
    use super::{printable, shortened};

    #[test]
    fn spells_out_control_characters_but_keeps_line_breaks() {
        assert_eq!(printable("甲\u{1b}[2J\u{9b}\u{202e}\r乙\r\n\t"), "甲\\u001b[2J\\u009b\\u202e\\u000d乙\r\n\t");
    }

    #[test]
    fn cuts_by_columns() {
        assert_eq!(shortened("基金资产", 8), "基金资产");
        assert_eq!(shortened("基金资产净值", 8), "基金资…");
        assert_eq!(shortened("基金\n资产", 6), "基金 …");
    }
}
