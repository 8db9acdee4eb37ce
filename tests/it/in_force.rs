//! A fund's several documents, and the rules in force on each day.

mod private;
mod wordings;

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

use crate::evaluate::each;
use crate::report::cells;
use crate::support::{Run, root, run};

const TITLE: &str = "青禾远见混合型证券投资基金托管协议之补充协议\n";
const DATED: &str = "九、本补充协议自2026年7月1日起生效。\n";
const ALL: &str = "agreement.txt --with contract.txt --with supplement-1.txt --with supplement-2.txt";

/// A folder with the corpus fund's documents.
struct Fund(TempDir);

impl Fund {
    fn new() -> Self {
        let fund = Fund(tempfile::tempdir().unwrap());
        for name in ["agreement", "contract", "supplement-1", "supplement-2"] {
            let text = fs::read_to_string(root().join(format!("corpus/qinghe.fund/qinghe-{name}.txt"))).unwrap();
            fund.write(&format!("{name}.txt"), &text);
        }
        fund
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn edit(&self, name: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.0.path().join(name)).unwrap();
        assert!(text.contains(old), "{old}");
        self.write(name, &text.replace(old, new));
    }

    fn run(&self, line: &str) -> Run {
        run(self.0.path(), &line.split(' ').collect::<Vec<_>>())
    }

    fn json(&self, line: &str) -> Value {
        self.run(&format!("{line} --format json")).json()
    }

    fn amended(&self, body: &str) -> Value {
        self.write("new.txt", &format!("{TITLE}一、{body}\n{DATED}"));
        self.json("extract agreement.txt --with new.txt")
    }
}

fn figures(rules: &Value) -> Vec<String> {
    ["limits", "fees", "cutoffs"].iter().flat_map(|list| each(&rules[list], "id min max rate time")).collect()
}

/// The rules that came, then those that went.
fn changes(old: &Value, new: &Value) -> String {
    let (old, new) = (figures(old), figures(new));
    let came = new.iter().filter(|rule| !old.contains(rule)).map(|rule| format!("+{rule}"));
    came.chain(old.iter().filter(|rule| !new.contains(rule)).map(|rule| format!("-{rule}")))
        .collect::<Vec<_>>()
        .join(", ")
}

fn rule<'a>(list: &'a Value, id: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|rule| rule["id"] == id || rule["rule"] == id).unwrap_or(&Value::Null)
}

#[test]
fn amendments_are_read_in_their_usual_forms() {
    let (abs, fee, warrant) = ("+abs 15%, -abs 20%", "+custody-fee 0.1%, -custody-fee 0.2%", "-warrant 3%");
    let cases = [
        (
            "原“全部资产支持证券的市值合计不高于基金资产净值的20%”修改为“全部资产支持证券的市值合计不高于基金资产净值的15%”。",
            abs,
        ),
        ("将第二条第（一）款第（3）项中的“20%”调整为“15%”。", abs),
        ("将资产支持证券的投资比例上限调整为15%。", abs),
        ("第二条第（一）款第（3）项修改为：“（3）全部资产支持证券的市值合计不高于基金资产净值的15%；”", abs),
        ("第二条第（一）款第（3）项修改为：\n全部资产支持证券的市值合计不高于基金资产净值的15%。", abs),
        (
            "原文：\n（3）全部资产支持证券的市值合计不高于基金资产净值的20%；\n现修改为：\n（3）全部资产支持证券的市值合计不高于基金资产净值的15%；",
            abs,
        ),
        ("本基金持有的全部资产支持证券，其市值不得超过基金资产净值的15%。", abs),
        (
            "对照表\n序号\t原条款\t修改后\n1\t全部资产支持证券的市值合计不高于基金资产净值的20%\t全部资产支持证券的市值合计不高于基金资产净值的15%",
            abs,
        ),
        ("托管费年费率由0.20%调低至0.10%。", fee),
        ("本基金的托管费率调整为0.10%。", fee),
        ("将“基金托管费的年费率为0.20%”修改为“基金托管费的年费率为0.10%”。", fee),
        ("基金托管费按前一日基金资产净值的0.10%年费率计提。", fee),
        ("删除第二条第（一）款第（4）项。", warrant),
        ("删除“持有的全部权证，其市值不高于基金资产净值的3%”。", warrant),
        ("删除关于权证的投资限制。", warrant),
        ("删除第二条第（一）款第（3）、（4）项。", "-abs 20%, -warrant 3%"),
        (
            "在第二条第（一）款第（7）项后增加一项：“主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%。”",
            "+illiquid 15%",
        ),
        ("增加一项投资限制：主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%。", "+illiquid 15%"),
        ("将“当天15:00”改为“当天14:30”。", "+same-day-payment 14:30, -same-day-payment 15:00"),
    ];
    let fund = Fund::new();
    let signed = fund.json("extract agreement.txt");
    let fault = |(body, expected): (&str, &str)| {
        let pack = fund.amended(body);
        let found = (changes(&signed, &pack), each(&pack["unparsed"], "reason"), each(&pack["history"], "effective"));
        (found != (expected.to_owned(), vec![], vec!["2026-07-01".to_owned()])).then(|| format!("{body}: {found:?}"))
    };
    let faults: Vec<String> = cases.into_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn an_amendment_with_no_sure_target_changes_nothing_and_is_a_doubt() {
    let cases = [
        ("将“不高于基金资产净值的10%”修改为“不高于基金资产净值的8%”。", "several places", "8%"),
        ("托管费年费率由0.25%调低至0.10%。", "old figure", "custody-fee 0.1%"),
        (
            "第二条第（一）款第（19）项修改为：“全部资产支持证券的市值合计不高于基金资产净值的15%。”",
            "no clause has the number",
            "abs 15%",
        ),
        (
            "原“存款不高于三成”修改为“主动投资于流动性受限资产的市值，合计不高于基金资产净值的15%”。",
            "not found",
            "illiquid 15%",
        ),
        ("托管费年费率由0.20%调低至0.10%，优惠期为三个月。", "not clear", "custody-fee 0.1%"),
        ("资产支持证券的比例上限调整为基金资产的15%。", "not carried out", ""),
        ("基金合同中的管理费年费率由1.20%调低至1.00%。", "not given", ""),
        ("本基金不再参与任何场外业务。", "not found", ""),
        ("本补充协议有效期至2026年12月31日。", "not found", ""),
    ];
    let fund = Fund::new();
    let signed = fund.json("extract agreement.txt");
    let fault = |(body, reason, proposal): (&str, &str, &str)| {
        let pack = fund.amended(body);
        let (reasons, proposed) =
            (each(&pack["unparsed"], "reason"), figures(&pack["unparsed"][0]["proposed"]).join(","));
        let changed = changes(&signed, &pack);
        let is_right =
            changed.is_empty() && reasons.len() == 1 && reasons[0].contains(reason) && proposed.contains(proposal);
        (!is_right).then(|| format!("{body}: {changed} {reasons:?} {proposed}"))
    };
    let faults: Vec<String> = cases.into_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn one_verified_pack_names_the_document_of_each_source() {
    let fund = Fund::new();
    let pack = fund.json(&format!("extract {ALL}"));
    assert_eq!(each(&pack["unparsed"], "reason"), [""; 0]);
    assert_eq!(each(&pack["manual"], "reason"), [""; 0]);
    assert_eq!(each(&pack["fees"], "id rate"), ["custody-fee 0.15%", "management-fee 1%"]);
    assert_eq!(each(&pack["history"], "effective"), ["2026-06-16", "2026-09-01"]);
    let place = |id| each(&rule(&pack["limits"], id)["sources"], "document clause applied_to").remove(0);
    assert_eq!(place("leverage"), "agreement.txt 二(一)(7)");
    assert_eq!(rule(&pack["limits"], "leverage")["sources"][0]["lines"][0], 16);
    assert_eq!(place("abs"), "supplement-2.txt 一 agreement.txt 二(一)(3)");
    assert!(place("illiquid").starts_with("contract.txt "));
    let netted = each(&pack["limits"], "measure base min max cure");
    let expected = "value(stock) + notional(index_future and long) - notional(index_future and short) total_assets 60% 95% 10 trading days";
    assert!(netted.iter().any(|limit| limit == expected), "{netted:#?}");

    fund.write("pack.yaml", &fund.run(&format!("extract {ALL}")).stdout);
    let verified = fund.run("verify pack.yaml --strict");
    assert_eq!(verified.status, 0, "{}{}", verified.stdout, verified.stderr);
    let reordered =
        fund.json("extract supplement-2.txt --with contract.txt --with supplement-1.txt --with agreement.txt");
    assert_eq!(figures(&reordered), figures(&pack));
    for command in ["report --out page.html", "report --out table.xlsx", "outline", "explain --rule leverage", "lint"] {
        let done = fund.run(&format!("{command} {ALL}"));
        assert!(done.status < 2, "{command}: {}", done.stderr);
    }
}

#[test]
fn a_term_that_the_contract_defines_is_understood_in_the_agreement() {
    let fund = Fund::new();
    fund.edit("contract.txt", "第三部分", "3、核心标的：指国债、央行票据。\n第三部分");
    fund.edit("agreement.txt", "持有的全部权证，其市值", "持有的核心标的，其市值");
    assert_eq!(each(&fund.json("extract agreement.txt")["unparsed"], "reason").len(), 1);
    let measures = each(&fund.json("extract agreement.txt --with contract.txt")["limits"], "measure max");
    let is_defined =
        |limit: &String| ["treasury_bond", "central_bank_bill", " 3%"].iter().all(|part| limit.contains(part));
    assert!(measures.iter().any(is_defined), "{measures:#?}");
}

#[test]
fn where_documents_differ_their_own_clause_decides_and_lint_shows_both() {
    let fund = Fund::new();
    fund.edit("contract.txt", "基金资产净值的20%", "基金资产净值的12%");
    let cap = || {
        let pack = fund.json("extract agreement.txt --with contract.txt");
        (rule(&pack["limits"], "abs")["max"].clone(), figures(&pack["unparsed"][0]["proposed"]))
    };
    assert_eq!(cap(), ("12%".into(), vec![]));
    let findings = fund.json("lint agreement.txt --with contract.txt");
    let finding =
        findings["findings"].as_array().unwrap().iter().find(|one| one["code"] == "documents-differ").unwrap();
    assert_eq!(
        each(&finding["sources"], "document lines"),
        ["contract.txt [18,18]", "agreement.txt [12,12]", "agreement.txt [6,6]"]
    );

    fund.edit("agreement.txt", "以基金合同为准", "以本协议为准");
    assert_eq!(cap(), ("20%".into(), vec![]));
    fund.edit("agreement.txt", "以本协议为准", "另行商定");
    assert_eq!(cap(), ("20%".into(), vec!["abs 12%".to_owned()]));
}

#[test]
fn each_day_is_judged_by_the_rules_then_in_force() {
    let fund = Fund::new();
    fund.write("pack.yaml", &fund.run(&format!("extract {ALL}")).stdout);
    let holdings = "code,class,market_value\nA,abs,18\nW,warrant,4\nD,demand_deposit,78\n";
    fund.write("holdings.csv", holdings);
    for (day, expected) in [("2026-06-15", "pass breach"), ("2026-08-31", "pass none"), ("2026-09-01", "breach none")] {
        let results = &fund.json(&format!("evaluate pack.yaml holdings.csv --date {day}"))["results"];
        let status = |id| rule(results, id)["status"].as_str().unwrap_or("none");
        assert_eq!(format!("{} {}", status("abs"), status("warrant")), expected, "{day}");
    }

    for out in ["table.xlsx", "page.html"] {
        fund.run(&format!("report {ALL} --out {out} --portfolio holdings.csv --date 2026-06-15"));
    }
    assert_eq!(cells(&fund.0.path().join("table.xlsx"), "监督结果", "权证", ["监督结果"]), ["违规"]);
    assert!(fs::read_to_string(fund.0.path().join("page.html")).unwrap().contains("的 3%”，结果为：违规"));
    fund.run(&format!("report {ALL} --out table.xlsx"));
    let [remarks] = cells(&fund.0.path().join("table.xlsx"), "投资监督事项表", "全部资产支持证券", ["适用条件与说明"]);
    assert!(remarks.contains("2026-09-01 起修改；此前：资产支持证券市值 ≤ 基金资产净值的 20%"), "{remarks}");

    fs::create_dir(fund.0.path().join("days")).unwrap();
    ["2026-06-15", "2026-06-16", "2026-09-01"].iter().for_each(|day| fund.write(&format!("days/{day}.csv"), holdings));
    let breaches = each(&fund.json("track pack.yaml days")["breaches"], "rule began ended");
    assert!(
        ["warrant 2026-06-15 2026-06-16", "abs 2026-09-01"].iter().all(|one| breaches.iter().any(|found| found == one)),
        "{breaches:?}"
    );
}

#[test]
fn a_months_accrual_spans_a_fee_cut() {
    let fund = Fund::new();
    let days: String = (1..=30).map(|day| format!("2026-06-{day:02},365000000\n")).collect();
    fund.write("navs.csv", &format!("date,nav\n2026-05-31,365000000\n{days}"));
    let fees = &fund.json(&format!("fees {ALL} navs.csv"))["fees"];
    // 15 days at 2,000 and 15 at 1,500; 15 at 12,000 and 15 at 10,000.
    assert_eq!(each(&rule(fees, "custody-fee")["months"], "month amount"), ["2026-06 52500.00"]);
    assert_eq!(each(&rule(fees, "management-fee")["months"], "month amount"), ["2026-06 330000.00"]);
}

#[test]
fn a_supplement_with_no_date_is_a_doubt() {
    let fund = Fund::new();
    fund.write("new.txt", &format!("{TITLE}一、托管费年费率由0.20%调低至0.10%。\n"));
    let pack = fund.json("extract agreement.txt --with new.txt");
    assert!(each(&pack["unparsed"], "reason").concat().contains("no single day"), "{}", pack["unparsed"]);
}

#[test]
fn a_supplement_alone_says_what_it_needs_and_diff_shows_what_it_changes() {
    let fund = Fund::new();
    let alone = fund.run("extract supplement-1.txt --format json --strict");
    assert_eq!((alone.status, &alone.json()["document"]["kind"]), (1, &"supplement".into()));
    assert!(
        alone.stderr.contains("amendments: 4, from 2026-06-16") && alone.stderr.contains("--with"),
        "{}",
        alone.stderr
    );
    fund.amended("托管费年费率由0.20%调低至0.10%。");
    assert_eq!(each(&fund.json("diff agreement.txt new.txt")["changes"], "rule"), ["custody-fee"]);
}

#[test]
fn documents_that_do_not_belong_together_are_refused() {
    let fund = Fund::new();
    fund.edit("supplement-2.txt", "青禾远见", "青禾致远");
    fund.write("pack.yaml", &fund.run("extract agreement.txt").stdout);
    for (line, cause) in [
        ("extract agreement.txt --with supplement-2.txt", "supplement-2.txt: this is a document of another fund"),
        ("extract agreement.txt --with agreement.txt", "the same document"),
        ("extract supplement-1.txt --with supplement-2.txt", "all supplements"),
        ("verify pack.yaml --with contract.txt", "pack.yaml: this is a pack"),
    ] {
        let done = fund.run(line);
        assert!(done.status == 2 && done.stderr.contains(cause), "{line}: {}", done.stderr);
    }
}

#[test]
fn build_gathers_by_fund_and_sees_a_changed_supplement() {
    let fund = Fund::new();
    let custody_fee = || {
        let built = fund.run("build . --out packs --by-fund --no-verify");
        assert_eq!(built.status, 0, "{}{}", built.stdout, built.stderr);
        tuoguan::Pack::open(fund.0.path().join("packs/agreement.yaml")).unwrap().fees[0].rate.to_string()
    };
    assert_eq!(custody_fee(), "0.15%");
    assert!(!fund.0.path().join("packs/contract.yaml").exists());
    fund.edit("supplement-1.txt", "0.15%", "0.12%");
    assert_eq!(custody_fee(), "0.12%");
}

#[test]
fn a_verdict_says_what_bears_on_trust() {
    let fund = Fund::new();
    fund.write("pack.yaml", "format: 1\nprohibitions:\n- {id: no-warrant, holdings: warrant}\n");
    fund.write("holdings.csv", "class,market_value\ndemand_deposit,100\n");
    let done = fund.run("evaluate pack.yaml holdings.csv --date 2026-06-30 --strict");
    assert_eq!(done.status, 1);
    assert!(done.stdout.ends_with("1 not yet reviewed; the pack has no investment limits\n"), "{}", done.stdout);
}
