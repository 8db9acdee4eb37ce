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
    loop {
        // Four at a time, where so many characters of three bytes stand together.
        while let Some((four, rest)) = text.split_first_chunk::<12>()
            && [four[0], four[3], four[6], four[9]].map(|lead| lead >> 4) == [0xE; 4]
        {
            if four.as_chunks().0.iter().any(|character| is_telltale(*character)) {
                return true;
            }
            text = rest;
        }
        text = match *text {
            [first, second, third, ..] if is_telltale([first, second, third]) => return true,
            [0xE0..=0xEF, _, _, ref rest @ ..] | [_, ref rest @ ..] => rest,
            [] => return false,
        };
    }
}

fn is_telltale([first, second, third]: [u8; 3]) -> bool {
    LEADS[ending(second, third)] == first && first >= 0xE0
}

const fn ending(second: u8, third: u8) -> usize {
    u16::from_le_bytes([second, third]) as usize & 0x3F3F
}

fn convert(c: char) -> char {
    let converted = CONVERTER.as_ref().map(|converter| converter.convert(c.encode_utf8(&mut [0; 4])));
    converted.and_then(|text| text.chars().next()).filter(|&simple| is_han(simple)).unwrap_or(c)
}
