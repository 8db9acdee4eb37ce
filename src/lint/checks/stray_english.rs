//! An English word stands in a Chinese sentence.

use super::{Check, Run};
use crate::fold::is_han;
use crate::lint::subject::body;
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{Outline, Paragraph};

pub(super) const CHECK: Check = Check {
    code: "stray-english",
    severity: Severity::Note,
    finds: ["An English word stands in a Chinese sentence.", "中文句子中夹有英文虚词。"],
    explanation: [
        "Converters that work by machine learning sometimes put `and` for 和. The file is then not \
         the signed text, and may differ from it elsewhere too. Only function words count, so ETF or \
         T+1 never does.",
        "基于机器学习的格式转换工具有时会把“和”写成 and。这说明文件并非签署文本的原样，其他地方也可能\
         有出入。只检查英文虚词，ETF、T+1 等不会报告。",
    ],
    example: "双方应遵守相关业务规则 and 规定。",
    run: Run::OnText(run),
};

const WORDS: [&str; 12] = ["and", "or", "of", "the", "to", "in", "for", "with", "by", "is", "not", "shall"];

fn run(outline: &Outline, _: &Subject) -> Vec<Finding> {
    let finding = |(index, paragraph): (usize, &Paragraph)| {
        let text = &paragraph.text;
        let mut found = WORDS.iter().flat_map(|word| text.match_indices(word));
        let (at, word) =
            found.find(|&(at, word)| text[..at].ends_with(is_han) && text[at + word.len()..].starts_with(is_han))?;
        let finding = Finding::new(
            format!("the English word “{word}” stands in a Chinese sentence"),
            format!("中文句子中夹有英文单词“{word}”"),
        );
        Some(finding.at([outline.source(index, at..at + word.len())]))
    };
    body(outline)
        .filter(|(_, paragraph)| paragraph.text.bytes().any(|byte| byte.is_ascii_lowercase()))
        .filter_map(finding)
        .collect()
}
