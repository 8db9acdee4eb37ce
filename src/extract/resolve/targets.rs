//! The limits that a noun phrase of a private contract means.

use std::ops::Range;

use super::Draft;
use super::cures::{closed_list, holds, is_rated};
use super::draft::Reach;
use super::exceptions::named;
use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{Heading, Target, Trait};
use crate::extract::meaning::{Selection, conjuncts, names_a_class, within};
use crate::extract::reader::Reader;
use crate::extract::sentence::Sentence;
use crate::grammar::Rule;
use crate::outline::NodeKind;
use crate::pack::Holder;
use crate::pack::measure::{Figure, Function, Group, Logic, Operand, Test};
use crate::quantity::Bound;
use crate::quantity::chinese::figures;

/// A sentence that names more items than this speaks of them in general.
const MOST_SINGLED_OUT: usize = 4;

/// Finds limits for the words of one sentence.
#[derive(Clone, Copy)]
pub(super) struct Finder<'f, 'a> {
    pub reader: &'f Reader<'a>,
    pub sentence: &'f Sentence<'f>,
    pub drafts: &'f [Draft],
    /// The sentence follows a limit in its paragraph.
    pub is_local: bool,
}

/// Places among the drafts, each with how narrowly the words pick it.
pub(super) type Found = Vec<(usize, Reach)>;

impl Finder<'_, '_> {
    pub fn all(self, targets: &[Target]) -> Result<Found, Diagnostic> {
        Ok(targets.iter().map(|target| self.find(target)).collect::<Result<Vec<_>, _>>()?.concat())
    }

    pub fn find(self, target: &Target) -> Result<Found, Diagnostic> {
        let mut found = if target.items.is_empty() { self.unnumbered(target) } else { self.numbered(target)? };
        // An asset is matched by its name before its classes, so it comes after all else.
        let (assets, others): (Vec<_>, Vec<_>) = target.traits.iter().partition(|one| matches!(one, Trait::Holds(_)));
        for wanted in others.into_iter().chain(assets) {
            // Beside an item's own number, its assets are only a description.
            let is_described =
                matches!(wanted, Trait::Holds(_)) && found.iter().all(|(_, reach)| *reach == Reach::Item);
            let narrowed = self.narrowed(&found, wanted);
            if !(is_described && narrowed.is_empty()) {
                found = narrowed;
            }
        }
        if !target.traits.is_empty() {
            let is_own = |(index, _): &(usize, Reach)| self.drafts[*index].paragraph == self.sentence.paragraph;
            if found.iter().any(is_own) {
                found.retain(is_own);
            }
            found.iter_mut().for_each(|(_, reach)| *reach = Reach::Kind);
        }
        Ok(found)
    }

    fn places(self, is_wanted: impl Fn(&Draft) -> bool) -> impl Iterator<Item = usize> {
        (0..self.drafts.len()).filter(move |index| is_wanted(&self.drafts[*index]))
    }

    fn numbered(self, target: &Target) -> Result<Found, Diagnostic> {
        let [items, omitted] = [&target.items.paths, &target.items.omitted]
            .map(|paths| named(self.reader, self.sentence, paths, self.drafts));
        let (items, omitted) = (items?, omitted?);
        let reach = |index: usize| {
            let draft = &self.drafts[index];
            let item = items.iter().filter(|item| item.contains(&draft.paragraph)).min_by_key(|item| item.len())?;
            let has_others = self.places(|other| item.contains(&other.paragraph) && other.paragraph != draft.paragraph);
            let is_list = has_others.count() > 0;
            let depth = self.reader.outline.ancestors(self.reader.outline.paragraphs[item.start].node).count();
            match is_list {
                true if target.only_ratios && draft.limit.base.is_none() => None,
                _ if target.is_rest => Some((index, Reach::Range(0))),
                false if items.len() <= MOST_SINGLED_OUT => Some((index, Reach::Item)),
                _ => Some((index, Reach::Range(depth))),
            }
        };
        Ok(self.places(|draft| !holds(&omitted, draft)).filter_map(reach).collect())
    }

    fn unnumbered(self, target: &Target) -> Found {
        let Finder { reader, sentence, drafts, .. } = self;
        let is_general = target.traits.is_empty() && target.heading.is_none();
        if self.is_local && is_general && !target.is_rest {
            return self
                .places(|draft| draft.paragraph == sentence.paragraph)
                .map(|at| (at, Reach::Paragraph))
                .collect();
        }
        let mut places: Vec<usize> = (0..drafts.len()).collect();
        // Words that would leave no limit do not say which are meant.
        let mut keep = |is_meant: &dyn Fn(&Draft) -> bool| {
            let has_any = places.iter().any(|index| is_meant(&drafts[*index]));
            places.retain(|index| !has_any || is_meant(&drafts[*index]));
            has_any
        };
        let chapter = &reader.outline.part(reader.node(sentence)).paragraphs;
        let (list, depth) = closed_list(reader, sentence, drafts);
        if target.is_below {
            let own = self.list_below();
            keep(&|draft| own.contains(&draft.paragraph));
        } else if target.is_above && target.traits.is_empty() {
            keep(&|draft| chapter.contains(&draft.paragraph) && draft.sentence <= sentence.index);
        }
        match target.heading {
            Some(Heading::Restrictions) => drop(keep(&|draft| self.stands_under(draft, Rule::Restrictions))),
            Some(Heading::Allocation) if keep(&|draft| self.stands_under(draft, Rule::Allocation)) => {}
            Some(Heading::Allocation) => places.retain(|index| is_of_category(&drafts[*index])),
            Some(Heading::Annex) => places.retain(|index| self.is_in_annex(&drafts[*index])),
            None => {}
        }
        places.retain(|index| !target.only_ratios || !target.traits.is_empty() || drafts[*index].limit.base.is_some());
        let reach = |draft: &Draft| match target.heading {
            _ if target.is_rest => Reach::List(0),
            Some(heading) => Reach::Range(usize::from(heading == Heading::Allocation)),
            None if target.is_below || list.contains(&draft.paragraph) => Reach::List(depth),
            None => Reach::Chapter,
        };
        places.into_iter().map(|index| (index, reach(&drafts[index]))).collect()
    }

    /// Whether the items that it names, if any, have a figure. They may then be limits that were not understood.
    pub fn names_a_figure(self, target: &Target) -> bool {
        let items = named(self.reader, self.sentence, &target.items.paths, self.drafts).unwrap_or_default();
        items.into_iter().all(|item| self.reader.within(item).iter().any(|one| !figures(one.text).is_empty()))
    }

    /// The list whose item states a limit.
    pub fn list_of(self, index: usize) -> Range<usize> {
        let outline = self.reader.outline;
        let item = &outline.nodes[outline.paragraphs[self.drafts[index].paragraph].node];
        outline.nodes[item.parent.unwrap_or(0)].paragraphs.clone()
    }

    /// The rest of the section that the sentence stands in.
    fn list_below(self) -> Range<usize> {
        let (outline, paragraph) = (self.reader.outline, self.sentence.paragraph);
        let mut ends =
            outline.ancestors(self.reader.node(self.sentence)).map(|node| outline.nodes[node].paragraphs.end);
        let has_limits = |end: &usize| self.drafts.iter().any(|draft| (paragraph + 1..*end).contains(&draft.paragraph));
        paragraph + 1..ends.find(has_limits).unwrap_or(paragraph)
    }

    fn is_in_annex(self, draft: &Draft) -> bool {
        let outline = self.reader.outline;
        outline.part(outline.paragraphs[draft.paragraph].node).kind == NodeKind::Annex
    }

    fn stands_under(self, draft: &Draft, name: Rule) -> bool {
        let outline = self.reader.outline;
        let over = outline.ancestors(outline.paragraphs[draft.paragraph].node).filter(|node| *node != 0);
        let openings = over.map(|node| outline.nodes[node].paragraphs.start);
        openings
            .filter_map(|first| self.reader.within(first..first + 1).first())
            .any(|one| self.reader.occurs(name, one.text))
    }

    fn narrowed(self, found: &Found, wanted: &Trait) -> Found {
        let with = |is_meant: &dyn Fn(&Draft) -> bool| -> Found {
            found.iter().copied().filter(|(index, _)| is_meant(&self.drafts[*index])).collect()
        };
        let calls = |draft: &Draft, wanted: Function| {
            draft.limit.measure.operands().any(|operand| matches!(operand, Operand::Call(own, _) if *own == wanted))
        };
        match wanted {
            Trait::Measures(measure) => with(&|draft| {
                let is_margin = measure.operands().eq([&Operand::Figure(Figure::FuturesMargin)]);
                draft.limit.measure == *measure || (is_margin && calls(draft, Function::InitialMargin))
            }),
            Trait::Function(Function::LowestRating) => {
                let floors = with(&|draft| matches!(draft.limit.min, Some(Bound::Rating(_))));
                if floors.is_empty() { with(&is_rated) } else { floors }
            }
            Trait::Function(function) => with(&|draft| calls(draft, *function)),
            Trait::Grouped(per) => with(&|draft| draft.limit.per.is_some_and(|own| per.is_none_or(|per| per == own))),
            Trait::WiderHolder => with(&|draft| draft.limit.holder != Holder::Fund),
            Trait::Conditional => with(&|draft| draft.limit.when.is_some()),
            Trait::Bound(percent) => {
                with(&|draft| [draft.limit.min, draft.limit.max].contains(&Some(Bound::Percent(*percent))))
            }
            Trait::Holds(asset) => {
                let is_named = |draft: &Draft| draft.selections().any(|held| names(held, asset));
                let by_name = with(&is_named);
                let is_part = |held: &Selection| names_a_class(held) && within(&self.reader.readings, held, asset);
                // Of "credit bonds that are downgraded", commercial paper is one kind.
                let is_rated_part = |draft: &Draft| {
                    (by_name.is_empty() || matches!(draft.limit.min, Some(Bound::Rating(_))))
                        && draft.selections().any(is_part)
                };
                with(&|draft| is_named(draft) || is_rated_part(draft))
            }
        }
    }
}

/// Whether some holdings are put in the very terms of an asset, or of one of its kinds.
fn names(held: &Selection, asset: &Selection) -> bool {
    match (held, asset) {
        (_, Logic::Any(kinds)) => kinds.iter().any(|kind| names(held, kind)),
        (Logic::Any(members), _) => members.iter().any(|member| names(member, asset)),
        _ => conjuncts(asset).iter().all(|part| conjuncts(held).contains(part)),
    }
}

fn is_of_category(draft: &Draft) -> bool {
    let is_category = |held: &Selection| {
        matches!(held, Logic::Is(Test::Group(Group::FixedIncome | Group::EquityAsset | Group::Derivative)))
    };
    draft.limit.per.is_none()
        && (draft.selections().any(is_category)
            || draft.limit.measure.operands().eq([&Operand::Figure(Figure::DerivativeEquity)]))
}
