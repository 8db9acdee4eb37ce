//! Reads tables of holdings, trades and securities, row by row.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use jiff::civil::Date;
use rust_decimal::Decimal;

use super::fill::{UNKNOWN, fill};
use super::others::PORTFOLIO;
use super::securities::{FamiliesByCode, Family, Held, Securities, Security};
use super::table::{Book, Cell, Heading, Record, Table, parse_flag, simplified};
use super::totals::{Totals, names_a_sum, part_of_another};
use super::{Column, Dated, Holding, Label, LeftOut, Number, Trade, identity, words};
use crate::pack::measure::{Action, Class, Market};
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Column(Column),
    Day,
    Isin,
    /// Whose row it is, in a table of several portfolios.
    Owner,
}

const CODE: Key = Key::Column(Column::Label(Label::Code));
const NAME: Key = Key::Column(Column::Label(Label::Name));
const CLASS: Key = Key::Column(Column::Class);
const VALUE: Key = Key::Column(Column::MarketValue);
const ACTION: Key = Key::Column(Column::Action);

fn headings(required: &[Key], left_out: &[Column]) -> Vec<Heading<Key>> {
    let heading = |column: Column| {
        let (key, names) = (Key::Column(column), words::column_names(column));
        if required.contains(&key) { Heading::required(key, &names) } else { Heading::optional(key, &names) }
    };
    let day =
        Heading::optional(Key::Day, &["date", "估值日期", "持仓日期", "交易日期", "成交日期", "业务日期", "日期"]);
    let isin = Heading::optional(Key::Isin, &["isin", "ISIN代码"]);
    Column::all().filter(|column| !left_out.contains(column)).map(heading).chain([day, isin]).collect()
}

/// The rows of one table, and the day that it says it is of.
#[derive(Debug)]
pub(super) struct Rows<T> {
    pub rows: Vec<T>,
    pub date: Option<Date>,
    pub left_out: Vec<LeftOut>,
}

/// Reads the rows of one table, filling their blanks from a securities table.
pub(super) struct RowReader<'a> {
    securities: &'a Securities,
    warnings: &'a mut Vec<Error>,
    date: Option<Date>,
    /// Each pattern of the user's own flags that has come up.
    patterns: HashMap<Vec<Option<bool>>, Arc<BTreeMap<String, bool>>>,
    has_short_row: bool,
    claims: FamiliesByCode,
}

impl<'a> RowReader<'a> {
    pub fn new(securities: &'a Securities, warnings: &'a mut Vec<Error>) -> Self {
        RowReader {
            securities,
            warnings,
            date: None,
            patterns: HashMap::new(),
            has_short_row: false,
            claims: FamiliesByCode::default(),
        }
    }

    /// With an `owner`, the table is of several portfolios, and only that one's rows are read.
    pub fn holdings(mut self, book: &Book, owner: Option<&str>) -> Result<Rows<Holding>> {
        let required = if self.securities.has_classes() { vec![VALUE] } else { vec![CLASS, VALUE] };
        let mut headings = headings(&required, &[Column::Action, Column::Amount]);
        headings.extend(owner.map(|_| Heading::required(Key::Owner, PORTFOLIO)));
        let table = book.table(&headings)?;
        let mut rows: Vec<Holding> = Vec::with_capacity(if owner.is_some() { 0 } else { table.sheet.lines().len() });
        let (mut records, mut totals) = (Vec::new(), Totals::default());
        for record in table.records() {
            let record = record?;
            if owner.is_some_and(|owner| record.cell(Key::Owner).raw() != owner) {
                continue;
            }
            if is_total(record) {
                match totals.check(record.cell(VALUE)) {
                    // With a class of its own it may be a holding, which must not be lost.
                    Some(error) if words::class(record.cell(CLASS).raw()).is_some() => return Err(error),
                    doubt => self.warnings.extend(doubt),
                }
            } else if self.admits(record, VALUE)? {
                let part = [CODE, NAME].into_iter().find_map(|key| part_of_another(record.cell(key)));
                part.filter(|_| !is_data(record)).map_or(Ok(()), Err)?;
                let holding = self.holding(&table, record)?;
                totals.add(&holding);
                rows.push(holding);
                records.push(record);
            }
        }
        identity::check(&table, &records.into_iter().zip(&rows).collect::<Vec<_>>())?;
        Ok(Rows { rows, date: self.date.or(table.title_date()), left_out: Vec::new() })
    }

    /// Each with its row. `held` gives what the fund's own holdings say of a code.
    pub fn trades(mut self, book: &Book, held: &Held) -> Result<Rows<(Trade, usize)>> {
        let table = book.table(&headings(&[ACTION], &[Column::MarketValue]))?;
        let (mut rows, mut records) = (Vec::new(), Vec::new());
        for record in table.records() {
            let record = record?;
            if !is_total(record) && self.admits(record, ACTION)? {
                rows.push((self.trade(&table, record, held)?, record.line.number));
                records.push(record);
            }
        }
        let traded = rows.iter().map(|(trade, _)| &trade.security);
        identity::check(&table, &records.into_iter().zip(traded).collect::<Vec<_>>())?;
        Ok(Rows { rows, date: self.date, left_out: Vec::new() })
    }

    pub fn securities(mut self, book: &Book) -> Result<Securities> {
        let table =
            book.table(&headings(&[CODE], &[Column::MarketValue, Column::Action, Column::Amount, Column::Side]))?;
        let mut securities = Securities::default();
        for record in table.records() {
            let record = record?;
            if record.is_remark() {
                continue;
            }
            let mut details = self.cells(&table, record)?;
            let class = stated_class(record.cell(CLASS), &mut details)?;
            details.spell_hong_kong_code(is_of_hong_kong(record));
            settle_blanks(&table, Some(record), &mut details);
            let code = record.cell(CODE);
            code.text().ok_or_else(|| code.blank())?;
            if !securities.add(Security { class, details }, record.cell(Key::Isin).text()) {
                let error = Error::new(format!("`{}` is listed twice, with different details", code.raw()));
                return Err(code.place(error.in_chinese(format!("“{}”出现两次且内容不同", code.raw()))));
            }
        }
        let mut unflagged = Holding::bare(Class::OtherAsset, Decimal::ZERO);
        settle_blanks(&table, None, &mut unflagged);
        securities.set_unflagged(unflagged);
        Ok(securities)
    }

    /// False for a remark, which is reported. `needed` is the cell that every real row has.
    fn admits(&mut self, record: Record<Key>, needed: Key) -> Result<bool> {
        if !is_data(record) && record.is_remark() && record.cell(needed).decimal().ok().flatten().is_none() {
            let text = record.line.texts().find(|text| !text.is_empty()).unwrap_or_default();
            let warning = Error::new(format!("`{text}` was taken for a remark, and passed over"));
            self.warnings.push(record.line.place(warning.in_chinese(format!("“{text}”视为说明文字，未计入"))));
            return Ok(false);
        }
        if record.is_short() && !std::mem::replace(&mut self.has_short_row, true) {
            let warning = Error::new("this row has fewer cells than the header, and the rest were taken as blank");
            self.warnings.push(record.line.place(warning.in_chinese("此行的列数少于表头，缺少的列按空白处理")));
        }
        let day = record.cell(Key::Day);
        if let Some(date) = day.date()?.filter(|date| date != self.date.get_or_insert(*date)) {
            let error =
                Error::new(format!("this row is of {date}, and an earlier one of another day; give one day a table"));
            return Err(
                day.place(error.in_chinese(format!("此行日期为 {date}，与前面各行不同；一张表只能有一天的数据")))
            );
        }
        Ok(true)
    }

    fn holding(&mut self, table: &Table<Key>, record: Record<Key>) -> Result<Holding> {
        let mut holding = self.described(table, record, None)?;
        let cell = record.cell(VALUE);
        // Excel's accounting format shows the zero value of a contract as a dash.
        let dash = (holding.class.is_contract() && !cell.raw().is_empty()).then_some(Decimal::ZERO);
        holding.market_value = cell.money()?.or(dash).ok_or_else(|| cell.blank())?;
        if let Some(doubt) = wrong_sign(&holding) {
            if !matches!(holding.class, Class::OtherLiability) {
                return Err(cell.place(doubt));
            }
            self.warnings.push(cell.place(doubt));
        }
        if side(record)? == Some(true) || holding[Number::Quantity].is_some_and(|quantity| quantity < Decimal::ZERO) {
            holding[Number::Notional] = holding[Number::Notional].map(|notional| -notional.abs());
        }
        Ok(holding)
    }

    fn trade(&mut self, table: &Table<Key>, record: Record<Key>, held: &Held) -> Result<Trade> {
        let cell = record.cell(ACTION);
        let expected = ["buy, sell, open, close or subscribe", "买入、卖出、开仓、平仓或申购"];
        let (action, is_short) = cell.parse(expected, words::action)?.ok_or_else(|| cell.blank())?;
        let mut security = self.described(table, record, Some(held))?;
        if security.class.is_future() && !matches!(action, Action::Open | Action::Close) {
            let error =
                Error::new(format!("a future is traded by `open` or `close`, and `{}` does not say which", cell.raw()));
            return Err(cell.place(error.in_chinese(format!("期货交易须注明开仓或平仓，“{}”无法区分", cell.raw()))));
        }
        let is_short = side(record)?.or(is_short);
        let goes_short = is_short.unwrap_or(security[Number::Notional].is_some_and(|size| size.is_sign_negative()));
        if !matches!(action, Action::Sell | Action::Close) && !goes_short {
            refuse_minus(record)?;
        }
        let amount = record.cell(Key::Column(Column::Amount)).money()?.map(|amount| amount.abs());
        security[Number::Quantity] = security[Number::Quantity].map(|quantity| quantity.abs());
        if let Some(is_short) = is_short.filter(|_| security.class.is_contract()) {
            let signed = |size: Decimal| if is_short { -size.abs() } else { size.abs() };
            // A future's amount is its notional, and an option's is its value.
            let (notional, value) = if security.class.is_future() { (amount, None) } else { (None, amount) };
            security[Number::Notional] = security[Number::Notional].or(notional).map(signed);
            security.market_value = value.map(signed).unwrap_or_default();
        }
        Ok(Trade { action, amount, security })
    }

    /// A row with its class, and with its blanks filled from the securities table and then from `held`.
    fn described(&mut self, table: &Table<Key>, record: Record<Key>, held: Option<&Held>) -> Result<Holding> {
        let mut holding = self.cells(table, record)?;
        let cell = record.cell(CLASS);
        let stated = stated_class(cell, &mut holding);
        let family = stated.as_ref().ok().copied().flatten().map(Family::of);
        holding.spell_hong_kong_code(is_of_hong_kong(record));
        let held = held.and_then(|held| held.find(holding.label(Label::Code)?));
        let found = self.securities.find(&holding[Label::Code], &holding[Label::Name], family);
        self.claims.add(found, family).map_err(|error| record.cell(CODE).place(error))?;
        let known = found.and_then(|security| security.class).or(held.map(|held| held.class));
        holding.class = match (stated, known) {
            (Ok(Some(class)), _) | (Ok(None), Some(class)) => class,
            (Err(_), Some(class)) if is_broad(cell.raw()) => class,
            (Ok(None), None) => {
                let error = Error::new("no class is given here, or elsewhere for this code");
                return Err(cell.place(error.in_chinese("缺少资产类别，也无法按代码查到")));
            }
            (Err(error), _) => return Err(error),
        };
        if record.cell(CODE).is_number() {
            holding.restore_zeros();
        }
        self.securities.complete(&mut holding, found);
        settle_blanks(table, Some(record), &mut holding);
        if let Some(held) = held.filter(|held| held.class == holding.class) {
            holding.complete_from(held);
        }
        settle_market(record, &mut holding, found)?;
        Ok(holding)
    }

    /// Every cell that describes the row. Its class and value are still to come.
    fn cells(&mut self, table: &Table<Key>, record: Record<Key>) -> Result<Holding> {
        let mut holding = Holding::bare(Class::OtherAsset, Decimal::ZERO);
        let mut pattern = Vec::new();
        for field in &table.fields {
            let cell = record.at(field);
            match field.key {
                None => pattern.push(cell.text().map_or(Some(false), parse_flag)),
                Some(Key::Column(column)) if !cell.raw().is_empty() => fill(&mut holding, column, cell)?,
                Some(_) => {}
            }
        }
        let flags = self.patterns.entry(pattern).or_insert_with_key(|pattern| {
            let names = table.fields.iter().filter(|field| field.key.is_none()).map(|field| field.header.to_owned());
            Arc::new(names.zip(pattern).filter_map(|(name, yes)| Some((name, (*yes)?))).collect())
        });
        holding.user_flags = Arc::clone(flags);
        Ok(holding)
    }
}

/// A row with a code and a class is a holding, whatever its name.
fn is_data(record: Record<Key>) -> bool {
    record.cell(CODE).raw().contains(|c: char| c.is_ascii_digit()) && words::class(record.cell(CLASS).raw()).is_some()
}

/// A sum's label may stand in any of the cells that would name a holding.
fn is_total(record: Record<Key>) -> bool {
    let is_sum = |key| names_a_sum(record.cell(key).raw());
    let is_labelled = || {
        record.is_total()
            || record.line.texts().find(|text| !text.is_empty()).is_some_and(names_a_sum) && !record.is_remark()
            || [NAME, CLASS, Key::Column(Column::Label(Label::Issuer))].into_iter().any(is_sum)
    };
    is_sum(CODE) || !is_data(record) && is_labelled()
}

/// On a trade that adds to a position, a minus sign may mean a sale, a reversal or the cash paid.
fn refuse_minus(record: Record<Key>) -> Result<()> {
    // This header is the cash that moved, so a purchase is below zero.
    let is_cash_flow = record.header(Key::Column(Column::Amount)).is_some_and(|header| header.starts_with("发生金额"));
    let columns = [(!is_cash_flow).then_some(Column::Amount), Some(Column::Number(Number::Quantity))];
    for cell in columns.into_iter().flatten().map(|column| record.cell(Key::Column(column))) {
        if cell.decimal()?.is_some_and(|figure| figure < Decimal::ZERO) {
            let action = record.cell(ACTION).raw();
            let error =
                Error::new(format!("a negative figure contradicts `{action}`; drop the sign, or change the action"));
            return Err(cell.place(error.in_chinese(format!("负数与“{action}”矛盾；请去掉负号，或更正交易方向"))));
        }
    }
    Ok(())
}

/// A blank market is the mainland only where nothing else about the row says otherwise.
fn settle_market(record: Record<Key>, holding: &mut Holding, listed: Option<&Security>) -> Result<()> {
    if holding.market == Some(Market::Exchange) && holding.has_hong_kong_code() {
        let code = &holding[Label::Code];
        let error = Error::new(format!("`{code}` is a Hong Kong code, so its market is hk_connect or overseas"));
        let chinese = format!("“{code}”是香港市场的代码，交易市场应为港股通或境外");
        return Err(record.cell(Key::Column(Column::Market)).place(error.in_chinese(chinese)));
    }
    holding.infer_market();
    let is_listed_abroad = listed.is_some_and(|security| security.details.has_hong_kong_code());
    holding.is_domestic &= !is_listed_abroad && !is_of_hong_kong(record);
    Ok(())
}

fn is_of_hong_kong(record: Record<Key>) -> bool {
    ["港股", "H股"].contains(&record.cell(CLASS).raw())
}

fn side(record: Record<Key>) -> Result<Option<bool>> {
    record.cell(Key::Column(Column::Side)).parse(["long or short", "多头或空头"], words::is_short)
}

/// A word for several classes, among which the securities table may choose.
fn is_broad(text: &str) -> bool {
    ["债券", "信用债", "利率债", "政府债券", "基金", "etf", "期货", "bond", "fund", "future"]
        .contains(&simplified(text).as_str())
}

fn stated_class(cell: Cell, holding: &mut Holding) -> Result<Option<Class>> {
    let Some(text) = cell.text() else { return Ok(None) };
    if text.starts_with("港股通") {
        holding.market.get_or_insert(Market::HkConnect);
    }
    let deposit = if holding[Dated::Maturity].is_some() { Class::TermDeposit } else { Class::DemandDeposit };
    words::class(text)
        .or((text == "银行存款").then_some(deposit))
        .map(Some)
        .ok_or_else(|| cell.place(unknown_class(text)))
}

pub(super) fn unknown_class(text: &str) -> Error {
    let listed = |name: fn(Class) -> &'static str, between| {
        Class::ALL.iter().copied().map(name).collect::<Vec<_>>().join(between)
    };
    Error::new(format!("`{text}` is not a known class; expected one of {}", listed(Class::name, ", ")))
        .in_chinese(format!("无法识别资产类别“{text}”，应为以下之一：{}", listed(Class::chinese, "、")))
}

/// In a column that the table has, a blank flag is no and a blank market is the mainland.
fn settle_blanks(table: &Table<Key>, record: Option<Record<Key>>, holding: &mut Holding) {
    for field in &table.fields {
        let is_blank = || record.is_none_or(|record| !UNKNOWN.contains(&record.at(field).raw()));
        match field.key {
            Some(Key::Column(Column::Flag(flag))) if is_blank() => holding[flag] = holding[flag].or(Some(false)),
            Some(Key::Column(Column::Market)) if is_blank() => holding.is_domestic = true,
            None if record.is_none() => holding.set_user_flag(field.header, false),
            _ => {}
        }
    }
}

/// A minus sign here would quietly raise the NAV, or offset what else an issuer is owed.
fn wrong_sign(holding: &Holding) -> Option<Error> {
    let class = holding.class;
    if holding.market_value >= Decimal::ZERO
        || class.is_contract()
        || (class.is_account() && !class.matures() && !class.is_liability())
    {
        return None;
    }
    Some(if class.is_liability() {
        Error::new("a liability is written as a positive amount").in_chinese("负债应填正数")
    } else {
        Error::new(format!("a row of class `{class}` cannot have a negative value"))
            .in_chinese(format!("{}的市值不能为负数", class.chinese()))
    })
}
