//! Fee accruals, rulings on instructions and days of disposal, as workbooks.

use jiff::civil::DateTime;

use super::{Book, Cell, Sheet, Tone, about_fund, lines, or_blank};
use crate::Pack;
use crate::common::lang::Lang;
use crate::supervise::Remark;
use crate::supervise::cutoffs::{Ruling, Timing};
use crate::supervise::fees::{Account, Accrual, Comparison, Month};
use crate::supervise::retention::Disposal;

fn said(remarks: &[Remark]) -> String {
    lines(remarks.iter().map(|remark| remark.text(Lang::Zh).to_owned()))
}

fn or_unknown(value: Option<impl ToString>) -> Cell {
    value.map_or(Cell::from("未知").toned(Tone::Doubtful), |value| value.to_string().into())
}

/// Each month's fees, each day's, and how the manager's figures compare.
pub(crate) fn accruals(pack: &Pack, accounts: &[Account], comparisons: Option<&[Comparison]>) -> Book {
    let month = |account: &Account, month: &Month| {
        let part = if month.whole { "" } else { "不足整月" };
        let provisional = if month.provisional { "支付日按暂定日历计算" } else { "" };
        vec![
            account.fee.chinese_name().into(),
            account.clause.clone().into(),
            month.rate_text().into(),
            month.month.clone().into(),
            Cell::count(month.days),
            Cell::yuan(month.amount),
            or_unknown(month.due),
            lines([part.to_owned(), provisional.to_owned(), said(&account.remarks)]).into(),
        ]
    };
    let day = |account: &Account, day: &Accrual| {
        let (fee, date) = (account.fee.chinese_name().into(), day.date.to_string().into());
        vec![
            fee,
            date,
            or_unknown(day.nav_date),
            Cell::yuan(day.base),
            Cell::count(day.days_in_year),
            Cell::yuan(day.amount),
        ]
    };
    let months = accounts.iter().flat_map(|account| account.months.iter().map(move |one| month(account, one)));
    let days = accounts.iter().flat_map(|account| account.days.iter().map(move |one| day(account, one)));
    let columns = [
        ("费用", 20),
        ("条款", 11),
        ("年费率", 9),
        ("月份", 10),
        ("天数", 6),
        ("金额（元）", 20),
        ("最迟支付日", 12),
        ("说明", 44),
    ];
    let notes = vec!["每日费用四舍五入至分，月度金额为各日之和。".to_owned()];
    let mut sheets = vec![Sheet { notes, ..Sheet::new("费用计提表", &columns, months).signed() }];
    sheets.extend(comparisons.map(|comparisons| compared(accounts, comparisons)));
    let columns =
        [("费用", 24), ("日期", 12), ("净值日期", 12), ("计费基数（元）", 24), ("年天数", 8), ("金额（元）", 20)];
    sheets.push(Sheet::new("逐日计提", &columns, days));
    Book::of(pack, about_fund(pack, None), sheets)
}

fn compared(accounts: &[Account], comparisons: &[Comparison]) -> Sheet {
    let row = |one: &Comparison| {
        let account = accounts.iter().find(|account| account.rule == one.rule);
        let (verdict, tone) = match one.accrued {
            None => ("净值不全，无法复核", Tone::Doubtful),
            Some(_) if one.differs() => ("不一致", Tone::Bad),
            Some(_) => ("一致", Tone::Good),
        };
        let amounts = [Some(one.manager), one.accrued, one.difference].map(Cell::yuan);
        let named = [or_blank(account, |account| account.fee.chinese_name()).into(), one.period.clone().into()];
        named
            .into_iter()
            .chain([Cell::count(one.days)])
            .chain(amounts)
            .chain([Cell::from(verdict).toned(tone)])
            .collect()
    };
    let columns = [
        ("费用", 24),
        ("期间", 14),
        ("天数", 6),
        ("管理人（元）", 20),
        ("复核（元）", 20),
        ("差额（元）", 18),
        ("结论", 20),
    ];
    Sheet::new("与管理人核对", &columns, comparisons.iter().map(row)).signed()
}

/// Whether each instruction came in time.
pub(crate) fn rulings(pack: &Pack, rulings: &[Ruling]) -> Book {
    let moment = |at: DateTime| at.strftime("%Y-%m-%d %H:%M:%S").to_string();
    let row = |ruling: &Ruling| {
        let tone = match ruling.status {
            Timing::InTime => Tone::Good,
            Timing::Late => Tone::Bad,
            _ => Tone::Doubtful,
        };
        vec![
            ruling.id.into(),
            ruling.event.chinese().into(),
            moment(ruling.sent).into(),
            or_blank(ruling.latest, moment).into(),
            Cell::from(ruling.status.chinese()).toned(tone),
            ruling.minutes_late.map_or("".into(), Cell::count),
            ruling.clause.clone().unwrap_or_default().into(),
            said(&ruling.remarks).into(),
        ]
    };
    let columns = [
        ("编号", 14),
        ("事项", 19),
        ("发送时间", 20),
        ("最迟时间", 20),
        ("结论", 9),
        ("迟到分钟", 9),
        ("条款", 11),
        ("说明", 34),
    ];
    Book::of(
        pack,
        about_fund(pack, None),
        vec![Sheet::new("指令时效核对表", &columns, rulings.iter().map(row)).signed()],
    )
}

/// The first day on which each record may be destroyed.
pub(crate) fn disposals(pack: &Pack, disposals: &[Disposal]) -> Book {
    let row = |Disposal { id, records, keepers, term }: &Disposal| {
        let by_law = or_blank(term.lawful_from, |date| format!("依法须保存至更晚，{date} 起方可销毁"));
        let tone = if term.lawful_from.is_some() { Tone::Doubtful } else { Tone::Plain };
        vec![
            id.unwrap_or_default().into(),
            records.chinese().into(),
            keepers.iter().map(|party| party.chinese()).collect::<Vec<_>>().join("、").into(),
            or_unknown(term.period.map(|period| period.chinese())),
            or_blank(term.start, |start| start.to_string()).into(),
            or_unknown(term.destroy_from),
            lines(term.clause.clone().into_iter().chain(term.statute.map(str::to_owned))).into(),
            Cell::from(lines([by_law, said(&term.remarks)])).toned(tone),
        ]
    };
    let columns = [
        ("编号", 11),
        ("档案", 19),
        ("保管人", 13),
        ("期限", 8),
        ("起算日", 11),
        ("最早销毁日", 11),
        ("依据", 26),
        ("说明", 37),
    ];
    Book::of(
        pack,
        about_fund(pack, None),
        vec![Sheet::new("档案保存期限表", &columns, disposals.iter().map(row)).signed()],
    )
}
