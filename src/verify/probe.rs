//! Tries one rule at each of its bounds, and the smallest step past it.

use std::ops::RangeInclusive;

use super::Verifier;
use super::demand::{Demand, Each, Edge, Ratio, Translator};
use super::draft::Draft;
use super::fill::Filler;
use super::kind::{Aspect, Atom, Pick};
use super::outcome::{Finding, Obstacle, Sample};
use super::rule::Rule;
use super::setting::{Setting, Stance};
use super::simplex::Sign;
use super::spread::{Members, spread};
use super::system::{Form, System};
use crate::evaluate::{Portfolio, Side, Status};
use crate::pack::measure::{Class, Figure, Function, Operand};
use crate::portfolio::Number;

/// What one bound can do.
enum Reach {
    /// Portfolios that pass and breach it, as near each other as can be.
    Binds { passing: Draft, breaching: Draft },
    /// It can be reached but never passed, as a cap of 100% of total assets.
    Idle { passing: Draft },
    /// No portfolio comes up to it.
    Unreachable,
    /// Every portfolio breaches it.
    Unmeetable,
}

/// What became of a rule, and the portfolios that show it.
pub(super) fn probe(verifier: &Verifier, rule: Rule, random: &mut fastrand::Rng) -> (Finding, Vec<Sample>) {
    let mut classes = verifier.classes.clone();
    let securities = classes.iter().skip(1).take_while(|class| !class.is_account()).count();
    random.shuffle(&mut classes[1..=securities]);
    let tried = try_settings(verifier, rule, &classes, random.i128(2..=50));
    let (finding, samples) = tried.unwrap_or_else(|obstacle| (Finding::Obstructed(obstacle), Vec::new()));
    for sample in &samples {
        let verdict = rule.judge(&verifier.evaluator, &sample.portfolio);
        if verdict.status == Status::Unknown {
            return (Finding::Undecided(verdict.missing.into_iter().map(|missing| missing.name).collect()), samples);
        }
        if verdict.status != sample.expected {
            return (
                Finding::Misjudged { sample: sample.name.clone(), expected: sample.expected, found: verdict.status },
                samples,
            );
        }
    }
    (finding, samples)
}

/// Takes the first day and stance under which the rule binds. It fails only if it fails under all of them.
fn try_settings(
    verifier: &Verifier,
    rule: Rule,
    classes: &[Class],
    price: i128,
) -> Result<(Finding, Vec<Sample>), Obstacle> {
    let conditions = Vec::from_iter(rule.when());
    let (settings, stances) = (Setting::all(&conditions, verifier.date, verifier.calendar)?, Stance::all(&conditions)?);
    let applies = |setting: &Setting, stance| setting.meets(rule.when(), stance, verifier.calendar);
    let mut best = (Finding::NeverApplies, Vec::new());
    for setting in &settings {
        for stance in stances.iter().filter(|stance| applies(setting, stance) == Some(true)) {
            let translator = verifier.translator(setting);
            let trial = Trial { rule, setting, translator, classes, price, fund: stance.system(&translator)? };
            let (finding, mut samples) = match trial.run() {
                // Such a rule bans what its condition asks about, which has no boundary.
                Ok((Finding::Unmeetable, _)) if !stance.is_silent() => {
                    (Finding::Obstructed(Obstacle::Shape), Vec::new())
                }
                tried => tried.unwrap_or_else(|obstacle| (Finding::Obstructed(obstacle), Vec::new())),
            };
            if matches!(finding, Finding::Binds) {
                let silent = Stance::default();
                let is_off = |other: &&Setting| other.meets(rule.when(), &silent, verifier.calendar) == Some(false);
                samples.extend(set_aside(rule, &samples, settings.iter().find(is_off)));
                return Ok((finding, samples));
            }
            if matches!(best.0, Finding::NeverApplies) || finding.outcome() < best.0.outcome() {
                best = (finding, samples);
            }
        }
    }
    Ok(best)
}

/// A breach again, on a day when the rule does not apply, and in a fund that is exempt from it.
fn set_aside(rule: Rule, samples: &[Sample], day_off: Option<&Setting>) -> Vec<Sample> {
    let Some(breach) = samples.iter().find(|sample| sample.expected == Status::Breach) else { return Vec::new() };
    let again = |name: &str| Sample::new(rule.id(), name, Status::NotApplicable, breach.portfolio.clone());
    let off = day_off.map(|setting| {
        let mut sample = again("condition-unmet");
        setting.apply_to(&mut sample.portfolio);
        sample
    });
    let exempt = rule.limit().and_then(|limit| limit.exempt.first()).map(|kind| {
        let mut sample = again("exempt");
        sample.portfolio.facts.exempt.push(*kind);
        sample
    });
    off.into_iter().chain(exempt).collect()
}

/// One rule on one day.
struct Trial<'a> {
    rule: Rule<'a>,
    setting: &'a Setting,
    translator: Translator<'a>,
    classes: &'a [Class],
    price: i128,
    /// What every portfolio tried must be like.
    fund: System,
}

impl Trial<'_> {
    fn run(&self) -> Result<(Finding, Vec<Sample>), Obstacle> {
        let (measured, demands) = match self.rule {
            Rule::Limit(limit) => (self.translator.picks(&limit.measure)?, self.translator.demands(limit)?),
            Rule::Ban(_, selector) => {
                let pick = self.translator.holdings(&selector.0)?;
                (vec![pick.clone()], vec![Demand::Ratio(Ratio::ban(&pick))])
            }
        };
        if let Some(selector) = self.dead_selector()? {
            return Ok((Finding::SelectsNothing(selector), Vec::new()));
        }
        let (mut finding, mut samples) = (Finding::Idle, Vec::new());
        for demand in &demands {
            let (edge, reach) = match demand {
                Demand::Ratio(ratio) => (ratio.edge, self.ratio(ratio, &measured)?),
                Demand::Each(each) => (each.edge, self.each(each)?),
            };
            let mut keep =
                |draft, status| self.sample(draft, &measured, edge, status).map(|sample| samples.push(sample));
            match &reach {
                Reach::Binds { passing, breaching } => {
                    keep(passing, Status::Pass).and_then(|()| keep(breaching, Status::Breach))?;
                    finding = Finding::Binds;
                }
                Reach::Idle { passing } => keep(passing, Status::Pass)?,
                Reach::Unreachable if matches!(finding, Finding::Idle) => finding = Finding::Unreachable(edge.bound),
                Reach::Unreachable => {}
                Reach::Unmeetable => return Ok((Finding::Unmeetable, Vec::new())),
            }
        }
        Ok((finding, samples))
    }

    /// A selector of the rule that no row can meet.
    fn dead_selector(&self) -> Result<Option<String>, Obstacle> {
        let calls = self.rule.operands().filter_map(|operand| match operand {
            Operand::Call(function, selector) => Some((*function, selector)),
            Operand::Figure(_) => None,
        });
        let banned = if let Rule::Ban(_, selector) = self.rule { Some((Function::Value, &selector.0)) } else { None };
        for (function, selector) in calls.chain(banned) {
            let some = Form::rows(Function::Value, &self.translator.rows_of(function, selector)?);
            if System::default().with(some, Sign::Positive).solve(self.classes)?.is_none() {
                return Ok(Some(selector.to_string()));
            }
        }
        Ok(None)
    }

    fn ratio(&self, ratio: &Ratio, measured: &[Pick]) -> Result<Reach, Obstacle> {
        let room = ratio.room();
        let fund = self.fund.clone().with(ratio.base.clone(), Sign::Positive);
        // A group is judged only once it has a row.
        let mut judged = fund.clone();
        if self.rule.limit().is_some_and(|limit| limit.per.is_some()) {
            let any_row = measured.iter().fold(Form::default(), |form, pick| form.plus(1, &Form::presence(pick)));
            judged = judged.with(any_row, Sign::Positive);
        }
        let (at, off, toward) =
            if ratio.edge.exclusive { (judged, fund, room.clone()) } else { (fund, judged, room.negated()) };
        let (at, off) = (at.with(room.clone(), Sign::Zero), off.with(toward.clone(), Sign::Positive));
        let at = match at.and(&self.lifelike(ratio)).solve(self.classes) {
            Ok(Some(draft)) => Some(draft),
            _ => at.solve(self.classes)?,
        };
        let off = match at.as_ref().and_then(|at| at.nudged(&off, &toward, &ratio.measure)) {
            Some(draft) => Some(draft),
            None => off.solve(self.classes)?,
        };
        Ok(match (at, off, ratio.edge.exclusive) {
            (Some(passing), Some(breaching), false) | (Some(breaching), Some(passing), true) => {
                Reach::Binds { passing, breaching }
            }
            (Some(passing), None, false) if !passing.is_blind_to(&room) => Reach::Idle { passing },
            (_, None, false) | (None, _, true) => Reach::Unreachable,
            (None, Some(_), false) | (Some(_), None, true) => Reach::Unmeetable,
        })
    }

    /// Something of each part of the measure, units worth a yuan or more, and a fund as large as its base.
    fn lifelike(&self, ratio: &Ratio) -> System {
        let mut hints = System::default();
        for (column, pick) in ratio.measure.picks().filter(|_| ratio.above != 0) {
            hints = hints.with(Form::rows(column, pick), Sign::Positive);
        }
        for (_, pick) in
            ratio.measure.picks().chain(ratio.base.picks()).filter(|(column, _)| *column == Function::Quantity)
        {
            let value_over_units = Form::rows(Function::Value, pick).plus(-1, &Form::rows(Function::Quantity, pick));
            hints = hints.with(value_over_units, Sign::NotNegative);
        }
        if ratio.base.picks().next().is_none() {
            hints = hints.with(Form::nav().plus(-1, &ratio.base), Sign::NotNegative);
        }
        hints
    }

    fn each(&self, each: &Each) -> Result<Reach, Obstacle> {
        let (inside, outside) = (each.inside.clone(), each.outside());
        let (last_inside, first_outside) = match each.edge.side {
            Side::Min => (*inside.start(), *outside.end()),
            Side::Max => (*inside.end(), *outside.start()),
        };
        let nearest = |value: i64, range: RangeInclusive<i64>| -> Result<Option<(Draft, bool)>, Obstacle> {
            if range.is_empty() {
                return Ok(None);
            }
            match self.holding_only(each, value..=value)? {
                Some(draft) => Ok(Some((draft, true))),
                None => Ok(self.holding_only(each, range)?.map(|draft| (draft, false))),
            }
        };
        // Only a row that starts today has its term for its maturity, so a selector on maturity may hide others.
        let is_partial = self.rule.operands().any(|operand| matches!(operand, Operand::Call(Function::LongestTerm, _)))
            && each.pick.logic.has_atom(&|atom| matches!(atom, Atom::Within(Aspect::Maturity, _)));
        Ok(match (nearest(last_inside, inside)?, nearest(first_outside, outside)?) {
            (Some((passing, _)), Some((breaching, _))) => Reach::Binds { passing, breaching },
            _ if is_partial => return Err(Obstacle::Shape),
            (Some((passing, true)), None) => Reach::Idle { passing },
            (_, None) => Reach::Unreachable,
            (None, Some(_)) => Reach::Unmeetable,
        })
    }

    /// A fund whose selected rows, of which it has some, all have one of these values.
    fn holding_only(&self, each: &Each, values: RangeInclusive<i64>) -> Result<Option<Draft>, Obstacle> {
        let others = Atom::has(each.aspect.clone()).and(Atom::within(each.aspect.clone(), values.clone()).negated());
        let mut system = self.fund.clone().with(Form::presence(&each.rows_within(values)), Sign::Positive);
        system.bans.push(each.pick.and(others));
        Ok(system.solve(self.classes)?)
    }

    fn sample(&self, draft: &Draft, measured: &[Pick], edge: Edge, expected: Status) -> Result<Sample, Obstacle> {
        let numbers: Vec<Number> = self.rule.numbers().collect();
        let filler = Filler { draft, setting: self.setting, numbers: &numbers, price: self.price };
        let mut portfolio: Portfolio = filler.portfolio(|_| 1)?;
        let Rule::Limit(limit) = self.rule else {
            return Ok(Sample::new(self.rule.id(), expected.name(), expected, portfolio));
        };
        let pools_quantity = self.rule.operands().any(|operand| *operand == Operand::Figure(Figure::HeldQuantity));
        let mut members = Members { holdings: Vec::new(), trades: Vec::new() };
        for (row, kind) in draft.rows() {
            let is_pooled = pools_quantity && draft.cell(row, Function::Quantity).is_some();
            let list = if kind.is_trade { &mut members.trades } else { &mut members.holdings };
            list.push(is_pooled || measured.iter().any(|pick| pick.selects(kind)));
        }
        spread(&mut portfolio, limit, &members, expected == Status::Pass);
        Ok(Sample::new(self.rule.id(), &format!("{}-{expected}", edge.side), expected, portfolio))
    }
}
