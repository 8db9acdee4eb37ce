//! Cure periods: which limits a sentence on passive breaches reaches, and what it allows them.

use std::ops::Range;

use super::cure_clause::{Clause, clauses};
use super::draft::{Draft, Remedy};
use super::holdings::is_about_ratings;
use super::items::{Reference, is_last, resolve};
use super::scene::Region;
use super::selector::{Selection, mentions, names_a_class, overlap};
use super::walk::Walk;
use crate::extract::reader::{Why, cite};
use crate::extract::sentence::Sentence;
use crate::grammar::Phrase;
use crate::pack::{Cure, Role};
use crate::quantity::Bound;

/// The narrower the reach of a sentence, the higher its rank. Lists rank by their depth, below these.
const OF_PARAGRAPH: usize = 100;
const OF_DOWNGRADE: usize = 110;
const OF_NAMED_ITEMS: usize = 120;
pub(super) const OF_CHAPTER: usize = 0;

fn unsure() -> Why {
    Why::new("it may state a cure period that was not understood", "可能是未能理解的调整期限")
}

impl Walk<'_, '_> {
    /// Reads part of a sentence as a cure period, and tells whether it was one.
    pub fn cure(&mut self, sentence: &Sentence, part: Range<usize>) -> bool {
        let cues = self.reader.matcher.cues("cure_cue", &sentence.text[part.clone()]);
        // It may yet hold an exception or a lead-in, which the caller must look for.
        if self.reader.reports_crowd(sentence, cues.children.len()) {
            return false;
        }
        let clauses = clauses(&cues);
        let is_local = self.follows_a_limit(sentence) || part.start > 0;
        let names_items = clauses.iter().any(|clause| !clause.named.is_empty() || !clause.excepted.is_empty());
        if clauses.is_empty() && cues.has("passive") && cues.has("result") && cues.has("some_period") {
            self.reader.leave_unparsed(sentence, unsure());
            return true;
        }
        let goes_on = self.last_cure.is_some_and(|last| last + 1 == sentence.index) && names_items;
        if clauses.is_empty() || !(cues.has("passive") || goes_on || (cues.has("result") && (is_local || names_items)))
        {
            return false;
        }
        self.last_cure = Some(sentence.index);
        if clauses.iter().any(|clause| clause.is_unsure || !clause.excepted_assets.is_empty()) {
            self.reader.leave_unparsed(sentence, unsure());
        }
        for clause in &clauses {
            if let Err(why) = self.apply(sentence, part.start, clause, &cues, is_local) {
                self.reader.leave_unparsed(sentence, why);
            }
        }
        self.reader.recognise(sentence, "cure_period", "调整期限");
        true
    }

    fn follows_a_limit(&self, sentence: &Sentence) -> bool {
        let opens_item = self.reader.outline.nodes[self.reader.node(sentence)].paragraphs.start == sentence.paragraph;
        self.drafts.last().is_some_and(|draft| draft.paragraph == sentence.paragraph)
            || self.reader.earlier(sentence).any(Sentence::has_percent)
            || (opens_item
                && sentence.start > 0
                && self.is_listed(sentence)
                && !is_last(self.reader.outline, self.reader.node(sentence)))
    }

    /// The paragraphs of named items.
    pub fn items(&self, named: &[Reference]) -> Result<Vec<Range<usize>>, Why> {
        if named.is_empty() {
            return Ok(Vec::new());
        }
        let stated: Vec<usize> = self.drafts[self.first_in_chapter..].iter().map(|draft| draft.paragraph).collect();
        // The text may name items of more than one list.
        let one_by_one =
            || named.iter().map(|one| resolve(self.reader.outline, &[*one], &stated)).collect::<Option<Vec<_>>>();
        (resolve(self.reader.outline, named, &stated).or_else(|| Some(one_by_one()?.concat())))
            .ok_or_else(|| Why::new("it names an item that no list of limits has", "所引用的条目在投资限制中不存在"))
    }

    /// The list that a paragraph of its own closes, and that list's depth.
    pub fn closed_list(&self, sentence: &Sentence) -> (Range<usize>, usize) {
        let outline = self.reader.outline;
        let has_figures = |node: usize| {
            let start = outline.nodes[node].paragraphs.start;
            self.drafts.last().is_some_and(|draft| draft.paragraph >= start)
                || self.reader.within(start..sentence.paragraph).iter().any(Sentence::has_percent)
        };
        let ends_here =
            |node: &usize| outline.nodes[*node].parent == Some(0) || (!is_last(outline, *node) && has_figures(*node));
        let node = outline.ancestors(self.reader.node(sentence)).find(ends_here).unwrap_or(0);
        (outline.nodes[node].paragraphs.clone(), outline.ancestors(node).count())
    }

    fn apply(
        &mut self,
        sentence: &Sentence,
        offset: usize,
        clause: &Clause,
        cues: &Phrase,
        is_local: bool,
    ) -> Result<(), Why> {
        let remedy = clause.remedy.unwrap_or(cues);
        let (named, excepted) = (self.items(&clause.named)?, self.items(&clause.excepted)?);
        let by_downgrade = cues.has("downgrade")
            && named.is_empty()
            && excepted.is_empty()
            && (is_local || !cues.has("not_only_ratings") || !clause.assets.is_empty());
        let own = sentence.paragraph..sentence.paragraph + 1;
        let is_rated = |draft: &Draft| {
            matches!(draft.limit.min, Some(Bound::Rating(_))) || draft.selections().any(is_about_ratings)
        };
        let (reach, rank) = match self.closed_list(sentence) {
            _ if !named.is_empty() => (named, OF_NAMED_ITEMS),
            _ if by_downgrade && self.drafts.iter().rev().take_while(|d| own.contains(&d.paragraph)).any(is_rated) => {
                (vec![own], OF_DOWNGRADE)
            }
            (list, _) if by_downgrade => (vec![list], OF_DOWNGRADE - 1),
            // A bar that ends the last item of an inner list is for all of that list.
            (list, _) if is_local && remedy.has("bars") && !clause.assets.is_empty() => (vec![list], OF_PARAGRAPH),
            _ if is_local && excepted.is_empty() => (vec![own], OF_PARAGRAPH),
            (list, depth) => (vec![list], 2 * depth),
        };
        let only_ratings = by_downgrade && !(is_local && cues.has("not_only_ratings"));
        let is_general = rank < OF_PARAGRAPH && clause.assets.is_empty() && !remedy.has("bars");
        let source =
            self.reader.marked(sentence, [(Role::Bound, offset + remedy.range.start..offset + remedy.range.end)]);
        let cure = if clause.is_unsure {
            None
        } else if remedy.has("bars") || remedy.has("no_period") {
            Some(Cure::None)
        } else {
            remedy.period().map(Cure::Within)
        };
        let readings = &self.reader.readings;
        let is_on = |assets: &[Selection], draft: &Draft| {
            let is_related = |asset: &Selection| {
                draft.selections().chain(&draft.while_holding).any(|held| match names_a_class(asset) {
                    true => names_a_class(held) && overlap(readings, asset, held),
                    false => mentions(held, |test| asset.has_atom(&|own| own == test)),
                })
            };
            assets.iter().any(is_related)
        };
        let is_meant = |draft: &Draft| {
            let by_asset = rank >= OF_PARAGRAPH && !remedy.has("bars")
                || clause.assets.is_empty()
                || rank == OF_NAMED_ITEMS
                || is_on(&clause.assets, draft);
            by_asset
                && (!only_ratings || is_rated(draft))
                && clause
                    .region
                    .is_none_or(|region| draft.region.unwrap_or(Region::Home) == region || rank >= OF_PARAGRAPH)
        };
        let holds =
            |ranges: &[Range<usize>], draft: &Draft| ranges.iter().any(|range| range.contains(&draft.paragraph));
        let drafts = &mut self.drafts[self.first_in_chapter..];
        let is_of_whole_list =
            is_general && drafts.iter().filter(|draft| holds(&reach, draft) && draft.is_listed).count() > 4;
        for draft in drafts.iter_mut().filter(|draft| is_meant(draft)) {
            let (rank, cure) = match (holds(&excepted, draft), holds(&reach, draft)) {
                _ if is_on(&clause.excepted_assets, draft) => (rank, None),
                (true, _) if !clause.excepted_assets.is_empty() => (rank, None),
                (true, _) => (rank.min(OF_PARAGRAPH - 2) + 1, Some(Cure::None)),
                // A period stands beside a bar on new purchases.
                (false, true) => (rank - usize::from(remedy.has("bars")) + usize::from(clause.is_unsure), cure),
                (false, false) if is_of_whole_list && !draft.is_ban => (OF_CHAPTER, cure),
                (false, false) => continue,
            };
            if remedy.has("bars") && !holds(&excepted, draft) {
                draft.limit.bars_new_purchases = true;
                cite(&mut draft.limit.sources, source.clone());
            }
            let from = clause.from.filter(|_| matches!(cure, Some(Cure::Within(_))));
            draft.offer(Some(Remedy { rank, cure, from, source: source.clone() }));
        }
        Ok(())
    }
}
