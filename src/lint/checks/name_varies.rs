//! The fund or a party goes by more than one name.

use super::{Check, Run};
use crate::fold::{fold, is_han};
use crate::lint::subject::body;
use crate::lint::{Finding, Severity, Subject};
use crate::outline::{NodeKind, Outline};
use crate::pack::{DocumentKind, Source};
use similar::TextDiff;
use std::collections::BTreeMap;
use std::ops::Range;

pub(super) const CHECK: Check = Check {
    code: "name-varies",
    severity: Severity::Warning,
    finds: ["The fund or a party goes by more than one name.", "基金或当事人的名称前后不一致。"],
    explanation: [
        "Drafts start from another fund's agreement, and its names survive. The fund's name is \
         compared wherever a like name stands, and in the titles of its contract and prospectus; the \
         parties' names on the cover, in the recitals, in the chapter on the parties and at the \
         signatures. A prospectus, which names many funds and firms, is not checked.",
        "草案多由其他基金的协议改写，原有名称容易残留。基金名称在全文的近似名称及基金合同、招募说明书\
         的书名中比对；当事人名称在封面、鉴于条款、当事人一章和签署页中比对。招募说明书涉及众多基金和\
         机构，不作检查。",
    ],
    example: "基金托管人：砚川银行股份有限公司\n\
              鉴于砚州银行股份有限公司已取得基金托管业务资格……",
    run: Run::OnText(run),
};

/// How the names of each party end.
const MANAGERS: [&str; 4] = ["基金管理有限公司", "基金管理有限责任公司", "基金管理股份有限公司", "基金有限公司"];
const CUSTODIANS: [&str; 3] = ["银行股份有限公司", "银行有限公司", "银行有限责任公司"];

fn run(outline: &Outline, subject: &Subject) -> Vec<Finding> {
    if subject.is_a(DocumentKind::Prospectus) {
        return Vec::new();
    }
    let fund = &subject.pack.fund;
    let party = |endings: &'static [&'static str]| {
        move |name: &str, text: &str, node: usize| {
            if introduces_parties(outline, node) { other_firms(name, text, endings) } else { Vec::new() }
        }
    };
    [
        variants(outline, fund.name.as_deref(), ("fund", "基金"), |name, text, _| other_funds(name, text)),
        variants(outline, fund.manager.as_deref(), ("manager", "基金管理人"), party(&MANAGERS)),
        variants(outline, fund.custodian.as_deref(), ("custodian", "基金托管人"), party(&CUSTODIANS)),
    ]
    .concat()
}

/// One finding for each other spelling, with its places and then one of the usual name.
fn variants(
    outline: &Outline,
    name: Option<&str>,
    (what, chinese): (&str, &str),
    find: impl Fn(&str, &str, usize) -> Vec<Range<usize>>,
) -> Vec<Finding> {
    let Some(name) = name.map(fold).filter(|name| name.chars().count() > 4) else { return Vec::new() };
    let is_history =
        |text: &str| ["更名", "转型", "变更注册", "前身", "原名", "境外托管"].iter().any(|word| text.contains(word));
    let mut places: BTreeMap<&str, Vec<Source>> = BTreeMap::new();
    for (index, paragraph) in body(outline).filter(|(_, paragraph)| !is_history(&paragraph.text)) {
        for range in find(&name, &paragraph.text, paragraph.node) {
            places.entry(&paragraph.text[range.clone()]).or_default().push(outline.source(index, range));
        }
    }
    let usual = body(outline)
        .find_map(|(index, paragraph)| paragraph.text.find(&name).map(|at| outline.source(index, at..at + name.len())));
    let finding = |(other, sources): (&str, Vec<Source>)| {
        Finding::new(
            format!("the {what} is called {other} here, and {name} elsewhere"),
            format!("{chinese}的名称此处为“{other}”，别处为“{name}”"),
        )
        .at(sources.into_iter().chain(usual.clone()))
    };
    places.into_iter().map(finding).collect()
}

fn other_funds(name: &str, text: &str) -> Vec<Range<usize>> {
    // A bracketed (LOF) or (QDII) is often left off.
    let name = name.rfind("基金").map_or(name, |at| &name[..at + "基金".len()]);
    let titled = text.match_indices('《').filter_map(|(at, mark)| {
        let start = at + mark.len();
        let title = text[start..].split_once('》')?.0;
        let fund = ["基金合同", "托管协议", "招募说明书"].iter().find_map(|kind| title.strip_suffix(kind))?;
        let fund = &fund[..fund.rfind("基金")? + "基金".len()];
        (fund.chars().count() > 8).then_some(start..start + fund.len())
    });
    let brand = &name[..name.char_indices().nth(2).map_or(0, |(at, _)| at)];
    let similar =
        text.match_indices(brand).filter(|&(start, _)| !text[start..].starts_with(name)).filter_map(|(start, _)| {
            let window = &text[start..text.floor_char_boundary(start + name.len() + 18)];
            let ends = window.match_indices("基金").map(|(at, end)| at + end.len());
            let (likeness, end) =
                ends.map(|end| ((TextDiff::from_chars(name, &window[..end]).ratio() * 100.0) as u32, end)).max()?;
            // The manager's name starts as its funds' names do.
            (likeness >= 75 && !MANAGERS.iter().any(|ending| text[start + end - "基金".len()..].starts_with(ending)))
                .then_some(start..start + end)
        });
    // A feeder's name starts with its target's.
    let is_other = |range: &Range<usize>| !name.starts_with(&text[range.clone()]) && !text[..range.end].ends_with(name);
    let mut found: Vec<Range<usize>> = titled.chain(similar).filter(is_other).collect();
    found.sort_by_key(|range| range.start);
    found.dedup_by_key(|range| range.end);
    found
}

fn introduces_parties(outline: &Outline, node: usize) -> bool {
    let part = outline.part(node);
    matches!(part.kind, NodeKind::Cover | NodeKind::Recitals | NodeKind::Signature)
        || ["当事人", "签"].iter().any(|word| part.title.contains(word))
}

/// The firms of a party's kind that open a paragraph or a field, other than the party.
fn other_firms(name: &str, text: &str, endings: &[&str]) -> Vec<Range<usize>> {
    let start = text
        .find(':')
        .filter(|&at| at <= 30)
        .map_or(if text.starts_with("鉴于") { "鉴于".len() } else { 0 }, |at| at + 1);
    let rest = &text[start..];
    let end = endings.iter().filter_map(|ending| Some(rest.find(ending)? + ending.len())).min();
    let is_other = |&end: &usize| end <= 60 && rest[..end].chars().all(is_han) && !rest[..end].ends_with(name);
    end.filter(is_other).map(|end| start..start + end).into_iter().collect()
}
