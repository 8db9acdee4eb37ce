//! The two characters that each expression can start with, so that the matcher skips most of them unread.

mod openers;

pub(super) use openers::{Openers, RuleSet};

use super::rules::{Expr, Id, Rules};
use super::token::{TOKENS, Token};
use crate::Result;

/// A set of characters. Each has a hashed bit, and one more for each token that it can start.
type Set = u128;

const HASHED: u32 = 113;
/// No text at all, which lies ahead everywhere.
const NOTHING: Set = 1 << 127;
/// A character of an unknown word.
const UNKNOWN: Set = 1 << 126;
const END: Set = 1 << 125;

fn hashed(character: char) -> Set {
    1 << (character as u32 % HASHED)
}

fn bit_of(token: Token) -> Set {
    match token {
        Token::Char | Token::Any => UNKNOWN,
        Token::End => END,
        Token::Item => 1 << HASHED,
        Token::Letter => 2 << HASHED,
        Token::Figure(kind) => 4 << (HASHED + kind as u32),
    }
}

fn set_of(character: char) -> Set {
    if !Token::any_may_start(character) {
        return hashed(character);
    }
    let tokens = TOKENS.iter().filter(|(_, token)| token.may_start(character));
    tokens.fold(hashed(character), |set, (_, token)| set | bit_of(*token))
}

/// Which starts the matcher takes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Leeway(Ahead);

impl Leeway {
    pub const ANY_WORDS: Leeway = Leeway(Ahead { first: NOTHING | UNKNOWN, second: UNKNOWN });
    pub const KNOWN_WORDS: Leeway = Leeway(Ahead { first: NOTHING, second: 0 });
    /// Known words, and starts that are sure to fail at the second character: they show how far a rule gets.
    pub const FALSE_STARTS: Leeway = Leeway(Ahead { first: NOTHING, second: Set::MAX });

    pub fn has_unknown_words(self) -> bool {
        self.0.first & UNKNOWN != 0
    }
}

/// The two characters at a place in a text.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ahead {
    first: Set,
    second: Set,
}

/// What lies ahead at each character of a text.
pub(super) struct Lookahead {
    /// By byte. Those inside a character are left over from other texts.
    places: Vec<Ahead>,
    /// Characters met lately that start no token, as telling so is slow.
    plain: Vec<char>,
}

impl Lookahead {
    const AT_END: Ahead = Ahead { first: END, second: END };

    pub fn new() -> Self {
        Lookahead { places: Vec::new(), plain: vec![' '; 2048] }
    }

    pub fn read(&mut self, text: &str) {
        self.places.resize(self.places.len().max(text.len() + 1), Self::AT_END);
        self.places[text.len()] = Self::AT_END;
        let mut second = END;
        for (at, character) in text.char_indices().rev() {
            let slot = &mut self.plain[character as usize % 2048];
            let first = if *slot == character { hashed(character) } else { set_of(character) };
            if first == hashed(character) {
                *slot = character;
            }
            self.places[at] = Ahead { first, second };
            second = first;
        }
    }

    #[inline]
    pub fn at(&self, place: u32, Leeway(more): Leeway) -> Ahead {
        let Ahead { first, second } = self.places[place as usize];
        Ahead { first: first | more.first, second: second | more.second }
    }
}

/// How the matches of an expression can start. It may admit a text that does not match, and never the reverse.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Start {
    first: Set,
    second: Set,
    /// Those of `first` after which anything may follow: tokens, and matches of one character or none.
    open: Set,
}

impl Start {
    const EMPTY: Start = Start::any_after(NOTHING);

    const fn any_after(first: Set) -> Self {
        Start { first, second: 0, open: first }
    }

    fn of_word(word: &str) -> Self {
        let mut characters = word.chars().map(hashed);
        match (characters.next(), characters.next()) {
            (Some(first), Some(second)) => Start { first, second, open: 0 },
            (only, _) => Start::any_after(only.unwrap_or(NOTHING)),
        }
    }

    fn can_be_empty(&self) -> bool {
        self.first & NOTHING != 0
    }

    /// The matches of just one known character.
    fn single(&self) -> Set {
        self.open & ((1 << HASHED) - 1)
    }

    fn or(self, other: Start) -> Self {
        Start { first: self.first | other.first, second: self.second | other.second, open: self.open | other.open }
    }

    fn then(self, next: Start) -> Self {
        let continued = if next.can_be_empty() { 0 } else { self.single() };
        let joined = Start {
            first: self.first & !NOTHING,
            second: self.second | if self.single() == 0 { 0 } else { next.first & !NOTHING },
            open: self.open & !NOTHING & !continued,
        };
        if self.can_be_empty() { joined.or(next) } else { joined }
    }

    /// Whether it can match here only by starting with a word.
    pub fn needs_a_word(&self, ahead: &Ahead) -> bool {
        (self.first & ahead.first) >> HASHED == 0
    }

    #[inline]
    pub fn admits(&self, ahead: &Ahead) -> bool {
        self.first & ahead.first != 0 && (self.second & ahead.second) | (self.open & ahead.first) != 0
    }
}

/// The start of every expression. Fails on a rule that starts with itself.
pub(super) fn of(rules: &Rules) -> Result<Vec<Start>> {
    let count = rules.exprs.len();
    let mut walk = Walk { rules, starts: vec![Start::default(); count], known: vec![false; count], open: Vec::new() };
    (0..count as Id).try_for_each(|id| walk.start(id).map(drop))?;
    Ok(walk.starts)
}

struct Walk<'a> {
    rules: &'a Rules,
    starts: Vec<Start>,
    known: Vec<bool>,
    /// The rules whose start is being worked out.
    open: Vec<usize>,
}

impl Walk<'_> {
    const DEEPEST: usize = 64;

    fn start(&mut self, id: Id) -> Result<Start> {
        if self.known[id as usize] {
            return Ok(self.starts[id as usize]);
        }
        let start = match &self.rules.exprs[id as usize] {
            Expr::Word(word) => Start::of_word(word),
            Expr::Token(token) => Start::any_after(bit_of(*token)),
            Expr::Tag(..) => Start::EMPTY,
            Expr::Not(inner) => self.start(*inner).map(|_| Start::EMPTY)?,
            Expr::Optional(inner) => self.start(*inner)?.or(Start::EMPTY),
            Expr::Repeat(inner) => self.start(*inner).map(|once| once.or(once.then(once)))?,
            Expr::Capture(_, inner) => self.start(*inner)?,
            Expr::Choice(all) => {
                all.iter().try_fold(Start::default(), |sum, id| self.start(*id).map(|one| sum.or(one)))?
            }
            Expr::Sequence(all) => self.start_of_sequence(all)?,
            Expr::Rule(rule) => self.start_of_rule(*rule)?,
        };
        (self.starts[id as usize], self.known[id as usize]) = (start, true);
        Ok(start)
    }

    fn start_of_sequence(&mut self, parts: &[Id]) -> Result<Start> {
        let mut sum = Start::EMPTY;
        for part in parts {
            sum = if sum.can_be_empty() {
                sum.then(self.start(*part)?)
            } else if sum.single() != 0 {
                // A rule may hold itself after one character, where its start is not known yet.
                sum.then(self.start(*part).unwrap_or(Start::any_after(Set::MAX)))
            } else {
                break;
            };
        }
        Ok(sum)
    }

    fn start_of_rule(&mut self, index: usize) -> Result<Start> {
        let rule = &self.rules.named[index];
        if self.open.contains(&index) || self.open.len() > Self::DEEPEST {
            let name = &rule.name;
            return Err(rule.error(
                format!("`{name}` can start with itself, or nests too deeply; use `+` or `*` to repeat"),
                format!("规则“{name}”以自身开头或嵌套过深；重复请用 + 或 *"),
            ));
        }
        self.open.push(index);
        let start = self.start(rule.body);
        self.open.pop();
        start
    }
}

#[cfg(test)]
mod tests {
    use crate::grammar::rules::Rules;
    use crate::grammar::{Matcher, syntax};

    fn rules(text: &str) -> Rules {
        let mut rules = Rules::default();
        syntax::read("test", text, &mut rules, |_, _| Ok(())).unwrap();
        rules.link().unwrap();
        rules
    }

    #[test]
    fn no_match_is_lost_to_looking_ahead() {
        for (grammar, texts) in [
            ("a = 甲 乙? 丙?", &["甲", "甲乙", "甲丙"][..]),
            ("a = 甲? 乙+ 丙", &["乙丙", "乙乙丙", "甲乙丙"]),
            ("a = 甲 <end> | 甲 <percent> | 甲 <char> 丁", &["甲", "甲5%", "甲百分之五", "甲戊丁"]),
            ("a = b 丙\nb = !丁 c?\nc = 甲乙丙丁戊 | <item>", &["丙", "甲乙丙丁戊丙", "(2)丙"]),
            ("a = \"(\" a \")\" | 甲", &["(甲)", "((甲))"]),
        ] {
            let rules = rules(grammar);
            for text in texts {
                assert!(Matcher::new(&rules).whole("a", text).is_some(), "{grammar} on {text}");
            }
        }
    }

    #[test]
    fn a_reading_of_known_words_is_still_ruled_out_by_unknown_ones() {
        let rules = rules("a = !(<char>+ 丙) 甲 乙/丙");
        assert!(Matcher::new(&rules).whole("a", "甲乙").is_some());
        assert!(Matcher::new(&rules).whole("a", "甲丙").is_none());
    }

    #[test]
    fn a_rule_reaches_past_a_false_start() {
        assert_eq!(Matcher::new(&rules("a = b\nb = 甲 乙")).reach("a", "甲丙"), "甲".len());
    }
}
