//! The index of an archive's review pages.

use std::fmt::Write;

use askama::Template;

use super::page::BASE_STYLE;
use crate::review::Progress;

/// One document of an archive.
#[derive(Clone, Debug, Default)]
pub(crate) struct IndexRow {
    /// The document, as the user named it.
    pub file: String,
    /// Its page's path from the index, with `/` between folders; absent where it could not be read.
    pub page: Option<String>,
    pub fund: Option<String>,
    pub rules: usize,
    pub unparsed: usize,
    pub progress: Progress,
    /// In Chinese, why it could not be read or did not verify.
    pub fault: Option<String>,
}

#[derive(Template)]
#[template(path = "index.html")]
struct Index<'a> {
    rows: Vec<&'a IndexRow>,
    signed_off: usize,
    style: &'static str,
}

/// A page that links to each review page. Documents that need a person come first.
pub(crate) fn index(rows: &[IndexRow]) -> String {
    let mut rows: Vec<&IndexRow> = rows.iter().collect();
    rows.sort_by_key(|row| (row.fault.is_none(), row.is_signed_off()));
    let signed_off = rows.iter().filter(|row| row.is_signed_off()).count();
    Index { rows, signed_off, style: BASE_STYLE }.to_string()
}

impl IndexRow {
    fn is_signed_off(&self) -> bool {
        self.fault.is_none() && self.progress.outstanding() == 0
    }

    /// Percent-encoded, so that no file's name can pass for a scheme, a query or a fragment.
    fn link(&self) -> Option<String> {
        self.page.as_ref().map(|page| format!("./{}", percent_encoded(page)))
    }
}

/// A path, a file's name or its bytes, as they may stand in a link or a header.
pub(crate) fn percent_encoded(bytes: impl AsRef<[u8]>) -> String {
    let encode = |mut encoded: String, byte: u8| {
        if byte.is_ascii_alphanumeric() || b"/.-_".contains(&byte) {
            encoded.push(char::from(byte));
        } else {
            write!(encoded, "%{byte:02X}").expect("a string takes any text");
        }
        encoded
    };
    bytes.as_ref().iter().copied().fold(String::new(), encode)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text_and_links_stay_links() {
        let fund = Some("<script>alert(1)</script>".to_owned());
        let page = index(&[IndexRow { page: Some("javascript:a#1 \".html".to_owned()), fund, ..IndexRow::default() }]);
        assert!(page.contains(r#"href="./javascript%3Aa%231%20%22.html""#), "{page}");
        assert!(page.contains("alert(1)") && !page.contains("<script"));
    }

    #[test]
    fn what_needs_a_person_comes_first() {
        let row = |file: &str, unreviewed, fault: Option<&str>| IndexRow {
            file: file.to_owned(),
            progress: Progress { unreviewed, ..Progress::default() },
            fault: fault.map(str::to_owned),
            ..IndexRow::default()
        };
        let page = index(&[row("done.txt", 0, None), row("open.txt", 2, None), row("bad.txt", 0, Some("文件为空"))]);
        assert!(["bad.txt", "open.txt", "done.txt"].map(|file| page.find(file).unwrap()).is_sorted());
        assert!(page.contains("共 3 份文件，1 份已审核完毕"));
    }
}
