//! A money fund's shadow-price bands.

use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::{Notes, open_item};
use crate::extract::reader::cite;
use crate::extract::sections::Sections;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::measure::{Figure, Operand};
use crate::pack::{Cure, Limit, Measure, Role};
use crate::quantity::Bound;

pub(super) fn read(notes: &mut Notes, sections: &Sections) -> Vec<Limit> {
    let reader = notes.reader;
    let mut thresholds: Vec<Limit> = Vec::new();
    let mut over_days = Vec::new();
    let stating = reader
        .sentences
        .iter()
        .filter(|s| s.is_about(Rule::ThresholdWord) && s.has_percent() && sections.binds(s.paragraph));
    for sentence in stating {
        let Some(cues) = notes.cues(Rule::ThresholdCue, sentence) else { continue };
        // An index fund's deviation is from its index.
        let is_of_shadow_price = || {
            reader.surroundings(sentence).chain([sentence.text]).any(|text| reader.occurs(Rule::ShadowPricing, text))
        };
        if cues.find(Label::EitherWay).is_some() && !is_of_shadow_price() {
            continue;
        }
        if cues.has(Label::OverDays) {
            over_days.push(reader.source(sentence));
            continue;
        }
        // "Keep it within 0.5%" mostly repeats the band before it.
        let stated = if cues.has(Label::Band) { Label::Band } else { Label::Cap };
        for (index, band) in cues.children.iter().enumerate().filter(|(_, cue)| cue.label == stated) {
            let remedy = cues.children.get(index + 1).filter(|next| next.label == Label::Remedy);
            for threshold in
                band.all(Label::Figure).filter_map(|figure| threshold(band, figure.text().parse().ok()?, remedy))
            {
                let source = reader.marked(sentence, [(Role::Bound, band.range.clone())]);
                match thresholds
                    .iter_mut()
                    .find(|known| (&known.measure, known.max) == (&threshold.measure, threshold.max))
                {
                    Some(known) => {
                        known.cure = known.cure.or(threshold.cure);
                        cite(&mut known.sources, source);
                    }
                    None => thresholds.push(Limit { sources: vec![source], ..threshold }),
                }
            }
        }
    }
    let why = Diagnostic::new(
        "the band counts days in a row, which one portfolio cannot show",
        "须连续多日判断，单日持仓无法体现",
    );
    notes.manual.extend((!over_days.is_empty()).then(|| open_item(why, over_days)));
    thresholds
}

/// The text says what happens on reaching the band, so the cap is the other side of that.
fn threshold(band: &Phrase, deviation: Figure, remedy: Option<&Phrase>) -> Option<Limit> {
    let is_reached = band.label == Label::Band;
    (band.tag(Label::Bound) == Some(if is_reached { "min" } else { "max" })).then_some(Limit {
        base: Some(Measure::of(Operand::Figure(Figure::Nav))),
        max: Some(Bound::Percent(band.percent()?)),
        max_exclusive: is_reached != band.has(Label::Exclusive),
        cure: remedy.and_then(Phrase::period).map(Cure::Within),
        ..Limit::on(Measure::of(Operand::Figure(deviation)))
    })
}
