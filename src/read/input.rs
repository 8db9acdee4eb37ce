//! The bytes of a file or of standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use sha2::{Digest, Sha256};

use super::limits::Limit;
use crate::{Error, ErrorKind, Result};

/// The bytes of a file, or of standard input for `-`. One past the size limit is refused.
pub(crate) fn load(path: &Path) -> Result<Vec<u8>> {
    let failed = |error: io::Error| Error::io(path, &error);
    let check = |size| Limit::File.check(size).map_err(|error| error.in_file(path.display()));
    let bytes = if path == Path::new("-") {
        read_up_to(io::stdin().lock(), Limit::File.most(), 0).map_err(failed)?
    } else {
        let file = File::open(path).map_err(|error| if path.is_dir() { folder(path) } else { failed(error) })?;
        let metadata = file.metadata().map_err(failed)?;
        if metadata.is_dir() {
            return Err(folder(path));
        }
        let size = usize::try_from(metadata.len()).unwrap_or(usize::MAX);
        check(size)?;
        read_up_to(file, Limit::File.most(), size).map_err(failed)?
    };
    // A pipe states no size.
    check(bytes.len())?;
    Ok(bytes)
}

fn folder(path: &Path) -> Error {
    Error::of(ErrorKind::Io, "this is a folder, and a file is needed")
        .in_chinese("这是文件夹，此处需要文件")
        .in_file(path.display())
}

/// Reads to the end, or to one byte past `most`, which shows that there was more.
pub(super) fn read_up_to(source: impl Read, most: usize, expected: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected.min(most) + 1);
    source.take(most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The SHA-256 of some bytes, in hexadecimal.
pub(crate) fn sha256(bytes: &[u8]) -> String {
    let digits = Sha256::digest(bytes).into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hash_is_that_of_the_standard() {
        assert_eq!(sha256(b"abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    #[test]
    fn an_endless_source_is_read_only_to_the_limit() {
        assert_eq!(read_up_to(io::repeat(b'a'), 100, 0).unwrap().len(), 101);
    }
}
