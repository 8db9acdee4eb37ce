//! No bytes make a reader panic or hang. These call `read`, so that a panic is not caught.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::doc::{FEATURES, compound};
use super::write::{SONG, docx, item, list, paragraph, pdf_with, raw_stream, show};
use crate::read::{doc, read};

/// Pieces of each syntax, and numbers at the ends of their ranges.
const SPLINTERS: &[&str] = &[
    "0",
    "-1",
    "8",
    "4294967295",
    "99999999999999999999999999999999999999999",
    ".00000000000000000000001",
    " ",
    "\n",
    "\r",
    "\0",
    "<",
    ">",
    "/",
    "'",
    "&",
    "&#x110000;",
    "%9",
    "基",
    "\u{FEFF}",
    "[",
    "]",
    "<<",
    ">>",
    "(",
    " q ",
    " Q ",
    " 0 Tz ",
    " 0 0 0 0 0 0 cm ",
    " EMC ",
    " /X Do ",
    " 2 0 R ",
    "<td>",
    "</table>",
    "<li>",
    "</ol>",
    "<tr>",
    "=\r\n",
];

type Edit = (Index, usize, &'static str);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    prop::collection::vec((any::<Index>(), 0..4_usize, select(SPLINTERS)), 1..6)
}

fn edited(original: impl Into<Vec<u8>>, edits: &[Edit]) -> Vec<u8> {
    let mut bytes = original.into();
    for (place, removed, splinter) in edits {
        let start = place.index(bytes.len());
        bytes.splice(start..bytes.len().min(start + removed), splinter.bytes());
    }
    bytes
}

/// Whatever is read keeps the promises of `Text`.
fn survives(bytes: &[u8]) {
    if let Ok(text) = read("a", bytes) {
        assert!(!text.content.trim().is_empty() && text.page_starts.is_sorted());
        assert!(text.page_starts.iter().all(|&start| text.content.is_char_boundary(start as usize)));
    }
}

fn page() -> String {
    let cells = [(90.0, 100.0, "甲乙"), (90.0, 115.0, "丙"), (200.0, 107.0, "10%"), (290.0, 800.0, "- 1 -")];
    let cells = cells.map(|(x, y, text)| show(x, y, text)).concat();
    format!(
        "q 1 0 0 1 5 5 cm /P <</ActualText(ab)>> BDC BT /F1 9 Tf 9 TL 1 0 0 1 90 600 Tm [<0031> 20 <0032>] TJ \
        1 2 <0033> \" ET EMC 1 g 9 9 m 1 2 3 4 5 6 c W n 0 0 99 99 re f Q {cells} 90 745 24 .5 re f"
    )
}

/// Uncompressed, so that an edit reaches the instructions. The font is a quick one to load.
fn pdf(page: &[u8]) -> Vec<u8> {
    let font = SONG.replace("UniGB-UTF16-H", "Identity-H/ToUnicode 3 0 R");
    let map = raw_stream("", b"1 beginbfrange <0000> <FFFF> <0000> endbfrange");
    pdf_with(
        &format!("/Font<</F1 {font}>>"),
        &[map],
        &[raw_stream("", page), raw_stream("", show(90.0, 90.0, "丁").as_bytes())],
    )
}

fn word(body_edits: &[Edit], numbering_edits: &[Edit]) -> Vec<u8> {
    let table = format!("<w:tbl><w:tr><w:tc>{0}</w:tc><w:tc>{0}</w:tc></w:tr></w:tbl>", paragraph("丙"));
    let body = edited(item(1, 0, "甲") + &item(1, 1, "乙") + &table, body_edits);
    let numbering = edited(list(1, &[("chineseCounting", "%1、", ""), ("lowerLetter", "%1.%2", "")]), numbering_edits);
    docx(&String::from_utf8_lossy(&body), &[("numbering", &String::from_utf8_lossy(&numbering))])
}

const HTML: &str = "<html><meta charset=gbk><ol start=1 type=i><li value=2>甲&amp;<sup>1</sup><li><table><tr><td>乙\
    <td><p style='top:1px;left:2px'>丙<del>丁</del></table></ol><pre>戊\n</pre>";

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn random_bytes(
        signature in select(&["", "%PDF-1.7\n", "PK\x03\x04word/document.xml", "<html>", "\u{FEFF}"][..]),
        bytes in prop::collection::vec(any::<u8>(), 0..300),
    ) {
        survives(&[signature.as_bytes(), &bytes].concat());
    }

    #[test]
    fn edited_pdf_files(edits in edits(), cut in any::<Index>()) {
        let file = pdf(page().as_bytes());
        survives(&file[..cut.index(file.len())]);
        survives(&edited(file, &edits));
        survives(&pdf(&edited(page(), &edits)));
    }

    #[test]
    fn edited_word_files(edits in edits()) {
        survives(&edited(word(&[], &[]), &edits));
        survives(&word(&edits[..1], &[]));
        survives(&word(&[], &edits[..1]));
    }

    /// LibreOffice would take over from `read`, so this calls the reader itself.
    #[test]
    fn edited_old_word_files(changes in prop::collection::vec((any::<Index>(), select(&[0, 1, 7, 0x7F, 0x80, 0xFF][..])), 1..12)) {
        let changed = |mut bytes: Vec<u8>| {
            let used: Vec<usize> = (1..bytes.len()).filter(|&at| bytes[at - 1] != 0 || bytes[at] != 0).collect();
            changes.iter().for_each(|(place, byte)| bytes[*place.get(&used)] = *byte);
            bytes
        };
        let mut file = cfb::CompoundFile::open(std::io::Cursor::new(FEATURES)).unwrap();
        let [main, table] = ["WordDocument", "1Table"].map(|name| {
            let mut bytes = Vec::new();
            std::io::copy(&mut file.open_stream(name).unwrap(), &mut bytes).unwrap();
            bytes
        });
        let files = [compound(&[changed(main.clone()), table.clone()]), compound(&[main, changed(table)]), changed(FEATURES.to_vec())];
        for text in files.iter().filter_map(|file| doc::read(file).ok().flatten()) {
            prop_assert!(text.content.len() < 100 * FEATURES.len());
        }
    }

    #[test]
    fn edited_web_pages(edits in edits()) {
        survives(&edited(HTML, &edits));
        let head = "MIME-Version: 1.0 multipart/related\n--b\ntext/html quoted-printable\n\n";
        survives(&edited(format!("{head}{HTML}\n--b--"), &edits));
    }
}
