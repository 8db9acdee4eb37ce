//! Compiled documents. Reading a PDF or a scan is slow, so packs are kept on the disk and the latest texts in memory.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Mutex;

use super::folder::{Folder, Stamp, stamp};
use super::lock;
use crate::build::{Job, compiler_version, has_unread_pages};
use crate::common::files::write_atomically;
use crate::read::sha256;
use crate::{Agreement, Grammar, Pack, Result};

/// How many documents are held with their text.
const MOST_HELD: usize = 32;

pub(super) struct Documents {
    pub grammar: Grammar,
    version: String,
    /// The latest last.
    held: Mutex<VecDeque<(PathBuf, Stamp, Agreement)>>,
}

impl Documents {
    pub fn new(grammar: Grammar) -> Self {
        Documents { version: compiler_version(&grammar), grammar, held: Mutex::default() }
    }

    /// A document's pack, with no review.
    pub fn pack(&self, folder: &Folder, job: &Job) -> Result<Pack> {
        job.obstacle.clone().map_or(Ok(()), Err)?;
        let path = folder.own().join(format!("{}.json", sha256(job.file.as_bytes())));
        let digest = sha256(&folder.read(&job.path)?);
        // One that is torn or from another release is as good as none.
        let kept = folder.read(&path).ok().and_then(|bytes| serde_json::from_slice::<(String, Pack)>(&bytes).ok());
        if let Some((_, pack)) = kept.filter(|(version, pack)| {
            *version == self.version && pack.document.sha256 == digest && !has_unread_pages(&pack.warnings)
        }) {
            return Ok(pack);
        }
        let pack = self.with_text(folder, job, |agreement| Ok((agreement.pack.clone(), agreement)))?;
        folder.check(&path)?;
        write_atomically(
            &path,
            &serde_json::to_vec(&(&self.version, &pack)).expect("a pack has only strings for keys"),
        )?;
        Ok(pack)
    }

    /// Lends the document to `work`, which hands it back with its pack in any state.
    pub fn with_text<T>(
        &self,
        folder: &Folder,
        job: &Job,
        work: impl FnOnce(Agreement) -> Result<(T, Agreement)>,
    ) -> Result<T> {
        let now = stamp(&job.path);
        let held = {
            let mut held = lock(&self.held);
            held.iter().position(|(path, ..)| *path == job.path).and_then(|place| held.remove(place))
        };
        let agreement = match held {
            Some((_, then, agreement)) if then == now => agreement,
            _ => {
                let name = job.file.rsplit('/').next().unwrap_or(&job.file);
                Agreement::from_bytes(name, &folder.read(&job.path)?, &self.grammar)?
            }
        };
        let extracted = agreement.pack.clone();
        let (result, mut agreement) = work(agreement)?;
        agreement.pack = extracted;
        let mut held = lock(&self.held);
        held.push_back((job.path.clone(), now, agreement));
        if held.len() > MOST_HELD {
            held.pop_front();
        }
        Ok(result)
    }
}
