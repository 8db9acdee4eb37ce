//! Scanned PDFs. A script with fixed answers stands in for the engine, except in the test that `.ci/scans` runs.

use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::Output;

use serde_json::{Value, json};
use tuoguan::{Agreement, Grammar};

use super::write;
use crate::evaluate::each;
use crate::support::command;

const LINES: [&str; 8] = [
    "示例青禾混合型证券投资基金托管协议",
    "一、基金托管人对基金管理人的业务监督和核查",
    "（一）基金托管人按下列限制对本基金的投资比例进行监督：",
    "1、本基金持有一家公司发行的证券，其市值不超过基金资",
    "产净值的10%；",
    "2、本基金资产总值不得超过基金资产净值的140%。",
    "二、基金费用",
    "本基金的托管费按前一日基金资产净值的0.25%年费率计提。",
];

/// The engine's answer for a page that falls to the right, with low confidence in the characters of `unsure`.
fn answer(lines: &[&str], unsure: &str) -> Value {
    let line = |(text, row): (&&str, u16)| {
        let width: f32 = text.chars().map(|c| if c.is_ascii() { 14.0 } else { 28.0 }).sum();
        let (top, fall) = (200.0 + 60.0 * f32::from(row), width * 0.02);
        let corners =
            [[200.0, top], [200.0 + width, top + fall], [200.0 + width, top + fall + 30.0], [200.0, top + 30.0]];
        let confidence: Vec<u8> = text.chars().map(|c| if unsure.contains(c) { 60 } else { 99 }).collect();
        json!({"corners": corners, "text": text, "confidence": confidence})
    };
    json!({"turns": 0, "lines": lines.iter().zip(0..).map(line).collect::<Vec<_>>()})
}

/// A PDF whose pages may draw `Im`: a picture that is white in its top tenth, and black below.
fn scan(pages: &[String]) -> Vec<u8> {
    let entries = "/Subtype/Image/Width 1/Height 10/BitsPerComponent 8/ColorSpace/DeviceGray";
    let picture = write::stream(entries, &[255, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    let pages: Vec<_> = pages.iter().map(|page| write::stream("", page.as_bytes())).collect();
    write::pdf_with(&format!("/Font<</F1 {}>>/XObject<</Im 3 0 R>>", write::SONG), &[picture], &pages)
}

const SCANNED: &str = "595 0 0 842 0 0 cm /Im Do";

fn half_scanned() -> Vec<u8> {
    let typed = LINES[..6].iter().zip(0..).map(|(line, row)| write::show(84.0, 100.0 + 24.0 * row as f32, line));
    scan(&[typed.collect(), SCANNED.to_owned()])
}

/// Extracts a file, with nothing but `folder` to look for an engine in.
fn extract(folder: &Path, file: &[u8]) -> (Output, Value) {
    fs::write(folder.join("a.pdf"), file).unwrap();
    let mut command = command();
    command.current_dir(folder).env("PATH", folder).env("TUOGUAN_CACHE", folder).env_remove("TUOGUAN_PYTHON");
    let output = command.args(["extract", "a.pdf", "--format", "json"]).output().unwrap();
    let pack = serde_json::from_slice(&output.stdout).unwrap_or_default();
    (output, pack)
}

fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

/// A folder with a `python` that gives one answer for every page, and keeps the last picture.
/// It starts only with telemetry switched off.
#[cfg(unix)]
fn with_engine(answer: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("answer"), format!("{answer}\n")).unwrap();
    let engine = "#!/bin/sh\nPATH=/usr/bin:/bin\n[ \"$ORT_DISABLE_TELEMETRY\" = 1 ] || exit\necho ready\nwhile read w h; do head -c $((w * h)) > picture; cat answer; done\n";
    // The shell writes the script, since one that this process has had open may still be busy.
    let script = r#"printf %s "$0" > python && chmod +x python"#;
    assert!(
        std::process::Command::new("sh").current_dir(&folder).args(["-c", script, engine]).status().unwrap().success()
    );
    folder
}

#[test]
fn without_an_engine_the_refusal_and_the_warning_name_the_step() {
    let folder = tempfile::tempdir().unwrap();
    let (output, _) = extract(folder.path(), &scan(&[SCANNED.to_owned()]));
    assert_eq!(output.status.code(), Some(2));
    assert!(stderr(&output).contains("a.pdf: the PDF is scanned; to read scans, run `python -m pip install rapidocr"));
    let (output, pack) = extract(folder.path(), &half_scanned());
    assert_eq!(each(&pack["warnings"], "code pages"), ["pages_without_text [2]"]);
    assert!(stderr(&output).contains("pip install rapidocr"));
}

#[test]
fn the_step_is_the_same_wherever_it_is_written() {
    let (output, _) = extract(tempfile::tempdir().unwrap().path(), &scan(&[SCANNED.to_owned()]));
    let message = stderr(&output);
    let step = message.split('`').nth(1).unwrap().trim_start_matches("python");
    for file in ["docs/scans.md", ".ci/scans"] {
        assert!(fs::read_to_string(crate::support::root().join(file)).unwrap().contains(step), "{file}");
    }
}

#[test]
#[cfg(unix)]
fn a_scan_gives_rules_that_say_so_and_is_recognised_once() {
    let (folder, file) = (with_engine(&answer(&LINES, "").to_string()), scan(&[SCANNED.to_owned()]));
    let (output, pack) = extract(folder.path(), &file);
    assert!(stderr(&output).contains("a.pdf: recognising page 1 (1/1)"), "{}", stderr(&output));
    assert_eq!(each(&pack["limits"], "max"), ["10%", "140%"]);
    assert_eq!(each(&pack["fees"][0]["sources"], "pages scanned"), ["[1,1] true"]);
    assert_eq!(each(&pack["warnings"], "code"), ["ocr_text"]);

    let picture = fs::read(folder.path().join("picture")).unwrap();
    assert_eq!(picture.len(), 1413 * 2000);
    assert_eq!([190, 210].map(|row| picture[row * 1413 + 700]), [255, 0]);

    fs::remove_file(folder.path().join("python")).unwrap();
    let (output, again) = extract(folder.path(), &file);
    assert_eq!((again, stderr(&output).contains("recognising")), (pack, false));
}

#[test]
#[cfg(unix)]
fn only_the_scanned_pages_of_a_file_are_recognised() {
    let (output, pack) = extract(with_engine(&answer(&LINES[6..], "").to_string()).path(), &half_scanned());
    assert!(stderr(&output).contains("recognising page 2 (1/1)"), "{}", stderr(&output));
    assert_eq!(each(&pack["limits"][0]["sources"], "pages scanned"), ["[1,1]"]);
    assert_eq!(each(&pack["fees"][0]["sources"], "pages scanned"), ["[2,2] true"]);
}

#[test]
#[cfg(unix)]
fn an_unsure_figure_is_a_doubt_that_proposes_its_rule() {
    let (_, pack) = extract(with_engine(&answer(&LINES, "4券").to_string()).path(), &scan(&[SCANNED.to_owned()]));
    assert_eq!(each(&pack["limits"], "max"), ["10%"]);
    assert_eq!(each(&pack["unparsed"], "unknown"), [r#"["140%"]"#]);
    assert_eq!(each(&pack["unparsed"][0]["proposed"]["limits"], "max"), ["140%"]);
    assert_eq!(crate::evaluate::shown(&pack["coverage"]["percentages"], "total rules unparsed"), "3 2 1");
}

#[test]
#[cfg(unix)]
fn an_engine_that_fails_or_a_huge_picture_is_an_error_with_its_page() {
    let (output, _) = extract(with_engine("out of memory").path(), &half_scanned());
    assert!(stderr(&output).contains("a.pdf, page 2: the OCR engine failed"), "{}", stderr(&output));
    let huge = write::raw_stream("/Subtype/Image/Width 99999/Height 99999/BitsPerComponent 1", b"a");
    let file = write::pdf_with("/XObject<</Im 3 0 R>>", &[huge], &[write::stream("", SCANNED.as_bytes())]);
    let (output, _) = extract(with_engine("").path(), &file);
    assert!(stderr(&output).contains("page 1: the page has more than 150000000 pixels"), "{}", stderr(&output));
}

#[test]
fn a_strip_shows_the_lines_of_its_quote() {
    // The limit's two lines stand at 78 and 102 points, on either side of where the picture turns black.
    let layer: String =
        LINES.iter().zip(0..).map(|(line, row)| write::show(84.0, 6.0 + 24.0 * row as f32, line)).collect();
    let agreement =
        Agreement::from_bytes("a", &scan(&[format!("q {SCANNED} Q 3 Tr {layer}")]), &Grammar::builtin()).unwrap();
    let source = &agreement.pack().limits[0].sources[0];
    let png = agreement.scan_strip(source).filter(|_| source.scanned).unwrap();
    let [width, height] = [16, 20].map(|at| u32::from_be_bytes(png[at..at + 4].try_into().unwrap()) as usize);
    assert_eq!((&png[1..4], width / 10, height / 10), (&b"PNG"[..], 107, 8));
    let mut rows = Vec::new();
    flate2::read::ZlibDecoder::new(&png[41..]).read_to_end(&mut rows).unwrap();
    let rows: Vec<_> = rows.chunks(1 + width.div_ceil(2)).collect();
    assert_eq!((rows.len(), rows[30][9], rows[50][9]), (height, 0xFF, 0));
}

/// `scan.pdf` is two tilted pages of a fictional agreement, of which the second is upside down.
#[test]
#[ignore = "needs the OCR engine, which .ci/scans installs"]
fn the_real_engine_reads_a_scan() {
    let cache = tempfile::tempdir().unwrap();
    let file = crate::support::root().join("tests/it/readers/scan.pdf");
    let output =
        command().env("TUOGUAN_CACHE", cache.path()).args(["extract", "--format", "json"]).arg(file).output().unwrap();
    let pack: Value = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", stderr(&output)));
    assert_eq!(
        each(&pack["limits"], "max cure"),
        ["95% 10 trading days", "10% 10 trading days", "140% 10 trading days"]
    );
    assert_eq!(
        [each(&pack["fees"], "rate"), each(&pack["cutoffs"], "time"), each(&pack["retention"], "period")],
        [["0.25%"], ["15:00"], ["20 years"]]
    );
}
