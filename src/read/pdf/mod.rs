//! PDF: glyphs from each page's drawing, lines from their positions, and text from the lines.

mod codes;
mod columns;
mod content;
mod direction;
mod encrypted;
mod font;
mod furniture;
mod layers;
mod layout;
mod objects;
mod paint;
mod probe;
mod refusal;
mod scan;
mod state;
mod streams;
mod table;
mod typeset;

use std::sync::Arc;

use hayro_interpret::hayro_syntax::Pdf;
use hayro_interpret::hayro_syntax::object::Dict;
use memchr::memmem;

pub(crate) use self::scan::Scan;
#[cfg(feature = "cli")]
pub(crate) use self::scan::{Progress, on_progress};

use self::content::{Drawing, Interpreter};
use self::layout::Line;
use self::refusal::{damaged, is_cut_off, refusal};
use super::limits::Limit;
use super::text::{Text, listed};
use crate::pack::Warning;
use crate::{Error, Result};

/// A page with fewer characters than this, and a picture over most of it, is a scan with a stamp.
const STAMP_CHARS: usize = 60;

/// A picture over less of a page than this is a logo.
const PICTURED: f64 = 0.05;

/// More curves than this are no logo, but text that was turned into outlines.
const LOGO_CURVES: usize = 1000;

/// `name` is the file that reports of progress name.
pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Text> {
    objects::check_streams(bytes)?;
    let pdf = Pdf::new(bytes.to_vec()).map_err(|error| refusal(error, bytes))?;
    Limit::Pages.check(pdf.pages().len())?;
    let mut interpreter = Interpreter::new(pdf.xref());
    let mut drawings = pdf.pages().iter().map(|page| interpreter.draw(page)).collect::<Result<Vec<_>>>()?;
    let mut pages = set_out(&drawings, false);

    let is_scanned = |page: &usize| {
        is_textless(&drawings[*page], &pages[*page])
            && drawings[*page].pictured > PICTURED
            && !drawings[*page].pictures.is_empty()
    };
    let scanned: Vec<usize> = (0..pages.len()).filter(is_scanned).collect();
    let mut scan = Scan::recognise(name, pdf.xref(), &mut drawings, &scanned)?;
    if scanned.iter().any(|page| drawings[*page].recognised) {
        pages = set_out(&drawings, true);
    }

    let mut text = typeset::join(&pages, |page, start, line| scan.add_line(page, start, line));
    text.warnings = doubts(&drawings, &pages, scan.lacks_engine);
    check_legible(&text, &drawings, &pages, bytes, scan.lacks_engine)?;
    text.warnings.extend(missing_pages(&pdf, bytes));
    text.scan = scan.of_file(bytes).map(Arc::new);
    Ok(text)
}

/// The lines of each page's body.
fn set_out(drawings: &[Drawing], is_scanned: bool) -> Vec<Vec<Line>> {
    let mut segments: Vec<_> = drawings.iter().map(|drawing| layout::segments(&drawing.glyphs)).collect();
    furniture::drop_watermarks(&mut segments);
    let mut pages: Vec<_> = segments.iter().cloned().map(layout::lines).collect();
    furniture::drop_headers_and_footers(&mut pages, is_scanned);
    // Only now, so that a page number cannot be taken into a cell.
    pages.iter_mut().zip(segments).for_each(|(lines, segments)| columns::untangle(lines, segments));
    pages
}

/// The parser passes over a page that it cannot find.
fn missing_pages(pdf: &Pdf, bytes: &[u8]) -> Option<Warning> {
    if is_cut_off(bytes) {
        return Some(Warning::new(
            "cut_off",
            "the PDF is cut off before its end, so pages may be missing; download it again",
            "PDF 文件不完整，可能缺页；请重新下载",
        ));
    }
    let stated: usize = pdf.xref().get::<Dict>(pdf.xref().root_id())?.get::<Dict>("Pages")?.get("Count")?;
    let found = pdf.pages().len();
    (found < stated).then(|| {
        Warning::new(
            "missing_pages",
            format!("the PDF is damaged: only {found} of its {stated} pages were found"),
            format!("PDF 已损坏：共 {stated} 页，只找到 {found} 页"),
        )
    })
}

fn check_legible(
    text: &Text,
    drawings: &[Drawing],
    pages: &[Vec<Line>],
    bytes: &[u8],
    lacks_engine: bool,
) -> Result<()> {
    if drawings.iter().zip(pages).all(|(drawing, lines)| lines.is_empty() || is_textless(drawing, lines)) {
        if drawings.is_empty() || is_cut_off(bytes) || drawings.iter().any(|drawing| drawing.damaged) {
            return Err(damaged(bytes));
        }
        if lacks_engine {
            let [english, chinese] = scan::SETUP;
            return Err(Error::unsupported(format!("the PDF is scanned; {english}"))
                .in_chinese(format!("PDF 是扫描件；{chinese}")));
        }
        return Err(Error::unsupported(
            "the PDF has no text: it is blank, or scanned in a way that cannot be read; use the original file",
        )
        .in_chinese("PDF 没有文字，是空白文件或无法识别的扫描件；请使用原始文件"));
    }
    let lost = memmem::find_iter(text.content.as_bytes(), "\u{FFFD}").count();
    // Fonts are often the last thing in a file.
    if lost > 0 && is_cut_off(bytes) {
        return Err(damaged(bytes));
    }
    if lost > 0 && lost > text.content.chars().filter(|c| c.is_alphabetic()).count() {
        return Err(Error::unsupported(
            "the PDF's fonts cannot be decoded to text; use the original file, or run OCR on it",
        )
        .in_chinese("PDF 的字体无法解码为文字；请使用原始文件，或先做文字识别（OCR）"));
    }
    Ok(())
}

/// A page that holds only a header and a number is blank on purpose, and no loss.
fn is_textless(drawing: &Drawing, lines: &[Line]) -> bool {
    let chars: usize = lines.iter().map(|line| line.text.chars().count()).sum();
    drawing.glyphs.iter().all(|glyph| glyph.is_space())
        || (chars == 0 && (drawing.pictured > PICTURED || drawing.curves > LOGO_CURVES))
        || (chars < STAMP_CHARS && drawing.pictured > 0.5 && !drawing.recognised)
}

fn doubts(drawings: &[Drawing], pages: &[Vec<Line>], lacks_engine: bool) -> Vec<Warning> {
    let warn = |code, english, chinese, applies: fn(&Drawing, &[Line]) -> bool| {
        let all = drawings.iter().zip(pages).zip(1..);
        let pages: Vec<u32> = all.filter(|((drawing, lines), _)| applies(drawing, lines)).map(|(_, n)| n).collect();
        let list = listed(&pages);
        let warning = Warning::new(code, format!("{english} (pages: {list})"), format!("第 {list} 页{chinese}"));
        (!pages.is_empty()).then_some(Warning { pages, ..warning })
    };
    let with_setup = |mut warning: Warning| {
        if lacks_engine {
            warning.message += &format!("; {}", scan::SETUP[0]);
            warning.reads += &format!("；{}", scan::SETUP[1]);
        }
        warning
    };
    let warnings = [
        warn(
            "pages_without_text",
            "some pages have no text, and what they show was not read",
            "没有文字（可能是扫描页），其内容未读取",
            is_textless,
        )
        .map(with_setup),
        warn(
            "struck_text",
            "text that is struck through was left out",
            "带删除线的文字未读取",
            |drawing, _| drawing.struck,
        ),
        warn(
            "hidden_text",
            "text that no reader can see was left out",
            "有不可见的文字（白色、透明、被遮盖或被裁去），未读取",
            |drawing, _| drawing.hidden,
        ),
        warn(
            "undecodable_fonts",
            "some characters are in fonts that cannot be decoded",
            "有字体无法解码，部分文字丢失",
            |_, lines| lines.iter().any(|line| line.text.contains(char::REPLACEMENT_CHARACTER)),
        ),
        warn(
            "damaged_pages",
            "some pages are damaged, and may have lost text",
            "已损坏，可能有文字丢失",
            |drawing, _| drawing.damaged,
        ),
        warn(
            "sideways_text",
            "text that runs across the rest of its page was not read",
            "有与正文方向不同的文字，未读取",
            |drawing, _| drawing.sideways,
        ),
        warn(
            "pdf_markup",
            "words were struck out or added as annotations, and the text was read without those edits",
            "有以批注方式所作的删改，读取的是删改前的文字",
            |drawing, _| drawing.marked_up,
        ),
        warn(
            "ocr_text",
            "the text comes from OCR, so check every figure against the picture",
            "的文字来自文字识别（OCR），请对照图像核对每个数字",
            |drawing, _| drawing.recognised,
        ),
    ];
    warnings.into_iter().flatten().collect()
}
