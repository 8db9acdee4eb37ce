//! One decision for the same clause in many funds.

use super::{PACK, decision, file, pack, subjects};
use crate::review::{Journal, Progress, ReviewFile, SignOff, Subject, near_precedents};

/// The archive once the limit on warrants has been confirmed as a precedent.
fn sign_off() -> SignOff {
    let mut sign_off = SignOff::default();
    let confirmed = &file(&[decision(0, "confirmed", &[])]).unwrap().decisions[0];
    sign_off.set(&Subject::wordings_of(&pack(PACK))[0], confirmed, "示例基金", "a.txt").unwrap();
    sign_off
}

fn served(sign_off: &SignOff, text: &str) -> ReviewFile {
    let mut review = ReviewFile::blank(&pack(text));
    sign_off.serve(&mut review, &pack(text));
    review
}

#[test]
fn a_precedent_settles_the_same_clause_elsewhere_and_says_from_where() {
    let other = PACK.replace("示例基金", "另一基金").replace("三(二)", "五").replace("除上述第（2）、（9）项外，", "");
    let mut after = pack(&other);
    served(&sign_off(), &other).apply(&mut after, None).unwrap();
    assert_eq!(after.limits[0].review.as_ref().unwrap().precedent, "示例基金 三(二)4");
    assert_eq!(Progress::of(&after), Progress { reviewed: 1, by_precedent: 1, unreviewed: 2, ..Progress::default() });
}

#[test]
fn other_words_or_another_meaning_are_never_settled() {
    for (from, to) in [
        ("全部权证，", "全部认购权证，"),
        ("cure: 10 trading days", "cure: 20 trading days"),
        ("cure: 10 trading days", "cure: 10 trading days\n  when: open_period"),
        ("cure: 10 trading days", "cure: 10 trading days\n  doubts: [{unparsed: x, part: exception}]"),
    ] {
        assert!(served(&sign_off(), &PACK.replace(from, to)).is_blank(), "{to}");
    }
}

#[test]
fn a_clause_that_is_nearly_settled_shows_the_words_that_differ() {
    let (sign_off, subjects) = (sign_off(), subjects(&PACK.replace("净值的3%", "净值的3.5%")));
    let near = near_precedents(&subjects.iter().collect::<Vec<_>>(), sign_off.precedents());
    let words = [("same", "本基金持有的全部权证,其市值不得超过基金资产净值的"), ("removed", "3%"), ("added", "3.5%")];
    assert_eq!(near[0].as_ref().unwrap().words, words.map(|(tag, run)| (tag, run.to_owned())));
    assert!(near[1].is_none());
}

#[test]
fn the_funds_own_word_goes_before_a_precedent() {
    let mut own = file(&[decision(0, "dismissed", &[])]).unwrap();
    assert!(!sign_off().serve(&mut own, &pack(PACK)));

    let mut review = served(&sign_off(), PACK);
    review.record(&Journal { superseded: review.decisions.clone(), ..Journal::default() }).unwrap();
    assert!(!sign_off().serve(&mut review, &pack(PACK)) && review.is_blank());
}

#[test]
fn a_withdrawn_precedent_takes_its_copies_with_it() {
    let mut sign_off = sign_off();
    let mut review = served(&sign_off, PACK);
    let (wording, at) = (sign_off.precedents()[0].subject.key.clone(), sign_off.precedents()[0].at.clone());
    assert!(sign_off.withdraw(&wording, "2020-01-01T00:00:00Z").is_err());
    sign_off.withdraw(&wording, &at).unwrap();
    assert!(sign_off.serve(&mut review, &pack(PACK)));
    assert_eq!((review.decisions.len(), review.superseded.len()), (0, 1));
}

#[test]
fn a_clause_that_proposes_nothing_is_the_same_only_in_a_list_of_the_same_conditions() {
    let wording = |text: &str| Subject::wordings_of(&pack(text)).pop().unwrap();
    assert_eq!(wording(PACK), wording(&PACK.replace("三(二)", "五").replace("max: 3%", "max: 2%")));
    assert_ne!(wording(PACK), wording(&PACK.replace("  max: 3%", "  max: 3%\n  when: open_period")));
    assert_ne!(wording(PACK), wording(&PACK.replace("10 trading days", "30 working days")));
}

/// Stored precedents hold these keys. The expected one is `sha256sum` of the kind, the quote and the meaning.
#[test]
fn keys_of_wordings_stay_the_same_from_release_to_release() {
    assert_eq!(Subject::wordings_of(&pack(PACK))[1], "5cdcfc213550f3b6aa045807");
}
