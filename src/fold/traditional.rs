//! Traditional characters to simplified ones, with every byte offset kept.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

use ferrous_opencc::OpenCC;
use ferrous_opencc::config::BuiltinConfig;

use super::is_han;

/// Traditional characters so common in fund documents that hardly a clause lacks them all.
const TELLTALES: &str =
    "資產為與議協過於證債應個額費淨據規書務間時對會發業條項帳賬戶託餘準複幣銀權計價場類錄當現總購評級";

/// The first byte of each telltale, by the [`ending`] of its UTF-8.
static LEADS: [u8; 0x4000] = {
    let (mut leads, mut rest) = ([0; _], TELLTALES.as_bytes());
    while let [first, second, third, ref later @ ..] = *rest {
        assert!(leads[ending(second, third)] == 0, "two telltales end alike");
        (leads[ending(second, third)], rest) = (first, later);
    }
    leads
};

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
    while !text.is_empty() {
        let mut passed = 0;
        for &[first, second, third] in text.as_chunks().0.iter().take_while(|character| character[0] >> 4 == 0xE) {
            if LEADS[ending(second, third)] == first {
                return true;
            }
            passed += 3;
        }
        text = &text[passed..];
        text = &text[text.iter().skip(1).position(|byte| byte >> 4 == 0xE).map_or(text.len(), |at| at + 1)..];
    }
    false
}

const fn ending(second: u8, third: u8) -> usize {
    u16::from_le_bytes([second, third]) as usize & 0x3F3F
}

fn convert(c: char) -> char {
    let converted = CONVERTER.as_ref().map(|converter| converter.convert(c.encode_utf8(&mut [0; 4])));
    converted.and_then(|text| text.chars().next()).filter(|&simple| is_han(simple)).unwrap_or(c)
}
