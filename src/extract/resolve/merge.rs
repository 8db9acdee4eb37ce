//! A restated limit is one rule, with every exception that any place gives it.

use super::draft::{Reach, Weight};
use super::{Ban, Doubts, Draft};
use crate::common::diagnostic::Diagnostic;
use crate::extract::ids::of_ban;
use crate::extract::meaning::{Change, Selection, condition, conjuncts, selections, tidy, without};
use crate::extract::reader::{Reader, add_once, cite};
use crate::extract::syntax::Unknown;
use crate::pack::measure::{Addend, Figure, Flag, Function, Logic, Operand, Readings, Test};
use crate::pack::{Condition, Cure, Limit, Measure};
use crate::quantity::Bound;

pub(super) fn restatements(reader: &Reader, mut drafts: Vec<Draft>, doubts: &mut Doubts) -> Vec<Draft> {
    // The list of limits is the fuller statement, and the one to cite first.
    drafts.sort_by_cached_key(|draft| !draft.is_listed);
    let mut drafts = merged(drafts);
    drafts.iter_mut().for_each(|draft| apply_changes(&reader.readings, draft));
    let mut drafts = merged(drafts);
    reconcile(&mut drafts, doubts);
    drop_idle_conditions(&mut drafts);
    let mut drafts = merged(drafts);
    drafts.sort_by_cached_key(|draft| draft.sentence);
    drafts
}

/// A restated ban is one rule too.
pub(super) fn bans(bans: Vec<Ban>) -> Vec<Ban> {
    let mut kept: Vec<Ban> = Vec::new();
    for mut ban in bans {
        let new = &mut ban.prohibition;
        if let Some(holdings) = new.holdings.as_ref().filter(|_| new.id.is_empty()) {
            new.id = of_ban(holdings);
        }
        let is_same = |known: &&mut Ban| {
            (&known.prohibition.id, &known.prohibition.when, &known.unread) == (&new.id, &new.when, &ban.unread)
        };
        match kept.iter_mut().find(is_same) {
            Some(known) => {
                ban.prohibition.sources.into_iter().for_each(|source| cite(&mut known.prohibition.sources, source))
            }
            None => kept.push(ban),
        }
    }
    kept
}

fn merged(drafts: Vec<Draft>) -> Vec<Draft> {
    let mut kept: Vec<Draft> = Vec::with_capacity(drafts.len());
    for draft in drafts {
        match kept.iter_mut().find(|known| known.unread == draft.unread && restates(known, &draft)) {
            Some(known) => absorb(known, draft),
            None => kept.push(draft),
        }
    }
    kept
}

/// A limit that is stated both for some times and for all the others always applies.
fn drop_idle_conditions(drafts: &mut [Draft]) {
    for one in 0..drafts.len() {
        let Some(Condition(when)) = drafts[one].limit.when.clone() else { continue };
        let otherwise = Some(Condition(condition::opposite(when)));
        let terms = |draft: &Draft| {
            let limit = &draft.limit;
            (limit.measure.clone(), limit.min, limit.max, draft.remedy.as_ref().map(|remedy| remedy.cure))
        };
        let is_twin = |other: &Draft| {
            other.limit.when == otherwise
                && same_grounds(&drafts[one].limit, &other.limit)
                && terms(&drafts[one]) == terms(other)
        };
        if let Some(other) = drafts.iter().position(is_twin) {
            (drafts[one].limit.when, drafts[other].limit.when) = (None, None);
        }
    }
}

/// Settles two bounds that one paragraph puts on the same thing.
fn reconcile(drafts: &mut [Draft], doubts: &mut Doubts) {
    for (one, other) in (0..drafts.len()).flat_map(|other| (0..other).map(move |one| (one, other))) {
        let (first, second) = (&drafts[one].limit, &drafts[other].limit);
        if drafts[one].paragraph != drafts[other].paragraph
            || !same_grounds(first, second)
            || first.measure != second.measure
        {
            continue;
        }
        let percents =
            |a, b| if let (Some(Bound::Percent(a)), Some(Bound::Percent(b))) = (a, b) { Some((a, b)) } else { None };
        let (caps, floors) = (percents(first.max, second.max), percents(first.min, second.min));
        let is_looser = caps.is_some_and(|(a, b)| b > a) || floors.is_some_and(|(a, b)| b < a);
        match (&first.when, second.when.clone()) {
            // A looser bound for some times would mean nothing if the first held then too.
            (None, Some(Condition(when))) if is_looser => {
                drafts[one].limit.when = Some(Condition(condition::opposite(when)))
            }
            (when, same)
                if *when == same
                    && (caps.is_some() || floors.is_some())
                    && drafts[one].sentence == drafts[other].sentence =>
            {
                let why = Diagnostic::new(
                    "it was read as two bounds on the same holdings",
                    "同一组资产被理解出两个不同的界限",
                );
                let unknown = Unknown { is_essential: true, ..Unknown::default() };
                let doubt = doubts.raise(drafts[one].sentence, || (why, unknown));
                [one, other].into_iter().for_each(|index| add_once(&mut drafts[index].questioned, [doubt]));
            }
            _ => {}
        }
    }
}

fn same_grounds(one: &Limit, other: &Limit) -> bool {
    (one.per, one.holder, one.same_custodian, &one.base) == (other.per, other.holder, other.same_custodian, &other.base)
}

fn without_margin(measure: &Measure) -> impl Iterator<Item = &Operand> {
    measure.operands().filter(|operand| **operand != Operand::Figure(Figure::FuturesMargin))
}

/// "Theme stocks" in one place are "theme securities" in another.
fn pool(draft: &Draft) -> Option<&Selection> {
    let is_pool = |part: &&Selection| matches!(part, Logic::Is(Test::Flag(Flag::Theme | Flag::IndexConstituent)));
    draft.selections().flat_map(conjuncts).find(is_pool)
}

pub(in crate::extract) fn restates(one: &Draft, other: &Draft) -> bool {
    let (a, b) = (&one.limit, &other.limit);
    if !same_grounds(a, b) {
        return false;
    }
    let (floors, caps) = (
        [a, b].map(|limit| limit.min.zip(Some(limit.min_exclusive))),
        [a, b].map(|limit| limit.max.zip(Some(limit.max_exclusive))),
    );
    let agree = |[one, other]: [Option<_>; 2]| one.is_none() || other.is_none() || one == other;
    let shared = |[one, other]: [Option<_>; 2]| one.is_some() && one == other;
    let is_restated = shared(floors) || shared(caps);
    let same_pool =
        || is_restated && one.paragraph != other.paragraph && pool(one).is_some() && pool(one) == pool(other);
    a.when == b.when
        && agree(floors)
        && agree(caps)
        // A floor and a cap make one range only where one sentence states both.
        && (is_restated || (one.sentence == other.sentence && one.changes == other.changes))
        && (without_margin(&a.measure).eq(without_margin(&b.measure)) || same_pool())
}

fn absorb(known: &mut Draft, draft: Draft) {
    let (limit, more) = (&mut known.limit, draft.limit);
    if limit.min.is_none() {
        (limit.min, limit.min_exclusive) = (more.min, more.min_exclusive);
    }
    if limit.max.is_none() {
        (limit.max, limit.max_exclusive) = (more.max, more.max_exclusive);
    }
    if more.measure.0.len() > limit.measure.0.len() {
        limit.measure = more.measure;
    }
    limit.bars_new_purchases |= more.bars_new_purchases;
    limit.unsupervised |= more.unsupervised;
    limit.binds_in_build_up &= more.binds_in_build_up;
    add_once(&mut limit.exempt, more.exempt);
    if limit.assumed.is_empty() {
        limit.assumed = more.assumed;
    }
    more.sources.into_iter().for_each(|source| cite(&mut limit.sources, source));
    add_once(&mut known.changes, draft.changes);
    // Stated for two kinds of holding, it binds while either is held.
    let either = |(one, other): (Selection, Selection)| if one == other { one } else { one.or(other) };
    known.while_holding = known.while_holding.take().zip(draft.while_holding).map(either);
    add_once(&mut known.questioned, draft.questioned);
    add_once(&mut known.marks, draft.marks);
    if draft.is_listed || !known.is_listed || known.remedy.is_none() {
        known.offer(draft.remedy);
    }
}

fn apply_changes(readings: &Readings, draft: &mut Draft) {
    let limit = &mut draft.limit;
    for change in std::mem::take(&mut draft.changes) {
        match change {
            // A figure of the fund has no holdings to leave out, so the exception is to its trigger.
            Change::LeaveOut(excepted) if selections(&mut limit.measure).next().is_none() => {
                limit.when.iter_mut().for_each(|when| {
                    condition::change_triggers(&mut when.0, |held| {
                        *held = tidy(readings, without(readings, held.clone(), excepted.clone()))
                    })
                });
            }
            Change::LeaveOut(excepted) => {
                selections(&mut limit.measure)
                    .for_each(|held| *held = tidy(readings, without(readings, held.clone(), excepted.clone())));
            }
            Change::CutBase(cut) => {
                let less = Addend { negative: true, operand: Operand::Call(Function::Value, cut) };
                limit.base.iter_mut().for_each(|base| add_once(&mut base.0, [less.clone()]));
            }
            Change::MeasureBy(basis) => {
                for addend in &mut limit.measure.0 {
                    if let Operand::Call(function @ Function::Value, _) = &mut addend.operand {
                        *function = basis;
                    }
                }
            }
            Change::Unsupervised => limit.unsupervised = true,
            // It gave way to the exceptions that it stands for.
            Change::LikeOthers => {}
            Change::AtPurchase => {
                limit.bars_new_purchases = true;
                // A period for this very limit is for what changes after the purchase.
                if draft.remedy.as_ref().is_some_and(|own| own.rank >= (Reach::Paragraph, Weight::Period)) {
                    continue;
                }
                (limit.cure, draft.remedy) = (Some(Cure::None), None);
                limit.assumed.push("本项仅在买入时适用：超限期间不得买入，无须卖出".to_owned());
            }
            Change::Exempt(kinds) => add_once(&mut limit.exempt, kinds),
            Change::Waive(when) => {
                limit.when = condition::both(limit.when.take().map(|when| when.0), Some(condition::opposite(when)))
                    .map(Condition);
            }
        }
    }
    limit.exempt.sort();
    limit.exempt.dedup();
}
