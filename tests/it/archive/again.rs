//! Building again: the same bytes, no more work than needed, and `--check`.

use std::fs::{self, File};

use super::{AGREEMENT, Archive};

#[test]
fn the_output_is_the_same_whatever_the_jobs_the_language_and_the_folder() {
    let files = ["a.txt", "b.txt", "c.txt", "x/a.txt", "x/d.txt"];
    let (one, other) = (Archive::of(&files), Archive::of(&files));
    one.write("in/bad.txt", "");
    other.write("in/bad.txt", "");
    let printed = one.build(&["--jobs", "1"]).stdout;
    other.run(&["build", other.path("in").to_str().unwrap(), "--out", "out", "--jobs", "4", "--lang", "zh"]);
    assert_eq!(one.packs("out").len(), 5);
    assert!(one.contents("out") == other.contents("out"));
    fs::remove_dir_all(one.path("out")).unwrap();
    assert_eq!(one.build(&["--jobs", "3"]).stdout, printed);
}

#[test]
fn only_what_changed_is_redone() {
    let archive = Archive::of(&["a.txt", "b.txt", "c.txt", "d.txt"]);
    assert_eq!(archive.column("freshness", &[]), ["written"; 4]);
    let first = archive.contents("out");
    assert_eq!(archive.column("freshness", &[]), ["skipped"; 4]);
    assert!(archive.contents("out") == first);

    archive.write("in/a.txt", AGREEMENT.replace("20%；", "15%；"));
    archive.write("out/b.yaml", archive.read("out/b.yaml").replace("140%", "200%"));
    fs::remove_file(archive.path("out/c.yaml")).unwrap();
    assert_eq!(archive.column("freshness", &[]), ["written", "written", "written", "skipped"]);
    assert!(archive.read("out/a.yaml").contains("max: 15%"));
    assert_eq!(archive.read("out/b.yaml").as_bytes(), first["b.yaml"]);
    assert_eq!(archive.column("freshness", &["--force"]), ["unchanged"; 4]);
}

#[test]
fn another_grammar_or_other_options_redo_everything() {
    let archive = Archive::of(&["a.txt"]);
    assert_eq!(archive.column("status", &["--no-verify"]), ["unverified"]);
    assert_eq!(archive.column("status", &[]), ["verified"]);
    archive.write("house/readings.txt", "company_security = stock\n");
    assert_eq!(archive.column("freshness", &["--grammar", "house"]), ["written"]);
    assert_eq!(archive.column("freshness", &["--grammar", "house"]), ["skipped"]);
    archive.write("house/readings.txt", "company_security = stock or warrant\n");
    assert_eq!(archive.column("freshness", &["--grammar", "house"]), ["written"]);
}

#[test]
fn another_program_redoes_everything() {
    let archive = Archive::of(&["a.txt"]);
    archive.build(&[]);
    // A record that names another recipe is what another program leaves.
    let record = archive.read("out/.tuoguan/a.done");
    archive.write("out/.tuoguan/a.done", record.replace("\"recipe\":\"", "\"recipe\":\"0"));
    assert_eq!(archive.column("freshness", &[]), ["unchanged"]);
}

#[test]
fn a_killed_run_resumes() {
    let archive = Archive::of(&["a.txt", "b.txt", "c.txt"]);
    archive.build(&[]);
    let whole = archive.contents("out");
    // As if killed with one pack done, one record half written and one pack half written.
    archive.write("out/.tuoguan/b.done", &whole[".tuoguan/b.done"][..100]);
    archive.write("out/.tuoguan-draft-x", &whole["c.yaml"][..100]);
    for file in ["c.yaml", ".tuoguan/c.done", "summary.csv", "summary.json"] {
        fs::remove_file(archive.path(&format!("out/{file}"))).unwrap();
    }
    assert_eq!(archive.column("freshness", &[]), ["skipped", "unchanged", "written"]);
    assert!(archive.contents("out") == whole);
}

#[test]
fn two_builds_do_not_share_a_folder() {
    let archive = Archive::of(&["a.txt"]);
    archive.build(&[]);
    let lock = File::open(archive.path("out/.tuoguan/lock")).unwrap();
    lock.lock().unwrap();
    let run = archive.build(&[]);
    assert_eq!((run.status, run.stderr.as_str()), (2, "error: out: another build is writing to this folder\n"));
}

#[test]
fn check_fails_on_stale_and_missing_packs_and_writes_nothing() {
    let archive = Archive::of(&["a.txt", "b.txt"]);
    assert_eq!(archive.build(&["--check"]).status, 1);
    assert!(!archive.path("out").exists());

    archive.build(&[]);
    // A fresh clone has the packs and no records.
    fs::remove_dir_all(archive.path("out/.tuoguan")).unwrap();
    assert_eq!(archive.build(&["--check"]).status, 0);

    let committed = archive.contents("out");
    archive.write("in/b.txt", AGREEMENT.replace("10%", "5%"));
    archive.write("in/c.txt", AGREEMENT);
    assert_eq!(archive.column("freshness", &["--check"]), ["unchanged", "stale", "missing"]);
    assert_eq!(archive.build(&["--check"]).status, 1);
    assert!(archive.contents("out") == committed);
}

#[test]
fn a_pack_without_its_document_fails_a_check_and_is_never_deleted() {
    let archive = Archive::of(&["a.txt", "b.txt"]);
    archive.build(&[]);
    archive.write("out/portfolio.yaml", "format: 1\ndate: 2026-06-30\nholdings: holdings.csv\n");
    assert_eq!(archive.run(&["build", "in/a.txt", "--out", "out", "--check"]).status, 0);

    fs::remove_file(archive.path("in/b.txt")).unwrap();
    assert_eq!(archive.build(&["--check"]).status, 1);
    let run = archive.build(&[]);
    assert_eq!(run.status, 0);
    assert_eq!(run.stdout.matches("belongs to none of these documents").count(), 1);
    assert!(run.stdout.contains("b.yaml belongs to none") && archive.path("out/b.yaml").exists());
}
