//! A linked grammar, as flat tables of numbers that can stand in the program's own data.
//!
//! Each rule is a *routine*: a graph without cycles, whose nodes are words, tokens and calls of other routines.
//! Choices and optional parts are only edges, and tags and captures are actions on edges.

use std::borrow::Cow;
use std::ops::Range;

use super::tokens::Token;

/// A node's place in the table, which is also its bit in a set.
pub type NodeId = u32;
pub type RoutineId = u32;

/// No node, or no action. As the target of an edge, the end of the routine.
pub const NONE: u32 = u32::MAX;

/// A bit for each [need](super::needs).
pub type NeedSet = u128;

/// The place of a [`Class`] in the table.
pub type ClassId = u16;
/// The classes of a place where no word starts, and of the end of a text.
pub const NO_WORD: ClassId = 0;
pub const AT_END: ClassId = 1;

/// A set is looked at through *windows* of so many nodes, each starting at a multiple of that.
pub const WINDOW: u32 = u64::BITS;
/// Some windows of a set, side by side.
pub type Block = [u64; BLOCK_WINDOWS];
pub const BLOCK_WINDOWS: usize = 2;

pub fn has(set: &[u8], node: NodeId) -> bool {
    set[node as usize / 8] >> (node % 8) & 1 != 0
}

/// Entries that lie side by side in a table, or bytes of [`Tables::texts`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Row(pub u32, pub u32);

impl Row {
    pub fn ids(self) -> Range<u32> {
        self.0..self.1
    }

    #[inline]
    pub fn of<T>(self, table: &[T]) -> &[T] {
        &table[self.0 as usize..self.1 as usize]
    }
}

/// What a node matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// Nothing: a routine starts here.
    Entry,
    /// One of some words of so many characters.
    Word(u32),
    Read(Token),
    Call(RoutineId),
    /// `!x`: no text, and only where the routine does not match.
    Not(RoutineId),
    /// `!(!x)`: no text, and only where it does.
    Before(RoutineId),
}

#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub struct Node {
    pub symbol: Symbol,
    /// The nodes that may follow, as bits in a [window](WINDOW). The lower a node, the more it is preferred.
    pub next: u64,
    /// A grammar that needs more windows has too many edges.
    pub window: u16,
    /// A node that only holds the next window, or [`NONE`].
    pub more: NodeId,
    /// Whether the routine may end after it.
    pub ends: bool,
    /// An index into [`Tables::needs`].
    pub needs: u8,
    /// Its edges that have actions, in [`Tables::edges`].
    pub edges: Row,
}

/// Words of one length, with which the same nodes can [start](super::starts).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class {
    /// Where the set of those nodes starts in [`Tables::sets`]: for a reading of known words, and for any.
    pub sets: [u32; 2],
    pub meets: NeedSet,
    /// The [bit](entry_bit) of each rule that can be asked for, and can start here.
    pub entries: u128,
    pub length: u16,
    pub opens_token: bool,
}

/// Where there are very many rules, some share one.
pub fn entry_bit(rule: RoutineId) -> u128 {
    1 << (rule % u128::BITS)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Open,
    /// Closes the last that was opened, as a capture of this label.
    Capture(Row),
    /// Closes it as a rule, which only gives its tags their range.
    Close,
    /// A name and a value.
    Tag(Row, Row),
}

#[derive(Clone, Copy, Debug)]
pub struct Routine {
    pub entry: NodeId,
    /// It is the `x` of `x+`, and matches once or more.
    pub repeats: bool,
    /// Whether it can take in an unknown word, at its start or later.
    pub guesses: bool,
    /// Whether it matches wherever it can start, as a choice of words does.
    pub is_certain: bool,
    /// For a repeat such as `(!stop <char>/、)+`, some [`Tables::stoppers`]. Where none of them can start, it
    /// takes a plain character and nothing else.
    pub stoppers: Option<Row>,
}

/// The first characters of some word: the base of the stems that go on from it, the code of its last character, and
/// the class of the longest word that it starts with.
#[derive(Clone, Copy, Debug)]
pub struct Stem(pub u32, pub u16, pub ClassId);

type Table<T> = Cow<'static, [T]>;

#[derive(Clone, Debug)]
pub struct Tables {
    /// All words, names, labels and tags, end to end.
    pub texts: Cow<'static, str>,
    /// The name of each rule that can be asked for. Its routine has the same number.
    pub names: Table<Row>,
    pub routines: Table<Routine>,
    pub nodes: Table<Node>,
    /// For each rule that marks a [topic](super::Rule::TOPICS), its trigger words, in `spellings`.
    pub triggers: Table<Row>,
    pub needs: Table<NeedSet>,
    /// The target of each, and its row of `actions`.
    pub edges: Table<(NodeId, Row)>,
    pub actions: Table<Action>,
    pub spellings: Table<Row>,
    /// These two make the [lexicon](super::lexicon).
    pub codes: Table<u16>,
    pub stems: Table<Stem>,
    pub stoppers: Table<NodeId>,
    pub classes: Table<Class>,
    /// Sets of nodes, end to end, each as a row of indices into `blocks`. Most of a set is like another's.
    pub sets: Table<u16>,
    pub blocks: Table<Block>,
}

impl Tables {
    pub fn triggers(&self, rule: RoutineId) -> impl Iterator<Item = &str> {
        self.triggers[rule as usize].of(&self.spellings).iter().map(|word| self.text(*word))
    }

    pub fn text(&self, Row(start, end): Row) -> &str {
        &self.texts[start as usize..end as usize]
    }
}
