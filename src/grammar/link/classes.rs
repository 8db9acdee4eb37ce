//! The words of a grammar in classes, each with its [starts](super::starts), in little room.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::fill::kept;
use super::graph::Graph;
use super::rules::Rules;
use super::starts::{Spread, Start, uses};
use super::tables::{Block, Class, ClassId, NodeId, RoutineId, entry_bit, has};

/// The built-in grammar has less than a tenth of this.
const LARGEST_SETS: usize = 20_000_000;

/// Each class, set and block is kept once.
pub struct Classes<'g> {
    pub words: BTreeMap<String, ClassId>,
    /// Those of [`NO_WORD`](super::tables::NO_WORD) and [`AT_END`](super::tables::AT_END) come first.
    pub classes: Vec<Class>,
    pub sets: Vec<u16>,
    pub blocks: Vec<Block>,
    class_numbers: FxHashMap<Class, usize>,
    set_starts: FxHashMap<Vec<u16>, usize>,
    block_numbers: FxHashMap<Block, usize>,
    /// The first nodes of the rules that can be asked for.
    entries: Vec<NodeId>,
    /// The nodes that every set has: for known words, and for any.
    anywhere: [&'g [u8]; 2],
}

impl<'g> Classes<'g> {
    pub fn new(entries: Vec<NodeId>, anywhere: [&'g [u8]; 2]) -> Self {
        let (words, class_numbers, set_starts, block_numbers) = Default::default();
        let (classes, sets, blocks) = Default::default();
        Classes { words, classes, sets, blocks, class_numbers, set_starts, block_numbers, entries, anywhere }
    }

    /// `None` where the words are too many.
    pub fn fill(mut self, rules: &Rules, graph: &Graph, mut spread: Spread) -> Option<Self> {
        let (uses, nothing) = (uses(rules, graph), spread.nothing());
        for start in [&nothing, &spread.with(nothing.clone(), &uses[""])] {
            let class = self.class(start, "")?;
            self.classes.push(class);
        }
        let mut beginnings: Vec<(&str, Start)> = Vec::new();
        for (word, own) in uses.iter().skip(1) {
            beginnings.retain(|(beginning, _)| word.starts_with(beginning));
            let start = spread.with(beginnings.last().map_or(&nothing, |(_, start)| start).clone(), own);
            let class = self.class(&start, word)?;
            let number = kept(&mut self.class_numbers, &mut self.classes, class).try_into().ok()?;
            self.words.insert(word.clone(), number);
            beginnings.push((word, start));
        }
        Some(self)
    }

    /// The class of a word, where it starts a text.
    fn class(&mut self, start: &Start, word: &str) -> Option<Class> {
        let with = |anywhere: &[u8]| Vec::from_iter(start.nodes.iter().zip(anywhere).map(|(own, any)| own | any));
        let [known, any] = self.anywhere.map(with);
        let entries = (0..).zip(&self.entries).filter(|(_, entry)| has(&any, **entry));
        let entries = entries.fold(0, |all, (rule, _): (RoutineId, _)| all | entry_bit(rule));
        let (length, &Start { meets, opens_token, .. }) = (word.chars().count().try_into().ok()?, start);
        Some(Class { sets: [self.set(&known)?, self.set(&any)?], meets, entries, length, opens_token })
    }

    /// Where its row starts.
    fn set(&mut self, nodes: &[u8]) -> Option<u32> {
        let number = |bytes: &[u8]| {
            let mut block = Block::default();
            bytes.iter().enumerate().for_each(|(at, byte)| block[at / 8] |= u64::from(*byte) << (at % 8 * 8));
            u16::try_from(kept(&mut self.block_numbers, &mut self.blocks, block)).ok()
        };
        let row = nodes.chunks(size_of::<Block>()).map(number).collect::<Option<_>>()?;
        let start = *self.set_starts.entry(row).or_insert_with_key(|row| {
            self.sets.extend(row);
            self.sets.len() - row.len()
        });
        (start < LARGEST_SETS).then_some(start as u32)
    }
}
