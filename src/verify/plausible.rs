//! Questions values that no fund has. A slip in the text, or in reading it, can give one that its quote bears out.

use rust_decimal::Decimal;

use super::outcome::{Check, CheckKind, Finding};
use super::quote::Part;
use super::rule::{is_dismissed, is_vouched_for};
use crate::pack::{Cure, Cutoff, Deadline, Fee, FeeKind, Keep, Limit, Pack, Task, Term, TermKind, Trait};
use crate::quantity::{Bound, Clock, Percent, Period, Unit};

/// One check for each rule that has a value with a usual range.
pub(super) fn checks(pack: &Pack) -> Vec<Check> {
    let mut checks = Vec::new();
    macro_rules! add {
        ($rules:expr, $values:expr) => {
            for rule in $rules.into_iter().filter(|rule| !is_dismissed(&rule.review)) {
                let findings: Vec<Finding> = Some(rule).into_iter().flat_map($values).collect();
                let Some(finding) = findings.into_iter().max_by_key(Finding::outcome) else { continue };
                let finding = if is_vouched_for(&rule.review) { Finding::Overridden } else { finding };
                checks.push(Check::new(CheckKind::Value, &finding, [(rule.id.as_str(), &rule.sources[..])]));
            }
        };
    }
    let is_private = pack.fund.traits.iter().any(|one| matches!(one, Trait::Private | Trait::Plan));
    add!(pack.all_limits(), limit);
    add!(&pack.fees, fee);
    add!(&pack.cutoffs, cutoff);
    add!(&pack.office_hours, |hours| hours
        .periods
        .iter()
        .flatten()
        .map(|time| clock(Part("periods", "工作时间"), *time)));
    add!(&pack.deadlines, |rule| [deadline(rule, is_private)]);
    add!(&pack.retention, |retention| match retention.period {
        Keep::For(kept) => Some(period(Part("period", "保存期限"), kept, Some(years(2)), years(50))),
        Keep::Statutory => None,
    });
    add!(&pack.terms, term);
    checks
}

fn years(count: u16) -> Period {
    Period::new(count, Unit::Year)
}

fn months(count: u16) -> Period {
    Period::new(count, Unit::Month)
}

fn days(count: u16) -> Period {
    Period::new(count, Unit::Day)
}

/// Roughly, since the ranges are wide.
fn minutes(period: Period) -> u64 {
    const DAY: u64 = 24 * 60;
    let unit = match period.unit {
        Unit::Minute | Unit::WorkingMinute => 1,
        Unit::Hour | Unit::WorkingHour => 60,
        Unit::Day | Unit::WorkingDay | Unit::TradingDay => DAY,
        Unit::Month => 30 * DAY,
        Unit::Year => 365 * DAY,
    };
    unit * u64::from(period.count)
}

fn period(part: Part, stated: Period, least: Option<Period>, most: Period) -> Finding {
    let (sign, limit) = match least {
        Some(least) if minutes(stated) < minutes(least) => ("<", least),
        _ if minutes(stated) > minutes(most) => (">", most),
        _ => return Finding::Usual,
    };
    Finding::Unusual(
        part.stated(stated, stated.chinese()),
        (format!("{sign} {limit}"), format!("{sign} {}", limit.chinese())),
    )
}

/// `most` is in hundredths of a percent.
fn percent(part: Part, stated: Percent, most: i64) -> Finding {
    let most = Percent::new(Decimal::new(most, 2));
    let beyond = format!("> {most}");
    if stated > most { Finding::Unusual(part.stated(stated, stated), (beyond.clone(), beyond)) } else { Finding::Usual }
}

/// An afternoon hour that lost its 下午 falls before this.
fn clock(part: Part, stated: Clock) -> Finding {
    let beyond = "< 07:00".to_owned();
    if stated.minutes() < 7 * 60 {
        Finding::Unusual(part.stated(stated, stated), (beyond.clone(), beyond))
    } else {
        Finding::Usual
    }
}

fn limit(limit: &Limit) -> Vec<Finding> {
    let bounds = [(Part("min", "下限"), limit.min), (Part("max", "上限"), limit.max)];
    let shares = bounds.into_iter().filter_map(|(part, bound)| match bound? {
        Bound::Percent(share) => Some(percent(part, share, 400 * 100)),
        _ => None,
    });
    let cure = match limit.cure {
        Some(Cure::Within(cure)) => Some(period(Part("cure", "调整期限"), cure, None, years(1))),
        _ => None,
    };
    shares.chain(cure).collect()
}

fn fee(fee: &Fee) -> impl Iterator<Item = Finding> {
    let most = match fee.kind {
        FeeKind::Management | FeeKind::Advisory => 300,
        FeeKind::SalesService => 150,
        FeeKind::Custody | FeeKind::IndexLicence | FeeKind::OperationService => 60,
    };
    let payment = fee.pay_within.map(|within| period(Part("pay_within", "支付期限"), within, None, months(3)));
    [percent(Part("rate", "费率"), fee.rate, most)].into_iter().chain(payment)
}

fn cutoff(cutoff: &Cutoff) -> impl Iterator<Item = Finding> {
    let lead = cutoff.lead.map(|lead| period(Part("lead", "提前量"), lead, None, days(3)));
    cutoff.time.map(|time| clock(Part("time", "截止时间"), time)).into_iter().chain(lead)
}

fn deadline(deadline: &Deadline, is_private: bool) -> Finding {
    let most = match deadline.task {
        Task::AnnualReport if is_private => months(6),
        Task::InterimReport | Task::InterimReview | Task::AnnualReview => days(75),
        Task::AnnualReport => months(4),
        _ => days(45),
    };
    period(Part("within", "期限"), deadline.within, None, most)
}

fn term(term: &Term) -> Option<Finding> {
    let most = match term.kind {
        TermKind::ErrorReportThreshold | TermKind::ErrorAnnounceThreshold => 200,
        TermKind::MinDistributionShare => 100 * 100,
        TermKind::PerformanceFeeShare => 60 * 100,
        _ => return None,
    };
    Some(percent(Part("value", "数值"), term.value.parse().ok()?, most))
}
