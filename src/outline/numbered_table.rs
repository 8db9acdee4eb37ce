//! A list that is set as a table of two columns: a number, and the item.

use super::cursor::Cursor;
use super::line::{Line, Shape, Space};
use super::marker::{Candidate, Style};
use crate::fold::{fold, is_blank};

const NUMBER_HEADERS: [&str; 5] = ["序号", "编号", "项次", "条目", "No."];

/// The words of a header that says nothing of its own. One such as 开放期内的限制 must not be dropped.
const PLAIN_WORDS: [&str; 21] = [
    "投资", "限制", "比例", "组合", "监督", "禁止", "行为", "内容", "事项", "项目", "条款", "要求", "规定", "指标",
    "标准", "说明", "具体", "的", "及", "与", "和",
];

/// Makes an item of each row, and drops the header, also where a new page repeats it.
pub(super) fn as_list(source: &str, lines: &mut Vec<Line>) {
    let mut dropped: Vec<usize> = Vec::new();
    // The header of the table that may go on, and the number of its last row.
    let (mut header, mut last): (Option<&str>, Option<u32>) = (None, None);
    for index in 0..lines.len() {
        let Some((first, start, end)) = cells(source, &lines[index]) else { continue };
        let text = &source[lines[index].range.start..end];
        if let Some(rest) = header.and_then(|header| text.strip_prefix(header)) {
            // The rest of a cell that the page cut may have been taken for the header's second line.
            let line = &mut lines[index];
            (line.range, line.shape) = (end - rest.len()..end, Shape::Plain);
            dropped.extend((rest.is_empty()).then_some(index));
            continue;
        }
        let is_header = NUMBER_HEADERS.contains(&&*fold(first)) && is_plain(&fold(&source[start..end]));
        if is_header && lines.get(index + 1).is_some_and(|next| number(source, next).is_some()) {
            (header, last) = (Some(text), Some(0));
            dropped.push(index);
            continue;
        }
        // Without a header, only a first row that is a sentence shows that the table is a list.
        let is_first = index == 0 || lines[index - 1].shape != Shape::TableRow;
        let follows_header = index > 0 && dropped.last() == Some(&(index - 1));
        let opens = |number| follows_header || (number == 1 && is_first && text.ends_with(['。', '；', ';']));
        let line = &mut lines[index];
        let Some(number) = number(source, line).filter(|&number| last == Some(number - 1) || opens(number)) else {
            last = None;
            continue;
        };
        let style = line.marker.map_or(Style::Arabic, |marker| marker.style);
        line.marker = Some(Candidate { style, number, length: start - line.range.start, weak: false });
        (line.shape, line.range.end, last) = (Shape::Plain, end, Some(number));
    }
    for &index in &dropped {
        let above = lines[index].above;
        if let Some(next) = lines.get_mut(index + 1).filter(|_| above == Space::PageBreak) {
            next.above = above;
        }
    }
    let mut kept = (0..).map(|index| dropped.binary_search(&index).is_err());
    lines.retain(|_| kept.next() == Some(true));
}

fn is_plain(mut title: &str) -> bool {
    while let Some(rest) = PLAIN_WORDS.iter().find_map(|word| title.strip_prefix(word)) {
        title = rest;
    }
    title.is_empty()
}

/// The first cell of a row of two, and where the second starts and ends.
fn cells<'a>(source: &'a str, line: &Line) -> Option<(&'a str, usize, usize)> {
    let is_border = |c: char| c == '\t' || c == '|';
    let text =
        (line.shape == Shape::TableRow).then(|| line.text(source))?.trim_end_matches(|c| is_border(c) || is_blank(c));
    let (first, second) = text.split_once(is_border)?;
    let (second, end) = (second.trim_start_matches(is_blank), line.range.start + text.len());
    (!second.contains(is_border)).then_some((first, end - second.len(), end))
}

/// The number that fills a row's first cell, or that a reader has already joined to its text.
fn number(source: &str, line: &Line) -> Option<u32> {
    let marked = || line.marker.filter(|marker| !marker.weak).map(|marker| marker.number);
    if line.shape != Shape::TableRow {
        return marked();
    }
    let first = cells(source, line)?.0;
    let mut cursor = Cursor { rest: first };
    let bare = cursor.digits().filter(|_| cursor.next().is_none());
    bare.or_else(|| marked().filter(|_| line.marker.is_some_and(|marker| marker.length >= first.trim_end().len())))
}
