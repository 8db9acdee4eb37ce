//! Reading and writing packs.

use serde_json::Value;
use tuoguan::Pack;

const PACK: &str = r#"format: 1
document: {file: 示例.txt, sha256: "00e1", kind: custody_agreement}
fund:
  name: 示例成长股票型证券投资基金
  type: equity
  traits: [index, etf]
  build_up: 6 months
limits:
- id: single-issuer
  reads: 单一发行人的证券市值 ≤ 基金资产净值的 10%
  measure: value(company_security)
  per: issuer
  base: nav
  max: 10%
  cure: 10 trading days
  sources:
  - {clause: 三(二)3, lines: [125, 125], quote: "持有一家公司发行的证券,不超过净值的10%；"}
- id: abs-rating
  reads: 资产支持证券的评级 ≥ BBB
  measure: lowest_rating(abs)
  min: BBB
  sources:
  - {clause: "3.10", pages: [7, 8], quote: 评级为BBB以上。}
fees:
- id: custody-fee
  reads: 托管费
  kind: custody
  rate: 0.25%
  sources: []
cutoffs:
- id: funding
  reads: 补足头寸
  event: funding
  day: T+1
  time: "12:00"
  sources: []
retention: []
prohibitions: []
manual: []
unparsed: []
"#;

fn pack() -> Pack {
    Pack::parse("p.yaml", PACK).unwrap()
}

#[test]
fn yaml_is_written_as_it_was_read() {
    assert_eq!(pack().to_yaml(), PACK);
}

#[test]
fn a_second_reader_finds_in_the_yaml_what_the_json_holds() {
    let json: Value = serde_json::from_str(&pack().to_json()).unwrap();
    assert_eq!(serde_yaml::from_str::<Value>(&pack().to_yaml()).unwrap(), json);
    assert_eq!(json["cutoffs"][0]["time"], "12:00");
}

#[test]
fn a_pack_reads_the_same_however_it_was_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pack");
    for text in
        [PACK.to_owned(), format!("# 注释\n---\n{PACK}"), pack().to_json(), pack().to_json().replace("  ", "\t")]
    {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let gbk = encoding_rs::GBK.encode(&text).0.into_owned();
        for bytes in [text.into_bytes(), gbk, windows.into_bytes(), utf16] {
            std::fs::write(&path, bytes).unwrap();
            assert_eq!(Pack::open(&path).unwrap(), pack());
        }
    }
}

#[test]
fn a_fault_gets_its_line_and_cause() {
    let faults = [
        ("max: 10%", "max: ten", 14, "`ten` is not a bound"),
        ("max: 10%", "maximum: 10%", 14, "unknown field `maximum`"),
        ("max: 10%", "max: 10%\n  max: 5%", 15, "duplicate"),
        ("  measure: value(company_security)\n", "", 9, "missing field `measure`"),
        ("value(company_security)", "value(shares)", 11, "found `shares`"),
        ("  per: issuer", "\tper: issuer", 12, "tab"),
        ("  per: issuer", "\u{3000}per: issuer", 12, "wide spaces"),
        ("max: 10%", "max：10%", 14, "a plain colon"),
        ("max: 10%", "max:10%", 14, "a plain space"),
        ("format: 1", "format:\u{a0}1", 1, "a plain space"),
        ("[125, 125]", "[125, end]", 17, "expected a whole number"),
        ("[index, etf]", "index", 6, "expected a list"),
        ("id: abs-rating", "id: single-issuer", 18, "another rule has the same id"),
        ("id: funding", "id: custody-fee", 31, "another rule has the same id"),
        ("  max: 10%\n", "", 9, "needs a `min` or a `max`"),
        ("max: 10%", "max: 10%\n  min: 11%", 15, "`min` 11% is above `max` 10%"),
        ("max: 10%", "max: 10%\n  min: 10%\n  max_exclusive: true", 15, "no value lies between"),
        ("max: 10%", "max: 10%\n  min_exclusive: true", 9, "`min_exclusive` needs a `min`"),
        ("  base: nav\n", "", 13, "a percentage needs a `base`"),
        ("max: 10%", "max: AA", 14, "bounded by a percentage or an amount, not by `AA`"),
        ("min: BBB", "min: 5%", 21, "bounded by a rating, not by `5%`"),
        ("min: BBB", "min: BBB\n  base: nav", 22, "takes no `base`"),
        ("min: BBB", "min: AA\n  max: A", 21, "`min` AA is above `max` A"),
        ("lowest_rating(abs)\n  min: BBB", "longest_term(abs)\n  min: 2 years\n  max: 397 days", 21, "is above"),
        ("lowest_rating(abs)", "lowest_rating(abs) + nav", 20, "cannot be added"),
        ("base: nav", "base: average_life(bond)", 13, "is no `base`"),
        ("  per: issuer\n  base: nav", "  base: issue_size", 12, "needs a `per`"),
        ("10 trading days", "2 hours", 15, "`cure` is counted in days"),
        ("[125, 125]", "[125, 12]", 16, "[125, 12] is not a first and a last"),
        ("limits:", "definitions: {stock: company_security}\nlimits:", 8, "in a circle"),
        ("rate: 0.25%", "rate: -1%", 28, "between 0% and 100%"),
        ("  time: \"12:00\"\n", "", 31, "needs a `time` or a `lead`"),
        ("time: \"12:00\"", "lead: 2 days", 35, "hours or minutes"),
        ("\"12:00\"", "\"25:00\"", 35, "`25:00` is not"),
        ("T+1", "tomorrow", 34, "`tomorrow` is not a day"),
        ("prohibitions: []", "prohibitions: [{id: ban}]", 38, "needs `holdings` or an `act`"),
        ("manual: []", "office_hours: [{id: h, periods: [['17:00', '09:00']]}]", 39, "does not end after"),
        ("manual: []", "terms: [{id: t, kind: nav_precision, value: four}]", 39, "`four` is not a number"),
        ("format: 1", "format: 0", 1, "`0` is not a format"),
    ];
    let wrong: Vec<String> = (faults.iter())
        .filter_map(|(old, new, line, cause)| {
            let error = Pack::parse("p.yaml", &PACK.replacen(old, new, 1)).expect_err(new);
            let is_right =
                (error.file(), error.line()) == (Some("p.yaml"), Some(*line)) && error.cause().contains(cause);
            (!is_right).then(|| format!("{new:?} gave {error}"))
        })
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_fault_in_json_gets_its_line_too() {
    let json = pack().to_json();
    let line = json.lines().position(|line| line.contains("\"max\"")).unwrap() + 1;
    for (bound, cause) in [("\"ten\"", "`ten` is not a bound"), ("\"AA\"", "not by `AA`"), ("10%", "expected a string")]
    {
        let error = Pack::parse("p.json", &json.replacen("\"10%\"", bound, 1)).unwrap_err();
        assert_eq!(error.line(), Some(line), "{error}");
        assert!(error.cause().contains(cause), "{error}");
    }
}

#[test]
fn a_later_format_is_refused_by_name_before_any_other_fault() {
    for text in ["rules: {new: [1]}\nformat: 2\nlimits: [\n", "{\"rules\": 1,\n\"format\": 2}"] {
        let error = Pack::parse("p", text).unwrap_err();
        assert!(error.to_string().starts_with("p, line 2: this file is in format 2, and tuoguan"), "{error}");
    }
}

#[test]
fn a_pack_cut_off_anywhere_never_panics() {
    for text in [PACK.to_owned(), pack().to_json()] {
        for (end, _) in text.char_indices().step_by(3) {
            if let Err(error) = Pack::parse("p", &text[..end]) {
                assert_eq!(error.file(), Some("p"));
            }
        }
    }
}
