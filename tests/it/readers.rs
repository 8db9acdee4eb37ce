//! An agreement gives the same rules in every form that users have it in.

mod broken;
mod resave;
mod scans;
#[path = "../../src/read/tests/write.rs"]
mod write;

use std::fs;
use std::path::Path;

use encoding_rs::{BIG5, GB18030};
use serde_json::Value;
use tuoguan::{Agreement, Grammar};

use crate::support::{command, root, run};

/// One with a plain contents page and one with page numbers in it.
const AGREEMENTS: [&str; 2] = ["equity", "fof"];

fn corpus(name: &str) -> String {
    fs::read_to_string(root().join("corpus").join(name).with_extension("txt")).unwrap()
}

fn pack(bytes: &[u8]) -> Value {
    serde_json::to_value(Agreement::from_bytes("a", bytes, &Grammar::builtin()).unwrap().pack()).unwrap()
}

/// A pack less what depends on the file: its hash, and the places and spelling of its quotes.
fn rules(mut pack: Value) -> Value {
    match &mut pack {
        Value::Object(map) => {
            map.retain(|key, _| !matches!(&**key, "file" | "sha256" | "lines" | "pages" | "quote"));
            map.values_mut().for_each(|value| *value = rules(value.take()));
        }
        Value::Array(items) => items.iter_mut().for_each(|value| *value = rules(value.take())),
        _ => {}
    }
    pack
}

#[track_caller]
fn assert_same_rules<Bytes: AsRef<[u8]>>(resave: impl Fn(&str) -> Bytes) {
    for name in AGREEMENTS {
        let text = corpus(name);
        let [clean, resaved] = [text.as_bytes(), resave(&text).as_ref()].map(|bytes| rules(pack(bytes)));
        assert!(clean["limits"].as_array().unwrap().len() > 10);
        let [clean, resaved] = [clean, resaved].map(|rules| format!("{rules:#}"));
        assert!(clean == resaved, "{name}:\n{}", similar::TextDiff::from_lines(&clean, &resaved).unified_diff());
    }
}

#[test]
fn gbk_with_windows_line_ends() {
    assert_same_rules(|text| GB18030.encode(&text.replace('\n', "\r\n")).0.into_owned());
}

#[test]
fn utf16_with_and_without_a_mark() {
    assert_same_rules(|text| write::utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes));
    assert_same_rules(|text| write::utf16(&text.replace('\n', "\r"), u16::to_be_bytes));
}

#[test]
fn traditional_characters_in_big5() {
    // Big5 writes the zero of a date as a circle.
    let big5 = |text: &str| BIG5.encode(&resave::traditional(text).replace('〇', "○")).0.into_owned();
    assert_same_rules(big5);
    let quote = pack(&big5(&corpus("equity")))["limits"][0]["sources"][0]["quote"].take();
    assert!(quote.as_str().unwrap().contains("資產"), "{quote}");
}

#[test]
fn radicals_and_spaces_within_words() {
    assert_same_rules(resave::littered);
}

#[test]
fn markdown() {
    assert_same_rules(resave::markdown);
}

#[test]
fn wrapped_pages_with_headers() {
    assert_same_rules(|text| resave::paged(text, "\n"));
    assert_same_rules(|text| resave::paged(text, "\n\n"));
}

#[test]
fn html() {
    assert_same_rules(resave::html);
}

#[test]
fn docx_with_automatic_numbers() {
    assert_same_rules(resave::docx);
}

#[test]
fn pdf_with_headers_a_watermark_and_fake_bold() {
    assert_same_rules(resave::pdf);
}

#[test]
fn a_sentence_that_a_page_breaks_cites_both_pages() {
    // Blank lines put the page's end, after its 28th line, within the last paragraph.
    let limit = "1、本基金持有同一家公司所发行的证券，其市值合计不得超过基金资产净值的10%；";
    let opening =
        "某某债券型证券投资基金托管协议\n一、基金托管人对基金管理人的业务监督和核查\n本基金的投资遵循以下限制：\n";
    let pdf = resave::pdf(&format!("{opening}{}{limit}", " \n".repeat(24)));
    let source = pack(&pdf)["limits"][0]["sources"][0].take();
    assert_eq!((&source["pages"], &source["lines"]), (&serde_json::json!([1, 2]), &Value::Null));
    assert!(source["quote"].as_str().unwrap().contains("的10%"), "{source}");
}

#[test]
fn a_tracked_change_gives_the_new_bound_and_a_warning() {
    let paragraph = |line: &str| match line.split_once("全部资产支持证券市值不超过基金资产净值的20%")
    {
        Some((before, after)) => format!(
            "<w:p>{}<w:del><w:r><w:delText>20%</w:delText></w:r></w:del><w:ins>{}</w:ins>{}</w:p>",
            write::run(&format!("{before}全部资产支持证券市值不超过基金资产净值的")),
            write::run("15%"),
            write::run(after),
        ),
        None => write::paragraph(line),
    };
    let pack = pack(&write::docx(&corpus("equity").lines().map(paragraph).collect::<String>(), &[]));
    let is_total = |limit: &&Value| limit["measure"] == "value(abs)" && limit["per"].is_null();
    assert_eq!(pack["limits"].as_array().unwrap().iter().find(is_total).unwrap()["max"], "15%");
    assert!(pack.to_string().contains("tracked_changes"));
}

#[test]
fn a_file_is_told_by_its_content_under_any_name_or_on_standard_input() {
    let (folder, text) = (tempfile::tempdir().unwrap(), corpus("equity"));
    let clean = rules(pack(text.as_bytes()));
    for (name, bytes) in [("a.xls", resave::html(&text).into()), ("a.doc", resave::docx(&text))] {
        fs::write(folder.path().join(name), bytes).unwrap();
        assert_eq!(rules(run(folder.path(), &["extract", name, "--format", "json"]).json()), clean);
    }
    let input = fs::File::open(folder.path().join("a.doc")).unwrap();
    let output = command().args(["extract", "-", "--format", "json"]).stdin(input).output().unwrap();
    assert_eq!(rules(serde_json::from_slice(&output.stdout).unwrap()), clean);
}

/// Extracts a Word 97 file named `.docx`, with only the programs in `folder` to be found.
fn extract_legacy(folder: &Path) -> std::process::Output {
    let file = [&b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"[..], &write::utf16("WordDocument", u16::to_le_bytes)].concat();
    fs::write(folder.join("a.docx"), file).unwrap();
    let mut command = command();
    command.current_dir(folder).env("PATH", folder).env_remove("ProgramFiles");
    command.args(["extract", "a.docx", "--format", "json"]).output().unwrap()
}

#[test]
#[cfg(not(target_os = "macos"))]
fn a_legacy_file_is_refused_with_advice_without_libreoffice() {
    let output = extract_legacy(tempfile::tempdir().unwrap().path());
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(
        message.contains("a.docx: this is a legacy .doc/.wps file that is damaged, or older than Word 97; save it"),
        "{message}"
    );
}

#[test]
#[cfg(unix)]
fn a_legacy_file_is_read_through_libreoffice() {
    let (folder, text) = (tempfile::tempdir().unwrap(), corpus("equity"));
    fs::write(folder.path().join("converted"), resave::docx(&text)).unwrap();
    // The shell stands in for LibreOffice, whose eighth argument is the file to convert. It writes
    // the script too, since one that this process has had open may still be busy.
    let script = r#"printf '#!/bin/sh\nexec /bin/cp converted "${8}x"\n' > soffice && chmod +x soffice"#;
    assert!(std::process::Command::new("sh").current_dir(&folder).args(["-c", script]).status().unwrap().success());
    let output = extract_legacy(folder.path());
    assert_eq!(rules(serde_json::from_slice(&output.stdout).unwrap()), rules(pack(text.as_bytes())));
}

#[test]
fn a_file_with_no_agreement_in_it_never_gives_a_pack() {
    let folder = tempfile::tempdir().unwrap();
    let pdf = resave::pdf(&corpus("equity"));
    let scan = write::pdf(&["595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI ".to_owned()]);
    let cases: [(&[u8], &str, &str); 4] = [
        (b"", "empty", "文件为空"),
        ("今天晴，明天有雨的可能是30%。\n".as_bytes(), "fund", "基金"),
        (&scan, "scanned", "扫描件"),
        (&pdf[..pdf.len() / 2], "cut off", "不完整"),
    ];
    for (bytes, english, chinese) in cases {
        fs::write(folder.path().join("a"), bytes).unwrap();
        for (lang, cause) in [("en", english), ("zh", chinese)] {
            let run = run(folder.path(), &["extract", "a", "--lang", lang]);
            assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains(cause), "{}", run.stderr);
        }
    }
}
