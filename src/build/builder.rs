//! Builds one document.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[cfg(feature = "cli")]
use super::Status;
use super::folder::Folder;
use super::record::{Ingredients, Record, checksum, has_unread_pages, recipe};
use super::reviews::SignOffs;
use super::{Job, Options, Summary, Verification, reviews};
use crate::common::files::write_atomically;
use crate::common::vocabulary::vocabulary;
use crate::compile::load::Loaded;
use crate::lint::Config;
use crate::read::{load, sha256};
use crate::report::Report;
use crate::review::{ReviewFile, SignOff, Subject};
use crate::{Agreement, Grammar, Result};

vocabulary! {
    /// How the pack in the output folder stands to its document.
    pub enum Freshness as "freshness" {
        /// Nothing that it depends on has changed, so the document was not compiled.
        Skipped = "skipped" "无需重建",
        /// The document was compiled, and gave the pack that was there.
        Unchanged = "unchanged" "已是最新",
        Written = "written" "已写入",
        /// A check found another pack than the document gives.
        Stale = "stale" "已过期",
        /// A check found none.
        Missing = "missing" "缺失",
    }
}

impl Freshness {
    /// Whether a check found that the pack must be built again.
    pub fn is_out_of_date(self) -> bool {
        matches!(self, Freshness::Stale | Freshness::Missing)
    }
}

/// A document that gave a pack.
#[derive(Debug)]
pub(crate) struct Built {
    pub summary: Summary,
    pub freshness: Freshness,
}

impl Built {
    #[cfg(feature = "cli")]
    pub fn needs_attention(&self, requires_review: bool) -> bool {
        self.summary.status() > Status::Unverified
            || self.freshness.is_out_of_date()
            || (requires_review && self.summary.overview.review.outstanding() > 0)
    }
}

pub(super) struct Builder<'a> {
    grammar: &'a Grammar,
    options: &'a Options,
    folder: &'a Folder<'a>,
    /// How the findings on pages are made; absent where no page is.
    lint: Option<Config>,
    recipe: String,
    sign_offs: SignOffs,
}

impl<'a> Builder<'a> {
    pub fn new(grammar: &'a Grammar, options: &'a Options, folder: &'a Folder<'a>) -> Result<Self> {
        let lint = options.pages.then(Config::nearest).transpose()?;
        let recipe = recipe(grammar, options, lint.as_ref())?;
        Ok(Builder { grammar, options, folder, lint, recipe, sign_offs: SignOffs::default() })
    }

    pub fn build(&self, job: &Job) -> Result<Built> {
        job.obstacle.clone().map_or(Ok(()), Err)?;
        let bytes = load(&job.path)?;
        let others =
            job.with.iter().map(|path| Ok((path.display().to_string(), load(path)?))).collect::<Result<Vec<_>>>()?;
        let review = reviews::find(job, self.folder)?;
        let shared = self.sign_offs.of(job)?;
        let ingredients = |document_sha256| Ingredients {
            recipe: self.recipe.clone(),
            file: job.file.clone(),
            document_sha256,
            with: others.iter().map(|(name, bytes)| (name.clone(), sha256(bytes))).collect(),
            review_sha256: review.as_ref().map(|review| sha256(&review.bytes)),
            sign_off_sha256: shared.sha256.clone(),
        };
        let record_path = self.folder.record(job);
        if !self.options.force
            && let Some(record) = Record::load(&record_path)
            && record.made_from == ingredients(sha256(&bytes))
            && !has_unread_pages(&record.summary.details.warnings)
            && record.has_outputs(&self.output_paths(job))
        {
            return Ok(Built { summary: record.summary, freshness: Freshness::Skipped });
        }

        let name = job.file.rsplit('/').next().unwrap_or(&job.file);
        let agreement = Agreement::from_bytes(name, &bytes, self.grammar).map_err(|error| error.without_file())?;
        let made_from = ingredients(agreement.pack.document.sha256.clone());
        let others = others.iter().map(|(name, bytes)| Agreement::from_bytes(name, bytes, self.grammar));
        let agreement =
            Agreement::combine(std::iter::once(Ok(agreement)).chain(others).collect::<Result<_>>()?, self.grammar)?;
        let review = review.map(|review| review.parse()).transpose()?;
        let (summary, texts) = self.render(job, agreement, review, &shared.sign_off)?;
        let mut freshness = Freshness::Unchanged;
        for (path, text) in self.output_paths(job).iter().zip(&texts) {
            freshness = freshness.max(self.put(path, text)?);
        }
        let record =
            Record { made_from, outputs: texts.iter().map(|text| checksum(text.as_bytes())).collect(), summary };
        if !self.options.check {
            record.save(&record_path)?;
        }
        Ok(Built { summary: record.summary, freshness })
    }

    fn output_paths(&self, job: &Job) -> Vec<PathBuf> {
        let page = self.options.pages.then(|| self.folder.pages().join(job.page_file()));
        std::iter::once(self.folder.pack(job)).chain(page).collect()
    }

    /// The summary, and the text for each of [`Builder::output_paths`].
    fn render(
        &self,
        job: &Job,
        agreement: Agreement,
        review: Option<ReviewFile>,
        sign_off: &Arc<SignOff>,
    ) -> Result<(Summary, Vec<String>)> {
        let mut served = review.clone().unwrap_or_else(|| ReviewFile::blank(&agreement.pack));
        let has_precedents = sign_off.serve(&mut served, &agreement.pack);
        let review = (review.is_some() || has_precedents).then_some(served);
        let mut reviewed = None;
        if let Some(review) = &review {
            review.apply(reviewed.insert(agreement.pack.clone()), Some(&agreement.outline))?;
        }
        let pack = reviewed.as_ref().unwrap_or(&agreement.pack);
        let verification = self.options.verify.then(|| Verification::of(pack));
        let summary = Summary::new(pack, &agreement.ledger, verification, sign_off.second_reviewer);
        let summary = Summary { wordings: Subject::wordings_of(&agreement.pack), ..summary };
        let mut texts = vec![pack.to_yaml()];
        if let Some(lint) = &self.lint {
            let report = Report::new(Loaded::Agreement(Box::new(agreement)), review, sign_off.clone())?;
            texts.push(report.linted(lint, &job.path)?.page(&job.name, None));
        }
        Ok((summary, texts))
    }

    /// Leaves a file that is already right untouched, so that its time stays too.
    fn put(&self, path: &Path, text: &str) -> Result<Freshness> {
        match fs::read(path) {
            Ok(old) if old == text.as_bytes() => Ok(Freshness::Unchanged),
            Ok(_) if self.options.check => Ok(Freshness::Stale),
            Err(_) if self.options.check => Ok(Freshness::Missing),
            _ => write_atomically(path, text.as_bytes()).map(|()| Freshness::Written),
        }
    }
}
