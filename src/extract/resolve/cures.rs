//! Cure periods: which limits a sentence on passive breaches reaches, and what it allows them.

use std::ops::Range;

use super::draft::{Reach, Remedy, Weight};
use super::exceptions::named;
use super::{DoubtId, Doubts, Draft};
use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{CureClause, CureSentence};
use crate::extract::meaning::{Selection, is_about_ratings, mentions, names_a_class, overlap};
use crate::extract::reader::{Reader, cite};
use crate::extract::sentence::Sentence;
use crate::extract::syntax::{Piece, Unknown};
use crate::grammar::Label;
use crate::pack::measure::Readings;
use crate::pack::{Cure, Role};
use crate::quantity::Bound;

/// A sentence that names more items than this speaks of them in general, and an item's own words come before it.
const MOST_SINGLED_OUT: usize = 4;

pub(super) const OUTSIDE_THE_LIST: &str = "本项不在限制清单之内，调整期限按清单之后的一般规定";
const BY_REGION: &str = "调整期限因所涉证券在境内或境外而不同；本项不分境内外，按所涉资产主要所在市场的期限计算";

/// The list that a paragraph of its own closes, and that list's depth.
pub(super) fn closed_list(reader: &Reader, sentence: &Sentence, drafts: &[Draft]) -> (Range<usize>, usize) {
    let outline = reader.outline;
    let has_figures = |node: usize| {
        let start = outline.nodes[node].paragraphs.start;
        drafts.iter().any(|draft| draft.paragraph >= start && draft.sentence <= sentence.index)
            || reader.within(start..sentence.paragraph).iter().any(Sentence::has_percent)
    };
    let ends_here =
        |node: &usize| outline.nodes[*node].parent == Some(0) || (!outline.is_last(*node) && has_figures(*node));
    let node = outline.ancestors(reader.node(sentence)).find(ends_here).unwrap_or(0);
    (outline.nodes[node].paragraphs.clone(), outline.ancestors(node).count())
}

pub(super) fn attach(reader: &Reader, piece: &Piece, cure: &CureSentence, drafts: &mut [Draft], doubts: &mut Doubts) {
    let sentence = piece.sentence;
    let unsure = || {
        (
            Diagnostic::new("it states a cure period that was not understood", "调整期限的表述未能完全理解"),
            cure.unknown.clone(),
        )
    };
    let is_unsure = cure.clauses.iter().any(|clause| clause.is_unsure || !clause.excepted_assets.is_empty());
    let of_words = is_unsure.then(|| doubts.raise(sentence.index, unsure));
    let mut is_applied = false;
    for clause in &cure.clauses {
        let excepted = [&clause.excepted.paths[..], &clause.named.omitted].concat();
        let [named, excepted] = [&clause.named.paths, &excepted].map(|paths| {
            // The items that can be found are kept for the proposal.
            named(reader, sentence, paths, drafts).map(|items| (items, None)).unwrap_or_else(|why| {
                let found = paths.chunks(1).filter_map(|one| named(reader, sentence, one, drafts).ok()).flatten();
                (found.collect(), Some(doubts.raise(sentence.index, || (why, Unknown::default()))))
            })
        });
        let doubt = named.1.or(excepted.1).or(of_words.filter(|_| clause.is_unsure));
        // In "but for items e and g, of which g has its own period", the sentence is not about g alone.
        let (mut named, excepted) = (named.0, excepted.0);
        named.retain(|item| !excepted.iter().any(|other| other.start <= item.start && item.end <= other.end));
        let scope = Scope { reader, piece, cure, clause, named, excepted };
        is_applied |= scope.apply(drafts, doubt, of_words);
    }
    let states_period =
        cure.clauses.iter().any(|clause| clause.remedy.as_ref().is_some_and(|remedy| remedy.period().is_some()));
    // In an item that gave no limit, the item is reported already.
    if !is_applied && states_period && !cure.is_local {
        let why = Diagnostic::new(
            "it states a cure period for no limit that was understood",
            "该调整期限未能对应到任何已理解的限制",
        );
        doubts.raise(sentence.index, || (why, Unknown::default()));
    }
}

/// One clause of a sentence, with the paragraphs of the items that it names.
struct Scope<'s, 'a> {
    reader: &'s Reader<'a>,
    piece: &'s Piece<'s>,
    cure: &'s CureSentence<'s>,
    clause: &'s CureClause<'s>,
    named: Vec<Range<usize>>,
    excepted: Vec<Range<usize>>,
}

pub(super) fn is_rated(draft: &Draft) -> bool {
    matches!(draft.limit.min, Some(Bound::Rating(_))) || draft.selections().any(is_about_ratings)
}

fn is_on(readings: &Readings, assets: &[Selection], draft: &Draft) -> bool {
    let is_related = |asset: &Selection| {
        draft.selections().chain(&draft.while_holding).any(|held| match names_a_class(asset) {
            true => names_a_class(held) && overlap(readings, asset, held),
            false => mentions(held, |test| asset.has_atom(&|own| own == test)),
        })
    };
    assets.iter().any(is_related)
}

pub(super) fn holds(ranges: &[Range<usize>], draft: &Draft) -> bool {
    ranges.iter().any(|range| range.contains(&draft.paragraph))
}

impl Scope<'_, '_> {
    fn bars(&self) -> bool {
        self.clause.remedy.as_ref().is_some_and(|remedy| remedy.has(Label::Bars))
    }

    fn is_by_downgrade(&self) -> bool {
        self.cure.has_downgrade
            && self.named.is_empty()
            && self.excepted.is_empty()
            && (self.cure.is_local || !self.cure.has_other_causes || !self.clause.assets.is_empty())
    }

    /// The paragraphs that it speaks of, and how narrowly.
    fn reach(&self, drafts: &[Draft]) -> (Vec<Range<usize>>, Reach) {
        let sentence = self.piece.sentence;
        let own = sentence.paragraph..sentence.paragraph + 1;
        let (list, depth) = closed_list(self.reader, sentence, drafts);
        if !self.named.is_empty() {
            let is_few = self.named.len() <= MOST_SINGLED_OUT
                && drafts.iter().filter(|one| holds(&self.named, one)).count() <= 2 * MOST_SINGLED_OUT;
            let depth = self.clause.named.paths.iter().map(Vec::len).max().unwrap_or(0);
            (self.named.clone(), if is_few && self.excepted.is_empty() { Reach::Item } else { Reach::Range(depth) })
        } else if self.is_by_downgrade() {
            let is_own = drafts.iter().any(|draft| own.contains(&draft.paragraph) && is_rated(draft));
            (vec![if is_own { own } else { list }], Reach::Downgrade { is_own })
        } else if self.cure.is_local && self.bars() && !self.clause.assets.is_empty() {
            // A bar that ends the last item of an inner list is for all of that list.
            (vec![list], Reach::Paragraph)
        } else if self.cure.is_local && self.excepted.is_empty() {
            (vec![own], Reach::Paragraph)
        } else {
            (vec![list], Reach::List(depth))
        }
    }

    /// Whether the assets, the ratings and the region that it names take in a limit.
    fn is_about(&self, draft: &Draft, reach: Reach) -> bool {
        let is_narrow = !matches!(reach, Reach::Chapter | Reach::List(_));
        let names_items = !self.named.is_empty() || !self.excepted.is_empty();
        let by_asset = self.clause.assets.is_empty()
            || (is_narrow && !self.bars() && reach != Reach::Downgrade { is_own: false })
            || (names_items && !self.bars())
            || is_on(&self.reader.readings, &self.clause.assets, draft);
        let only_ratings = self.is_by_downgrade() && !(self.cure.is_local && self.cure.has_other_causes);
        let has_both_regions =
            self.cure.clauses.iter().any(|other| other.region.is_some() && other.region != self.clause.region);
        let by_region = match (self.clause.region, draft.region) {
            (None, _) => true,
            (Some(region), own) if has_both_regions => own.unwrap_or(draft.usual_region) == region,
            (Some(region), own) => is_narrow || own.is_none_or(|own| own == region),
        };
        by_asset && by_region && (!only_ratings || is_rated(draft))
    }

    /// Offers its remedy to each limit that it reaches, and tells whether there was any.
    fn apply(&self, drafts: &mut [Draft], doubt: Option<DoubtId>, of_words: Option<DoubtId>) -> bool {
        let Scope { reader, piece, clause, .. } = *self;
        let (paragraphs, reach) = self.reach(drafts);
        let remedy = clause.remedy.as_ref();
        let bound = remedy
            .map(|remedy| (Role::Bound, piece.range.start + remedy.range.start..piece.range.start + remedy.range.end));
        let source = reader.marked(piece.sentence, bound);
        let cure = remedy.and_then(|remedy| match remedy.has(Label::Bars) || remedy.has(Label::NoPeriod) {
            true => Some(Cure::None),
            false => remedy.period().map(Cure::Within),
        });
        let chapter = &reader.outline.part(reader.node(piece.sentence)).paragraphs;
        let is_before = |draft: &Draft| chapter.contains(&draft.paragraph) && draft.sentence <= piece.sentence.index;
        // It speaks of "the limits above", unless it stands before them all.
        let looks_ahead = !self.named.is_empty() || (matches!(reach, Reach::List(_)) && !drafts.iter().any(is_before));
        let listed = || drafts.iter().filter(|draft| is_before(draft) && holds(&paragraphs, draft) && draft.is_listed);
        let is_of_whole_list =
            matches!(reach, Reach::List(_)) && clause.assets.is_empty() && !self.bars() && listed().count() > 4;
        let list_region = listed().next_back().and_then(|draft| draft.region);
        let mut is_applied = false;
        for draft in drafts.iter_mut().filter(|draft| (looks_ahead || is_before(draft)) && self.is_about(draft, reach))
        {
            let is_excepted = holds(&self.excepted, draft);
            let weight = if self.bars() { Weight::Bar } else { Weight::Period };
            let (rank, cure, doubt) = if is_on(&reader.readings, &clause.excepted_assets, draft) {
                ((reach, Weight::Unsure), Some(Cure::None), of_words)
            } else if is_excepted {
                ((reach.min(Reach::Range(0)), Weight::Exception), Some(Cure::None), doubt)
            } else if holds(&paragraphs, draft) {
                ((reach, if doubt.is_some() { Weight::Unsure } else { weight }), cure, doubt)
            } else if is_of_whole_list && !draft.is_ban && draft.region.is_none_or(|own| Some(own) == list_region) {
                ((Reach::Chapter, weight), cure, doubt)
            } else {
                continue;
            };
            if self.bars() && !is_excepted && doubt.is_none() {
                draft.limit.bars_new_purchases = true;
                cite(&mut draft.limit.sources, source.clone());
            }
            let has_period = matches!(cure, Some(Cure::Within(_)));
            let assumed = match rank.0 {
                Reach::Chapter => Some(OUTSIDE_THE_LIST),
                _ => (has_period && clause.region.is_some() && draft.region.is_none() && self.cure.clauses.len() > 1)
                    .then_some(BY_REGION),
            };
            let from = clause.from.filter(|_| has_period);
            draft.offer(Some(Remedy { rank, cure, from, assumed, source: source.clone(), doubt }));
            is_applied = true;
        }
        is_applied
    }
}
