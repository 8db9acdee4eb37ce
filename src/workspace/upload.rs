//! Documents that are dropped on the page. None ever takes the place of a file that is there.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Workspace;
use super::documents::documents_of;
use super::folder::stamp;
use super::fund::Fund;
use crate::build::{PAGES, is_litter, may_be_document, portable};
use crate::read::sha256;
use crate::review::ReviewFile;
use crate::{Error, Result};

const SEPARATORS: [char; 2] = ['/', '\\'];

/// Folders within folders.
const DEEPEST: usize = 16;

#[derive(Deserialize)]
pub(super) struct Named {
    /// With the folders that it was dropped in, parted by `/`.
    pub name: String,
}

#[derive(Serialize)]
#[serde(tag = "outcome", rename_all = "snake_case")]
pub(super) enum Placed {
    /// Under this path, which is numbered where another document had its name.
    Added { file: String },
    /// The same bytes are in the workspace, under this path.
    Known { file: String },
    /// It is neither a document nor a review.
    PassedOver,
}

/// The parts of a path, as every file system accepts them. It is refused if it could lead out of a folder.
fn parts_of(name: &str) -> Result<Vec<String>> {
    let parts: Vec<&str> = name.split(SEPARATORS).collect();
    // Windows drops the dots and spaces at the end of a name.
    if parts.len() > DEEPEST || parts.iter().any(|part| part.trim_end_matches(['.', ' ']).is_empty()) {
        return Err(Error::new("this is not a file's name").in_chinese("文件名无效").in_file(name));
    }
    Ok(parts.into_iter().map(portable).collect())
}

impl Workspace {
    /// Keeps a file until the workspace is next opened, and gives the name to ask for it by.
    pub(super) fn keep_upload(&self, Named { name }: Named, bytes: &[u8]) -> Result<String> {
        let id = format!("{}/{}", &sha256(bytes)[..16], parts_of(&name)?.pop().unwrap_or_default());
        self.folder.write(&self.upload_path(&id)?, bytes)?;
        Ok(id)
    }

    pub(super) fn upload_path(&self, id: &str) -> Result<PathBuf> {
        let path = parts_of(id)?.iter().fold(self.folder.scratch(), |path, part| path.join(part));
        self.folder.check(&path).map(|()| path)
    }

    pub(super) fn add_document(&self, Named { name }: Named, bytes: &[u8]) -> Result<Placed> {
        let parts = parts_of(&name)?;
        let path = parts.iter().fold(self.folder.root.clone(), |path, part| path.join(part));
        let is_review = name.ends_with(ReviewFile::ENDING);
        self.folder.check(&path)?;
        if name.split(SEPARATORS).any(|part| is_litter(part.as_ref()) || part == PAGES)
            || !(is_review || may_be_document(&path))
        {
            return Ok(Placed::PassedOver);
        }
        let digest = sha256(bytes);
        let same_in = |fund: &Arc<Fund>| {
            let same = documents_of(&fund.extracted).find(|document| document.sha256 == digest)?;
            Some(beside(&fund.file, &same.file)).filter(|file| stamp(&self.folder.root.join(file)).is_some())
        };
        if let Some(file) = self.built().iter().find_map(same_in) {
            return Ok(Placed::Known { file });
        }
        let _writing = self.lock_file("");
        let file_of = |path: &Path| {
            let own = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            [&parts[..parts.len() - 1], &[own]].concat().join("/")
        };
        for path in candidates(&path) {
            if stamp(&path).is_some() && self.folder.read(&path).is_ok_and(|there| there == bytes) {
                return Ok(Placed::Known { file: file_of(&path) });
            }
            if is_review {
                check_review(&path, &name, bytes)?;
            } else if is_stem_taken(&path) {
                continue;
            }
            self.folder.write(&path, bytes)?;
            return Ok(Placed::Added { file: file_of(&path) });
        }
        unreachable!("the numbers never end")
    }
}

/// The path from the workspace's folder of a file that lies beside another.
pub(super) fn beside(file: &str, name: &str) -> String {
    file.rsplit_once('/').map_or_else(|| name.to_owned(), |(folder, _)| format!("{folder}/{name}"))
}

/// `a.pdf`, then `a (2).pdf`, and so on.
pub(super) fn candidates(path: &Path) -> impl Iterator<Item = PathBuf> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let ending = path.extension().map(|ending| format!(".{}", ending.to_string_lossy())).unwrap_or_default();
    let numbered = (2..).map(move |number: u64| path.with_file_name(format!("{stem} ({number}){ending}")));
    [path.to_owned()].into_iter().chain(numbered)
}

/// A review is named for its document's stem, so two documents of one stem would be given each other's.
pub(super) fn is_stem_taken(path: &Path) -> bool {
    let stem = |path: &Path| path.file_stem().map(|stem| stem.to_string_lossy().to_lowercase());
    let mut siblings = path.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
    stamp(path).is_some()
        || siblings
            .any(|other| stem(&other.path()) == stem(path) && other.path().is_file() && may_be_document(&other.path()))
}

fn check_review(path: &Path, name: &str, bytes: &[u8]) -> Result<()> {
    if stamp(path).is_some() {
        let error = Error::new("the workspace has another review of this name, which was kept");
        return Err(error.in_chinese("工作台中已有同名的审核文件，未予覆盖").in_file(name));
    }
    ReviewFile::from_bytes(name, bytes).map(drop)
}
