//! A walk through XML that keeps nothing but its place.

use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::read::limits::Limit;
use crate::{Error, Result};

/// The extensions whose elements we read: drawings with their text boxes, and symbols.
const UNDERSTOOD: [&str; 4] = ["wps", "wpg", "wpc", "w16se"];

/// A place within an element.
#[derive(Clone)]
pub(super) struct Cursor<'x> {
    reader: Reader<&'x [u8]>,
    depth: usize,
}

/// An opening tag. Names are taken without their prefixes.
pub(super) struct Element<'x>(BytesStart<'x>);

/// Visits each child of the root element. An empty part has none.
pub(super) fn each_in_root<'x>(
    xml: &'x str,
    visit: impl FnMut(&mut Cursor<'x>, Element<'x>) -> Result<()>,
) -> Result<()> {
    let mut cursor = Cursor { reader: Reader::from_str(xml), depth: 0 };
    cursor.reader.config_mut().expand_empty_elements = true;
    loop {
        match cursor.next()? {
            Event::Start(_) => return cursor.each(visit),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

impl<'x> Cursor<'x> {
    /// Visits each child of the element just opened. What `visit` leaves of a child is skipped.
    ///
    /// Where the file offers alternatives, the children of one of them are visited in their place.
    pub fn each(&mut self, mut visit: impl FnMut(&mut Self, Element<'x>) -> Result<()>) -> Result<()> {
        self.each_chosen(&mut visit)
    }

    fn each_chosen(&mut self, visit: &mut dyn FnMut(&mut Self, Element<'x>) -> Result<()>) -> Result<()> {
        self.each_written(|cursor, element| match element.name() {
            "AlternateContent" => cursor.alternative()?.map_or(Ok(()), |mut chosen| chosen.each_chosen(visit)),
            _ => visit(cursor, element),
        })
    }

    /// The start of the first choice that is understood, or else of the fallback, or else of the first choice.
    fn alternative(&mut self) -> Result<Option<Self>> {
        let mut best: Option<(u8, Self)> = None;
        self.each_written(|cursor, branch| {
            let needs = branch.attribute("Requires").unwrap_or_default();
            let rank = match branch.name() {
                "Fallback" => 1,
                _ if needs.split_whitespace().all(|prefix| UNDERSTOOD.contains(&prefix)) => 0,
                _ => 2,
            };
            if best.as_ref().is_none_or(|(other, _)| rank < *other) {
                best = Some((rank, cursor.clone()));
            }
            Ok(())
        })?;
        Ok(best.map(|(_, cursor)| cursor))
    }

    fn each_written(&mut self, mut visit: impl FnMut(&mut Self, Element<'x>) -> Result<()>) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            if let Event::Start(tag) = self.next()?
                && self.depth == depth + 1
            {
                visit(self, Element(tag))?;
            }
        }
        Ok(())
    }

    /// The text of the element just opened.
    pub fn text(&mut self) -> Result<String> {
        let (depth, mut text) = (self.depth, String::new());
        while self.depth >= depth {
            match self.next()? {
                Event::Text(part) => text.push_str(&part),
                Event::CData(part) => text.push_str(&part),
                Event::GeneralRef(name) => match name.resolve_char_ref().map_err(malformed)? {
                    Some(c) => text.push(c),
                    None => text.push_str(resolve_xml_entity(&name).unwrap_or("\u{FFFD}")),
                },
                _ => {}
            }
        }
        Ok(text)
    }

    fn next(&mut self) -> Result<Event<'x>> {
        let event = self.reader.read_event().map_err(malformed)?;
        match event {
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => return Err(malformed("it ends within an element")),
            _ => {}
        }
        Limit::Nesting.check(self.depth)?;
        Ok(event)
    }
}

impl Element<'_> {
    pub fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Option<Cow<'_, str>> {
        let mut attributes = self.0.attributes();
        let found =
            attributes.with_checks(false).map_while(Result::ok).find(|it| it.key.local_name().into_inner() == name);
        found?.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    pub fn parsed<T: FromStr>(&self, name: &str) -> Option<T> {
        self.attribute(name)?.parse().ok()
    }

    /// What nearly every property is given by.
    pub fn value<T: FromStr>(&self) -> Option<T> {
        self.parsed("val")
    }

    /// A property that is present is on, unless it says otherwise.
    pub fn is_on(&self) -> bool {
        !matches!(self.attribute("val").as_deref(), Some("0" | "false" | "off"))
    }
}

fn malformed(cause: impl Display) -> Error {
    Error::damaged(format!("the Word file is damaged: its XML is malformed ({cause})"))
        .in_chinese("Word 文件已损坏：其 XML 格式有误")
}
