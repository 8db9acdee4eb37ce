//! What one person decided about one item.

use serde::{Deserialize, Serialize};

use super::{Item, Kind, Subject};
use crate::fold::fold;
use crate::pack::{self, FundType, Pack, Review, ReviewState};
use crate::quantity::Period;
use crate::{Error, Result};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Decision {
    pub subject: Subject,
    pub state: ReviewState,
    pub by: String,
    /// With the reviewer's offset from UTC, so that its date is the reviewer's.
    pub at: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    /// Why its rules have a figure that the text does not.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reason: String,
    /// What stands in the item's place, where it was corrected or written; or the proposal that was accepted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Item>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fund: Option<FundCorrection>,
    /// The second reviewer (复核).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub checked: Option<Signature>,
    /// Where it was first made, if it came by precedent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub precedent: Option<Origin>,
}

/// A name and a time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Signature {
    pub by: String,
    pub at: String,
}

/// The clause on which a precedent was set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Origin {
    /// The key that all items of this wording and meaning share.
    pub wording: String,
    pub fund: String,
    pub file: String,
    pub clause: String,
}

/// What stands in place of the fund's extracted name, type and build-up period.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct FundCorrection {
    pub name: String,
    #[serde(default, rename = "type", skip_serializing_if = "Option::is_none")]
    pub kind: Option<FundType>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub build_up: Option<Period>,
}

impl Decision {
    /// An unsigned decision gains its rules afterwards, where its state needs any.
    #[cfg(feature = "server")]
    pub fn new(subject: Subject, state: ReviewState, Signature { by, at }: Signature) -> Self {
        let (note, reason, rules) = Default::default();
        Decision { subject, state, by, at, note, reason, rules, fund: None, checked: None, precedent: None }
    }

    /// Whether two records are of one decision, though only one may have its second signature yet.
    pub fn is(&self, other: &Decision) -> bool {
        self.subject.key == other.subject.key && self.is_signed_as(other)
    }

    /// Whether one person decided both alike at one time, as with a precedent and its copies.
    pub fn is_signed_as(&self, other: &Decision) -> bool {
        (&self.at, &self.by, self.state) == (&other.at, &other.by, other.state)
    }

    /// Nothing shows what conditions stand over a manual clause or a paragraph, so a rule written on one stays put.
    #[cfg(feature = "server")]
    pub fn may_be_precedent(&self) -> bool {
        self.fund.is_none() && (self.state != ReviewState::Written || self.subject.kind == Kind::Unparsed)
    }

    /// The decision as a pack shows it.
    pub fn review(&self) -> Review {
        let notes = [self.note.as_str(), self.reason.as_str()].into_iter().filter(|note| !note.trim().is_empty());
        Review {
            state: self.state,
            by: self.by.clone(),
            date: self.at.split(['T', 't', ' ']).next().unwrap_or_default().to_owned(),
            note: notes.collect::<Vec<_>>().join("；"),
            was: String::new(),
            unquoted: Vec::new(),
            checked_by: self.checked.as_ref().map(|second| second.by.clone()).unwrap_or_default(),
            precedent: self.precedent.as_ref().map(|from| format!("{} {}", from.fund, from.clause)).unwrap_or_default(),
        }
    }

    pub fn check(&self) -> Result<()> {
        use ReviewState::*;
        check_signature(&self.by, &self.at)?;
        if let Some(second) = &self.checked {
            check_signature(&second.by, &second.at)?;
            require(
                fold(&second.by) != fold(&self.by),
                "the second reviewer must be another person",
                "复核人不能是审核人本人",
            )?;
        }
        require(
            !matches!(self.state, Stale | Amended),
            &format!("`{}` is no decision; expected confirmed, corrected, written, accepted or dismissed", self.state),
            "state 应为 confirmed、corrected、written、accepted 或 dismissed",
        )?;
        if self.subject.kind == Kind::Fund || self.fund.is_some() {
            let is_named = self.fund.as_ref().is_some_and(|fund| !fund.name.trim().is_empty());
            return require(
                is_named && self.subject.kind == Kind::Fund && self.state == Corrected && self.rules.is_empty(),
                "the only decision on the `fund` is `corrected`, with its `name` under `fund`",
                "对基金信息（fund）只能更正（corrected），且须写明基金名称",
            );
        }
        require(
            matches!(self.state, Corrected | Written | Accepted) != self.rules.is_empty(),
            "a decision has `rules` when it is `corrected`, `written` or `accepted`, and only then",
            "更正（corrected）、录入（written）和采纳（accepted）须有 rules，其他决定不应有",
        )?;
        require(
            self.subject.kind != Kind::Passage || self.state == Written,
            "the only decision on a `passage` is `written`",
            "对原文段落（passage）只能录入规则（written）",
        )?;
        self.rules.iter().try_for_each(check_rule)
    }
}

fn check_signature(by: &str, at: &str) -> Result<()> {
    require(!by.trim().is_empty(), "a decision needs the reviewer's name in `by`", "缺少审核人（by）")?;
    require(
        at.parse::<jiff::Timestamp>().is_ok(),
        "`at` is not a time such as `2026-06-30T09:00:00+08:00`",
        "at 不是 2026-06-30T09:00:00+08:00 这样的时间",
    )
}

pub(super) fn check_rule(rule: &Item) -> Result<()> {
    require(rule.id().is_some(), "`rules` holds rules, not open clauses", "rules 中只能是规则")?;
    let mut alone = Pack { format: pack::FORMAT, ..Pack::default() };
    // Its marks point to entries that a pack of one rule does not have.
    rule.clone().with_doubts(&[]).add_to(&mut alone);
    alone.validate()
}

pub(super) fn require(holds: bool, english: &str, chinese: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(english).in_chinese(chinese)) }
}
