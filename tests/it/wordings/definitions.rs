//! A document's own terms hold throughout it.

use serde_json::Value;
use tuoguan::{Agreement, Grammar};

use super::{COVER, compiled, lines, quotes, verdicts};

fn defining(definition: &str, limits: &str) -> Value {
    compiled(&format!("{COVER}一、释义\n{definition}\n二、投资监督\n{limits}\n"))
}

#[test]
fn a_definition_in_another_chapter_reaches_limits_bans_and_the_scope() {
    let pack = defining(
        "本协议所称信用债是指公司债、中期票据。",
        "本基金的投资范围包括国债、信用债和同业存单。\n信用债不超过基金资产的50%。\n本基金不持有流通受限的信用债。",
    );
    assert_eq!(lines(&pack, "limits", &["measure"]), ["value(corporate_bond or medium_term_note)"]);
    assert_eq!(pack["limits"][0]["sources"][1]["clause"], "一");
    let banned = lines(&pack, "prohibitions", &["holdings"]);
    assert!(banned[0].contains("medium_term_note") && !banned[0].contains("commercial_paper"), "{}", banned[0]);
    assert_eq!(banned[1], "(corporate_bond or medium_term_note) and restricted");
}

#[test]
fn a_coined_term_is_a_word_of_its_document() {
    for definition in ["高等级券：指AAA级的信用债", "本协议所称“高等级券”，是指AAA级的信用债。"]
    {
        let pack = defining(definition, "高等级券不低于基金资产的60%。");
        assert_eq!(
            lines(&pack, "limits", &["measure", "min"]),
            ["value(credit_bond and rated(AAA)) | 60%"],
            "{definition}"
        );
        assert_eq!(quotes(&pack, "unparsed"), [""; 0]);
    }
}

#[test]
fn a_definition_that_is_not_understood_marks_the_rules_that_use_it() {
    let definition = "本协议所称信用债是指经风控委员会认可的债券。";
    let pack = defining(definition, "信用债不超过基金资产的50%；权证不超过基金资产净值的3%。");
    assert_eq!(quotes(&pack, "unparsed"), [definition]);
    assert_eq!(pack["limits"][0]["doubts"][0]["unparsed"], pack["unparsed"][0]["id"]);
    assert!(pack["limits"][1].get("doubts").is_none());
    assert_eq!(quotes(&defining(definition, "权证不超过基金资产净值的3%。"), "unparsed"), [""; 0]);
}

const WARRANTS: &str = "权证不超过基金资产净值的3%。被动超标的，应在10个工作日内调整。";

/// From Friday 18 September 2026, the exchanges open on 21 to 24 and 28 to 30 September, then on 8, 9 and 12 October.
/// Sunday 20 September and Saturday 10 October are working days too.
#[test]
fn a_working_day_is_a_trading_day_unless_the_document_or_the_user_says_otherwise() {
    let cure_by =
        |pack: &Value| verdicts(pack, "", "warrant,10,exchange\ndemand_deposit,90,")["warrant"]["cure_by"].clone();
    assert_eq!(cure_by(&defining("略。", WARRANTS)), "2026-10-12");
    assert_eq!(cure_by(&defining("工作日：指国家法定工作日", WARRANTS)), "2026-10-09");

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("readings.txt"), "working_day = statutory\n").unwrap();
    let grammar = Grammar::extended(&[folder.path()]).unwrap();
    for (definition, expected) in [("略。", "2026-10-09"), ("工作日：指交易所的正常交易日", "2026-10-12")]
    {
        let text = format!("{COVER}一、释义\n{definition}\n二、投资监督\n{WARRANTS}\n");
        let pack = Agreement::from_bytes("a.txt", text.as_bytes(), &grammar).unwrap().into_pack();
        assert_eq!(cure_by(&serde_json::from_str(&pack.to_json()).unwrap()), expected, "{definition}");
    }
}

#[test]
fn a_floater_runs_to_its_next_reset_where_the_text_says_so() {
    let status = |definition| {
        let pack = defining(definition, "债券的剩余期限不超过397天。");
        let results =
            verdicts(&pack, ",maturity_date,reset_date", "policy_bank_bond,100,interbank,2029-01-01,2026-12-01");
        results[pack["limits"][0]["id"].as_str().unwrap()]["status"].clone()
    };
    assert_eq!(status("浮息债的剩余期限算至下一个利率调整日。"), "pass");
    assert_eq!(status("略。"), "breach");
}
