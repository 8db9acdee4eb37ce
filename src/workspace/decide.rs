//! Decisions from a fund's review page. Each is checked against the files as they are, and saved before it is answered.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::documents::digest;
use super::pages::OfFund;
use crate::build::Job;
use crate::review::{Case, Decision, Journal, ReviewFile, SignOff, Subject};
use crate::{Error, Pack, Result};

/// What the files hold on one document.
#[derive(Serialize)]
pub(super) struct Ledger {
    sha256: String,
    review: ReviewFile,
    precedents: BTreeMap<String, String>,
}

/// A request about the document that a page shows.
#[derive(Deserialize)]
pub(super) struct FromPage<T> {
    file: String,
    sha256: String,
    #[serde(flatten)]
    request: T,
}

#[derive(Deserialize)]
pub(super) struct Decide {
    journal: Journal,
    /// Each decision is to be the precedent for its wording.
    #[serde(default)]
    share: bool,
}

#[derive(Deserialize)]
pub(super) struct OfItem {
    key: String,
}

/// A precedent, as someone saw it.
#[derive(Deserialize)]
pub(super) struct OfPrecedent {
    pub wording: String,
    pub at: String,
}

/// A document with its review as it stands, precedents included.
struct Standing {
    job: Job,
    extracted: Arc<Pack>,
    review: ReviewFile,
}

impl Workspace {
    fn standing(&self, file: &str) -> Result<Standing> {
        let job = self.job(file)?;
        let extracted = self.extracted(&job)?;
        let mut review = self.folder.review(&job, &extracted)?;
        self.sign_off()?.serve(&mut review, &extracted);
        Ok(Standing { job, extracted, review })
    }

    fn standing_for<T>(&self, page: &FromPage<T>) -> Result<Standing> {
        let standing = self.standing(&page.file)?;
        if digest(&standing.extracted) != page.sha256 {
            let error = Error::new("the document has changed since this page was opened; reload it");
            return Err(error.in_chinese("协议文件在本页打开后已被改动，请刷新本页").in_file(&page.file));
        }
        Ok(standing)
    }

    pub(super) fn ledger(&self, OfFund { file }: OfFund) -> Result<Ledger> {
        let Standing { extracted, review, .. } = self.standing(&file)?;
        let precedents = precedent_times(&Subject::wordings_of(&extracted), &*self.sign_off()?);
        Ok(Ledger { sha256: digest(&extracted), review, precedents })
    }

    pub(super) fn decide(&self, page: FromPage<Decide>) -> Result<Ledger> {
        let Decide { journal, share } = &page.request;
        let writing = self.lock_file(&page.file);
        let Standing { job, extracted, review: before } = self.standing_for(&page)?;
        let mut review = before.clone();
        review.record(journal)?;
        let (pack, cases) = self.apply(&job, &extracted, &review)?;
        let contradictions = |cases: &[Case]| cases.iter().filter(|case| case.is_contradicted).count();
        if contradictions(&cases) > 0
            && contradictions(&cases) > contradictions(&self.apply(&job, &extracted, &before)?.1)
        {
            return Err(Error::new("this changes a rule in a way that another decision contradicts")
                .in_chinese("这项决定与另一项决定对同一规则的改动相互矛盾；请先撤销或修改那一项"));
        }
        let is_new = |made: &&Decision| before.decision_on(&made.subject.key).is_none_or(|old| !old.is(made));
        journal.decisions.iter().filter(is_new).try_for_each(|made| check_applies(made, &cases, &extracted))?;
        self.folder.save_review(&job, &review)?;
        drop(writing);
        self.renew(|file, _| file == job.file);
        if *share {
            let worded: Vec<_> = cases.iter().zip(Subject::wordings_of(&extracted)).collect();
            self.change_sign_off(|sign_off| share_all(sign_off, journal, &worded, fund_name(&pack, &job), &job.file))?;
        }
        self.ledger(OfFund { file: page.file })
    }

    /// Makes one of the fund's decisions the precedent for its wording.
    pub(super) fn set_precedent(&self, page: FromPage<OfItem>) -> Result<Ledger> {
        let Standing { job, extracted, review } = self.standing_for(&page)?;
        let (pack, cases) = self.apply(&job, &extracted, &review)?;
        let key = &page.request.key;
        let mut worded = cases.iter().zip(Subject::wordings_of(&extracted));
        let found = worded.find(|(case, _)| case.subject.key == *key && case.stale.is_none());
        let ((_, wording), decision) = found.zip(review.decision_on(key)).ok_or_else(|| {
            Error::new("this item has no decision to make a precedent of").in_chinese("该事项没有可作为先例的决定")
        })?;
        self.change_sign_off(|sign_off| {
            sign_off.set(&wording, decision, fund_name(&pack, &job), &job.file)?;
            Ok(HashSet::from([wording]))
        })?;
        self.ledger(OfFund { file: page.file })
    }

    pub(super) fn withdraw_precedent_on_page(&self, page: FromPage<OfPrecedent>) -> Result<Ledger> {
        self.withdraw_precedent(page.request)?;
        self.ledger(OfFund { file: page.file })
    }
}

/// When the precedent on each wording was set, where there is one.
pub(super) fn precedent_times(wordings: &[String], sign_off: &SignOff) -> BTreeMap<String, String> {
    wordings.iter().filter_map(|wording| Some((wording.clone(), sign_off.precedent(wording)?.at.clone()))).collect()
}

fn fund_name<'a>(pack: &'a Pack, job: &'a Job) -> &'a str {
    pack.fund.name.as_deref().unwrap_or(&job.file)
}

/// The page checks these too, but the files must hold whatever a page sends.
fn check_applies(made: &Decision, cases: &[Case], extracted: &Pack) -> Result<()> {
    if made.subject.key == Subject::of_fund(&extracted.fund).key {
        return Ok(());
    }
    let Some(case) = cases.iter().find(|case| case.subject.key == made.subject.key && case.stale.is_none()) else {
        return Err(Error::new("the decision fits no item of the document as it is now; reload the page")
            .in_chinese("这项决定与文件现有的事项不符，请刷新本页"));
    };
    if !case.unquoted.is_empty() && made.reason.trim().is_empty() {
        let figures = case.unquoted.join("、");
        return Err(Error::new(format!("{figures} is not in the quote, and needs a `reason`"))
            .in_chinese(format!("{figures} 不见于原文，请点“修改”写明理由")));
    }
    Ok(())
}

/// Carries a change of a fund's review over to the precedents, and gives the wordings that it touched.
fn share_all(
    sign_off: &mut SignOff,
    journal: &Journal,
    cases: &[(&Case, String)],
    fund: &str,
    file: &str,
) -> Result<HashSet<String>> {
    let placed = |decision: &Decision| cases.iter().find(|(case, _)| case.subject.key == decision.subject.key).cloned();
    let mut touched = HashSet::new();
    // A precedent ends with the decision that set it. Another fund's reviewer must withdraw it by name.
    for past in journal.superseded.iter().filter(|past| past.precedent.is_none()) {
        let Some((_, wording)) = placed(past) else { continue };
        if sign_off.precedent(&wording).is_some_and(|precedent| precedent.is_signed_as(past)) {
            sign_off.withdraw(&wording, &past.at)?;
            touched.insert(wording);
        }
    }
    for made in &journal.decisions {
        let Some((case, wording)) = placed(made) else { continue };
        match (sign_off.precedent(&wording), &made.checked) {
            // A figure that is not in the text comes from this fund's own papers.
            (None, None) if case.unquoted.is_empty() && made.may_be_precedent() => {
                sign_off.set(&wording, made, fund, file)?
            }
            (Some(precedent), Some(second)) if precedent.is_signed_as(made) => {
                sign_off.countersign(&wording, &made.at, second.clone())?;
            }
            _ => continue,
        }
        touched.insert(wording);
    }
    Ok(touched)
}
