//! What the index holds of one fund: enough for every view across the archive.

use std::sync::Arc;

use super::Workspace;
use super::matrix::{Term, terms_of};
use super::overview::Search;
use crate::build::Job;
use crate::in_force::fund_key;
use crate::pack::{DocumentKind, ReviewState};
use crate::read::sha256;
use crate::review::{Case, Item, Progress, ReviewFile, Subject};
use crate::verify::{Outcome, verify};
use crate::{Pack, Result, pack};

pub(super) struct Fund {
    pub file: String,
    /// With no review.
    pub extracted: Arc<Pack>,
    /// What the documents of one fund have in common, where they name it.
    pub key: Option<String>,
    /// With its correction.
    pub facts: pack::Fund,
    pub progress: Progress,
    pub limits: usize,
    pub unparsed: usize,
    /// Rules with a figure that is not in their quotes.
    pub unquoted: usize,
    /// In Chinese, the pack's warnings.
    pub warnings: Vec<String>,
    /// In Chinese, the checks that failed.
    pub failures: Vec<String>,
    /// A digest of the rules that were checked.
    checked_rules: String,
    /// One for each item of `extracted`.
    pub items: Vec<ItemState>,
    pub terms: Vec<Term>,
}

/// How one extracted item stands.
pub(super) struct ItemState {
    pub key: String,
    pub wording: String,
    /// The sentence of a rule. A clause that gave none is decided by itself.
    pub sentence: Option<String>,
    /// What a search for it looks in.
    pub words: String,
    /// Absent while it is undecided.
    pub state: Option<ReviewState>,
    /// The words that were not understood, and the quote that has each, while it is unparsed.
    pub unknown: Vec<(String, String)>,
}

impl Fund {
    /// Also writes into the fund's review what the precedents have settled.
    pub fn build(workspace: &Workspace, job: &Job, earlier: Option<&Fund>) -> Result<Fund> {
        let extracted = workspace.extracted(job)?;
        let (review, sign_off) = {
            let _writing = workspace.lock_file(&job.file);
            let sign_off = workspace.sign_off()?;
            let mut review = workspace.folder.review(job, &extracted)?;
            // A fund that has been moved meanwhile must leave no review behind.
            if sign_off.serve(&mut review, &extracted) && workspace.is_current(job) {
                workspace.folder.save_review(job, &review)?;
            }
            (review, sign_off)
        };
        let (pack, cases) = workspace.apply(job, &extracted, &review)?;
        let reviewed = Item::take_all(&mut pack.clone());
        let rules: Vec<_> =
            reviewed.iter().filter(|item| item.id().is_some()).map(|rule| (rule.meaning(), rule.sources())).collect();
        let checked_rules = sha256(&serde_json::to_vec(&rules).expect("a rule has only strings for keys"));
        let earlier = earlier.filter(|fund| fund.checked_rules == checked_rules);
        // The cases past the extracted items are paragraphs on which rules were written, and have no wording.
        let of_items = cases.iter().zip(Subject::wordings_of(&extracted));
        Ok(Fund {
            file: job.file.clone(),
            key: fund_key(&extracted),
            progress: Progress::new(&pack, sign_off.second_reviewer),
            limits: pack.all_limits().count(),
            unparsed: pack.unparsed.len(),
            unquoted: Item::reviews(&pack).flatten().filter(|review| !review.unquoted.is_empty()).count(),
            warnings: warnings_of(&pack),
            failures: earlier.map_or_else(|| failures(&pack), |fund| fund.failures.clone()),
            checked_rules,
            items: of_items.map(|(case, wording)| ItemState::new(case, wording, &review)).collect(),
            terms: terms_of(&pack),
            facts: pack.fund,
            extracted,
        })
    }

    pub fn name(&self) -> &str {
        self.facts.name.as_deref().unwrap_or(&self.file)
    }

    /// Supplements with nothing to amend are no fund yet.
    pub fn is_supplement(&self) -> bool {
        self.extracted.document.kind == DocumentKind::Supplement
    }

    /// The extracted items, in the order of [`Fund::items`].
    pub fn cases(&self) -> Result<Vec<Case>> {
        ReviewFile::blank(&self.extracted).apply(&mut Pack::clone(&self.extracted), None)
    }

    /// What a search for a fund looks in.
    pub fn texts(&self) -> Vec<&str> {
        let parties = [&self.facts.name, &self.facts.manager, &self.facts.custodian].into_iter().flatten();
        let kinds =
            self.facts.kind.iter().map(|kind| kind.chinese()).chain(self.facts.traits.iter().map(|one| one.chinese()));
        parties.chain([&self.file]).map(String::as_str).chain(kinds.map(|kind| -> &str { kind })).collect()
    }
}

impl ItemState {
    fn new(case: &Case, wording: String, review: &ReviewFile) -> Self {
        let decided = review.decision_on(&case.subject.key).map(|decision| decision.state);
        let state = if case.stale.is_some() { Some(ReviewState::Stale) } else { decided };
        let with_quote = |word: &String| {
            let source = case.item.sources().iter().find(|source| source.quote.contains(word));
            (word.clone(), source.map_or(&case.subject.quote, |source| &source.quote).clone())
        };
        let unknown = match (&case.item, state) {
            (Item::Unparsed(entry), None | Some(ReviewState::Stale)) => entry.unknown.iter().map(with_quote).collect(),
            _ => Vec::new(),
        };
        let words = Search::folded(&[case.item.kind().chinese(), &case.subject.quote, &case.subject.reads]);
        let sentence = case.item.id().map(|_| case.subject.quote.clone());
        ItemState { key: case.subject.key.clone(), wording, sentence, words, state, unknown }
    }
}

/// Less the one that tells how to join a supplement on the command line.
pub(super) fn warnings_of(pack: &Pack) -> Vec<String> {
    let shown = pack.warnings.iter().filter(|warning| warning.code != "supplement_alone");
    shown.map(|warning| warning.reads.clone()).collect()
}

fn failures(pack: &Pack) -> Vec<String> {
    let verification = verify(pack);
    let failed = verification.with_outcome(Outcome::Failed);
    failed.map(|check| format!("条款 {}：{}", check.clauses.join("、"), check.message_zh)).collect()
}

impl Workspace {
    /// The reviewed pack, and what became of each item. The document is read only if the review needs its text.
    pub(super) fn apply(&self, job: &Job, extracted: &Pack, review: &ReviewFile) -> Result<(Pack, Vec<Case>)> {
        let mut pack = extracted.clone();
        let cases = if review.needs_text() {
            self.documents
                .with_text(&self.folder, job, |text| Ok((review.apply(&mut pack, Some(&text.outline))?, text)))?
        } else {
            review.apply(&mut pack, None)?
        };
        Ok((pack, cases))
    }
}
