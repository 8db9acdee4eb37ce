//! The kind of document, the fund, and a user's own words.

use tuoguan::{Agreement, Grammar};

use super::{compiled, lines, supervising};
use crate::support::run;

const PARTIES: &str = "基金管理人：示例基金管理有限公司\n基金托管人：示例银行股份有限公司";
const CHAPTERS: &str = "第一部分 基金的业绩\n去年本基金上涨了12%。
第二部分 基金的投资\n权证不超过基金资产净值的2%。
第三部分 基金的费用与税收\n管理费的年费率为1%。";

#[test]
fn a_contract_is_read_in_its_investment_and_fee_chapters() {
    let pack = compiled(&format!(
        "示例混合型证券投资基金\n基金合同\n{PARTIES}\n{CHAPTERS}\n第四部分 基金合同内容摘要\n权证不超过基金资产净值的9%。\n"
    ));
    assert_eq!(pack["document"]["kind"], "fund_contract");
    assert_eq!(lines(&pack, "limits", &["max"]), ["2%"]);
    assert_eq!(lines(&pack, "fees", &["rate"]), ["1%"]);
    assert_eq!(pack["coverage"]["percentages"]["other"]["other_chapter"], 2);
}

#[test]
fn a_prospectus_is_read_in_its_summary_even_where_that_is_an_annex() {
    let cover = format!("示例混合型证券投资基金招募说明书（更新）\n{PARTIES}\n{CHAPTERS}");
    let summary = "第四部分 托管协议的内容摘要\n见附件一。\n第五部分 备查文件\n略。
附件一：托管协议的内容摘要\n一、投资监督\n权证不超过基金资产净值的3%。";
    assert_eq!(lines(&compiled(&format!("{cover}\n{summary}\n")), "limits", &["max"]), ["3%"]);
    let without = compiled(&cover);
    assert_eq!(lines(&without, "limits", &["max"]), ["2%"]);
    assert_eq!(lines(&without, "warnings", &["code"]), ["no_summary"]);
}

#[test]
fn the_name_gives_the_type_and_the_traits() {
    for (cover, name, kind, traits) in [
        (
            "示例基金管理有限公司\n示例稳健一年定期开放债券型\n发起式证券投资基金\n托管协议",
            "示例稳健一年定期开放债券型发起式证券投资基金",
            "bond",
            r#"["periodic_open","sponsored"]"#,
        ),
        (
            "示例百强交易型开放式指数证券投资基金联接基金(QDII)之托管协议",
            "示例百强交易型开放式指数证券投资基金联接基金（QDII）",
            "equity",
            r#"["index","feeder","qdii"]"#,
        ),
        (
            "示例养老目标混合型基金中基金（FOF）托管协议",
            "示例养老目标混合型基金中基金（FOF）",
            "fof",
            r#"["pension_target"]"#,
        ),
    ] {
        let fund = &compiled(&format!("{cover}\n{PARTIES}\n一、费用\n托管费的年费率为0.1%。\n"))["fund"];
        assert_eq!((fund["name"].as_str(), fund["type"].as_str()), (Some(name), Some(kind)));
        assert_eq!(fund["traits"].to_string(), traits);
        assert_eq!(fund["custodian"], "示例银行股份有限公司");
    }
}

#[test]
fn an_agreement_with_no_limits_says_so() {
    assert_eq!(lines(&supervising("托管费的年费率为0.1%。"), "warnings", &["code"]), ["no_limits"]);
}

#[test]
fn no_empty_pack_is_written() {
    for (text, cause) in [
        ("今天天气很好。\n", "not a fund's"),
        ("示例证券投资基金托管协议\n一、当事人\n略。\n", "no clause states a rule"),
    ] {
        let error = Agreement::from_bytes("x.txt", text.as_bytes(), &Grammar::builtin()).unwrap_err();
        assert!(error.to_string().starts_with("x.txt") && error.cause().contains(cause), "{error}");
    }
}

#[test]
fn explain_shows_where_a_clause_failed_and_a_new_word_mends_it() {
    let folder = tempfile::tempdir().unwrap();
    let clause = "本基金持有的绿色资产支持证券不超过基金资产净值的5%";
    let failed = run(folder.path(), &["explain", "--strict", "--text", clause]);
    assert_eq!(failed.status, 1);
    assert!(failed.stdout.contains("unparsed: the grammar does not know the words at “绿色”"), "{}", failed.stdout);

    std::fs::write(folder.path().join("house.grammar"), "state = 绿色 {is flag(green)}\n  + 绿色\n").unwrap();
    std::fs::write(folder.path().join("readings.txt"), "cash = demand_deposit or settlement_reserve\n").unwrap();
    let read = run(folder.path(), &["explain", "--grammar", ".", "--format", "json", "--text", clause]).json();
    assert_eq!(read["sentences"][0]["outcomes"][0]["name"], "abs-flag-green");
    std::fs::write(folder.path().join("a.txt"), format!("托管协议\n{clause}。")).unwrap();
    let pack = run(folder.path(), &["extract", "a.txt", "--grammar", ".", "--format", "json"]).json();
    assert_eq!(pack["definitions"]["cash"], "demand_deposit or settlement_reserve");

    std::fs::write(folder.path().join("house.grammar"), "state = 绿色\n  | 蓝色 {is blue}\n").unwrap();
    let broken = run(folder.path(), &["extract", "a.txt", "--grammar", "."]);
    assert_eq!(broken.status, 2);
    assert!(broken.stderr.contains("house.grammar, line 2"), "{}", broken.stderr);
}

const SUMMARY: &str = "一、投资监督\n权证不超过基金资产净值的3%。\n二、档案\n基金账册保存15年。";

#[test]
fn chapters_are_found_by_the_contents_page_and_by_a_section_sign() {
    let contents =
        "目录\n§1 基金托管人 ..... 1\n§2 基金的费用 ..... 2\n§3 托管协议的内容摘要 ..... 3\n§4 份额持有人服务 ..... 4";
    let body = format!(
        "§1 基金托管人\n本行首创赎回款T+1日到账。\n十五、本行有四成员工持证。\n§2 基金的费用\n管理费的年费率为1%。
§3 托管协议的内容摘要\n{SUMMARY}\n§4 份额持有人服务\n若本基金包含H类份额，则另行公告。"
    );
    let pack =
        compiled(&format!("示例混合型证券投资基金2026年第1号更新招募说明\n\n书\n{PARTIES}\n{contents}\n{body}\n"));
    assert_eq!(
        (&pack["document"]["kind"], &pack["fund"]["name"]),
        (&"prospectus".into(), &"示例混合型证券投资基金".into())
    );
    assert_eq!(pack["limits"][0]["sources"][0]["clause"], "§3一");
    assert_eq!(lines(&pack, "retention", &["period"]), ["15 years"]);
    // Neither the custodian's boast nor a class that is only supposed binds anyone.
    assert!(pack.get("deadlines").is_none() && pack["fund"].get("share_classes").is_none(), "{pack}");
    assert_eq!((lines(&pack, "warnings", &["code"]), lines(&pack, "unparsed", &["reason"])), (vec![], vec![]));
}

#[test]
fn a_summary_with_no_number_is_found_by_its_line() {
    let pack =
        compiled(&format!("示例混合型证券投资基金招募说明书\n{PARTIES}\n{CHAPTERS}\n托管协议的内容摘要\n{SUMMARY}\n"));
    assert_eq!(lines(&pack, "limits", &["max"]), ["3%"]);
}

#[test]
fn a_missing_chapter_is_one_warning_and_one_entry() {
    let text = format!("示例混合型证券投资基金\n基金合同\n{PARTIES}\n{CHAPTERS}\n甲方分担30%。乙方分担70%。\n");
    let pack = compiled(&text.replace("基金的投资", "运作安排"));
    assert_eq!(lines(&pack, "warnings", &["code"]), ["no_chapter"]);
    assert_eq!(lines(&pack, "limits", &["max"]), ["2%"]);
    assert_eq!(pack["unparsed"].as_array().unwrap().len(), 1);
}

#[test]
fn every_item_has_a_path_of_its_own() {
    let pack = supervising(
        "（1）权证不超过基金资产净值的3%；\n（2）期货交易应遵守下列要求：\n2.1）买入股指期货合约价值不超过基金资产净值的10%；
2.2）买入国债期货合约价值不超过基金资产净值的15%。\n另外的限制\n（1）优先股不超过基金资产净值的5%。",
    );
    let clauses: Vec<&str> =
        pack["limits"].as_array().unwrap().iter().map(|one| one["sources"][0]["clause"].as_str().unwrap()).collect();
    assert_eq!(clauses, ["一(1)", "一2.1", "一2.2", "一(1)[第2处]"]);
}

#[test]
fn a_fund_with_an_overseas_custodian_is_a_qdii_fund() {
    let pack = compiled(&format!(
        "示例指数证券投资基金托管协议\n{PARTIES}\n一、境外托管人\n略。\n二、费用\n托管费的年费率为0.1%。\n"
    ));
    assert_eq!(pack["fund"]["traits"].to_string(), r#"["index","qdii"]"#);
}

#[test]
fn explain_shows_what_each_pass_made_of_a_clause() {
    let folder = tempfile::tempdir().unwrap();
    let text = "托管协议\n一、投资监督\n封闭期内，本基金境外投资应遵守下列规定：\n1、绿色债券不超过基金资产净值的5%。";
    std::fs::write(folder.path().join("a.txt"), text).unwrap();
    let brief = run(folder.path(), &["explain", "a.txt"]).stdout;
    for line in ["context: when closed_period; overseas", "proposed: 封闭期内，境外债券市值 ≤ 基金资产净值的 5%"]
    {
        assert!(brief.contains(line), "{brief}");
    }
    let full = run(folder.path(), &["explain", "a.txt", "--full"]).stdout;
    for line in ["sections: supervision chapter, by its title", "audit: 5%: unparsed", "figure nav  ‹基金资产净值›"]
    {
        assert!(full.contains(line) && !brief.contains(line), "{full}");
    }
}
