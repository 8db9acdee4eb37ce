//! Paragraphs, runs and tables to lines.

use std::collections::HashMap;
use std::mem::take;

use super::field::{self, Field};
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
    fields: Vec<Field>,
    notes: Notes,
}

/// The lines of the document, a cell, a text box or a note, and the paragraph in hand.
#[derive(Default)]
struct Flow {
    lines: Lines,
    paragraph: String,
    label: Option<String>,
    style: Option<String>,
    /// Whether white text would not show: the paragraph has no shading, and is in no cell or text box.
    is_on_white: bool,
    is_framed: bool,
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
            let lines = self.flow(cursor, false)?;
            if let Some(id) = note.parsed("id").filter(|_| !lines.is_empty()) {
                self.footnotes.insert((format!("{}Reference", note.name()), id), lines);
            }
            Ok(())
        })
    }

    pub fn read(mut self, xml: &str) -> Result<Text> {
        let (mut lines, mut is_coloured) = (Lines::new(), false);
        each_in_root(xml, |cursor, part| {
            is_coloured |= part.name() == "background";
            self.flow(cursor, is_coloured).map(|flow| lines.extend(flow))
        })?;
        Ok(self.notes.finish(&lines))
    }

    /// A field that is left open hides nothing outside its own flow.
    fn flow(&mut self, cursor: &mut Cursor, is_framed: bool) -> Result<Lines> {
        let (mut flow, outer_fields) = (Flow { is_framed, ..Flow::default() }, take(&mut self.fields));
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
            "txbxContent" => flow.asides.extend(self.flow(cursor, true)?),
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
            "fldSimple" => {
                let before = flow.paragraph.len();
                self.children(cursor, flow)?;
                if flow.paragraph.len() == before {
                    self.show(
                        &field::drawn(&element.attribute("instr").unwrap_or_default()),
                        &Properties::default(),
                        flow,
                    )?;
                }
            }
            // The pinyin over a character.
            "rt" => {}
            "altChunk" => {
                return Err(Error::unsupported(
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
        (flow.style, flow.is_on_white) = (None, !flow.is_framed);
        cursor.each(|cursor, element| match element.name() {
            "pPr" => {
                properties.read(cursor)?;
                flow.style.clone_from(&properties.style);
                flow.is_on_white &= self.styles.inherited(&properties, |it| it.shaded) != Some(true);
                Ok(())
            }
            _ => self.element(cursor, &element, flow),
        })?;
        self.notes.tracked_changes |= properties.deleted || properties.inserted;
        // Without its mark, a paragraph runs on into the next.
        let is_marked =
            !properties.deleted && self.styles.of_run(&properties, flow.style.as_deref(), |it| it.hidden) != Some(true);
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
                "fldChar" => self.mark_field(&element, flow.paragraph.len())?,
                "instrText" if self.fields.last().is_some_and(|field| field.code_ends.is_none()) => cursor.text()?,
                "footnoteReference" | "endnoteReference" => {
                    let key = (element.name().to_owned(), element.parsed("id").unwrap_or(-1));
                    flow.asides.extend(self.footnotes.remove(&key).unwrap_or_default());
                    return Ok(());
                }
                "t" => cursor.text()?.replace('\n', " "),
                "tab" | "ptab" => "\t".to_owned(),
                "noBreakHyphen" => "-".to_owned(),
                "br" | "cr" => "\n".to_owned(),
                "sym" | "symEx" => symbol(&element).unwrap_or(char::REPLACEMENT_CHARACTER).to_string(),
                _ => return self.element(cursor, &element, flow),
            };
            self.show(&text, &properties, flow)
        })
    }

    fn show(&mut self, text: &str, properties: &Properties, flow: &mut Flow) -> Result<()> {
        let style = flow.style.as_deref();
        let is =
            |property: fn(&Properties) -> Option<bool>| self.styles.of_run(properties, style, property) == Some(true);
        if let Some(field) = self.fields.iter_mut().rfind(|field| field.code_ends.is_none()) {
            field.code.push_str(text);
            return Ok(());
        }
        if text.is_empty() || is(|it| it.hidden) {
            return Ok(());
        }
        if is(|it| it.struck) {
            self.notes.struck_text |= !text.trim().is_empty();
        } else if flow.is_on_white && is(|it| it.white) && !is(|it| it.shaded) {
            self.notes.white_text |= !text.trim().is_empty();
        } else if is(|it| it.raised) {
            flow.paragraph.extend(text.chars().map(symbols::raised));
        } else {
            let font = self.styles.of_run(properties, style, |it| it.font.clone()).unwrap_or_default();
            flow.paragraph.extend(text.chars().map(|c| symbols::typed_in(&font, c)));
        }
        self.notes.count(text)
    }

    /// Gives what a field that ends here shows, if it has no result.
    fn mark_field(&mut self, mark: &Element, written: usize) -> Result<String> {
        match (mark.attribute("fldCharType").as_deref(), self.fields.last_mut()) {
            (Some("begin"), _) => self.fields.push(Field::default()),
            (Some("separate"), Some(field)) => field.code_ends = Some(written),
            _ => {
                let ended = self.fields.pop().filter(|field| field.code_ends.is_none_or(|at| at == written));
                return Ok(ended.map(|field| field::drawn(&field.code)).unwrap_or_default());
            }
        }
        Limit::Nesting.check(self.fields.len()).map(|()| String::new())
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
                cells.push(self.flow(cursor, true)?);
                self.notes.count("\t")
            }
            _ => self.cells(cursor, cells, row),
        })
    }
}

fn symbol(element: &Element) -> Option<char> {
    let code = u32::from_str_radix(&element.attribute("char")?, 16).ok()?;
    Some(symbols::typed_in(&element.attribute("font")?, char::from_u32(code)?))
}
