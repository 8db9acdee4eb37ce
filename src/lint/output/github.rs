//! GitHub Actions workflow commands, which become annotations on a pull request.

use super::{Report, with_quotes};
use crate::common::lang::Lang;
use crate::lint::{Finding, Severity};

pub(crate) fn github(reports: &[Report], lang: Lang) -> String {
    let lines = |report: &Report| match &report.findings {
        Ok(_) => report.open().map(|finding| annotation(&report.file, finding, lang)).collect(),
        Err(error) => {
            format!("::error file={},title=tuoguan::{}\n", property(&report.file), data(&error.message(lang)))
        }
    };
    reports.iter().map(lines).collect()
}

fn annotation(file: &str, finding: &Finding, lang: Lang) -> String {
    let command = if finding.severity == Severity::Note { "notice" } else { finding.severity.name() };
    let file = &finding.sources.first().map_or_else(|| file.to_owned(), |source| super::file_of(source, file));
    let lines = finding.sources.first().and_then(|source| source.lines);
    let lines = lines.map(|[first, last]| format!(",line={first},endLine={last}")).unwrap_or_default();
    format!(
        "::{command} file={}{lines},title={}::{}\n",
        property(file),
        finding.code,
        data(&with_quotes(finding, lang))
    )
}

/// Escaped, so that a document's words cannot start a command of their own.
fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
