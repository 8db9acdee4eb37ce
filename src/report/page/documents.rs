//! A fund's documents on the page, and where in them a source stands.

use serde::Serialize;

use super::text::{Layout, TextRange};
use crate::Agreement;
use crate::common::span::Span;
use crate::compile::Rewrite;
use crate::pack::{Document, Role, Source};

/// The main document first. A stored pack has none.
#[derive(Default)]
pub(super) struct Texts<'a>(Vec<(&'a Document, Layout<'a>)>);

#[derive(Serialize)]
pub(super) struct DocumentData<'a> {
    file: &'a str,
    kind: &'static str,
    /// The index of its first paragraph, and that after its last.
    paragraphs: [usize; 2],
}

/// A change that a supplement has made, where the old words stand.
#[derive(Serialize)]
pub(super) struct RewriteData<'a> {
    /// The paragraph under which it is noted.
    paragraph: usize,
    old: Vec<TextRange>,
    words: &'a str,
    from: Option<String>,
    by: String,
    /// The amendment's own words.
    ranges: Vec<TextRange>,
}

/// Where a source stands.
pub(super) struct Located<'t> {
    pub layout: &'t Layout<'t>,
    pub span: Span,
    pub marks: &'t [(Role, Span)],
}

impl<'a> Texts<'a> {
    pub fn new(agreement: &'a Agreement) -> Self {
        let (pack, mut first) = (&agreement.pack, 0);
        let each = std::iter::once((&pack.document, &agreement.outline)).chain(pack.with.iter().zip(&agreement.others));
        let laid_out = each.map(|(document, outline)| {
            let layout = Layout::new(outline, first);
            first = layout.indices().end;
            (document, layout)
        });
        Texts(laid_out.collect())
    }

    pub fn layouts(&self) -> impl Iterator<Item = &Layout<'a>> {
        self.0.iter().map(|(_, layout)| layout)
    }

    pub fn documents(&self) -> Vec<DocumentData<'a>> {
        let data = |(document, layout): &(&'a Document, Layout)| DocumentData {
            file: &document.file,
            kind: document.kind.chinese(),
            paragraphs: [layout.indices().start, layout.indices().end],
        };
        self.0.iter().map(data).collect()
    }

    fn named(&self, file: &str) -> Option<&Layout<'a>> {
        self.0.iter().find(|(document, _)| document.file == file).map(|(_, layout)| layout)
    }

    pub fn locate<'t>(&'t self, source: &'t Source) -> Option<Located<'t>> {
        if let Some(span) = source.span {
            return Some(Located { layout: self.layouts().next()?, span, marks: &source.marks });
        }
        let aside = source.aside.as_ref()?;
        Some(Located { layout: self.named(source.document.as_ref()?)?, span: aside.span, marks: &aside.marks })
    }

    /// The words, as they were signed, of the clause that a source was applied to.
    pub fn target(&self, source: &Source) -> Option<Vec<TextRange>> {
        let (file, span) = source.aside.as_ref()?.target.as_ref()?;
        Some(self.named(file)?.ranges(*span))
    }

    pub fn rewrite(&self, rewrite: &'a Rewrite) -> Option<RewriteData<'a>> {
        let (layout, by) = (self.named(&rewrite.document)?, self.locate(&rewrite.by)?);
        Some(RewriteData {
            paragraph: layout.last_paragraph(rewrite.span),
            old: layout.ranges(rewrite.span),
            words: &rewrite.words,
            from: rewrite.effective.map(|day| day.to_string()),
            by: rewrite.by.cited(),
            ranges: by.layout.cited_ranges(by.span),
        })
    }
}
