//! Words that change a rule from outside its own phrase: they take effect, or they are reported.

use serde_json::Value;

use super::lists::{LIST, cures, limits};
use super::operations::stating;
use super::{lines, quotes, supervising};

const CURE: &str = "因市场波动导致比例超标的，应在10个交易日内调整";
const TEN: &str = "10 trading days";

fn open_items(pack: &Value) -> Vec<String> {
    [quotes(pack, "unparsed"), quotes(pack, "manual")].concat()
}

#[test]
fn a_cure_takes_its_exceptions_wherever_they_stand() {
    for (paragraph, expected) in [
        (format!("{CURE}，但第（2）项及中国证监会规定的特殊情形除外。"), [TEN, "none", TEN, TEN]),
        (format!("除上述第二项、第四项外，{CURE}。"), [TEN, "none", TEN, "none"]),
        (format!("{CURE}；第（3）项应当在20个交易日内调整。"), [TEN, TEN, "20 trading days", TEN]),
        (format!("{CURE}。其中第（1）项的调整期限为30个工作日。"), ["30 working days", TEN, TEN, TEN]),
        (format!("{CURE}。第（4）项被动超标的，应当立即调整。"), [TEN, TEN, TEN, "none"]),
    ] {
        assert_eq!(cures(&format!("{LIST}\n{paragraph}")), expected, "{paragraph}");
    }
}

#[test]
fn a_limit_gets_no_cure_from_words_that_were_not_understood() {
    for (paragraph, expected) in [
        (format!("除前两项外，{CURE}。"), ["", "", "", ""]),
        (format!("除现金及一年以内的政府债券的比例外，{CURE}。"), [TEN, "", TEN, TEN]),
        (format!("{CURE}。第（3）项应于次日调整完毕。"), [TEN, TEN, "", TEN]),
        (CURE.replace("日内", "日内（资产支持证券为3个月内）"), ["", "", "", ""]),
        ("因市场波动导致不符合第（1）、（2）项的，应分别在5个、20个交易日内调整。".to_owned(), ["", "", "", ""]),
    ] {
        let text = format!("{LIST}\n{paragraph}");
        assert_eq!(cures(&text), expected, "{paragraph}");
        assert_eq!(quotes(&supervising(&text), "unparsed").len(), 1, "{paragraph}");
    }
}

#[test]
fn a_paragraph_after_the_list_changes_it() {
    let in_closed_period = limits(&format!("{LIST}\n{CURE}。\n上述投资限制仅适用于封闭期。"));
    assert_eq!(in_closed_period.iter().filter(|limit| limit.ends_with("| closed_period")).count(), 4);
    let ended = supervising(&format!("{LIST}\n自2030年1月1日起，第（1）项不再执行。"));
    assert_eq!(lines(&ended, "limits", &["measure"]), ["value(cash)", "value(abs)", "value(convertible_bond)"]);
    for paragraph in
        ["上述比例均按买入成本计算。", "上述信用评级为主体评级。", "本条所称基金资产净值，是指上月末的净值。"]
    {
        assert_eq!(open_items(&supervising(&format!("{LIST}\n{CURE}。\n{paragraph}"))), [paragraph]);
    }
}

#[test]
fn a_second_bound_is_told_apart_from_the_first() {
    for (text, expected) in [
        (
            "单只可转债不超过基金资产净值的3%，合计不超过基金资产净值的15%。",
            ["value(convertible_bond) | security | nav | 3%", "value(convertible_bond) | nav | 15%"],
        ),
        (
            "信用债不超过基金资产净值的20%，且单一发行人不超过基金资产净值的5%。",
            ["value(credit_bond) | nav | 20%", "value(credit_bond) | issuer | nav | 5%"],
        ),
        (
            "可转债不超过基金资产净值的20%（封闭期内不超过40%）。",
            [
                "value(convertible_bond) | nav | 20% | open_period",
                "value(convertible_bond) | nav | 40% | closed_period",
            ],
        ),
        (
            "全部资产支持证券及同一原始权益人的资产支持证券，分别不超过基金资产净值的20%和10%。",
            ["value(abs) | nav | 20%", "value(abs) | originator | nav | 10%"],
        ),
    ] {
        assert_eq!(limits(text), expected, "{text}");
    }
    // Holdings do not tell the two apart.
    assert_eq!(limits("公司债不超过基金资产净值的10%，企业债不超过基金资产净值的5%。"), [""; 0]);
}

#[test]
fn a_qualifier_reaches_only_what_it_can_qualify() {
    for (text, expected) in [
        ("AAA级信用债及国债不低于基金资产的80%。", "value(treasury_bond or (credit_bond and rated(AAA)))"),
        ("境外股票和港股通标的股票不超过基金资产的50%。", "value(stock and (hk_connect or overseas))"),
        ("股指期货及国债期货多头合约价值不超过基金资产净值的20%。", "notional(future and long)"),
        (
            "五日内到期的其他金融工具与国债合计不低于基金资产净值的10%。",
            "value(treasury_bond or (asset and due_within(5 days)))",
        ),
        ("质押式回购的余额不超过基金资产净值的40%。", "value(repo)"),
    ] {
        assert_eq!(lines(&supervising(text), "limits", &["measure"]), [expected], "{text}");
    }
    for subject in ["单个上市公司的股票", "任一具有基金托管人资格的商业银行的存款"] {
        let pack = supervising(&format!("{subject}不超过基金资产净值的10%。"));
        assert_eq!(lines(&pack, "limits", &["per"]), ["issuer"], "{subject}");
    }
    let under_lead_in = limits("本基金投资信用债应遵守下列要求：\n1）单只债券不超过基金资产净值的5%；\n2）其他规定。");
    assert_eq!(under_lead_in, ["value(credit_bond) | security | nav | 5%"]);
}

#[test]
fn a_second_market_replaces_the_first() {
    let expected = ["value(stock)", "value(stock and overseas)", "value(stock and not hk_connect and not overseas)"];
    let text = "股票不低于基金资产的80%，其中投资于境外市场的比例不低于基金资产的20%，投资于境内市场的比例不低于基金资产的20%。";
    assert_eq!(lines(&supervising(text), "limits", &["measure"]), expected);
}

#[test]
fn a_limit_is_kept_when_only_the_next_one_is_not_understood() {
    let pack = supervising("股票占基金资产的30%-80%，债券、仓单占基金资产的20%-70%。");
    assert_eq!(lines(&pack, "limits", &["measure", "min", "max"]), ["value(stock) | 30% | 80%"]);
    assert_eq!(quotes(&pack, "unparsed").len(), 1);
}

#[test]
fn each_class_of_a_list_has_its_own_rate() {
    let pack = stating("A类份额不收取销售服务费，C类和E类份额的销售服务费年费率分别为0.20%和0.15%。");
    assert_eq!(lines(&pack, "fees", &["share_class", "rate"]), ["C | 0.2%", "E | 0.15%"]);
}

#[test]
fn a_bar_at_the_end_of_an_inner_list_reaches_all_of_it() {
    let pack = supervising(
        "（1）本基金参与转融通证券出借业务的，应遵守下列要求：
1）出借证券不超过基金资产净值的30%；
2）最近6个月内日均基金资产净值不低于2亿元；
3）出借证券的平均剩余期限不超过30天；因市场波动导致不符合本条规定的，不得新增出借业务；
（2）权证不超过基金资产净值的3%。",
    );
    assert_eq!(lines(&pack, "limits", &["bars_new_purchases"]), ["true", "true", "true", ""]);
}

#[test]
fn a_limit_with_no_percentage_is_found_outside_any_list() {
    for (sentence, expected) in [
        ("组合平均剩余期限应保持在九十天以内。", "average_maturity(asset) | 90 days"),
        ("申购新股所申报的金额不得大于本基金的总资产。", "traded(stock and subscribe) | total_assets | 100%"),
        ("本基金买入的可转换债券，其债项评级应为AA-或更高。", "lowest_rating(convertible_bond) | AA-"),
    ] {
        assert_eq!(limits(sentence), [expected]);
    }
    for sentence in ["本基金持有的股票不得少于30只。", "所持债券的到期日不得晚于本封闭期的最后一日。"]
    {
        assert_eq!(open_items(&supervising(sentence)), [sentence]);
    }
}

#[test]
fn limits_hold_before_or_after_a_conversion() {
    let text = "（一）转型前，本基金应遵循以下限制：
1、总资产不超过净资产的200%；
2、权证不超过基金资产净值的3%。
（二）转型后，本基金应遵循以下限制：
1、总资产不超过净资产的140%；
2、权证不超过基金资产净值的3%。";
    let expected = [
        "total_assets | nav | 200% | not converted",
        "value(warrant) | nav | 3%",
        "total_assets | nav | 140% | converted",
    ];
    assert_eq!(limits(text), expected);
}

#[test]
fn what_departs_from_a_flat_fee_is_left_to_a_person() {
    for sentence in [
        "开放期内不计提管理费。",
        "首年减半收取。",
        "每年不足20万元的，按20万元收取。",
        "管理费于次季度首日起10个工作日内支付。",
        "管理人于次月前3个工作日内发出指令，托管人复核后2个工作日内支付。",
    ] {
        let pack = stating(&format!("管理费按1.2%的年费率计提。{sentence}"));
        assert_eq!(lines(&pack, "fees", &["rate", "pay_within"]), ["1.2%"], "{sentence}");
        assert_eq!(quotes(&pack, "manual"), [sentence]);
    }
}

#[test]
fn a_time_is_not_for_what_its_sentence_excepts() {
    let pack = stating("除银行间业务外，当日到账的指令应于15:00前发送。");
    assert_eq!(lines(&pack, "cutoffs", &["event", "time"]), ["same_day_payment | 15:00"]);
    for sentence in [
        "管理人应在每日9:00以后发送划款指令。",
        "管理人应于15:00（伦敦时间）前发送划款指令。",
        "出入金指令应于收市前30分钟发送。",
    ] {
        let pack = stating(sentence);
        assert_eq!(
            (lines(&pack, "cutoffs", &["event"]), quotes(&pack, "unparsed")),
            (vec![], vec![sentence.to_owned()])
        );
    }
}

#[test]
fn records_are_kept_by_those_who_are_told_to() {
    for (text, expected) in [
        ("管理人应保存账册，托管人应保存原始凭证，保存期限为15年。", "[manager,custodian]"),
        ("管理人应将持有人名册送交托管人保存，保存期限为15年。", "[custodian]"),
        ("托管人应保管管理人提供的持有人名册，保存期限为20年。", "[custodian]"),
        ("管理人应保管持有人名册，登记机构保存期不少于20年。", "[registrar]"),
    ] {
        assert_eq!(lines(&stating(text), "retention", &["keepers"]), [expected], "{text}");
    }
    for text in ["托管人应永久保存账册。", "账册的保存期限最长不超过15年。"] {
        assert_eq!(quotes(&stating(text), "unparsed"), [text]);
    }
}
