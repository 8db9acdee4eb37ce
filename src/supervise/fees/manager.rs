//! Holds the manager's figures against the accruals.

use std::collections::BTreeMap;

use jiff::civil::Date;
use rust_decimal::Decimal;
use serde::Serialize;

use super::navs::{CLASS_HEADERS, share_class};
use super::{Account, is_closed, month_of, to_fen};
use crate::calendar::Calendar;
use crate::portfolio::table::{Book, Cell, Heading, Record, data_rows, simplified};
use crate::supervise::words::FEES;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    When,
    Fee,
    Class,
    Amount,
}

/// What a figure of the manager's is for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum When {
    Day(Date),
    /// By its first day.
    Month(Date),
}

/// One figure of the manager's, and ours.
#[derive(Debug, Serialize)]
pub(crate) struct Comparison<'a> {
    pub rule: &'a str,
    /// A day or a month.
    pub period: String,
    /// How many days' accruals it was held against.
    pub days: usize,
    pub manager: Decimal,
    /// Unknown where the NAVs do not cover the period.
    pub accrued: Option<Decimal>,
    /// The manager's figure less ours.
    pub difference: Option<Decimal>,
}

impl Comparison<'_> {
    pub fn differs(&self) -> bool {
        self.difference.is_some_and(|difference| !difference.is_zero())
    }
}

/// The figures by account and period, and within those by class: a fee on the whole fund may be booked by class.
type Figures = BTreeMap<(usize, When), BTreeMap<Option<String>, Decimal>>;

pub(crate) fn compare<'a>(accounts: &[Account<'a>], book: &Book, calendar: &Calendar) -> Result<Vec<Comparison<'a>>> {
    let figures = read(accounts, book)?;
    let comparison = |(&(index, when), by_class): (&(usize, When), &BTreeMap<Option<String>, Decimal>)| {
        let account = &accounts[index];
        let manager = by_class.get(&None).copied().unwrap_or_else(|| by_class.values().sum());
        let (period, days, accrued) = match when {
            When::Month(first) => {
                let month = account.months.iter().find(|month| month.month == month_of(first) && month.whole);
                (month_of(first), first.days_in_month() as usize, month.and_then(|month| month.amount))
            }
            When::Day(date) => {
                let is_unbooked =
                    |day: &Date| is_closed(*day, calendar) && !figures.contains_key(&(index, When::Day(*day)));
                let (days, accrued) = booked_on(account, date, manager, is_unbooked);
                (date.to_string(), days, accrued)
            }
        };
        let manager = if to_fen(manager) == manager { to_fen(manager) } else { manager.normalize() };
        Comparison {
            rule: account.rule,
            period,
            days,
            manager,
            accrued,
            difference: accrued.map(|ours| manager - ours),
        }
    };
    Ok(figures.iter().map(comparison).collect())
}

/// Managers often book the closed days before a trading day with it. Takes that sum or the day alone, whichever is nearer.
fn booked_on(
    account: &Account,
    date: Date,
    manager: Decimal,
    is_unbooked: impl Fn(&Date) -> bool,
) -> (usize, Option<Decimal>) {
    let amount = |date| account.days[account.days.binary_search_by_key(&date, |day| day.date).ok()?].amount;
    let Some(alone) = amount(date) else { return (1, None) };
    let closed: Vec<Date> =
        std::iter::successors(date.yesterday().ok(), |day| day.yesterday().ok()).take_while(is_unbooked).collect();
    match closed.iter().map(|day| amount(*day)).sum::<Option<Decimal>>() {
        Some(more) if (manager - alone - more).abs() < (manager - alone).abs() => {
            (closed.len() + 1, Some(alone + more))
        }
        _ => (1, Some(alone)),
    }
}

fn read(accounts: &[Account], book: &Book) -> Result<Figures> {
    let table = book.table(&[
        Heading::required(Key::When, &["date", "日期", "month", "月份", "period", "期间", "计提日期"]),
        Heading::required(Key::Fee, &["fee", "费用", "费用类型", "费用名称", "费用种类", "kind", "rule"]),
        Heading::optional(Key::Class, CLASS_HEADERS),
        Heading::required(Key::Amount, &["amount", "金额", "计提金额", "费用金额"]),
    ])?;
    let mut figures = Figures::new();
    let records = data_rows(&table, book)?;
    let is_monthly = is_monthly(&records);
    for record in records {
        let (when, amount) = (record.cell(Key::When), record.cell(Key::Amount));
        let expected = ["a day or a month, such as 2026-06-30 or 2026-06", "日期或月份（如 2026-06-30、2026-06）"];
        let period = when.parse(expected, |_| period(when, is_monthly))?.ok_or_else(|| when.blank())?;
        let class = share_class(record.cell(Key::Class));
        let by_class = figures.entry((account_of(record, class.as_deref(), accounts)?, period)).or_default();
        if by_class.insert(class, amount.money()?.ok_or_else(|| amount.blank())?).is_some() {
            return Err(
                when.place(Error::new("this fee comes twice for this period").in_chinese("该费用在同一期间重复出现"))
            );
        }
    }
    Ok(figures)
}

/// Whether a column of months holds dates, as it does once a spreadsheet has taken 2024年2月 for 1 February.
fn is_monthly(records: &[Record<Key>]) -> bool {
    let header = records.first().and_then(|record| record.header(Key::When)).map(simplified);
    let dates = || records.iter().filter_map(|record| record.cell(Key::When).as_date());
    matches!(header.as_deref(), Some("month" | "月份"))
        && (dates().all(|date| date.day() == 1) || dates().all(|date| date == date.last_of_month()))
}

fn period(cell: Cell, is_monthly: bool) -> Option<When> {
    let text = cell.raw();
    let month = || {
        let digits = text.trim_end_matches('月');
        let (year, month) =
            digits.split_once(['-', '/', '年']).or_else(|| digits.split_at_checked(4).filter(|_| digits.len() == 6))?;
        Date::new(year.parse().ok().filter(|_| year.len() == 4)?, month.parse().ok()?, 1).ok()
    };
    let dated =
        |date: Date| if is_monthly || cell.is_month() { When::Month(date.first_of_month()) } else { When::Day(date) };
    month().map(When::Month).or_else(|| cell.as_date().map(dated))
}

fn account_of(record: Record<Key>, class: Option<&str>, accounts: &[Account]) -> Result<usize> {
    let cell = record.cell(Key::Fee);
    let text = cell.text().ok_or_else(|| cell.blank())?;
    if let Some(index) = accounts.iter().position(|account| account.rule == text) {
        return Ok(index);
    }
    let kind = FEES.read(cell)?;
    let of_kind = || accounts.iter().enumerate().filter(|(_, account)| Some(account.kind) == kind);
    let charging = || of_kind().filter(|(_, account)| !account.rate.points().is_zero());
    let found = (of_kind().find(|(_, account)| {
        account.share_class.zip(class).is_some_and(|(own, given)| own.eq_ignore_ascii_case(given))
    }))
    .or_else(|| of_kind().find(|(_, account)| account.share_class.is_none()))
    .or_else(|| charging().next().filter(|_| class.is_none() && charging().count() == 1));
    found.map(|(index, _)| index).ok_or_else(|| {
        let rules = accounts.iter().map(|account| account.rule).collect::<Vec<_>>().join(", ");
        let error =
            Error::new(format!("`{text}` and the row's share class name no one fee of the pack, which has: {rules}"));
        cell.place(error.in_chinese(format!("按“{text}”及该行的份额类别无法确定是哪项费用，规则包中有：{rules}")))
    })
}
