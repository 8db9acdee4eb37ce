//! The clauses of `tests/data/limits.txt` against their labels, and what needs a text with pages.

use super::meaning::tidy;
use crate::outline::Outline;
use crate::pack::measure::{Operand, Readings};
use crate::pack::{Holder, Limit, Measure, Warning};
use crate::read::Text;
use crate::{Agreement, Grammar};

/// A clause is tried as the third item of a list.
const HEAD: &str =
    "托管协议\n一、投资监督\n（1）优先股不超过基金资产净值的3.21%；\n（2）借入现金不超过基金资产净值的3.21%；\n（3）";
const KEYS: [&str; 7] = [" per ", " holder ", " same_custodian", " of ", " min ", " max ", " when "];

/// Labels name the parts of a sum, and of a selector, in any order.
fn ordered(measure: &Measure) -> String {
    let mut measure = measure.clone();
    for addend in &mut measure.0 {
        if let Operand::Call(_, selection) = &mut addend.operand {
            *selection = tidy(&Readings::default(), selection.clone());
        }
    }
    measure.0.sort_by_key(|addend| (addend.negative, format!("{:?}", addend.operand)));
    measure.to_string()
}

fn shown(limit: &Limit) -> String {
    let values = [
        limit.per.map(|per| per.to_string()),
        (limit.holder != Holder::Fund).then(|| limit.holder.to_string()),
        limit.same_custodian.then(String::new),
        limit.base.as_ref().map(ordered),
        limit.min.map(|min| min.to_string()),
        limit.max.map(|max| max.to_string()),
        limit.when.as_ref().map(ToString::to_string),
    ];
    let parts = KEYS.iter().zip(values).filter_map(|(key, value)| Some(format!("{key}{}", value?)));
    ordered(&limit.measure) + &parts.collect::<String>()
}

fn labelled(label: &str) -> String {
    let ordered_head = |text: &str| {
        let end = KEYS.iter().filter_map(|key| text.find(key)).min().unwrap_or(text.len());
        ordered(&text[..end].parse().unwrap()) + &text[end..]
    };
    ordered_head(label).split(" of ").map(ordered_head).collect::<Vec<_>>().join(" of ").replace(" min 0%", "")
}

#[test]
fn each_clause_gives_its_labelled_limits_or_is_reported() {
    let mut failures = Vec::new();
    for entry in include_str!("../../tests/data/limits.txt").split("\n\n").filter(|entry| !entry.starts_with('#')) {
        let mut parts = entry.trim().split("\n= ");
        let clause = parts.next().unwrap();
        let pack =
            Agreement::from_bytes("x", format!("{HEAD}{clause}").as_bytes(), &Grammar::builtin()).unwrap().into_pack();
        let mut read: Vec<String> = pack.limits.iter().skip(2).map(shown).collect();
        read.extend(pack.unparsed.first().map(|_| "unparsed".to_owned()));
        let mut expected: Vec<String> =
            parts.map(|label| if label == "unparsed" { label.to_owned() } else { labelled(label) }).collect();
        read.sort();
        expected.sort();
        if read != expected {
            failures.push(format!("{clause}\n  expected {expected:?}\n  read     {read:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_page_without_text_matters_only_near_the_chapters_that_are_read() {
    let pages = [
        "示例基金招募说明书\n第一部分 基金的业绩\n",
        "  见下图。\n",
        "  以上为过往业绩。\n",
        "  过往业绩不代表未来。\n",
        "第二部分 基金的费用与税收\n  管理费的年费率为1%。\n",
        "第三部分 托管协议的内容摘要\n  权证不超过基金资产净值的3%。\n",
    ];
    let warns_of = |page| {
        let page_starts = (0..pages.len()).map(|count| pages[..count].concat().len() as u32).collect();
        let warnings = vec![Warning { pages: vec![page], ..Warning::new("pages_without_text", "none", "无") }];
        let text = Text { content: pages.concat(), page_starts, warnings, ..Text::default() };
        !super::extract(&Outline::new(text).unwrap(), &Grammar::builtin()).unwrap().pack.warnings.is_empty()
    };
    assert_eq!([2, 4, 6].map(warns_of), [false, true, true]);
}
