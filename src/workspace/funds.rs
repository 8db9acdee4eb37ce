//! The index of the folder's funds, and the threads that keep it up to date.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError};

use super::documents::{Stamps, stamps};
use super::folder::{Stamp, stamp};
use super::fund::Fund;
use super::{Workspace, lock};
use crate::build::{Job, documents_in, gather_folders};
use crate::common::error::contain_panic;
use crate::pack::DocumentKind;
use crate::review::SignOff;
use crate::{Error, Pack, Result};

/// As deep as a main thread's on Unix, so that what `build` can read, the workspace can.
pub(super) const STACK_BYTES: usize = 8 << 20;

#[derive(Default)]
pub(super) struct Index {
    /// By each main document's path from the folder.
    pub entries: BTreeMap<String, Entry>,
    sign_off: Arc<SignOff>,
    /// Absent until the file has been read, and while it cannot be.
    sign_off_stamp: Option<Stamp>,
    /// Grows whenever a fund has been brought up to date.
    pub revision: u64,
}

pub(super) struct Entry {
    job: Job,
    documents: Stamps,
    /// Until then, the job's own document may not be the fund's main one.
    is_identified: bool,
    reviews: [Stamp; 2],
    /// The document's pack with no review, once it is compiled.
    extracted: Option<Arc<Pack>>,
    /// Absent until it is first built.
    pub fund: Option<Result<Arc<Fund>>>,
    /// Something that `fund` rests on has changed.
    is_due: bool,
    is_busy: bool,
}

impl Entry {
    fn ready(&self) -> Option<&Arc<Fund>> {
        self.fund.as_ref()?.as_ref().ok()
    }
}

impl Index {
    pub fn documents(&self) -> usize {
        self.entries.values().map(|entry| entry.documents.len()).sum()
    }

    /// How many funds are still to be brought up to date.
    pub fn building(&self) -> usize {
        self.entries.values().filter(|entry| entry.is_due || entry.is_busy).count()
    }

    /// Reviews go before documents, so that a long build does not hold up a decision's effect.
    fn take_next(&mut self) -> Option<Job> {
        let waiting = self.entries.values_mut().filter(|entry| entry.is_due && !entry.is_busy);
        let entry = waiting.min_by_key(|entry| entry.extracted.is_none())?;
        (entry.is_due, entry.is_busy) = (false, true);
        Some(entry.job.clone())
    }
}

/// At least two, since one scan can take minutes.
pub(super) fn start_workers(workspace: &Arc<Workspace>) -> Result<()> {
    for _ in 0..std::thread::available_parallelism().map_or(2, |cores| cores.get().max(2)) {
        let own = Arc::clone(workspace);
        let started = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || own.work());
        started.map_err(|error| Error::io(&workspace.folder.root, &error))?;
    }
    Ok(())
}

impl Workspace {
    /// Notes what has come, gone or changed on the disk.
    pub(super) fn look(&self) {
        // Its error is reported by each fund and each request that needs the file.
        let _ = self.sign_off();
        let _looking = lock(&self.look_lock);
        let mut jobs = documents_in(&self.folder.root);
        let kinds: HashMap<PathBuf, DocumentKind> = (jobs.iter().filter(|job| job.fund_folder().is_some()))
            .filter_map(|job| Some((job.path.clone(), self.documents.kind(&job.path)?)))
            .collect();
        gather_folders(&mut jobs, |job| kinds.get(&job.path).copied().unwrap_or(DocumentKind::Supplement));
        let stamped = |job: Job| (stamps(&job), job.review_paths().map(|path| stamp(&path)), job);
        let found: Vec<_> = jobs.into_iter().map(stamped).collect();
        let mut index = lock(&self.index);
        let mut known = std::mem::take(&mut index.entries);
        for (documents, reviews, job) in found {
            let is_identified = job.with.is_empty() || job.paths().all(|path| kinds.contains_key(path));
            let entry = match known.remove(&job.file) {
                Some(entry) if entry.documents == documents && entry.is_identified == is_identified => {
                    let is_due = entry.is_due || entry.reviews != reviews || entry.job != job;
                    Entry { job, reviews, is_due, ..entry }
                }
                earlier => {
                    let is_busy = earlier.is_some_and(|entry| entry.is_busy);
                    Entry { job, documents, is_identified, reviews, extracted: None, fund: None, is_due: true, is_busy }
                }
            };
            index.entries.insert(entry.job.file.clone(), entry);
        }
        self.has_work.notify_all();
    }

    fn work(&self) {
        loop {
            let mut index = lock(&self.index);
            let job = loop {
                match index.take_next() {
                    Some(job) => break job,
                    None => index = self.has_work.wait(index).unwrap_or_else(PoisonError::into_inner),
                }
            };
            let entry = &index.entries[&job.file];
            let (earlier, is_identified) = (entry.ready().cloned(), entry.is_identified);
            drop(index);
            let fund = if is_identified {
                Some(contain_panic(|| Fund::build(self, &job, earlier.as_deref())).map(Arc::new))
            } else {
                self.identify(&job);
                None
            };
            let mut index = lock(&self.index);
            index.revision += 1;
            if let Some(entry) = index.entries.get_mut(&job.file) {
                entry.is_due |= fund.is_none();
                (entry.fund, entry.is_busy) = (fund, false);
            }
        }
    }

    /// Learns which document of a fund's folder is the main one, and lists the fund under it.
    fn identify(&self, job: &Job) {
        self.documents.identify(&self.folder, job);
        self.look();
    }

    /// Whether the fund's documents are still those of the job.
    pub(super) fn is_current(&self, job: &Job) -> bool {
        lock(&self.index).entries.get(&job.file).is_some_and(|entry| entry.job == *job)
    }

    /// The funds that have been built, in the order of their files.
    pub(super) fn funds(&self) -> Vec<Arc<Fund>> {
        self.built().into_iter().filter(|fund| !fund.is_supplement()).collect()
    }

    /// As [`Workspace::funds`], with the supplements that wait to be added to one.
    pub(super) fn built(&self) -> Vec<Arc<Fund>> {
        lock(&self.index).entries.values().filter_map(Entry::ready).cloned().collect()
    }

    /// A request names a document only by its place in the index, and never by a path of its own.
    pub(super) fn job(&self, file: &str) -> Result<Job> {
        let find = || {
            let index = lock(&self.index);
            index.entries.get(file).filter(|entry| entry.is_identified).map(|entry| entry.job.clone())
        };
        let after_looking = || {
            self.look();
            let is_beside = |entry: &&Entry| Path::new(&entry.job.file).parent() == Path::new(file).parent();
            let unsure = (lock(&self.index).entries.values().filter(is_beside))
                .find_map(|entry| (!entry.is_identified).then(|| entry.job.clone()));
            unsure.inspect(|job| self.identify(job));
            find()
        };
        find().or_else(after_looking).ok_or_else(|| {
            Error::new("the workspace has no such document")
                .in_chinese("工作台中没有这份文件；它可能已被移动，请回到首页重新打开")
                .in_file(file)
        })
    }

    /// The pack of a fund's documents as they are on the disk now, with no review.
    pub(super) fn extracted(&self, job: &Job) -> Result<Arc<Pack>> {
        let now = stamps(job);
        let known = lock(&self.index)
            .entries
            .get(&job.file)
            .filter(|entry| entry.documents == now)
            .and_then(|entry| entry.extracted.clone());
        if let Some(pack) = known {
            return Ok(pack);
        }
        let pack = Arc::new(self.documents.pack(&self.folder, job)?);
        if let Some(entry) = lock(&self.index).entries.get_mut(&job.file).filter(|entry| entry.documents == now) {
            entry.extracted = Some(Arc::clone(&pack));
        }
        Ok(pack)
    }

    /// Has the funds that pass a test brought up to date.
    pub(super) fn renew(&self, is_touched: impl Fn(&str, Option<&Fund>) -> bool) {
        for (file, entry) in &mut lock(&self.index).entries {
            // One that is being built may have read the files before they changed.
            entry.is_due |= entry.is_busy || is_touched(file, entry.ready().map(Arc::as_ref));
        }
        self.has_work.notify_all();
    }

    /// The sign-off file as it is on the disk now.
    pub(super) fn sign_off(&self) -> Result<Arc<SignOff>> {
        let _reading = lock(&self.sign_off_lock);
        self.current_sign_off()
    }

    fn current_sign_off(&self) -> Result<Arc<SignOff>> {
        let now = stamp(&self.folder.sign_off_path());
        if lock(&self.index).sign_off_stamp != Some(now) {
            lock(&self.index).sign_off_stamp = None;
            self.keep_sign_off(self.folder.sign_off()?, now);
            self.renew(|_, _| true);
        }
        Ok(Arc::clone(&lock(&self.index).sign_off))
    }

    fn keep_sign_off(&self, sign_off: SignOff, stamp: Stamp) {
        let sign_off = Arc::new(sign_off);
        let mut index = lock(&self.index);
        (index.sign_off, index.sign_off_stamp) = (sign_off, Some(stamp));
    }

    /// Changes the sign-off file. `change` gives the wordings whose precedents it has touched.
    ///
    /// That file alone makes a precedent count. The reviews of the funds that it serves are written afterwards.
    pub(super) fn change_sign_off(&self, change: impl FnOnce(&mut SignOff) -> Result<HashSet<String>>) -> Result<()> {
        let _writing = lock(&self.sign_off_lock);
        let before = self.current_sign_off()?;
        let mut sign_off = SignOff::clone(&before);
        let wordings = change(&mut sign_off)?;
        let touches_all = sign_off.second_reviewer != before.second_reviewer;
        if !touches_all && wordings.is_empty() {
            return Ok(());
        }
        let path = self.folder.sign_off_path();
        self.folder.save(&path, &sign_off)?;
        self.keep_sign_off(sign_off, stamp(&path));
        self.renew(|_, fund| {
            touches_all || fund.is_some_and(|fund| fund.items.iter().any(|item| wordings.contains(&item.wording)))
        });
        Ok(())
    }
}
