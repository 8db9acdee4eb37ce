//! The review file, which the page saves and the workspace keeps.

use std::collections::HashSet;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Decision;
use super::decision::require;
#[cfg(feature = "server")]
use super::{Item, Subject};
use crate::pack::{self, Pack};
use crate::stored::{self, Step};
use crate::{Error, Result, read};

/// The version of the review format that this release reads.
pub(super) const FORMAT: u32 = 1;

/// Every decision on one fund's document.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ReviewFile {
    format: u32,
    /// The fund's name as it was extracted. Agreements share much wording, so a review of another fund would partly fit.
    #[serde(default)]
    pub(super) fund: Option<String>,
    /// The file that was last reviewed. It is a record, and decides nothing.
    #[serde(default)]
    document: pack::Document,
    pub(super) decisions: Vec<Decision>,
    /// Decisions that were withdrawn or replaced.
    #[serde(default)]
    pub(super) superseded: Vec<Decision>,
    /// The file that errors name.
    #[serde(skip)]
    pub(super) name: String,
}

/// Decisions that are made, and those that are withdrawn or replaced by them.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg(feature = "server")]
pub(crate) struct Journal {
    pub decisions: Vec<Decision>,
    pub superseded: Vec<Decision>,
}

impl ReviewFile {
    /// What follows a document's stem in the name of its review.
    pub const ENDING: &str = ".review.json";

    /// A review of this pack in which nothing is decided yet.
    pub fn blank(pack: &Pack) -> Self {
        ReviewFile {
            format: FORMAT,
            fund: pack.fund.name.clone(),
            document: pack.document.clone(),
            decisions: Vec::new(),
            superseded: Vec::new(),
            name: String::new(),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.decisions.is_empty()
    }

    #[cfg(feature = "server")]
    pub fn decision_on(&self, key: &str) -> Option<&Decision> {
        self.decisions.iter().find(|decision| decision.subject.key == key)
    }

    /// The same decisions, as a review of the document of a pack that shows none yet.
    pub fn carried_to(self, pack: &Pack) -> Self {
        ReviewFile { fund: pack.fund.name.clone().or(self.fund), document: pack.document.clone(), ..self }
    }

    /// Takes from the review of another of the fund's documents its decisions on items that are undecided here.
    #[cfg(feature = "server")]
    pub fn adopt(&mut self, other: ReviewFile, pack: &Pack) {
        let subjects = Subject::of_each(&Item::take_all(&mut pack.clone()), pack);
        for decision in other.decisions {
            let key = &decision.subject.key;
            if subjects.iter().any(|subject| subject.key == *key) && self.decision_on(key).is_none() {
                self.decisions.push(decision);
            }
        }
    }

    /// Takes in a journal whole, or not at all. A decision is replaced only by someone who has seen it and names it.
    #[cfg(feature = "server")]
    pub fn record(&mut self, journal: &Journal) -> Result<()> {
        journal.decisions.iter().try_for_each(Decision::check)?;
        let is_named = |decision: &Decision| journal.superseded.iter().any(|other| other.is(decision));
        let (ended, mut standing): (Vec<_>, Vec<_>) = self.decisions.iter().cloned().partition(is_named);
        for made in &journal.decisions {
            if self.superseded.iter().any(|past| past.is(made)) {
                return Err(Error::new("this decision has since been withdrawn").in_chinese("该决定已在别处被撤销"));
            }
            match standing.iter_mut().find(|decision| decision.subject.key == made.subject.key) {
                None => standing.push(made.clone()),
                Some(same) if same.is(made) => same.checked = same.checked.take().or_else(|| made.checked.clone()),
                Some(Decision { by, subject, .. }) => {
                    let clause = &subject.clause;
                    return Err(Error::new(format!("{by} has decided clause {clause} in the meantime"))
                        .in_chinese(format!("条款 {clause} 已由{by}在别处作出决定，请核对后再改")));
                }
            }
        }
        self.decisions = standing;
        self.superseded.extend(ended);
        Ok(())
    }

    pub fn open(path: &Path) -> Result<Self> {
        Self::from_bytes(&path.display().to_string(), &read::load(path)?)
    }

    /// `name` is the file that errors name.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        let text = read::decode(name, bytes)?;
        let read = || {
            stored::check_format(&text, FORMAT)?;
            let file: ReviewFile = stored::parse(&text)?;
            check_all(&file.decisions, "decisions", &text)?;
            Ok(ReviewFile { name: name.to_owned(), ..file })
        };
        read().map_err(|error: Error| error.in_file(name))
    }
}

/// Checks the decisions that stand under one key of a file's text.
pub(super) fn check_all(decisions: &[Decision], list: &'static str, text: &str) -> Result<()> {
    let mut keys = HashSet::new();
    for (index, decision) in decisions.iter().enumerate() {
        let is_first = keys.insert(&decision.subject.key);
        let checked = require(is_first, "an earlier decision has the same subject", "同一事项已有另一条决定");
        checked.and_then(|()| decision.check()).map_err(|error| {
            match stored::line_of(text, &[Step::Key(list), Step::Item(index)]) {
                Some(line) => error.at_line(line),
                None => error,
            }
        })?;
    }
    Ok(())
}
