//! Looks for every figure and listed item in the pack, and reports those that are not there.

use rustc_hash::FxHashMap;

use super::document::Layout;
use super::ledger::{Entry, EntryKind, Fate};
use super::reader::{Reader, Why};
use super::sentence::Sentence;
use crate::Result;
use crate::pack::{Coverage, OpenItem, Pack, Role, Source};
use crate::quantity::chinese::Found;
use crate::span::Span;

/// One rule or open item that cites a sentence.
struct Citation {
    fate: Fate,
    bounds: Vec<Span>,
    /// The grammar read every word, so every percentage is part of the rule.
    is_whole: bool,
}

struct Audit<'a> {
    reader: Reader<'a>,
    /// By where the sentence starts.
    citations: FxHashMap<u32, Vec<Citation>>,
    others: FxHashMap<usize, Fate>,
}

/// Moves the open items into the pack, and gives the ledger. `listed` holds the nodes of limit lists.
pub(super) fn run(mut reader: Reader, layout: &Layout, listed: &[usize], pack: &mut Pack) -> Result<Vec<Entry>> {
    reader.check_cited()?;
    let others = std::mem::take(&mut reader.others).into_iter().collect();
    let mut audit = Audit { citations: citations(&reader, pack), reader, others };
    let mut ledger = audit.figures(layout);
    for (index, range) in std::mem::take(&mut audit.reader.retention_phrases) {
        let sentence = &audit.reader.sentences[index];
        ledger.push(audit.entry(EntryKind::RetentionPhrase, sentence, audit.reader.span(sentence, range)));
    }
    ledger.extend(listed.iter().map(|node| audit.listed_item(*node)));
    audit.reader.check_cited()?;
    ledger.sort_by_key(|entry| entry.span);
    pack.coverage = coverage(&ledger);
    pack.manual = in_order(audit.reader.manual);
    pack.unparsed = in_order(audit.reader.unparsed);
    Ok(ledger)
}

fn citations(reader: &Reader, pack: &Pack) -> FxHashMap<u32, Vec<Citation>> {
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
    pack.retention.iter().for_each(|kept| rule(&kept.id, &kept.sources, false));
    pack.terms.iter().for_each(|term| rule(&term.id, &term.sources, false));
    pack.prohibitions.iter().for_each(|ban| rule(&ban.id, &ban.sources, false));
    reader.unparsed.iter().for_each(|item| add(Fate::Unparsed, &item.sources, true));
    reader.manual.iter().for_each(|item| add(Fate::Manual, &item.sources, true));
    citations
}

fn other(name: &str, chinese: &str) -> Fate {
    Fate::Other { name: name.to_owned(), chinese: chinese.to_owned() }
}

impl Audit<'_> {
    fn figures(&mut self, layout: &Layout) -> Vec<Entry> {
        let mut ledger = Vec::new();
        for sentence in self.reader.sentences {
            for (range, found) in &sentence.figures {
                let (kind, chapters) = match found {
                    Found::Percent(_) => (EntryKind::Percentage, [&layout.limits, &layout.fees]),
                    Found::Clock(_) => (EntryKind::ClockTime, [&layout.operations; 2]),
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
        let why = Why::new("the sentence holds a figure that no rule accounts for", "句中有未归入任何规则的数值");
        self.reader.leave_unparsed(sentence, why);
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
    items.sort_by_key(place);
    items.dedup_by(|later, earlier| later.sources == earlier.sources && place(later) == place(earlier));
    items
}
