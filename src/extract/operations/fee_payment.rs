//! When annual fees are paid: how often, and within how many days.

use super::rates::kinds;
use crate::common::diagnostic::Diagnostic;
use crate::extract::articles;
use crate::extract::meaning::Items;
use crate::extract::notes::Notes;
use crate::extract::reader::{Reader, cite};
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{Fee, FeeKind, Role, Source};
use crate::quantity::{Period, Unit};

/// How often a fee is paid, where that is not monthly.
#[derive(Clone, Copy)]
struct Cycle {
    is_quarterly: bool,
    longer: Option<Period>,
}

impl Cycle {
    fn of(words: &Phrase) -> Self {
        let period = |span| if span == "annual" { Period::new(1, Unit::Year) } else { Period::new(6, Unit::Month) };
        Cycle { is_quarterly: words.has(Label::Quarterly), longer: words.tag(Label::Report).map(period) }
    }
}

/// The fees that a sentence may mean without naming them.
pub(super) struct KnownFees {
    /// The one that the text is speaking of.
    pub topic: FeeKind,
    /// Those of "the two fees above".
    pub counted: Option<Vec<FeeKind>>,
    /// All that have a rate so far.
    pub stated: Vec<FeeKind>,
}

/// These may stand before the rates that they belong to.
#[derive(Default)]
pub(super) struct Payments {
    terms: Vec<(FeeKind, Period, Cycle, Source)>,
    /// Those that are stated with no days to pay in.
    cycles: Vec<(FeeKind, Cycle, Source)>,
}

impl Payments {
    pub fn add_cycle(&mut self, reader: &Reader, sentence: &Sentence, cues: &Phrase, paid: &[FeeKind]) {
        if let Some(cycle) = cues.get(Label::Cycle).map(Cycle::of) {
            self.cycles.extend(paid.iter().map(|kind| (*kind, cycle, reader.source(sentence))));
        }
    }

    pub fn add_term(&mut self, notes: &mut Notes, sentence: &Sentence, cues: &Phrase, known: KnownFees) {
        let reader = notes.reader;
        // An earlier term in the sentence is for the instruction, and one after "postponed" for holidays.
        let postponed = cues.get(Label::Postponed).map_or(usize::MAX, |postponed| postponed.range.start);
        let is_term = |cue: &&Phrase| matches!(cue.label, Label::Due | Label::OtherDue) && cue.range.start < postponed;
        let mut add = |due: &Phrase, paid: Vec<FeeKind>| {
            let Some(period) = due.period().filter(|period| period.unit.name().ends_with("day")) else { return };
            let source = reader.marked(sentence, [(Role::Bound, due.range.clone())]);
            self.terms.extend(paid.into_iter().map(|kind| (kind, period, Cycle::of(due), source.clone())));
        };
        match cues.children.iter().rfind(is_term).filter(|_| cues.has(Label::Pay)) {
            Some(_) if let Some(terms) = own_terms(cues) => terms.into_iter().for_each(|(due, paid)| add(due, paid)),
            Some(due) if due.label == Label::Due => add(due, paid_fees(reader, sentence, cues, known)),
            Some(_) if [Label::Fee, Label::Due, Label::Each].into_iter().any(|cue| cues.has(cue)) => {
                let why = Diagnostic::new(
                    "the payment term does not run from the start of a month",
                    "支付期限并非自次月首日起算，须人工掌握",
                );
                notes.leave_manual(sentence, why);
            }
            _ => {}
        }
    }

    /// `like` is the fee that this one is paid as, with the sentence that says so.
    pub fn apply(&self, fee: &mut Fee, like: Option<(FeeKind, &Source)>) {
        let term_of = |wanted: FeeKind| self.terms.iter().find(|(kind, ..)| *kind == wanted);
        if let Some((_, period, cycle, source)) = term_of(fee.kind).or_else(|| term_of(like?.0)) {
            like.into_iter().for_each(|(_, saying)| cite(&mut fee.sources, saying.clone()));
            (fee.pay_within, fee.quarterly, fee.paid_every) = (Some(*period), cycle.is_quarterly, cycle.longer);
            cite(&mut fee.sources, source.clone());
        } else if let Some((_, cycle, source)) = self.cycles.iter().rfind(|(kind, ..)| *kind == fee.kind) {
            (fee.quarterly, fee.paid_every) = (cycle.is_quarterly, cycle.longer);
            cite(&mut fee.sources, source.clone());
        }
    }
}

/// "One fee is paid in 5 days, and another in 10": each term, with the fees that are named before it.
fn own_terms<'c, 'a>(cues: &'c Phrase<'a>) -> Option<Vec<(&'c Phrase<'a>, Vec<FeeKind>)>> {
    let parts = cues.children.split_inclusive(|cue| cue.label == Label::Due);
    let terms = Vec::from_iter(parts.filter_map(|part| {
        let named = part.iter().filter(|cue| cue.label == Label::Fee).filter_map(|fee| fee.text().parse().ok());
        part.last().filter(|last| last.label == Label::Due).map(|due| (due, Vec::from_iter(named)))
    }));
    let differ = terms.windows(2).all(|pair| !pair[1].1.is_empty() && pair[0].1 != pair[1].1);
    (terms.len() > 1 && !terms[0].1.is_empty() && differ).then_some(terms)
}

/// The fees that a payment term is for.
fn paid_fees(reader: &Reader, sentence: &Sentence, cues: &Phrase, known: KnownFees) -> Vec<FeeKind> {
    let named = |text: &str| kinds(&reader.cues(Rule::FeeName, text));
    let is_of_all = cues.has(Label::Each) || (reader.is_private && is_of_all_fees(reader, sentence));
    // An index licence is paid by the quarter, on terms of its own.
    let stated = known.stated.into_iter().filter(|kind| is_of_all && *kind != FeeKind::IndexLicence);
    let numbered = if cues.has(Label::Items) { by_items(reader, sentence, cues) } else { Vec::new() };
    [kinds(cues), numbered, known.counted.unwrap_or_else(|| stated.collect())]
        .into_iter()
        .chain(reader.earlier(sentence).map(|earlier| named(earlier.text)))
        .chain(reader.headings(sentence).next().filter(|_| reader.is_private).map(named))
        .find(|kinds| !kinds.is_empty())
        .unwrap_or(vec![known.topic])
}

/// The fees that "items 1 and 2" name.
pub(super) fn by_items(reader: &Reader, sentence: &Sentence, cues: &Phrase) -> Vec<FeeKind> {
    let outline = reader.outline;
    let named = |node: usize| {
        kinds(&reader.cues(Rule::FeeName, &outline.paragraphs[outline.nodes[node].paragraphs.start].text))
            .first()
            .copied()
    };
    let nodes = articles::nodes(reader, sentence, &Items::all(cues).paths, |node| named(node).is_some());
    nodes.into_iter().flatten().filter_map(named).collect()
}

/// Whether a sentence on payment stands under a heading, or after a sentence, that is for all the fees.
fn is_of_all_fees(reader: &Reader, sentence: &Sentence) -> bool {
    let titles: Vec<Phrase> = reader.headings(sentence).map(|title| reader.cues(Rule::FeeCue, title)).collect();
    let is_under_payment = titles.first().is_some_and(|own| own.has(Label::Pay))
        && !titles.iter().any(|title| title.has(Label::Fee))
        && !reader.earlier_in_item(sentence).any(|earlier| reader.occurs(Rule::FeeName, earlier.text));
    let is_on_each = |earlier: &Sentence| {
        let cues = reader.cues(Rule::FeeCue, earlier.text);
        cues.has(Label::Each) && !cues.has(Label::Fee) && !cues.has(Label::Count)
    };
    is_under_payment || reader.earlier(sentence).next().is_some_and(is_on_each)
}
