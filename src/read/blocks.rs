//! The lines that paragraphs and tables make, in Word files and web pages alike.

use super::Text;
use super::limits::Limit;
use crate::Result;
use crate::pack::Warning;

/// A cell with several paragraphs and more bytes than this holds prose: its table is for layout.
const PROSE_BYTES: usize = 240;

/// Paragraphs, each to be a line.
pub(super) type Lines = Vec<String>;

/// Adds a paragraph, unless it is blank.
pub(super) fn push_line(lines: &mut Lines, paragraph: &str) {
    lines.extend(paragraph.lines().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned));
}

/// Adds a row of a table: one line, with a tab between cells.
pub(super) fn push_row(lines: &mut Lines, cells: Vec<Lines>) {
    let is_prose = |cell: &Lines| cell.len() > 1 && cell.iter().map(String::len).sum::<usize>() > PROSE_BYTES;
    if cells.iter().filter(|cell| !cell.is_empty()).count() < 2 || cells.iter().any(is_prose) {
        lines.extend(cells.into_iter().flatten());
    } else {
        lines.push(cells.iter().map(|cell| cell.join(" ")).collect::<Vec<_>>().join("\t"));
    }
}

/// What a reader has met on its way that is not in the lines.
#[derive(Default)]
pub(super) struct Notes {
    pub tracked_changes: bool,
    pub struck_text: bool,
    pub white_text: bool,
    written: usize,
}

impl Notes {
    /// Counts a piece of text against the limit, with what it costs to keep one however short.
    pub fn count(&mut self, text: &str) -> Result<()> {
        self.written += text.len() + size_of::<String>();
        Limit::Text.check(self.written)
    }

    pub fn finish(self, lines: &[String]) -> Text {
        let content = lines.iter().flat_map(|line| [line, "\n"]).collect();
        Text { content, warnings: self.warnings(), ..Text::default() }
    }

    pub fn warnings(&self) -> Vec<Warning> {
        let tracked = self.tracked_changes.then(|| {
            Warning::new(
                "tracked_changes",
                "the file has tracked changes, and was read as if all were accepted",
                "文件含有未处理的修订，已按接受全部修订后的文本读取",
            )
        });
        let struck = self
            .struck_text
            .then(|| Warning::new("struck_text", "text that is struck through was left out", "带删除线的文字未读取"));
        let white = self
            .white_text
            .then(|| Warning::new("hidden_text", "text that is white on white was left out", "白底白字的文字未读取"));
        [tracked, struck, white].into_iter().flatten().collect()
    }
}
