//! From the steps of an amendment to the clauses that they name.

use crate::in_force::supplement::Step;
use crate::in_force::words::without_stop;
use crate::outline::{Outline, opening_marker};

pub(super) struct Place<'a> {
    /// The document itself where no clause is named. Several where the number is in several lists.
    pub nodes: Vec<usize>,
    /// Further items of the same list, as in 第(2)、(3)项.
    pub also: Vec<usize>,
    /// The quoted words that are no heading.
    pub quoted: Vec<&'a str>,
    /// The steps from the first number that names no clause.
    pub lost: &'a [Step],
}

/// Without the number that opens it.
pub(super) fn without_marker(text: &str) -> &str {
    opening_marker(text).map_or(text, |(.., length)| text[length..].trim_start())
}

/// `last_is_words` says that a quotation in the last place is the text to change, even if it is a heading too.
pub(super) fn find<'a>(outline: &Outline, steps: &'a [Step], last_is_words: bool) -> Place<'a> {
    let mut place = Place { nodes: vec![0], also: Vec::new(), quoted: Vec::new(), lost: &[] };
    for (index, step) in steps.iter().enumerate() {
        let found: Vec<usize> = place.nodes.iter().flat_map(|scope| named_under(outline, *scope, step)).collect();
        match (step, &place.nodes[..]) {
            (Step::Quoted(words), _) if found.is_empty() || (last_is_words && index + 1 == steps.len()) => {
                place.quoted.push(words);
            }
            (Step::Number(style, number), &[node]) if found.is_empty() => {
                let is_next = |other: &&usize| {
                    outline.nodes[**other]
                        .marker
                        .as_ref()
                        .is_some_and(|own| (Some(own.style), own.number) == (*style, *number))
                };
                let Some(next) = outline.list_of(node).iter().find(is_next) else {
                    return Place { lost: &steps[index..], ..place };
                };
                place.also.push(*next);
            }
            _ if found.is_empty() => return Place { lost: &steps[index..], ..place },
            _ => place.nodes = found,
        }
    }
    place
}

fn named_under(outline: &Outline, scope: usize, step: &Step) -> Vec<usize> {
    let is_under = |node: &usize| outline.ancestors(*node).any(|over| over == scope);
    let fits = |index: &usize| {
        let node = &outline.nodes[*index];
        match (step, &node.marker) {
            (Step::Quoted(words), _) => !node.title.is_empty() && node.title == without_stop(without_marker(words)),
            (Step::Dotted(label), Some(marker)) => marker.label == *label,
            (Step::Number(Some(style), number), Some(marker)) => {
                *index != scope && (marker.style, marker.number) == (*style, *number)
            }
            (Step::Number(None, number), Some(marker)) => {
                node.parent == Some(scope) && marker.number == *number && marker.style != crate::outline::Style::Annex
            }
            (_, None) => false,
        }
    };
    let all: Vec<usize> = (scope..outline.nodes.len()).take_while(is_under).filter(fits).collect();
    // A number means the scope's own item before one of a list further down.
    let is_near = |node: &usize| *node == scope || outline.nodes[*node].parent == Some(scope);
    if all.iter().any(is_near) { all.into_iter().filter(is_near).collect() } else { all }
}
