//! Holds a limit's cure period, and its lack of one, against its words.

use super::items::Exceptions;
use super::part::Part;
use super::passage::{Passage, Quotes};
use super::wording::Wording;
use super::words::WORDS;
use crate::pack::measure::{Function, Operand};
use crate::pack::{Cure, CureFrom, Limit, RulePart, Source};
use crate::quantity::Period;
use crate::quantity::chinese::Found;
use crate::verify::outcome::Finding;

const CURE: Part = Part("cure", "调整期限");

pub(super) fn check(limit: &Limit, statements: &[Passage], quotes: &Quotes) -> Option<Finding> {
    let marks = &WORDS.marks;
    let bars = quotes.texts().find_map(|text| marks.bars_purchases.find(text)).map(|words| words.as_str());
    let period = match limit.cure {
        Some(Cure::Within(period)) => with_period(limit, period, statements, quotes),
        Some(Cure::None)
            if bars.is_some()
                || quotes.texts().any(|text| marks.no_cure.is_match(text) && Exceptions::of(text).is_none()) =>
        {
            None
        }
        Some(Cure::None) => without_period(statements, quotes),
        None if limit.doubts.iter().any(|doubt| doubt.part == RulePart::Cure) => None,
        None if limit.bars_new_purchases => bars.map(|words| CURE.omits(words)),
        None => {
            // Where a sentence states several limits, its period may be for another.
            let is_own = |text: &&str| statements.iter().any(|statement| statement.text() == *text);
            let others = quotes.texts().filter(|text| !is_own(text));
            let mut texts = others
                .chain(statements.iter().map(Passage::around))
                .chain(quotes.texts().take(usize::from(limit.cure_from.is_some())));
            texts.find_map(|text| marks.cure.find(text)).map(|words| CURE.omits(words.as_str()))
        }
    };
    let starts = WORDS.cure_starts.all(quotes.texts());
    period.or_else(|| Part("cure_from", "起算日").against(limit.cure_from?, CureFrom::chinese, &starts)).or_else(|| {
        // A cap on the day's new trades is itself the bar.
        let is_on_trades =
            limit.measure.operands().any(|operand| matches!(operand, Operand::Call(Function::Traded, _)));
        let sure = bars.filter(|_| !is_on_trades && !matches!(limit.cure, Some(Cure::Within(_))));
        Part("bars_new_purchases", "禁止新增").flag(limit.bars_new_purchases, sure, bars.is_some())
    })
}

/// Whether a sentence excepts the limit: each of its statements that the labels settle must agree.
fn is_excepted(exceptions: &Exceptions, sentence: &Source, statements: &[Passage]) -> Option<bool> {
    let named = |statement: &Passage| exceptions.names(statement.source.quoted_clause(), sentence.quoted_clause());
    let answers: Vec<Option<bool>> = statements.iter().map(named).collect();
    let first = *answers.first()?;
    first.filter(|_| answers.iter().all(|answer| *answer == first))
}

fn with_period(limit: &Limit, period: Period, statements: &[Passage], quotes: &Quotes) -> Option<Finding> {
    let places = |wording: &Wording| -> Vec<usize> {
        let same = wording.mentions.iter().filter(|mention| mention.figure == Found::Period(period));
        same.map(|mention| mention.place.start).collect()
    };
    let stating: Vec<_> = quotes.0.iter().filter(|(_, wording)| !places(wording).is_empty()).collect();
    let excepting = stating.iter().map(|(source, wording)| {
        let exceptions = Exceptions::of(&wording.text)?;
        is_excepted(&exceptions, source, statements)?.then_some(exceptions.words)
    });
    if let Some([words, ..]) = excepting.collect::<Option<Vec<_>>>().as_deref() {
        return Some(Finding::Excepted(CURE.stated(period, period.chinese()), (*words).to_owned()));
    }
    let starts = stating.iter().map(|(_, wording)| {
        let clause = wording.clauses.iter().find(|clause| places(wording).iter().any(|at| clause.contains(at)))?;
        WORDS.cure_starts.find(&wording.text[clause.clone()]).first().map(|cue| cue.words)
    });
    let lost = starts.collect::<Option<Vec<_>>>().filter(|_| limit.cure_from.is_none())?;
    lost.first().map(|words| Part("cure_from", "起算日").omits(words))
}

fn without_period(statements: &[Passage], quotes: &Quotes) -> Option<Finding> {
    let may_except = |(source, wording): &(&Source, &Wording)| match Exceptions::of(&wording.text) {
        Some(exceptions) => is_excepted(&exceptions, source, statements) != Some(false),
        // An exception may name its limits in words.
        None => {
            WORDS.marks.cure.is_match(&wording.text)
                && (WORDS.marks.leaves_out_between.is_match(&wording.text)
                    || ["项除外", "条除外", "款除外"].iter().any(|words| wording.text.contains(words)))
        }
    };
    (!quotes.0.iter().any(may_except)).then(|| Finding::NotQuoted(CURE.stated(Cure::None, Cure::None.chinese())))
}
