//! SARIF 2.1.0, for code scanning.

use serde_json::{Value, json};

use super::{Report, with_quotes};
use crate::lang::Lang;
use crate::lint::{CHECKS, Check, Finding, place};
use crate::pack::Source;

pub(crate) fn sarif(reports: &[Report], lang: Lang) -> Value {
    let rule = |check: &Check| {
        json!({
            "id": check.code,
            "shortDescription": {"text": check.finds(lang)},
            "help": {"text": check.page(lang), "markdown": check.page(lang)},
            "defaultConfiguration": {"level": check.severity},
        })
    };
    let results =
        reports.iter().flat_map(|report| report.all().iter().map(|finding| result(&report.file, finding, lang)));
    let notification = |report: &Report| {
        let message = report.findings.as_ref().err()?.message(lang);
        Some(json!({"level": "error", "message": {"text": message}, "locations": [location(&report.file, None, lang)]}))
    };
    let notifications: Vec<Value> = reports.iter().filter_map(notification).collect();
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "tuoguan", "version": env!("CARGO_PKG_VERSION"), "rules": CHECKS.iter().map(rule).collect::<Vec<_>>()}},
            "invocations": [{"executionSuccessful": notifications.is_empty(), "toolExecutionNotifications": notifications}],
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
    // Square brackets would be read as a link.
    let text = with_quotes(finding, lang).replace('[', "\\[").replace(']', "\\]");
    json!({
        "ruleId": finding.code,
        "level": finding.severity,
        "message": {"text": text},
        "locations": [location(file, finding.sources.first(), lang)],
        "relatedLocations": related.collect::<Vec<_>>(),
        "suppressions": finding.accepted.iter().map(|reason| json!({"kind": "external", "justification": reason})).collect::<Vec<_>>(),
    })
}

/// Code scanning wants a line for every result, so one that has none is put on the first.
fn location(file: &str, source: Option<&Source>, lang: Lang) -> Value {
    let [first, last] = source.and_then(|source| source.lines).unwrap_or([1, 1]);
    let mut location = json!({"physicalLocation": {"artifactLocation": {"uri": uri(file)}, "region": {"startLine": first, "endLine": last}}});
    if let Some(source) = source {
        location["message"] = json!({"text": place(source, lang)});
    }
    location
}

fn uri(file: &str) -> String {
    let encode = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    let path: String = file.bytes().map(encode).collect();
    if std::path::Path::new(file).is_absolute() { format!("file:///{}", path.trim_start_matches('/')) } else { path }
}
