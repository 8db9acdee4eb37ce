//! Fees, cutoffs, retention, deadlines and terms.

use serde_json::Value;

use super::{COVER, compiled, lines, quotes};

pub(super) fn stating(text: &str) -> Value {
    compiled(&format!("{COVER}一、约定\n{text}\n"))
}

fn check(section: &str, keys: &[&str], cases: &[(&str, &[&str])]) {
    for (text, expected) in cases {
        let pack = stating(text);
        assert_eq!(lines(&pack, section, keys), *expected, "{text}");
        assert_eq!(quotes(&pack, "unparsed"), [""; 0], "{text}");
    }
}

#[test]
fn fees() {
    check(
        "fees",
        &["kind", "share_class", "rate", "excludes", "day_count", "pay_within"],
        &[
            ("托管费的年费率为千分之一。", &["custody | 0.1%"]),
            ("A类份额不收取销售服务费，C类份额的销售服务费年费率为【0.30】%。", &["sales_service | C | 0.3%"]),
            ("C类和E类份额的销售服务费年费率分别为0.2%和0.1%。", &["sales_service | C | 0.2%", "sales_service | E | 0.1%"]),
            ("销售服务费率如下：\nA类份额：0.25%/年\nB类份额：0.01%/年", &["sales_service | A | 0.25%", "sales_service | B | 0.01%"]),
            ("管理费的计算方法如下：H＝E×0.8%÷365", &["management | 0.8% | fixed_365"]),
            (
                "管理费按0.5%的年费率计提，计算方法如下：\nH＝E×0.50%÷当年天数\nE为前一日的资产净值扣除所持目标ETF后的余额。
管理费在次月第2至4个工作日内支付。遇节假日的，顺延至下月3个工作日内支付。",
                &["management | 0.5% | target_etf | actual | 4 working days"],
            ),
            ("指数使用许可费的费率为每年3个基点。", &["index_licence | 0.03%"]),
        ],
    );
}

#[test]
fn a_fee_that_is_tiered_or_at_odds_with_its_formula_gives_no_rule() {
    for (text, reason) in [
        ("持有不满一年的份额，管理费按1.2%的年费率计提。\nH＝E×1.2%÷当年天数", "does not know the words"),
        ("管理费按1.2%的年费率计提。\nH＝E×1.5%÷当年天数", "sentence and formula differ"),
    ] {
        let pack = stating(text);
        assert_eq!(pack["fees"].to_string(), "[]");
        assert!(lines(&pack, "unparsed", &["reason"])[0].contains(reason), "{pack}");
    }
}

#[test]
fn cutoffs() {
    check(
        "cutoffs",
        &["event", "party", "day", "time", "lead"],
        &[
            (
                "需当日到账的，管理人应在下午两点半前发出指令，14:30以后发出的不保证执行。",
                &["same_day_payment | manager | 14:30"],
            ),
            ("要求指定时点到账的，管理人应提前半个小时发送指令。", &["timed_payment | manager | 30 minutes"]),
            ("管理人应确保托管人有足够时间，发送指令须留有2个工作小时。", &["instruction | manager | 2 working hours"]),
            ("T+1日15:00前，登记机构将确认数据传给托管人。", &["registrar_data | registrar | T+1 | 15:00"]),
            ("对于管理人于15:00以后发送的指令，不保证当日出款。", &["same_day_payment | manager | 15:00"]),
            ("管理人应在违约后的第一个交易日12:00前补足资金。", &["funding | manager | T+1 | 12:00"]),
            ("头寸不足的，管理人最晚于T+1日8：30前补足。", &["funding | manager | T+1 | 08:30"]),
            (
                "有净应收额的，管理人在15点前划入；有净应付额的，管理人在9:30前向托管人发送指令，托管人在12:00前划出。",
                &[
                    "net_receivable | manager | 15:00",
                    "net_payable_instruction | manager | 09:30",
                    "net_payable | custodian | 12:00",
                ],
            ),
            ("（一）银行间交易的结算\n管理人发送指令的截止时间为15:30。", &["interbank | manager | 15:30"]),
            ("管理人应在11:00前完成盖章。", &["other | manager | 11:00"]),
        ],
    );
}

#[test]
fn office_hours_are_told_from_trading_hours() {
    let pack = stating("托管人的工作时间为工作日上午九点至十一点半、下午一点至五点。\n申购的开放时间为9:30-15:00。");
    assert_eq!(lines(&pack, "office_hours", &["periods"]), ["[[09:00,11:30],[13:00,17:00]]"]);
    assert_eq!(
        pack["coverage"]["clock_times"].to_string(),
        r#"{"total":6,"rules":4,"manual":0,"unparsed":0,"other":{"trading_hours":2}}"#
    );
}

#[test]
fn a_time_with_no_duty_is_reported() {
    assert_eq!(quotes(&stating("系统于18:00切换。"), "unparsed"), ["系统于18:00切换。"]);
}

#[test]
fn retention() {
    check(
        "retention",
        &["records", "period", "keepers", "from"],
        &[
            (
                "重大合同由双方各自保管，期限为基金合同终止后二十年。",
                &["material_contracts | 20 years | [manager,custodian] | contract_end"],
            ),
            ("托管人应按照有关规定保存清算账册15年。", &["liquidation | 15 years | [custodian]"]),
            ("登记机构保管持有人名册。保存期限不少于法定最低期限。", &["holder_register | statutory | [registrar]"]),
            ("登记机构保持持有人名册15年以上。", &["holder_register | 15 years | [registrar]"]),
            ("2015年以前的账册由托管人保存10年。", &["archives | 10 years | [custodian]"]),
        ],
    );
}

#[test]
fn deadlines() {
    check(
        "deadlines",
        &["task", "within"],
        &[
            (
                "季度报告在每季度结束后十五个工作日内编完，托管人收到后5日内复核。",
                &["quarterly_report | 15 working days", "quarterly_review | 5 days"],
            ),
            (
                "申购款于T+2日交收，赎回款于T+3日交收。",
                &["subscription_settlement | 2 working days", "redemption_settlement | 3 working days"],
            ),
            ("管理人在T+7日内向投资人支付赎回款。", &["redemption_payment | 7 working days"]),
        ],
    );
}

#[test]
fn terms_and_thresholds() {
    check(
        "terms",
        &["kind", "value"],
        &[
            ("份额净值保留至小数点后三位。", &["nav_precision | 0.001"]),
            (
                "估值差错达到份额净值的0.25%的，应报告监管机构；达到0.5%的，应公告。",
                &["error_report_threshold | 0.25%", "error_announce_threshold | 0.5%"],
            ),
            ("每年至少分配一次，最多分配六次。", &["min_distributions_per_year | 1", "max_distributions_per_year | 6"]),
        ],
    );
    let band = "负偏离度绝对值达到0.25%的，管理人应在五个交易日内把它降到0.25%以内。";
    check(
        "thresholds",
        &["measure", "max", "max_exclusive", "cure"],
        &[(band, &["negative_deviation | 0.25% | true | 5 trading days"])],
    );
}

#[test]
fn a_deadline_names_its_task_and_its_party() {
    check(
        "deadlines",
        &["task", "party", "within"],
        &[
            (
                "定期报告含年度报告、季度报告管理人应于每年结束之日起两个月内编制完成。",
                &["annual_report | manager | 2 months"],
            ),
            ("托管人收到中期报告后二十日内复核。", &["interim_review | custodian | 20 days"]),
            (
                "赎回替代金额由双方核对。该款项由登记机构于T+8日内划付。",
                &["redemption_settlement | registrar | 8 working days"],
            ),
        ],
    );
}

#[test]
fn periods_in_days_are_accounted_for() {
    let pack = stating(
        "托管费的年费率为0.1%，于次月前3个工作日内支付。\n收到通知的，应于2个工作日内回函。\n甲事项以7日为宜。\n下一工作日另议。",
    );
    let expected = r#"{"total":3,"rules":1,"manual":0,"unparsed":1,"other":{"notice":1}}"#;
    assert_eq!(pack["coverage"]["day_periods"].to_string(), expected);
    assert_eq!(quotes(&pack, "unparsed"), ["甲事项以7日为宜。"]);
}

#[test]
fn what_cannot_be_a_cutoff_or_a_period_is_reported() {
    for text in ["需当日到账的，管理人应在当天3点前发送指令。", "持有人名册应保存至2044年。"]
    {
        let pack = stating(text);
        assert_eq!(quotes(&pack, "unparsed"), [text]);
        assert_eq!((pack["cutoffs"].to_string(), pack["retention"].to_string()), ("[]".into(), "[]".into()));
    }
}

#[test]
fn words_settle_the_days_of_the_year() {
    let text = "托管费的年费率为0.1%。\nH＝E×0.1%÷当年天数\nE为前一日的净值，当年天数按365天计算。";
    check("fees", &["day_count"], &[(text, &["fixed_365"])]);
}

#[test]
fn a_shadow_price_band_with_no_sign_holds_both_ways() {
    let text = "管理人每日进行影子定价。两种净值偏离达到或超过0.3%的，应调整组合。";
    check("thresholds", &["measure", "max"], &[(text, &["negative_deviation | 0.3%", "positive_deviation | 0.3%"])]);
}

#[test]
fn a_payment_term_may_be_for_all_the_fees_above() {
    let text = "管理费的年费率为0.6%。\n托管费的年费率为0.1%。\n上述费用于次月前5个工作日内支付。";
    check("fees", &["kind", "pay_within"], &[(text, &["management | 5 working days", "custody | 5 working days"])]);
}

#[test]
fn a_lead_may_be_a_distance_from_the_time_of_payment() {
    let text = "管理人发送指令，应距划款截止时点至少2个工作小时。";
    check("cutoffs", &["event", "lead"], &[(text, &["instruction | 2 working hours"])]);
}

#[test]
fn a_rate_may_share_its_sentence_with_the_rule_for_holidays() {
    let text = "托管费的年费率为0.1%，于次月前3个工作日内支付，若遇节假日、休息日，支付日期顺延。";
    check("fees", &["rate", "pay_within"], &[(text, &["0.1% | 3 working days"])]);
}

#[test]
fn the_tail_of_a_broken_number_is_not_proposed() {
    let pack = stating("托管费的年费率为0。25%。");
    assert_eq!((quotes(&pack, "unparsed").len(), super::proposed(&pack, "fees", &["rate"]).len()), (1, 0));
}

#[test]
fn the_keepers_of_a_record_do_not_depend_on_where_a_paragraph_ends() {
    let texts = ["", "\n"].map(|between| format!("托管人应妥善保管持有人名册。{between}名册的保管期限不少于15年。"));
    for text in &texts {
        check("retention", &["records", "keepers"], &[(text, &["holder_register | [custodian]"])]);
    }
}

#[test]
fn a_window_before_a_time_is_no_lead() {
    let sentence = "托管人有权在截止时点前半个小时内申报不交收。";
    let pack = super::supervising(sentence);
    assert_eq!((lines(&pack, "cutoffs", &["lead"]), quotes(&pack, "unparsed")), (vec![], vec![sentence.to_owned()]));
}

#[test]
fn only_distributions_are_counted_by_the_year() {
    let text = "管理人每年至少一次更新交易对手名单。\n本基金每年收益分配次数最多为4次。";
    assert_eq!(lines(&super::supervising(text), "terms", &["value"]), ["4"]);
}

#[test]
fn an_error_that_exceeds_its_threshold_verifies() {
    let text = format!("{}估值错误偏差达到或超过基金资产净值的0.5%时，管理人应报中国证监会备案。", super::COVER);
    let pack =
        tuoguan::Agreement::from_bytes("a.txt", text.as_bytes(), &tuoguan::Grammar::builtin()).unwrap().into_pack();
    assert_eq!(pack.terms.len(), 1);
    assert!(tuoguan::verify::verify(&pack).passed());
}
