//! Bytes of any supported kind to text.

mod encoding;
mod input;
mod limits;
mod pdf;
mod plain;
mod symbols;
mod text;

use std::panic::catch_unwind;
use std::path::Path;

pub(crate) use encoding::decode;
pub(crate) use input::{load, sha256};
pub(crate) use limits::Limit;
pub(crate) use text::Text;

use crate::{Error, Result};

/// Reads a file; `-` is standard input.
pub(crate) fn read_file(path: &Path) -> Result<Text> {
    read_bytes(&path.display().to_string(), &load(path)?)
}

/// Reads a document of any supported kind. `name` is the file that errors name.
pub(crate) fn read_bytes(name: &str, bytes: &[u8]) -> Result<Text> {
    let text = catch_unwind(|| read(bytes)).unwrap_or_else(|_| {
        Err(Error::new("the file is damaged in a way that stopped its reader").in_chinese("文件已损坏，读取中断"))
    });
    let text = text.map_err(|error| error.in_file(name))?;
    Ok(Text { name: name.to_owned(), sha256: sha256(bytes), ..text })
}

fn read(bytes: &[u8]) -> Result<Text> {
    Limit::File.check(bytes.len())?;
    let text = if bytes.starts_with(b"%PDF-") {
        pdf::read(bytes)?
    } else {
        plain::read(encoding::decode_lossily(bytes, None))?
    };
    Limit::Text.check(text.content.len())?;
    if text.content.trim_start().is_empty() {
        return Err(Error::new("the file is empty: it holds no text").in_chinese("文件为空，没有文字"));
    }
    Ok(text)
}
