//! The YAML and JSON files that the product stores: packs, portfolios and reviews.

mod locate;
mod write;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_saphyr::{MessageFormatter, UserMessageFormatter};

pub(crate) use locate::{Step, line_of};
pub(crate) use write::to_yaml;

use crate::{Error, Result};

/// Refuses a `format` other than 1 to `latest`. It goes before [`parse`], since a later format may differ in anything.
pub(crate) fn check_format(text: &str, latest: u32) -> Result<()> {
    let Some((line, stated)) = locate::scalar(text, &[Step::Key("format")]) else { return Ok(()) };
    let version = env!("CARGO_PKG_VERSION");
    let error = match stated.parse::<f64>() {
        Ok(format) if format > f64::from(latest) => Error::new(format!(
            "this file is in format {stated}, and tuoguan {version} reads up to format {latest}; upgrade tuoguan"
        ))
        .in_chinese(format!("该文件为 format {stated}，而 tuoguan {version} 最高支持 format {latest}，请升级 tuoguan")),
        _ if stated.parse::<u32>().is_ok_and(|format| format > 0) => return Ok(()),
        _ => Error::new(format!("`{stated}` is not a format; expected `format: {latest}`"))
            .in_chinese(format!("“{stated}”不是有效的 format，应为 format: {latest}")),
    };
    Err(error.at_line(line))
}

/// Reads YAML or JSON. An error has the line and the cause, and the caller adds the file.
pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    let text = without_mark(text);
    if text.trim().is_empty() {
        return Err(Error::new("the file is empty").in_chinese("文件为空"));
    }
    if is_json(text) { parse_json(text) } else { parse_yaml(text) }
}

/// Indented JSON, ending in a line break.
pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).expect("stored types have only strings for keys") + "\n"
}

/// Whether the text opens as a JSON object does. YAML's `{key: value}` does not.
pub(crate) fn is_json(text: &str) -> bool {
    without_mark(text).trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

fn without_mark(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
}

fn parse_json<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        malformed(cause, error.is_data()).at_line(error.line())
    })
}

fn parse_yaml<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_saphyr::from_str(text).map_err(|error| {
        let original = error.original_error();
        let is_syntax = matches!(original, serde_saphyr::Error::ExternalMessage { .. });
        let cause = UserMessageFormatter.format_message(original);
        let line = error.location().and_then(|place| usize::try_from(place.line()).ok()).filter(|line| *line > 0);
        match line {
            Some(line) if is_syntax && cause.contains(" tab") => misplaced_tab(text, line),
            Some(line) => malformed(&cause, !is_syntax).at_line(line),
            None => malformed(&cause, !is_syntax),
        }
    })
}

/// The reader blames the value that it was in, which may start on a line before the tab.
fn misplaced_tab(text: &str, from_line: usize) -> Error {
    let lines_on = text.lines().skip(from_line - 1).position(|line| line.contains('\t')).unwrap_or(0);
    Error::new("YAML allows no tab here; use spaces")
        .in_chinese("此处不能使用制表符，请改用空格")
        .at_line(from_line + lines_on)
}

/// Both readers word their causes in English, so the Chinese names the kind of fault and then gives the cause.
fn malformed(cause: &str, is_data: bool) -> Error {
    let kind = match cause {
        _ if cause.starts_with("unknown field") => "有无法识别的键",
        _ if cause.starts_with("missing field") => "缺少必需的键",
        _ if cause.starts_with("duplicate") => "键重复",
        _ if is_data => "取值有误",
        _ => "语法有误",
    };
    Error::new(cause).in_chinese(format!("{kind}（{cause}）"))
}
