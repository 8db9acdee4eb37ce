//! The workspace's folder, and what lies where in it. No link is followed, so nothing outside it is touched.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::Serialize;

use crate::build::{Job, two_reviews};
use crate::common::files::Draft;
use crate::common::lang::Lang;
use crate::lint::Config;
use crate::review::{ReviewFile, SignOff};
use crate::{Error, Pack, Result, read, stored};

/// Beside a document, the folder for files that are no longer in use. It is hidden, so that no build reads them.
const EARLIER: &str = ".earlier";

pub(super) struct Folder {
    pub root: PathBuf,
    /// Keeps a second workspace out while it is open.
    _lock: File,
}

/// Tells one state of a file from another without reading it. `None` where there is no file.
pub(super) type Stamp = Option<(u64, Option<SystemTime>)>;

pub(super) fn stamp(path: &Path) -> Stamp {
    path.symlink_metadata().ok().map(|file| (file.len(), file.modified().ok()))
}

impl Folder {
    pub fn claim(path: &Path) -> Result<Folder> {
        if path.metadata().is_ok_and(|found| !found.is_dir()) {
            let error = Error::new("this is a file, and a workspace needs a folder");
            return Err(error.in_chinese("这是文件，而工作台需要文件夹").in_file(path.display()));
        }
        let failed = |error| Error::io(path, &error);
        let root = fs::create_dir_all(path).and_then(|()| path.canonicalize()).map_err(failed)?;
        let own = root.join(".tuoguan").join("workspace");
        let (ignored, lock) = (own.join(".gitignore"), own.join("lock"));
        [&ignored, &lock].into_iter().try_for_each(|file| refuse_links(&root, file))?;
        fs::create_dir_all(&own).and_then(|()| fs::write(ignored, "*\n")).map_err(failed)?;
        let lock = File::options().create(true).truncate(false).write(true).open(lock).map_err(failed)?;
        // Some network drives have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            let error = Error::new("a workspace is already open on this folder; use its page, or stop it first");
            return Err(error
                .in_chinese("此文件夹的工作台已经打开，请使用原有页面，或先将其关闭")
                .in_file(path.display()));
        }
        let folder = Folder { root, _lock: lock };
        // Holdings that were dropped in last time are no record. If they cannot be deleted, they do no harm.
        let _ = fs::remove_dir_all(folder.scratch());
        Ok(folder)
    }

    /// Where the workspace keeps what it could make again.
    pub fn own(&self) -> PathBuf {
        self.root.join(".tuoguan").join("workspace")
    }

    pub fn scratch(&self) -> PathBuf {
        self.own().join("scratch")
    }

    pub fn name(&self) -> String {
        self.root.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn read(&self, path: &Path) -> Result<Vec<u8>> {
        self.check(path)?;
        read::load(path)
    }

    /// Fails where the way to a file of the folder leads through a link.
    pub fn check(&self, path: &Path) -> Result<()> {
        refuse_links(&self.root, path)
    }

    /// Once this returns, the file is whole and on the disk.
    pub fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        self.check(path)?;
        let mut draft = Draft::new(path)?;
        draft.write(bytes)?;
        draft.finish_durably()
    }

    /// Where a file of the fund that lies at `beside` is kept once it is out of use. Its bytes are in the name.
    pub fn earlier_path(&self, path: &Path, beside: &Path) -> Result<PathBuf> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Ok(beside.with_file_name(EARLIER).join(format!("{}-{name}", &read::sha256(&self.read(path)?)[..8])))
    }

    pub fn sign_off_path(&self) -> PathBuf {
        self.root.join(SignOff::FILE_NAME)
    }

    pub fn sign_off(&self) -> Result<SignOff> {
        let path = self.sign_off_path();
        match stamp(&path) {
            Some(_) => SignOff::from_bytes(SignOff::FILE_NAME, &self.read(&path)?),
            None => Ok(SignOff::default()),
        }
    }

    pub fn lint_config(&self) -> Result<Config> {
        let path = self.root.join("tuoguan.toml");
        self.check(&path)?;
        if path.is_file() { Config::open(&path) } else { Ok(Config::default()) }
    }

    /// The review beside a document as it is on the disk now, or a blank one.
    pub fn review(&self, job: &Job, extracted: &Pack) -> Result<ReviewFile> {
        let mut found: Option<(PathBuf, Vec<u8>)> = None;
        for path in existing_reviews(job) {
            let bytes = self.read(&path)?;
            if let Some((first, _)) = found.as_ref().filter(|(_, first)| *first != bytes) {
                return Err(two_reviews(first, &path));
            }
            found = Some((path, bytes));
        }
        let Some((path, bytes)) = found else { return Ok(ReviewFile::blank(extracted)) };
        let review = ReviewFile::from_bytes(&path.display().to_string(), &bytes)?;
        review.check_fund(extracted)?;
        Ok(review.carried_to(extracted))
    }

    /// Writes a review where a build will find it, and over each copy of it, so that no two come to differ.
    pub fn save_review(&self, job: &Job, review: &ReviewFile) -> Result<()> {
        let mut paths = existing_reviews(job);
        if paths.is_empty() {
            let [by_stem, by_name] = job.review_paths();
            paths.push(if job.shares_stem() { by_name } else { by_stem });
        }
        paths.iter().try_for_each(|path| self.save(path, review))
    }

    pub fn save(&self, path: &Path, value: &impl Serialize) -> Result<()> {
        self.write(path, stored::to_json(value).as_bytes())
    }

    /// An error in Chinese, with files named from the folder.
    pub fn message(&self, error: &Error) -> String {
        error.message(Lang::Zh).replace(&self.root.join("").display().to_string(), "")
    }
}

pub(super) fn existing_reviews(job: &Job) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = job.review_paths().into_iter().filter(|path| stamp(path).is_some()).collect();
    paths.dedup();
    paths
}

fn refuse_links(root: &Path, path: &Path) -> Result<()> {
    match path.ancestors().take_while(|part| *part != root).find(|part| part.is_symlink()) {
        None => Ok(()),
        Some(link) => Err(Error::new("this is a link, which a workspace does not follow")
            .in_chinese("这是链接，工作台不读写链接所指的文件")
            .in_file(link.display())),
    }
}
