//! The streams of the file, and the header (FIB) that says where everything in them is.

use std::io::Cursor;
use std::ops::Range;

use cfb::CompoundFile;

use super::bytes::Bytes;
use crate::read::input::read_up_to;

const SIGNATURE: u16 = 0xA5EC;
/// The version number of Word 97. Its betas and some other writers give one less.
const WORD_97: u16 = 0xC0;
const ENCRYPTED: u16 = 0x0100;
const SECOND_TABLE: u16 = 0x0200;

/// A structure in the table stream, by its place in the header's list.
#[derive(Clone, Copy)]
pub(super) enum Table {
    Styles = 1,
    FootnoteMarks = 2,
    Footnotes = 3,
    RunFormats = 12,
    ParagraphFormats = 13,
    Fonts = 15,
    Pieces = 33,
    Shapes = 40,
    EndnoteMarks = 46,
    Endnotes = 47,
    TextBoxes = 56,
    Lists = 73,
    ListOverrides = 74,
}

/// One of the texts that follow each other in the file. Headers and comments lie between these.
#[derive(Clone, Copy)]
pub(super) enum Story {
    Main = 0,
    Footnotes = 1,
    Endnotes = 5,
    TextBoxes = 6,
}

pub(super) struct File {
    pub main: Vec<u8>,
    pub data: Vec<u8>,
    table: Vec<u8>,
    flags: u16,
    /// How many characters each story has.
    lengths: Vec<usize>,
    /// The offset and size of each structure.
    places: Vec<(usize, usize)>,
}

impl File {
    pub fn open(bytes: &[u8]) -> Option<Self> {
        let mut compound = CompoundFile::open(Cursor::new(bytes)).ok()?;
        let mut stream = |name: &str| read_up_to(compound.open_stream(name).ok()?, bytes.len(), 0).ok();
        let main = stream("WordDocument")?;
        let mut header = Bytes(&main);
        (header.u16()? == SIGNATURE && header.u16()? >= WORD_97).then_some(())?;
        let flags = Bytes::at(&main, 10)?.u16()?;
        let (lengths, places) = if flags & ENCRYPTED == 0 { directory(&main)? } else { Default::default() };
        let table = stream(if flags & SECOND_TABLE == 0 { "0Table" } else { "1Table" })?;
        Some(File { data: stream("Data").unwrap_or_default(), main, table, flags, lengths, places })
    }

    pub fn is_encrypted(&self) -> bool {
        self.flags & ENCRYPTED != 0
    }

    pub fn characters(&self) -> usize {
        self.lengths.iter().fold(0, |sum, length| sum.saturating_add(*length))
    }

    /// The positions of a story's characters.
    pub fn story(&self, story: Story) -> Range<usize> {
        let start = self.lengths[..story as usize].iter().sum();
        start..start + self.lengths[story as usize]
    }

    /// Empty where the file has none.
    pub fn table(&self, which: Table) -> Option<&[u8]> {
        self.table_onward(which)?.take(self.places.get(which as usize)?.1)
    }

    /// The same with all that follows it, since the stated size of the lists leaves out their levels.
    pub fn table_onward(&self, which: Table) -> Option<Bytes<'_>> {
        let &(offset, size) = self.places.get(which as usize)?;
        if size == 0 { Some(Bytes(&[])) } else { Bytes::at(&self.table, offset) }
    }
}

type Directory = (Vec<usize>, Vec<(usize, usize)>);

fn directory(main: &[u8]) -> Option<Directory> {
    let mut header = Bytes::at(main, 32)?;
    header.counted(2)?;
    let mut numbers = Bytes::at(header.counted(4)?, 12)?;
    let mut lengths: Vec<usize> = (0..=Story::TextBoxes as usize).map(|_| numbers.u32()).collect::<Option<_>>()?;
    // It once was the length of the macros, and is no longer kept.
    lengths[3] = 0;
    let mut pairs = Bytes(header.counted(8)?);
    Some((lengths, std::iter::from_fn(|| pairs.u32().zip(pairs.u32())).collect()))
}
