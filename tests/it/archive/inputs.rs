//! Which files are built, and what their packs are called.

use std::fs::File;

use super::{AGREEMENT, Archive};
use crate::support::command;

#[test]
fn folders_are_searched_to_any_depth_and_no_two_packs_share_a_name() {
    let archive = Archive::of(&["2023/a.txt", "2024/a.txt", "b.md", "b.txt", "deep/er/托管 协议.TXT", "no-ending"]);
    archive.write("in/2024/a.txt", AGREEMENT.replace("1.20%", "0.90%"));
    assert_eq!(archive.build(&[]).status, 0);
    let packs = ["2023-a.yaml", "2024-a.yaml", "b.md.yaml", "b.txt.yaml", "no-ending.yaml", "托管 协议.yaml"];
    assert_eq!(archive.packs("out"), packs);
    assert!(archive.read("out/2023-a.yaml").contains("rate: 1.2%"));
    assert!(archive.read("out/2024-a.yaml").contains("rate: 0.9%"));
}

#[test]
fn a_file_given_twice_is_built_once() {
    let archive = Archive::of(&["a.txt"]);
    assert_eq!(archive.run(&["build", "in", "./in/a.txt", "in/../in", "--out", "out"]).status, 0);
    assert_eq!(archive.packs("out"), ["a.yaml"]);
}

#[test]
fn litter_is_ignored_and_other_files_are_named() {
    let archive = Archive::of(&["a.txt"]);
    for file in ["~$a.docx", ".DS_Store", ".git/config", "README.md", "scan.JPG"] {
        archive.write(&format!("in/{file}"), "no agreement");
    }
    let run = archive.build(&[]);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""));
    assert!(run.stdout.replace('\\', "/").contains("2 files that are no documents: in/README.md, in/scan.JPG\n"));
    assert_eq!(archive.packs("out"), ["a.yaml"]);
}

#[test]
fn review_pages_are_passed_over_and_other_web_pages_are_read() {
    let archive = Archive::of(&["a.txt"]);
    archive.write("in/b.html", format!("<html><body><p>{}</body></html>", AGREEMENT.replace('\n', "<p>")));
    assert_eq!(archive.run(&["report", "in/a.txt", "--out", "in/审核.html"]).status, 0);
    assert_eq!(archive.build(&["--pages"]).status, 0);
    archive.write("in/目录.html", archive.read("out/review-pages/index.html"));
    assert_eq!(archive.build(&[]).status, 0);
    assert_eq!(archive.packs("out"), ["a.yaml", "b.yaml"]);
    let linted = archive.run(&["lint", "in"]);
    assert!(linted.stderr.is_empty() && linted.stdout.contains("2 files: "), "{}", linted.stderr);
}

#[test]
fn a_bad_file_is_reported_and_the_rest_go_on() {
    let archive = Archive::of(&["a.txt", "z.txt"]);
    archive.write("in/broken.pdf", b"%PDF-1.7\n\xff\xfe garbage");
    archive.write("in/empty.txt", "");
    archive.write("in/menu.txt", "今日午餐：米饭、青菜、豆腐。");
    let run = archive.run(&["build", "in", "in/gone.txt", "--out", "out"]);
    assert_eq!(run.status, 2);
    let errors: Vec<&str> = run.stderr.lines().collect();
    assert_eq!(errors.len(), 4, "{}", run.stderr);
    for (error, file) in errors.iter().zip(["broken.pdf", "empty.txt", "gone.txt", "menu.txt"]) {
        assert!(error.starts_with("error: in") && error.contains(file), "{error}");
        assert!(archive.read("out/summary.csv").contains(&format!("\r\n{file},,出错,")));
    }
    assert!(run.stdout.contains("6 documents: 2 verified, 4 in error"), "{}", run.stdout);
    assert_eq!(archive.packs("out"), ["a.yaml", "z.yaml"]);
}

#[test]
fn with_nothing_to_build_nothing_is_written() {
    let archive = Archive::of(&["notes.json"]);
    for (input, cause) in [("in", "in: no documents found"), ("inn", "inn: ")] {
        let run = archive.run(&["build", input, "--out", "out"]);
        assert_eq!(run.status, 2);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
    assert!(!archive.path("out").exists());
}

#[test]
fn a_file_is_no_output_folder() {
    let archive = Archive::of(&["a.txt"]);
    let run = archive.run(&["build", "in", "--out", "in/a.txt"]);
    assert_eq!((run.status, run.stderr.as_str()), (2, "error: in/a.txt: this is a file, and `--out` needs a folder\n"));
    assert_eq!(archive.read("in/a.txt"), AGREEMENT);
}

#[test]
fn output_inside_the_input_is_not_taken_for_input() {
    for out in ["in/out", "in"] {
        let archive = Archive::of(&["a.txt"]);
        for _ in 0..2 {
            let run = archive.run(&["build", "in", "--out", out, "--pages", "--format", "json"]);
            assert_eq!((run.status, &run.json()["totals"]["documents"]), (0, &1.into()), "{}", run.stderr);
        }
    }
}

#[test]
fn standard_input_is_a_document() {
    let archive = Archive::of(&["a.txt"]);
    let mut build = command();
    build.args(["build", "-", "--out"]).arg(archive.path("out")).stdin(File::open(archive.path("in/a.txt")).unwrap());
    assert!(build.output().unwrap().status.success());
    assert!(archive.read("out/stdin.yaml").contains("青岫成长股票型证券投资基金"));
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_round_in_a_circle() {
    use std::os::unix::fs::symlink;

    let archive = Archive::of(&["a.txt"]);
    for (target, link) in [("a.txt", "in/b.txt"), (".", "in/self"), ("nowhere.txt", "in/c.txt"), ("nowhere", "in/.#a")]
    {
        symlink(target, archive.path(link)).unwrap();
    }
    assert_eq!(archive.column("status", &[]), ["verified", "verified", "error"]);
}
