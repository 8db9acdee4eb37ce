//! Small writers of PDF and Word files. The tests of the command use them too.

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// A font that is not embedded. Its codes are UTF-16, and ASCII is half as wide as Chinese.
pub const SONG: &str = "<</Type/Font/Subtype/Type0/BaseFont/STSong-Light/Encoding/UniGB-UTF16-H/DescendantFonts\
    [<</Type/Font/Subtype/CIDFontType0/BaseFont/STSong-Light/W[1 95 500]\
    /CIDSystemInfo<</Registry(Adobe)/Ordering(GB1)/Supplement 4>>>>]>>";

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// Shows text in the font `F1` at 12 points, `y` points from the top of an A4 page.
pub fn show(x: f32, y: f32, text: &str) -> String {
    format!("BT /F1 12 Tf {x} {} Td <{}> Tj ET\n", 842.0 - y, hex(&utf16(text, u16::to_be_bytes)))
}

pub fn deflate(data: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(data).unwrap();
    encoder.finish().unwrap()
}

/// A compressed stream, with further entries for its dictionary.
pub fn stream(entries: &str, data: &[u8]) -> Vec<u8> {
    raw_stream(&format!("/Filter/FlateDecode{entries}"), &deflate(data))
}

pub fn raw_stream(entries: &str, data: &[u8]) -> Vec<u8> {
    [format!("<<{entries}/Length {}>>\nstream\n", data.len()).as_bytes(), data, b"\nendstream"].concat()
}

/// A PDF of these pages' instructions, in the font [`SONG`].
pub fn pdf(pages: &[String]) -> Vec<u8> {
    let contents: Vec<_> = pages.iter().map(|page| stream("", page.as_bytes())).collect();
    pdf_with(&format!("/Font<</F1 {SONG}>>"), &[], &contents)
}

/// A PDF whose pages share `resources`, which may refer to `objects` by the numbers from 3.
pub fn pdf_with(resources: &str, objects: &[Vec<u8>], contents: &[Vec<u8>]) -> Vec<u8> {
    let first_page = 3 + objects.len() + contents.len();
    let kids: String = (0..contents.len()).map(|page| format!("{} 0 R ", first_page + page)).collect();
    let tree =
        format!("<</Type/Pages/Count {}/Kids[{kids}]/MediaBox[0 0 595 842]/Resources<<{resources}>>>>", contents.len());
    let mut all: Vec<Vec<u8>> = vec!["<</Type/Catalog/Pages 2 0 R>>".into(), tree.into()];
    all.extend(objects.iter().chain(contents).cloned());
    all.extend((3 + objects.len()..first_page).map(|n| format!("<</Type/Page/Parent 2 0 R/Contents {n} 0 R>>").into()));

    let mut file = b"%PDF-1.7\n".to_vec();
    let mut table = format!("xref\n0 {}\n0000000000 65535 f \n", all.len() + 1);
    for (object, number) in all.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    table += &format!("trailer\n<</Size {}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", all.len() + 1, file.len());
    [file, table.into()].concat()
}

pub fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(content.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// A Word file of this body, and of other parts such as `("numbering", children of its root)`.
pub fn docx(body: &str, parts: &[(&str, &str)]) -> Vec<u8> {
    let body = format!("<w:body>{body}</w:body>");
    let part = |(name, content): &(&str, &str)| {
        let namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
        (
            format!("word/{name}.xml"),
            format!("<?xml version='1.0'?><w:{name} xmlns:w='{namespace}'>{content}</w:{name}>"),
        )
    };
    let parts: Vec<_> = [("document", &*body)].iter().chain(parts).map(part).collect();
    zip(&parts.iter().map(|(name, xml)| (&**name, &**xml)).collect::<Vec<_>>())
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

pub fn run(text: &str) -> String {
    format!("<w:r><w:t xml:space='preserve'>{}</w:t></w:r>", escape(text))
}

pub fn paragraph(text: &str) -> String {
    format!("<w:p>{}</w:p>", run(text))
}

/// A paragraph that Word numbers.
pub fn item(list: usize, level: usize, text: &str) -> String {
    let numbered = format!("<w:numPr><w:ilvl w:val='{level}'/><w:numId w:val='{list}'/></w:numPr>");
    format!("<w:p><w:pPr>{numbered}</w:pPr>{}</w:p>", run(text))
}

/// A list with its own definition. Each level has a format, a pattern and further properties.
pub fn list(id: usize, levels: &[(&str, &str, &str)]) -> String {
    let level = |(depth, (format, pattern, more)): (usize, &(&str, &str, &str))| {
        let look = format!("<w:numFmt w:val='{format}'/><w:lvlText w:val='{pattern}'/>");
        format!("<w:lvl w:ilvl='{depth}'><w:start w:val='1'/>{look}{more}</w:lvl>")
    };
    let levels: String = levels.iter().enumerate().map(level).collect();
    format!(
        "<w:abstractNum w:abstractNumId='{id}'>{levels}</w:abstractNum>\
         <w:num w:numId='{id}'><w:abstractNumId w:val='{id}'/></w:num>"
    )
}
