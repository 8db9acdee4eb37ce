use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn extended(text: &str) -> Result<Grammar> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("house.grammar"), text).unwrap();
    Grammar::extended(&[folder.path()])
}

#[test]
fn every_built_in_example_holds_and_every_tag_is_known() {
    let mut rules = Rules::default();
    let examples: Vec<_> =
        link::FILES.iter().flat_map(|(name, text)| read_with_examples(name, text, &mut rules).unwrap()).collect();
    let tables = link::link(
        &rules,
        examples.iter().map(|example| &*example.rule).chain(Rule::names().map(|name| -> &str { name })),
    )
    .unwrap();
    let grammar = Grammar { program: Some(Arc::new(Program::new(tables))), ..Grammar::builtin() };
    let failures: Vec<String> = examples.iter().filter_map(|e| Some(e.check(&grammar).err()?.to_string())).collect();
    assert!(examples.len() > 50);
    assert!(failures.is_empty(), "{}", failures.join("\n"));

    let says_nothing = |example: &&Example| {
        example.meaning.is_empty() && example.read(&grammar).is_some_and(|given| !given.is_empty())
    };
    let bare: Vec<&str> = examples.iter().filter(says_nothing).map(|example| &*example.rule).collect();
    assert!(bare.is_empty(), "these examples do not say what they mean: {bare:?}");

    // The rules that the manual tells users to extend.
    let rows = include_str!("../../docs/grammar.md").lines().skip_while(|line| !line.starts_with("| to teach")).skip(2);
    let cells = rows.take_while(|line| line.starts_with('|')).filter_map(|row| row.split('|').nth(2));
    let named: Vec<&str> = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    assert!(named.len() >= 9);
    for rule in named {
        assert!(examples.iter().any(|example| example.rule == rule), "`{rule}` has no example");
    }
}

#[test]
fn the_built_in_grammar_has_no_unused_rule_no_misspelt_capture_and_no_long_line() {
    let slips: Vec<Diagnostic> = slips(&link::built_in().unwrap()).collect();
    assert_eq!(slips, []);
    for (file, text) in link::FILES {
        let is_long = |line: &&str| !line.starts_with("  + ") && unicode_width::UnicodeWidthStr::width(*line) > 120;
        assert_eq!(text.lines().find(is_long), None, "{file}");
    }
}

#[test]
fn the_grammar_of_private_funds_keeps_its_examples_and_has_no_slip() {
    let mut rules = link::built_in().unwrap();
    let read = |(name, text): &(&str, &str)| read_with_examples(name, text, &mut rules).unwrap();
    let examples: Vec<_> = link::PRIVATE_FILES.iter().flat_map(read).collect();
    let entries = examples.iter().map(|example| &*example.rule).chain(Rule::names().map(|name| -> &str { name }));
    let program = Some(Arc::new(Program::new(link::link(&rules, entries).unwrap())));
    let grammar = Grammar { program, ..Grammar::builtin() };
    let failures: Vec<String> = examples.iter().filter_map(|e| Some(e.check(&grammar).err()?.to_string())).collect();
    assert!(!examples.is_empty() && failures.is_empty(), "{}", failures.join("\n"));
    assert_eq!(slips(&rules).collect::<Vec<_>>(), []);
    assert!(rules.words().all(|word| word == "|" || word == fold(word)));
}

#[test]
fn a_slip_in_a_users_grammar_is_a_warning_with_its_line() {
    let grammar = extended("# mine\nlimit = limt:(权证 封顶 <percent>)\n\nspare = 甲").unwrap();
    let messages: Vec<&str> =
        grammar.warnings.iter().map(|one| one.message.split_once("house.grammar, ").unwrap().1).collect();
    assert_eq!(
        messages,
        ["line 2: `limt:` is no capture that extraction reads", "line 4: nothing uses the rule `spare`"]
    );
    let text = "托管协议\n一、投资监督\n权证封顶3%。";
    let pack = crate::Agreement::from_bytes("a.txt", text.as_bytes(), &grammar).unwrap().into_pack();
    assert_eq!(pack.unparsed[0].sources[0].quote, "权证封顶3%。");
    assert_eq!(pack.warnings.iter().filter(|warning| warning.code == "grammar").count(), 2);
}

#[test]
fn a_new_word_is_a_trigger_without_being_listed_again() {
    assert!(!Grammar::builtin().topics("账册归档二十年").has(Rule::RetentionWord));
    assert!(extended("keep = 归档").unwrap().topics("账册归档二十年").has(Rule::RetentionWord));
    assert_eq!(Grammar::builtin().topics("今天天气很好"), super::Topics::default());
}

#[test]
fn built_in_words_are_folded() {
    let rules = link::built_in().unwrap();
    // Folding trims the bars from the ends of a table's row.
    for word in rules.words().filter(|word| *word != "|") {
        assert_eq!(word, fold(word));
    }
}

#[test]
fn every_item_number_and_letter_starts_with_one_of_its_openings() {
    for token in [link::tokens::Token::Item, link::tokens::Token::Letter] {
        let openings = token.openings();
        let texts =
            ('\0'..='\u{FFFF}').flat_map(|first| [format!("{first}"), format!("{first}1)"), format!("{first}1]")]);
        let read: Vec<String> = texts.filter(|text| token.read(text, 0).is_some()).collect();
        assert!(read.len() >= 26);
        for text in read {
            assert!(openings.iter().any(|opening| text.starts_with(opening)), "{token:?} in {text}");
        }
    }
}

#[test]
fn the_longest_words_win() {
    let grammar =
        extended("toy = (国债 {id bond} | 期货 {id future} | 国债期货 {id both} | <char> {id other})+\n  + 国债")
            .unwrap();
    let phrase = grammar.matcher().whole("toy", "国债期货及国债").unwrap();
    assert_eq!(phrase.children.iter().map(Phrase::text).collect::<Vec<_>>(), ["both", "other", "bond"]);
}

#[test]
fn a_rule_of_the_same_name_adds_to_the_built_in_one() {
    let grammar = extended("asset_name = 资产证券化产品 {is abs}\n  + 资产证券化产品").unwrap();
    for word in ["资产证券化产品", "资产支持证券"] {
        assert_eq!(grammar.matcher().whole("asset_name", word).unwrap().tag(Label::Is), Some("abs"));
    }
    assert_ne!(grammar.fingerprint(), Grammar::builtin().fingerprint());
}

#[test]
fn a_broken_file_gets_its_line_and_cause() {
    for (text, line, cause) in [
        ("a = 甲\nb = (乙", 2, "expected `)`"),
        ("# note\n\na = nothing_such", 3, "no rule is named `nothing_such`"),
        ("a = a 甲 | 乙", 1, "can start with itself"),
        ("asset_name = 甲\n  | 乙 {is stok}", 2, "stok"),
        ("a = 甲 {colour red}", 1, "no tag"),
        ("a = <word>", 1, "no token"),
        ("a = 甲\n  + 乙", 2, "does not match"),
        ("a = 甲 {is abs}\n  + 甲 => {is stock}", 2, "reads 甲 as `{is abs}`, not `{is stock}`"),
        ("a = 甲\n  - 甲", 2, "must not match"),
        ("甲 = 乙", 1, "expected a rule"),
        ("a = 甲 |", 1, "expected a word"),
    ] {
        let error = extended(text).unwrap_err();
        assert!(error.file().unwrap().ends_with("house.grammar"), "{error}");
        assert_eq!(error.line(), Some(line), "{error}");
        assert!(error.cause().contains(cause), "{error}");
    }
}

#[test]
fn a_grammar_that_is_too_large_is_refused() {
    let words: Vec<String> =
        ('一'..='龥').flat_map(|first| ['甲', '乙', '丙', '丁'].map(|last| format!("{first}{last}"))).collect();
    for (body, cause) in [
        ("!甲 ".repeat(5000), "too large"),
        ("{own} ".repeat(5000), "too large"),
        (format!("({}) ", "甲? 乙? 丙? 丁? 戊? | ".repeat(100) + "己").repeat(50), "too large"),
        (words.join("/"), "more than 65534 words"),
    ] {
        let error = extended(&format!("\nasset_name = 甲 long\nlong = {body}")).unwrap_err();
        assert!(error.cause().contains(cause), "{error}");
    }
}

#[test]
fn a_sentence_with_countless_readings_is_given_up_and_the_next_is_read() {
    let grammar = Grammar::builtin();
    let mut matcher = grammar.matcher();
    let limit = |times| format!("股票{}不得超过基金资产净值的10%;", "及股票".repeat(times));
    assert!(matcher.whole("statement", &limit(250)).is_none());
    assert!(matcher.whole("statement", &limit(30)).is_some_and(|phrase| phrase.has(Label::Limit)));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_grammar_file_panics_or_hangs(text in r#"a = [ab甲乙 |()\[\]{}<>!?*+/:"\n=]{0,30}"#) {
        let mut rules = Rules::default();
        if let Ok(tables) = link::read("x", &text, &mut rules, |_, _| Ok(())).and_then(|()| link::link(&rules, ["a"])) {
            prop_assert!(Matcher::new(&Program::new(tables)).scan("a", "甲乙甲甲a").len() <= 5);
        }
    }
}
