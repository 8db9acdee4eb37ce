//! `tuoguan outline`.

use serde_json::Value;

use crate::support::{root, run};

const CORPUS: [&str; 6] = ["equity", "bond", "etf", "money", "periodic-open", "fof"];

fn corpus(name: &str) -> String {
    std::fs::read_to_string(root().join(format!("corpus/{name}.txt"))).unwrap()
}

/// Each clause outside the front matter and signatures, with its words less spaces and paragraph breaks.
fn clauses(text: &str) -> Vec<(String, String)> {
    fn collect(sections: &Value, found: &mut Vec<(String, String)>) {
        for section in sections.as_array().unwrap() {
            if !["cover", "contents", "signature"].contains(&section["kind"].as_str().unwrap()) {
                let words = section["paragraphs"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .flat_map(|text| text.as_str().unwrap().split_whitespace());
                found.push((section["clause"].as_str().unwrap().to_owned(), words.collect()));
                collect(&section["children"], found);
            }
        }
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.txt"), text).unwrap();
    let mut found = Vec::new();
    collect(&run(folder.path(), &["outline", "a.txt", "--format", "json"]).json()["sections"], &mut found);
    found
}

/// The text as a PDF dump has it: wrapped, with a page number and a running header every 30 lines.
fn dump(text: &str, width: usize, line_end: &str) -> String {
    let paragraphs = text.lines().filter(|line| !line.trim().is_empty()).map(|line| line.chars().collect::<Vec<_>>());
    let lines: Vec<String> =
        paragraphs.flat_map(|line| line.chunks(width).map(String::from_iter).collect::<Vec<_>>()).collect();
    let pages = lines
        .chunks(30)
        .zip(1..)
        .map(|(page, number)| format!("{}\n{number}\n示例基金管理有限公司    托管协议\n", page.join(line_end)));
    pages.collect()
}

#[test]
fn the_corpus_has_these_outlines() {
    for name in CORPUS {
        let outline = run(root(), &["outline", &format!("corpus/{name}.txt")]);
        assert_eq!(outline.status, 0, "{}", outline.stderr);
        insta::assert_snapshot!(name, outline.stdout);
    }
}

#[test]
fn wrapped_pages_give_the_same_clauses() {
    for name in CORPUS {
        let text = corpus(name);
        let clean = clauses(&text);
        for (width, line_end) in [(35, "\n\n"), (28, "\n"), (41, "\n")] {
            let wrapped = clauses(&dump(&text, width, line_end));
            let difference = wrapped.iter().zip(&clean).find(|(wrapped, clean)| wrapped != clean);
            assert_eq!((difference, wrapped.len()), (None, clean.len()), "{name} at {width}");
        }
    }
}

#[test]
fn depth_limits_the_levels_and_json_gives_lines() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.txt"), "一、监督\n（一）比例\n不得超过\n净值的10%。\n二、费用\n").unwrap();
    assert_eq!(
        run(folder.path(), &["outline", "a.txt", "--depth", "1"]).stdout,
        "      1-4  一 监督\n        5  二 费用\n"
    );
    let item = &run(folder.path(), &["outline", "a.txt", "--format", "json"]).json()["sections"][0]["children"][0];
    let expected = serde_json::json!({
        "kind": "item", "clause": "一(一)", "marker": "(一)", "title": "比例", "lines": [2, 4],
        "paragraphs": ["比例", "不得超过净值的10%。"], "children": [],
    });
    assert_eq!(*item, expected);
}
