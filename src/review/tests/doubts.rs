//! Proposals, the marks of doubts, and figures that are not in the quotes.

use serde_json::{Value, json};

use super::{cap, file, pack, reviewed, subjects};
use crate::Pack;
use crate::pack::ReviewState;
use crate::review::Progress;

/// Two limits, then four entries: a lead-in over two new rules, a cure sentence, and two exceptions.
const DOUBTS: &str = r#"
format: 1
fund: {name: 示例基金}
limits:
- id: abs
  measure: value(abs)
  base: nav
  max: 20%
  doubts: [{unparsed: cure, part: cure, clause: 三(二)}, {unparsed: open, part: exception}, {unparsed: new, part: exception}]
  sources: [{clause: 三(二)1, quote: 资产支持证券不得超过净值的20%；}]
- id: warrant
  measure: value(warrant)
  base: nav
  max: 3%
  doubts: [{unparsed: cure, part: cure, clause: 三(二)}]
  sources: [{clause: 三(二)2, quote: 权证不得超过净值的3%；}]
unparsed:
- id: lead-in
  unknown: [云杉]
  sources: [{clause: 三(三), quote: 参与云杉业务时：}, {clause: 三(三)1, quote: 债券不超过净值的40%；}, {clause: 三(三)2, quote: 股票不超过净值的30%。}]
  proposed:
    limits:
    - {id: bond, measure: value(bond), base: nav, max: 40%, doubts: [{unparsed: cure, part: cure}], sources: [{clause: 三(三)1, quote: 债券不超过净值的40%；}]}
    - {id: stock, measure: value(stock), base: nav, max: 30%, sources: [{clause: 三(三)2, quote: 股票不超过净值的30%。}]}
- id: cure
  sources: [{clause: 三(二), quote: 因青檀因素超限的，应在10个交易日内调整。}]
  proposed:
    limits:
    - {id: abs, measure: value(abs), base: nav, max: 20%, cure: 10 trading days}
    - {id: warrant, measure: value(warrant), base: nav, max: 3%, cure: 10 trading days}
    - {id: bond, measure: value(bond), base: nav, max: 40%, cure: 10 trading days}
- id: open
  sources: [{clause: 三(四), quote: 第1项于紫竹开放期内不适用。}]
  proposed: {limits: [{id: abs, measure: value(abs), base: nav, max: 20%, when: not open_period}]}
- id: new
  sources: [{clause: 三(五), quote: 第1项于白桦转型后不适用。}]
  proposed: {limits: [{id: abs, measure: value(abs), base: nav, max: 20%, when: not converted}]}
"#;

const ABS: usize = 0;
const LEAD_IN: usize = 2;
const CURE: usize = 3;
const OPEN: usize = 4;
const CONVERTED: usize = 5;

fn decided(item: usize, state: &str, rules: &[Value]) -> Value {
    json!({"subject": subjects(DOUBTS)[item], "state": state, "by": "合规岗", "at": "2026-07-01T09:00:00+08:00", "rules": rules})
}

fn accepted(entry: usize) -> Value {
    let proposed = &pack(DOUBTS).unparsed[entry - LEAD_IN].proposed.limits;
    decided(entry, "accepted", &proposed.iter().map(|limit| json!({"limit": limit})).collect::<Vec<_>>())
}

/// Each limit as its id, cap, cure period, condition, and the entries that mark it.
fn limits(pack: &Pack) -> Vec<String> {
    let line = |limit: &crate::pack::Limit| {
        let marks = limit.doubts.iter().map(|doubt| format!("?{}", doubt.unparsed));
        let stated = [
            limit.max.map(|max| max.to_string()),
            limit.cure.map(|cure| cure.to_string()),
            limit.when.as_ref().map(ToString::to_string),
        ];
        [limit.id.clone()].into_iter().chain(stated.into_iter().flatten()).chain(marks).collect::<Vec<_>>().join(", ")
    };
    pack.limits.iter().map(line).collect()
}

#[test]
fn an_accepted_proposal_gives_each_rule_with_its_own_source() {
    let after = reviewed(DOUBTS, &[accepted(LEAD_IN)]);
    assert_eq!(limits(&after)[2..], ["bond, 40%, ?cure", "stock, 30%"]);
    assert_eq!(after.limits[3].sources.iter().map(|source| &*source.clause).collect::<Vec<_>>(), ["三(三)2"]);
    assert_eq!(after.limits[3].review.as_ref().unwrap().state, ReviewState::Accepted);
    assert_eq!(after.unparsed.len(), 3);
}

#[test]
fn a_proposal_with_a_rules_id_changes_that_rule_and_does_not_sign_it() {
    let after = reviewed(DOUBTS, &[accepted(CURE)]);
    // The limit on bonds is itself only proposed, so the cure period alone must not bring it in.
    assert_eq!(limits(&after), ["abs, 20%, 10 trading days, ?open, ?new", "warrant, 3%, 10 trading days"]);
    assert_eq!(after.limits[1].sources.iter().map(|source| &*source.clause).collect::<Vec<_>>(), ["三(二)2", "三(二)"]);
    assert_eq!(Progress::of(&after), Progress { unreviewed: 5, ..Progress::default() });
    assert!(crate::verify::verify(&after).passed());
}

#[test]
fn every_accepted_doubt_and_a_correction_all_take_effect() {
    let mut correction = decided(ABS, "corrected", &[cap("abs", "value(abs and illiquid)", "20%")]);
    correction["note"] = json!("已核对");
    let after = reviewed(DOUBTS, &[accepted(CONVERTED), accepted(CURE), correction, accepted(OPEN), accepted(LEAD_IN)]);
    let expected = [
        "abs, 20%, 10 trading days, not open_period and not converted",
        "warrant, 3%, 10 trading days",
        "bond, 40%, 10 trading days",
        "stock, 30%",
    ];
    assert_eq!(limits(&after), expected);
    assert_eq!(after.limits[0].measure.to_string(), "value(abs and illiquid)");
    assert!(after.unparsed.is_empty());
}

#[test]
fn a_doubt_that_contradicts_a_correction_stays_open_on_every_rule() {
    let mut rule = cap("abs", "value(abs)", "20%");
    rule["limit"]["cure"] = json!("none");
    let after = reviewed(DOUBTS, &[decided(ABS, "corrected", &[rule]), accepted(CURE)]);
    assert_eq!(limits(&after), ["abs, 20%, none, ?cure, ?open, ?new", "warrant, 3%, ?cure"]);
    assert_eq!(after.unparsed[1].review.as_ref().unwrap().state, ReviewState::Stale);
}

#[test]
fn any_decision_on_an_entry_takes_its_marks_off() {
    let after = reviewed(DOUBTS, &[decided(CURE, "confirmed", &[]), decided(OPEN, "dismissed", &[])]);
    assert_eq!(limits(&after), ["abs, 20%, ?new", "warrant, 3%"]);
    assert_eq!(after.limits[1].assumed, ["调整期限另有约定，由人工监督，见条款 三(二)"]);
    assert!(after.manual[0].proposed.is_empty());
}

#[test]
fn a_dismissed_rule_is_not_brought_back_by_a_proposal() {
    let after = reviewed(DOUBTS, &[decided(ABS, "dismissed", &[]), accepted(CURE)]);
    assert_eq!(limits(&after), ["warrant, 3%, 10 trading days"]);
}

#[test]
fn an_acceptance_is_stale_once_the_proposal_changes() {
    let after = reviewed(&DOUBTS.replace("value(stock)", "value(common_stock)"), &[accepted(LEAD_IN)]);
    assert_eq!((after.limits.len(), Progress::of(&after).stale), (2, 1));
}

#[test]
fn an_edited_proposal_keeps_its_sources_and_is_held_to_their_figures() {
    // 40% stands in the entry, but in another rule's sentence.
    let rules = [cap("bond", "value(bond and flag(云杉))", "40.0%"), cap("stock", "value(stock)", "40%")];
    let after = reviewed(DOUBTS, &[decided(LEAD_IN, "written", &rules)]);
    let unquoted = |at: usize| after.limits[at].review.as_ref().unwrap().unquoted.clone();
    assert_eq!((unquoted(2), unquoted(3)), (vec![], vec!["40%".to_owned()]));
    assert_eq!(after.limits[3].sources[0].clause, "三(三)2");
}

#[test]
fn a_figure_that_is_not_in_the_quote_is_marked_and_unsigned_until_it_has_a_reason() {
    let mut slip = decided(ABS, "corrected", &[cap("abs", "value(abs)", "200%")]);
    let after = reviewed(DOUBTS, std::slice::from_ref(&slip));
    assert_eq!(after.limits[0].reads, "资产支持证券市值 ≤ 基金资产净值的 200%【200% 不见于原文，系审核人填写】");
    assert_eq!(Progress::of(&after).reviewed, 0);
    assert_eq!(Progress::of(&reviewed(DOUBTS, &[slip.clone(), accepted(CURE)])).reviewed, 0);
    slip["reason"] = json!("补充协议第二条");
    assert_eq!(Progress::of(&reviewed(DOUBTS, &[slip])).reviewed, 1);
}

#[test]
fn a_second_reviewer_is_another_person_and_signs_the_doubt_too() {
    let checked = |mut decision: Value, by: &str| {
        decision["checked"] = json!({"by": by, "at": "2026-07-02T09:00:00+08:00"});
        decision
    };
    let confirmed = decided(ABS, "confirmed", &[]);
    assert!(file(&[checked(confirmed.clone(), "合规 岗")]).unwrap_err().cause().contains("another person"));
    let unchecked = |decisions: &[Value]| Progress::new(&reviewed(DOUBTS, decisions), true).unchecked;
    assert_eq!(unchecked(std::slice::from_ref(&confirmed)), 1);
    assert_eq!(unchecked(&[checked(confirmed.clone(), "复核岗"), accepted(OPEN)]), 1);
    assert_eq!(unchecked(&[checked(confirmed, "复核岗"), checked(accepted(OPEN), "复核岗")]), 0);
}

#[test]
fn the_funds_facts_are_corrected_until_the_document_says_otherwise() {
    let mut correction = decided(ABS, "corrected", &[]);
    correction["subject"] = json!(crate::review::Subject::of_fund(&pack(DOUBTS).fund));
    correction["fund"] = json!({"name": "示例债券基金", "type": "bond", "build_up": "3 months"});
    let after = reviewed(DOUBTS, std::slice::from_ref(&correction));
    let review = json!({"state": "corrected", "by": "合规岗", "date": "2026-07-01", "was": "示例基金"});
    assert_eq!(
        json!(after.fund),
        json!({"name": "示例债券基金", "type": "bond", "traits": [], "build_up": "3 months", "review": review})
    );
    let amended = reviewed(&DOUBTS.replace("{name: 示例基金}", "{name: 示例基金, build_up: 6 months}"), &[correction]);
    assert_eq!((amended.fund.build_up.unwrap().to_string(), Progress::of(&amended).lapsed), ("6 months".to_owned(), 1));
}

#[test]
fn a_proposed_rule_that_a_cure_sentence_leaves_out_goes_on_citing_it() {
    let text =
        DOUBTS.replace("    - {id: bond, measure: value(bond), base: nav, max: 40%, cure: 10 trading days}\n", "");
    let mut cure = accepted(CURE);
    cure["rules"].as_array_mut().unwrap().pop();
    let after = reviewed(&text, &[accepted(LEAD_IN), cure]);
    assert_eq!(limits(&after)[2], "bond, 40%");
    assert!(after.limits[2].assumed[0].starts_with("调整期限另有约定") && after.limits[1].assumed.is_empty());
}
