//! Word 97 to 2003 files, which WPS writes too, as [MS-DOC] describes them.
//!
//! The file is restated as the XML of a DOCX, so that one reader decides what either format shows.
//! A step gives `None` where the file is not as it should be, and LibreOffice is then tried.

mod bytes;
mod file;
mod format;
mod lists;
mod story;
mod text;

use super::Text;
use super::docx::Parts;
use super::kind::needs_password;
use super::limits::Limit;
use crate::Result;

/// `None` for a file that is damaged, or older than Word 97.
pub(super) fn read(bytes: &[u8]) -> Result<Option<Text>> {
    let Some(file) = file::File::open(bytes) else { return Ok(None) };
    if file.is_encrypted() {
        return Err(needs_password());
    }
    Limit::Text.check(file.characters())?;
    let Some(parts) = restated(&file) else { return Ok(None) };
    [&parts.document, &parts.numbering]
        .into_iter()
        .chain(&parts.notes)
        .try_for_each(|part| Limit::Part.check(part.len()))?;
    parts.read().map(Some)
}

fn restated(file: &file::File) -> Option<Parts> {
    let (characters, formats) = (text::Characters::read(file)?, format::Formats::read(file)?);
    let mut writer = story::Writer::new(file, &characters, &formats)?;
    Some(Parts {
        document: writer.document()?,
        notes: writer.notes()?,
        numbering: lists::numbering(file)?,
        ..Parts::default()
    })
}
