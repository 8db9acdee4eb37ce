//! Paragraphs, runs and tables to lines.

use std::collections::HashMap;
use std::mem::take;

use super::numbering::Numbering;
use super::styles::{Properties, Styles};
use super::xml::{Cursor, Element, each_in_root};
use crate::read::blocks::{Lines, Notes, push_line, push_row};
use crate::read::limits::Limit;
use crate::read::{Text, symbols};
use crate::{Error, Result};

pub(super) struct Body {
    styles: Styles,
    numbering: Numbering,
    /// Footnotes and endnotes, by the name of the element that refers to one and its number.
    footnotes: HashMap<(String, i64), Lines>,
    /// For each open field, whether we are in its code and not yet in its result.
    fields: Vec<bool>,
    notes: Notes,
}

/// The lines of the document, a cell, a text box or a note, and the paragraph in hand.
#[derive(Default)]
struct Flow {
    lines: Lines,
    paragraph: String,
    label: Option<String>,
    /// Text boxes and notes, which follow the paragraph so as not to break its sentence.
    asides: Lines,
}

impl Flow {
    fn end_paragraph(&mut self) {
        let label = self.label.take().unwrap_or_default();
        push_line(&mut self.lines, &format!("{label} {}", take(&mut self.paragraph).trim_start()));
        self.lines.append(&mut self.asides);
    }
}

impl Body {
    pub fn new(styles: Styles, numbering: Numbering) -> Self {
        Body { styles, numbering, footnotes: HashMap::new(), fields: Vec::new(), notes: Notes::default() }
    }

    pub fn read_notes(&mut self, xml: &str) -> Result<()> {
        each_in_root(xml, |cursor, note| {
            let lines = self.flow(cursor)?;
            if let Some(id) = note.parsed("id").filter(|_| !lines.is_empty()) {
                self.footnotes.insert((format!("{}Reference", note.name()), id), lines);
            }
            Ok(())
        })
    }

    pub fn read(mut self, xml: &str) -> Result<Text> {
        let mut lines = Lines::new();
        each_in_root(xml, |cursor, _| self.flow(cursor).map(|flow| lines.extend(flow)))?;
        Ok(self.notes.finish(&lines))
    }

    /// A field that is left open hides nothing outside its own flow.
    fn flow(&mut self, cursor: &mut Cursor) -> Result<Lines> {
        let (mut flow, outer_fields) = (Flow::default(), take(&mut self.fields));
        self.children(cursor, &mut flow)?;
        flow.end_paragraph();
        self.fields = outer_fields;
        Ok(flow.lines)
    }

    fn children(&mut self, cursor: &mut Cursor, flow: &mut Flow) -> Result<()> {
        cursor.each(|cursor, element| self.element(cursor, &element, flow))
    }

    fn element(&mut self, cursor: &mut Cursor, element: &Element, flow: &mut Flow) -> Result<()> {
        match element.name() {
            "p" => self.paragraph(cursor, flow)?,
            "r" => self.run(cursor, flow)?,
            "tr" => self.row(cursor, flow)?,
            "txbxContent" => flow.asides.extend(self.flow(cursor)?),
            "del" | "moveFrom" => self.notes.tracked_changes = true,
            "ins" | "moveTo" => {
                self.notes.tracked_changes = true;
                self.children(cursor, flow)?;
            }
            // A formula's denominator.
            "den" => {
                flow.paragraph.push('÷');
                self.children(cursor, flow)?;
            }
            // The second copy of a text box, for older programs; and the pinyin over a character.
            "Fallback" | "rt" => {}
            "altChunk" => {
                return Err(Error::new(
                    "part of the text is in another file within this one; open and save it in Word",
                )
                .in_chinese("部分正文是嵌入的其他文件；请用 Word 打开后重新保存"));
            }
            _ => self.children(cursor, flow)?,
        }
        Ok(())
    }

    fn paragraph(&mut self, cursor: &mut Cursor, flow: &mut Flow) -> Result<()> {
        let mut properties = Properties::default();
        let continued = !flow.paragraph.is_empty();
        cursor.each(|cursor, element| match element.name() {
            "pPr" => properties.read(cursor),
            _ => self.element(cursor, &element, flow),
        })?;
        self.notes.tracked_changes |= properties.deleted || properties.inserted;
        // Without its mark, a paragraph runs on into the next.
        let is_marked = !properties.deleted && properties.hidden != Some(true);
        if !continued && (is_marked || !flow.paragraph.is_empty()) {
            flow.label = self.numbering.next(&properties, &self.styles);
            flow.label.iter().try_for_each(|label| self.notes.count(label))?;
        }
        if is_marked {
            flow.end_paragraph();
            // So that a field with no end hides one paragraph at most.
            self.fields.clear();
        }
        Ok(())
    }

    fn run(&mut self, cursor: &mut Cursor, flow: &mut Flow) -> Result<()> {
        let mut properties = Properties::default();
        cursor.each(|cursor, element| {
            let text = match element.name() {
                "rPr" => return properties.read(cursor),
                "fldChar" => return self.mark_field(&element),
                "footnoteReference" | "endnoteReference" => {
                    let key = (element.name().to_owned(), element.parsed("id").unwrap_or(-1));
                    flow.asides.extend(self.footnotes.remove(&key).unwrap_or_default());
                    return Ok(());
                }
                "t" => cursor.text()?.replace('\n', " "),
                "tab" | "ptab" => "\t".to_owned(),
                "noBreakHyphen" => "-".to_owned(),
                "br" | "cr" => "\n".to_owned(),
                "sym" => symbol(&element).unwrap_or(char::REPLACEMENT_CHARACTER).to_string(),
                _ => return self.element(cursor, &element, flow),
            };
            self.show(&text, &properties, flow)
        })
    }

    fn show(&mut self, text: &str, properties: &Properties, flow: &mut Flow) -> Result<()> {
        let is = |property: fn(&Properties) -> Option<bool>| self.styles.inherited(properties, property) == Some(true);
        if self.fields.contains(&true) || is(|it| it.hidden) {
            return Ok(());
        }
        if is(|it| it.struck) {
            self.notes.struck_text |= !text.trim().is_empty();
        } else if is(|it| it.raised) {
            flow.paragraph.extend(text.chars().map(symbols::raised));
        } else {
            flow.paragraph.push_str(text);
        }
        self.notes.count(text)
    }

    fn mark_field(&mut self, mark: &Element) -> Result<()> {
        match (mark.attribute("fldCharType").as_deref(), self.fields.last_mut()) {
            (Some("begin"), _) => self.fields.push(true),
            (Some("separate"), Some(in_code)) => *in_code = false,
            _ => _ = self.fields.pop(),
        }
        Limit::Nesting.check(self.fields.len())
    }

    fn row(&mut self, cursor: &mut Cursor, flow: &mut Flow) -> Result<()> {
        let (mut cells, mut properties) = (Vec::new(), Properties::default());
        self.cells(cursor, &mut cells, &mut properties)?;
        self.notes.tracked_changes |= properties.deleted || properties.inserted;
        flow.end_paragraph();
        if !properties.deleted {
            push_row(&mut flow.lines, cells);
        }
        Ok(())
    }

    fn cells(&mut self, cursor: &mut Cursor, cells: &mut Vec<Lines>, row: &mut Properties) -> Result<()> {
        cursor.each(|cursor, element| match element.name() {
            "trPr" => row.read(cursor),
            "tc" => {
                cells.push(self.flow(cursor)?);
                self.notes.count("\t")
            }
            _ => self.cells(cursor, cells, row),
        })
    }
}

fn symbol(element: &Element) -> Option<char> {
    let code = u32::from_str_radix(&element.attribute("char")?, 16).ok()?;
    Some(symbols::in_font(&element.attribute("font")?, char::from_u32(code)?))
}
