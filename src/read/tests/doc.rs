//! `features.doc` is `features.docx` as LibreOffice saves it. What only Word writes is laid out here by hand.

use std::io::{Cursor, Write};

use super::write::utf16;
use super::{assert_refused, content, warned};
use crate::read::Limit;

pub(super) const FEATURES: &[u8] = include_bytes!("features.doc");

#[test]
fn a_doc_shows_what_its_docx_shows() {
    let lines = "示例青禾混合型证券投资基金托管协议\n一、 业务监督\n（一） 投资限制：\n1、 不超过10%；\n2、 不少于20年；\n3、 比例≤140%²。\n\
        按净值计。\n（二） 见网站及 A&B <1>。\n1、 重新编号。\n二、 基金费用\n费用\t年费率\n托管费\t0.25%\n其他\t甲\t1% 乙\n(5) 从五开始。\n\
        正文不断。\n框内文字\n完。\n";
    let expected = (lines.to_owned(), vec!["tracked_changes".to_owned(), "struck_text".to_owned()]);
    assert_eq!(warned(FEATURES), expected);
    assert_eq!(warned(include_bytes!("features.docx")), expected);
}

/// A file of pieces, each with its bytes, whether they are one to a character, and its change of format.
/// They are stored in reverse, as after a fast save.
pub(super) fn streams(pieces: &[(&[u8], bool, u16)], changes: &[&[u8]]) -> [Vec<u8>; 2] {
    let mut main = vec![0; 1024];
    let (mut ends, mut entries) = (vec![0_u32], Vec::new());
    let mut offset = 1024 + pieces.iter().map(|(bytes, ..)| bytes.len() as u32).sum::<u32>();
    for (bytes, is_narrow, change) in pieces {
        offset -= bytes.len() as u32;
        ends.push(ends[ends.len() - 1] + bytes.len() as u32 / if *is_narrow { 1 } else { 2 });
        let stated = if *is_narrow { (offset * 2) | (1 << 30) } else { offset };
        entries.extend([&[0, 0][..], &stated.to_le_bytes(), &change.to_le_bytes()].concat());
    }
    main.extend(pieces.iter().rev().flat_map(|(bytes, ..)| *bytes));
    // A style sheet with no styles, then the changes and the pieces.
    let mut table = vec![4, 0, 0, 0, 10, 0];
    changes.iter().for_each(|change| table.extend([&[1, change.len() as u8, 0][..], change].concat()));
    let plc: Vec<u8> = ends.iter().flat_map(|end| end.to_le_bytes()).chain(entries).collect();
    table.extend([&[2][..], &(plc.len() as u32).to_le_bytes(), &plc].concat());
    let fields = [
        (0, 0x00C1_A5EC),
        (32, 14),
        (62, 22),
        (0x4C, ends[pieces.len()]),
        (0x98, 93),
        (0xA6, 6),
        (0x1A2, 6),
        (0x1A6, table.len() as u32 - 6),
    ];
    fields.into_iter().for_each(|(at, value)| main[at..at + 4].copy_from_slice(&value.to_le_bytes()));
    [main, table]
}

pub(super) fn compound([main, table]: &[Vec<u8>; 2]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    for (name, bytes) in [("WordDocument", main), ("0Table", table), ("1Table", table)] {
        file.create_stream(name).unwrap().write_all(bytes).unwrap();
    }
    file.into_inner().into_inner()
}

fn wide(text: &str) -> Vec<u8> {
    utf16(text, u16::to_le_bytes)
}

#[test]
fn the_pieces_of_a_fast_save_are_read_in_order_with_their_changes() {
    let (hidden, first_change) = (0x0100 | (0x5C << 1), 1);
    let pieces = [
        (&wide("不超过")[..], false, 0),
        (b"20%", true, first_change),
        (b"\x9310%\x94", true, 0),
        (&wide("（待定）"), false, hidden),
        (&wide("𠮷\r"), false, 0),
    ];
    let file = compound(&streams(&pieces, &[&[0x00, 0x08, 0x01]]));
    assert_eq!(warned(file), ("不超过“10%”𠮷\n".into(), vec!["tracked_changes".into()]));
}

#[test]
fn a_ringed_number_is_drawn_from_its_field() {
    let text = wide("第\u{13} eq \\o\\ac(○,3)\u{15}项\u{B}下一行\r");
    assert_eq!(content(compound(&streams(&[(&text, false, 0)], &[]))), "第③项\n下一行\n");
}

#[test]
fn a_password_and_a_stated_length_past_the_limit_are_refused() {
    let with = |at: usize, value: u32| {
        let mut streams = streams(&[(b"a\r", true, 0)], &[]);
        streams[0][at..at + 4].copy_from_slice(&value.to_le_bytes());
        compound(&streams)
    };
    assert_refused(with(10, 0x0100), "needs a password");
    assert_refused(with(0x4C, Limit::Text.most() as u32 + 1), "longer than 16 MiB");
}
