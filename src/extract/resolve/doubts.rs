//! The causes of doubt. One sentence is one cause, however many rules it touches.

use rustc_hash::FxHashMap;

use crate::common::diagnostic::Diagnostic;
use crate::extract::syntax::Unknown;

/// A place among [`Doubts::all`].
pub(in crate::extract) type DoubtId = usize;

#[derive(Debug)]
pub(in crate::extract) struct Cause {
    pub sentence: usize,
    pub why: Diagnostic,
    pub unknown: Unknown,
}

#[derive(Debug, Default)]
pub(in crate::extract) struct Doubts {
    pub all: Vec<Cause>,
    by_sentence: FxHashMap<usize, DoubtId>,
}

impl Doubts {
    /// The sentence's doubt. `cause` is asked only if it has none yet.
    pub(super) fn raise(&mut self, sentence: usize, cause: impl FnOnce() -> (Diagnostic, Unknown)) -> DoubtId {
        *self.by_sentence.entry(sentence).or_insert_with(|| {
            let (why, unknown) = cause();
            self.all.push(Cause { sentence, why, unknown });
            self.all.len() - 1
        })
    }
}
