//! A wrong call, in Chinese.

use std::error::Error as _;
use std::num::{IntErrorKind, ParseIntError};

use clap::builder::Styles;
use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::{translate, with_placeholders};
use crate::cli::terminal::one_line;

/// The fault, any tips, and the usage line.
pub(super) fn describe(error: &clap::Error, styles: &Styles) -> String {
    let (red, heading) = (styles.get_error(), styles.get_usage());
    let mut paragraphs = vec![format!("{red}错误：{red:#}{}", fault(error))];
    paragraphs.extend(tips(error).iter().map(|tip| format!("  提示：{tip}")));
    if let Some(usage) = error.get(ContextKind::Usage) {
        let usage = with_placeholders(usage.to_string().trim_start_matches("Usage: "), &translate);
        paragraphs.push(format!("{heading}用法：{heading:#}{usage}"));
    }
    paragraphs.join("\n\n") + "\n\n详细说明请用 --help 查看。\n"
}

/// What the error holds of one kind, safe to print.
fn texts(error: &clap::Error, kind: ContextKind) -> Vec<String> {
    match error.get(kind) {
        Some(ContextValue::Strings(texts)) => texts.iter().map(|text| one_line(text)).collect(),
        Some(ContextValue::StyledStrs(texts)) => texts.iter().map(|text| one_line(&text.to_string())).collect(),
        Some(ContextValue::None) | None => Vec::new(),
        Some(text) => vec![one_line(&text.to_string())],
    }
}

fn fault(error: &clap::Error) -> String {
    let listed = |kind| texts(error, kind).join("、");
    let [option, other] =
        [ContextKind::InvalidArg, ContextKind::PriorArg].map(|kind| with_placeholders(&listed(kind), &translate));
    let (value, valid) = (listed(ContextKind::InvalidValue), listed(ContextKind::ValidValue));
    let choices = if valid.is_empty() { valid } else { format!("；可选：{valid}") };
    match error.kind() {
        ErrorKind::UnknownArgument => format!("无法识别参数“{}”", listed(ContextKind::InvalidArg)),
        ErrorKind::InvalidSubcommand => format!("没有“{}”这个命令", listed(ContextKind::InvalidSubcommand)),
        ErrorKind::MissingSubcommand => format!("缺少命令；可选：{}", listed(ContextKind::ValidSubcommand)),
        ErrorKind::MissingRequiredArgument => format!("缺少必需的参数：{option}"),
        ErrorKind::InvalidValue if value.is_empty() => format!("{option} 缺少取值{choices}"),
        ErrorKind::InvalidValue => format!("{option} 的取值“{value}”无效{choices}"),
        ErrorKind::ValueValidation => format!("{option} 的取值“{value}”无效：{}", one_line(&cause(error))),
        ErrorKind::TooManyValues => format!("{option} 不接受取值“{value}”"),
        ErrorKind::ArgumentConflict if option == other => format!("{option} 只能指定一次"),
        ErrorKind::ArgumentConflict if !other.is_empty() => format!("{option} 不能与 {other} 同时使用"),
        ErrorKind::InvalidUtf8 => "参数中有无法识别的字符（不是有效的 UTF-8）".to_owned(),
        // No option here is of a form that gives any other kind.
        other => format!("用法有误（{other}）"),
    }
}

/// Why a value was refused.
fn cause(error: &clap::Error) -> String {
    let Some(cause) = error.source() else { return String::new() };
    if let Some(own) = cause.downcast_ref::<crate::Error>() {
        return own.chinese();
    }
    if let Some(number) = cause.downcast_ref::<ParseIntError>() {
        return match number.kind() {
            IntErrorKind::Zero => "应大于 0",
            IntErrorKind::PosOverflow => "数值过大",
            _ => "应为不小于 0 的整数",
        }
        .to_owned();
    }
    // clap gives a number that is out of range only as text: `0 is not in 1..=255`.
    let text = cause.to_string();
    let range = text.rsplit(' ').next().and_then(|range| range.split_once("..="));
    range.map_or(text.clone(), |(least, most)| format!("应在 {least} 至 {most} 之间"))
}

fn tips(error: &clap::Error) -> Vec<String> {
    let similar = [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue];
    let similar = similar.map(|kind| texts(error, kind)).concat();
    let guess = (!similar.is_empty()).then(|| format!("是否想输入 {}？", similar.join(" 或 ")));
    // clap gives the other tips only as sentences, in which what to type is quoted.
    let others = texts(error, ContextKind::Suggested).into_iter().filter_map(|tip| {
        match tip.split('\'').skip(1).step_by(2).collect::<Vec<_>>()[..] {
            [command, "--"] => Some(format!("如要运行 {command} 命令，请去掉它前面的 --")),
            [value, escaped] => Some(format!("如“{value}”是文件名或取值，请写作 {escaped}")),
            [call] => Some(format!("是否想输入 {call}？")),
            _ => None,
        }
    });
    guess.into_iter().chain(others).collect()
}
