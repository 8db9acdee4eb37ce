//! Texts with far more in them than any agreement has.

use tuoguan::{Agreement, Grammar};

use super::{COVER, lines, supervising};

fn refusal(text: &str) -> String {
    let text = format!("{COVER}一、基金托管人对基金管理人的业务监督和核查\n{text}\n");
    Agreement::from_bytes("test.txt", text.as_bytes(), &Grammar::builtin()).map(drop).unwrap_err().to_string()
}

#[test]
fn an_endless_sentence_is_refused_at_its_line() {
    let refusal = refusal(&format!("总则。\n{}。", "甲".repeat(90_000)));
    assert_eq!(refusal, "test.txt, line 6: a sentence is longer than 256 KiB, which is the limit");
}

#[test]
fn too_many_sentences_limits_citations_or_quoted_bytes_are_refused() {
    let times = |count| "指令应在15:00前发送".repeat(count);
    for (text, cause) in [
        ("甲。".repeat(50_000), "more than 50000 sentences"),
        ("持有权证不超过基金资产净值的3%；".repeat(2001), "more than 2000 investment limits"),
        (format!("{}。", times(41)).repeat(490), "cite more than 20000 places"),
        (format!("{}{}。", times(46), " ".repeat(1_500_000) + "甲"), "quote more than 64 MiB"),
    ] {
        let refusal = refusal(&text);
        assert!(refusal.starts_with("test.txt: ") && refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_crowded_sentence_is_reported_once_and_the_next_is_read() {
    for phrase in [
        "指令应在15:00前发送",
        "提前2小时",
        "基金账册保存15年",
        "基金份额净值精确到0.001元",
        "赎回款应于T+3日划出",
        "管理费率为1%",
        "H=E×1%÷当年天数",
        "负偏离度绝对值达到0.25%时",
        "因市场波动致使不符合上述比例的应在10个交易日内调整",
    ] {
        let pack = supervising(&format!("{}。\n持有权证不超过基金资产净值的3%。", [phrase; 250].join("，")));
        assert_eq!(lines(&pack, "unparsed", &["reason"]), ["the sentence says too much to be read"], "{phrase}");
        assert_eq!(lines(&pack, "limits", &["measure", "max"]), ["value(warrant) | 3%"], "{phrase}");
    }
}

#[test]
fn a_rule_that_is_stated_a_thousand_times_is_one_rule_that_cites_each_place() {
    let pack = supervising(&"管理费按前一日基金资产净值的1%年费率计提。".repeat(1000));
    assert_eq!(lines(&pack, "fees", &["kind", "rate"]), ["management | 1%"]);
    assert_eq!(pack["fees"][0]["sources"].as_array().unwrap().len(), 1000);
}

#[test]
fn a_crowded_exception_leaves_no_rule_of_its_limit() {
    let causes = ["因市场波动致使不符合上述比例的"; 250].join("、");
    let pack = supervising(&format!("持有权证不超过基金资产净值的3%；但{causes}除外。"));
    assert_eq!(lines(&pack, "limits", &["measure"]), [""; 0]);
    assert_eq!(pack["unparsed"][0]["sources"][1]["quote"], "持有权证不超过基金资产净值的3%；");
}

#[test]
fn a_formula_after_a_crowded_sentence_is_not_taken_for_the_fee_before_it() {
    let pack = supervising(&format!("管理费每日计提。\n{}。\nH=E×0.2%÷当年天数", ["托管费"; 250].join("、")));
    assert_eq!(lines(&pack, "fees", &["kind", "rate"]), [""; 0]);
    assert_eq!(lines(&pack, "unparsed", &["reason"]).len(), 2);
}
