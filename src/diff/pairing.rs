//! Which old rule each new one is a version of.

use std::collections::{HashMap, VecDeque};

/// How many pairs of changed rules are compared in one section: all of them, up to about 140 rules a side.
pub(super) const MOST_PAIRS: usize = 20_000;

/// The versions of one rule, of which the old or the new may be absent.
pub(super) type Pair<'a, T> = (Option<&'a T>, Option<&'a T>);

/// Pairs each new item with the old one least distant from it, the closest pairs first.
///
/// Items that are spelled alike are paired wherever they stand. If the others make more than `most_pairs`, each is
/// compared only with those near its own place. One that then finds no partner shows as removed and added.
pub(super) fn pair_up<'a, T>(
    [old, new]: [&'a [T]; 2],
    most_pairs: usize,
    spelling: impl Fn(&T) -> String,
    distance: impl Fn(&T, &T) -> Option<usize>,
) -> Vec<Pair<'a, T>> {
    let mut unpaired: Vec<Option<&T>> = old.iter().map(Some).collect();
    let mut pairs: Vec<Pair<T>> = new.iter().map(|after| (None, Some(after))).collect();
    let mut by_spelling: HashMap<String, VecDeque<usize>> = HashMap::new();
    for (before, item) in old.iter().enumerate() {
        by_spelling.entry(spelling(item)).or_default().push_back(before);
    }
    for (pair, item) in pairs.iter_mut().zip(new) {
        // One spelling has two meanings where the documents define a term differently.
        if let Some(alike) = by_spelling.get_mut(&spelling(item))
            && alike.front().is_some_and(|&before| distance(&old[before], item) == Some(0))
        {
            pair.0 = alike.pop_front().and_then(|before| unpaired[before].take());
        }
    }

    let old_left: Vec<usize> = (0..old.len()).filter(|&before| unpaired[before].is_some()).collect();
    let new_left: Vec<usize> = (0..new.len()).filter(|&after| pairs[after].0.is_none()).collect();
    let width = (most_pairs / new_left.len().max(1)).max(1).min(old_left.len());
    let mut candidates = Vec::new();
    for (rank, &after) in new_left.iter().enumerate() {
        let first = (rank * old_left.len() / new_left.len()).saturating_sub(width / 2).min(old_left.len() - width);
        let near = old_left[first..first + width].iter();
        candidates.extend(near.filter_map(|&before| Some((distance(&old[before], &new[after])?, before, after))));
    }
    candidates.sort_unstable();
    for (_, before, after) in candidates {
        if pairs[after].0.is_none() {
            pairs[after].0 = unpaired[before].take();
        }
    }
    pairs.extend(unpaired.into_iter().flatten().map(|before| (Some(before), None)));
    pairs
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// The pairs of numbers that differ by less than 5, and how many comparisons they took.
    fn paired<'a>(old: &'a [usize], new: &'a [usize]) -> (Vec<Pair<'a, usize>>, usize) {
        let compared = Cell::new(0);
        let distance = |one: &usize, other: &usize| {
            compared.set(compared.get() + 1);
            Some(one.abs_diff(*other)).filter(|gap| *gap < 5)
        };
        (pair_up([old, new], MOST_PAIRS, usize::to_string, distance), compared.get())
    }

    #[test]
    fn a_few_are_paired_wherever_they_stand() {
        let (pairs, _) = paired(&[10, 20, 30], &[31, 50, 10]);
        assert_eq!(pairs, [(Some(&30), Some(&31)), (None, Some(&50)), (Some(&10), Some(&10)), (Some(&20), None)]);
    }

    #[test]
    fn thousands_that_are_only_reordered_take_one_comparison_each() {
        let (old, new) = (Vec::from_iter(0..5000), Vec::from_iter((0..5000).rev()));
        let (pairs, compared) = paired(&old, &new);
        assert!(pairs.iter().all(|(before, after)| before == after));
        assert_eq!(compared, 5000);
    }

    #[test]
    fn thousands_that_have_all_changed_are_compared_with_their_neighbours() {
        let [old, new] = [0, 1].map(|shift| Vec::from_iter((0..5000).map(|number| number * 10 + shift)));
        let (pairs, compared) = paired(&old, &new);
        assert!(pairs.iter().all(|(before, after)| before.map(|number| number + 1) == after.copied()));
        assert_eq!((pairs.len(), compared), (5000, MOST_PAIRS));
    }
}
