use encoding_rs::{GB18030, GBK, WINDOWS_1252};

use super::write::{utf16, zip};
use super::{assert_refused, content, read_bytes};

const CLAUSES: &str = "基金托管人对基金的投资比例进行监督。\n持有一家公司发行的证券不得超过基金资产净值的10%。\n";

#[test]
fn markdown_is_left_as_it_is() {
    let markdown = format!("![](a.png)\n# 一、总则\n\n{CLAUSES}<table><tr><td>甲</td></tr></table>\n");
    assert_eq!(content(&markdown), markdown);
}

#[test]
fn a_damaged_file_is_read_with_a_warning_that_gives_the_line() {
    let text = CLAUSES.repeat(5);
    for (bytes, encoding) in [(GB18030.encode(&text).0.into_owned(), "gb18030"), (text.clone().into(), "UTF-8")] {
        let second_line = bytes.iter().position(|&byte| byte == b'\n').unwrap() + 1;
        let read = read_bytes("a", &[&bytes[..second_line], b"\xFF", &bytes[second_line..]].concat()).unwrap();
        assert_eq!(read.content, text.replacen('\n', "\n\u{FFFD}", 1));
        let [warning] = &read.warnings[..] else { panic!("{:?}", read.warnings) };
        assert!(warning.message.contains(encoding) && warning.message.ends_with("(lines: 2)"), "{warning:?}");
    }
}

#[test]
fn a_file_cut_within_a_character_is_said_to_be_cut_off() {
    let read = read_bytes("a", &CLAUSES.as_bytes()[..CLAUSES.len() - 2]).unwrap();
    assert!(read.warnings[0].message.contains("cut off"));
}

#[test]
fn an_empty_file_is_refused() {
    for bytes in [&b""[..], b" \r\n", b"\xEF\xBB\xBF", b"\xFF\xFE", b"<html><body> </body></html>"] {
        assert_refused(bytes, "empty");
    }
}

#[test]
fn text_that_was_saved_garbled_is_refused() {
    assert_refused(&*GBK.decode(CLAUSES.as_bytes()).0.replace('\u{FFFD}', "?"), "garbled");
    assert_refused(&*WINDOWS_1252.decode(&GBK.encode(CLAUSES).0).0, "garbled");
}

#[test]
fn other_kinds_of_file_are_named() {
    let compound = |stream| [&b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"[..], &utf16(stream, u16::to_le_bytes)].concat();
    assert_refused(compound("EncryptedPackage"), "password");
    assert_refused(compound("Workbook"), "spreadsheet");
    assert_refused(zip(&[("xl/workbook.xml", "")]), "spreadsheet");
    assert_refused(zip(&[("OFD.xml", "")]), "OFD");
    assert_refused(zip(&[("a.txt", CLAUSES)]), "unpack it first");
    assert_refused(zip(&[("[Content_Types].xml", "<Types/>")]), "no Word document");
    assert_refused(b"\x89PNG\r\n", "picture");
    assert_refused([&b"\x7FELF\x02\x01\x01"[..], &[0; 57], b"\x01\x02"].concat(), "not text");
    let mut random = fastrand::Rng::with_seed(1);
    assert_refused((0..4000).map(|_| random.u8(..)).collect::<Vec<_>>(), "not text");
}
