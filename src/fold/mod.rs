//! One spelling for text that is written in many: what the grammar matches against.
//!
//! Folded text has no spaces and no markup. Full-width letters, digits and punctuation are ASCII,
//! but for `。` and `、`; dashes are `-`, quotes `"` and square brackets `[]`; characters are
//! simplified. A `|` stands between table cells, and between two figures that would otherwise fuse.
//! A `·` stands between digits that may be one number or two.

mod chars;
mod markup;
mod traditional;

use std::ops::Range;

pub(crate) use chars::{fold_char, is_blank, is_han};
use markup::{Dialect, Meaning};
pub(crate) use traditional::simplified;

/// Folds a string as the outline folds a paragraph.
pub(crate) fn fold(text: &str) -> String {
    let text = simplified(text);
    let mut folder = Folder::new(&text);
    folder.push(0..text.len());
    folder.text
}

/// What stands between digits that may be one number or two.
pub(crate) const BROKEN_NUMBER: char = '·';

const COMMA: &str = "，";

/// U+4000 to U+9FFF, which is nearly all of a document, and 、《》.
#[inline(always)]
fn is_folded(character: [u8; 3]) -> bool {
    matches!(character[0], 0xE4..=0xE9) || matches!(character, [0xE3, 0x80, 0x81 | 0x8A | 0x8B])
}

/// A stretch of folded text and the original that it stands for. They agree byte for byte, but for
/// the last character, whose length may differ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    folded: u32,
    start: u32,
    end: u32,
}

/// The original of a range of folded text that is `length` bytes long and made of `pieces`.
pub(crate) fn unfold(pieces: &[Piece], length: usize, range: Range<usize>) -> Option<Range<usize>> {
    let index_of = |offset: usize| pieces.partition_point(|piece| piece.folded as usize <= offset).checked_sub(1);
    let within =
        |piece: Piece, offset: usize| (piece.start as usize + offset - piece.folded as usize).min(piece.end as usize);
    let (from, to) = (range.start.min(length), range.end.min(length));
    let start = if from == length { pieces.last()?.end as usize } else { within(pieces[index_of(from)?], from) };
    if to <= from {
        return Some(start..start);
    }
    let last = index_of(to - 1)?;
    let ends_piece = to == pieces.get(last + 1).map_or(length, |next| next.folded as usize);
    Some(start..if ends_piece { pieces[last].end as usize } else { within(pieces[last], to) })
}

/// What was dropped since the last character that was kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    None,
    Spaces(u8),
    /// A line of a sentence ended short of the margin.
    LineEnd,
    /// Figures on either side are two figures.
    Wide,
    Cell,
}

/// Folds ranges of one source into one string after another, and records where each part came from.
#[derive(Debug)]
pub(crate) struct Folder<'a> {
    source: &'a str,
    text: String,
    pieces: Vec<Piece>,
    /// The first of `pieces` that belongs to `text`.
    first_piece: usize,
    gap: Gap,
    /// Where the last markup ended, which may be on a later line.
    read_to: usize,
    /// The dialect of the line that ends at this offset.
    dialect: Option<(usize, Dialect)>,
}

impl<'a> Folder<'a> {
    /// `source` is already [`simplified`].
    pub fn new(source: &'a str) -> Self {
        Folder {
            source,
            text: String::new(),
            pieces: Vec::with_capacity(source.len() / 32),
            first_piece: 0,
            gap: Gap::None,
            read_to: 0,
            dialect: None,
        }
    }

    /// What has been folded since the last [`take`](Self::take).
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Ends the string, and gives it with its range among [`into_pieces`](Self::into_pieces).
    pub fn take(&mut self) -> (String, Range<usize>) {
        let taken = (self.text.clone(), self.first_piece..self.pieces.len());
        self.text.clear();
        self.first_piece = self.pieces.len();
        self.gap = Gap::None;
        taken
    }

    pub fn into_pieces(self) -> Vec<Piece> {
        self.pieces
    }

    /// Keeps a figure that comes next from fusing with one that came last.
    pub fn part_figures(&mut self) {
        self.gap = self.gap.max(Gap::Wide);
    }

    /// Lets a figure that comes next go on with one that came last only where the digits leave no doubt.
    pub fn end_short_line(&mut self) {
        self.gap = self.gap.max(Gap::LineEnd);
    }

    pub fn push(&mut self, range: Range<usize>) {
        self.push_until(range, |_, _| None::<()>);
    }

    /// Folds a range, asking `stop` after each `。`, `;` and `:` with the text so far and the offset
    /// reached. Its first answer ends the folding there.
    pub fn push_until<T>(&mut self, range: Range<usize>, mut stop: impl FnMut(&str, usize) -> Option<T>) -> Option<T> {
        let source = &self.source[..range.end];
        let bytes = source.as_bytes();
        let mut at = range.start.max(self.read_to);
        while at < bytes.len() {
            let run = at;
            at += 3 * bytes[at..].as_chunks().0.iter().take_while(|character| is_folded(**character)).count();
            if at > run {
                self.emit(&source[run..at], run..at);
            }
            // Of all other characters it is by far the commonest, and needs none of what follows.
            if bytes[at..].starts_with(COMMA.as_bytes()) {
                self.emit_char(',', at..at + COMMA.len());
                at += COMMA.len();
                continue;
            }
            let Some(c) = source[at..].chars().next() else { break };
            if markup::may_open(bytes[at])
                && let Some(length) = self.push_markup(at, &range)
            {
                at += length;
                continue;
            }
            let folded = self.push_char(c, at);
            at += c.len_utf8();
            if matches!(folded, '。' | ';' | ':')
                && at < bytes.len()
                && let Some(answer) = stop(&self.text, at)
            {
                return Some(answer);
            }
        }
        None
    }

    fn push_markup(&mut self, at: usize, line: &Range<usize>) -> Option<usize> {
        let known = self.dialect.filter(|(end, _)| *end == line.end);
        let (_, dialect) =
            *self.dialect.insert(known.unwrap_or_else(|| (line.end, Dialect::of(&self.source[line.clone()]))));
        let rest = &self.source[at..line.end];
        let (length, meaning) =
            dialect.read(&self.text, rest).or_else(|| markup::broken_command(rest, &self.source[line.end..]))?;
        self.read_to = at + length;
        match meaning {
            Meaning::Nothing => {}
            Meaning::Char(c) => self.emit_char(c, at..at + length),
            Meaning::CellBorder => self.gap = Gap::Cell,
        }
        Some(length)
    }

    #[inline(always)]
    fn push_char(&mut self, c: char, at: usize) -> char {
        let original = at..at + c.len_utf8();
        let folded = Some(fold_char(c)).filter(|&folded| folded != '。' || !self.is_mistyped_point(original.end));
        let folded = folded.unwrap_or(BROKEN_NUMBER);
        match folded {
            '⑴'..='⒇' => self.emit_bracketed(c as u32 - '⑴' as u32 + 1, original),
            '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' if self.is_footnote_mark(original.end) => self.part_figures(),
            _ if !is_blank(c) => {
                if folded.is_ascii_digit() && self.gap != Gap::None && self.starts_another_figure(at) {
                    if self.gap == Gap::LineEnd {
                        self.emit_char(BROKEN_NUMBER, at..at);
                    } else {
                        self.gap = Gap::Cell;
                    }
                }
                self.emit_char(folded, original);
            }
            _ if !c.is_whitespace() => {}
            _ => {
                self.gap = match self.gap {
                    Gap::None => Gap::Spaces(1),
                    Gap::Spaces(1) => Gap::Spaces(2),
                    gap => gap.max(Gap::Wide),
                }
            }
        }
        folded
    }

    /// Whether a raised digit that ends at `end` is the mark of a footnote, and no power as in `10⁸元`.
    #[inline(never)]
    fn is_footnote_mark(&self, end: usize) -> bool {
        let next = self.source[end..].chars().take(4).map(fold_char).find(|c| c.is_ascii() || !c.is_numeric());
        !self.text.ends_with(|c: char| c.is_alphanumeric() && !is_han(c) || c == ')') || matches!(next, Some('%' | '‰'))
    }

    /// Whether a `。` that ends at `end` stands within a percentage, as in `0。25%`, and so ends no sentence.
    #[inline(never)]
    fn is_mistyped_point(&self, end: usize) -> bool {
        let mut after = self.source[end..].chars().filter(|&c| c != ' ' && c != '\\').map(fold_char).peekable();
        self.text.ends_with(|c: char| c.is_ascii_digit())
            && after.peek().is_some_and(char::is_ascii_digit)
            && matches!(after.take(6).find(|c| !c.is_ascii_digit()), Some('%' | '‰'))
    }

    /// Whether the digit at `at`, after a gap, is no part of the figure before the gap. Spaced-out
    /// type leaves single digits (`1 5%`) or a part that no figure starts with (`14 0%`).
    fn starts_another_figure(&self, at: usize) -> bool {
        if !self.text.ends_with(|c: char| c.is_ascii_digit()) {
            return false;
        }
        let mut left = self.source[..at].trim_end_matches(is_blank).chars().rev().map(fold_char).skip(1);
        let mut right = self.source[at..].chars().map(fold_char);
        let (before, first, after) = (left.next().unwrap_or(' '), right.next(), right.next().unwrap_or(' '));
        let single_digits = !before.is_ascii_digit() && !after.is_ascii_digit() && (before, after) != ('.', '.');
        let leading_zero = first == Some('0') && after != '.';
        self.gap >= Gap::Wide || !(single_digits || leading_zero)
    }

    #[inline(always)]
    fn emit(&mut self, folded: &str, original: Range<usize>) {
        self.note_origin(original);
        self.text.push_str(folded);
    }

    #[inline(always)]
    fn emit_char(&mut self, folded: char, original: Range<usize>) {
        self.note_origin(original);
        self.text.push(folded);
    }

    #[cold]
    fn emit_bracketed(&mut self, number: u32, original: Range<usize>) {
        self.emit(&format!("({number})"), original);
    }

    /// Records what the text that comes next stands for.
    #[inline(always)]
    fn note_origin(&mut self, original: Range<usize>) {
        let (start, end) = (original.start as u32, original.end as u32);
        if std::mem::replace(&mut self.gap, Gap::None) == Gap::Cell && !self.text.is_empty() {
            self.pieces.push(Piece { folded: self.text.len() as u32, start, end: start });
            self.text.push('|');
        }
        let offset = self.text.len() as u32;
        match self.pieces[self.first_piece..].last_mut() {
            Some(last) if last.end == start && last.end - last.start == offset - last.folded => last.end = end,
            _ => self.pieces.push(Piece { folded: offset, start, end }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_folds(cases: &[(&str, &str)]) {
        for (written, folded) in cases {
            assert_eq!(fold(written), *folded, "{written}");
        }
    }

    #[test]
    fn widths_dashes_and_quotes_have_one_spelling() {
        assert_folds(&[
            ("（含ＡＡ＋），１０ ％；", "(含AA+),10%;"),
            ("60%—95%、60%～95%。", "60%-95%、60%~95%。"),
            ("【1.50】%“甲”「乙」", "[1.50]%\"甲\"\"乙\""),
            ("基\u{200B}金\u{A0}托\u{3000}管 人", "基金托管人"),
            ("⑩10%和0.5‰", "⑩10%和0.5‰"),
            ("第⑵、⑿项", "第(2)、(12)项"),
        ]);
    }

    #[test]
    fn radicals_and_traditional_characters_become_the_usual_ones() {
        assert_folds(&[
            ("⼯作⽇、⻓期、⼈⺠币、账⼾", "工作日、长期、人民币、账户"),
            ("\u{F9DD}率", "利率"),
            ("託管帳戶餘額的比例，經覆核後為準", "托管账户余额的比例,经复核后为准"),
            ("佔基金資產淨值，覆蓋計畫", "占基金资产净值,覆盖计划"),
        ]);
    }

    #[test]
    fn markup_is_seen_through() {
        assert_folds(&[
            (r"$$H = E \times 1.5\% \div \text{当年天数}$$", "H=E×1.5%÷当年天数"),
            (r"$H_{1} = \frac{E_c \times 0.2\%}{\text{当年天数}}$", "H1=Ec×0.2%÷当年天数"),
            ("**不得**超过*百分之十*<br>", "不得超过百分之十"),
            ("H=E*0.2%*1/365", "H=E*0.2%*1/365"),
            ("| 管理费 | 1.2% |", "管理费|1.2%"),
            ("market_value {名称} US$5", "market_value{名称}US$5"),
        ]);
    }

    #[test]
    fn spaced_digits_join_and_separate_figures_do_not() {
        assert_folds(&[
            ("1 0%", "10%"),
            ("1 4 0 %", "140%"),
            ("14 0%", "140%"),
            ("0.2 5%", "0.25%"),
            ("14: 00", "14:00"),
            ("10 20%", "10|20%"),
            ("10 5%", "10|5%"),
            ("0.5 1.5%", "0.5|1.5%"),
            ("1\t5%", "1|5%"),
            ("1     5%", "1|5%"),
            ("净值¹的10²%，140%¹²，10⁸元", "净值的10%,140%,10⁸元"),
            ("0。25%，第1。2、", "0·25%,第1。2、"),
        ]);
    }

    #[test]
    fn a_folded_range_maps_to_the_words_as_written() {
        let written = r"不得 超过，１０ \%。";
        let mut folder = Folder::new(written);
        folder.push(0..written.len());
        let (text, _) = folder.take();
        let pieces = folder.into_pieces();
        for (words, original) in
            [("得超", "得 超"), ("超过,", "超过，"), ("10%", r"１０ \%"), ("0", "０"), ("。", "。")]
        {
            let start = text.find(words).unwrap();
            assert_eq!(&written[unfold(&pieces, text.len(), start..start + words.len()).unwrap()], original);
        }
    }
}
