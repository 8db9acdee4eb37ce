//! A log of instructions.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time};
use rust_decimal::Decimal;

use crate::pack::{Cutoff, Event, Party};
use crate::portfolio::table::{Book, Cell, Heading, Record, data_rows, parse_decimal, simplified};
use crate::supervise::words::{EVENTS, PARTIES, none_of};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Id,
    Event,
    Rule,
    Party,
    Sent,
    SentDate,
    Date,
    Due,
}

/// One instruction, payment or notice.
#[derive(Debug)]
pub(crate) struct Instruction {
    /// Its own number, else its row's.
    pub id: String,
    pub event: Event,
    /// The one cutoff that the row names by its id.
    pub rule: Option<String>,
    pub party: Option<Party>,
    pub sent: DateTime,
    /// Day T.
    pub date: Option<Date>,
    /// The time by which the money is wanted, from which a lead is counted back.
    pub due: Option<DateTime>,
}

pub(crate) fn read(book: &Book, cutoffs: &[Cutoff]) -> Result<Vec<Instruction>> {
    let table = book.table(&[
        Heading::optional(Key::Id, &["id", "指令编号", "编号", "流水号", "序号"]),
        Heading::required(Key::Event, &["event", "指令类型", "事项", "业务类型", "类型"]),
        Heading::optional(Key::Rule, &["rule", "规则"]),
        Heading::optional(Key::Party, &["party", "责任方", "发送方"]),
        Heading::required(
            Key::Sent,
            &["sent", "发送时间", "接收时间", "收到时间", "sent_at", "received", "received_at", "time", "时间"],
        ),
        Heading::optional(Key::SentDate, &["sent_date", "发送日期", "接收日期"]),
        Heading::optional(
            Key::Date,
            &["date", "T日", "业务日期", "交易日期", "划款日期", "日期", "trade_date", "value_date"],
        ),
        Heading::optional(Key::Due, &["due", "要求到账时间", "到账时间", "划款时间", "due_at"]),
    ])?;
    data_rows(&table, book)?.into_iter().map(|record| instruction(record, cutoffs)).collect()
}

fn instruction(record: Record<Key>, cutoffs: &[Cutoff]) -> Result<Instruction> {
    let (event, sent) = (record.cell(Key::Event), record.cell(Key::Sent));
    let event = EVENTS.read(event)?.ok_or_else(|| event.blank())?;
    let date = record.cell(Key::Date).date()?;
    let sent = moment(sent, record.cell(Key::SentDate).date()?.or(date))?.ok_or_else(|| sent.blank())?;
    Ok(Instruction {
        id: record.cell(Key::Id).text().map_or_else(|| format!("#{}", record.line.number), str::to_owned),
        event,
        rule: rule(record.cell(Key::Rule), event, cutoffs)?,
        party: PARTIES.read(record.cell(Key::Party))?,
        sent,
        date,
        due: moment(record.cell(Key::Due), date.or(Some(sent.date())))?,
    })
}

/// The id of the cutoff that a cell names, among those that can bind the event.
fn rule(cell: Cell, event: Event, cutoffs: &[Cutoff]) -> Result<Option<String>> {
    let Some(wanted) = cell.text().map(simplified) else { return Ok(None) };
    let binding = cutoffs.iter().filter(|cutoff| cutoff.event == event || Some(cutoff.event) == wider(event));
    let ids: Vec<&str> = binding.map(|cutoff| cutoff.id.as_str()).collect();
    let named = ids.iter().find(|id| simplified(id) == wanted);
    named.map(|id| Some((*id).to_owned())).ok_or_else(|| none_of(cell, &ids, &ids))
}

/// The event that this one is a case of: what holds for any instruction to pay holds for each kind.
pub(super) fn wider(event: Event) -> Option<Event> {
    use Event::*;
    let is_payment = matches!(event, SameDayPayment | TimedPayment | NewIssuePayment | T0Settlement | Interbank)
        || matches!(
            event,
            FuturesTransfer | NetPayableInstruction | BankTransfer | Deposit | FundSubscription | OtcPayment
        );
    is_payment.then_some(Instruction)
}

/// A date and a time, or a time alone on the day given.
fn moment(cell: Cell, day: Option<Date>) -> Result<Option<DateTime>> {
    if let Some(moment) = from_serial(cell) {
        return Ok(Some(moment));
    }
    let Some((text, time)) = cell.text().zip(cell.time()?) else { return Ok(None) };
    // Any figure before the time must be a date: the day given may not stand in for `8 Feb 2024`.
    let is_dated = text.rsplit_once([' ', 'T', '日']).is_some_and(|(before, _)| before.contains(char::is_numeric));
    let date = if is_dated { cell.date()? } else { day };
    let dateless = || {
        let error = Error::new(format!("`{text}` has no date, and the row gives none in another column"));
        cell.place(error.in_chinese(format!("“{text}”没有日期，该行其他列也未给出日期")))
    };
    date.map(|date| Some(date.to_datetime(time))).ok_or_else(dateless)
}

/// Excel's day number with its fraction of a day, to the second.
fn from_serial(cell: Cell) -> Option<DateTime> {
    let text = cell.text()?;
    text.split_once('.').filter(|(days, _)| days.len() == 5)?;
    let seconds = (parse_decimal(text)?.fract() * Decimal::from(86_400)).round();
    cell.as_date()?.to_datetime(Time::midnight()).checked_add(SignedDuration::from_secs(seconds.try_into().ok()?)).ok()
}
