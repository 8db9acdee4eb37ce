//! Limits that turn on another ratio: "where A is over 45%, B is at most 115%", and "either A or B".

use std::borrow::Cow;

use super::build::Builder;
use super::condition::When;
use super::context::Context;
use super::holdings::Nouns;
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::refuse;
use crate::extract::syntax::ListOf;
use crate::grammar::{Label, Phrase, Value};
use crate::pack::measure::{Fact, Figure, Logic, Measured};

/// That the limit which a phrase states is breached.
pub(super) fn breach(phrase: &Phrase, nouns: Nouns, context: &Context) -> Result<When, Diagnostic> {
    // As in a list of bans, "over 45%" is the other side of a cap.
    let context = &Context { list_of: Some(ListOf::BannedActs), when: None, ..context.clone() };
    let built = Builder { nouns, context, previous: None, whole: None, future: None, only: None }.build(phrase)?;
    match (&built.limits[..], built.limits.first().and_then(Measured::breach_of)) {
        ([_], Some(measured)) => Ok(Logic::Is(Fact::Measured(Box::new(measured)))),
        _ => refuse!("the condition is no single ratio or amount of the fund", "触发条件不是本产品的单一比例或金额"),
    }
}

/// A product is typed by "equity is under 80% of its assets", which is a bound though it has no "must".
pub(super) fn as_allocation<'p, 'g>(phrase: &'p Phrase<'g>, context: &Context) -> Cow<'p, Phrase<'g>> {
    // The one floor that is put so is that on the account of a derivatives product.
    let is_of_account = phrase.get(Label::Subject).and_then(|subject| subject.tag(Label::Measure))
        == Some(Figure::DerivativeEquity.name());
    let is_bound = phrase.tag(Label::Bound) == Some("max") || is_of_account;
    let mut phrase = Cow::Borrowed(phrase);
    if context.is_private
        && is_bound
        && phrase.has(Label::Bare)
        && phrase.get(Label::Figure).and_then(Phrase::percent).is_some()
        && context.list_of.is_none()
    {
        let must =
            Phrase { label: Label::Must, value: Value::Tag(""), range: phrase.range.clone(), children: Vec::new() };
        phrase.to_mut().children.push(must);
    }
    phrase
}
