//! Review files and review pages in a build.

use std::fs;

use serde_json::{Value, json};
use tuoguan::Pack;
use tuoguan::pack::ReviewState;

use super::{AGREEMENT, Archive};

/// What the page would save once every item is confirmed, and the cap on ABS is corrected to 15%.
fn signed_off(archive: &Archive, name: &str) -> String {
    archive.build(&["--pages"]);
    let page = archive.read(&format!("out/review-pages/{name}.review.html"));
    let data = page.split_once("id=\"data\">").unwrap().1.split_once("</script>").unwrap().0;
    let mut data: Value = serde_json::from_str(data).unwrap();
    let decide = |item: &Value| {
        let mut decision = json!({"subject": item["subject"], "state": "confirmed", "by": "合规岗", "at": "2026-06-30T09:00:00+08:00"});
        if item["rule"]["measure"] == "value(abs)" {
            let rule = json!({"id": item["subject"]["id"], "measure": "value(abs)", "base": "nav", "max": "15%"});
            (decision["state"], decision["rules"]) = (json!("corrected"), json!([{"limit": rule}]));
            decision["reason"] = json!("补充协议已调低");
        }
        decision
    };
    data["review"]["decisions"] = data["items"].as_array().unwrap().iter().map(decide).collect();
    data["review"].to_string()
}

fn abs_cap(archive: &Archive, name: &str) -> (String, Option<ReviewState>) {
    let pack = Pack::open(archive.path(&format!("out/{name}.yaml"))).unwrap();
    let limit = pack.limits.iter().find(|limit| limit.measure.to_string() == "value(abs)").unwrap();
    (limit.max.unwrap().to_string(), limit.review.as_ref().map(|review| review.state))
}

#[test]
fn a_review_is_applied_wherever_it_was_saved_and_is_never_written() {
    let archive = Archive::of(&["a.txt"]);
    let review = signed_off(&archive, "a");
    for place in ["in/a.review.json", "out/a.review.json", "out/review-pages/a.review.json"] {
        assert_eq!(archive.build(&["--require-review"]).status, 1);
        assert_eq!(abs_cap(&archive, "a"), ("20%".to_owned(), None));

        archive.write(place, &review);
        let run = archive.build(&["--require-review", "--pages"]);
        assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
        assert!(!run.stdout.contains("review.json"), "{}", run.stdout);
        assert_eq!(abs_cap(&archive, "a"), ("15%".to_owned(), Some(ReviewState::Corrected)));
        assert_eq!(archive.read(place), review);
        fs::remove_file(archive.path(place)).unwrap();
    }
}

#[test]
fn an_amended_clause_needs_review_again() {
    let archive = Archive::of(&["a.txt"]);
    archive.write("in/a.review.json", signed_off(&archive, "a"));
    archive.write("in/a.txt", AGREEMENT.replace("20%；", "18%；"));
    let run = archive.build(&["--require-review"]);
    assert_eq!((run.status, run.stderr.as_str()), (1, "still to be reviewed: 1\n"));
    assert_eq!(abs_cap(&archive, "a"), ("18%".to_owned(), Some(ReviewState::Stale)));
}

#[test]
fn a_review_that_cannot_be_used_is_an_error_and_the_reviewed_pack_stays() {
    let archive = Archive::of(&["a.txt"]);
    let review = signed_off(&archive, "a");
    archive.write("in/a.review.json", &review);
    archive.build(&[]);
    for (place, text, cause) in [
        ("out/a.review.json", review.replace("15%", "12%"), "two reviews that differ"),
        ("in/a.review.json", review.replace("15%", "x"), "a.review.json, line 1: "),
    ] {
        archive.write(place, text);
        let run = archive.build(&[]);
        assert!(run.status == 2 && run.stderr.contains(cause), "{}", run.stderr);
        assert_eq!(abs_cap(&archive, "a").0, "15%");
        fs::remove_file(archive.path(place)).unwrap();
    }
}

#[test]
fn a_review_goes_to_its_own_document_and_a_stray_one_is_named() {
    let archive = Archive::of(&["x/a.txt", "y/a.txt"]);
    let review = signed_off(&archive, "x-a");
    for place in ["in/x/a.review.json", "in/y/a.review (1).json", "out/a.review.json"] {
        archive.write(place, &review);
    }
    let summary = archive.build(&["--format", "json"]).stdout.replace("\\\\", "/");
    assert!(summary.contains(r#""passed_over": ["in/y/a.review (1).json"], "orphans": ["out/a.review.json"]"#));
    assert_eq!([abs_cap(&archive, "x-a").0, abs_cap(&archive, "y-a").0], ["15%", "20%"]);
}

#[test]
fn pages_have_an_index_and_change_no_pack() {
    let archive = Archive::of(&["a.txt", "index.txt"]);
    archive.write("in/bad.txt", "");
    archive.build(&[]);
    let pack = archive.read("out/a.yaml");
    archive.build(&["--pages"]);
    assert_eq!(archive.read("out/a.yaml"), pack);
    let index = archive.read("out/review-pages/index.html");
    assert!(["./a.review.html", "./index.review.html", "bad.txt"].iter().all(|part| index.contains(part)), "{index}");

    fs::remove_file(archive.path("out/review-pages/a.review.html")).unwrap();
    assert_eq!(archive.column("freshness", &["--pages"]), [json!("written"), Value::Null, json!("skipped")]);
    archive.write("tuoguan.toml", "[lint.severity]\nmissing-chapter = \"off\"\n");
    assert_eq!(archive.column("freshness", &["--pages"]), [json!("written"), Value::Null, json!("written")]);
}
