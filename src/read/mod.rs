//! Bytes of any supported kind to text.

mod blocks;
mod doc;
mod docx;
mod encoding;
mod html;
mod input;
mod kind;
mod legibility;
mod limits;
mod markdown;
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
pub(crate) use numerals::Numeral;
#[cfg(feature = "cli")]
pub(crate) use pdf::{Progress, on_progress};
pub(crate) use text::Text;

use self::kind::Kind;
use self::office::Legacy;
use crate::{Error, Result};

/// Reads a file; `-` is standard input.
pub(crate) fn read_file(path: &Path) -> Result<Text> {
    read_bytes(&path.display().to_string(), &load(path)?)
}

/// Reads a document of any supported kind. `name` is the file that errors name.
pub(crate) fn read_bytes(name: &str, bytes: &[u8]) -> Result<Text> {
    let text = catch_unwind(|| read(name, bytes)).unwrap_or_else(|_| {
        Err(Error::damaged("the file is damaged in a way that stopped its reader").in_chinese("文件已损坏，读取中断"))
    });
    let text = text.map_err(|error| error.in_file(name))?;
    Ok(Text { name: name.to_owned(), sha256: sha256(bytes), ..text })
}

fn read(name: &str, bytes: &[u8]) -> Result<Text> {
    Limit::File.check(bytes.len())?;
    let text = match Kind::of(bytes)? {
        Kind::Pdf => pdf::read(name, bytes)?,
        Kind::Docx => checked(docx::read(bytes)?),
        Kind::Doc => checked(doc::read(bytes)?.map_or_else(|| converted(bytes, Legacy::Doc), Ok)?),
        Kind::Legacy(format) => checked(converted(bytes, format)?),
        Kind::WebArchive => read_characters(&html::unarchive(bytes)?)?,
        Kind::Characters => read_characters(bytes)?,
    };
    Limit::Text.check(text.content.len())?;
    if text.content.trim_start().is_empty() {
        return Err(Error::not_an_agreement("the file is empty: it holds no text").in_chinese("文件为空，没有文字"));
    }
    Ok(text)
}

fn converted(bytes: &[u8], format: Legacy) -> Result<Text> {
    docx::read(&office::to_docx(bytes, format)?)
}

/// The text of a Word file, with a warning where it has lost characters.
fn checked(mut text: Text) -> Text {
    text.warnings.extend(legibility::damage(&text.content, "Word"));
    text
}

/// HTML can be told from text only once it is decoded, since it may be in UTF-16.
fn read_characters(bytes: &[u8]) -> Result<Text> {
    let decoded = encoding::decode_lossily(bytes);
    legibility::check_legible(&decoded.text)?;
    let mut text = if html::is_html(&decoded.text) {
        html::read(&decoded.text)?
    } else {
        Limit::Text.check(decoded.text.len())?;
        markdown::read(decoded.text.into_owned())
    };
    text.warnings.extend(legibility::damage(&text.content, decoded.encoding.name()));
    Ok(text)
}

#[cfg(test)]
mod tests;
