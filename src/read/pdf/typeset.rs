//! The lines of all pages as one text, with the indents that show where paragraphs start.

use std::collections::BTreeMap;

use super::layout::Line;
use crate::read::Text;

/// The least indent, in ems. A bracket that hangs into the margin is half of one.
const INDENT: f32 = 0.8;
/// The most that the later lines of an item are set in, to clear its number.
const LONGEST_HANG: f32 = 5.5;

/// Where a page's body starts and ends.
#[derive(Clone, Copy)]
struct Margins {
    left: f32,
    right: f32,
}

/// How a line stands between its margins.
#[derive(Clone, Copy, Default)]
struct Stance {
    /// In ems.
    indent: f32,
    /// Whether it is full, and its sentence goes on.
    runs_on: bool,
}

/// `on_line` is told the page of each line, and its offset in the text.
pub(super) fn join(pages: &[Vec<Line>], mut on_line: impl FnMut(usize, usize, &Line)) -> Text {
    let stances = stances(pages);
    let mut starts = (0..stances.len()).map(|index| starts_paragraph(&stances, index));
    let mut text = Text::default();
    for (page, lines) in pages.iter().enumerate() {
        text.page_starts.push(text.content.len() as u32);
        for (line, starts) in lines.iter().zip(&mut starts) {
            text.content.push_str(if starts { "  " } else { "" });
            on_line(page, text.content.len(), line);
            text.content.extend([&line.text, "\n"]);
        }
    }
    text
}

fn stances(pages: &[Vec<Line>]) -> Vec<Stance> {
    // Facing pages may have different margins.
    let usual = [0, 1].map(|side| margins(pages.iter().skip(side).step_by(2).flatten()));
    let mut stances = Vec::new();
    for (page, lines) in pages.iter().enumerate() {
        let Margins { left, right } = on_page(lines, usual[page % 2]);
        stances.extend(lines.iter().map(|line| {
            let is_full = line.right > right - 1.5 * line.size && line.left < (left + right) / 2.0;
            Stance { indent: (line.left - left) / line.size, runs_on: is_full && is_unfinished(&line.text) }
        }));
    }
    stances
}

/// An indent starts a paragraph, unless it is a hanging one or that of a whole paragraph.
fn starts_paragraph(stances: &[Stance], index: usize) -> bool {
    let at =
        |offset| index.checked_add_signed(offset).and_then(|index| stances.get(index)).copied().unwrap_or_default();
    let [earlier, before, line, after] = [-2, -1, 0, 1].map(at);
    // Every line of a paragraph but the first has the same indent.
    let leaves_paragraph = earlier.runs_on && line.indent > before.indent + INDENT;
    let is_first_line = line.runs_on && line.indent > after.indent + INDENT;
    let could_hang = line.indent < before.indent + LONGEST_HANG;
    line.indent > INDENT && (!before.runs_on || leaves_paragraph || is_first_line || !could_hang)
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
    counts.into_iter().find(|(_, count)| count * 5 >= most).map_or(f32::MAX, |(value, _)| value as f32 * 2.0)
}
