//! Annual fees: the rate from its sentence and its formula, then the base and the payment term.

use std::ops::Range;

use super::document::Layout;
use super::ids::slug;
use super::reader::{Reader, Why, add_once, cite, open_item, refuse};
use super::sentence::{Sentence, Topic};
use crate::grammar::{Phrase, Value};
use crate::pack::{Excludes, Fee, FeeBase, FeeKind, Role, Source};
use crate::quantity::chinese::{Found, figures};
use crate::quantity::{Percent, Period};

/// A rate as one sentence states it.
struct Rate {
    kind: FeeKind,
    class: Option<char>,
    rate: Percent,
    words: Range<usize>,
}

#[derive(Default)]
struct Fees {
    fees: Vec<Fee>,
    /// The fee that the text is speaking of.
    topic: Option<FeeKind>,
    /// Kinds with a rate that could not be read, so that a formula alone must not stand for them.
    unread: Vec<FeeKind>,
    /// These may stand before the rates that they belong to.
    cuts: Vec<(FeeKind, Excludes, Source)>,
    terms: Vec<(FeeKind, Period, Source)>,
}

pub(super) fn read(reader: &mut Reader, layout: &Layout) -> Vec<Fee> {
    let mut fees = Fees::default();
    let in_formula = |sentence: &Sentence| sentence.is_about(Topic::Formula) || sentence.text.starts_with('E');
    let mut next = None;
    for sentence in reader.within(layout.fees.clone()) {
        // The rows of a table of rates do not name the fee again.
        let follows = next == Some(sentence.index);
        if !(sentence.is_about(Topic::Fee) || in_formula(sentence) || (follows && sentence.has_percent())) {
            continue;
        }
        next = Some(sentence.index + 1);
        let Some(cues) = reader.cues("fee_cue", sentence) else {
            // It may have turned to another fee.
            fees.topic = None;
            continue;
        };
        if cues.has("dealing") {
            continue;
        }
        fees.topic = cues.all("fee").next_back().and_then(|fee| fee.text().parse().ok()).or(fees.topic);
        let formulas =
            if sentence.is_about(Topic::Formula) { reader.matcher.scan("formula", sentence.text) } else { Vec::new() };
        if reader.reports_crowd(sentence, formulas.len()) {
            continue;
        }
        // The formula may follow the words in one sentence.
        let words = formulas
            .first()
            .map_or(sentence.text.len(), |formula| sentence.text[..formula.range.start].rfind([':', ',']).unwrap_or(0));
        if sentence.figures.iter().any(|(at, found)| at.start < words && matches!(found, Found::Percent(_))) {
            fees.add_sentence(reader, sentence, &sentence.text[..words], &cues);
        }
        formulas.iter().for_each(|formula| fees.add_formula(reader, sentence, formula));
        fees.add_details(reader, sentence, &cues);
        if cues.has("fee") || follows || reader.earlier(sentence).any(|earlier| earlier.is_about(Topic::Fee)) {
            report_concessions(reader, sentence, &cues);
        }
    }
    fees.finish()
}

/// A pack holds a flat rate, so whatever departs from it is left to a person.
fn report_concessions(reader: &mut Reader, sentence: &Sentence, cues: &Phrase) {
    let has_amount = || figures(sentence.text).iter().any(|(_, found)| matches!(found, Found::Amount(_)));
    if cues.has("minimum") && has_amount() {
        reader
            .leave_manual(sentence, Why::new("a fee's minimum amount is not accrued", "费用的最低收取金额须人工核算"));
    } else if cues.has("waiver")
        && !cues.has("excludes")
        && !sentence.has_percent()
        && reader.matcher.whole("fee_sentence", sentence.text).is_none()
    {
        reader.leave_manual(
            sentence,
            Why::new("a waiver or discount of a fee is not accrued", "费用的减免或返还须人工核算"),
        );
    }
}

fn kinds(cues: &Phrase) -> Vec<FeeKind> {
    cues.all("fee").filter_map(|fee| fee.text().parse().ok()).collect()
}

/// "Classes C and E pay 0.2% and 0.1% respectively", or the like of two fees.
fn respective_rates(phrase: &Phrase, topic: Option<FeeKind>) -> Option<Vec<Rate>> {
    let figures: Vec<(Percent, Range<usize>)> =
        phrase.children.iter().filter_map(|child| Some((percent(child)?, child.range.clone()))).collect();
    let (mut classes, mut kinds) = (Vec::new(), kinds(phrase));
    let charged = phrase.children.rsplit(|child| child.label == "no_fee").next()?;
    add_once(&mut classes, charged.iter().filter(|child| child.label == "class").flat_map(Phrase::letters));
    kinds.dedup();
    let owners: Vec<(FeeKind, Option<char>)> = match (&kinds[..], classes.is_empty()) {
        _ if !phrase.has("respectively") || (phrase.has("no_fee") && classes.is_empty()) || figures.len() < 2 => {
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

fn percent(token: &Phrase) -> Option<Percent> {
    if let Value::Figure(Found::Percent(rate)) = token.value { Some(rate) } else { None }
}

/// Each percentage belongs to the fee and the classes named before it, or else after it.
fn rates(phrase: &Phrase, topic: Option<FeeKind>) -> Result<Vec<Rate>, Why> {
    let count = phrase.figures().count();
    let (mut rates, mut kind, mut classes, mut charged) = (Vec::new(), None, Vec::new(), true);
    let mut waiting_kinds = 0;
    for (index, child) in phrase.children.iter().enumerate() {
        let later = |label| phrase.children[index..].iter().find(|later| later.label == label);
        match (child.label, child.value) {
            ("fee", _) => {
                let named = child.text().parse().ok();
                waiting_kinds += usize::from(std::mem::replace(&mut kind, named) != named);
            }
            ("class", _) => {
                classes = if charged { classes } else { Vec::new() };
                classes.extend(child.letters());
                charged = true;
            }
            ("no_fee", _) => charged = false,
            (_, Value::Figure(Found::Percent(rate))) => {
                let Some(kind) = kind.or_else(|| later("fee")?.text().parse().ok()).or(topic) else {
                    refuse!("it is not clear which fee the rate is for", "无法确定该费率属于哪项费用");
                };
                if classes.is_empty() && count == 1 {
                    classes.extend(
                        later("class").filter(|_| later("no_fee").is_none()).into_iter().flat_map(Phrase::letters),
                    );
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

impl Fees {
    fn add_sentence(&mut self, reader: &mut Reader, sentence: &Sentence, words: &str, cues: &Phrase) {
        let Some(phrase) = reader.matcher.whole("fee_sentence", words) else {
            if cues.has("fee") {
                self.unread.extend(kinds(cues));
                let why = reader.stumble("fee_sentence", words);
                reader.leave_unparsed(sentence, why);
            }
            return;
        };
        match respective_rates(&phrase, self.topic).map_or_else(|| rates(&phrase, self.topic), Ok) {
            Ok(rates) => rates.into_iter().for_each(|rate| self.add_rate(reader, sentence, rate)),
            Err(why) => reader.leave_unparsed(sentence, why),
        }
    }

    fn add_rate(&mut self, reader: &Reader, sentence: &Sentence, Rate { kind, class, rate, words }: Rate) {
        let source = reader.marked(sentence, [(Role::Bound, words)]);
        let share_class = class.map(String::from);
        // One of two sentences on a class's fee may leave the class unsaid.
        let same_class =
            |known: &Fee| known.share_class == share_class || known.share_class.is_none() || class.is_none();
        let known = self.fees.iter().position(|known| (known.kind, known.rate) == (kind, rate) && same_class(known));
        let index = known.unwrap_or_else(|| {
            self.fees.push(Fee {
                id: String::new(),
                reads: String::new(),
                kind,
                share_class: None,
                rate,
                base: None,
                excludes: None,
                day_count: None,
                pay_within: None,
                doubts: Vec::new(),
                review: None,
                sources: Vec::new(),
            });
            self.fees.len() - 1
        });
        let fee = &mut self.fees[index];
        fee.share_class = fee.share_class.take().or(share_class);
        cite(&mut fee.sources, source);
    }

    fn add_formula(&mut self, reader: &mut Reader, sentence: &Sentence, formula: &Phrase) {
        let words = formula.children.iter().find(|child| percent(child).is_some());
        let (Some(rate), Some(words), Some(kind)) = (formula.percent(), words, self.topic) else { return };
        let stated: Vec<usize> = (0..self.fees.len()).filter(|index| self.fees[*index].kind == kind).collect();
        if let Some(&last) = stated.last().filter(|_| stated.iter().all(|index| self.fees[*index].rate != rate)) {
            let fee = self.fees.remove(last);
            let why = Why::new(
                format!("the fee's sentence and formula differ: {} and {rate}", fee.rate),
                format!("费率的文字表述（{}）与计算公式（{rate}）不一致", fee.rate),
            );
            self.unread.push(kind);
            let sources = fee.sources.into_iter().take(1).chain([reader.source(sentence)]).collect();
            reader.unparsed.push(open_item(why, sources));
        } else if !stated.is_empty() || !self.unread.contains(&kind) {
            self.add_rate(reader, sentence, Rate { kind, class: None, rate, words: words.range.clone() });
        }
    }

    fn add_details(&mut self, reader: &mut Reader, sentence: &Sentence, cues: &Phrase) {
        let Some(topic) = self.topic else { return };
        let day_count = cues.parsed("day_count");
        let named = kinds(cues);
        for fee in self.fees.iter_mut().filter(|fee| fee.kind == topic || named.contains(&fee.kind)) {
            fee.day_count = fee.day_count.or(day_count);
            fee.base = fee.base.or(cues.has("previous_day").then_some(FeeBase::PreviousNav));
        }
        if cues.has("cut") {
            for excludes in cues.all("excludes").filter_map(|tag| tag.text().parse().ok()) {
                let kinds = match excludes {
                    Excludes::OwnManagedFunds => vec![FeeKind::Management],
                    Excludes::OwnCustodiedFunds => vec![FeeKind::Custody],
                    _ => [kinds(cues), vec![topic]].concat(),
                };
                self.cuts.extend(kinds.into_iter().map(|kind| (kind, excludes, reader.source(sentence))));
            }
        }
        // An earlier term in the sentence is for the instruction, and one after "postponed" for holidays.
        let postponed = cues.get("postponed").map_or(usize::MAX, |postponed| postponed.range.start);
        let is_term = |cue: &&Phrase| matches!(cue.label, "due" | "other_due") && cue.range.start < postponed;
        match cues.children.iter().rfind(is_term).filter(|_| cues.has("pay")) {
            Some(due) if due.label == "due" => self.add_term(reader, sentence, cues, due, topic),
            Some(_) if cues.has("fee") || cues.has("due") => reader.leave_manual(
                sentence,
                Why::new(
                    "the payment term does not run from the start of a month",
                    "支付期限并非自次月首日起算，须人工掌握",
                ),
            ),
            _ => {}
        }
    }

    fn add_term(&mut self, reader: &mut Reader, sentence: &Sentence, cues: &Phrase, due: &Phrase, topic: FeeKind) {
        let Some(period) = due.period().filter(|period| period.unit.name().ends_with("day")) else {
            return;
        };
        let earlier = reader.earlier(sentence).map(|earlier| kinds(&reader.matcher.cues("fee_name", earlier.text)));
        let named = [kinds(cues)].into_iter().chain(earlier).find(|kinds| !kinds.is_empty());
        let source = reader.marked(sentence, [(Role::Bound, due.range.clone())]);
        self.terms.extend(named.unwrap_or(vec![topic]).into_iter().map(|kind| (kind, period, source.clone())));
    }

    fn finish(mut self) -> Vec<Fee> {
        for fee in &mut self.fees {
            if let Some((_, excludes, source)) = self.cuts.iter().find(|(kind, ..)| *kind == fee.kind) {
                fee.excludes = Some(*excludes);
                cite(&mut fee.sources, source.clone());
            }
            if let Some((_, period, source)) = self.terms.iter().find(|(kind, ..)| *kind == fee.kind) {
                fee.pay_within = Some(*period);
                cite(&mut fee.sources, source.clone());
            }
            fee.id = slug(&format!("{} fee {}", fee.kind, fee.share_class.as_deref().unwrap_or_default()));
        }
        self.fees
    }
}
