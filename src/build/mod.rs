//! The main job: documents in; a verified pack for each, and a table of them all, out.

mod builder;
mod folder;
mod funds;
mod names;
mod parallel;
mod plan;
mod record;
mod reviews;
mod summary;
mod table;

use std::num::NonZeroUsize;
use std::path::PathBuf;

pub(crate) use builder::{Built, Freshness};
pub(crate) use folder::PAGES;
pub(crate) use funds::{FUND_FOLDER, gather_folders};
pub(crate) use names::{portable, readable};
pub(crate) use plan::{Job, Plan, documents_in, is_litter, may_be_document};
pub(crate) use record::{compiler_version, has_unread_pages};
pub(crate) use reviews::two_reviews;
pub(crate) use summary::{Counts, Details, Remark, Status, Summary, Verification};
pub(crate) use table::{JsonList, Row};

use crate::{Grammar, Result};
use builder::Builder;
use folder::Folder;
use table::Tables;

/// How to build.
#[derive(Debug)]
pub(crate) struct Options {
    pub out: PathBuf,
    /// As many as there are cores, where absent.
    pub threads: Option<NonZeroUsize>,
    pub verify: bool,
    /// Only compare with what is in `out`, and write nothing.
    pub check: bool,
    /// Redo even what has not changed.
    pub force: bool,
    /// Write review pages too.
    pub pages: bool,
}

/// Builds every document, and hands each outcome to `report` in the plan's order. A bad document stops no other.
///
/// Returns the packs and reviews in the output folder that have lost their documents. They are never deleted.
pub(crate) fn build(
    plan: &Plan,
    grammar: &Grammar,
    options: &Options,
    mut report: impl FnMut(&Job, &Result<Built>) -> Result<()>,
) -> Result<Vec<PathBuf>> {
    let folder = Folder::new(&options.out);
    let builder = Builder::new(grammar, options, &folder)?;
    let _claim = if options.check { None } else { Some(folder.claim()?) };
    let mut tables = if options.check { None } else { Some(Tables::new(&folder, options.pages)?) };
    let take = |job: &Job, built: Result<Built>| {
        let built = built.map_err(|error| error.in_file(job.path.display()));
        tables.iter_mut().try_for_each(|tables| tables.add(job, &built))?;
        report(job, &built)
    };
    parallel::for_each_in_order(&plan.jobs, options.threads, |job| builder.build(job), take)?;
    tables.map(Tables::finish).transpose()?;
    Ok(if plan.is_whole_archive { folder.orphans(&plan.jobs) } else { Vec::new() })
}
