//! Items of the same words and meaning across the funds, and one decision for all of them.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::decide::OfPrecedent;
use super::fund::{Fund, ItemState};
use super::overview::{Listing, Search};
use crate::pack::ReviewState;
use crate::report::facts;
use crate::review::{Case, Decision, Item, Signature};
use crate::{Error, Pack, Result};

/// How many of a wording's funds are named.
const MOST_NAMED: usize = 20;

#[derive(Deserialize)]
pub(super) struct Query {
    #[serde(default)]
    q: String,
    /// Those that have a precedent, in place of those that need a decision.
    #[serde(default)]
    settled: bool,
    most: Option<usize>,
}

#[derive(Deserialize)]
pub(super) struct Settle {
    wording: String,
    state: ReviewState,
    signature: Signature,
    #[serde(default)]
    note: String,
}

#[derive(Deserialize)]
pub(super) struct Countersign {
    precedent: OfPrecedent,
    signature: Signature,
}

#[derive(Deserialize)]
pub(super) struct Settings {
    second_reviewer: bool,
}

/// The items of one wording, each with its fund and its place there.
pub(super) struct Group<'a> {
    pub wording: &'a str,
    pub members: Vec<(&'a Fund, usize)>,
}

#[derive(Serialize)]
pub(super) struct Wording {
    wording: String,
    kind: &'static str,
    is_rule: bool,
    /// It must be decided beside its picture, on its fund's page.
    is_scanned: bool,
    reads: String,
    /// The cure period, the doubts and the readings that were assumed.
    remarks: Vec<String>,
    unknown: Vec<String>,
    proposals: Vec<String>,
    /// The rules that the precedent puts in its place.
    rewritten: Vec<String>,
    /// The clause and the words of each source in the first fund.
    sources: Vec<(String, String)>,
    funds: usize,
    undecided: usize,
    /// In how many funds someone has corrected, rewritten or dismissed it.
    disputed: usize,
    members: Vec<Member>,
    precedent: Option<Decision>,
}

#[derive(Serialize)]
struct Member {
    file: String,
    name: String,
    key: String,
    state: Option<&'static str>,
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

impl<'a> Group<'a> {
    fn states(&self) -> impl Iterator<Item = Option<ReviewState>> {
        self.members.iter().map(|(fund, at)| fund.items[*at].state)
    }

    pub fn is_undecided(&self) -> bool {
        self.states().any(|state| state.is_none())
    }

    /// The item that stands for the rest: the first that is undecided.
    fn first(&self) -> (&'a Fund, usize) {
        self.members[self.states().position(|state| state.is_none()).unwrap_or(0)]
    }

    fn case(&self) -> Result<Case> {
        let (fund, at) = self.first();
        Ok(fund.cases()?.swap_remove(at))
    }

    fn shown(&self, precedent: Option<&Decision>) -> Result<Wording> {
        let Case { item, proposals, .. } = self.case()?;
        let entry = if let Item::Unparsed(entry) = &item { Some(entry) } else { None };
        let remarks = item.as_limit().map(facts::cure).into_iter().chain(item.doubts().iter().map(facts::doubt));
        let member = |(fund, at): (&Fund, usize)| {
            let ItemState { key, state, .. } = &fund.items[at];
            Member {
                file: fund.file.clone(),
                name: fund.name().to_owned(),
                key: key.clone(),
                state: state.map(ReviewState::chinese),
            }
        };
        let is_first = |(fund, at): &(&Fund, usize)| std::ptr::eq(*fund, self.first().0) && *at == self.first().1;
        let others = self.members.iter().copied().filter(|one| !is_first(one));
        let is_disputed =
            |state| matches!(state, ReviewState::Corrected | ReviewState::Written | ReviewState::Dismissed);
        Ok(Wording {
            wording: self.wording.to_owned(),
            kind: item.kind().chinese(),
            is_rule: item.id().is_some(),
            is_scanned: item.sources().iter().any(|source| source.scanned),
            reads: entry.map_or_else(|| item.reads().to_owned(), facts::problem),
            remarks: remarks.chain(item.assumed().iter().map(|note| format!("默认口径：{note}"))).collect(),
            unknown: entry.map(|entry| entry.unknown.clone()).unwrap_or_default(),
            proposals: proposals.iter().map(|proposal| facts::in_full(&proposal.rule)).collect(),
            rewritten: precedent.filter(|one| one.state != ReviewState::Accepted).map(rewritten).unwrap_or_default(),
            sources: item.sources().iter().map(|source| (source.clause.clone(), source.quote.clone())).collect(),
            funds: self.members.iter().map(|(fund, _)| &fund.file).collect::<HashSet<_>>().len(),
            undecided: self.states().filter(Option::is_none).count(),
            disputed: self.states().flatten().filter(|state| is_disputed(*state)).count(),
            members: [self.first()].into_iter().chain(others).take(MOST_NAMED).map(member).collect(),
            precedent: precedent.cloned(),
        })
    }
}

fn rewritten(precedent: &Decision) -> Vec<String> {
    let mut pack = Pack::default();
    precedent.rules.iter().for_each(|rule| rule.clone().add_to(&mut pack));
    pack.write_reads();
    Item::take_all(&mut pack).iter().map(facts::in_full).collect()
}

impl Workspace {
    pub(super) fn wordings(&self, Query { q, settled, most }: Query) -> Result<Listing<Wording>> {
        let (funds, sign_off, search) = (self.funds(), self.sign_off()?, Search::new(&q));
        let is_listed = |group: &Group| {
            let has_precedent = sign_off.precedent(group.wording).is_some();
            let (fund, at) = group.members[0];
            (if settled { has_precedent } else { !has_precedent && group.is_undecided() })
                && search.finds_folded(&fund.items[at].words)
        };
        let mut groups: Vec<Group> = groups(funds.iter().map(AsRef::as_ref)).into_iter().filter(is_listed).collect();
        let is_checked = |group: &Group| sign_off.precedent(group.wording).is_some_and(|one| one.checked.is_some());
        groups.sort_by_key(is_checked);
        let shown = groups.iter().take(most.unwrap_or(20)).map(|group| group.shown(sign_off.precedent(group.wording)));
        Ok(Listing { total: groups.len(), rows: shown.collect::<Result<_>>()? })
    }

    /// Sets a precedent on a wording that has none. A correction needs a fund's own page.
    pub(super) fn settle(&self, Settle { wording, state, signature, note }: Settle) -> Result<()> {
        let funds = self.funds();
        let places = funds.iter().flat_map(|fund| (0..fund.items.len()).map(move |at| (&**fund, at)));
        let group = Group {
            wording: &wording,
            members: places.filter(|(fund, at)| fund.items[*at].wording == wording).collect(),
        };
        if group.members.is_empty() {
            return Err(Error::new("no fund has this wording now").in_chinese("已没有基金含有这一条款，请刷新本页"));
        }
        if state == ReviewState::Dismissed && note.trim().is_empty() {
            return Err(Error::new("a dismissal needs a `note`").in_chinese("驳回须写明理由"));
        }
        let Case { subject, proposals, .. } = group.case()?;
        let accepted = proposals.into_iter().filter(|_| state == ReviewState::Accepted);
        let rules = accepted.map(|proposal| proposal.rule.with_sources(&[])).collect();
        let decision = Decision { note, rules, ..Decision::new(subject, state, signature) };
        let (fund, _) = group.first();
        self.change_sign_off(|sign_off| {
            sign_off.set(&wording, &decision, fund.name(), &fund.file)?;
            Ok(HashSet::from([wording.clone()]))
        })
    }

    pub(super) fn withdraw_precedent(&self, OfPrecedent { wording, at }: OfPrecedent) -> Result<()> {
        self.change_sign_off(|sign_off| sign_off.withdraw(&wording, &at).map(|()| HashSet::from([wording])))
    }

    pub(super) fn countersign(&self, Countersign { precedent, signature }: Countersign) -> Result<()> {
        let OfPrecedent { wording, at } = precedent;
        self.change_sign_off(|sign_off| {
            sign_off.countersign(&wording, &at, signature).map(|()| HashSet::from([wording]))
        })
    }

    pub(super) fn change_settings(&self, settings: Settings) -> Result<()> {
        self.change_sign_off(|sign_off| {
            sign_off.second_reviewer = settings.second_reviewer;
            Ok(HashSet::new())
        })
    }
}
