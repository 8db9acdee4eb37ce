//! Page numbers and running headers that a text dump has left among the words.

use std::collections::HashMap;

use super::cursor::Cursor;
use super::line::{Line, Shape, Space};
use crate::fold::{fold_char, is_han};

/// No running header is longer, in bytes.
const LONGEST_HEADER: usize = 200;
/// A title among the first lines is the cover's, however often it recurs.
const COVER_LINES: usize = 4;

/// Removes the furniture, and marks a page break on the line after it.
pub(super) fn remove(source: &str, lines: &mut Vec<Line>) {
    let numbers: Vec<(usize, PageNumber)> =
        lines.iter().enumerate().filter_map(|(index, line)| Some((index, page_number(line, source)?))).collect();
    let mut furniture = running_headers(source, lines, &numbers);
    for (place, &(index, number)) in numbers.iter().enumerate() {
        let neighbour = |place: Option<usize>| Some(numbers.get(place?)?.1.value);
        let in_sequence = neighbour(place.checked_sub(1)).is_some_and(|before| before + 1 == number.value)
            || neighbour(Some(place + 1)) == Some(number.value + 1);
        let by_header = furniture[index.saturating_sub(1)..lines.len().min(index + 2)].contains(&true);
        furniture[index] = !number.bare || in_sequence || by_header || !is_figure_of_sentence(source, lines, index);
    }
    let mut furniture = furniture.into_iter();
    let mut page_ended = false;
    lines.retain_mut(|line| {
        let dropped = furniture.next() == Some(true);
        if std::mem::replace(&mut page_ended, dropped) {
            line.above = Space::PageBreak;
        }
        !dropped
    });
}

#[derive(Clone, Copy)]
struct PageNumber {
    value: u32,
    /// `9`, as against `- 9 -`, `9/41` or `第 9 页 共 41 页`.
    bare: bool,
}

fn page_number(line: &Line, source: &str) -> Option<PageNumber> {
    let is_part = |c: char| c.is_ascii_digit() || "-/第页共,()PpAaGgEeOoFf".contains(c);
    if line.range.len() > 48 || line.shape == Shape::TableRow || !line.cursor(source).all(is_part) {
        return None;
    }
    let text: String = line.cursor(source).collect();
    let figures: Vec<&str> = text.split(|c: char| !c.is_ascii_digit()).filter(|figure| !figure.is_empty()).collect();
    let bare = text.len() == figures.first()?.len();
    let decorated = text.contains('页')
        || text.to_ascii_lowercase().starts_with("page")
        || text.starts_with('-') && text.ends_with('-')
        || figures.len() == 2 && text == figures.join("/");
    let plausible = figures.len() <= 2 && figures.iter().all(|figure| figure.len() <= 3 && !figure.starts_with('0'));
    ((bare || decorated) && plausible).then_some(PageNumber { value: figures[0].parse().ok()?, bare })
}

/// Whether a number on a line of its own is needed by its sentence, as in `应在⏎10⏎个工作日内`.
fn is_figure_of_sentence(source: &str, lines: &[Line], index: usize) -> bool {
    let has_figure = |line: &Line| {
        line.text(source).ends_with(|c| fold_char(c).is_ascii_digit() || "一二两三四五六七八九十".contains(c))
    };
    lines.get(index + 1).is_some_and(|next| next.cursor(source).at_unit())
        && index.checked_sub(1).is_some_and(|before| !has_figure(&lines[before]))
}

/// Marks the lines that recur at the edges of pages, and the document's title wherever it recurs.
fn running_headers(source: &str, lines: &[Line], numbers: &[(usize, PageNumber)]) -> Vec<bool> {
    let mut distance = vec![u8::MAX; lines.len()];
    let feeds = lines.iter().enumerate().filter(|(_, line)| line.above == Space::PageBreak).map(|(index, _)| index);
    let feeds: Vec<usize> = feeds.collect();
    for edge in numbers.iter().map(|&(index, _)| index).chain(feeds.iter().copied()) {
        for (index, nearest) in distance.iter_mut().enumerate().take(edge + 3).skip(edge.saturating_sub(2)) {
            *nearest = (*nearest).min(index.abs_diff(edge) as u8);
        }
    }
    let mut recurring: HashMap<String, Vec<usize>> = HashMap::new();
    for (index, line) in lines.iter().enumerate() {
        let unnumbered = line.marker.is_none_or(|marker| marker.weak);
        if unnumbered
            && line.range.len() <= LONGEST_HEADER
            && !line.is_stopped(source)
            && (distance[index] <= 2 || ends_as_title(line.text(source)))
            // The cells of a table of limits recur beside its row numbers.
            && !line.cursor(source).any(|c| c == '%')
        {
            recurring.entry(wording(line.cursor(source))).or_default().push(index);
        }
    }
    let pages = numbers.len().max(feeds.len());
    let mut headers = vec![false; lines.len()];
    for (words, places) in recurring.iter().filter(|(words, _)| words.chars().filter(|&c| is_han(c)).count() >= 4) {
        let title = ends_as_title(words) && !words.contains([',', '。', ';', ':', '、', '《']);
        let on_most_pages = places.len() >= 3 && places.len() * 3 >= pages;
        for &index in places.iter().filter(|&&index| !(title && index < COVER_LINES)) {
            let names_fund =
                ["基金托管协议", "基金基金合同", "基金招募说明书", ")托管协议"].iter().any(|end| words.ends_with(end));
            let paged = names_fund && lines[index].text(source).ends_with(|c: char| c.is_ascii_digit() || c == '页');
            headers[index] = title && paged
                || on_most_pages && (title || distance[index] <= 2)
                || title && (places.len() >= 3 || distance[index] <= 1 && (places.len() == 2 || names_fund));
        }
    }
    headers
}

/// A line's words, less any page number that shares the line.
fn wording(line: Cursor) -> String {
    line.filter(|c| !matches!(c, '0'..='9' | '-' | '/' | '第' | '页' | '共')).collect()
}

fn ends_as_title(text: &str) -> bool {
    let is_trailing = |c: char| !is_han(c) || "第页共更新草案修订稿年号".contains(c);
    let text = text.trim_end_matches(is_trailing);
    ["托管协议", "基金合同", "招募说明书"].iter().any(|kind| text.ends_with(kind))
}
