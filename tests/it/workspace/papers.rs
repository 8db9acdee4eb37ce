//! A contract or a supplement, added to a fund.

use std::fs;

use serde_json::{Value, json};

use super::{Reply, Workspace, encoded};
use crate::evaluate::each;
use crate::support::root;

const JOINED: &str = "a.fund/a.txt";

fn qinghe(name: &str) -> String {
    fs::read_to_string(root().join(format!("corpus/qinghe.fund/qinghe-{name}.txt"))).unwrap()
}

/// Each period as its day, and what changes on it.
fn days(timeline: &Value) -> Vec<String> {
    let change = |row: &Value| row["contrasts"][0].as_str().or(row["label"].as_str()).unwrap().to_owned();
    let period = |period: &Value| {
        let changes: Vec<String> = period["changes"].as_array().unwrap().iter().map(change).collect();
        format!("{} {}", period["from"].as_str().unwrap_or("always"), changes.join("; "))
    };
    timeline["periods"].as_array().unwrap().iter().map(period).collect()
}

impl Workspace {
    fn offer(&self, file: &str, name: &str, text: &str) -> (Value, Reply) {
        let addition = json!({"file": file, "uploads": [self.upload("versions", name, text).ok()]});
        let preview = self.post("api/papers/preview", &addition);
        (addition, preview)
    }

    /// Gives the fund's path from then on.
    fn join(&self, mut addition: Value) -> Value {
        addition["sha256"] = self.post("api/papers/preview", &addition).ok()["sha256"].clone();
        let file = self.post("api/papers/join", &addition).ok();
        self.built();
        file
    }

    fn papers(&self, file: &str) -> Value {
        self.get(&format!("api/papers?file={}", encoded(file))).ok()
    }

    fn rows(&self) -> Value {
        self.built();
        self.get("api/funds").ok()["rows"].clone()
    }

    fn confirm(&self, file: &str, clauses: &[&str]) {
        let page = self.page(file);
        clauses.iter().for_each(|words| drop(page.decide(&page.decision(words, "confirmed", "甲")).ok()));
    }
}

#[test]
fn a_fund_takes_its_contract_and_supplements_and_a_build_sees_the_same() {
    let mut workspace =
        Workspace::of(&[("a.txt", qinghe("agreement")), ("a.accounts.csv", "科目代码,资产类别\n".into())]);
    workspace.confirm("a.txt", &["140%", "单一公司", "资产支持证券", "权证"]);
    assert_eq!(workspace.join(workspace.offer("a.txt", "合同.txt", &qinghe("contract")).0), JOINED);
    assert!(workspace.path("a.fund/a.accounts.csv").exists() && !workspace.path("a.review.json").exists());
    assert_eq!(workspace.rows()[0]["progress"]["reviewed"], 4);

    workspace.join(workspace.offer(JOINED, "a.md", &qinghe("supplement-1")).0);
    let opened_before = workspace.page(JOINED);
    let (addition, preview) = workspace.offer(JOINED, "补充二.txt", &qinghe("supplement-2"));
    let preview = preview.ok();
    assert_eq!(days(&preview["timeline"]), ["2026-09-01 上限：20% → 15%; 新增"]);
    // The cap on warrants is gone, and that on asset-backed securities has changed.
    assert_eq!(each(&json!([preview["progress"]]), "reviewed stale lapsed"), ["2 1 1"]);
    workspace.post("api/papers/join", &addition).assert_refused("请刷新本页");
    assert!(!workspace.path("a.fund/补充二.txt").exists());
    workspace.join(addition);
    opened_before.decide(&opened_before.decision("20年", "confirmed", "甲")).assert_refused("请刷新本页");

    workspace.restart();
    let papers = workspace.papers(JOINED);
    assert_eq!(each(&papers["documents"], "file"), ["a.txt", "合同.txt", "a (2).md", "补充二.txt"]);
    let shown = days(&papers["timeline"]);
    assert_eq!(
        shown.iter().map(|day| day.split(' ').next().unwrap()).collect::<Vec<_>>(),
        ["2026-09-01", "2026-06-16", "always"]
    );
    assert!(
        ["删除", "0.2% → 0.15%", "1.2% → 1%", "15:00 → 15:30"].iter().all(|one| shown[1].contains(one)),
        "{shown:?}"
    );
    let rows = workspace.rows();
    assert_eq!(each(&rows, "file document"), ["a.fund/a.txt 托管协议、基金合同、补充协议 2 份"]);
    assert_eq!(rows[0]["progress"], preview["progress"]);

    let built = workspace.run(&["build", "funds", "--out", "packs"]);
    assert_eq!(built.status, 0, "{}{}", built.stdout, built.stderr);
    let pack = fs::read_to_string(workspace.folder.path().join("packs/a.yaml")).unwrap();
    assert_eq!(pack, workspace.get(&format!("pack.yaml?file={JOINED}")).text());
}

#[test]
fn the_review_page_has_the_words_and_the_name_of_every_document() {
    let workspace = Workspace::of(&[("a.txt", qinghe("agreement"))]);
    workspace.join(workspace.offer("a.txt", "合同.txt", &qinghe("contract")).0);
    workspace.join(workspace.offer(JOINED, "补充.txt", &qinghe("supplement-1")).0);
    let page = workspace.page(JOINED);
    let words = |range: &Value| {
        let [paragraph, from, to] = [0, 1, 2].map(|at| range[at].as_u64().unwrap() as usize);
        page.data["paragraphs"][paragraph]["text"].as_str().unwrap().chars().take(to).skip(from).collect::<String>()
    };
    let illiquid = &page.item("流动性受限")["sources"][0];
    assert_eq!(illiquid["document"], "合同.txt");
    assert_eq!(words(&illiquid["ranges"][0]), "主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%；");
    let cutoff = page.item("15:30");
    assert_eq!(each(&json!([cutoff["sources"][0]]), "document clause"), ["补充.txt 三"]);
    assert!(words(&cutoff["sources"][0]["ranges"][0]).starts_with("托管协议中原“最迟应在当天15:00送达”修改为"));
    assert_eq!(cutoff["sources"][0]["applied"]["to"], "a.txt 三(一)");
    assert!(cutoff["history"][0].as_str().unwrap().starts_with("2026-06-16 起修改"));
    let rewrite = page.data["rewrites"].as_array().unwrap().iter().find(|one| one["by"] == "补充.txt 三").unwrap();
    assert_eq!(
        [words(&rewrite["old"][0]).as_str(), rewrite["words"].as_str().unwrap()],
        ["最迟应在当天15:00送达", "最迟应在当天15:30送达"]
    );
}

#[test]
fn a_document_that_does_not_belong_is_refused_and_changes_nothing() {
    let workspace = Workspace::of(&[("a.txt", qinghe("agreement"))]);
    workspace.confirm("a.txt", &["140%"]);
    let review = workspace.stored("a.review.json");
    for (name, text, cause) in [
        (
            "b.txt",
            qinghe("supplement-1").replace("青禾远见", "白桦成长"),
            "b.txt：这是“白桦成长混合型证券投资基金”的文件",
        ),
        ("b.txt", qinghe("agreement"), "本基金已有这份文件"),
        ("b.txt", qinghe("agreement").replace("3%", "2%"), "请改用“新版本”"),
        ("b.xlsx", qinghe("contract"), "不是协议文件"),
        ("b.txt", String::new(), "b.txt"),
    ] {
        let (addition, preview) = workspace.offer("a.txt", name, &text);
        preview.assert_refused(cause);
        workspace.post("api/papers/join", &addition).assert_refused(cause);
    }
    assert!(!workspace.path("a.fund").exists());
    assert_eq!(workspace.stored("a.review.json"), review);
}

#[test]
fn a_supplement_among_the_documents_finds_its_fund_or_says_what_it_needs() {
    let workspace = Workspace::of(&[("s.txt", qinghe("supplement-1"))]);
    assert!(workspace.rows()[0]["messages"][0].as_str().unwrap().contains("请放入它的托管协议或基金合同"));
    workspace.upload("documents", "a.txt", qinghe("agreement")).ok();
    let rows = workspace.rows();
    assert_eq!(each(&rows, "file need"), ["a.txt waiting", "s.txt waiting"]);
    assert!(rows[0]["messages"][0].as_str().unwrap().contains("还没有它的修改：s.txt"));
    assert_eq!(rows[1]["homes"], json!([["a.txt", "青禾远见混合型证券投资基金"]]));

    // Dropped again on the fund, it is the same file and leaves no twin behind.
    workspace.join(workspace.offer("a.txt", "again.txt", &qinghe("supplement-1")).0);
    assert_eq!(each(&workspace.rows(), "file need"), ["a.fund/a.txt unparsed"]);
    let papers = workspace.papers(JOINED);
    assert!(papers["timeline"]["open"][0]["quote"].as_str().unwrap().contains("管理费"));
    assert_eq!(workspace.upload("documents", "t.txt", qinghe("supplement-1")).ok()["file"], "a.fund/s.txt");
}

#[test]
fn two_reviewed_documents_keep_their_decisions_under_the_main_one() {
    let workspace = Workspace::of(&[("a.txt", qinghe("agreement")), ("c.txt", qinghe("contract"))]);
    workspace.confirm("a.txt", &["权证"]);
    workspace.confirm("c.txt", &["流动性受限", "60%-95%"]);
    assert_eq!(workspace.join(json!({"file": "c.txt", "files": ["a.txt"]})), "c.fund/a.txt");
    assert_eq!(each(&json!([workspace.rows()[0]["progress"]]), "reviewed stale lapsed"), ["3 0 0"]);
    assert_eq!(fs::read_dir(workspace.path("c.fund/.earlier")).unwrap().count(), 2);
}

#[test]
fn a_contract_has_new_versions_and_a_supplement_can_be_taken_out() {
    let workspace = Workspace::of(&[("a.txt", qinghe("agreement"))]);
    workspace.confirm("a.txt", &["权证"]);
    workspace.join(workspace.offer("a.txt", "0.txt", &qinghe("contract")).0);
    workspace.join(workspace.offer(JOINED, "s.txt", &qinghe("supplement-1")).0);
    let upload = workspace.upload("versions", "new.txt", qinghe("contract").replace("净值的15%", "净值的12%")).ok();
    let mut version = json!({"file": JOINED, "upload": upload});
    let comparison = workspace.post("api/compare", &version).ok();
    assert_eq!(each(&comparison["changes"], "change"), ["tighter"]);
    version["sha256"] = comparison["sha256"].clone();
    assert_eq!(workspace.post("api/replace", &version).ok(), JOINED);
    assert!(fs::read_to_string(workspace.path("a.fund/0.txt")).unwrap().contains("净值的12%"));

    let removal =
        |document| json!({"file": JOINED, "sha256": workspace.papers(JOINED)["sha256"], "document": document});
    workspace.post("api/papers/remove", &removal("a.txt")).assert_refused("不能移出");
    workspace.post("api/papers/remove", &removal("s.txt")).ok();
    assert_eq!(each(&json!([workspace.rows()[0]["progress"]]), "reviewed stale lapsed"), ["1 0 0"]);
}

#[test]
fn a_proposal_that_is_accepted_holds_from_its_supplements_day() {
    let supplement = |body: &str, day: &str| {
        format!("青禾远见混合型证券投资基金托管协议之补充协议\n一、{body}\n二、本补充协议自2026年{day}起生效。\n")
    };
    let workspace = Workspace::of(&[("a.txt", qinghe("agreement"))]);
    let mut file = "a.txt";
    for (name, body, day) in [
        ("1.txt", "托管费年费率由0.25%调低至0.18%。", "3月1日"),
        ("2.txt", "托管费年费率由0.18%调低至0.16%。", "5月1日"),
        ("3.txt", "托管费年费率调整为0.10%。", "7月1日"),
        ("4.txt", "原“存款不高于三成”修改为“主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%”。", "4月1日"),
    ] {
        workspace.join(workspace.offer(file, name, &supplement(body, day)).0);
        file = JOINED;
    }
    let page = workspace.page(JOINED);
    for words in ["0.18%调低至", "0.25%调低至", "三成"] {
        let (mut decision, proposal) = (page.decision(words, "accepted", "甲"), &page.item(words)["proposals"][0]);
        let mut rule = proposal["rule"].clone();
        rule["id"] = proposal["id"].clone();
        decision["rules"] = json!([{proposal["kind"].as_str().unwrap(): rule}]);
        page.decide(&decision).ok();
    }
    let built = workspace.run(&["build", "funds", "--out", "packs", "--strict"]);
    assert_eq!(built.status, 0, "{}{}", built.stdout, built.stderr);
    let pack = tuoguan::Pack::open(workspace.folder.path().join("packs/a.yaml")).unwrap();
    let on = |day: &str| {
        let rules = pack.on(format!("2026-{day}").parse().unwrap());
        format!("{} {}", rules.fees[0].rate, rules.limits.iter().any(|limit| limit.id == "illiquid"))
    };
    assert_eq!(
        ["02-28", "03-01", "04-01", "05-01", "07-01"].map(on),
        ["0.2% false", "0.18% false", "0.18% true", "0.16% true", "0.1% true"]
    );
}
