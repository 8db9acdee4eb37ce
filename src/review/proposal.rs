//! The rules that an unparsed clause proposes, and the rules that they would change.

use super::{Item, figures};
use crate::Pack;

/// One proposed rule.
#[derive(Clone, Debug)]
pub(crate) struct Proposal {
    /// With its reading, and with sources: those of its entry, where it has none of its own.
    pub rule: Item,
    /// The place among the items of the one that holds the rule to change, and that rule. Absent for a new rule.
    pub changes: Option<(usize, Item)>,
}

impl Proposal {
    /// The proposals of each item.
    pub(super) fn of_each(items: &[Item], pack: &Pack) -> Vec<Vec<Proposal>> {
        let offered: Vec<Vec<Item>> = items.iter().map(|item| offered_by(item, pack)).collect();
        let is_marked =
            |rule: &Item, by: usize| rule.doubts().iter().any(|doubt| Some(&*doubt.unparsed) == items[by].doubt_id());
        let changed_by = |entry: usize, rule: &Item| {
            let is_same = |other: &Item| other.id() == rule.id() && other.kind() == rule.kind();
            let in_pack = items.iter().position(is_same).map(|place| (place, items[place].clone()));
            // A rule that is itself only proposed may be in doubt too. Where each marks the other, the first adds it.
            let proposed = || {
                let mut others = offered.iter().enumerate().filter(|(place, _)| *place != entry);
                others.find_map(|(place, rules)| {
                    let other = rules.iter().find(|other| is_same(other) && is_marked(other, entry))?;
                    (place < entry || !is_marked(rule, place)).then(|| (place, other.clone()))
                })
            };
            in_pack.or_else(proposed)
        };
        let proposals = |(entry, rules): (usize, &Vec<Item>)| {
            rules.iter().map(|rule| Proposal { rule: rule.clone(), changes: changed_by(entry, rule) }).collect()
        };
        offered.iter().enumerate().map(proposals).collect()
    }

    /// The figures that need no reason in the reviewer's form of this rule. A change takes its own from the entry.
    pub fn known_figures(&self, entry: &Item) -> Vec<String> {
        figures::known(&self.rule, if self.changes.is_some() { entry.sources() } else { &[] })
    }
}

fn offered_by(item: &Item, pack: &Pack) -> Vec<Item> {
    let Item::Unparsed(entry) = item else { return Vec::new() };
    let proposed = entry.proposed.clone();
    let mut alone = Pack {
        definitions: pack.definitions.clone(),
        limits: proposed.limits,
        fees: proposed.fees,
        cutoffs: proposed.cutoffs,
        retention: proposed.retention,
        prohibitions: proposed.prohibitions,
        thresholds: proposed.thresholds,
        deadlines: proposed.deadlines,
        terms: proposed.terms,
        ..Pack::default()
    };
    alone.write_reads();
    let cited = |rule: Item| if rule.sources().is_empty() { rule.with_sources(&entry.sources) } else { rule };
    Item::take_all(&mut alone).into_iter().map(cited).collect()
}

/// Whether the rules that a reviewer accepted are still the ones proposed.
pub(super) fn are_as_accepted(proposals: &[Proposal], accepted: &[Item]) -> bool {
    let is_among = |proposal: &Proposal| {
        accepted.iter().any(|rule| rule.kind() == proposal.rule.kind() && rule.meaning() == proposal.rule.meaning())
    };
    proposals.len() == accepted.len() && proposals.iter().all(is_among)
}
