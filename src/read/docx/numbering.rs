//! Automatic numbering. A Word file stores how its lists count, not the numbers that they show.

use std::collections::{BTreeMap, HashMap};

use super::styles::{Properties, Styles};
use super::xml::{Cursor, Element, each_in_root};
use crate::Result;
use crate::read::numerals::Numeral;

const LEVELS: usize = 9;
/// Word itself allows far fewer characters around a number.
const LONGEST_PATTERN: usize = 256;

/// How one level of a list counts and looks.
#[derive(Clone, Default)]
struct Level {
    start: u32,
    numeral: Numeral,
    /// Such as `第%1条` or `%1.%2`.
    pattern: String,
    /// The paragraph style that stands for this level.
    style: Option<String>,
    /// It starts again after an item of one of so many top levels; by default, of any above it.
    restarted_by: Option<usize>,
    /// Whether it shows the levels above it in decimal: 3.1 under 第三章.
    legal: bool,
}

/// An `abstractNum`. All the lists that share one count together.
#[derive(Default)]
struct Definition {
    levels: BTreeMap<usize, Level>,
    /// The style whose list is the real definition.
    link: Option<String>,
}

/// A `num`: what paragraphs refer to.
#[derive(Default)]
struct List {
    definition: u32,
    levels: BTreeMap<usize, Level>,
    /// The number at which a level starts again, the first time that this list is used at it.
    restarts: BTreeMap<usize, u32>,
    started: [bool; LEVELS],
}

#[derive(Default)]
pub(super) struct Numbering {
    definitions: HashMap<u32, Definition>,
    lists: HashMap<u32, List>,
    /// The last number shown at each level of each definition.
    counters: HashMap<u32, [Option<u32>; LEVELS]>,
}

impl Numbering {
    pub fn read(xml: &str, styles: &Styles) -> Result<Self> {
        let mut numbering = Numbering::default();
        each_in_root(xml, |cursor, element| {
            match (element.name(), element.parsed("abstractNumId"), element.parsed("numId")) {
                ("abstractNum", Some(id), _) => numbering.definitions.entry(id).or_default().read(cursor),
                ("num", _, Some(id)) => numbering.lists.entry(id).or_default().read(cursor),
                _ => Ok(()),
            }
        })?;
        numbering.follow_links(styles);
        Ok(numbering)
    }

    fn follow_links(&mut self, styles: &Styles) {
        let linked = |list: &List| {
            let style = self.definitions.get(&list.definition)?.link.as_ref()?;
            Some(self.lists.get(&styles.list_of(style)?)?.definition)
        };
        let moves: Vec<(u32, u32)> = self.lists.iter().filter_map(|(&id, list)| Some((id, linked(list)?))).collect();
        for (id, definition) in moves {
            self.lists.entry(id).or_default().definition = definition;
        }
    }

    /// Counts a paragraph, and gives the number that Word shows before it.
    pub fn next(&mut self, paragraph: &Properties, styles: &Styles) -> Option<String> {
        let list = self.lists.get_mut(&styles.inherited(paragraph, |it| it.list).filter(|&id| id != 0)?)?;
        let definition = self.definitions.get(&list.definition)?;
        let level = |depth: usize| list.levels.get(&depth).or_else(|| definition.levels.get(&depth));
        let of_style =
            |style: &String| (0..LEVELS).find(|&at| level(at).is_some_and(|it| it.style.as_ref() == Some(style)));
        let depth = styles.inherited(paragraph, |it| it.level.or_else(|| of_style(it.style.as_ref()?))).unwrap_or(0);
        let own = level(depth)?;

        let counters = self.counters.entry(list.definition).or_default();
        if !std::mem::replace(&mut list.started[depth], true) && list.restarts.contains_key(&depth) {
            counters[depth] = None;
        }
        // A level above that has had no item yet counts as having had its first.
        for (at, counter) in counters.iter_mut().enumerate().take(depth + 1) {
            let start = list.restarts.get(&at).copied().or(level(at).map(|level| level.start)).unwrap_or(1);
            *counter = Some(counter.map_or(start, |last| last.saturating_add(u32::from(at == depth))));
        }
        for (below, counter) in counters.iter_mut().enumerate().skip(depth + 1) {
            if level(below).and_then(|level| level.restarted_by).is_none_or(|top| depth < top) {
                *counter = None;
            }
        }

        // A bullet's own pattern is a code in some font of pictures.
        let mut label = if own.numeral == Numeral::Bullet { own.numeral.write(0) } else { own.pattern.clone() };
        for (at, counter) in counters.iter().enumerate() {
            let numeral = level(at).filter(|_| !own.legal).map_or(Numeral::Decimal, |level| level.numeral);
            label = label.replace(&format!("%{}", at + 1), &counter.map(|n| numeral.write(n)).unwrap_or_default());
        }
        Some(label)
    }
}

impl Definition {
    fn read(&mut self, cursor: &mut Cursor) -> Result<()> {
        cursor.each(|cursor, element| {
            match (element.name(), depth(&element)) {
                ("lvl", Some(depth)) => self.levels.entry(depth).or_default().read(cursor)?,
                ("numStyleLink", _) => self.link = element.value(),
                _ => {}
            }
            Ok(())
        })
    }
}

impl List {
    fn read(&mut self, cursor: &mut Cursor) -> Result<()> {
        cursor.each(|cursor, element| {
            match (element.name(), depth(&element)) {
                ("abstractNumId", _) => self.definition = element.value().unwrap_or(u32::MAX),
                ("lvlOverride", Some(depth)) => self.read_override(cursor, depth)?,
                _ => {}
            }
            Ok(())
        })
    }

    fn read_override(&mut self, cursor: &mut Cursor, depth: usize) -> Result<()> {
        cursor.each(|cursor, element| {
            match element.name() {
                "startOverride" => self.restarts.extend(element.value().map(|start| (depth, start))),
                "lvl" => self.levels.entry(depth).or_default().read(cursor)?,
                _ => {}
            }
            Ok(())
        })
    }
}

impl Level {
    fn read(&mut self, cursor: &mut Cursor) -> Result<()> {
        cursor.each(|_, element| {
            let value = element.attribute("val").unwrap_or_default();
            match element.name() {
                "start" => self.start = value.parse().unwrap_or(0),
                "numFmt" => self.numeral = Numeral::named(&value),
                "lvlText" => self.pattern = value.chars().take(LONGEST_PATTERN).collect(),
                "pStyle" => self.style = element.value(),
                "lvlRestart" => self.restarted_by = element.value(),
                "isLgl" => self.legal = element.is_on(),
                _ => {}
            }
            Ok(())
        })
    }
}

fn depth(element: &Element) -> Option<usize> {
    element.parsed("ilvl").filter(|&depth| depth < LEVELS)
}
