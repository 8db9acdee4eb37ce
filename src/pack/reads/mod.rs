//! Each rule in Chinese, written from the rule.

mod condition;
mod limit;
mod measure;
mod operations;
mod selector;

use std::collections::BTreeMap;

use super::measure::{Group, Logic, Operand, Readings, Test};
use super::{Limit, Pack, Prohibition, Selector};

impl Pack {
    /// Writes `reads` on every rule, proposed or not. Open items and warnings keep theirs.
    pub(crate) fn write_reads(&mut self) {
        let definitions = &self.definitions;
        let write_limit =
            |limit: &mut Limit| limit.reads = limit.chinese() + &own_definitions(limit.selectors(), definitions);
        let write_ban = |ban: &mut Prohibition| {
            ban.reads = ban.chinese() + &own_definitions(ban.holdings.iter().map(|holdings| &holdings.0), definitions);
        };
        macro_rules! write_all {
            ($rules:expr) => {
                $rules.limits.iter_mut().chain(&mut $rules.thresholds).for_each(write_limit);
                $rules.fees.iter_mut().for_each(|rule| rule.reads = rule.chinese());
                $rules.cutoffs.iter_mut().for_each(|rule| rule.reads = rule.chinese());
                $rules.deadlines.iter_mut().for_each(|rule| rule.reads = rule.chinese());
                $rules.retention.iter_mut().for_each(|rule| rule.reads = rule.chinese());
                $rules.terms.iter_mut().for_each(|rule| rule.reads = rule.chinese());
                $rules.prohibitions.iter_mut().for_each(write_ban);
            };
        }
        write_all!(self);
        for entry in &mut self.unparsed {
            write_all!(entry.proposed);
        }
        self.office_hours.iter_mut().for_each(|rule| rule.reads = rule.chinese());
    }

    /// Those of the pack's own definitions on which the selectors rest.
    pub(crate) fn definitions_behind<'a>(
        &'a self,
        selectors: impl Iterator<Item = &'a Logic<Test>>,
    ) -> impl Iterator<Item = (&'a Group, &'a Selector)> {
        let groups = groups_behind(selectors, &self.definitions);
        self.definitions.iter().filter(move |(group, _)| groups.contains(group))
    }

    /// What each term that a limit rests on covers in this pack, a sentence each.
    pub(crate) fn explain_terms(&self, limit: &Limit) -> Vec<String> {
        let groups = groups_behind(limit.selectors(), &self.definitions);
        groups.into_iter().map(|group| definition(group, &self.definitions)).collect()
    }

    /// As [`Pack::explain_terms`], but only the terms that the pack reads in its own way.
    pub(crate) fn explain_own_terms(&self, limit: &Limit) -> Vec<String> {
        self.definitions_behind(limit.selectors()).map(|(group, _)| definition(*group, &self.definitions)).collect()
    }
}

impl Limit {
    /// Every selector of the measure and the base.
    pub(crate) fn selectors(&self) -> impl Iterator<Item = &Logic<Test>> {
        self.measure
            .operands()
            .chain(self.base.iter().flat_map(|base| base.operands()))
            .filter_map(|operand| if let Operand::Call(_, selector) = operand { Some(selector) } else { None })
    }
}

fn reading(group: Group, definitions: &BTreeMap<Group, Selector>) -> &Logic<Test> {
    definitions.get(&group).map_or_else(|| Readings::standard(group), |selector| &selector.0)
}

fn definition(group: Group, definitions: &BTreeMap<Group, Selector>) -> String {
    spaced(&format!("“{}”指{}", group.chinese(), selector::phrase(reading(group, definitions))))
}

/// The groups that the selectors name, then those that their readings name.
fn groups_behind<'a>(
    selectors: impl Iterator<Item = &'a Logic<Test>>,
    definitions: &'a BTreeMap<Group, Selector>,
) -> Vec<Group> {
    let mut tests: Vec<&Test> = selectors.flat_map(Logic::atoms).collect();
    let mut groups = Vec::new();
    let mut next = 0;
    while let Some(test) = tests.get(next) {
        if let Test::Group(group) = **test
            && !groups.contains(&group)
        {
            groups.push(group);
            tests.extend(reading(group, definitions).atoms());
        }
        next += 1;
    }
    groups
}

/// A term that the pack reads in its own way changes the verdict, so the rule spells it out.
fn own_definitions<'a>(
    selectors: impl Iterator<Item = &'a Logic<Test>>,
    definitions: &'a BTreeMap<Group, Selector>,
) -> String {
    if definitions.is_empty() {
        return String::new();
    }
    let own = groups_behind(selectors, definitions).into_iter().filter(|group| definitions.contains_key(group));
    own.map(|group| format!("；{}", definition(group, definitions))).collect()
}

/// `甲、乙及丙`, with `last` before the final item.
fn listed(items: &[impl AsRef<str>], last: &str) -> String {
    let mut list = String::new();
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            list.push_str(if index + 1 == items.len() { last } else { "、" });
        }
        list.push_str(item.as_ref());
    }
    list
}

/// Sets figures and Latin words off from the characters beside them.
fn spaced(text: &str) -> String {
    let is_han = |c: char| ('一'..='鿿').contains(&c);
    let is_latin = |c: char| c.is_ascii_alphanumeric() || matches!(c, '%' | '+' | '-');
    let mut spaced = String::with_capacity(text.len() + 8);
    let (mut last, mut copied) = (' ', 0);
    for (at, c) in text.char_indices() {
        if (is_han(last) && is_latin(c)) || (is_latin(last) && is_han(c)) {
            spaced.extend([&text[copied..at], " "]);
            copied = at;
        }
        last = c;
    }
    spaced + &text[copied..]
}

#[cfg(test)]
mod tests;
