//! An item as the page's script reads it.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::documents::{Located, Texts};
use super::text::TextRange;
use crate::common::span::Span;
use crate::pack::{Fund, Review, Source};
use crate::report::facts::{self, Fact};
use crate::report::outcome::Outcome;
use crate::report::{Report, percent_encoded};
use crate::review::{Case, Item, Kind, NearPrecedent, Proposal, Subject, figures, near_precedents};

#[derive(Serialize)]
pub(super) struct ItemData<'a> {
    subject: Subject,
    rule: Option<Map<String, Value>>,
    stale: Option<&'a str>,
    review: Option<&'a Review>,
    #[serde(flatten)]
    details: Details<'a>,
}

/// What the fund's own item has none of.
#[derive(Default, Serialize)]
struct Details<'a> {
    wording: String,
    contradicted: bool,
    problem: String,
    unknown: &'a [String],
    doubt_id: Option<&'a str>,
    doubts: Vec<DoubtData<'a>>,
    proposals: Vec<ProposalData<'a>>,
    known_figures: Vec<String>,
    near: Option<NearPrecedent<'a>>,
    facts: Vec<Fact>,
    cure: Option<String>,
    assumed: &'a [String],
    history: Vec<String>,
    sources: Vec<Citation<'a>>,
    results: Vec<RuleResult>,
}

#[derive(Serialize)]
struct DoubtData<'a> {
    unparsed: &'a str,
    part: &'static str,
    message: String,
}

#[derive(Serialize)]
struct ProposalData<'a> {
    kind: Kind,
    id: &'a str,
    rule: Map<String, Value>,
    changes: Option<Map<String, Value>>,
    reads: String,
    known_figures: Vec<String>,
    sources: Vec<Citation<'a>>,
}

#[derive(Serialize)]
struct RuleResult {
    reads: String,
    outcome: Option<Outcome>,
}

#[derive(Serialize)]
pub(super) struct Citation<'a> {
    /// The file, where the fund has several.
    document: Option<&'a str>,
    clause: &'a str,
    place: String,
    quote: &'a str,
    applied: Option<Applied<'a>>,
    scanned: bool,
    /// Where the page has the picture of its printed lines, the key to it.
    strip: Option<String>,
    ranges: Vec<TextRange>,
    marks: Vec<Mark>,
}

/// A place that changes another clause, whose new text is then the quote.
#[derive(Serialize)]
struct Applied<'a> {
    /// The file and the clause.
    to: &'a str,
    ranges: Vec<TextRange>,
    /// The place's own words.
    words: String,
}

#[derive(Serialize)]
struct Mark {
    role: &'static str,
    words: String,
    ranges: Vec<TextRange>,
}

impl<'a> ItemData<'a> {
    pub fn of_each(report: &'a Report, texts: &Texts) -> Vec<Self> {
        let reviewed = report.items();
        let subjects: Vec<&Subject> = report.cases.iter().map(|case| &case.subject).collect();
        let near = near_precedents(&subjects, report.sign_off.precedents());
        let item = |(place, near)| Self::new(place, near, report, &reviewed, texts);
        near.into_iter().enumerate().map(item).collect()
    }

    pub fn of_fund(fund: &'a Fund) -> Self {
        let facts = [("name", json!(fund.name)), ("type", json!(fund.kind)), ("build_up", json!(fund.build_up))];
        let stated = facts.into_iter().filter(|(_, value)| !value.is_null());
        ItemData {
            subject: Subject::of_fund(fund),
            rule: Some(stated.map(|(key, value)| (key.to_owned(), value)).collect()),
            stale: None,
            review: fund.review.as_ref(),
            details: Details::default(),
        }
    }

    fn new(
        place: usize,
        near: Option<NearPrecedent<'a>>,
        report: &'a Report,
        reviewed: &[Item],
        texts: &Texts,
    ) -> Self {
        let case = &report.cases[place];
        let Case { subject, item, proposals, rules, .. } = case;
        let result = |rule: &Item| RuleResult {
            reads: rule.reads().to_owned(),
            outcome: report.verdict(rule).map(|verdict| Outcome::new(verdict, rule.as_limit())),
        };
        let standing = rules.iter().filter_map(|id| reviewed.iter().find(|rule| rule.id() == Some(id)));
        let doubts = item.doubts().iter();
        let entry = if let Item::Unparsed(entry) = item { Some(entry) } else { None };
        let wording = report.wordings.get(place).cloned().unwrap_or_default();
        let details = Details {
            // An item's own precedent is not near it: it has settled it, or the fund's reviewer has turned it down.
            near: near.filter(|_| report.sign_off.precedent(&wording).is_none()),
            wording,
            contradicted: case.is_contradicted,
            problem: entry.map(facts::problem).unwrap_or_default(),
            unknown: entry.map_or(&[], |entry| &entry.unknown),
            doubt_id: item.doubt_id(),
            doubts: (doubts.map(|doubt| DoubtData {
                unparsed: &doubt.unparsed,
                part: doubt.part.name(),
                message: facts::doubt(doubt),
            }))
            .collect(),
            proposals: proposals.iter().map(|proposal| ProposalData::new(proposal, item, texts)).collect(),
            known_figures: figures::known(item, &[]),
            facts: item.as_limit().map(|limit| facts::of_limit(limit, report.pack())).unwrap_or_default(),
            cure: item.as_limit().map(facts::cure),
            assumed: item.assumed(),
            history: (facts::history(item, report.pack()).into_iter())
                .chain(item.effective().map(|day| format!("本项修改自 {day} 起生效；采纳或录入的规则也自该日起适用")))
                .collect(),
            sources: citations(item.sources(), texts),
            results: standing.map(result).collect(),
        };
        let rule = item.id().map(|_| item.meaning());
        ItemData { subject: subject.clone(), rule, stale: case.stale.as_deref(), review: item.review(), details }
    }
}

impl<'a> ProposalData<'a> {
    fn new(proposal: &'a Proposal, entry: &Item, texts: &Texts) -> Self {
        let Proposal { rule, changes } = proposal;
        ProposalData {
            kind: rule.kind(),
            id: rule.id().unwrap_or_default(),
            rule: rule.meaning(),
            changes: changes.as_ref().map(|(_, base)| base.meaning()),
            reads: facts::in_full(rule),
            known_figures: proposal.known_figures(entry),
            sources: citations(rule.sources(), texts),
        }
    }
}

/// Where a quote from a scan stands: its document's first paragraph, and its span there.
fn scanned_place(source: &Source, texts: &Texts) -> Option<(usize, Span)> {
    texts.locate(source).filter(|_| source.scanned).map(|found| (found.layout.indices().start, found.span))
}

fn strip_key((document, span): (usize, Span)) -> String {
    format!("{document}-{}-{}", span.start, span.end)
}

/// The picture of each quote from a scan, as an address that holds it. Many rules share one quote, which is drawn once.
pub(super) fn strips(report: &Report, texts: &Texts) -> BTreeMap<String, String> {
    let items = report.cases.iter().flat_map(|case| case.proposals.iter().map(|one| &one.rule).chain([&case.item]));
    // In the document's order, each page is unpacked once.
    let in_order: BTreeMap<_, _> =
        items.flat_map(Item::sources).filter_map(|source| Some((scanned_place(source, texts)?, source))).collect();
    let strip = |(place, source): ((usize, Span), &Source)| {
        let picture = texts.locate(source)?.layout.outline.text.scan.as_ref()?.strip(place.1.range())?;
        Some((strip_key(place), format!("data:image/png,{}", percent_encoded(picture))))
    };
    in_order.into_iter().filter_map(strip).collect()
}

pub(super) fn citations<'a>(sources: &'a [Source], texts: &Texts) -> Vec<Citation<'a>> {
    let citation = |source: &'a Source| {
        let found = texts.locate(source);
        let marks = found.iter().flat_map(|Located { layout, marks, .. }| {
            marks.iter().map(|&(role, span)| Mark {
                role: facts::role_name(role),
                words: layout.outline.quote(span),
                ranges: layout.ranges(span),
            })
        });
        let applied = source.applied_to.as_deref().map(|to| Applied {
            to,
            ranges: texts.target(source).unwrap_or_default(),
            words: found.as_ref().map(|found| found.layout.outline.quote(found.span)).unwrap_or_default(),
        });
        Citation {
            document: source.document.as_deref(),
            clause: &source.clause,
            place: facts::place(source),
            quote: &source.quote,
            applied,
            scanned: source.scanned,
            strip: scanned_place(source, texts).map(strip_key),
            ranges: found.as_ref().map(|found| found.layout.cited_ranges(found.span)).unwrap_or_default(),
            marks: marks.collect(),
        }
    };
    sources.iter().map(citation).collect()
}
