//! What a build prints, and the archive's table.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{AGREEMENT, Archive};

fn with_item(item: &str) -> Archive {
    let archive = Archive::of(&[]);
    archive.write("in/a.txt", AGREEMENT.replace("140%。\n", &format!("140%；\n4、{item}\n")));
    archive
}

const UNKNOWN: &str = "本基金持有的全部月壤抵押凭证，其市值不得超过基金资产净值的7%。";

#[test]
fn the_summary_accounts_for_everything_in_both_languages() {
    let archive = with_item(UNKNOWN);
    insta::assert_snapshot!("english", archive.build(&[]).stdout.replace('\\', "/"));
    insta::assert_snapshot!("chinese", archive.build(&["--lang", "zh"]).stdout.replace('\\', "/"));
}

#[test]
fn an_unparsed_clause_fails_only_a_strict_build() {
    let archive = with_item(UNKNOWN);
    assert_eq!(archive.build(&[]).status, 0);
    assert_eq!(archive.build(&["--strict"]).status, 1);
    assert_eq!(Archive::of(&["a.txt"]).build(&["--strict"]).status, 0);
}

#[test]
fn limits_that_conflict_fail_the_build_every_time() {
    let archive = with_item("股票资产占基金资产的比例不低于80%；\n5、债券资产占基金资产的比例不低于30%。");
    for freshness in ["(written)", "(up to date)"] {
        let run = archive.build(&[]);
        assert_eq!(run.status, 1);
        assert!(run.stdout.contains(freshness) && run.stdout.contains("1 document: 1 failed"), "{}", run.stdout);
        assert!(run.stdout.contains("一(一)4") && run.stdout.contains("一(一)5"), "{}", run.stdout);
    }
    assert_eq!(archive.build(&["--no-verify"]).status, 0);
}

#[test]
fn quiet_shows_only_what_needs_attention() {
    let archive = with_item(UNKNOWN);
    archive.write("in/clean.txt", AGREEMENT);
    let printed = archive.build(&["--quiet"]).stdout;
    assert!(printed.contains("a.yaml") && !printed.contains("clean"), "{printed}");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let archive = with_item(&UNKNOWN.replace("月壤", "月\u{1b}[2J壤\u{9b}\u{202e}"));
    for format in ["text", "json"] {
        let printed = archive.build(&["--format", format]).stdout;
        assert!(printed.contains("抵押凭证") && !printed.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{printed}");
    }
}

#[test]
fn the_table_has_a_row_for_each_fund() {
    let archive = Archive::of(&["x/=a.txt", "=b.txt"]);
    archive.build(&[]);
    let csv = archive.read("out/summary.csv");
    let mut table = csv::Reader::from_reader(csv.strip_prefix('\u{feff}').unwrap().as_bytes());
    let rows: Vec<BTreeMap<String, String>> = table.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 2);
    for (column, cell) in [
        ("文件", "'=b.txt"),
        ("状态", "检验通过"),
        ("基金管理人", "青岫基金管理有限公司"),
        ("基金托管人", "砚川银行股份有限公司"),
        ("管理费率", "1.2%"),
        ("托管费率", "0.2%"),
        ("销售服务费率", ""),
        ("当日到账指令", "15:00"),
        ("基金份额持有人名册保存期限", "20 年"),
        ("投资限制条数", "3"),
        ("未能识别条数", "0"),
    ] {
        assert_eq!(rows[0][column], cell, "{column}");
    }

    let table: Value = serde_json::from_str(&archive.read("out/summary.json")).unwrap();
    let row = &table["agreements"][1];
    assert_eq!([&row["file"], &row["pack"], &row["status"]], ["x/=a.txt", "=a.yaml", "verified"]);
    assert_eq!(row["fees"], json!([{"kind": "management", "rate": "1.2%"}, {"kind": "custody", "rate": "0.2%"}]));
    assert_eq!(row["retention"], json!([{"records": "holder_register", "period": "20 years"}]));
    assert_eq!(row["counts"]["limits"], 3);
}
