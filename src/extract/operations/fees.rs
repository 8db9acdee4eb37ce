//! Annual fees: the rate from its sentence and its formula, then the base.

use std::ops::Range;

use super::fee_payment::{KnownFees, Payments, by_items};
use super::fee_tables::{Column, Tables};
use super::rates::{self, Rate, kinds, percent};
use crate::common::diagnostic::Diagnostic;
use crate::extract::ids::slug;
use crate::extract::notes::{Notes, open_item};
use crate::extract::reader::{Reader, cite};
use crate::extract::sections::Sections;
use crate::extract::sentence::Sentence;
use crate::extract::syntax::recover;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{DayCount, Excludes, Fee, FeeBase, FeeKind, Role, Source};
use crate::quantity::chinese::{Found, figures};

/// A fee that is accrued as another is.
struct Likeness {
    own: FeeKind,
    model: FeeKind,
    is_paid_alike: bool,
    source: Source,
}

#[derive(Default)]
struct Fees {
    fees: Vec<Fee>,
    /// For each fee that is only proposed, the entry under `unparsed` that proposes it.
    doubts: Vec<Option<usize>>,
    /// The fee that the text is speaking of.
    topic: Option<FeeKind>,
    /// The fees that this chapter has spoken of, the latest last.
    spoken: Vec<FeeKind>,
    /// Kinds with a rate that could not be read, so that a formula alone must not stand for them.
    unread: Vec<FeeKind>,
    /// These may stand before the rates that they belong to.
    cuts: Vec<(FeeKind, Excludes, Source)>,
    /// What is said of all the fees, before or after them.
    common: Vec<(Option<FeeBase>, Option<DayCount>, Source)>,
    like: Vec<Likeness>,
    payments: Payments,
}

pub(super) fn read(notes: &mut Notes, sections: &Sections, tables: &Tables) -> Vec<Fee> {
    let reader = notes.reader;
    let mut fees = Fees::default();
    let in_formula = |sentence: &Sentence| sentence.text.contains('=') || sentence.text.starts_with('E');
    let (mut next, mut chapter) = (None, 0..0);
    fees.add_tables(notes, tables);
    for sentence in reader.within(sections.fees.clone()) {
        if reader.is_private
            && (tables.holds(sentence) || reader.is_on_risks(sentence) || is_of_performance(reader, sentence))
        {
            continue;
        }
        // The rows of a table of rates do not name the fee again.
        let follows = next == Some(sentence.index);
        if !(sentence.is_about(Rule::FeeWord) || in_formula(sentence) || (follows && sentence.has_percent())) {
            continue;
        }
        next = Some(sentence.index + 1);
        let Some(cues) = notes.cues(Rule::FeeCue, sentence) else {
            // It may have turned to another fee.
            fees.topic = None;
            continue;
        };
        if cues.has(Label::Dealing) && !(reader.is_private && cues.has(Label::Fee) && sentence.has_percent()) {
            continue;
        }
        if !chapter.contains(&sentence.paragraph) {
            chapter = reader.outline.part(reader.node(sentence)).paragraphs.clone();
            fees.spoken.clear();
        }
        for kind in kinds(&cues) {
            fees.spoken.retain(|known| *known != kind);
            fees.spoken.push(kind);
            fees.topic = Some(kind);
        }
        fees.add_likeness(reader, sentence, &cues);
        let formulas = if sentence.text.contains('=') { reader.scan(Rule::Formula, sentence.text) } else { Vec::new() };
        if notes.reports_crowd(sentence, formulas.len()) {
            continue;
        }
        // The formula may follow the words in one sentence.
        let words = formulas
            .first()
            .map_or(sentence.text.len(), |formula| sentence.text[..formula.range.start].rfind([':', ',']).unwrap_or(0));
        if sentence.figures.iter().any(|(at, found)| at.start < words && matches!(found, Found::Percent(_))) {
            fees.add_sentence(notes, sentence, &sentence.text[..words], &cues);
        }
        formulas.iter().for_each(|formula| fees.add_formula(notes, sentence, formula));
        let is_after = |at: &Range<usize>| formulas.last().is_some_and(|formula| formula.range.end <= at.start);
        if reader.is_private
            && sentence.figures.iter().any(|(at, one)| is_after(at) && matches!(one, Found::Percent(_)))
        {
            let why = Diagnostic::new("a rate stands among the terms of a formula", "费率写在公式的参数说明中");
            notes.leave_unparsed(sentence, why);
        }
        fees.add_details(notes, sentence, &cues);
        if cues.has(Label::Fee) || reader.earlier(sentence).any(|earlier| reader.occurs(Rule::FeeName, earlier.text)) {
            report_concessions(notes, sentence, &cues);
        }
    }
    fees.finish(notes)
}

/// "Accrued as the custody fee is, and taken each quarter" does not say that it is paid as that is.
fn is_about_payment(sentence: &Sentence, cues: &Phrase, reference: &Phrase) -> bool {
    let between = |pay: &Phrase| pay.range.end.min(reference.range.end)..pay.range.start.max(reference.range.start);
    cues.all(Label::Pay).any(|pay| sentence.text.get(between(pay)).is_none_or(|words| !words.contains(',')))
}

/// The one class that a private contract's heading over a sentence names, with that heading.
fn class_in_heading(reader: &Reader, sentence: &Sentence) -> Option<(char, Source)> {
    let heading = reader.earlier_in_item(sentence).last().filter(|_| reader.is_private)?;
    let letters = Vec::from_iter(reader.whole(Rule::ShareClass, heading.text)?.get(Label::Class)?.letters());
    (letters.len() == 1).then(|| (letters[0], reader.source(heading)))
}

fn is_of_performance(reader: &Reader, sentence: &Sentence) -> bool {
    !reader.occurs(Rule::FeeName, sentence.text) && super::performance::is_about(reader, sentence)
}

/// A pack holds a flat rate, so whatever departs from it is left to a person.
fn report_concessions(notes: &mut Notes, sentence: &Sentence, cues: &Phrase) {
    let reader = notes.reader;
    let has_amount = || figures(sentence.text).iter().any(|(_, found)| matches!(found, Found::Amount(_)));
    if cues.has(Label::Minimum) && has_amount() {
        notes.leave_manual(
            sentence,
            Diagnostic::new("a fee's minimum amount is not accrued", "费用的最低收取金额须人工核算"),
        );
    } else if cues.has(Label::Waiver)
        && !cues.has(Label::Excludes)
        && (cues.has(Label::Part)
            || !sentence.has_percent() && reader.whole(Rule::FeeSentence, sentence.text).is_none())
    {
        notes.leave_manual(
            sentence,
            Diagnostic::new("a waiver or discount of a fee is not accrued", "费用的减免或返还须人工核算"),
        );
    }
}

impl Fees {
    fn add_tables(&mut self, notes: &mut Notes, tables: &Tables) {
        let reader = notes.reader;
        for row in &tables.rows {
            notes.recognise(row, Diagnostic::new("dealing_fee", "申购赎回等交易费用"));
        }
        for entry in &tables.entries {
            let Column::Fee(kind) = entry.column else { continue };
            let rate = Rate { kind, class: entry.class, rate: entry.value, words: entry.words.clone() };
            self.add_rate(reader, entry.sentence, rate, None);
            let class = entry.class.map(String::from);
            for fee in self.fees.iter_mut().filter(|fee| fee.kind == kind && fee.share_class == class) {
                entry.headers.iter().for_each(|header| cite(&mut fee.sources, reader.source(header)));
            }
        }
    }

    fn add_sentence(&mut self, notes: &mut Notes, sentence: &Sentence, words: &str, cues: &Phrase) {
        let reader = notes.reader;
        if let Some(phrase) =
            reader.whole(Rule::FeeSentence, words).filter(|phrase| phrase.find(Label::Misspelt).is_none())
        {
            return match rates::of(&phrase, self.topic) {
                Ok(rates) => rates.into_iter().for_each(|rate| self.add_rate(reader, sentence, rate, None)),
                Err(why) => notes.leave_unparsed(sentence, why),
            };
        }
        if !cues.has(Label::Fee) {
            return;
        }
        if let Some(why) = reader.cues(Rule::FeeCeiling, words).tag(Label::Why) {
            self.unread.extend(kinds(cues));
            return notes.leave_manual(sentence, Diagnostic::from_tag(why));
        }
        let recovery = recover(reader, Rule::FeeSentence, sentence.text, 0..words.len());
        let rates = recovery.tree.iter().flat_map(|tree| {
            let rates = rates::of(&tree.phrase, self.topic).unwrap_or_default();
            rates.into_iter().map(|rate| Rate { words: tree.in_sentence(rate.words), ..rate })
        });
        let rates: Vec<Rate> = rates.collect();
        let doubt = (recovery.sure_tree().is_none() || rates.is_empty()).then(|| {
            self.unread.extend(kinds(cues));
            notes.doubt(sentence, recovery.unknown.reason(), &recovery.unknown);
            notes.unparsed.len() - 1
        });
        rates.into_iter().for_each(|rate| self.add_rate(reader, sentence, rate, doubt));
    }

    fn add_rate(
        &mut self,
        reader: &Reader,
        sentence: &Sentence,
        Rate { kind, class, rate, words }: Rate,
        doubt: Option<usize>,
    ) {
        let source = reader.marked(sentence, [(Role::Bound, words)]);
        let (over, heading) = class.is_none().then(|| class_in_heading(reader, sentence)).flatten().unzip();
        let class = class.or(over);
        let share_class = class.map(String::from);
        // One of two sentences on a class's fee may leave the class unsaid.
        let same_class =
            |known: &Fee| known.share_class == share_class || known.share_class.is_none() || class.is_none();
        let is_same = |known: &Fee| (known.kind, known.rate) == (kind, rate) && same_class(known);
        let known =
            self.fees.iter().zip(&self.doubts).position(|(known, its_doubt)| is_same(known) && *its_doubt == doubt);
        let index = known.unwrap_or_else(|| {
            self.doubts.push(doubt);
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
                quarterly: false,
                paid_every: None,
                doubts: Vec::new(),
                review: None,
                sources: Vec::new(),
            });
            self.fees.len() - 1
        });
        let fee = &mut self.fees[index];
        fee.share_class = fee.share_class.take().or(share_class);
        [source].into_iter().chain(heading).for_each(|source| cite(&mut fee.sources, source));
    }

    fn add_formula(&mut self, notes: &mut Notes, sentence: &Sentence, formula: &Phrase) {
        let reader = notes.reader;
        let words = formula.children.iter().find(|child| percent(child).is_some());
        let (Some(rate), Some(words), Some(kind)) = (formula.percent(), words, self.topic) else { return };
        let is_like = |(fee, _): &(&Fee, &Option<usize>)| (fee.kind, fee.rate) == (kind, rate);
        // The formula repeats a rate that is in doubt, and is part of that doubt.
        if let Some((_, Some(doubt))) = self.fees.iter().zip(&self.doubts).rfind(is_like) {
            return cite(&mut notes.unparsed[*doubt].sources, reader.source(sentence));
        }
        let stated: Vec<usize> = (0..self.fees.len())
            .filter(|index| self.fees[*index].kind == kind && self.doubts[*index].is_none())
            .collect();
        if let Some(&last) = stated.last().filter(|_| stated.iter().all(|index| self.fees[*index].rate != rate)) {
            let fee = self.fees.remove(last);
            self.doubts.remove(last);
            let why = Diagnostic::new(
                format!("the fee's sentence and formula differ: {} and {rate}", fee.rate),
                format!("费率的文字表述（{}）与计算公式（{rate}）不一致", fee.rate),
            );
            self.unread.push(kind);
            let sources = fee.sources.into_iter().take(1).chain([reader.source(sentence)]).collect();
            notes.unparsed.push(open_item(why, sources));
        } else if !stated.is_empty() || !self.unread.contains(&kind) {
            self.add_rate(reader, sentence, Rate { kind, class: None, rate, words: words.range.clone() }, None);
        }
    }

    fn add_likeness(&mut self, reader: &Reader, sentence: &Sentence, cues: &Phrase) {
        let (Some(own), Some(other)) = (self.topic, cues.get(Label::RefersBack)) else { return };
        // "As above" names no fee.
        let above = self.spoken.iter().rev().nth(1).filter(|_| !other.has(Label::Items)).copied();
        let Some(model) =
            other.parsed(Label::Fee).or_else(|| by_items(reader, sentence, other).first().copied()).or(above)
        else {
            return;
        };
        let is_paid_alike = is_about_payment(sentence, cues, other);
        let first =
            self.like.iter().find(|like| like.own == model && like.is_paid_alike).map_or(model, |like| like.model);
        self.like.push(Likeness { own, model: first, is_paid_alike, source: reader.source(sentence) });
    }

    fn add_details(&mut self, notes: &mut Notes, sentence: &Sentence, cues: &Phrase) {
        let reader = notes.reader;
        let (base, day_count) =
            (cues.has(Label::PreviousDay).then_some(FeeBase::PreviousNav), cues.parsed(Label::DayCount));
        if reader.is_private
            && cues.has(Label::Each)
            && !cues.has(Label::Fee)
            && self.counted(cues).is_none()
            && (base.is_some() || day_count.is_some())
        {
            self.common.push((base, day_count, reader.source(sentence)));
        }
        let Some(topic) = self.topic else {
            if reader.is_private && cues.has(Label::Due) && cues.has(Label::Pay) {
                let why = Diagnostic::new(
                    "it is not clear which fees the payment term is for",
                    "无法确定该支付期限对应的费用",
                );
                notes.leave_manual(sentence, why);
            }
            return;
        };
        let named = [kinds(cues), self.counted(cues).filter(|_| reader.is_private).unwrap_or_default()].concat();
        self.payments.add_cycle(
            reader,
            sentence,
            cues,
            if named.is_empty() { std::slice::from_ref(&topic) } else { &named },
        );
        for fee in self.fees.iter_mut().filter(|fee| fee.kind == topic || named.contains(&fee.kind)) {
            if reader.is_private && fee.day_count.is_none() && day_count.is_some() {
                cite(&mut fee.sources, reader.source(sentence));
            }
            // Words that say what "the days of the year" are come after the formula, and settle it.
            fee.day_count = if cues.has(Label::Exactly) { day_count } else { fee.day_count.or(day_count) };
            fee.base = fee.base.or(base);
        }
        if cues.has(Label::Cut) {
            for excludes in cues.all(Label::Excludes).filter_map(|tag| tag.text().parse().ok()) {
                let kinds = match excludes {
                    Excludes::OwnManagedFunds => vec![FeeKind::Management],
                    Excludes::OwnCustodiedFunds => vec![FeeKind::Custody],
                    _ => [kinds(cues), vec![topic]].concat(),
                };
                self.cuts.extend(kinds.into_iter().map(|kind| (kind, excludes, reader.source(sentence))));
            }
        }
        let stated = Vec::from_iter(self.fees.iter().map(|fee| fee.kind));
        let known = KnownFees { topic, counted: self.counted(cues), stated };
        self.payments.add_term(notes, sentence, cues, known);
    }

    /// "The two fees above" are the last two.
    fn counted(&self, cues: &Phrase) -> Option<Vec<FeeKind>> {
        let Found::Number(count) = cues.get(Label::Count)?.figures().next()? else { return None };
        Some(self.spoken[self.spoken.len().checked_sub(count.try_into().unwrap_or(0))?..].to_vec())
    }

    /// Two rates of one fee for one class are for cases that were not understood.
    fn doubt_rivals(&mut self, notes: &mut Notes) {
        for first in 0..self.fees.len() {
            let is_rival = |at: &usize| self.doubts[*at].is_none() && self.fees[*at].id == self.fees[first].id;
            let rivals = Vec::from_iter((first..self.fees.len()).filter(is_rival));
            if rivals.len() > 1 {
                let why = Diagnostic::new("one fee is given several rates", "同一项费用有多个不同的费率");
                notes
                    .unparsed
                    .push(open_item(why, rivals.iter().map(|at| self.fees[*at].sources[0].clone()).collect()));
                rivals.into_iter().for_each(|at| self.doubts[at] = Some(notes.unparsed.len() - 1));
            }
        }
    }

    fn finish(mut self, notes: &mut Notes) -> Vec<Fee> {
        let bases: Vec<_> = self.fees.iter().map(|fee| (fee.kind, fee.base)).collect();
        for fee in &mut self.fees {
            if let Some((_, excludes, source)) = self.cuts.iter().find(|(kind, ..)| *kind == fee.kind) {
                fee.excludes = Some(*excludes);
                cite(&mut fee.sources, source.clone());
            }
            let likes = || self.like.iter().filter(|like| like.own == fee.kind);
            let base_of = |like: &Likeness| bases.iter().find(|(kind, _)| *kind == like.model)?.1;
            if let Some((base, like)) =
                likes().find_map(|like| Some((base_of(like)?, like))).filter(|_| fee.base.is_none())
            {
                fee.base = Some(base);
                cite(&mut fee.sources, like.source.clone());
            }
            self.payments.apply(fee, likes().find(|like| like.is_paid_alike).map(|like| (like.model, &like.source)));
            for (base, day_count, source) in &self.common {
                (fee.base, fee.day_count) = (fee.base.or(*base), fee.day_count.or(*day_count));
                cite(&mut fee.sources, source.clone());
            }
            fee.id = slug(&format!("{} fee {}", fee.kind, fee.share_class.as_deref().unwrap_or_default()));
        }
        if notes.reader.is_private {
            self.doubt_rivals(notes);
        }
        let mut sure = Vec::new();
        for (fee, doubt) in self.fees.into_iter().zip(self.doubts) {
            doubt.map_or(&mut sure, |doubt| &mut notes.unparsed[doubt].proposed.fees).push(fee);
        }
        sure
    }
}
