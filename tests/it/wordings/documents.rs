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
