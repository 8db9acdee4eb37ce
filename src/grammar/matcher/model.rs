//! Random grammars, on which the matcher must agree with the plainest reading of the notation.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Matcher;
use super::tests::program;

#[derive(Clone, Debug)]
enum Expr {
    Word(&'static str),
    Char,
    End,
    Tag,
    /// The grammar's second rule.
    Call,
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Optional(Box<Expr>),
    Repeat(Box<Expr>),
    Not(Box<Expr>),
    Capture(Box<Expr>),
}

impl Expr {
    fn written(&self) -> String {
        let joined = |all: &[Expr], mark| all.iter().map(Expr::written).collect::<Vec<_>>().join(mark);
        match self {
            Expr::Word(word) => (*word).to_owned(),
            Expr::Char => "<char>".to_owned(),
            Expr::End => "<end>".to_owned(),
            Expr::Tag => "{own}".to_owned(),
            Expr::Call => "b".to_owned(),
            Expr::Sequence(parts) => format!("({})", joined(parts, " ")),
            Expr::Choice(all) => format!("({})", joined(all, " | ")),
            Expr::Optional(inner) => format!("[{}]", inner.written()),
            Expr::Repeat(inner) => format!("({}+)", inner.written()),
            Expr::Not(inner) => format!("(!{})", inner.written()),
            Expr::Capture(inner) => format!("(x:{})", inner.written()),
        }
    }

    /// Every length that it can match at the start of a text.
    fn lengths(&self, second: &Expr, text: &str) -> BTreeSet<usize> {
        let own = |inner: &Expr| inner.lengths(second, text);
        let then = |ends: &BTreeSet<usize>, next: &Expr| -> BTreeSet<usize> {
            ends.iter()
                .flat_map(|end| next.lengths(second, &text[*end..]).into_iter().map(move |more| end + more))
                .collect()
        };
        match self {
            Expr::Word(word) => BTreeSet::from_iter(text.starts_with(word).then_some(word.len())),
            Expr::Char => BTreeSet::from_iter(text.chars().next().filter(|first| *first != ',').map(char::len_utf8)),
            Expr::End => BTreeSet::from_iter(text.is_empty().then_some(0)),
            Expr::Tag => BTreeSet::from([0]),
            Expr::Call => own(second),
            Expr::Sequence(parts) => parts.iter().fold(BTreeSet::from([0]), |ends, part| then(&ends, part)),
            Expr::Choice(all) => all.iter().flat_map(own).collect(),
            Expr::Optional(inner) => own(inner).into_iter().chain([0]).collect(),
            Expr::Repeat(inner) => text.chars().fold(own(inner), |ends, _| &then(&ends, inner) | &ends),
            Expr::Not(inner) => BTreeSet::from_iter(own(inner).is_empty().then_some(0)),
            Expr::Capture(inner) => own(inner),
        }
    }
}

fn expr(may_call: bool) -> impl Strategy<Value = Expr> {
    let mut leaves = ["甲", "乙", "丙", "甲乙", "乙丙甲", ","].map(Expr::Word).to_vec();
    leaves.extend([Expr::Char, Expr::End, Expr::Tag]);
    leaves.extend(may_call.then_some([Expr::Call, Expr::Call]).into_iter().flatten());
    prop::sample::select(leaves).prop_recursive(4, 24, 3, |inner| {
        let (several, one) = (prop::collection::vec(inner.clone(), 2..4), inner.prop_map(Box::new));
        prop_oneof![
            3 => several.clone().prop_map(Expr::Sequence),
            2 => several.prop_map(Expr::Choice),
            2 => one.clone().prop_map(Expr::Optional),
            2 => one.clone().prop_map(Expr::Repeat),
            1 => one.clone().prop_map(Expr::Not),
            1 => one.clone().prop_map(|inner| Expr::Not(Box::new(Expr::Not(inner)))),
            1 => one.prop_map(Expr::Capture),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_shortcut_changes_what_a_random_grammar_matches(
        first in expr(true),
        second in expr(false),
        texts in prop::collection::vec("[甲乙丙丁,]{0,5}", 24),
    ) {
        let grammar = format!("a = {}\nb = {}", first.written(), second.written());
        let program = program(&grammar);
        let mut matcher = Matcher::new(&program);
        for text in &texts {
            let longest = |at: usize| first.lengths(&second, &text[at..]).pop_last().filter(|length| *length > 0);
            let found = text.char_indices().find_map(|(at, _)| Some(at..at + longest(at)?));
            let is_whole = first.lengths(&second, text).contains(&text.len());
            prop_assert_eq!(matcher.occurs("a", text), found.is_some(), "{} in {}", grammar, text);
            prop_assert_eq!(matcher.whole("a", text).is_some(), is_whole, "{} on {}", grammar, text);
            let scanned = matcher.scan("a", text).first().map(|phrase| phrase.range.clone());
            prop_assert_eq!(scanned, found, "{} in {}", grammar, text);
        }
    }
}
