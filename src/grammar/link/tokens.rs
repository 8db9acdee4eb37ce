//! What the grammar leaves to code. A token is written `<name>` in a grammar file.

use super::super::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    Figure(Kind),
    /// The number of a clause: `(2)`, `2)`, `2`, `②`, `d`, `(二)`.
    Item,
    /// The number of a clause in parts: `6.4.1`.
    Dotted,
    /// A capital letter, as of a share class.
    Letter,
    /// One character of an unknown word: no punctuation, and no start of a percentage.
    Char,
    /// Any character that starts no percentage.
    Any,
    End,
}

pub const TOKENS: &[(&str, Token)] = &[
    ("percent", Token::Figure(Kind::Percent)),
    ("period", Token::Figure(Kind::Period)),
    ("clock", Token::Figure(Kind::Clock)),
    ("rating", Token::Figure(Kind::Rating)),
    ("amount", Token::Figure(Kind::Amount)),
    ("date", Token::Figure(Kind::Date)),
    ("day", Token::Figure(Kind::DayOffset)),
    ("number", Token::Figure(Kind::Number)),
    ("item", Token::Item),
    ("dotted", Token::Dotted),
    ("letter", Token::Letter),
    ("char", Token::Char),
    ("any", Token::Any),
    ("end", Token::End),
];

/// The punctuation that ends an unknown word.
pub const MARKS: &str = ",;:。、()|";

impl Token {
    /// Whether it is a character of an unknown word.
    pub fn is_unknown(self) -> bool {
        matches!(self, Token::Char | Token::Any)
    }

    /// A figure, an item's number or a letter starts with one of these.
    pub fn openings(self) -> Vec<String> {
        match self {
            Token::Figure(kind) => kind.openings(),
            Token::Item => {
                let marks = ('a'..='z').chain('A'..='Z').chain('①'..='⑳').chain(['(']);
                marks.map(String::from).chain(Kind::Number.openings()).collect()
            }
            Token::Dotted => ('0'..='9').map(String::from).collect(),
            Token::Letter => ('A'..='Z').map(String::from).collect(),
            Token::Char | Token::Any | Token::End => Vec::new(),
        }
    }
}
