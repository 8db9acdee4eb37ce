//! How a document's limits stand to each limit of the baseline.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::Finding;
use super::law::LimitRule;
use super::subject::Subject;
use crate::diff::logic::{combine, compare_conditions, constant};
use crate::diff::meaning::{Meaning, Reach, Side};
use crate::pack::measure::{Fact, Logic, Market, Operand, Readings, State, Test};
use crate::pack::{Limit, Per, Trait};

/// One end of a baseline limit, held against a document.
pub(super) struct Assessment {
    /// Its index among the baseline's limits.
    pub rule: usize,
    /// The end that was assessed, as a limit of its own.
    pub demand: Limit,
    pub standing: Standing,
    /// The indices of the document's limits that state the same rule, whatever their figures.
    pub counterparts: Vec<usize>,
}

impl Assessment {
    /// A finding that cites the limit's provision.
    pub fn finding(&self, subject: &Subject, english: String, chinese: String) -> Finding {
        let provision = &subject.settings.law.limits[self.rule].provision;
        subject.settings.law.source(provision).finding(provision, english, chinese)
    }
}

/// The indices are of the document's limits.
#[derive(Clone, Copy, Debug)]
pub(super) enum Standing {
    Met,
    /// It states the rule with a figure or a base that allows more.
    Looser(usize),
    /// It states the rule's figure, for fewer holdings, holders or days.
    Narrower(usize, Reach),
    /// It states the rule with a floor for a cap, or a cap for a floor.
    Reversed(usize),
    /// It should state the rule and does not.
    Absent,
}

/// How the document stands to each limit of the baseline that binds it.
pub(super) fn assess(subject: &Subject) -> Vec<Assessment> {
    let standard = Readings::default();
    let rules =
        subject.settings.law.limits.iter().enumerate().filter(|(_, rule)| subject.binding(&rule.provision).is_some());
    let mut assessments = Vec::new();
    let is_moot = |rule: &LimitRule| {
        subject.scope().is_some() && rule.demand.holds.as_ref().is_some_and(|holdings| !subject.may_hold(holdings))
    };
    for (index, rule) in rules.filter(|(_, rule)| !is_moot(rule)) {
        let whole = rule.demand.limit();
        let ends =
            [(Side::Floor, Limit { max: None, ..whole.clone() }), (Side::Cap, Limit { min: None, ..whole.clone() })];
        // A rule without bounds sets only a cure period.
        let unbounded = whole.min.is_none() && whole.max.is_none();
        for (side, demand) in
            ends.into_iter().filter(|(side, end)| side.of(end).is_some() || unbounded && *side == Side::Cap)
        {
            let matches = Matches::new(subject, rule, side, Meaning::new(&demand, &standard), &standard);
            let counterparts = matches
                .candidates
                .iter()
                .filter(|candidate| matches.is_counterpart(candidate))
                .map(|candidate| candidate.index)
                .collect();
            let standing = if unbounded { Standing::Met } else { matches.standing() };
            let always = compare_conditions(&matches.when, &constant(true)) == Some(Equal);
            let demand = Limit { when: demand.when.filter(|_| !always), ..demand };
            assessments.push(Assessment { rule: index, demand, standing, counterparts });
        }
    }
    assessments
}

/// A limit of the document that measures the demand's rows, more of them or fewer.
struct Candidate {
    index: usize,
    reach: Reach,
    bound: Option<Ordering>,
    when: Logic<Fact>,
    /// It picks its rows by class alone, and the demand is no sum of unlike terms.
    by_class: bool,
}

impl Candidate {
    /// How it compares in all but its days and its figure. What the law exempts, documents may or may not.
    fn coverage(&self) -> Option<Ordering> {
        combine([self.reach.measure, self.reach.per, self.reach.holder, self.reach.same_custodian])
    }
}

struct Matches {
    side: Side,
    required: bool,
    when: Logic<Fact>,
    candidates: Vec<Candidate>,
    /// A limit that has the demand's figure at its other end.
    reversed: Option<usize>,
}

impl Matches {
    fn new(subject: &Subject, rule: &LimitRule, side: Side, demand: Meaning, standard: &Readings) -> Self {
        let fund = &subject.pack.fund;
        let leeway = rule.demand.leeway.as_ref().map(|rows| standard.expand(&rows.0));
        let by_issuer = matches!(demand.limit.per, Some(Per::Issuer | Per::Institution));
        let is_domestic = subject.settings.law.source(&rule.provision).domestic;
        let compared = |meaning: &Meaning| {
            let meaning = if is_domestic { meaning.at_home() } else { meaning.clone() };
            let mut meaning = leeway.as_ref().map_or_else(|| meaning.clone(), |rows| meaning.without(rows));
            meaning.when = days(&meaning.when, fund.traits.contains(&Trait::PeriodicOpen));
            // Documents say 同一机构 for both.
            if by_issuer && meaning.limit.per == Some(Per::Institution) {
                meaning.limit.per = Some(Per::Issuer);
            }
            meaning
        };
        let demand = compared(&demand);
        let candidate = |(index, stated): (usize, &Meaning)| {
            side.of(&stated.limit)?;
            // Overseas holdings have ratios of their own, which a QDII fund may state without saying 境外.
            if is_domestic
                && rule.provision.excuses(fund)
                && may_be_overseas(subject, &stated.limit)
                && !is_on_the_fund(&stated.limit)
            {
                return None;
            }
            // A band that has no cure period is the outer one, at which the manager must make the loss good.
            if rule.demand.cure.is_some()
                && stated.limit.cure.is_none()
                && subject.pack.thresholds.contains(&stated.limit)
            {
                return None;
            }
            let (limit, stated) = (&stated.limit, compared(stated));
            let reach = stated.reach(&demand, side, &subject.classes);
            reach.measure.and(reach.per).and(reach.holder).and(reach.base).filter(|_| {
                !stated.is_idle(&subject.classes) && compare_conditions(&stated.when, &constant(false)) != Some(Equal)
            })?;
            Some(Candidate {
                index,
                reach,
                bound: side.compare(limit, &demand.limit),
                when: stated.when,
                by_class: picks_by_class(limit) && demand.limit.measure.operands().count() == 1,
            })
        };
        let candidates = subject.limits.iter().enumerate().filter_map(candidate).collect();
        let may_hold = rule.demand.holds.as_ref().is_none_or(|holdings| subject.may_hold(holdings));
        let required = rule.demand.required
            && may_hold
            && !demand.is_idle(&subject.classes)
            && !rule.provision.excuses(fund)
            && subject.states_limits();
        let is_reversed = |stated: &Meaning| {
            let Reach { measure, per, holder, base, when, .. } =
                compared(stated).reach(&demand, side, &subject.classes);
            let figure = |side: Side, limit| side.of(limit).map(|(figure, _)| figure);
            side.of(&stated.limit).is_none()
                && Side::BOTH.iter().any(|other| {
                    figure(*other, &stated.limit).is_some_and(|same| Some(same) == figure(side, &demand.limit))
                })
                && [measure, per, holder, base, when] == [Some(Equal); 5]
        };
        let reversed = subject.limits.iter().position(is_reversed);
        Matches { side, required, when: demand.when, candidates, reversed }
    }

    fn standing(&self) -> Standing {
        let is_enough = |candidate: &&Candidate| {
            // A tighter figure of a laxer base may well be enough, and no portfolio is at hand to tell.
            let figure = combine([candidate.bound, candidate.reach.base])
                .map_or(candidate.bound == Some(Greater), Ordering::is_ge);
            figure && candidate.coverage().is_some_and(Ordering::is_ge)
        };
        let days_met =
            Logic::Any(self.candidates.iter().filter(is_enough).map(|candidate| candidate.when.clone()).collect());
        if compare_conditions(&days_met, &self.when).is_some_and(Ordering::is_ge) {
            return Standing::Met;
        }
        if let Some(reversed) = self.reversed {
            return Standing::Reversed(reversed);
        }
        let closest = |wanted: &dyn Fn(&Candidate) -> bool| {
            self.candidates
                .iter()
                .filter(|candidate| wanted(candidate))
                .min_by_key(|candidate| candidate.reach.distance())
        };
        let allows_more = |candidate: &Candidate| combine([candidate.bound, candidate.reach.base]) == Some(Less);
        if let Some(looser) = closest(&|candidate| allows_more(candidate) && self.is_counterpart(candidate)) {
            return Standing::Looser(looser.index);
        }
        let covers_less = |candidate: &Candidate| {
            let Reach { measure, per, holder, base, .. } = candidate.reach;
            let same_rule = [per, holder, base, candidate.bound] == [Some(Equal); 4];
            same_rule
                && (measure == Some(Equal) || candidate.by_class || self.side == Side::Floor)
                && candidate.reach.when.is_some()
        };
        match closest(&covers_less) {
            _ if !self.required => Standing::Met,
            Some(narrower) => Standing::Narrower(narrower.index, narrower.reach),
            None => Standing::Absent,
        }
    }

    /// Whether a limit is the document's version of the rule: the same rows or, under a cap, some classes of them.
    fn is_counterpart(&self, candidate: &Candidate) -> bool {
        let Reach { measure, per, holder, when, .. } = candidate.reach;
        let same_rows = measure == Some(Equal) || self.side == Side::Cap && measure == Some(Less) && candidate.by_class;
        same_rows && per == Some(Equal) && holder == Some(Equal) && when.is_some_and(Ordering::is_le)
    }
}

/// A condition less what is always so: a fund that does not open periodically is open, and a limit
/// that binds only while something is held binds whenever it matters. What holds once the
/// fund has become another kind of fund is not held against the law for this kind.
fn days(when: &Logic<Fact>, periodic: bool) -> Logic<Fact> {
    when.substitute(&mut |fact| match fact {
        Fact::Holds(_) => constant(true),
        Fact::State(State::Converted) => constant(false),
        Fact::State(State::OpenPeriod) if !periodic => constant(true),
        other => Logic::Is(other.clone()),
    })
}

/// Whether a limit of a QDII fund is not known to be on its home holdings alone.
pub(super) fn may_be_overseas(subject: &Subject, limit: &Limit) -> bool {
    let overseas = &mut |test: &Test| (*test == Test::Market(Market::Overseas)).then_some(true);
    let is_at_home =
        |operand: &Operand| matches!(operand, Operand::Call(_, held) if held.truth(overseas) == Some(false));
    subject.pack.fund.traits.contains(&Trait::Qdii) && !limit.measure.operands().all(is_at_home)
}

fn is_on_the_fund(limit: &Limit) -> bool {
    limit.measure.operands().all(|operand| matches!(operand, Operand::Figure(_)))
}

fn picks_by_class(limit: &Limit) -> bool {
    limit.measure.operands().all(|operand| match operand {
        Operand::Call(_, rows) => rows.atoms().iter().all(|test| matches!(test, Test::Class(_) | Test::Group(_))),
        Operand::Figure(_) => false,
    })
}
