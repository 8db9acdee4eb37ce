//! A document with changes written into its words, and the way from those words back to the files.

use std::ops::Range;
use std::rc::Rc;

use super::words::without_stop;
use crate::common::span::Span;
use crate::compile::{Rewrite, doubt_unsure_figures};
use crate::outline::Outline;
use crate::pack::{Aside, DocumentKind, OpenItem, Source};
use crate::read::Text;
use crate::{Agreement, Grammar, Pack, Result};

/// A deleted item keeps its number and has these words, so that references to the other items still hold.
pub(super) const DELETED: &str = "（已删除）";

/// New words for a range of a draft's text.
#[derive(Clone, Debug)]
pub(super) struct Splice {
    pub range: Range<usize>,
    pub words: String,
}

impl Splice {
    pub fn new(span: Span, words: impl Into<String>) -> Self {
        Splice { range: span.range(), words: words.into() }
    }

    pub fn touches(&self, source: &Source) -> bool {
        source.span.map(Span::range).is_some_and(|own| own.start < self.range.end && self.range.start < own.end)
    }
}

#[derive(Clone)]
pub(super) struct Draft<'a> {
    pub original: &'a Agreement,
    grammar: &'a Grammar,
    /// Absent until something is changed.
    changed: Option<Rc<Agreement>>,
    /// In the order in which they were made, each with the place that its words are from.
    splices: Vec<(Splice, Source)>,
    /// A supplement has shifted the numbers of items, which the text here does not show.
    pub is_renumbered: bool,
}

impl<'a> Draft<'a> {
    pub fn new(original: &'a Agreement, grammar: &'a Grammar) -> Self {
        Draft { original, grammar, changed: None, splices: Vec::new(), is_renumbered: false }
    }

    pub fn kind(&self) -> DocumentKind {
        self.original.pack.document.kind
    }

    /// Its sources are places in the changed text.
    pub fn current(&self) -> &Agreement {
        self.changed.as_deref().unwrap_or(self.original)
    }

    /// What starts a paragraph. In a PDF that is an indent.
    pub fn paragraph_break(&self) -> &'static str {
        if self.original.outline.text.page_starts.is_empty() { "\n" } else { "\n  " }
    }

    /// The draft with these changes to its current text. Of two that overlap, the later is made.
    pub fn with(&self, mut splices: Vec<(Splice, Source)>) -> Result<Self> {
        let mut draft = self.clone();
        if splices.is_empty() {
            return Ok(draft);
        }
        let mut text = Text { scan: None, ..self.current().outline.text.clone() };
        splices.sort_by_key(|(splice, _)| splice.range.start);
        let mut untouched = text.content.len();
        for (Splice { range, words }, by) in splices.into_iter().rev() {
            if range.end > untouched {
                continue;
            }
            untouched = range.start;
            let words = words.replace('\n', self.paragraph_break());
            text.content.replace_range(range.clone(), &words);
            for start in text.page_starts.iter_mut().filter(|start| **start as usize > range.start) {
                *start = ((*start as usize).max(range.end) - range.len() + words.len()) as u32;
            }
            draft.splices.push((Splice { range, words }, by));
        }
        draft.changed = Some(Rc::new(Agreement::of_rules(Outline::new(text)?, self.grammar)?));
        Ok(draft)
    }

    /// The rules as they now stand, citing the files as they were given.
    pub fn pack(&self) -> Pack {
        let (mut pack, original) = (self.current().pack.clone(), &self.original.pack);
        pack.each_source(|source| *source = self.cite(source));
        if self.changed.is_some() {
            let is_deleted = |source: &Source| source.applied_to.is_some() && without_stop(&source.quote) == DELETED;
            for list in [&mut pack.manual, &mut pack.unparsed] {
                list.iter_mut().for_each(|entry| entry.sources.retain(|source| !is_deleted(source)));
                list.retain(|entry: &OpenItem| !entry.sources.is_empty());
            }
            doubt_unsure_figures(&self.original.outline, &mut pack, &mut []);
            (pack.coverage, pack.warnings) = (original.coverage.clone(), original.warnings.clone());
        }
        pack
    }

    /// A place in the current text as a place in a file: the document's own, or that of the last change to it.
    pub fn cite(&self, source: &Source) -> Source {
        let file = &self.original.pack.document.file;
        let own = Source { document: Some(file.clone()), ..source.clone() };
        let Some(span) = source.span.filter(|_| self.changed.is_some()) else { return own };
        let (outline, (before, by)) = (&self.original.outline, trace(&self.splices, span));
        match by {
            // The words are the other document's own.
            Some(by) if by.quote == source.quote && before.start == before.end => by.clone(),
            Some(by) => {
                let applied_to = Some(format!("{file} {}", source.clause));
                // Words that complete another clause have their marks from a rule of their own.
                let aside = by.aside.as_ref().map(|aside| {
                    Box::new(Aside { span: aside.span, marks: Vec::new(), target: Some((file.clone(), before)) })
                });
                Source { quote: source.quote.clone(), applied_to, aside, ..by.clone() }
            }
            None => {
                let (lines, pages) = outline.place(before);
                let scanned = outline.text.scan.as_ref().is_some_and(|scan| scan.covers(before.range()));
                let marks = source.marks.iter().map(|(role, span)| (*role, trace(&self.splices, *span).0)).collect();
                Source { lines, pages, scanned, span: Some(before), marks, ..own }
            }
        }
    }

    /// Each change as a place in the document as it was signed. None has its day yet.
    pub fn rewrites(&self) -> impl Iterator<Item = Rewrite> {
        self.splices.iter().enumerate().map(|(index, (Splice { range, words }, by))| Rewrite {
            document: self.original.pack.document.file.clone(),
            span: trace(&self.splices[..index], Span::new(range.clone())).0,
            words: if words == DELETED { String::new() } else { words.trim().to_owned() },
            by: by.clone(),
            effective: None,
        })
    }
}

/// Where a span stood before these changes, and the last of them within it.
fn trace(splices: &[(Splice, Source)], span: Span) -> (Span, Option<&Source>) {
    let (mut range, mut last) = (span.range(), None);
    for (splice, by) in splices.iter().rev() {
        let (start, end) = (splice.range.start, splice.range.start + splice.words.len());
        if range.start < end && start < range.end {
            last = last.or(Some(by));
        }
        let back = |at: usize| if at >= end { at - end + splice.range.end } else { at.min(start) };
        range = back(range.start)..if range.end <= start { range.end } else { back(range.end) };
    }
    (Span::new(range), last)
}
