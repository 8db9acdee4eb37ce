//! The main job: documents in; a verified pack for each, and a table of them all, out.
//!
//! ```
//! use tuoguan::Grammar;
//! use tuoguan::build::{Freshness, Options, Status, build};
//!
//! let out = tempfile::tempdir()?;
//! let (inputs, options) = (["corpus/money.txt", "absent.txt"], Options::new(out.path()));
//! let archive = build(&inputs, &Grammar::builtin(), &options)?;
//!
//! // A bad document stops no other.
//! let [absent, money] = &archive.documents[..] else { panic!() };
//! assert_eq!((absent.status, money.status), (Status::Error, Status::Verified));
//! assert_eq!(money.pack, out.path().join("money.yaml"));
//! assert!(money.pack.is_file() && out.path().join("summary.csv").is_file());
//!
//! let again = build(&inputs, &Grammar::builtin(), &options)?;
//! assert_eq!(again.documents[1].freshness, Some(Freshness::Skipped));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod archive;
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

pub use archive::{Archive, Document, build};
pub(crate) use builder::Built;
pub use builder::Freshness;
pub(crate) use plan::{Job, Plan};
pub use summary::Status;
pub(crate) use summary::{Counts, Remark, Summary, Verification};
#[cfg(feature = "server")]
pub(crate) use {
    folder::PAGES,
    funds::{FUND_FOLDER, gather_folders},
    names::{portable, readable},
    plan::{documents_in, is_litter, may_be_document},
    record::{compiler_version, has_unread_pages},
    reviews::two_reviews,
};
#[cfg(feature = "cli")]
pub(crate) use {
    summary::Details,
    table::{JsonList, Row},
};

use crate::{Grammar, Result};
use builder::Builder;
use folder::Folder;
use table::Tables;

/// How to build. Each field is the option of `tuoguan build` that it is named after.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The folder for the packs and the table of them all, which is created if need be.
    pub out: PathBuf,
    /// How many documents to build at once. Where absent, one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// Make one pack of the documents that name the same fund.
    pub by_fund: bool,
    /// Test each pack against synthetic portfolios and its own quotes.
    pub verify: bool,
    /// Only compare with what is in `out`, and write nothing.
    pub check: bool,
    /// Redo even what has not changed.
    pub force: bool,
    /// Write review pages too. Their findings follow the `tuoguan.toml` nearest to the current folder.
    pub pages: bool,
}

impl Options {
    /// Builds into a folder and verifies. All else is off.
    pub fn new(out: impl Into<PathBuf>) -> Options {
        Options { out: out.into(), jobs: None, by_fund: false, verify: true, check: false, force: false, pages: false }
    }
}

/// Builds every document, and hands each outcome to `report` in the plan's order. A bad document stops no other.
///
/// Returns the packs and reviews in the output folder that have lost their documents. They are never deleted.
pub(crate) fn carry_out(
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
    parallel::for_each_in_order(&plan.jobs, options.jobs, |job| builder.build(job), take)?;
    tables.map(Tables::finish).transpose()?;
    Ok(if plan.is_whole_archive { folder.orphans(&plan.jobs) } else { Vec::new() })
}
