//! A build as users of the library get it.

use std::path::{Path, PathBuf};

use super::{Freshness, Options, Plan, Status, carry_out};
use crate::{Error, Grammar, Result};

/// What came of a build.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Archive {
    /// One for each pack, in the order of their paths.
    pub documents: Vec<Document>,
    /// Files in the folders that are neither documents nor their reviews.
    pub passed_over: Vec<PathBuf>,
    /// Packs and reviews in the output folder that belong to none of the documents. They are never deleted, and are
    /// looked for only where every input is a folder.
    pub orphans: Vec<PathBuf>,
}

/// What came of one document, or of the documents of one fund.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The document; of a fund's several, the main one.
    pub path: PathBuf,
    /// The other documents of its fund.
    pub with: Vec<PathBuf>,
    /// The place of its pack, which [`Pack::open`](crate::Pack::open) reads. After an error any earlier pack stays.
    pub pack: PathBuf,
    /// How its build ended.
    pub status: Status,
    /// How the pack in the output folder stands to it; none after an error.
    pub freshness: Option<Freshness>,
    /// Why it gave no pack.
    pub error: Option<Error>,
}

/// Builds documents, and those in folders, as `tuoguan build` does.
///
/// A bad document stops no other, and has its own [`Document::error`]. The build as a whole fails where there is no
/// document at all, or the output folder cannot be written.
pub fn build(inputs: &[impl AsRef<Path>], grammar: &Grammar, options: &Options) -> Result<Archive> {
    let inputs: Vec<PathBuf> = inputs.iter().map(|input| input.as_ref().to_owned()).collect();
    let mut plan = Plan::new(&inputs, &options.out)?;
    plan.gather(options.by_fund, grammar);
    let mut documents = Vec::new();
    let orphans = carry_out(&plan, grammar, options, |job, built| {
        documents.push(Document {
            path: job.path.clone(),
            with: job.with.clone(),
            pack: options.out.join(job.pack_file()),
            status: built.as_ref().map_or(Status::Error, |built| built.summary.status()),
            freshness: built.as_ref().ok().map(|built| built.freshness),
            error: built.as_ref().err().cloned(),
        });
        Ok(())
    })?;
    Ok(Archive { documents, passed_over: plan.passed_over.into_iter().collect(), orphans })
}
