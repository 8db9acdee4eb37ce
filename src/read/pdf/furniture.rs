//! What is printed on the pages but is no part of the text: watermarks, running headers and
//! footers, and page numbers.

use rustc_hash::FxHashMap;

use super::layout::{Line, Segment};

/// How many lines at the top or the bottom of a page can be furniture.
const EDGE_LINES: usize = 3;
/// How far, in points, a header may stand from its place on other pages.
const DRIFT: f32 = 3.0;
/// A scanner shifts each sheet by a few millimetres.
const SCAN_DRIFT: f32 = 12.0;

/// Drops the words that stand in the same place on most pages.
pub(super) fn drop_watermarks(pages: &mut [Vec<Segment>]) {
    let places = count_pages(pages.iter().map(|page| page.iter().map(place)));
    let least = (pages.len() / 2 + 1).max(3);
    // Few places are taken on most pages, and only there need the words be compared.
    let key = |segment: &Segment| {
        let words = || segment.glyphs.iter().map(|glyph| glyph.c).collect::<String>();
        (places[&place(segment)] >= least).then(|| (place(segment), words()))
    };
    let keys: Vec<Vec<_>> = pages.iter().map(|page| page.iter().map(key).collect()).collect();
    let counts = count_pages(keys.iter().map(|page| page.iter().flatten()));
    // Where nothing else is left, the pages are copies of each other.
    if keys.iter().flatten().all(|key| key.as_ref().is_some_and(|key| counts[key] >= least)) {
        return;
    }
    // Full lines that could not be decoded all look alike.
    let is_own = |key: &(_, String)| counts[key] < least || key.1.contains(char::REPLACEMENT_CHARACTER);
    for (page, keys) in pages.iter_mut().zip(&keys) {
        let mut keys = keys.iter();
        page.retain(|_| keys.next().and_then(Option::as_ref).is_none_or(is_own));
    }
}

fn place(segment: &Segment) -> [i32; 3] {
    [segment.left, segment.right, segment.main.y].map(|at| at.round() as i32)
}

/// On how many pages each key is.
fn count_pages<K: Eq + std::hash::Hash>(pages: impl Iterator<Item = impl Iterator<Item = K>>) -> FxHashMap<K, usize> {
    let mut seen: FxHashMap<K, (usize, usize)> = FxHashMap::default();
    for (page, keys) in pages.enumerate() {
        for key in keys {
            let (count, last_page) = seen.entry(key).or_insert((0, usize::MAX));
            *count += usize::from(*last_page != page);
            *last_page = page;
        }
    }
    seen.into_iter().map(|(key, (count, _))| (key, count)).collect()
}

/// A line near the top or the bottom of a page.
struct Edge {
    index: usize,
    y: f32,
    /// Its text with every number alike.
    pattern: String,
    page_number: Option<i64>,
}

/// Peels from each page's top and bottom the lines that recur there, and the page's number.
pub(super) fn drop_headers_and_footers(pages: &mut [Vec<Line>], is_scanned: bool) {
    let count_near = |sorted: &[f32], y| count_near(sorted, y, if is_scanned { SCAN_DRIFT } else { DRIFT });
    let edges: Vec<Vec<Edge>> = pages.iter().map(|lines| edges(lines)).collect();
    let patterns = count_pages(edges.iter().map(|page| page.iter().map(|edge| edge.pattern.as_str())));
    // Recognition gets a character of a header wrong now and then.
    let usual: Vec<&str> = patterns
        .iter()
        .filter(|(_, count)| is_scanned && **count * 3 > pages.len().max(3))
        .map(|(it, _)| *it)
        .collect();
    let recurs = |edge: &Edge| {
        edge.page_number.is_some()
            || patterns[edge.pattern.as_str()] > 1
            || usual.iter().any(|usual| is_nearly(&edge.pattern, usual))
    };
    let recurring = sorted(edges.iter().flatten().filter(|edge| recurs(edge)).map(|edge| edge.y));
    let all = sorted(pages.iter().flatten().map(|line| line.y));
    // In a margin, nearly all that stands at one height recurs. In the body little does.
    let is_in_margin =
        |y: f32| count_near(&recurring, y) > 1 && count_near(&recurring, y) * 4 > count_near(&all, y) * 3;

    for (page, lines) in pages.iter_mut().enumerate() {
        let is_furniture = |index: &usize| {
            edges[page].iter().find(|edge| edge.index == *index).is_some_and(|edge| {
                let is_number =
                    edge.page_number.is_some_and(|n| follows_on(&edges, page, n) || is_apart(lines, *index));
                is_number || (recurs(edge) && is_in_margin(edge.y) && !is_sentence(&lines[*index].text))
            })
        };
        let top = (0..lines.len()).take_while(is_furniture).count();
        let bottom = (top..lines.len()).rev().take_while(is_furniture).count();
        lines.truncate(lines.len() - bottom);
        lines.drain(..top);
    }
}

fn is_nearly(text: &str, usual: &str) -> bool {
    let strays = |one: &str, other: &str| one.chars().filter(|c| !other.contains(*c)).count();
    strays(text, usual).max(strays(usual, text)) * 5 <= usual.chars().count()
}

fn edges(lines: &[Line]) -> Vec<Edge> {
    let near_edge =
        lines.iter().enumerate().filter(|(index, _)| *index < EDGE_LINES || index + EDGE_LINES >= lines.len());
    let edge = |(index, line): (usize, &Line)| {
        let mut pattern: Vec<char> =
            line.text.chars().filter(|c| !c.is_whitespace()).map(|c| if c.is_numeric() { '0' } else { c }).collect();
        pattern.dedup_by(|a, b| *a == '0' && *b == '0');
        Edge { index, y: line.y, pattern: pattern.into_iter().collect(), page_number: page_number(&line.text) }
    };
    near_edge.map(edge).collect()
}

/// Clauses that differ only in a figure can open two pages; a header has no stop and no percentage.
fn is_sentence(text: &str) -> bool {
    text.contains(['%', '％', '；', '。'])
}

/// The number in a line such as `7`, `- 7 -`, `7/52`, `第7页 共52页`, `Page 7 of 52`, `3-7` or `vii`.
fn page_number(text: &str) -> Option<i64> {
    const ROMAN: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];
    if text.len() > 48 {
        return None;
    }
    let narrow =
        |c: char| if ('０'..='９').contains(&c) { char::from(b'0' + (c as u32 - '０' as u32) as u8) } else { c };
    let text: String = text.to_lowercase().replace("page", " ").replace("of", "/").chars().map(narrow).collect();
    let is_trim = |c: char| c.is_whitespace() || "-—–－―~～·•/／第页頁共码碼：,，".contains(c);
    let parts: Vec<&str> = text.split(is_trim).filter(|part| !part.is_empty()).collect();
    let number = |part: &&str| match ROMAN.iter().position(|roman| roman == part) {
        Some(index) => Some(index as i64 + 1),
        None => part.parse().ok().filter(|_| part.len() <= 4),
    };
    let numbers: Vec<i64> = parts.iter().map(number).collect::<Option<_>>()?;
    match numbers[..] {
        [number] => Some(number),
        [number, total] if text.contains(['/', '／', '共']) => Some(number.min(total)),
        [_, number] | [_, _, number] if text.contains('-') && !text.contains('\t') => Some(number),
        _ => None,
    }
}

/// Whether a page nearby bears the number that goes with this one.
fn follows_on(edges: &[Vec<Edge>], page: usize, number: i64) -> bool {
    let mut nearby = (page.saturating_sub(2)..edges.len().min(page + 3)).filter(|&other| other != page);
    nearby.any(|other| edges[other].iter().any(|edge| edge.page_number == Some(number + other as i64 - page as i64)))
}

/// Whether a line stands further from the others than the lines of a paragraph do.
fn is_apart(lines: &[Line], index: usize) -> bool {
    let gaps = sorted(lines.windows(2).map(|pair| pair[1].y - pair[0].y));
    let usual = gaps.get(gaps.len() / 2).map_or(0.0, |gap| gap.min(2.5 * lines[index].size));
    let inward = if index < lines.len() / 2 { lines.get(index + 1) } else { lines.get(index.wrapping_sub(1)) };
    inward.is_none_or(|line| (line.y - lines[index].y).abs() > 1.3 * usual)
}

fn sorted(values: impl Iterator<Item = f32>) -> Vec<f32> {
    let mut values: Vec<f32> = values.collect();
    values.sort_by(f32::total_cmp);
    values
}

fn count_near(sorted: &[f32], y: f32, drift: f32) -> usize {
    sorted
        .partition_point(|other| *other <= y + drift)
        .saturating_sub(sorted.partition_point(|other| *other < y - drift))
}

#[cfg(test)]
mod tests {
    use super::page_number;

    #[test]
    fn page_numbers_are_known_in_every_usual_form() {
        for text in ["7", "- 7 -", "—７—", "7 / 52", "第 7 页 共 52 页", "共52页 第7页", "Page 7 of 52", "3-7", "VII"]
        {
            assert_eq!(page_number(text), Some(7), "{text}");
        }
        for text in ["7%", "7、", "（7）", "7.", "7日", "100000", "7\t52", "15:00", ""] {
            assert_eq!(page_number(text), None, "{text}");
        }
    }
}
