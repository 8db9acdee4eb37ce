//! Private funds and asset-management plans. The wordings and their meanings are in `private.txt`.

use serde_json::Value;
use tuoguan::{Agreement, Grammar, Pack};

use super::verdicts;
use crate::support::{root, run};

const COVER: &str =
    "示例一号集合资产管理计划资产管理合同\n管理人：示例资产管理有限公司\n托管人：示例银行股份有限公司\n";
const SECTIONS: [&str; 8] = ["limits", "thresholds", "fees", "cutoffs", "retention", "terms", "manual", "unparsed"];
const NAMES: [&str; 4] = ["measure", "kind", "event", "records"];
const KEYS: &str = "per holder share_class base min min_exclusive max max_exclusive when cure cure_from line \
    unsupervised rate pay_within quarterly party day time period keepers from value above paid_every \
    lead binds_in_build_up excludes";

fn compiled(grammar: &Grammar, text: &str) -> Pack {
    let text = format!("{COVER}一、资产管理计划的投资\n{}\n", text.replace('⏎', "\n"));
    let pack = Agreement::from_bytes("plan.txt", text.as_bytes(), grammar).unwrap().into_pack();
    assert_eq!(Pack::parse("plan.yaml", &pack.to_yaml()).unwrap(), pack);
    pack
}

fn json(pack: &Pack) -> Value {
    serde_json::from_str(&pack.to_json()).unwrap()
}

fn meaning(pack: &Value) -> Vec<String> {
    let shown = |value: &Value| value.to_string().replace('"', "");
    let mut lines = Vec::from_iter(pack["fund"].get("build_up").map(|period| format!("build_up {}", shown(period))));
    for section in SECTIONS {
        for rule in pack[section].as_array().into_iter().flatten() {
            let names = NAMES.iter().filter_map(|key| rule.get(key)).map(shown);
            let keys = KEYS.split_whitespace().filter(|key| (section, *key) != ("fees", "base"));
            let values = keys.filter_map(|key| Some(format!("{key}={}", shown(rule.get(key)?))));
            lines.push([section.to_owned()].into_iter().chain(names).chain(values).collect::<Vec<_>>().join(" "));
        }
    }
    lines
}

#[test]
fn every_construction_is_read_in_each_wording_and_verifies() {
    let (grammar, lines) = (Grammar::builtin(), Vec::from_iter(include_str!("private.txt").lines()));
    let mut failures = Vec::new();
    for (index, wording) in lines.iter().enumerate().filter_map(|(at, line)| Some((at, line.strip_prefix("> ")?))) {
        let after = lines[index..].iter().skip_while(|line| line.starts_with('>'));
        let expected: Vec<&str> = after.map_while(|line| line.strip_prefix("= ")).collect();
        let pack = compiled(&grammar, wording);
        let given = meaning(&json(&pack));
        if given != expected || !tuoguan::verify::verify(&pack).passed() {
            failures.push(format!("{wording}\n  {given:?}"));
        }
    }
    assert_eq!(lines.iter().filter(|line| line.starts_with("## ")).count(), 75);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn status(wording: &str, columns: &str, rows: &str) -> String {
    let results = verdicts(&json(&compiled(&Grammar::builtin(), wording)), columns, rows);
    results.as_object().unwrap().values().next().unwrap()["status"].as_str().unwrap().to_owned()
}

#[test]
fn a_triggered_limit_binds_only_past_its_trigger() {
    let wording = "同一发行人及其关联方的债券超过净资产的50%时，总资产不得超过净资产的120%。";
    // Assets are 130 and the NAV 100, of which group 甲 has 51 or 50.
    let rows = |second, group| {
        format!("corporate_bond,30,,甲\ncorporate_bond,{second},,{group}\ndemand_deposit,{},,\nrepo,30,,", 100 - second)
    };
    assert_eq!(status(wording, ",issuer_group", &rows(21, "甲")), "breach");
    assert_eq!(status(wording, ",issuer_group", &rows(20, "甲")), "not_applicable");
    assert_eq!(status(wording, ",issuer_group", &rows(21, "")), "unknown");
}

#[test]
fn one_asset_is_a_companys_shares_or_one_bond_at_the_lower_of_cost_and_value() {
    let wording = "按成本与市值孰低计算，同一资产不超过净资产的25%。";
    let judged = |class: &str, cost: &str| {
        let rows = format!("{class},15,,S1,甲,20\n{class},15,,S2,甲,{cost}\ndemand_deposit,70,,,,");
        status(wording, ",code,issuer,cost", &rows)
    };
    assert_eq!(judged("common_stock", "10"), "pass");
    assert_eq!(judged("common_stock", "11"), "breach");
    assert_eq!(judged("common_stock", ""), "unknown");
    assert_eq!(judged("corporate_bond", "11"), "pass");
}

#[test]
fn a_scope_allows_what_its_categories_and_its_own_list_name() {
    let scope = |wording: &str| {
        let pack = json(&compiled(&Grammar::builtin(), wording));
        pack["prohibitions"][0]["holdings"].as_str().unwrap().to_owned()
    };
    let by_category = scope(
        "权益类资产：股票（含港股通标的股票）、股票型基金。⏎本计划投资于权益类资产、国债、银行存款、同业存单、股指期货。",
    );
    assert!(by_category.starts_with("not (stock or "), "{by_category}");
    let after_a_heading = scope("1.1 投资范围。股票、国债、银行存款、同业存单、场内及场外期权。");
    assert!(after_a_heading.contains("stock_option"), "{after_a_heading}");
}

#[test]
fn public_fund_law_is_not_held_against_a_private_product() {
    for file in ["corpus/private-fund.txt", "corpus/plan.txt"] {
        let linted = run(root(), &["lint", file, "--format", "json"]);
        let findings = linted.json()["findings"].as_array().unwrap().clone();
        assert!(findings.iter().all(|finding| finding.get("rule").is_none()), "{findings:?}");
        assert_eq!(linted.status, 0, "{}", linted.stdout);
    }
}

#[test]
fn verify_fails_a_line_or_a_trigger_that_its_words_do_not_bear_out() {
    let grammar = Grammar::builtin();
    let group = "同一发行人及其关联方的债券超过净资产的50%时，总资产不得超过净资产的120%。";
    let either = "衍生品合约价值低于总资产的70%，或衍生品账户权益不高于总资产的18%。";
    let falls = "累计净值低于止损线0.7元时，管理人应变现全部资产。";
    for (wording, old, new) in [
        ("预警线和止损线分别为0.9和0.825。", "min: 0.9 CNY", "min: 0.825 CNY"),
        ("本基金的预警线为0.9元，止损线为0.825元。", "min: 0.825 CNY", "min: 0.9 CNY"),
        ("单位净值跌至0.9元即预警。", "min_exclusive: true", "min_exclusive: false"),
        (falls, "min: 0.7 CNY", "min: 0.7 CNY\n  min_exclusive: true"),
        ("单位净值不高于0.9元时即触及预警线。", "min_exclusive: true", "min_exclusive: false"),
        ("预警线为0.9元。单位净值达到或跌破预警线的，应通知投资者。", "min_exclusive: true", "min_exclusive: false"),
        (falls, "min: 0.7 CNY", "max: 0.7 CNY"),
        (falls, "measure: cumulative_nav", "measure: unit_nav"),
        (group, ") > 50%", ") < 50%"),
        (group, ") > 50%", ") >= 50%"),
        (group, " per issuer_group", ""),
        (group, "of nav)", "of total_assets)"),
        (group, "  when: measured", "  # when: measured"),
        (either, ") > 18%", ") <= 18%"),
        (either, "  when: measured", "  # when: measured"),
        ("净资产不足4200万元时不得新开场外期权。", "(nav) <", "(nav) >"),
        ("净资产不足4200万元时不得新开场外期权。", "  when: measured", "  # when: measured"),
    ] {
        let sound = compiled(&grammar, wording).to_yaml();
        let passes = |yaml: &str| tuoguan::verify::verify(&Pack::parse("plan.yaml", yaml).unwrap()).passed();
        assert!(passes(&sound) && !passes(&sound.replacen(old, new, 1)), "{wording}: {old} to {new}");
    }
}

#[test]
fn verify_fails_a_fee_of_any_cycle_that_lacks_its_payment_term() {
    for cycle in ["每月", "每季度", "每半年"] {
        let wording = format!("托管费年费率为0.04%，于{cycle}结束后9个工作日内支付。");
        let sound = compiled(&Grammar::builtin(), &wording).to_yaml();
        let passes = |yaml: &str| tuoguan::verify::verify(&Pack::parse("plan.yaml", yaml).unwrap()).passed();
        assert!(passes(&sound) && !passes(&sound.replacen("  pay_within:", "  # pay_within:", 1)), "{wording}");
    }
}

#[test]
fn margin_is_held_against_the_notional_of_its_own_contract() {
    let wording = "参与收益互换的，每笔合约缴纳的保证金不低于该合约名义本金的50%。";
    // The two have 70 against 120 in all, which would pass as a total.
    let judged = |second: u32| {
        let rows =
            format!("otc_derivative,0,,W1,yes,60,80\notc_derivative,0,,W2,yes,{second},-40\ndemand_deposit,100,,,,,");
        status(wording, ",code,swap,initial_margin,notional", &rows)
    };
    assert_eq!(judged(10), "breach");
    assert_eq!(judged(20), "pass");
}

#[test]
fn a_kind_in_the_contracts_own_words_needs_a_column_of_that_name() {
    let wording = "科创板股票不超过净资产的30%。";
    assert_eq!(status(wording, ",科创板", "common_stock,31,,yes\ncommon_stock,69,,no"), "breach");
    assert_eq!(status(wording, ",科创板", "common_stock,30,,yes\ncommon_stock,70,,no"), "pass");
    assert_eq!(status(wording, "", "common_stock,31,\ndemand_deposit,69,"), "unknown");
}

#[test]
fn a_ban_on_an_unknown_kind_of_holding_is_kept_in_its_own_words() {
    for ban in ["本计划不得投资于结构化产品的劣后级份额", "本计划不得认购分级产品的劣后级份额"]
    {
        let pack = compiled(&Grammar::builtin(), &format!("股票不超过净资产的30%。⏎{ban}。"));
        let acts: Vec<_> = pack.prohibitions.iter().map(|ban| ban.act.as_deref()).collect();
        assert_eq!(acts, [Some(ban)]);
    }
}

#[test]
fn each_report_has_the_deadline_of_its_own_period() {
    let wording = "管理人于每月结束后三个工作日内提供持仓明细，在季度结束后一个月内、年度结束后四个月内分别提供季度报告和年度报告。";
    let pack = compiled(&Grammar::builtin(), wording);
    let deadlines: Vec<_> = pack.deadlines.iter().map(|one| format!("{} {}", one.task, one.within)).collect();
    assert_eq!(deadlines, ["quarterly_report 1 month", "annual_report 4 months"]);
}

#[test]
fn a_class_that_only_a_table_names_is_one_of_the_funds() {
    let pack = compiled(&Grammar::builtin(), "类别｜管理费率⏎A类｜1.1%⏎D类｜0.7%");
    assert_eq!(pack.fund.share_classes, ["A", "D"]);
}

#[test]
fn the_stated_category_comes_before_one_that_the_limits_suggest() {
    let pack = compiled(&Grammar::builtin(), "本计划为混合类、开放式集合资产管理计划。⏎债券不低于总资产的80%。");
    assert_eq!(json(&pack)["fund"]["type"], "mixed");
}

#[test]
fn a_family_before_a_colon_allows_only_what_follows() {
    let pack = compiled(&Grammar::builtin(), "本计划投资于：⏎1、股票、国债、银行存款；⏎2、衍生品：股指期货。");
    let outside = json(&pack)["prohibitions"][0]["holdings"].to_string();
    assert!(outside.contains("index_future") && !outside.contains("bond_future"), "{outside}");
}
