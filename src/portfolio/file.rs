//! The YAML file that gives a day's facts and names its tables.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::facts::StatedFacts;
use super::{FactKey, OtherKind};
use crate::pack::{Exempt, FundType};
use crate::stored::{self, Step};
use crate::{Error, Result};

pub(super) const FORMAT: u32 = 1;

/// The keys of the file that are no facts.
const TABLE_KEYS: [&str; 6] = ["format", "holdings", "trades", "securities", "accounts", "others"];

/// Paths are relative to the file.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct PortfolioFile {
    #[serde(default)]
    pub format: u32,
    #[serde(flatten)]
    pub facts: Map<String, Value>,
    pub holdings: Option<PathBuf>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trades: Option<PathBuf>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub securities: Option<PathBuf>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accounts: Option<PathBuf>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub others: Option<Vec<OtherEntry>>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct OtherEntry {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub holdings: PathBuf,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trades: Option<PathBuf>,
    pub kind: OtherKind,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub fund_type: Option<FundType>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub same_custodian: Option<bool>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub index_replicating: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub feeder: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub special_portfolio: bool,
}

impl OtherEntry {
    pub fn exempt(&self) -> Vec<Exempt> {
        let is = |kind: &Exempt| match kind {
            Exempt::IndexReplicating => self.index_replicating,
            Exempt::Feeder => self.feeder,
            Exempt::SpecialPortfolio => self.special_portfolio,
        };
        Exempt::ALL.iter().copied().filter(is).collect()
    }
}

impl PortfolioFile {
    /// Whether text opens as such a file does, well formed or not, and not as a table.
    pub fn is_one(text: &str) -> bool {
        stored::is_json(text) || text.lines().take(100).any(|line| matches!(key_of(line), Some("format" | "holdings")))
    }

    /// Reads the file, and states its facts.
    pub fn parse(text: &str, stated: &mut StatedFacts) -> Result<Self> {
        stored::check_format(text, FORMAT)?;
        let file: PortfolioFile = stored::parse(text)?;
        for (name, value) in &file.facts {
            let key = FactKey::named(name).ok_or_else(|| unknown_key(name, text))?;
            if !value.is_null() {
                stated.set(key, &spelled(value, 0)).map_err(|error| placed(error, text, &[Step::Key(key.name())]))?;
            }
        }
        Ok(file)
    }
}

pub(super) fn placed(error: Error, text: &str, path: &[Step]) -> Error {
    match stored::line_of(text, path) {
        Some(line) => error.at_line(line),
        None => error,
    }
}

fn unknown_key(name: &str, text: &str) -> Error {
    let known = TABLE_KEYS.into_iter().chain(FactKey::ALL.iter().map(|key| key.name())).collect::<Vec<_>>().join(", ");
    let error = Error::new(format!("`{name}` is not a key of a portfolio; expected one of {known}"))
        .in_chinese(format!("无法识别键“{name}”，应为以下之一：{known}"));
    error.at_line(text.lines().position(|line| key_of(line) == Some(name)).unwrap_or(0) + 1)
}

fn key_of(line: &str) -> Option<&str> {
    line.split_once(':').map(|(key, _)| key.trim_matches(['{', '"', '\'', ' ']))
}

/// A value as a flag would give it. A list is of ranges, each a pair or a map of `from` and `to`.
fn spelled(value: &Value, depth: usize) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => {
            let items: Vec<String> = items.iter().map(|item| spelled(item, depth + 1)).collect();
            items.join(if depth == 0 { ";" } else { ".." })
        }
        Value::Object(range) => match (range.get("from"), range.get("to")) {
            (Some(from), Some(to)) => format!("{}..{}", spelled(from, 1), spelled(to, 1)),
            _ => value.to_string(),
        },
        other => other.to_string(),
    }
}
