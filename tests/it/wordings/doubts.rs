//! A doubt names its words, stands once, and comes with the rules that would follow without them.

use super::lists::{LIST, limits};
use super::operations::stating;
use super::{lines, proposed, quotes, supervising, verdicts};

const RULE: [&str; 5] = ["measure", "base", "min", "max", "cure"];

#[test]
fn an_unknown_word_leaves_a_proposal_that_is_not_judged() {
    let text = format!("{}\n被动超标的，应在10个交易日内调整。", LIST.replace("资产支持证券", "全部绿色资产支持证券"));
    let pack = supervising(&text);
    assert_eq!(lines(&pack, "unparsed", &["unknown"]), ["[绿色]"]);
    assert_eq!(proposed(&pack, "limits", &RULE), ["value(abs) | nav | 20% | 10 trading days"]);
    assert_eq!(proposed(&pack, "limits", &["id", "reads"]), ["abs | 资产支持证券市值 ≤ 基金资产净值的 20%"]);
    assert!(verdicts(&pack, "", "abs,100,exchange").get("abs").is_none());
}

#[test]
fn two_places_in_a_sentence_are_one_doubt() {
    let pack = supervising("本基金持有的绿色债券，其市值不得超过基金资产净值的10%，董事会另行斟酌。");
    assert_eq!(pack["unparsed"].as_array().unwrap().len(), 1);
    assert_eq!(pack["unparsed"][0]["unknown"][0], "绿色");
    assert_eq!(proposed(&pack, "limits", &["measure", "max"]), ["value(bond) | 10%"]);
}

#[test]
fn nothing_is_proposed_without_the_bound_its_direction_or_a_negation() {
    for text in [
        "权证不超过基金资产净值的若干比例。",
        "权证占基金资产净值的比例封顶3%。",
        "非绿色债券不超过基金资产净值的3%。",
        "权证应切莫超过基金资产净值的3%。",
    ] {
        let pack = supervising(&LIST.replace("权证不超过基金资产净值的3%；", text));
        assert_eq!((quotes(&pack, "unparsed"), proposed(&pack, "limits", &RULE)), (vec![text.to_owned()], vec![]));
    }
}

#[test]
fn an_unknown_lead_in_is_one_doubt_over_its_whole_list() {
    for lead_in in ["在特殊运作阶段，本基金应遵守下列规定：", "如遇市场异动，本基金应遵守下列规定："]
    {
        let pack = supervising(&format!("{lead_in}\n{LIST}"));
        assert_eq!(quotes(&pack, "unparsed"), [lead_in]);
        assert_eq!(proposed(&pack, "limits", &["max", "min"]), ["3%", "5%", "20%", "15%"]);
        assert_eq!(lines(&pack, "limits", &["id"]), [""; 0]);
    }
    let pack = supervising(&format!("如未获豁免，本基金应遵守下列规定：\n{LIST}"));
    assert_eq!(
        (pack["unparsed"][0]["sources"].as_array().unwrap().len(), proposed(&pack, "limits", &RULE).len()),
        (5, 0)
    );
}

#[test]
fn a_sentence_that_closes_a_section_is_no_lead_in() {
    let closing = "如果监管部门变更比例限制，管理人可以调整。";
    assert_eq!(limits(&format!("1、范围另见合同。\n{closing}\n{LIST}")).len(), 4);
    assert_eq!(
        limits(&format!("1、基金如投资银行存款，管理人应事先告知，对于违规的存款，托管人可以拒绝。\n{LIST}")).len(),
        4
    );
}

#[test]
fn a_cure_period_in_doubt_is_told_from_silence() {
    let sentence = "除特别清单所列各项外，因市场波动导致超标的，应在10个交易日内调整。";
    let pack = supervising(&format!("{LIST}\n{sentence}"));
    assert_eq!(lines(&pack, "limits", &["cure"]), [""; 4]);
    assert_eq!(proposed(&pack, "limits", &["id", "cure"])[0], "warrant | 10 trading days");
    let mark = serde_json::json!([{"unparsed": pack["unparsed"][0]["id"], "part": "cure", "clause": "一(5)"}]);
    assert_eq!(pack["limits"][0]["doubts"], mark);
    assert_eq!(verdicts(&pack, "", "warrant,100,exchange")["warrant"]["doubts"], mark);
    assert!(supervising(LIST)["limits"][0].get("doubts").is_none());
}

#[test]
fn a_proposal_that_restates_a_rule_would_replace_it() {
    let pack = supervising(&format!("本基金持有的绿色权证不超过基金资产净值的3%。\n{LIST}"));
    assert_eq!(proposed(&pack, "limits", &["id"]), ["warrant"]);
    assert_eq!(pack["limits"][0]["doubts"][0]["part"], "holdings");
    let other = supervising(&format!("本基金持有的绿色权证不超过基金资产净值的1%。\n{LIST}"));
    assert_eq!(proposed(&other, "limits", &["id"]), ["warrant.2"]);
}

#[test]
fn words_are_a_theme_only_with_a_mark_or_the_funds_name() {
    let pack = supervising("投资于海洋股票的比例不低于非现金基金资产的80%。");
    assert_eq!(proposed(&pack, "limits", &["measure"]), ["value(stock and theme)"]);
    let named = super::compiled(
        "示例海洋股票型证券投资基金托管协议\n一、投资监督\n投资于海洋股票的比例不低于非现金基金资产的80%。",
    );
    assert_eq!(lines(&named, "limits", &["measure"]), ["value(stock and theme)"]);
}

#[test]
fn fees_cutoffs_retention_and_bans_are_proposed_too() {
    let fee = stating("托管费暂按0.2%的年费率计提。\nH＝E×0.2%÷当年天数\n托管费于次月前3个工作日内支付。");
    assert_eq!(
        (lines(&fee, "fees", &["rate"]).len(), lines(&fee, "unparsed", &["unknown"])),
        (0, vec!["[暂按]".to_owned()])
    );
    assert_eq!(proposed(&fee, "fees", &["kind", "rate", "pay_within"]), ["custody | 0.2% | 3 working days"]);
    assert_eq!(proposed(&stating("铜牌须于11:00前悬挂。"), "cutoffs", &["event", "time"]), ["other | 11:00"]);
    assert_eq!(proposed(&stating("录音带保存10年。"), "retention", &["records", "period"]), ["archives | 10 years"]);
    let ban = supervising("本基金不得投资于以下品种：\n（1）股票；\n（2）绿色可转债。");
    assert_eq!(proposed(&ban, "prohibitions", &["holdings"]), ["convertible_bond"]);
}
