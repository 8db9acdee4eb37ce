//! The fifth pass: for each clause, the conditions, region and holder that stand over it in the outline.

use std::ops::Range;

use super::clauses::{Clause, Kind};
use super::meaning::{Context, Frames, Nouns, Region, UnreadLeadIn};
use super::reader::Reader;
use super::sections::Sections;
use super::sentence::cut_after;
use super::syntax::{Lists, Unknown};
use crate::grammar::{Label, Phrase, Rule};

/// More words than this between a verb and an asset are no qualifier of it.
const LONGEST_QUALIFIER: usize = 6;

/// One for each clause.
pub(super) fn of_each(reader: &Reader, sections: &Sections, lists: &Lists, clauses: &[Clause]) -> Vec<Context> {
    let outermost = Context { is_qdii: sections.is_qdii, is_private: reader.is_private, ..Context::default() };
    // What each open lead-in passes on, with the paragraph at which it ends.
    let mut open: Vec<(Context, usize)> = Vec::new();
    let context_of = |clause: &Clause| {
        let paragraph = clause.piece.sentence.paragraph;
        open.retain(|(_, until)| paragraph < *until);
        let over = open.last().map_or(&outermost, |(context, _)| context);
        let context = Context { list_of: lists.list_of(paragraph), ..over.clone() };
        if let Some(until) = clause.leads_until {
            let points_ahead = lists.lead_in(clause.piece.sentence).is_none_or(|lead_in| lead_in.points_ahead);
            open.push((under(reader, &context, clause, points_ahead), until));
        }
        context
    };
    clauses.iter().map(context_of).collect()
}

/// What a lead-in passes on to its list.
fn under(reader: &Reader, outer: &Context, clause: &Clause, points_ahead: bool) -> Context {
    let piece = &clause.piece;
    let nouns = Nouns { text: piece.text(), readings: &reader.readings };
    let mut frames = Frames::under(outer);
    let tree = piece.tree.as_ref().filter(|_| matches!(clause.kind, Kind::Statement));
    let is_whole = tree.is_some_and(|tree| frames.take_all(tree, nouns).is_ok());
    let mut unclear = Vec::new();
    if !is_whole {
        frames = Frames::under(outer);
        let phrases = cut_after(piece.text(), |_, mark| mark == ',');
        // A sentence that does not point to its items conditions them only by how it opens.
        for range in phrases.iter().take(if points_ahead { phrases.len() } else { 1 }) {
            let span = piece.range.start + range.start..piece.range.start + range.end;
            let is_last = range.end == piece.text().len();
            unclear.extend(
                take_phrase(reader, &mut frames, &piece.sentence.text[span.clone()], is_last)
                    .map(|words| span.start + words.start..span.start + words.end),
            );
        }
    }
    let mut context = frames.into_lasting();
    if context.region == outer.region && !piece.states_a_rule() {
        let cues = reader.cues(Rule::LeadCue, piece.text());
        // In "where the fund invests in 境内 deposits", the region is among the words for the holdings.
        let about = cues.get(Label::About).filter(|_| points_ahead && !cues.has(Label::Market));
        let of_about = about.map(|about| reader.cues(Rule::LeadCue, &piece.text()[about.range.clone()]));
        context.region = Region::under(of_about.as_ref().unwrap_or(&cues), outer.region)
            .filter(|_| !cues.has(Label::OfScope))
            .or(outer.region.filter(|_| cues.has(Label::OfScope)));
    }
    if (&context.when, context.region, &context.holders) != (&outer.when, outer.region, &outer.holders) {
        context.set_by.push(piece.sentence.index);
    }
    if reader.is_private
        && !piece.states_a_rule()
        && reader.cues(Rule::Unsupervised, piece.text()).has(Label::Unsupervised)
    {
        context.is_unsupervised = true;
        context.set_by.push(piece.sentence.index);
    }
    if !unclear.is_empty() {
        context.unread.push(UnreadLeadIn { sentence: piece.sentence.index, spans: unclear });
    }
    context
}

/// Reads the words between two commas. Gives those that may be a condition, and were not understood.
fn take_phrase(reader: &Reader, frames: &mut Frames, text: &str, is_last: bool) -> Option<Range<usize>> {
    let nouns = Nouns { text, readings: &reader.readings };
    let mut trial = frames.clone();
    if reader.whole(Rule::Statement, text).is_some_and(|tree| trial.take_all(&tree, nouns).is_ok()) {
        *frames = trial;
        return None;
    }
    let cues = reader.cues(Rule::LeadCue, text);
    let is_understood = frames.take_cues(&cues, nouns).is_ok();
    if let Some(qualifier) = cues.all(Label::About).find_map(|about| unknown_qualifier(about, text)) {
        let rest = [&text[..qualifier.start], &text[qualifier.end..]].concat();
        // What it would say without the word, for the proposal.
        let _ = frames.take_cues(&reader.cues(Rule::LeadCue, &rest), Nouns { text: &rest, ..nouns });
        return Some(qualifier);
    }
    let says_something = [Label::When, Label::About, Label::Market].into_iter().any(|label| cues.has(label));
    let is_proviso =
        || !is_last && !says_something && reader.whole(Rule::Proviso, text).is_some_and(|one| one.has(Label::Hedge));
    (!is_understood || (cues.has(Label::Hedge) && !cues.has(Label::Definition)) || is_proviso())
        .then_some(0..text.len())
}

/// The 绿色 of "where the fund buys 绿色 bonds".
fn unknown_qualifier(about: &Phrase, text: &str) -> Option<Range<usize>> {
    let asset = about.all(Label::Asset).find(|asset| asset.has(Label::Theme))?;
    let words = asset.get(Label::Theme)?.range.clone();
    let is_of_class = asset.get(Label::Noun)?.tag(Label::Is).is_some_and(|class| class != "fund");
    (is_of_class && text[words.clone()].chars().count() <= LONGEST_QUALIFIER).then_some(words)
}

impl UnreadLeadIn {
    pub fn unknown(&self, reader: &Reader) -> Unknown {
        Unknown::at(reader, reader.sentences[self.sentence].text, self.spans.iter().cloned())
    }
}
