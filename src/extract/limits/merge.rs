//! Drafts to the pack's limits: a restated limit is one rule, with every exception that any place gives it.

use super::build::holding;
use super::condition;
use super::cure::OF_CHAPTER;
use super::draft::Draft;
use super::selector::{Selection, conjuncts, group, mentions, names_a_class, tidy, without};
use super::statement::{Change, Definition};
use crate::extract::reader::{Reader, Why, add_once, cite, open_item};
use crate::pack::measure::{Class, Figure, Flag, Group, Logic, Operand, Readings, Test};
use crate::pack::{Condition, Limit, Measure, Pack, Per, Selector, Source};
use crate::quantity::Bound;

pub(super) fn finish(reader: &mut Reader, mut drafts: Vec<Draft>, definitions: &[(Definition, Source)]) -> Vec<Limit> {
    // The list of limits is the fuller statement, and the one to cite first.
    drafts.sort_by_cached_key(|draft| !draft.is_listed);
    let mut drafts = merged(drafts);
    drafts.iter_mut().for_each(|draft| apply_changes(&reader.readings, draft));
    let mut drafts = merged(drafts);
    reconcile(&mut drafts);
    drop_idle_conditions(&mut drafts);
    let mut drafts = merged(drafts);
    drafts.sort_by_cached_key(|draft| draft.sentence);
    let mut limits = Vec::with_capacity(drafts.len());
    for mut draft in drafts {
        if let Some(why) = draft.doubt {
            reader.unparsed.extend(draft.limit.sources.into_iter().map(|source| open_item(why.clone(), vec![source])));
            continue;
        }
        definitions
            .iter()
            .for_each(|(definition, source)| define(&reader.readings, &mut draft.limit, definition, source));
        limits.push(settled(draft));
    }
    limits
}

fn merged(drafts: Vec<Draft>) -> Vec<Draft> {
    let mut kept: Vec<Draft> = Vec::with_capacity(drafts.len());
    for draft in drafts {
        match kept.iter_mut().find(|known| restates(known, &draft)) {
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
fn reconcile(drafts: &mut [Draft]) {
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
                let why =
                    Why::new("it was read as two bounds on the same holdings", "同一组资产被理解出两个不同的界限");
                (drafts[one].doubt, drafts[other].doubt) = (Some(why.clone()), Some(why));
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

fn restates(one: &Draft, other: &Draft) -> bool {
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
    add_once(&mut limit.exempt, more.exempt);
    if limit.assumed.is_empty() {
        limit.assumed = more.assumed;
    }
    more.sources.into_iter().for_each(|source| cite(&mut limit.sources, source));
    add_once(&mut known.changes, draft.changes);
    known.while_holding = known.while_holding.take().filter(|_| draft.while_holding.is_some());
    known.doubt = known.doubt.take().or(draft.doubt);
    if draft.is_listed || !known.is_listed || known.remedy.is_none() {
        known.offer(draft.remedy);
    }
}

fn selections(measure: &mut Measure) -> impl Iterator<Item = &mut Selection> {
    measure
        .0
        .iter_mut()
        .filter_map(|addend| if let Operand::Call(_, held) = &mut addend.operand { Some(held) } else { None })
}

fn apply_changes(readings: &Readings, draft: &mut Draft) {
    let limit = &mut draft.limit;
    for change in std::mem::take(&mut draft.changes) {
        match change {
            Change::LeaveOut(excepted) => {
                selections(&mut limit.measure)
                    .for_each(|held| *held = tidy(readings, without(readings, held.clone(), excepted.clone())));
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

/// Puts the agreement's own meaning in place of a term, where that differs from the standard reading.
fn define(readings: &Readings, limit: &mut Limit, Definition { term, means }: &Definition, source: &Source) {
    if names_a_class(term) && readings.reach(term) == readings.reach(means) {
        return;
    }
    let term = tidy(readings, term.clone());
    let mut is_used = false;
    for held in selections(&mut limit.measure).chain(limit.base.iter_mut().flat_map(selections)) {
        let defined = if *held == term {
            means.clone()
        } else {
            held.substitute(&mut |test| {
                Some(Logic::Is(test.clone())).filter(|atom| *atom != term).unwrap_or_else(|| means.clone())
            })
        };
        is_used |= defined != *held;
        *held = tidy(readings, defined);
    }
    if is_used {
        limit.assumed.retain(|note| term != Logic::Is(Test::Flag(Flag::Theme)) || !note.contains(Flag::Theme.name()));
        cite(&mut limit.sources, source.clone());
    }
}

fn settled(draft: Draft) -> Limit {
    let mut limit = draft.limit;
    limit.when = condition::both(limit.when.map(|when| when.0), draft.while_holding.map(holding)).map(Condition);
    if let Some(remedy) = draft.remedy {
        (limit.cure, limit.cure_from) = (remedy.cure, remedy.from);
        if remedy.rank == OF_CHAPTER {
            limit.assumed.push("本项不在限制清单之内，调整期限按清单之后的一般规定".to_owned());
        }
        cite(&mut limit.sources, remedy.source);
    }
    limit
}

/// Where banks have a cap of their own, their certificates of deposit fall under that and not the issuer's.
pub(super) fn read_certificates_apart(readings: &Readings, pack: &mut Pack) {
    let certificates = Logic::Is(Test::Class(Class::Ncd));
    let selects = |limit: &Limit, wanted: &dyn Fn(&Selection) -> bool| {
        limit.measure.operands().any(|operand| matches!(operand, Operand::Call(_, held) if wanted(held)))
    };
    let is_of_banks = |held: &Selection| {
        mentions(held, |test| *test == Test::Flag(Flag::CustodianQualified))
            && readings.selects(held, Class::Ncd) != Some(false)
    };
    let securities = group(Group::CompanySecurity);
    if pack.limits.iter().any(|limit| limit.per == Some(Per::Issuer) && selects(limit, &is_of_banks))
        && pack.limits.iter().any(|limit| selects(limit, &|held| conjuncts(held).contains(&securities)))
        && let Logic::Any(parts) = Readings::standard(Group::CompanySecurity)
    {
        let rest = parts.iter().filter(|part| **part != certificates).cloned().collect();
        pack.definitions.entry(Group::CompanySecurity).or_insert(Selector(Logic::Any(rest)));
    }
}
