//! `lint`, `diff` and `report` on texts with far more in them than any agreement has.
//!
//! Nothing is timed. The tests check that the output is bounded, and that the bounds hide nothing.

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::run;

const HEAD: &str = "示例债券型证券投资基金托管协议\n基金管理人：示例基金管理有限公司\n基金托管人：示例银行股份有限公司\n\
    一、基金托管人对基金管理人的业务监督和核查\n（一）持有权证不超过基金资产净值的3%。\n";

/// A folder with the texts as `0.txt`, `1.txt` and so on.
fn folder(texts: &[String]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (index, text) in texts.iter().enumerate() {
        fs::write(folder.path().join(format!("{index}.txt")), format!("{HEAD}{text}\n")).unwrap();
    }
    folder
}

fn repeated(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn listed(count: usize, item: impl Fn(usize) -> String) -> String {
    "（二）本基金的投资组合应遵循以下限制：\n".to_owned()
        + &repeated(count, |at| format!("{}、{}；\n", at + 1, item(at)))
}

/// The exit status of `lint`, and the findings of one check.
fn findings(text: String, code: &str) -> (i32, Vec<Value>) {
    let lint = run(folder(&[text]).path(), &["lint", "0.txt", "--format", "json"]);
    let all = lint.json()["findings"].as_array().unwrap().clone();
    (lint.status, all.into_iter().filter(|finding| finding["code"] == code).collect())
}

fn changes(old: String, new: String) -> Vec<Value> {
    let diff = run(folder(&[old, new]).path(), &["diff", "0.txt", "1.txt", "--format", "json"]);
    diff.json()["changes"].as_array().unwrap().clone()
}

#[test]
fn what_is_past_a_limit_is_refused_by_every_command_and_nothing_is_written() {
    let lists_in_lists = ["第#部分 ", "第#章 ", "第#节 ", "第#条 ", "#、", "(#)", "#)"]
        .map(|style| format!("{}如下：\n{}如下：\n", style.replace('#', "1"), style.replace('#', "2")));
    for (text, cause) in [
        ("甲".repeat(90_000), "a sentence is longer than 256 KiB"),
        ("甲。".repeat(50_000), "more than 50000 sentences"),
        (
            (lists_in_lists.concat() + "一、如下：\n二、如下：\n(一)如下：\n(二)如下：\n①如下：\n②如下：\n").repeat(6),
            "nested more than 24 deep",
        ),
    ] {
        let folder = folder(&[text]);
        for args in [
            &["build", "0.txt", "--out", "packs"][..],
            &["lint", "0.txt"],
            &["diff", "0.txt", "0.txt"],
            &["report", "0.txt", "--out", "page.html"],
        ] {
            let run = run(folder.path(), args);
            assert!(run.status == 2 && run.stderr.contains(cause), "{args:?} {cause}: {}", run.stderr);
        }
        assert!(!folder.path().join("page.html").exists());
    }
}

#[test]
fn a_check_lists_500_findings_and_says_that_there_are_more() {
    let (status, found) = findings(("费用为【 】元，".repeat(5000) + "。").repeat(4), "placeholder");
    assert_eq!((status, found.len()), (1, 501));
    let unplaced: Vec<&Value> = found.iter().filter(|one| one["sources"].as_array().unwrap().is_empty()).collect();
    assert_eq!(unplaced.len(), 1);
    assert_eq!(unplaced[0]["message"], "this check has more findings than the 500 that are listed");
    assert_eq!(unplaced[0]["severity"], "error");

    let (_, found) = findings("费用为【 】元，".repeat(500) + "。", "placeholder");
    assert!(found.len() == 500 && found.iter().all(|one| one["sources"][0].is_object()));
}

#[test]
fn a_huge_blank_is_one_finding() {
    assert_eq!(findings(format!("费用为{}元。", "X".repeat(50_000)), "placeholder").1.len(), 1);
}

#[test]
fn thousands_of_items_out_of_order_are_linted() {
    let text = repeated(20_000, |at| format!("{}、其他事项。\n", at * 37 % 89 + 5));
    assert_eq!(findings(text, "numbering").1.len(), 501);
}

#[test]
fn a_limit_with_hundreds_of_figures_has_one_finding_for_each_after_the_first() {
    let text = listed(400, |at| format!("持有股票不超过基金资产净值的10.{at:03}%"));
    assert_eq!(findings(text, "limit-restated").1.len(), 399);
}

#[test]
fn ten_of_hundreds_of_conflicts_are_shown_each_at_its_smallest() {
    let text =
        listed(400, |at| format!("持有股票{}.{at:03}%", ["不超过基金资产净值的10", "不低于基金资产净值的60"][at % 2]));
    let (status, found) = findings(text, "limits-conflict");
    assert_eq!((status, found.len()), (1, 10));
    assert!(found.iter().all(|one| one["sources"].as_array().unwrap().len() == 2));
}

fn fees(rates: impl Iterator<Item = usize>) -> String {
    let sentences = rates.map(|rate| format!("管理费按前一日基金资产净值的0.{rate:04}%年费率计提。"));
    "二、基金费用\n".to_owned() + &sentences.collect::<String>()
}

#[test]
fn one_change_is_found_among_thousands_of_reordered_rules() {
    let found = changes(fees(1..=3000), fees((1..=3000).rev().map(|rate| if rate == 7 { 9000 } else { rate })));
    assert_eq!(found.len(), 1);
    assert_eq!(found[0]["differences"], serde_json::json!([{"key": "rate", "old": "0.0007%", "new": "0.9%"}]));
}

#[test]
fn no_rule_is_lost_where_hundreds_have_changed() {
    let limits =
        |cap: usize| listed(400, |at| format!("持有剩余期限在{}天以内的债券不超过基金资产净值的{cap}%", at + 1));
    let found = changes(limits(20), limits(30));
    assert_eq!(found.len(), 400);
    assert!(
        found.iter().all(|change| change["change"] == "looser" && change["old"]["measure"] == change["new"]["measure"])
    );
}

#[test]
fn a_paragraph_of_thousands_of_rules_gets_its_page_and_its_table() {
    let folder = folder(&[fees(1..=3000)]);
    for out in ["page.html", "table.xlsx"] {
        let report = run(folder.path(), &["report", "0.txt", "--out", out, "--format", "json"]);
        assert_eq!(report.json()["review"]["unreviewed"], 3001, "{out}");
    }
    let size = fs::metadata(folder.path().join("page.html")).unwrap().len();
    assert!(size < 3000 * 2000, "{size} bytes");
}
