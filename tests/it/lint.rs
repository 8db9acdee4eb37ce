//! `tuoguan lint`: its inputs, settings and outputs. Each check's own cases are in `checks`.

mod checks;
mod documents;
mod outputs;
mod settings;

use std::path::Path;

use tempfile::TempDir;

use crate::support::{Run, root, run};
use crate::verify::run_examples;

/// Words of a corpus agreement, and what replaces their last occurrence.
pub type Edit<'a> = (&'a str, &'a str);

const SINGLE_ISSUER_AT_15: Edit = ("市值不得超过基金资产净值的10%", "市值不得超过基金资产净值的15%");
const GAP: Edit = ("（三）支付", "（四）支付");

/// A corpus agreement with some edits.
pub fn edited(name: &str, edits: &[Edit]) -> String {
    let mut text = std::fs::read_to_string(root().join(format!("corpus/{name}.txt"))).unwrap();
    for (words, replacement) in edits {
        let at = text.rfind(words).unwrap_or_else(|| panic!("{name} lacks {words}"));
        text.replace_range(at..at + words.len(), replacement);
    }
    text
}

/// A folder whose `draft.txt` is the equity fund's agreement with some edits.
fn draft(edits: &[Edit]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    write(&folder, "draft.txt", &edited("equity", edits));
    folder
}

fn write(folder: &TempDir, name: &str, text: &str) {
    let path = folder.path().join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, text).unwrap();
}

fn lint(folder: impl AsRef<Path>, args: &[&str]) -> Run {
    run(folder.as_ref(), &[&["lint"], args].concat())
}

/// Each finding as `severity code`, with the exit status.
fn found(folder: impl AsRef<Path>, args: &[&str]) -> (Vec<String>, i32) {
    let run = lint(folder, &[args, &["--format", "json"]].concat());
    let name = |finding: &serde_json::Value| {
        format!("{} {}", finding["severity"].as_str().unwrap(), finding["code"].as_str().unwrap())
    };
    (run.json()["findings"].as_array().unwrap().iter().map(name).collect(), run.status)
}

#[test]
fn the_corpus_has_no_findings() {
    let run = lint(root(), &["corpus", "--strict"]);
    assert_eq!((run.stdout.as_str(), run.status), ("9 files: 0 errors, 0 warnings, 0 notes\n", 0), "{}", run.stderr);
}

#[test]
fn errors_fail_a_run_and_warnings_only_a_strict_one() {
    assert_eq!(lint(draft(&[SINGLE_ISSUER_AT_15]), &["draft.txt"]).status, 1);
    let folder = draft(&[GAP]);
    assert_eq!(lint(&folder, &["draft.txt"]).status, 0);
    assert_eq!(lint(&folder, &["draft.txt", "--strict"]).status, 1);
}

#[test]
fn a_rule_that_was_only_seen_quoted_never_fails_a_run() {
    let folder = draft(&[(
        "所持买入股指期货合约价值不超过基金资产净值的10%",
        "所持买入股指期货合约价值不超过基金资产净值的12%",
    )]);
    write(&folder, "tuoguan.toml", "[lint.severity]\nlooser-than-law = \"error\"\n");
    assert_eq!(found(&folder, &["draft.txt", "--strict"]), (vec!["warning looser-than-law".to_owned()], 0));
    assert!(lint(&folder, &["draft.txt"]).stdout.contains("seen only as quoted by a third party"));
}

#[test]
fn an_unreadable_file_is_reported_and_the_rest_go_on() {
    let folder = draft(&[GAP]);
    write(&folder, "empty.txt", "");
    let run = lint(&folder, &[".", "--format", "json"]);
    assert_eq!(run.status, 2);
    assert_eq!(run.json()["findings"][0]["file"], "draft.txt");
    assert_eq!(run.json()["errors"][0]["file"], "empty.txt");
    assert!(run.stderr.contains("empty.txt"));
}

#[test]
fn a_pack_gets_the_checks_that_need_no_text() {
    let folder = draft(&[SINGLE_ISSUER_AT_15, GAP]);
    write(&folder, "pack.yaml", &run(folder.path(), &["extract", "draft.txt"]).stdout);
    assert_eq!(found(&folder, &["pack.yaml"]), (vec!["error looser-than-law".to_owned()], 1));
}

#[test]
fn the_reference_pages_are_current() {
    for (lang, page) in [("en", "docs/checks.md"), ("zh", "docs/checks.zh.md")] {
        let generated = lint(root(), &["--explain", "all", "--lang", lang]).stdout;
        let committed = std::fs::read_to_string(root().join(page)).unwrap();
        assert!(generated == committed, "run `tuoguan lint --explain all --lang {lang} > {page}`");
    }
    assert!(lint(root(), &["--explain", "numbering"]).stdout.starts_with("## numbering\n"));
    let unknown = lint(root(), &["--explain", "numbers"]);
    assert!(unknown.status == 2 && unknown.stderr.contains("`numbers` is not a check"));
}

#[test]
fn the_examples_in_the_docs_run_as_shown() {
    assert_eq!(run_examples("docs/lint.md", "docs/examples/lint"), 2);
    let page = std::fs::read_to_string(root().join("docs/lint.md")).unwrap();
    for file in ["tuoguan.toml", "house-rules.toml"] {
        assert!(
            page.contains(&std::fs::read_to_string(root().join("docs/examples/lint").join(file)).unwrap()),
            "{file}"
        );
    }
}

#[test]
fn no_damage_to_an_agreement_makes_a_check_panic() {
    const SCRAPS: [&str; 16] = [
        "\n",
        "第",
        "除上述第(9)-",
        "本协议第九十条第",
        "《",
        "基金合同》",
        "【",
        "XX",
        "%",
        "，",
        "岚汀",
        "银行股份有限公司",
        "附件\n",
        "目录\n",
        "（三）",
        "𠀀",
    ];
    let (mut random, folder) = (fastrand::Rng::with_seed(6), tempfile::tempdir().unwrap());
    for number in 0..24 {
        let mut text = edited("equity", &[]);
        for _ in 0..60 {
            let start = text.floor_char_boundary(random.usize(..text.len()));
            let end = text.floor_char_boundary(start + random.usize(..20));
            text.replace_range(start..end, SCRAPS[random.usize(..SCRAPS.len())]);
        }
        write(&folder, &format!("{number}.txt"), &text);
    }
    let run = lint(&folder, &["."]);
    assert!(run.stdout.lines().last().is_some_and(|tally| tally.starts_with("24 files: ")), "{}", run.stderr);
}
