use super::*;
use crate::grammar::link::{self, Rules};

pub(super) fn program(text: &str) -> Program {
    let mut rules = Rules::default();
    link::read("test", text, &mut rules, |_, _| Ok(())).unwrap();
    Program::new(link::link(&rules, ["a"]).unwrap())
}

#[test]
fn no_shortcut_changes_what_matches() {
    for (grammar, matching, others) in [
        ("a = (!丙 <char>/、)+ 丙", &["戊、己丙", "3个丙"][..], &["戊丙己丙", "戊,丙", "戊5%丙"][..]),
        ("a = (甲乙, | <char>)+", &["戊甲乙,己"], &["戊乙,己"]),
        ("a = [!甲] 甲/乙", &["甲", "乙"], &["丙"]),
        ("a = b? 甲/乙\nb = !甲", &["甲", "乙"], &["丙"]),
        ("a = b 甲/乙\nb = !甲", &["乙"], &["甲"]),
        ("a = 甲/甲乙 !(!丙) <char>+", &["甲丙", "甲乙丙丁"], &["甲丁", "甲乙丁丙"]),
    ] {
        let program = program(grammar);
        for text in matching.iter().chain(others) {
            let matches = Matcher::new(&program).whole("a", text).is_some();
            assert_eq!(matches, matching.contains(text), "{grammar} on {text}");
        }
    }
}

#[test]
fn a_tag_keeps_the_range_of_a_rule_that_is_not_remembered() {
    let program = program("a = b 丙\nb = c 乙\nc = 甲 {id first}");
    let phrase = Matcher::new(&program).whole("a", "甲乙丙").unwrap();
    assert_eq!(phrase.get(Label::Id).unwrap().range, 0.."甲".len());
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
        let program = program(grammar);
        for text in texts {
            assert!(Matcher::new(&program).whole("a", text).is_some(), "{grammar} on {text}");
        }
    }
}

#[test]
fn a_reading_of_known_words_is_still_ruled_out_by_unknown_ones() {
    let program = program("a = !(<char>+ 丙) 甲 乙/丙");
    assert!(Matcher::new(&program).whole("a", "甲乙").is_some());
    assert!(Matcher::new(&program).whole("a", "甲丙").is_none());
}

#[test]
fn a_search_finds_every_kind_of_opening() {
    let program = program("a = 甲? 乙丙 | 丁 | <percent> | !甲 戊 己");
    let found = Matcher::new(&program).scan("a", "子乙丙子5%子戊己子丁");
    assert_eq!(found.iter().map(|one| one.range.clone()).collect::<Vec<_>>(), [3..9, 12..14, 17..23, 26..29]);
}

#[test]
fn a_sequence_is_kept_however_far_off_its_last_word_is() {
    let program = program("a = 甲 乙* 丙 丁?");
    let mut matcher = Matcher::new(&program);
    for count in 0..40 {
        let start = format!("甲{}", "乙".repeat(count));
        assert!(matcher.whole("a", &format!("{start}丙")).is_some(), "{count}");
        assert!(matcher.whole("a", &start).is_none(), "{count}");
        assert_eq!(matcher.reach("a", &start), start.len());
    }
}

#[test]
fn a_search_finds_an_unknown_character_before_a_word() {
    let program = program("a = <char>? 甲 乙");
    let found = Matcher::new(&program).scan("a", "子丑甲乙,甲乙");
    assert_eq!(found.iter().map(|one| one.range.clone()).collect::<Vec<_>>(), [3..12, 13..19]);
}

#[test]
fn a_sequence_may_have_more_parts_than_a_window_has_bits() {
    let program = program(&format!("a = {}{}丙", "甲 ".repeat(70), "乙? ".repeat(80)));
    let mut matcher = Matcher::new(&program);
    for (first, second, matches) in [(70, 0, true), (70, 80, true), (69, 0, false), (70, 81, false)] {
        let text = format!("{}{}丙", "甲".repeat(first), "乙".repeat(second));
        assert_eq!(matcher.whole("a", &text).is_some(), matches, "{first} {second}");
    }
}

#[test]
fn a_rule_reaches_past_a_false_start() {
    assert_eq!(Matcher::new(&program("a = b\nb = 甲 乙")).reach("a", "甲丙"), "甲".len());
}

#[test]
fn of_two_readings_with_as_many_words_the_earlier_alternative_wins() {
    let program = program("a = b? 乙? 丙\nb = 甲 {id one} | 甲 {id two} | 甲 乙 {id three}");
    for (text, id) in [("甲丙", "one"), ("甲乙丙", "one")] {
        assert_eq!(Matcher::new(&program).whole("a", text).unwrap().tag(Label::Id), Some(id), "{text}");
    }
}

#[test]
fn captures_nest_and_keep_their_ranges_across_repeats_and_empty_parts() {
    let program = program("a = base:(noun:甲 {own})+ cell:[乙] <percent>");
    let phrase = Matcher::new(&program).whole("a", "甲甲5%").unwrap();
    let shape = |phrase: &Phrase| {
        phrase.children.iter().map(|one| (one.label.name().to_owned(), one.range.clone())).collect::<Vec<_>>()
    };
    let named = |all: &[(&str, Range<usize>)]| {
        all.iter().map(|(label, at)| (label.to_string(), at.clone())).collect::<Vec<_>>()
    };
    assert_eq!(shape(&phrase), named(&[("base", 0..3), ("base", 3..6), ("cell", 6..6), ("", 6..8)]));
    assert_eq!(shape(&phrase.children[1]), named(&[("noun", 3..6), ("own", 3..6)]));
}

#[test]
fn brackets_nested_without_end_overflow_no_stack() {
    let program = program("a = \"(\" a \")\" | 甲");
    let nested = |depth| format!("{}甲{}", "(".repeat(depth), ")".repeat(depth));
    assert!(Matcher::new(&program).whole("a", &nested(50)).is_some());
    assert!(Matcher::new(&program).whole("a", &nested(50_000)).is_none());
}

#[test]
fn calls_may_have_more_sets_of_needs_than_a_node_can_name() {
    let pairs = || ('一'..).take(20).flat_map(|first| ('子'..).take(20).map(move |second| (first, second)));
    let alternatives: Vec<_> = pairs().map(|(first, second)| format!("甲+ {first} {second}")).collect();
    let program = program(&format!("a = {}", alternatives.join(" | ")));
    let mut matcher = Matcher::new(&program);
    for (first, second) in pairs() {
        assert!(matcher.whole("a", &format!("甲{first}{second}")).is_some(), "{first}{second}");
        assert!(matcher.whole("a", &format!("甲{second}{first}")).is_none(), "{second}{first}");
    }
}
