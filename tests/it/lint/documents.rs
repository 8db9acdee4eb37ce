//! Checks that need a kind of document or of fund other than the equity fund's agreement.

use serde_json::{Value, json};

use super::{Edit, draft, edited, lint, write};

/// These documents are excerpts, so what they lack is not looked for.
const SETTINGS: &str = "[lint.severity]\nmissing-chapter = \"off\"\nmissing-clause = \"off\"\nmissing-limit = \"off\"\n\
                        fee-not-stated = \"off\"\ndocument-warning = \"off\"\nunparsed-clause = \"off\"\n";

fn findings(text: &str, settings: &str) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    write(&folder, "draft.txt", text);
    write(&folder, "tuoguan.toml", settings);
    lint(&folder, &["draft.txt", "--format", "json"]).json()["findings"].as_array().unwrap().clone()
}

/// Each finding as `severity code rule`.
fn named(text: &str) -> Vec<String> {
    let name = |finding: &Value| {
        ["severity", "code", "rule"].iter().filter_map(|key| finding[key].as_str()).collect::<Vec<_>>().join(" ")
    };
    findings(text, SETTINGS).iter().map(name).collect()
}

fn agreement(fund: &str, scope: &str, limits: &[&str]) -> String {
    let items: String = limits.iter().zip(1..).map(|(limit, number)| format!("{number}、{limit}；\n")).collect();
    format!(
        "{fund}托管协议\n一、基金托管人对基金管理人的业务监督和核查\n（一）本基金的投资范围为{scope}。\n\
         （二）本基金的投资组合遵循以下限制：\n{items}"
    )
}

const LEVERAGE: &str = "基金总资产不得超过基金资产净值的140%";

#[test]
fn each_kind_of_fund_has_assets_that_it_may_not_hold() {
    let (money, fof, bond) = ("澄湾添利货币市场基金", "澄湾优选混合型基金中基金（FOF）", "澄湾安泰债券型证券投资基金");
    for (fund, scope, expected) in [
        (money, "银行存款、股票", vec!["error barred-asset money-no-stock"]),
        (money, "银行存款、可交换债券", vec!["error barred-asset money-no-convertibles"]),
        (money, "银行存款、信用衍生品", vec!["error barred-asset money-no-credit-derivatives"]),
        (money, "银行存款、债券", vec![]),
        (money, "银行存款、债券（不含可转换债券）", vec![]),
        (fof, "证券投资基金（含基金中基金）、债券", vec!["error barred-asset fof-no-fof"]),
        (fof, "证券投资基金、债券", vec![]),
        (bond, "国债、股指期货", vec!["warning barred-asset no-index-futures"]),
        (bond, "国债、国债期货", vec![]),
    ] {
        assert_eq!(named(&agreement(fund, scope, &[LEVERAGE])), expected, "{fund} {scope}");
    }
    let capped = agreement(money, "银行存款、债券", &["本基金持有的可转换债券不得超过基金资产净值的5%"]);
    assert_eq!(named(&capped), ["error barred-asset money-no-convertibles"]);
}

#[test]
fn a_floor_on_borrowing_or_on_each_issuer_points_the_wrong_way_whatever_the_law_says() {
    let of = |limit| named(&agreement("澄湾安泰债券型证券投资基金", "债券、债券回购", &[limit]));
    assert_eq!(of("债券正回购的资金余额不得低于基金资产净值的40%"), ["error wrong-direction"]);
    assert_eq!(of("本基金持有单只可转换债券的市值不得低于基金资产净值的3%"), ["error wrong-direction"]);
    assert_eq!(of("本基金持有的国债不得低于基金资产净值的40%"), [""; 0]);
    assert_eq!(of("本基金持有的可转换债券应低于基金资产净值的20%"), [""; 0]);
}

#[test]
fn an_inserted_item_leaves_the_exceptions_stale() {
    let cash = "本基金持有的现金或者到期日在一年以内的政府债券不低于基金资产净值的5%";
    let illiquid = "本基金主动投资于流动性受限资产的市值合计不得超过基金资产净值的15%";
    let abs = "本基金持有的全部资产支持证券不得超过基金资产净值的20%";
    let with = |limits: &[&str]| {
        agreement("澄湾灵活配置混合型证券投资基金", "债券、资产支持证券", limits)
            + "除上述第1、3项外，因市场波动致使投资比例不符合上述规定的，基金管理人应在10个交易日内调整。"
    };
    assert_eq!(named(&with(&[cash, LEVERAGE, illiquid])), [""; 0]);
    let found = findings(&with(&[cash, abs, LEVERAGE, illiquid]), SETTINGS);
    assert_eq!(
        (found.len(), &found[0]["code"], &found[0]["severity"]),
        (1, &json!("stale-exception"), &json!("error"))
    );
    assert!(found[0]["message"].as_str().unwrap().ends_with("probably “上述第1、4项” is meant"), "{}", found[0]);
}

#[test]
fn a_money_funds_band_is_held_against_the_law() {
    let with = |edits: &[Edit]| named(&edited("money", edits));
    let wider = [("绝对值达到0.25%", "绝对值达到0.4%"), ("调回0.25%以内", "调回0.4%以内")];
    assert_eq!(with(&wider), ["error looser-than-law money-negative-band"]);
    assert_eq!(
        with(&[("5个交易日内把它调回0.25%", "8个交易日内把它调回0.25%")]),
        ["error cure-too-long money-negative-band"]
    );
}

#[test]
fn an_index_fund_may_be_fully_invested_with_futures_unless_it_is_enhanced() {
    let limit = "任何交易日日终，持有的买入股指期货合约价值与有价证券市值之和不得超过基金资产净值的100%";
    let of = |fund| named(&agreement(fund, "股票、股指期货", &[limit]));
    assert_eq!(of("澄湾沪深300指数证券投资基金"), [""; 0]);
    assert_eq!(
        of("澄湾沪深300指数增强型证券投资基金"),
        ["warning looser-than-law index-futures-with-securities-enhanced"]
    );
}

#[test]
fn domestic_law_does_not_bind_overseas_holdings() {
    let with_cap_on = |holdings: &str| {
        let pack = json!({"format": 1, "fund": {"type": "mixed", "traits": ["qdii"]}, "limits": [
            {"id": "abs", "measure": format!("value({holdings})"), "base": "nav", "max": "30%"},
        ]});
        named(&pack.to_string())
    };
    assert_eq!(with_cap_on("abs and overseas"), [""; 0]);
    assert_eq!(with_cap_on("abs and not overseas"), ["error looser-than-law abs-total"]);
}

#[test]
fn a_finding_that_rests_on_a_doubt_says_so_and_fails_no_run() {
    let folder = tempfile::tempdir().unwrap();
    let pack = json!({"format": 1, "unparsed": [{"id": "aside", "sources": []}], "limits": [{
        "id": "abs", "measure": "value(abs)", "base": "nav", "max": "30%",
        "doubts": [{"unparsed": "aside", "part": "exception", "clause": "三(二)9"}],
    }]});
    write(&folder, "pack.json", &pack.to_string());
    write(&folder, "tuoguan.toml", &format!("{SETTINGS}looser-than-law = \"error\"\n"));
    let run = lint(&folder, &["pack.json", "--strict", "--format", "json"]);
    let finding = &run.json()["findings"][0];
    assert_eq!((run.status, &finding["severity"], &finding["in_doubt"]), (0, &json!("warning"), &json!(true)));
    assert!(finding["message"].as_str().unwrap().ends_with("this rests on clause 三(二)9, which is in doubt"));
}

#[test]
fn one_fault_in_several_places_is_one_finding_and_each_place_can_be_accepted() {
    let text = edited("equity", &[]).replace("20年", "15年");
    let places = |settings| {
        findings(&text, settings).iter().map(|finding| finding["sources"].as_array().unwrap().len()).collect::<Vec<_>>()
    };
    assert_eq!(places(""), [4]);
    assert_eq!(
        places("[[lint.accept]]\ncode = \"retention-too-short\"\nquote = \"重大合同\"\nreason = \"另有约定\"\n"),
        [3]
    );
}

#[test]
fn a_chapter_that_the_contents_page_lacks_is_one_finding() {
    let titles = ["总则", "当事人", "业绩", "费用", "清算", "附则"];
    let numbered = |titles: Vec<&str>, body: &str| -> String {
        titles.iter().zip("一二三四五六".chars()).map(|(title, number)| format!("{number}、{title}\n{body}")).collect()
    };
    let contents = numbered(titles.into_iter().filter(|title| *title != "业绩").collect(), "");
    let text = format!(
        "澄湾成长股票型证券投资基金托管协议\n目录\n{contents}{}",
        numbered(titles.into(), "记录应保存20年。\n")
    );
    assert_eq!(named(&text), ["warning contents-mismatch"]);
}

#[test]
fn one_label_out_of_place_is_one_finding() {
    let text = edited("equity", &[("（二）募集期满", "（四）募集期满")]);
    assert_eq!(named(&text), ["warning numbering"]);
    let found = findings(&edited("equity", &[("（三）支付", "三、支付")]), SETTINGS);
    assert_eq!((found.len(), &found[0]["message"]), (1, &json!("the label 三 is not in the style of (二) before it")));
}

#[test]
fn a_heading_that_could_not_be_decoded_is_no_missing_chapter() {
    let folder = draft(&[("十七、违约责任", "\u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD}")]);
    let output = lint(folder, &["draft.txt"]).stdout;
    assert!(output.ends_with(" notes\n"), "{output}");
    assert!(
        ["missing-chapter", "contents-mismatch", "numbering"].iter().all(|code| !output.contains(code)),
        "{output}"
    );
}

const PROSPECTUS: &str = "澄湾成长股票型证券投资基金招募说明书
一、基金份额的申购与赎回
申购赎回清单的格式举例如下：
现金替代比例上限 X%
二、基金的投资
本基金的投资组合遵循以下限制：
（1）本基金持有的全部资产支持证券，其市值不得超过基金资产净值的20%；
（2）本基金的总资产不得超过基金资产净值的140%。
三、基金托管协议的内容摘要
基金托管人按下列比例进行监督：
（1）持有的全部资产支持证券市值不超过基金资产净值的20%；
（2）基金总资产不超过基金净资产的140%。
";

#[test]
fn a_limit_must_be_the_same_in_the_investment_chapter_and_the_summary() {
    assert_eq!(named(PROSPECTUS), [""; 0]);
    for (words, slip) in [
        ("市值不超过基金资产净值的20%", "市值不超过基金资产净值的15%"),
        ("其市值不得超过基金资产净值", "其市值不得超过基金资产总值"),
        ("总资产不得超过", "总资产不得低于"),
    ] {
        assert_eq!(named(&PROSPECTUS.replace(words, slip)), ["error summary-differs"], "{slip}");
    }
    let found = findings(&PROSPECTUS.replace("净资产的140%", "净资产的120%"), SETTINGS);
    let lines: Vec<&Value> = found[0]["sources"].as_array().unwrap().iter().map(|source| &source["lines"][0]).collect();
    assert_eq!(lines, [12, 8]);
}

#[test]
fn a_missing_figure_in_a_prospectus_counts_outside_a_specimen() {
    let text = PROSPECTUS.replace("二、基金的投资\n", "二、基金的投资\n本基金的跟踪误差不超过X%。\n");
    assert!(named(&text).contains(&"error placeholder".to_owned()));
}
