//! A linked grammar, as flat tables of numbers that can stand in the program's own data.
//!
//! Each rule is a *routine*: a graph without cycles, whose nodes are words, tokens and calls of other routines.
//! Choices and optional parts are only edges, and tags and captures are actions on edges.

use std::borrow::Cow;
use std::ops::Range;

/// A node's place in the table, which is also its bit in a set.
pub type NodeId = u32;
pub type RoutineId = u32;

/// No node, or no action. As the target of an edge, the end of the routine.
pub const NONE: u32 = u32::MAX;

/// Leaving out the needs beyond these loses time, and no match.
pub const MOST_NEEDS: usize = 256;
/// A bit for each [need](super::needs).
pub type NeedSet = [u8; MOST_NEEDS / 8];

#[inline(always)]
pub fn union(one: &NeedSet, other: &NeedSet) -> NeedSet {
    std::array::from_fn(|byte| one[byte] | other[byte])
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

/// What the grammar leaves to code. Written `<name>` in a grammar file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    Percent,
    Period,
    Clock,
    Rating,
    Amount,
    Date,
    Day,
    Number,
    /// The number of a clause: `(2)`, `2)`, `2`, `②`, `d`, `(二)`.
    Item,
    /// A capital letter, as of a share class.
    Letter,
    /// One character of an unknown word: no punctuation, and no start of a percentage.
    Char,
    /// Any character that starts no percentage.
    Any,
    End,
}

pub const TOKENS: &[(&str, Token)] = &[
    ("percent", Token::Percent),
    ("period", Token::Period),
    ("clock", Token::Clock),
    ("rating", Token::Rating),
    ("amount", Token::Amount),
    ("date", Token::Date),
    ("day", Token::Day),
    ("number", Token::Number),
    ("item", Token::Item),
    ("letter", Token::Letter),
    ("char", Token::Char),
    ("any", Token::Any),
    ("end", Token::End),
];

impl Token {
    /// Whether it is a character of an unknown word.
    pub fn is_unknown(self) -> bool {
        matches!(self, Token::Char | Token::Any)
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

/// Some nodes, as bits that count from a byte of a set. The lower a node, the more it is preferred.
#[derive(Clone, Copy, Debug, Default)]
pub struct Window {
    pub byte: u32,
    pub nodes: u64,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub symbol: Symbol,
    /// The [`Window`] of the nodes that may follow.
    pub byte: u32,
    pub next: u64,
    /// Where those of them that did not fit start in [`Tables::windows`], and how many windows they take.
    pub more: u32,
    pub more_count: u16,
    /// An index into [`Tables::needs`].
    pub needs: u16,
    /// Whether it calls a routine that [guesses](Routine::guesses).
    pub guesses: bool,
    /// Whether the routine may end after it.
    pub may_end: bool,
    /// Whether any edge from it has an action.
    pub acts: bool,
}

/// What is seldom asked of a node.
#[derive(Clone, Copy, Debug)]
pub struct Detail {
    /// Its edges that have actions, in [`Tables::edges`].
    pub edges: Row,
    /// Its words, in [`Tables::spellings`].
    pub words: Row,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub to: NodeId,
    /// The first of a chain in [`Tables::actions`].
    pub action: u32,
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
    /// The nodes that can start only where it can, in [`Tables::lists`].
    pub callers: Row,
    /// For a repeat such as `(!stop <char>/、)+`, some nodes in `lists`. Where none of them can start, it takes
    /// a plain character and nothing else.
    pub stoppers: Option<Row>,
}

/// The first characters of some word: the base of the stems that go on from it, the code of its last character, and
/// its number as a word, or 0.
#[derive(Clone, Copy, Debug)]
pub struct Stem(pub u32, pub u16, pub u16);

type Table<T> = Cow<'static, [T]>;

#[derive(Clone, Debug)]
pub struct Tables {
    /// All words, names, labels and tags, end to end.
    pub texts: Cow<'static, str>,
    /// The name of each rule that can be asked for. Its routine has the same number.
    pub names: Table<Row>,
    pub routines: Table<Routine>,
    pub nodes: Table<Node>,
    pub details: Table<Detail>,
    /// For each bit of a set, the routine that can start with that node, or [`NONE`].
    pub opens: Table<RoutineId>,
    pub needs: Table<NeedSet>,
    pub windows: Table<Window>,
    pub edges: Table<Edge>,
    /// Each with the index of the next in its chain.
    pub actions: Table<(Action, u32)>,
    pub spellings: Table<Row>,
    /// These two make the [lexicon](super::lexicon).
    pub codes: Table<u16>,
    pub stems: Table<Stem>,
    /// For each word, the nodes that have it, in `lists`.
    pub uses: Table<Row>,
    /// For each word, the needs that it or a beginning of it can start, as an index into `needs`.
    pub meets: Table<u32>,
    pub lists: Table<NodeId>,
    pub tokens: Table<(Token, NodeId)>,
    /// A bit for each node that is tried at any place, as it can match no text, or leads on to no text.
    pub anywhere: Table<u8>,
    /// Those, and the nodes that can start with an unknown word.
    pub anywhere_if_unknown: Table<u8>,
}

impl Tables {
    /// The nodes that may follow one.
    pub fn after(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let node = &self.nodes[node as usize];
        let more = &self.windows[node.more as usize..][..node.more_count.into()];
        let windows = std::iter::once(Window { byte: node.byte, nodes: node.next }).chain(more.iter().copied());
        windows.flat_map(|Window { byte, nodes }| {
            let remaining = std::iter::successors(Some(nodes), |nodes| Some(nodes & nodes.wrapping_sub(1)));
            remaining.take_while(|nodes| *nodes != 0).map(move |nodes| byte * 8 + nodes.trailing_zeros())
        })
    }

    pub fn words(&self, node: NodeId) -> impl Iterator<Item = &str> {
        self.details[node as usize].words.of(&self.spellings).iter().map(|word| self.text(*word))
    }

    pub fn text(&self, Row(start, end): Row) -> &str {
        &self.texts[start as usize..end as usize]
    }
}
