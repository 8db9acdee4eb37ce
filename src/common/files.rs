//! Writing files whole or not at all, and knowing our own again.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::{Error, Result};

/// How the name of an unfinished file starts.
const DRAFT_PREFIX: &str = ".tuoguan-draft-";

/// A file that is written beside its target and renamed at the end, so that a killed run leaves none half written.
pub(crate) struct Draft {
    target: PathBuf,
    file: BufWriter<NamedTempFile>,
}

impl Draft {
    /// Creates the target's folder too.
    pub fn new(target: &Path) -> Result<Draft> {
        let folder = folder_of(target);
        // Opened by `File`, so that it gets a plain file's permissions and not a temporary one's.
        let create = || tempfile::Builder::new().prefix(DRAFT_PREFIX).make_in(folder, |path| File::create_new(path));
        let file = create().or_else(|_| fs::create_dir_all(folder).and_then(|()| create()));
        Ok(Draft { target: target.to_owned(), file: BufWriter::new(file.map_err(|error| Error::io(target, &error))?) })
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.file.write_all(bytes.as_ref()).map_err(|error| Error::io(&self.target, &error))
    }

    /// Puts the file in its place. A draft that is dropped instead is deleted.
    pub fn finish(self) -> Result<()> {
        let file = self.file.into_inner().map_err(io::Error::from);
        // Not `persist`, which on Windows fails on a path of over 260 characters.
        let placed = file.map(NamedTempFile::into_temp_path).and_then(|mut draft| {
            fs::rename(&draft, &self.target)?;
            draft.disable_cleanup(true);
            Ok(())
        });
        placed.map_err(|error| Error::io(&self.target, &error))
    }

    /// As [`Draft::finish`], but the bytes are on the disk first, so that not even a power cut leaves the file empty.
    #[cfg(feature = "server")]
    pub fn finish_durably(mut self) -> Result<()> {
        let synced = self.file.flush().and_then(|()| self.file.get_ref().as_file().sync_all());
        synced.map_err(|error| Error::io(&self.target, &error))?;
        self.finish()
    }

    /// Whether a file is a draft that was never finished.
    pub fn is_leftover(path: &Path) -> bool {
        path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(DRAFT_PREFIX.as_bytes()))
    }
}

pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    // Renaming over a device or a pipe would replace it.
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return fs::write(path, bytes).map_err(|error| Error::io(path, &error));
    }
    let mut draft = Draft::new(path)?;
    draft.write(bytes)?;
    draft.finish()
}

/// The folder that a file lies in: `.` for a bare name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether a file is a review page or their index. One may be saved anywhere under any name, so its title tells it.
pub(crate) fn is_review_page(path: &Path) -> bool {
    const TITLES: [&str; 2] = [" · 规则审核</title>", "<title>规则审核目录</title>"];
    let mut head = Vec::new();
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("html") || ending.eq_ignore_ascii_case("htm"))
        && File::open(path).and_then(|file| file.take(4096).read_to_end(&mut head)).is_ok()
        && TITLES.iter().any(|title| String::from_utf8_lossy(&head).contains(title))
}
