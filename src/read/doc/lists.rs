//! The definitions of automatic numbers, as the numbering part of a DOCX.

use std::fmt::Write;

use quick_xml::escape::escape;

use super::bytes::{Bytes, utf16};
use super::file::{File, Table};

const LEVELS: u8 = 9;

pub(super) fn numbering(file: &File) -> Option<String> {
    let mut xml = String::from("<numbering>");
    let mut lists = file.table_onward(Table::Lists)?;
    for list in lists.counted(28).unwrap_or_default().chunks(28) {
        const HAS_ONE_LEVEL: u8 = 1;
        _ = write!(xml, "<abstractNum abstractNumId='{}'>", Bytes(list).u32()?);
        for depth in 0..if list[26] & HAS_ONE_LEVEL == 0 { LEVELS } else { 1 } {
            xml += &level(&mut lists, depth)?.1;
        }
        xml += "</abstractNum>";
    }
    let mut overrides = file.table_onward(Table::ListOverrides)?;
    let count = overrides.u32().unwrap_or(0);
    for (list, id) in overrides.take(count.checked_mul(16)?)?.chunks(16).zip(1..) {
        _ = write!(xml, "<num numId='{id}'><abstractNumId val='{}'/>", Bytes(list).u32()?);
        overrides.u32();
        for _ in 0..list[12] {
            xml += &level_override(&mut overrides)?;
        }
        xml += "</num>";
    }
    Some(xml + "</numbering>")
}

fn level_override(rest: &mut Bytes) -> Option<String> {
    const RESTARTS: usize = 0x10;
    const REDEFINES: usize = 0x20;
    let (start, flags) = (rest.u32()?, rest.u32()?);
    let depth = (flags & 0xF) as u8;
    let (start, definition) = if flags & REDEFINES == 0 { (start, String::new()) } else { level(rest, depth)? };
    let restart = if flags & RESTARTS == 0 { String::new() } else { format!("<startOverride val='{start}'/>") };
    Some(format!("<lvlOverride ilvl='{depth}'>{restart}{definition}</lvlOverride>"))
}

/// The number that a level (an LVL) starts at, and its XML.
fn level(rest: &mut Bytes, depth: u8) -> Option<(usize, String)> {
    const LEGAL: u8 = 4;
    const RESTARTS_LESS: u8 = 8;
    let fixed = rest.take(28)?;
    rest.take(usize::from(fixed[24]) + usize::from(fixed[25]))?;
    let written = char::decode_utf16(utf16(rest.counted(2)?)).map(|c| match c.unwrap_or(char::REPLACEMENT_CHARACTER) {
        level @ '\0'..'\t' => format!("%{}", level as u8 + 1),
        c => c.to_string(),
    });
    let (start, pattern) = (Bytes(fixed).u32()?, escape(written.collect::<String>()));
    let mut xml = format!(
        "<lvl ilvl='{depth}'><start val='{start}'/><numFmt val='{}'/><lvlText val='{pattern}'/>",
        numeral(fixed[4])
    );
    if fixed[5] & LEGAL != 0 {
        xml += "<isLgl/>";
    }
    if fixed[5] & RESTARTS_LESS != 0 {
        _ = write!(xml, "<lvlRestart val='{}'/>", fixed[26]);
    }
    Some((start, xml + "</lvl>"))
}

/// The name that a DOCX has for a format of numbers.
fn numeral(code: u8) -> &'static str {
    match code {
        0x01 => "upperRoman",
        0x02 => "lowerRoman",
        0x03 => "upperLetter",
        0x04 => "lowerLetter",
        0x0A | 0x11 | 0x24 => "ideographDigital",
        0x0B | 0x21 | 0x23 | 0x25 | 0x27 => "chineseCounting",
        0x0E | 0x13 => "decimalFullWidth",
        0x12 | 0x1C => "decimalEnclosedCircle",
        0x16 => "decimalZero",
        0x17 => "bullet",
        0x1A => "decimalEnclosedFullstop",
        0x1B => "decimalEnclosedParen",
        0x1D => "ideographEnclosedCircle",
        0x1E => "ideographTraditional",
        0x1F => "ideographZodiac",
        0x22 | 0x26 => "chineseLegalSimplified",
        0xFF => "none",
        _ => "decimal",
    }
}
