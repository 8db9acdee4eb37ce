//! The views across the archive.

use std::fs;

use serde_json::{Value, json};

use super::{Workspace, agreement, encoded};
use crate::report::cells;

fn archive() -> Workspace {
    let plain = |fund| agreement(fund).replace("云杉计划专项", "");
    Workspace::of(&[
        ("a.txt", plain("青禾")),
        ("b.txt", agreement("白桦")),
        ("c.txt", agreement("紫竹").replace("净值的3%", "净值的5%").replace("0.25%", "0.1%")),
        ("d.txt", agreement("红杉").replace("2、本基金持有的全部权证", "2、本基金持有的同业存单")),
        ("empty.txt", String::new()),
    ])
}

fn column(listing: &Value, key: &str) -> Vec<Value> {
    listing["rows"].as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn funds_come_by_what_needs_attention_and_can_be_searched() {
    let workspace = archive();
    let funds = workspace.get("api/funds").ok();
    assert_eq!(column(&funds, "file"), ["empty.txt", "b.txt", "c.txt", "d.txt", "a.txt"]);
    assert_eq!(column(&funds, "need"), ["error", "unparsed", "unparsed", "unparsed", "unreviewed"]);
    assert_eq!(funds["rows"][0]["messages"], json!(["empty.txt：文件为空，没有文字"]));
    assert_eq!(column(&workspace.get(&format!("api/funds?q={}", encoded("紫竹 股票型"))).ok(), "file"), ["c.txt"]);
}

#[test]
fn the_matrix_says_whose_cap_is_not_the_usual_one() {
    let matrix = archive().get(&format!("api/matrix?terms={}", encoded("权证"))).ok();
    let expected = json!([{"title": "权证市值占基金资产净值", "values": [["≤ 3%", 2], ["≤ 5%", 1]], "absent": 1, "usual": "≤ 3%"}]);
    assert_eq!(matrix["columns"], expected);
    assert_eq!(column(&matrix, "file"), ["c.txt", "d.txt", "a.txt", "b.txt"]);
    let marks: Vec<Value> = column(&matrix, "cells").iter().map(|cells| cells[0]["is_outlier"].clone()).collect();
    assert_eq!(marks, [json!(true), Value::Null, json!(false), json!(false)]);
}

#[test]
fn unknown_words_are_ranked_by_the_funds_that_they_hold_up() {
    let other = agreement("红杉").replace("云杉计划专项", "紫檀");
    let workspace = Workspace::of(&[("a.txt", other), ("b.txt", agreement("白桦")), ("c.txt", agreement("青禾"))]);
    let unknown = workspace.get("api/unknown").ok();
    let rows = unknown["rows"].as_array().unwrap();
    let place = |word| rows.iter().position(|row| row["words"].as_str().unwrap().contains(word)).unwrap();
    assert!(place("云杉") < place("紫檀"));
    assert_eq!([&rows[place("云杉")]["funds"], &rows[place("紫檀")]["funds"]], [2, 1]);
}

#[test]
fn the_workbook_has_the_funds_and_their_outliers() {
    let workspace = archive();
    let path = workspace.folder.path().join("archive.xlsx");
    fs::write(&path, workspace.get("archive.xlsx").body).unwrap();
    assert_eq!(cells(&path, "基金一览", "白桦", ["状态", "投资限制", "未能识别"]), ["有未识别条款", "4", "1"]);
    assert_eq!(
        cells(&path, "与多数不同", "托管费", ["基金", "本基金", "多数基金"]),
        ["示例紫竹股票型证券投资基金", "0.1%", "0.25%"]
    );
    assert_eq!(cells(&path, "限额与费率对照", "红杉", ["权证市值占基金资产净值", "托管费年费率"]), ["—", "0.25%"]);
}
