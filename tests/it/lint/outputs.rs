//! The formats for CI.

use quick_xml::events::Event;
use serde_json::json;
use tempfile::TempDir;

use super::{GAP, SINGLE_ISSUER_AT_15, draft, edited, lint, write};

/// An error, a warning, and an accepted note.
fn three_findings() -> TempDir {
    let folder = draft(&[SINGLE_ISSUER_AT_15, GAP, ("拟订、", "拟订 and ")]);
    write(&folder, "tuoguan.toml", "[[lint.accept]]\ncode = \"stray-english\"\nreason = \"<原文如此>\"\n");
    folder
}

fn line_of(words: &str) -> usize {
    edited("equity", &[]).lines().position(|line| line.contains(words)).unwrap() + 1
}

#[test]
fn sarif_has_rules_places_and_suppressions() {
    let folder = three_findings();
    std::fs::rename(folder.path().join("draft.txt"), folder.path().join("草 案.txt")).unwrap();
    let sarif = lint(&folder, &["草 案.txt", "--format", "sarif"]).json();
    let (run, line) = (&sarif["runs"][0], line_of(SINGLE_ISSUER_AT_15.0));
    let results = run["results"].as_array().unwrap();
    assert_eq!(
        results.iter().map(|result| result["level"].as_str().unwrap()).collect::<Vec<_>>(),
        ["error", "note", "warning"]
    );
    assert_eq!(
        results[0]["locations"][0]["physicalLocation"],
        json!({"artifactLocation": {"uri": "%E8%8D%89%20%E6%A1%88.txt"}, "region": {"startLine": line, "endLine": line}})
    );
    assert_eq!(results[1]["suppressions"], json!([{"kind": "external", "justification": "<原文如此>"}]));
    assert_eq!(results[2]["relatedLocations"][0]["physicalLocation"]["region"]["startLine"], line_of("（二）托管费"));
    let rules = run["tool"]["driver"]["rules"].as_array().unwrap();
    assert!(results.iter().all(|result| rules.iter().any(|rule| rule["id"] == result["ruleId"])));
}

#[test]
fn sarif_describes_its_rules_and_doubles_braces() {
    let sarif = lint(three_findings(), &["draft.txt", "--format", "sarif"]).json();
    let run = &sarif["runs"][0];
    assert_eq!(run["columnKind"], "unicodeCodePoints");
    for rule in run["tool"]["driver"]["rules"].as_array().unwrap() {
        let [short, full] = ["shortDescription", "fullDescription"].map(|key| rule[key]["text"].as_str().unwrap());
        assert!(full.len() > 40 && full != short, "{rule}");
    }
    let folder = draft(&[("注册资本：人民币2亿元", "注册资本：人民币{ }亿元")]);
    let sarif = lint(folder, &["draft.txt", "--format", "sarif"]).json();
    assert!(sarif["runs"][0]["results"][0]["message"]["text"].as_str().unwrap().ends_with("{{ }}"), "{sarif}");
}

#[test]
fn accepted_findings_can_be_left_out() {
    let sarif = lint(three_findings(), &["draft.txt", "--format", "sarif", "--omit-accepted"]).json();
    let codes: Vec<_> =
        sarif["runs"][0]["results"].as_array().unwrap().iter().map(|result| &result["ruleId"]).collect();
    assert_eq!(codes, ["looser-than-law", "numbering"]);
}

#[test]
fn junit_is_well_formed_and_fails_what_fails_the_run() {
    let folder = three_findings();
    let outcomes = |args: &[&str]| {
        let xml = lint(&folder, &[&["draft.txt", "--format", "junit"], args].concat()).stdout;
        let mut reader = quick_xml::Reader::from_str(&xml);
        let events = std::iter::from_fn(|| Some(reader.read_event().unwrap()).filter(|event| *event != Event::Eof));
        let names = events.filter_map(|event| match event {
            Event::Start(tag) | Event::Empty(tag) => {
                ["failure", "skipped"].into_iter().find(|name| tag.starts_with(name))
            }
            _ => None,
        });
        names.collect::<Vec<_>>()
    };
    assert_eq!(outcomes(&[]), ["failure", "skipped", "skipped"]);
    assert_eq!(outcomes(&["--strict"]), ["failure", "skipped", "failure"]);
}

#[test]
fn github_annotations_are_one_escaped_line_each() {
    let output = lint(three_findings(), &["draft.txt", "--format", "github"]).stdout;
    let (lines, line): (Vec<&str>, _) = (output.lines().collect(), line_of(SINGLE_ISSUER_AT_15.0));
    assert_eq!(lines.len(), 2);
    assert!(
        lines[0].starts_with(&format!("::error file=draft.txt,line={line},endLine={line},title=looser-than-law::"))
    );
    assert!(lines[0].contains("15%25") && lines[0].contains("%0A"));
    assert!(lines[1].starts_with("::warning "));
}

#[test]
fn a_documents_control_characters_do_not_reach_the_terminal() {
    let output = lint(draft(&[("（三）支付", "（四）支付\u{1b}[2J\u{202e}")]), &["draft.txt"]).stdout;
    assert!(output.contains("支付 [2J") && !output.contains(['\u{1b}', '\u{202e}']), "{output}");
}
