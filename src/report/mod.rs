//! A pack for people: the review page and the supervision table.
//!
//! ```
//! use tuoguan::{Grammar, lint::Linter, report::Reports};
//!
//! let reports = Reports::open("docs/examples/lint/draft.txt", &Grammar::builtin())?.with_findings(&Linter::new())?;
//! assert!(reports.review_page().contains("宽于"));
//! assert!(reports.supervision_table()?.starts_with(b"PK"));
//! # Ok::<(), tuoguan::Error>(())
//! ```

pub(crate) mod facts;
mod index;
mod outcome;
mod page;
pub(crate) mod reports;
pub(crate) mod workbook;

pub(crate) use index::{IndexRow, index, percent_encoded};
pub(crate) use outcome::Outcome;
#[cfg(feature = "server")]
pub(crate) use page::{BASE_STYLE, Hosting, joined_script};
pub use reports::Reports;

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use crate::compile::load::Loaded;
use crate::evaluate::{Evaluation, Verdict};
use crate::lint::{Config, Finding, Severity, lint, lint_pack};
use crate::pack::{Fund, Source};
use crate::review::{Case, Item, Progress, ReviewFile, SignOff, Subject};
use crate::{Agreement, Pack, Result};

/// The checks whose findings a report already shows, as open clauses and as warnings.
const SHOWN_OTHERWISE: &[&str] = &["unparsed-clause", "document-warning"];

/// An agreement or a stored pack, with its review applied, ready to be written out.
pub(crate) struct Report {
    reviewed: Loaded,
    review: ReviewFile,
    sign_off: Arc<SignOff>,
    /// As it was extracted, before any correction.
    fund: Fund,
    cases: Vec<Case>,
    /// One for each case but those of paragraphs, which come last.
    wordings: Vec<String>,
    findings: Vec<Finding>,
    evaluation: Option<Evaluation>,
}

/// Something to know about the document that is no rule: a warning or a lint finding.
struct Notice<'a> {
    code: &'a str,
    severity: Severity,
    message: String,
    sources: &'a [Source],
}

impl Report {
    /// Fails where the review does not fit the document.
    pub fn new(mut document: Loaded, review: Option<ReviewFile>, sign_off: Arc<SignOff>) -> Result<Self> {
        let (pack, outline) = match &mut document {
            Loaded::Pack(pack) => (&mut **pack, None),
            Loaded::Agreement(agreement) => (&mut agreement.pack, Some(&agreement.outline)),
        };
        // A stored pack may have been edited, and its readings with it or not.
        pack.write_reviewed_reads();
        let review = review.unwrap_or_else(|| ReviewFile::blank(pack));
        review.check_fund(pack)?;
        let (mut review, fund) = (review.carried_to(pack), pack.fund.clone());
        sign_off.serve(&mut review, pack);
        let wordings = Subject::wordings_of(pack);
        let cases = review.apply(pack, outline)?;
        Ok(Report {
            review,
            sign_off,
            fund,
            reviewed: document,
            cases,
            wordings,
            findings: Vec::new(),
            evaluation: None,
        })
    }

    /// The pack, showing every decision.
    pub fn pack(&self) -> &Pack {
        match &self.reviewed {
            Loaded::Pack(pack) => pack,
            Loaded::Agreement(agreement) => agreement.pack(),
        }
    }

    pub fn progress(&self) -> Progress {
        Progress::new(self.pack(), self.sign_off.second_reviewer)
    }

    /// The document, whose pack now shows the review.
    #[cfg(feature = "server")]
    pub fn into_document(self) -> Loaded {
        self.reviewed
    }

    /// Adds what lint finds in the reviewed document, which lies at `file`.
    pub fn linted(self, config: &Config, file: &Path) -> Result<Self> {
        let settings = config.settings()?;
        let mut findings = match &self.reviewed {
            Loaded::Pack(pack) => lint_pack(pack, &settings),
            Loaded::Agreement(agreement) => lint(agreement, &settings),
        };
        config.accept(file, &mut findings);
        findings.retain(|finding| finding.accepted.is_none() && !SHOWN_OTHERWISE.contains(&finding.code));
        Ok(Report { findings, ..self })
    }

    /// Adds the verdicts of [`Report::pack`] on a portfolio.
    pub fn with_evaluation(self, evaluation: Evaluation) -> Self {
        Report { evaluation: Some(evaluation), ..self }
    }

    fn agreement(&self) -> Option<&Agreement> {
        if let Loaded::Agreement(agreement) = &self.reviewed { Some(agreement) } else { None }
    }

    /// The reviewed pack as it stands on the day that was judged, or else after its last amendment.
    fn in_force(&self) -> Cow<'_, Pack> {
        self.evaluation.as_ref().map_or(Cow::Borrowed(self.pack()), |judged| self.pack().on(judged.portfolio.date))
    }

    /// The items of [`Report::in_force`].
    fn items(&self) -> Vec<Item> {
        Item::take_all(&mut self.in_force().into_owned())
    }

    /// The verdicts on rules that a supplement has changed since the day that was judged. The page has the latest.
    fn earlier_verdicts(&self) -> impl Iterator<Item = Notice<'_>> {
        let judged = self.evaluation.iter().flat_map(|judged| judged.results.iter().map(move |one| (judged, one)));
        judged.filter_map(|(judged, verdict)| {
            let day = judged.portfolio.date;
            let mut later = self.pack().history.iter().filter(|revision| revision.effective > day);
            let revision = later.find(|revision| revision.superseded.has(&verdict.rule))?;
            let Outcome { status, label, value, .. } = Outcome::new(verdict, None);
            let message = format!(
                "{day} 仍适用“{}”，结果为：{label} {value}。该规则自 {} 起已修改或删除。",
                verdict.reads, revision.effective
            );
            let severity = if status == "breach" { Severity::Error } else { Severity::Note };
            Some(Notice { code: "earlier_rule", severity, message, sources: &[] })
        })
    }

    fn verdict(&self, item: &Item) -> Option<&Verdict> {
        self.evaluation.as_ref()?.results.iter().find(|verdict| Some(verdict.rule.as_str()) == item.id())
    }

    /// The gravest first.
    fn notices(&self) -> Vec<Notice<'_>> {
        let warnings = self.pack().warnings.iter().map(|warning| {
            let message = if warning.reads.is_empty() { &warning.message } else { &warning.reads };
            Notice { code: &warning.code, severity: Severity::Warning, message: message.clone(), sources: &[] }
        });
        let findings = self.findings.iter().map(|finding| Notice {
            code: finding.code,
            severity: finding.severity,
            message: finding.reads.clone(),
            sources: &finding.sources,
        });
        let mut notices: Vec<Notice> = warnings.chain(findings).chain(self.earlier_verdicts()).collect();
        notices.sort_by_key(|notice| notice.severity);
        notices
    }

    fn title(&self) -> &str {
        self.pack().fund.name.as_deref().unwrap_or(&self.pack().document.file)
    }
}
