//! Retention periods that the law sets.

use std::path::Path;

use serde::Deserialize;

use crate::common::vocabulary::vocabulary;
use crate::pack::{KeepFrom, Party, Records};
use crate::quantity::Period;
use crate::{Result, read, stored};

const FORMAT: u32 = 1;

/// How long one party must keep some kinds of record.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Statute {
    pub source: String,
    pub seen: Seen,
    pub keeper: Party,
    pub records: Vec<Records>,
    pub period: Period,
    #[serde(default)]
    pub from: Option<KeepFrom>,
}

vocabulary! {
    /// How far a statute was checked.
    pub(crate) enum Seen as "way of checking" {
        Read = "read" "已核对原文",
        Quoted = "quoted" "仅见于转引",
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: u32,
    statutes: Vec<Statute>,
}

/// The built-in statutes, or those of a file in their place.
pub(crate) fn load(path: Option<&Path>) -> Result<Vec<Statute>> {
    let Some(path) = path else { return parse(include_str!("statutes.yaml")) };
    let name = path.display().to_string();
    parse(&read::decode(&name, &read::load(path)?)?).map_err(|error| error.in_file(name))
}

fn parse(text: &str) -> Result<Vec<Statute>> {
    stored::check_format(text, FORMAT)?;
    Ok(stored::parse::<File>(text)?.statutes)
}
