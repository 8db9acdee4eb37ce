//! Figures that were recognised from a scan with low confidence. A rule that rests on one is only proposed.

use std::ops::Range;

use crate::extract::{Entry, EntryKind, Fate};
use crate::fold::fold_char;
use crate::outline::Outline;
use crate::pack::{OpenItem, Pack, Proposed, Source};
use crate::quantity::chinese::is_numeral;

/// Moves each such rule under `unparsed`, with one entry for each sentence that has such a figure.
pub(crate) fn doubt_unsure_figures(outline: &Outline, pack: &mut Pack, ledger: &mut [Entry]) {
    if outline.text.scan.is_none() {
        return;
    }
    let mut doubts = Doubts { outline, items: Vec::new(), moved: Vec::new() };
    doubts.take(&mut pack.limits, |rule| (&rule.id, &rule.sources), |to, rule| to.limits.push(rule));
    doubts.take(&mut pack.fees, |rule| (&rule.id, &rule.sources), |to, rule| to.fees.push(rule));
    doubts.take(&mut pack.cutoffs, |rule| (&rule.id, &rule.sources), |to, rule| to.cutoffs.push(rule));
    doubts.take(&mut pack.retention, |rule| (&rule.id, &rule.sources), |to, rule| to.retention.push(rule));
    doubts.take(&mut pack.prohibitions, |rule| (&rule.id, &rule.sources), |to, rule| to.prohibitions.push(rule));
    // A proposal has no place for these, so a person enters them.
    doubts.take(&mut pack.thresholds, |rule| (&rule.id, &rule.sources), |_, _| {});
    doubts.take(&mut pack.office_hours, |rule| (&rule.id, &rule.sources), |_, _| {});
    doubts.take(&mut pack.deadlines, |rule| (&rule.id, &rule.sources), |_, _| {});
    doubts.take(&mut pack.terms, |rule| (&rule.id, &rule.sources), |_, _| {});

    for entry in ledger.iter_mut().filter(|entry| matches!(&entry.fate, Fate::Rule(id) if doubts.moved.contains(id))) {
        let tally = match entry.kind {
            EntryKind::Percentage => &mut pack.coverage.percentages,
            EntryKind::ClockTime => &mut pack.coverage.clock_times,
            EntryKind::RetentionPhrase => &mut pack.coverage.retention_phrases,
            EntryKind::ListedItem => &mut pack.coverage.listed_items,
            EntryKind::DayPeriod => &mut pack.coverage.day_periods,
        };
        (tally.rules, tally.unparsed, entry.fate) = (tally.rules.saturating_sub(1), tally.unparsed + 1, Fate::Unparsed);
    }
    pack.unparsed.append(&mut doubts.items);
}

struct Doubts<'a> {
    outline: &'a Outline,
    items: Vec<OpenItem>,
    /// The ids of the rules that were taken.
    moved: Vec<String>,
}

impl Doubts<'_> {
    fn take<R>(&mut self, rules: &mut Vec<R>, parts: fn(&R) -> (&String, &Vec<Source>), propose: fn(&mut Proposed, R)) {
        for rule in std::mem::take(rules) {
            let (id, sources) = parts(&rule);
            let entries: Vec<usize> = sources.iter().filter_map(|source| self.entry(source)).collect();
            match entries.first() {
                Some(&first) => {
                    self.moved.push(id.clone());
                    propose(&mut self.items[first].proposed, rule);
                }
                None => rules.push(rule),
            }
        }
    }

    /// The index of the entry for a sentence, if it has an unsure figure.
    fn entry(&mut self, source: &Source) -> Option<usize> {
        let unknown = unsure_figures(self.outline, source.span?.range());
        if unknown.is_empty() {
            return None;
        }
        self.items.iter().position(|item| item.sources[0].span == source.span).or_else(|| {
            let listed = unknown.join("、");
            self.items.push(OpenItem {
                id: format!("unsure-figure-{}", self.items.len() + 1),
                reason: format!(
                    "{listed} was recognised from the scan with low confidence; compare it with the picture"
                ),
                reads: format!("扫描件中的“{listed}”识别把握不大，请对照图像核对"),
                unknown,
                sources: vec![source.clone()],
                ..OpenItem::default()
            });
            Some(self.items.len() - 1)
        })
    }
}

/// Each whole figure in a range of the text of which some character is unsure.
fn unsure_figures(outline: &Outline, range: Range<usize>) -> Vec<String> {
    let text = &outline.text.content;
    let is_part =
        |c: char| is_numeral(fold_char(c)) || matches!(fold_char(c), '.' | ':' | '%' | '‰' | '+' | '-' | 'A'..='D');
    let mut figures = Vec::new();
    for &at in outline.text.scan.iter().flat_map(|scan| scan.unsure(range.clone())) {
        // A digit may have been taken for anything, such as the letter O.
        let after = at + text[at..].chars().next().map_or(0, char::len_utf8);
        let start = range.start + text[range.start..at].trim_end_matches(is_part).len();
        let end = range.end.max(after) - text[after..range.end.max(after)].trim_start_matches(is_part).len();
        let figure = text[start..end].trim_matches([':', '：']);
        let is_own = text[at..after].starts_with(|c: char| is_part(c) || c.is_ascii_alphabetic());
        if is_own
            && figure.contains(|c| is_numeral(fold_char(c)) || matches!(c, 'A'..='D'))
            && !figures.iter().any(|known| known == figure)
        {
            figures.push(figure.to_owned());
        }
    }
    figures
}
