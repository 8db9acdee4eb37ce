//! What the first release wrote or took still works. The files are in tests/released, and nothing regenerates them.

#[path = "../released/program.rs"]
mod program;

use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use tuoguan::{Agreement, Grammar, Pack};

use crate::support::{root, run};

const RULE_LISTS: [&str; 9] =
    ["limits", "thresholds", "fees", "cutoffs", "office_hours", "deadlines", "retention", "terms", "prohibitions"];

fn released(name: &str) -> PathBuf {
    root().join("tests/released").join(name)
}

fn text(name: &str) -> String {
    fs::read_to_string(released(name)).unwrap()
}

/// Every rule of a pack, less its wording, its sources and its marks, all of which may improve.
fn rules(pack: &Pack) -> Vec<Value> {
    let pack: Value = serde_json::from_str(&pack.to_json()).unwrap();
    let mut rules: Vec<Value> = RULE_LISTS.iter().filter_map(|list| pack[list].as_array()).flatten().cloned().collect();
    for rule in &mut rules {
        let state = rule["review"]["state"].clone();
        let keys = rule.as_object_mut().unwrap();
        keys.retain(|key, _| !["reads", "assumed", "sources", "doubts"].contains(&key.as_str()));
        keys.insert("review".to_owned(), state);
    }
    rules.sort_by_key(|rule| rule["id"].to_string());
    rules
}

/// Keys may be added to what a command prints, and sentences reworded. Nothing else may change.
fn assert_kept(then: &Value, now: &Value, place: &str) {
    match then {
        Value::Object(keys) => {
            let kept = keys.iter().filter(|(key, _)| *key != "reads");
            kept.for_each(|(key, value)| assert_kept(value, &now[key], &format!("{place}.{key}")));
        }
        Value::Array(items) if !items.is_empty() => {
            assert_eq!(now.as_array().map(Vec::len), Some(items.len()), "{place}");
            items.iter().enumerate().for_each(|(at, item)| assert_kept(item, &now[at], &format!("{place}[{at}]")));
        }
        Value::Array(_) => assert!(now.is_array(), "{place}"),
        _ => assert_eq!(now, then, "{place}"),
    }
}

#[test]
fn its_packs_are_read_whole_and_verify() {
    let pack = Pack::open(released("pack.yaml")).unwrap();
    assert_eq!(pack, Pack::open(released("pack.json")).unwrap());
    assert_kept(&serde_json::from_str(&text("pack.json")).unwrap(), &json!(pack), "pack");
    for name in ["pack.yaml", "reviewed.yaml", "house.yaml"] {
        let verify = run(&released(""), &["verify", name]);
        assert_eq!(verify.status, 0, "{}{}", verify.stdout, verify.stderr);
    }
}

#[test]
fn its_agreement_gives_the_same_rules_under_the_same_ids() {
    let pack = Agreement::open(released("agreement.txt"), &Grammar::builtin()).unwrap().into_pack();
    assert_eq!(rules(&pack), rules(&Pack::open(released("pack.yaml")).unwrap()));
}

#[test]
fn the_rules_of_the_corpus_keep_their_ids() {
    let listed = text("corpus-ids.txt");
    let pairs: Vec<(&str, &str)> = listed.lines().map(|line| line.split_once(' ').unwrap()).collect();
    let mut lost = Vec::new();
    for of_one_file in pairs.chunk_by(|one, other| one.0 == other.0) {
        let agreement = Agreement::open(root().join("corpus").join(of_one_file[0].0), &Grammar::builtin()).unwrap();
        let rules = rules(agreement.pack());
        lost.extend(of_one_file.iter().copied().filter(|(_, id)| rules.iter().all(|rule| rule["id"] != *id)));
    }
    assert!(lost.is_empty(), "these ids are gone: {lost:?}");
}

#[test]
fn its_review_still_signs_off_the_agreement() {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(released("agreement.txt"), folder.path().join("a.txt")).unwrap();
    fs::copy(released("signed.review.json"), folder.path().join("a.review.json")).unwrap();
    let build = run(folder.path(), &["build", "a.txt", "--out", "out", "--require-review"]);
    assert_eq!(build.status, 0, "{}{}", build.stdout, build.stderr);
    let pack = Pack::open(folder.path().join("out/a.yaml")).unwrap();
    assert_eq!(rules(&pack), rules(&Pack::open(released("reviewed.yaml")).unwrap()));
    assert_eq!((pack.dismissed.len(), pack.manual.len(), pack.unparsed.len()), (1, 1, 0));
}

#[test]
fn no_decision_goes_stale_because_a_reading_or_a_reason_is_reworded() {
    let folder = tempfile::tempdir().unwrap();
    let mut review: Value = serde_json::from_str(&text("signed.review.json")).unwrap();
    let decisions = review["decisions"].as_array_mut().unwrap();
    // A stored pack has no paragraphs to write on.
    decisions.retain(|decision| decision["subject"]["kind"] != "passage");
    decisions.iter_mut().for_each(|decision| decision["subject"]["reads"] = json!("从前的说法"));
    let mut pack: Value = serde_json::from_str(&text("pack.json")).unwrap();
    for (entry, number) in pack["unparsed"].as_array_mut().unwrap().iter_mut().zip(1..) {
        let limits = json!([{"id": format!("offer-{number}"), "measure": "value(bond)", "base": "nav", "max": "15%"}]);
        *entry = json!({"id": format!("doubt-{number}"), "reason": "other words", "reads": "另一种说法",
            "unknown": ["计划"], "proposed": {"limits": limits}, "sources": entry["sources"]});
    }
    pack["limits"][0]["assumed"] = json!(["新增的口径说明"]);
    pack["limits"][0]["doubts"] = json!([{"unparsed": "doubt-1", "part": "holdings"}]);
    fs::write(folder.path().join("pack.json"), pack.to_string()).unwrap();
    fs::write(folder.path().join("signed.json"), review.to_string()).unwrap();
    let report =
        run(folder.path(), &["report", "pack.json", "--review", "signed.json", "--out", "a.html", "--format", "json"]);
    assert_eq!(report.json()["review"], json!({"reviewed": 16, "unreviewed": 0, "stale": 0, "lapsed": 0}));
}

#[test]
fn its_portfolios_get_the_same_verdicts() {
    let judged = |portfolio| run(&released(""), &["evaluate", "pack.yaml", portfolio, "--format", "json"]).json();
    let then = serde_json::from_str(&text("evaluation.json")).unwrap();
    assert_kept(&then, &judged("portfolio/portfolio.yaml"), "evaluation");
    // The table has 40 million of stocks and 60 million in the bank.
    let first = json!({"rule": "stock-of-total-assets", "status": "pass", "value": "40.0000%"});
    assert_kept(&first, &judged("portfolio/valuation.csv")["results"][0], "valuation");
}

#[test]
fn its_settings_still_steer_lint() {
    let lint = run(&released(""), &["lint", "agreement.txt", "--format", "json"]).json();
    let coded = |list: &str, code: &str| -> Vec<String> {
        let findings = lint[list].as_array().unwrap().iter().filter(|finding| finding["code"] == code);
        findings.map(|finding| format!("{} {}", finding["severity"], finding["sources"][0]["clause"])).collect()
    };
    assert_eq!(coded("findings", "unparsed-clause"), [r#""error" "一(一)8""#]);
    assert_eq!(coded("accepted", "unparsed-clause"), [r#""error" "一(一)9""#]);
    assert!(coded("findings", "missing-chapter").is_empty());
    // The house rule caps asset-backed securities at 10%, and the agreement at 20%.
    assert!(coded("findings", "looser-than-law").iter().any(|finding| finding.contains("一(一)7")));
}

#[test]
fn a_users_grammar_gives_the_same_rules() {
    let grammar = Grammar::extended(&[released("house")]).unwrap();
    let pack = Agreement::open(released("house.txt"), &grammar).unwrap().into_pack();
    assert_eq!(rules(&pack), rules(&Pack::open(released("house.yaml")).unwrap()));
    assert!(pack.unparsed.is_empty(), "{:?}", pack.unparsed);
    assert_eq!(pack.coverage.percentages.other.get("loyalty"), Some(&1));
    assert_eq!(json!(pack)["definitions"], json!({"cash": "demand_deposit or settlement_reserve"}));
}

#[test]
fn a_users_program_compiles_and_says_the_same() {
    let expected = [
        "mixed: true",
        "single-issuer value(company_security) 10 10 trading days 一(一)3 Some([12, 12])",
        "托管费 true",
        "same_day_payment 900",
        "holder_register true",
        "unparsed: 2",
        "stored: true",
        "verified: true 0",
        "single-issuer 12.0000 2026-07-14 600101",
        "2026-07-01 0",
        "合规岗",
        "house: 7",
        r#"Some("bad.yaml") Some(2) false"#,
    ];
    assert_eq!(program::run(&released("")).unwrap(), expected);
}
