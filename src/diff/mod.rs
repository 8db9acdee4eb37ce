//! The changes between two packs, by meaning: renumbering, reordering and rewording are none.
//!
//! ```
//! use tuoguan::diff::{Kind, changes};
//! use tuoguan::{Agreement, Grammar};
//!
//! let signed = Agreement::open("docs/examples/lint/signed.txt", &Grammar::builtin())?;
//! let draft = Agreement::open("docs/examples/lint/draft.txt", &Grammar::builtin())?;
//! let changes = changes(signed.pack(), draft.pack())?;
//!
//! // The draft also renumbers and rewords the limit on total assets, which is no change.
//! assert_eq!(changes.len(), 1);
//! assert_eq!((changes[0].rule.as_str(), changes[0].change), ("single-issuer", Kind::Looser));
//! assert_eq!(changes[0].differences[0].new.as_deref(), Some("15%"));
//! # Ok::<(), tuoguan::Error>(())
//! ```

mod limits;
pub(crate) mod logic;
pub(crate) mod meaning;
pub(crate) mod order;
mod others;
mod pairing;
mod rule;
pub(crate) mod wording;

use std::cmp::Ordering;

use others::{keyed, rules};
#[cfg(feature = "cli")]
pub(crate) use rule::chinese_value;
pub use rule::{Difference, Rule};
use serde::Serialize;

use crate::common::vocabulary::vocabulary;
use crate::pack::DocumentKind;
use crate::{Error, Pack, Result};

vocabulary! {
    /// A part of a pack, in the order in which changes are shown: those that cost most to miss come first.
    pub enum Section as "section" {
        Limits = "limits" "投资限制",
        Thresholds = "thresholds" "偏离度阈值",
        Fees = "fees" "费用",
        Prohibitions = "prohibitions" "禁止事项",
        Cutoffs = "cutoffs" "截止时间",
        OfficeHours = "office_hours" "工作时间",
        Deadlines = "deadlines" "期限",
        Retention = "retention" "保存期限",
        Terms = "terms" "估值与分配",
        Fund = "fund" "基金信息",
        Manual = "manual" "需人工监督条款",
        Unparsed = "unparsed" "未能识别条款",
    }
}

impl Section {
    /// Those in which two documents can be compared.
    pub(crate) fn shared_by(old: &Pack, new: &Pack) -> Vec<Section> {
        let is_one_kind = old.document.kind == new.document.kind;
        Section::ALL.iter().copied().filter(|section| is_one_kind || !section.is_operational()).collect()
    }

    /// Whether only a custody agreement states it, so that another kind of document says nothing by lacking it.
    fn is_operational(self) -> bool {
        matches!(
            self,
            Section::Cutoffs | Section::OfficeHours | Section::Deadlines | Section::Retention | Section::Terms
        )
    }
}

vocabulary! {
    /// What became of a rule.
    pub enum Kind as "kind of change" {
        Added = "added" "新增",
        Removed = "removed" "删除",
        Tighter = "tighter" "收紧",
        Looser = "looser" "放宽",
        Changed = "changed" "变更",
    }
}

/// What became of one rule.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// Its id, the new one where there are two. A clause that gave no rule goes by its place.
    pub rule: String,
    /// Whether it came, went, or changed, and in which direction.
    pub change: Kind,
    /// The part of the pack that it is in.
    pub section: Section,
    /// The keys in which its two versions differ.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub differences: Vec<Difference>,
    /// The earlier version; none where it was added.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub old: Option<Rule>,
    /// The later version; none where it was removed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub new: Option<Rule>,
}

impl Change {
    /// None where two versions do not differ.
    fn new(section: Section, old: Option<Rule>, new: Option<Rule>, differences: Vec<Difference>) -> Option<Self> {
        let change = match (&old, &new, logic::combine(differences.iter().map(|difference| difference.order))) {
            (None, ..) => Kind::Added,
            (_, None, _) => Kind::Removed,
            (.., Some(Ordering::Equal)) => return None,
            (.., Some(Ordering::Greater)) => Kind::Tighter,
            (.., Some(Ordering::Less)) => Kind::Looser,
            (.., None) => Kind::Changed,
        };
        let latest = new.as_ref().or(old.as_ref())?;
        let place = latest.sources.first().filter(|_| latest.id.is_empty()).map(|source| &source.clause);
        Some(Change { rule: place.unwrap_or(&latest.id).clone(), change, section, differences, old, new })
    }
}

/// The changes from one pack to another, section by section.
///
/// Where the documents differ in kind, as a contract and a custody agreement do, the sections that only an agreement
/// states are left out: cutoffs, office hours, deadlines, retention and terms.
///
/// Fails on the pack of a supplement alone. To see what one changes, [combine](crate::Agreement::combine) it with the
/// document that it amends, and compare that with the document alone.
pub fn changes(old: &Pack, new: &Pack) -> Result<Vec<Change>> {
    // A supplement states few rules of its own, so all the others would seem added or removed.
    if let Some(pack) = [old, new].into_iter().find(|pack| pack.document.kind == DocumentKind::Supplement) {
        let error = Error::mismatch("this is a supplement; combine it with the document that it amends");
        return Err(error.in_chinese("这是补充协议；请先与其所修改的文档合并").in_file(&pack.document.file));
    }
    Ok(diff(old, new, &Section::shared_by(old, new)))
}

/// The changes in some sections, in the order of the new pack; what was removed comes last in its section.
pub(crate) fn diff(old: &Pack, new: &Pack, sections: &[Section]) -> Vec<Change> {
    let (before, after) = (old.readings(), new.readings());
    let both = |rules: fn(&Pack) -> Vec<Rule>, section, identity| keyed(section, identity, &rules(old), &rules(new));
    let changes = |&section: &Section| match section {
        Section::Fund => others::fund(&old.fund, &new.fund),
        Section::Limits => limits::changes(section, (&old.limits, &before), (&new.limits, &after)),
        Section::Thresholds => limits::changes(section, (&old.thresholds, &before), (&new.thresholds, &after)),
        Section::Fees => both(|pack| rules(&pack.fees, |rule| &rule.sources), section, &["kind", "share_class"][..]),
        Section::Cutoffs => both(|pack| rules(&pack.cutoffs, |rule| &rule.sources), section, &["event"]),
        Section::OfficeHours => both(|pack| rules(&pack.office_hours, |rule| &rule.sources), section, &[]),
        Section::Deadlines => both(|pack| rules(&pack.deadlines, |rule| &rule.sources), section, &["task"]),
        Section::Retention => both(|pack| rules(&pack.retention, |rule| &rule.sources), section, &["records"]),
        Section::Terms => both(|pack| rules(&pack.terms, |rule| &rule.sources), section, &["kind"]),
        Section::Prohibitions => others::prohibitions((&old.prohibitions, &before), (&new.prohibitions, &after)),
        Section::Manual => others::open_items(section, &old.manual, &new.manual),
        Section::Unparsed => others::open_items(section, &old.unparsed, &new.unparsed),
    };
    sections.iter().flat_map(changes).collect()
}
