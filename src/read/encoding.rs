//! Bytes in any Chinese encoding to a string.

use std::borrow::Cow;

use encoding_rs::{BIG5, Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE};
use memchr::{memchr, memmem};

use crate::{Error, Result};

/// In order of preference, for text too short to tell them apart. GB18030 includes GBK and GB2312.
const CANDIDATES: [&Encoding; 5] = [UTF_8, GB18030, BIG5, UTF_16LE, UTF_16BE];

/// The words of agreements and holdings tables, simplified and traditional. A wrong decoding
/// gives other characters than theirs.
const DOMAIN_WORDS: &str = "基金托管协议管理人资产净值比例不得超过低于投资证券债股票银行公司有限的工作日交易费率份额持\
    代码名称市数量类别合计是否现存款国中年月，。、；：（）託協議資產淨過於證債銀費額碼稱數類別計現國";

/// How many different characters of those words Big5 must give. A few names in GBK, which is far
/// more common, give one or two by chance.
const BIG5_EVIDENCE: usize = 3;

/// How much of a file the trial decodings see.
const SAMPLE_BYTES: usize = 8192;

/// Text, and the encoding that it was found in.
pub(super) struct Decoded<'a> {
    /// Without a byte-order mark. Bytes that could not be decoded are U+FFFD.
    pub text: Cow<'a, str>,
    pub encoding: &'static Encoding,
    /// Whether there were such bytes.
    pub lossy: bool,
}

/// Decodes a table, a pack or a grammar file, in which no damage can be tolerated. Every line of
/// the result ends in `\n`. `name` is the file that an error names.
pub(crate) fn decode<'a>(name: &str, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let Decoded { text, encoding, lossy } = decode_lossily(bytes);
    let Some(line) = damaged_lines(&text).next().filter(|_| lossy) else { return Ok(text) };
    let encoding = encoding.name();
    Err(Error::damaged(format!(
        "this line is not valid {encoding}, the likeliest encoding; save the file again as UTF-8"
    ))
    .in_chinese(format!("文件最可能是 {encoding} 编码，但此行无法解码；请另存为 UTF-8"))
    .in_file(name)
    .at_line(line))
}

/// Decodes by the byte-order mark, or else by trial. What a web page declares only settles a tie,
/// since a page that is saved again keeps its old declaration.
pub(super) fn decode_lossily(bytes: &[u8]) -> Decoded<'_> {
    let (encoding, bytes) = match Encoding::for_bom(bytes) {
        Some((encoding, mark)) => (encoding, &bytes[mark..]),
        None => match plain_utf8(bytes) {
            Some(text) => return Decoded { text: unify_line_ends(text), encoding: UTF_8, lossy: false },
            None => (likeliest(bytes), bytes),
        },
    };
    let (text, lossy) = encoding.decode_without_bom_handling(bytes);
    let text = if encoding == BIG5 { restore_circled_numbers(text) } else { text };
    Decoded { text: unify_line_ends(text), encoding, lossy }
}

/// Python's Big5 puts the numbers of lists where the web's has the last kana and the first Cyrillic
/// letters. In text with no others of those, they are the numbers.
fn restore_circled_numbers(text: Cow<'_, str>) -> Cow<'_, str> {
    const LETTERS: &str = "ロヮワヰヱヲンヴヵヶАБВГДЕЁЖЗИ";
    const NUMBERS: &str = "①②③④⑤⑥⑦⑧⑨⑩⑴⑵⑶⑷⑸⑹⑺⑻⑼⑽";
    let is_letter = |c: &char| matches!(c, 'ぁ'..='ヶ' | 'Ё'..='ё');
    let number = |c: char| NUMBERS.chars().nth(LETTERS.chars().position(|letter| letter == c)?);
    let restored = text.chars().map(|c| if is_letter(&c) { number(c) } else { Some(c) });
    restored.collect::<Option<String>>().map_or(text, Cow::Owned)
}

/// With a zero byte in it, valid UTF-8 may yet be UTF-16.
fn plain_utf8(bytes: &[u8]) -> Option<Cow<'_, str>> {
    UTF_8.decode_without_bom_handling_and_without_replacement(bytes).filter(|_| memchr(0, bytes).is_none())
}

fn likeliest(bytes: &[u8]) -> &'static Encoding {
    // A long ASCII head, such as a style sheet, tells nothing. An even start keeps UTF-16 in step.
    let first_foreign = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let start = first_foreign.saturating_sub(64) & !1;
    let sample = &bytes[start..bytes.len().min(start + SAMPLE_BYTES)];
    let mut domain: Vec<char> = DOMAIN_WORDS.chars().collect();
    domain.sort_unstable();
    domain.dedup();
    let score = |encoding: &&'static Encoding| -> i32 {
        encoding.decode_without_bom_handling(sample).0.chars().map(|c| likelihood(c, &domain)).sum()
    };
    let could_be_big5 = || {
        let text = BIG5.decode_without_bom_handling(sample).0;
        domain.iter().filter(|&&c| text.contains(c)).count() >= BIG5_EVIDENCE
    };
    let candidates = CANDIDATES.into_iter().filter(|&encoding| encoding != BIG5 || could_be_big5());
    declared(bytes).into_iter().chain(candidates).min_by_key(|encoding| -score(encoding)).unwrap_or(UTF_8)
}

/// The `charset` that a web page gives near its start.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    const KEY: &str = "charset=";
    let head = bytes[..bytes.len().min(SAMPLE_BYTES)].to_ascii_lowercase();
    let after = &head[memmem::find(&head, KEY.as_bytes())? + KEY.len()..];
    let label = after.split(|byte| b"\"'; />".contains(byte)).find(|label| !label.is_empty())?;
    Encoding::for_label_no_replacement(label).filter(|encoding| !encoding.is_single_byte())
}

fn likelihood(c: char, domain: &[char]) -> i32 {
    match c {
        _ if is_noise(c) => -4,
        _ if c.is_ascii() => 1,
        _ if domain.binary_search(&c).is_ok() => 8,
        _ => 0,
    }
}

/// Whether a character is one that text seldom holds: lost, private or a control.
pub(super) fn is_noise(c: char) -> bool {
    matches!(c, char::REPLACEMENT_CHARACTER | '\u{E000}'..='\u{F8FF}') || (c.is_control() && !c.is_whitespace())
}

fn unify_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    if memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut unified = String::with_capacity(text.len());
    let mut rest = &*text;
    while let Some(end) = memchr(b'\r', rest.as_bytes()) {
        unified.push_str(&rest[..end]);
        unified.push('\n');
        // CR CR LF is one line end that was converted twice.
        let after = &rest[end + 1..];
        rest = after.strip_prefix('\n').or_else(|| after.strip_prefix("\r\n")).unwrap_or(after);
    }
    unified.push_str(rest);
    unified.into()
}

/// The line, from 1, of each character that was lost, here or by an earlier program.
pub(super) fn damaged_lines(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    memmem::find_iter(bytes, "\u{FFFD}").scan((0, 1), |(counted, line), at| {
        *line += memchr::memchr_iter(b'\n', &bytes[*counted..at]).count();
        *counted = at;
        Some(*line)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }

    #[test]
    fn every_encoding_is_told_without_a_mark() {
        for text in
            ["基金托管人应当复核。\n不得超过10%", "代码,名称\n000100,甲能源\n", "class,value\nbond,1\n", "刘䶮𠮷的基金"]
        {
            let gb18030 = GB18030.encode(text).0.into_owned();
            for bytes in [text.into(), gb18030, utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
                assert_eq!(decode("a", &bytes).unwrap(), text);
            }
        }
        let traditional = "基金託管人應當覆核基金資產淨值。";
        assert_eq!(decode("a", &BIG5.encode(traditional).0).unwrap(), traditional);
    }

    #[test]
    fn a_mark_is_followed_and_dropped() {
        let marked = "\u{FEFF}甲";
        for bytes in [marked.into(), utf16(marked, u16::to_le_bytes), utf16(marked, u16::to_be_bytes)] {
            assert_eq!(decode("a", &bytes).unwrap(), "甲");
        }
    }

    #[test]
    fn one_chinese_name_in_an_english_table_is_gbk() {
        let table = format!("class,issuer\n{}bond,乙地产\n", "bond,x\n".repeat(3000));
        assert_eq!(decode("a", &GB18030.encode(&table).0).unwrap(), table);
    }

    #[test]
    fn a_name_in_gbk_is_not_big5_by_one_chance_character() {
        let bytes = [b"issuer\n", &*BIG5.encode("資").0].concat();
        assert_eq!(decode("a", &bytes).unwrap(), "issuer\n戈");
    }

    #[test]
    fn circled_numbers_are_read_in_both_layouts_of_big5() {
        let fund = BIG5.encode("基金資產").0;
        for (bytes, text) in [(&b"\xC6\xA2"[..], "②"), (b"\xC7\xEA\xC7\xF3", "②⑴"), (b"\xC7\xE9\xC7\xE8", "ロレ")]
        {
            assert_eq!(decode("a", &[bytes, &fund].concat()).unwrap(), format!("{text}基金資產"));
        }
    }

    #[test]
    fn a_declaration_settles_only_a_tie() {
        let tie = "<meta charset=\"big5\">甲乙";
        assert_eq!(decode("a", &BIG5.encode(tie).0).unwrap(), tie);
        let stale = "<meta charset=\"big5\">基金资产净值";
        assert_eq!(decode("a", &GB18030.encode(stale).0).unwrap(), stale);
    }

    #[test]
    fn valid_utf8_is_not_copied() {
        assert!(matches!(decode("a", "基金\n".as_bytes()), Ok(Cow::Borrowed(_))));
    }

    #[test]
    fn line_ends_become_one_kind() {
        assert_eq!(decode("a", b"a\r\nb\rc\r\r\nd\r\re\n").unwrap(), "a\nb\nc\nd\n\ne\n");
    }

    #[test]
    fn damage_is_refused_with_its_line() {
        let bytes = [&GB18030.encode("基金资产\n基金托管人").0[..], b"\xFF\n"].concat();
        let error = decode("a.csv", &bytes).unwrap_err();
        assert_eq!((error.file(), error.line()), (Some("a.csv"), Some(2)));
        assert!(error.cause().contains("gb18030"), "{error}");
    }
}
