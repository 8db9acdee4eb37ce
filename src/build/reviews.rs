//! Finds the review of a document. A build only ever reads one.

use std::path::PathBuf;

use super::Job;
use super::folder::Folder;
use crate::read::load;
use crate::review::ReviewFile;
use crate::{Error, Result};

/// A review file, not yet parsed.
pub(super) struct Found {
    path: PathBuf,
    pub bytes: Vec<u8>,
}

impl Found {
    pub fn parse(&self) -> Result<ReviewFile> {
        ReviewFile::from_bytes(&self.path.display().to_string(), &self.bytes)
    }
}

/// Where a review may lie: beside the document under its stem or its pack's name, beside the pack, or beside the page.
pub(super) fn places(job: &Job, folder: &Folder<'_>) -> Vec<PathBuf> {
    let name = format!("{}{}", job.name, ReviewFile::ENDING);
    let mut by_stem = job.path.file_stem().unwrap_or_default().to_owned();
    by_stem.push(ReviewFile::ENDING);
    let beside = [job.path.with_file_name(by_stem), job.path.with_file_name(&name)];
    let mut places: Vec<PathBuf> = beside.into_iter().chain([folder.file(&name), folder.pages().join(&name)]).collect();
    places.dedup();
    places
}

/// Refuses two reviews that differ, since to pick one would drop the other's decisions unseen.
pub(super) fn find(job: &Job, folder: &Folder<'_>) -> Result<Option<Found>> {
    let mut first: Option<Found> = None;
    for path in places(job, folder).into_iter().filter(|path| path.symlink_metadata().is_ok()) {
        let bytes = load(&path)?;
        match &first {
            None => first = Some(Found { path, bytes }),
            Some(first) if first.bytes == bytes => {}
            Some(first) => {
                let (one, other) = (first.path.display(), path.display());
                return Err(Error::new(format!("it has two reviews that differ, {one} and {other}; keep one"))
                    .in_chinese(format!("有两份内容不同的审核文件：{one} 和 {other}，请只保留一份")));
            }
        }
    }
    Ok(first)
}
