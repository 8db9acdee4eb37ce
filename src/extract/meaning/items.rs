//! References to numbered items, as paths in the outline.

use crate::grammar::{Label, Phrase, Value};
use crate::outline::{ItemPath, Step, Style};

const LONGEST_RUN: u32 = 100;

/// The items that a text names. In （4）（除第2）项外）, item 2) of (4) is omitted.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::extract) struct Items {
    pub paths: Vec<ItemPath>,
    pub omitted: Vec<ItemPath>,
}

impl Items {
    /// From an `items` phrase.
    pub fn of(phrase: &Phrase) -> Self {
        let mut items = Items::default();
        // What stands between the last number and the next.
        let mut joints: Vec<Label> = Vec::new();
        let mut last = ItemPath::new();
        for child in &phrase.children {
            match child.value {
                Value::Item(style, number) => {
                    items.push(&mut last, Step { style, number }, &joints);
                    joints.clear();
                }
                _ if child.label == Label::Inner => items.nest(&last, child, phrase.has(Label::Through)),
                _ => joints.push(child.label),
            }
        }
        // 第一时间, 前两项 and 第三条 of some other text name no item of a list of limits.
        let is_ordinal = phrase.has(Label::ItemWord) && !phrase.has(Label::Article) && !phrase.has(Label::Bare);
        items.paths.retain(|path| {
            path.iter().all(|step| step.style != Style::Chinese) || is_ordinal || phrase.has(Label::Whole)
        });
        items
    }

    /// From every `items` phrase among some cues.
    pub fn all(cues: &Phrase) -> Self {
        cues.all(Label::Items).map(Items::of).fold(Items::default(), |mut all, more| {
            all.add(more);
            all
        })
    }

    pub fn add(&mut self, more: Items) {
        self.paths.extend(more.paths);
        self.omitted.extend(more.omitted);
    }

    pub fn is_empty(&self) -> bool {
        self.paths.is_empty()
    }

    /// A number is beside the last one in its style. In a new style, or after 的, it is inside the last item.
    fn push(&mut self, last: &mut ItemPath, step: Step, joints: &[Label]) {
        let has = |joint| joints.contains(&joint);
        let is_joined = has(Label::Beside) || has(Label::Through);
        let same_style = last.iter().rposition(|open| open.style == step.style);
        let goes_inside = !is_joined && (same_style.is_none() || has(Label::Within) || has(Label::Article));
        if goes_inside && !last.is_empty() {
            self.paths.pop_if(|path| path == last);
        } else if let Some(level) = same_style.or(last.len().checked_sub(1).map(|_| 0)) {
            let from = last[level].number;
            last.truncate(level);
            let between = (from + 1..step.number).filter(|_| has(Label::Through) && step.number < from + LONGEST_RUN);
            self.paths.extend(between.map(|number| [&last[..], &[Step { number, ..step }]].concat()));
        }
        last.push(step);
        self.paths.push(last.clone());
    }

    /// A bracket after an item names items inside it, or omits them.
    fn nest(&mut self, outer: &ItemPath, bracket: &Phrase, is_range: bool) {
        // In "(2) to (8) (but not (6))", the bracket names an item of the same list.
        let depth = |path: &ItemPath| outer.iter().rposition(|step| step.style == path[0].style).filter(|_| is_range);
        let inner = Items::all(bracket).paths.into_iter();
        let inner = inner.map(|path| [&outer[..depth(&path).unwrap_or(outer.len())], &path].concat());
        if bracket.has(Label::Excepting) {
            self.omitted.extend(inner);
        } else {
            self.paths.pop_if(|path| path == outer);
            self.paths.extend(inner);
        }
    }
}
