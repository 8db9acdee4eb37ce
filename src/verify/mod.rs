//! Tests a pack: each rule at its bounds, all of them together, each part of it against its quotes, and its
//! values against those that funds have.
//!
//! ```
//! use tuoguan::verify::{Outcome, verify};
//!
//! let pack = tuoguan::Pack::parse("pack.yaml", "
//! format: 1
//! limits:
//! - {id: stocks, measure: value(stock), base: total_assets, min: 80%}
//! - {id: bonds, measure: value(bond), base: total_assets, min: 30%}
//! ")?;
//! let verification = verify(&pack);
//! assert!(!verification.passed());
//! let conflict = verification.with_outcome(Outcome::Failed).next().unwrap();
//! assert_eq!(conflict.rules, ["stocks", "bonds"]);
//! # Ok::<(), tuoguan::Error>(())
//! ```

mod catalogue;
mod demand;
mod draft;
mod fill;
mod joint;
#[cfg(feature = "cli")]
mod keep;
mod kind;
#[cfg(test)]
mod mutation;
mod outcome;
mod plausible;
mod probe;
mod quote;
mod rule;
mod setting;
mod simplex;
mod spread;
mod system;
#[cfg(test)]
mod tests;

use jiff::civil::{Date, date};

pub use outcome::{Check, CheckKind, Outcome, Verification};

use crate::calendar::Calendar;
use crate::evaluate::Evaluator;
use crate::pack::measure::{Class, Readings};
use crate::pack::{Condition, Pack, Source};
use demand::Translator;
use joint::{Joint, Scenario};
use outcome::Finding;
use rule::Rule;
use setting::Setting;

/// Verifies a pack with the seed 0. Rules that a reviewer dismissed are left out.
pub fn verify(pack: &Pack) -> Verification {
    verify_seeded(pack, 0)
}

/// As [`verify`]. The seed picks the date, the prices and the classes of the synthetic portfolios.
pub fn verify_seeded(pack: &Pack, seed: u64) -> Verification {
    let mut random = fastrand::Rng::with_seed(seed);
    let verifier = Verifier::new(pack, &mut random);
    let mut verification = Verification { seed, checks: Vec::new(), samples: Vec::new() };
    for &rule in &verifier.rules {
        let (finding, samples) = probe::probe(&verifier, rule, &mut random);
        verification.checks.push(check(CheckKind::Boundary, &finding, &[rule]));
        verification.samples.extend(samples);
    }
    if !verifier.rules.is_empty() {
        check_together(&verifier, &mut verification);
    }
    verification.checks.extend(quote::checks(pack, |_| true));
    verification.checks.extend(plausible::checks(pack));
    for (revision, earlier) in pack.earlier_versions() {
        verification.checks.extend(quote::checks(&earlier, |id| revision.superseded.has(id)));
    }
    verification
}

/// Rules that no portfolio can meet together, though one can once any of them is left out.
pub(crate) struct Conflict<'a> {
    /// The id and the sources of each limit or prohibition.
    pub rules: Vec<(&'a str, &'a [Source])>,
    /// The conditions under which they all apply.
    pub when: Option<Condition>,
}

/// Every conflict that can be proven. No two of one scenario share a rule.
pub(crate) fn conflicts(pack: &Pack) -> Vec<Conflict<'_>> {
    let verifier = Verifier::new(pack, &mut fastrand::Rng::with_seed(0));
    let mut conflicts: Vec<Conflict> = Vec::new();
    for scenario in Scenario::all(&verifier).unwrap_or_default() {
        for members in scenario.conflicts() {
            let rules: Vec<_> = members.iter().map(|rule| (rule.id(), rule.sources())).collect();
            if !conflicts.iter().any(|known| known.rules == rules) {
                conflicts.push(Conflict { rules, when: scenario.condition(&members) });
            }
        }
    }
    conflicts
}

fn check(kind: CheckKind, finding: &Finding, rules: &[Rule]) -> Check {
    Check::new(kind, finding, rules.iter().map(|rule| (rule.id(), rule.sources())))
}

fn check_together(verifier: &Verifier, verification: &mut Verification) {
    let mut record = |finding, rules: &[Rule]| {
        let check = check(CheckKind::Joint, &finding, rules);
        if !verification.checks.contains(&check) {
            verification.checks.push(check);
        }
    };
    let scenarios = match Scenario::all(verifier) {
        Ok(scenarios) => scenarios,
        Err(obstacle) => return record(Finding::Obstructed(obstacle), &[]),
    };
    for (scenario, number) in scenarios.iter().zip(1..) {
        match scenario.settle(&format!("all-rules-{number}")) {
            Ok(Joint::Met(sample)) => {
                let rules: Vec<Rule> = scenario.rules().collect();
                record(Finding::Met { rules: rules.len(), when: scenario.condition(&rules) }, &[]);
                verification.samples.push(*sample);
            }
            Ok(Joint::Conflicts(conflicts)) => {
                conflicts.iter().for_each(|rules| record(Finding::Conflict { when: scenario.condition(rules) }, rules));
            }
            Ok(Joint::Unconfirmed(rules)) => record(Finding::Unconfirmed, &rules),
            Err(obstacle) => record(Finding::Obstructed(obstacle), &[]),
        }
    }
}

/// What every check of one pack shares.
struct Verifier<'a> {
    rules: Vec<Rule<'a>>,
    evaluator: Evaluator<'a>,
    readings: Readings,
    calendar: &'a Calendar,
    /// The day of every portfolio whose rules name no other.
    date: Date,
    /// In order of preference: cash, securities, other assets, contracts, liabilities.
    classes: Vec<Class>,
}

impl<'a> Verifier<'a> {
    fn new(pack: &'a Pack, random: &mut fastrand::Rng) -> Self {
        let calendar = Calendar::built_in_counting(pack.working_day);
        let mut days = std::iter::repeat_with(|| date(2025, random.i8(1..=12), random.i8(2..=27)));
        let date = days.find(|date| calendar.day(*date).is_some_and(|day| day.trading)).expect("the days never end");
        let mut classes = Class::ALL.to_vec();
        classes.sort_by_key(|class| (*class != Class::DemandDeposit, class.is_liability(), class.is_contract()));
        let evaluator = Evaluator::new(pack, calendar);
        Verifier { rules: Rule::all(pack), evaluator, readings: pack.readings(), calendar, date, classes }
    }

    fn translator(&self, setting: &Setting) -> Translator<'_> {
        Translator { readings: &self.readings, calendar: self.calendar, today: setting.date }
    }
}
