//! Holds a `measured(…)` condition against its words, as if it were a limit of its own.

use super::Checker;
use super::claim::QuotedRule;
use super::condition::WHEN;
use super::holdings::{Holdings, signed};
use super::limit::Reading;
use super::part::{best, worst};
use super::passage::{Passage, Quotes, is_aside, is_in, left_out};
use super::wording::Mention;
use super::words::{WORDS, say};
use crate::pack::measure::{Comparison, Fact, Measured, Operand};
use crate::pack::{Limit, Trait};
use crate::quantity::Bound;
use crate::quantity::chinese::Found;
use crate::verify::outcome::{Finding, Outcome};

pub(super) fn check(checker: &Checker, limit: &Limit, rule: &QuotedRule, quotes: &Quotes) -> Option<Finding> {
    let when = limit.when.as_ref()?;
    let of_fact = |(fact, sign): (&Fact, bool)| {
        let Fact::Measured(trigger) = fact else { return None };
        let level = match trigger.level {
            Bound::Percent(percent) => Found::Percent(percent),
            Bound::Amount(yuan) => Found::Amount(yuan),
            _ => return None,
        };
        let claim = rule.claims.iter().find(|claim| claim.side.is_none() && claim.is(level))?;
        let comparison = if sign { trigger.comparison } else { opposite(trigger.comparison) };
        let of_passage = |passage: &Passage| {
            let disagrees = !is_stated(checker, trigger, passage, quotes) || !is_compared_so(comparison, passage);
            disagrees.then(|| Finding::Contradicted(WHEN.stated(when, when.chinese()), passage.own_clause().to_owned()))
        };
        best(quotes.passages(Some(claim)).iter().map(of_passage))
    };
    worst(signed(&when.0).into_iter().map(of_fact))
}

fn opposite(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Above => Comparison::AtMost,
        Comparison::AtMost => Comparison::Above,
        Comparison::Below => Comparison::AtLeast,
        Comparison::AtLeast => Comparison::Below,
    }
}

/// Whether the clause of the level has the trigger's measure, grouping and base.
fn is_stated(checker: &Checker, trigger: &Measured, passage: &Passage, quotes: &Quotes) -> bool {
    let Measured { measure, per, base, level, .. } = trigger.clone();
    let limit = &Limit { per, base, max: Some(level), ..Limit::on(measure) };
    let texts: Vec<&str> = quotes.texts().collect();
    let holdings = &Holdings::new(checker.pack, &checker.readings, &texts);
    let reading = Reading { checker, limit, passage, base: passage.base(), texts: &texts, holdings };
    let mut figures = WORDS.figures.find(passage.text());
    figures.retain(|cue| passage.clause.contains(&cue.place.start));
    figures.retain(|cue| limit.base.is_none() || reading.is_in_subject(&cue.place));
    let is_named = |operand: &Operand| match operand {
        Operand::Figure(figure) => say(&figures, *figure),
        Operand::Call(..) => true,
    };
    let counts_holdings = limit.measure.operands().any(|operand| matches!(operand, Operand::Call(..)));
    let of_holdings =
        || worst([reading.assets(), reading.qualities(), reading.terms_and_ratings(), reading.functions()]);
    let findings = worst([reading.base(), reading.grouping(), counts_holdings.then(of_holdings).flatten()]);
    limit.measure.operands().all(is_named) && findings.is_none_or(|finding| finding.outcome() != Outcome::Failed)
}

/// A clause that supposes something states the trigger. One that demands it is met unless the trigger holds.
fn is_compared_so(comparison: Comparison, passage: &Passage) -> bool {
    let Some(said) = comparison_said(passage) else { return true };
    comparison == if WORDS.marks.supposes.is_match(passage.own_clause()) { said } else { opposite(said) }
}

fn comparison_said(passage: &Passage) -> Option<Comparison> {
    use Comparison::*;
    let (text, figure) = (passage.text(), &passage.figure);
    let (before, after) = (text.get(passage.clause.start..figure.start)?, &text[figure.end..]);
    let trailing = [("以上", AtLeast), ("以下", AtMost)];
    let trailing = trailing.into_iter().find(|(word, _)| after.trim_start_matches('及').starts_with(word));
    let said = WORDS.comparisons.find(before).last().map(|cue| cue.means[0]).or(trailing.map(|(_, said)| said))?;
    Some(match said {
        AtLeast if WORDS.marks.without_figure.is_match(after) => Above,
        AtMost if WORDS.marks.without_figure.is_match(after) => Below,
        Above if after.starts_with("(含") => AtLeast,
        Below if after.starts_with("(含") => AtMost,
        said => said,
    })
}

/// A level in the limit's sentence that the limit has no trigger for. Only private funds and plans have triggers.
pub(super) fn lost(reading: &Reading, rule: &QuotedRule) -> Option<Finding> {
    let Reading { checker, passage, .. } = reading;
    let (pack, wording, quote) = (checker.pack, passage.wording, &passage.source.quote);
    let is_private = pack.fund.traits.iter().any(|one| matches!(one, Trait::Private | Trait::Plan));
    let is_open =
        pack.unparsed.iter().chain(&pack.manual).flat_map(|item| &item.sources).any(|one| one.quote == *quote);
    if !is_private || is_open {
        return None;
    }
    let claims = |rule: &QuotedRule, mention: &Mention| rule.claims.iter().any(|claim| claim.is(mention.figure));
    let is_lost = |mention: &&Mention| {
        let Some(clause) = wording.clauses.iter().find(|clause| clause.contains(&mention.place.start)) else {
            return false;
        };
        let words = &wording.text[clause.clone()];
        let stands_over = clause.end == passage.extent.start.saturating_sub(1) && WORDS.marks.supposes.is_match(words);
        let mut citing = checker.rules.iter().filter(|other| other.quotes().any(|cited| cited == quote));
        matches!(mention.figure, Found::Percent(_) | Found::Amount(_))
            && !matches!(mention.figure, Found::Percent(percent) if percent.points().is_zero())
            && !claims(rule, mention)
            && wording.other_end_of_range(&mention.place).is_none()
            && !is_aside(&wording.text, mention.place.start)
            && !is_in(&left_out(&wording.text), &mention.place)
            && (stands_over || !citing.any(|other| claims(other, mention)))
    };
    wording.mentions.iter().find(is_lost).map(|mention| WHEN.omits(&wording.text[mention.place.clone()]))
}
