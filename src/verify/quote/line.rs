//! Holds a warning or stop-loss line against its words.

use std::ops::Range;

use super::holdings::Holdings;
use super::limit::Reading;
use super::part::{Part, best, worst};
use super::passage::Quotes;
use super::wording::Wording;
use super::words::{Cue, WORDS};
use super::{Checker, condition, cure};
use crate::pack::measure::{Comparison, Figure, Operand};
use crate::pack::{Holder, Limit, Line};
use crate::quantity::Bound;
use crate::verify::outcome::Finding;

const LINE: Part = Part("line", "预警线或止损线");
const MEASURE: Part = Part("measure", "监督对象");
const AT_LINE: Part = Part("min_exclusive", "等于该线即触发");

pub(super) fn check(checker: &Checker, limit: &Limit, line: Line, quotes: &Quotes) -> Option<Finding> {
    if let Some(max) = limit.max {
        return Some(Finding::Flipped(Part("max", "上限").stated(max, max.chinese())));
    }
    let places = quotes.0.iter().flat_map(|(_, wording)| {
        let is_own = |(_, yuan): &(Range<usize>, Option<Bound>)| *yuan == limit.min;
        levels(&wording.text).filter(is_own).map(move |(place, _)| names_for(wording, &place))
    });
    let paired = best(places.filter(|names| !names.is_empty()).map(|names| LINE.against(line, Line::chinese, &names)));
    let named = LINE.against(line, Line::chinese, &WORDS.lines.all(quotes.texts()));
    worst([paired, named, measure(limit, quotes), at_the_line(limit, line, quotes), riders(checker, limit, quotes)])
}

/// The values of a unit, which may go without their 元.
fn levels(text: &str) -> impl Iterator<Item = (Range<usize>, Option<Bound>)> {
    let numbers = WORDS.marks.level.find_iter(text).filter(|number| !text[number.end()..].starts_with('%'));
    numbers.map(|number| (number.range(), number.as_str().trim_end_matches('元').parse().ok().map(Bound::Amount)))
}

/// The names in a level's clause. Where it has as many names as levels, they go in the same order.
fn names_for<'a>(wording: &'a Wording, level: &Range<usize>) -> Vec<Cue<'a, Line>> {
    let Some(clause) = wording.clauses.iter().find(|clause| clause.contains(&level.start)) else { return Vec::new() };
    let text = &wording.text[clause.clone()];
    let mut names = WORDS.lines.find(text);
    names.dedup_by(|next, first| next.means == first.means);
    let places: Vec<usize> = levels(text).map(|(place, _)| clause.start + place.start).collect();
    match places.iter().position(|start| *start == level.start) {
        Some(turn) if places.len() == names.len() => vec![names.swap_remove(turn)],
        _ => names,
    }
}

/// Where the words do not say, it is the value of a unit.
fn measure(limit: &Limit, quotes: &Quotes) -> Option<Finding> {
    let cues = WORDS.unit_values.all(quotes.texts());
    match limit.measure.operands().collect::<Vec<_>>()[..] {
        [Operand::Figure(Figure::UnitNav)] if cues.is_empty() => None,
        [Operand::Figure(figure @ (Figure::UnitNav | Figure::CumulativeNav))] => {
            MEASURE.against_any_wording(*figure, Figure::chinese, &cues)
        }
        _ => Some(Finding::NotQuoted(MEASURE.stated(&limit.measure, limit.measure.chinese()))),
    }
}

/// A value at the line sets it off, unless the words have it only fall below.
fn at_the_line(limit: &Limit, line: Line, quotes: &Quotes) -> Option<Finding> {
    let clauses = quotes.0.iter().flat_map(|(_, wording)| wording.clauses.iter().map(|one| &wording.text[one.clone()]));
    let is_on_line = |text: &&str| {
        WORDS.lines.find(text).iter().any(|cue| cue.means == [line]) || levels(text).any(|(_, yuan)| yuan == limit.min)
    };
    let on_line: Vec<&str> = clauses.filter(is_on_line).collect();
    // In 低于0.8元即触及预警线, the words before the level decide.
    let before_level = on_line.iter().filter_map(|text| Some(&text[..levels(text).next()?.0.start]));
    let widening = [before_level.collect(), on_line.clone(), quotes.texts().collect()];
    let cues = widening.into_iter().map(|texts| WORDS.comparisons.all(texts)).find(|cues| !cues.is_empty());
    let cues = cues.unwrap_or_default();
    let after_level = |pattern: &regex::Regex| {
        on_line.iter().any(|text| levels(text).any(|(place, _)| pattern.is_match(&text[place.end..])))
    };
    let spares_it = |cue: &&Cue<Comparison>| match cue.means {
        [Comparison::AtLeast] => cue.words.starts_with('不'),
        means => means == [Comparison::Below],
    };
    let reaches = cues.iter().any(|cue| !spares_it(&cue) && cue.means != [Comparison::Above]);
    let passes = cues.iter().find(spares_it).map(|cue| cue.words);
    match passes.filter(|_| !reaches && !after_level(&WORDS.marks.with_figure)) {
        Some(words) => limit.min_exclusive.then(|| Finding::Contradicted(AT_LINE.stated(true, "是"), words.to_owned())),
        None if limit.min_exclusive || after_level(&WORDS.marks.without_figure) => None,
        None => Some(Finding::NotQuoted(AT_LINE.stated(false, "否"))),
    }
}

/// A line seldom has these. Its quotes go on to what must then be done, so only those that it has are checked.
fn riders(checker: &Checker, limit: &Limit, quotes: &Quotes) -> Option<Finding> {
    let (passages, texts) = (quotes.passages(None), quotes.texts().collect::<Vec<_>>());
    let (passage, holdings) = (passages.first()?, &Holdings::new(checker.pack, &checker.readings, &texts));
    let reading = Reading { checker, limit, passage, base: passage.base(), texts: &texts, holdings };
    let has_holder = limit.holder != Holder::Fund || limit.same_custodian || !limit.exempt.is_empty();
    let has_cure = limit.cure.is_some() || limit.cure_from.is_some() || limit.bars_new_purchases;
    worst([
        limit.per.and_then(|_| reading.grouping()),
        has_holder.then(|| reading.holder()).flatten(),
        has_cure.then(|| cure::check(limit, &passages, quotes)).flatten(),
        limit.when.as_ref().and_then(|when| condition::check(checker, Some(when), passage, quotes)),
    ])
}
