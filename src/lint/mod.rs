//! An agreement to the faults in it: against itself, and against the law.

mod assess;
mod checks;
mod config;
mod finding;
mod law;
pub(crate) mod output;
mod reference;
mod subject;
mod toml_file;

use std::cell::LazyCell;

use checks::Run;
pub(crate) use checks::{CHECKS, Check};
pub(crate) use config::{Config, Settings};
pub(crate) use finding::{Finding, Severity, place};
pub(crate) use law::BASELINE;
use subject::Subject;

use crate::outline::Outline;
use crate::{Agreement, Pack};

/// The findings of every check, in the order of the document.
pub(crate) fn lint(agreement: &Agreement, settings: &Settings) -> Vec<Finding> {
    run_checks(&agreement.pack, Some(&agreement.outline), settings)
}

/// The findings of the checks that need no text.
pub(crate) fn lint_pack(pack: &Pack, settings: &Settings) -> Vec<Finding> {
    run_checks(pack, None, settings)
}

fn run_checks(pack: &Pack, outline: Option<&Outline>, settings: &Settings) -> Vec<Finding> {
    let subject = Subject::new(pack, outline, settings);
    let assessments = LazyCell::new(|| assess::assess(&subject));
    let mut findings = Vec::new();
    for check in CHECKS {
        let chosen = settings.severities.get(check.code);
        let found = match (check.run, outline) {
            _ if chosen == Some(&None) => continue,
            (Run::OnRules(run), _) => run(&subject),
            (Run::AgainstLaw(run), _) => run(&subject, &assessments),
            (Run::OnText(run), Some(outline)) => run(outline, &subject),
            (Run::OnText(_), None) => continue,
        };
        findings.extend(found.into_iter().map(|finding| {
            let severity = chosen.copied().flatten().unwrap_or(finding.severity.max(check.severity));
            let cap = if finding.advisory { Severity::Warning } else { Severity::Error };
            Finding { code: check.code, severity, ..finding }.at_most(cap)
        }));
    }
    findings.sort_by_key(|finding| {
        finding.sources.first().map(|source| (source.lines.or(source.pages).map(|[first, _]| first), source.span))
    });
    findings
}
