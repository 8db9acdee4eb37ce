//! Finds faults in an agreement: against itself, and against the law. It is not legal advice.
//!
//! ```
//! use tuoguan::lint::Linter;
//! use tuoguan::{Agreement, Grammar};
//!
//! let draft = Agreement::open("docs/examples/lint/draft.txt", &Grammar::builtin())?;
//! let findings = Linter::new().as_of("2026-06-30".parse().unwrap()).check(&draft);
//!
//! // The draft allows 15% in one issuer, and the law 10%.
//! let finding = findings.iter().find(|finding| finding.code == "looser-than-law").unwrap();
//! assert_eq!(finding.sources[0].clause, "三(一)2");
//! assert!(finding.fails(false));
//! # Ok::<(), tuoguan::Error>(())
//! ```

mod assess;
mod checks;
mod config;
mod finding;
mod law;
mod linter;
#[cfg(feature = "cli")]
pub(crate) mod output;
mod reference;
mod subject;
mod toml_file;

use std::cell::LazyCell;

use checks::{CAUSES, Run, SYMPTOMS};
pub(crate) use checks::{CHECKS, Check};
pub(crate) use config::{Config, Settings};
pub(crate) use finding::merged;
#[cfg(feature = "cli")]
pub(crate) use finding::place;
pub use finding::{Finding, Severity};
#[cfg(feature = "cli")]
pub(crate) use law::BASELINE;
pub use linter::Linter;
use subject::Subject;

use crate::outline::Outline;
use crate::pack::{DocumentKind, Source};
use crate::{Agreement, Pack};

/// How many findings of one check are listed. No agreement has as many, and a text that is none may have millions.
const MOST_FINDINGS: usize = 500;

/// The findings of every check, in the order of the document.
pub(crate) fn lint(agreement: &Agreement, settings: &Settings) -> Vec<Finding> {
    merged(run_checks(&agreement.pack, Some(&agreement.outline), settings))
}

/// The findings of the checks that need no text.
pub(crate) fn lint_pack(pack: &Pack, settings: &Settings) -> Vec<Finding> {
    merged(run_checks(pack, None, settings))
}

/// The findings before they are [`merged`], so that each can be accepted by itself.
pub(crate) fn run_checks(pack: &Pack, outline: Option<&Outline>, settings: &Settings) -> Vec<Finding> {
    let subject = Subject::new(pack, outline, settings);
    let assessments = LazyCell::new(|| assess::assess(&subject));
    let mut findings = Vec::new();
    for check in CHECKS {
        let chosen = settings.severities.get(check.code);
        let found = match (check.run, outline) {
            _ if chosen == Some(&None) => continue,
            // A supplement lacks nearly all that is asked of an agreement, and quotes its numbering.
            _ if subject.is_a(DocumentKind::Supplement)
                && !["document-warning", "placeholder"].contains(&check.code) =>
            {
                continue;
            }
            (Run::OnRules(run), _) => run(&subject),
            (Run::AgainstLaw(run), _) => run(&subject, &assessments),
            (Run::OnText(run), Some(outline)) => run(outline, &subject),
            (Run::OnText(_), None) => continue,
        };
        let graded = found.into_iter().map(|finding| {
            let severity = chosen.copied().flatten().unwrap_or(finding.severity.max(check.severity));
            let cap = if finding.is_unsure() { Severity::Warning } else { Severity::Error };
            Finding { code: check.code, severity, ..finding }.at_most(cap)
        });
        findings.extend(shortened(graded.collect()));
    }
    drop_symptoms(&mut findings);
    findings.sort_by_key(|finding| {
        finding.sources.first().map(|source| (source.lines.or(source.pages).map(|[first, _]| first), source.span))
    });
    findings
}

/// Keeps the gravest findings of one check. The gravest of the rest stands for them, so a run fails as it would have.
fn shortened(mut findings: Vec<Finding>) -> Vec<Finding> {
    if findings.len() > MOST_FINDINGS {
        findings.sort_by_key(|finding| (finding.is_unsure(), finding.severity));
        let Finding { code, severity, advisory, in_doubt, .. } = findings[MOST_FINDINGS];
        let more = Finding::new(
            format!("this check has more findings than the {MOST_FINDINGS} that are listed"),
            format!("此项检查的结果多于所列的 {MOST_FINDINGS} 条，其余未列出"),
        );
        findings.truncate(MOST_FINDINGS);
        findings.push(Finding { code, severity, advisory, in_doubt, ..more });
    }
    findings
}

/// Where one check has named a fault, others only show what follows from it: the clause gives no rule, or a conflict.
fn drop_symptoms(findings: &mut Vec<Finding>) {
    let is_one_of = |codes: &[Check], finding: &Finding| codes.iter().any(|check| check.code == finding.code);
    let causes: Vec<Source> = (findings.iter().filter(|finding| is_one_of(CAUSES, finding)))
        .flat_map(|finding| finding.sources.iter().cloned())
        .collect();
    let overlap = |one: &Source, other: &Source| match one.span.zip(other.span) {
        Some((one, other)) => one.start < other.end && other.start < one.end,
        None => one == other,
    };
    let is_explained = |source: &Source| causes.iter().any(|cause| overlap(cause, source));
    findings.retain(|finding| !is_one_of(SYMPTOMS, finding) || !finding.sources.iter().any(is_explained));
}
