mod doubts;
mod precedents;

use serde_json::{Value, json};

use super::{Item, Progress, ReviewFile, Subject};
use crate::Pack;
use crate::outline::Outline;
use crate::pack::ReviewState;
use crate::read::read_bytes;

const PACK: &str = r#"
format: 1
fund: {name: 示例基金}
limits:
- id: warrants
  measure: value(warrant)
  base: nav
  max: 3%
  cure: 10 trading days
  sources:
  - {clause: 三(二)4, quote: 本基金持有的全部权证，其市值不得超过基金资产净值的3%；}
  - {clause: 三(二), quote: 除上述第（2）、（9）项外，基金管理人应当在10个交易日内进行调整。}
- {id: abs, measure: value(abs), base: nav, max: 20%, sources: [{clause: 三(二)5, quote: 全部资产支持证券不得超过净值的20%；}]}
unparsed:
- {reason: unknown word, sources: [{clause: 三(二)6, quote: （6）绿色债券不低于非现金基金资产的80%；}]}
"#;

fn pack(text: &str) -> Pack {
    let mut pack = Pack::parse("a.yaml", text).unwrap();
    pack.write_reads();
    pack
}

fn subjects(text: &str) -> Vec<Subject> {
    let mut pack = pack(text);
    Subject::of_each(&Item::take_all(&mut pack), &pack)
}

fn decision(item: usize, state: &str, rules: &[Value]) -> Value {
    json!({"subject": subjects(PACK)[item], "state": state, "by": "合规岗", "at": "2026-07-01T01:00:00.000+08:00",
        "note": "已核对", "rules": rules})
}

fn file(decisions: &[Value]) -> crate::Result<ReviewFile> {
    let text = serde_json::to_string_pretty(&json!({"format": 1, "fund": "示例基金", "decisions": decisions})).unwrap();
    ReviewFile::from_bytes("a.review.json", text.as_bytes())
}

fn reviewed(text: &str, decisions: &[Value]) -> Pack {
    let mut pack = pack(text);
    file(decisions).unwrap().apply(&mut pack, None).unwrap();
    assert_eq!(Pack::parse("a.yaml", &pack.to_yaml()).unwrap(), pack);
    pack
}

fn cap(id: &str, measure: &str, max: &str) -> Value {
    json!({"limit": {"id": id, "measure": measure, "base": "nav", "max": max}})
}

fn states(pack: &Pack) -> Vec<Option<ReviewState>> {
    Item::reviews(pack).map(|review| review.map(|review| review.state)).collect()
}

#[test]
fn a_correction_replaces_the_rule_and_keeps_its_id_and_sources() {
    let after = reviewed(PACK, &[decision(0, "corrected", &[cap("any", "value(warrant)", "2%")])]);
    let limit = &after.limits[0];
    assert_eq!(
        (limit.id.as_str(), limit.reads.as_str()),
        ("warrants", "权证市值 ≤ 基金资产净值的 2%【2% 不见于原文，系审核人填写】")
    );
    assert_eq!(limit.sources, pack(PACK).limits[0].sources);
    let review = json!({"state": "corrected", "by": "合规岗", "date": "2026-07-01", "note": "已核对",
        "was": "权证市值 ≤ 基金资产净值的 3%", "unquoted": ["2%"]});
    assert_eq!(json!(limit.review), review);
}

#[test]
fn written_rules_close_the_clause_and_take_no_other_rules_id() {
    let rules = [cap("abs", "value(bond)", "80%"), cap("abs", "value(stock)", "5%")];
    let after = reviewed(PACK, &[decision(2, "written", &rules)]);
    let ids: Vec<&str> = after.limits.iter().map(|limit| limit.id.as_str()).collect();
    assert_eq!(ids, ["warrants", "abs", "abs-2", "abs-3"]);
    assert_eq!(after.limits[2].sources[0].clause, "三(二)6");
    assert!(after.unparsed.is_empty());
}

#[test]
fn what_is_dismissed_or_left_to_people_stays_on_show_but_runs_nowhere() {
    let after = reviewed(PACK, &[decision(0, "dismissed", &[]), decision(2, "confirmed", &[])]);
    assert_eq!((after.limits.len(), after.unparsed.len()), (1, 0));
    assert_eq!(after.dismissed[0].reads, "权证市值 ≤ 基金资产净值的 3%");
    assert_eq!(states(&after), [None, Some(ReviewState::Confirmed), Some(ReviewState::Dismissed)]);
    assert_eq!(Progress::of(&after), Progress { reviewed: 2, unreviewed: 1, ..Progress::default() });
}

#[test]
fn decisions_survive_renumbering_and_retyping() {
    let amended = (PACK.replace("三(二)", "四(三)1").replace("第（2）、（9）项", "第(3)、(10)、(12)项"))
        .replace("（6）绿色", "7、绿色")
        .replace("净值的20%；", "净值的 ２０％。");
    let after = reviewed(&amended, &[0, 1, 2].map(|item| decision(item, "confirmed", &[])));
    assert_eq!(Progress::of(&after), Progress { reviewed: 3, ..Progress::default() });
}

#[test]
fn a_change_of_words_or_of_meaning_makes_a_decision_stale() {
    let correction = [decision(0, "corrected", &[cap("warrants", "value(warrant)", "2%")])];
    for (from, to) in [
        ("全部权证，", "全部认购权证，"),
        ("10个交易日内", "10个工作日内"),
        ("cure: 10 trading days", "cure: none"),
        ("- id: warrants\n  measure: value(warrant)", "- id: options\n  measure: value(stock_option)"),
    ] {
        let after = reviewed(&PACK.replace(from, to), &correction);
        assert_eq!(states(&after), [Some(ReviewState::Stale), None, None], "{to}");
        assert_eq!(after.limits[0].max.unwrap().to_string(), "3%", "a stale correction was applied");
    }
}

#[test]
fn a_changed_definition_touches_only_the_rules_that_rest_on_it() {
    let on_stocks = PACK.replace("value(warrant)", "value(company_security)");
    let (before, after) = (subjects(&on_stocks), subjects(&(on_stocks.clone() + "definitions: {stock: common_stock}")));
    assert_ne!(before[0].key, after[0].key);
    assert_eq!(before[1].key, after[1].key);
}

#[test]
fn a_decision_whose_clause_is_gone_is_reported_and_counted() {
    let without = PACK.split("unparsed:").next().unwrap();
    let after = reviewed(without, &[decision(2, "written", &[cap("green", "value(bond)", "80%")])]);
    assert_eq!(after.limits.len(), 2);
    assert!(after.warnings[0].reads.contains("绿色债券"));
    assert_eq!(Progress::of(&after).outstanding(), 3);
}

#[test]
fn a_rule_written_on_a_paragraph_lasts_as_long_as_its_words() {
    let outline = |text: &str| Outline::new(read_bytes("a.txt", text.as_bytes()).unwrap()).unwrap();
    let text = "一、其他约定\n（一）本基金少买权证。\n";
    let mut written = decision(0, "written", &[cap("few-warrants", "value(warrant)", "1%")]);
    written["subject"] = json!(Subject::of_passages(&outline(text)).last());
    let review = file(&[written]).unwrap();
    let applied = |text: Option<&str>| {
        let mut pack = pack(PACK);
        review.apply(&mut pack, text.map(outline).as_ref()).map(|_| pack)
    };

    let moved = applied(Some(&text.replace("（一）", "（一）新增事项。\n（二）"))).unwrap();
    assert_eq!((moved.limits[2].id.as_str(), moved.limits[2].sources[0].lines), ("few-warrants", Some([3, 3])));
    let amended = applied(Some(&text.replace("少买", "多买"))).unwrap();
    assert_eq!((amended.limits.len(), Progress::of(&amended).lapsed), (2, 1));
    assert!(applied(None).unwrap_err().cause().contains("apply it to the agreement"));
}

#[test]
fn twin_clauses_are_decided_apart() {
    let twice = format!("{PACK}{}\n", PACK.lines().last().unwrap());
    let after = reviewed(&twice, &[decision(2, "dismissed", &[])]);
    assert_eq!(after.unparsed.len(), 1);
}

/// Stored reviews hold these keys. The expected one is `sha256sum` of the kind, quote and meaning.
#[test]
fn keys_stay_the_same_from_release_to_release() {
    assert_eq!(subjects(PACK)[1].key, "4045322e336c322268fccb98");
}

#[test]
fn a_review_of_another_fund_or_of_a_reviewed_pack_is_refused() {
    let review = file(&[decision(0, "confirmed", &[])]).unwrap();
    let error = review.apply(&mut pack(&PACK.replace("示例基金", "另一基金")), None).unwrap_err();
    assert!(error.to_string().starts_with("a.review.json: this is a review of 示例基金, not of 另一基金"));
    let error = review.apply(&mut reviewed(PACK, &[decision(1, "confirmed", &[])]), None).unwrap_err();
    assert!(error.cause().contains("already shows a review"));
}

#[test]
fn a_faulty_decision_gets_its_line_and_cause() {
    let with = |key: &str, value: &str| {
        let mut decision = decision(0, "confirmed", &[]);
        decision[key] = json!(value);
        vec![decision]
    };
    let no_base = json!({"limit": {"id": "warrants", "measure": "value(warrant)", "max": "2%"}});
    for (decisions, cause) in [
        (with("by", " "), "reviewer's name"),
        (with("at", "yesterday"), "is not a time"),
        (with("state", "stale"), "no decision"),
        (with("state", "corrected"), "has `rules`"),
        (vec![decision(0, "corrected", &[no_base])], "needs a `base`"),
        (vec![decision(0, "corrected", &[json!({"manual": {}})])], "not open clauses"),
        (vec![decision(0, "confirmed", &[]), decision(0, "dismissed", &[])], "same subject"),
    ] {
        let error = file(&decisions).unwrap_err();
        assert!(error.cause().contains(cause) && error.line().is_some(), "{error}");
    }
    let later = ReviewFile::from_bytes("a.review.json", br#"{"format": 2, "signatures": []}"#).unwrap_err();
    assert!(later.cause().contains("format 2"), "{later}");
}
