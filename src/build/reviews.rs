//! Finds the review of a document. A build only ever reads one.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::Job;
use super::folder::Folder;
use crate::read::{load, sha256};
use crate::review::{ReviewFile, SignOff};
use crate::{Error, Result};

/// A review file, not yet parsed.
pub(super) struct ReviewBytes {
    path: PathBuf,
    pub bytes: Vec<u8>,
}

impl ReviewBytes {
    pub fn parse(&self) -> Result<ReviewFile> {
        ReviewFile::from_bytes(&self.path.display().to_string(), &self.bytes)
    }
}

/// A sign-off file, and its digest.
#[derive(Default)]
pub(super) struct SignOffFile {
    pub sign_off: Arc<SignOff>,
    pub sha256: Option<String>,
}

/// The sign-off files that a build has met. Many documents share one, which is read once.
#[derive(Default)]
pub(super) struct SignOffs(Mutex<HashMap<PathBuf, Result<Arc<SignOffFile>>>>);

impl SignOffs {
    pub fn of(&self, job: &Job) -> Result<Arc<SignOffFile>> {
        let Some(path) = SignOff::path_for(&job.path) else { return Ok(Arc::default()) };
        let read = |path: &Path| {
            let bytes = load(path)?;
            let sign_off = SignOff::from_bytes(&path.display().to_string(), &bytes)?;
            Ok(Arc::new(SignOffFile { sign_off: Arc::new(sign_off), sha256: Some(sha256(&bytes)) }))
        };
        self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(path).or_insert_with_key(|path| read(path)).clone()
    }
}

/// Where a review may lie: beside the document under its stem or its pack's name, beside the pack, or beside the page.
pub(super) fn places(job: &Job, folder: &Folder<'_>) -> Vec<PathBuf> {
    let name = format!("{}{}", job.name, ReviewFile::ENDING);
    let mut places: Vec<PathBuf> =
        job.review_paths().into_iter().chain([folder.file(&name), folder.pages().join(&name)]).collect();
    places.dedup();
    places
}

/// Refuses two reviews that differ, since to pick one would drop the other's decisions unseen.
pub(super) fn find(job: &Job, folder: &Folder<'_>) -> Result<Option<ReviewBytes>> {
    let mut first: Option<ReviewBytes> = None;
    for path in places(job, folder).into_iter().filter(|path| path.symlink_metadata().is_ok()) {
        let bytes = load(&path)?;
        match &first {
            None => first = Some(ReviewBytes { path, bytes }),
            Some(first) if first.bytes == bytes => {}
            Some(first) => {
                return Err(two_reviews(&first.path, &path));
            }
        }
    }
    Ok(first)
}

pub(crate) fn two_reviews(one: &Path, other: &Path) -> Error {
    let (one, other) = (one.display(), other.display());
    Error::mismatch(format!("it has two reviews that differ, {one} and {other}; keep one"))
        .in_chinese(format!("有两份内容不同的审核文件：{one} 和 {other}，请只保留一份"))
}
