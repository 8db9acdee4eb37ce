//! The sixth pass: clauses in their contexts to draft rules, with exceptions, cure periods and definitions attached.

mod bands;
mod breaches;
mod build_up;
mod cures;
mod defined;
mod doubts;
mod draft;
mod exceptions;
mod merge;
mod stating;
mod supervision;
mod targets;

pub(super) use doubts::{DoubtId, Doubts};
pub(super) use draft::{Ban, Draft};
pub(super) use merge::restates;

use super::clauses::{Clause, Duty};
use super::definitions::Definitions;
use super::meaning::Context;
use super::notes::Notes;
use super::scope::Scope;
use super::sections::Sections;
use super::syntax::Lists;
use crate::Result;
use stating::Stated;

/// The limits and bans of a document, each stated once, and the doubts that they point to.
pub(super) struct Resolved {
    pub drafts: Vec<Draft>,
    pub bans: Vec<Ban>,
    /// Each with its sentence, and the lead-in of the short list that it stands in.
    pub duties: Vec<(Duty, usize, Option<usize>)>,
    pub doubts: Doubts,
}

/// A list with more limits than this is the fund's list of limits, and no list of one duty.
const MOST_LIMITS_BESIDE_A_DUTY: usize = 6;

pub(super) fn run<'a>(
    notes: &mut Notes<'_, 'a>,
    sections: &Sections,
    lists: &Lists,
    clauses: &[Clause<'a>],
    contexts: &[Context],
    definitions: &Definitions,
    scope: Scope,
) -> Result<Resolved> {
    let reader = notes.reader;
    let Stated { mut drafts, mut bans, exceptions, cures, breaches, glosses, duties, mut doubts } =
        stating::read(notes, sections, lists, clauses, contexts, scope)?;
    for exception in exceptions {
        exceptions::attach(reader, lists, exception, &mut drafts, &mut bans, &mut doubts);
    }
    for (piece, cure) in &cures {
        cures::attach(reader, piece, cure, &mut drafts, &mut doubts);
        reader.check_cited()?;
    }
    if reader.is_private {
        breaches::attach(notes, lists, &breaches, &mut drafts, &mut doubts);
        supervision::mark(notes, &mut drafts);
        build_up::mark(notes, &mut drafts);
    }
    let mut drafts = merge::restatements(reader, drafts, &mut doubts);
    defined::apply(reader, definitions, &glosses, &mut drafts, &mut bans, &mut doubts);

    let with_lead_in = |(duty, sentence): (Duty, usize)| {
        let is_short = |reach: &std::ops::Range<usize>| {
            drafts.iter().filter(|draft| reach.contains(&draft.paragraph)).count() <= MOST_LIMITS_BESIDE_A_DUTY
        };
        let mut over = lists.over(reader.sentences[sentence].paragraph).filter(|lead_in| lead_in.points_ahead);
        (duty, sentence, over.find(|lead_in| is_short(&lead_in.reach)).map(|lead_in| lead_in.sentence))
    };
    let duties = duties.into_iter().map(with_lead_in).collect();
    Ok(Resolved { drafts, bans: merge::bans(bans), duties, doubts })
}
