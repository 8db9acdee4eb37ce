//! Word files: the text as Word shows it with all changes accepted.

mod body;
mod numbering;
mod styles;
mod xml;

use std::io::{self, Cursor};

use zip::ZipArchive;
use zip::result::ZipError;

use self::body::Body;
use self::numbering::Numbering;
use self::styles::Styles;
use super::Text;
use super::encoding::decode_lossily;
use super::input::read_up_to;
use super::limits::Limit;
use crate::{Error, Result};

pub(super) fn read(bytes: &[u8]) -> Result<Text> {
    let mut package = Package(ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?);
    let styles = Styles::read(&package.part("word/styles.xml")?)?;
    let numbering = Numbering::read(&package.part("word/numbering.xml")?, &styles)?;
    let mut body = Body::new(styles, numbering);
    for notes in ["word/footnotes.xml", "word/endnotes.xml"] {
        body.read_notes(&package.part(notes)?)?;
    }
    let main = package.main_part_name()?;
    match package.part(&main)? {
        document if document.is_empty() => {
            Err(Error::new("this Office file holds no Word document").in_chinese("此 Office 文件中没有 Word 文档"))
        }
        document => body.read(&document),
    }
}

struct Package<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl Package<'_> {
    /// Usually `word/document.xml`; Word on the web adds a digit.
    fn main_part_name(&mut self) -> Result<String> {
        let mut name = "word/document.xml".to_owned();
        xml::each_in_root(&self.part("_rels/.rels")?, |_, relation| {
            if relation.attribute("Type").is_some_and(|kind| kind.ends_with("/officeDocument"))
                && let Some(target) = relation.attribute("Target")
            {
                name = target.trim_start_matches('/').to_owned();
            }
            Ok(())
        })?;
        Ok(name)
    }

    /// Empty where there is no such part.
    fn part(&mut self, name: &str) -> Result<String> {
        let index = self.0.index_for_name(name).or_else(|| self.0.index_for_name(&name.replace('/', "\\")));
        let Some(index) = index else { return Ok(String::new()) };
        let part = self.0.by_index(index).map_err(damaged)?;
        let stated = usize::try_from(part.size()).unwrap_or(usize::MAX);
        Limit::Part.check(stated)?;
        let bytes = read_up_to(part, stated, stated).map_err(|error| damaged(error.into()))?;
        if bytes.len() > stated {
            return Err(damaged(io::Error::other("a part is larger than it states").into()));
        }
        Ok(decode_lossily(&bytes).text.into_owned())
    }
}

fn damaged(error: ZipError) -> Error {
    Error::new(format!("the Word file is damaged or cut off ({error})")).in_chinese("Word 文件已损坏或不完整")
}
