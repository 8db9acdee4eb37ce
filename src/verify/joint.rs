//! Looks for one portfolio that meets every rule, and where there is none, for the fewest rules that conflict.
//!
//! Only what every complying portfolio must satisfy goes into a proof. Whatever else helps the search is a hint.

use super::Verifier;
use super::demand::{Demand, Ratio, Translator};
use super::draft::Draft;
use super::fill::Filler;
use super::kind::{Aspect, Atom, Pick};
use super::outcome::{Obstacle, Sample};
use super::rule::Rule;
use super::setting::{Setting, Stance};
use super::simplex::Sign;
use super::system::{Form, Part, System};
use crate::evaluate::{Portfolio, Side, Status};
use crate::pack::measure::{Figure, Logic, Operand};
use crate::pack::{Condition, Holder, Limit};
use crate::portfolio::Number;

/// How many sets of rules are tried in search of a smaller conflict.
const MOST_TRIALS: usize = 2_000;

/// How many conflicts are looked for. One is enough to fail a pack, and each costs a search among all its rules.
const MOST_CONFLICTS: usize = 10;

/// One way that the conditions can stand, with the rules that may then apply.
pub(super) struct Scenario<'w, 'a> {
    verifier: &'w Verifier<'a>,
    setting: Setting,
    members: Vec<Member<'a>>,
}

/// What a scenario comes to.
pub(super) enum Joint<'a> {
    Met(Box<Sample>),
    /// Sets with no rule in common, each of which no portfolio meets.
    Conflicts(Vec<Vec<Rule<'a>>>),
    /// The best portfolio found does not pass these rules, and nothing proves that none can.
    Unconfirmed(Vec<Rule<'a>>),
}

/// A rule's part in the search.
struct Member<'a> {
    rule: Rule<'a>,
    needs: System,
    hints: System,
    /// Caps on each group, which enough issuers always meet.
    spreads: Vec<Ratio>,
}

impl<'a> Member<'a> {
    /// A rule that cannot be translated demands nothing here, and is left to the evaluator.
    fn new(rule: Rule<'a>, translator: &Translator) -> Self {
        let mut member = Member { rule, needs: System::default(), hints: System::default(), spreads: Vec::new() };
        match rule {
            Rule::Ban(_, selector) => member.needs.bans.extend(translator.holdings(&selector.0)),
            Rule::Limit(limit) => {
                translator.demands(limit).into_iter().flatten().for_each(|demand| member.add(limit, demand));
            }
        }
        member
    }

    fn add(&mut self, limit: &Limit, demand: Demand) {
        let ratio = match demand {
            Demand::Ratio(ratio) => ratio,
            Demand::Each(each) => {
                let system = if each.binds_every_row { &mut self.needs } else { &mut self.hints };
                return system.bans.push(each.rows_within(each.outside()));
            }
        };
        let only_adds = |form: &Form| form.0.iter().all(|(weight, _)| *weight > 0);
        let is_average = ratio.measure.0.iter().any(|(_, part)| matches!(part, Part::Rows { times: Some(_), .. }));
        let is_cap_on_sum = ratio.edge.side == Side::Max && only_adds(&ratio.measure) && !is_average;
        let reads = |wanted: fn(Figure) -> bool| {
            self.rule.operands().any(|operand| matches!(operand, Operand::Figure(figure) if wanted(*figure)))
        };
        if limit.per.is_none() {
            // The manager's other portfolios can only add to a sum.
            let system = if limit.holder == Holder::Fund || is_cap_on_sum { &mut self.needs } else { &mut self.hints };
            system.rows.push((ratio.room(), ratio.passing()));
            if ratio.edge.side == Side::Min || ratio.edge.exclusive || ratio.base.picks().next().is_none() {
                self.hints.rows.push((ratio.base.clone(), Sign::Positive));
            }
            self.allow_empty(limit, &ratio);
        } else if !is_cap_on_sum
            || reads(|figure| matches!(figure, Figure::HeldValue | Figure::HeldQuantity | Figure::HeldNotional))
        {
            self.hints.bans.extend(ratio.measure.picks().map(|(_, pick)| pick.clone()));
        } else if ratio.above == 0 && limit.measure.operands().all(|operand| matches!(operand, Operand::Call(..))) {
            self.needs.rows.push((ratio.measure.negated(), Sign::NotNegative));
        } else if !reads(Figure::is_of_group) {
            self.spreads.push(ratio);
        }
    }

    /// Nothing out of nothing passes even an exclusive bound, so where the base can be zero that much is only a hint.
    fn allow_empty(&mut self, limit: &Limit, ratio: &Ratio) {
        let is_never_zero = |operand: &Operand| matches!(operand, Operand::Figure(Figure::Nav | Figure::TotalAssets));
        let has_base = match &limit.base {
            Some(base) => base.0.len() == 1 && base.operands().all(is_never_zero),
            None => ratio.base.picks().next().is_none(),
        };
        if let Some(row) = self.needs.rows.last_mut().filter(|(_, sign)| *sign == Sign::Positive && !has_base) {
            self.hints.rows.push(row.clone());
            row.1 = Sign::NotNegative;
        }
    }
}

impl<'w, 'a> Scenario<'w, 'a> {
    /// The scenarios that matter: one whose rules all apply in another is met by the same portfolio.
    pub fn all(verifier: &'w Verifier<'a>) -> Result<Vec<Self>, Obstacle> {
        let Verifier { rules, calendar, .. } = verifier;
        let conditions: Vec<&Condition> = rules.iter().filter_map(|rule| rule.when()).collect();
        let mut kept: Vec<(Setting, Vec<Option<bool>>)> = Vec::new();
        for setting in Setting::all(&conditions, verifier.date, calendar)? {
            let applying: Vec<_> =
                rules.iter().map(|rule| setting.meets(rule.when(), &Stance::default(), calendar)).collect();
            let covers = |wider: &[Option<bool>], narrower: &[Option<bool>]| {
                wider
                    .iter()
                    .zip(narrower)
                    .all(|(wide, narrow)| wide == narrow || *wide == Some(true) || *narrow == Some(false))
            };
            if !kept.iter().any(|(_, other)| covers(other, &applying)) {
                kept.retain(|(_, other)| !covers(&applying, other));
                kept.push((setting, applying));
            }
        }
        let scenario = |(setting, applying): (Setting, Vec<Option<bool>>)| {
            let translator = verifier.translator(&setting);
            let rules = rules.iter().zip(applying).filter(|(_, applies)| *applies != Some(false));
            Scenario { verifier, members: rules.map(|(rule, _)| Member::new(*rule, &translator)).collect(), setting }
        };
        Ok(kept.into_iter().map(scenario).collect())
    }

    pub fn rules(&self) -> impl Iterator<Item = Rule<'a>> {
        self.members.iter().map(|member| member.rule)
    }

    /// What the day is like, as the conditions of these rules that it meets whatever is held.
    pub fn condition(&self, rules: &[Rule]) -> Option<Condition> {
        let is_met = |when: &&Condition| {
            self.setting.meets(Some(when), &Stance::default(), self.verifier.calendar) == Some(true)
        };
        rules
            .iter()
            .filter_map(|rule| rule.when())
            .filter(is_met)
            .map(|when| when.0.clone())
            .reduce(Logic::and)
            .map(Condition)
    }

    pub fn settle(&self, name: &str) -> Result<Joint<'a>, Obstacle> {
        let everyone: Vec<&Member> = self.members.iter().collect();
        let mut unconfirmed = None;
        for with_hints in [true, false] {
            for (system, members) in self.systems(&everyone, with_hints)? {
                let found = system.solve(&self.verifier.classes).map_err(Obstacle::from);
                let portfolio =
                    match found.and_then(|draft| draft.map(|draft| self.fill_in(&draft, &members)).transpose()) {
                        Ok(Some(portfolio)) => portfolio,
                        Err(obstacle) if !with_hints => return Err(obstacle),
                        _ => continue,
                    };
                let fails = |rule: &Rule| {
                    matches!(rule.judge(&self.verifier.evaluator, &portfolio).status, Status::Breach | Status::Unknown)
                };
                let failed: Vec<Rule> = self.verifier.rules.iter().copied().filter(fails).collect();
                if failed.is_empty() {
                    return Ok(Joint::Met(Box::new(Sample::new("", name, Status::Pass, portfolio))));
                }
                unconfirmed = Some(failed);
            }
        }
        match unconfirmed {
            Some(rules) => Ok(Joint::Unconfirmed(rules)),
            None => {
                Some(self.conflicts()).filter(|found| !found.is_empty()).map(Joint::Conflicts).ok_or(Obstacle::Size)
            }
        }
    }

    /// For each stance, what the members that then apply come to, and those members.
    fn systems<'m>(
        &self,
        members: &[&'m Member<'a>],
        with_hints: bool,
    ) -> Result<Vec<(System, Vec<&'m Member<'a>>)>, Obstacle> {
        let conditions: Vec<&Condition> = members.iter().filter_map(|member| member.rule.when()).collect();
        let system = |stance: &Stance| {
            let applies =
                |member: &&Member| self.setting.meets(member.rule.when(), stance, self.verifier.calendar) == Some(true);
            let members: Vec<&Member> = members.iter().copied().filter(applies).collect();
            let mut system = stance.system(&self.verifier.translator(&self.setting))?;
            if with_hints {
                system.bans.push(Pick::holdings(Atom::is(Aspect::Floating, 1)));
            }
            for part in
                members.iter().flat_map(|member| [Some(&member.needs), with_hints.then_some(&member.hints)]).flatten()
            {
                system.rows.extend_from_slice(&part.rows);
                system.bans.extend_from_slice(&part.bans);
            }
            Ok((system, members))
        };
        Stance::all(&conditions)?.iter().map(system).collect()
    }

    fn fill_in(&self, draft: &Draft, members: &[&Member]) -> Result<Portfolio, Obstacle> {
        let mut numbers: Vec<Number> = self.verifier.rules.iter().flat_map(|rule| rule.numbers()).collect();
        numbers.sort_unstable();
        numbers.dedup();
        let pieces = |row| {
            let needed = |cap: &Ratio| {
                let size = draft.sum(&cap.measure, Some(row))?.checked_mul(cap.below)?;
                // One more than fits exactly, so that no piece is rounded up past the cap.
                Some(size.checked_div(draft.whole(&cap.base)?.checked_mul(cap.above)?)? + 1)
            };
            members.iter().flat_map(|member| &member.spreads).filter_map(needed).fold(1, i128::max)
        };
        Filler { draft, setting: &self.setting, numbers: &numbers, price: 10 }.portfolio(pieces)
    }

    /// Whether it is proven that no portfolio meets these.
    fn clash(&self, members: &[&Member<'a>]) -> bool {
        let has_none = |(system, _): &(System, _)| matches!(system.solve(&self.verifier.classes), Ok(None));
        self.systems(members, false).is_ok_and(|systems| systems.iter().all(has_none))
    }

    /// Empty where nothing is proven.
    pub fn conflicts(&self) -> Vec<Vec<Rule<'a>>> {
        let demands = |member: &&Member| !member.needs.rows.is_empty() || !member.needs.bans.is_empty();
        let mut rest: Vec<&Member> = self.members.iter().filter(demands).collect();
        let mut conflicts = Vec::new();
        while conflicts.len() < MOST_CONFLICTS && !rest.is_empty() && self.clash(&rest) {
            let conflict = self.smallest(&rest, &mut { MOST_TRIALS });
            rest.retain(|member| !conflict.iter().any(|other| std::ptr::eq(*member, *other)));
            conflicts.push(conflict.iter().map(|member| member.rule).collect());
        }
        conflicts
    }

    /// A smaller conflict must leave out some member of any other, so each is left out in turn.
    fn smallest<'m>(&self, clashing: &[&'m Member<'a>], trials: &mut usize) -> Vec<&'m Member<'a>> {
        let without = |members: &[&'m Member<'a>], left_out: &Member| -> Vec<&'m Member<'a>> {
            members.iter().copied().filter(|member| !std::ptr::eq(*member, left_out)).collect()
        };
        let mut needed = self.irreducible(clashing);
        *trials = trials.saturating_sub(clashing.len());
        for member in needed.clone() {
            let others = without(clashing, member);
            if needed.len() > 1 && *trials > 0 && self.clash(&others) {
                needed = std::cmp::min_by_key(needed, self.smallest(&others, trials), Vec::len);
            }
        }
        needed
    }

    /// Leaves out every member that the conflict can do without, the last first. Most can go, so many are tried at once.
    fn irreducible<'m>(&self, clashing: &[&'m Member<'a>]) -> Vec<&'m Member<'a>> {
        let mut needed = clashing.to_vec();
        let (mut untried, mut step) = (needed.len(), 1);
        while untried > 0 {
            let start = untried.saturating_sub(step);
            let fewer = [&needed[..start], &needed[untried..]].concat();
            if self.clash(&fewer) {
                (needed, untried, step) = (fewer, start, step * 2);
            } else if untried - start == 1 {
                untried = start;
            } else {
                step = (untried - start) / 2;
            }
        }
        needed
    }
}
