//! The library's entry points give what the commands give.

use std::fs;

use serde_json::{json, to_value};
use tuoguan::build::{Freshness, Options, Status, build};
use tuoguan::evaluate::{Portfolio, PortfolioBuilder, evaluate};
use tuoguan::lint::Linter;
use tuoguan::report::Reports;
use tuoguan::{Agreement, ErrorKind, Grammar, Pack, diff, outline};

use crate::support::{root, run};

fn agreement(path: &str) -> Agreement {
    Agreement::open(path, &Grammar::builtin()).unwrap()
}

#[test]
fn the_outline_the_findings_and_the_changes_are_those_of_the_commands() {
    let printed = |args: &[&str], key: &str| run(root(), &[args, &["--format", "json"]].concat()).json()[key].take();
    let sections = outline::open("corpus/bond.txt").unwrap();
    assert_eq!(to_value(sections).unwrap(), printed(&["outline", "corpus/bond.txt"], "sections"));

    let (draft, settings) = ("docs/examples/lint/draft.txt", "docs/examples/lint/tuoguan.toml");
    let findings = Linter::open(settings).unwrap().check(&agreement(draft));
    let listed = printed(&["lint", draft, "--config", settings], "findings");
    let listed: Vec<_> = listed.as_array().unwrap().iter().map(|one| json!([one["code"], one["message"]])).collect();
    assert!(listed.len() > 2);
    assert_eq!(findings.iter().map(|one| json!([one.code, one.message])).collect::<Vec<_>>(), listed);

    // These differ in kind, so some sections are left out.
    let [old, new] = ["contract", "agreement"].map(|name| format!("corpus/qinghe.fund/qinghe-{name}.txt"));
    let changes = diff::changes(agreement(&old).pack(), agreement(&new).pack()).unwrap();
    assert!(!changes.is_empty() && changes.iter().all(|change| change.section != diff::Section::Cutoffs));
    assert_eq!(to_value(changes).unwrap(), printed(&["diff", &old, &new], "changes"));
}

#[test]
fn the_law_is_that_of_the_day_that_is_given() {
    let draft = agreement("docs/examples/lint/draft.txt");
    let lacking = |day: &str| {
        let findings = Linter::new().as_of(day.parse().unwrap()).check(&draft);
        findings.iter().any(|finding| finding.reads.contains("流动性受限"))
    };
    // The rules on liquidity took effect on 1 October 2017.
    assert_eq!([lacking("2016-12-01"), lacking("2026-06-30")], [false, true]);
}

#[test]
fn the_review_page_is_that_of_the_command_and_a_broken_review_beside_it_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("fund.txt");
    fs::copy(root().join("corpus/money.txt"), &file).unwrap();
    run(folder.path(), &["report", file.to_str().unwrap(), "--out", "page.html"]);
    let reports = Reports::open(&file, &Grammar::builtin()).unwrap().with_findings(&Linter::new()).unwrap();
    assert!(reports.review_page() == fs::read_to_string(folder.path().join("page.html")).unwrap());

    fs::write(folder.path().join("fund.review.json"), "{").unwrap();
    assert!(Reports::open(&file, &Grammar::builtin()).unwrap_err().file().unwrap().ends_with("fund.review.json"));
}

#[test]
fn a_build_writes_the_committed_packs_and_a_check_writes_nothing() {
    let out = tempfile::tempdir().unwrap();
    let mut options = Options::new(out.path());
    (options.verify, options.check) = (false, true);
    let checked = build(&["corpus"], &Grammar::builtin(), &options).unwrap();
    assert!(checked.documents.iter().all(|document| document.freshness == Some(Freshness::Missing)));
    assert_eq!(fs::read_dir(out.path()).unwrap().count(), 0);

    options.check = false;
    let archive = build(&["corpus"], &Grammar::builtin(), &options).unwrap();
    assert!(archive.documents.iter().any(|document| document.with.len() == 3));
    for document in archive.documents {
        let committed = root().join("rules_out").join(document.pack.file_name().unwrap());
        assert!(fs::read(&document.pack).unwrap() == fs::read(committed).unwrap(), "{document:?}");
        assert_ne!(document.status, Status::Verified);
    }
}

fn with_table(builder: PortfolioBuilder, name: &str, csv: &str) -> PortfolioBuilder {
    let mut rows = csv.lines().map(|line| line.split(','));
    builder.table(name, rows.next().unwrap(), rows)
}

fn day() -> PortfolioBuilder {
    Portfolio::builder("2026-06-30".parse().unwrap())
}

#[test]
fn a_portfolio_from_memory_is_the_one_that_its_files_give() {
    let path = "docs/examples/portfolios/holdings.csv";
    let built = with_table(day(), "holdings", &fs::read_to_string(path).unwrap()).fact("previous_nav", "99000000");
    let opened = Portfolio::open_with(path, [("date", "2026-06-30"), ("previous_nav", "99000000")]);
    assert_eq!(built.build().unwrap(), opened.unwrap());
}

#[test]
fn what_a_portfolio_is_not_given_is_unknown() {
    let yaml = "format: 1\nlimits:\n\
        - {id: bought, measure: traded(warrant), base: nav, max: 0.5%}\n\
        - {id: float, measure: quantity(stock), per: issuer, holder: manager_open_funds, base: float_shares, max: 15%}\n";
    let pack = Pack::parse("pack", yaml).unwrap();
    let stock = "code,class,market_value,quantity,issuer,float_shares\n600101,common_stock,1000,100,甲,1000";
    let statuses = |builder| {
        let portfolio = with_table(builder, "持仓", stock).build().unwrap();
        evaluate(&pack, &portfolio).results.iter().map(|verdict| verdict.status.name()).collect::<Vec<_>>()
    };
    assert_eq!(statuses(day()), ["unknown", "unknown"]);
    assert_eq!(statuses(with_table(day(), "trades", "code,class,action,amount").no_others()), ["pass", "pass"]);
    let others = with_table(day(), "others", "portfolio,kind\n乙,open_ended_fund");
    let held = "portfolio,code,class,market_value,quantity\n乙,600101,common_stock,600,60";
    assert_eq!(statuses(with_table(others, "other holdings", held)), ["unknown", "breach"]);
}

#[test]
fn a_wrong_table_or_fact_is_named() {
    let holdings = |csv| with_table(day(), "holdings", csv);
    let sound = "class,market_value\nabs,1";
    for (builder, message) in [
        (day(), "the table `holdings` was not given"),
        (holdings("class,market_value"), "holdings: the table has no holdings"),
        (holdings("class\nabs"), "holdings: the header has no column `market_value"),
        (holdings("class,market_value\nabs,1\nabs"), "holdings, line 2: this row has 1 cells and the header 2"),
        (holdings("class,market_value\nabs,much"), "holdings, line 1, column B (market_value): `much` is not"),
        (with_table(holdings(sound), "持仓", sound), "the table `持仓` was given twice"),
        (with_table(holdings(sound), "trade", sound), "`trade` is not a table of a portfolio"),
        (holdings(sound).fact("nav", "1"), "`nav` is not a known fact"),
        (holdings(sound).fact("previous_nav", "-1"), "previous_nav: `-1` is not an amount"),
    ] {
        let error = builder.build().unwrap_err();
        assert!(error.to_string().starts_with(message) && error.kind() == ErrorKind::Invalid, "{error}");
    }
}

#[test]
fn each_error_has_its_kind_and_its_chinese() {
    let grammar = Grammar::builtin();
    let compile = |bytes: &[u8]| Agreement::from_bytes("a", bytes, &grammar).unwrap_err();
    let pack = |text: &str| Pack::parse("a", text).unwrap_err();
    let supplement = agreement("corpus/qinghe.fund/qinghe-supplement-1.txt").into_pack();
    let out = tempfile::tempdir().unwrap();
    let built = |input: &std::path::Path| build(&[input], &grammar, &Options::new(out.path())).unwrap_err();
    let empty = built(out.path());
    fs::create_dir(out.path().join(".tuoguan")).unwrap();
    let lock = fs::File::create(out.path().join(".tuoguan/lock")).unwrap();
    lock.lock().unwrap();
    for (error, kind, chinese) in [
        (Agreement::open("absent.txt", &grammar).unwrap_err(), ErrorKind::NotFound, "absent.txt：找不到该文件"),
        (empty, ErrorKind::NotFound, "未找到任何文档"),
        (Pack::open("corpus").unwrap_err(), ErrorKind::Io, "这是文件夹"),
        (built("corpus/etf.txt".as_ref()), ErrorKind::Busy, "正在写入"),
        (compile(b"Rar!\x1A\x07"), ErrorKind::Unsupported, "压缩包"),
        (compile(&fs::read("src/read/tests/user-password.pdf").unwrap()), ErrorKind::Unsupported, "密码"),
        (pack("format: 7"), ErrorKind::Unsupported, "请升级"),
        (compile(b"%PDF-1.7\n1 0 obj"), ErrorKind::Damaged, "不完整"),
        (compile(b"PK\x03\x04word/document.xml"), ErrorKind::Damaged, "已损坏"),
        (compile(("<html>".to_owned() + &"<div>".repeat(300)).as_bytes()), ErrorKind::TooLarge, "超出上限"),
        (compile("今天天气很好。".as_bytes()), ErrorKind::NotAnAgreement, "不是基金托管协议"),
        (
            Agreement::open_all(&["corpus/bond.txt", "corpus/etf.txt"], &grammar).unwrap_err(),
            ErrorKind::Mismatch,
            "另一只基金",
        ),
        (diff::changes(&supplement, &supplement).unwrap_err(), ErrorKind::Mismatch, "补充协议"),
        (pack("format: 1\nlimits: 3"), ErrorKind::Invalid, "a，第 2 行："),
    ] {
        assert!(error.kind() == kind && error.chinese().contains(chinese), "{error:?}");
    }
}
