//! A reviewer's rule for an amendment, put into the pack's history from the amendment's day.

use jiff::civil::Date;

use super::Item;
use crate::Pack;
use crate::pack::{Revision, Source, Superseded};

/// The rule of an id as it stands on a day.
pub(super) fn standing(pack: &Pack, day: Date, id: &str) -> Option<Item> {
    Item::take_all(&mut pack.on(day).into_owned()).into_iter().find(|rule| rule.id() == Some(id))
}

/// Notes that a rule of the pack's lists did not exist before a day.
pub(super) fn note_added(pack: &mut Pack, day: Date, id: &str, by: &[Source]) {
    let place = revision_of(pack, day, by);
    pack.history[place].added.push(id.to_owned());
}

/// Makes a rule the one of its id from a day until that id next changes.
pub(super) fn put_in_force(pack: &mut Pack, day: Date, rule: Item, by: &[Source]) {
    let id = rule.id().unwrap_or_default().to_owned();
    let before = standing(pack, day, &id);
    let place = revision_of(pack, day, by);
    let touches = |revision: &Revision| revision.superseded.has(&id) || revision.added.contains(&id);
    let own = &mut pack.history[place];
    match before {
        _ if touches(own) => {}
        Some(before) => supersede(own, before),
        None => own.added.push(id.clone()),
    }
    match pack.history[place + 1..].iter_mut().find(|revision| touches(revision)) {
        Some(next) => {
            next.added.retain(|added| *added != id);
            supersede(next, rule);
        }
        None => put(pack, rule),
    }
}

/// The place of a day's revision, which is made if need be.
fn revision_of(pack: &mut Pack, effective: Date, by: &[Source]) -> usize {
    let place = pack.history.binary_search_by_key(&effective, |revision| revision.effective).unwrap_or_else(|place| {
        let (added, superseded, definitions, sources) = Default::default();
        pack.history.insert(place, Revision { effective, added, superseded, definitions, sources });
        place
    });
    let sources = &mut pack.history[place].sources;
    sources.extend(by.first().filter(|source| !sources.contains(source)).cloned());
    place
}

fn supersede(revision: &mut Revision, rule: Item) {
    let mut rules = std::mem::take(&mut revision.superseded).into_pack();
    put(&mut rules, rule);
    rules.write_reviewed_reads();
    rules.each_source(Source::set_aside);
    revision.superseded = Superseded::of(rules);
}

/// In the place of the rule of its id, or else last.
fn put(pack: &mut Pack, rule: Item) {
    let mut items = Item::take_all(pack);
    match items.iter_mut().find(|known| known.id() == rule.id()) {
        Some(known) => *known = rule,
        None => items.push(rule),
    }
    items.into_iter().for_each(|item| item.add_to(pack));
}
