//! The errors for a PDF that cannot be opened.

use hayro_interpret::hayro_syntax::{DecryptionError, LoadPdfError};
use memchr::memmem;

use crate::Error;

/// Whether no end-of-file mark follows the last object.
pub(super) fn is_cut_off(bytes: &[u8]) -> bool {
    memmem::rfind(bytes, b"%%EOF").is_none_or(|mark| memmem::find(&bytes[mark..], b" obj").is_some())
}

/// Why the parser would not open a file.
pub(super) fn refusal(error: LoadPdfError, bytes: &[u8]) -> Error {
    match error {
        LoadPdfError::Decryption(DecryptionError::PasswordProtected) => {
            Error::unsupported("the PDF needs a password; open it and save a copy without one")
                .in_chinese("PDF 需要密码才能打开；请打开后另存一份无密码的副本")
        }
        LoadPdfError::Decryption(_) => {
            Error::unsupported("the PDF is encrypted in an unsupported way; save a decrypted copy")
                .in_chinese("PDF 的加密方式不受支持；请另存一份未加密的副本")
        }
        LoadPdfError::Invalid => damaged(bytes),
    }
}

pub(super) fn damaged(bytes: &[u8]) -> Error {
    if is_cut_off(bytes) {
        Error::damaged("the PDF is cut off before its end; download it again").in_chinese("PDF 文件不完整；请重新下载")
    } else {
        Error::damaged("the PDF is damaged: its pages cannot be read").in_chinese("PDF 已损坏，无法读取页面")
    }
}
