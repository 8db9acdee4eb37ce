//! Lists every kind of row that a system can tell apart. A proof that no portfolio exists rests on none being missed.

use std::collections::HashSet;

use super::kind::{ABSENT, Aspect, Atom, Kind, Pick};
use super::simplex::{Sign, TooHard};
use super::system::{Part, System};
use crate::pack::measure::{Class, Logic};

const MOST_STEPS: usize = 50_000;

/// What the system makes of one aspect.
struct Use<'a> {
    aspect: &'a Aspect,
    tests: Vec<&'a std::ops::RangeInclusive<i64>>,
    /// The values near which an average is bounded.
    averages: Vec<i64>,
    /// Whether a higher value, or a flag that is set, can help to meet some row.
    helps: bool,
    hurts: bool,
}

impl Use<'_> {
    /// Any other value does no better, in any row, than some mix of these.
    fn values(&self) -> Vec<i64> {
        if self.aspect.is_flag() {
            return if self.helps && !self.hurts { vec![1, 0] } else { (0..=i64::from(self.helps)).collect() };
        }
        let range = self.aspect.range();
        let ends = self.tests.iter().flat_map(|test| [*test.start() - 1, *test.start(), *test.end(), *test.end() + 1]);
        let near = self.averages.iter().flat_map(|bound| [*bound, bound + 1, bound - 1]);
        let mut values: Vec<i64> = near.chain(ends).chain([*range.start(), *range.end()]).collect();
        values.retain(|value| range.contains(value));
        if self.averages.is_empty() {
            // The tested ends read better than the ends of the whole range.
            values.sort_by_key(|value| value == range.start() || value == range.end());
        } else if !self.helps {
            values.sort_unstable();
        }
        let is_exact = !self.averages.is_empty() && self.helps;
        let mut seen = HashSet::new();
        values.retain(|value| {
            seen.insert((
                self.tests.iter().map(|test| test.contains(value)).collect::<Vec<_>>(),
                is_exact.then_some(*value),
            ))
        });
        values.push(ABSENT);
        values
    }
}

#[derive(Default)]
struct Survey<'a> {
    /// The bans come first.
    picks: Vec<&'a Pick>,
    bans: usize,
    /// The picks whose rows are weighted by an aspect.
    weighted: Vec<(usize, &'a Aspect)>,
    uses: Vec<Use<'a>>,
}

impl<'a> Survey<'a> {
    fn of(system: &'a System) -> Self {
        let mut survey = Survey::default();
        for ban in &system.bans {
            survey.add(ban, false, true);
        }
        survey.bans = survey.picks.len();
        for (form, sign) in &system.rows {
            for (weight, part) in &form.0 {
                let Part::Rows { pick, times, .. } = part else { continue };
                let (helps, hurts) = (*sign == Sign::Zero || *weight > 0, *sign == Sign::Zero || *weight < 0);
                let index = survey.add(pick, helps, hurts);
                if let Some((aspect, bound)) = times {
                    survey.weighted.push((index, aspect));
                    let used = survey.use_of(aspect);
                    used.averages.push(*bound);
                    used.helps |= helps;
                }
            }
        }
        survey
    }

    fn add(&mut self, pick: &'a Pick, helps: bool, hurts: bool) -> usize {
        self.note(&pick.logic, helps, hurts);
        self.picks.iter().position(|known| *known == pick).unwrap_or_else(|| {
            self.picks.push(pick);
            self.picks.len() - 1
        })
    }

    fn note(&mut self, logic: &'a Logic<Atom>, helps: bool, hurts: bool) {
        match logic {
            Logic::Is(Atom::Classes(_)) => {}
            Logic::Is(Atom::Within(aspect, range)) => {
                let used = self.use_of(aspect);
                if !used.tests.contains(&range) {
                    used.tests.push(range);
                }
                if aspect.is_flag() {
                    (used.helps, used.hurts) = (used.helps || helps, used.hurts || hurts);
                }
            }
            Logic::Not(inner) => self.note(inner, hurts, helps),
            Logic::All(parts) | Logic::Any(parts) => parts.iter().for_each(|part| self.note(part, helps, hurts)),
        }
    }

    fn use_of(&mut self, aspect: &'a Aspect) -> &mut Use<'a> {
        let index = self.uses.iter().position(|used| used.aspect == aspect).unwrap_or_else(|| {
            self.uses.push(Use { aspect, tests: Vec::new(), averages: Vec::new(), helps: false, hurts: false });
            self.uses.len() - 1
        });
        &mut self.uses[index]
    }
}

struct Search<'a> {
    survey: &'a Survey<'a>,
    /// For each of the survey's uses.
    values: &'a [Vec<i64>],
    found: Vec<(Kind, Vec<Option<bool>>)>,
    steps: usize,
}

impl Search<'_> {
    /// Chooses only the aspects that some pick still waits on.
    fn explore(&mut self, kind: &mut Kind, mut answers: Vec<Option<bool>>) -> Result<(), TooHard> {
        self.steps = self.steps.checked_sub(1).ok_or(TooHard)?;
        let Survey { picks, bans, weighted, uses } = self.survey;
        let mut open = None;
        for (index, answer) in answers.iter_mut().enumerate().filter(|(_, answer)| answer.is_none()) {
            match picks[index].decide(kind) {
                Ok(true) if index < *bans => return Ok(()),
                Ok(truth) => *answer = Some(truth),
                Err(aspect) => open = open.or(Some(aspect)),
            }
        }
        let unweighed =
            |(pick, aspect): &&(usize, &Aspect)| answers[*pick] == Some(true) && kind.chosen(aspect).is_none();
        let open = open.or_else(|| weighted.iter().find(unweighed).map(|(_, aspect)| *aspect));
        let Some(index) = open.and_then(|aspect| uses.iter().position(|used| used.aspect == aspect)) else {
            self.found.push((kind.clone(), answers));
            return Ok(());
        };
        for value in choices(&uses[index], &self.values[index], kind.class) {
            kind.choices.push((uses[index].aspect.clone(), value));
            self.explore(kind, answers.clone())?;
            kind.choices.pop();
        }
        Ok(())
    }
}

/// The values to try for a class, the usual one first.
fn choices(used: &Use, values: &[i64], class: Class) -> Vec<i64> {
    let possible = values.iter().copied().filter(|value| used.aspect.is_possible(class, *value));
    if used.aspect.is_flag() {
        return possible.take(if used.hurts { 2 } else { 1 }).collect();
    }
    let usual = used.aspect.usual(class);
    let is_like_usual = |value: &i64| match used.averages.is_empty() {
        true => used.tests.iter().all(|test| test.contains(value) == test.contains(&usual)),
        false => *value == usual,
    };
    std::iter::once(usual).chain(possible.filter(|value| !is_like_usual(value))).collect()
}

/// One kind for each way of answering the system's picks, less those that it bans. The plainest come first, and
/// among equals those of the earlier class.
pub(super) fn kinds(system: &System, classes: &[Class]) -> Result<Vec<Kind>, TooHard> {
    let survey = Survey::of(system);
    let values: Vec<Vec<i64>> = survey.uses.iter().map(Use::values).collect();
    let mut search = Search { survey: &survey, values: &values, found: Vec::new(), steps: MOST_STEPS };
    for is_trade in [false, true].into_iter().filter(|side| survey.picks.iter().any(|pick| pick.of_trades == *side)) {
        for &class in classes {
            search.explore(&mut Kind { class, is_trade, choices: Vec::new() }, vec![None; survey.picks.len()])?;
        }
    }
    let mut found = search.found;
    found.sort_by_cached_key(|(kind, _)| kind.oddness());
    let mut seen = HashSet::new();
    let distinct = found.into_iter().filter_map(|(kind, answers)| {
        let counted = survey.weighted.iter().filter(|(pick, _)| answers[*pick] == Some(true));
        let weights: Vec<i64> = counted.map(|(_, aspect)| kind.value(aspect)).collect();
        let answers: Vec<u8> = answers.into_iter().map(|answer| u8::from(answer == Some(true))).collect();
        seen.insert((answers, weights)).then_some(kind)
    });
    Ok(distinct.collect())
}
