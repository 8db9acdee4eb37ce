//! The count of a build's outcomes.

use std::collections::{BTreeMap, HashSet};

use serde::Serialize;

use super::text::{freshness_name, status_name};
use crate::build::{Built, Freshness, Status};
use crate::common::lang::Lang;

#[derive(Default, Serialize)]
pub(super) struct Totals {
    documents: usize,
    status: BTreeMap<Status, usize>,
    freshness: BTreeMap<Freshness, usize>,
    /// Rules, clauses and decisions that still need a reviewer.
    pub awaiting_review: usize,
    /// Rules and open clauses, as they were extracted.
    items: usize,
    /// Their number is that of the decisions which would settle all the items, by precedent.
    #[serde(serialize_with = "count")]
    wordings: HashSet<String>,
}

fn count<S: serde::Serializer>(set: &HashSet<String>, serializer: S) -> Result<S::Ok, S::Error> {
    set.len().serialize(serializer)
}

impl Totals {
    /// `None` is a document that gave no pack.
    pub fn add(&mut self, built: Option<&Built>) {
        self.documents += 1;
        *self.status.entry(built.map_or(Status::Error, |built| built.summary.status())).or_default() += 1;
        if let Some(built) = built {
            *self.freshness.entry(built.freshness).or_default() += 1;
            self.items += built.summary.wordings.len();
            self.wordings.extend(built.summary.wordings.iter().cloned());
            self.awaiting_review += built.summary.overview.review.outstanding();
        }
    }

    pub fn has_errors(&self) -> bool {
        self.status.contains_key(&Status::Error)
    }

    pub fn has_failures(&self) -> bool {
        self.status.contains_key(&Status::Failed) || self.is_out_of_date()
    }

    pub fn has_doubts(&self) -> bool {
        self.status.contains_key(&Status::Incomplete)
    }

    fn is_out_of_date(&self) -> bool {
        self.freshness.keys().any(|freshness| freshness.is_out_of_date())
    }

    pub fn sentences(&self, lang: Lang) -> String {
        let count = |name, number: &usize| lang.pick(format!("{number} {name}"), format!("{name} {number} 份"));
        let joined = |parts: Vec<String>| parts.join(lang.pick(", ", "，"));
        let statuses = joined(self.status.iter().map(|(status, n)| count(status_name(*status, lang), n)).collect());
        let packs = joined(self.freshness.iter().map(|(state, n)| count(freshness_name(*state, lang), n)).collect());
        let documents = self.documents;
        let mut text = lang.pick(
            format!("{documents} document{}: {statuses}\n", if documents == 1 { "" } else { "s" }),
            format!("共 {documents} 份文档：{statuses}\n"),
        );
        if !packs.is_empty() {
            text += &lang.pick(format!("packs: {packs}\n"), format!("规则包：{packs}\n"));
        }
        if self.is_out_of_date() {
            text += lang
                .pick("Build again without --check to bring them up to date.\n", "去掉 --check 重新运行即可更新。\n");
        }
        text
    }
}
