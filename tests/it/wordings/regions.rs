//! Home and overseas: in limits, conditions, bans and scopes, through to the verdict.

use serde_json::Value;

use super::lists::limits;
use super::{compiled, lines, quotes, supervising, verdicts};

const COLLATERAL: &str = "正回购交易中，现金不低于已售出证券市值的102%。";

#[test]
fn a_heading_reaches_every_part_of_every_rule_under_it() {
    let text = "（1）本基金的境内投资应遵循以下限制：
1）正回购余额不超过基金资产净值的40%；
2）股指期货的开仓金额不超过上一交易日基金资产净值的20%；
3）卖出股指期货合约价值不超过股票总市值的20%；
4）本基金参与股指期货交易的，买入股指期货合约价值与股票市值之和不超过基金资产净值的95%；
（2）权证不超过基金资产净值的3%。";
    let expected = [
        "value(repo and not overseas) | nav | 40%",
        "traded(index_future and open and not overseas) | previous_nav | 20%",
        "notional(index_future and short and not overseas) | value(stock and not overseas) | 20%",
        "value(stock and not overseas) + notional(index_future and long and not overseas) | nav | 95% | holds(index_future and not overseas)",
        "value(warrant) | nav | 3%",
    ];
    assert_eq!(limits(text), expected);
}

#[test]
fn a_line_between_two_items_heads_the_items_after_it() {
    let text = "1）总资产不超过净资产的140%；\n本基金境内投资应遵循以下限制：\n2）权证不超过基金资产净值的3%；
3）可转债不超过基金资产净值的9%；\n本基金境外投资应遵循以下限制：\n4）优先股不超过基金资产净值的5%；\n5）本基金不持有可转债。";
    let pack = supervising(text);
    let expected = [
        "total_assets",
        "value(warrant and not overseas)",
        "value(convertible_bond and not overseas)",
        "value(preferred_stock and overseas)",
    ];
    assert_eq!(lines(&pack, "limits", &["measure"]), expected);
    assert_eq!(lines(&pack, "prohibitions", &["holdings"]), ["convertible_bond and overseas"]);
}

#[test]
fn a_repo_at_home_does_not_breach_the_overseas_collateral_rule() {
    let clause = COLLATERAL.replace("正回购交易中，", "");
    let under_heading = supervising(&format!("本基金的境外投资应遵循以下限制：\n1、{clause}"));
    let in_qdii_fund = compiled(&format!("示例全球证券投资基金（QDII）托管协议\n一、投资监督\n{clause}"));
    for pack in [under_heading, in_qdii_fund] {
        let status = |market: &str| {
            let rows = format!("demand_deposit,200,,\nrepo,100,{market},120");
            verdicts(&pack, ",collateral", &rows)[pack["limits"][0]["id"].as_str().unwrap()]["status"].clone()
        };
        assert_eq!([status("interbank"), status("overseas")], ["pass", "breach"]);
    }
}

#[test]
fn the_two_kinds_of_illiquid_asset_are_two_flags() {
    let text = "非流动性资产不超过基金资产净值的10%；流动性受限资产不超过基金资产净值的15%。";
    assert_eq!(limits(text), ["value(non_liquid) | nav | 10%", "value(illiquid) | nav | 15%"]);
}

#[test]
fn collateral_that_is_held_may_be_cut_from_the_base() {
    let text = "已借出而未归还的证券市值不超过基金总资产的50%。计算上述比例时，基金因参与证券借贷而持有的担保物和现金不计入总资产。";
    assert_eq!(limits(text), ["value(lent) | total_assets - value(held_as_collateral) | 50%"]);
}

fn scope_status(pack: &Value, holding: &str) -> Value {
    verdicts(pack, "", &holding.replace(',', ",100,"))["scope"]["status"].clone()
}

#[test]
fn home_and_overseas_have_a_scope_each() {
    let pack = supervising(
        "针对境外市场，本基金的投资范围包括普通股、存托凭证和政府债券。\n针对境内市场，本基金的投资范围包括银行存款和同业存单。",
    );
    let statuses = ["common_stock,overseas", "common_stock,exchange", "ncd,interbank", "ncd,overseas"]
        .map(|row| scope_status(&pack, row));
    assert_eq!(statuses, ["pass", "breach", "pass", "breach"]);
}

#[test]
fn an_open_ended_term_and_a_second_paragraph_widen_the_scope() {
    let pack =
        supervising("本基金的投资范围包括股票、固定收益类证券、股指期货等金融衍生品。\n基金在境外可投资于优先股。");
    let rows = ["treasury_bond,interbank", "stock_option,exchange", "preferred_stock,overseas", "money_fund,otc"];
    assert_eq!(rows.map(|row| scope_status(&pack, row)), ["pass", "pass", "pass", "breach"]);
    let listed = supervising("本基金的投资范围包括股票、国债和衍生工具（股指期货、国债期货）。");
    assert_eq!(scope_status(&listed, "stock_option,exchange"), "breach");
}

#[test]
fn an_unknown_term_in_the_scope_is_a_doubt_and_no_breach() {
    let sentence = "本基金的投资范围包括股票、国债、标准仓单和银行存款。";
    let pack = supervising(sentence);
    assert_eq!(
        (quotes(&pack, "unparsed"), lines(&pack, "unparsed", &["unknown"])),
        (vec![sentence.to_owned()], vec!["[标准仓单]".to_owned()])
    );
    assert_eq!(
        [scope_status(&pack, "commodity_fund,otc"), scope_status(&pack, "treasury_bond,interbank")],
        ["unknown", "pass"]
    );
}

#[test]
fn a_scope_caps_terms_and_its_catch_all_is_no_theme() {
    let text = "本基金的投资范围包括现金，一年以内（含一年）的定期存款，剩余期限在397天以内的债券、资产支持证券，以及监管部门认可的其他流动性良好的金融工具。";
    assert_eq!(limits(text), ["longest_term(term_deposit) | 1 year", "longest_remaining(abs or bond) | 397 days"]);
}
