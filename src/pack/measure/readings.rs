//! What each group of classes covers.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::{Class, Group, Logic, Selector, Test};
use crate::{Error, Result};

static STANDARD: LazyLock<BTreeMap<Group, Selector>> = LazyLock::new(|| {
    Readings::parse(include_str!("../../../grammars/readings.txt")).expect("the built-in readings are tested")
});

/// Every group, spelled out in classes: the standard readings, with a pack's own over them.
#[derive(Clone, Debug)]
pub(crate) struct Readings(BTreeMap<Group, Logic<Test>>);

impl Readings {
    /// Reads lines of `group = selector`.
    pub fn parse(text: &str) -> Result<BTreeMap<Group, Selector>> {
        let reading = |line: &str| {
            let (group, selector) = line.split_once('=').ok_or_else(|| Error::new("expected `group = selector`"))?;
            Ok((group.trim().parse()?, selector.parse()?))
        };
        (text.lines().map(str::trim).enumerate())
            .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
            .map(|(index, line)| reading(line).map_err(|error: Error| error.at_line(index + 1)))
            .collect()
    }

    /// How a group reads where nothing redefines it.
    pub fn standard(group: Group) -> &'static Logic<Test> {
        &STANDARD[&group].0
    }

    /// Fails where a definition depends on itself.
    pub fn new(definitions: &BTreeMap<Group, Selector>) -> Result<Self> {
        let mut readings = Readings(BTreeMap::new());
        let mut waiting = Group::ALL.to_vec();
        while !waiting.is_empty() {
            let reading = |group| definitions.get(&group).map_or(Self::standard(group), |selector| &selector.0);
            let is_ready = |group: &Group| {
                reading(*group)
                    .atoms()
                    .iter()
                    .all(|test| !matches!(test, Test::Group(inner) if waiting.contains(inner)))
            };
            let Some(ready) = waiting.iter().position(is_ready) else {
                return Err(Error::new(format!("the definition of `{}` goes round in a circle", waiting[0])));
            };
            let group = waiting.remove(ready);
            let expanded = readings.expand(reading(group));
            readings.0.insert(group, expanded);
        }
        Ok(readings)
    }

    /// The selector with no group left in it.
    pub fn expand(&self, selector: &Logic<Test>) -> Logic<Test> {
        selector.substitute(&mut |test| match test {
            Test::Group(group) => self.0[group].clone(),
            other => Logic::Is(other.clone()),
        })
    }

    /// Whether the class alone settles that a row is selected.
    pub fn selects(&self, selector: &Logic<Test>, class: Class) -> Option<bool> {
        selector.truth(&mut |test| match test {
            Test::Asset => Some(!class.is_liability()),
            Test::Class(named) => Some(*named == class),
            Test::Group(group) => self.selects(&self.0[group], class),
            _ => None,
        })
    }

    /// The classes that the selector can pick.
    pub fn classes(&self, selector: &Logic<Test>) -> Vec<Class> {
        Class::ALL.iter().copied().filter(|class| self.selects(selector, *class) != Some(false)).collect()
    }
}

impl Default for Readings {
    fn default() -> Self {
        Readings::new(&BTreeMap::new()).expect("the built-in readings are tested")
    }
}
