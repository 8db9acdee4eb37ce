//! A reference names an item or chapter that does not exist.

use super::{Check, Run};
use crate::lint::reference::{Anchor, Named, Reference, references};
use crate::lint::subject::{body, is_excerpt};
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{ItemPath, NodeKind, Outline, Step, Style};
use crate::pack::DocumentKind;

pub(super) const CHECK: Check = Check {
    code: "dangling-reference",
    severity: Severity::Error,
    finds: ["A reference names an item or chapter that does not exist.", "引用的条款不存在。"],
    explanation: [
        "Deleting an item shifts the numbers that exceptions and cure periods rely on. A reference \
         to the list at hand (上述, 除第…) or to a chapter of this agreement is an error; one that \
         could mean any list in its chapter is a warning. References to laws and other documents are \
         not followed.",
        "删除某一项后，例外条款和调整期限所引用的序号会随之错位。引用本列表（上述、除第…）或本协议某\
         章的，报告为错误；可能指向本章任一列表的，报告为警告。对法规和其他文件的引用不作检查。",
    ],
    example: "（1）……；（2）……；（3）……。\n\
              除上述第（2）、（9）项外，基金管理人应在10个交易日内调整。",
    run: Run::OnText(run),
};

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (index, paragraph) in body(outline) {
        // What the last reference named: as a path in a list, or else as chapters.
        let (mut last_path, mut last_found) = (ItemPath::new(), Vec::new());
        for reference in references(&paragraph.text) {
            let items = match reference.anchor {
                Anchor::Nearby => nearby(outline, paragraph.node),
                Anchor::Previous => {
                    last_found.iter().flat_map(|&node: &usize| outline.nodes[node].children.clone()).collect()
                }
                // A prospectus quotes other documents in part, with their references.
                _ if subject.is_a(DocumentKind::Prospectus) => Vec::new(),
                Anchor::ThisDocument if is_excerpt(outline) => Vec::new(),
                Anchor::ThisDocument => chapters(outline, paragraph.node),
                Anchor::Unsaid => in_chapter(outline, paragraph.node),
                Anchor::Elsewhere => Vec::new(),
            };
            let outer = if reference.anchor == Anchor::Previous { std::mem::take(&mut last_path) } else { Vec::new() };
            let is_of_list = matches!(reference.anchor, Anchor::Nearby | Anchor::Unsaid) || !outer.is_empty();
            (last_path, last_found) = (Vec::new(), Vec::new());
            for named in &reference.named {
                let alike = alike(outline, &items, named, reference.anchor);
                let found = if is_of_list {
                    last_path = [&outer[..], &[Step { style: named.style, number: named.number }]].concat();
                    outline.resolve(index, std::slice::from_ref(&last_path), |_| true).unwrap_or_default()
                } else {
                    let is_named = |node: &usize| {
                        outline.nodes[*node].marker.as_ref().is_some_and(|marker| marker.number == named.number)
                    };
                    alike.iter().copied().filter(is_named).collect()
                };
                if let Some(&last) = alike.last().filter(|_| found.is_empty()) {
                    findings.push(finding(outline, index, &reference, named, last));
                }
                last_found.extend(found);
            }
        }
    }
    findings
}

fn finding(outline: &Outline, paragraph: usize, reference: &Reference, named: &Named, last_item: usize) -> Finding {
    let label = &outline.paragraphs[paragraph].text[named.range.clone()];
    let finding = Finding::new(
        format!("the reference names {label}, and there is no such item"),
        format!("引用了{label}，但不存在该序号的条款"),
    );
    let finding = finding.at([outline.source(paragraph, reference.range.clone())]);
    match reference.anchor {
        Anchor::Unsaid => finding.at_most(Severity::Warning),
        _ => {
            let marker = outline.nodes[last_item].marker_span;
            finding.at([outline.source_at(last_item, marker)])
        }
    }
}

/// The items that a number could mean: those in its own style or, failing that, in its numerals.
fn alike(outline: &Outline, items: &[usize], named: &Named, anchor: Anchor) -> Vec<usize> {
    let with = |fits: &dyn Fn(Style) -> bool| -> Vec<usize> {
        items
            .iter()
            .copied()
            .filter(|&node| outline.nodes[node].marker.as_ref().is_some_and(|marker| fits(marker.style)))
            .collect()
    };
    if matches!(anchor, Anchor::ThisDocument | Anchor::Previous) {
        return with(&|style| style != Style::Annex);
    }
    let bare = matches!(named.style, Style::Arabic | Style::Chinese);
    let exact = with(&|style| style == named.style && !bare && anchor == Anchor::Nearby);
    if exact.is_empty() { with(&|style| numerals(style) == numerals(named.style)) } else { exact }
}

fn numerals(style: Style) -> Style {
    match style {
        Style::BracketedArabic | Style::HalfBracketedArabic | Style::Dotted(_) => Style::Arabic,
        Style::BracketedChinese | Style::Article | Style::Section | Style::Chapter | Style::Part => Style::Chinese,
        other => other,
    }
}

/// The lists that hold a node, and the list just before each, innermost last.
fn nearby(outline: &Outline, node: usize) -> Vec<usize> {
    let mut items = Vec::new();
    for holder in outline.ancestors(node) {
        let siblings = outline.nodes[holder].parent.map_or(&[][..], |parent| &outline.nodes[parent].children);
        let before = siblings
            .iter()
            .rev()
            .find(|&&sibling| sibling < holder)
            .filter(|_| outline.nodes[holder].kind == NodeKind::Item);
        let lists = before.into_iter().chain([&holder]).flat_map(|&parent| &outline.nodes[parent].children);
        items.splice(0..0, lists.copied());
    }
    items
}

/// The chapters or, inside an annex that has its own, its articles too.
fn chapters(outline: &Outline, node: usize) -> Vec<usize> {
    let annex = Some(outline.part(node)).filter(|part| part.kind == NodeKind::Annex);
    let chapters = outline.nodes[0].children.iter().chain(annex.into_iter().flat_map(|annex| &annex.children));
    let mut found: Vec<usize> = chapters.copied().filter(|&node| outline.nodes[node].marker.is_some()).collect();
    // Articles may be numbered straight through the chapters.
    let is_article =
        |&node: &usize| outline.nodes[node].marker.as_ref().is_some_and(|marker| marker.style == Style::Article);
    found.extend((0..outline.nodes.len()).filter(|node| {
        is_article(node) && outline.part(*node).kind == NodeKind::Chapter && outline.nodes[*node].kind == NodeKind::Item
    }));
    found
}

fn in_chapter(outline: &Outline, node: usize) -> Vec<usize> {
    let paragraphs = outline.part(node).paragraphs.clone();
    let mut items: Vec<usize> = outline.paragraphs[paragraphs].iter().map(|paragraph| paragraph.node).collect();
    items.dedup();
    items
}
