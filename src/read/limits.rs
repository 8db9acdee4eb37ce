//! How much a document may ask of us. Each limit is far above a 200-page prospectus.

use crate::{Error, Result};

const MIB: usize = 1 << 20;

/// A quantity that is capped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    /// The bytes of a file.
    File,
    /// The unpacked bytes of one part of a Word file or one stream of a PDF.
    Part,
    /// The unpacked bytes of all the streams of a PDF, each as often as it is drawn.
    Unpacked,
    /// The bytes of a document's text, as UTF-8.
    Text,
    /// The characters that a PDF draws.
    Glyphs,
    Pages,
    /// The pixels of the pictures on one scanned page.
    Pixels,
    /// Elements within elements, or drawings within drawings.
    Nesting,
    /// The bytes of one sentence, each of which takes hundreds to match.
    Sentence,
    /// Some work grows with the square of these three.
    Sentences,
    StatedLimits,
    Citations,
    /// The bytes that those quote.
    Quoted,
}

impl Limit {
    pub const fn most(self) -> usize {
        match self {
            Limit::File => 128 * MIB,
            Limit::Part => 64 * MIB,
            Limit::Unpacked => 256 * MIB,
            Limit::Text => 16 * MIB,
            Limit::Glyphs => 4_000_000,
            Limit::Pages => 5_000,
            Limit::Pixels => 150_000_000,
            Limit::Nesting => 200,
            Limit::Sentence => 256 << 10,
            Limit::Sentences => 50_000,
            Limit::StatedLimits => 2_000,
            Limit::Citations => 20_000,
            Limit::Quoted => 64 * MIB,
        }
    }

    pub fn check(self, amount: usize) -> Result<()> {
        if amount > self.most() { Err(self.exceeded()) } else { Ok(()) }
    }

    #[cold]
    pub fn exceeded(self) -> Error {
        let (most, mib) = (self.most(), self.most() / MIB);
        let (english, chinese) = match self {
            Limit::File => (format!("the file is larger than {mib} MiB"), format!("文件大于 {mib} MiB")),
            Limit::Part => {
                (format!("a part unpacks to more than {mib} MiB"), format!("文件的某一部分解压后大于 {mib} MiB"))
            }
            Limit::Unpacked => {
                (format!("the file unpacks to more than {mib} MiB"), format!("文件解压后大于 {mib} MiB"))
            }
            Limit::Text => (format!("the text is longer than {mib} MiB"), format!("正文大于 {mib} MiB")),
            Limit::Glyphs => (format!("the PDF has more than {most} characters"), format!("PDF 多于 {most} 个字符")),
            Limit::Pages => (format!("the PDF has more than {most} pages"), format!("PDF 多于 {most} 页")),
            Limit::Pixels => (format!("the page has more than {most} pixels"), format!("此页的图像多于 {most} 像素")),
            Limit::Nesting => {
                (format!("the content is nested more than {most} deep"), format!("内容嵌套多于 {most} 层"))
            }
            Limit::Sentence => {
                (format!("a sentence is longer than {} KiB", most >> 10), format!("单句大于 {} KiB", most >> 10))
            }
            Limit::Sentences => (format!("the text has more than {most} sentences"), format!("正文多于 {most} 句")),
            Limit::StatedLimits => {
                (format!("the text states more than {most} investment limits"), format!("投资限制多于 {most} 条"))
            }
            Limit::Citations => {
                (format!("the pack would cite more than {most} places"), format!("规则包引用的原文多于 {most} 处"))
            }
            Limit::Quoted => {
                (format!("the pack would quote more than {mib} MiB"), format!("规则包引用的原文大于 {mib} MiB"))
            }
        };
        Error::too_large(format!("{english}, which is the limit")).in_chinese(format!("{chinese}，超出上限"))
    }
}
