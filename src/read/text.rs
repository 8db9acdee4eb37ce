//! A decoded document.

use crate::pack::Warning;

/// A document as it is written, decoded.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    /// The file as the user named it.
    pub name: String,
    /// The SHA-256 of the file's bytes, in hexadecimal.
    pub sha256: String,
    /// Lines end in `\n`. For a text file they are the file's own lines; for a PDF, its printed
    /// lines less headers and page numbers; for Word, its paragraphs.
    pub content: String,
    /// For a PDF, the offset in `content` at which each page starts; otherwise empty.
    pub page_starts: Vec<u32>,
    pub warnings: Vec<Warning>,
}
