//! A new version of a fund's document.

use std::fs;

use serde_json::json;

use super::{Workspace, agreement};

#[test]
fn a_new_version_shows_its_changes_and_keeps_the_review_and_the_old_file() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let page = workspace.page("a.txt");
    for words in ["权证", "140%"] {
        page.decide(&page.decision(words, "confirmed", "甲")).ok();
    }
    let amended = agreement("青禾").replace("净值的3%", "净值的5%");
    let mut version = json!({"file": "a.txt", "upload": workspace.upload("versions", "修订.md", &amended).ok()});
    let comparison = workspace.post("api/compare", &version).ok();
    assert_eq!(comparison["changes"].as_array().unwrap().len(), 1);
    assert_eq!(
        [&comparison["changes"][0]["change"], &comparison["changes"][0]["contrasts"][0]],
        ["looser", "上限：3% → 5%"]
    );
    assert_eq!(comparison["progress"], json!({"reviewed": 1, "unreviewed": 6, "stale": 1, "lapsed": 0}));
    workspace.post("api/replace", &version).assert_refused("请重新比较");
    assert_eq!(fs::read_to_string(workspace.path("a.txt")).unwrap(), agreement("青禾"));

    version["sha256"] = comparison["sha256"].clone();
    assert_eq!(workspace.post("api/replace", &version).ok(), "a.md");
    assert_eq!(workspace.built()["documents"], 1);
    assert_eq!(workspace.get("api/funds").ok()["rows"][0]["progress"], comparison["progress"]);
    let earlier = fs::read_dir(workspace.path(".earlier")).unwrap().next().unwrap().unwrap().path();
    assert_eq!(fs::read_to_string(earlier).unwrap(), agreement("青禾"));
}

#[test]
fn another_funds_document_is_no_new_version() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let upload = workspace.upload("versions", "b.txt", agreement("白桦")).ok();
    workspace.post("api/compare", &json!({"file": "a.txt", "upload": upload})).assert_refused("不是“示例青禾股票");
}
