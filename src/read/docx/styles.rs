//! The properties that decide what a paragraph shows, and the styles that it inherits them from.

use std::collections::HashMap;

use super::xml::{Cursor, each_in_root};
use crate::Result;

/// More generations of styles than this are a cycle.
const MOST_ANCESTORS: usize = 32;

/// The colours and patterns that leave the paper white.
const PLAIN: [&str; 6] = ["auto", "ffffff", "white", "clear", "nil", "none"];

/// The properties of a paragraph, a run or a style. What is not set is inherited.
#[derive(Clone, Default)]
pub(super) struct Properties {
    /// The style of a paragraph, or the one that a style is based on.
    pub style: Option<String>,
    /// The style of a run, or of a paragraph's mark.
    pub run_style: Option<String>,
    /// The list that numbers the paragraph; 0 is none.
    pub list: Option<u32>,
    pub level: Option<usize>,
    pub hidden: Option<bool>,
    pub struck: Option<bool>,
    pub raised: Option<bool>,
    pub white: Option<bool>,
    /// Whether it has a colour behind it.
    pub shaded: Option<bool>,
    /// The font of Western characters.
    pub font: Option<String>,
    /// Of a paragraph's mark, as tracked changes.
    pub deleted: bool,
    pub inserted: bool,
}

impl Properties {
    /// Reads the children of a `pPr`, an `rPr` or a `style`.
    pub fn read(&mut self, cursor: &mut Cursor) -> Result<()> {
        cursor.each(|cursor, property| {
            match property.name() {
                "pPr" | "rPr" | "numPr" => self.read(cursor)?,
                "pStyle" | "basedOn" => self.style = property.value(),
                "rStyle" => self.run_style = property.value(),
                "rFonts" => self.font = property.parsed("hAnsi").or_else(|| property.parsed("ascii")),
                "color" => {
                    self.white = Some(property.attribute("val").is_some_and(|it| it.eq_ignore_ascii_case("FFFFFF")))
                }
                "shd" | "highlight" => {
                    let is_plain =
                        |name| property.attribute(name).is_none_or(|it| PLAIN.contains(&&*it.to_ascii_lowercase()));
                    self.shaded = Some(self.shaded == Some(true) || !is_plain("fill") || !is_plain("val"));
                }
                "numId" => self.list = property.value(),
                "ilvl" => self.level = property.value(),
                "vanish" => self.hidden = Some(property.is_on()),
                "strike" | "dstrike" => self.struck = Some(property.is_on() || self.struck == Some(true)),
                "vertAlign" => self.raised = Some(property.attribute("val").is_some_and(|it| it == "superscript")),
                "del" | "moveFrom" => self.deleted = true,
                "ins" | "moveTo" => self.inserted = true,
                _ => {}
            }
            Ok(())
        })
    }
}

pub(super) struct Styles(HashMap<String, Properties>);

impl Styles {
    pub fn read(xml: &str) -> Result<Self> {
        let mut styles = HashMap::new();
        each_in_root(xml, |cursor, style| match style.parsed::<String>("styleId") {
            Some(id) => styles.entry(id).or_insert_with(Properties::default).read(cursor),
            None => Ok(()),
        })?;
        Ok(Styles(styles))
    }

    /// A property as it is set here, or else by the style, and so on up.
    pub fn inherited<T>(&self, own: &Properties, property: impl Fn(&Properties) -> Option<T>) -> Option<T> {
        let lineage = std::iter::successors(Some(own), |child| self.0.get(child.style.as_ref()?));
        lineage.take(MOST_ANCESTORS).find_map(property)
    }

    /// A property of a run: its own, or else its style's, or else that of its paragraph's style.
    pub fn of_run<T>(
        &self,
        run: &Properties,
        paragraph_style: Option<&str>,
        property: impl Fn(&Properties) -> Option<T>,
    ) -> Option<T> {
        let of_style = |style: Option<&str>| self.inherited(self.0.get(style?)?, &property);
        property(run).or_else(|| of_style(run.run_style.as_deref())).or_else(|| of_style(paragraph_style))
    }

    pub fn list_of(&self, style: &str) -> Option<u32> {
        self.inherited(self.0.get(style)?, |properties| properties.list)
    }
}
