//! The contents page, which must never be taken for the body.

use std::ops::Range;

use super::cursor::Cursor;
use super::line::Line;
use super::marker::{Candidate, Style};
use crate::fold::{fold, fold_char, is_blank};

/// This many lines that are no entries end the page.
const MOST_STRAY_LINES: usize = 4;

/// An entry as it is written.
#[derive(Debug)]
pub(super) struct Listed {
    /// The marker, and the offset at which it starts.
    pub marker: Option<(Candidate, usize)>,
    /// The parts of the title, which may be wrapped, without leaders and page number.
    pub title: Vec<Range<usize>>,
}

/// The lines of the contents page, with its heading.
pub(super) fn find(source: &str, lines: &[Line]) -> Option<Range<usize>> {
    // The contents come before the second chapter, or are its first mention.
    let second = |line: &Line| line.marker.is_some_and(|marker| marker.style.suits_chapters() && marker.number == 2);
    if let Some(heading) = lines.iter().position(|line| after_heading(line.text(source)).is_some()) {
        let end = extent(source, lines, heading);
        let sentences = lines[..heading].iter().filter(|line| line.is_stopped(source)).count();
        if end.is_some() && sentences * 4 <= lines.len() || !lines[..heading].iter().any(second) {
            return Some(heading..end.unwrap_or(heading + 1));
        }
    }
    let first = lines.iter().position(|line| line.marker.is_some_and(|marker| marker.style.suits_chapters()))?;
    let end = extent(source, lines, first)?;
    let opening = lines[first].marker.map(|marker| (marker.style, marker.number));
    let recurs = lines[end..].iter().any(|line| line.marker.map(|marker| (marker.style, marker.number)) == opening);
    (recurs || has_leaders(lines[first].text(source))).then_some(first..end)
}

/// What follows 目录 on a line that opens the page.
fn after_heading(line: &str) -> Option<&str> {
    let mut cursor = Cursor { rest: line };
    // Spaced out, the heading may come out of a PDF on two lines.
    if matches!(line, "目" | "录") {
        return Some("");
    }
    if !cursor.eat("目录") && !cursor.eat("目次") {
        return None;
    }
    cursor.eat(":");
    (cursor.peek().is_none() || Candidate::parse(cursor.rest).is_some() || has_leaders(cursor.rest))
        .then_some(cursor.rest)
}

/// The end of the entries that start at a line, if there are enough to make a contents page.
fn extent(source: &str, lines: &[Line], start: usize) -> Option<usize> {
    let (mut end, mut chapters, mut paged) = (start + 1, 0, 0);
    let mut latest: Option<Candidate> = None;
    for (index, line) in lines.iter().enumerate().skip(start) {
        let text = line.text(source);
        let has_page = has_leaders(text) || line.marker.is_some() && page_is_set_off(text);
        let marker = line.marker.or_else(|| Candidate::parse(text.strip_prefix('[')?)).filter(|marker| !marker.weak);
        let same_style = marker.zip(latest).filter(|(marker, latest)| marker.style == latest.style);
        let starts_body = same_style.is_some_and(|(marker, latest)| marker.number == 1 && latest.number > 1);
        if !has_page && (starts_body || text.contains(['。', '；', '，', ',']) || index > end + MOST_STRAY_LINES) {
            break;
        }
        let run_together = if index <= start + 1 { entries(source, &lines[index..=index]) } else { Vec::new() };
        if run_together.len() >= 3 {
            (end, chapters) = (index + 1, chapters + run_together.len());
            let markers = run_together.iter().filter_map(|entry| Some(entry.marker?.0));
            latest = markers.rev().find(|marker| marker.style.suits_chapters());
            continue;
        }
        let next_chapter = marker.is_some_and(|marker| latest.is_none() || marker.style == Style::Annex)
            || same_style.is_some_and(|(marker, latest)| marker.number > latest.number);
        if next_chapter {
            chapters += 1;
            latest = marker.filter(|marker| marker.style != Style::Annex).or(latest);
        }
        if has_page || next_chapter && (paged == 0 || index == end) {
            paged += usize::from(has_page);
            end = index + 1;
        }
    }
    (paged >= 2 || chapters >= 3).then_some(end)
}

fn is_leader(c: char) -> bool {
    matches!(fold_char(c), '.' | '…' | '⋯' | '·' | '‧' | '•' | '-' | '_')
}

/// Whether a run of dots or dashes leads to a page number or to the end of the line.
fn has_leaders(text: &str) -> bool {
    let text = text.split("错误").next().filter(|_| text.contains("未定义书签")).unwrap_or(text);
    let before_page = text.trim_end_matches(|c| fold_char(c).is_ascii_digit() || is_blank(c) || c == '|' || c == '*');
    let run = before_page.chars().rev().filter(|&c| !is_blank(c)).take(4).take_while(|&c| is_leader(c)).count();
    run == 4 || run >= 2 && before_page.len() < text.len() || text.contains("](#")
}

/// Whether a line ends in a number that a tab, a space or a dash parts from its words.
fn page_is_set_off(text: &str) -> bool {
    let text = text.trim_end_matches(['|', ' ', '-', '*']);
    let before_page = text.trim_end_matches(|c| fold_char(c).is_ascii_digit());
    (1..=9).contains(&(text.len() - before_page.len()))
        && before_page.ends_with(|c| is_blank(c) || is_leader(c) || c == '|')
}

/// Splits the page into entries: a line may hold many, and one may run over two lines.
pub(super) fn entries(source: &str, lines: &[Line]) -> Vec<Listed> {
    let mut entries: Vec<Listed> = Vec::new();
    let mut unfinished = false;
    for line in lines {
        let mut start = line.range.end - after_heading(line.text(source)).unwrap_or(line.text(source)).len();
        while start < line.range.end {
            start = line.range.end - source[start..line.range.end].trim_start_matches(['[', ' ']).len();
            let marker = Candidate::parse(&source[start..line.range.end]).filter(|marker| !marker.weak);
            let from = start + marker.map_or(0, |marker| marker.length);
            let end = next_entry(&source[from..line.range.end]).map_or(line.range.end, |at| from + at);
            let title = from..from + title_length(&source[from..end]);
            let blank = fold(&source[title.clone()]).is_empty();
            match entries.last_mut() {
                _ if blank && marker.is_none() => {}
                Some(last) if unfinished && marker.is_none() => last.title.push(title.clone()),
                _ => entries.push(Listed { marker: marker.map(|marker| (marker, start)), title: vec![title.clone()] }),
            }
            unfinished = title.end == end && marker.is_some();
            start = end;
        }
    }
    entries
}

/// Where the next entry starts in a line that runs them together.
fn next_entry(text: &str) -> Option<usize> {
    let starts = text.char_indices().zip(text.chars().skip(1)).filter_map(|((at, before), c)| {
        let parted = before.is_ascii_digit() || before == ' ' || is_leader(before);
        (parted && !c.is_ascii() && !is_blank(c)).then_some(at + before.len_utf8())
    });
    starts
        .into_iter()
        .find(|&at| Candidate::parse(&text[at..]).is_some_and(|next| next.style <= Style::BracketedChinese))
}

fn title_length(entry: &str) -> usize {
    let entry = ["](#", "错误!", "错误！"].iter().fold(entry, |entry, end| entry.split(end).next().unwrap_or(entry));
    entry
        .trim_end_matches(|c| fold_char(c).is_ascii_digit() || is_blank(c) || is_leader(c) || c == '|' || c == '*')
        .len()
}
