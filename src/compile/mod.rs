//! The way from a document's bytes to its pack.

pub(crate) mod load;
mod unsure;

use std::path::Path;

use jiff::civil::Date;

pub(crate) use unsure::doubt_unsure_figures;

use crate::common::span::Span;
use crate::extract::{Entry, extract};
use crate::outline::{Outline, Section};
use crate::pack::Source;
use crate::read::{Text, read_bytes, read_file};
use crate::{Grammar, Pack, Result};

/// A document that has been read and compiled.
#[derive(Debug)]
pub struct Agreement {
    pub(crate) outline: Outline,
    pub(crate) pack: Pack,
    pub(crate) ledger: Vec<Entry>,
    /// The fund's other documents, in the order of the pack's `with`.
    pub(crate) others: Vec<Outline>,
    pub(crate) rewrites: Vec<Rewrite>,
}

/// Words of a document that a supplement has replaced.
#[derive(Debug)]
pub(crate) struct Rewrite {
    /// The file, as the pack names it.
    pub document: String,
    /// Empty where words were only added.
    pub span: Span,
    /// Empty where they were only deleted.
    pub words: String,
    pub by: Source,
    pub effective: Option<Date>,
}

impl Agreement {
    /// Compiles a text, Markdown, HTML, PDF or Word file.
    pub fn open(path: impl AsRef<Path>, grammar: &Grammar) -> Result<Self> {
        Self::from_text(read_file(path.as_ref())?, grammar)
    }

    /// Compiles a document that is in memory. `name` is the file that the pack and errors name.
    pub fn from_bytes(name: &str, bytes: &[u8], grammar: &Grammar) -> Result<Self> {
        Self::from_text(read_bytes(name, bytes)?, grammar)
    }

    pub(crate) fn from_text(text: Text, grammar: &Grammar) -> Result<Self> {
        let outline = Outline::new(text)?;
        match crate::in_force::pack_if_supplement(&outline, grammar) {
            Some(pack) => Ok(Self::alone(outline, pack, Vec::new())),
            None => Self::of_rules(outline, grammar),
        }
    }

    /// Compiles a document that states rules of its own.
    pub(crate) fn of_rules(outline: Outline, grammar: &Grammar) -> Result<Self> {
        let mut extraction = extract(&outline, grammar)?;
        doubt_unsure_figures(&outline, &mut extraction.pack, &mut extraction.ledger);
        Ok(Self::alone(outline, extraction.pack, extraction.ledger))
    }

    fn alone(outline: Outline, pack: Pack, ledger: Vec<Entry>) -> Self {
        Agreement { outline, pack, ledger, others: Vec::new(), rewrites: Vec::new() }
    }

    /// A PNG of the printed lines that hold a quote, where the source is one of this pack's and is `scanned`.
    pub fn scan_strip(&self, source: &Source) -> Option<Vec<u8>> {
        self.outline.scan_strip(source)
    }

    /// Its section tree. Of a fund's several documents, that of the main one as it was signed.
    ///
    /// ```
    /// use tuoguan::{Agreement, Grammar};
    ///
    /// let agreement = Agreement::open("corpus/equity.txt", &Grammar::builtin())?;
    /// assert_eq!(agreement.outline(), tuoguan::outline::open("corpus/equity.txt")?);
    /// # Ok::<(), tuoguan::Error>(())
    /// ```
    pub fn outline(&self) -> Vec<Section> {
        self.outline.sections(u8::MAX)
    }

    /// The rules that it holds.
    pub fn pack(&self) -> &Pack {
        &self.pack
    }

    /// The rules that it holds, without the document.
    pub fn into_pack(self) -> Pack {
        self.pack
    }
}
