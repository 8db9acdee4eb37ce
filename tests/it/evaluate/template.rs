//! The blank workbook.

use std::io::Cursor;

use calamine::{Reader, Xlsx};
use rust_xlsxwriter::Workbook;

use super::{Desk, each};

const PACK: &str = "format: 1
limits:
- {id: abs, measure: value(abs and flag(green)), per: originator, base: nav, max: 10%, when: closed_period}
- {id: warrants, measure: traded(warrant and buy), base: previous_nav, max: 0.5%}
";

#[test]
fn it_lists_just_what_the_pack_reads() {
    let listed = Desk::new().with("pack.yaml", PACK).run("template pack.yaml --format json").json();
    assert_eq!(each(&listed["holdings"], "name"), ["code", "name", "class", "market_value", "originator", "green"]);
    assert_eq!(each(&listed["trades"], "name"), ["code", "name", "class", "action", "amount"]);
    assert_eq!(
        each(&listed["facts"], "name rules"),
        ["date []", r#"previous_nav ["warrants"]"#, r#"open_period ["abs"]"#]
    );
}

/// Every sheet of the template, with some cells typed in.
fn filled(blank: &[u8], typed: &[(usize, u32, u16, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (index, (name, cells)) in Xlsx::new(Cursor::new(blank)).unwrap().worksheets().into_iter().enumerate() {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        for (row, column, cell) in cells.used_cells() {
            sheet.write(row as u32, column as u16, cell.to_string()).unwrap();
        }
        for (_, row, column, line) in typed.iter().filter(|(sheet, ..)| *sheet == index) {
            sheet.write_row(*row, *column, line.split(',')).unwrap();
        }
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn once_filled_in_it_is_a_whole_portfolio() {
    let typed = [
        (0, 1, 0, "260301,丁A,资产支持证券,11,丁,是"),
        (0, 2, 0, ",,活期存款,89"),
        (1, 1, 0, "580001,,权证,买入,0.4"),
        (2, 1, 1, "2026-06-30"),
        (2, 2, 1, "100"),
        (2, 3, 1, "否"),
    ];
    for lang in ["zh", "en"] {
        let desk = Desk::new().with("pack.yaml", PACK);
        assert_eq!(desk.run(&format!("template pack.yaml --out t.xlsx --lang {lang}")).status, 0);
        let blank = std::fs::read(desk.path("t.xlsx")).unwrap();
        let run = desk.with("t.xlsx", filled(&blank, &typed)).run("evaluate pack.yaml t.xlsx --format json");
        assert_eq!(each(&run.json()["results"], "status value"), ["breach 11.0000%", "pass 0.4000%"]);
    }
}

#[test]
fn a_file_that_exists_is_kept_unless_forced() {
    let desk = Desk::new().with("pack.yaml", PACK).with("t.csv", "a day's work");
    assert_eq!(desk.run("template pack.yaml --out t.csv").status, 2);
    assert_eq!(std::fs::read_to_string(desk.path("t.csv")).unwrap(), "a day's work");
    assert_eq!(desk.run("template pack.yaml --out t.csv --force --lang zh").status, 0);
    let header = "\u{feff}证券代码,证券名称,资产类别,市值,原始权益人,green\r\n";
    assert_eq!(std::fs::read_to_string(desk.path("t.csv")).unwrap(), header);
}

#[test]
fn it_has_a_place_for_the_managers_other_portfolios() {
    let limit = "measure: quantity(stock), per: issuer, holder: manager_open_funds, base: float_shares, max: 15%";
    let own = [(0, 1, 0, "600101,甲能源,股票,9,甲,10,100"), (1, 1, 1, "2026-06-30")];
    let others = [
        (2, 1, 0, "成长,开放式基金"),
        (2, 2, 0, "一号,专户"),
        (3, 1, 0, "成长,600101,,股票,5,,6"),
        (3, 2, 0, "一号,600101,,股票,5,,30"),
    ];
    for lang in ["zh", "en"] {
        let desk = Desk::new().with_limit(limit);
        desk.run(&format!("template pack.yaml --out t.xlsx --lang {lang}"));
        let blank = std::fs::read(desk.path("t.xlsx")).unwrap();
        let run = |more: &[(usize, u32, u16, &str)]| {
            std::fs::write(desk.path("t.xlsx"), filled(&blank, &[&own, more].concat())).unwrap();
            desk.run("evaluate pack.yaml t.xlsx --format json")
        };
        let verdict = |more| each(&run(more).json()["results"], "status value");
        assert_eq!(verdict(&others), ["breach 16.0000%"]);
        assert_eq!(verdict(&[]), ["unknown"]);
        assert_eq!(verdict(&[(2, 1, 0, "无")]), ["pass 10.0000%"]);
        assert!(run(&others[1..]).stderr.contains("does not list `成长`"));
    }
}
