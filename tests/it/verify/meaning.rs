//! Edits that keep a rule's figure and change its meaning, and values that no fund has.

use tuoguan::verify::{CheckKind, Outcome, verify};
use tuoguan::{Agreement, Grammar};

use super::{against_quote, checks};

#[test]
fn each_part_of_a_rule_is_held_against_its_words() {
    let cap = "本基金管理人管理的全部基金持有同一原始权益人的资产支持证券，不得超过其各类资产支持证券合计规模的10%；";
    let rule = "measure: quantity(abs), per: originator, holder: manager_funds, base: originator_abs_size, max: 10%";
    let open = "开放期内，本基金持有的可转换债券不得超过基金资产净值的20%；";
    let convertibles = "measure: value(convertible_bond), base: nav, max: 20%, when: open_period";
    for (section, sound, quote, [part, edit], message) in [
        ("limits", rule, cap, ["(abs)", "(warrant)"], "`measure` has warrant, which its quotes do not name"),
        (
            "limits",
            rule,
            cap,
            ["manager_funds", "fund"],
            "its quotes say “管理人管理的全部基金”, which `holder` leaves out",
        ),
        (
            "limits",
            rule,
            cap,
            ["max", "same_custodian: true, max"],
            "`same_custodian` is true, which its quotes do not say",
        ),
        (
            "limits",
            convertibles,
            open,
            ["nav", "total_assets"],
            "`base` is total_assets, but its quotes say “基金资产净值”",
        ),
        ("limits", convertibles, open, ["base", "per: issuer, base"], "`per` is issuer, which its quotes do not say"),
        (
            "limits",
            convertibles,
            open,
            ["open_period", "closed_period"],
            "`when` is closed_period, but its quotes say “开放期”",
        ),
        (
            "limits",
            convertibles,
            open,
            ["convertible_bond", "bond"],
            "`measure` has bond, which its quotes do not name",
        ),
        (
            "fees",
            "kind: custody, rate: 0.1%",
            "托管费的年费率为0.10%。",
            ["custody", "management"],
            "`kind` is management, but its quotes say “托管费”",
        ),
        (
            "cutoffs",
            "event: funding, time: '12:00'",
            "应于12:00前补足头寸。",
            ["funding", "net_payable"],
            "`event` is net_payable, but its quotes say “头寸”",
        ),
        (
            "deadlines",
            "task: annual_report, within: 3 months",
            "每年结束后三个月内完成年度报告。",
            ["annual", "interim"],
            "`task` is interim_report, but its quotes say “每年”",
        ),
    ] {
        assert_eq!(against_quote(section, sound, quote).outcome, Outcome::Passed, "{sound}");
        assert_eq!(against_quote(section, &sound.replace(part, edit), quote).message, message);
    }
}

#[test]
fn a_cure_period_follows_the_exceptions_by_item_number() {
    let outcome = |item: u8, cure: &str| {
        let sources = format!(
            "[{{clause: '三(二){item}', quote: 权证不得超过基金资产净值的3%；}}, \
             {{clause: '三(二)9', quote: 除第2、5项外，被动超标的应在10个交易日内调整。}}]"
        );
        let limit = format!(
            "limits:\n- {{id: a, measure: value(warrant), base: nav, max: 3%, cure: {cure}, sources: {sources}}}"
        );
        checks(&limit, CheckKind::Quote)[0].outcome
    };
    assert_eq!([outcome(4, "10 trading days"), outcome(5, "none")], [Outcome::Passed; 2]);
    assert_eq!([outcome(5, "10 trading days"), outcome(4, "none"), outcome(4, "null")], [Outcome::Failed; 3]);
}

/// The clauses were written to test the grammar, in wordings of every kind.
#[test]
fn no_limit_of_the_invented_clauses_fails_against_its_words() {
    let entries = include_str!("../../data/limits.txt").split("\n\n").filter(|entry| !entry.starts_with('#'));
    let clauses: Vec<&str> = entries.filter_map(|entry| Some(entry.trim().split_once("\n= ")?.0)).collect();
    let head = "示例混合型证券投资基金托管协议\n一、基金托管人对基金管理人的业务监督和核查\n本基金的投资组合遵循以下限制：\n1、";
    let mut checked = Vec::new();
    for clause in clauses {
        let agreement = Agreement::from_bytes("a.txt", format!("{head}{clause}").as_bytes(), &Grammar::builtin());
        let checks =
            verify(agreement.unwrap().pack()).checks.into_iter().filter(|check| check.kind == CheckKind::Quote);
        checked.extend(checks.map(|check| (check.outcome, format!("{clause}: {}", check.message))));
    }
    let failed: Vec<_> = checked.iter().filter(|(outcome, _)| *outcome == Outcome::Failed).collect();
    assert!(failed.is_empty() && checked.len() > 400, "{failed:#?}");
}

#[test]
fn words_that_verify_does_not_know_fail_nothing() {
    let check =
        against_quote("limits", "measure: value(abs), base: nav, max: 20%", "结构化票据不得超过基金资产净值的20%；");
    assert_eq!(check.outcome, Outcome::NotChecked);
}

#[test]
fn a_value_that_no_fund_has_fails_until_a_reviewer_confirms_it() {
    for (section, rule, [usual, unusual]) in [
        ("fees", "kind: custody, rate: ?", ["0.25%", "25%"]),
        ("cutoffs", "event: interbank, time: '?'", ["13:00", "01:00"]),
        ("deadlines", "task: quarterly_report, within: ?", ["15 working days", "3 months"]),
        ("retention", "records: archives, period: ?", ["15 years", "1 year"]),
    ] {
        let outcome = |value, more: &str| {
            checks(&format!("{section}:\n- {{id: a, {}{more}}}", rule.replace('?', value)), CheckKind::Value)[0].outcome
        };
        let confirmed = ", review: {state: confirmed, by: 合规岗}";
        let outcomes = [outcome(usual, ""), outcome(unusual, ""), outcome(unusual, confirmed)];
        assert_eq!(outcomes, [Outcome::Passed, Outcome::Failed, Outcome::Passed], "{rule}");
    }
}

#[test]
fn a_reviewer_reads_the_words_better_than_verify() {
    let rule = "measure: value(warrant), base: nav, max: 20%, review: {state: confirmed, by: 合规岗}";
    assert_eq!(against_quote("limits", rule, "股票不得超过基金资产净值的20%；").outcome, Outcome::Passed);
}
