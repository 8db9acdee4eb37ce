//! The workspace: a folder of documents, served to a browser on the same machine.
//!
//! The folder's files are the only store. What is held here is an index of them, which [`funds`] keeps up to date.

mod changes;
mod decide;
mod documents;
mod folder;
mod fund;
mod funds;
mod groups;
mod guard;
mod holdings;
mod join;
mod matrix;
mod moves;
mod overview;
mod pages;
mod papers;
mod restate;
mod server;
mod upload;
mod verdicts;
mod versions;
mod wordings;
mod workbook;

use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

pub(crate) use server::Server;

use crate::{Grammar, Pack, Result};
use documents::Documents;
use folder::Folder;
use funds::Index;

/// Makes the blank holdings workbook of a pack.
pub(crate) type BlankWorkbook = fn(&Pack) -> Result<Vec<u8>>;

/// Files share these locks by their names, so that a decision seldom waits for another fund's file.
const FILE_LOCKS: usize = 64;

pub(crate) struct Workspace {
    folder: Folder,
    documents: Documents,
    blank_workbook: BlankWorkbook,
    index: Mutex<Index>,
    /// Signalled when the index has a fund to bring up to date.
    has_work: Condvar,
    /// Held from reading the sign-off file to writing it.
    sign_off_lock: Mutex<()>,
    /// Held from listing the folder to noting what is in it, so that an older listing never follows a newer.
    look_lock: Mutex<()>,
    file_locks: [Mutex<()>; FILE_LOCKS],
    hasher: RandomState,
}

impl Workspace {
    /// Creates the folder if need be, and starts to build what is in it.
    pub fn open(path: &Path, grammar: Grammar, blank_workbook: BlankWorkbook) -> Result<Arc<Workspace>> {
        let workspace = Arc::new(Workspace {
            folder: Folder::claim(path)?,
            documents: Documents::new(grammar),
            blank_workbook,
            index: Mutex::default(),
            has_work: Condvar::new(),
            sign_off_lock: Mutex::default(),
            look_lock: Mutex::default(),
            file_locks: std::array::from_fn(|_| Mutex::default()),
            hasher: RandomState::new(),
        });
        workspace.look();
        funds::start_workers(&workspace)?;
        Ok(workspace)
    }

    /// To be held from reading a file to writing it.
    fn lock_file(&self, name: &str) -> MutexGuard<'_, ()> {
        lock(&self.file_locks[self.hasher.hash_one(name) as usize % FILE_LOCKS])
    }

    /// To be held while files are moved. Whoever calls it holds no other lock.
    fn lock_all_files(&self) -> Vec<MutexGuard<'_, ()>> {
        self.file_locks.iter().map(lock).collect()
    }
}

/// A panic is one request's error. The files are whole whatever happened, so the others go on.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
