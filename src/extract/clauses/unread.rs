//! A piece that the grammar could not read whole, sorted by the signs in it.

use super::bounds_in;
use crate::common::diagnostic::Diagnostic;
use crate::extract::meaning::Items;
use crate::extract::notes::crowded;
use crate::extract::reader::Reader;
use crate::extract::syntax::{Lists, Piece, Recovery, Unknown, recover};
use crate::grammar::{Label, Phrase, Rule};

pub(in crate::extract) struct Unread<'a> {
    /// It may change some limits. If there are such, it is a doubt on them, whatever else it is.
    pub exception: Option<Exception>,
    pub remainder: Remainder<'a>,
}

/// The limits that an exception in unknown words could be about.
#[derive(Clone)]
pub(in crate::extract) struct Exception {
    pub items: Items,
    /// Where it names no item: those just before it.
    pub of_preceding: bool,
    /// It opens with "but", and so may belong to a ban just before it.
    pub opens_sentence: bool,
}

pub(in crate::extract) enum Remainder<'a> {
    /// The audit decides what any figure in it is.
    Nothing,
    /// No rule: a name for the pack's coverage, and that in Chinese.
    Other(Diagnostic),
    Duty(Duty),
    /// A banned act that stands in no list of bans.
    Act,
    /// It says more of "the ratios above".
    Amendment,
    /// It looks like a rule. The reason is given where it is not simply the unknown words.
    Rule(Recovery<'a>, Option<Diagnostic>),
}

/// Something that only a person can judge.
#[derive(Clone, Debug)]
pub(in crate::extract) struct Duty {
    pub why: Diagnostic,
    pub kind: DutyKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) enum DutyKind {
    /// The reason says which duty it is, so two sentences with one reason state one duty.
    Named,
    /// The reason covers many duties.
    Broad,
    /// It demands nothing by itself, as 现金； does not.
    Fragment,
}

impl Duty {
    pub fn tagged(phrase: &Phrase) -> Option<Self> {
        let why = phrase.get(Label::Why)?;
        let is_broad = phrase.all(Label::Broad).any(|broad| broad.range == why.range);
        Some(Duty {
            why: Diagnostic::from_tag(why.text()),
            kind: if is_broad { DutyKind::Broad } else { DutyKind::Named },
        })
    }

    /// The duties that are known by their words, in a list of limits or outside it.
    pub(super) fn stated(reader: &Reader, lists: &Lists, piece: &Piece) -> Option<Self> {
        let is_in_chapter = lists.is_in_limit_chapter(piece.sentence.paragraph);
        (is_in_chapter && piece.sentence.is_about(Rule::StatedDuty) && !piece.sentence.has_percent())
            .then(|| Duty::tagged(&reader.cues(Rule::StatedDuty, piece.text())))?
    }
}

impl<'a> Unread<'a> {
    /// `was_parsed` where the grammar took in its words, and they did not fit together.
    pub fn of(reader: &Reader<'a>, lists: &Lists, piece: &Piece<'a>, was_parsed: bool) -> Self {
        let signs = reader.cues(Rule::LimitSign, piece.text());
        let remainder = remainder(reader, lists, piece, &signs, was_parsed);
        let is_amendment = matches!(remainder, Remainder::Amendment);
        let amendment =
            || Exception { items: Items::all(&signs), of_preceding: piece.sentence.start > 0, opens_sentence: false };
        Unread { exception: exception(piece, &signs).or_else(|| is_amendment.then(amendment)), remainder }
    }

    pub(super) fn crowded(reader: &Reader<'a>, piece: &Piece<'a>) -> Self {
        let recovery = Recovery { unknown: Unknown { is_essential: true, ..Unknown::default() }, tree: None };
        let exception = exception(piece, &reader.cues(Rule::LimitSign, piece.text()));
        Unread { exception, remainder: Remainder::Rule(recovery, Some(crowded())) }
    }
}

fn exception(piece: &Piece, signs: &Phrase) -> Option<Exception> {
    let word = signs.get(Label::Doubt).filter(|_| piece.range == piece.sentence.whole())?;
    // An exception within a limit of its own is that limit's.
    let has_own_limit = signs.all(Label::Bounds).any(|bound| bound.range.end <= word.range.start);
    let stands_alone = word.range.start > 0
        && !signs.has(Label::RefersBack)
        && (signs.has(Label::Bounds) || piece.sentence.start == 0);
    let of_preceding = !has_own_limit && !stands_alone;
    Some(Exception { items: Items::all(signs), of_preceding, opens_sentence: word.range.start == 0 })
}

fn remainder<'a>(
    reader: &Reader<'a>,
    lists: &Lists,
    piece: &Piece<'a>,
    signs: &Phrase,
    was_parsed: bool,
) -> Remainder<'a> {
    let (sentence, text) = (piece.sentence, piece.text());
    let is_listed = lists.is_listed(reader.outline, sentence.paragraph);
    let is_in_chapter = lists.is_in_limit_chapter(sentence.paragraph);
    let has_figure = !bounds_in(text).is_empty();
    if !has_figure && let Some(remainder) = without_figure(reader, text, signs, is_listed, is_in_chapter) {
        return remainder;
    }
    if let Some(duty) = Duty::tagged(&reader.cues(Rule::OutsideHoldings, text))
        .filter(|duty| !is_listed || duty.kind == DutyKind::Named)
    {
        return Remainder::Duty(duty);
    }
    let is_named = signs.has(Label::Named);
    let is_limit = is_listed
        || (signs.has(Label::Defines) && is_named && is_in_chapter && !has_figure)
        || (signs.has(Label::Sign) && is_named && (is_in_chapter || has_figure || signs.has(Label::Own)));
    let caps_a_holding = || sentence.has_percent() && (was_parsed || reader.occurs(Rule::CapsAHolding, text));
    let is_else = |what: Diagnostic| !is_in_chapter || what.english == "definition" || !is_named;
    if is_limit || (caps_a_holding() && !reader.what_else(sentence).is_some_and(is_else)) {
        return Remainder::Rule(recover(reader, Rule::Statement, sentence.text, piece.range.clone()), None);
    }
    Remainder::Nothing
}

fn without_figure<'a>(
    reader: &Reader,
    text: &str,
    signs: &Phrase,
    is_listed: bool,
    is_in_chapter: bool,
) -> Option<Remainder<'a>> {
    let is_limit = signs.has(Label::Sign) && signs.has(Label::Named);
    if (!is_limit && reader.occurs(Rule::Boilerplate, text)) || reader.whole(Rule::CatchAll, text).is_some() {
        return Some(Remainder::Other(Diagnostic::new("catch_all", "指向法律法规的兜底条款")));
    }
    if reader.whole(Rule::NoDuty, text).is_some() && !signs.has(Label::Compares) {
        return Some(Remainder::Other(Diagnostic::new("no_duty", "权利、责任分担或解释性的说明")));
    }
    let may_be_duty = is_listed || (signs.has(Label::Sign) && is_in_chapter) || is_limit || signs.has(Label::Amends);
    if let Some(duty) = may_be_duty.then(|| Duty::tagged(&reader.cues(Rule::Duty, text))).flatten() {
        return Some(Remainder::Duty(duty));
    }
    if reader.occurs(Rule::BannedAct, text) {
        return Some(Remainder::Act);
    }
    if signs.has(Label::Amends) && is_in_chapter {
        return Some(Remainder::Amendment);
    }
    let has_sign = [Label::Sign, Label::Compares, Label::Defines].into_iter().any(|sign| signs.has(sign));
    (is_listed && !has_sign).then(|| {
        let why =
            Diagnostic::new("it states no figure that holdings could be held against", "本条没有可对照持仓计算的数值");
        let kind = if reader.occurs(Rule::Obligation, text) { DutyKind::Broad } else { DutyKind::Fragment };
        Remainder::Duty(Duty { why, kind })
    })
}
