//! Lists of limits, and references to their items.

use std::ops::Range;

use crate::grammar::{Phrase, Value};
use crate::outline::{Outline, Style};

/// An item as the text names it: 第2)条第①项 has the parent 2.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Reference {
    style: Style,
    number: u32,
    parent: Option<u32>,
}

pub(super) fn references(phrase: &Phrase) -> Vec<Reference> {
    const LONGEST_RUN: u32 = 100;
    let mut found: Vec<Reference> = Vec::new();
    let mut joint = "";
    for child in &phrase.children {
        let Value::Item(style, number) = child.value else {
            joint = child.label;
            continue;
        };
        let last = found.last().copied();
        let parent = match (last, joint) {
            // Two brackets side by side, with no 、 between them, are siblings too.
            (Some(last), "within") if last.style != style => found.pop().map(|parent| parent.number),
            (Some(last), _) if last.style == style => last.parent,
            _ => None,
        };
        let first = last
            .filter(|last| joint == "through" && number < last.number + LONGEST_RUN)
            .map_or(number, |last| last.number + 1);
        found.extend((first..=number).map(|number| Reference { style, number, parent }));
    }
    // 第一时间, 前两项 and 第三条 of some other text name no item of a list of limits.
    let is_ordinal = phrase.has("item_word") && !phrase.has("article") && !phrase.has("bare");
    found.retain(|reference| reference.style != Style::Chinese || is_ordinal);
    found
}

fn number(outline: &Outline, node: usize) -> Option<u32> {
    Some(outline.nodes[node].marker.as_ref()?.number)
}

/// The siblings of a node, as far each way as the numbering does not start again.
pub(super) fn list_of(outline: &Outline, node: usize) -> &[usize] {
    let Some(parent) = outline.nodes[node].parent else { return &[] };
    let siblings = &outline.nodes[parent].children;
    let restarts = |pair: &[usize]| number(outline, pair[1]) == Some(1) && number(outline, pair[0]).is_some();
    let own = siblings.partition_point(|sibling| *sibling < node);
    let start = siblings[..=own].windows(2).rposition(restarts).map_or(0, |last| last + 1);
    let end = siblings[own..].windows(2).position(restarts).map_or(siblings.len(), |last| own + last + 1);
    &siblings[start..end]
}

pub(super) fn is_last(outline: &Outline, node: usize) -> bool {
    let Some(parent) = outline.nodes[node].parent else { return true };
    let siblings = &outline.nodes[parent].children;
    let next = siblings.get(siblings.partition_point(|sibling| *sibling <= node));
    next.is_none_or(|next| number(outline, *next) == Some(1))
}

/// The paragraphs of each item that a sentence names. `stated` holds the paragraphs with limits before it, in order.
pub(super) fn resolve(outline: &Outline, named: &[Reference], stated: &[usize]) -> Option<Vec<Range<usize>>> {
    const NEAREST: usize = 200;
    let mut candidates: Vec<&[usize]> = Vec::new();
    for paragraph in stated.iter().rev().take(NEAREST) {
        for node in outline.ancestors(outline.paragraphs[*paragraph].node) {
            if candidates.iter().all(|known| known.binary_search(&node).is_err()) {
                candidates.extend(Some(list_of(outline, node)).filter(|list| !list.is_empty()));
            }
        }
    }
    let item = |list: &[usize], wanted| list.iter().copied().find(|node| number(outline, *node) == Some(wanted));
    let find = |list: &[usize], reference: &Reference| match reference.parent {
        None => item(list, reference.number),
        Some(parent) => item(&outline.nodes[item(list, parent)?].children, reference.number),
    };
    let states = |node: &&usize| {
        let paragraphs = &outline.nodes[**node].paragraphs;
        stated.get(stated.partition_point(|at| *at < paragraphs.start)).is_some_and(|at| paragraphs.contains(at))
    };
    let fits = |list: &[usize]| {
        let nodes: Vec<usize> = named.iter().map(|reference| find(list, reference)).collect::<Option<_>>()?;
        let style = outline.nodes[nodes[0]].marker.as_ref().map(|marker| marker.style);
        let last = list
            .iter()
            .rfind(states)
            .map(|node| stated.partition_point(|at| *at < outline.nodes[*node].paragraphs.end));
        // The style that the text uses, then the nearest list, then the fullest.
        Some(((style == Some(named[0].style), last, list.iter().filter(states).count()), nodes))
    };
    let (_, nodes) =
        candidates.into_iter().filter(|_| !named.is_empty()).filter_map(fits).max_by_key(|(rank, _)| *rank)?;
    Some(nodes.into_iter().map(|node| outline.nodes[node].paragraphs.clone()).collect())
}
