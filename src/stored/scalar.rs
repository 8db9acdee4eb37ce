//! A string as YAML 1.1 and 1.2 readers both take it: bare where it can be, and otherwise in quotes.

/// `in_flow` where it stands between brackets.
pub(super) fn push_string(out: &mut String, text: &str, in_flow: bool) {
    let holds = survey(text);
    if is_plain(text, holds, in_flow) {
        out.push_str(text);
    } else if holds & (IN_QUOTES | ESCAPED) == 0 {
        out.extend(["\"", text, "\""]);
    } else {
        push_quoted(out, text);
    }
}

/// Words that some reader takes for a truth value, a null or a number.
const RESERVED: &[&str] = &["y", "n", "yes", "no", "on", "off", "true", "false", "null", "nan", "inf", "infinity"];

/// Whether every reader takes the text, unquoted, for this very string.
fn is_plain(text: &str, holds: u8, in_flow: bool) -> bool {
    let Some(first) = text.chars().next() else { return false };
    let reads_as_text = if first.is_ascii_digit() {
        // `10%` and `3 months` are no number, time or date.
        text.ends_with('%') || !text.is_ascii() || text.rsplit_once(' ').is_some_and(|(_, unit)| is_word(unit))
    } else if first.is_ascii_alphabetic() {
        let is_digest = text.len() >= 32 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        !is_digest && !RESERVED.iter().any(|word| word.len() == text.len() && word.eq_ignore_ascii_case(text))
    } else {
        !first.is_ascii() && !first.is_whitespace()
    };
    reads_as_text
        && !text.ends_with(char::is_whitespace)
        && holds & (SPECIAL | ESCAPED | if in_flow { IN_FLOW } else { 0 }) == 0
}

/// What a text may hold: a character that is special anywhere, in brackets, or in quotes; or one that needs an escape.
const SPECIAL: u8 = 1;
const IN_FLOW: u8 = 2;
const IN_QUOTES: u8 = 4;
const ESCAPED: u8 = 8;

/// Which of those it holds. Looking at bytes is far quicker than decoding.
fn survey(text: &str) -> u8 {
    const MAY_LEAD_ESCAPED: u8 = 16;
    static KINDS: [u8; 256] = {
        let (mut table, mut byte) = ([0; 256], 0);
        while byte < table.len() {
            table[byte] = match byte as u8 {
                b':' | b'#' => SPECIAL,
                b',' | b'[' | b']' | b'{' | b'}' | b'?' => IN_FLOW,
                b'"' | b'\\' => IN_QUOTES,
                ..b' ' | 0x7F => ESCAPED,
                0xC2 | 0xE2 | 0xEF => MAY_LEAD_ESCAPED,
                _ => 0,
            };
            byte += 1;
        }
        table
    };
    let holds = text.bytes().fold(0, |holds, byte| holds | KINDS[usize::from(byte)]);
    let has_escaped = holds & MAY_LEAD_ESCAPED != 0 && may_need_escape(text.as_bytes()) && text.contains(needs_escape);
    holds | if has_escaped { ESCAPED } else { 0 }
}

/// By the first two bytes of each character, and with no branch, so that many are compared at once.
fn may_need_escape(bytes: &[u8]) -> bool {
    let may = |first, second: u8| {
        (first == 0xC2) | (first == 0xE2) & (second < 0x82) | (first == 0xEF) & (second | 4 == 0xBF)
    };
    bytes.iter().zip(bytes.get(1..).unwrap_or_default()).fold(false, |any, (first, second)| any | may(*first, *second))
}

fn is_word(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// What YAML forbids in a file, and what YAML 1.1 takes for a line break.
fn needs_escape(c: char) -> bool {
    matches!(c, '\0'..='\u{1f}' | '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

fn push_quoted(out: &mut String, text: &str) {
    out.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            _ if needs_escape(c) => out.push_str(&format!("\\u{:04x}", u32::from(c))),
            _ => out.push(c),
        }
    }
    out.push('"');
}
