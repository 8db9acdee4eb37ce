//! The terms of a performance fee: its share, its hurdle, and the least time between two of them.

use super::fee_tables::{Column, Tables};
use crate::common::diagnostic::Diagnostic;
use crate::extract::ids::slug;
use crate::extract::notes::{Notes, open_item};
use crate::extract::reader::{Reader, cite};
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{Role, Source, Term, TermKind};
use crate::quantity::chinese::Found;
use crate::quantity::{Percent, Unit};

/// It names the fee, or stands under words that do and names no other.
pub(super) fn is_about(reader: &Reader, sentence: &Sentence) -> bool {
    let names = |text: &str| reader.occurs(Rule::PerformanceFee, text);
    let is_of_another = |text: &str| {
        let cues = reader.cues(Rule::FeeCue, text);
        [Label::Fee, Label::Dealing, Label::Items, Label::Each].into_iter().any(|cue| cues.has(cue))
            || reader.occurs(Rule::Formula, text)
    };
    // Its own heading, such as 托管费, is nearer than that of a chapter on "fees and the performance fee".
    let near = || reader.earlier(sentence).map(|earlier| earlier.text).chain(reader.headings(sentence).take(1));
    let over = || {
        near()
            .chain(reader.surroundings(sentence))
            .chain(reader.headings(sentence).take(2))
            .chain(reader.lead_in(sentence))
    };
    let is_under = || over().any(names) && over().take_while(|text| !is_of_another(text)).any(names);
    names(sentence.text) || (is_under() && !is_of_another(sentence.text))
}

fn term(kind: TermKind, class: Option<char>, value: String, sources: Vec<Source>) -> Term {
    let (id, reads, share_class) = (String::new(), String::new(), class.map(String::from));
    Term { id, reads, kind, share_class, value, above: None, review: None, sources }
}

fn months(cue: &Phrase) -> Option<String> {
    let period = cue.period().filter(|period| matches!(period.unit, Unit::Month | Unit::Year));
    let months = period.map(|period| u32::from(period.count) * if period.unit == Unit::Year { 12 } else { 1 });
    let named = cue.tag(Label::Report).map(|span| if span == "annual" { 12 } else { 3 });
    months.or(named).map(|months| months.to_string())
}

pub(super) fn read(notes: &mut Notes, tables: &Tables) -> Vec<Term> {
    let reader = notes.reader;
    let mut terms: Vec<Term> = Vec::new();
    for entry in &tables.entries {
        let Column::Performance(kind) = entry.column else { continue };
        let mut sources = vec![reader.marked(entry.sentence, [(Role::Bound, entry.words.clone())])];
        entry.headers.iter().for_each(|header| cite(&mut sources, reader.source(header)));
        terms.push(term(kind, entry.class, entry.value.to_string(), sources));
    }
    let (mut understood, mut unread) = (Vec::new(), Vec::new());
    for sentence in
        reader.sentences.iter().filter(|one| !tables.holds(one) && is_about(reader, one) && !reader.is_on_risks(one))
    {
        let Some(cues) = notes.cues(Rule::PerformanceCue, sentence) else { continue };
        match stated(reader, sentence, &cues) {
            Some(stated) => understood.extend(stated.into_iter().map(|term| (sentence, term))),
            // The reader of annual fees accounts for a sentence that it takes whole.
            None if reader
                .whole(Rule::FeeSentence, sentence.text)
                .is_some_and(|one| one.has(Label::Fee) || one.has(Label::Class)) => {}
            None => {
                let why =
                    Diagnostic::new("the terms of the performance fee were not understood", "业绩报酬的约定未能理解");
                notes.leave_unparsed(sentence, why);
                unread.extend(sentence.has_percent().then_some(sentence.paragraph));
                continue;
            }
        }
        match cues.tag(Label::Why) {
            Some(why) => notes.leave_manual(sentence, Diagnostic::from_tag(why)),
            None => notes.recognise(sentence, Diagnostic::new("performance_fee", "业绩报酬的计算说明")),
        }
    }
    // Beside a tier that was not understood, another would pass for the only one.
    for (sentence, term) in understood {
        match term.kind != TermKind::PerformanceFeeInterval && unread.contains(&sentence.paragraph) {
            true => notes.leave_manual(sentence, several_tiers()),
            false => terms.push(term),
        }
    }
    settled(notes, terms)
}

fn several_tiers() -> Diagnostic {
    Diagnostic::new("the performance fee has several tiers or cases", "业绩报酬分档或分情形计提，须人工核对")
}

/// In "of classes A and B it takes: …; …; …", each part after a semicolon is of those classes.
fn classes_over(reader: &Reader, sentence: &Sentence) -> Vec<char> {
    let opening = reader.earlier(sentence).take_while(|earlier| earlier.text.ends_with(';')).last();
    let cues = opening.map(|opening| reader.cues(Rule::PerformanceCue, opening.text).children).unwrap_or_default();
    let lead_in = &cues[..cues.iter().position(|cue| cue.label == Label::LeadIn).unwrap_or(0)];
    lead_in.iter().filter(|cue| cue.label == Label::Class).flat_map(Phrase::letters).collect()
}

/// The terms of one sentence; `None` unless each of its percentages has a meaning.
fn stated(reader: &Reader, sentence: &Sentence, cues: &Phrase) -> Option<Vec<Term>> {
    let (mut terms, mut classes, mut is_class_used) = (Vec::new(), classes_over(reader, sentence), true);
    let (mut last_kind, mut floor) = (None, None);

    for cue in &cues.children {
        let kind = match cue.label {
            Label::Class => {
                classes.retain(|_| !is_class_used);
                classes.extend(cue.letters());
                is_class_used = false;
                continue;
            }
            Label::NoFee => {
                is_class_used = true;
                continue;
            }
            Label::Share => TermKind::PerformanceFeeShare,
            Label::Hurdle => TermKind::PerformanceFeeHurdle,
            // A time in days is for paying the fee.
            Label::Interval if months(cue).is_none() && !cue.has(Label::Must) => continue,
            Label::Interval => TermKind::PerformanceFeeInterval,
            // "…, and class B 18%" is the same term as the one before.
            Label::Cell if !classes.is_empty() && !is_class_used => last_kind?,

            Label::Cell => return None,
            _ => continue,
        };
        let percents = cue.figures().filter_map(|found| if let Found::Percent(one) = found { Some(one) } else { None });
        let values: Vec<String> = match kind {
            TermKind::PerformanceFeeInterval => vec![months(cue)?],
            _ => percents.map(|percent| percent.to_string()).collect(),
        };
        if values.is_empty() {
            last_kind = Some(kind);
            continue;
        }
        let owners = Vec::from_iter(classes.iter().copied().map(Some).chain(classes.is_empty().then_some(None)));
        if values.len() > 1 && values.len() != owners.len() {
            return None;
        }
        for (class, value) in owners.into_iter().zip(values.iter().cycle()) {
            let sources = vec![reader.marked(sentence, [(Role::Bound, cue.range.clone())])];
            let above = floor.filter(|_| kind == TermKind::PerformanceFeeShare);
            terms.push(Term { above, ..term(kind, class, value.clone(), sources) });
        }
        floor = cue.percent().filter(|_| kind == TermKind::PerformanceFeeHurdle && !cue.has(Label::Until)).or(floor);
        // A term for all classes is not what a later figure for one class is.
        (last_kind, is_class_used) = (Some(kind).filter(|_| !classes.is_empty()), true);
    }
    terms.retain(|term| term.value != "0%");
    Some(terms)
}

/// Each term once. A scale of shares is kept where each tier says at which return it starts.
fn settled(notes: &mut Notes, stated: Vec<Term>) -> Vec<Term> {
    let mut terms: Vec<Term> = Vec::new();
    let mut is_unclear = false;
    for term in stated {
        let is_same = |known: &&mut Term| {
            (known.kind, &known.value) == (term.kind, &term.value)
                && (known.share_class == term.share_class || term.share_class.is_none())
        };
        let Some(known) = terms.iter_mut().find(is_same) else {
            terms.push(term);
            continue;
        };
        is_unclear |= known.above.zip(term.above).is_some_and(|(one, other)| one != other);
        known.above = known.above.or(term.above);
        term.sources.into_iter().for_each(|source| cite(&mut known.sources, source));
    }
    let all = terms.clone();
    let like = |term: &Term, kind| -> Vec<&Term> {
        all.iter().filter(|other| other.kind == kind && other.share_class == term.share_class).collect()
    };
    let mut unsure = Vec::new();
    terms.retain_mut(|term| {
        let [shares, hurdles] =
            [TermKind::PerformanceFeeShare, TermKind::PerformanceFeeHurdle].map(|kind| like(term, kind));
        let mut starts: Vec<Percent> = shares.iter().filter_map(|share| share.above).collect();
        starts.sort_by_key(|start| start.points());
        starts.dedup();
        let is_scale = shares.len() > 1 && starts.len() == shares.len() && !is_unclear;
        let is_sure = match term.kind {
            TermKind::PerformanceFeeInterval => like(term, term.kind).len() == 1,
            _ => is_scale || (shares.len() <= 1 && hurdles.len() <= 1),
        };
        term.above = term.above.filter(|_| is_scale);
        let tier = term.above.map(|above| format!("above {above}")).unwrap_or_default();
        term.id = slug(&format!("{} {} {tier}", term.kind, term.share_class.as_deref().unwrap_or_default()));
        term.sources.iter().filter(|_| !is_sure).for_each(|source| cite(&mut unsure, source.clone()));
        // The hurdle of a scale is where its first tier starts.
        is_sure && !(is_scale && term.kind == TermKind::PerformanceFeeHurdle && term.value != starts[0].to_string())
    });
    notes.manual.extend((!unsure.is_empty()).then(|| open_item(several_tiers(), unsure)));
    terms
}
