//! Which item of a pack each decision belongs to.

use std::collections::HashMap;

use similar::TextDiff;

use super::subject::wording;
use super::{Decision, Subject};

/// Two quotes that share less than this are different clauses, not one clause amended. Any two
/// limits share about two thirds, in words such as 不得超过基金资产净值的.
const LEAST_LIKENESS: f32 = 0.75;

/// Comparing costs the square of the length, and a clause's opening tells it from the others.
const COMPARED_CHARACTERS: usize = 300;

/// How a decision bears on an item.
#[derive(Clone, Copy, Debug)]
pub(super) enum Standing<'a> {
    Undecided,
    Decided(&'a Decision),
    /// It was about an earlier form of the item, and does not apply.
    Stale(&'a Decision),
}

/// A standing for each subject, and the decisions that belong to none.
pub(super) fn matched<'a>(subjects: &[Subject], decisions: &[&'a Decision]) -> (Vec<Standing<'a>>, Vec<&'a Decision>) {
    let places: HashMap<&str, usize> = subjects.iter().map(|subject| subject.key.as_str()).zip(0..).collect();
    let mut standings = vec![Standing::Undecided; subjects.len()];
    let mut unplaced = Vec::new();
    for &decision in decisions {
        match places.get(decision.subject.key.as_str()) {
            Some(&place) => standings[place] = Standing::Decided(decision),
            None => unplaced.push(Some(decision)),
        }
    }
    for (old, place) in successors(subjects, &standings, &unplaced) {
        if let (Standing::Undecided, Some(decision)) = (standings[place], unplaced[old]) {
            standings[place] = Standing::Stale(decision);
            unplaced[old] = None;
        }
    }
    (standings, unplaced.into_iter().flatten().collect())
}

/// Pairs of an unplaced decision and an undecided item that may be its subject amended, likeliest first.
fn successors(subjects: &[Subject], standings: &[Standing], unplaced: &[Option<&Decision>]) -> Vec<(usize, usize)> {
    if unplaced.is_empty() {
        return Vec::new();
    }
    let opening = |subject: &Subject| wording(&subject.quote).chars().take(COMPARED_CHARACTERS).collect::<String>();
    let undecided = (0..subjects.len()).filter(|&place| matches!(standings[place], Standing::Undecided));
    let candidates: Vec<(usize, String)> = undecided.map(|place| (place, opening(&subjects[place]))).collect();
    let mut pairs = Vec::new();
    for (old, decision) in unplaced.iter().flatten().enumerate() {
        let before = opening(&decision.subject);
        for (place, now) in &candidates {
            let same_id = decision.subject.id.is_some() && decision.subject.id == subjects[*place].id;
            let likeness = TextDiff::from_chars(before.as_str(), now.as_str()).ratio() + f32::from(u8::from(same_id));
            if likeness >= LEAST_LIKENESS {
                pairs.push((likeness, old, *place));
            }
        }
    }
    pairs.sort_by(|one, other| other.0.total_cmp(&one.0));
    pairs.into_iter().map(|(_, old, place)| (old, place)).collect()
}
