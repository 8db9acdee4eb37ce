//! `tuoguan.toml`: severities, accepted findings, and the law to check against.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use jiff::civil::Date;
use serde::Deserialize;
use toml::Spanned;

use super::law::Law;
use super::{Check, Finding, Severity, toml_file};
use crate::fold::fold;
use crate::{Error, Result};

const FILE_NAME: &str = "tuoguan.toml";

/// How documents are checked. By default: the built-in baseline, as of today.
#[derive(Debug)]
pub(crate) struct Settings {
    pub(super) law: Law,
    pub as_of: Date,
    /// `None` turns a check off.
    pub(super) severities: BTreeMap<&'static str, Option<Severity>>,
}

impl Default for Settings {
    fn default() -> Self {
        Settings { law: Law::built_in(), as_of: jiff::ZonedDateTime::now().date(), severities: BTreeMap::new() }
    }
}

/// A `tuoguan.toml`, whose paths count from its own folder.
#[derive(Debug, Default)]
pub(crate) struct Config {
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command uses it"))]
    pub path: PathBuf,
    pub as_of: Option<Date>,
    pub baseline: Option<PathBuf>,
    pub house_rules: Vec<PathBuf>,
    severities: BTreeMap<&'static str, Option<Severity>>,
    accepted: Vec<(usize, Accept)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: Option<u32>,
    #[serde(default)]
    lint: Table,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Table {
    #[serde(deserialize_with = "toml_file::date")]
    as_of: Option<Date>,
    baseline: Option<PathBuf>,
    house_rules: Vec<PathBuf>,
    severity: BTreeMap<String, Spanned<String>>,
    accept: Vec<Spanned<Accept>>,
}

/// Findings that someone has decided to live with. Each key that is given narrows them.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Accept {
    code: String,
    reason: String,
    /// A file, or a folder and all in it.
    file: Option<PathBuf>,
    clause: Option<String>,
    /// Words of the quote, which outlast renumbering.
    quote: Option<String>,
    rule: Option<String>,
}

impl Config {
    /// The nearest `tuoguan.toml` in the current folder or above it; without one, the defaults.
    pub fn nearest() -> Result<Self> {
        let here = std::env::current_dir().unwrap_or_default();
        let levels = here.ancestors().position(|folder| folder.join(FILE_NAME).is_file());
        levels.map_or(Ok(Config::default()), |levels| {
            Config::open(&std::iter::repeat_n("..", levels).collect::<PathBuf>().join(FILE_NAME))
        })
    }

    pub fn open(path: &Path) -> Result<Self> {
        toml_file::open(path, |text| Config::parse(text, path))
    }

    fn parse(text: &str, path: &Path) -> Result<Self> {
        let table = toml_file::parse::<File>(text)?.lint;
        let beside = |file: PathBuf| path.with_file_name("").join(file);
        let mut config = Config {
            path: path.to_owned(),
            as_of: table.as_of,
            baseline: table.baseline.map(beside),
            house_rules: table.house_rules.into_iter().map(beside).collect(),
            ..Config::default()
        };
        for (code, severity) in table.severity {
            let locate = |error| toml_file::at(text, severity.span().start, error);
            config
                .severities
                .insert(Check::named(&code).map_err(locate)?.code, level(severity.get_ref()).map_err(locate)?);
        }
        for accept in table.accept {
            let (start, mut accept) = (accept.span().start, accept.into_inner());
            let locate = |error| toml_file::at(text, start, error);
            Check::named(&accept.code).map_err(locate)?;
            if accept.reason.trim().is_empty() {
                return Err(locate(
                    Error::new("an accepted finding needs a reason").in_chinese("接受检查结果须写明理由（reason）"),
                ));
            }
            accept.file = accept.file.map(|file| resolved(&beside(file)));
            config.accepted.push((text[..start].matches('\n').count() + 1, accept));
        }
        Ok(config)
    }

    /// Reads the law that it names.
    pub fn settings(&self) -> Result<Settings> {
        let mut settings = Settings { severities: self.severities.clone(), ..Settings::default() };
        settings.as_of = self.as_of.unwrap_or(settings.as_of);
        if self.baseline.is_some() {
            settings.law = Law::default();
        }
        for path in self.baseline.iter().chain(&self.house_rules) {
            toml_file::open(path, |text| settings.law.add(text))?;
        }
        Ok(settings)
    }

    /// Marks the findings of a file that are accepted. Returns the lines of the entries that name
    /// this very file and accept nothing in it any more.
    pub fn accept(&self, file: &Path, findings: &mut [Finding]) -> Vec<usize> {
        let file = resolved(file);
        let mut unused = Vec::new();
        for (line, accept) in
            self.accepted.iter().filter(|(_, accept)| accept.file.as_ref().is_none_or(|own| file.starts_with(own)))
        {
            let mut used = false;
            for finding in findings.iter_mut().filter(|finding| accept.covers(finding)) {
                finding.accepted = Some(accept.reason.clone());
                used = true;
            }
            if !used && accept.file.as_ref() == Some(&file) {
                unused.push(*line);
            }
        }
        unused
    }
}

impl Accept {
    fn covers(&self, finding: &Finding) -> bool {
        let sources = || finding.sources.iter();
        self.code == finding.code
            && self.rule.as_ref().is_none_or(|rule| finding.rule.as_ref() == Some(rule))
            && self.clause.as_ref().is_none_or(|clause| sources().any(|source| source.clause == fold(clause)))
            && self
                .quote
                .as_ref()
                .is_none_or(|words| sources().any(|source| fold(&source.quote).contains(&fold(words))))
    }
}

fn level(name: &str) -> Result<Option<Severity>> {
    Severity::named(name).map(Some).or((name == "off").then_some(None)).ok_or_else(|| {
        Error::new(format!("`{name}` is not a severity; expected error, warning, note or off"))
            .in_chinese(format!("“{name}”不是有效的级别，应为 error、warning、note 或 off"))
    })
}

fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
