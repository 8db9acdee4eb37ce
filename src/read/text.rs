//! A decoded document.

use std::sync::Arc;

use super::pdf::Scan;
use crate::pack::Warning;

/// A document as it is written, decoded.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    /// The file as the user named it.
    pub name: String,
    /// The SHA-256 of the file's bytes, in hexadecimal.
    pub sha256: String,
    /// Lines end in `\n`. For a text file they are the file's own lines; for a PDF, its printed
    /// lines less headers and page numbers, with two spaces before an indented one; for Word and
    /// HTML, paragraphs. A tab parts the cells of a table's row.
    pub content: String,
    /// For a PDF, the offset in `content` at which each page starts; otherwise empty.
    pub page_starts: Vec<u32>,
    pub warnings: Vec<Warning>,
    /// Where some of the text came from pictures.
    pub scan: Option<Arc<Scan>>,
}

/// Line or page numbers for a message: `3, 7-9`, and no more than ten entries.
pub(super) fn listed(numbers: &[u32]) -> String {
    const MOST: usize = 10;
    let mut runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    let mut shown: Vec<String> = runs.by_ref().take(MOST).collect();
    shown.extend(runs.next().map(|_| "…".to_owned()));
    shown.join(", ")
}
