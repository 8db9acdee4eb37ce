use serde_json::{Value, json};

use crate::pack::{Condition, Limit, Pack, Selector};
use crate::quantity::Bound;

/// The `reads` of a pack's only rule.
fn reads(list: &str, mut rule: Value) -> String {
    rule["id"] = json!("rule");
    let mut pack: Pack = serde_json::from_value(json!({"format": 1, list: [rule]})).unwrap();
    pack.write_reads();
    serde_json::to_value(pack).unwrap()[list][0]["reads"].as_str().unwrap().to_owned()
}

#[test]
fn a_qualifier_shows_how_far_it_reaches() {
    for (selector, expected) in [
        ("stock and hk_connect", "港股通股票"),
        ("illiquid", "流动性受限资产"),
        ("restricted", "流通受限证券"),
        ("(government_bond and due_within(1 year)) or cash", "现金及 1 年内到期的政府债券"),
        ("(cash or government_bond) and due_within(1 year)", "现金及政府债券（均限 1 年内到期）"),
        ("(deposit or ncd) and not custodian_qualified", "银行存款及同业存单（均属于不具有托管资格的银行）"),
        ("term_deposit and not early_withdrawal", "不可提前支取的定期存款"),
        ("bond and not (government_bond and due_within(1 year))", "债券（不含 1 年内到期的政府债券）"),
        ("stock and not hk_connect and not overseas", "境内股票（不含港股通的部分）"),
        ("index_future and long and not overseas", "境内多头股指期货"),
        ("non_liquid and overseas", "境外非流动性资产"),
        ("index_future and not close", "股指期货（不含平仓的部分）"),
        ("credit_bond and (rated(AA+) or rated(AA))", "信用评级为 AA+ 或信用评级为 AA 的信用债"),
        ("cash or ((stock or bond) and overseas)", "现金及［股票及债券（均限境外）］"),
        ("not (stock or bond)", "股票及债券以外的资产"),
        ("bond and flag(green)", "标记为“green”的债券"),
    ] {
        assert_eq!(selector.parse::<Selector>().unwrap().chinese(), expected);
    }
}

#[test]
fn a_condition_opens_a_sentence() {
    for (condition, expected) in [
        ("open_period", "开放期内"),
        ("not open_period", "封闭期内"),
        ("holds(index_future)", "持有股指期货时"),
        ("top10_holder_share > 50%", "前 10 名持有人份额占比 > 50% 时"),
        ("date <= 2035-12-31", "2035 年 12 月 31 日及以前"),
        (
            "not (before_open(1 month) or open_period or after_open(1 month))",
            "除开放期开始前 1 个月内、开放期内或开放期结束后 1 个月内以外",
        ),
        ("closed_period and not large_redemption", "封闭期内且不属于“发生巨额赎回”的情形时"),
    ] {
        assert_eq!(condition.parse::<Condition>().unwrap().chinese(), expected);
    }
}

#[test]
fn a_limit_shows_all_that_changes_its_verdict() {
    for (limit, expected) in [
        (
            json!({"measure": "value(company_security)", "per": "issuer", "base": "nav", "max": "10%"}),
            "单一发行人的证券市值 ≤ 基金资产净值的 10%",
        ),
        (
            json!({"measure": "value(stock)", "base": "total_assets", "min": "80%", "max": "95%", "max_exclusive": true}),
            "股票市值占基金总资产的比例 ≥ 80% 且 < 95%",
        ),
        (
            json!({"measure": "quantity(stock)", "per": "issuer", "holder": "manager_open_funds", "same_custodian": true,
                "exempt": ["index_replicating"], "base": "float_shares", "max": "15%"}),
            "管理人的全部开放式基金（限本托管人托管）合计：单一发行人的股票数量 ≤ 该公司可流通股票的 15%\
             （完全按指数构成比例投资的基金不受此限）",
        ),
        (
            json!({"measure": "value(cash) - futures_margin", "base": "futures_margin", "min": "100%", "when": "closed_period"}),
            "封闭期内，现金余额 − 期货及期权交易保证金 ≥ 期货及期权交易保证金的 100%",
        ),
        (
            json!({"measure": "quantity(abs)", "per": "security", "base": "issue_size", "max": "10%"}),
            "单只资产支持证券数量 ≤ 该证券发行规模的 10%",
        ),
        (
            json!({"measure": "traded_quantity(stock and subscribe)", "per": "security", "base": "offering_size", "max": "100%"}),
            "单只股票的当日申购数量 ≤ 本次发行总量的 100%",
        ),
        (
            json!({"measure": "value((deposit or ncd) and custodian_qualified)", "per": "issuer", "base": "nav", "max": "20%"}),
            "具有托管资格的同一银行的银行存款及同业存单的合计市值 ≤ 基金资产净值的 20%",
        ),
        (json!({"measure": "average_maturity(asset)", "max": "120 days"}), "投资组合的平均剩余期限 ≤ 120 天"),
        (json!({"measure": "lowest_rating(abs)", "min": "BBB"}), "资产支持证券的最低信用评级 ≥ BBB"),
    ] {
        assert_eq!(reads("limits", limit), expected);
    }
}

#[test]
fn a_term_that_the_pack_redefines_is_spelled_out() {
    let limit = json!({"id": "cash", "measure": "value(cash)", "base": "nav", "min": "5%"});
    let definitions = json!({"cash": "demand_deposit or settlement_reserve", "stock": "common_stock"});
    let mut pack: Pack =
        serde_json::from_value(json!({"format": 1, "definitions": definitions, "limits": [limit]})).unwrap();
    pack.write_reads();
    assert_eq!(pack.limits[0].reads, "现金余额 ≥ 基金资产净值的 5%；“现金”指活期存款及结算备付金");
}

#[test]
fn a_cure_period_says_when_it_starts() {
    let limit = json!({"id": "abs", "measure": "lowest_rating(abs)", "cure": "3 months", "cure_from": "rating_report",
        "bars_new_purchases": true});
    let limit: Limit = serde_json::from_value(limit).unwrap();
    assert_eq!(limit.chinese_cure().unwrap(), "自评级报告发布之日起 3 个月内调整；超限期间不得新增买入");
}

#[test]
fn an_amount_is_never_rounded_to_fit_its_unit() {
    for (amount, expected) in [("200000000", "2 亿元"), ("50000000", "5000 万元"), ("100000001", "100000001 元")] {
        assert_eq!(Bound::Amount(amount.parse().unwrap()).chinese(), expected);
    }
}

#[test]
fn every_other_kind_of_rule_reads() {
    for (list, rule, expected) in [
        ("prohibitions", json!({"holdings": "not (stock or bond or cash)"}), "只可持有股票、债券及现金"),
        ("prohibitions", json!({"holdings": "warrant", "when": "open_period"}), "开放期内，不得持有权证"),
        ("prohibitions", json!({"act": "承销证券"}), "禁止：承销证券"),
        ("prohibitions", json!({"act": "基金托管人不得动用基金财产"}), "基金托管人不得动用基金财产"),
        (
            "fees",
            json!({"kind": "sales_service", "share_class": "C", "rate": "0.4%", "base": "previous_nav",
                "day_count": "actual", "pay_within": "5 working days"}),
            "C 类份额销售服务费年费率 0.4%，按前一日基金资产净值计提，一年按当年天数计，次月首日起 5 个工作日内支付",
        ),
        (
            "cutoffs",
            json!({"event": "funding", "party": "manager", "day": "T+1", "time": "12:00"}),
            "补足交收头寸：基金管理人须在 T+1 日 12:00 前办理",
        ),
        (
            "cutoffs",
            json!({"event": "timed_payment", "lead": "2 working hours"}),
            "定时到账指令：须至少提前 2 个工作小时办理",
        ),
        (
            "office_hours",
            json!({"periods": [["09:00", "11:30"], ["13:00", "17:00"]]}),
            "工作时间：09:00–11:30，13:00–17:00",
        ),
        (
            "deadlines",
            json!({"task": "quarterly_report", "party": "manager", "within": "15 working days"}),
            "编制季度报告：基金管理人须在期末后 15 个工作日内完成",
        ),
        (
            "retention",
            json!({"records": "archives", "period": "20 years", "keepers": ["manager", "custodian"], "from": "contract_end"}),
            "业务档案：由基金管理人和基金托管人自基金合同终止起保存至少 20 年",
        ),
        ("retention", json!({"records": "liquidation", "period": "statutory"}), "清算账册及文件：按法定期限保存"),
        ("terms", json!({"kind": "error_report_threshold", "value": "0.25%"}), "估值错误报告阈值：0.25%"),
    ] {
        assert_eq!(reads(list, rule), expected);
    }
}
