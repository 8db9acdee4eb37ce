//! How long records are kept, by whom, and from when.

use crate::common::diagnostic::Diagnostic;
use crate::extract::ids::slug;
use crate::extract::notes::Notes;
use crate::extract::reader::{Reader, add_once, cite};
use crate::extract::sections::Sections;
use crate::extract::sentence::Sentence;
use crate::extract::syntax::Unknown;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{Keep, KeepFrom, Party, Records, Retention, Role};
use crate::quantity::Unit;
use crate::quantity::chinese::{Found, figures};

/// A list of records names contracts and registers among the archives, so the wider kind comes first.
const PRECEDENCE: [Records; 11] = [
    Records::Liquidation,
    Records::WorkingPapers,
    Records::Archives,
    Records::Suitability,
    Records::ClientIdentity,
    Records::HolderRegister,
    Records::MaterialContracts,
    Records::RegistrarData,
    Records::Disclosures,
    Records::Communications,
    Records::Instructions,
];

pub(super) fn read(notes: &mut Notes, sections: &Sections) -> Vec<Retention> {
    let reader = notes.reader;
    let mut rules: Vec<Retention> = Vec::new();
    // What is kept at a percentage is cash.
    for sentence in reader.within(sections.operations.clone()).iter().filter(|one| !one.has_percent()) {
        let Some(cues) = cues_of(notes, sentence) else { continue };
        let states_years = |cues: &[Phrase]| {
            cues.iter().any(|cue| cue.label == Label::Keep && period(cue).is_some_and(|p| p != Keep::Statutory))
        };
        let next = reader
            .sentences
            .get(sentence.index + 1)
            .filter(|next| reader.is_private && next.paragraph == sentence.paragraph);
        let has_figure = states_years(&cues)
            || next.is_some_and(|next| states_years(&reader.cues(Rule::RetentionCue, next.text).children));
        let (mut start, mut kept_by) = (0, Vec::new());
        for (index, cue) in cues.iter().enumerate().filter(|(_, cue)| cue.label == Label::Keep) {
            if let Some(why) = cue.tag(Label::Why) {
                notes.retention_phrases.push((sentence.index, cue.range.clone()));
                notes.leave_unparsed(sentence, Diagnostic::from_tag(why));
                continue;
            }
            // In "keep as the law says, for 20 years", the first half is no rule of its own.
            let Some(period) = period(cue).filter(|_| !(has_figure && cue.has(Label::Loosely))) else { continue };
            let own = &cues[start..index];
            start = index + 1;
            let rest =
                Some(&cues[start..]).filter(|rest| rest.iter().all(|cue| cue.label != Label::Keep)).unwrap_or_default();
            // A private contract's second period has the keeper of the first, or names one after it.
            let named_here = keepers(reader, sentence, own);
            if !named_here.is_empty() || !reader.is_private {
                kept_by = named_here;
            } else if rest.iter().any(|cue| cue.label == Label::Keeps) {
                kept_by = keepers(reader, sentence, rest);
            }
            let from: Option<KeepFrom> = cue
                .children
                .iter()
                .chain(own)
                .chain(rest)
                .find(|cue| cue.label == Label::KeepFrom)
                .and_then(|from| from.text().parse().ok());
            let by_start = (from == Some(KeepFrom::AccountClosure)).then_some(Records::HolderRegister);
            // A private contract lists a party's duties in one sentence, and the others may name records too.
            let object = rest
                .split(|cue| cue.label == Label::Comma)
                .next()
                .filter(|_| reader.is_private && own.last().is_none_or(|last| last.label != Label::Records));
            let by_words = || {
                records(
                    reader,
                    sentence,
                    [&cue.children, object.unwrap_or_default(), own, &cues[..index], &cues[index..]],
                )
            };
            // A private fund's own accounts are closed too, after which its books are kept.
            let records = if reader.is_private { by_words().or(by_start) } else { by_start.or_else(by_words) };
            notes.retention_phrases.push((sentence.index, cue.range.clone()));
            // So short a period is for something other than the archives that a heading names.
            let is_short = matches!(period, Keep::For(period) if period.unit == Unit::Month && period.count <= 12);
            let records = records.filter(|_| !is_short || named(own).or(named(&cue.children)).is_some());
            let kind = records.unwrap_or(Records::Archives);
            let rule = Retention {
                id: slug(kind.name()),
                reads: String::new(),
                records: kind,
                period,
                keepers: kept_by.clone(),
                from,
                review: None,
                sources: vec![reader.marked(sentence, [(Role::Bound, cue.range.clone())])],
            };
            if records.is_some() {
                // The working papers in a list of a party's books do not make it a list of those alone.
                let names_books =
                    own.iter().any(|cue| cue.label == Label::Records && cue.text() == Records::Archives.name());
                if reader.is_private && kind == Records::WorkingPapers && names_books {
                    let books =
                        Retention { id: slug(Records::Archives.name()), records: Records::Archives, ..rule.clone() };
                    add(&mut rules, books, true);
                }
                add(&mut rules, rule, reader.is_private);
            } else {
                let why = Diagnostic::new("it is not clear which records are kept", "无法确定所保存的是哪类资料");
                let unknown = Unknown::strange(reader, sentence.text, sentence.whole());
                notes.doubt(sentence, why, &unknown).proposed.retention.extend((!unknown.is_essential).then_some(rule));
            }
        }
    }
    rules
}

fn cues_of<'a>(notes: &mut Notes<'_, 'a>, sentence: &Sentence<'a>) -> Option<Vec<Phrase<'a>>> {
    /// No records are kept for less, and other things last a year or two.
    const FEWEST_YEARS: u16 = 5;
    let reader = notes.reader;
    let own = sentence.is_about(Rule::RetentionWord).then(|| notes.cues(Rule::RetentionCue, sentence)).flatten();
    let is_long =
        |found: &Found| matches!(found, Found::Period(one) if one.unit == Unit::Year && one.count >= FEWEST_YEARS);
    let is_listed = || {
        let before = reader.earlier_in_item(sentence).map(|earlier| earlier.text);
        figures(sentence.text).iter().any(|(_, found)| is_long(found))
            && before
                .filter(|text| !text.ends_with('。'))
                .chain(reader.lead_in(sentence))
                .chain([sentence.text])
                .any(|text| reader.occurs(Rule::Keep, text))
    };
    let has_period = own.as_ref().is_some_and(|cues| cues.has(Label::Keep));
    if reader.is_private && !has_period && is_listed() { notes.cues(Rule::ListedRetentionCue, sentence) } else { own }
        .map(|cues| cues.children)
}

fn period(cue: &Phrase) -> Option<Keep> {
    match cue.period() {
        Some(period) => matches!(period.unit, Unit::Year | Unit::Month).then_some(Keep::For(period)),
        None => Some(Keep::Statutory),
    }
}

fn named(cues: &[Phrase]) -> Option<Records> {
    let is_named = |kind: &Records| cues.iter().any(|cue| cue.label == Label::Records && cue.text() == kind.name());
    // Words such as 资料 name the archives only where no kind is named.
    PRECEDENCE
        .into_iter()
        .find(is_named)
        .or(cues.iter().any(|cue| cue.label == Label::Unspecified).then_some(Records::Archives))
}

/// Those that the sentence names, or else the sentences or the heading before it.
fn records(reader: &Reader, sentence: &Sentence, nearby: [&[Phrase]; 5]) -> Option<Records> {
    let own = nearby.into_iter().find_map(named);
    // Records of an unknown kind are not those of the sentence before.
    if own.is_some() || nearby.into_iter().flatten().any(|cue| cue.label == Label::OfOther) {
        return own;
    }
    let mut before = reader.earlier(sentence).map(|earlier| earlier.text).chain(reader.headings(sentence));
    before.find_map(|text| named(&reader.cues(Rule::Record, text).children))
}

/// The parties of the period's own phrase; or else of the nearest that names any, and of all that say "keeps".
fn keepers(reader: &Reader, sentence: &Sentence, before: &[Phrase]) -> Vec<Party> {
    let nearest = |cues: &[Phrase], is_shared: bool| {
        let mut parties = Vec::new();
        let is_shared = is_shared
            || cues.iter().rev().take_while(|cue| cue.label != Label::Comma).all(|cue| cue.label != Label::Party);
        for phrase in cues.rsplit(|cue| cue.label == Label::Comma) {
            if parties.is_empty() || (is_shared && phrase.iter().any(|cue| cue.label == Label::Keeps)) {
                let receivers = phrase.rsplit(|cue| cue.label == Label::Handed).next().unwrap_or(phrase);
                let named = receivers.iter().filter(|cue| cue.label == Label::Party);
                add_once(&mut parties, named.filter_map(|cue| cue.text().parse::<Party>().ok()));
            }
        }
        parties.sort();
        (!parties.is_empty()).then_some(parties)
    };
    let previous = reader.earlier_in_item(sentence).next().filter(|earlier| reader.occurs(Rule::Keep, earlier.text));
    // An item in a party's list of duties does not name the party again.
    let by_list = || {
        let outline = reader.outline;
        let opening = |node: usize| {
            let own = outline.nodes[node].paragraphs.clone().take_while(move |at| outline.paragraphs[*at].node == node);
            let before = reader.within(outline.nodes[node].paragraphs.start..own.last().map_or(0, |last| last + 1));
            before.iter().rev().filter(|earlier| earlier.index < sentence.index)
        };
        let mut over =
            outline.ancestors(reader.node(sentence)).filter(|node| reader.is_private && *node != 0).flat_map(opening);
        over.find_map(|earlier| reader.whole(Rule::DutiesOf, earlier.text)?.parsed(Label::Party))
            .map(|party| vec![party])
    };
    let by_previous = || nearest(&reader.cues(Rule::RetentionCue, previous?.text).children, reader.is_private);
    nearest(before, false).or_else(by_previous).or_else(by_list).unwrap_or_default()
}

/// With `by_start`, a period that names no start does not take that of another.
fn add(rules: &mut Vec<Retention>, rule: Retention, by_start: bool) {
    let is_apart = |known: &Retention| by_start && known.from != rule.from;
    let same =
        |known: &&mut Retention| (known.records, known.period) == (rule.records, rule.period) && !is_apart(known);
    let Some(known) = rules.iter_mut().find(same) else { return rules.push(rule) };
    known.from = known.from.or(rule.from);
    add_once(&mut known.keepers, rule.keepers);
    known.keepers.sort();
    rule.sources.into_iter().for_each(|source| cite(&mut known.sources, source));
}
