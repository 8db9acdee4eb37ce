//! Cure periods: which limits a sentence on passive breaches reaches, and what it allows them.

use std::ops::Range;

use super::draft::{Draft, Remedy};
use super::holdings::{is_about_ratings, selection_of};
use super::items::{Reference, is_last, references, resolve};
use super::scene::{Region, region};
use super::selector::{Selection, group, mentions, names_a_class, overlap};
use super::walk::Walk;
use crate::extract::reader::{Why, cite};
use crate::extract::sentence::Sentence;
use crate::grammar::Phrase;
use crate::pack::measure::Group;
use crate::pack::{Cure, CureFrom, Role};
use crate::quantity::{Bound, Unit};

/// The narrower the reach of a sentence, the higher its rank. Lists rank by their depth, below these.
const OF_PARAGRAPH: usize = 100;
const OF_DOWNGRADE: usize = 110;
const OF_NAMED_ITEMS: usize = 120;
pub(super) const OF_CHAPTER: usize = 0;

/// One remedy, with the cues before it.
#[derive(Default)]
struct Clause<'p, 'g> {
    remedy: Option<&'p Phrase<'g>>,
    named: Vec<Reference>,
    excepted: Vec<Reference>,
    assets: Vec<Selection>,
    region: Option<Region>,
    from: Option<CureFrom>,
}

fn clauses<'p, 'g>(cues: &'p Phrase<'g>) -> Vec<Clause<'p, 'g>> {
    let (mut clauses, mut open) = (Vec::<Clause>::new(), Clause::default());
    let (mut pending, mut excepting, mut after_result) = (Vec::new(), false, false);
    for cue in &cues.children {
        match cue.label {
            "items" if excepting => open.excepted.extend(references(cue)),
            "items" => pending.extend(references(cue)),
            "excepting" => {
                open.named.append(&mut pending);
                excepting = true;
            }
            "excepted" | "not_these" => {
                open.excepted.append(&mut pending);
                excepting = false;
            }
            "passive" | "result" => {
                open.named.append(&mut pending);
                (excepting, after_result) = (false, after_result || cue.label == "result");
            }
            "asset" if after_result => {
                open.assets.extend(cue.get("is").and_then(selection_of).filter(|held| *held != group(Group::Fund)))
            }
            "market" => open.region = region(&Phrase { children: vec![cue.clone()], ..cue.clone() }),
            "from" => open.from = cue.text().parse().ok(),
            "remedy"
                if cue
                    .period()
                    .is_none_or(|period| !matches!(period.unit, Unit::Minute | Unit::Hour | Unit::WorkingHour)) =>
            {
                open.named.append(&mut pending);
                clauses.push(Clause { remedy: Some(cue), ..std::mem::take(&mut open) });
                excepting = false;
            }
            _ => {}
        }
    }
    if let Some(last) = clauses.last_mut() {
        last.excepted.append(&mut open.excepted);
        last.assets.append(&mut open.assets);
    }
    clauses
}

impl Walk<'_, '_> {
    /// Reads part of a sentence as a cure period, and tells whether it was one.
    pub fn cure(&mut self, sentence: &Sentence, part: Range<usize>) -> bool {
        let cues = self.reader.matcher.cues("cure_cue", &sentence.text[part.clone()]);
        let clauses = clauses(&cues);
        let is_local = self.follows_a_limit(sentence) || part.start > 0;
        let names_items = clauses.iter().any(|clause| !clause.named.is_empty() || !clause.excepted.is_empty());
        if clauses.is_empty() && cues.has("passive") && cues.has("result") && cues.has("some_period") {
            self.reader.leave_unparsed(
                sentence,
                Why::new("it may state a cure period that was not understood", "可能是未能理解的调整期限"),
            );
            return true;
        }
        if clauses.is_empty() || !(cues.has("passive") || (cues.has("result") && (is_local || names_items))) {
            return false;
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
    fn closed_list(&self, sentence: &Sentence) -> (Range<usize>, usize) {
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
        let Some(remedy) = clause.remedy else { return Ok(()) };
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
            _ if is_local && excepted.is_empty() => (vec![own], OF_PARAGRAPH),
            (list, depth) => (vec![list], 2 * depth),
        };
        let only_ratings = by_downgrade && !(is_local && cues.has("not_only_ratings"));
        let is_general = rank < OF_PARAGRAPH && clause.assets.is_empty() && !remedy.has("bars");
        let source =
            self.reader.marked(sentence, [(Role::Bound, offset + remedy.range.start..offset + remedy.range.end)]);
        let cure = if remedy.has("bars") || remedy.has("no_period") {
            Some(Cure::None)
        } else {
            remedy.period().map(Cure::Within)
        };
        let readings = &self.reader.readings;
        let is_meant = |draft: &Draft| {
            let is_related = |asset: &Selection| {
                draft.selections().any(|held| match names_a_class(asset) {
                    true => names_a_class(held) && overlap(readings, asset, held),
                    false => mentions(held, |test| asset.atoms().contains(&test)),
                })
            };
            let by_asset = rank >= OF_PARAGRAPH && !remedy.has("bars")
                || clause.assets.is_empty()
                || rank == OF_NAMED_ITEMS
                || clause.assets.iter().any(is_related);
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
                (true, _) => (rank.min(OF_PARAGRAPH - 2) + 1, Some(Cure::None)),
                // A period stands beside a bar on new purchases.
                (false, true) => (rank - usize::from(remedy.has("bars")), cure),
                (false, false) if is_of_whole_list => (OF_CHAPTER, cure),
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
