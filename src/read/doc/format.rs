//! The formats of runs, paragraphs and styles, as far as they decide what the text shows.

use std::ops::Range;

use super::bytes::{Bytes, ranges, utf16};
use super::file::{File, Table};

const PAGE: usize = 512;
/// More generations of styles than this are a cycle.
const MOST_ANCESTORS: usize = 32;

/// A property that is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Key {
    Deleted,
    Inserted,
    Hidden,
    Struck,
    StruckTwice,
    /// 1 is a superscript.
    Position,
    RunStyle,
    Font,
    /// A font, and above it a character's code.
    Symbol,
    White,
    Shaded,
    ParagraphStyle,
    ParagraphShaded,
    List,
    Level,
    InTable,
    /// How many tables it is in.
    Depth,
    EndsInnerCell,
    EndsRow,
    /// Where in the data stream the rest of a large format is.
    Continued,
}

/// The properties that something sets.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Format([Option<u32>; Key::Continued as usize + 1]);

impl Format {
    pub fn get(&self, key: Key) -> u32 {
        self.0[key as usize].unwrap_or(0)
    }

    pub fn is(&self, key: Key) -> bool {
        self.get(key) != 0
    }

    pub fn stated(&self, key: Key) -> Option<u32> {
        self.0[key as usize]
    }

    /// Reads a list of properties (a `grpprl`), as far as it is whole.
    pub fn parse(list: &[u8]) -> Format {
        let (mut format, mut rest) = (Format::default(), Bytes(list));
        while let Some((code, operand)) = next_property(&mut rest) {
            format.set(code, operand);
        }
        format
    }

    /// The one property that a piece may carry in two bytes (a `Prm0`).
    pub fn of_short_change(change: u16) -> Format {
        let code = match change >> 1 & 0x7F {
            0x0C => 0x260A,
            0x18 => 0x2416,
            0x19 => 0x2417,
            0x41 => 0x0800,
            0x42 => 0x0801,
            0x57 => 0x0837,
            0x5C => 0x083C,
            0x62 => 0x2A42,
            0x68 => 0x2A48,
            0x73 => 0x2A53,
            _ => 0,
        };
        let mut format = Format::default();
        format.set(code, &[(change >> 8) as u8]);
        format
    }

    fn set(&mut self, code: u16, operand: &[u8]) {
        let number = operand.iter().take(4).rev().fold(0, |number, &byte| number << 8 | u32::from(byte));
        let is_white = |colour: &[u8]| colour.starts_with(&[0xFF, 0xFF, 0xFF, 0]);
        // A colour in front, one behind, and a pattern. A last byte of 255 is the automatic colour.
        let shades = || {
            operand.len() == 10 && (operand[7] != 0xFF && !is_white(&operand[4..]) || !matches!(operand[8], 0 | 0xFF))
        };
        let (key, value) = match code {
            0x0800 => (Key::Deleted, number),
            0x0801 => (Key::Inserted, number),
            0x083C => (Key::Hidden, number),
            0x0837 => (Key::Struck, number),
            0x2A53 => (Key::StruckTwice, number),
            0x2A48 => (Key::Position, number),
            0x4A30 => (Key::RunStyle, number),
            0x4A4F => (Key::Font, number),
            0x6A09 => (Key::Symbol, number),
            0x2A42 => (Key::White, u32::from(number == 8)),
            0x6870 => (Key::White, u32::from(is_white(operand))),
            0x2A0C | 0x4866 if number != 0 => (Key::Shaded, 1),
            0xCA71 if shades() => (Key::Shaded, 1),
            0x442D => (Key::ParagraphShaded, number),
            0xC64D => (Key::ParagraphShaded, u32::from(shades())),
            0x4600 => (Key::ParagraphStyle, number),
            0x460B => (Key::List, number),
            0x260A => (Key::Level, number),
            0x2416 => (Key::InTable, number),
            0x6649 => (Key::Depth, number),
            0x244B => (Key::EndsInnerCell, number),
            0x2417 | 0x244C => (Key::EndsRow, number),
            0x6646 | 0x6645 => (Key::Continued, number),
            _ => return,
        };
        self.0[key as usize] = Some(value);
    }

    /// This format with another laid over it.
    pub fn with(mut self, over: &Format) -> Format {
        /// The values by which a switch is as it is underneath, or the opposite.
        const SAME: u32 = 0x80;
        const OPPOSITE: u32 = 0x81;
        for (index, (own, new)) in self.0.iter_mut().zip(over.0).enumerate() {
            *own = match new {
                Some(SAME) if index <= Key::StruckTwice as usize => *own,
                Some(OPPOSITE) if index <= Key::StruckTwice as usize => Some(u32::from(own.unwrap_or(0) == 0)),
                new => new.or(*own),
            };
        }
        self
    }
}

/// A property's code, whose top bits give the size of its operand.
fn next_property<'a>(list: &mut Bytes<'a>) -> Option<(u16, &'a [u8])> {
    const TABLE_DEFINITION: u16 = 0xD608;
    const TAB_CHANGES: u16 = 0xC615;
    let code = list.u16()?;
    let size = match code >> 13 {
        0 | 1 => 1,
        2 | 4 | 5 => 2,
        3 => 4,
        7 => 3,
        _ if code == TABLE_DEFINITION => usize::from(list.u16()?).saturating_sub(1),
        _ => match list.u8()? {
            u8::MAX if code == TAB_CHANGES => {
                let deleted = usize::from(list.u8()?);
                list.take(4 * deleted)?;
                3 * usize::from(list.u8()?)
            }
            size => size.into(),
        },
    };
    Some((code, list.take(size)?))
}

/// Formats by the offsets of the characters that have them, in order.
type ByOffset = Vec<(Range<usize>, Format)>;

pub(super) struct Formats {
    runs: ByOffset,
    paragraphs: ByOffset,
    /// Each with all that it inherits.
    styles: Vec<Format>,
    pub fonts: Vec<String>,
}

impl Formats {
    pub fn read(file: &File) -> Option<Self> {
        let run = |page: &[u8], at: usize| {
            let mut list = Bytes::at(page, at)?;
            let size = list.u8()?;
            Some(Format::parse(list.take(size.into())?))
        };
        Some(Formats {
            runs: by_offset(file, Table::RunFormats, 1, run)?,
            paragraphs: by_offset(file, Table::ParagraphFormats, 13, |page, at| paragraph(file, page, at))?,
            styles: styles(file.table(Table::Styles)?)?,
            fonts: fonts(file.table(Table::Fonts)?).unwrap_or_default(),
        })
    }

    /// Of the paragraph whose mark is at an offset, with what its style gives.
    pub fn paragraph(&self, offset: usize, change: &Format) -> Format {
        let own = at(&self.paragraphs, offset).map_or(*change, |(_, format)| format.with(change));
        self.style(own.stated(Key::ParagraphStyle)).with(&own)
    }

    /// Whether a paragraph's format ends with the character at an offset.
    pub fn ends_paragraph(&self, offset: usize) -> bool {
        at(&self.paragraphs, offset).is_some_and(|(offsets, _)| offsets.end <= offset + 2)
    }

    /// What the character at an offset sets for itself.
    pub fn own(&self, offset: usize) -> Option<&Format> {
        at(&self.runs, offset).map(|(_, format)| format)
    }

    /// The whole format of a run.
    pub fn run(&self, paragraph: &Format, own: Option<&Format>, change: &Format) -> Format {
        let own = own.copied().unwrap_or_default();
        let run_style = self.style(change.stated(Key::RunStyle).or(own.stated(Key::RunStyle)));
        self.style(paragraph.stated(Key::ParagraphStyle)).with(&run_style).with(&own).with(change)
    }

    fn style(&self, index: Option<u32>) -> Format {
        index.and_then(|index| self.styles.get(index as usize)).copied().unwrap_or_default()
    }
}

fn at(formats: &ByOffset, offset: usize) -> Option<&(Range<usize>, Format)> {
    formats
        .get(formats.partition_point(|(offsets, _)| offsets.end <= offset))
        .filter(|(offsets, _)| offsets.contains(&offset))
}

/// Formats are kept in pages (FKPs), each with a range of offsets and `size` bytes for each of its entries.
fn by_offset(
    file: &File,
    table: Table,
    size: usize,
    read: impl Fn(&[u8], usize) -> Option<Format>,
) -> Option<ByOffset> {
    /// More than this is no document, but a way to fill the memory.
    const MOST: usize = 1 << 20;
    let mut formats = ByOffset::new();
    for (_, number) in ranges(file.table(table)?, 4)? {
        let page = Bytes::at(&file.main, Bytes(number).u32()? % (1 << 22) * PAGE)?.take(PAGE)?;
        let entries = page.get(..4 + usize::from(page[PAGE - 1]) * (4 + size))?;
        for (offsets, entry) in ranges(entries, size)? {
            formats.push((
                offsets,
                if entry[0] == 0 { Format::default() } else { read(page, 2 * usize::from(entry[0]))? },
            ));
        }
        (formats.len() <= MOST).then_some(())?;
    }
    formats.sort_by_key(|(offsets, _)| offsets.start);
    Some(formats)
}

fn paragraph(file: &File, page: &[u8], at: usize) -> Option<Format> {
    /// What is read of a large format. The rest of one is the look of a table.
    const HEAD: usize = 1024;
    let mut list = Bytes::at(page, at)?;
    let size = match usize::from(list.u8()?) {
        0 => 2 * usize::from(list.u8()?),
        words => 2 * words - 1,
    };
    let mut list = Bytes(list.take(size)?);
    let mut format = Format::default();
    format.0[Key::ParagraphStyle as usize] = list.u16().map(u32::from);
    let format = format.with(&Format::parse(list.0));
    let Some(offset) = format.stated(Key::Continued) else { return Some(format) };
    let rest = Bytes::at(&file.data, offset as usize)?.counted(1)?;
    Some(format.with(&Format::parse(&rest[..rest.len().min(HEAD)])))
}

fn styles(table: &[u8]) -> Option<Vec<Format>> {
    let mut table = Bytes(table);
    let mut header = Bytes(table.counted(1)?);
    let (count, fixed_size) = (header.u16()?, header.u16()?);
    let own = (0..count).map(|_| Some(style(table.counted(1)?, fixed_size.into()))).collect::<Option<Vec<_>>>()?;
    let whole = |index: usize| {
        let lineage: Vec<_> =
            std::iter::successors(own[index], |(base, _)| *own.get(*base)?).take(MOST_ANCESTORS).collect();
        lineage.iter().rev().fold(Format::default(), |format, (_, own)| format.with(own))
    };
    Some((0..own.len()).map(whole).collect())
}

/// The index of the style that it is based on, and what it sets itself.
fn style(entry: &[u8], fixed_size: usize) -> Option<(usize, Format)> {
    let kind_and_base = Bytes::at(entry, 2)?.u16()?;
    let mut rest = Bytes::at(entry, fixed_size)?;
    // Its name, and a zero.
    rest.counted(2).and_then(|_| rest.u16())?;
    let of_paragraph = match kind_and_base & 0xF {
        1 => {
            let list = rest.counted(1)?;
            rest.take(list.len() % 2);
            Format::parse(list.get(2..).unwrap_or_default())
        }
        2 => Format::default(),
        _ => return None,
    };
    let of_runs = Format::parse(rest.counted(1).unwrap_or_default());
    let both = Format(std::array::from_fn(|index| of_runs.0[index].or(of_paragraph.0[index])));
    Some(((kind_and_base >> 4).into(), both))
}

fn fonts(table: &[u8]) -> Option<Vec<String>> {
    const NAME_AT: usize = 39;
    let mut table = Bytes(table);
    let count = table.u16().filter(|_| table.u16().is_some())?;
    let name = |_| {
        let size = table.u8()?;
        let units: Vec<u16> = utf16(table.take(size.into())?.get(NAME_AT..)?).take_while(|unit| *unit != 0).collect();
        Some(String::from_utf16_lossy(&units))
    };
    (0..count).map(name).collect()
}
