//! The lines of a page, built as its tags and text go by.

use std::mem::take;

use super::tag::{Look, Position, Role, Tag};
use crate::Result;
use crate::read::blocks::{Lines, Notes, push_line, push_row};
use crate::read::limits::Limit;
use crate::read::numerals::Numeral;
use crate::read::{Text, symbols};

/// An element that has not ended.
struct Open {
    name: String,
    role: Role,
    look: Look,
    /// Of a list: how it is numbered, and the number of its next item.
    counter: (Numeral, u32),
    /// Of a row: its cells so far.
    cells: Vec<Lines>,
    /// Of a cell: the lines that were written before it.
    outer: Lines,
}

#[derive(Default)]
pub(super) struct Page {
    open: Vec<Open>,
    lines: Lines,
    line: String,
    /// Whether the next text starts a line. It is put off, since a positioned piece may cancel it.
    broken: bool,
    /// White space that is owed before the next text.
    space: Option<char>,
    /// The number of an item whose text is yet to come.
    label: String,
    position: Option<Position>,
    shows_hidden: bool,
    hidden_bytes: usize,
    shown_bytes: usize,
    notes: Notes,
}

impl Page {
    pub fn showing_all() -> Self {
        Page { shows_hidden: true, ..Page::default() }
    }

    pub fn is_mostly_hidden(&self) -> bool {
        self.hidden_bytes > self.shown_bytes
    }

    pub fn finish(mut self) -> Result<Text> {
        self.close_from(0)?;
        self.end_line();
        Ok(self.notes.finish(&self.lines))
    }

    pub fn open(&mut self, tag: &Tag) -> Result<()> {
        let role = Role::of(&tag.name);
        self.close_implied(role)?;
        let own_look = Some(tag.look()).filter(|&look| look != Look::Hidden || !self.shows_hidden).unwrap_or_default();
        let look = own_look.max(self.look());
        if look < Look::Deleted {
            self.place(tag, role);
        }
        // Sloppy pages never end their fonts and spans, so only those that matter are followed.
        let matters = role != Role::Inline || look != self.look() || self.open.iter().any(|open| open.name == tag.name);
        if matches!(role, Role::Void | Role::Break) || !matters || (tag.is_self_closing() && role == Role::Inline) {
            return Ok(());
        }
        let numeral = tag.numeral().unwrap_or(if tag.name == "ol" { Numeral::Decimal } else { Numeral::Bullet });
        let counter = (numeral, tag.number("start").unwrap_or(1));
        let mut outer = Lines::new();
        if role == Role::Cell {
            self.end_line();
            outer = take(&mut self.lines);
        }
        self.open.push(Open { name: tag.name.to_string(), role, look, counter, cells: Vec::new(), outer });
        Limit::Nesting.check(self.open.len())
    }

    /// Starts what a visible element starts: a line, and perhaps with a number.
    fn place(&mut self, tag: &Tag, role: Role) {
        self.notes.tracked_changes |= tag.name == "ins";
        self.broken |= !matches!(role, Role::Inline | Role::Void);
        if let Some(position) = tag.position().filter(|_| role != Role::Void) {
            self.broken = !self.position.replace(position).is_some_and(|before| position.continues(before));
        }
        if role == Role::Item
            && let Some(list) = self.open.iter_mut().rfind(|open| open.role == Role::List)
        {
            let number = tag.number("value").unwrap_or(list.counter.1);
            list.counter.1 = number.saturating_add(1);
            self.label = match tag.numeral().unwrap_or(list.counter.0) {
                numeral @ (Numeral::Unnumbered | Numeral::Bullet) => numeral.write(number) + " ",
                numeral @ (Numeral::Chinese | Numeral::Formal) => numeral.write(number) + "、",
                numeral => numeral.write(number) + ". ",
            };
        }
    }

    pub fn close(&mut self, name: &str) -> Result<()> {
        let role = Role::of(name);
        self.broken |= role == Role::Break;
        match self.innermost(role, |open| open.name == name) {
            Some(index) => self.close_from(index),
            None => Ok(()),
        }
    }

    /// Ends the elements whose end tags may be left out before one of this role.
    fn close_implied(&mut self, role: Role) -> Result<()> {
        let ended = match role {
            Role::Inline | Role::Void | Role::Break => return Ok(()),
            Role::Item | Role::Row | Role::Cell => self.innermost(role, |open| open.role == role),
            _ => None,
        };
        let ended = ended.or_else(|| self.innermost(Role::Block, |open| matches!(&*open.name, "p" | "dt" | "dd")));
        ended.map_or(Ok(()), |index| self.close_from(index))
    }

    /// The innermost open element that fits, short of a table or list that a tag of this role cannot leave.
    fn innermost(&self, role: Role, fits: impl Fn(&Open) -> bool) -> Option<usize> {
        let is_wall = |open: &Open| open.role == Role::Table || (role == Role::Item && open.role == Role::List);
        self.open.iter().rposition(|open| fits(open) || is_wall(open)).filter(|&index| fits(&self.open[index]))
    }

    fn close_from(&mut self, index: usize) -> Result<()> {
        while self.open.len() > index
            && let Some(open) = self.open.pop()
        {
            self.broken |= open.role != Role::Inline && open.look < Look::Deleted;
            match open.role {
                Role::Cell => self.end_cell(open.outer)?,
                Role::Row | Role::Table => {
                    self.end_line();
                    push_row(&mut self.lines, open.cells);
                }
                Role::Item => self.label.clear(),
                _ => {}
            }
        }
        Ok(())
    }

    fn end_cell(&mut self, outer: Lines) -> Result<()> {
        self.end_line();
        let cell = std::mem::replace(&mut self.lines, outer);
        match self.open.iter_mut().rfind(|open| matches!(open.role, Role::Row | Role::Table | Role::Cell)) {
            Some(row) if row.role == Role::Row => row.cells.push(cell),
            _ => self.lines.extend(cell),
        }
        self.notes.count("\t")
    }

    fn look(&self) -> Look {
        self.open.last().map_or(Look::Plain, |open| open.look)
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        let ink = text.trim().len();
        match self.look() {
            Look::Unseen => {}
            Look::Hidden => self.hidden_bytes += ink,
            Look::Deleted => self.notes.tracked_changes = true,
            Look::Struck => self.notes.struck_text |= ink > 0,
            look => {
                if ink > 0 {
                    self.notes.count(text)?;
                }
                self.shown_bytes += ink;
                text.chars().for_each(|c| self.write_char(c, look));
            }
        }
        Ok(())
    }

    fn write_char(&mut self, c: char, look: Look) {
        if c == '\n' && look == Look::Preformatted {
            self.broken = true;
        } else if c.is_ascii_whitespace() || c == '\u{A0}' {
            self.space = self.space.filter(|&space| space == '\n').or(Some(c));
        } else {
            if take(&mut self.broken) {
                self.end_line();
            }
            self.line.push_str(&take(&mut self.label));
            // A line break in the source is no space between Chinese characters.
            let parts_words = c.is_ascii() && self.line.ends_with(|c: char| c.is_ascii());
            if self.space.take().is_some_and(|space| space != '\n' || parts_words) && !self.line.ends_with(' ') {
                self.line.push(' ');
            }
            self.line.push(match look {
                Look::Raised => symbols::raised(c),
                Look::Symbols => symbols::typed_in("Symbol", c),
                _ => c,
            });
        }
    }

    fn end_line(&mut self) {
        push_line(&mut self.lines, &take(&mut self.line));
        self.space = None;
    }
}
