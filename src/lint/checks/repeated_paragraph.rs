//! A paragraph repeats one close before it.

use super::{Check, Run};
use crate::lint::subject::body;
use crate::lint::subject::{Pattern, opens_node, pattern};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{Outline, final_stop};
use crate::pack::DocumentKind;
use std::collections::HashMap;

pub(super) const CHECK: Check = Check {
    code: "repeated-paragraph",
    severity: Severity::Warning,
    finds: ["A paragraph repeats one close before it.", "段落与前文重复。"],
    explanation: [
        "A paragraph pasted twice has often taken the place of another. Repeats count within one \
         clause, within one list, and across one heading; boilerplate that recurs further away is \
         usual. In a prospectus only a limit or a ban counts, within one list or straight after itself.",
        "重复粘贴的段落往往顶替了本应有的内容。同一条款内、同一列表内以及仅隔一个标题的重复才会报告；\
         相隔较远的套话重复属正常情况。招募说明书中，只报告同一列表内或紧接着重复的限制或禁止条款。",
    ],
    example: "3、本基金的总资产不得超过基金资产净值的140%；\n\
              4、本基金的总资产不得超过基金资产净值的140%；",
    run: Run::OnText(run),
};

/// Shorter sentences, such as 从其规定, recur by right.
const FEWEST_CHARACTERS: usize = 16;

static RULE: Pattern = pattern!("不得|不超过|不低于|不高于|不少于");

/// Two lists may hang on one heading, and end in the same catch-all.
fn restarts_between(outline: &Outline, earlier: usize, later: usize) -> bool {
    let siblings = outline.nodes[later].parent.map_or(&[][..], |parent| &outline.nodes[parent].children);
    let after = |node| siblings.partition_point(|sibling| *sibling <= node);
    let is_first = |node: &usize| outline.nodes[*node].marker.as_ref().is_some_and(|marker| marker.number == 1);
    siblings.get(after(earlier)..after(later)).is_some_and(|between| between.iter().any(is_first))
}

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let mut latest: HashMap<&str, usize> = HashMap::new();
    let mut findings = Vec::new();
    for (index, paragraph) in
        body(outline).filter(|(_, paragraph)| matches!(final_stop(&paragraph.text), Some('。' | ';')))
    {
        let words = paragraph.text.trim_end_matches(['。', ';']);
        let Some(earlier) = latest.insert(words, index) else { continue };
        let (node, earlier_node) = (paragraph.node, outline.paragraphs[earlier].node);
        let same_list = opens_node(outline, index)
            && opens_node(outline, earlier)
            && outline.nodes[node].parent == outline.nodes[earlier_node].parent
            && !restarts_between(outline, earlier_node, node);
        let long = words.chars().count() >= FEWEST_CHARACTERS;
        // Under two headings of one list, the same words may well answer two questions.
        let parallel = node != earlier_node
            && outline.nodes[node].parent == outline.nodes[earlier_node].parent
            && !outline.nodes[earlier_node].title.is_empty();
        let unbroken = || {
            outline.paragraphs[earlier..index]
                .iter()
                .rev()
                .take(20)
                .all(|between| matches!(final_stop(&between.text), Some('。' | ';')))
        };
        let is_close = long && (node == earlier_node && unbroken() || index - earlier <= 2 && !parallel);
        // A prospectus lists notices that have one title, and says again under one heading what it said under another.
        let is_fault = match subject.is_a(DocumentKind::Prospectus) {
            true => {
                same_list && RULE.is_match(words)
                    || long && node == earlier_node && index - earlier == 1 && RULE.is_match(words)
            }
            false => same_list || is_close,
        };
        if is_fault {
            let sources = [index, earlier].map(|paragraph| outline.paragraph_source(paragraph));
            findings.push(Finding::new("the paragraph repeats an earlier one", "本段与前文重复").at(sources));
        }
    }
    findings
}
