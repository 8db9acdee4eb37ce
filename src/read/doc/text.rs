//! The characters of a file, which lie in pieces in any order after a fast save.

use std::ops::Range;

use encoding_rs::WINDOWS_1252;

use super::bytes::{Bytes, ranges, utf16};
use super::file::{File, Table};
use super::format::Format;

/// In a piece's offset, this says that it has one byte for each character.
const ONE_BYTE: usize = 1 << 30;

struct Piece {
    positions: Range<usize>,
    offset: usize,
    /// The bytes that a character takes.
    width: usize,
    /// What a fast save has changed in the format of all of it.
    change: Format,
}

pub(super) struct Characters {
    /// In UTF-16, as positions count.
    pub units: Vec<u16>,
    pieces: Vec<Piece>,
}

impl Characters {
    pub fn read(file: &File) -> Option<Self> {
        let mut table = Bytes(file.table(Table::Pieces)?);
        let mut changes = Vec::new();
        while table.u8()? == 1 {
            changes.push(Format::parse(table.counted(1)?));
        }
        let size = table.u32()?;
        let (mut units, mut pieces) = (Vec::new(), Vec::new());
        for (positions, entry) in ranges(table.take(size)?, 8)? {
            (positions.start == units.len()).then_some(())?;
            let positions = positions.start..positions.end.min(file.characters());
            let mut entry = Bytes::at(entry, 2)?;
            let (stated, change) = (entry.u32()?, entry.u16()?);
            let (offset, width) = if stated & ONE_BYTE == 0 { (stated, 2) } else { (stated % ONE_BYTE / 2, 1) };
            let bytes = Bytes::at(&file.main, offset)?.take(positions.len() * width)?;
            if width == 2 {
                units.extend(utf16(bytes));
            } else {
                units.extend(WINDOWS_1252.decode_without_bom_handling(bytes).0.encode_utf16());
            }
            let change = if change & 1 == 0 {
                Format::of_short_change(change)
            } else {
                *changes.get(usize::from(change >> 1))?
            };
            pieces.push(Piece { positions, offset, width, change });
            if units.len() == file.characters() {
                return Some(Characters { units, pieces });
            }
        }
        None
    }

    /// Where in the stream a character is, by which its format is found, and the change to that format.
    pub fn place(&self, position: usize) -> Option<(usize, &Format)> {
        let piece = self.pieces.get(self.pieces.partition_point(|piece| piece.positions.end <= position))?;
        Some((piece.offset + (position - piece.positions.start) * piece.width, &piece.change))
    }
}
