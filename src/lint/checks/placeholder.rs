//! A blank or a placeholder is left in.

use super::{Check, Run};
use crate::fold::is_han;
use crate::lint::subject::{Pattern, body, pattern};
use crate::lint::{Finding, MOST_FINDINGS, Severity, Subject};
use crate::outline::{NodeKind, Outline};
use crate::pack::DocumentKind;
use std::ops::Range;

pub(super) const CHECK: Check = Check {
    code: "placeholder",
    severity: Severity::Error,
    finds: ["A blank or a placeholder is left in.", "留有空白或占位符。"],
    explanation: [
        "A rule with a blank cannot be followed. Empty brackets, underscores, runs of X or stars, \
         words such as 待定, and a unit without its figure are found. The cover and the signatures, \
         where dates are filled in by hand, are left alone, as is a figure in brackets such as \
         【1.50】%. In an annex or a prospectus, which hold blank forms, \
         only a missing figure counts, and none in a specimen.",
        "留空的条款无法执行。检查空括号、下划线、连续的 X 或星号、“待定”等字样，以及缺少数字的单位。\
         封面和签署页的日期通常手填，不作检查；【1.50】% 之类已填数字的括号也不报告。附件和招募说明书含有空白表单，\
         只检查缺少的数字，格式示例除外。",
    ],
    example: "托管费按前一日基金资产净值的【 】%年费率计提。",
    run: Run::OnText(run),
};

const WORDS: [&str; 9] = ["待定", "待补充", "待填", "待确认]", "待确定]", "请填写", "TBD", "TODO", "年月日"];
/// What is written in place of a figure or a name.
const FILLERS: [char; 10] = ['X', 'x', '×', '_', '*', '?', '●', '•', '□', '某'];

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let is_signed_by_hand = |node: usize| {
        let part = outline.part(node);
        matches!(part.kind, NodeKind::Cover | NodeKind::Signature) || part.title.contains('签')
    };
    let mut findings = Vec::new();
    // The last clause that has said that it shows an example or a form.
    let mut specimen = None;
    for (index, paragraph) in
        body(outline).filter(|(_, paragraph)| !is_signed_by_hand(paragraph.node) && !paragraph.text.starts_with('签'))
    {
        let has_forms = subject.is_a(DocumentKind::Prospectus) || outline.part(paragraph.node).kind == NodeKind::Annex;
        let mut blanks = if has_forms { Vec::new() } else { fillers(&paragraph.text) };
        // A prospectus shows specimens, such as the list for creating and redeeming shares, with X% for a figure.
        if has_forms && announces_specimen(&paragraph.text) {
            specimen = Some(paragraph.node);
        }
        let is_form_line = has_forms && !paragraph.text.contains('。');
        let is_specimen = |unit: &Range<usize>| {
            specimen == Some(paragraph.node) || is_form_line && paragraph.text[..unit.start].ends_with(FILLERS)
        };
        blanks.extend(units_without_figures(&paragraph.text).into_iter().filter(|unit| !is_specimen(unit)));
        blanks.sort_by_key(|range| range.start);
        // A blank and the unit after it are one fault.
        blanks.dedup_by(|later, earlier| later.start <= earlier.end);
        let finding = |range| {
            Finding::new("a blank or a placeholder is left in", "留有空白或占位符").at([outline.source(index, range)])
        };
        findings.extend(blanks.into_iter().take(MOST_FINDINGS + 1 - findings.len()).map(finding));
    }
    findings
}

fn announces_specimen(text: &str) -> bool {
    ["格式", "举例", "示例", "样本", "模板", "样例"].iter().any(|word| text.contains(word))
}

fn places<'a>(text: &'a str, word: &'static str) -> impl Iterator<Item = Range<usize>> + 'a {
    text.match_indices(word).map(|(at, word)| at..at + word.len())
}

fn fillers(text: &str) -> Vec<Range<usize>> {
    let places = |word| places(text, word);
    let words = WORDS
        .into_iter()
        .flat_map(places)
        .filter(|word| !text[..word.start].ends_with(['等', '对']) && !text[word.end..].starts_with(['价', '期']));
    let brackets = places("[").chain(places("{")).filter_map(|open| {
        let inside =
            text[open.end..].chars().take(12).take_while(|c| FILLERS.contains(c)).map(char::len_utf8).sum::<usize>();
        text[open.end + inside..].starts_with([']', '}']).then(|| open.start..open.end + inside + 1)
    });
    static RUN: Pattern = pattern!(&format!("[{}]{{2,}}", regex::escape(&String::from_iter(FILLERS))));
    let runs = RUN.find_iter(text).filter_map(|run| {
        let start = ["XX", "xx", "××", "__", "●●", "□□"].iter().filter_map(|pair| run.as_str().find(pair)).min()?;
        let is_word = |c: char| c.is_ascii_alphanumeric();
        (!text[..run.start()].ends_with(is_word) && !text[run.end()..].starts_with(is_word))
            .then(|| run.start() + start..run.end())
    });
    words.chain(brackets).chain(runs).collect()
}

fn units_without_figures(text: &str) -> Vec<Range<usize>> {
    let places = |word| places(text, word);
    let percents = places("%").filter(|sign| {
        text[..sign.start].ends_with(|c| "的过于为".contains(c) || FILLERS.contains(&c))
            || ["()", "[]"].iter().any(|blank| text[..sign.start].ends_with(blank))
    });
    let units = ["个工作日", "个交易日", "个月内", "年以上"].into_iter().flat_map(places).filter(|unit| {
        let before = text[..unit.start].chars().next_back();
        before.is_some_and(|c| is_han(c) && "在于起后存".contains(c) || "Xx".contains(c))
    });
    percents.chain(units).collect()
}
