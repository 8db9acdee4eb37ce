//! The corpus and its committed packs.

use crate::support::{root, run};

const NAMES: [&str; 8] = ["bond", "equity", "etf", "fof", "money", "periodic-open", "plan", "private-fund"];

#[test]
fn the_committed_packs_are_current() {
    let checked = run(root(), &["build", "corpus", "--out", "rules_out", "--check"]);
    assert_eq!(checked.status, 0, "{}{}", checked.stdout, checked.stderr);
}

#[test]
fn every_agreement_is_understood_and_verifies() {
    for name in NAMES {
        let file = format!("corpus/{name}.txt");
        for command in ["extract", "verify"] {
            let done = run(root(), &[command, &file, "--strict"]);
            assert_eq!(done.status, 0, "{command} {file}: {}{}", done.stdout, done.stderr);
        }
    }
}

/// `rules_out` holds each pack whole; this is the view in which a change of meaning is easy to see.
#[test]
fn the_rules_read_as_they_did() {
    for name in NAMES {
        let pack = run(root(), &["extract", &format!("corpus/{name}.txt"), "--format", "json"]).json();
        let mut view = format!("{}\n", pack["fund"]);
        for (section, rules) in
            pack.as_object().unwrap().iter().filter_map(|(key, value)| Some((key, value.as_array()?)))
        {
            view += &format!("\n{section}\n");
            for rule in rules {
                let cure = rule.get("cure").map(|cure| format!("  [{cure}]")).unwrap_or_default();
                view += &format!("  {} {}{cure}\n", rule["sources"][0]["clause"], rule["reads"]).replace('"', "");
            }
        }
        insta::assert_snapshot!(name, view);
    }
}
