//! Daily accruals and monthly totals of a pack's fees.

mod manager;
mod navs;
mod versions;

use jiff::ToSpan;
use jiff::civil::{Date, Weekday};
use rust_decimal::{Decimal, RoundingStrategy};
use serde::Serialize;

pub(crate) use manager::{Comparison, compare};
use navs::Bearer;
pub(crate) use navs::Navs;
use versions::{Versions, amendments};

use super::{Remark, first_clause};
use crate::calendar::Calendar;
use crate::pack::{DayCount, Fee, FeeKind, Pack};
use crate::quantity::Percent;

/// One fee over the whole series.
#[derive(Debug, Serialize)]
pub(crate) struct Account<'a> {
    #[serde(skip)]
    pub fee: &'a Fee,
    pub rule: &'a str,
    pub clause: String,
    pub kind: FeeKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub share_class: Option<&'a str>,
    pub rate: Percent,
    pub months: Vec<Month>,
    pub days: Vec<Accrual>,
    pub remarks: Vec<Remark>,
}

/// One calendar day's fee. Where it is unknown, the account's remarks say why.
#[derive(Debug, Serialize)]
pub(crate) struct Accrual {
    pub date: Date,
    /// The day whose NAV it is charged on.
    pub nav_date: Option<Date>,
    pub base: Option<Decimal>,
    pub rate: Percent,
    pub days_in_year: i16,
    pub amount: Option<Decimal>,
}

/// What accrued in one month.
#[derive(Debug, Serialize)]
pub(crate) struct Month {
    pub month: String,
    /// The rates in force in it, in their order.
    pub rates: Vec<Percent>,
    /// The days that the series covers.
    pub days: usize,
    /// Whether those are all the month's days.
    pub whole: bool,
    /// Unknown if any of those days is.
    pub amount: Option<Decimal>,
    pub due: Option<Date>,
    pub provisional: bool,
}

impl Month {
    pub fn rate_text(&self) -> String {
        self.rates.iter().map(Percent::to_string).collect::<Vec<_>>().join(" → ")
    }
}

/// Every fee from the day after the first NAV to the last NAV's day, and on to the end of that month if no further
/// NAV is needed for it.
pub(crate) fn accrue<'a>(pack: &'a Pack, navs: &Navs, calendar: &Calendar) -> Vec<Account<'a>> {
    let calendar = &calendar.counting(pack.working_day);
    let days = valuation_days(navs, calendar);
    let versions = Versions::of(pack);
    let account = |latest: &'a Fee| {
        let in_force: Vec<_> = days.iter().filter_map(|day| Some((day, versions.fee_on(day.0, &latest.id)?))).collect();
        if in_force.is_empty() && !days.is_empty() {
            return None;
        }
        // The account goes by the fee as it stood on its last day.
        let fee = in_force.last().map_or(latest, |(_, (fee, _))| *fee);
        let mut remarks = assumptions(fee, navs);
        remarks.extend(amendments(pack, in_force.iter().map(|((date, _), (fee, _))| (*date, *fee))));
        let accrue_day = |&((date, valued), (fee, all)): &(&ValuedDay, (&Fee, &[&Fee]))| {
            let bearer = bearer(fee, all, pack);
            let base = valued.clone().and_then(|nav_date| navs.base(nav_date, &bearer, fee.excludes));
            // A class that pays nothing needs no NAV.
            let base = base.map_err(|remark| (!fee.rate.points().is_zero()).then(|| remark.add_to(&mut remarks))).ok();
            accrual(fee, *date, valued.as_ref().ok().copied(), base)
        };
        let days: Vec<Accrual> = in_force.iter().map(accrue_day).collect();
        let by_month = days.chunk_by(|one, next| one.date.month() == next.date.month());
        let closing = |days: &[Accrual]| {
            days.last().and_then(|day| versions.fee_on(day.date, &fee.id)).map_or(fee, |(fee, _)| fee)
        };
        let months = by_month.map(|days| month(closing(days), days, calendar, &mut remarks)).collect();
        let (rule, clause, share_class) = (fee.id.as_str(), first_clause(&fee.sources), fee.share_class.as_deref());
        Some(Account { fee, rule, clause, kind: fee.kind, share_class, rate: fee.rate, months, days, remarks })
    };
    versions.each_fee().into_iter().filter_map(account).collect()
}

/// A day to accrue, with the day whose NAV stands for the day before it.
type ValuedDay = (Date, Result<Date, Remark>);

fn valuation_days(navs: &Navs, calendar: &Calendar) -> Vec<ValuedDay> {
    let Some((first, last)) = navs.span() else { return Vec::new() };
    let mut valued = Ok(first);
    let mut days = Vec::new();
    for (previous, date) in first.series(1.day()).zip(first.series(1.day()).skip(1)) {
        if date > last.last_of_month() {
            break;
        }
        if navs.has(previous) {
            valued = Ok(previous);
        } else if !is_closed(previous, calendar) && valued.is_ok() {
            valued = Err(match calendar.day(previous) {
                Some(_) => Remark::new(
                    "missing_nav",
                    format!("no NAV for the trading day {previous}"),
                    format!("缺少交易日 {previous} 的资产净值"),
                ),
                None => Remark::beyond_calendar(),
            });
        }
        days.push((date, valued.clone()));
    }
    if days.last().is_some_and(|(_, valued)| valued.is_err()) {
        days.retain(|(date, _)| *date <= last);
    }
    days
}

/// The exchanges never open at a weekend, so that much is known beyond the calendar.
fn is_closed(date: Date, calendar: &Calendar) -> bool {
    calendar.day(date).map_or(matches!(date.weekday(), Weekday::Saturday | Weekday::Sunday), |day| !day.trading)
}

fn bearer<'a>(fee: &'a Fee, all: &[&'a Fee], pack: &'a Pack) -> Bearer<'a> {
    let of_same_kind = all.iter().filter(|other| other.kind == fee.kind);
    let charged = all.iter().filter_map(|other| other.share_class.as_ref());
    match &fee.share_class {
        Some(class) => Bearer::Class(class),
        None => Bearer::Fund {
            classes: pack.fund.share_classes.iter().chain(charged).map(String::as_str).collect(),
            apart: of_same_kind.filter_map(|other| other.share_class.as_deref()).collect(),
        },
    }
}

fn assumptions(fee: &Fee, navs: &Navs) -> Vec<Remark> {
    let silent = [
        (
            fee.base.is_none(),
            "assumed_base",
            "the text gives no base; the previous day's NAV is taken",
            "原文未写明计费基数，按前一日资产净值计",
        ),
        (
            fee.day_count.is_none(),
            "assumed_day_count",
            "the text gives no day count; the days of the year are taken",
            "原文未写明计费天数，按当年天数计",
        ),
        (fee.pay_within.is_none(), "no_payment_term", "the text gives no term for payment", "原文未写明支付期限"),
    ];
    let silent = silent.into_iter().filter(|(is_silent, ..)| *is_silent && !fee.rate.points().is_zero());
    let bears =
        |(class, _): &(&str, Date)| fee.share_class.as_deref().is_none_or(|own| own.eq_ignore_ascii_case(class));
    let late = navs.latecomers().filter(bears).map(|(class, first)| {
        Remark::new(
            "class_starts_later",
            format!("class {class} is taken to start on {first}"),
            format!("{class} 类份额按自 {first} 起存续计"),
        )
    });
    silent.map(|(_, code, english, chinese)| Remark::new(code, english, chinese)).chain(late).collect()
}

fn accrual(fee: &Fee, date: Date, nav_date: Option<Date>, base: Option<Decimal>) -> Accrual {
    let days_in_year = match fee.day_count {
        Some(DayCount::Fixed365) => 365,
        Some(DayCount::Fixed360) => 360,
        Some(DayCount::Actual) | None => date.days_in_year(),
    };
    let charged = base.or(fee.rate.points().is_zero().then_some(Decimal::ZERO));
    let a_year = charged.and_then(|base| base.checked_mul(fee.rate.points()));
    let amount = a_year.map(|points| to_fen(points / Decimal::from(i32::from(days_in_year) * 100)));
    Accrual { date, nav_date, base: base.map(to_fen), rate: fee.rate, days_in_year, amount }
}

fn to_fen(yuan: Decimal) -> Decimal {
    let mut rounded = yuan.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(2);
    rounded
}

fn month(fee: &Fee, days: &[Accrual], calendar: &Calendar, remarks: &mut Vec<Remark>) -> Month {
    let end = days[0].date.last_of_month();
    let months_left = (12 - i32::from(end.month())) % i32::from(fee.months_paid().max(1));
    let accrued_until = end.saturating_add(jiff::Span::new().months(months_left)).last_of_month();
    let due = fee.pay_within.and_then(|period| calendar.deadline(accrued_until, period));
    let provisional = due.is_some_and(|due| due.provisional);
    if fee.pay_within.is_some() && due.is_none() {
        Remark::beyond_calendar().add_to(remarks);
    } else if provisional {
        Remark::provisional().add_to(remarks);
    }
    Month {
        month: month_of(end),
        rates: days.chunk_by(|one, next| one.rate == next.rate).map(|run| run[0].rate).collect(),
        days: days.len(),
        whole: days.len() == end.day() as usize,
        amount: days.iter().map(|day| day.amount).sum(),
        due: due.map(|due| due.value),
        provisional,
    }
}

fn month_of(date: Date) -> String {
    format!("{:04}-{:02}", date.year(), date.month())
}
