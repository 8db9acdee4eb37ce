//! Findings as people and CI systems read them.

mod excerpt;
mod github;
mod junit;
mod sarif;

pub(crate) use excerpt::excerpts;
pub(crate) use github::github;
pub(crate) use junit::junit;
pub(crate) use sarif::sarif;
use serde_json::{Value, json};

use super::{Finding, place};
use crate::Result;
use crate::common::lang::Lang;

/// What came of linting one file.
#[derive(Debug)]
pub(crate) struct Report {
    /// As the user would type it, with `/` on every system.
    pub file: String,
    pub findings: Result<Vec<Finding>>,
}

impl Report {
    /// Accepted or not; none where the file could not be read.
    pub fn all(&self) -> &[Finding] {
        self.findings.as_deref().unwrap_or_default()
    }

    /// Those that nobody has accepted.
    pub fn open(&self) -> impl Iterator<Item = &Finding> {
        self.all().iter().filter(|finding| finding.accepted.is_none())
    }
}

pub(crate) fn json(reports: &[Report], lang: Lang) -> Value {
    let list = |accepted: bool| -> Vec<Value> {
        let all = reports.iter().flat_map(|report| report.all().iter().map(move |finding| (report, finding)));
        let entry = |(report, finding): (&Report, &Finding)| {
            let Finding { code, severity, sources, rule, advisory, in_doubt, accepted, .. } = finding;
            let mut entry = json!({"file": report.file, "code": code, "severity": severity, "message": finding.text(lang), "sources": sources});
            let optional = [
                ("rule", json!(rule)),
                ("advisory", json!(advisory.then_some(true))),
                ("in_doubt", json!(in_doubt.then_some(true))),
                ("reason", json!(accepted)),
            ];
            optional.into_iter().filter(|(_, value)| !value.is_null()).for_each(|(key, value)| entry[key] = value);
            entry
        };
        all.filter(|(_, finding)| finding.accepted.is_some() == accepted).map(entry).collect()
    };
    let unreadable =
        |report: &Report| Some(json!({"file": report.file, "message": report.findings.as_ref().err()?.message(lang)}));
    json!({"findings": list(false), "accepted": list(true), "errors": reports.iter().filter_map(unreadable).collect::<Vec<_>>()})
}

/// The file that a source is in. A fund's other documents are taken to lie beside the one that was linted.
fn file_of(source: &crate::pack::Source, linted: &str) -> String {
    let folder = &linted[..linted.rfind('/').map_or(0, |slash| slash + 1)];
    source.document.as_ref().map_or_else(|| linted.to_owned(), |name| format!("{folder}{name}"))
}

/// The message, then each place with its words: for systems that show no excerpt of a PDF or Word file.
fn with_quotes(finding: &Finding, lang: Lang) -> String {
    let places = finding
        .sources
        .iter()
        .map(|source| format!("\n{}{}{}", place(source, lang), lang.pick(": ", "："), source.quote));
    places.fold(finding.text(lang).to_owned(), |text, place| text + &place)
}
