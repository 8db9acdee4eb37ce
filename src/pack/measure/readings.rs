//! What each group of classes covers.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use super::{Class, Group, Logic, Selector, Test};
use crate::pack::WorkingDay;
use crate::{Error, Result};

const WORKING_DAY: &str = "working_day";

static STANDARD: LazyLock<BTreeMap<Group, Selector>> = LazyLock::new(|| {
    Readings::parse(include_str!("../../../grammars/readings.txt")).expect("the built-in readings are tested")
});

/// Every group, spelled out in classes: the standard readings, with a pack's own over them.
#[derive(Clone, Debug)]
pub(crate) struct Readings(Arc<BTreeMap<Group, (Logic<Test>, Reach)>>);

/// The classes that a selector picks, one bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reach {
    /// Whatever else a row says.
    pub surely: u64,
    pub possibly: u64,
}

impl Reach {
    const EVERY: u64 = u64::MAX >> (u64::BITS - Class::ALL.len() as u32);

    fn exactly(classes: u64) -> Self {
        Reach { surely: classes, possibly: classes }
    }
}

impl Readings {
    /// Reads lines of `group = selector`.
    pub fn parse(text: &str) -> Result<BTreeMap<Group, Selector>> {
        let reading = |line: &str| {
            let (group, selector) = line
                .split_once('=')
                .ok_or_else(|| Error::new("expected `group = selector`").in_chinese("应写作“组名 = 选择条件”"))?;
            Ok((group.trim().parse()?, selector.parse()?))
        };
        let lines = lines(text).filter(|(_, line)| !line.starts_with(WORKING_DAY));
        lines.map(|(number, line)| reading(line).map_err(|error: Error| error.at_line(number))).collect()
    }

    /// Reads the one line that is not about a group.
    pub fn working_day(text: &str) -> Result<Option<WorkingDay>> {
        let stated = lines(text).filter_map(|(number, line)| Some((number, line.strip_prefix(WORKING_DAY)?))).last();
        let meaning = |(number, rest): (usize, &str)| {
            rest.trim_start_matches([' ', '=']).parse().map_err(|error: Error| error.at_line(number))
        };
        stated.map(meaning).transpose()
    }

    /// How a group reads where nothing redefines it.
    pub fn standard(group: Group) -> &'static Logic<Test> {
        &STANDARD[&group].0
    }

    /// Fails where a definition depends on itself.
    pub fn new(definitions: &BTreeMap<Group, Selector>) -> Result<Self> {
        if definitions.is_empty() { Ok(Readings::default()) } else { Self::spelled_out(definitions) }
    }

    fn spelled_out(definitions: &BTreeMap<Group, Selector>) -> Result<Self> {
        let mut readings = Readings(Arc::default());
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
                return Err(Error::new(format!("the definition of `{}` goes round in a circle", waiting[0]))
                    .in_chinese(format!("“{}”的定义循环引用", waiting[0])));
            };
            let group = waiting.remove(ready);
            let expanded = readings.expand(reading(group));
            let reach = readings.reach(&expanded);
            Arc::make_mut(&mut readings.0).insert(group, (expanded, reach));
        }
        Ok(readings)
    }

    /// The selector with no group left in it.
    pub fn expand(&self, selector: &Logic<Test>) -> Logic<Test> {
        selector.substitute(&mut |test| match test {
            Test::Group(group) => self.0[group].0.clone(),
            other => Logic::Is(other.clone()),
        })
    }

    pub fn reach(&self, selector: &Logic<Test>) -> Reach {
        let joined = |parts: &[Logic<Test>], start, join: fn(u64, u64) -> u64| {
            parts.iter().map(|part| self.reach(part)).fold(Reach::exactly(start), |sum, part| Reach {
                surely: join(sum.surely, part.surely),
                possibly: join(sum.possibly, part.possibly),
            })
        };
        match selector {
            Logic::Is(Test::Class(class)) => Reach::exactly(1 << *class as u32),
            Logic::Is(Test::Group(group)) => self.0[group].1,
            Logic::Is(Test::Asset) => Reach::exactly(
                Class::ALL.iter().filter(|class| !class.is_liability()).map(|class| 1 << *class as u32).sum(),
            ),
            Logic::Is(_) => Reach { surely: 0, possibly: Reach::EVERY },
            Logic::Not(inner) => {
                let inner = self.reach(inner);
                Reach { surely: Reach::EVERY & !inner.possibly, possibly: Reach::EVERY & !inner.surely }
            }
            Logic::All(parts) => joined(parts, Reach::EVERY, |one, other| one & other),
            Logic::Any(parts) => joined(parts, 0, |one, other| one | other),
        }
    }

    /// Whether the class alone settles that a row is selected.
    pub fn selects(&self, selector: &Logic<Test>, class: Class) -> Option<bool> {
        let (reach, bit) = (self.reach(selector), 1 << class as u32);
        (reach.surely & bit == reach.possibly & bit).then_some(reach.surely & bit != 0)
    }

    /// The classes that the selector can pick.
    pub fn classes(&self, selector: &Logic<Test>) -> Vec<Class> {
        let possibly = self.reach(selector).possibly;
        Class::ALL.iter().copied().filter(|class| possibly & (1 << *class as u32) != 0).collect()
    }
}

impl Default for Readings {
    fn default() -> Self {
        static DEFAULT: LazyLock<Readings> =
            LazyLock::new(|| Readings::spelled_out(&BTreeMap::new()).expect("the built-in readings are tested"));
        DEFAULT.clone()
    }
}

/// The lines that say something, each with its number.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}
