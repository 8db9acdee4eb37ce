//! Two packs to the changes between them, by meaning: renumbering, reordering and rewording are none.

mod limits;
pub(crate) mod logic;
pub(crate) mod meaning;
pub(crate) mod order;
mod others;
mod rule;
pub(crate) mod wording;

use std::cmp::Ordering;

use others::{keyed, rules};
pub(crate) use rule::{Difference, Rule, chinese_value};
use serde::Serialize;

use crate::Pack;
use crate::common::vocabulary::vocabulary;

vocabulary! {
    /// A part of a pack, in the order in which changes are shown: those that cost most to miss come first.
    pub(crate) enum Section as "section" {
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
    /// Whether only a custody agreement states it, so that another kind of document says nothing by lacking it.
    pub fn is_operational(self) -> bool {
        matches!(
            self,
            Section::Cutoffs | Section::OfficeHours | Section::Deadlines | Section::Retention | Section::Terms
        )
    }
}

vocabulary! {
    /// What became of a rule.
    pub(crate) enum Kind as "kind of change" {
        Added = "added" "新增",
        Removed = "removed" "删除",
        Tighter = "tighter" "收紧",
        Looser = "looser" "放宽",
        Changed = "changed" "变更",
    }
}

#[derive(Debug, Serialize)]
pub(crate) struct Change {
    /// Its id, the new one where there are two. A clause that gave no rule goes by its place.
    pub rule: String,
    pub change: Kind,
    pub section: Section,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub differences: Vec<Difference>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub old: Option<Rule>,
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

/// Pairs each new item with the old one least distant from it, the closest pairs first.
fn pair_up<'a, T>(
    old: &'a [T],
    new: &'a [T],
    distance: impl Fn(&T, &T) -> Option<usize>,
) -> Vec<(Option<&'a T>, Option<&'a T>)> {
    let places = (0..old.len()).flat_map(|before| (0..new.len()).map(move |after| (before, after)));
    let mut candidates: Vec<_> =
        places.filter_map(|(before, after)| Some((distance(&old[before], &new[after])?, before, after))).collect();
    candidates.sort_unstable();
    let mut unpaired: Vec<Option<&T>> = old.iter().map(Some).collect();
    let mut pairs: Vec<_> = new.iter().map(|after| (None, Some(after))).collect();
    for (_, before, after) in candidates {
        if pairs[after].0.is_none() {
            pairs[after].0 = unpaired[before].take();
        }
    }
    pairs.extend(unpaired.into_iter().flatten().map(|before| (Some(before), None)));
    pairs
}
