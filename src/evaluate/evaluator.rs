//! From what a rule measures to its verdict: conditions, exemptions, the build-up period and the cure date.

use std::borrow::Cow;
use std::collections::HashSet;

use jiff::civil::Date;

use super::day::Day;
use super::each::{Extreme, prohibited};
use super::missing::{Gaps, Need};
use super::reading::Reading;
use super::rows::Holders;
use super::{Evaluation, Note, RuleKind, Status, Value, Verdict, left_out, ratio};
use crate::Pack;
use crate::calendar::Calendar;
use crate::pack::measure::Readings;
use crate::pack::{Condition, Cure, Limit, Prohibition, Review, ReviewState, RulePart};
use crate::portfolio::Portfolio;
use crate::quantity::Percent;

/// A pack made ready to judge any number of portfolios.
#[derive(Debug)]
pub(crate) struct Evaluator<'a> {
    pub(super) pack: &'a Pack,
    pub(super) calendar: Calendar,
    pub(super) readings: Readings,
    warn_at: Option<Percent>,
}

impl<'a> Evaluator<'a> {
    pub fn new(pack: &'a Pack, calendar: &Calendar) -> Self {
        Evaluator { pack, calendar: calendar.counting(pack.working_day), readings: pack.readings(), warn_at: None }
    }

    /// Marks a limit that passes but has used this share of its cap, or is as near its floor.
    #[cfg(feature = "cli")]
    pub fn warning_at(self, warn_at: Option<Percent>) -> Self {
        Evaluator { warn_at, ..self }
    }

    /// By the rules in force on the portfolio's day.
    pub fn run(&self, portfolio: &Portfolio) -> Evaluation {
        self.on(portfolio.date, |evaluator| evaluator.run_all(portfolio))
    }

    /// Lends the evaluator of the rules in force on a day.
    pub(super) fn on<T>(&self, date: Date, work: impl FnOnce(&Evaluator) -> T) -> T {
        match &self.pack.on(date) {
            Cow::Borrowed(_) => work(self),
            Cow::Owned(pack) => work(&Evaluator {
                pack,
                calendar: self.calendar.clone(),
                readings: pack.readings(),
                warn_at: self.warn_at,
            }),
        }
    }

    fn run_all(&self, portfolio: &Portfolio) -> Evaluation {
        let day = self.day(portfolio);
        let Pack { limits, thresholds, prohibitions, .. } = self.pack;
        let results = (limits.iter().map(|limit| self.judge_limit(limit, RuleKind::Limit, &day)))
            .chain(thresholds.iter().map(|limit| self.judge_limit(limit, RuleKind::Threshold, &day)))
            .chain(prohibitions.iter().filter(|ban| ban.holdings.is_some()).map(|ban| judge_prohibition(ban, &day)))
            .collect();
        Evaluation { portfolio: day.totals(), results }
    }

    /// One limit, which need not be in the pack.
    pub fn limit(&self, limit: &Limit, portfolio: &Portfolio) -> Verdict {
        self.judge_limit(limit, RuleKind::Limit, &self.day(portfolio))
    }

    /// One prohibition. One that names no holdings is unknown.
    pub fn prohibition(&self, prohibition: &Prohibition, portfolio: &Portfolio) -> Verdict {
        judge_prohibition(prohibition, &self.day(portfolio))
    }

    pub(super) fn day<'d>(&'d self, portfolio: &'d Portfolio) -> Day<'d> {
        Day::new(portfolio, &self.readings, &self.calendar)
    }

    fn judge_limit(&self, limit: &Limit, kind: RuleKind, day: &Day) -> Verdict {
        let mut verdict = Verdict::blank(kind, &limit.id, &limit.reads, &limit.sources);
        (verdict.min, verdict.max) = (limit.min, limit.max);
        verdict.doubts.clone_from(&limit.doubts);
        self.measure(limit, day, &mut verdict);
        let gaps = left_out::against_limit(day, limit, &verdict);
        if !gaps.is_empty() {
            leave_open(&mut verdict, gaps);
        }
        apply_condition(limit.when.as_ref(), limit.review.as_ref(), day, &mut verdict);
        if day.portfolio.facts.exempt.iter().any(|kind| limit.exempt.contains(kind)) {
            set_aside(&mut verdict, Note::Exempt);
        }
        if kind == RuleKind::Limit && limit.waits_for_build_up() {
            verdict.binds_from = self.build_up_end(day).filter(|end| day.portfolio.date < *end);
        }
        if verdict.binds_from.is_some() {
            set_aside(&mut verdict, Note::BuildUp);
        }
        if verdict.status == Status::Breach {
            add_cure(limit, day, &mut verdict);
        }
        verdict.provisional = day.provisional.take();
        verdict
    }

    fn measure<'d>(&self, limit: &'d Limit, day: &'d Day<'d>, verdict: &mut Verdict) {
        let read = |count_untyped| {
            let mut gaps = Gaps::default();
            if limit.min.or(limit.max).is_none() {
                gaps.add(Need::SoundRule);
            }
            let holders = Holders::of(limit, day.portfolio, count_untyped, &mut gaps);
            let reading = match Extreme::of(limit) {
                Some(extreme) => extreme.judge(day, &holders, self.warn_at.is_some(), &mut gaps),
                None => ratio::judge(day, limit, &holders, self.warn_at, &mut gaps),
            };
            (reading, gaps, holders.has_untyped)
        };
        let (reading, gaps, has_untyped) = read(true);
        record(reading, gaps, verdict);
        if has_untyped {
            verdict.notes.push(Note::UntypedFundsCounted);
        }
        if has_untyped && verdict.status == Status::Breach {
            let certain: HashSet<_> = read(false).0.breaches.into_iter().map(|breach| breach.group).collect();
            verdict.breaches.retain(|breach| certain.contains(&breach.group));
            if let Some(worst) = verdict.breaches.first() {
                (verdict.value, verdict.group, verdict.room) = (worst.value, worst.group.clone(), worst.room);
            } else {
                let mut gaps = Gaps::default();
                gaps.add(Need::OTHER_TYPE);
                leave_open(verdict, gaps);
            }
        }
    }

    fn build_up_end(&self, day: &Day) -> Option<Date> {
        day.after(day.portfolio.facts.effective_date?, self.pack.fund.build_up?)
    }
}

fn judge_prohibition(prohibition: &Prohibition, day: &Day) -> Verdict {
    let Prohibition { id, reads, holdings, when, doubts, review, sources, .. } = prohibition;
    let mut verdict = Verdict::blank(RuleKind::Prohibition, id, reads, sources);
    let mut gaps = left_out::against_prohibition(day, prohibition);
    let reading = holdings.as_ref().map(|selector| prohibited(day, selector, &mut gaps));
    if reading.is_none() {
        gaps.add(Need::SoundRule);
    }
    record(reading.unwrap_or_default(), gaps, &mut verdict);
    verdict.doubts.clone_from(doubts);
    // What lies outside the classes that were understood may be what the unknown words allow.
    if verdict.status == Status::Breach && doubts.iter().any(|doubt| doubt.part == RulePart::Holdings) {
        verdict.status = Status::Unknown;
        verdict.notes.push(Note::MayBeAllowed);
    }
    apply_condition(when.as_ref(), review.as_ref(), day, &mut verdict);
    verdict.provisional = day.provisional.take();
    verdict
}

/// A certain breach is a breach. Short of one, anything missing makes the verdict unknown.
fn record(reading: Reading, gaps: Gaps, verdict: &mut Verdict) {
    verdict.notes.extend(reading.note.filter(|_| gaps.is_empty()));
    if let Some(worst) = reading.breaches.first() {
        (verdict.value, verdict.group, verdict.room) = (worst.value, worst.group.clone(), worst.room);
        (verdict.status, verdict.breaches) = (Status::Breach, reading.breaches);
    } else if gaps.is_empty() {
        (verdict.value, verdict.group, verdict.room) = (reading.value, reading.group, reading.room);
        verdict.warning = reading.warning;
    } else {
        // A zero says only that nothing is known.
        let is_telling =
            |value: &Value| !matches!(value, Value::Percent(figure) | Value::Amount(figure) if figure.is_zero());
        (verdict.status, verdict.partial_value) = (Status::Unknown, reading.value.filter(is_telling));
        verdict.group = verdict.partial_value.and(reading.group);
    }
    verdict.missing = gaps.into_missing();
}

fn apply_condition<'d>(when: Option<&Condition>, review: Option<&Review>, day: &Day<'d>, verdict: &mut Verdict) {
    let mut gaps = Gaps::default();
    let left_out = left_out::against_condition(day, when);
    match day.meets(when, &mut gaps) {
        Some(_) if !left_out.is_empty() => leave_open(verdict, left_out),
        Some(true) => {}
        Some(false) => set_aside(verdict, Note::ConditionNotMet),
        None => leave_open(verdict, gaps),
    }
    if review.is_some_and(|review| review.state == ReviewState::Dismissed) {
        set_aside(verdict, Note::Dismissed);
    }
}

/// The figures stand, but whether they bind is unknown.
fn leave_open(verdict: &mut Verdict, gaps: Gaps) {
    verdict.missing.extend(gaps.into_missing());
    verdict.breaches.clear();
    (verdict.status, verdict.warning) = (Status::Unknown, false);
}

/// The figures stand, but do not bind.
fn set_aside(verdict: &mut Verdict, why: Note) {
    verdict.notes.push(why);
    verdict.breaches.clear();
    (verdict.status, verdict.warning) = (Status::NotApplicable, false);
}

fn add_cure(limit: &Limit, day: &Day, verdict: &mut Verdict) {
    (verdict.cure, verdict.bars_new_purchases) = (limit.cure, limit.bars_new_purchases);
    let Some(Cure::Within(period)) = limit.cure else { return };
    let starts = verdict.breaches.iter().map(|breach| breach.cure_start);
    if limit.cure_from.is_some() && starts.clone().any(|start| start.is_none()) {
        verdict.notes.push(Note::CureStartAssumed);
    }
    let start = starts.map(|start| start.unwrap_or(day.portfolio.date)).min();
    verdict.cure_by = start.and_then(|start| day.after(start, period));
    if verdict.cure_by.is_none() {
        verdict.notes.push(Note::CureBeyondCalendar);
    }
}
