//! One spelling for text that is written in many: what the grammar matches against.

/// Drops spaces, and makes full-width digits, letters and punctuation ASCII. `。` and `、` stay.
pub(crate) fn fold(text: &str) -> String {
    text.chars()
        .filter(|c| !c.is_whitespace())
        .map(|c| match c {
            '！'..='～' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
            '—' | '–' => '-',
            _ => c,
        })
        .collect()
}
