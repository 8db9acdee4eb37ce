//! What all the commands have in common.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::process::Stdio;

use crate::support::{command, root, run};

const PACK: &str = "# A house rule.\nformat: 1\nlimits:\n- {id: abs, measure: value(abs), base: nav, max: 20%}\n";

fn subcommands() -> Vec<String> {
    let help = run(root(), &["--help"]).stdout;
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = lines.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !["", "help"].contains(name)).map(str::to_owned).collect()
}

#[test]
fn every_command_has_examples_and_every_flag_is_in_the_manual() {
    let overview = fs::read_to_string(root().join("docs/commands.md")).unwrap();
    let pages = fs::read_dir(root().join("docs")).unwrap().map(|page| page.unwrap().path());
    let manual: String = pages.filter_map(|page| fs::read_to_string(page).ok()).collect();
    let mut lacking = BTreeSet::new();
    let names = subcommands();
    assert!(names.len() > 10, "{names:?}");
    for name in names {
        let help = run(root(), &[&name, "-h"]).stdout;
        assert!(help.contains("Examples:"), "{name} has no examples");
        assert!(overview.contains(&format!("`tuoguan {name}")), "docs/commands.md lacks {name}");
        let options = help.lines().map(str::trim_start).filter(|line| line.starts_with('-'));
        let flags = options.filter_map(|line| line.split(' ').find(|word| word.starts_with("--")));
        lacking.extend(flags.filter(|flag| !manual.contains(flag)).map(str::to_owned));
    }
    assert!(lacking.is_empty(), "no page in docs/ names {lacking:?}");
}

#[test]
fn the_committed_schema_is_current() {
    let committed = fs::read_to_string(root().join("docs/pack.schema.json")).unwrap();
    assert!(run(root(), &["schema"]).stdout == committed, "run `cargo run -- schema > docs/pack.schema.json`");
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(run(root(), &["completions", shell]).stdout.contains("no-verify"), "{shell}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    for args in [&["schema"][..], &["completions", "bash"], &["outline", "corpus/equity.txt"], &["--help"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command().current_dir(root()).args(args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &b""[..]), "{args:?}");
    }
}

// Other systems keep the locale in their settings, not in the environment.
#[cfg(target_os = "linux")]
#[test]
fn the_language_follows_the_locale_unless_it_is_given() {
    for (locale, flags, opening) in [
        ("zh_CN.UTF-8", &[][..], "错误："),
        ("zh_TW", &[], "错误："),
        ("en_GB.UTF-8", &[], "error: "),
        ("zh_CN.UTF-8", &["--lang", "en"], "error: "),
        ("C", &["--lang", "zh"], "错误："),
    ] {
        let output = command().env("LC_ALL", locale).args(["outline", "absent.txt"]).args(flags).output().unwrap();
        assert!(String::from_utf8(output.stderr).unwrap().starts_with(opening), "{locale} {flags:?}");
    }
}

#[test]
fn a_pack_is_told_from_an_agreement_by_content() {
    let folder = tempfile::tempdir().unwrap();
    let agreement = fs::read_to_string(root().join("corpus/equity.txt")).unwrap();
    let pack = run(root(), &["extract", "corpus/equity.txt"]).stdout;
    let json = run(root(), &["extract", "corpus/equity.txt", "--format", "json"]).stdout;
    for (name, content) in [("agreement.yaml", &agreement), ("pack.txt", &pack), ("json.pdf", &json)] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    for name in ["pack.txt", "json.pdf"] {
        let diff = run(folder.path(), &["diff", "agreement.yaml", name]);
        assert_eq!(diff.status, 0, "{}{}", diff.stdout, diff.stderr);
    }
    let piped = File::open(folder.path().join("pack.txt")).unwrap();
    let mut diff = command();
    diff.current_dir(folder.path()).args(["diff", "-", "json.pdf"]).stdin(piped).stdout(Stdio::null());
    assert!(diff.status().unwrap().success());
}

#[test]
fn a_pack_behind_other_text_is_not_compiled_as_an_agreement() {
    let folder = tempfile::tempdir().unwrap();
    for format in ["text", "json"] {
        let pack = run(root(), &["extract", "corpus/equity.txt", "--format", format]).stdout;
        fs::write(folder.path().join("p.md"), format!("```\n{pack}```\n")).unwrap();
        let run = run(folder.path(), &["verify", "p.md"]);
        assert!(run.status == 2 && run.stderr.starts_with("error: p.md, line 1: "), "{}", run.stderr);
    }
}

#[test]
fn a_malformed_pack_gets_its_line_and_status_2() {
    let folder = tempfile::tempdir().unwrap();
    for (text, error) in [
        (PACK.replace("base: nav, ", ""), "error: p.yaml, line 4: `abs`: a percentage needs a `base`"),
        (PACK.replace("format: 1", "format: 7"), "error: p.yaml, line 2: this file is in format 7"),
        ("- not\n- a pack\n".to_owned(), "error: p.yaml, line 1: "),
        (String::new(), "error: p.yaml: the file is empty"),
    ] {
        fs::write(folder.path().join("p.yaml"), text).unwrap();
        let run = run(folder.path(), &["verify", "p.yaml"]);
        assert_eq!((run.status, run.stdout.as_str()), (2, ""));
        assert!(run.stderr.starts_with(error), "{}", run.stderr);
    }
}
