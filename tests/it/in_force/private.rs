//! The several documents of an asset-management plan.

use serde_json::Value;

use super::{DATED, Fund};
use crate::evaluate::each;

const PLAN: &str = "示例一号集合资产管理计划";

fn contract(clauses: &str) -> String {
    format!("{PLAN}资产管理合同\n一、资产管理计划的投资\n本计划的总资产不得超过净资产的200%。\n{clauses}\n")
}

fn merged(in_agreement: &str, in_contract: &str) -> Value {
    let fund = Fund::new();
    fund.write("a.txt", &contract(in_agreement).replace("资产管理合同", "托管协议"));
    fund.write("c.txt", &contract(in_contract));
    fund.json("extract a.txt --with c.txt")
}

#[test]
fn lines_terms_triggers_and_times_that_differ_are_reported_with_a_proposal() {
    for (clause, other, list) in [
        ("本计划的止损线为0.80元。", ["0.80", "0.75"], "thresholds"),
        ("份额净值低于止损线0.80元时，管理人应变现全部资产。", ["份额净值", "累计净值"], "thresholds"),
        ("管理人按超额收益的20%提取业绩报酬。", ["20%", "15%"], "terms"),
        ("同一发行人及其关联方的债券超过净资产的50%时，总资产不得超过净资产的120%。", ["50%", "40%"], "limits"),
        ("要求当日到账的指令，管理人应于当日15:00前发送。", ["15:00", "14:00"], "cutoffs"),
    ] {
        assert_eq!(each(&merged(clause, clause)["discrepancies"], "rule"), [""; 0], "{clause}");
        let pack = merged(clause, &clause.replace(other[0], other[1]));
        let differing = each(&pack["discrepancies"], "rule");
        assert_eq!(differing.len(), 1, "{clause}");
        assert_eq!(each(&pack["unparsed"][0]["proposed"][list], "id"), differing, "{clause}");
    }
}

#[test]
fn another_line_or_a_further_tier_is_a_rule_of_its_own() {
    let pack = merged("本计划的预警线为0.90元。", "本计划的止损线为0.80元。");
    assert_eq!(each(&pack["thresholds"], "line min"), ["warning 0.9 CNY", "stop_loss 0.8 CNY"]);
    let tier =
        |level, cap| format!("同一发行人及其关联方的债券超过净资产的{level}%时，总资产不得超过净资产的{cap}%。\n");
    let pack = merged(&tier(50, 120), &(tier(30, 150) + &tier(50, 120)));
    assert_eq!(each(&pack["limits"], "max"), ["200%", "120%", "150%"]);
    assert_eq!(each(&pack["discrepancies"], "rule"), [""; 0]);
}

#[test]
fn a_supplement_moves_a_line_and_is_known_by_the_plans_name() {
    let fund = Fund::new();
    fund.write("c.txt", &contract("本计划的预警线为0.90元，止损线为0.80元。"));
    fund.write("s.txt", &format!("{PLAN}资产管理合同之补充协议\n一、本计划的止损线由0.80元调整为0.70元。\n{DATED}"));
    let pack = fund.json("extract c.txt --with s.txt");
    assert_eq!(each(&pack["thresholds"], "line min"), ["warning 0.9 CNY", "stop_loss 0.7 CNY"], "{}", pack["unparsed"]);
    fund.edit("s.txt", "一号", "二号");
    assert!(fund.run("extract c.txt --with s.txt").stderr.contains("another fund"));
}
