//! The example's holdings, saved as staff save them, give the verdicts of the clean table.

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use serde_json::Value;

use super::{Desk, ISSUER_CAP, each, example, standing};

const CHINESE: &str = "示例稳健混合型基金持仓明细
估值日期：2026年6月30日

序号,证券代码,证券名称,资产类别,市值（万元）,持仓数量,发行人,到期日,债项评级,可流通股数(万股),是否流动性受限
1,600101,甲能源,股票,800,\"800,000\",甲能源,,,\"2,000\",否
2,600202,乙医药,股票,950,500000,乙医药,-,-,5000,否
3,=\"000100\",丙电器,股票,600.0000000000001,600000,丙电器,,,800,是
4,240101,甲能源债,公司债,224,22400,甲　能源,2028/8/18,AAA,,
5,019801,短期国债,国债,300,30000,财政部,20270115,,,
6,260005,长期国债,国债,\"8,000.00\",800000,财政部,2036年2月25日,,,
7,260301,丁租赁A,资产支持证券,726,72600,丁租赁,46778,AA+sf,,是
8,CASH,活期存款,银行存款,400,,示例银行,,,,
,资产合计,,,\"12,000\",,,,,,
9,R1,正回购,卖出回购金融资产款,1900,,,2026-07-06,,,
10,FEES,应付费用,其他负债,100,,,,,,
";

fn evaluated(table: impl AsRef<[u8]>) -> Value {
    let desk = Desk::new().with("pack.yaml", example("pack.yaml")).with("holdings.xls", table);
    let run = desk.run("evaluate pack.yaml holdings.xls --date 2026-06-30 --no-others --format json");
    assert_eq!((run.status, run.stderr.as_str()), (1, ""));
    run.json()
}

fn clean() -> Value {
    evaluated(example("holdings.csv"))
}

#[test]
fn chinese_headers_units_dates_and_totals_change_nothing_in_any_encoding() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let traditional = CHINESE.replace("证券", "證券").replace("国债,3", "國債,3").replace("资产类别", "資產類別");
    let saved = [
        CHINESE.as_bytes().to_vec(),
        format!("\u{feff}{}", CHINESE.replace('\n', "\r\n")).into_bytes(),
        encoding_rs::GBK.encode(CHINESE).0.into_owned(),
        utf16(CHINESE),
        traditional.into_bytes(),
    ];
    let clean = clean();
    assert_eq!(standing(&clean["results"][0]), "breach 10.2400% 甲能源");
    saved.iter().for_each(|table| assert_eq!(evaluated(table), clean));
}

#[test]
fn tabs_semicolons_and_web_pages_are_tables_too() {
    let (table, clean) = (example("holdings.csv"), clean());
    assert_eq!(evaluated(table.replace(',', "\t")), clean);
    assert_eq!(evaluated(format!("sep=;\n{}", table.replace(',', ";"))), clean);
    let rows = table.replace(',', "&nbsp;<td>").replace('\n', "<tr><td>");
    let page =
        format!("<html><style>td {{ }}</style><h1>持仓</h1><table><tr><td><table><tr><td>{rows}</table></table>");
    assert_eq!(evaluated(page), clean);
}

/// With codes and figures as numbers, and dates as Excel's own.
fn workbook(sheets: &[&str]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for name in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        sheet.write(0, 1, "持仓明细").unwrap();
        for (row, line) in (2..).zip(example("holdings.csv").lines()) {
            for (column, text) in (1..).zip(line.split(',')) {
                match (text.parse::<f64>(), ExcelDateTime::parse_from_str(text)) {
                    (Ok(number), _) => sheet.write(row, column, number),
                    (_, Ok(date)) => {
                        sheet.write_with_format(row, column, &date, &Format::new().set_num_format("yyyy/m/d"))
                    }
                    _ => sheet.write(row, column, text),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn workbooks_old_and_new_give_the_same_verdicts() {
    assert_eq!(evaluated(workbook(&["Sheet1"])), clean());
    assert_eq!(evaluated(include_bytes!("holdings.xls")), clean());
}

#[test]
fn a_code_stored_as_a_number_gets_its_zeros_back() {
    let limit = "measure: value(stock and illiquid), per: security, base: nav, max: 10%";
    let desk = Desk::new().with("h.xlsx", workbook(&["Sheet1"])).with("day.yaml", "date: 2026-06-30\nholdings: h.xlsx");
    assert_eq!(standing(&desk.judge(limit)), "pass 6.0000% 000100");
}

#[test]
fn of_two_sheets_of_holdings_one_must_be_named() {
    let desk = Desk::new().with_limit(ISSUER_CAP).with("h.xlsx", workbook(&["甲", "乙"]));
    let both = desk.run("evaluate pack.yaml h.xlsx --date 2026-06-30");
    assert_eq!(both.stderr, "error: h.xlsx: several sheets hold such a table (甲, 乙); name one, as in `h.xlsx#甲`\n");
    assert_eq!(desk.run("evaluate pack.yaml h.xlsx#乙 --date 2026-06-30").status, 1);
}

#[test]
fn a_securities_table_fills_blanks_by_code() {
    let securities = "代码,类别,发行人,主题\n000001.SZ,股票,甲,是\n000001.OF,混合型基金,乙基金,\n2,公司债,甲,\n";
    let holdings =
        "code,class,market_value,theme\n000001,股票,7,\n000001,混合型基金,50,\n000002,债券,4,\nCASH,现金,39,\n";
    let desk = Desk::new().with("s.csv", securities).with_day(holdings, "securities: s.csv");
    assert_eq!(standing(&desk.judge(ISSUER_CAP)), "breach 11.0000% 甲");
    assert_eq!(standing(&desk.judge("measure: value(theme), base: nav, min: 5%")), "pass 7.0000%");
}

#[test]
fn a_security_that_the_table_lacks_is_in_no_known_pool() {
    let desk = Desk::new().with("s.csv", "code,theme\n1,yes\n");
    let desk = desk.with_day("code,class,market_value\n1,股票,1\n2,股票,1\nC,现金,1\n", "securities: s.csv");
    assert_eq!(each(&desk.judge("measure: value(theme), base: nav, min: 50%")["missing"], "holdings"), [r#"["2"]"#]);
}

fn complaint(desk: Desk, status: i32) -> String {
    let run = desk.with_limit("measure: value(warrant), base: nav, max: 3%").run("evaluate pack.yaml day.yaml");
    assert_eq!(run.status, status, "{}", run.stderr);
    run.stderr
}

#[test]
fn a_malformed_cell_gets_its_row_and_column() {
    for (row, expected) in [
        ("2,股权,1,,,", "line 4, column B (class): `股权` is not a known class; expected one of common_stock,"),
        ("2,债券,1,,,", "line 4, column B (class): `债券` is not a known class"),
        ("2,,1,,,", "line 4, column B (class): no class is given"),
        ("2,abs,,,,", "line 4, column C (市值): this cell is blank"),
        ("2,abs,N/A,,,", "line 4, column C (市值): `N/A` gives no value"),
        ("2,abs,1O0,,,", "line 4, column C (市值): `1O0` is not a number"),
        ("2,abs,1e20,,,", "line 4, column C (市值): `1e20` is not a number"),
        ("2,repo,-1,,,", "line 4, column C (市值): a liability is written as a positive amount"),
        ("2,abs,-1,,,", "line 4, column C (市值): a row of class `abs` cannot have a negative value"),
        ("2,abs,1,7/1/2026,,", "line 4, column D (maturity_date): `7/1/2026` is not a date"),
        ("2,abs,1,,A++,", "line 4, column E (rating): `A++` is not a rating"),
        ("2,abs,1,,,maybe", "line 4, column F (theme): `maybe` is not yes or no"),
        ("2,abs,1,000,000.5,,,yes", "line 4: this row has 8 cells and the header 6"),
        ("2,\"abs,1,,,\n3,abs,1,,,", "line 4: a quotation mark opens here"),
        (
            "其他资产合计,other_asset,9,,,",
            "line 4, column C (市值): this total is 9, but the assets above it come to 5",
        ),
    ] {
        let table = format!("code,class,市值,maturity_date,rating,theme\n1,abs,5,,,\n\n{row}\n");
        let told = complaint(Desk::new().with_day(&table, ""), 2);
        assert!(told.starts_with(&format!("error: holdings.csv, {expected}")), "{told}");
    }
}

#[test]
fn a_table_that_cannot_be_used_says_why() {
    for (table, expected) in [
        ("", ": the file is empty"),
        ("class,market_value\n", ": the table has no holdings"),
        ("标题\ncode,class,市值(美元)\n1,abs,1\n", ", line 2: the header has no column `market_value / 市值`"),
        ("class,市值,市值\nabs,1,2\n", ", line 1, column C (市值): the column `市值` comes twice"),
        ("日期,class,市值\n20260629,abs,1\n20260630,abs,1\n", ", line 3, column A (日期): this row is of 2026-06-30"),
        ("class;市值\nabs;2.000\n", ", line 2, column B (市值): between semicolons, `2.000` could be thousands"),
        ("PK\u{3}\u{4}broken", ": this is no workbook, or it is damaged"),
    ] {
        let told = complaint(Desk::new().with_day(table, ""), 2);
        assert!(told.starts_with(&format!("error: holdings.csv{expected}")), "{told}");
    }
}

#[test]
fn no_row_is_passed_over_silently() {
    for (rows, expected) in [
        ("合计,,9,\n", ", line 3, column C (market_value): this total is 9, but the assets above it come to 5"),
        ("制表人：合规岗,,,\n", ", line 3: `制表人：合规岗` was taken for a remark"),
        ("2,abs,1\n", ", line 3: this row has fewer cells than the header"),
    ] {
        let told = complaint(Desk::new().with_day(&format!("code,class,market_value,theme\n1,abs,5,\n{rows}"), ""), 0);
        assert!(told.starts_with(&format!("warning: holdings.csv{expected}")), "{told}");
    }
}

#[test]
fn a_malformed_portfolio_file_gets_its_line() {
    for (facts, expected) in [
        ("previous_nav: lots", "line 3: previous_nav: `lots` is not an amount"),
        ("\nprevous_nav: 1", "line 4: `prevous_nav` is not a key of a portfolio"),
        ("format: 2", "line 3: this file is in format 2"),
        ("trades: absent.csv", "line 3: the table `absent.csv` does not exist"),
        ("others:\n- {holdings: holdings.csv, kind: trust}", "line 4: `trust` is not a known kind of portfolio"),
        ("open_periods: [2026-07-07..2026-07-01]", "line 3: open_periods: `2026-07-07..2026-07-01` is not a list"),
    ] {
        let told = complaint(Desk::new().with_day("class,market_value\nabs,1\n", facts), 2);
        assert!(told.starts_with(&format!("error: day.yaml, {expected}")), "{told}");
    }
}

#[test]
fn a_table_alone_needs_a_date_from_its_title_or_a_flag() {
    let desk = Desk::new().with_limit(ISSUER_CAP).with("bare.csv", example("holdings.csv")).with("titled.csv", CHINESE);
    assert!(
        desk.run("evaluate pack.yaml bare.csv").stderr.contains("bare.csv: the portfolio has no date; give `--date")
    );
    assert_eq!(desk.run("evaluate pack.yaml titled.csv --format json").json()["portfolio"]["date"], "2026-06-30");
    let moved = desk.run("evaluate pack.yaml titled.csv --date 2026-07-01");
    assert_eq!(moved.stderr, "warning: titled.csv: the table is dated 2026-06-30, and is judged as of 2026-07-01\n");
}

#[test]
fn a_future_that_is_only_bought_is_refused() {
    let desk = Desk::new().with("t.csv", "class,action,amount\nindex_future,买入,1\n");
    let told = complaint(desk.with_day("class,market_value\nabs,1\n", "trades: t.csv"), 2);
    assert!(told.contains("t.csv, line 2, column B (action): a future is traded by `open` or `close`"), "{told}");
}

#[test]
fn a_code_that_another_table_has_mangled_is_the_same_security() {
    let own = "code,class,market_value,quantity,issue_size\n000100,abs,1,4,100\n";
    let desk = Desk::new().with_day(own, "others: [{holdings: o.csv, kind: closed_fund}]");
    let desk = desk.with("o.csv", "code,class,market_value,quantity\n100,abs,1,1\n100.0,abs,1,2\n000100.SZ,abs,1,4\n");
    let limit = "measure: quantity(abs), per: security, holder: manager_funds, base: issue_size, max: 10%";
    assert_eq!(standing(&desk.judge(limit)), "breach 11.0000% 000100");
}
