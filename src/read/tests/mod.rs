//! Each kind of file, from its bytes to its text.

mod doc;
mod docx;
mod fuzz;
mod html;
mod limits;
mod pdf;
mod seen;
mod text;
mod write;

use super::read_bytes;

fn content(bytes: impl AsRef<[u8]>) -> String {
    let (content, codes) = warned(bytes);
    assert_eq!(codes, [""; 0], "{content}");
    content
}

/// The text, and the codes of its warnings.
fn warned(bytes: impl AsRef<[u8]>) -> (String, Vec<String>) {
    let text = read_bytes("a", bytes.as_ref()).unwrap();
    (text.content, text.warnings.into_iter().map(|warning| warning.code).collect())
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let error = read_bytes("a", bytes.as_ref()).map(|text| text.content).unwrap_err();
    assert!(error.file() == Some("a") && error.cause().contains(cause), "{error}");
}
