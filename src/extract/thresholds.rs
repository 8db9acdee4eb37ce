//! A money fund's shadow-price bands.

use super::reader::{Reader, Why, cite};
use super::sentence::Topic;
use crate::grammar::Phrase;
use crate::pack::measure::{Figure, Operand};
use crate::pack::{Cure, Limit, Measure, Role};
use crate::quantity::Bound;

pub(super) fn read(reader: &mut Reader) -> Vec<Limit> {
    let mut thresholds: Vec<Limit> = Vec::new();
    for sentence in reader.sentences.iter().filter(|s| s.is_about(Topic::Threshold) && s.has_percent()) {
        let Some(cues) = reader.cues("threshold_cue", sentence) else { continue };
        if cues.has("over_days") {
            let why = Why::new(
                "the band counts days in a row, which one portfolio cannot show",
                "须连续多日判断，单日持仓无法体现",
            );
            reader.leave_manual(sentence, why);
            continue;
        }
        // "Keep it within 0.5%" mostly repeats the band before it.
        let stated = if cues.has("band") { "band" } else { "cap" };
        for (index, band) in cues.children.iter().enumerate().filter(|(_, cue)| cue.label == stated) {
            let remedy = cues.children.get(index + 1).filter(|next| next.label == "remedy");
            let Some(threshold) = threshold(band, remedy) else { continue };
            let source = reader.marked(sentence, [(Role::Bound, band.range.clone())]);
            match thresholds.iter_mut().find(|known| (&known.measure, known.max) == (&threshold.measure, threshold.max))
            {
                Some(known) => {
                    known.cure = known.cure.or(threshold.cure);
                    cite(&mut known.sources, source);
                }
                None => thresholds.push(Limit { sources: vec![source], ..threshold }),
            }
        }
    }
    thresholds
}

/// The text says what happens on reaching the band, so the cap is the other side of that.
fn threshold(band: &Phrase, remedy: Option<&Phrase>) -> Option<Limit> {
    let is_reached = band.label == "band";
    (band.tag("bound") == Some(if is_reached { "min" } else { "max" })).then_some(Limit {
        base: Some(Measure::of(Operand::Figure(Figure::Nav))),
        max: Some(Bound::Percent(band.percent()?)),
        max_exclusive: is_reached != band.has("exclusive"),
        cure: remedy.and_then(Phrase::period).map(Cure::Within),
        ..Limit::on(Measure::of(Operand::Figure(band.parsed("figure")?)))
    })
}
