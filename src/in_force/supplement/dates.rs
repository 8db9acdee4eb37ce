//! The day on which a supplement takes effect.

use std::ops::Range;

use jiff::civil::Date;

use super::{Head, Step};
use crate::grammar::Rule;
use crate::in_force::flat::Flat;
use crate::in_force::words::Words;
use crate::quantity::chinese::{Found, figures};

/// The day in words such as 自2026年7月1日起.
pub(super) fn starting_day(text: &str, words: &Words) -> Option<Date> {
    first_date(&text[words.first(Rule::AmendDate, text)?])
}

fn first_date(text: &str) -> Option<Date> {
    figures(text).into_iter().find_map(|(_, found)| if let Found::Date(day) = found { Some(day) } else { None })
}

/// The days that the sentences which amend nothing give.
pub(super) struct Days {
    /// The one day that they name, or the last signature if that is what counts.
    pub whole: Option<Date>,
    /// As in 但第二条自8月1日起执行.
    pub of_articles: Vec<(u32, Date)>,
}

impl Days {
    pub fn read(flat: &Flat, sentences: &[Range<usize>], words: &Words) -> Self {
        let texts = || sentences.iter().map(|sentence| &flat.text[sentence.clone()]);
        // A recital tells when the old documents took effect.
        let is_own = |text: &&str| !words.occurs(Rule::AmendRecital, text) && words.occurs(Rule::AmendItself, text);
        let (mut days, mut of_articles) = (Vec::new(), Vec::new());
        for text in texts().filter(is_own) {
            let mut start = 0;
            for found in words.scan(Rule::AmendDate, text) {
                let before = &text[std::mem::replace(&mut start, found.range.end)..found.range.start];
                let Some(day) = first_date(&text[found.range]) else { continue };
                let subject = before.rsplit(',').next().unwrap_or_default();
                let article = |step| if let Step::Number(None, number) = step { Some((number, day)) } else { None };
                match Head::read(subject, subject, words).steps.into_iter().map(article).collect::<Option<Vec<_>>>() {
                    Some(articles) if !articles.is_empty() => of_articles.extend(articles),
                    _ => days.push(day),
                }
            }
        }
        days.dedup();
        let whole = match days[..] {
            [day] => Some(day),
            [] if texts().any(|text| words.occurs(Rule::AmendOnSigning, text)) => {
                texts().filter_map(|text| first_date(&text[words.first(Rule::AmendSigned, text)?])).max()
            }
            _ => None,
        };
        Days { whole, of_articles }
    }
}
