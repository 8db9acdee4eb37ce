//! Compiled documents. Reading a PDF or a scan is slow, so packs are kept on the disk and the latest texts in memory.

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::folder::{Folder, Stamp, stamp};
use super::lock;
use crate::build::{Job, compiler_version, has_unread_pages, readable};
use crate::common::error::contain_panic;
use crate::common::files::write_atomically;
use crate::pack::{Document, DocumentKind};
use crate::read::sha256;
use crate::{Agreement, Grammar, Pack, Result};

/// How many funds are held with their text.
const MOST_HELD: usize = 32;

/// The state of each of a fund's documents.
pub(super) type Stamps = Vec<(PathBuf, Stamp)>;

pub(super) fn stamps(job: &Job) -> Stamps {
    job.paths().map(|path| (path.clone(), stamp(path))).collect()
}

/// A document's name, as its pack gives it.
pub(super) fn name_of(path: &Path) -> String {
    readable(path.file_name().unwrap_or_default())
}

/// The main document first.
pub(super) fn documents_of(pack: &Pack) -> impl Iterator<Item = &Document> {
    std::iter::once(&pack.document).chain(&pack.with)
}

/// Changes with any of a fund's documents. For a single one it is that document's own.
pub(super) fn digest(pack: &Pack) -> String {
    let add = |digest: String, other: &Document| sha256(format!("{digest}{}", other.sha256).as_bytes());
    pack.with.iter().fold(pack.document.sha256.clone(), add)
}

pub(super) struct Documents {
    pub grammar: Grammar,
    version: String,
    /// The latest last.
    held: Mutex<VecDeque<(Stamps, Agreement)>>,
    /// Of the documents that share a fund's folder, since the kinds say which is the main one.
    kinds: Mutex<HashMap<PathBuf, (Stamp, DocumentKind)>>,
}

impl Documents {
    pub fn new(grammar: Grammar) -> Self {
        Documents { version: compiler_version(&grammar), grammar, held: Mutex::default(), kinds: Mutex::default() }
    }

    /// A fund's pack, with no review.
    pub fn pack(&self, folder: &Folder, job: &Job) -> Result<Pack> {
        job.obstacle.clone().map_or(Ok(()), Err)?;
        let place = job.path.strip_prefix(&folder.root).unwrap_or(&job.path);
        let path = folder.own().join(format!("{}.json", sha256(format!("{:?}", (place, job.with.len())).as_bytes())));
        let given = job.paths().map(|path| Ok((name_of(path), sha256(&folder.read(path)?))));
        let given: BTreeSet<(String, String)> = given.collect::<Result<_>>()?;
        // One that is torn or from another release is as good as none.
        let kept = folder.read(&path).ok().and_then(|bytes| serde_json::from_slice::<(String, Pack)>(&bytes).ok());
        if let Some((_, pack)) = kept.filter(|(version, pack)| {
            let made_from = documents_of(pack).map(|document| (document.file.clone(), document.sha256.clone()));
            *version == self.version && given == made_from.collect() && !has_unread_pages(&pack.warnings)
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

    /// The pack of one of a fund's documents by itself.
    pub fn alone(&self, folder: &Folder, job: &Job, path: &Path) -> Result<Pack> {
        self.pack(folder, &Job { path: path.to_owned(), with: Vec::new(), ..job.clone() })
    }

    /// Known once [`Documents::identify`] has seen the document as it is now.
    pub fn kind(&self, path: &Path) -> Option<DocumentKind> {
        let known = lock(&self.kinds).get(path).copied();
        known.filter(|(then, _)| *then == stamp(path)).map(|(_, kind)| kind)
    }

    /// One that cannot be read comes last, as in a build, and its fund reports it.
    pub fn identify(&self, folder: &Folder, job: &Job) {
        for path in job.paths().filter(|path| self.kind(path).is_none()) {
            let now = stamp(path);
            let pack = contain_panic(|| self.alone(folder, job, path));
            let kind = pack.map_or(DocumentKind::Supplement, |pack| pack.document.kind);
            lock(&self.kinds).insert(path.clone(), (now, kind));
        }
    }

    /// One document, compiled afresh.
    pub fn open(&self, folder: &Folder, path: &Path) -> Result<Agreement> {
        Agreement::from_bytes(&name_of(path), &folder.read(path)?, &self.grammar)
    }

    /// Lends the fund's documents to `work`, which hands them back with their pack in any state.
    pub fn with_text<T>(
        &self,
        folder: &Folder,
        job: &Job,
        work: impl FnOnce(Agreement) -> Result<(T, Agreement)>,
    ) -> Result<T> {
        let now = stamps(job);
        let held = {
            let mut held = lock(&self.held);
            held.iter().position(|(then, _)| *then == now).and_then(|place| held.remove(place))
        };
        let agreement = match held {
            Some((_, agreement)) => agreement,
            None => {
                let each = job.paths().map(|path| self.open(folder, path)).collect::<Result<_>>()?;
                Agreement::combine(each, &self.grammar)?
            }
        };
        let extracted = agreement.pack.clone();
        let (result, mut agreement) = work(agreement)?;
        agreement.pack = extracted;
        let mut held = lock(&self.held);
        held.push_back((now, agreement));
        if held.len() > MOST_HELD {
            held.pop_front();
        }
        Ok(result)
    }
}
