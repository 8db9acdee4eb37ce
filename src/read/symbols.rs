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

/// The same for a run of a Word file or a web page, where a code may also be stored as a Western character.
pub(super) fn typed_in(font: &str, c: char) -> char {
    let is_of_symbols = font.eq_ignore_ascii_case("Symbol") || font.starts_with("Wingdings");
    let private = u8::try_from(c)
        .ok()
        .filter(|code| is_of_symbols && *code > b' ')
        .and_then(|code| char::from_u32(0xF000 + u32::from(code)));
    let shown = in_font(if font.eq_ignore_ascii_case("Symbol") { "Symbol" } else { font }, private.unwrap_or(c));
    if Some(shown) == private { c } else { shown }
}

/// A raised digit as such, so that the mark of a footnote cannot join a figure.
pub(super) fn raised(c: char) -> char {
    c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or(c)
}
