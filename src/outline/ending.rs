//! Whether a document stops before its end.

use super::{NodeKind, Outline, Style, is_unfinished};
use crate::pack::Warning;

/// A warning where the last chapters of the contents page are absent, or the last sentence is unfinished.
pub(super) fn cut_off(outline: &Outline) -> Option<Warning> {
    let chapters = outline
        .contents
        .iter()
        .filter(|entry| entry.marker.as_ref().is_some_and(|marker| marker.style != Style::Annex));
    let absent = chapters.rev().take_while(|entry| outline.listed_node(entry).is_none()).count();
    let last = outline.paragraphs.last()?;
    let part = outline.part(last.node).kind;
    // The chapter of signatures is often left out of a published copy.
    let (message, chinese) = if absent > 1 && part != NodeKind::Signature {
        (
            format!("the document seems cut off: the last {absent} chapters of its contents page are absent"),
            format!("文档似不完整：目录所列的最后 {absent} 章在正文中缺失"),
        )
    } else if matches!(part, NodeKind::Chapter | NodeKind::Annex) && is_unfinished(&last.text) {
        (
            "the document seems cut off: it ends in the middle of a sentence".to_owned(),
            "文档似不完整：在句子中间结束".to_owned(),
        )
    } else {
        return None;
    };
    Some(Warning::new("cut_off", message, chinese))
}
