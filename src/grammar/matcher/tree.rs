//! From the steps of a match to its phrases.

use std::ops::Range;

use super::{Matcher, Step};
use crate::grammar::Label;
use crate::grammar::link::tables::{Action, NONE, Symbol, Tables};
use crate::grammar::phrase::{Phrase, Value};

/// The range of a tag whose rule or capture is still open.
const OPEN: Range<usize> = usize::MAX..usize::MAX;

/// Steps link backwards, so the phrases are made from the last to the first.
#[derive(Default)]
pub(super) struct Tree<'g> {
    phrases: Vec<Phrase<'g>>,
    /// For each rule or capture whose end has been met: the first of its phrases, its last byte, and its label.
    closed: Vec<(usize, usize, Option<Label>)>,
}

impl<'g> Matcher<'g> {
    pub(super) fn phrase(&mut self, places: Range<u32>, last_step: u32) -> Phrase<'g> {
        let mut children = Vec::new();
        self.collect(last_step, &mut children);
        Phrase {
            label: Label::Unnamed,
            value: Value::None,
            range: self.input.byte(places.start)..self.input.byte(places.end),
            children,
        }
    }

    /// Adds the tags, tokens and captures of a match.
    pub(super) fn collect(&mut self, last_step: u32, phrases: &mut Vec<Phrase<'g>>) {
        self.replay(last_step);
        phrases.extend(self.tree.phrases.drain(..).rev());
    }

    fn replay(&mut self, mut next: u32) {
        let (tables, mut to) = (&self.program.tables, NONE);
        while let Some(&Step { previous, node: id, inner, end }) = self.steps.get(next as usize) {
            let node = &self.nodes[id as usize];
            let edges = node.edges.of(&tables.edges);
            if let Ok(edge) = edges.binary_search_by_key(&to, |(to, _)| *to) {
                let (actions, at) = (edges[edge].1.of(&tables.actions), self.input.byte(end));
                actions.iter().rev().for_each(|action| self.tree.act(tables, *action, at));
            }
            match node.symbol {
                Symbol::Call(_) => self.replay(inner),
                Symbol::Read(token) => {
                    let leaf = |(value, range)| Phrase { label: Label::Unnamed, value, range, children: Vec::new() };
                    self.tree.phrases.extend(self.input.value(token, self.steps[previous as usize].end).map(leaf));
                }
                _ => {}
            }
            // Before an entry, the routine of a repeat has ended.
            (to, next) = (if node.symbol == Symbol::Entry { NONE } else { id }, previous);
        }
    }
}

impl<'g> Tree<'g> {
    #[inline(always)]
    fn act(&mut self, tables: &'g Tables, action: Action, at: usize) {
        let Tree { phrases, closed } = self;
        match action {
            Action::Tag(name, value) => {
                let (label, value) = (Label::named(tables.text(name)), Value::Tag(tables.text(value)));
                phrases.push(Phrase { label, value, range: OPEN, children: Vec::new() });
            }
            Action::Capture(label) => closed.push((phrases.len(), at, Some(Label::named(tables.text(label))))),
            Action::Close => closed.push((phrases.len(), at, None)),
            Action::Open => {
                let Some((first, end, label)) = closed.pop() else { return };
                phrases[first..].iter_mut().filter(|tag| tag.range == OPEN).for_each(|tag| tag.range = at..end);
                if let Some(label) = label {
                    let children = phrases.drain(first..).rev().collect();
                    phrases.push(Phrase { label, value: Value::None, range: at..end, children });
                }
            }
        }
    }
}
