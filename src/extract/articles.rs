//! The items that a sentence names. A private contract also counts from its top, as in 第6.4.1条 and 第十三条第(1)项.

use crate::extract::reader::Reader;
use crate::extract::sentence::Sentence;
use crate::outline::{ItemPath, Marker, Outline, Step, Style};

/// The node of each path; `None` if some path names none. `is_meant` tells those that are likely to be named.
pub(super) fn nodes(
    reader: &Reader,
    sentence: &Sentence,
    paths: &[ItemPath],
    is_meant: impl Fn(usize) -> bool,
) -> Option<Vec<usize>> {
    let (absolute, near): (Vec<_>, Vec<_>) =
        paths.iter().cloned().partition(|path| reader.is_private && is_absolute(path));
    let in_lists = |paths: &[ItemPath]| reader.outline.resolve(sentence.paragraph, paths, &is_meant);
    let by_article = |path: &[ItemPath]| find(reader, sentence, &path[0], &is_meant).map(|node| vec![node]);
    let found = absolute.chunks(1).map(|path| by_article(path).or_else(|| in_lists(path)));
    Some(found.chain([in_lists(&near)]).collect::<Option<Vec<_>>>()?.concat())
}

/// Whether a path starts at an article, a section or a chapter, and so may lie in any list.
fn is_absolute(path: &[Step]) -> bool {
    matches!(path[0].style, Style::Dotted(_) | Style::Chinese)
}

/// The node that a path names. Of several, the one with limits, and then the one in the sentence's chapter.
fn find(reader: &Reader, sentence: &Sentence, path: &[Step], has_limits: impl Fn(usize) -> bool) -> Option<usize> {
    let outline = reader.outline;
    let starts = (0..outline.nodes.len()).filter(|node| is_named(outline, *node, path[0]));
    let follow = |start| path[1..].iter().try_fold(start, |node, step| child(outline, node, *step));
    let chapter = &outline.part(reader.node(sentence)).paragraphs;
    let likelihood = |start: usize, end: usize| {
        let (first, paragraphs) = (&outline.nodes[start], outline.nodes[end].paragraphs.clone());
        let style = first.marker.as_ref().map(|marker| marker.style);
        (
            has_limits(end),
            reader.within(paragraphs).iter().any(Sentence::has_percent),
            chapter.contains(&first.paragraphs.start),
            style == Some(Style::Article),
            style != Some(Style::BracketedChinese),
        )
    };
    let mut found: Vec<_> = starts.filter_map(|start| follow(start).map(|end| (likelihood(start, end), end))).collect();
    found.sort();
    let (best, node) = found.pop()?;
    found.last().is_none_or(|(second, _)| *second != best).then_some(node)
}

fn child(outline: &Outline, node: usize, step: Step) -> Option<usize> {
    let has_number = |child: &usize| outline.nodes[*child].marker.as_ref().is_some_and(|own| own.number == step.number);
    let children = || outline.nodes[node].children.iter().copied();
    children().find(|child| is_named(outline, *child, step)).or_else(|| children().find(has_number))
}

fn is_named(outline: &Outline, node: usize, step: Step) -> bool {
    let Some(Marker { style, number, label }) = &outline.nodes[node].marker else { return false };
    match step.style {
        Style::Dotted(_) => {
            let add = |all: u32, part: &str| all.checked_mul(100)?.checked_add(part.parse().ok()?);
            *style == step.style && label.split('.').try_fold(0, add) == Some(step.number)
        }
        Style::Chinese => *number == step.number && (style.suits_chapters() || *style == Style::BracketedChinese),
        own => (own, step.number) == (*style, *number),
    }
}
