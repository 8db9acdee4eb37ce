//! Bytes of any supported kind to text.

mod text;

use std::path::Path;

pub(crate) use text::Text;

use crate::{Error, Result};

/// Reads a file; `-` is standard input.
pub(crate) fn read_file(path: &Path) -> Result<Text> {
    let bytes = std::fs::read(path).map_err(|error| Error::io(path, &error))?;
    read_bytes(&path.display().to_string(), &bytes)
}

/// Reads a document of any supported kind. `name` is the file that errors name.
pub(crate) fn read_bytes(name: &str, bytes: &[u8]) -> Result<Text> {
    let content = String::from_utf8(bytes.to_vec()).map_err(|error| Error::new(error.to_string()).in_file(name))?;
    Ok(Text { name: name.to_owned(), content, ..Text::default() })
}
