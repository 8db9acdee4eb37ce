//! Judging what is dropped on the page.

use std::fs;

use serde_json::json;

use super::{Workspace, agreement, encoded};
use crate::report::cells;
use crate::support::root;

#[test]
fn holdings_are_judged_once_the_missing_date_is_given() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let table = fs::read(root().join("docs/examples/review/holdings.csv")).unwrap();
    let mut day = json!({"file": "a.txt", "holdings": workspace.upload("tables", "持仓.csv", table).ok()});
    assert_eq!(workspace.post("api/judge", &day).ok()["outcome"], "needs_date");
    day["facts"] = json!({"date": "2026-06-30"});
    let breach = &workspace.post("api/judge", &day).ok()["results"][0];
    assert_eq!([&breach["outcome"]["status"], &breach["outcome"]["value"]], ["breach", "10.2400%"]);
    assert_eq!([&breach["holdings"][0][1], &breach["holdings"][0][4]], ["600001", "10,240,000.00"]);

    let path = workspace.folder.path().join("t.xlsx");
    fs::write(&path, workspace.get(&format!("verdicts.xlsx?day={}", encoded(&day.to_string()))).body).unwrap();
    assert_eq!(cells(&path, "监督结果", "单一发行人", ["监督结果", "当前值"]), ["违规", "10.2400%"]);

    day["holdings"] = workspace.upload("tables", "坏表.csv", "class,market_value\nstock?,1\n").ok();
    assert!(workspace.post("api/judge", &day).text().starts_with(r#"{"error":"坏表.csv，第 2 行"#));
}

#[test]
fn an_unknown_account_is_asked_for_and_the_answer_serves_the_command_too() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let table = "估值日期：20260630,,,,\n科目代码,科目名称,数量,成本,市值\n1002,银行存款,,70.00,70.00\n1888,云杉资产,,30.00,30.00\n\
        资产类合计,,,100.00,100.00\n基金资产净值,,,100.00,100.00\n";
    let day = json!({"file": "a.txt", "holdings": workspace.upload("tables", "估值表.csv", table).ok()});
    let question = workspace.post("api/judge", &day).ok();
    assert_eq!(["outcome", "code", "name"].map(|key| question[key].clone()), ["needs_account", "1888", "云杉资产"]);
    for class in ["other_asset", "abs"] {
        workspace.post("api/account", &json!({"file": "a.txt", "code": "1888", "class": class})).ok();
    }
    let answer = workspace.post("api/judge", &day).ok();
    assert_eq!(answer["accounts"], json!({"1888": "资产支持证券"}));
    assert_eq!(answer["results"][0]["outcome"]["value"], "30.0000%");

    fs::write(workspace.folder.path().join("v.csv"), table).unwrap();
    let evaluate = workspace.run(&["evaluate", "funds/a.txt", "v.csv", "--accounts", "funds/a.accounts.csv"]);
    assert!(evaluate.status == 1 && evaluate.stdout.contains("30.0000%"), "{}", evaluate.stderr);
}

#[test]
fn the_blank_workbook_cites_clauses_and_no_rule_ids() {
    use calamine::Reader;

    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let mut workbook =
        calamine::Xlsx::new(std::io::Cursor::new(workspace.get("holdings.xlsx?file=a.txt").body)).unwrap();
    let guide: String =
        workbook.worksheet_range("填写说明").unwrap().cells().map(|(.., cell)| cell.to_string()).collect();
    assert!(guide.contains("一(一)1") && !guide.contains("single-issuer"), "{guide}");
}
