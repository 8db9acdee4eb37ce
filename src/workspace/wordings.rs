//! The wordings that funds share, as the workspace lists them, and one decision for all who have one.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::decide::OfPrecedent;
use super::fund::{Fund, ItemState};
use super::groups::{Group, decisions, groups};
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
    wordings: HashSet<String>,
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

impl Group<'_> {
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
            sources: item.sources().iter().map(|source| (source.cited(), source.quote.clone())).collect(),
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
    /// Each row is one decision: the wordings of one sentence, or one precedent.
    pub(super) fn wordings(&self, Query { q, settled, most }: Query) -> Result<Listing<Vec<Wording>>> {
        let (funds, sign_off, search) = (self.funds(), self.sign_off()?, Search::new(&q));
        let mut groups = groups(funds.iter().map(AsRef::as_ref));
        let mut rows = if settled {
            groups.retain(|group| sign_off.precedent(group.wording).is_some());
            groups.sort_by_key(|group| sign_off.precedent(group.wording).is_some_and(|one| one.checked.is_some()));
            groups.into_iter().map(|group| vec![group]).collect()
        } else {
            decisions(groups, &sign_off)
        };
        let is_found = |group: &Group| search.finds_folded(&group.members[0].0.items[group.members[0].1].words);
        rows.retain(|row| row.iter().any(is_found));
        let shown = |row: &Vec<Group>| row.iter().map(|group| group.shown(sign_off.precedent(group.wording))).collect();
        Ok(Listing { total: rows.len(), rows: rows.iter().take(most.unwrap_or(20)).map(shown).collect::<Result<_>>()? })
    }

    /// Sets a precedent on each of the wordings, or on none. A correction needs a fund's own page.
    pub(super) fn settle(&self, Settle { wordings, state, signature, note }: Settle) -> Result<()> {
        if state == ReviewState::Dismissed && note.trim().is_empty() {
            return Err(Error::new("a dismissal needs a `note`").in_chinese("驳回须写明理由"));
        }
        let funds = self.funds();
        self.change_sign_off(|sign_off| {
            for wording in &wordings {
                let places = funds.iter().flat_map(|fund| (0..fund.items.len()).map(move |at| (&**fund, at)));
                let group = Group {
                    wording,
                    members: places.filter(|(fund, at)| fund.items[*at].wording == *wording).collect(),
                };
                if group.members.is_empty() {
                    return Err(
                        Error::new("no fund has this wording now").in_chinese("已没有基金含有这一条款，请刷新本页")
                    );
                }
                let Case { subject, proposals, .. } = group.case()?;
                let accepted = proposals.into_iter().filter(|_| state == ReviewState::Accepted);
                let rules = accepted.map(|proposal| proposal.rule.with_sources(&[])).collect();
                let decision =
                    Decision { note: note.clone(), rules, ..Decision::new(subject, state, signature.clone()) };
                let (fund, _) = group.first();
                sign_off.set(wording, &decision, fund.name(), &fund.file)?;
            }
            Ok(wordings)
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
