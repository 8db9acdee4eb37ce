//! `manual` holds each duty once, with its lead-in, and no fragments.

use super::lists::LIST;
use super::{quotes, supervising};

/// A list long enough to be the fund's list of limits, with one more item.
fn with_item(item: &str) -> String {
    let more =
        "（5）优先股不超过基金资产净值的5%；\n（6）同业存单不超过基金资产净值的20%；\n（7）总资产不超过净资产的140%；";
    LIST.replace("（5）法律法规规定的其他限制。", &format!("{more}\n（8）{item}\n（9）法律法规规定的其他限制。"))
}

#[test]
fn a_list_under_one_lead_in_is_one_duty() {
    let lead_in = "本基金出借证券，应当遵守下列规定：";
    let items = "①对手方应当信誉良好；\n②担保物可以是以下品种：现金；国债；\n③对方违约的，本基金有权处置担保物；";
    let pack = supervising(&with_item(&format!("{lead_in}\n{items}")));
    assert_eq!(quotes(&pack, "manual"), [lead_in]);
    let cited = pack["manual"][0]["sources"].to_string();
    assert!(cited.contains("信誉良好") && !cited.contains("有权处置"), "{cited}");
}

#[test]
fn a_duty_that_is_stated_twice_is_one_entry() {
    let pack =
        supervising(&format!("{}\n债券回购最长期限为1年，到期后不得展期。", with_item("债券回购到期后不展期；")));
    assert_eq!(pack["manual"].as_array().unwrap().len(), 1);
    assert_eq!(pack["manual"][0]["sources"].as_array().unwrap().len(), 2);
}

#[test]
fn consent_hedging_and_lists_of_counterparties_are_duties() {
    for sentence in [
        "重大关联交易须事先取得托管人同意。",
        "本基金使用衍生品，应限于组合避险。",
        "管理人应定期向托管人提供交易对手名单。",
    ] {
        assert_eq!(quotes(&supervising(&format!("1、比例\n{LIST}\n2、{sentence}")), "manual"), [sentence]);
    }
}

#[test]
fn a_ceiling_on_a_fee_is_no_rate() {
    let sentence = "管理费的年费率最高不超过0.3%。";
    let pack = super::operations::stating(sentence);
    assert_eq!((quotes(&pack, "manual"), pack["fees"].to_string()), (vec![sentence.to_owned()], "[]".to_owned()));
}
