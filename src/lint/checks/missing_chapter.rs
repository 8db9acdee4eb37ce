//! A custody agreement lacks one of the prescribed chapters.

use super::{Check, Run};
use crate::lint::law::ChapterRule;
use crate::lint::subject::has_gaps;
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{NodeKind, Outline};
use crate::pack::DocumentKind;

pub(super) const CHECK: Check = Check {
    code: "missing-chapter",
    severity: Severity::Warning,
    finds: ["A custody agreement lacks one of the prescribed chapters.", "托管协议缺少规定的章节。"],
    explanation: [
        "Twenty chapters are prescribed. Each is looked for by the key words of its heading, in any \
         order, and one heading may serve for two. Where most are absent, as in an excerpt, one \
         finding says so.",
        "托管协议应有二十个章节。按标题关键词查找，不论顺序，一个标题可对应两个章节。多数章节缺失（如\
         节选）时，合并为一条检查结果。",
    ],
    example: "（全文没有关于“违约责任”的一章）",
    run: Run::OnText(run),
};

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let parts = outline.nodes[0].children.iter().map(|&node| &outline.nodes[node]);
    let own = parts.filter_map(|part| {
        if part.kind == NodeKind::Signature {
            Some(part.kind.chinese())
        } else {
            (part.kind == NodeKind::Chapter).then_some(part.title.as_str())
        }
    });
    // A heading that is damaged is still a chapter, and `contents-mismatch` reports it.
    let listed =
        outline.contents.iter().filter(|entry| outline.listed_node(entry).is_some()).map(|entry| entry.title.as_str());
    let headings: Vec<&str> = own.chain(listed).collect();
    let rules = &subject.settings.law.chapters;
    let is_missing = |rule: &&ChapterRule| {
        subject.binding(&rule.provision).is_some()
            && !rule.provision.excuses(&subject.pack.fund)
            && !headings.iter().any(|heading| rule.demand.words.are_in(heading))
    };
    let is_whole_agreement = subject.is_a(DocumentKind::CustodyAgreement) && !has_gaps(outline);
    let missing: Vec<&ChapterRule> = rules.iter().filter(|_| is_whole_agreement).filter(is_missing).collect();
    let finding = |rule: &ChapterRule, english, chinese| {
        subject.settings.law.source(&rule.provision).finding(&rule.provision, english, chinese)
    };
    if missing.len() > 1 && missing.len() * 2 > rules.len() {
        let (absent, all) = (missing.len(), rules.len());
        let finding = finding(
            missing[0],
            format!("{absent} of the {all} prescribed chapters are absent"),
            format!("规定的 {all} 个章节中缺少 {absent} 个"),
        );
        return vec![Finding { rule: None, ..finding }];
    }
    missing
        .iter()
        .map(|rule| {
            finding(rule, format!("no chapter is on {}", rule.demand.name), format!("缺少“{}”一章", rule.demand.name))
        })
        .collect()
}
