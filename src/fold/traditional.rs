//! Traditional characters to simplified ones, with every byte offset kept.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

use ferrous_opencc::OpenCC;
use ferrous_opencc::config::BuiltinConfig;

use super::is_han;
use crate::common::char_set::CharSet;

/// Traditional characters so common in fund documents that hardly a clause lacks them all.
static TELLTALES: CharSet = CharSet::of(&[
    "資產為與議協過於證債應個額費淨據規書務間時對會發",
    "業條項帳賬戶託餘準複幣銀權計價場類錄當現總購評級",
]);

static CONVERTER: LazyLock<Option<OpenCC>> = LazyLock::new(|| OpenCC::from_config(BuiltinConfig::T2s).ok());

/// The text in simplified characters. Each character keeps its offset, so a span serves both texts.
pub(crate) fn simplified(text: &str) -> Cow<'_, str> {
    if !has_telltale(text.as_bytes()) {
        return Cow::Borrowed(text);
    }
    let mut known = HashMap::new();
    let mut converted = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        converted.push(match c {
            // The dictionary follows general usage; these follow mainland fund documents.
            '帳' => '账',
            '覆' if !text[at + c.len_utf8()..].starts_with(['蓋', '盖']) => '复',
            '畫' if converted.ends_with('计') => '划',
            '著' if converted.ends_with(['本', '随', '有', '味']) => '着',
            _ if is_han(c) => *known.entry(c).or_insert_with(|| convert(c)),
            _ => c,
        });
    }
    Cow::Owned(converted)
}

/// Reads bytes, as every telltale has three and decoding all else would double the time.
fn has_telltale(mut text: &[u8]) -> bool {
    while let [first, second, third, rest @ ..] = text {
        if !matches!(first, 0xE0..=0xEF) {
            text = &text[1..];
        } else if TELLTALES.has_encoded([*first, *second, *third]) {
            return true;
        } else {
            text = rest;
        }
    }
    false
}

fn convert(c: char) -> char {
    let converted = CONVERTER.as_ref().map(|converter| converter.convert(c.encode_utf8(&mut [0; 4])));
    converted.and_then(|text| text.chars().next()).filter(|&simple| is_han(simple)).unwrap_or(c)
}
