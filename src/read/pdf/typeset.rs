//! The lines of all pages as one text, with the indents that show where paragraphs start.

use std::collections::BTreeMap;

use super::layout::Line;
use crate::read::Text;

/// The least indent, in ems. A bracket that hangs into the margin is half of one.
const INDENT: f32 = 0.8;

/// Where a page's body starts and ends.
#[derive(Clone, Copy)]
struct Margins {
    left: f32,
    right: f32,
}

pub(super) fn join(pages: &[Vec<Line>]) -> Text {
    // Facing pages may have different margins.
    let usual = [0, 1].map(|side| margins(pages.iter().skip(side).step_by(2).flatten()));
    let mut text = Text::default();
    let mut runs_on_from = None;
    for (page, lines) in pages.iter().enumerate() {
        text.page_starts.push(text.content.len() as u32);
        let Margins { left, right } = on_page(lines, usual[page % 2]);
        for line in lines {
            let indent = (line.left - left) / line.size;
            // A hanging indent, or a whole paragraph set in, starts nothing.
            let runs_on = runs_on_from.is_some_and(|before: f32| indent < before + 4.0);
            if indent > INDENT && !runs_on {
                text.content.push_str("  ");
            }
            text.content.push_str(&line.text);
            text.content.push('\n');
            runs_on_from = (line.right > right - 1.5 * line.size && is_unfinished(&line.text)).then_some(indent);
        }
    }
    text
}

/// Whether a line breaks off within a sentence, and is neither a row nor an entry of the contents.
fn is_unfinished(line: &str) -> bool {
    !line.ends_with(['。', '；', '：', ';', ':']) && !line.contains(['\t', '…']) && !line.contains("...")
}

/// The usual margins, unless a page is laid out differently, as one on its side is.
fn on_page(lines: &[Line], usual: Margins) -> Margins {
    let own = margins(lines.iter());
    let is_on_margin = |line: &&Line| (line.left - own.left).abs() < 1.0 && line.right > own.right - line.size;
    let size = lines.first().map_or(0.0, |line| line.size);
    let is_its_own = own.left < usual.left || own.left > usual.left + 5.0 * size;
    if is_its_own && lines.iter().filter(is_on_margin).count() > 2 { own } else { usual }
}

/// The leftmost start and the rightmost end that many lines share.
fn margins<'l>(lines: impl Iterator<Item = &'l Line> + Clone) -> Margins {
    let prose = lines.filter(|line| !line.text.contains('\t'));
    let left = least_common(prose.clone().map(|line| line.left));
    Margins { left, right: -least_common(prose.map(|line| -line.right)) }
}

/// The least value that is common, to the nearest point or two.
fn least_common(values: impl Iterator<Item = f32>) -> f32 {
    let mut counts = BTreeMap::<i32, usize>::new();
    for value in values {
        *counts.entry((value / 2.0).round() as i32).or_default() += 1;
    }
    let most = counts.values().copied().max().unwrap_or(0);
    counts.into_iter().find(|(_, count)| count * 5 >= most).map_or(0.0, |(value, _)| value as f32 * 2.0)
}
