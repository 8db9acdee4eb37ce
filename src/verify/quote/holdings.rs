//! Holds the selectors of a rule against the holdings that its quotes name.

use std::ops::Range;

use super::part::Part;
use super::passage::{is_aside, is_in, left_out};
use super::words::{Cover, Named, Table, WORDS};
use crate::pack::measure::{Class, Flag, Group, Logic, Market, Readings, Test};
use crate::pack::{Pack, Selector, Trait};
use crate::verify::outcome::Finding;

/// Words that name holdings, or a quality of them.
pub(super) struct Name<'a> {
    pub named: &'a Named,
    pub words: &'a str,
    pub place: Range<usize>,
    pub is_left_out: bool,
    pub is_aside: bool,
}

pub(super) fn names<'a>(table: &'a Table<Named>, text: &'a str) -> Vec<Name<'a>> {
    let left_out = left_out(text);
    let mut names = Vec::new();
    for cue in table.find(text) {
        let (is_left_out, is_aside) = (is_in(&left_out, &cue.place), is_aside(text, cue.place.start));
        let name = |named| Name { named, words: cue.words, place: cue.place.clone(), is_left_out, is_aside };
        names.extend(cue.means.iter().map(name));
    }
    names
}

/// Each atom, and whether it stands under no `not`.
pub(super) fn signed<A>(logic: &Logic<A>) -> Vec<(&A, bool)> {
    match logic {
        Logic::Is(atom) => vec![(atom, true)],
        Logic::Not(inner) => signed(inner).into_iter().map(|(atom, sign)| (atom, !sign)).collect(),
        Logic::All(parts) | Logic::Any(parts) => parts.iter().flat_map(signed).collect(),
    }
}

pub(super) fn is_class(test: &Test) -> bool {
    matches!(test, Test::Class(_) | Test::Group(_))
}

/// All that the quotes of one rule name.
pub(super) struct Holdings<'a> {
    readings: &'a Readings,
    /// A heading that no rule quotes may put any of its rules at home or overseas.
    invests_overseas: bool,
    pub assets: Vec<Name<'a>>,
    pub qualifiers: Vec<Name<'a>>,
}

impl<'a> Holdings<'a> {
    pub fn new(pack: &Pack, readings: &'a Readings, texts: &[&'a str]) -> Self {
        let all = |table| texts.iter().flat_map(|text| names(table, text)).collect();
        let says_overseas = |source: &crate::pack::Source| source.quote.contains(Market::Overseas.chinese());
        let bans = pack.prohibitions.iter().flat_map(|ban| &ban.sources);
        let invests_overseas = pack.fund.traits.contains(&Trait::Qdii)
            || pack.limits.iter().flat_map(|limit| &limit.sources).chain(bans).any(says_overseas);
        Holdings { readings, invests_overseas, assets: all(&WORDS.assets), qualifiers: all(&WORDS.qualifiers) }
    }

    /// The classes that a selector can pick, one bit for each.
    pub fn classes(&self, rows: &Logic<Test>) -> u64 {
        self.readings.reach(rows).possibly
    }

    pub fn derivatives(&self) -> u64 {
        self.classes(&Logic::Is(Test::Group(Group::Derivative)))
    }

    /// Whether the quotes give grounds for an atom, or for its negation.
    pub fn has_trace(&self, test: &Test, sign: bool) -> bool {
        match test {
            Test::Class(_) | Test::Group(_) => {
                let counted = self.assets.iter().filter(|name| !sign || !name.is_left_out);
                let named = counted.fold(0, |all, name| all | self.widest(&name.named.rows.0));
                self.classes(&Logic::Is(test.clone())) & !named == 0
            }
            Test::Market(Market::Overseas) if self.invests_overseas => true,
            Test::Market(Market::HkConnect) if self.invests_overseas && !sign => true,
            // The law exempts the part of a fund that follows an index, in a sentence of its own.
            Test::Flag(Flag::IndexConstituent) if !sign => true,
            Test::Flag(_) if !WORDS.qualifiers.meanings().any(|named| named.rows.0.has_atom(&|atom| atom == test)) => {
                true
            }
            Test::Market(_) | Test::Flag(_) | Test::Action(_) | Test::Long | Test::Short => {
                self.qualifiers.iter().any(|name| {
                    let says = |(atom, said): (&Test, bool)| {
                        // Words that only allow a quality may do so by leaving its opposite out: 不含平仓.
                        atom == test && (name.named.cover == Cover::Optional || (said != name.is_left_out) == sign)
                    };
                    signed(&name.named.rows.0).into_iter().any(says)
                })
            }
            _ => true,
        }
    }

    /// A term covers what the pack's definition or the standard reading gives it.
    fn widest(&self, rows: &Logic<Test>) -> u64 {
        self.classes(rows) | Readings::default().reach(rows).possibly
    }

    /// The first atom that the quotes give no grounds for.
    pub fn untraced(&self, part: Part, rows: &Logic<Test>) -> Option<Finding> {
        let (test, sign) = signed(rows).into_iter().find(|(test, sign)| !self.has_trace(test, *sign))?;
        let atom = Logic::Is(test.clone());
        let atom = Selector(if sign { atom } else { atom.negated() });
        Some(Finding::Unnamed(part.stated(&atom, atom.chinese())))
    }

    /// The first of some assets that the selectors do not cover. Where `in_part`, covering some of it will do.
    pub fn uncovered<'n>(&self, named: &[&Name<'n>], selectors: &[&Logic<Test>], in_part: bool) -> Option<&'n str> {
        let covered = selectors.iter().fold(0, |all, rows| all | self.classes(rows));
        let left_out = self.assets.iter().filter(|name| name.is_left_out);
        let excused = left_out.fold(0, |all, name| all | self.classes(&name.named.rows.0))
            // Documents differ on whether these belong to the terms that may cover them.
            | [Class::Ncd, Class::Warrant, Class::SmePrivateBond].iter().map(|class| 1 << *class as u32).sum::<u64>();
        let is_uncovered = |name: &&&Name| {
            let classes = self.classes(&name.named.rows.0);
            match name.named.cover {
                Cover::Optional => false,
                Cover::All if !in_part && classes & !excused & !covered != 0 => true,
                _ => classes & covered == 0,
            }
        };
        named.iter().find(is_uncovered).map(|name| name.words)
    }

    /// The first of some assets that the words leave out, and a selector surely counts.
    pub fn still_counted<'n>(&self, named: &[Name<'n>], rows: &Logic<Test>) -> Option<&'n str> {
        let surely = self.readings.reach(rows).surely;
        let is_counted = |name: &&Name| self.classes(&name.named.rows.0) & !surely == 0;
        let mut left_out = named.iter().filter(|name| name.is_left_out && name.named.cover != Cover::Optional);
        left_out.find(is_counted).map(|name| name.words)
    }
}

/// The first of some qualities that no selector tests as the words do.
pub(super) fn untested<'n>(named: &[&Name<'n>], selectors: &[&Logic<Test>]) -> Option<&'n str> {
    let tested: Vec<(&Test, bool)> = selectors.iter().flat_map(|rows| signed(rows)).collect();
    let is_untested = |name: &&&Name| {
        let is_tested = |(test, sign): (&Test, bool)| tested.contains(&(test, sign != name.is_left_out));
        name.named.cover == Cover::All && !signed(&name.named.rows.0).into_iter().all(is_tested)
    };
    named.iter().find(is_untested).map(|name| name.words)
}
