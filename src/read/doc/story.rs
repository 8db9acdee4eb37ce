//! The paragraphs, tables, notes and text boxes of a file, as the XML of a DOCX.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::ops::Range;

use quick_xml::escape::escape;

use super::bytes::{Bytes, ranges};
use super::file::{File, Story, Table};
use super::format::{Format, Formats, Key};
use super::text::Characters;
use crate::read::limits::Limit;

const PARAGRAPH_END: u16 = 0x0D;
const CELL_END: u16 = 0x07;
/// It ends a section, and so a paragraph, or only a page.
const BREAK: u16 = 0x0C;

/// Each kind of note: its name, its marks in the text, and its own texts.
const NOTES: [(&str, Table, Table, Story); 2] = [
    ("footnote", Table::FootnoteMarks, Table::Footnotes, Story::Footnotes),
    ("endnote", Table::EndnoteMarks, Table::Endnotes, Story::Endnotes),
];

/// What hangs on a character of the main text.
enum Anchor {
    Note(&'static str, usize),
    TextBox(Range<usize>),
}

pub(super) struct Writer<'a> {
    file: &'a File,
    characters: &'a Characters,
    formats: &'a Formats,
    anchors: HashMap<usize, Anchor>,
    /// The text boxes within groups of shapes, whose place is not stated here.
    loose_boxes: Vec<Range<usize>>,
    xml: String,
}

impl<'a> Writer<'a> {
    pub fn new(file: &'a File, characters: &'a Characters, formats: &'a Formats) -> Option<Self> {
        let mut anchors = HashMap::new();
        for (name, marks, ..) in NOTES {
            let marks = ranges(file.table(marks)?, 2)?.into_iter().enumerate();
            anchors.extend(marks.map(|(index, (at, _))| (at.start, Anchor::Note(name, index))));
        }
        let mut boxes = BTreeMap::new();
        let mut entries = parts(file, Table::TextBoxes, 22, Story::TextBoxes)?;
        // The last entry only keeps a place, and so do those that are marked for reuse.
        entries.pop();
        for (positions, entry) in entries.into_iter().filter(|(_, entry)| entry[8] == 0) {
            boxes.insert(Bytes::at(entry, 14)?.u32()?, positions);
        }
        for (at, shape) in ranges(file.table(Table::Shapes)?, 26)? {
            anchors.extend(boxes.remove(&Bytes(shape).u32()?).map(|positions| (at.start, Anchor::TextBox(positions))));
        }
        anchors.retain(|at, _| file.story(Story::Main).contains(at));
        Some(Writer {
            file,
            characters,
            formats,
            anchors,
            loose_boxes: boxes.into_values().collect(),
            xml: String::new(),
        })
    }

    pub fn document(&mut self) -> Option<String> {
        self.xml = "<document><body>".to_owned();
        self.blocks(self.file.story(Story::Main))?;
        std::mem::take(&mut self.loose_boxes).into_iter().try_for_each(|positions| self.text_box(positions))?;
        Some(std::mem::take(&mut self.xml) + "</body></document>")
    }

    pub fn notes(&mut self) -> Option<[String; 2]> {
        let [footnotes, endnotes] = NOTES.map(|(name, marks, texts, story)| {
            self.xml = "<notes>".to_owned();
            let count = ranges(self.file.table(marks)?, 2)?.len();
            for (id, (positions, _)) in parts(self.file, texts, 0, story)?.into_iter().take(count).enumerate() {
                _ = write!(self.xml, "<{name} id='{id}'>");
                self.blocks(positions)?;
                _ = write!(self.xml, "</{name}>");
            }
            Some(std::mem::take(&mut self.xml) + "</notes>")
        });
        Some([footnotes?, endnotes?])
    }

    fn text_box(&mut self, positions: Range<usize>) -> Option<()> {
        self.xml += "<txbxContent>";
        self.blocks(positions)?;
        self.xml += "</txbxContent>";
        Some(())
    }

    /// Paragraphs, in the rows and cells that their formats put them in.
    fn blocks(&mut self, positions: Range<usize>) -> Option<()> {
        // Rows and cells in turn, so that a paragraph in a table of depth 1 stands within two.
        let mut open = 0;
        let mut start = positions.start;
        for mark in positions.clone() {
            let unit = *self.characters.units.get(mark)?;
            if !matches!(unit, PARAGRAPH_END | CELL_END | BREAK) && mark + 1 < positions.end {
                continue;
            }
            let (offset, change) = self.characters.place(mark)?;
            if unit == BREAK && mark + 1 < positions.end && !self.formats.ends_paragraph(offset) {
                continue;
            }
            let format = self.formats.paragraph(offset, change);
            let depth =
                (format.get(Key::Depth) as usize).max(format.is(Key::InTable).into()).min(Limit::Nesting.most());
            if format.is(Key::EndsRow) && depth > 0 {
                open = self.nest(open, open.min(2 * depth - 2));
            } else {
                open = self.nest(open, 2 * depth);
                self.paragraph(start..mark + 1, &format)?;
                if depth > 0 && (unit == CELL_END || format.is(Key::EndsInnerCell)) {
                    open = self.nest(open, open - 1);
                }
            }
            start = mark + 1;
        }
        self.nest(open, 0);
        Some(())
    }

    /// Opens or closes rows and cells until `wanted` are open.
    fn nest(&mut self, open: usize, wanted: usize) -> usize {
        if !self.is_full() {
            self.xml.extend((wanted..open).rev().map(|level| ["</tr>", "</tc>"][level % 2]));
            self.xml.extend((open..wanted).map(|level| ["<tr>", "<tc>"][level % 2]));
        }
        wanted
    }

    /// Nothing more is written once the part is sure to be refused for its size.
    fn is_full(&self) -> bool {
        self.xml.len() > Limit::Part.most()
    }

    fn paragraph(&mut self, positions: Range<usize>, paragraph: &Format) -> Option<()> {
        /// Lists from here on are negative numbers, which differ from the positive only in their indents.
        const NEGATIVE: u32 = 0xF802;
        if self.is_full() {
            return Some(());
        }
        let (characters, formats) = (self.characters, self.formats);
        let own = |at| characters.place(at).map(|(offset, change)| (formats.own(offset), change));
        let format_at = |at| own(at).map(|(own, change)| formats.run(paragraph, own, change));
        let list = paragraph.get(Key::List);
        let list = if list >= NEGATIVE { 0x10000 - list } else { list };
        _ = write!(self.xml, "<p><pPr><numId val='{list}'/><ilvl val='{}'/>", paragraph.get(Key::Level));
        let mark = format_at(positions.end - 1)?;
        self.switches(&mark, &[(Key::Deleted, "<del/>"), (Key::Inserted, "<ins/>"), (Key::Hidden, "<vanish/>")]);
        self.switches(paragraph, &[(Key::ParagraphShaded, "<shd val='solid'/>")]);
        self.xml += "</pPr>";
        let mut start = positions.start;
        while start < positions.end && !self.is_full() {
            let (format, change) = own(start)?;
            let is_same = |at: &usize| {
                own(*at).is_some_and(|other| {
                    other.0.map(std::ptr::from_ref) == format.map(std::ptr::from_ref) && std::ptr::eq(other.1, change)
                })
            };
            let end = (start + 1..positions.end).find(|at| !is_same(at)).unwrap_or(positions.end);
            self.run(start..end, &format_at(start)?)?;
            start = end;
        }
        self.xml += "</p>";
        Some(())
    }

    fn switches(&mut self, format: &Format, elements: &[(Key, &str)]) {
        self.xml.extend(elements.iter().filter(|(key, _)| format.is(*key)).map(|(_, element)| *element));
    }

    fn run(&mut self, positions: Range<usize>, format: &Format) -> Option<()> {
        let formats = self.formats;
        let font = |index: u32| escape(formats.fonts.get(index as usize).map_or("", String::as_str));
        let change = [(Key::Deleted, "del"), (Key::Inserted, "ins")].into_iter().find(|(key, _)| format.is(*key));
        let wrapper = change.map_or("unchanged", |(_, name)| name);
        _ = write!(self.xml, "<{wrapper}><r><rPr>");
        let looks = [
            (Key::Hidden, "<vanish/>"),
            (Key::Struck, "<strike/>"),
            (Key::StruckTwice, "<dstrike/>"),
            (Key::White, "<color val='FFFFFF'/>"),
            (Key::Shaded, "<shd val='solid'/>"),
        ];
        self.switches(format, &looks);
        if format.get(Key::Position) == 1 {
            self.xml += "<vertAlign val='superscript'/>";
        }
        if let Some(index) = format.stated(Key::Font) {
            _ = write!(self.xml, "<rFonts ascii='{}'/>", font(index));
        }
        self.xml += "</rPr><t>";
        let mut at = positions.start;
        for c in char::decode_utf16(self.characters.units.get(positions)?.iter().copied()) {
            let c = c.unwrap_or(char::REPLACEMENT_CHARACTER);
            self.anchor(at)?;
            at += c.len_utf16();
            match (c, format.stated(Key::Symbol)) {
                ('(', Some(symbol)) => {
                    self.within_run(&format!("<sym font='{}' char='{:X}'/>", font(symbol & 0xFFFF), symbol >> 16))
                }
                ('\u{B}' | '\u{C}' | '\u{E}', _) => self.within_run("<br/>"),
                ('\t', _) => self.within_run("<tab/>"),
                ('\u{13}', _) => self.within_run("<fldChar fldCharType='begin'/>"),
                ('\u{14}', _) => self.within_run("<fldChar fldCharType='separate'/>"),
                ('\u{15}', _) => self.within_run("<fldChar fldCharType='end'/>"),
                ('\u{1E}', _) => self.xml.push('-'),
                ('<', _) => self.xml += "&lt;",
                ('&', _) => self.xml += "&amp;",
                ('\0'..' ', _) => {}
                _ => self.xml.push(c),
            }
        }
        _ = write!(self.xml, "</t></r></{wrapper}>");
        Some(())
    }

    fn within_run(&mut self, element: &str) {
        if !self.is_full() {
            self.xml.extend(["</t>", element, "<t>"]);
        }
    }

    fn anchor(&mut self, at: usize) -> Option<()> {
        match if self.anchors.is_empty() { None } else { self.anchors.remove(&at) } {
            Some(Anchor::Note(name, id)) => self.within_run(&format!("<{name}Reference id='{id}'/>")),
            Some(Anchor::TextBox(positions)) => {
                self.xml += "</t>";
                self.text_box(positions)?;
                self.xml += "<t>";
            }
            None => {}
        }
        Some(())
    }
}

/// The parts that a table cuts a story into, each with its entry of `size` bytes.
fn parts(file: &File, table: Table, size: usize, story: Story) -> Option<Vec<(Range<usize>, &[u8])>> {
    let Range { start, end } = file.story(story);
    let mut parts = ranges(file.table(table)?, size)?;
    // The last part may end anywhere. Others that overlap could repeat a long text without end.
    let are_in_order = parts.iter().rev().skip(1).all(|(part, _)| part.start <= part.end);
    for (part, _) in &mut parts {
        *part = start.saturating_add(part.start).min(end)..start.saturating_add(part.end).min(end);
    }
    are_in_order.then_some(parts)
}
