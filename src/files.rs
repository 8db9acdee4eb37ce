//! Reading a file or standard input, and writing files whole or not at all.

use std::io::{Read, Write};
use std::path::Path;

use crate::{Error, Result};

/// Larger files are refused, so that a wrong one cannot exhaust the memory.
const LARGEST_INPUT: u64 = 128 << 20;

/// The bytes of a file, and the name that messages give it.
pub(crate) struct Input {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// Reads a file whole; `-` is standard input.
pub(crate) fn read_input(path: &Path) -> Result<Input> {
    let name = if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let mut read = || {
        if path == Path::new("-") {
            return std::io::stdin().take(LARGEST_INPUT + 1).read_to_end(&mut bytes).map(|size| size as u64);
        }
        let file = std::fs::File::open(path)?;
        let size = file.metadata()?.len();
        if size > LARGEST_INPUT {
            return Ok(size);
        }
        bytes.reserve(size as usize);
        file.take(LARGEST_INPUT + 1).read_to_end(&mut bytes).map(|size| size as u64)
    };
    if read().map_err(|error| Error::io(path, &error))? > LARGEST_INPUT {
        let error = Error::new(format!("the file is larger than the limit of {} MB", LARGEST_INPUT >> 20));
        return Err(error.in_chinese(format!("文件超过 {} MB 的上限", LARGEST_INPUT >> 20)).in_file(name));
    }
    Ok(Input { name, bytes })
}

/// Writes beside the target and renames, so that a killed run leaves no half-written file.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        // Opened by `File`, so that it gets a plain file's permissions and not a temporary one's.
        let mut file =
            tempfile::Builder::new().prefix(".tuoguan-").make_in(folder, |path| std::fs::File::create_new(path))?;
        file.write_all(bytes)?;
        file.persist(path)?;
        Ok(())
    };
    write().map_err(|error: std::io::Error| Error::io(path, &error))
}
