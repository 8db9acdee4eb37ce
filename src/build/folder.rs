//! The output folder, and what lies where in it.

use std::collections::HashSet;
use std::fs::{self, File, TryLockError};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::Job;
use crate::files::Draft;
use crate::{Error, Result};

/// How every pack that a build wrote starts, in any format.
const PACK_OPENING: [&str; 2] = ["format: ", "document: {file: "];

pub(super) struct Folder<'a>(&'a Path);

impl<'a> Folder<'a> {
    pub fn new(path: &'a Path) -> Self {
        Folder(path)
    }

    pub fn pack(&self, job: &Job) -> PathBuf {
        self.0.join(job.pack_file())
    }

    pub fn table(&self, ending: &str) -> PathBuf {
        self.0.join("summary").with_extension(ending)
    }

    /// A folder of their own, so that no page can be taken for an agreement or written over one.
    pub fn pages(&self) -> PathBuf {
        self.0.join("review-pages")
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
            let error = Error::new("this is a file, and `--out` needs a folder");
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
            let error = Error::new("another build is writing to this folder");
            return Err(error.in_chinese("另一个 build 正在写入此文件夹").in_file(self.0.display()));
        }
        for leftover in files_in(self.0).chain(files_in(&self.pages())).filter(|file| Draft::is_leftover(file)) {
            // One that stays does no harm.
            let _ = fs::remove_file(leftover);
        }
        Ok(lock)
    }

    /// The packs that some build wrote and none of these jobs does.
    pub fn orphans(&self, jobs: &[Job]) -> Vec<PathBuf> {
        let made: HashSet<PathBuf> = jobs.iter().map(|job| self.pack(job)).collect();
        let is_orphan = |file: &PathBuf| {
            !made.contains(file) && file.extension().is_some_and(|ending| ending == "yaml") && opens_as_pack(file)
        };
        let mut orphans: Vec<PathBuf> = files_in(self.0).filter(is_orphan).collect();
        orphans.sort();
        orphans
    }
}

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn opens_as_pack(file: &Path) -> bool {
    let mut start = [0; 40];
    let is_review = file.file_stem().map(Path::new).and_then(Path::extension).is_some_and(|inner| inner == "review");
    !is_review
        && File::open(file).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && String::from_utf8_lossy(&start).lines().zip(PACK_OPENING).filter(|(line, key)| line.starts_with(key)).count()
            == PACK_OPENING.len()
}
