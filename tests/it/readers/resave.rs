//! An agreement, one paragraph a line, saved again as users have it.

use std::collections::HashMap;

use encoding_rs::BIG5;
use ferrous_opencc::OpenCC;
use ferrous_opencc::config::BuiltinConfig;

use super::write;

const LINE_CHARS: usize = 35;
const PAGE_LINES: usize = 28;
const HEADER: &str = "某某证券投资基金托管协议";

/// In the traditional characters of Big5, as far as it has them.
pub fn traditional(text: &str) -> String {
    let converter = OpenCC::from_config(BuiltinConfig::T2s).unwrap();
    let mut forms = HashMap::new();
    // The common characters come first.
    for code in 0xA440..=0xF9D5_u16 {
        let bytes = code.to_be_bytes();
        if let Some(form) = BIG5.decode_without_bom_handling_and_without_replacement(&bytes) {
            let simple = converter.convert(&form);
            if simple != form {
                forms.entry(simple).or_insert(form.into_owned());
            }
        }
    }
    text.chars().map(String::from).map(|c| forms.get(&c).cloned().unwrap_or(c)).collect()
}

/// With radicals for characters, and every kind of space within words.
pub fn littered(text: &str) -> String {
    let swaps =
        [("工", "⼯"), ("日", "⽇"), ("长", "⻓"), ("民", "⺠"), ("%", " %"), ("基金托管人", "基 金托\u{3000}管人")];
    let spaced = text.replace("资产", "资\u{200B}产").replace("超过", "超过\u{A0}");
    swaps.iter().fold(spaced, |text, (plain, odd)| text.replace(plain, odd))
}

pub fn markdown(text: &str) -> String {
    let line = |line: &str| match line.chars().next() {
        Some('一'..='龥') if line.chars().take(3).any(|c| c == '、') && !line.contains('。') => {
            format!("## **{line}**\n\n")
        }
        Some('1'..='9') => format!("- {}\n\n", line.replace('%', "\\%")),
        _ => format!("{line}\n\n"),
    };
    text.lines().map(line).collect()
}

/// Each printed line, and whether it starts its paragraph.
fn wrap(text: &str) -> Vec<(String, bool)> {
    let wrap = |paragraph: &str| -> Vec<_> {
        let chars: Vec<char> = paragraph.chars().collect();
        chars.chunks(LINE_CHARS).enumerate().map(|(index, line)| (line.iter().collect(), index == 0)).collect()
    };
    text.lines().flat_map(wrap).collect()
}

/// A dump of printed pages, with a number and a header wherever one ends.
pub fn paged(text: &str, line_end: &str) -> String {
    let page = |(lines, number): (&[(String, bool)], u32)| {
        let body: String = lines.iter().flat_map(|(line, _)| [line, line_end]).collect();
        format!("{body}{number}{line_end}{HEADER}{line_end}")
    };
    wrap(text).chunks(PAGE_LINES).zip(1..).map(page).collect()
}

/// With headers, page numbers, a watermark, and the first line of each paragraph in fake bold.
pub fn pdf(text: &str) -> Vec<u8> {
    let page = |(lines, number): (&[(String, bool)], u32)| {
        let mut page = write::show(220.0, 50.0, HEADER) + &write::show(250.0, 400.0, "内部资料");
        for ((line, is_first), row) in lines.iter().zip(0..) {
            let starts: &[f32] = if *is_first { &[104.0, 104.3] } else { &[80.0] };
            page.extend(starts.iter().map(|&x| write::show(x, 90.0 + 24.0 * row as f32, line)));
        }
        page + &write::show(290.0, 800.0, &number.to_string())
    };
    write::pdf(&wrap(text).chunks(PAGE_LINES).zip(1..).map(page).collect::<Vec<_>>())
}

pub fn html(text: &str) -> String {
    let body: String = text.lines().map(|line| format!("<p><span>{}</span></p>\n", write::escape(line))).collect();
    format!("<!DOCTYPE html><html><head><style>p {{ width: 90% }}</style></head><body>{body}</body></html>")
}

/// With Word's automatic numbers in place of the written `（一）`, `1、`, `（1）` and `1)`.
pub fn docx(text: &str) -> Vec<u8> {
    let kinds = [("chineseCountingThousand", "（%1）"), ("decimal", "%1、"), ("decimal", "（%1）"), ("decimal", "%1)")];
    let mut numbering = String::new();
    // For each kind, its latest list and how many items that has.
    let mut lists = kinds.map(|_| (0, 0));
    let paragraph = |(line, id): (&str, usize)| {
        for (&(format, pattern), (list, count)) in kinds.iter().zip(&mut lists) {
            let after = |number: usize| {
                let chinese = "一二三四五六七八九十".chars().nth(number - 1).filter(|_| format != "decimal");
                line.strip_prefix(&pattern.replace("%1", &chinese.map_or(number.to_string(), String::from)))
            };
            if after(1).is_some() {
                (*list, *count) = (id, 0);
                numbering += &write::list(id, &[(format, pattern, "")]);
            }
            if let Some(rest) = after(*count + 1) {
                *count += 1;
                return write::item(*list, 0, rest);
            }
        }
        write::paragraph(line)
    };
    let body: String = text.lines().zip(1..).map(paragraph).collect();
    assert!(!numbering.is_empty());
    write::docx(&body, &[("numbering", &numbering)])
}
