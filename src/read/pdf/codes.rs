//! How a string in a font is cut into codes.

use std::rc::Rc;

use encoding_rs::{GBK, WINDOWS_1252};
use hayro_interpret::hayro_cmap::{CMap, WritingMode};

/// The CIDs of Adobe's Chinese collections that are ASCII, and may be narrow, are below this.
pub(super) const FIRST_WIDE_CID: u32 = 1000;
/// The CID of a half-width `!` in Adobe-GB1.
pub(super) const HALF_WIDTH_ASCII: u32 = 814;
pub(super) const HALF_WIDTH_SPACE: u32 = 7716;

#[derive(Clone, Default)]
pub(super) enum Codes {
    /// One byte each, as a subset of a font has chosen them.
    Bytes,
    /// One byte each, in Windows-1252.
    Western,
    /// Two bytes each, which are the CID.
    #[default]
    Identity,
    /// This and the next spare most files the CMaps, which take longer to load than the rest to read.
    Ucs2,
    Gbk,
    /// The parser has no CMaps for these two.
    Utf8,
    Utf32,
    Mapped(Rc<CMap>),
}

impl Codes {
    /// The encodings that need no CMap.
    pub fn named(name: &[u8]) -> Option<Codes> {
        match name {
            b"Identity-H" => Some(Codes::Identity),
            b"UniGB-UCS2-H" | b"UniCNS-UCS2-H" => Some(Codes::Ucs2),
            b"GBK-EUC-H" | b"GB-EUC-H" => Some(Codes::Gbk),
            [b'U', b'n', b'i', ..] if name.ends_with(b"-UTF8-H") => Some(Codes::Utf8),
            [b'U', b'n', b'i', ..] if name.ends_with(b"-UTF32-H") => Some(Codes::Utf32),
            _ => None,
        }
    }

    pub fn is_vertical(&self) -> bool {
        matches!(self, Codes::Mapped(cmap) if cmap.metadata().writing_mode == Some(WritingMode::Vertical))
    }

    /// How many of these bytes, of which there is at least one, the first code takes.
    pub fn length(&self, bytes: &[u8]) -> usize {
        let is_code =
            |cmap: &CMap, length: usize| cmap.lookup_cid_code(number(&bytes[..length]), length as u8).is_some();
        match self {
            Codes::Bytes | Codes::Western => 1,
            Codes::Gbk if bytes[0].is_ascii() => 1,
            Codes::Utf8 => (bytes[0].leading_ones() as usize).clamp(1, 4),
            Codes::Utf32 => 4,
            Codes::Mapped(cmap) => (1..=bytes.len().min(4)).find(|&length| is_code(cmap, length)).unwrap_or(2),
            _ => 2,
        }
        .min(bytes.len())
    }

    /// The character identifier by which a code's width is found. Without a CMap, only ASCII has one.
    pub fn cid(&self, code: &[u8]) -> Option<u32> {
        match (self, number(code)) {
            (Codes::Mapped(cmap), number) => cmap.lookup_cid_code(number, code.len() as u8),
            (Codes::Ucs2 | Codes::Utf8 | Codes::Utf32, ascii @ 0x20..0x7F) => Some(ascii - 0x1F),
            (Codes::Gbk, 0x20) => Some(HALF_WIDTH_SPACE),
            (Codes::Gbk, ascii @ 0x21..0x7F) => Some(ascii - 0x21 + HALF_WIDTH_ASCII),
            (Codes::Ucs2 | Codes::Utf8 | Codes::Utf32 | Codes::Gbk, _) => None,
            (_, number) => Some(number),
        }
    }

    /// The character that a code is by the encoding alone.
    pub fn character(&self, code: &[u8]) -> Option<char> {
        match self {
            Codes::Western => WINDOWS_1252.decode_without_bom_handling(code).0.chars().next(),
            Codes::Gbk => GBK.decode_without_bom_handling(code).0.chars().next(),
            Codes::Ucs2 | Codes::Utf32 => char::from_u32(number(code)),
            Codes::Utf8 => str::from_utf8(code).ok()?.chars().next(),
            _ => None,
        }
    }
}

pub(super) fn number(code: &[u8]) -> u32 {
    code.iter().fold(0, |number, &byte| number << 8 | u32::from(byte))
}
