//! Fields that store no result, because Word draws them from their code.

use std::iter::once;

use crate::read::symbols;

/// A field that has begun and not ended.
#[derive(Default)]
pub(super) struct Field {
    pub code: String,
    /// Once its code is over, the place in the paragraph at which its result starts.
    pub code_ends: Option<usize>,
}

/// What a field with this code shows by itself: a ringed number, a fraction, a symbol, or nothing.
pub(super) fn drawn(code: &str) -> String {
    let (name, rest) = code.trim().split_once([' ', '\\']).unwrap_or_default();
    match name.to_ascii_uppercase().as_str() {
        "EQ" => equation(rest).unwrap_or_else(|| char::REPLACEMENT_CHARACTER.to_string()),
        "SYMBOL" => symbol(rest).unwrap_or(char::REPLACEMENT_CHARACTER).to_string(),
        _ => String::new(),
    }
}

fn equation(code: &str) -> Option<String> {
    let (switches, arguments) = code.trim_end().strip_suffix(')')?.split_once('(')?;
    let (first, last) = arguments.rsplit_once([',', ';'])?;
    let has = |switch: &str| switches.to_ascii_lowercase().split(['\\', ' ']).any(|written| written == switch);
    let (first, last) = (first.trim(), last.trim());
    match () {
        _ if last.contains('\\') => None,
        _ if has("o") && (first == "○" || last == "○") => Some(ringed(if first == "○" { last } else { first })),
        // The pinyin over a character.
        _ if has("o") && first.starts_with("\\s") => Some(last.to_owned()),
        _ if has("f") && !first.contains('\\') => Some(format!("{first}÷{last}")),
        _ => None,
    }
}

fn ringed(text: &str) -> String {
    let sign = text
        .parse()
        .ok()
        .filter(|number| (1..=20).contains(number))
        .and_then(|number: u32| char::from_u32('①' as u32 + number - 1));
    sign.map_or_else(|| once('○').chain(text.chars()).collect(), String::from)
}

/// `163 \f "Symbol" \s 12`
fn symbol(code: &str) -> Option<char> {
    let number = code.split_whitespace().next()?;
    let number = number.strip_prefix("0x").map_or(number.parse(), |hex| u32::from_str_radix(hex, 16)).ok()?;
    let font = code.split_once("\\f").and_then(|(_, font)| font.split('\\').next()).unwrap_or_default();
    Some(symbols::typed_in(font.trim().trim_matches('"'), char::from_u32(number)?))
}
