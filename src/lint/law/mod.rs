//! The baseline that agreements are held against: the built-in law, or a user's, with house rules over it.

mod rules;

use std::collections::BTreeMap;

use jiff::civil::Date;
pub(super) use rules::{BanRule, ChapterRule, ClauseRule, LimitRule, PeriodRule, Provision, RetentionRule, Words};
use serde::Deserialize;
use toml::Spanned;

use super::{Finding, Severity, toml_file};
use crate::{Error, Result};

/// The built-in baseline, as a user would write it.
pub(crate) const BASELINE: &str = include_str!("baseline.toml");

/// A statute, a regulation or a firm's own policy.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LegalSource {
    title: String,
    /// The first day in force.
    #[serde(default, deserialize_with = "toml_file::date")]
    from: Option<Date>,
    /// The last day in force.
    #[serde(default, deserialize_with = "toml_file::date")]
    until: Option<Date>,
    #[serde(default)]
    seen: Seen,
    /// Its limits do not bind overseas holdings.
    #[serde(default)]
    pub domestic: bool,
    /// It does not bind private funds and asset-management plans.
    #[serde(default)]
    pub public_only: bool,
}

/// How far the rules of a source were verified.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Seen {
    /// Checked against its text.
    #[default]
    Read,
    /// Seen only as quoted by a third party.
    Quoted,
}

impl LegalSource {
    pub fn is_in_force(&self, day: Date) -> bool {
        self.from.is_none_or(|from| from <= day) && self.until.is_none_or(|until| day <= until)
    }

    /// A finding that rests on a provision of this source, and says so.
    pub fn finding(&self, provision: &Provision, english: String, chinese: String) -> Finding {
        let advisory = self.seen == Seen::Quoted;
        let cited = format!("{}{}", self.title, provision.article);
        let (mut basis, mut chinese_basis) = (cited.clone(), cited);
        if let Some(from) = self.from {
            basis += &format!(", in force from {from}");
            chinese_basis += &format!("，{from} 起施行");
        }
        if advisory {
            basis += "; seen only as quoted by a third party";
            chinese_basis += "；仅见于第三方转引，未核对原文";
        }
        let finding = Finding::new(format!("{english} ({basis})"), format!("{chinese}（{chinese_basis}）"));
        Finding { rule: Some(provision.id.clone()), advisory, ..finding }
            .at_most(provision.at_most.unwrap_or(Severity::Error))
    }
}

#[derive(Debug, Default)]
pub(super) struct Law {
    sources: BTreeMap<String, LegalSource>,
    pub limits: Vec<LimitRule>,
    pub bans: Vec<BanRule>,
    pub build_up: Vec<PeriodRule>,
    pub retention: Vec<RetentionRule>,
    pub clauses: Vec<ClauseRule>,
    pub chapters: Vec<ChapterRule>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: u32,
    sources: BTreeMap<String, LegalSource>,
    limits: Vec<Spanned<toml::Table>>,
    bans: Vec<Spanned<toml::Table>>,
    build_up: Vec<Spanned<toml::Table>>,
    retention: Vec<Spanned<toml::Table>>,
    clauses: Vec<Spanned<toml::Table>>,
    chapters: Vec<Spanned<toml::Table>>,
}

impl Law {
    pub fn built_in() -> Self {
        let mut law = Law::default();
        law.add(BASELINE).expect("the built-in baseline is tested");
        law
    }

    /// Adds the rules of a file. A source or a rule replaces an earlier file's of the same name.
    pub fn add(&mut self, text: &str) -> Result<()> {
        let file: File = toml_file::parse(text)?;
        self.sources.extend(file.sources);
        let reader = Reader { text, sources: &self.sources };
        reader.merge(file.limits, &mut self.limits)?;
        reader.merge(file.bans, &mut self.bans)?;
        reader.merge(file.build_up, &mut self.build_up)?;
        reader.merge(file.retention, &mut self.retention)?;
        reader.merge(file.clauses, &mut self.clauses)?;
        reader.merge(file.chapters, &mut self.chapters)
    }

    /// Every provision's source was found when its file was read.
    pub fn source(&self, provision: &Provision) -> &LegalSource {
        &self.sources[&provision.source]
    }
}

struct Reader<'a> {
    text: &'a str,
    sources: &'a BTreeMap<String, LegalSource>,
}

impl Reader<'_> {
    fn merge<T: rules::Demand>(
        &self,
        tables: Vec<Spanned<toml::Table>>,
        rules: &mut Vec<rules::Rule<T>>,
    ) -> Result<()> {
        let mut ids = Vec::new();
        for table in tables {
            let start = table.span().start;
            let locate = |error| toml_file::at(self.text, start, error);
            let rule = rules::Rule::<T>::read(table.into_inner()).map_err(locate)?;
            let Provision { id, source, .. } = &rule.provision;
            if !self.sources.contains_key(source) {
                let error = Error::new(format!("the source `{source}` is not defined under [sources]"));
                return Err(locate(error.in_chinese(format!("[sources] 中没有定义“{source}”"))));
            }
            if ids.contains(id) {
                return Err(locate(
                    Error::new(format!("the id `{id}` is used twice")).in_chinese(format!("id“{id}”重复")),
                ));
            }
            ids.push(id.clone());
            rules.retain(|earlier| earlier.provision.id != *id);
            rules.push(rule);
        }
        Ok(())
    }
}
