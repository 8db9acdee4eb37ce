//! The output folder, and what lies where in it.

use std::collections::HashSet;
use std::fs::{self, File, TryLockError};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::Job;
use crate::common::files::Draft;
use crate::review::ReviewFile;
use crate::{Error, ErrorKind, Result};

/// Pages have a folder of their own, so that none can be taken for an agreement or written over one.
pub(crate) const PAGES: &str = "review-pages";

pub(super) struct Folder<'a>(&'a Path);

impl<'a> Folder<'a> {
    pub fn new(path: &'a Path) -> Self {
        Folder(path)
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn pack(&self, job: &Job) -> PathBuf {
        self.file(&job.pack_file())
    }

    pub fn pages(&self) -> PathBuf {
        self.0.join(PAGES)
    }

    pub fn record(&self, job: &Job) -> PathBuf {
        self.records().join(format!("{}.done", job.name))
    }

    fn records(&self) -> PathBuf {
        self.0.join(".tuoguan")
    }

    /// Makes the folder ready, and keeps other builds out of it while the returned file is open.
    pub fn claim(&self) -> Result<File> {
        if self.0.metadata().is_ok_and(|found| !found.is_dir()) {
            let error = Error::of(ErrorKind::Io, "this is a file, and `--out` needs a folder");
            return Err(error.in_chinese("这是文件，而 --out 需要文件夹").in_file(self.0.display()));
        }
        let records = self.records();
        let prepare = || {
            fs::create_dir_all(&records)?;
            // Records hold for one machine, while the folder around them is often committed.
            fs::write(records.join(".gitignore"), "*\n")?;
            File::options().create(true).truncate(false).write(true).open(records.join("lock"))
        };
        let lock = prepare().map_err(|error| Error::io(self.0, &error))?;
        // Some network drives have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            let error = Error::of(ErrorKind::Busy, "another build is writing to this folder");
            return Err(error.in_chinese("另一个 build 正在写入此文件夹").in_file(self.0.display()));
        }
        for leftover in self.files().filter(|file| Draft::is_leftover(file)) {
            // One that stays does no harm.
            let _ = fs::remove_file(leftover);
        }
        Ok(lock)
    }

    /// The packs and the reviews here that belong to none of these jobs.
    pub fn orphans(&self, jobs: &[Job]) -> Vec<PathBuf> {
        let names: HashSet<&str> = jobs.iter().map(|job| job.name.as_str()).collect();
        let is_orphan = |file: &PathBuf| {
            let file_name = file.file_name().unwrap_or_default().to_string_lossy();
            let is_unclaimed = |ending| file_name.strip_suffix(ending).is_some_and(|name| !names.contains(name));
            is_unclaimed(ReviewFile::ENDING) || (is_unclaimed(".yaml") && opens_as_pack(file))
        };
        let mut orphans: Vec<PathBuf> = self.files().filter(is_orphan).collect();
        orphans.sort();
        orphans
    }

    fn files(&self) -> impl Iterator<Item = PathBuf> {
        let listings = [fs::read_dir(self.0), fs::read_dir(self.pages())];
        listings.into_iter().flatten().flatten().flatten().map(|entry| entry.path())
    }
}

/// Whether a file starts as those that a build writes do. A portfolio or a pack written by hand does not.
fn opens_as_pack(file: &Path) -> bool {
    let mut start = [0; 40];
    File::open(file).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && String::from_utf8_lossy(&start).lines().nth(1).is_some_and(|line| line.starts_with("document: {file: "))
}
