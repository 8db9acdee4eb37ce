//! The warning and stop-loss lines of a private fund or a plan.

use rust_decimal::Decimal;

use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::{Notes, open_item};
use crate::extract::reader::{Reader, cite};
use crate::extract::sentence::Sentence;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::measure::{Figure, Operand};
use crate::pack::{Limit, Line, Measure, Role, Source};
use crate::quantity::Bound;
use crate::quantity::chinese::{Found, figures};

/// It names a line, or goes on from a sentence that does.
pub(super) fn is_about(reader: &Reader, sentence: &Sentence) -> bool {
    let names = |text| reader.occurs(Rule::LineName, text);
    let is_heading = |title| reader.whole(Rule::LineName, title).is_some();
    names(sentence.text)
        || reader.earlier(sentence).any(|earlier| names(earlier.text))
        || reader.headings(sentence).take(2).any(is_heading)
        || is_next_cell(reader, sentence)
}

/// In a table with a cell to a line, the value stands alone after the line's name.
fn is_next_cell(reader: &Reader, sentence: &Sentence) -> bool {
    let before = reader.earlier_in_item(sentence).next();
    before.is_some_and(|cell| reader.whole(Rule::LineName, cell.text).is_some())
        && reader.whole(Rule::LineCue, sentence.text).is_some()
}

/// The line that some cues name first, by its name or by its value.
pub(super) fn first_named<'l>(cues: &Phrase, lines: &'l [Limit]) -> Option<&'l Limit> {
    let cue = cues.descendants().into_iter().find(|cue| is_name_or_value(cue))?;
    lines
        .iter()
        .find(|one| one.line.is_some_and(|line| cue.text() == line.name()) || level(cue).map(Bound::Amount) == one.min)
}

pub(super) fn names_any(cues: &Phrase) -> bool {
    cues.descendants().into_iter().any(is_name_or_value)
}

fn is_name_or_value(cue: &Phrase) -> bool {
    cue.label == Label::Line || (cue.label == Label::Level && level(cue).is_some())
}

/// No unit is worth ten yuan at a line, and a whole number with no unit counts something else.
fn level(cue: &Phrase) -> Option<Decimal> {
    cue.figures()
        .find_map(|found| match found {
            Found::Amount(yuan) => Some(yuan),
            Found::Number(number) if !number.is_integer() => Some(number.normalize()),
            _ => None,
        })
        .filter(|yuan| *yuan < Decimal::TEN)
}

pub(in crate::extract) fn read(notes: &mut Notes) -> Vec<Limit> {
    let reader = notes.reader;
    let about = reader.sentences.iter().filter(|sentence| is_about(reader, sentence));
    let read: Vec<(&Sentence, Phrase)> = about.filter_map(|one| Some((one, notes.cues(Rule::LineCue, one)?))).collect();
    let lines: Vec<Limit> = Line::ALL.iter().filter_map(|line| threshold(notes, *line, &read)).collect();
    let reported = Vec::from_iter(notes.unparsed.iter().flat_map(|item| &item.sources).map(|source| source.span));
    let is_reported = |sentence| !reported.is_empty() && reported.contains(&reader.source(sentence).span);
    for (sentence, cues) in read.iter().filter(|(sentence, _)| !is_reported(sentence)) {
        let is_known = |yuan| lines.iter().any(|line| line.min == Some(Bound::Amount(yuan)));
        let has_period = figures(sentence.text).iter().any(|(_, found)| matches!(found, Found::Period(_)));
        if cues.descendants().into_iter().filter_map(level).any(|yuan| !is_known(yuan)) {
            let why = Diagnostic::new("it is not clear which line this value is", "无法确定该净值对应预警线还是止损线");
            notes.leave_unparsed(sentence, why);
        } else if sentence.has_percent() || sentence.has_clock() || has_period {
            let why = Diagnostic::new(
                "a person must see to what follows once a line is reached",
                "触及预警线或止损线后的处置须人工跟踪",
            );
            notes.leave_manual(sentence, why);
        } else {
            notes.recognise(sentence, Diagnostic::new("line", "预警止损安排的说明"));
        }
    }
    lines
}

/// The values that one sentence gives a line. "A and B are x and y" pairs them in order.
fn stated<'p>(cues: &'p Phrase<'p>, line: Line) -> impl Iterator<Item = (Decimal, &'p Phrase<'p>)> {
    let pairs = cues.all(Label::Limit).flat_map(|set| set.all(Label::Line).zip(set.all(Label::Level)));
    pairs.filter(move |(name, _)| name.text() == line.name()).filter_map(|(_, value)| Some((level(value)?, value)))
}

/// The nearest sentence that names any line, if it names only this one.
fn sole_line<'a>(reader: &Reader<'a>, sentence: &Sentence, line: Line) -> Option<&'a Sentence<'a>> {
    let named = |one: &Sentence| {
        let cues = reader.cues(Rule::LineCue, one.text);
        Vec::from_iter(
            cues.descendants().into_iter().filter(|cue| cue.label == Label::Line).map(|cue| cue.text() == line.name()),
        )
    };
    let mut near = [&reader.sentences[sentence.index]].into_iter().chain(reader.earlier_in_item(sentence));
    near.find(|one| !named(one).is_empty()).filter(|one| !named(one).contains(&false))
}

fn figure_in(cues: &Phrase) -> Option<Figure> {
    cues.find(Label::Figure)?.text().parse().ok()
}

fn threshold(notes: &mut Notes, line: Line, read: &[(&Sentence, Phrase)]) -> Option<Limit> {
    let reader = notes.reader;
    let (mut levels, mut sources) = (Vec::new(), Vec::<Source>::new());
    for (sentence, cues) in read {
        for (yuan, words) in stated(cues, line) {
            levels.push(yuan);
            if sources.is_empty() || !reader.is_on_risks(sentence) {
                cite(&mut sources, reader.marked(sentence, [(Role::Bound, words.range.clone())]));
            }
        }
    }
    // "Warning: where the value is under 0.9" gives the line its value, if no other line is spoken of.
    for (sentence, cues) in read.iter().filter(|_| sources.is_empty()).collect::<Vec<_>>() {
        let values = cues.all(Label::Trigger).filter_map(|trigger| trigger.get(Label::Level));
        let cell = cues.get(Label::Level).filter(|_| is_next_cell(reader, sentence));
        for (yuan, words) in values.chain(cell).filter_map(|words| Some((level(words)?, words))) {
            if let Some(naming) = sole_line(reader, sentence, line) {
                levels.push(yuan);
                cite(&mut sources, reader.marked(sentence, [(Role::Bound, words.range.clone())]));
                cite(&mut sources, reader.source(naming));
            }
        }
    }
    let first = *levels.first()?;
    if levels.iter().any(|other| *other != first) {
        let why = Diagnostic::new("the line is given several values", "同一条线有多个不同的数值");
        notes.unparsed.push(open_item(why, sources));
        return None;
    }
    let names_it =
        |cues: &Phrase| cues.descendants().iter().any(|cue| cue.text() == line.name() || level(cue) == Some(first));
    let naming = || read.iter().filter(|(_, cues)| names_it(cues));
    // The sentence that sets a line often leaves it to a later one to say what is held against it, and how.
    let stating = naming().chain(read).find_map(|(sentence, cues)| figure_in(cues).zip(Some(*sentence)));
    // Or to one before it, which names no line.
    let stating = stating.or_else(|| {
        let mut before = naming().flat_map(|(sentence, _)| reader.earlier(sentence));
        before.find_map(|one| figure_in(&reader.cues(Rule::LineCue, one.text)).zip(Some(one)))
    });
    stating.iter().for_each(|(_, sentence)| cite(&mut sources, reader.source(sentence)));
    let figure = stating.map(|(figure, _)| figure);
    let with = |label| {
        read.iter().find(|(sentence, cues)| {
            let is_meant = |cue: &Phrase| {
                names_it(cue)
                    || cue.has(Label::Each)
                    || (cue.has(Label::That) && sole_line(reader, sentence, line).is_some())
            };
            cues.children.iter().any(|cue| cue.has(label) && is_meant(cue)) && !reader.is_on_risks(sentence)
        })
    };
    let (reaching, passing) = (with(Label::Inclusive), with(Label::Exclusive));
    reaching.or(passing).into_iter().for_each(|(sentence, _)| cite(&mut sources, reader.source(sentence)));
    let is_said = |label| naming().any(|(_, cues)| cues.has(label));
    if is_said(Label::OverDays) {
        naming().for_each(|(sentence, _)| cite(&mut sources, reader.source(sentence)));
        let why = Diagnostic::new("the line is reached only after several days", "须连续数日满足条件才触及该线");
        notes.unparsed.push(open_item(why, sources));
        return None;
    }
    let assumed = [
        read.iter().any(|(_, cues)| cues.has(Label::OfOther)).then_some("原文以复权净值为准，须录入复权后的净值"),
        is_said(Label::Class).then_some("原文以某一类份额的净值为准，须录入该类份额的净值"),
        figure.is_none().then_some("原文未写明净值口径，按份额净值理解"),
        reaching.or(passing).is_none().then_some("原文未写明是否含本数，按净值等于该线即触发理解"),
    ];
    Some(Limit {
        line: Some(line),
        min: Some(Bound::Amount(first)),
        min_exclusive: reaching.is_some() || passing.is_none(),
        assumed: assumed.into_iter().flatten().map(str::to_owned).collect(),
        sources,
        ..Limit::on(Measure::of(Operand::Figure(figure.unwrap_or(Figure::UnitNav))))
    })
}
