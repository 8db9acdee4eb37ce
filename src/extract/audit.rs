//! The last pass: looks for every figure and listed item in the pack, and reports those that are not there.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::FxHashMap;

use super::ids::name_doubts;
use super::ledger::{Entry, EntryKind, Fate};
use super::notes::{MOST_CUES, Notes, open_item};
use super::reader::Reader;
use super::sections::Sections;
use super::sentence::Sentence;
use crate::Result;
use crate::common::diagnostic::Diagnostic;
use crate::common::span::Span;
use crate::grammar::{Label, Rule};
use crate::pack::{Coverage, DocumentKind, OpenItem, Pack, Role, Source};
use crate::quantity::Unit;
use crate::quantity::chinese::{Found, NUMERALS, figures};

/// What may be the end of a period in days.
static DAYS: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(&format!(r"[{}\]]个?\p{{Han}}{{0,2}}[日天]", regex::escape(NUMERALS))).expect("the pattern is fixed")
});

/// One rule or open item that cites a sentence.
struct Citation {
    fate: Fate,
    bounds: Vec<Span>,
    /// The grammar read every word, so every percentage is part of the rule.
    is_whole: bool,
}

struct Audit<'r, 'a> {
    reader: &'r Reader<'a>,
    /// The sentences with a figure that no pass spoke for.
    strays: Vec<Source>,
    /// By where the sentence starts.
    citations: FxHashMap<u32, Vec<Citation>>,
    others: FxHashMap<usize, Fate>,
}

/// Moves the open items into the pack, and gives the ledger. `listed` holds the nodes of limit lists.
pub(super) fn run(notes: Notes, sections: &Sections, listed: &[usize], pack: &mut Pack) -> Result<Vec<Entry>> {
    let citations = citations(&notes, pack);
    let Notes { reader, manual, mut unparsed, others, retention_phrases } = notes;
    reader.check_cited()?;
    let mut audit = Audit { reader, strays: Vec::new(), citations, others: others.into_iter().collect() };
    let mut ledger = audit.figures(sections);
    for (index, range) in retention_phrases {
        let sentence = &reader.sentences[index];
        ledger.push(audit.entry(EntryKind::RetentionPhrase, sentence, reader.span(sentence, range)));
    }
    ledger.extend(audit.day_periods(sections));
    ledger.extend(listed.iter().map(|node| audit.listed_item(*node)));
    reader.check_cited()?;
    ledger.sort_by_key(|entry| entry.span);

    let why = Diagnostic::new("the sentence holds a figure that no rule accounts for", "句中有未归入任何规则的数值");
    // Where a chapter was not found, the figures of all the others have one cause.
    let at_once = if sections.lacks_a_chapter() { audit.strays.len().max(1) } else { 1 };
    unparsed.extend(audit.strays.chunks(at_once).map(|sources| open_item(why.clone(), sources.to_vec())));
    pack.coverage = coverage(&ledger);
    pack.manual = in_order(manual);
    pack.unparsed = in_order(unparsed);
    name_doubts(pack.unparsed.iter_mut());
    Ok(ledger)
}

fn citations(notes: &Notes, pack: &Pack) -> FxHashMap<u32, Vec<Citation>> {
    let mut citations: FxHashMap<u32, Vec<Citation>> = FxHashMap::default();
    let mut add = |fate: Fate, sources: &[Source], is_whole| {
        for source in sources {
            let bounds = source.marks.iter().filter(|(role, _)| *role == Role::Bound).map(|(_, span)| *span).collect();
            let citation = Citation { fate: fate.clone(), bounds, is_whole };
            citations.entry(source.span.unwrap_or_default().start).or_default().push(citation);
        }
    };
    let mut rule = |id: &String, sources: &[Source], is_whole| add(Fate::Rule(id.clone()), sources, is_whole);
    pack.all_limits().for_each(|limit| rule(&limit.id, &limit.sources, true));
    pack.fees.iter().for_each(|fee| rule(&fee.id, &fee.sources, false));
    pack.cutoffs.iter().for_each(|cutoff| rule(&cutoff.id, &cutoff.sources, false));
    pack.office_hours.iter().for_each(|hours| rule(&hours.id, &hours.sources, false));
    pack.deadlines.iter().for_each(|deadline| rule(&deadline.id, &deadline.sources, false));
    pack.retention.iter().for_each(|kept| rule(&kept.id, &kept.sources, false));
    pack.terms.iter().for_each(|term| rule(&term.id, &term.sources, false));
    pack.prohibitions.iter().for_each(|ban| rule(&ban.id, &ban.sources, false));
    notes.unparsed.iter().for_each(|item| add(Fate::Unparsed, &item.sources, true));
    notes.manual.iter().for_each(|item| add(Fate::Manual, &item.sources, true));
    citations
}

fn other(name: &str, chinese: &str) -> Fate {
    Fate::Other { name: name.to_owned(), chinese: chinese.to_owned() }
}

impl Audit<'_, '_> {
    fn figures(&mut self, sections: &Sections) -> Vec<Entry> {
        let mut ledger = Vec::new();
        for sentence in self.reader.sentences {
            for (range, found) in &sentence.figures {
                let (kind, chapters) = match found {
                    Found::Percent(_) => (EntryKind::Percentage, [&sections.limits, &sections.fees]),
                    Found::Clock(_) => (EntryKind::ClockTime, [&sections.operations; 2]),
                    _ => continue,
                };
                if !chapters.iter().any(|chapter| chapter.contains(&sentence.paragraph)) {
                    self.others.insert(sentence.index, other("other_chapter", "位于不提取规则的章节"));
                }
                ledger.push(self.entry(kind, sentence, self.reader.span(sentence, range.clone())));
            }
        }
        ledger
    }

    /// The periods in days, in the chapters that hold rules.
    fn day_periods(&mut self, sections: &Sections) -> Vec<Entry> {
        // Most of a contract is about its holders, and its summary says all again.
        let is_contract = sections.kind == Some(DocumentKind::FundContract);
        let chapters =
            [&sections.limits, &sections.fees, if is_contract { &sections.fees } else { &sections.operations }];
        let is_read = |sentence: &&Sentence| chapters.iter().any(|chapter| chapter.contains(&sentence.paragraph));
        let mut ledger = Vec::new();
        for sentence in self.reader.sentences.iter().filter(is_read).filter(|sentence| DAYS.is_match(sentence.text)) {
            let named = self.reader.scan(Rule::NamedDay, sentence.text);
            let is_length = |range: &Range<usize>| named.iter().all(|day| !day.range.contains(&(range.end - 1)));
            for (range, found) in
                figures(sentence.text).into_iter().filter(|(range, _)| is_length(range)).take(MOST_CUES)
            {
                if matches!(found, Found::Period(period) if matches!(period.unit, Unit::Day | Unit::WorkingDay | Unit::TradingDay))
                {
                    ledger.push(self.entry(EntryKind::DayPeriod, sentence, self.reader.span(sentence, range)));
                }
            }
        }
        ledger
    }

    /// What a sentence's periods are for, by its own words or else by those around it.
    fn other_period(&self, sentence: &Sentence) -> Option<Diagnostic> {
        let cues = |text| self.reader.cues(Rule::OtherPeriod, text);
        let own = cues(sentence.text);
        // Time to bring holdings back within a limit is never anything else.
        if own.has(Label::Adjusts) {
            return None;
        }
        let mut around = self.reader.surroundings(sentence).chain(self.reader.headings(sentence));
        own.tag(Label::Other).or_else(|| around.find_map(|text| cues(text).tag(Label::Other))).map(Diagnostic::from_tag)
    }

    fn key(&self, sentence: &Sentence) -> u32 {
        self.reader.span(sentence, 0..sentence.text.len()).start
    }

    fn citing(&self, sentence: &Sentence) -> &[Citation] {
        self.citations.get(&self.key(sentence)).map_or(&[], Vec::as_slice)
    }

    fn entry(&mut self, kind: EntryKind, sentence: &Sentence, span: Span) -> Entry {
        let citing = self.citing(sentence);
        let overlaps = |bound: &Span| bound.start < span.end && span.start < bound.end;
        let cited = (citing.iter().find(|citation| citation.bounds.iter().any(overlaps)))
            .or_else(|| citing.iter().find(|citation| citation.fate == Fate::Unparsed))
            .or_else(|| citing.iter().find(|citation| citation.is_whole));
        let known = cited.map(|citation| &citation.fate).or(self.others.get(&sentence.index)).cloned();
        Entry { kind, span, fate: known.unwrap_or_else(|| self.stray(kind, sentence)) }
    }

    /// A figure that no extractor spoke for.
    fn stray(&mut self, kind: EntryKind, sentence: &Sentence) -> Fate {
        if kind == EntryKind::Percentage
            && let Some(what) = self.reader.what_else(sentence)
        {
            return self.others.entry(sentence.index).or_insert(other(&what.english, &what.chinese)).clone();
        }
        if let Some(what) = (kind == EntryKind::DayPeriod).then(|| self.other_period(sentence)).flatten() {
            return other(&what.english, &what.chinese);
        }
        self.strays.push(self.reader.source(sentence));
        let citation = Citation { fate: Fate::Unparsed, bounds: Vec::new(), is_whole: true };
        self.citations.entry(self.key(sentence)).or_default().push(citation);
        Fate::Unparsed
    }

    /// An item takes the fate of the least understood of its sentences that has one.
    fn listed_item(&self, node: usize) -> Entry {
        let outline = self.reader.outline;
        let first = outline.nodes[node].paragraphs.start;
        let sentences = self.reader.within(first..first + 1);
        let fates = || sentences.iter().flat_map(|sentence| self.citing(sentence)).map(|citation| &citation.fate);
        let fate = (fates().find(|fate| **fate == Fate::Unparsed).or_else(|| fates().next()))
            .or_else(|| sentences.iter().find_map(|sentence| self.others.get(&sentence.index)));
        let fate = fate.cloned().unwrap_or_else(|| other("lead_in", "引出下文的语句"));
        Entry { kind: EntryKind::ListedItem, span: outline.nodes[node].marker_span, fate }
    }
}

fn coverage(ledger: &[Entry]) -> Coverage {
    let mut coverage = Coverage::default();
    for entry in ledger {
        let tally = match entry.kind {
            EntryKind::Percentage => &mut coverage.percentages,
            EntryKind::ClockTime => &mut coverage.clock_times,
            EntryKind::RetentionPhrase => &mut coverage.retention_phrases,
            EntryKind::DayPeriod => &mut coverage.day_periods,
            EntryKind::ListedItem => &mut coverage.listed_items,
        };
        tally.total += 1;
        *match &entry.fate {
            Fate::Rule(_) => &mut tally.rules,
            Fate::Manual => &mut tally.manual,
            Fate::Unparsed => &mut tally.unparsed,
            Fate::Other { name, .. } => tally.other.entry(name.clone()).or_default(),
        } += 1;
    }
    coverage
}

/// In the order of the document, and each sentence once.
fn in_order(mut items: Vec<OpenItem>) -> Vec<OpenItem> {
    let place = |item: &OpenItem| item.sources.first().and_then(|source| source.span);
    // Rules point to the entries that are named already, so those are the ones to keep.
    items.sort_by_key(|item| (place(item), item.id.is_empty()));
    items.dedup_by(|later, earlier| {
        later.sources == earlier.sources && place(later) == place(earlier) && later.proposed.is_empty()
    });
    items
}
