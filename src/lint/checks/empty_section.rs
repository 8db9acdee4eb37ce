//! A heading or a lead-in has nothing under it.

use super::{Check, Run};
use crate::lint::subject::{Pattern, body, has_gap_in, opens_node, pattern};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{NodeKind, Outline, final_stop};
use crate::pack::DocumentKind;

pub(super) const CHECK: Check = Check {
    code: "empty-section",
    severity: Severity::Error,
    finds: ["A heading or a lead-in has nothing under it.", "标题或引导句之下没有内容。"],
    explanation: [
        "What stood there was lost, or the heading should have gone with it. A lead-in to limits or \
         bans is an error, and any other a warning. A heading counts where it is a chapter's, or \
         where all the others in its list have text. In a prospectus, which has charts and tables \
         that hold no text, only lead-ins to limits and bans count.",
        "原有内容已经丢失，或标题本应一并删除。引出投资限制或禁止事项的引导句报告为错误，其余为警告。章标题，\
         以及同级各项均有正文时的标题，才作检查。招募说明书含有图表，只检查引出限制或禁止事项的引导句。",
    ],
    example: "12、本基金参与股指期货交易的，应遵守下列限制：\n\
              13、本基金的总资产不得超过基金资产净值的140%；",
    run: Run::OnText(run),
};

static LEAD_IN: Pattern = pattern!("(?:下列|如下|以下|下述)[^。;]*:$|(?:包括|不得用于):$");
static OF_RULES: Pattern = pattern!("(?:限制|不得|禁止|投资比例)[^。;]*$");

static IS_LIMIT: Pattern = pattern!("%|百分之|不得|不超过|不低于|遵[守循]|符合");

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let is_prospectus = subject.is_a(DocumentKind::Prospectus);
    let mut findings = Vec::new();
    for (index, paragraph) in body(outline) {
        let (node, text) = (&outline.nodes[paragraph.node], &paragraph.text);
        let is_in_chapter = outline.part(paragraph.node).kind == NodeKind::Chapter || is_prospectus;
        if !is_in_chapter || !is_followed_by_nothing(outline, index) {
            continue;
        }
        let finding = if LEAD_IN.is_match(text) && (!is_prospectus || OF_RULES.is_match(text)) {
            let finding = Finding::new(
                "nothing follows the lead-in; restore its items, or delete it",
                "引导句之后没有内容，应补回各项或删去该句",
            );
            if OF_RULES.is_match(text) { finding } else { finding.at_most(Severity::Warning) }
        } else if !is_prospectus && !node.title.is_empty() && is_lone_heading(outline, paragraph.node) {
            Finding::new(
                "the heading has nothing under it; restore its text, or delete it",
                "标题之下没有内容，应补回正文或删去标题",
            )
            .at_most(Severity::Warning)
        } else {
            continue;
        };
        findings.push(finding.at([outline.paragraph_source(index)]));
    }
    findings
}

/// Whether the next paragraph goes on with a list that this one is in, or starts the next chapter.
fn is_followed_by_nothing(outline: &Outline, index: usize) -> bool {
    let Some(next) = outline.paragraphs.get(index + 1) else { return false };
    let (own, node) = (outline.paragraphs[index].node, &outline.nodes[next.node]);
    let goes_on = node.marker.as_ref().is_some_and(|marker| marker.number > 1);
    // A lead-in between two items of one list is for the items that follow it.
    let divides_list =
        !opens_node(outline, index) && node.parent == outline.nodes[own].parent && IS_LIMIT.is_match(&next.text);
    opens_node(outline, index + 1)
        && !divides_list
        && goes_on
        && outline.ancestors(next.node).all(|holder| holder != own)
        && !has_gap_in(outline, index..index + 1)
}

fn is_lone_heading(outline: &Outline, index: usize) -> bool {
    let node = &outline.nodes[index];
    let text = &outline.paragraphs[node.paragraphs.start].text;
    let siblings = node.parent.map_or(&[][..], |parent| &outline.nodes[parent].children);
    let mut others = siblings.iter().filter(|sibling| **sibling != index).map(|sibling| &outline.nodes[*sibling]);
    let is_bare = node.paragraphs.len() == 1
        && final_stop(text).is_none()
        && !text.contains([':', ','])
        && text.chars().count() <= 24;
    is_bare
        && (node.kind == NodeKind::Chapter
            || siblings.len() > 2 && others.all(|other| !other.title.is_empty() && other.paragraphs.len() > 1))
}
