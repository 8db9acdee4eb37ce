//! Decisions, precedents and the second reviewer, as the workspace saves them and `build` reads them.

use std::fs;

use serde_json::{Value, json};
use tuoguan::Pack;
use tuoguan::pack::Review;

use super::{Workspace, agreement};

fn signature(by: &str) -> Value {
    json!({"by": by, "at": "2026-07-02T09:00:00+08:00"})
}

/// What a build makes of the limit on warrants in one document.
fn built_warrants(workspace: &Workspace, name: &str) -> Option<Review> {
    let build = workspace.run(&["build", "funds", "--out", "packs", "--no-verify"]);
    assert_eq!(build.status, 0, "{}", build.stderr);
    let pack = Pack::open(workspace.folder.path().join(format!("packs/{name}.yaml"))).unwrap();
    pack.limits.into_iter().find(|limit| limit.id == "warrant").unwrap().review
}

#[test]
fn a_decision_outlives_a_killed_server_and_reaches_the_build() {
    let mut workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let page = workspace.page("a.txt");
    page.decide(&page.decision("权证", "confirmed", "甲")).ok();
    workspace.restart();
    assert_eq!(workspace.page("a.txt").data["review"]["decisions"][0]["by"], "甲");
    assert_eq!(built_warrants(&workspace, "a").unwrap().by, "甲");
}

#[test]
fn two_windows_overwrite_nothing() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let (one, other) = (workspace.page("a.txt"), workspace.page("a.txt"));
    let first = one.decision("权证", "confirmed", "甲");
    one.decide(&first).ok();
    other.decide(&other.decision("140%", "confirmed", "乙")).ok();
    let second = other.decision("权证", "dismissed", "乙");
    other.decide(&second).assert_refused("已由甲在别处作出决定");
    assert_eq!(workspace.stored("a.review.json")["decisions"].as_array().unwrap().len(), 2);

    other.send(json!({"decisions": [second], "superseded": [first]}), false).ok();
    assert_eq!(workspace.stored("a.review.json")["superseded"][0]["by"], "甲");
}

#[test]
fn files_that_change_on_disk_are_not_overwritten() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾"))]);
    let page = workspace.page("a.txt");
    let mut by_hand = page.data["review"].clone();
    by_hand["decisions"] = json!([page.decision("140%", "confirmed", "乙")]);
    fs::write(workspace.path("a.review.json"), by_hand.to_string()).unwrap();
    let saved = page.decide(&page.decision("权证", "confirmed", "甲")).ok();
    assert_eq!([0, 1].map(|at| saved["review"]["decisions"][at]["by"].clone()), ["乙", "甲"]);

    let another = page.decision("一家公司", "confirmed", "甲");
    fs::write(workspace.path("a.review.json"), "{\"format\": 1,\n<<<<<<< ours").unwrap();
    page.decide(&another).assert_refused("a.review.json，第 2 行");
    assert!(fs::read_to_string(workspace.path("a.review.json")).unwrap().ends_with("ours"));

    fs::remove_file(workspace.path("a.review.json")).unwrap();
    fs::write(workspace.path("a.txt"), agreement("青禾").replace("3%", "2.5%")).unwrap();
    page.decide(&another).assert_refused("请刷新本页");
}

#[test]
fn a_figure_that_is_not_in_the_quote_needs_a_reason_and_stays_with_its_fund() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾")), ("b.txt", agreement("白桦"))]);
    let page = workspace.page("a.txt");
    let mut slip = page.decision("权证", "corrected", "甲");
    slip["rules"] = json!([{"limit": {"id": "warrant", "measure": "value(warrant)", "base": "nav", "max": "30%"}}]);
    page.decide(&slip).assert_refused("30% 不见于原文");
    slip["reason"] = json!("补充协议");
    page.send(json!({"decisions": [slip]}), true).ok();
    assert_eq!(built_warrants(&workspace, "a").unwrap().unquoted, ["30%"]);
    assert_eq!(built_warrants(&workspace, "b"), None);
}

#[test]
fn one_decision_settles_a_wording_in_every_fund_and_in_later_ones() {
    let differing = agreement("紫竹").replace("净值的3%", "净值的2%");
    let workspace = Workspace::of(&[("a.txt", agreement("青禾")), ("b.txt", agreement("白桦")), ("c.txt", differing)]);
    // Eight items in each, and all alike but one.
    assert_eq!(["items", "wordings"].map(|key| workspace.built()[key].clone()), [24, 9]);
    let page = workspace.page("a.txt");
    page.decide(&page.decision("140%", "confirmed", "甲")).ok();
    page.send(json!({"decisions": [page.decision("权证", "confirmed", "甲")]}), true).ok();
    workspace.built();
    let copies = workspace.stored("b.review.json")["decisions"].clone();
    assert_eq!(copies.as_array().unwrap().len(), 1, "only what was shared on purpose");
    assert_eq!([&copies[0]["precedent"]["file"], &copies[0]["precedent"]["clause"]], ["a.txt", "一(一)2"]);
    assert!(!workspace.path("c.review.json").exists());
    assert_eq!(workspace.page("c.txt").item("权证")["near"]["words"][2], json!(["added", "2%"]));

    // A build needs no workspace, and writes no review.
    let later = workspace.folder.path().join("funds/2027");
    fs::create_dir(&later).unwrap();
    fs::write(later.join("d.txt"), agreement("红杉")).unwrap();
    assert_eq!(built_warrants(&workspace, "d").unwrap().precedent, "示例青禾股票型证券投资基金 一(一)2");

    let precedent = json!({"wording": page.item("权证")["wording"], "at": "2026-07-01T09:00:00+08:00"});
    workspace.post("api/withdraw-precedent", &precedent).ok();
    assert_eq!([built_warrants(&workspace, "b"), built_warrants(&workspace, "d")], [None, None]);
    assert!(built_warrants(&workspace, "a").is_some());
}

#[test]
fn a_build_requires_the_second_reviewer_that_the_workspace_asks_for() {
    let workspace = Workspace::of(&[("a.txt", agreement("青禾")), ("b.txt", agreement("白桦"))]);
    let build = || workspace.run(&["build", "funds", "--out", "packs", "--require-review", "--format", "json"]);
    let groups: Vec<Value> =
        workspace.get("api/wordings").ok()["rows"].as_array().unwrap().iter().map(|row| row[0].clone()).collect();
    for group in &groups {
        let settle = json!({"wordings": [group["wording"]], "state": "confirmed", "signature": signature("甲")});
        workspace.post("api/settle", &settle).ok();
        workspace.post("api/settle", &settle).assert_refused("定下先例");
    }
    let signed = build();
    assert_eq!(
        (signed.status, &signed.json()["totals"]["items"], &signed.json()["totals"]["wordings"]),
        (0, &json!(16), &json!(8))
    );

    workspace.post("api/settings", &json!({"second_reviewer": true})).ok();
    assert_eq!((build().status, build().stderr.as_str()), (1, "still to be reviewed: 16\n"));
    for group in &groups {
        let precedent = json!({"wording": group["wording"], "at": signature("甲")["at"]});
        let countersign =
            |by| workspace.post("api/countersign", &json!({"precedent": precedent, "signature": signature(by)}));
        countersign("甲").assert_refused("不能是审核人本人");
        countersign("乙").ok();
    }
    assert_eq!(build().status, 0);
    assert_eq!(built_warrants(&workspace, "b").unwrap().checked_by, "乙");
}

#[test]
fn a_clause_is_restated_only_where_all_its_words_are_understood() {
    let workspace = Workspace::of(&[]);
    let restated = |text: &str| workspace.post("api/restate", &json!({"text": text})).ok();
    let limit = restated("本基金持有的债券不超过基金资产净值的15%");
    assert_eq!(limit["rules"][0]["rule"], json!({"measure": "value(bond)", "base": "nav", "max": "15%"}));
    assert_eq!(restated("本基金的托管费按前一日基金资产净值的0.1%年费率计提")["rules"][0]["rule"]["rate"], "0.1%");
    assert_eq!(restated("要求当天到账的指令，基金管理人应在当天14:00前发送")["rules"][0]["rule"]["time"], "14:00");
    assert_eq!(restated("基金份额持有人名册的保存期限不少于15年")["rules"][0]["rule"]["period"], "15 years");
    for text in ["本基金持有的云杉债券不超过基金资产净值的15%", "本基金持有的债券不超过", ""]
    {
        let answer = restated(text);
        assert!(answer["rules"] == json!([]) && answer["problem"] != "", "{text}: {answer}");
    }
}

#[test]
fn the_rules_of_one_sentence_are_one_decision() {
    let two_rules = |fund| agreement(fund).replace("净值的3%；", "净值的3%，持有的同业存单不得超过基金资产净值的30%；");
    let workspace = Workspace::of(&[("a.txt", two_rules("青禾")), ("b.txt", two_rules("白桦"))]);
    let counts = || ["undecided", "wordings", "decisions"].map(|key| workspace.built()[key].clone());
    assert_eq!(counts(), [18, 9, 8]);
    let row = workspace.get("api/wordings?q=30%25").ok()["rows"][0].clone();
    let wordings = [&row[0]["wording"], &row[1]["wording"]];
    workspace
        .post("api/settle", &json!({"wordings": wordings, "state": "confirmed", "signature": signature("甲")}))
        .ok();
    assert_eq!(counts(), [14, 9, 7]);
}
