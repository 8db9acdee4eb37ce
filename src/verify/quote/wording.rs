//! Reads a quote's figures and their direction from the words beside them. It shares no rule with the grammar, so
//! that it can catch the grammar out.

use std::ops::Range;

use rust_decimal::Decimal;

use super::claim::Claim;
use super::words::WORDS;
use crate::evaluate::Side;
use crate::fold::fold;
use crate::quantity::chinese::{Found, Kind, figure_starts, figures};

const PAUSES: [char; 5] = [',', ';', '。', ':', '且'];
const RANGE_MARKS: [char; 4] = ['-', '~', '至', '到'];

/// Each is a bound only once it is negated: 不得超过.
const COMPARISONS: &[(&str, Side)] = &[
    ("超过", Side::Max),
    ("超出", Side::Max),
    ("高于", Side::Max),
    ("多于", Side::Max),
    ("大于", Side::Max),
    ("长于", Side::Max),
    ("低于", Side::Min),
    ("少于", Side::Min),
    ("小于", Side::Min),
    ("短于", Side::Min),
];
const EXTREMES: &[(&str, Side)] = &[
    ("最长", Side::Max),
    ("最多", Side::Max),
    ("至多", Side::Max),
    ("上限", Side::Max),
    ("为限", Side::Max),
    ("至少", Side::Min),
    ("下限", Side::Min),
];

/// A figure in a quote.
pub(super) struct Mention {
    pub figure: Found,
    pub place: Range<usize>,
    /// The bound that the words beside it make of it, where they leave no doubt.
    pub side: Option<Side>,
    /// Those words allow the figure itself.
    pub inclusive: bool,
}

/// One quote, read.
pub(super) struct Wording {
    /// Folded.
    pub text: String,
    places: Vec<Range<usize>>,
    /// The stretches between the pauses that stand outside brackets. There is at least one.
    pub clauses: Vec<Range<usize>>,
    pub mentions: Vec<Mention>,
}

impl Wording {
    pub fn read(quote: &str) -> Self {
        let text = fold(quote);
        let mut found = figures(&text);
        // 上一交易日 and 任一工作日 name a day, and are no periods.
        found.retain(|(place, _)| {
            let words = &text[place.clone()];
            !(words.starts_with('一') && words.ends_with('日') && text[..place.start].ends_with(['上', '任', '每']))
        });
        let mut mentions = Vec::new();
        for (index, (place, figure)) in found.iter().enumerate() {
            let before = &text[index.checked_sub(1).map_or(0, |previous| found[previous].0.end)..place.start];
            let after = &text[place.end..found.get(index + 1).map_or(text.len(), |(next, _)| next.start)];
            let said = side_said(before.rsplit(PAUSES).next().unwrap_or(before));
            let side = match figure {
                // A floor below nothing is a cap on the other side of a net position.
                Found::Percent(_) if !is_range(before) && is_negative(&text[..place.start]) => Some(Side::Max),
                Found::Percent(_) if index > 0 && is_range(before) => Some(Side::Max),
                Found::Percent(_) if index + 1 < found.len() && is_range(after) => Some(Side::Min),
                // No fund is barred from good ratings, so all but 不高于 make a floor.
                Found::Rating(_) => said.or(Some(Side::Min)),
                _ => said,
            };
            let is_said_inclusive = match figure {
                Found::Percent(_) => side.is_some(),
                _ => {
                    said.is_some()
                        || before.ends_with('含') && !before.ends_with("不含")
                        || after.chars().take(5).any(|c| matches!(c, '含' | '及'))
                }
            };
            let inclusive =
                is_said_inclusive && !after.chars().take(5).take_while(|c| !PAUSES.contains(c)).any(|c| c == '不');
            mentions.push(Mention { figure: *figure, place: place.clone(), side, inclusive });
            mentions.extend(next_rating_up(*figure, place, before, after));
        }
        mentions.extend(counts(&text).map(|(place, figure)| Mention { figure, place, side: None, inclusive: false }));
        mentions.extend(qualified_days(&text).map(|(place, figure)| Mention {
            figure,
            place,
            side: None,
            inclusive: false,
        }));
        let places: Vec<Range<usize>> = found.into_iter().map(|(place, _)| place).collect();
        Wording { clauses: clauses(&text, &places), places, text, mentions }
    }

    /// Whether a clause sets a bound without a figure: 不超过本基金的总资产.
    pub fn is_bare_bound(&self, clause: &Range<usize>) -> bool {
        !self.places.iter().any(|place| clause.contains(&place.start))
            && side_said(&self.text[clause.clone()]).is_some()
    }

    /// The 95% of `60%-95%` for its 60%, and the other way round, with the end that it is.
    pub fn other_end_of_range(&self, place: &Range<usize>) -> Option<(&Mention, Side)> {
        let is_signed = |one: &Range<usize>| is_negative(&self.text[..one.start]);
        self.mentions.iter().filter(|other| !is_signed(place) && !is_signed(&other.place)).find_map(|other| match other
            .side?
        {
            Side::Max if is_range(self.text.get(place.end..other.place.start)?) => Some((other, Side::Max)),
            Side::Min if is_range(self.text.get(other.place.end..place.start)?) => Some((other, Side::Min)),
            _ => None,
        })
    }

    /// Whether words stand for the figure: 不超过基金的总资产 is 100%, 不收取 is 0%, and 2031年 starts on 2031-01-01.
    pub fn implies(&self, claim: &Claim) -> bool {
        let says = |words: &[&str]| words.iter().any(|word| self.text.contains(word));
        match claim.figure {
            Found::Percent(percent) if percent.points() == Decimal::ONE_HUNDRED => {
                says(&["足额", "全额", "为限", "覆盖"])
                    || self.bare_phrases().any(|phrase| claim.side.is_some() && side_said(phrase) == claim.side)
            }
            Found::Percent(percent) if percent.points().is_zero() && claim.side != Some(Side::Min) => {
                let bans = ["不收", "不计提", "不支付", "不从", "免收", "不得", "不投资", "不持有", "不参与", "禁止"];
                self.bare_phrases().any(|phrase| bans.iter().any(|word| phrase.contains(word)))
            }
            Found::Date(date) if matches!((date.month(), date.day()), (1, 1) | (12, 31)) => {
                let year = format!("{}年", date.year());
                let is_bare =
                    |at: usize| !self.places.iter().any(|place| place.start == at && place.len() > year.len());
                self.text.match_indices(&year).any(|(at, _)| is_bare(at))
            }
            // A bar on new trades is a cap of nothing, and the value of a unit may go without its 元.
            Found::Amount(yuan) if yuan.is_zero() => says(&["新开", "新增", "开仓"]),
            Found::Amount(yuan) if yuan < Decimal::TEN => {
                let mut numbers = self.text.split(|c: char| !c.is_ascii_digit() && c != '.');
                numbers.any(|number| number.contains('.') && number.parse() == Ok(yuan))
            }
            Found::DayOffset(days)
                if self.mentions.iter().any(|mention| {
                    self.text[..mention.place.start].ends_with('第')
                        && matches!(mention.figure, Found::Period(period) if period.count == days.unsigned_abs())
                }) =>
            {
                says(&[if days > 0 { "后" } else { "前" }])
            }
            Found::DayOffset(1) => says(&["次日", "次一", "下一", "次个", "下个"]),
            Found::DayOffset(-1) => says(&["前一", "上一"]),
            _ => false,
        }
    }

    /// The stretches between pauses that have no figure.
    fn bare_phrases(&self) -> impl Iterator<Item = &str> {
        let mut start = 0;
        self.text.split_inclusive(PAUSES).filter(move |phrase| {
            let span = start..start + phrase.len();
            start = span.end;
            !self.places.iter().any(|place| span.contains(&place.start))
        })
    }
}

/// Whether the words before a figure end in its minus sign, and not in the dash of a range.
fn is_negative(before: &str) -> bool {
    let rest = before.strip_suffix(['-', '负']).map(|rest| rest.trim_end_matches('['));
    rest.is_some_and(|rest| !rest.ends_with(|last: char| last.is_ascii_digit() || "%)-".contains(last)))
}

fn is_range(between: &str) -> bool {
    !between.is_empty() && between.chars().all(|c| RANGE_MARKS.contains(&c))
}

fn clauses(text: &str, figures: &[Range<usize>]) -> Vec<Range<usize>> {
    let (mut clauses, mut start, mut depth) = (Vec::new(), 0, 0_u32);
    for (at, c) in text.char_indices() {
        depth = (depth + u32::from(c == '(')).saturating_sub(u32::from(c == ')'));
        if depth == 0 && PAUSES.contains(&c) && !figures.iter().any(|figure| figure.contains(&at)) {
            clauses.push(start..at);
            start = at + c.len_utf8();
        }
    }
    clauses.push(start..text.len());
    clauses
}

/// The bound that the last comparing word of a phrase sets.
fn side_said(phrase: &str) -> Option<Side> {
    let last =
        |words: &[(&str, Side)]| words.iter().filter_map(|(word, side)| Some((phrase.rfind(word)?, *side))).max();
    match last(COMPARISONS) {
        Some((at, side)) => phrase[..at].chars().rev().take(3).any(|c| c == '不').then_some(side),
        None => last(EXTREMES).map(|(_, side)| side).filter(|_| !phrase.contains('不')),
    }
}

/// Words that shut out a rating, as a ban on AA及以下 does, make the next one up the floor.
fn next_rating_up(figure: Found, place: &Range<usize>, before: &str, after: &str) -> Option<Mention> {
    let Found::Rating(rating) = figure else { return None };
    let near: String = after.chars().take_while(|c| !PAUSES.contains(c)).take(7).collect();
    let is_shut_out =
        near.contains("以下") || near.contains("不含") || before.ends_with("高于") || before.ends_with("优于");
    let floor = rating.better().filter(|_| is_shut_out)?;
    Some(Mention { figure: Found::Rating(floor), place: place.clone(), side: Some(Side::Min), inclusive: false })
}

/// Periods with a word inside them: 10个港股通交易日.
fn qualified_days(text: &str) -> impl Iterator<Item = (Range<usize>, Found)> {
    WORDS.marks.qualified_days.captures_iter(text).filter_map(|found| {
        let (_, period) = figures(&format!("{}个{}", &found[1], &found[2])).pop()?;
        Some((found.get_match().range(), period))
    })
}

/// Numbers of times, and decimal places as the amount that they stand for.
fn counts(text: &str) -> impl Iterator<Item = (Range<usize>, Found)> {
    let has_any = text.contains(['次', '位']);
    figure_starts(text).take_while(move |_| has_any).filter_map(|at| {
        let (Found::Number(number), length) = Kind::Number.read(&text[at..])? else { return None };
        let figure = match text[at + length..].chars().next()? {
            '次' => Some(Found::Number(number)),
            '位' => Decimal::try_new(1, u32::try_from(number).ok()?).ok().map(Found::Amount),
            _ => None,
        };
        Some((at..at + length, figure?))
    })
}
