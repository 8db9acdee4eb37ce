//! Cure periods by item, by nested item, by region, and general ones.

use super::lists::{LIST, cures};
use super::{lines, quotes, supervising};

const CAUSE: &str = "因市场波动导致不符合";
const TEN: &str = "10 trading days";
const THIRTY: &str = "30 working days";

/// Six limits: (1), then 1) to 3) of (2) at home, then 1) and 2) of (3) abroad.
const NESTED: &str = "（1）总资产不超过净资产的140%；
（2）本基金的境内投资应遵循以下限制：
1）权证不超过基金资产净值的3%；
2）资产支持证券不超过基金资产净值的20%；
3）可转债不超过基金资产净值的15%；
（3）本基金的境外投资应遵循以下限制：
1）优先股不超过基金资产净值的5%；
2）借入现金不超过基金资产净值的10%；
（4）法律法规规定的其他限制。";

#[test]
fn references_are_paths_in_the_outline() {
    for (paragraph, expected) in [
        (
            format!(
                "除第（2）项的2）、3）点以外，{CAUSE}第（1）-（2）项的，应在10个交易日内调整。境外部分，第（3）项1）-2）点，应在30个工作日内调整。"
            ),
            [TEN, TEN, "none", "none", THIRTY, THIRTY],
        ),
        (
            format!(
                "{CAUSE}第（3）（第2）项）项的，应在30个工作日内调整。\n{CAUSE}第（1）、（2）（除第1）、3）项外）、（3）（除第2）项外）项的，应在10个交易日内调整。"
            ),
            [TEN, "none", TEN, "none", TEN, THIRTY],
        ),
        (format!("{CAUSE}第（2）项第2）条、第（3）项第1）条的，应在10个交易日内调整。"), ["", "", TEN, "", TEN, ""]),
        (
            format!("{CAUSE}比例的，除上述第（1）、（3），应在10个交易日内调整。"),
            ["none", TEN, TEN, TEN, "none", "none"],
        ),
    ] {
        let text = format!("{NESTED}\n{paragraph}");
        assert_eq!(cures(&text), expected, "{paragraph}");
        assert_eq!(quotes(&supervising(&text), "unparsed"), [""; 0], "{paragraph}");
    }
}

#[test]
fn a_period_may_depend_on_the_region() {
    let paragraph =
        format!("除第（2）项的1）点外，{CAUSE}比例的，境内证券应在10个交易日内调整，境外证券应在30个工作日内调整。");
    assert_eq!(cures(&format!("{NESTED}\n{paragraph}")), [TEN, "none", TEN, TEN, THIRTY, THIRTY]);
}

#[test]
fn a_general_period_reaches_the_limits_from_a_later_section() {
    for sentence in [
        "托管人发现违规的，由管理人在5个交易日内纠正，投资比例的调整时间为30个工作日。",
        "投资不符合约定比例的，管理人应在30个工作日内采取措施进行调整。",
    ] {
        assert_eq!(cures(&format!("1、比例限制\n{LIST}\n2、{sentence}")), [THIRTY; 4], "{sentence}");
    }
}

#[test]
fn a_period_may_stand_before_its_list() {
    assert_eq!(cures(&format!("被动超标的，应在10个交易日内调整。\n{LIST}")), [TEN; 4]);
}

#[test]
fn a_period_for_no_limit_is_reported() {
    let sentence = "因市场波动导致比例超标的，应在10个交易日内调整。";
    assert_eq!(quotes(&supervising(sentence), "unparsed"), [sentence]);
}

#[test]
fn a_downgrade_is_about_the_ratings_of_its_own_item() {
    let pack = supervising(
        "本基金不得投资于以下品种：\n（1）股票；\n（2）评级低于AAA的公司债。\n本基金应遵循以下限制：
（1）权证不超过基金资产净值的3%；\n（2）本基金投资的短期融资券，评级应不低于以下标准：
①国内评级机构评定的A-1级；\n②其他标准由双方商定。\n其信用等级下降的，应在评级报告发布之日起20个交易日内减持；
（3）可转债不超过基金资产净值的15%。",
    );
    assert_eq!(lines(&pack, "limits", &["min", "cure"]), ["AAA", "", "A-1 | 20 trading days", ""]);
}

#[test]
fn a_region_may_follow_its_period() {
    let paragraph = format!("{CAUSE}比例的，应在10个交易日内对境内部分进行调整、在30个工作日内对境外部分进行调整。");
    assert_eq!(cures(&format!("{NESTED}\n{paragraph}")), [TEN, TEN, TEN, TEN, THIRTY, THIRTY]);
}

#[test]
fn a_period_may_say_which_market_its_days_are_of() {
    for days in ["10个港股通交易日", "十个连续交易日"] {
        let pack = supervising(&format!("{LIST}\n{CAUSE}比例的，应在可调整之日起{days}内调整。"));
        assert_eq!(lines(&pack, "limits", &["cure", "cure_from"]), ["10 trading days | tradable"; 4], "{days}");
    }
}

#[test]
fn an_excepted_item_that_is_named_again_does_not_narrow_the_period() {
    let paragraph = format!("{CAUSE}比例的（第（2）、（3）项除外，其中第（3）项另行处理），应在10个交易日内调整。");
    assert_eq!(cures(&format!("{LIST}\n{paragraph}")), [TEN, "none", "none", TEN]);
}

#[test]
fn words_around_the_items_and_the_period_change_neither() {
    for paragraph in [
        format!("除第（2）、（3）项不适用被动调整期外，{CAUSE}比例的，应在10个交易日内调整。"),
        format!("除第（2）、（3）项另有时间限制外，{CAUSE}比例的，应在10个交易日的期限内调整。"),
        format!("{CAUSE}比例的，应在10个交易日内调整（第（2）、（3）项不受此限）。"),
        format!("{CAUSE}比例的，应在10个交易日内调整。第（2）、（3）项不适用前款规定。"),
        format!(
            "管理人应自合同生效之日起6个月内使组合符合约定，除第（2）、（3）项外，{CAUSE}比例的，应在10个交易日内调整。"
        ),
        format!("除第（2）、（3）项外，{CAUSE}比例的，应在10个交易日内通过卖出股票等方式调整。"),
        "除第（2）、（3）项外，因停牌超过5个交易日等管理人之外的因素导致超标的，应在10个交易日内调整。".to_owned(),
        format!(
            "除第（2）、（3）项外，{CAUSE}比例的，应在10个交易日内调整。因持续营销导致比例过低的，可将时限延长到3个月。"
        ),
    ] {
        let text = format!("{LIST}\n{paragraph}");
        assert_eq!(cures(&text), [TEN, "none", "none", TEN], "{paragraph}");
        assert_eq!(quotes(&supervising(&text), "unparsed"), [""; 0], "{paragraph}");
    }
}

#[test]
fn items_after_the_period_in_unknown_words_are_a_doubt() {
    let text = format!("{LIST}\n{CAUSE}比例的，应在10个交易日内调整，第（2）项另议。");
    assert_eq!((cures(&text), quotes(&supervising(&text), "unparsed").len()), (vec![String::new(); 4], 1));
}

#[test]
fn an_exception_that_names_no_item_is_a_doubt_on_what_it_may_mean() {
    let cure = format!("{CAUSE}比例的，应在10个交易日内调整");
    for (paragraph, expected) in [
        (format!("除权证外，{cure}。"), ["", TEN, TEN, TEN]),
        (format!("{cure}，但权证除外。"), ["", TEN, TEN, TEN]),
        (format!("{cure}（可转债除外）。"), [TEN, TEN, TEN, ""]),
        (format!("{cure}，但杠杆比例除外。"), [""; 4]),
        (format!("{cure}，涉及杠杆的，不在此限。"), [""; 4]),
    ] {
        let text = format!("{LIST}\n{paragraph}");
        assert_eq!(cures(&text), expected, "{paragraph}");
        assert_eq!(quotes(&supervising(&text), "unparsed").len(), 1, "{paragraph}");
    }
    let text = format!("{LIST}\n{cure}，但法律法规另有规定的，不在此限。");
    assert_eq!(cures(&text), [TEN; 4]);
}

#[test]
fn a_period_may_run_from_when_the_securities_can_be_traded() {
    let pack = supervising(&format!("{LIST}\n{CAUSE}比例的，应在相关证券可交易的10个交易日内调整。"));
    assert_eq!(lines(&pack, "limits", &["cure_from"]), ["tradable"; 4]);
}

#[test]
fn a_bar_on_new_purchases_that_names_nothing_is_a_doubt() {
    let pack = supervising(&format!("{LIST}\n该项被动超标期间，管理人不得新增。"));
    assert_eq!(lines(&pack, "limits", &["bars_new_purchases"]), [""; 4]);
    assert_eq!(quotes(&pack, "unparsed").len(), 1);
}
