//! Rates in a table, with the share classes across, down or in each row, and its cells in rows or one to a line.
//!
//! Unwrapping may have joined its lines, so the cells are found by their words, and the columns by counting them.

use std::ops::Range;

use crate::extract::reader::Reader;
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{FeeKind, TermKind};
use crate::quantity::Percent;

/// What the figures of a row or a column are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Column {
    Fee(FeeKind),
    Performance(TermKind),
}

#[derive(Clone, Copy, PartialEq)]
enum Content {
    /// `None` for all the classes.
    Class(Option<char>),
    /// `None` for a fee on dealing.
    Header(Option<Column>),
    /// `None` for 不收取, or a dash.
    Value(Option<Percent>),
    /// Words that no table has, such as a colon or several classes at once.
    Break,
}

struct Cell<'a> {
    sentence: &'a Sentence<'a>,
    range: Range<usize>,
    content: Content,
}

/// A rate, with its own sentence and those of the cells that name its class and its fee.
pub(super) struct Entry<'a> {
    pub column: Column,
    pub class: Option<char>,
    pub value: Percent,
    pub words: Range<usize>,
    pub sentence: &'a Sentence<'a>,
    pub headers: [&'a Sentence<'a>; 2],
}

#[derive(Default)]
pub(super) struct Tables<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The sentences whose percentages all stand in tables that were understood.
    pub rows: Vec<&'a Sentence<'a>>,
}

impl Tables<'_> {
    pub fn holds(&self, sentence: &Sentence) -> bool {
        self.rows.iter().chain(self.entries.iter().map(|entry| &entry.sentence)).any(|row| row.index == sentence.index)
    }
}

pub(super) fn read<'a>(reader: &Reader<'a>) -> Tables<'a> {
    let is_row = |one: &Sentence| one.text.contains('|') || !one.text.contains([',', '。', ';']);
    let (mut entries, mut read) = (Vec::new(), Vec::new());
    for rows in reader.sentences.split(|one| !is_row(one)).filter(|rows| rows.iter().any(Sentence::has_percent)) {
        let cells: Vec<Cell> = rows.iter().flat_map(|row| cells(reader, row)).collect();
        let tables = cells.split(|cell| cell.content == Content::Break);
        let places: Vec<[&Cell; 3]> = tables
            .flat_map(|table| by_rows(table).or_else(|| across(table)).or_else(|| down(table)))
            .flatten()
            .collect();
        let is_placed = |cell: &Cell| places.iter().any(|[.., value]| std::ptr::eq(*value, cell));
        let is_read = |row: &&Sentence| {
            let is_rate =
                |cell: &&Cell| cell.sentence.index == row.index && matches!(cell.content, Content::Value(Some(_)));
            row.has_percent() && cells.iter().filter(is_rate).all(is_placed)
        };
        read.extend(rows.iter().filter(is_read));
        entries.extend(places.iter().copied().filter_map(entry));
    }
    Tables { entries, rows: read }
}

fn cells<'a>(reader: &Reader, sentence: &'a Sentence<'a>) -> Vec<Cell<'a>> {
    let content = |cell: &Phrase| match cell.get(Label::Class).map(|class| Vec::from_iter(class.letters())).as_deref() {
        Some([letter]) => Content::Class(Some(*letter)),
        None if cell.has(Label::Each) => Content::Class(None),
        None if cell.has(Label::Fee) || cell.has(Label::Dealing) => {
            Content::Header(cell.parsed(Label::Fee).map(Column::Fee))
        }
        None if cell.has(Label::Share) => Content::Header(Some(Column::Performance(TermKind::PerformanceFeeShare))),
        None if cell.has(Label::Hurdle) => Content::Header(Some(Column::Performance(TermKind::PerformanceFeeHurdle))),
        None if cell.has(Label::NoFee) || cell.percent().is_some() => Content::Value(cell.percent()),
        _ => Content::Break,
    };
    let found = reader.scan(Rule::FeeCell, sentence.text);
    found.iter().map(|cell| Cell { sentence, range: cell.range.clone(), content: content(cell) }).collect()
}

fn is_class(cell: &Cell) -> bool {
    matches!(cell.content, Content::Class(_))
}

fn is_header(cell: &Cell) -> bool {
    matches!(cell.content, Content::Header(_))
}

/// The class, the fee and the value of each place in a table.
type Places<'c, 'a> = Vec<[&'c Cell<'a>; 3]>;

/// Each column's head with each row's head and value. A lost cell would shift the columns, so no row may lack one.
fn grid<'c, 'a>(
    cells: &'c [Cell<'a>],
    is_top: fn(&Cell) -> bool,
    is_side: fn(&Cell) -> bool,
) -> Option<Places<'c, 'a>> {
    let (top, rest) = cells.split_at(cells.iter().take_while(|cell| is_top(cell)).count());
    let is_row = |row: &&[Cell]| {
        row.len() == top.len() + 1
            && is_side(&row[0])
            && row[1..].iter().all(|cell| matches!(cell.content, Content::Value(_)))
    };
    let rows: Vec<&[Cell]> = rest.chunk_by(|_, next| matches!(next.content, Content::Value(_))).collect();
    // A heading after the table has no value.
    let rows =
        rows.into_iter().filter(|row| row.len() > 1).map(|row| Some(row).filter(is_row)).collect::<Option<Vec<_>>>()?;
    let places =
        rows.into_iter().flat_map(|row| top.iter().zip(&row[1..]).map(move |(head, value)| [head, &row[0], value]));
    Some(places.collect::<Vec<_>>()).filter(|places| !places.is_empty())
}

/// Each row names its own fee and class.
fn by_rows<'c, 'a>(cells: &'c [Cell<'a>]) -> Option<Places<'c, 'a>> {
    let end = cells.iter().rposition(|cell| matches!(cell.content, Content::Value(_)))? + 1;
    let (rows, []) = cells[..end].as_chunks() else { return None };
    let place = |[fee, class, value]: &'c [Cell<'a>; 3]| {
        (is_header(fee) && is_class(class) && matches!(value.content, Content::Value(_))).then_some([class, fee, value])
    };
    rows.iter().map(place).collect::<Option<Places>>().filter(|places| places.len() > 1)
}

fn across<'c, 'a>(cells: &'c [Cell<'a>]) -> Option<Places<'c, 'a>> {
    grid(&cells[cells.iter().position(is_class)?..], is_class, is_header)
}

fn down<'c, 'a>(cells: &'c [Cell<'a>]) -> Option<Places<'c, 'a>> {
    Some(grid(cells, is_header, is_class)?.into_iter().map(|[fee, class, value]| [class, fee, value]).collect())
}

fn entry<'a>([class, fee, value]: [&Cell<'a>; 3]) -> Option<Entry<'a>> {
    let (Content::Class(letter), Content::Header(Some(column)), Content::Value(Some(rate))) =
        (class.content, fee.content, value.content)
    else {
        return None;
    };
    let (words, headers) = (value.range.clone(), [class.sentence, fee.sentence]);
    Some(Entry { column, class: letter, value: rate, words, sentence: value.sentence, headers })
        .filter(|_| !rate.points().is_zero())
}
