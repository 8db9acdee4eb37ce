//! What a file is, by its content. Its name is often wrong.

use memchr::memmem;

use super::office::Legacy;
use crate::{Error, Result};

/// How far into a file its signature may stand.
const HEAD_BYTES: usize = 1024;

const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
const PICTURES: [&[u8]; 6] = [b"\x89PNG", b"\xFF\xD8\xFF", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"];
const ARCHIVES: [&[u8]; 5] = [b"Rar!\x1A", b"7z\xBC\xAF", b"\x1F\x8B\x08", b"\xFD7zXZ", b"PK\x05\x06"];

pub(super) enum Kind {
    Pdf,
    Docx,
    /// Word 97 to 2003, and WPS.
    Doc,
    /// What only LibreOffice reads.
    Legacy(Legacy),
    /// A web page in one file (MHTML), which many systems export as `.doc`.
    WebArchive,
    /// Text, Markdown or HTML.
    Characters,
}

impl Kind {
    /// The error names a kind that is known and holds no agreement.
    pub fn of(bytes: &[u8]) -> Result<Kind> {
        let head = &bytes[..bytes.len().min(HEAD_BYTES)];
        let has = |mark: &str| memmem::find(head, mark.as_bytes()).is_some();
        match head {
            [b'P', b'K', 3, 4, ..] => zipped(bytes),
            _ if head.starts_with(COMPOUND_FILE) => compound(bytes),
            _ if head.starts_with(b"{\\rtf") => Ok(Kind::Legacy(Legacy::Rtf)),
            _ if PICTURES.iter().any(|mark| head.starts_with(mark)) => {
                Err(Error::unsupported("this is a picture; use the original file, or save the scan as a PDF")
                    .in_chinese("这是图片；请使用原始文件，或将扫描件保存为 PDF"))
            }
            _ if ARCHIVES.iter().any(|mark| head.starts_with(mark)) => Err(archive()),
            _ if head.starts_with(b"%PDF-") || (has("%PDF-") && has(" obj")) => Ok(Kind::Pdf),
            _ if has("progid=\"Word.Document\"") => Ok(Kind::Legacy(Legacy::WordXml)),
            _ if has("MIME-Version:") && has("multipart/related") => Ok(Kind::WebArchive),
            _ => Ok(Kind::Characters),
        }
    }
}

/// A zip file stores the names of its members unpacked, so they show even in one that is cut off.
fn zipped(bytes: &[u8]) -> Result<Kind> {
    let has = |name: &str| memmem::find(bytes, name.as_bytes()).is_some();
    match () {
        _ if has("word/document") || has("word\\document") => Ok(Kind::Docx),
        _ if has("opendocument.text") => Ok(Kind::Legacy(Legacy::Odt)),
        _ if has("xl/workbook") || has("opendocument.spreadsheet") => Err(workbook()),
        _ if has("OFD.xml") => {
            Err(Error::unsupported("this is an OFD file; export it as PDF").in_chinese("这是 OFD 文件；请导出为 PDF"))
        }
        _ if has("[Content_Types].xml") || has("_rels/.rels") => Ok(Kind::Docx),
        _ => Err(archive()),
    }
}

/// The container of Office 97, which names its streams in UTF-16.
fn compound(bytes: &[u8]) -> Result<Kind> {
    let has = |name: &str| memmem::find(bytes, &name.bytes().flat_map(|byte| [byte, 0]).collect::<Vec<_>>()).is_some();
    match () {
        _ if has("EncryptedPackage") => Err(needs_password()),
        _ if has("Workbook") && !has("WordDocument") => Err(workbook()),
        _ => Ok(Kind::Doc),
    }
}

pub(super) fn needs_password() -> Error {
    Error::unsupported("the file needs a password; open it and save a copy without one")
        .in_chinese("文件需要密码才能打开；请打开后另存一份无密码的副本")
}

fn archive() -> Error {
    Error::unsupported("this is an archive; unpack it first").in_chinese("这是压缩包；请先解压")
}

fn workbook() -> Error {
    Error::unsupported("this is a spreadsheet, not an agreement").in_chinese("这是电子表格，不是协议文本")
}
