//! `tuoguan.toml`, `--as-of`, and baselines of the user's own.

use super::{GAP, SINGLE_ISSUER_AT_15, draft, found, lint, write};
use crate::support::root;

#[test]
fn severities_can_be_raised_and_checks_turned_off() {
    let folder = draft(&[SINGLE_ISSUER_AT_15, GAP]);
    write(&folder, "tuoguan.toml", "format = 1\n[lint.severity]\nnumbering = \"error\"\nlooser-than-law = \"off\"\n");
    assert_eq!(found(&folder, &["draft.txt"]), (vec!["error numbering".to_owned()], 1));
}

#[test]
fn an_accepted_finding_is_kept_apart_with_its_reason() {
    let folder = draft(&[SINGLE_ISSUER_AT_15]);
    let accept = |quote| {
        format!(
            "[[lint.accept]]\ncode = \"looser-than-law\"\nfile = \"draft.txt\"\nquote = \"{quote}\"\nreason = \"已获豁免\"\n"
        )
    };
    write(&folder, "tuoguan.toml", &accept("净值的 15％"));
    write(&folder, "below/.keep", "");
    let run = lint(folder.path().join("below"), &["../draft.txt", "--format", "json"]);
    assert_eq!((run.status, &run.json()["findings"]), (0, &serde_json::json!([])));
    assert_eq!(run.json()["accepted"][0]["reason"], "已获豁免");

    write(&folder, "tuoguan.toml", &accept("净值的12%"));
    let run = lint(&folder, &["draft.txt"]);
    assert_eq!(run.status, 1);
    assert_eq!(run.stderr, "note: tuoguan.toml, line 1: this entry accepts no finding in draft.txt\n");
}

#[test]
fn the_law_is_that_of_the_day() {
    let folder = draft(&[("基金合同终止后20年", "基金合同终止后15年")]);
    assert_eq!(found(&folder, &["draft.txt", "--as-of", "2020-07-10"]).0, ["warning retention-too-short"]);
    assert!(found(&folder, &["draft.txt", "--as-of", "2020-07-09"]).0.is_empty());
    write(&folder, "tuoguan.toml", "[lint]\nas_of = 2019-01-01\n");
    assert!(found(&folder, &["draft.txt"]).0.is_empty());
}

#[test]
fn the_documented_settings_and_house_rules_work() {
    let folder = root().join("docs/examples/lint");
    let run = lint(&folder, &["../../../corpus/equity.txt", "--format", "json"]);
    let finding = &run.json()["findings"][0];
    assert_eq!((run.status, &finding["code"], &finding["rule"]), (1, &"looser-than-law".into(), &"house-abs".into()));
    assert!(finding["message"].as_str().unwrap().ends_with("(《投资风险管理制度》第八条, in force from 2026-01-01)"));
}

#[test]
fn a_baseline_replaces_the_law_and_a_house_rule_one_rule_of_it() {
    let folder = draft(&[SINGLE_ISSUER_AT_15]);
    let printed = lint(&folder, &["--print-baseline"]).stdout;
    write(&folder, "law.toml", &printed);
    assert_eq!(found(&folder, &["draft.txt", "--baseline", "law.toml"]).1, 1);
    write(&folder, "law.toml", &printed.replace("from = 2014-08-08", "until = 2025-12-31"));
    assert_eq!(found(&folder, &["draft.txt", "--baseline", "law.toml", "--as-of", "2026-01-01"]), (vec![], 0));
    let amended = "[[limits]]\nid = \"single-issuer\"\nsource = \"operation\"\nmeasure = \"value(company_security)\"\nper = \"issuer\"\nbase = \"nav\"\nmax = \"15%\"\n";
    write(&folder, "house.toml", amended);
    assert_eq!(found(&folder, &["draft.txt", "--house-rules", "house.toml"]), (vec![], 0));
}

#[test]
fn a_faulty_file_gets_its_line_and_the_cause() {
    let folder = draft(&[]);
    let limit = |keys: &str| format!("\n[[limits]]\nid = \"a\"\nmeasure = \"value(abs)\"\n{keys}\n");
    for (flag, text, error) in [
        ("--config", "[lint.severity]\nnumbers = \"off\"".to_owned(), "line 2: `numbers` is not a check"),
        ("--config", "[lint.severity]\nnumbering = \"fatal\"".to_owned(), "line 2: `fatal` is not a severity"),
        ("--config", "\n[[lint.accept]]\ncode = \"numbering\"".to_owned(), "line 2: missing field `reason`"),
        (
            "--config",
            "[[lint.accept]]\ncode = \"numbering\"\nreason = \" \"".to_owned(),
            "line 1: an accepted finding needs a reason",
        ),
        ("--config", "[lint]\nas_of = \"today\"".to_owned(), "line 2: `today` is not a date"),
        ("--config", "[lint]\nasof = 2020-01-01".to_owned(), "line 2: unknown field `asof`"),
        ("--config", "format = 2\nnew = true".to_owned(), "this file is in format 2"),
        (
            "--house-rules",
            limit("source = \"mine\"\nbase = \"nav\"\nmax = \"5%\""),
            "line 2: the source `mine` is not defined",
        ),
        ("--house-rules", limit("source = \"abs\"\nmax = \"5%\""), "line 2: a percentage needs a `base`"),
        ("--house-rules", limit("source = \"abs\"\nmaximum = \"5%\""), "line 2: unknown field `maximum`"),
        ("--house-rules", limit("source = \"abs\"\nfor = [\"stock\"]"), "line 2: `stock` is not a kind of fund"),
    ] {
        write(&folder, "a.toml", &text);
        let run = lint(&folder, &["draft.txt", flag, "a.toml"]);
        assert!(
            run.status == 2 && run.stderr.contains("a.toml") && run.stderr.contains(error),
            "{text}: {}",
            run.stderr
        );
    }
}

#[test]
fn the_day_of_the_law_is_written_as_any_other_date() {
    let folder = super::draft(&[super::SINGLE_ISSUER_AT_15]);
    let as_of = |day| super::lint(&folder, &["draft.txt", "--as-of", day]);
    assert_eq!(["2026/1/1", "2026年1月1日"].map(|day| as_of(day).status), [1, 1]);
    assert!(as_of("1/1/2026").stderr.contains("expected a date with the year first"));
}
