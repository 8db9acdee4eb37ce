//! The review file, which the page saves and nothing else writes.

use std::collections::HashSet;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Item, Kind, Subject};
use crate::pack::{self, Pack, Review, ReviewState};
use crate::stored::{self, Step};
use crate::{Error, Result, read};

/// The version of the review format that this release reads.
const FORMAT: u32 = 1;

/// Every decision on one fund's document.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ReviewFile {
    format: u32,
    /// The fund's name. Agreements share much wording, so a review of another fund would partly fit.
    #[serde(default)]
    pub(super) fund: Option<String>,
    /// The file that was last reviewed. It is a record, and decides nothing.
    #[serde(default)]
    document: pack::Document,
    pub(super) decisions: Vec<Decision>,
    /// Decisions that were withdrawn or replaced.
    #[serde(default)]
    superseded: Vec<Decision>,
    /// The file that errors name.
    #[serde(skip)]
    pub(super) name: String,
}

/// What one person decided about one item.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Decision {
    pub subject: Subject,
    pub state: ReviewState,
    by: String,
    /// With the reviewer's offset from UTC, so that its date is the reviewer's.
    at: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    note: String,
    /// What stands in the item's place, where it was corrected or written.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Item>,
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

    /// The same decisions, as a review of the pack's own document.
    pub fn carried_to(self, pack: &Pack) -> Self {
        ReviewFile { fund: pack.fund.name.clone().or(self.fund), document: pack.document.clone(), ..self }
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
            file.check(&text)?;
            Ok(ReviewFile { name: name.to_owned(), ..file })
        };
        read().map_err(|error: Error| error.in_file(name))
    }

    fn check(&self, text: &str) -> Result<()> {
        let mut keys = HashSet::new();
        for (index, decision) in self.decisions.iter().enumerate() {
            let is_first = keys.insert(&decision.subject.key);
            let checked = require(is_first, "an earlier decision has the same subject", "同一事项已有另一条决定");
            checked.and_then(|()| decision.check()).map_err(|error| {
                match stored::line_of(text, &[Step::Key("decisions"), Step::Item(index)]) {
                    Some(line) => error.at_line(line),
                    None => error,
                }
            })?;
        }
        Ok(())
    }
}

impl Decision {
    /// The decision as a pack shows it.
    pub fn review(&self) -> Review {
        Review {
            state: self.state,
            by: self.by.clone(),
            date: self.at.split(['T', 't', ' ']).next().unwrap_or_default().to_owned(),
            note: self.note.clone(),
            was: String::new(),
        }
    }

    fn check(&self) -> Result<()> {
        require(!self.by.trim().is_empty(), "a decision needs the reviewer's name in `by`", "缺少审核人（by）")?;
        require(
            self.at.parse::<jiff::Timestamp>().is_ok(),
            "`at` is not a time such as `2026-06-30T09:00:00+08:00`",
            "at 不是 2026-06-30T09:00:00+08:00 这样的时间",
        )?;
        require(
            self.state != ReviewState::Stale,
            "`stale` is no decision; expected confirmed, corrected, written or dismissed",
            "state 应为 confirmed、corrected、written 或 dismissed",
        )?;
        require(
            self.review().overrides_quote() != self.rules.is_empty(),
            "a decision has `rules` when it is `corrected` or `written`, and only then",
            "更正（corrected）和录入（written）须有 rules，其他决定不应有",
        )?;
        require(
            self.subject.kind != Kind::Passage || self.state == ReviewState::Written,
            "the only decision on a `passage` is `written`",
            "对原文段落（passage）只能录入规则（written）",
        )?;
        self.rules.iter().try_for_each(check_rule)
    }
}

fn check_rule(rule: &Item) -> Result<()> {
    require(rule.id().is_some(), "`rules` holds rules, not open clauses", "rules 中只能是规则")?;
    let mut alone = Pack { format: pack::FORMAT, ..Pack::default() };
    rule.clone().add_to(&mut alone);
    alone.validate()
}

fn require(holds: bool, english: &str, chinese: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(english).in_chinese(chinese)) }
}
