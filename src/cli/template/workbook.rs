//! The blank workbook: a sheet for each table, with lists to choose from, and a guide.

use rust_xlsxwriter::{DataValidation, Format, Formula, Workbook, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use super::{Entry, Template};
use crate::common::lang::Lang;
use crate::evaluate::wants::{Header, Want};
use crate::pack::FundType;
use crate::pack::measure::{Action, Class, Market};
use crate::portfolio::{
    Column, FACTS_SHEET, HOLDINGS_SHEET, Label, Number, OTHER_HOLDINGS_SHEET, OTHERS_SHEET, OtherColumn, OtherKind,
    PORTFOLIO, TRADES_SHEET,
};

/// The lists to choose from reach so far down.
const LAST_ROW: u32 = 20_000;

pub(super) fn write(template: &Template, lang: Lang) -> Result<Vec<u8>, XlsxError> {
    let named = |names: &[&'static str]| lang.pick(names[0], names[1]);
    let mut workbook = Workbook::new();
    table(
        workbook.add_worksheet().set_name(named(HOLDINGS_SHEET))?,
        None,
        &template.holdings.iter().collect::<Vec<_>>(),
        lang,
    )?;
    if !template.trades.is_empty() {
        table(
            workbook.add_worksheet().set_name(named(TRADES_SHEET))?,
            None,
            &template.trades.iter().collect::<Vec<_>>(),
            lang,
        )?;
    }
    facts(workbook.add_worksheet().set_name(named(FACTS_SHEET))?, &template.facts, lang)?;
    if !template.others.is_empty() {
        others(workbook.add_worksheet().set_name(named(OTHERS_SHEET))?, lang)?;
        let is_read =
            |entry: &&Entry| entry.rules.is_empty() || entry.rules.iter().any(|rule| template.others.contains(rule));
        let entries: Vec<&Entry> = template.holdings.iter().filter(is_read).collect();
        table(workbook.add_worksheet().set_name(named(OTHER_HOLDINGS_SHEET))?, Some(named(PORTFOLIO)), &entries, lang)?;
    }
    guide(workbook.add_worksheet().set_name(lang.pick("guide", "填写说明"))?, template, lang)?;
    let classes = workbook.add_worksheet().set_name(classes_sheet(lang))?;
    classes
        .write_column(0, 0, Class::ALL.iter().map(|class| lang.pick(class.name(), class.chinese())))?
        .set_column_width(0, 26)?;
    workbook.save_to_buffer()
}

fn classes_sheet(lang: Lang) -> &'static str {
    lang.pick("classes", "类别清单")
}

fn header<'a>(sheet: &mut Worksheet, titles: impl IntoIterator<Item = (&'a str, usize)>) -> Result<(), XlsxError> {
    let format = Format::new().set_bold().set_background_color("#DDE6F0");
    for (column, (title, width)) in (0..).zip(titles) {
        sheet
            .write_string_with_format(0, column, title, &format)?
            .set_column_width(column, width.max(title.width() + 2).min(120) as u8)?;
    }
    sheet.set_freeze_panes(1, 0).map(drop)
}

fn column_of(entry: &Entry) -> Option<Column> {
    match entry.want {
        Want::Holdings(Header::Known(column)) | Want::Trades(Header::Known(column)) => Some(*column),
        _ => None,
    }
}

/// `owner` is the title of a first column that says whose row it is.
fn table(sheet: &mut Worksheet, owner: Option<&str>, entries: &[&Entry], lang: Lang) -> Result<(), XlsxError> {
    header(sheet, owner.into_iter().chain(entries.iter().map(|entry| entry.title(lang))).map(|title| (title, 18)))?;
    for (index, column) in (u16::from(owner.is_some())..).zip(entries.iter().map(|entry| column_of(entry))) {
        let format = match column {
            // As text, a code keeps its leading zeros.
            Some(Column::Label(_)) => "@",
            Some(Column::Date(_)) => "yyyy-mm-dd",
            Some(Column::MarketValue | Column::Amount | Column::Number(_)) => "#,##0.00",
            _ => "General",
        };
        sheet.set_column_format(index, &Format::new().set_num_format(format))?;
        if let Some(list) = choices(column, lang)? {
            sheet.add_data_validation(1, index, LAST_ROW, index, &list)?;
        }
    }
    Ok(())
}

/// `column` is `None` for a flag of the user's own.
fn choices(column: Option<Column>, lang: Lang) -> Result<Option<DataValidation>, XlsxError> {
    let words: Vec<&str> = match column {
        Some(Column::Class) => {
            let range = format!("='{}'!$A$1:$A${}", classes_sheet(lang), Class::ALL.len());
            return Ok(Some(DataValidation::new().allow_list_formula(Formula::new(range))));
        }
        Some(Column::Market) => Market::ALL.iter().map(|market| lang.pick(market.name(), market.chinese())).collect(),
        Some(Column::Action) => Action::ALL.iter().map(|action| lang.pick(action.name(), action.chinese())).collect(),
        Some(Column::Flag(_)) | None => lang.pick(["yes", "no"], ["是", "否"]).to_vec(),
        Some(_) => return Ok(None),
    };
    DataValidation::new().allow_list_strings(&words).map(Some)
}

fn others(sheet: &mut Worksheet, lang: Lang) -> Result<(), XlsxError> {
    header(sheet, OtherColumn::ALL.iter().map(|column| (lang.pick(column.name(), column.chinese()), 18)))?;
    for (index, column) in (0..).zip(OtherColumn::ALL) {
        let words: Vec<&str> = match column {
            OtherColumn::Name => continue,
            OtherColumn::Kind => OtherKind::ALL.iter().map(|kind| lang.pick(kind.name(), kind.chinese())).collect(),
            OtherColumn::Type => FundType::ALL.iter().map(|kind| lang.pick(kind.name(), kind.chinese())).collect(),
            _ => lang.pick(["yes", "no"], ["是", "否"]).to_vec(),
        };
        sheet.add_data_validation(1, index, LAST_ROW, index, &DataValidation::new().allow_list_strings(&words)?)?;
    }
    Ok(())
}

fn facts(sheet: &mut Worksheet, entries: &[Entry], lang: Lang) -> Result<(), XlsxError> {
    header(sheet, lang.pick(["fact", "value", "form"], ["项目", "取值", "格式"]).into_iter().zip([32, 24, 48]))?;
    // As text, 35% stays what was typed and does not become 0.35.
    sheet.set_column_format(1, &Format::new().set_num_format("@"))?;
    for (row, entry) in (1..).zip(entries) {
        sheet.write_string(row, 0, entry.title(lang))?.write_string(row, 2, hint(entry, lang))?;
    }
    Ok(())
}

fn guide(sheet: &mut Worksheet, template: &Template, lang: Lang) -> Result<(), XlsxError> {
    let titles =
        lang.pick(["sheet", "column", "what to enter", "read by"], ["工作表", "列", "填写要求", "用到它的规则"]);
    header(sheet, titles.into_iter().zip([12, 32, 72, 60]))?;
    let sheets =
        [(HOLDINGS_SHEET, &template.holdings), (TRADES_SHEET, &template.trades), (FACTS_SHEET, &template.facts)];
    let entries = sheets.into_iter().flat_map(|(names, entries)| entries.iter().map(move |entry| (names, entry)));
    let mut rows: Vec<_> =
        entries.map(|(names, entry)| (names, entry.title(lang), hint(entry, lang), entry.rules)).collect();
    if !template.others.is_empty() {
        let portfolio = lang.pick(PORTFOLIO[0], PORTFOLIO[1]);
        let listed = lang.pick(
            "a row for each of the manager's other portfolios; `none` if there is none; left blank, they are unknown",
            "管理人的其他组合各占一行；没有则填“无”；本表留空时，相关规则无法判断",
        );
        let held = lang.pick("a name from the sheet `others`, on every row", "每行必填，须与“其他组合”表中的名称一致");
        rows.extend([
            (OTHERS_SHEET, portfolio, listed, template.others),
            (OTHER_HOLDINGS_SHEET, portfolio, held, template.others),
        ]);
    }
    for (row, (names, title, hint, rules)) in (1..).zip(rows) {
        sheet.write_row(row, 0, [lang.pick(names[0], names[1]), title, hint, &cited(template, rules, lang)])?;
    }
    Ok(())
}

/// Rules by their ids or, for readers of Chinese, by the clauses that state them.
fn cited(template: &Template, rules: &[&str], lang: Lang) -> String {
    let limits = template.pack.all_limits().map(|limit| (&limit.id, &limit.sources));
    let all: Vec<_> = limits.chain(template.pack.prohibitions.iter().map(|ban| (&ban.id, &ban.sources))).collect();
    let mut clauses: Vec<&str> = Vec::new();
    for rule in rules {
        let source = all.iter().find(|(id, _)| id == rule).and_then(|(_, sources)| sources.first());
        let clause = source.map(|source| source.clause.as_str()).filter(|clause| !clause.is_empty()).unwrap_or(rule);
        if !clauses.contains(&clause) {
            clauses.push(clause);
        }
    }
    lang.pick(rules.join(", "), clauses.join("；"))
}

fn hint(entry: &Entry, lang: Lang) -> &'static str {
    let [english, chinese] = match (entry.want, column_of(entry)) {
        (Want::Fact(key), _) => key.form(),
        (_, Some(Column::Class)) => {
            ["one of the list, on every row; liabilities are rows too", "每行必填，从列表中选择；负债也各占一行"]
        }
        (_, Some(Column::MarketValue)) => [
            "in yuan, on every row; positive for a liability, 0 for a future",
            "每行必填，单位为元；负债填正数，期货填 0",
        ],
        (_, Some(Column::Action)) => {
            ["one of the list; an empty sheet says that nothing was traded", "从列表中选择；本表留空表示当日没有交易"]
        }
        (_, Some(Column::Label(Label::Code | Label::Name))) => ["text", "文本"],
        (_, Some(Column::Label(_))) => ["the same name on all its rows", "同一主体在各行须写法一致"],
        (_, Some(Column::Market)) => ["one of the list", "从列表中选择"],
        (_, Some(Column::Number(Number::Notional))) => {
            ["in yuan; negative for a short position", "单位为元，空头填负数"]
        }
        (_, Some(Column::Number(Number::Quantity))) => ["in shares or units", "股数、张数或份数"],
        (_, Some(Column::Number(Number::Duration))) => ["in years", "单位为年"],
        (_, Some(Column::Number(number))) if !number.is_money() => ["in the unit of the quantity", "单位与“数量”相同"],
        (_, Some(Column::Number(_) | Column::Amount)) => ["in yuan", "单位为元"],
        (_, Some(Column::Date(_))) => ["a date such as 2026-06-30", "日期（如 2026-06-30）"],
        (_, Some(Column::Rating(_))) => ["a rating such as AA+ or A-1", "信用评级（如 AA+、A-1）"],
        (_, Some(Column::Side)) => ["long or short", "多头或空头"],
        (_, Some(Column::Flag(_)) | None) => ["yes or no; blank is no", "“是”或“否”，留空即为“否”"],
    };
    lang.pick(english, chinese)
}
