//! `tuoguan report`. What the page does in a browser is tested in tests/browser.

mod workbooks;

use std::fs;
use std::io::Read;
use std::path::Path;

use calamine::{Reader, Xlsx, open_workbook};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{root, run};

/// A folder with the example agreement and its holdings.
fn desk() -> TempDir {
    let folder = TempDir::new().unwrap();
    for name in ["fund.txt", "holdings.csv"] {
        fs::copy(root().join("docs/examples/review").join(name), folder.path().join(name)).unwrap();
    }
    folder
}

/// What the page of a file gives its script.
fn page_data(folder: &Path, file: &str) -> Value {
    let report = run(folder, &["report", file, "--out", "page.html"]);
    assert_eq!(report.status, 0, "{}", report.stderr);
    data_of_page(folder)
}

fn data_of_page(folder: &Path) -> Value {
    let page = fs::read_to_string(folder.join("page.html")).unwrap();
    let (_, from_data) = page.split_once(r#"id="data">"#).unwrap();
    serde_json::from_str(from_data.split_once("</script>").unwrap().0).unwrap()
}

/// Saves a review that dismisses the item whose quote has these words, as the page would.
fn dismiss(folder: &Path, words: &str) {
    let data = page_data(folder, "fund.txt");
    let subjects = data["items"].as_array().unwrap().iter().map(|item| &item["subject"]);
    let subject = subjects.into_iter().find(|subject| subject["quote"].as_str().unwrap().contains(words)).unwrap();
    let mut review = data["review"].clone();
    review["decisions"] = json!([{"subject": subject, "state": "dismissed", "by": "合规岗",
        "at": "2026-07-01T09:00:00+08:00", "note": "另行监督"}]);
    fs::write(folder.join("fund.review.json"), review.to_string()).unwrap();
}

/// The cells under some headings, in the row of a sheet that has these words.
pub fn cells<const N: usize>(workbook: &Path, sheet: &str, words: &str, headings: [&str; N]) -> [String; N] {
    let range = open_workbook::<Xlsx<_>, _>(workbook).unwrap().worksheet_range(sheet).unwrap();
    let mut rows = range.rows().skip(2).map(|row| row.iter().map(ToString::to_string).collect::<Vec<_>>());
    let header = rows.next().unwrap();
    let row = rows.find(|row| row.concat().contains(words)).unwrap_or_else(|| panic!("{sheet} has no {words}"));
    headings.map(|heading| row[header.iter().position(|cell| cell == heading).unwrap()].clone())
}

#[test]
fn the_table_has_each_rule_with_its_words_and_verdict() {
    let desk = desk();
    let args = ["report", "fund.txt", "--out", "t.xlsx", "--portfolio", "holdings.csv", "--date", "2026-06-30"];
    let report = run(desk.path(), &args);
    assert_eq!((report.status, report.stdout.as_str()), (1, "t.xlsx: 0 of 8 reviewed, 1 in breach\n"));

    let table = desk.path().join("t.xlsx");
    assert_eq!(
        cells(&table, "投资监督事项表", "权证", ["条款", "监督对象", "计算基数", "上限", "调整期", "审核状态"]),
        ["一(一)2", "权证市值", "基金资产净值", "3%", "10 个交易日内调整", "待审核"]
    );
    assert_eq!(cells(&table, "监督结果", "权证", ["监督结果", "当前值"]), ["符合", "2.5000%"]);
    let [quote] = cells(&table, "投资监督事项表", "一家公司", ["协议原文"]);
    let [status, details] = cells(&table, "监督结果", "单一发行人", ["监督结果", "结果说明"]);
    assert!(quote.starts_with("本基金持有一家公司发行的证券，其市值不超过基金资产净值的10%"), "{quote}");
    assert_eq!(status, "违规");
    assert!(
        details.contains("甲能源，10.2400%，超出上限 240,000.00 元") && details.contains("2026-07-14"),
        "{details}"
    );
    assert_eq!(cells(&table, "费用", "托管费", ["年费率"]), ["0.25%"]);
    assert_eq!(cells(&table, "时点与期限", "当天到账", ["时点"]), ["15:00 前"]);
    assert_eq!(cells(&table, "保存期限", "名册", ["最短保存期限"]), ["20 年"]);
    assert_eq!(cells(&table, "待处理事项", "云杉", ["类别"]), ["未能识别"]);
}

#[test]
fn a_dismissed_rule_is_shown_and_not_judged() {
    let desk = desk();
    dismiss(desk.path(), "一家公司");
    let args = ["report", "fund.txt", "--out", "t.xlsx", "--portfolio", "holdings.csv", "--date", "2026-06-30"];
    let report = run(desk.path(), &[&args[..], &["--format", "json"]].concat());
    assert_eq!(report.status, 0);
    let progress = json!({"reviewed": 1, "unreviewed": 7, "stale": 0, "lapsed": 0});
    assert_eq!(
        report.json(),
        json!({"out": "t.xlsx", "review_file": "fund.review.json", "review": progress, "breaches": 0})
    );
    assert_eq!(
        cells(&desk.path().join("t.xlsx"), "待处理事项", "一家公司", ["审核状态", "说明"]),
        ["已驳回\n合规岗\n2026-07-01", "单一发行人的证券市值 ≤ 基金资产净值的 10%\n另行监督"]
    );
}

#[test]
fn a_decision_follows_its_clause_through_a_renumbering() {
    let desk = desk();
    dismiss(desk.path(), "权证");
    let agreement = desk.path().join("fund.txt");
    let mut text = fs::read_to_string(&agreement).unwrap().replace("第3项", "第4项");
    for number in (1..=5).rev() {
        text = text.replace(&format!("\n{number}、"), &format!("\n{}、", number + 1));
    }
    fs::write(&agreement, text.replace("\n2、", "\n1、股票资产占基金资产的比例不低于80%；\n2、")).unwrap();
    let report = run(desk.path(), &["report", "fund.txt", "--out", "page.html"]);
    assert_eq!(report.stdout, "page.html: 1 of 9 reviewed, from fund.review.json\n");
}

#[test]
fn a_stored_pack_is_reviewed_as_its_agreement_is_until_it_shows_decisions() {
    let desk = desk();
    let build = || assert_eq!(run(desk.path(), &["build", "fund.txt", "--out", "packs"]).status, 0);
    let subjects = |data: &Value| -> Vec<Value> {
        data["items"].as_array().unwrap().iter().map(|item| item["subject"].clone()).collect()
    };
    build();
    let of_pack = page_data(desk.path(), "packs/fund.yaml");
    assert_eq!(subjects(&of_pack), subjects(&page_data(desk.path(), "fund.txt")));
    assert_eq!((&of_pack["locked"], &of_pack["review_name"]), (&json!(false), &json!("fund.review.json")));

    dismiss(desk.path(), "权证");
    build();
    assert_eq!(page_data(desk.path(), "packs/fund.yaml")["locked"], true);
}

#[test]
fn a_lapsed_decision_is_on_the_page_of_the_built_pack() {
    let desk = desk();
    dismiss(desk.path(), "权证");
    let agreement = desk.path().join("fund.txt");
    let text = fs::read_to_string(&agreement).unwrap();
    let kept: Vec<&str> = text.lines().filter(|line| !line.contains("其市值")).collect();
    fs::write(&agreement, kept.join("\n")).unwrap();
    assert_eq!(run(desk.path(), &["build", "fund.txt", "--out", "packs"]).status, 0);
    assert!(page_data(desk.path(), "packs/fund.yaml")["notices"].to_string().contains("已无对应事项"));
}

#[test]
fn a_packs_text_is_never_markup_or_a_formula() {
    let desk = desk();
    let (formula, markup) = ("=HYPERLINK(\"x\")\u{1}_x0041_", "</title></script><b>");
    let sources = [json!({"clause": "@1", "quote": formula}), json!({"quote": "𠮷".repeat(40_000)})];
    let unparsed = sources.map(|source| json!({"reads": markup, "sources": [source]}));
    let pack = json!({"format": 1, "fund": {"name": markup, "manager": markup}, "unparsed": unparsed});
    fs::write(desk.path().join("pack.json"), pack.to_string()).unwrap();

    assert_eq!(page_data(desk.path(), "pack.json")["items"][0]["subject"]["reads"], markup);
    assert!(!fs::read_to_string(desk.path().join("page.html")).unwrap().contains(markup));

    assert_eq!(run(desk.path(), &["report", "pack.json", "--out", "t.xlsx"]).status, 0);
    let table = desk.path().join("t.xlsx");
    assert_eq!(cells(&table, "待处理事项", "@1", ["协议原文", "说明"]), [formula, markup]);
    assert_eq!(cells(&table, "待处理事项", "余文从略", ["序号"]), ["续"]);
    let mut archive = zip::ZipArchive::new(fs::File::open(&table).unwrap()).unwrap();
    let mut sheet = String::new();
    archive.by_name("xl/worksheets/sheet7.xml").unwrap().read_to_string(&mut sheet).unwrap();
    assert!(!sheet.contains("<f>") && !sheet.contains("<hyperlink"));
}

#[test]
fn a_wrong_call_writes_nothing() {
    let desk = desk();
    fs::write(desk.path().join("later.json"), "{\n\"format\": 2\n}").unwrap();
    fs::copy(desk.path().join("fund.txt"), desk.path().join("fund.html")).unwrap();
    for (args, message) in [
        (&["fund.txt", "--out", "out.pdf"][..], "out.pdf: --out must end in .html"),
        (&["fund.html", "--out", "./fund.html"], "--out names an input"),
        (&["fund.txt", "--out", "out.html", "--review", "later.json"], "later.json, line 2: this file is in format 2"),
        (&["fund.txt", "--out", "out.html", "--review", "absent.json"], "absent.json"),
    ] {
        let report = run(desk.path(), &[&["report"], args].concat());
        assert!(report.status == 2 && report.stderr.contains(message), "{args:?}: {}", report.stderr);
    }
    assert_eq!(fs::read_dir(desk.path()).unwrap().count(), 4);
}

/// A script with a fixed answer stands in for the engine that reads scans.
#[cfg(unix)]
#[test]
fn a_quote_from_a_scan_has_its_picture_and_shares_no_wording() {
    let desk = desk();
    let text = fs::read_to_string(desk.path().join("fund.txt")).unwrap();
    let line = |(text, row): (&str, usize)| {
        let (top, right) = (200 + 60 * row, 100 + 20 * text.chars().count());
        let corners = [[100, top], [right, top], [right, top + 20], [100, top + 20]];
        json!({"corners": corners, "text": text, "confidence": vec![99; text.chars().count()]})
    };
    let lines: Vec<Value> = text.lines().filter(|line| !line.is_empty()).take(8).zip(0..).map(line).collect();
    fs::write(desk.path().join("answer"), format!("{}\n", json!({"turns": 0, "lines": lines}))).unwrap();
    let engine = "#!/bin/sh\necho ready\nwhile read w h; do head -c $((w * h)) > picture; cat answer; done\n";
    // The shell writes the script, since one that this process has had open may still be busy.
    let mut shell = std::process::Command::new("sh");
    shell.current_dir(&desk).args(["-c", r#"printf %s "$0" > engine && chmod +x engine"#, engine]).status().unwrap();
    let mut report = crate::support::command();
    report.current_dir(&desk).env("TUOGUAN_PYTHON", desk.path().join("engine")).env("TUOGUAN_CACHE", desk.path());
    let output =
        report.arg("report").arg(root().join("tests/it/readers/scan.pdf")).args(["--out", "page.html"]).output();
    assert!(output.unwrap().status.success());

    let scanned = data_of_page(desk.path());
    let strip = scanned["items"][0]["sources"][0]["strip"].as_str().unwrap();
    assert!(scanned["strips"][strip].as_str().unwrap().starts_with("data:image/png,%89PNG"));
    fs::write(desk.path().join("typed.txt"), text.lines().take(12).collect::<Vec<_>>().join("\n")).unwrap();
    let typed = page_data(desk.path(), "typed.txt");
    let stated = |data: &Value| [data["items"][0]["subject"]["quote"].clone(), data["items"][0]["rule"].clone()];
    assert_eq!(stated(&scanned), stated(&typed));
    assert_ne!(scanned["items"][0]["wording"], typed["items"][0]["wording"]);
}
