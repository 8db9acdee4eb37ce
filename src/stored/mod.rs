//! The YAML and JSON files that the product stores: packs, portfolios and reviews.

mod locate;
mod scalar;
mod serializer;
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
        Ok(format) if format.is_finite() && format > f64::from(latest) => Error::unsupported(format!(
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
        let Some(line) = line else { return malformed(&cause, !is_syntax) };
        slip_near(text, line).unwrap_or_else(|| malformed(&cause, !is_syntax).at_line(line))
    })
}

/// A slip of typing that is hard to see. The reader blames the value that it was in, which may be a line away.
fn slip_near(text: &str, line: usize) -> Option<Error> {
    text.lines().zip(1..).skip(line.saturating_sub(2)).take(3).find_map(|(line, number)| {
        let entry = line.trim_start_matches([' ', '-']);
        let after_key = entry.trim_start_matches(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_');
        let lacks_space =
            after_key.strip_prefix(':').is_some_and(|value| !value.is_empty() && !value.starts_with([' ', '\t']));
        let (english, chinese) = if entry.starts_with(['\t', '\u{a0}', '\u{3000}']) && !entry.trim().is_empty() {
            (
                "YAML is indented with plain spaces, and not with tabs or wide spaces",
                "缩进须用半角空格，不能用制表符或全角空格",
            )
        } else if entry.starts_with(|c: char| c.is_ascii_lowercase()) && (after_key.starts_with('：') || lacks_space) {
            ("a key must be followed by a plain colon and a plain space", "键名之后须为半角冒号和半角空格")
        } else {
            return None;
        };
        Some(Error::new(english).in_chinese(chinese).at_line(number))
    })
}

/// Both readers word their causes in English, so the Chinese names the kind of fault and then gives the cause.
fn malformed(cause: &str, is_data: bool) -> Error {
    let plain = |english: &str, chinese| Error::new(english).in_chinese(chinese);
    let kind = match cause {
        "invalid u16" | "invalid u32" => return plain("expected a whole number", "此处应为整数"),
        "expected mapping start" => return plain("expected keys with values, as in `key: value`", "此处应为“键: 值”"),
        "expected sequence start" => return plain("expected a list, as in `[a, b]`", "此处应为列表，如 [a, b]"),
        _ if cause.starts_with("unknown field") => "有无法识别的键",
        _ if cause.starts_with("missing field") => "缺少必需的键",
        _ if cause.starts_with("duplicate") => "键重复",
        _ if is_data => "取值有误",
        _ => "语法有误",
    };
    Error::new(cause).in_chinese(format!("{kind}（{cause}）"))
}
