//! Which fee and which class each percentage of a sentence belongs to.

use std::ops::Range;

use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::refuse;
use crate::extract::reader::add_once;
use crate::grammar::{Label, Phrase, Value};
use crate::pack::FeeKind;
use crate::quantity::Percent;
use crate::quantity::chinese::Found;

/// From so many percent on, a figure is a share of a fee or of a return.
const HIGHEST: u8 = 10;

/// A rate as one sentence states it.
pub(super) struct Rate {
    pub kind: FeeKind,
    pub class: Option<char>,
    pub rate: Percent,
    pub words: Range<usize>,
}

/// The rates of a `fee_sentence`. `topic` is the fee that the text was speaking of.
pub(super) fn of(phrase: &Phrase, topic: Option<FeeKind>) -> Result<Vec<Rate>, Diagnostic> {
    if phrase.children.iter().filter_map(percent).any(|rate| rate.points() >= HIGHEST.into()) {
        refuse!("the figure is too high to be a rate by the year", "该比例过高，不像是年费率");
    }
    let phrase = &classes_first(phrase);
    respective_rates(phrase, topic).map_or_else(|| rates(phrase, topic), Ok)
}

/// Puts "1.5% (class A)" in the order of "class A 1.5%".
fn classes_first<'a>(phrase: &Phrase<'a>) -> Phrase<'a> {
    let mut ordered = phrase.clone();
    ordered.children.retain(|child| child.label != Label::Annual);
    for at in 1..ordered.children.len() {
        if ordered.children[at].has(Label::Within) && percent(&ordered.children[at - 1]).is_some() {
            ordered.children.swap(at - 1, at);
        }
    }
    ordered
}

pub(super) fn kinds(cues: &Phrase) -> Vec<FeeKind> {
    cues.all(Label::Fee).filter_map(|fee| fee.text().parse().ok()).collect()
}

/// "Classes C and E pay 0.2% and 0.1% respectively", or the like of two fees.
fn respective_rates(phrase: &Phrase, topic: Option<FeeKind>) -> Option<Vec<Rate>> {
    let figures: Vec<(Percent, Range<usize>)> =
        phrase.children.iter().filter_map(|child| Some((percent(child)?, child.range.clone()))).collect();
    let (mut classes, mut kinds) = (Vec::new(), kinds(phrase));
    let charged = phrase.children.rsplit(|child| child.label == Label::NoFee).next()?;
    add_once(&mut classes, charged.iter().filter(|child| child.label == Label::Class).flat_map(Phrase::letters));
    kinds.dedup();
    // "Takes 1% as its fee, and the custodian 0.02% as its fee" names each fee after its rate.
    let named = phrase.children.iter().filter(|child| child.label == Label::Fee || percent(child).is_some());
    let names_follow = named.enumerate().all(|(place, child)| (child.label == Label::Fee) == (place % 2 == 1));
    let owners: Vec<(FeeKind, Option<char>)> = match (&kinds[..], classes.is_empty()) {
        _ if !(phrase.has(Label::Respectively) || (names_follow && classes.is_empty()))
            || (phrase.has(Label::NoFee) && classes.is_empty())
            || figures.len() < 2 =>
        {
            return None;
        }
        (kinds, true) => kinds.iter().map(|kind| (*kind, None)).collect(),
        ([] | [_], false) => classes
            .iter()
            .map(|class| Some((kinds.first().copied().or(topic)?, Some(*class))))
            .collect::<Option<_>>()?,
        _ => return None,
    };
    let rate = |((kind, class), (rate, words))| Rate { kind, class, rate, words };
    (owners.len() == figures.len()).then(|| owners.into_iter().zip(figures).map(rate).collect())
}

pub(super) fn percent(token: &Phrase) -> Option<Percent> {
    if let Value::Figure(Found::Percent(rate)) = token.value { Some(rate) } else { None }
}

/// Each percentage belongs to the fee and the classes named before it, or else after it.
fn rates(phrase: &Phrase, topic: Option<FeeKind>) -> Result<Vec<Rate>, Diagnostic> {
    let count = phrase.children.iter().filter_map(percent).count();
    let (mut rates, mut kind, mut classes, mut charged) = (Vec::new(), None, Vec::new(), true);
    let mut waiting_kinds = 0;
    for (index, child) in phrase.children.iter().enumerate() {
        let later = |label| phrase.children[index..].iter().find(|later| later.label == label);
        match (child.label, child.value) {
            (Label::Fee, _) => {
                let named = child.text().parse().ok();
                waiting_kinds += usize::from(std::mem::replace(&mut kind, named) != named);
            }
            (Label::Class, _) => {
                classes = if charged { classes } else { Vec::new() };
                classes.extend(child.letters());
                charged = true;
            }
            (Label::NoFee, _) => charged = false,
            // A bracket that gives the rates class by class names each class again.
            (Label::Open, _) => classes.clear(),
            (_, Value::Figure(Found::Percent(rate))) => {
                let Some(kind) = kind.or_else(|| later(Label::Fee)?.text().parse().ok()).or(topic) else {
                    refuse!("it is not clear which fee the rate is for", "无法确定该费率属于哪项费用");
                };
                if classes.is_empty() && count == 1 {
                    classes.extend(
                        later(Label::Class)
                            .filter(|_| later(Label::NoFee).is_none())
                            .into_iter()
                            .flat_map(Phrase::letters),
                    );
                }
                // "The custody fee and the service fee are both 0.02%".
                if waiting_kinds > 1 && count == 1 && classes.is_empty() && phrase.has(Label::Each) {
                    let rate = |kind| Rate { kind, class: None, rate, words: child.range.clone() };
                    return Ok(kinds(phrase).into_iter().map(rate).collect());
                }
                let repeats = rates.iter().any(|known: &Rate| known.kind == kind && known.rate != rate);
                if waiting_kinds > 1 || (repeats && classes.is_empty()) {
                    refuse!(
                        "it is not clear which rate is for which fee or class",
                        "无法确定各费率对应的费用或份额类别"
                    );
                }
                classes.dedup();
                let each = if classes.is_empty() { vec![None] } else { classes.drain(..).map(Some).collect() };
                rates.extend(each.into_iter().map(|class| Rate { kind, class, rate, words: child.range.clone() }));
                waiting_kinds = 0;
            }
            _ => {}
        }
    }
    Ok(rates)
}
