//! What the page's script reads. `script/types.d.ts` describes the same shapes.

use std::collections::BTreeMap;

use serde::Serialize;
use serde_json::{Map, Value};

use super::choices::{Choice, VOCABULARY};
use super::text::{Heading, Layout, Paragraph, TextRange};
use crate::extract::{Entry, EntryKind, Fate};
use crate::pack::{Review, Role, Source};
use crate::read::sha256;
use crate::report::facts::{self, Fact};
use crate::report::outcome::Outcome;
use crate::report::{Notice, Report};
use crate::review::{Case, Item, Kind, LAPSED, ReviewFile, Subject};
use crate::span::Span;

#[derive(Serialize)]
pub(super) struct PageData<'a> {
    review: &'a ReviewFile,
    review_name: String,
    identity: String,
    /// A stored pack that shows decisions has lost what they replaced, so its review cannot go on.
    pub locked: bool,
    judged: bool,
    paragraphs: Vec<Paragraph>,
    headings: Vec<Heading>,
    items: Vec<ItemData<'a>>,
    notices: Vec<NoticeData<'a>>,
    figures: Vec<Figure>,
    vocabulary: &'a BTreeMap<&'a str, Vec<Choice>>,
}

#[derive(Serialize)]
struct ItemData<'a> {
    subject: &'a Subject,
    rule: Option<Map<String, Value>>,
    stale: Option<&'a str>,
    review: Option<&'a Review>,
    facts: Vec<Fact>,
    cure: Option<String>,
    assumed: &'a [String],
    sources: Vec<Citation<'a>>,
    results: Vec<RuleResult>,
}

#[derive(Serialize)]
struct RuleResult {
    reads: String,
    outcome: Option<Outcome>,
}

#[derive(Serialize)]
struct NoticeData<'a> {
    severity: &'static str,
    label: &'static str,
    message: String,
    sources: Vec<Citation<'a>>,
}

#[derive(Serialize)]
struct Citation<'a> {
    clause: &'a str,
    place: String,
    quote: &'a str,
    ranges: Vec<TextRange>,
    marks: Vec<Mark>,
}

#[derive(Serialize)]
struct Mark {
    role: &'static str,
    words: String,
    ranges: Vec<TextRange>,
}

#[derive(Serialize)]
struct Figure {
    kind: &'static str,
    inline: bool,
    words: String,
    clause: String,
    ranges: Vec<TextRange>,
    fate: &'static str,
    label: String,
    item: Option<usize>,
}

impl<'a> PageData<'a> {
    pub fn new(report: &'a Report, review_name: String) -> Self {
        let layout = report.agreement().map(|agreement| Layout::new(&agreement.outline));
        let layout = layout.as_ref();
        let reviewed = report.items();
        let notice = |Notice { severity, message, sources, .. }| NoticeData {
            severity: severity.name(),
            label: severity.chinese(),
            message,
            sources: citations(sources, layout),
        };
        // With the review at hand, the script gives a lapsed decision a card on which to settle it.
        let is_shown = |notice: &Notice| notice.code != LAPSED || report.review.is_blank();
        let ledger = report.agreement().map_or(&[][..], |agreement| &agreement.ledger);
        PageData {
            review: &report.review,
            identity: sha256(
                format!("{}\n{}\n{review_name}", report.title(), report.pack().document.sha256).as_bytes(),
            ),
            review_name,
            locked: report.cases.iter().any(|case| case.item.review().is_some()),
            judged: report.evaluation.is_some(),
            paragraphs: layout.map(Layout::paragraphs).unwrap_or_default(),
            headings: layout.map(Layout::headings).unwrap_or_default(),
            items: report.cases.iter().map(|case| ItemData::new(case, report, &reviewed, layout)).collect(),
            notices: report.notices().into_iter().filter(is_shown).map(notice).collect(),
            figures: ledger.iter().filter_map(|entry| Some(Figure::new(entry, &report.cases, layout?))).collect(),
            vocabulary: &VOCABULARY,
        }
    }
}

impl<'a> ItemData<'a> {
    fn new(case: &'a Case, report: &Report, reviewed: &[Item], layout: Option<&Layout>) -> Self {
        let Case { subject, item, stale, rules } = case;
        let result = |rule: &Item| RuleResult {
            reads: rule.reads().to_owned(),
            outcome: report.verdict(rule).map(|verdict| Outcome::new(verdict, rule.as_limit())),
        };
        let standing = rules.iter().filter_map(|id| reviewed.iter().find(|rule| rule.id() == Some(id)));
        ItemData {
            subject,
            rule: item.id().map(|_| item.meaning()),
            stale: stale.as_deref(),
            review: item.review(),
            facts: item.as_limit().map(|limit| facts::of_limit(limit, report.pack())).unwrap_or_default(),
            cure: item.as_limit().map(facts::cure),
            assumed: item.assumed(),
            sources: citations(item.sources(), layout),
            results: standing.map(result).collect(),
        }
    }
}

fn citations<'a>(sources: &'a [Source], layout: Option<&Layout>) -> Vec<Citation<'a>> {
    let mark = |&(role, span): &(Role, Span)| {
        let layout = layout?;
        Some(Mark { role: facts::role_name(role), words: layout.outline.quote(span), ranges: layout.ranges(span) })
    };
    let citation = |source: &'a Source| Citation {
        clause: &source.clause,
        place: facts::place(source),
        quote: &source.quote,
        ranges: layout.zip(source.span).map(|(layout, span)| layout.cited_ranges(span)).unwrap_or_default(),
        marks: source.marks.iter().filter_map(mark).collect(),
    };
    sources.iter().map(citation).collect()
}

impl Figure {
    fn new(entry: &Entry, cases: &[Case], layout: &Layout) -> Self {
        let inline = entry.kind != EntryKind::ListedItem;
        let span = if inline { entry.span } else { layout.paragraph_after(entry.span) };
        let overlaps = |other: Span| other.start < span.end && span.start < other.end;
        let cited_by = |kind: Kind| {
            let cites = |item: &Item| item.sources().iter().filter_map(|source| source.span).any(overlaps);
            cases.iter().position(|case| case.item.kind() == kind && cites(&case.item))
        };
        let (fate, label, item) = match &entry.fate {
            Fate::Rule(id) => {
                let item = cases.iter().position(|case| case.item.id() == Some(id));
                ("rule", item.map_or(id.as_str(), |item| cases[item].item.reads()), item)
            }
            Fate::Manual => ("manual", Kind::Manual.chinese(), cited_by(Kind::Manual)),
            Fate::Unparsed => ("unparsed", Kind::Unparsed.chinese(), cited_by(Kind::Unparsed)),
            Fate::Other { chinese, .. } => ("other", chinese.as_str(), None),
        };
        Figure {
            kind: match entry.kind {
                EntryKind::Percentage => "百分比",
                EntryKind::ClockTime => "时点",
                EntryKind::RetentionPhrase => "保存期限",
                EntryKind::ListedItem => "列举项",
            },
            inline,
            words: layout.in_context(span),
            clause: layout.clause(span),
            ranges: layout.ranges(span),
            fate,
            label: label.to_owned(),
            item,
        }
    }
}
