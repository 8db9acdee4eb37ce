//! Clauses in many wordings, through the library. All expected values were written from the Chinese.

mod cures;
mod definitions;
mod documents;
mod doubts;
mod excess;
mod lists;
mod noise;
mod operations;
mod private;
mod qualifications;
mod regions;
mod round_trip;
mod unknown_words;

use serde_json::Value;
use tuoguan::{Agreement, Grammar};

const COVER: &str = "示例证券投资基金托管协议\n基金管理人：示例基金管理有限公司\n基金托管人：示例银行股份有限公司\n";

fn compiled(text: &str) -> Value {
    let agreement = Agreement::from_bytes("test.txt", text.as_bytes(), &Grammar::builtin());
    let pack = agreement.unwrap_or_else(|error| panic!("{error}\n{text}")).into_pack();
    // Whatever is extracted must load again.
    assert_eq!(tuoguan::Pack::parse("test.yaml", &pack.to_yaml()).unwrap(), pack);
    serde_json::from_str(&pack.to_json()).unwrap()
}

/// The pack of an agreement whose only chapter is this text.
fn supervising(text: &str) -> Value {
    compiled(&format!("{COVER}一、基金托管人对基金管理人的业务监督和核查\n{text}\n"))
}

/// Each rule of a section on one line: the values of those keys that it has.
fn lines(pack: &Value, section: &str, keys: &[&str]) -> Vec<String> {
    let shown = |value: &Value| value.as_str().map_or_else(|| value.to_string().replace('"', ""), str::to_owned);
    let line = |rule: &Value| keys.iter().filter_map(|key| rule.get(key)).map(shown).collect::<Vec<_>>().join(" | ");
    pack.get(section).and_then(Value::as_array).map(|rules| rules.iter().map(line).collect()).unwrap_or_default()
}

fn quotes(pack: &Value, section: &str) -> Vec<String> {
    let items = pack[section].as_array().unwrap();
    items.iter().map(|item| item["sources"][0]["quote"].as_str().unwrap().to_owned()).collect()
}

/// What the entries under `unparsed` propose of one kind, as [`lines`] shows rules.
fn proposed(pack: &Value, section: &str, keys: &[&str]) -> Vec<String> {
    pack["unparsed"].as_array().unwrap().iter().flat_map(|entry| lines(&entry["proposed"], section, keys)).collect()
}

/// The verdicts on some holdings, by rule id. `rows` are `class,market_value,market` and more columns.
fn verdicts(pack: &Value, columns: &str, rows: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("pack.json"), pack.to_string()).unwrap();
    std::fs::write(folder.path().join("day.csv"), format!("class,market_value,market{columns}\n{rows}\n")).unwrap();
    let arguments = ["evaluate", "pack.json", "day.csv", "--date", "2026-09-18", "--no-others", "--format", "json"];
    let results = crate::support::run(folder.path(), &arguments).json()["results"].as_array().unwrap().clone();
    results.into_iter().map(|result| (result["rule"].as_str().unwrap().to_owned(), result)).collect()
}
