//! What a spreadsheet shows is what is judged: merged cells, formulas, hidden sheets and shared codes.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};

use super::{Desk, ISSUER_CAP, each, judge, standing};
use crate::support::Run;

const ILLIQUID: &str = "measure: value(illiquid), base: nav, max: 15%";
const ROWS: &str = "code,class,market_value,issuer,illiquid\n600101,股票,9,甲,\n600202,股票,9,乙,\nC,现金,82,丙,否";

fn fill(sheet: &mut Worksheet, rows: &str) {
    for (row, line) in (0..).zip(rows.lines()) {
        for (column, text) in (0..).zip(line.split(',')) {
            match text.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number),
                Err(_) => sheet.write(row, column, text),
            }
            .unwrap();
        }
    }
}

fn workbook(rows: &str, change: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    fill(sheet, rows);
    change(sheet);
    workbook.save_to_buffer().unwrap()
}

/// The same zip file, with some text replaced in every part.
fn edited(file: &[u8], old: &str, new: &str) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(file)).unwrap();
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for name in archive.file_names().map(|name| name.unwrap().into_owned()).collect::<Vec<String>>() {
        let mut text = String::new();
        archive.by_name(&name).unwrap().read_to_string(&mut text).unwrap();
        writer.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(text.replace(old, new).as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn evaluated(limit: &str, table: impl AsRef<[u8]>) -> Run {
    Desk::new().with_limit(limit).with("h.xls", table).run("evaluate pack.yaml h.xls --date 2026-06-30 --format json")
}

fn verdict(limit: &str, table: impl AsRef<[u8]>) -> String {
    standing(&evaluated(limit, table).json()["results"][0])
}

#[track_caller]
fn assert_refused(table: impl AsRef<[u8]>, words: &str) {
    let run = evaluated(ILLIQUID, table);
    assert!(run.status == 2 && run.stderr.contains(words), "{}{}", run.stdout, run.stderr);
}

fn merged(range: [u32; 2], columns: [u16; 2], text: &str) -> Vec<u8> {
    workbook(ROWS, |sheet| {
        _ = sheet.merge_range(range[0], columns[0], range[1], columns[1], text, &Format::new()).unwrap()
    })
}

const PAGE: &str = "<table><tr><td>code<td>class<td>market_value<td>illiquid\
    <tr><td>600101<td>股票<td>9<td rowspan=2>是<tr><td>600202<td>股票<td>9<tr><td>C<td>现金<td>82<td>否</table>";

#[test]
fn a_merged_flag_or_name_holds_for_every_row_that_it_covers() {
    assert_eq!(verdict(ILLIQUID, merged([1, 2], [4, 4], "是")), "breach 18.0000%");
    assert_eq!(verdict(ISSUER_CAP, merged([1, 2], [3, 3], "甲")), "breach 18.0000% 甲");
    assert_eq!(verdict(ILLIQUID, PAGE), "breach 18.0000%");
    let spreadsheet = PAGE.replace("<tr>", "<Row>").replace("<td rowspan=2", "<Cell ss:MergeDown='1'");
    assert_eq!(verdict(ILLIQUID, spreadsheet), "breach 18.0000%");
    let across = PAGE.replace("<td>illiquid", "<td>restricted<td>illiquid").replace("rowspan=2", "rowspan=2 colspan=2");
    assert_eq!(verdict(ILLIQUID, across), "breach 18.0000%");
}

#[test]
fn merged_cells_are_read_in_old_and_open_workbooks() {
    assert_eq!(verdict(ILLIQUID, include_bytes!("merged.xls")), "breach 18.0000%");
    assert_eq!(verdict(ILLIQUID, include_bytes!("merged.ods")), "breach 18.0000%");
}

#[test]
fn a_span_is_used_up_by_a_row_with_no_cells() {
    assert_eq!(verdict(ILLIQUID, PAGE.replace("是<tr>", "是<tr></tr><tr>")), "pass 9.0000%");
}

#[test]
fn a_merged_amount_is_refused() {
    assert_refused(merged([1, 2], [2, 2], "18"), "line 2, column C (market_value): `18` is merged");
    assert_refused(PAGE.replacen("<td>9", "<td rowspan=2>18", 1).replace("<td>9", ""), "`18` is merged");
}

#[test]
fn a_formula_without_its_result_is_refused() {
    let formula = |result: &str| {
        workbook(ROWS, |sheet| _ = sheet.write_formula(1, 4, Formula::new("=IF(C2>0,1,0)").set_result(result)).unwrap())
    };
    let cause = "line 2, column E (illiquid): this formula's result is not in the file";
    assert_refused(formula("0"), cause);
    let calculated = edited(&formula("0"), r#" fullCalcOnLoad="1""#, "");
    assert_refused(edited(&calculated, "</f><v>0</v>", "</f><v/>"), cause);
    assert_refused(include_bytes!("formula.xls"), "this formula's result");
    assert_refused(PAGE.replace("<td rowspan=2>是", "<Cell ss:Formula='=1'></Cell>"), "this formula's result");
    assert_eq!(verdict(ILLIQUID, calculated), "pass 0.0000%");
    assert_eq!(verdict(ILLIQUID, formula("是")), "pass 9.0000%");
}

#[test]
fn a_struck_cell_is_refused() {
    let struck = Format::new().set_font_strikethrough();
    assert_refused(workbook(ROWS, |sheet| _ = sheet.write_with_format(2, 2, 9, &struck).unwrap()), "struck through");
    assert_refused(PAGE.replace("<td>82", "<td><s>82</s>"), "struck through");
}

#[test]
fn a_failed_lookup_is_no_issuer() {
    let holdings =
        |issuer| format!("code,class,market_value,issuer\n600101,股票,8,甲\n240101,公司债,4,{issuer}\nC,现金,88,\n");
    for issuer in ["0", "0.0", "FALSE", "未找到"] {
        assert_eq!(judge(ISSUER_CAP, &holdings(issuer), "")["status"], "unknown", "{issuer}");
    }
    for issuer in ["#DIV/0!", "#NAME?", "Err:502"] {
        assert_refused(holdings(issuer), "is not a name");
    }
}

#[test]
fn a_padded_hong_kong_code_is_not_the_mainland_one() {
    let securities = "code,issuer\n000700,戊\n00700,己\n600101,己\n";
    for row in ["000700,股票,6,港股通", "700,股票,6,港股通", "000700,港股,6,", "000700.HK,股票,6,", "0700.HK,股票,6,"]
    {
        let holdings = format!("code,class,market_value,market\n{row}\n600101,股票,6,\nC,现金,88,\n");
        let desk = Desk::new().with("s.csv", securities).with_day(&holdings, "securities: s.csv");
        assert_eq!(standing(&desk.judge(ISSUER_CAP)), "breach 12.0000% 己", "{row}");
    }
}

#[test]
fn a_fund_is_not_the_stock_of_the_same_code() {
    let holdings =
        "code,name,class,market_value\n000100.SZ,丙电器,股票,6\n000100.OF,示例货币,货币基金,12\nC,,现金,82\n";
    let desk =
        |securities| Desk::new().with_limit(ILLIQUID).with("s.csv", securities).with_day(holdings, "securities: s.csv");
    for securities in ["code,name,illiquid\n000100,丙电器,是\n", "code,float_shares,illiquid\n000100,900,是\n"] {
        let verdict = desk(securities).judge(ILLIQUID);
        assert_eq!(super::shown(&verdict, "status partial_value"), "unknown 6.0000%");
        assert_eq!(each(&verdict["missing"], "holdings"), [r#"["000100.OF"]"#]);
    }
    let run = desk("code,illiquid\n000100,是\n").run("evaluate pack.yaml day.yaml");
    assert!(run.stderr.contains("line 3, column A (code): two kinds of security have the code"), "{}", run.stderr);
}

#[test]
fn shares_held_are_a_quantity() {
    let holdings = "证券代码,资产类别,市值,\"持股数\n（万股）\",发行人,可流通股数\n600101,股票,9,400,甲,20000000\n";
    let limit = "measure: quantity(stock), per: issuer, base: float_shares, max: 15%";
    assert_eq!(standing(&judge(limit, holdings, "")), "breach 20.0000% 甲");
}

#[test]
fn a_hidden_sheet_is_read_only_by_name() {
    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet(), &ROWS.replace("9,甲", "27,甲").replace("82", "64"));
    fill(workbook.add_worksheet().set_name("持仓").unwrap().set_hidden(true), ROWS);
    let desk = Desk::new().with_limit(ISSUER_CAP).with("h.xlsx", workbook.save_to_buffer().unwrap());
    let run = desk.run("evaluate pack.yaml h.xlsx --date 2026-06-30 --format json");
    assert_eq!(standing(&run.json()["results"][0]), "breach 27.0000% 甲");
    assert!(run.stderr.contains("the sheet `持仓` is hidden"), "{}", run.stderr);
    assert_eq!(desk.run("evaluate pack.yaml h.xlsx#持仓 --date 2026-06-30").status, 0);
}

#[test]
fn day_numbers_count_from_the_first_day_of_their_workbook() {
    // 2025-02-28 when counted from 1900, and 2029-03-01 from 1904.
    let file = workbook("class,market_value,maturity_date\n国债,98,45716\n现金,2,", |_| {});
    let limit = "measure: value(cash or due_within(1 year)), base: nav, min: 5%";
    assert_eq!(verdict(limit, edited(&file, "<workbookPr ", r#"<workbookPr date1904="1" "#)), "breach 2.0000%");
    assert_eq!(verdict(limit, file), "pass 100.0000%");
}

#[test]
fn a_date_that_is_shown_as_a_month_is_that_month() {
    // 3,660,000 at 1% is 100 a day in a leap year.
    let navs: String = (1..=29).map(|day| format!("2024-02-{day:02},3660000\n")).collect();
    let desk = Desk::new()
        .with(
            "pack.yaml",
            "format: 1\nfees:\n- {id: custody-fee, kind: custody, rate: 1%, base: previous_nav, day_count: actual}\n",
        )
        .with("navs.csv", format!("date,nav\n2024-01-31,3660000\n{navs}"));
    let first = ExcelDateTime::from_ymd(2024, 2, 1).unwrap();
    let shown = [
        ("date", Format::new().set_num_format_index(17), 0),
        ("date", Format::new().set_num_format("yyyy\"年\"m\"月\""), 0),
        ("月份", Format::new().set_num_format("yyyy-mm-dd"), 0),
        ("date", Format::new().set_num_format("yyyy-mm-dd"), 1),
    ];
    for (header, format, status) in shown {
        let rows = format!("{header},fee,amount\n,custody,2900");
        let file = workbook(&rows, |sheet| _ = sheet.write_with_format(1, 0, &first, &format).unwrap());
        std::fs::write(desk.path("m.xlsx"), file).unwrap();
        let run = desk.run("fees pack.yaml navs.csv --manager m.xlsx");
        assert_eq!(run.status, status, "{}{}", run.stdout, run.stderr);
    }
}
