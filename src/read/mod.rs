//! Bytes of any supported kind to text.

mod blocks;
mod docx;
mod encoding;
mod html;
mod input;
mod kind;
mod legibility;
mod limits;
mod numerals;
mod office;
mod pdf;
mod symbols;
mod text;

use std::panic::catch_unwind;
use std::path::Path;

pub(crate) use encoding::decode;
pub(crate) use input::{load, sha256};
pub(crate) use limits::Limit;
pub(crate) use text::Text;

use self::kind::Kind;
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
    let text = match Kind::of(bytes)? {
        Kind::Pdf => pdf::read(bytes)?,
        Kind::Docx => read_word(bytes)?,
        Kind::Legacy(format) => read_word(&office::to_docx(bytes, format)?)?,
        Kind::WebArchive => read_characters(&html::unarchive(bytes)?)?,
        Kind::Characters => read_characters(bytes)?,
    };
    Limit::Text.check(text.content.len())?;
    if text.content.trim_start().is_empty() {
        return Err(Error::new("the file is empty: it holds no text").in_chinese("文件为空，没有文字"));
    }
    Ok(text)
}

fn read_word(bytes: &[u8]) -> Result<Text> {
    let mut text = docx::read(bytes)?;
    text.warnings.extend(legibility::damage(&text.content, "Word"));
    Ok(text)
}

/// HTML can be told from text only once it is decoded, since it may be in UTF-16.
fn read_characters(bytes: &[u8]) -> Result<Text> {
    let decoded = encoding::decode_lossily(bytes);
    legibility::check_legible(&decoded.text)?;
    let mut text = if html::is_html(&decoded.text) {
        html::read(&decoded.text)?
    } else {
        Limit::Text.check(decoded.text.len())?;
        Text { content: decoded.text.into_owned(), ..Text::default() }
    };
    text.warnings.extend(legibility::damage(&text.content, decoded.encoding.name()));
    Ok(text)
}

#[cfg(test)]
mod tests;
