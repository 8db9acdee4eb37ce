//! SARIF 2.1.0, for code scanning.

use serde_json::{Value, json};

use super::{Report, with_quotes};
use crate::common::lang::Lang;
use crate::lint::{CHECKS, Check, Finding, place};
use crate::pack::Source;

pub(crate) fn sarif(reports: &[Report], lang: Lang) -> Value {
    let rule = |check: &Check| {
        let page = without_placeholders(&check.page(lang));
        json!({
            "id": check.code,
            "shortDescription": {"text": without_placeholders(check.finds(lang))},
            "fullDescription": {"text": without_placeholders(check.explanation(lang))},
            "help": {"text": page, "markdown": page},
            "defaultConfiguration": {"level": check.severity},
        })
    };
    let results =
        reports.iter().flat_map(|report| report.all().iter().map(|finding| result(&report.file, finding, lang)));
    let notification = |report: &Report| {
        let message = message(&report.findings.as_ref().err()?.message(lang));
        Some(json!({"level": "error", "message": message, "locations": [location(&report.file, None, lang)]}))
    };
    let notifications: Vec<Value> = reports.iter().filter_map(notification).collect();
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "tuoguan", "version": env!("CARGO_PKG_VERSION"), "rules": CHECKS.iter().map(rule).collect::<Vec<_>>()}},
            "invocations": [{"executionSuccessful": notifications.is_empty(), "toolExecutionNotifications": notifications}],
            "columnKind": "unicodeCodePoints",
            "results": results.collect::<Vec<_>>(),
        }],
    })
}

fn result(file: &str, finding: &Finding, lang: Lang) -> Value {
    let related = finding.sources.iter().enumerate().skip(1).map(|(id, source)| {
        let mut location = location(file, Some(source), lang);
        location["id"] = json!(id);
        location
    });
    json!({
        "ruleId": finding.code,
        "level": finding.severity,
        "message": message(&with_quotes(finding, lang)),
        "locations": [location(file, finding.sources.first(), lang)],
        "relatedLocations": related.collect::<Vec<_>>(),
        "suppressions": finding.accepted.iter().map(|reason| json!({"kind": "external", "justification": reason})).collect::<Vec<_>>(),
    })
}

/// Code scanning wants a line for every result, so one that has none is put on the first.
fn location(file: &str, source: Option<&Source>, lang: Lang) -> Value {
    let file = &source.map_or_else(|| file.to_owned(), |source| super::file_of(source, file));
    let [first, last] = source.and_then(|source| source.lines).unwrap_or([1, 1]);
    let mut location = json!({"physicalLocation": {"artifactLocation": {"uri": uri(file, cfg!(windows))}, "region": {"startLine": first, "endLine": last}}});
    if let Some(source) = source {
        location["message"] = message(&place(source, lang));
    }
    location
}

/// Square brackets would be read as a link.
fn message(text: &str) -> Value {
    json!({"text": without_placeholders(text).replace('[', "\\[").replace(']', "\\]")})
}

/// In SARIF, `{0}` stands for an argument and `{{` for a brace.
fn without_placeholders(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

/// A path with `/` between its parts, as RFC 8089 writes it. A relative path stays relative.
fn uri(file: &str, on_windows: bool) -> String {
    if !on_windows {
        let absolute = file.starts_with('/').then(|| format!("file:///{}", encoded(file.trim_start_matches('/'))));
        return absolute.unwrap_or_else(|| encoded(file));
    }
    let verbatim = file.strip_prefix("//?/").or(file.strip_prefix("//./"));
    let on_server = verbatim.map_or(file.strip_prefix("//"), |path| path.strip_prefix("UNC/"));
    let file = verbatim.unwrap_or(file);
    match (on_server, file.split_once(":/")) {
        (Some(path), _) => format!("file://{}", encoded(path)),
        (None, Some((drive, path))) if drive.len() == 1 => format!("file:///{drive}:/{}", encoded(path)),
        _ => encoded(file),
    }
}

fn encoded(path: &str) -> String {
    let encode = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    path.bytes().map(encode).collect()
}

#[cfg(test)]
mod tests {
    use super::uri;

    #[test]
    fn a_path_is_written_as_its_system_means_it() {
        for (path, on_windows, expected) in [
            ("//files/legal/a b.txt", true, "file://files/legal/a%20b.txt"),
            ("//?/UNC/files/legal/a.txt", true, "file://files/legal/a.txt"),
            ("C:/legal/a#1.txt", true, "file:///C:/legal/a%231.txt"),
            ("//?/C:/legal/a.txt", true, "file:///C:/legal/a.txt"),
            ("legal/a.txt", true, "legal/a.txt"),
            ("/legal/a.txt", false, "file:///legal/a.txt"),
            ("//legal/a.txt", false, "file:///legal/a.txt"),
            ("c:/a.txt", false, "c%3A/a.txt"),
        ] {
            assert_eq!(uri(path, on_windows), expected, "{path}");
        }
    }
}
