//! A private contract's sentence on passive breaches, as one clause for each remedy.
//!
//! Each such contract words these in its own way, and one sentence governs a whole list. So any word that may say
//! which limits are meant must be known. Only the causes, and what follows "must", may be other words.

use std::ops::Range;

use super::mentions::{Mentions, Target, Trait, Word, has};
use crate::extract::notes::MOST_CUES;
use crate::extract::reader::Reader;
use crate::extract::sentence::Sentence;
use crate::extract::syntax::Piece;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::measure::Function;
use crate::pack::{Cure, CureFrom};
use crate::quantity::chinese::Found;
use crate::quantity::{Period, Unit};

/// The words that open a passage on passive breaches stand within so many sentences of its remedies.
const PASSAGE: usize = 5;

#[derive(Clone)]
pub(in crate::extract) struct BreachSentence {
    pub clauses: Vec<BreachClause>,
    /// What it says of holdings that cannot be traded, which only adds to the periods before.
    pub extension: Option<Extension>,
    /// It follows a limit in its paragraph.
    pub is_local: bool,
}

#[derive(Clone, Copy)]
pub(in crate::extract) struct Extension {
    pub from: Option<CureFrom>,
    pub period: Option<Period>,
}

/// Its ranges count from the start of the piece.
#[derive(Clone, Default)]
pub(in crate::extract) struct BreachClause {
    pub named: Mentions,
    pub excepted: Mentions,
    /// What may not be bought.
    pub barred: Vec<Target>,
    /// Absent for "as soon as it can".
    pub cure: Option<Cure>,
    pub from: Option<CureFrom>,
    pub bars: bool,
    pub words: Option<Range<usize>>,
    /// Its period, or what that is for, was not understood.
    pub is_unsure: bool,
}

impl BreachSentence {
    /// `None` where the piece is about something else. `goes_on` where the sentence before it is one of these.
    pub(super) fn read(reader: &Reader, piece: &Piece, is_local: bool, goes_on: bool) -> Option<Self> {
        let words = Word::all(reader, Rule::BreachCue, piece.text());
        // A limit that was not understood must be reported as one.
        if words.len() > MOST_CUES || has(&words, Label::Sign) {
            return None;
        }
        let has = |label| has(&words, label);
        // Money to settle a trade is made good by a deadline too, and ratios are waived for a time.
        let is_hedged = has(Label::Hedge) || reader.occurs(Rule::BuildUp, piece.text());
        if is_hedged && !(has(Label::Passive) && has(Label::Remedy) && !piece.sentence.has_clock()) {
            return None;
        }
        // Prose on strategy speaks of selling what strays too, and gives no time for it.
        if !goes_on
            && ![Label::Passive, Label::Downgrade, Label::Remedy, Label::SomePeriod, Label::Items].into_iter().any(has)
        {
            return None;
        }
        let has_cause = words
            .iter()
            .skip_while(|word| !word.has_any(&[Label::Because, Label::Result]))
            .any(|word| word.has(Label::Breach));
        let says_so = has(Label::Passive)
            || has(Label::Downgrade)
            || words.iter().any(|word| word.get(Label::Remedy).is_some_and(|remedy| remedy.has(Label::Passive)))
            || has_cause
            || (has(Label::Breach) && is_local);
        let opening = opening(reader, piece);
        let is_beside = opening.flatten().is_some_and(|opening| opening.paragraph == piece.sentence.paragraph);
        // The custodian gives notice of a breach of the manager's own making, which has a time too.
        if !says_so && ((!goes_on && opening.is_none()) || (has(Label::Notifies) && !has(Label::Items))) {
            return None;
        }
        let mut sorter = Sorter {
            reader,
            text: piece.text(),
            goes_on,
            is_in_passage: says_so || goes_on || opening.is_some(),
            ..Sorter::new(reader)
        };
        sorter.take_all(&words);
        let Sorter { mut clauses, extension, open, .. } = sorter;
        // A period that no known words give to anything, or an item that is singled out for no known remedy.
        let is_left = open.is_unsure || (goes_on && open.named.targets.iter().any(Target::is_specific));
        if is_left && clauses.is_empty() && extension.is_none() && (says_so || goes_on) && has(Label::Breach) {
            clauses.push(BreachClause { is_unsure: true, ..open });
        }
        // After such a sentence, another may turn to anything that has a period.
        clauses
            .retain(|clause| says_so || clause.words.is_some() || clause.named.targets.iter().any(Target::singles_out));
        let is_understood = |clause: &BreachClause| clause.named.unknown.is_empty() && clause.words.is_some();
        // What merely stands near such a passage may be about anything.
        if !says_so && !goes_on && !is_beside && !clauses.iter().all(is_understood) {
            return None;
        }
        // A ban on buying that speaks of no breach holds at all times.
        if !has(Label::Passive) && !has(Label::Breach) && !is_beside && !is_local && clauses.iter().all(|one| one.bars)
        {
            return None;
        }
        if let Some(first) = clauses.first_mut().filter(|first| first.named.targets.is_empty() && !says_so) {
            first.named.add(opening.flatten().map(|opening| left_open(reader, opening)).unwrap_or_default());
        }
        let general =
            clauses.iter_mut().filter(|_| piece.text().ends_with(':')).map(|clause| &mut clause.named.targets);
        for targets in general.filter(|targets| targets.is_empty()) {
            targets.push(Target { is_below: true, ..Target::default() });
        }
        (!clauses.is_empty() || extension.is_some()).then_some(BreachSentence { clauses, extension, is_local })
    }
}

/// Whether a heading or a sentence just before speaks of passive breaches; and that sentence.
fn opening<'a>(reader: &Reader<'a>, piece: &Piece) -> Option<Option<&'a Sentence<'a>>> {
    let sentence = piece.sentence;
    let is_on_breaches = |text: &str| {
        let cues = reader.cues(Rule::BreachCue, text);
        cues.has(Label::Passive) && !cues.has(Label::Active)
    };
    let chapter = &reader.outline.part(reader.node(sentence)).paragraphs;
    let before = reader.sentences[..sentence.index].iter().rev().take(PASSAGE);
    let mut before = before.filter(|one| chapter.contains(&one.paragraph) && one.is_about(Rule::CureWord));
    let own = Some(&reader.sentences[sentence.index]).filter(|_| is_on_breaches(&sentence.text[..piece.range.start]));
    let stating = own.or_else(|| before.find(|one| is_on_breaches(one.text)));
    (stating.is_some() || reader.headings(sentence).any(is_on_breaches)).then_some(stating)
}

/// The limits that a sentence names and gives no remedy, as in "a passive breach is one of articles 2 and 3".
fn left_open(reader: &Reader, sentence: &Sentence) -> Mentions {
    let mut sorter = Sorter { text: sentence.text, ..Sorter::new(reader) };
    sorter.take_all(&Word::all(reader, Rule::BreachCue, sentence.text));
    Mentions { targets: sorter.open.named.targets, unknown: Vec::new() }
}

/// The words less the causes. Of those it keeps a rating that falls, and that the manager is at fault.
fn without_causes<'a>(words: &[Word<'a>]) -> Vec<Word<'a>> {
    let mut kept: Vec<Word> = Vec::new();
    // Where the cause that is being read starts, among the kept words.
    let mut cause: Option<usize> = None;
    let mut last_result = None;
    for word in words {
        let phrase =
            kept.iter().rposition(|word| word.has_any(&[Label::Comma, Label::Excepted])).map_or(0, |at| at + 1);
        // "Within 30 days, make the fund comply".
        let follows_remedy = kept.iter().rev().take(2).any(|word| word.has(Label::Remedy));
        let is_result = word.has(Label::Result)
            && !follows_remedy
            && (cause.is_some() || !kept[phrase..].iter().any(|word| word.has_any(&[Label::Must, Label::Remedy])));
        if is_result {
            let unbreached = last_result.filter(|at| !kept[*at..].iter().any(|word| word.has(Label::Breach)));
            let start = unbreached.or(cause.take()).unwrap_or_else(|| start_of_unmarked_cause(&kept, phrase));
            drop_cause(&mut kept, start..usize::MAX);
            (cause, last_result) = (None, Some(kept.len()));
            continue;
        }
        let is_breach = word.has(Label::Breach) && !word.has(Label::Downgrade);
        if (is_breach || word.has_any(&[Label::Comma, Label::Remedy]))
            && let Some(start) = cause.take()
        {
            // In "by market causes the leverage is exceeded", the limit stands after the last word of the causes.
            let end = kept[start..].iter().rposition(|word| word.has(Label::Cut)).map(|at| start + at + 1);
            drop_cause(&mut kept, start..end.filter(|_| is_breach).unwrap_or(usize::MAX));
        }
        cause = cause.or(word.has(Label::Because).then_some(kept.len()));
        last_result = last_result.filter(|at| *at <= kept.len() && !word.has(Label::Must));
        kept.push(word.clone());
    }
    kept
}

/// With no 因, the cause is the rest of its phrase, or else the phrase before.
fn start_of_unmarked_cause(kept: &[Word], phrase: usize) -> usize {
    let before =
        kept[..phrase.saturating_sub(1)].iter().rposition(|word| word.has(Label::Comma)).map_or(0, |at| at + 1);
    let says_more = |word: &Word| word.has_any(&[Label::Items, Label::Remedy, Label::Excepted, Label::Measure]);
    if phrase == kept.len() && !kept[before..].iter().any(says_more) { before } else { phrase }
}

fn drop_cause(kept: &mut Vec<Word>, range: Range<usize>) {
    let range = range.start..range.end.min(kept.len());
    let cause: Vec<Word> = kept.drain(range.clone()).collect();
    let is_telling = |word: &Word| {
        (word.has(Label::Active) && word.has(Label::Because))
            || (word.has(Label::Downgrade) && !has(&cause, Label::NotOnlyRatings))
    };
    kept.splice(range.start..range.start, cause.iter().filter(|word| is_telling(word)).cloned());
}

struct Sorter<'r, 'd> {
    reader: &'r Reader<'d>,
    text: &'r str,
    goes_on: bool,
    is_in_passage: bool,
    clauses: Vec<BreachClause>,
    extension: Option<Extension>,
    /// What the phrases since the last remedy have said.
    open: BreachClause,
    /// The limits of "among the limits above, …", which stand only where no others are named.
    among: Vec<Target>,
    is_by_downgrade: bool,
    /// A breach was named since the last remedy, so the next is not for the same limits.
    is_new_case: bool,
    /// The manager has caused the breach, or it is of no limit on holdings.
    is_active: bool,
}

impl<'r, 'd> Sorter<'r, 'd> {
    fn new(reader: &'r Reader<'d>) -> Self {
        let (text, goes_on, is_in_passage, clauses, extension, open, among, is_by_downgrade, is_new_case, is_active) =
            Default::default();
        Sorter {
            reader,
            text,
            goes_on,
            is_in_passage,
            clauses,
            extension,
            open,
            among,
            is_by_downgrade,
            is_new_case,
            is_active,
        }
    }

    fn take_all(&mut self, words: &[Word]) {
        let kept = without_causes(words);
        // A bracket after a remedy may give some limits another.
        let parts = |word: &Word, next: &Word| {
            !(word.has(Label::Comma) || (next.has(Label::Open) && self.has_remedy(next, &kept)))
        };
        let phrases: Vec<&[Word]> = kept.chunk_by(parts).collect();
        let mut start = 0;
        for phrase in phrases {
            if self.take_extension(words, start) {
                return;
            }
            self.take(phrase);
            start = phrase.last().map_or(start, |last| last.range.end);
        }
        let BreachClause { named, excepted, is_unsure, .. } = &self.open;
        if let Some(last) = self.clauses.last_mut() {
            last.excepted.add(excepted.clone());
            // Limits after the last remedy are named for a reason that was not understood.
            last.is_unsure |= *is_unsure || named.targets.iter().any(|target| !target.items.is_empty());
        }
        let is_paired = has(words, Label::Respectively);
        self.clauses.iter_mut().for_each(|clause| clause.is_unsure |= is_paired);
    }

    /// Whether a remedy stands in the phrase of a word, and before it.
    fn has_remedy(&self, word: &Word, words: &[Word]) -> bool {
        let before = words.iter().rev().skip_while(|other| other.range != word.range);
        before.take_while(|other| !other.has(Label::Comma)).any(|other| other.has(Label::Remedy))
    }

    /// Takes the rest of the text, if that is about holdings that cannot be traded.
    fn take_extension(&mut self, words: &[Word], start: usize) -> bool {
        let rest = &words[words.partition_point(|word| word.range.start < start)..];
        let first = rest.iter().position(|word| word.has(Label::Must)).unwrap_or(rest.len());
        let is_after_remedy = self.open.named.targets.is_empty() && (self.goes_on || !self.clauses.is_empty());
        let is_frozen = || {
            let end = rest[first..]
                .iter()
                .find(|word| word.has(Label::From))
                .map_or(self.text.len(), |from| from.range.start);
            self.reader.occurs(Rule::Frozen, &self.text[start..end])
        };
        if !is_after_remedy
            || rest[..first].iter().any(|word| word.has_any(&[Label::Breach, Label::Items, Label::Function]))
            || !is_frozen()
        {
            return false;
        }
        let period = rest
            .iter()
            .filter_map(|word| word.cue.as_ref())
            .find_map(|cue| cue.get(Label::Remedy).unwrap_or(cue).period());
        self.extension = Some(Extension { from: start_day(rest), period });
        true
    }

    /// The words between two commas.
    fn take(&mut self, phrase: &[Word]) {
        let (subject, predicate) = phrase.split_at(
            phrase.iter().position(|word| word.has_any(&[Label::Must, Label::Remedy])).unwrap_or(phrase.len()),
        );
        let remedies: Vec<&Phrase> = predicate.iter().filter_map(|word| word.get(Label::Remedy)).collect();
        if remedies.is_empty() && has(phrase, Label::Notifies) && !(predicate.is_empty() && self.clauses.is_empty()) {
            return;
        }
        self.is_by_downgrade |= has(subject, Label::Downgrade);
        self.is_active |= has(subject, Label::Active);
        self.is_new_case |= has(subject, Label::Breach);
        // "But for item 3, which has 5 days, …" is a clause of its own.
        let is_aside =
            has(subject, Label::Excepting) && !has(subject, Label::Excepted) && has(predicate, Label::Excepted);
        let subject: Vec<Word> =
            subject.iter().filter(|word| !(is_aside && word.has(Label::Excepting))).cloned().collect();
        let own = self.less_exceptions(&subject);
        let has_stray_period = has(phrase, Label::SomePeriod) && !has(phrase, Label::Notifies);
        self.open.is_unsure |= has_stray_period
            || (has(predicate, Label::Excepted) && (!is_aside || remedies.is_empty() || has(predicate, Label::Items)));
        if predicate.is_empty() && has(&subject, Label::Among) {
            self.among.extend(own.targets);
            self.open.named.unknown.extend(own.unknown);
        } else if !remedies.is_empty() || (!predicate.is_empty() && (has_stray_period || has(predicate, Label::Acts))) {
            self.close(own, predicate, &remedies);
            self.is_new_case = is_aside;
        } else if predicate.is_empty() || is_aside {
            self.open.named.go_on(own);
        }
    }

    /// What a subject names, once its exceptions are taken out.
    fn less_exceptions(&mut self, subject: &[Word]) -> Mentions {
        let outline = self.reader.outline;
        let Some(end) = subject.iter().position(|word| word.has_any(&[Label::Excepted, Label::NotThese])) else {
            let mut named = Mentions::of(outline, subject);
            named.unknown.extend(subject.iter().find(|word| word.has(Label::Excepting)).map(|word| word.range.clone()));
            return named;
        };
        let opening = |label| subject[..end].iter().rposition(|word| word.has(label));
        let start = opening(Label::Excepting).or(opening(Label::Open)).unwrap_or(0);
        let mut excepted = Mentions::of(outline, &subject[start..end]);
        if !excepted.targets.iter().any(|target| target.is_specific() || target.heading.is_some()) {
            excepted.unknown.push(subject[start].range.start..subject[end].range.end);
        }
        self.open.excepted.add(excepted);
        let rest = subject[..start].iter().chain(subject[end + 1..].iter().skip_while(|word| word.has(Label::Beside)));
        self.less_exceptions(&rest.cloned().collect::<Vec<_>>())
    }

    /// Ends a clause for each remedy of a phrase, or one for a demand with no period.
    fn close(&mut self, own: Mentions, predicate: &[Word], remedies: &[&Phrase]) {
        let mut clause = std::mem::take(&mut self.open);
        let (among, is_by_downgrade) = (std::mem::take(&mut self.among), std::mem::take(&mut self.is_by_downgrade));
        if std::mem::take(&mut self.is_active) {
            return;
        }
        let object = Mentions::of(self.reader.outline, predicate).targets;
        let object: Vec<Target> = object.into_iter().filter(Target::is_specific).collect();
        clause.from = start_day(predicate);
        let is_by_downgrade = is_by_downgrade || clause.from == Some(CureFrom::RatingReport);
        let is_led = self.is_new_case || !clause.named.targets.is_empty() || !clause.named.unknown.is_empty();
        // In "where item 2 or 3 is passed, item 2 has 3 days", the remedy is for item 2.
        if own.targets.iter().any(Target::singles_out) {
            clause.named.targets.clear();
        }
        clause.named.go_on(own);
        let has_no_period = remedies.iter().any(|remedy| remedy.has(Label::NoPeriod));
        let is_limit = |target: &&Target| {
            let is_by_kind = target.traits.iter().any(|one| matches!(one, Trait::Measures(_) | Trait::Function(_)));
            has_no_period || is_by_kind || !target.items.is_empty()
        };
        if !clause.named.targets.iter().any(Target::singles_out) && (has_no_period || clause.named.targets.is_empty()) {
            clause
                .named
                .go_on(Mentions { targets: object.iter().filter(is_limit).cloned().collect(), unknown: Vec::new() });
        }
        if clause.named.targets.is_empty() {
            clause.named.targets = among;
        }
        let adds_no_period = !remedies.is_empty() && remedies.iter().all(|remedy| remedy.period().is_none());
        let is_same_case = !is_by_downgrade && !clause.named.targets.iter().any(Target::singles_out);
        let goes_on = |last: &&BreachClause| {
            let is_after_items = adds_no_period && last.named.targets.iter().any(Target::is_specific);
            is_same_case && (is_after_items || (!is_led && clause.named.targets.is_empty()))
        };
        if let Some(last) = self.clauses.last().filter(goes_on) {
            clause.named = last.named.clone();
            clause.excepted.add(last.excepted.clone());
        }
        if is_by_downgrade {
            clause.named.targets.resize_with(clause.named.targets.len().max(1), Target::default);
            clause
                .named
                .targets
                .iter_mut()
                .for_each(|target| target.traits.push(Trait::Function(Function::LowestRating)));
        }
        clause.barred = object;
        // "It does not apply" and "is 5 days" may be said of anything.
        let said = remedies.iter().filter(|remedy| self.is_in_passage || !remedy.has(Label::InScene));
        self.clauses.extend(said.map(|remedy| clause.clone().with(remedy)));
        self.clauses.extend(remedies.is_empty().then_some(clause));
    }
}

impl BreachClause {
    fn with(self, remedy: &Phrase) -> Self {
        let days = |found| match found {
            Found::DayOffset(days @ 1..) => Some(Period::new(days.unsigned_abs(), Unit::TradingDay)),
            _ => None,
        };
        let period = remedy.period().or_else(|| remedy.figures().find_map(days));
        let bars = remedy.has(Label::Bars);
        let cure = if bars || remedy.has(Label::NoPeriod) { Some(Cure::None) } else { period.map(Cure::Within) };
        let is_unsure = self.is_unsure || cure.is_none() || period.is_some_and(|period| period.unit.is_within_a_day());
        BreachClause { cure, bars, is_unsure, words: Some(remedy.range.clone()), ..self }
    }
}

fn start_day(words: &[Word]) -> Option<CureFrom> {
    words.iter().find_map(|word| word.cue.as_ref()?.find(Label::From)?.text().parse().ok())
}
