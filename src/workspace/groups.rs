//! Items of the same words and meaning, across the funds.

use std::collections::HashMap;

use super::fund::{Fund, ItemState};
use crate::Result;
use crate::pack::ReviewState;
use crate::review::{Case, SignOff};

/// The items of one wording, each with its fund and its place there.
pub(super) struct Group<'a> {
    pub wording: &'a str,
    pub members: Vec<(&'a Fund, usize)>,
}

/// Those that settle the most come first; among equals, the order is that of the documents.
pub(super) fn groups<'a>(funds: impl IntoIterator<Item = &'a Fund>) -> Vec<Group<'a>> {
    let mut places: HashMap<&str, usize> = HashMap::new();
    let mut groups: Vec<Group> = Vec::new();
    for fund in funds {
        for (at, ItemState { wording, .. }) in fund.items.iter().enumerate() {
            let place = *places.entry(wording).or_insert(groups.len());
            if place == groups.len() {
                groups.push(Group { wording, members: Vec::new() });
            }
            groups[place].members.push((fund, at));
        }
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
    groups
}

/// The decisions that are still to be made, each on one or more groups.
///
/// A sentence that gives several rules is read once, if the very same funds wait for each of them.
pub(super) fn decisions<'a>(groups: Vec<Group<'a>>, sign_off: &SignOff) -> Vec<Vec<Group<'a>>> {
    let mut places = HashMap::new();
    let mut decisions: Vec<Vec<Group>> = Vec::new();
    for group in groups.into_iter().filter(|group| group.is_undecided() && sign_off.precedent(group.wording).is_none())
    {
        let (fund, at) = group.first();
        let waiting = group.members.iter().filter(|(fund, at)| fund.items[*at].state.is_none());
        let files: Vec<&str> = waiting.map(|(fund, _)| fund.file.as_str()).collect();
        let sentence = fund.items[at].sentence.as_deref().unwrap_or(group.wording);
        let place = *places.entry((sentence, files)).or_insert(decisions.len());
        match decisions.get_mut(place) {
            Some(decision) => decision.push(group),
            None => decisions.push(vec![group]),
        }
    }
    decisions
}

impl<'a> Group<'a> {
    pub fn states(&self) -> impl Iterator<Item = Option<ReviewState>> {
        self.members.iter().map(|(fund, at)| fund.items[*at].state)
    }

    pub fn is_undecided(&self) -> bool {
        self.states().any(|state| state.is_none())
    }

    /// The item that stands for the rest: the first that is undecided.
    pub fn first(&self) -> (&'a Fund, usize) {
        self.members[self.states().position(|state| state.is_none()).unwrap_or(0)]
    }

    pub fn case(&self) -> Result<Case> {
        let (fund, at) = self.first();
        Ok(fund.cases()?.swap_remove(at))
    }
}
