//! Whether a line goes on with the paragraph before it.

mod words;

use self::words::{NEVER_FIRST, NEW_TOPICS, OPENINGS, SIGNING, TOPICS};
use super::cursor::Cursor;
use super::line::{Line, Shape, Space, final_stop};
use crate::common::char_set::CharSet;
use crate::fold::{Folder, is_han};

/// How a line stands to the paragraph before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Bond {
    /// The paragraph is over.
    Ended,
    /// A sentence is over, and the paragraph goes on unless a marker comes.
    Paused,
    /// The sentence lacks its stop, but may simply have lost it.
    Loose,
    /// The sentence runs to the margin, or stops on a word that needs another.
    Tight,
    /// The sentence stops on `第` or an opening bracket, so what follows is no marker.
    Fused,
}

/// How a document shows that a paragraph starts.
#[derive(Clone, Copy, Debug)]
enum Cue {
    Indent,
    BlankLine,
}

impl Cue {
    fn is_on(self, line: &Line) -> bool {
        match self {
            Cue::Indent => line.indented,
            Cue::BlankLine => line.above != Space::None,
        }
    }
}

/// How a document's paragraphs are set in lines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Layout {
    /// The usual width of a full line; none where each paragraph is one line.
    margin: Option<usize>,
    cue: Option<Cue>,
}

/// The paragraph so far.
pub(super) struct Before<'a> {
    /// Folded.
    pub text: &'a str,
    pub last_line: &'a Line,
    pub is_numbered: bool,
    pub on_cover: bool,
}

impl Layout {
    pub fn measure(source: &str, lines: &[Line]) -> Self {
        let mut layout = Layout { margin: margin(source, lines), cue: None };
        if layout.margin.is_some() {
            layout.cue = [Cue::Indent, Cue::BlankLine].into_iter().find(|&cue| layout.follows(cue, source, lines));
        }
        layout
    }

    /// Whether a cue is on most lines that surely start a paragraph, and on few that surely do not.
    fn follows(self, cue: Cue, source: &str, lines: &[Line]) -> bool {
        let share = |starts: bool| {
            let sure = lines
                .windows(2)
                .filter(|pair| self.is_full(&pair[0]) != starts && pair[0].is_stopped(source) == starts);
            let (cued, all) = sure.fold((0, 0), |(cued, all), pair| (cued + usize::from(cue.is_on(&pair[1])), all + 1));
            cued * 100 / usize::max(all, 1)
        };
        share(true) >= 70 && share(false) <= 25
    }

    pub fn is_full(self, line: &Line) -> bool {
        self.margin.is_some_and(|margin| line.width * 100 >= margin * 86)
    }

    pub fn bond(self, source: &str, before: &Before, line: &Line) -> Bond {
        let next = line.cursor(source);
        let shapes = [before.last_line.shape, line.shape];
        if before.text.is_empty() {
            return Bond::Paused;
        }
        if shapes.contains(&Shape::Heading) || shapes.contains(&Shape::TableRow) {
            return Bond::Ended;
        }
        let written = before.last_line.text(source);
        if written.starts_with("$$") && !written.ends_with("$$") && line.text(source).ends_with('$') {
            return Bond::Fused;
        }
        if splits_decimal(before.text, line, next) {
            return Bond::Fused;
        }
        let full = self.is_full(before.last_line);
        let cued = self.cue.map(|cue| cue.is_on(line));
        let first = next.peek();
        let cannot_open = next.opens_with(first, &NEVER_FIRST);
        if let Some(stop) = final_stop(before.text) {
            let minutes = || next.take(2).filter(char::is_ascii_digit).count() == 2;
            if before.text.strip_suffix(':').is_some_and(ends_in_digit) && minutes() {
                return Bond::Fused;
            }
            // At the very margin nothing shows the end of a paragraph, and a sentence that is cut off from the one
            // before it loses its subject. An item is usually one paragraph, and others have a topic each.
            let leans_back = || {
                self.margin.is_some_and(|margin| before.last_line.width >= margin)
                    && (before.is_numbered || !next.opens_with(first, &NEW_TOPICS))
                    && !next.opens_with(first, &OPENINGS)
            };
            let goes_on = full
                && line.shape == Shape::Plain
                && cued.map_or(stop == ';' || stop == '。' && leans_back(), |cued| !cued)
                && !is_formula(next);
            return if cannot_open || goes_on { Bond::Paused } else { Bond::Ended };
        }
        if written.ends_with(['“', '「']) || before.text.ends_with(['第', '(', '[', '《', '+']) {
            return Bond::Fused;
        }
        if cannot_open || before.text.ends_with([',', '、', '×', '÷', '=']) {
            return Bond::Tight;
        }
        if is_formula(next)
            || next.opens_with(first, &SIGNING)
            || is_field(next) && (is_field(Cursor { rest: before.text }) || before.text.ends_with("无正文)"))
        {
            return Bond::Ended;
        }
        if full {
            let short_of_margin = self.margin.is_some_and(|margin| before.last_line.width + 1 < margin);
            // A long heading may have commas, and then only the way that the next line is set shows its end.
            let is_set_apart = cued == Some(true) && short_of_margin && !before.text.contains(['。', ';', '%']);
            let is_heading =
                || before.is_numbered && (names_a_topic(before.text) || is_set_apart) && !completes_word(next);
            return match cued.unwrap_or(short_of_margin) {
                true if is_heading() => Bond::Ended,
                true => Bond::Loose,
                false if cued.is_none() && is_heading() && opens_section(before.text, next) => Bond::Ended,
                false => Bond::Tight,
            };
        }
        self.short_line_bond(before, line, next)
    }

    /// The bond after a line that ends short of any margin and without a stop. Only its words can tell.
    fn short_line_bond(self, before: &Before, line: &Line, next: Cursor) -> Bond {
        let text = before.text;
        // To search all of an endless paragraph for each line would take too long.
        let recent = &text[text.ceil_char_boundary(text.len().saturating_sub(RECENT_BYTES))..];
        if before.on_cover && splits_title(recent, next) {
            return Bond::Loose;
        }
        if completes_word(next) || may_split_figure(before, line, next) {
            return Bond::Tight;
        }
        let stands_alone = (before.on_cover || is_field(next)) && !is_running_text(text);
        if stands_alone || names_a_topic(text) || is_formula(Cursor { rest: text }) && !next.at_unit() {
            return Bond::Ended;
        }
        let needs_more = text
            .ends_with(['的', '于', '在', '和', '与', '及', '或', '并', '为', '对', '由', '按', '过', '至', '-', '~']);
        if needs_more || ends_in_digit(text) && next.at_unit() {
            return Bond::Tight;
        }
        let complete =
            text.ends_with('%') && !next.starts_with_any(&["以", "年", "时", "(", "-", "~", "至", "且", "或", "计"]);
        let cued = line.above != Space::PageBreak && self.cue.is_some_and(|cue| cue.is_on(line));
        let set_apart = line.shape == Shape::Bullet && line.above == Space::None
            || next.opens_with(next.peek(), &OPENINGS)
            || cued
                && (recent.contains('=') || is_field(next) || before.is_numbered && !recent.contains(['。', ';', '%']));
        let field = is_field(Cursor { rest: text }) && !is_running_text(text);
        let short = !is_running_text(text) && text.chars().count() <= LONGEST_PLAIN_HEADING;
        if complete || set_apart || field || short { Bond::Ended } else { Bond::Loose }
    }
}

/// More than a title, a heading or a formula has.
const RECENT_BYTES: usize = 3000;

/// A line of print is longer, so a page break cannot have cut a paragraph this short.
const LONGEST_PLAIN_HEADING: usize = 26;

/// Whether folded text has the punctuation or the verbs of a sentence.
fn is_running_text(text: &str) -> bool {
    static FIRSTS: CharSet = CharSet::of(&[",。;%不应超低高本"]);
    let shows_it = |(at, c): (usize, char)| {
        let verbs: &[&str] = match c {
            ',' | '。' | ';' | '%' => return true,
            '不' | '应' => &["不得", "应当"],
            '超' | '低' | '高' => &["超过", "低于", "高于"],
            '本' => &["本基金持有", "本基金投资于", "本基金管理人管理"],
            _ => return false,
        };
        verbs.iter().any(|verb| text[at..].starts_with(verb))
    };
    text.len() > 240 || text.char_indices().filter(|(_, c)| FIRSTS.has(*c)).any(shows_it)
}

fn names_a_topic(text: &str) -> bool {
    TOPICS.ends(text) && !is_running_text(text)
}

/// Whether a folded paragraph is a sentence that lacks its stop. Formulas, particulars and table rows need none.
pub(crate) fn is_unfinished(text: &str) -> bool {
    let words = Cursor { rest: text };
    final_stop(text).is_none()
        && text.contains(',')
        && text.ends_with(|c| is_han(c) || matches!(c, ',' | '、' | '(' | '《') || c.is_ascii_digit())
        && !text.contains(['|', '='])
        && !is_formula(words)
        && (!is_field(words) || text.contains(['。', '应']))
}

/// The heading that a clause's first paragraph is, if it is one.
pub(super) fn heading(text: &str) -> Option<&str> {
    let (words, introduces) = text.strip_suffix(':').map_or((text, false), |words| (words, true));
    let plain = || !is_running_text(words) && !words.contains([':', '|']);
    let short = || words.chars().count() <= if introduces { 12 } else { 2 * LONGEST_PLAIN_HEADING };
    (final_stop(words).is_none() && plain() && (short() || names_a_topic(words))).then_some(words)
}

/// Whether a line is the first under a heading that happens to fill its own: a subject after a word that takes no object.
fn opens_section(heading: &str, line: Cursor) -> bool {
    ["方法", "方式", "程序", "原则", "情形", "内容", "标准", "时间"].iter().any(|noun| heading.ends_with(noun))
        && line.starts_with_any(&["本基金", "基金管理", "基金托管", "在通常情况下"])
}

/// Whether a line opens with the rest of a word or a series, as after `基金管理⏎`.
fn completes_word(line: Cursor) -> bool {
    line.starts_with_any(&["人", "费", "和", "及", "等"])
        && !line.starts_with_any(&["人民", "人员", "费用", "费率", "及时", "等级"])
}

/// `名称：…`, as in the particulars of a party.
fn is_field(line: Cursor) -> bool {
    // Most lines are settled by having no colon of either width near their start.
    let start = &line.rest.as_bytes()[..line.rest.len().min(96)];
    if memchr::memchr2(b':', "：".as_bytes()[1], start).is_none() {
        return false;
    }
    let mut name = line.take(18).enumerate().skip_while(|&(_, c)| is_han(c) || c == '(' || c == ')');
    name.next().is_some_and(|(length, c)| c == ':' && length >= 2)
}

/// `H=E×…`, or `E为前一日的…` below it.
fn is_formula(mut line: Cursor) -> bool {
    let first = line.next();
    first == Some('$') && line.next() == first
        || first.is_some_and(|c| c.is_ascii_uppercase())
            && matches!(line.take(4).find(|&c| !c.is_ascii_alphanumeric() && c != '_'), Some('=' | '为'))
}

/// A fund's name that a cover sets on two lines.
fn splits_title(text: &str, next: Cursor) -> bool {
    let finished =
        ["公司", "基金", "协议", "合同", "书", ")", "月", "日", "提示"].iter().any(|end| text.ends_with(end));
    let rest: String = next.take(40).collect();
    !finished
        && !text.contains(':')
        && rest.contains("基金")
        && !rest.contains([':', ',', '。'])
        && !rest.ends_with("公司")
}

/// `0.⏎25%` or `0⏎.25%`.
fn splits_decimal(text: &str, line: &Line, mut next: Cursor) -> bool {
    let has_point = match text.strip_suffix('.') {
        Some(whole) => ends_in_digit(whole) && line.marker.is_none_or(|marker| marker.weak),
        None => ends_in_digit(text) && next.eat("."),
    };
    has_point && next.at_digit()
}

/// `净值的2⏎0%` or `当天1⏎5:00`. The particulars of a party end in numbers of their own.
fn may_split_figure(before: &Before, line: &Line, mut next: Cursor) -> bool {
    if !(ends_in_digit(before.text) && next.at_digit() && line.marker.is_none_or(|marker| marker.weak)) {
        return false;
    }
    while next.next_if(|c| (c.is_ascii_digit() || c == '.').then_some(())).is_some() {}
    (next.at_unit() || next.starts_with(":")) && !before.on_cover && !is_field(Cursor { rest: before.text })
}

/// Tells the folder that a line stopped short of the margin. A line of figures alone goes on with no other figure.
pub(super) fn end_short_line(folder: &mut Folder, line: &str) {
    if line.contains(is_han) { folder.end_short_line() } else { folder.part_figures() }
}

fn ends_in_digit(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit())
}

/// Whether a converter printed the last character of a page again at the top of the next.
pub(super) fn repeats_last_character(text: &str, first: char) -> bool {
    /// Characters that often end one word and start the next, as in 交易日日终.
    const DOUBLING: &str = "日金人会行期产资款所证市分理的股券值托本务户间定成方法项量额用管现应对者以一上同时发通计报公保关\
                            易售费险作面据构有中年月前后内外收付算出入业可无说规实权信送书息等类数价效调商名账目立合约\
                            天制裁国网委组文为解限院政部当指盛债汇明生往";
    let mut last = text.chars().rev();
    let stranded = |before: Option<char>| before.is_none_or(|c| matches!(c, ',' | '。' | ';' | ':' | '、'));
    is_han(first) && last.next() == Some(first) && (stranded(last.next()) || !DOUBLING.contains(first))
}

/// The width around which the lines without a stop cluster, provided that hardly any line is much wider.
fn margin(source: &str, lines: &[Line]) -> Option<usize> {
    const NARROWEST: usize = 14;
    const WIDEST: usize = 130;
    let mut counts = [0_usize; WIDEST + 1];
    let prose = || lines.iter().filter(|line| line.shape != Shape::TableRow);
    for line in prose().filter(|line| (NARROWEST..=WIDEST).contains(&line.width) && !line.is_stopped(source)) {
        counts[line.width] += 1;
    }
    let near = |width: usize| counts[width - 2..=WIDEST.min(width + 2)].iter().sum::<usize>();
    let margin = (NARROWEST..=WIDEST).max_by_key(|&width| near(width) + counts[width])?;
    let wider = prose().filter(|line| line.width > margin * 3 / 2 + 4).count();
    (near(margin) >= 3 && wider * 6 < near(margin)).then_some(margin)
}
