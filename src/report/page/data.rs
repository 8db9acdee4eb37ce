//! What the page's script reads. `script/types.d.ts` describes the same shapes.

use std::collections::BTreeMap;

use serde::Serialize;

use super::choices::{Choice, VOCABULARY};
use super::documents::{DocumentData, RewriteData, Texts};
use super::item::{Citation, ItemData, citations, strips};
use super::text::{Heading, Layout, Paragraph, TextRange};
use crate::common::span::Span;
use crate::extract::{Entry, EntryKind, Fate};
use crate::read::sha256;
use crate::report::{Notice, Report};
use crate::review::{Case, Item, Kind, LAPSED, ReviewFile, figures};

/// What the page needs to know of the workspace that serves it.
#[derive(Serialize)]
pub(crate) struct Hosting {
    /// The document's path in the workspace.
    pub file: String,
    /// Changes with any of the fund's documents.
    pub sha256: String,
    /// In Chinese, the supplements that have not been added to the fund.
    pub waiting: Vec<String>,
    /// How many funds have each of this one's wordings.
    pub funds: BTreeMap<String, usize>,
    /// When the precedent on each of them was set, where there is one.
    pub precedents: BTreeMap<String, String>,
}

#[derive(Serialize)]
pub(super) struct PageData<'a> {
    review: &'a ReviewFile,
    review_name: String,
    identity: String,
    /// A stored pack that shows decisions has lost what they replaced, so its review cannot go on.
    pub locked: bool,
    judged: bool,
    second_reviewer: bool,
    hosting: Option<Hosting>,
    figure_pattern: &'static str,
    keys_of_words: &'static [&'static str],
    fund: ItemData<'a>,
    documents: Vec<DocumentData<'a>>,
    rewrites: Vec<RewriteData<'a>>,
    paragraphs: Vec<Paragraph>,
    headings: Vec<Heading>,
    items: Vec<ItemData<'a>>,
    notices: Vec<NoticeData<'a>>,
    figures: Vec<Figure>,
    strips: BTreeMap<String, String>,
    vocabulary: &'a BTreeMap<&'a str, Vec<Choice>>,
}

#[derive(Serialize)]
struct NoticeData<'a> {
    severity: &'static str,
    label: &'static str,
    message: String,
    sources: Vec<Citation<'a>>,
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
    pub fn new(report: &'a Report, review_name: String, hosting: Option<Hosting>) -> Self {
        let texts = &report.agreement().map(Texts::new).unwrap_or_default();
        let layout = texts.layouts().next();
        let rewrites = report.agreement().into_iter().flat_map(|agreement| &agreement.rewrites);
        let notice = |Notice { severity, message, sources, .. }| NoticeData {
            severity: severity.name(),
            label: severity.chinese(),
            message,
            sources: citations(sources, texts),
        };
        // With the review at hand, the script gives a lapsed decision a card on which to settle it.
        let is_shown = |notice: &Notice| notice.code != LAPSED || report.review.is_blank();
        let ledger = report.agreement().map_or(&[][..], |agreement| &agreement.ledger);
        PageData {
            review: &report.review,
            identity: sha256(
                format!(
                    "{}\n{}\n{review_name}",
                    report.fund.name.as_deref().unwrap_or(&report.pack().document.file),
                    report.pack().document.sha256
                )
                .as_bytes(),
            ),
            review_name,
            locked: report.fund.review.is_some() || report.cases.iter().any(|case| case.item.review().is_some()),
            second_reviewer: report.sign_off.second_reviewer,
            hosting,
            figure_pattern: figures::PATTERN,
            keys_of_words: figures::KEYS_OF_WORDS,
            fund: ItemData::of_fund(&report.fund),
            judged: report.evaluation.is_some(),
            documents: texts.documents(),
            rewrites: rewrites.filter_map(|rewrite| texts.rewrite(rewrite)).collect(),
            paragraphs: texts.layouts().flat_map(Layout::paragraphs).collect(),
            headings: texts.layouts().flat_map(Layout::headings).collect(),
            items: ItemData::of_each(report, texts),
            notices: report.notices().into_iter().filter(is_shown).map(notice).collect(),
            figures: ledger.iter().filter_map(|entry| Some(Figure::new(entry, &report.cases, layout?))).collect(),
            strips: strips(report, texts),
            vocabulary: &VOCABULARY,
        }
    }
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
                ("rule", item.map_or("已由本基金的其他文件修改或删除", |item| cases[item].item.reads()), item)
            }
            Fate::Manual => ("manual", Kind::Manual.chinese(), cited_by(Kind::Manual)),
            Fate::Unparsed => ("unparsed", Kind::Unparsed.chinese(), cited_by(Kind::Unparsed)),
            Fate::Other { chinese, .. } => ("other", chinese.as_str(), None),
        };
        Figure {
            kind: match entry.kind {
                EntryKind::Percentage => "百分比",
                EntryKind::ClockTime => "时点",
                EntryKind::DayPeriod => "天数",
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
