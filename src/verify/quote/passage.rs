//! The words around one figure of a quote. A sentence often states several rules, each in a clause of its own.

use std::ops::Range;

use super::claim::Claim;
use super::wording::Wording;
use super::words::{Pattern, WORDS};
use crate::pack::Source;
use crate::quantity::chinese::Found;

/// The quotes of one rule.
pub(super) struct Quotes<'a>(pub Vec<(&'a Source, &'a Wording)>);

impl<'a> Quotes<'a> {
    pub fn texts(&self) -> impl Iterator<Item = &'a str> + '_ {
        self.0.iter().map(|(_, wording)| wording.text.as_str())
    }

    /// Each place that states a figure. Where none does in figures, each that may do so in words.
    pub fn passages(&self, claim: Option<&Claim>) -> Vec<Passage<'a>> {
        let find = |places: &dyn Fn(&Wording) -> Vec<Range<usize>>| -> Vec<Passage<'a>> {
            let of_quote = |&(source, wording): &(&'a Source, &'a Wording)| {
                let like = claim.map(|claim| claim.figure);
                places(wording).into_iter().map(move |figure| Passage::new(source, wording, figure, like))
            };
            self.0.iter().flat_map(of_quote).collect()
        };
        let in_figures = |wording: &Wording| {
            let same = wording.mentions.iter().filter(|mention| claim.is_some_and(|claim| claim.is(mention.figure)));
            let mut places: Vec<Range<usize>> = same.map(|mention| mention.place.clone()).collect();
            // 除连续赎回20%以上的情形外,…不超过20% states the figure once.
            let left_out = left_out(&wording.text);
            if places.iter().any(|place| !is_in(&left_out, place)) {
                places.retain(|place| !is_in(&left_out, place));
            }
            places
        };
        let in_words = |wording: &Wording| {
            let bounds = wording.clauses.iter().filter(|clause| wording.is_bare_bound(clause));
            bounds.filter(|_| claim.is_some()).map(|clause| clause.end..clause.end).collect()
        };
        let mut found = find(&in_figures);
        // A bar on new trades has no figure of its own, and stands beside the least NAV.
        let amounts = |wording: &Wording| {
            let amounts = wording.mentions.iter().filter(|mention| matches!(mention.figure, Found::Amount(_)));
            amounts.map(|mention| mention.place.clone()).collect()
        };
        if found.is_empty() && claim.is_some_and(|claim| claim.is(Found::Amount(0.into()))) {
            found = find(&amounts);
        }
        if found.is_empty() {
            found = find(&in_words);
        }
        if found.is_empty() {
            found.extend(self.0.iter().map(|&(source, wording)| Passage::whole(source, wording)));
        }
        found
    }
}

/// One place that states a figure.
pub(super) struct Passage<'a> {
    pub source: &'a Source,
    pub wording: &'a Wording,
    pub figure: Range<usize>,
    /// The clause that has the figure.
    pub clause: Range<usize>,
    /// That clause, with those on either side of it that state no other rule.
    pub extent: Range<usize>,
}

impl<'a> Passage<'a> {
    fn new(source: &'a Source, wording: &'a Wording, figure: Range<usize>, like: Option<Found>) -> Self {
        let clauses = &wording.clauses;
        let own = clauses.iter().position(|clause| figure.end <= clause.end).unwrap_or(clauses.len() - 1);
        let states_another = |clause: &&Range<usize>| {
            let mut inside = wording.mentions.iter().filter(|mention| clause.contains(&mention.place.start));
            let is_like =
                |figure| like.is_some_and(|like| std::mem::discriminant(&like) == std::mem::discriminant(figure));
            wording.is_bare_bound(clause)
                || WORDS.marks.bans.is_match(&wording.text[(*clause).clone()])
                || inside.any(|mention| {
                    mention.inclusive
                        || is_like(&mention.figure)
                        || matches!(mention.figure, Found::Rating(_)) && mention.place.end == clause.end
                })
        };
        let start = clauses[..own].iter().rposition(|clause| states_another(&clause)).map_or(0, |other| other + 1);
        let after = clauses[own + 1..].iter().take_while(|clause| !states_another(clause));
        let extent = clauses[start].start..after.last().unwrap_or(&clauses[own]).end;
        Passage { source, wording, figure, clause: clauses[own].clone(), extent }
    }

    fn whole(source: &'a Source, wording: &'a Wording) -> Self {
        let all = 0..wording.text.len();
        Passage { source, wording, figure: all.end..all.end, clause: all.clone(), extent: all }
    }

    pub fn text(&self) -> &'a str {
        &self.wording.text
    }

    pub fn own_clause(&self) -> &'a str {
        &self.text()[self.clause.clone()]
    }

    /// The figure's clause, and the clauses that lead up to it.
    pub fn near(&self) -> &'a str {
        &self.text()[self.extent.start..self.clause.end]
    }

    /// The same, with the clauses that follow it up.
    pub fn around(&self) -> &'a str {
        &self.text()[self.extent.clone()]
    }

    /// The quote up to the end of the figure's clause.
    pub fn so_far(&self) -> &'a str {
        &self.text()[..self.clause.end]
    }

    /// Ever more of the quote.
    pub fn outwards(&self) -> [&'a str; 4] {
        [self.own_clause(), self.near(), self.so_far(), self.text()]
    }

    /// The words that say what a percentage is of: those after 不超过, or else those after 以 or 占.
    pub fn base(&self) -> Range<usize> {
        let (start, end) = (self.clause.start, self.figure.start.max(self.clause.start));
        let before = &self.text()[start..end];
        let names_something = |range: &Range<usize>| {
            let words = &self.text()[range.clone()];
            !WORDS.figures.find(words).is_empty() || !WORDS.assets.find(words).is_empty()
        };
        let compared = WORDS.marks.comparing.find_iter(before).last().map(|word| start + word.end()..end);
        let inside = |pattern: &Pattern, from: usize| {
            let words = pattern.captures_iter(&self.text()[from..self.clause.end]).last()?.get(1)?;
            Some(from + words.start()..(from + words.end()).min(end)).filter(|range| range.start < range.end)
        };
        (compared.filter(names_something).or_else(|| inside(&WORDS.marks.up_to, start)))
            .or_else(|| inside(&WORDS.marks.share_of, self.extent.start))
            .unwrap_or(end..end)
    }
}

/// The stretches of a text that it leaves out of a rule: 不含甲, 乙除外, 除丙外.
pub(super) fn left_out(text: &str) -> Vec<Range<usize>> {
    const EDGES: [char; 5] = [',', ';', '。', '(', ')'];
    let marks = &WORDS.marks;
    let next = (marks.leaves_out_next.find_iter(text))
        .map(|mark| mark.end()..text[mark.end()..].find(EDGES).map_or(text.len(), |at| mark.end() + at));
    let last = marks.leaves_out_last.find_iter(text).map(|mark| {
        let before = text[..mark.start()].trim_end_matches(',');
        before.rfind(EDGES).unwrap_or(0)..mark.start()
    });
    let between = marks.leaves_out_between.find_iter(text).filter(|words| !text[..words.start()].ends_with('扣'));
    // 不含平仓 names the trades that open a position, and leaves no asset out.
    let is_on_assets = |stretch: &Range<usize>| !marks.closing.is_match(&text[stretch.clone()]);
    next.chain(last).chain(between.map(|words| words.range())).filter(is_on_assets).collect()
}

pub(super) fn is_in(stretches: &[Range<usize>], place: &Range<usize>) -> bool {
    stretches.iter().any(|stretch| stretch.contains(&place.start))
}

/// Whether a place stands in brackets.
pub(super) fn is_aside(text: &str, at: usize) -> bool {
    text[..at].rfind(['(', ')']).is_some_and(|bracket| text[bracket..].starts_with('('))
}
