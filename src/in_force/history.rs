//! What a day's amendments did to the rules.

use jiff::civil::Date;

use super::items_of;
use crate::Pack;
use crate::pack::{Revision, Source, Superseded};
use crate::review::Item;

/// The rules of `these` that `those` lack, or have with another meaning.
pub(super) fn differing(these: &[Item], those: &[Item]) -> Vec<Item> {
    let is_kept = |rule: &Item| those.iter().any(|other| other.id() == rule.id() && other.meaning() == rule.meaning());
    these.iter().filter(|rule| rule.id().is_some() && !is_kept(rule)).cloned().collect()
}

/// `None` where no rule changed.
pub(super) fn revision(before: Pack, after: &Pack, effective: Date, sources: Vec<Source>) -> Option<Revision> {
    let (old, new) = (items_of(&before), items_of(after));
    let is_new = |id: &&str| old.iter().all(|rule| rule.id() != Some(id));
    let added: Vec<String> = new.iter().filter_map(Item::id).filter(is_new).map(str::to_owned).collect();
    let mut gone = Pack::default();
    differing(&old, &new).into_iter().for_each(|rule| rule.add_to(&mut gone));
    gone.each_source(Source::set_aside);
    let superseded = Superseded::of(gone);
    let definitions = (before.definitions != after.definitions).then_some(before.definitions);
    let has_changed = !added.is_empty() || superseded != Superseded::default() || definitions.is_some();
    has_changed.then_some(Revision { effective, added, superseded, definitions, sources })
}
