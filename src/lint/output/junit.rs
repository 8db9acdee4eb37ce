//! JUnit XML: a suite for each file and a case for each finding.

use quick_xml::escape::escape;

use super::{Report, with_quotes};
use crate::common::lang::Lang;
use crate::lint::{Finding, place};

/// A finding is a failure where it fails the run, and is skipped where it does not.
pub(crate) fn junit(reports: &[Report], strict: bool, lang: Lang) -> String {
    let suites: String = reports.iter().map(|report| suite(report, strict, lang)).collect();
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"tuoguan lint\">\n{suites}</testsuites>\n")
}

fn suite(report: &Report, strict: bool, lang: Lang) -> String {
    let (file, findings) = (xml(&report.file), report.all());
    let case = |name: &str, inside: &str| {
        format!("    <testcase classname=\"{file}\" name=\"{}\" file=\"{file}\">{inside}</testcase>\n", xml(name))
    };
    let of_finding = |(finding, number): (&Finding, usize)| {
        let (message, details) = (xml(finding.text(lang)), xml(&with_quotes(finding, lang)));
        let inside = match &finding.accepted {
            Some(reason) => format!("<skipped message=\"{}{}\"/>", lang.pick("accepted: ", "已接受："), xml(reason)),
            None if finding.fails(strict) => {
                format!("<failure type=\"{}\" message=\"{message}\">{details}</failure>", finding.severity)
            }
            None => format!("<skipped message=\"{}: {message}\"/><system-out>{details}</system-out>", finding.severity),
        };
        // CI systems merge cases of one name.
        let place = finding.sources.first().map(|source| format!(" ({})", place(source, lang))).unwrap_or_default();
        case(&format!("{number}. {}{place}", finding.code), &inside)
    };
    let cases = match &report.findings {
        Err(error) => case("lint", &format!("<error message=\"{}\"/>", xml(&error.message(lang)))),
        Ok(_) if findings.is_empty() => case("lint", ""),
        Ok(_) => findings.iter().zip(1..).map(of_finding).collect(),
    };
    let failures = findings.iter().filter(|finding| finding.fails(strict)).count();
    let (tests, errors, skipped) =
        (findings.len().max(1), usize::from(report.findings.is_err()), findings.len() - failures);
    format!(
        "  <testsuite name=\"{file}\" tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\" skipped=\"{skipped}\">\n{cases}  </testsuite>\n"
    )
}

/// XML has no way to write most control characters.
fn xml(text: &str) -> String {
    escape(text.replace(|c: char| c.is_control() && c != '\n' || matches!(c, '\u{FFFE}' | '\u{FFFF}'), " "))
        .into_owned()
}
