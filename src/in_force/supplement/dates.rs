//! The day on which a supplement takes effect.

use std::ops::Range;

use jiff::civil::Date;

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

/// From the sentences that amend nothing: the one day that they name, or the last signature if that is what counts.
pub(super) fn effective(flat: &Flat, sentences: &[Range<usize>], words: &Words) -> Option<Date> {
    let texts = || sentences.iter().map(|sentence| &flat.text[sentence.clone()]);
    // A recital tells when the old documents took effect.
    let is_own = |text: &&str| !words.occurs(Rule::AmendRecital, text) && words.occurs(Rule::AmendItself, text);
    let mut days: Vec<Date> = texts().filter(is_own).filter_map(|text| starting_day(text, words)).collect();
    days.dedup();
    match days[..] {
        [day] => Some(day),
        [] if texts().any(|text| words.occurs(Rule::AmendOnSigning, text)) => {
            texts().filter_map(|text| first_date(&text[words.first(Rule::AmendSigned, text)?])).max()
        }
        _ => None,
    }
}
