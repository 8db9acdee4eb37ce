//! Characters that a font or a position stands for.

/// The character that `c` shows in the Symbol or Wingdings font, which Word files and their PDFs
/// store in the private use area. In any other font it is itself.
pub(super) fn in_font(font: &str, c: char) -> char {
    let '\u{F020}'..='\u{F0FF}' = c else { return c };
    let code = (c as u32 - 0xF000) as u8;
    if font.contains("Wingdings") {
        let first = if font.ends_with('2') { 0x6A } else { 0x81 };
        return code.checked_sub(first).and_then(|index| "①②③④⑤⑥⑦⑧⑨⑩".chars().nth(index.into())).unwrap_or('•');
    }
    if !font.contains("Symbol") {
        return c;
    }
    match code {
        b' ' | b'%' | b'(' | b')' | b'+'..=b'>' => code.into(),
        0xA3 => '≤',
        0xB1 => '±',
        0xB3 => '≥',
        0xB4 => '×',
        0xB7 => '•',
        0xB8 => '÷',
        _ => c,
    }
}

/// A raised digit as such, so that the mark of a footnote cannot join a figure.
pub(super) fn raised(c: char) -> char {
    c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or(c)
}
