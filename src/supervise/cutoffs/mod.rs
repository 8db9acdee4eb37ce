//! Judges instructions as in time or late.

pub(crate) mod log;

use jiff::civil::{Date, DateTime, Time};
use jiff::{SignedDuration, ToSpan};
use serde::Serialize;

use super::{Remark, first_clause};
use crate::calendar::{Calendar, Counted};
use crate::common::vocabulary::vocabulary;
use crate::pack::{Cutoff, Event};
use crate::quantity::{Clock, Period, Unit};
use log::{Instruction, wider};

vocabulary! {
    /// How an instruction stands, from the best to the worst.
    pub(crate) enum Timing as "timing" {
        InTime = "in_time" "按时",
        Unknown = "unknown" "无法判断",
        Late = "late" "迟到",
    }
}

/// One instruction, judged.
#[derive(Debug, Serialize)]
pub(crate) struct Ruling<'a> {
    pub id: &'a str,
    pub event: Event,
    pub sent: DateTime,
    pub status: Timing,
    /// The cutoff that decides it.
    pub rule: Option<&'a str>,
    pub clause: Option<String>,
    /// The last moment that is in time.
    pub latest: Option<DateTime>,
    /// Rounded up.
    pub minutes_late: Option<i64>,
    pub provisional: bool,
    pub remarks: Vec<Remark>,
}

/// What one cutoff makes of one instruction.
struct Test<'a> {
    cutoff: &'a Cutoff,
    latest: Result<Counted<DateTime>, Remark>,
    timing: Timing,
}

/// A pack's cutoffs, with what is needed to count them.
pub(crate) struct Timetable<'a> {
    pub cutoffs: &'a [Cutoff],
    /// Each statement of the office hours. A verdict must hold under all of them.
    pub office_hours: Vec<&'a [[Clock; 2]]>,
    pub calendar: &'a Calendar,
}

impl<'a> Timetable<'a> {
    /// An instruction must meet both its clock time and its lead.
    pub fn judge(&self, instruction: &'a Instruction) -> Ruling<'a> {
        let Instruction { id, event, sent, .. } = instruction;
        let clocked = self.binding(instruction, |cutoff| cutoff.time.is_some());
        let leading = self.binding(instruction, |cutoff| cutoff.lead.is_some());
        let is_own = |cutoffs: &[&Cutoff]| cutoffs.iter().any(|cutoff| cutoff.event == *event);
        // Beside a clock time, a lead binds only an instruction that asks for a time of its own. A clock time for
        // all instructions does not stand in for the event's own lead.
        let has_time = instruction.due.is_some() || *event == Event::TimedPayment;
        let needs_lead = has_time || clocked.is_empty() || is_own(&leading) && !is_own(&clocked);
        let clocks: Vec<Test> = (clocked.into_iter())
            .filter_map(|cutoff| Some(test(cutoff, *sent, self.by_clock(cutoff, cutoff.time?, instruction))))
            .collect();
        let leads: Vec<Test> =
            leading.into_iter().filter(|_| needs_lead).flat_map(|cutoff| self.by_lead(cutoff, instruction)).collect();
        let mut remarks = Vec::new();
        let settled = [clocks, leads].map(|tests| agreed(tests, &mut remarks));
        let urgency = |test: &Test| {
            (test.timing, std::cmp::Reverse(test.latest.as_ref().map_or(DateTime::MAX, |latest| latest.value)))
        };
        let deciding = settled.into_iter().flatten().max_by_key(urgency);
        if deciding.is_none() {
            remarks.push(Remark::new("no_cutoff", "the pack has no cutoff for this", "规则包中没有该事项的截止时间"));
        }
        let status = deciding.as_ref().map_or(Timing::Unknown, |test| test.timing);
        let latest = deciding.as_ref().and_then(|test| test.latest.as_ref().ok()).filter(|_| status != Timing::Unknown);
        let provisional = latest.is_some_and(|latest| latest.provisional);
        remarks.extend(provisional.then(Remark::provisional));
        let latest = latest.map(|latest| latest.value);
        Ruling {
            id,
            event: *event,
            sent: *sent,
            status,
            rule: deciding.as_ref().map(|test| test.cutoff.id.as_str()),
            clause: deciding.as_ref().map(|test| first_clause(&test.cutoff.sources)),
            latest,
            minutes_late: latest
                .filter(|_| status == Timing::Late)
                .map(|latest| (latest.duration_until(*sent).as_secs() + 59) / 60),
            provisional,
            remarks,
        }
    }

    /// The event's own cutoffs of one sort or, where it has none, those for any instruction.
    fn binding(&self, instruction: &Instruction, is_of_sort: fn(&Cutoff) -> bool) -> Vec<&'a Cutoff> {
        let is_for_row = |cutoff: &&Cutoff| {
            let is_by_party = instruction.party.zip(cutoff.party).is_none_or(|(given, bound)| given == bound);
            is_of_sort(cutoff) && is_by_party && instruction.rule.as_ref().is_none_or(|id| *id == cutoff.id)
        };
        let of = |event| self.cutoffs.iter().filter(is_for_row).filter(|cutoff| cutoff.event == event).collect();
        let events = std::iter::successors(Some(instruction.event), |event| wider(*event));
        events.map(of).find(|cutoffs: &Vec<_>| !cutoffs.is_empty()).unwrap_or_default()
    }

    fn by_clock(&self, cutoff: &Cutoff, time: Clock, instruction: &Instruction) -> Result<Counted<DateTime>, Remark> {
        let offset: i16 = cutoff.day.as_ref().and_then(|day| day.get(1..)?.parse().ok()).unwrap_or(0);
        let same_day = || (offset == 0).then(|| instruction.due.unwrap_or(instruction.sent).date());
        let no_date = || Remark::new("missing_date", "the row gives no day T in `date`", "该行缺少业务日期（T日）");
        let (day_t, unit) = (instruction.date.or_else(same_day).ok_or_else(no_date)?, days_of(cutoff.event));
        let day = self.calendar.day(day_t).ok_or_else(Remark::beyond_calendar)?;
        if !(if unit == Unit::TradingDay { day.trading } else { day.working }) {
            let chinese = unit.chinese().trim_start_matches('个');
            return Err(Remark::new("closed_day", format!("{day_t} is no {unit}"), format!("{day_t} 不是{chinese}")));
        }
        let period = Period::new(offset.unsigned_abs(), unit);
        let date = if offset < 0 { self.calendar.subtract(day_t, period) } else { self.calendar.add(day_t, period) };
        let Counted { value, provisional } = date.ok_or_else(Remark::beyond_calendar)?;
        Ok(Counted { value: at(value, time), provisional })
    }

    fn by_lead(&self, cutoff: &'a Cutoff, instruction: &Instruction) -> Vec<Test<'a>> {
        let Some(lead) = cutoff.lead else { return Vec::new() };
        let judged = |latest| test(cutoff, instruction.sent, latest);
        let Some(due) = instruction.due else {
            return vec![judged(Err(Remark::new(
                "missing_due",
                "the row gives no time in `due` to count back from",
                "该行缺少要求到账时间",
            )))];
        };
        let minutes = if matches!(lead.unit, Unit::Minute | Unit::WorkingMinute) { 1 } else { 60 };
        let length = SignedDuration::from_mins(i64::from(lead.count) * minutes);
        let by_the_clock = judged(Ok(Counted { value: due.saturating_sub(length), provisional: false }));
        if !matches!(lead.unit, Unit::WorkingHour | Unit::WorkingMinute) {
            return vec![by_the_clock];
        }
        if self.office_hours.is_empty() {
            let remark = Remark::new(
                "no_office_hours",
                "the pack states no office hours; see --office-hours",
                "规则包未载明工作时间，可用 --office-hours 指定",
            );
            // Fewer hours on the clock cannot be enough working hours.
            let timing = by_the_clock.timing.max(Timing::Unknown);
            return vec![Test { timing, ..judged(Err(remark)) }];
        }
        self.office_hours
            .iter()
            .map(|hours| judged(self.working_back(due, length, hours).ok_or_else(Remark::beyond_calendar)))
            .collect()
    }

    /// The last moment that leaves so much office time before `due`.
    fn working_back(&self, due: DateTime, mut left: SignedDuration, hours: &[[Clock; 2]]) -> Option<Counted<DateTime>> {
        let mut provisional = false;
        for date in due.date().series(-1.day()) {
            provisional |= self.calendar.is_provisional(date);
            let is_working = self.calendar.day(date)?.working;
            for [start, end] in hours.iter().rev().filter(|[start, _]| is_working && at(date, *start) < due) {
                let end = at(date, *end).min(due);
                let open_for = at(date, *start).duration_until(end);
                if open_for >= left {
                    return Some(Counted { value: end.saturating_sub(left), provisional });
                }
                left -= open_for;
            }
        }
        None
    }
}

fn test<'a>(cutoff: &'a Cutoff, sent: DateTime, latest: Result<Counted<DateTime>, Remark>) -> Test<'a> {
    let timing = latest
        .as_ref()
        .map_or(Timing::Unknown, |latest| if sent <= latest.value { Timing::InTime } else { Timing::Late });
    Test { cutoff, latest, timing }
}

/// Several cutoffs of one sort are for cases that the log does not tell apart, so they decide only where they agree.
fn agreed<'a>(tests: Vec<Test<'a>>, remarks: &mut Vec<Remark>) -> Option<Test<'a>> {
    tests.iter().filter_map(|test| test.latest.clone().err()).for_each(|remark| remark.add_to(remarks));
    let has = |timing| tests.iter().any(|test| test.timing == timing);
    if has(Timing::InTime) && has(Timing::Late) {
        let mut rules: Vec<&str> = tests.iter().map(|test| test.cutoff.id.as_str()).collect();
        rules.dedup();
        let (english, chinese) = match rules[..] {
            [_] => (
                "the pack's office hours disagree; see --office-hours".into(),
                "规则包所载工作时间不一致，可用 --office-hours 指定".into(),
            ),
            _ => (
                format!("these disagree, so name one in the column `rule`: {}", rules.join(", ")),
                format!("以下规则结论不一，请在“规则”列写明其一：{}", rules.join("、")),
            ),
        };
        remarks.push(Remark::new("ambiguous", english, chinese));
    }
    let first = tests.first()?.timing;
    let timing = if tests.iter().all(|test| test.timing == first) { first } else { Timing::Unknown };
    let latest = |test: &Test| test.latest.as_ref().ok().map(|latest| latest.value);
    let telling = if timing == Timing::Late {
        tests.into_iter().max_by_key(latest)
    } else {
        tests.into_iter().min_by_key(latest)
    };
    telling.map(|test| Test { timing, ..test })
}

/// Banks and the interbank market work on a make-up weekend. The exchanges do not, nor does dealing in fund shares.
fn days_of(event: Event) -> Unit {
    use Event::{Collection, Deposit, Instruction, Interbank, SameDayPayment, TimedPayment};
    let is_banking = matches!(event, SameDayPayment | TimedPayment | Instruction | Collection | Deposit | Interbank);
    if is_banking { Unit::WorkingDay } else { Unit::TradingDay }
}

fn at(date: Date, time: Clock) -> DateTime {
    date.to_datetime(Time::midnight()).saturating_add(SignedDuration::from_mins(time.minutes().into()))
}
