//! The limits that a sentence of a private contract speaks of: by their numbers, by their kind, or as "the rest".

use std::ops::Range;

use crate::extract::meaning::{Items, Selection, all, selection_of};
use crate::extract::reader::Reader;
use crate::grammar::{Label, Phrase, Rule};
use crate::outline::{Outline, Step, Style};
use crate::pack::measure::Function;
use crate::pack::{Measure, Per};
use crate::quantity::Percent;

/// A cue, or the unknown characters between two cues.
#[derive(Clone)]
pub(in crate::extract) struct Word<'a> {
    pub range: Range<usize>,
    pub cue: Option<Phrase<'a>>,
}

impl<'a> Word<'a> {
    /// They cover the whole text.
    pub fn all(reader: &Reader<'a>, rule: Rule, text: &str) -> Vec<Self> {
        let (mut words, mut end) = (Vec::new(), 0);
        let unknown = |range: Range<usize>| (!range.is_empty()).then_some(Word { range, cue: None });
        for cue in reader.scan(rule, text) {
            words.extend(unknown(end..cue.range.start));
            end = cue.range.end;
            words.push(Word { range: cue.range.clone(), cue: Some(cue) });
        }
        words.extend(unknown(end..text.len()));
        words
    }

    pub fn get(&self, label: Label) -> Option<&Phrase<'a>> {
        self.cue.as_ref()?.get(label)
    }

    pub fn has(&self, label: Label) -> bool {
        self.get(label).is_some()
    }

    pub fn has_any(&self, labels: &[Label]) -> bool {
        labels.iter().any(|label| self.has(*label))
    }
}

pub(in crate::extract) fn has(words: &[Word], label: Label) -> bool {
    words.iter().any(|word| word.has(label))
}

/// Something that the words say of the limits that they mean.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::extract) enum Trait {
    Measures(Measure),
    Function(Function),
    Holds(Selection),
    /// In this way, or in any.
    Grouped(Option<Per>),
    /// It counts the manager's other portfolios too.
    WiderHolder,
    Bound(Percent),
    Conditional,
}

/// A part of the contract that has limits, by its name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) enum Heading {
    /// 资产配置比例
    Allocation,
    /// 投资限制
    Restrictions,
    /// 附件
    Annex,
}

/// The limits that one noun phrase means. They have all that it names; with nothing named, they are all the limits.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::extract) struct Target {
    pub items: Items,
    pub traits: Vec<Trait>,
    pub heading: Option<Heading>,
    /// 比例, which no rating or term is.
    pub only_ratios: bool,
    /// 其余
    pub is_rest: bool,
    /// 其余各项, which are of the list that was last spoken of.
    pub is_rest_of_list: bool,
    /// 该项
    pub is_same: bool,
    /// 上述
    pub is_above: bool,
    /// 下列
    pub is_below: bool,
}

impl Target {
    /// It tells some limits from the others.
    pub fn singles_out(&self) -> bool {
        self.is_specific() || self.heading.is_some() || self.is_rest || self.is_same
    }

    pub fn is_specific(&self) -> bool {
        !self.items.is_empty() || !self.traits.is_empty()
    }
}

/// What some words mean, and those of them that were not understood.
#[derive(Clone, Debug, Default)]
pub(in crate::extract) struct Mentions {
    pub targets: Vec<Target>,
    pub unknown: Vec<Range<usize>>,
}

impl Mentions {
    pub fn of(outline: &Outline, words: &[Word]) -> Self {
        let mut mentions = Mentions::default();
        for noun_phrase in words.split(|word| word.has_any(&[Label::Beside, Label::Open, Label::Comma])) {
            let mut target = Target::default();
            mentions.unknown.extend(
                noun_phrase.iter().filter(|word| !take(outline, &mut target, word)).map(|word| word.range.clone()),
            );
            // In "items 2, 4 and the rating in item 6", the words after the numbers are of the last.
            if has(noun_phrase, Label::Within) && !target.traits.is_empty() && target.items.paths.len() > 1 {
                let paths = target.items.paths.drain(..target.items.paths.len() - 1).collect();
                mentions.targets.push(Target { items: Items { paths, omitted: Vec::new() }, ..Target::default() });
            }
            // "Those above" alone may as well be causes.
            if (Target { is_above: false, ..target.clone() }) != Target::default() {
                mentions.targets.push(target);
            } else if has(noun_phrase, Label::Bounds) {
                // In "the ratios and limits of article 3", either noun is of that article.
                let beside = mentions.targets.last().cloned().filter(|last| !target.is_above && last.heading.is_none());
                mentions.targets.push(Target { only_ratios: false, ..beside.unwrap_or(target) });
            }
        }
        // In "the ratios of article 3 or the annex", the one noun is of both.
        let with = |wanted: fn(&Target) -> bool| mentions.targets.iter().any(wanted);
        if with(|one| one.heading == Some(Heading::Annex)) && with(|one| one.only_ratios) {
            mentions.targets.iter_mut().for_each(|one| one.only_ratios = true);
        }
        mentions
    }

    /// Adds those of a later phrase. Words for all the limits give way to any that single some out.
    pub fn go_on(&mut self, mut later: Mentions) {
        match [&*self, &later].map(|one| one.targets.iter().any(Target::singles_out)) {
            [true, false] => later.targets.clear(),
            [false, true] => self.targets.clear(),
            _ => {}
        }
        self.add(later);
    }

    pub fn add(&mut self, more: Mentions) {
        self.targets.extend(more.targets);
        self.unknown.extend(more.unknown);
    }
}

/// Tells whether the word was understood.
fn take(outline: &Outline, target: &mut Target, word: &Word) -> bool {
    let Some(cue) = word.cue.as_ref().filter(|cue| !cue.has(Label::Unspecified)) else { return false };
    if let Some(items) = cue.get(Label::Items) {
        return numbered(outline, items).map(|items| target.items.add(items)).is_some();
    }
    let named = cue.get(Label::Asset).unwrap_or(cue);
    let traits = [
        cue.parsed(Label::Measure).map(Trait::Measures),
        cue.parsed(Label::Function).map(Trait::Function),
        all(named.all(Label::Is).filter_map(selection_of)).map(Trait::Holds),
        (cue.has(Label::Each) || cue.has(Label::Per)).then(|| Trait::Grouped(cue.parsed(Label::Per))),
        cue.has(Label::SameManager).then_some(Trait::WiderHolder),
        cue.get(Label::Figure).and_then(Phrase::percent).map(Trait::Bound),
        cue.has(Label::When).then_some(Trait::Conditional),
    ];
    target.traits.extend(traits.into_iter().flatten());
    let headings =
        [(Label::Category, Heading::Allocation), (Label::Whole, Heading::Restrictions), (Label::Annex, Heading::Annex)];
    target.heading = headings.into_iter().find(|(mark, _)| cue.has(*mark)).map(|(_, one)| one).or(target.heading);
    target.only_ratios |= cue.has(Label::Ratio);
    target.is_rest |= cue.has(Label::Others);
    target.is_rest_of_list |= cue.has(Label::ItemWord);
    target.is_same |= cue.has(Label::That);
    target.is_above |= cue.has(Label::Before);
    target.is_below |= cue.has(Label::After);
    // A kind that only the user's own column tells apart is not found by its class.
    named.find(Label::Pool).is_none()
}

/// `None` for 前两项, and for 第二项, which could be taken for the second chapter.
fn numbered(outline: &Outline, phrase: &Phrase) -> Option<Items> {
    let mut items = Items::of(phrase);
    let is_of_articles = phrase.has(Label::Article);
    if items.is_empty() || (!is_of_articles && items.paths.iter().any(|path| path[0].style == Style::Chinese)) {
        return None;
    }
    // Where the articles are numbered in digits, 第12条 is one of them, and no item of a list.
    let is_article = |step: &Step| {
        let mut markers = outline.nodes.iter().filter_map(|node| node.marker.as_ref());
        markers.any(|own| own.style == Style::Article && own.label.contains(&step.number.to_string()))
    };
    for first in items.paths.iter_mut().chain(&mut items.omitted).map(|path| &mut path[0]) {
        if is_of_articles && first.style == Style::Arabic && is_article(first) {
            first.style = Style::Chinese;
        }
    }
    Some(items)
}
