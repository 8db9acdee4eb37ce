//! The words that an amendment changes, found by the rule that it speaks of.

use std::mem::discriminant;
use std::ops::Range;

use super::place::{Place, without_marker};
use super::stating;
use super::target::{Finder, Target};
use crate::common::span::Span;
use crate::fold::fold;
use crate::in_force::draft::Splice;
use crate::in_force::items_of;
use crate::in_force::words::{rule_figures, without_stop};
use crate::pack::{Role, Source};
use crate::quantity::chinese::Found;
use crate::review::Item;

impl Finder<'_, '_> {
    /// Where a source of the current text stands in the flat one.
    pub fn range_of(&self, source: &Source) -> Option<Range<usize>> {
        let (span, quote) = (source.span?, fold(&source.quote));
        let mut places = self.flat.text.match_indices(&quote).map(|(at, hit)| at..at + hit.len());
        places.find(|range| self.flat.span(range.clone()).end > span.start)
    }

    fn is_in(&self, place: &Place, source: &Source) -> bool {
        let holds = |node: &usize| *node == 0 || Splice::new(self.flat.span(self.flat.node(*node)), "").touches(source);
        place.nodes.iter().any(holds)
    }

    fn rules(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.id().is_some())
    }

    fn figures_of(&self, source: &Source) -> Vec<(Span, Found)> {
        let Some(range) = self.range_of(source) else { return Vec::new() };
        let placed =
            |(at, found): (Range<usize>, Found)| (self.flat.span(range.start + at.start..range.start + at.end), found);
        rule_figures(&self.flat.text[range.clone()]).into_iter().map(placed).collect()
    }

    /// A sentence may state several rules, so `own_words` goes by the rule's reading alone.
    fn speaks_of(&self, rule: &Item, own_words: bool) -> bool {
        let text = words_of(rule, own_words);
        self.has_sides(rule) && self.amendment.head.subject.iter().all(|word| text.contains(word))
    }

    fn has_sides(&self, rule: &Item) -> bool {
        let head = &self.amendment.head;
        rule.as_limit()
            .is_none_or(|limit| (!head.names_cap || limit.max.is_some()) && (!head.names_floor || limit.min.is_some()))
    }

    fn on_subject<'r>(&self, rules: &[&'r Item]) -> Vec<&'r Item> {
        let by = |own_words| rules.iter().copied().filter(|rule| self.speaks_of(rule, own_words)).collect::<Vec<_>>();
        Some(by(true)).filter(|found| !found.is_empty()).unwrap_or_else(|| by(false))
    }

    /// The splices that give a rule the new figures, wherever it is stated. With no old ones, any of their kind fit.
    fn refigured(&self, place: &Place, rule: &Item, old: &[Found], new: &[(Found, String)]) -> Vec<Splice> {
        let head = &self.amendment.head;
        let in_source = |source: &Source| {
            let mut figures = self.figures_of(source);
            figures.retain(|(_, found)| new.iter().any(|(new, _)| discriminant(new) == discriminant(found)));
            let is_bound = |span: &Span| {
                source
                    .marks
                    .iter()
                    .any(|(role, mark)| *role == Role::Bound && mark.start < span.end && span.start < mark.end)
            };
            if figures.iter().any(|(span, _)| is_bound(span)) {
                figures.retain(|(span, _)| is_bound(span));
            }
            let is_range = rule.as_limit().is_some_and(|limit| limit.min.and(limit.max).is_some());
            if is_range && figures.len() == 2 && new.len() == 1 && head.names_cap != head.names_floor {
                let rises =
                    matches!((figures[0].1, figures[1].1), (Found::Percent(one), Found::Percent(two)) if one < two);
                figures.remove(usize::from(head.names_cap != rises));
            }
            let fits = |run: &&[(Span, Found)]| match old {
                [] => figures.len() == new.len(),
                _ => run.iter().map(|(_, found)| found).eq(old),
            };
            let runs = figures.windows(new.len()).filter(fits);
            runs.flat_map(|run| run.iter().zip(new).map(|((span, _), (_, words))| Splice::new(*span, words)))
                .collect::<Vec<_>>()
        };
        let sources: Vec<&Source> =
            if old.is_empty() { stating(rule.sources()).collect() } else { rule.sources().iter().collect() };
        sources.into_iter().filter(|source| self.is_in(place, source)).flat_map(in_source).collect()
    }

    pub fn change_figures(&self, place: &Place, old: &[Found], new: &[(Found, String)]) -> Target {
        let splices = |rule: &Item| self.refigured(place, rule, old, new);
        let ranges = |rule: &Item| splices(rule).into_iter().map(|splice| splice.range).collect::<Vec<_>>();
        let quotes = |rule: &&Item| {
            place.quoted.iter().all(|words| {
                rule.sources().iter().any(|source| fold(&source.quote).contains(without_stop(without_marker(words))))
            })
        };
        let having: Vec<&Item> = self.rules().filter(quotes).filter(|rule| !splices(rule).is_empty()).collect();
        let meant = self.on_subject(&having);
        let Some(first) = meant.first() else {
            let others = self.on_subject(&self.rules().collect::<Vec<_>>());
            let mut guesses =
                others.iter().map(|rule| self.refigured(place, rule, &[], new)).filter(|guess| !guess.is_empty());
            let is_near = |only: &Item| {
                (!old.is_empty() || self.amendment.head.has_number())
                    && self.has_sides(only)
                    && self.is_near_subject(&words_of(only, false))
            };
            return match (guesses.next(), &having[..]) {
                (None, [only]) if is_near(only) => Target::sure(splices(only)),
                (Some(guess), _) => Target::sure(guess).unsure(
                    "the rule does not have the old figure that it cites",
                    "现行条款的数值与其所引的原数值不符",
                ),
                (None, [only]) => Target::sure(splices(only)).off_subject(&self.amendment.head.subject),
                _ => Target::absent(),
            };
        };
        let (own, target) = (ranges(first), Target::sure(splices(first)));
        if meant.iter().any(|rule| ranges(rule) != own) {
            return target.among(clauses(&meant));
        }
        let shares = |rule: &&Item| !meant.contains(rule) && ranges(rule).iter().any(|range| own.contains(range));
        if having.iter().any(shares) {
            return target.unsure("other rules rest on the same figure", "该数值同时适用于其他规则");
        }
        target
    }

    /// A clause replaces the sentence that states the same rules.
    pub fn restate(&self, place: &Place, new: &str) -> Target {
        let new = without_marker(new);
        let stated = items_of(&self.words.alone(new));
        let ids: Vec<&str> = stated.iter().filter_map(Item::id).collect();
        let is_restated = |rule: &&Item| rule.id().is_some_and(|id| ids.contains(&id));
        let meant: Vec<&Item> = self.rules().filter(is_restated).collect();
        let own = meant.iter().filter_map(|rule| stating(rule.sources()).find(|source| self.is_in(place, source)));
        let mut ranges: Vec<Range<usize>> = own.filter_map(|source| self.range_of(source)).collect();
        ranges.dedup();
        let Some(range) = ranges.first() else { return Target::absent() };
        // A sentence that leads on to a formula still does.
        let end = range.start + self.flat.text[range.clone()].trim_end_matches(['。', ';', ':']).len();
        let splice = Splice::new(self.flat.span(range.start..end), without_stop(new).trim_end_matches([':', '：']));
        let loses_a_rule = self
            .rules()
            .any(|rule| !is_restated(&rule) && stating(rule.sources()).any(|source| splice.touches(source)));
        let (target, subject) = (Target::sure(vec![splice]), &self.amendment.head.subject);
        if ranges.len() > 1 {
            target.among(clauses(&meant))
        } else if loses_a_rule {
            target.unsure("the sentence that it restates has other rules too", "其所重述的句子还载有其他规则")
        } else if !meant.iter().any(|rule| self.speaks_of(rule, false)) {
            target.off_subject(subject)
        } else {
            target
        }
    }

    pub fn delete_by_subject(&self, place: &Place) -> Target {
        let within = |rule: &&Item| stating(rule.sources()).any(|source| self.is_in(place, source));
        let meant =
            self.on_subject(&self.rules().filter(within).filter(|rule| rule.as_limit().is_some()).collect::<Vec<_>>());
        let Some(first) = meant.first().filter(|_| !self.amendment.head.subject.is_empty()) else {
            return Target::absent();
        };
        let ranges = stating(first.sources())
            .filter(|source| self.is_in(place, source))
            .filter_map(|source| self.range_of(source));
        let splices: Vec<Splice> = ranges.map(|range| self.removal(range)).collect();
        let is_hit =
            |rule: &Item| stating(rule.sources()).any(|source| splices.iter().any(|splice| splice.touches(source)));
        let loses_a_rule = self.rules().any(|rule| rule != *first && is_hit(rule));
        match Target::sure(splices) {
            target if meant.len() > 1 => target.among(clauses(&meant)),
            target if loses_a_rule => target.unsure("the sentence has other rules too", "该句还载有其他规则"),
            target => target,
        }
    }

    /// A fee's formula repeats its rate, and follows it.
    pub fn with_formulas(&self, mut target: Target) -> Target {
        let mut more = Vec::new();
        for fee in &self.draft.current().pack.fees {
            let rates = |source: &Source| {
                let figures = self.figures_of(source).into_iter();
                figures
                    .filter(|(_, found)| *found == Found::Percent(fee.rate))
                    .map(|(span, _)| span)
                    .collect::<Vec<_>>()
            };
            let covers = |splice: &Splice, span: &Span| {
                splice.range.start <= span.start as usize && span.end as usize <= splice.range.end
            };
            let own: Vec<Span> = fee.sources.iter().flat_map(rates).collect();
            let Some(splice) = target.splices.iter().find(|splice| own.iter().any(|span| covers(splice, span))) else {
                continue;
            };
            let words = fold(&splice.words);
            let mut new = rule_figures(&words);
            new.retain(|(_, found)| matches!(found, Found::Percent(_)));
            let [(rate, _)] = &new[..] else { continue };
            let formulas = fee.sources.iter().filter(|source| fold(&source.quote).contains('=')).flat_map(rates);
            let stale = formulas.filter(|span| !target.splices.iter().any(|splice| covers(splice, span)));
            more.extend(stale.map(|span| Splice::new(span, &words[rate.clone()])));
        }
        target.splices.extend(more);
        target
    }
}

/// A rule's reading, folded, and unless `own_words`, the sentences that state it.
fn words_of(rule: &Item, own_words: bool) -> String {
    let quotes = stating(rule.sources()).filter(|_| !own_words).map(|source| &*source.quote);
    fold(&quotes.chain([rule.reads()]).collect::<String>())
}

fn clauses(rules: &[&Item]) -> Vec<String> {
    rules.iter().filter_map(|rule| Some(rule.sources().first()?.clause.clone())).collect()
}
