//! Gives the limits of a private contract the remedies of its sentences on passive breaches.

use std::ops::Range;

use super::cures::OUTSIDE_THE_LIST;
use super::draft::{Reach, Remedy, Weight};
use super::targets::{Finder, Found};
use super::{DoubtId, Doubts, Draft};
use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{BreachClause, BreachSentence, Extension, Target, Trait};
use crate::extract::notes::Notes;
use crate::extract::reader::{Reader, add_once, cite};
use crate::extract::syntax::{Lists, Piece, Unknown};
use crate::pack::measure::Function;
use crate::pack::{Cure, CureFrom, Role};
use crate::quantity::Bound;

const NO_RATIO: &str = "调整期限的条款只提到比例，本项不是比例，按不适用该期限理解";

pub(super) fn attach(
    notes: &mut Notes,
    lists: &Lists,
    sentences: &[(Piece, BreachSentence)],
    drafts: &mut [Draft],
    doubts: &mut Doubts,
) {
    let reader = notes.reader;
    let mut attaching = Attaching {
        reader,
        lists,
        drafts,
        doubts,
        last_named: Vec::new(),
        last_list: None,
        unplaced: Vec::new(),
        left_out: Vec::new(),
    };
    for (piece, sentence) in sentences {
        sentence.clauses.iter().for_each(|clause| attaching.take(piece, sentence.is_local, clause));
        if sentence.extension.is_some_and(|extension| !attaching.extend(piece, extension)) {
            let why = Diagnostic::new(
                "the extra time for what cannot be traded is not counted",
                "无法交易的资产另有调整期限，须人工掌握",
            );
            notes.leave_manual(piece.sentence, why);
        }
    }
    let Attaching { unplaced, left_out, .. } = attaching;
    for index in left_out {
        let Draft { limit, remedy, .. } = &mut drafts[index];
        let has_none = remedy.is_none() && limit.base.is_none() && !matches!(limit.max, Some(Bound::Amount(_)));
        add_once(&mut limit.assumed, has_none.then(|| NO_RATIO.to_owned()));
    }
    // A period for limits that are not known could be that of any which has only a general one.
    for doubt in unplaced {
        let general = drafts.iter_mut().filter_map(|draft| draft.remedy.as_mut());
        general
            .filter(|known| known.rank.0 < Reach::Paragraph)
            .for_each(|known| known.doubt = known.doubt.or(Some(doubt)));
    }
}

struct Attaching<'s, 'a> {
    reader: &'s Reader<'a>,
    lists: &'s Lists,
    drafts: &'s mut [Draft],
    doubts: &'s mut Doubts,
    /// What "that item" is.
    last_named: Found,
    /// What "the other items" are of.
    last_list: Option<Range<usize>>,
    /// The doubts on which limits a period is for.
    unplaced: Vec<DoubtId>,
    /// The limits that a period would reach, if it were not for ratios only.
    left_out: Vec<usize>,
}

impl Attaching<'_, '_> {
    fn take(&mut self, piece: &Piece, is_local: bool, clause: &BreachClause) {
        let (reader, sentence) = (self.reader, piece.sentence);
        let finder = Finder { reader, sentence, drafts: self.drafts, is_local };
        let is_vague = !is_local && !clause.named.targets.iter().any(|one| one.is_specific() || one.is_same);
        // "As soon as it can" changes nothing, unless it takes a period from some limit.
        let is_of_rest = clause.named.targets.iter().any(|one| one.is_rest);
        let is_idle = is_of_rest || self.drafts.iter().all(|one| one.remedy.is_none());
        if is_vague && is_idle && clause.cure.is_none() && !clause.is_unsure {
            return;
        }
        let (found, excepted) = match (self.meant(finder, clause, is_vague), finder.all(&clause.excepted.targets)) {
            (Ok(found), Ok(excepted)) => (found, excepted),
            (Err(why), _) | (_, Err(why)) => {
                let doubt = self.doubts.raise(sentence.index, || (why, Unknown::default()));
                return self.unplaced.extend(self.lists.is_in_limit_chapter(sentence.paragraph).then_some(doubt));
            }
        };
        let is_on_rating = |one: &Target| one.traits.contains(&Trait::Function(Function::LowestRating));
        if found.is_empty() {
            // In an item that gave no limit, the item is reported already.
            if (!is_local && (clause.is_unsure || matches!(clause.cure, Some(Cure::Within(_)))))
                || sentence.has_percent()
            {
                let why = Diagnostic::new(
                    "it states a cure period for no limit that was understood",
                    "该调整期限未能对应到任何已理解的限制",
                );
                let doubt = self.doubts.raise(sentence.index, || (why, Unknown::default()));
                let is_misplaced = clause.named.targets.iter().any(|target| !finder.names_a_figure(target));
                self.unplaced
                    .extend((is_misplaced && self.lists.is_in_limit_chapter(sentence.paragraph)).then_some(doubt));
                if clause.named.targets.iter().any(|one| is_on_rating(one) && one.items.is_empty()) {
                    self.offer_to_rating_floors(piece, clause, doubt);
                }
            }
            return;
        }
        if clause.named.targets.iter().any(|one| !one.items.is_empty()) {
            let lists = found.iter().map(|(index, _)| finder.list_of(*index));
            self.last_list = lists
                .chain(self.last_list.take())
                .reduce(|one, other| one.start.min(other.start)..one.end.max(other.end));
        }
        // Beside the numbers of single items, other words can only describe them.
        let is_plain = found.iter().all(|(_, reach)| matches!(reach, Reach::Item | Reach::Paragraph));
        let unknown = clause.named.unknown.iter().filter(|_| !is_plain).chain(&clause.excepted.unknown);
        let unknown: Vec<_> =
            unknown.map(|span| piece.range.start + span.start..piece.range.start + span.end).collect();
        // Whatever else it says, a period after a downgrade is for no ratio.
        let may_name_more = is_vague || !(unknown.is_empty() || clause.named.targets.iter().all(is_on_rating));
        // A bar on new purchases is hardly ever meant for every limit.
        let bars_all = clause.bars && found.iter().any(|(_, reach)| *reach < Reach::Range(2));
        let doubt = (clause.is_unsure || bars_all || !unknown.is_empty())
            .then(|| self.doubts.raise(sentence.index, || not_understood(Unknown::at(reader, sentence.text, unknown))));
        if is_vague && doubt.is_some() && !self.lists.is_in_limit_chapter(sentence.paragraph) {
            return;
        }
        self.unplaced.extend(doubt.filter(|_| may_name_more && !clause.bars));
        let is_excepted = |index: usize| excepted.iter().any(|(other, _)| *other == index);
        for (index, reach) in found.iter().copied().filter(|(index, _)| !is_excepted(*index)) {
            // An unsure period takes no other's place.
            let reach = if is_vague && doubt.is_some() { Reach::Chapter } else { reach };
            self.offer(piece, clause, index, reach, doubt);
        }
        for (index, _) in &excepted {
            let (rank, source) = ((Reach::Range(0), Weight::Exception), reader.source(sentence));
            let remedy = Remedy { rank, cure: Some(Cure::None), from: None, assumed: None, source, doubt };
            self.drafts[*index].offer(Some(remedy));
        }
        self.note_left_out(piece, clause, &found);
        self.last_named = if excepted.is_empty() { found } else { excepted };
    }

    /// A period for "the ratios" is not for a cap on duration beside them, though its writer may have meant that.
    fn note_left_out(&mut self, piece: &Piece, clause: &BreachClause, found: &Found) {
        if !matches!(clause.cure, Some(Cure::Within(_))) || found.len() <= 1 {
            return;
        }
        let finder = Finder { reader: self.reader, sentence: piece.sentence, drafts: self.drafts, is_local: false };
        let ratios = clause.named.targets.iter().filter(|one| one.only_ratios && one.traits.is_empty());
        let wider: Vec<Target> = ratios.map(|one| Target { only_ratios: false, ..one.clone() }).collect();
        self.left_out.extend(finder.all(&wider).into_iter().flatten().map(|(index, _)| index));
    }

    /// A period after a downgrade may be for any floor on ratings, however that names its assets.
    fn offer_to_rating_floors(&mut self, piece: &Piece, clause: &BreachClause, doubt: DoubtId) {
        for index in 0..self.drafts.len() {
            if matches!(self.drafts[index].limit.min, Some(Bound::Rating(_))) {
                self.offer(piece, clause, index, Reach::Kind, Some(doubt));
            }
        }
    }

    /// The limits that a clause is for.
    fn meant(&self, finder: Finder, clause: &BreachClause, is_vague: bool) -> Result<Found, Diagnostic> {
        let (named, every) = (&clause.named.targets, [Target::default()]);
        let is_same = !finder.is_local && named.iter().any(|target| target.is_same && target.items.is_empty());
        let mut found: Found = match is_same {
            true => self.last_named.iter().map(|(index, _)| (*index, Reach::Item)).collect(),
            false => finder.all(if named.is_empty() { &every } else { named })?,
        };
        let barred = finder.all(&clause.barred).unwrap_or_default();
        let is_barred = |(index, _): &(usize, Reach)| barred.iter().any(|(other, _)| other == index);
        if clause.bars && (found.iter().any(is_barred) || (is_vague && !clause.barred.is_empty())) {
            found.retain(is_barred);
            found.iter_mut().for_each(|(_, reach)| *reach = Reach::Item.max(*reach));
        }
        if let (Some(list), [Target { is_rest_of_list: true, heading: None, .. }]) = (&self.last_list, &named[..]) {
            found.retain(|(index, _)| !is_vague || list.contains(&finder.drafts[*index].paragraph));
        }
        // No new trade is made passively.
        found.retain(|(index, _)| finder.drafts[*index].limit.max != Some(Bound::Amount(0.into())));
        Ok(found)
    }

    fn offer(&mut self, piece: &Piece, clause: &BreachClause, index: usize, reach: Reach, mut doubt: Option<DoubtId>) {
        let words = clause.words.as_ref().map(|words| piece.range.start + words.start..piece.range.start + words.end);
        let source = self.reader.marked(piece.sentence, words.map(|words| (Role::Bound, words)));
        let has_period = matches!(clause.cure, Some(Cure::Within(_)));
        let draft = &mut self.drafts[index];
        if clause.bars && doubt.is_none() {
            draft.limit.bars_new_purchases = true;
            cite(&mut draft.limit.sources, source.clone());
        }
        // "No more may be bought, and it is sold in 20 days" gives a period, however the limit is named the second time.
        let is_beside = |known: &&Remedy| known.source.span == source.span && known.rank.1 == Weight::Period;
        if !has_period && draft.remedy.as_ref().filter(is_beside).is_some_and(|known| known.rank.0 >= Reach::Paragraph)
        {
            return;
        }
        let is_elsewhere =
            !self.reader.outline.part(self.reader.node(piece.sentence)).paragraphs.contains(&draft.paragraph);
        let is_rival = |known: &Remedy| {
            let is_alike = known.rank.0 == reach || (is_elsewhere && known.rank.0.max(reach) < Reach::Paragraph);
            is_alike && known.rank.1 == Weight::Period && known.cure != clause.cure
        };
        if has_period && draft.remedy.as_ref().is_some_and(is_rival) {
            doubt = doubt.or(Some(self.doubts.raise(piece.sentence.index, || not_understood(Unknown::default()))));
        }
        let weight = match doubt {
            Some(_) => Weight::Unsure,
            None if has_period => Weight::Period,
            None => Weight::Bar,
        };
        let assumed = (reach == Reach::Chapter && doubt.is_none()).then_some(OUTSIDE_THE_LIST);
        let from = clause.from.filter(|_| has_period);
        draft.offer(Some(Remedy { rank: (reach, weight), cure: clause.cure, from, assumed, source, doubt }));
    }

    /// "For what cannot be traded, it runs from the day that it can." Tells whether the limits can hold what it says.
    fn extend(&mut self, piece: &Piece, Extension { from, period }: Extension) -> bool {
        let is_extended = |known: &Remedy| {
            from == Some(CureFrom::Tradable)
                && known.from != Some(CureFrom::RatingReport)
                && matches!(known.cure, Some(Cure::Within(own)) if period.is_none_or(|period| period == own))
        };
        let mut is_applied = false;
        for Draft { limit, remedy, .. } in self.drafts.iter_mut() {
            if let Some(remedy) = remedy.as_mut().filter(|known| known.rank.1 == Weight::Period && is_extended(known)) {
                remedy.from = from;
                cite(&mut limit.sources, self.reader.source(piece.sentence));
                is_applied = true;
            }
        }
        is_applied
    }
}

fn not_understood(unknown: Unknown) -> (Diagnostic, Unknown) {
    (Diagnostic::new("it states a cure period that was not understood", "调整期限的表述未能完全理解"), unknown)
}
