//! The fourth pass: what each piece of a sentence is, from its own words and the kind of list that it stands in.

mod breach;
mod cure;
mod mentions;
mod unread;

use std::ops::Range;

pub(super) use breach::{BreachClause, BreachSentence, Extension};
pub(super) use cure::{CureClause, CureSentence};
pub(super) use mentions::{Heading, Mentions, Target, Trait, Word, has};
pub(super) use unread::{Duty, DutyKind, Exception, Remainder, Unread};

use super::definitions::Definitions;
use super::meaning::Items;
use super::notes::MOST_CUES;
use super::reader::Reader;
use super::syntax::{LeadIn, ListOf, Lists, Piece, Syntax};
use crate::common::diagnostic::Diagnostic;
use crate::grammar::{Label, Phrase, Rule};
use crate::quantity::chinese::{Found, figures};

pub(super) struct Clause<'a> {
    pub piece: Piece<'a>,
    pub kind: Kind<'a>,
    /// Where it is a lead-in: the first paragraph that no longer stands under it.
    pub leads_until: Option<usize>,
}

pub(super) enum Kind<'a> {
    /// Limits, bans, exceptions, definitions and conditions: the piece's tree says which.
    Statement,
    /// An item under "may not invest in the following", or under "may not do".
    BannedItem(Option<Phrase<'a>>),
    /// A row of a table of bands by date.
    BandRow(Phrase<'a>),
    Cure(Box<CureSentence<'a>>),
    /// The like in a private contract.
    Breach(BreachSentence),
    /// It says nothing but what stands over its list.
    LeadIn,
    Unread(Box<Unread<'a>>),
}

impl Kind<'_> {
    fn other(name: &str, chinese: &str) -> Self {
        Kind::Unread(Box::new(Unread { exception: None, remainder: Remainder::Other(Diagnostic::new(name, chinese)) }))
    }
}

pub(super) fn read<'a>(reader: &Reader<'a>, syntax: Syntax<'a>, definitions: &Definitions) -> (Lists, Vec<Clause<'a>>) {
    let Syntax { lists, pieces } = syntax;
    let mut clauses: Vec<Clause> = Vec::with_capacity(pieces.len());
    for piece in pieces {
        let is_defined = definitions.by_sentence(piece.sentence).is_some();
        let leads_until = reach(reader, &lists, &piece).filter(|_| !is_defined);
        let kind = if is_defined {
            Some(Kind::other("definition", "定义"))
        } else {
            kind(reader, &lists, &piece, leads_until.is_some(), &clauses)
        };
        let leads_until = leads_until.filter(|_| !matches!(kind, Some(Kind::Cure(_) | Kind::Breach(_))));
        clauses.extend(kind.map(|kind| Clause { piece, kind, leads_until }));
    }
    (lists, clauses)
}

/// A lead-in inside a paragraph reaches the rest of it.
fn reach(reader: &Reader, lists: &Lists, piece: &Piece) -> Option<usize> {
    let over_list = lists.lead_in(piece.sentence).filter(|_| piece.ends_sentence());
    let says_so = piece.text().ends_with(':') || piece.tree.as_ref().is_some_and(|tree| tree.has(Label::LeadIn));
    // A limit that has items under it does not lend them its condition.
    let leads = says_so || over_list.is_some_and(|lead_in| lead_in.list_of.is_some() || !piece.states_a_rule());
    let of_list = |lead_in: &LeadIn| end_of_named(reader, piece, &lead_in.reach).unwrap_or(lead_in.reach.end);
    leads.then(|| over_list.map_or(piece.sentence.paragraph + 1, of_list))
}

/// "The following items 13 to 15" stand under a lead-in, and the rest of their list does not.
fn end_of_named(reader: &Reader, piece: &Piece, reach: &Range<usize>) -> Option<usize> {
    let (outline, named) = (reader.outline, Items::all(&reader.cues(Rule::ItemsAhead, piece.text())));
    let is_ahead = |node: usize| reach.contains(&outline.nodes[node].paragraphs.start);
    let nodes =
        (named.paths.len() > 1).then(|| outline.resolve(piece.sentence.paragraph, &named.paths, is_ahead))??;
    let last = nodes.into_iter().max().filter(|last| is_ahead(*last))?;
    Some(outline.nodes[last].paragraphs.end.min(reach.end))
}

/// `None` for a sentence that has nothing to do with limits.
fn kind<'a>(reader: &Reader<'a>, lists: &Lists, piece: &Piece<'a>, leads: bool, before: &[Clause]) -> Option<Kind<'a>> {
    let (sentence, text) = (piece.sentence, piece.text());
    let is_ban = |list_of| matches!(list_of, Some(ListOf::BannedActs | ListOf::BannedHoldings));
    let list_of = lists.list_of(sentence.paragraph);
    if is_ban(lists.lead_in(sentence).and_then(|lead_in| lead_in.list_of)) && piece.ends_sentence() {
        return Some(Kind::LeadIn);
    }
    if is_ban(list_of) && !sentence.has_percent() && sentence.start == 0 && reader.opens_node(sentence) {
        return (piece.range.start == 0).then(|| banned_item(reader, sentence.text, list_of));
    }
    if goes_on_with_bans(piece, before) {
        return Some(banned_item(reader, sentence.text, Some(ListOf::BannedHoldings)));
    }
    // Any words at all can be parsed as the name of a theme.
    if reader.is_private && piece.tree.as_ref().is_none_or(|tree| tree.find(Label::Theme).is_some()) {
        if reader.is_on_risks(sentence) {
            return Some(Kind::other("risk_disclosure", "风险揭示"));
        }
        if super::operations::is_of_private_terms(reader, sentence) {
            // Limits under "at the warning line:" do not bind at all times.
            return (leads && reader.occurs(Rule::AtLine, text)).then_some(Kind::LeadIn);
        }
        let apart = || piece.may_be_rule.then(|| set_apart(reader, piece)).flatten();
        if let Some(kind) = breach(reader, lists, piece, before).or_else(apart) {
            return Some(kind);
        }
    }
    let is_criterion = list_of == Some(ListOf::Criteria) && !bounds_in(text).is_empty();
    if is_criterion || (sentence.has_percent() && reader.occurs(Rule::Criterion, sentence.text)) {
        return Some(Kind::other("definition", "定义"));
    }
    // Shadow-price bands and fees have readers of their own.
    let is_threshold = || sentence.is_about(Rule::ThresholdWord) && reader.occurs(Rule::Deviation, sentence.text);
    let is_fee =
        || sentence.is_about(Rule::FeeWord) && !piece.states_a_rule() && reader.occurs(Rule::FeeName, sentence.text);
    if sentence.has_percent() && (is_threshold() || (is_fee() && !lists.is_listed(reader.outline, sentence.paragraph)))
    {
        return None;
    }
    if piece.tree.is_some() {
        return Some(Kind::Statement);
    }
    if let Some(row) = sentence.has_percent().then(|| reader.whole(Rule::BandRow, text)).flatten() {
        return Some(Kind::BandRow(row));
    }
    // A private contract's piece was tried as one on breaches above.
    let on_breaches = (!reader.is_private).then(|| cure(reader, lists, piece, before)).flatten();
    on_breaches.or_else(|| unread_kind(reader, lists, piece, leads))
}

/// In "may not hold: stocks; warrants; …", the items have no numbers and share a paragraph.
fn goes_on_with_bans(piece: &Piece, before: &[Clause]) -> bool {
    let Some(last) = before.last().filter(|last| last.piece.sentence.paragraph == piece.sentence.paragraph) else {
        return false;
    };
    let opens_bans = |tree: &Phrase| tree.all(Label::Ban).any(|ban| last.piece.text()[ban.range.clone()].contains(':'));
    last.piece.text().ends_with(';')
        && !piece.sentence.has_percent()
        && piece.range == piece.sentence.whole()
        && (matches!(last.kind, Kind::BannedItem(_)) || last.piece.tree.as_ref().is_some_and(opens_bans))
}

/// What only a private contract has among its limits, and is no limit on holdings.
fn set_apart<'a>(reader: &Reader, piece: &Piece) -> Option<Kind<'a>> {
    let cues = reader.cues(Rule::SetApart, piece.text());
    let other = || cues.tag(Label::Other).map(Diagnostic::from_tag).map(Remainder::Other);
    // A limit may end in words on the build-up period.
    let has_rating = || bounds_in(piece.text()).iter().any(|bound| matches!(bound, Found::Rating(_)));
    let is_limit = || has_rating() || (reader.occurs(Rule::CapsAHolding, piece.text()) && !cues.has(Label::Own));
    let other = || other().filter(|_| !is_limit());
    let remainder = Duty::tagged(&cues).map(Remainder::Duty).or_else(other)?;
    Some(Kind::Unread(Box::new(Unread { exception: None, remainder })))
}

/// What a piece is whose tree gave no rule.
pub(super) fn unparsed_kind<'a>(
    reader: &Reader<'a>,
    lists: &Lists,
    piece: &Piece<'a>,
    leads: bool,
) -> Option<Kind<'a>> {
    let on_breaches = if reader.is_private { breach } else { cure };
    on_breaches(reader, lists, piece, &[]).or_else(|| unread_kind(reader, lists, piece, leads))
}

/// What a piece is that has no tree, and is not on breaches.
fn unread_kind<'a>(reader: &Reader<'a>, lists: &Lists, piece: &Piece<'a>, leads: bool) -> Option<Kind<'a>> {
    if let Some(duty) = Duty::stated(reader, lists, piece) {
        return Some(Kind::Unread(Box::new(Unread { exception: None, remainder: Remainder::Duty(duty) })));
    }
    if leads && stated_bounds(piece).is_empty() {
        return Some(Kind::LeadIn);
    }
    piece.may_be_rule.then(|| Kind::Unread(Box::new(Unread::of(reader, lists, piece, false))))
}

/// A public fund's sentence on passive breaches.
fn cure<'a>(reader: &Reader<'a>, lists: &Lists, piece: &Piece<'a>, before: &[Clause]) -> Option<Kind<'a>> {
    let (sentence, goes_on) = (piece.sentence, follows_a_cure(piece, before));
    // A cure period may repeat the bound that it is for.
    let is_repeated = |bound: &Found| {
        let earlier = reader.earlier(sentence).map(|earlier| earlier.text).chain([&sentence.text[..piece.range.start]]);
        earlier.flat_map(bounds_in).any(|known| known == *bound)
    };
    if !((sentence.is_about(Rule::CureWord) || goes_on) && stated_bounds(piece).iter().all(is_repeated)) {
        return None;
    }
    let cues = reader.cues(Rule::CureCue, piece.text());
    if cues.children.len() > MOST_CUES {
        return Some(Kind::Unread(Box::new(Unread::crowded(reader, piece))));
    }
    CureSentence::read(reader, piece, &cues, follows_a_limit(reader, lists, piece, before), goes_on)
        .map(|cure| Kind::Cure(Box::new(cure)))
}

/// The like of a private contract.
fn breach<'a>(reader: &Reader<'a>, lists: &Lists, piece: &Piece<'a>, before: &[Clause]) -> Option<Kind<'a>> {
    let goes_on = follows_a_cure(piece, before);
    (piece.sentence.is_about(Rule::CureWord) || goes_on)
        .then(|| BreachSentence::read(reader, piece, follows_a_limit(reader, lists, piece, before), goes_on))?
        .map(Kind::Breach)
}

fn follows_a_cure(piece: &Piece, before: &[Clause]) -> bool {
    before.last().is_some_and(|last| {
        matches!(last.kind, Kind::Cure(_) | Kind::Breach(_)) && last.piece.sentence.index + 1 == piece.sentence.index
    })
}

/// Whether a limit, read or not, stands before the piece in its paragraph.
fn follows_a_limit(reader: &Reader, lists: &Lists, piece: &Piece, before: &[Clause]) -> bool {
    let sentence = piece.sentence;
    let mut in_paragraph = before.iter().rev().take_while(|one| one.piece.sentence.paragraph == sentence.paragraph);
    let is_limit = |one: &Clause| {
        one.piece.states_a_rule() || (one.piece.sentence.has_percent() && !matches!(one.kind, Kind::Breach(_)))
    };
    (piece.range.start > 0 && !reader.is_private)
        || in_paragraph.any(is_limit)
        || (reader.opens_node(sentence)
            && sentence.start > 0
            && lists.is_listed(reader.outline, sentence.paragraph)
            && !reader.outline.is_last(reader.node(sentence))
            && !follows_a_cure(piece, before))
}

fn stated_bounds(piece: &Piece) -> Vec<Found> {
    if piece.may_be_rule { bounds_in(piece.text()) } else { Vec::new() }
}

/// The percentages, ratings and amounts of a text.
fn bounds_in(text: &str) -> Vec<Found> {
    let found = figures(text).into_iter().map(|(_, found)| found);
    found.filter(|found| matches!(found, Found::Percent(_) | Found::Rating(_) | Found::Amount(_))).collect()
}

fn banned_item<'a>(reader: &Reader<'a>, text: &str, list_of: Option<ListOf>) -> Kind<'a> {
    // Only a person can tell whether the regulator has allowed an exception.
    let is_act = list_of == Some(ListOf::BannedActs) && reader.occurs(Rule::HarmlessException, text);
    let phrase = if is_act { None } else { reader.whole(Rule::BannedItem, text) };
    let is_understood = phrase.as_ref().is_some_and(|phrase| phrase.find(Label::Theme).is_none());
    if !is_understood && list_of == Some(ListOf::BannedHoldings) && reader.whole(Rule::CatchAll, text).is_some() {
        return Kind::other("catch_all", "指向法律法规的兜底条款");
    }
    Kind::BannedItem(phrase)
}
