//! Where a valuation table keeps its columns, and which of its rows are accounts.

use jiff::civil::Date;
use rust_decimal::Decimal;

use crate::portfolio::table::{Cell, Line, Sheet, simplified, unit_of};
use crate::portfolio::{Column, words};
use crate::{Error, Result};

const CODE: [&str; 3] = ["科目代码", "科目编码", "科目编号"];
const NAME: [&str; 1] = ["科目名称"];

/// The header is looked for in so many rows.
const TITLE_ROWS: usize = 15;

#[derive(Debug)]
pub(super) struct Columns<'a> {
    pub sheet: &'a Sheet,
    pub date: Option<Date>,
    /// How many rows stand above the first account.
    top: usize,
    code: usize,
    name: usize,
    quantity: Option<usize>,
    value: usize,
    unit: Option<Decimal>,
}

/// A row with an account's code.
#[derive(Debug)]
pub(super) struct Account<'a> {
    pub code: &'a str,
    pub name: &'a str,
    /// `None` for zero too, which some systems write for a blank.
    pub quantity: Option<Decimal>,
    pub value: Decimal,
    /// The cell of the code.
    pub cell: Cell<'a>,
}

impl<'a> Columns<'a> {
    /// `None` for a sheet that is no valuation table.
    pub fn find(sheet: &'a Sheet) -> Result<Option<Self>> {
        let position =
            |line: Line, names: &[&str]| line.texts().position(|text| names.contains(&simplified(text).as_str()));
        let is_header = |line: &Line| position(*line, &CODE).or(position(*line, &NAME)).is_some();
        let first = sheet.lines().take(TITLE_ROWS).enumerate().find(|(_, line)| is_header(line));
        // With classes of its own it is a table of holdings, whatever it calls its codes.
        let has_classes = |line| position(line, &words::column_names(Column::Class)[..2]).is_some();
        let Some((title_rows, header)) = first.filter(|(_, line)| !has_classes(*line)) else { return Ok(None) };
        let lacks = |name: &str| {
            let error = Error::new(format!("the valuation table has no column `{name}`"));
            header.place(error.in_chinese(format!("估值表缺少“{name}”列")))
        };
        let code = position(header, &CODE).ok_or_else(|| lacks(CODE[0]))?;
        let goes_on = |line: &Line| line.text(code).is_empty() || line.text(code) == header.text(code);
        let headers: Vec<Line> = sheet.lines().skip(title_rows).take_while(goes_on).collect();
        let (value, unit) = value_column(&headers).ok_or_else(|| lacks("市值"))?;
        Ok(Some(Columns {
            sheet,
            date: sheet.title_date(title_rows),
            top: title_rows + headers.len(),
            code,
            name: position(header, &NAME).ok_or_else(|| lacks(NAME[0]))?,
            quantity: position(header, &["数量", "证券数量", "持仓数量"]),
            value,
            unit: unit.or(sheet.money_unit(title_rows)),
        }))
    }

    /// The accounts, and the other rows: the footer and subtotals.
    pub fn split(&self) -> Result<(Vec<Account<'a>>, Vec<Line<'a>>)> {
        let is_account = |line: &Line| {
            line.text(self.code).get(..4).is_some_and(|top| top.bytes().all(|byte| byte.is_ascii_digit()))
        };
        let (accounts, others): (Vec<Line>, Vec<Line>) = self.sheet.lines().skip(self.top).partition(is_account);
        let last = accounts.last().map_or(0, |line| line.number);
        for line in others.iter().filter(|line| line.number < last) {
            let is_sum = ["合计", "小计", "其中", "净值"].iter().any(|word| self.label(*line).contains(word));
            if !is_sum && self.value(*line).ok().flatten().is_some_and(|value| !value.is_zero()) {
                let error =
                    Error::new("this row has a value and no account's code").in_chinese("此行有市值，却没有科目代码");
                return Err(line.cell(self.code, CODE[0]).place(error));
            }
        }
        Ok((accounts.into_iter().map(|line| self.account(line)).collect::<Result<_>>()?, others))
    }

    fn account(&self, line: Line<'a>) -> Result<Account<'a>> {
        // A figure that is merged down over several accounts is refused. One account's may well span two columns.
        for column in self.quantity.into_iter().chain([self.value]) {
            let cell = line.cell(column, if column == self.value { "市值" } else { "数量" });
            Some(cell.merged()).filter(|merged| merged.row() != line.number).map(Cell::decimal).transpose()?;
        }
        [(self.code, CODE[0]), (self.name, NAME[0])]
            .into_iter()
            .try_for_each(|(at, name)| line.cell(at, name).check())?;
        let quantity = self.quantity.map(|column| line.cell(column, "数量").decimal()).transpose()?.flatten();
        Ok(Account {
            code: line.text(self.code),
            name: line.cell(self.name, NAME[0]).merged().raw(),
            quantity: quantity.filter(|quantity| !quantity.is_zero()),
            value: self.value(line)?.unwrap_or_default(),
            cell: line.cell(self.code, CODE[0]),
        })
    }

    /// To the fen, which is all that the books keep.
    pub fn value(&self, line: Line<'a>) -> Result<Option<Decimal>> {
        Ok(line.cell(self.value, "市值").in_unit(self.unit).decimal()?.map(|value| value.round_dp(2)))
    }

    /// What a row that is no account is called, without its colon.
    pub fn label(&self, line: Line) -> String {
        let label = [self.code, self.name].map(|column| line.text(column)).into_iter().find(|text| !text.is_empty());
        simplified(label.unwrap_or_default()).trim_end_matches(':').to_owned()
    }
}

/// The market value in the fund's own currency, and the unit that its header gives. A header may run over several
/// rows, with 市值 merged above 原币 and 本币.
fn value_column(headers: &[Line]) -> Option<(usize, Option<Decimal>)> {
    let width = headers.iter().map(|line| line.width).max()?;
    let mut above = String::new();
    let mut candidates = Vec::new();
    for column in 0..width {
        let mut words = headers.iter().map(|line| simplified(line.text(column)).replace(['(', ')'], ""));
        above = words.next().filter(|word| !word.is_empty()).unwrap_or(above);
        let currency = words.find(|word| word == "本币" || word == "原币").unwrap_or_default();
        let title = format!("{above}{currency}");
        let rest = title.replace("本币", "");
        if let Some(unit) = rest.trim_start_matches("证券").strip_prefix("市值").filter(|unit| unit_of(unit).is_some())
        {
            candidates.push((!title.contains("本币"), column, unit_of(unit).filter(|_| !unit.is_empty())));
        }
    }
    candidates.into_iter().min().map(|(_, column, unit)| (column, unit))
}
