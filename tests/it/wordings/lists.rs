//! What reaches across sentences: cure periods, exceptions, lead-ins, definitions and restatements.

use super::{lines, quotes, supervising};

pub(super) const LIST: &str = "（1）权证不超过基金资产净值的3%；
（2）现金不少于基金资产净值的5%；
（3）资产支持证券不超过基金资产净值的20%；
（4）可转债不超过基金资产净值的15%；
（5）法律法规规定的其他限制。";

pub(super) fn cures(text: &str) -> Vec<String> {
    lines(&supervising(text), "limits", &["cure"])
}

pub(super) fn limits(text: &str) -> Vec<String> {
    lines(&supervising(text), "limits", &["measure", "per", "base", "min", "max", "when"])
}

#[test]
fn a_cure_paragraph_reaches_the_items_that_it_names() {
    let cause = "市场波动等基金管理人之外的因素导致";
    let (ten, twenty) = ("10 trading days", "20 trading days");
    for (paragraph, expected) in [
        (format!("因{cause}比例超标的，应在十个交易日内调整。"), [ten, ten, ten, ten]),
        (format!("除第（2）、（4）项外，因{cause}比例超标的，应在10个交易日内调整。"), [ten, "none", ten, "none"]),
        (format!("因{cause}比例超标的，应在10个交易日内调整，但第（2）至（4）项除外。"), [ten, "none", "none", "none"]),
        (format!("因{cause}不符合第（1）项的，应在20个交易日内调整。"), [twenty, "", "", ""]),
        (
            format!(
                "除第1、2项外，因{cause}比例超标的，应在10个交易日内调整；因{cause}不符合第（1）项的，应在20个交易日内调整。"
            ),
            [twenty, "none", ten, ten],
        ),
        (format!("因{cause}比例超标的，应在10个交易日内调整。上述第（3）项不设调整期。"), [ten, ten, "none", ten]),
        ("比例超标的，基金托管人应在2个工作日内通知基金管理人。".to_owned(), ["", "", "", ""]),
    ] {
        assert_eq!(cures(&format!("{LIST}\n{paragraph}")), expected, "{paragraph}");
    }
}

#[test]
fn nested_and_lettered_items_are_found() {
    let text = "1）股票不少于基金资产的80%；
2）境外投资应遵守下列限制：
①境外基金不超过基金资产净值的10%；
②优先股不超过基金资产净值的5%；
3）总资产不超过净资产的140%。
对于第2）条第①项，超过比例的，应在超过比例后30个工作日内减仓。";
    assert_eq!(cures(text), ["", "30 working days", "", ""]);
    assert_eq!(limits(text)[2], "value(preferred_stock and overseas) | nav | 5%");
    let lettered = "a、权证不超过基金资产净值的3%；\nb、现金不少于基金资产净值的5%；\nc、优先股不超过基金资产净值的5%。
除第b项外，因基金规模变动导致超标的，应在10个交易日内调整。";
    assert_eq!(cures(lettered), ["10 trading days", "none", "10 trading days"]);
}

#[test]
fn a_cure_in_an_item_stays_there() {
    let pack = supervising(
        "（1）资产支持证券不超过基金资产净值的20%，其评级不低于AA。评级下调的，应自评级报告发布之日起三个月内卖出；
（2）流动性受限资产不超过基金资产净值的15%，被动超标的，不得新增此类资产；
（3）权证不超过基金资产净值的3%。",
    );
    let shown = lines(&pack, "limits", &["cure", "cure_from", "bars_new_purchases"]);
    assert_eq!(shown, ["", "3 months | rating_report", "none | true", ""]);
}

#[test]
fn a_cure_period_that_is_not_understood_is_reported() {
    for paragraph in [
        "除第（9）项外，因市场波动导致超标的，应在10个交易日内调整。",
        "因市场波动导致超标的，应在10个交易日内妥为应对。",
    ] {
        let pack = supervising(&format!("{LIST}\n{paragraph}"));
        assert_eq!(quotes(&pack, "unparsed"), [paragraph]);
        assert_eq!(lines(&pack, "limits", &["cure"]), ["", "", "", ""]);
    }
}

#[test]
fn an_exception_in_a_later_paragraph_joins_the_items_that_it_names() {
    assert_eq!(limits(&format!("{LIST}\n上述第（2）项仅在开放期内适用。"))[1], "value(cash) | nav | 5% | open_period");
    let waived = limits(&format!("{LIST}\n开放期前后五个工作日内，本基金不受第（4）项的限制。"));
    assert!(waived[3].ends_with("not (after_open(5 working days) or before_open(5 working days) or open_period)"));
    assert_eq!(waived[2], "value(abs) | nav | 20%");
}

#[test]
fn an_exception_that_is_not_understood_takes_its_limits_with_it() {
    let text = format!("本基金的权证不超过基金资产净值的3%。\n{LIST}\n经董事会批准的，可不受上述第（1）项的限制。");
    let pack = supervising(&text);
    assert_eq!(lines(&pack, "limits", &["measure"]), ["value(cash)", "value(abs)", "value(convertible_bond)"]);
    assert_eq!(quotes(&pack, "unparsed"), ["经董事会批准的，可不受上述第（1）项的限制。"]);
    assert!(limits("权证不超过基金资产净值的3%；但获配的部分另行计算。").is_empty());
}

#[test]
fn a_lead_in_conditions_its_list_and_no_more() {
    let text = "（1）封闭期内，本基金应遵守下列规定：
①总资产不超过净资产的200%；
②回购余额不超过净资产的100%；
（2）权证不超过基金资产净值的3%。";
    let expected = [
        "total_assets | nav | 200% | closed_period",
        "value(repo) | nav | 100% | closed_period",
        "value(warrant) | nav | 3%",
    ];
    assert_eq!(limits(text), expected);
    let unknown = text.replace("封闭期内", "如果基金转型");
    assert_eq!(limits(&unknown), [expected[2]]);
    assert_eq!(quotes(&supervising(&unknown), "unparsed"), ["如果基金转型，本基金应遵守下列规定："]);
}

#[test]
fn a_list_of_what_must_not_happen_gives_caps() {
    let text = "本基金不得有下列情形：\n（1）所持权证的市值超过基金资产净值的百分之三；\n（2）承销证券。";
    assert_eq!(limits(text), ["value(warrant) | nav | 3%"]);
    assert!(limits("所持权证的市值超过基金资产净值的百分之三。").is_empty());
}

#[test]
fn a_restated_limit_is_one_rule_unless_its_figure_differs() {
    let pack = supervising(&format!("本基金把至多3%的基金资产净值投资于权证。\n{LIST}"));
    assert_eq!(pack["limits"].as_array().unwrap().len(), 4);
    assert_eq!(pack["limits"][0]["sources"].as_array().unwrap().len(), 2);
    assert_eq!(limits(&format!("权证不超过基金资产净值的5%。\n{LIST}")).len(), 5);
}

#[test]
fn the_agreements_own_definitions_win() {
    let defined = "信用债不超过基金资产的50%。本基金所指的信用债是指公司债、中期票据。";
    assert_eq!(limits(defined), ["value(corporate_bond or medium_term_note) | total_assets | 50%"]);
    let theme = "短债主题证券不少于非现金基金资产的80%。本基金所称短债主题证券，指剩余期限不超过两年的债券。";
    assert_eq!(limits(theme), ["value(bond and due_within(2 years)) | non_cash_assets | 80%"]);
    let hereafter = limits("信用债（含资产支持证券，下同）的评级不低于AA；信用债不超过基金资产的70%。");
    assert_eq!(hereafter[1], "value(abs or credit_bond) | total_assets | 70%");
}

#[test]
fn a_figure_that_is_no_limit_is_accounted_for() {
    let pack = supervising(&format!(
        "{LIST}\n混合型基金计入权益类资产，须满足下列条件之一：\n①其股票下限不低于基金资产的60%；\n②其近一年股票仓位高于60%。
二、持有人大会\n持有一成以上份额的持有人可以提名新的管理人。\n三、其他\n双方各自分担50%。"
    ));
    let expected = r#"{"total":8,"rules":4,"manual":0,"unparsed":1,"other":{"definition":2,"vote":1}}"#;
    assert_eq!(pack["coverage"]["percentages"].to_string(), expected);
    assert_eq!(quotes(&pack, "unparsed"), ["双方各自分担50%。"]);
}

#[test]
fn no_listed_item_is_passed_over() {
    let pack = supervising(
        &LIST.replace("法律法规规定的其他限制", "与中国证监会认定的其他主体做逆回购，质押品须在投资范围之内"),
    );
    assert_eq!(pack["coverage"]["listed_items"].to_string(), r#"{"total":5,"rules":4,"manual":1,"unparsed":0}"#);
}

#[test]
fn bands_by_date_are_read_from_a_table() {
    let text = "各阶段权益类资产占基金资产的比例如下：\n| 时间 | 下限 | 中枢 | 上限 |\n|---|---|---|---|
| 2026年-2030年 | 35% | 50% | 60% |\n| 2031年起 | 10% | 25% | 35% |";
    let equity = "value(stock or (fund and equity_like)) | total_assets";
    let expected = [
        format!("{equity} | 35% | 60% | date >= 2026-01-01 and date <= 2030-12-31"),
        format!("{equity} | 10% | 35% | date >= 2031-01-01"),
    ];
    assert_eq!(limits(text), expected);
}

#[test]
fn strict_bounds_are_kept() {
    let shown = |text| lines(&supervising(text), "limits", &["max", "max_exclusive"]);
    assert_eq!(shown("权证不超过基金资产净值的10%。"), ["10%"]);
    assert_eq!(shown("不得持有基金资产净值10%以上的权证。"), ["10% | true"]);
    assert_eq!(shown("权证应低于基金资产净值的10%。"), ["10% | true"]);
}

#[test]
fn the_scope_and_the_bans_name_holdings() {
    let pack = supervising(
        "本基金的投资范围包括国债、港股通标的股票和基金（仅限股票型ETF），不包含货币市场基金。本基金不持有可转债。
基金财产不得用于下列活动：\n（1）承销证券；\n（2）买卖其他基金份额，但中国证监会另有规定的除外。",
    );
    let expected = [
        "scope | not (stock or treasury_bond or equity_etf or demand_deposit or settlement_reserve or margin_deposit \
         or subscription_receivable or other_asset or liability)",
        "no-convertible-bond | convertible_bond",
        "no-underwriting",
        "no-other-funds",
    ];
    assert_eq!(lines(&pack, "prohibitions", &["id", "holdings"]), expected);
}

#[test]
fn ids_survive_renumbering_and_rewording() {
    let ids = |text| lines(&supervising(text), "limits", &["id"]);
    assert_eq!(ids("3、本基金所持任一公司发行的证券，以基金资产净值的8%为限。"), ["single-issuer"]);
    assert_eq!(ids("股票与可转债之和不超过基金资产的20%。"), ids("可转换债券、股票合计占基金资产的比例至多为30%。"));
}

#[test]
fn a_condition_inside_a_limit_stays_with_that_limit() {
    let text =
        "正回购余额，开放期内不超过基金资产净值的40%，封闭期内不超过基金资产净值的100%；权证不超过基金资产净值的3%。";
    assert_eq!(limits(text).last().unwrap(), "value(warrant) | nav | 3%");
    let text = "投资比例为：债券不低于基金资产的80%，但在开放期内不受上述比例限制。权证不超过基金资产净值的3%。";
    assert_eq!(limits(text).last().unwrap(), "value(warrant) | nav | 3%");
}

#[test]
fn a_limit_with_no_noun_drops_the_qualifier_that_it_denies() {
    let text = "存放在具有托管资格的同一银行的存款不超过基金资产净值的20%；不具有托管资格的，不超过5%。";
    assert_eq!(limits(text)[1], "value(deposit and not custodian_qualified) | issuer | nav | 5%");
}

#[test]
fn bans_may_share_a_paragraph_with_their_lead_in() {
    let pack = supervising("本基金不得投资于：权证；可转换债券；优先股。");
    assert_eq!(lines(&pack, "prohibitions", &["holdings"]), ["warrant", "convertible_bond", "preferred_stock"]);
}

#[test]
fn a_term_in_the_scope_reaches_as_far_as_the_next_term() {
    let text = "本基金投资于现金、一年以内的定期存款、剩余期限在397天以内的债券和资产支持证券。";
    assert_eq!(limits(text), ["longest_term(term_deposit) | 1 year", "longest_remaining(abs or bond) | 397 days"]);
}

#[test]
fn a_lead_in_that_holds_whatever_the_period_sets_no_condition() {
    let text = format!("无论是否处于封闭期，本基金均应遵循：\n{LIST}");
    assert_eq!(limits(&text)[0], "value(warrant) | nav | 3%");
}

#[test]
fn a_bar_on_new_purchases_reaches_only_its_own_assets_in_an_item() {
    let list = LIST.replace("的3%；", "的3%，流动性受限资产不超过基金资产净值的15%；");
    let text = format!("{list}\n因市场波动导致不符合第（1）项的，不得主动新增流动性受限资产。");
    assert_eq!(cures(&text)[..2], ["", "none"]);
}

#[test]
fn a_list_that_is_said_to_be_of_limits_loses_no_item_without_a_figure() {
    let pack = supervising(
        "托管人按下列限制监督：\n1、总资产不超过净资产的140%；\n2、开仓卖出认购期权的，应持有足额标的证券。",
    );
    assert_eq!(quotes(&pack, "manual"), ["开仓卖出认购期权的，应持有足额标的证券。"]);
}

#[test]
fn a_cut_of_the_base_holds_outside_a_list_too() {
    let text = "已借出而未归还证券总市值不得超过基金总资产的50%。
前项比例限制计算，基金因参与证券借贷交易而持有的担保物、现金不得计入基金总资产。";
    assert_eq!(lines(&supervising(text), "limits", &["base"]), ["total_assets - value(held_as_collateral)"]);
}

#[test]
fn a_build_up_for_each_closed_period_is_left_to_a_person() {
    let sentence = "自每个封闭期开始之日起3个月内使组合比例符合约定。";
    assert_eq!(quotes(&supervising(&format!("{LIST}\n{sentence}")), "manual"), [sentence]);
}

#[test]
fn banned_acts_are_kept_under_any_usual_lead_in() {
    for lead_in in ["本基金境外投资不得参与下列投资或者活动：", "托管人对下述基金投资禁止行为进行监督："]
    {
        let pack = supervising(&format!("{lead_in}\n（1）承销证券；\n（2）购买不动产。"));
        assert_eq!(quotes(&pack, "prohibitions"), ["承销证券；", "购买不动产。"], "{lead_in}");
    }
}

#[test]
fn a_cap_that_is_stated_for_two_kinds_of_future_binds_while_either_is_held() {
    let cap = "持有的买入股指期货、国债期货合约价值与有价证券市值之和，不得超过基金资产净值的100%";
    let pack = supervising(&format!("1、本基金参与股指期货交易的，{cap}；\n2、本基金参与国债期货交易的，{cap}。"));
    assert_eq!(lines(&pack, "limits", &["when"]), ["holds(index_future or bond_future)"]);
}

#[test]
fn the_fund_itself_is_no_asset_of_its_scope() {
    let pack = supervising("本基金的投资范围包括国债、股票和同业存单。基金份额持有人大会可变更基金境内投资的品种。");
    let scope = &lines(&pack, "prohibitions", &["holdings"])[0];
    assert!(scope.contains("ncd") && !scope.contains("fund"), "{scope}");
}

#[test]
fn conditions_that_holdings_do_not_show_are_left_to_a_person() {
    for sentence in [
        "受限证券限于由登记结算公司负责登记和存管的证券。",
        "本基金认购受限证券，不得预付保证金。",
        "投资境外伞型基金的，该伞型基金视为一只基金。",
        "侧袋机制实施期间，本部分仅适用于主袋账户。",
        "本基金的存款银行应是具有托管资格的商业银行。",
    ] {
        assert_eq!(quotes(&supervising(&format!("{LIST}\n{sentence}")), "manual"), [sentence]);
    }
}

#[test]
fn a_lead_in_that_names_its_items_reaches_no_further() {
    let text = "1）权证不超过基金资产净值的3%；\n开放期内，本基金应当遵守下列2）-3）要求：
2）可转债不超过基金资产净值的15%；\n3）现金不少于基金资产净值的5%；\n4）资产支持证券不超过基金资产净值的20%。";
    assert_eq!(lines(&supervising(text), "limits", &["when"]), ["", "open_period", "open_period", ""]);
}

#[test]
fn a_region_among_the_holdings_of_a_lead_in_reaches_its_list() {
    let text = "本基金投资境内银行存款应符合如下规定：\n1、定期存款不得超过基金资产净值的30%。";
    assert_eq!(lines(&supervising(text), "limits", &["measure"]), ["value(term_deposit and not overseas)"]);
}

#[test]
fn a_cap_on_margin_purchases_and_other_securities_binds_only_a_fund_that_has_them() {
    let text = "本基金持有的融资买入股票与其他有价证券市值之和，不得超过基金资产净值的95%。";
    assert_eq!(lines(&supervising(text), "limits", &["when"]), ["holds(margin_bought)"]);
}

#[test]
fn the_lists_of_each_market_say_where_the_main_asset_may_be_held() {
    let pack = supervising(
        "本基金主要投资于股票。境外市场投资工具包括股票、政府债券。境内市场投资工具包括银行存款、同业存单。",
    );
    let scope = &lines(&pack, "prohibitions", &["holdings"])[0];
    assert!(scope.ends_with("(((stock and not hk_connect) or government_bond) and overseas))"), "{scope}");
}
