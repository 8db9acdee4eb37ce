//! The words of a grammar in classes, each with its [starts](super::starts), in little room.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::fill::kept;
use super::foresight::{Foresight, OTHER, by_first};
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

    /// With `common` words, there is [foresight](super::foresight), and it takes in the character after each of them.
    ///
    /// `None` where the words are too many.
    pub fn fill(mut self, rules: &Rules, graph: &Graph, mut spread: Spread, common: Option<&[&str]>) -> Option<Self> {
        let (uses, nothing) = (uses(rules, graph), spread.nothing());
        for start in [&nothing, &spread.with(nothing.clone(), &uses[""])] {
            let class = self.class(start, "", None, "")?;
            self.classes.push(class);
        }
        let by_first = common.map(|_| by_first(&mut spread, &uses));
        let mut foresight = by_first.as_ref().map(|by_first| Foresight::new(rules, graph, by_first, self.anywhere[1]));
        let characters: BTreeSet<char> =
            common.iter().flat_map(|_| uses.keys()).flat_map(|word| word.chars()).collect();
        let mut beginnings: Vec<(&str, Start)> = Vec::new();
        for (word, own) in uses.iter().skip(1) {
            beginnings.retain(|(beginning, _)| word.starts_with(beginning));
            let start = spread.with(beginnings.last().map_or(&nothing, |(_, start)| start).clone(), own);
            let is_common = common.is_some_and(|common| common.contains(&word.as_str()));
            let text = if is_common { format!("{word}{OTHER}") } else { word.clone() };
            let usual = self.number(&start, word, foresight.as_mut(), &text)?;
            self.words.insert(word.clone(), usual);
            for longer in is_common.then_some(&characters).into_iter().flatten().map(|next| format!("{word}{next}")) {
                let class = self.number(&start, word, foresight.as_mut(), &longer)?;
                self.words.extend((class != usual).then_some((longer, class)));
            }
            beginnings.push((word, start));
        }
        Some(self)
    }

    fn number(&mut self, start: &Start, word: &str, foresight: Option<&mut Foresight>, text: &str) -> Option<ClassId> {
        let class = self.class(start, word, foresight, text)?;
        kept(&mut self.class_numbers, &mut self.classes, class).try_into().ok()
    }

    /// The class of a word, where it starts a text.
    fn class(&mut self, start: &Start, word: &str, foresight: Option<&mut Foresight>, text: &str) -> Option<Class> {
        let with = |anywhere: &[u8]| Vec::from_iter(start.nodes.iter().zip(anywhere).map(|(own, any)| own | any));
        let mut nodes = self.anywhere.map(with);
        let unsifted_set = self.set(&nodes[0])?;
        let mut known = unsifted_set;
        if let Some(foresight) = foresight {
            foresight.sift(&mut nodes, text);
            known = self.set(&nodes[0])?;
        }
        let entries = (0..).zip(&self.entries).filter(|(_, entry)| has(&nodes[1], **entry));
        let entries = entries.fold(0, |all, (rule, _): (RoutineId, _)| all | entry_bit(rule));
        let (length, &Start { meets, opens_token, .. }) = (word.chars().count().try_into().ok()?, start);
        Some(Class { sets: [known, self.set(&nodes[1])?], unsifted_set, meets, entries, length, opens_token })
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
