//! Word files: the text as Word shows it with all changes accepted.

mod body;
mod field;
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

/// The XML of the parts that hold text or say how it shows. One that is absent is empty.
#[derive(Default)]
pub(super) struct Parts {
    pub document: String,
    pub styles: String,
    pub numbering: String,
    /// Footnotes, then endnotes.
    pub notes: [String; 2],
}

impl Parts {
    pub fn read(&self) -> Result<Text> {
        let styles = Styles::read(&self.styles)?;
        let numbering = Numbering::read(&self.numbering, &styles)?;
        let mut body = Body::new(styles, numbering);
        self.notes.iter().try_for_each(|notes| body.read_notes(notes))?;
        body.read(&self.document)
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<Text> {
    let mut package = Package(ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?);
    let main = package.related("", "officeDocument")?.unwrap_or_else(|| "word/document.xml".to_owned());
    let document = package.part(&main)?;
    if document.is_empty() {
        return Err(
            Error::unsupported("this Office file holds no Word document").in_chinese("此 Office 文件中没有 Word 文档")
        );
    }
    let mut part = |kind: &str| {
        let name = package.related(&main, kind)?.unwrap_or_else(|| format!("word/{kind}.xml"));
        package.part(&name)
    };
    Parts {
        document,
        styles: part("styles")?,
        numbering: part("numbering")?,
        notes: [part("footnotes")?, part("endnotes")?],
    }
    .read()
}

struct Package<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl Package<'_> {
    /// The name of the part of some kind that `source` is related to. The package itself is the source with no name.
    fn related(&mut self, source: &str, kind: &str) -> Result<Option<String>> {
        let (folder, file) = source.split_at(source.rfind('/').map_or(0, |slash| slash + 1));
        let mut target = None;
        xml::each_in_root(&self.part(&format!("{folder}_rels/{file}.rels"))?, |_, relation| {
            if relation.attribute("Type").is_some_and(|written| written.rsplit('/').next() == Some(kind)) {
                target = relation.parsed::<String>("Target");
            }
            Ok(())
        })?;
        Ok(target.map(|target| resolved(folder, &target)))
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

/// A part's name, from a path that is absolute or starts in `folder`.
fn resolved(folder: &str, path: &str) -> String {
    let mut names = Vec::new();
    for name in (if path.starts_with('/') { "" } else { folder }).split('/').chain(path.split(['/', '\\'])) {
        match name {
            "" | "." => {}
            ".." => _ = names.pop(),
            name => names.push(name),
        }
    }
    names.join("/")
}

fn damaged(error: ZipError) -> Error {
    Error::damaged(format!("the Word file is damaged or cut off ({error})")).in_chinese("Word 文件已损坏或不完整")
}
