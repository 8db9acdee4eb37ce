//! `tuoguan diff`.

use serde_json::{Value, json};

use crate::lint::{Edit, edited};
use crate::support::{Run, root, run};

const LEVERAGE: &str = "本基金的总资产不得超过基金资产净值的140%";
const CATCH_ALL: &str = "法律法规和基金合同另行规定的其他投资限制。";

fn diff(old: &str, new: &str, args: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("old"), old).unwrap();
    std::fs::write(folder.path().join("new"), new).unwrap();
    run(folder.path(), &[&["diff", "old", "new"], args].concat())
}

/// Each change as `change section keys`.
fn changes(old: &str, new: &str) -> Vec<String> {
    let run = diff(old, new, &["--format", "json"]);
    let summary = |change: &Value| {
        let keys = change["differences"].as_array().into_iter().flatten().map(|difference| &difference["key"]);
        [&change["change"], &change["section"]]
            .into_iter()
            .chain(keys)
            .map(|word| word.as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let changes: Vec<String> = run.json()["changes"].as_array().unwrap().iter().map(summary).collect();
    assert_eq!(run.status, i32::from(!changes.is_empty()));
    changes
}

fn amended(edits: &[Edit]) -> Vec<String> {
    changes(&edited("equity", &[]), &edited("equity", edits))
}

/// A pack with some sections. Its limits get ids that say nothing.
fn pack(mut sections: Value) -> String {
    for (limit, number) in sections["limits"].as_array_mut().into_iter().flatten().zip(1..) {
        (limit["id"], limit["sources"]) = (json!(format!("rule-{number}")), json!([]));
    }
    let mut pack =
        json!({"format": 1, "document": {"file": "a.txt", "sha256": "", "kind": "custody_agreement"}, "fund": {}});
    pack.as_object_mut().unwrap().append(sections.as_object_mut().unwrap());
    pack.to_string()
}

#[test]
fn renumbering_reordering_and_rewording_are_no_change() {
    let subscriptions =
        "本基金参与股票发行申购时，申报金额不得超过本基金的总资产，申报数量不得超过该公司本次发行股票的总量";
    let swapped = [(subscriptions, "基金资产总值占基金净资产的比例不高于百分之一百四十"), (LEVERAGE, subscriptions)];
    assert_eq!(amended(&swapped), [""; 0]);
    let renumbered = edited("equity", &[])
        .replace("（一）", "(1) ")
        .replace("（二）", "(2) ")
        .replace("（三）", "(3) ")
        .replace("（四）", "(4) ");
    assert_eq!(
        changes(
            &edited("equity", &[]),
            &renumbered.replace("（五）", "(5) ").replace("（六）", "(6) ").replace("（七）", "(7) ")
        ),
        [""; 0]
    );
}

#[test]
fn an_agreement_does_not_differ_from_its_pack() {
    for name in ["equity", "bond", "etf", "money", "periodic-open", "fof"] {
        let pack = run(root(), &["extract", &format!("corpus/{name}.txt")]).stdout;
        assert_eq!(changes(&pack, &edited(name, &[])), [""; 0], "{name}");
    }
}

#[test]
fn each_amendment_has_its_direction() {
    let cases: [(&[Edit], &str); 9] = [
        (&[("净值的140%", "净值的120%")], "tighter limits max"),
        (&[("不低于基金资产净值的5%", "不低于基金资产净值的4%")], "looser limits min"),
        (&[("BBB以上（含BBB）", "AA以上（含AA）")], "tighter limits min"),
        (&[("5、基金管理人管理的", "5、基金管理人管理且由本基金托管人托管的")], "looser limits same_custodian"),
        (&[(CATCH_ALL, "本基金持有的可转换债券，其市值不得超过基金资产净值的3%。")], "added limits"),
        (&[("按0.20%的", "按0.15%的"), ("E×0.20%", "E×0.15%")], "changed fees rate"),
        (&[("当日15:00前发送给", "当日14:30前发送给")], "tighter cutoffs time"),
        (&[("基金合同终止后20年", "基金合同终止后15年")], "looser retention period"),
        (&[("之日起6个月内", "之日起3个月内")], "tighter fund build_up"),
    ];
    for (edits, expected) in cases {
        // The last item of the list is itself a manual clause.
        let found: Vec<String> = amended(edits).into_iter().filter(|change| change != "removed manual").collect();
        assert_eq!(found, [expected], "{edits:?}");
    }
}

#[test]
fn limits_are_compared_by_what_they_cover() {
    let cap = |measure: &str| json!({"measure": measure, "base": "nav", "max": "20%"});
    let with = |mut limit: Value, key: &str, value: &str| {
        limit[key] = json!(value);
        limit
    };
    let floor = |measure: &str| json!({"measure": measure, "base": "nav", "min": "5%"});
    for (old, new, expected) in [
        (json!([cap("value(stock)")]), json!([cap("value(depositary_receipt) + value(common_stock)")]), vec![]),
        (json!([cap("value(abs)"), floor("value(abs)")]), json!([with(cap("value(abs)"), "min", "5%")]), vec![]),
        (json!([cap("value(abs)")]), json!([with(cap("value(abs)"), "min", "0%")]), vec![]),
        (json!([cap("value(abs)")]), json!([cap("value(abs or ncd)")]), vec!["tighter limits measure"]),
        (json!([floor("value(cash)")]), json!([floor("value(deposit)")]), vec!["looser limits measure"]),
        (
            json!([cap("value(abs)")]),
            json!([with(cap("value(abs)"), "base", "total_assets")]),
            vec!["looser limits base"],
        ),
        (json!([cap("value(abs)")]), json!([with(cap("value(abs)"), "per", "originator")]), vec!["looser limits per"]),
        (
            json!([cap("value(abs)")]),
            json!([with(cap("value(abs)"), "when", "open_period")]),
            vec!["looser limits when"],
        ),
        (
            json!([with(cap("value(abs)"), "cure", "10 trading days")]),
            json!([with(cap("value(abs)"), "cure", "none")]),
            vec!["tighter limits cure"],
        ),
        (
            json!([cap("value(abs)")]),
            json!([with(with(cap("value(abs)"), "max", "30%"), "min", "1%")]),
            vec!["changed limits min max"],
        ),
        (json!([cap("value(abs)")]), json!([cap("value(warrant)")]), vec!["added limits", "removed limits"]),
    ] {
        assert_eq!(changes(&pack(json!({"limits": old})), &pack(json!({"limits": new}))), expected, "{old} to {new}");
    }
}

#[test]
fn a_changed_definition_changes_the_limits_that_use_it() {
    let limits = json!([{"measure": "value(cash)", "base": "nav", "min": "5%"}]);
    let (old, new) =
        (pack(json!({"limits": limits})), pack(json!({"limits": limits, "definitions": {"cash": "deposit"}})));
    assert_eq!(changes(&old, &new), ["looser limits measure"]);
    assert!(diff(&old, &new, &[]).stdout.contains("a term in `value(cash)` is defined otherwise"));
}

#[test]
fn a_wider_scope_is_looser() {
    let scope = |holdings: &str| {
        pack(json!({"limits": [], "prohibitions": [{"id": "scope", "holdings": holdings, "sources": []}]}))
    };
    assert_eq!(
        changes(&scope("not (bond or cash)"), &scope("not (cash or bond or stock)")),
        ["looser prohibitions holdings"]
    );
}

#[test]
fn a_change_in_an_unparsed_clause_is_shown() {
    let green = |figure: &str| {
        edited(
            "equity",
            &[(CATCH_ALL, &format!("本基金持有的绿色资产支持证券，其市值不得超过基金资产净值的{figure}。"))],
        )
    };
    assert_eq!(changes(&green("5%"), &green("8%")), ["changed unparsed quote"]);
    assert_eq!(changes(&green("5%"), &green("５ ％")), [""; 0]);
}

#[test]
fn an_item_number_or_a_final_stop_is_no_change() {
    let duties = |quote: &str, act: &str| {
        pack(json!({
            "limits": [],
            "manual": [{"sources": [{"quote": quote}]}],
            "prohibitions": [{"id": "no-underwriting", "act": act, "sources": []}],
        }))
    };
    let old = duties("4.2）借方应当按时归还证券；", "承销证券；");
    assert_eq!(changes(&old, &duties("8.4.2）借方应当按时归还证券。", "（1）承销证券")), [""; 0]);
    assert_eq!(changes(&old, &duties("8.4.2）借方应当提前归还证券。", "承销证券")), ["changed manual quote"]);
}

#[test]
fn limits_and_fees_come_first() {
    let edits = [
        ("之日起6个月内", "之日起3个月内"),
        ("当日15:00前发送给", "当日14:30前发送给"),
        ("按0.20%的", "按0.15%的"),
        ("E×0.20%", "E×0.15%"),
        ("净值的140%", "净值的120%"),
    ];
    assert_eq!(
        amended(&edits),
        ["tighter limits max", "changed fees rate", "tighter cutoffs time", "tighter fund build_up"]
    );
}

#[test]
fn values_are_in_chinese_too() {
    let cured =
        |cure: &str| pack(json!({"limits": [{"measure": "value(abs)", "base": "nav", "max": "20%", "cure": cure}]}));
    let line = diff(&cured("10 trading days"), &cured("3 months"), &["--lang", "zh"])
        .stdout
        .lines()
        .nth(1)
        .unwrap()
        .to_owned();
    assert!(line.contains("调整期限") && line.contains("10 个交易日") && line.contains("3 个月"), "{line}");
}

#[test]
fn sections_can_be_chosen() {
    let (old, new) = (edited("equity", &[]), edited("equity", &[("净值的140%", "净值的120%")]));
    assert_eq!(diff(&old, &new, &["--only", "fees,cutoffs"]).stdout, "No changes.\n");
    assert_eq!(diff(&old, &new, &["--skip", "limits"]).status, 0);
    assert_eq!(diff(&old, &new, &["--only", "limit"]).status, 2);
}

#[test]
fn the_text_shows_both_quotes() {
    let (old, new) = (
        edited("equity", &[]),
        edited("equity", &[("净值的140%", "净值的120%"), ("当日15:00前发送给", "当日15:30前发送给")]),
    );
    insta::assert_snapshot!(["en", "zh"].map(|lang| diff(&old, &new, &["--lang", lang]).stdout).join("\n"));
}
