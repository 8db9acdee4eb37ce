//! Whether decoded characters can be relied on.

use super::encoding::{damaged_lines, is_noise};
use super::text::listed;
use crate::pack::Warning;
use crate::{Error, Result};

/// How many characters show whether a file is text at all.
const SAMPLE_CHARS: usize = 1000;

/// 基金 as it looks once UTF-8 or GBK has been opened in another encoding and saved.
const GARBLED: [&str; 4] = ["鍩洪噾", "åŸºé‡‘", "»ù½ð", "锟斤拷锟斤拷"];

/// Refuses what is not text, or no longer is.
pub(super) fn check_legible(text: &str) -> Result<()> {
    let end = text.char_indices().nth(SAMPLE_CHARS).map_or(text.len(), |(end, _)| end);
    let sample = text[..end].trim_end_matches(['\0', '\u{1A}']);
    let noise = sample.chars().filter(|&c| is_noise(c)).count();
    if noise > 2 && noise * 20 > sample.chars().count() {
        return Err(Error::unsupported(
            "this is not text in UTF-8, UTF-16, GB18030 or Big5, nor a PDF, Word or HTML file",
        )
        .in_chinese("不是 UTF-8、UTF-16、GB18030 或 Big5 编码的文本，也不是 PDF、Word 或 HTML 文件"));
    }
    if !sample.contains("基金") && GARBLED.iter().any(|garbled| sample.contains(garbled)) {
        return Err(Error::damaged(
            "the text is garbled: it was opened in a wrong encoding and saved; use the original",
        )
        .in_chinese("文本是乱码：它曾以错误的编码打开并保存；请使用原始文件"));
    }
    Ok(())
}

/// The warning for text that has lost characters. `kind` is its encoding or its format.
pub(super) fn damage(text: &str, kind: &str) -> Option<Warning> {
    let mut lines: Vec<u32> = damaged_lines(text).map(|line| line as u32).collect();
    lines.dedup();
    if lines.is_empty() {
        return None;
    }
    let lines = listed(&lines);
    Some(Warning::new(
        "damaged_text",
        format!("some characters are lost from this {kind} text, which is damaged or cut off (lines: {lines})"),
        format!("{kind} 文本已损坏或不完整，第 {lines} 行有字符丢失"),
    ))
}
