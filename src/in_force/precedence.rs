//! The clauses that say which document prevails.

use super::flat::Flat;
use super::named;
use super::words::Words;
use crate::Agreement;
use crate::grammar::{Label, Rule};
use crate::pack::{DocumentKind, Source};

struct Clause {
    prevails: DocumentKind,
    gives_way: DocumentKind,
    source: Source,
}

pub(super) struct Precedence(Vec<Clause>);

impl Precedence {
    pub fn find(documents: &[Agreement], words: &Words) -> Self {
        let mut clauses = Vec::new();
        for document in documents {
            let (flat, own) = (Flat::new(&document.outline), document.pack.document.kind);
            for sentence in flat.sentences(flat.node(0)) {
                let text = &flat.text[sentence.clone()];
                if !words.occurs(Rule::DocumentsClash, text) {
                    continue;
                }
                for found in words.scan(Rule::DocumentPrevails, text) {
                    let prevails = found.parsed(Label::Document).unwrap_or(own);
                    // A document also puts itself above others that are no concern here, such as a broker's agreement.
                    let losers = if prevails == own { words.documents(text) } else { vec![own] };
                    let source = named(flat.source(sentence.clone()), &document.outline.text.name);
                    let clause = |gives_way| Clause { prevails, gives_way, source: source.clone() };
                    clauses.extend(losers.into_iter().filter(|kind| *kind != prevails).map(clause));
                }
            }
        }
        Precedence(clauses)
    }

    /// Which of two prevails, and by what clause. `None` where no clause says, or two disagree.
    pub fn between(&self, one: DocumentKind, other: DocumentKind) -> Option<(DocumentKind, &Source)> {
        let find = |pair| self.0.iter().find(|clause| (clause.prevails, clause.gives_way) == pair);
        find((one, other)).xor(find((other, one))).map(|clause| (clause.prevails, &clause.source))
    }
}
