//! The cues of a public fund's sentence on passive breaches, sorted into one clause for each remedy.

use std::ops::Range;

use crate::extract::meaning::{Items, Region, Selection, group, selection_of};
use crate::extract::reader::Reader;
use crate::extract::syntax::{Piece, Unknown};
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::CureFrom;
use crate::pack::measure::Group;

#[derive(Clone)]
pub(in crate::extract) struct CureSentence<'a> {
    /// There is at least one, though it may have no remedy.
    pub clauses: Vec<CureClause<'a>>,
    /// It follows a limit in its paragraph.
    pub is_local: bool,
    /// It speaks of a rating that falls, and of other causes too.
    pub has_downgrade: bool,
    pub has_other_causes: bool,
    /// Where a clause is unsure.
    pub unknown: Unknown,
}

/// One remedy, with the cues before it.
#[derive(Clone, Default)]
pub(in crate::extract) struct CureClause<'a> {
    /// Its ranges count from the start of the piece.
    pub remedy: Option<Phrase<'a>>,
    pub named: Items,
    pub excepted: Items,
    pub assets: Vec<Selection>,
    /// An exception that names assets does not tell which limits on them it means.
    pub excepted_assets: Vec<Selection>,
    pub region: Option<Region>,
    pub from: Option<CureFrom>,
    /// Some of its words could change the period, and were not understood.
    pub is_unsure: bool,
}

impl<'a> CureSentence<'a> {
    /// `None` where the piece is about something else, such as a breach that the manager has caused.
    pub(super) fn read(
        reader: &Reader,
        piece: &Piece,
        cues: &Phrase<'a>,
        is_local: bool,
        goes_on: bool,
    ) -> Option<Self> {
        let has = |label| cues.has(label);
        let mut sorter = Sorter { reader, text: piece.text(), state: State::default() };
        // "…must be put right in 10 days, and ratios have 30" gives passive breaches only the second.
        let is_stated = cues.all(Label::Remedy).any(|remedy| remedy.has(Label::OfRatios));
        let counts =
            |cue: &&Phrase| cue.label != Label::Remedy || !is_stated || has(Label::Passive) || cue.has(Label::OfRatios);
        regions_first(cues.children.iter().filter(counts).collect(), piece.text())
            .into_iter()
            .for_each(|cue| sorter.take(cue));
        let (mut clauses, unclear) = sorter.finish(cues);
        let names_items = clauses.iter().any(|clause| !clause.named.is_empty() || !clause.excepted.is_empty());
        let has_remedy = clauses.iter().any(|clause| clause.remedy.is_some());
        let is_breach = has(Label::Result) && (is_local || names_items || (has(Label::Ratio) && has(Label::Adjusts)));
        let is_cure = match has_remedy {
            true => has(Label::Passive) || is_breach || is_stated || (names_items && (goes_on || has(Label::Adjusts))),
            false => {
                let is_passive = has(Label::Passive) && (has(Label::Result) || has(Label::Downgrade));
                (is_passive && (has(Label::SomePeriod) || has(Label::Acts) || is_local))
                    || (names_items && has(Label::Acts) && (goes_on || has(Label::Passive) || has(Label::Result)))
                    || (is_breach
                        && has(Label::Ratio)
                        && has(Label::Adjusts)
                        && has(Label::SomePeriod)
                        && !has(Label::Notifies))
            }
        };
        if !is_cure {
            return None;
        }
        // A bar on new purchases is hardly ever meant for every limit.
        for clause in clauses.iter_mut().filter(|clause| clause.named.is_empty() && clause.assets.is_empty()) {
            clause.is_unsure |= !is_local && clause.remedy.as_ref().is_some_and(|remedy| remedy.has(Label::Bars));
        }
        clauses.iter_mut().for_each(|clause| clause.is_unsure |= clause.remedy.is_none());
        let is_unsure = clauses.iter().any(|clause| clause.is_unsure || !clause.excepted_assets.is_empty());
        let in_sentence = |span: Range<usize>| piece.range.start + span.start..piece.range.start + span.end;
        let unknown = match (is_unsure, unclear.is_empty()) {
            (false, _) => Unknown::default(),
            (true, true) => Unknown::strange(reader, piece.sentence.text, in_sentence(after_causes(cues))),
            (true, false) => Unknown::at(reader, piece.sentence.text, unclear.into_iter().map(in_sentence)),
        };
        let has_downgrade = has(Label::Downgrade) || clauses.iter().any(|one| one.from == Some(CureFrom::RatingReport));
        let has_other_causes = has(Label::NotOnlyRatings);
        Some(CureSentence { clauses, is_local, has_downgrade, has_other_causes, unknown })
    }
}

/// Puts "in 10 days for the home part" in the order of "the home part in 10 days".
fn regions_first<'c, 'a>(mut cues: Vec<&'c Phrase<'a>>, text: &str) -> Vec<&'c Phrase<'a>> {
    let is_one_phrase = |one: &Phrase, other: &Phrase| {
        text.get(one.range.end..other.range.start).is_none_or(|between| !between.contains([',', '、', ';']))
    };
    let mut has_region = false;
    for index in 0..cues.len() {
        match cues[index].label {
            Label::Market => has_region = true,
            Label::Remedy if !std::mem::take(&mut has_region) => {
                let remedy = cues[index];
                let mut rest =
                    cues[index + 1..].iter().take_while(|cue| cue.label != Label::Remedy && is_one_phrase(remedy, cue));
                if let Some(at) = rest.position(|cue| cue.label == Label::Market) {
                    cues[index..=index + 1 + at].rotate_right(1);
                    has_region = true;
                }
            }
            _ => {}
        }
    }
    cues
}

/// The causes of a breach vary without end, and are no words to ask a person about.
fn after_causes(cues: &Phrase) -> Range<usize> {
    cues.get(Label::Result).map_or(0, |result| result.range.end)..cues.range.end
}

#[derive(Default)]
struct State<'a> {
    clauses: Vec<CureClause<'a>>,
    open: CureClause<'a>,
    /// Items that a later word makes either the named or the excepted.
    pending: Items,
    /// Inside 除……外: where its words start.
    exception: Option<usize>,
    after_result: bool,
    /// Where the last cue ended, if it named items.
    items_end: Option<usize>,
    last_items_end: Option<usize>,
    /// Every asset that was named so far, by where it starts.
    assets: Vec<(usize, Selection)>,
    /// Words among the items that were not understood.
    unclear: Vec<Range<usize>>,
}

struct Sorter<'r, 'd, 'a> {
    reader: &'r Reader<'d>,
    text: &'r str,
    state: State<'a>,
}

fn asset(cue: &Phrase) -> Option<Selection> {
    cue.get(Label::Is).and_then(selection_of).filter(|held| *held != group(Group::Fund))
}

fn is_in_days(remedy: &Phrase) -> bool {
    remedy.period().is_none_or(|period| !period.unit.is_within_a_day())
}

impl<'a> Sorter<'_, '_, 'a> {
    fn take(&mut self, cue: &Phrase<'a>) {
        let items_end =
            std::mem::replace(&mut self.state.items_end, (cue.label == Label::Items).then_some(cue.range.end));
        if cue.label == Label::Items && self.starts_aside(cue) {
            self.state.open.named.add(std::mem::take(&mut self.state.pending));
        }
        self.state.last_items_end = self.state.items_end.or(self.state.last_items_end);
        if let Some(end) = items_end.filter(|_| cue.label == Label::Items && self.state.exception.is_none()) {
            self.require(Rule::ItemJoint, end..cue.range.start);
        }
        if cue.label == Label::Asset {
            self.state.assets.extend(asset(cue).map(|asset| (cue.range.start, asset)));
        }
        if cue.label == Label::NotThese && self.state.exception.is_none() && self.state.pending.is_empty() {
            self.except_words_before(cue);
        }
        if matches!(cue.label, Label::Excepted | Label::NotThese | Label::Passive | Label::Result | Label::Remedy)
            && let Some(start) = self.state.exception.take()
            && self.state.open.excepted_assets.is_empty()
        {
            // A slip may leave out the 外, and then the comma ends the exception.
            let end = cue.range.start.max(start);
            let comma = self.state.last_items_end.filter(|at| *at > start && self.text[*at..].starts_with(','));
            self.require(Rule::ExceptedPart, start..comma.filter(|_| cue.label != Label::Excepted).unwrap_or(end));
        }
        let State { open, pending, exception, after_result, clauses, .. } = &mut self.state;
        match (cue.label, exception.is_some()) {
            (Label::Items, true) => open.excepted.add(Items::of(cue)),
            (Label::Items, false) => pending.add(Items::of(cue)),
            (Label::Asset, true) => open.excepted_assets.extend(asset(cue)),
            (Label::Asset, false) if *after_result => open.assets.extend(asset(cue)),
            (Label::Excepting, _) => {
                open.named.add(std::mem::take(pending));
                *exception = Some(cue.range.end);
            }
            (Label::Excepted | Label::NotThese, _) => open.excepted.add(std::mem::take(pending)),
            (Label::Passive | Label::Result, _) => {
                open.named.add(std::mem::take(pending));
                *after_result |= cue.label == Label::Result;
            }
            (Label::Market, false) => open.region = Region::named(cue.text()),
            (Label::From, _) => open.from = cue.text().parse().ok(),
            (Label::Remedy, _) if is_in_days(cue) => {
                open.named.add(std::mem::take(pending));
                let differs = |known: &CureClause| {
                    let period = known.remedy.as_ref().and_then(Phrase::period);
                    known.named.is_empty() && period.zip(cue.period()).is_some_and(|(one, other)| one != other)
                };
                // A second period must say which limits it is for.
                open.is_unsure |= open.named.is_empty() && open.region.is_none() && clauses.iter().any(differs);

                // "Except items 3 and 4, … 10 days at home and 30 abroad" excepts them from both.
                if let Some(last) = clauses.last().filter(|last| {
                    last.region.is_some() && open.region.is_some() && open.named.is_empty() && open.excepted.is_empty()
                }) {
                    (open.named, open.excepted) = (last.named.clone(), last.excepted.clone());
                }
                // In "item 11 has no period, but no more may be bought", the bar is for that item too.
                if let Some(last) = clauses.last().filter(|_| cue.has(Label::Bars) && open.named.is_empty()) {
                    open.named = last.named.clone();
                    open.assets.extend(last.assets.iter().cloned());
                }
                open.from = open.from.or(cue.parsed(Label::From));
                clauses.push(CureClause { remedy: Some(cue.clone()), ..std::mem::take(open) });
            }
            _ => {}
        }
    }

    /// In "items 3 and 4 (item 4.5 excepted)", what is said of the last is not said of those before the bracket.
    fn starts_aside(&self, cue: &Phrase) -> bool {
        let between = self.state.last_items_end.and_then(|end| self.text.get(end..cue.range.start));
        between.is_some_and(|words| words.rfind('(') > words.rfind(')'))
    }

    /// In "…, but warrants are excepted", what is excepted has no item number.
    fn except_words_before(&mut self, cue: &Phrase) {
        let before = self.text[..cue.range.start].trim_end_matches(',');
        let opening = before.rfind([',', ';']).max(before.rfind('(').filter(|at| !before[*at..].contains(')')));
        let span = opening.map_or(0, |at| at + 1)..before.len();
        if self.reader.occurs(Rule::HarmlessException, &self.text[span.start..cue.range.end]) {
            return;
        }
        let State { open, assets, .. } = &mut self.state;
        let named: Vec<_> = assets.iter().filter(|(at, _)| span.contains(at)).map(|(_, asset)| asset.clone()).collect();
        if named.is_empty() {
            return self.require(Rule::ExceptedPart, span);
        }
        open.assets.retain(|asset| !named.contains(asset));
        open.excepted_assets.extend(named);
    }

    /// A word among the items could make them other items, so there each word must be known.
    fn require(&mut self, rule: Rule, span: Range<usize>) {
        if self.reader.whole(rule, &self.text[span.clone()]).is_none() {
            self.state.open.is_unsure = true;
            self.state.unclear.push(span);
        }
    }

    fn finish(self, cues: &Phrase) -> (Vec<CureClause<'a>>, Vec<Range<usize>>) {
        let State { mut clauses, mut open, pending, unclear, .. } = self.state;
        // A region that is left over could be that of any period.
        clauses.iter_mut().for_each(|clause| clause.is_unsure |= open.region.is_some());
        match clauses.last_mut() {
            Some(last) => {
                last.excepted.add(open.excepted);
                last.assets.append(&mut open.assets);
                last.excepted_assets.append(&mut open.excepted_assets);
                // Items after the last period are named for a reason that was not understood.
                last.is_unsure |= open.is_unsure || !pending.is_empty();
            }
            // "Item 3 must be put right on the next day" is a remedy in unknown words.
            None => {
                open.named.add(pending);
                clauses.push(open);
            }
        }
        // A period among the causes, as in "suspended for five days", is none for curing.
        let causes_end = cues.all(Label::Passive).next_back().map_or(0, |passive| passive.range.start);
        let is_unsure = cues.has(Label::Respectively)
            || cues.has(Label::When)
            || cues.all(Label::SomePeriod).any(|period| period.range.start >= causes_end);
        clauses.iter_mut().for_each(|clause| clause.is_unsure |= is_unsure);
        (clauses, unclear)
    }
}
