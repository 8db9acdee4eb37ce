//! The page within a web archive (MHTML).

use memchr::memmem;

use crate::{Error, Result};

/// The page comes first, before its pictures.
const MOST_PARTS: usize = 8;

/// The bytes of the first part that is HTML.
pub(in crate::read) fn unarchive(bytes: &[u8]) -> Result<Vec<u8>> {
    let parts = memmem::find_iter(bytes, "\n--").map(|boundary| &bytes[boundary + 1..]);
    let page = parts.take(MOST_PARTS).find_map(page_in);
    page.ok_or_else(|| {
        Error::damaged("this web archive holds no page that can be read; save it as .docx, HTML or PDF")
            .in_chinese("此单个文件网页中没有可读取的页面；请另存为 .docx、HTML 或 PDF")
    })
}

/// `part` runs from its boundary to the end of the archive.
fn page_in(part: &[u8]) -> Option<Vec<u8>> {
    let lines = part.split_inclusive(|&byte| byte == b'\n');
    let boundary = lines.clone().next()?.trim_ascii();
    let head: usize = lines.take_while(|line| !line.trim_ascii().is_empty()).map(<[u8]>::len).sum();
    let (head, rest) = part.split_at(head);
    let body = &rest[..memmem::find(rest, boundary).unwrap_or(rest.len())];
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    let is_readable = head.contains("text/html") && !head.contains("base64");
    is_readable.then(|| if head.contains("quoted-printable") { unquote(body) } else { body.to_vec() })
}

/// Undoes quoted-printable: `=` ends a line softly, or comes before a byte in hexadecimal.
fn unquote(quoted: &[u8]) -> Vec<u8> {
    let mut pieces = quoted.split(|&byte| byte == b'=');
    let mut bytes = pieces.next().unwrap_or_default().to_vec();
    for piece in pieces {
        let escaped = piece.get(..2).and_then(|hex| u8::from_str_radix(str::from_utf8(hex).ok()?, 16).ok());
        match (piece, escaped) {
            ([b'\r', b'\n', rest @ ..] | [b'\n', rest @ ..], _) => bytes.extend(rest),
            (_, Some(byte)) => bytes.extend([byte].iter().chain(&piece[2..])),
            _ => bytes.extend(b"=".iter().chain(piece)),
        }
    }
    bytes
}
