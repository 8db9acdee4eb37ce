//! The web pages, and XML spreadsheets, that accounting systems export under the name `.xls`.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use memchr::memmem;

use super::merges::Place;
use super::sheet::{Sheet, Stored, UNCALCULATED};

/// Columns are skipped and spanned only so far, so that attributes cannot fill the memory.
const WIDEST: usize = 256;

pub(super) fn is_markup(text: &str) -> bool {
    text.trim_start().starts_with('<')
}

/// Every table's rows, in the order in which they end, so that a layout table around them does no harm.
pub(super) fn read(file: &str, text: &str) -> Sheet {
    let mut page = Page { sheet: Sheet::new(file), tables: vec![Grid::default()], rows: 0 };
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut is_hidden = false;
    for Ok(token) in Tokenizer::new_with_emitter(text, emitter) {
        match token {
            Token::StartTag(tag) => {
                is_hidden = matches!(tag.name.as_slice(), b"script" | b"style" | b"title");
                page.open(&tag);
            }
            Token::EndTag(tag) => {
                is_hidden = false;
                page.close(&tag.name);
            }
            Token::String(words) if !is_hidden => page.write(&String::from_utf8_lossy(&words)),
            _ => {}
        }
    }
    while !page.tables.is_empty() {
        page.end_row();
        page.tables.pop();
    }
    page.sheet
}

struct Page {
    sheet: Sheet,
    /// The page itself, then each open table.
    tables: Vec<Grid>,
    rows: usize,
}

#[derive(Default)]
struct Grid {
    cells: Vec<(String, Stored)>,
    open: Option<usize>,
    is_in_row: bool,
    /// For each column, the last cell that reached over it.
    spans: Vec<Span>,
}

#[derive(Clone, Copy, Default)]
struct Span {
    /// How many more rows it covers, with the one in hand.
    rows: usize,
    /// Its row's number is 0 until that row has ended.
    origin: Place,
}

impl Page {
    fn open(&mut self, tag: &StartTag<()>) {
        match tag.name.as_slice() {
            b"table" => {
                self.end_loose_text();
                self.tables.push(Grid::default());
            }
            b"tr" | b"row" => {
                self.end_row();
                // A row with no cells of its own still uses up one of those that a cell above it spans.
                self.tables.last_mut().into_iter().for_each(|grid| grid.is_in_row = true);
            }
            b"td" | b"th" | b"cell" => self.tables.last_mut().into_iter().for_each(|grid| grid.open_cell(tag)),
            b"br" => self.write(" "),
            b"data" | b"ss:data" => {
                self.open_cell().into_iter().filter(|(text, _)| text == UNCALCULATED).for_each(|(text, _)| text.clear())
            }
            _ => {}
        }
        let has_line =
            tag.attributes.get(&b"style"[..]).is_some_and(|style| memmem::find(style, b"line-through").is_some());
        if let Some((_, stored)) =
            self.open_cell().filter(|_| has_line || matches!(tag.name.as_slice(), b"s" | b"strike" | b"del"))
        {
            *stored = Stored::Struck;
        }
    }

    fn open_cell(&mut self) -> Option<&mut (String, Stored)> {
        let grid = self.tables.last_mut()?;
        grid.cells.get_mut(grid.open?)
    }

    fn close(&mut self, name: &[u8]) {
        match name {
            b"table" if self.tables.len() > 1 => {
                self.end_row();
                self.tables.pop();
            }
            b"tr" | b"row" | b"caption" => self.end_row(),
            b"td" | b"th" | b"cell" => self.tables.last_mut().into_iter().for_each(|grid| grid.open = None),
            _ => self.end_loose_text(),
        }
    }

    /// Text outside any cell, such as a title with the date, is a cell too.
    fn write(&mut self, words: &str) {
        let Some(grid) = self.tables.last_mut() else { return };
        match grid.open {
            Some(cell) => grid.cells[cell].0.push_str(words),
            None if words.trim().is_empty() => {}
            None => grid.cells.push((words.to_owned(), Stored::Text)),
        }
    }

    fn end_loose_text(&mut self) {
        if self.tables.len() == 1 {
            self.end_row();
        }
    }

    fn end_row(&mut self) {
        let Some(grid) = self.tables.last_mut().filter(|grid| grid.is_in_row || !grid.cells.is_empty()) else { return };
        self.rows += 1;
        grid.cells.drain(..).for_each(|(text, stored)| self.sheet.push_cell(&text, stored));
        for (column, span) in grid.spans.iter_mut().enumerate().filter(|(_, span)| span.rows > 0) {
            span.rows -= 1;
            span.origin.0 = if span.origin.0 == 0 { self.rows } else { span.origin.0 };
            if span.origin != (self.rows, column) {
                self.sheet.merges.cover(column, self.rows..=self.rows, span.origin);
            }
        }
        (grid.open, grid.is_in_row) = (None, false);
        self.sheet.end_row(self.rows);
    }
}

impl Grid {
    fn open_cell(&mut self, tag: &StartTag<()>) {
        let number = |name: &[u8]| {
            let value = tag.attributes.get(name)?;
            std::str::from_utf8(value).ok()?.trim().parse::<u16>().ok().map(usize::from)
        };
        let span = |html: &[u8], xml: &[u8]| number(html).or(number(xml).map(|more| more + 1)).unwrap_or(1).max(1);
        let mut column =
            number(b"ss:index").map_or(0, |index| index.saturating_sub(1).min(WIDEST)).max(self.cells.len());
        while self.spans.get(column).is_some_and(|span| span.rows > 0) {
            column += 1;
        }
        let end = (column + span(b"colspan", b"ss:mergeacross")).min(WIDEST).max(column + 1);
        self.cells.resize(end, Default::default());
        self.spans.resize(self.spans.len().max(end), Span::default());
        // A span of 0 reaches to the end of the table.
        let rows = if number(b"rowspan") == Some(0) { usize::MAX } else { span(b"rowspan", b"ss:mergedown") };
        self.spans[column..end].fill(Span { rows, origin: (0, column) });
        if tag.attributes.contains_key(&b"ss:formula"[..]) {
            self.cells[column].0 = UNCALCULATED.to_owned();
        }
        self.open = Some(column);
    }
}
