//! Decisions, applied to a freshly extracted pack.

use std::collections::HashSet;

use super::file::Decision;
use super::matching::{Standing, matched};
use super::{Item, Kind, LAPSED, ReviewFile, Subject};
use crate::fold::fold;
use crate::outline::Outline;
use crate::pack::{OpenItem, Pack, Review, ReviewState, Warning};
use crate::{Error, Result};

/// An item as it was extracted, and what the review made of it.
#[derive(Debug)]
pub(crate) struct Case {
    pub subject: Subject,
    pub item: Item,
    /// The key of a decision on an earlier form of it.
    pub stale: Option<String>,
    /// The ids of the rules that stand for it in the reviewed pack.
    pub rules: Vec<String>,
}

impl ReviewFile {
    /// Makes the pack show every decision. A stored pack has no outline. On an error the pack is as it was.
    pub fn apply(&self, pack: &mut Pack, outline: Option<&Outline>) -> Result<Vec<Case>> {
        self.check_fits(pack, outline).map_err(|error| error.in_file(&self.name))?;
        let mut items = Item::take_all(pack);
        let mut subjects = Subject::of_each(&items, pack);
        for (subject, item) in outline.map(|outline| self.written_passages(outline)).unwrap_or_default() {
            subjects.push(subject);
            items.push(item);
        }
        let (standings, lapsed) = matched(&subjects, &self.decisions);
        let mut ids: HashSet<String> = items.iter().filter_map(Item::id).map(str::to_owned).collect();
        let mut cases = Vec::with_capacity(items.len());
        for ((item, subject), standing) in items.into_iter().zip(subjects).zip(standings) {
            let outcome = outcome(&item, standing, &mut ids);
            let rules = outcome.iter().filter_map(Item::id).map(str::to_owned).collect();
            outcome.into_iter().for_each(|item| item.add_to(pack));
            let stale =
                if let Standing::Stale(decision) = standing { Some(decision.subject.key.clone()) } else { None };
            cases.push(Case { subject, item, stale, rules });
        }
        pack.warnings.extend(lapsed.into_iter().map(lapse));
        pack.write_reads();
        Ok(cases)
    }

    fn passage_keys(&self) -> HashSet<&str> {
        let subjects = self.decisions.iter().map(|decision| &decision.subject);
        subjects.filter(|subject| subject.kind == Kind::Passage).map(|subject| subject.key.as_str()).collect()
    }

    /// The paragraphs on which rules were written, each as an open clause for those rules to replace.
    fn written_passages(&self, outline: &Outline) -> Vec<(Subject, Item)> {
        let keys = self.passage_keys();
        if keys.is_empty() {
            return Vec::new();
        }
        let clause = |paragraph| OpenItem { sources: vec![outline.paragraph_source(paragraph)], ..OpenItem::default() };
        let passages = Subject::of_passages(outline).into_iter().enumerate();
        let written = passages.filter(|(_, subject)| keys.contains(subject.key.as_str()));
        written.map(|(paragraph, subject)| (subject, Item::Manual(clause(paragraph)))).collect()
    }

    fn check_fits(&self, pack: &Pack, outline: Option<&Outline>) -> Result<()> {
        if let (Some(reviewed), Some(fund)) = (&self.fund, &pack.fund.name)
            && fold(reviewed) != fold(fund)
        {
            return Err(Error::new(format!(
                "this is a review of {reviewed}, not of {fund}; if the fund was renamed, move this file aside, \
                 load it on a new page and save it"
            ))
            .in_chinese(format!("这是“{reviewed}”的审核文件，与“{fund}”不符；如基金已更名，请先移走该文件，在新生成的审核页面载入后重新保存")));
        }
        if !self.is_blank() && Item::reviews(pack).any(|review| review.is_some()) {
            return Err(Error::new("the pack already shows a review; apply this one to the agreement itself")
                .in_chinese("规则包中已有审核结果，请将审核文件用于协议原文"));
        }
        if outline.is_none() && !self.passage_keys().is_empty() {
            return Err(Error::new(
                "this review adds rules on paragraphs of the text; apply it to the agreement itself",
            )
            .in_chinese("该审核文件含有按原文段落补录的规则，请将其用于协议原文"));
        }
        Ok(())
    }
}

/// What stands in the pack in an item's place.
fn outcome(item: &Item, standing: Standing, ids: &mut HashSet<String>) -> Vec<Item> {
    let decision = match standing {
        Standing::Undecided => return vec![item.clone()],
        Standing::Stale(decision) => {
            let stale = Review { state: ReviewState::Stale, was: decision.subject.reads.clone(), ..decision.review() };
            return vec![item.clone().with_review(stale)];
        }
        Standing::Decided(decision) => decision,
    };
    let kept = match (decision.state, item) {
        (ReviewState::Corrected | ReviewState::Written, _) => return replacements(item, decision, ids),
        (ReviewState::Dismissed, _) => dismissed(item),
        // The reviewer has read the clause, and leaves it to people to watch.
        (_, Item::Unparsed(clause)) => Item::Manual(clause.clone()),
        _ => item.clone(),
    };
    vec![kept.with_review(decision.review())]
}

/// Out of its list, a rule is beyond the reach of every command that runs rules.
fn dismissed(item: &Item) -> Item {
    let reason = item.id().map_or_else(|| "dismissed as no rule".to_owned(), |id| format!("`{id}` was dismissed"));
    Item::Dismissed(OpenItem {
        reason,
        reads: item.reads().to_owned(),
        sources: item.sources().to_vec(),
        ..OpenItem::default()
    })
}

/// The reviewer's rules, on the item's sources. The first inherits its id.
fn replacements(item: &Item, decision: &Decision, ids: &mut HashSet<String>) -> Vec<Item> {
    let was = if item.id().is_some() { item.reads() } else { "" };
    let mut inherited = item.id().map(str::to_owned);
    let replacement = |rule: &Item| {
        let mut rule = rule.clone().with_sources(item.sources());
        rule.set_id(inherited.take().unwrap_or_else(|| unused(rule.id().unwrap_or_default(), ids)));
        rule.with_review(Review { was: was.to_owned(), ..decision.review() })
    };
    decision.rules.iter().map(replacement).collect()
}

fn unused(wanted: &str, ids: &mut HashSet<String>) -> String {
    let mut id = wanted.to_owned();
    for number in 2.. {
        if ids.insert(id.clone()) {
            break;
        }
        id = format!("{wanted}-{number}");
    }
    id
}

fn lapse(decision: &Decision) -> Warning {
    let (Subject { clause, quote, .. }, Review { state, by, date, .. }) = (&decision.subject, decision.review());
    Warning::new(
        LAPSED,
        format!("{by} {state} clause {clause} on {date}, and nothing in the pack matches it now: {quote}"),
        format!("{by}于 {date} 对条款{clause}的决定（{}）已无对应事项，不再生效：{quote}", state.chinese()),
    )
}
