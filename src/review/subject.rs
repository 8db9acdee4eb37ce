//! What a decision is about, and the key by which it is found again.

use std::collections::{BTreeSet, HashMap};

use serde::{Deserialize, Serialize};

use super::{Item, Kind, Proposal};
use crate::fold::fold;
use crate::outline::Outline;
use crate::pack::{Fund, Pack, Source};
use crate::read::sha256;

/// 96 bits, in hexadecimal.
const KEY_LENGTH: usize = 24;

/// An item as its reviewer saw it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Subject {
    /// A digest of the kind, the words of every source and the rule's meaning.
    pub key: String,
    pub kind: Kind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    pub clause: String,
    pub quote: String,
    pub reads: String,
}

impl Subject {
    /// One for each item.
    pub fn of_each(items: &[Item], pack: &Pack) -> Vec<Subject> {
        let subject = |item: &Item| Subject {
            id: item.id().map(str::to_owned),
            reads: item.reads().to_owned(),
            ..Subject::new(&described(item, pack), item.kind(), item.sources().first().cloned().unwrap_or_default())
        };
        told_apart(items.iter().map(subject))
    }

    /// One for each paragraph of a document.
    pub fn of_passages(outline: &Outline) -> Vec<Subject> {
        let subject = |source: Source| Subject::new(&wording(&source.quote), Kind::Passage, source);
        told_apart((0..outline.paragraphs.len()).map(|paragraph| subject(outline.paragraph_source(paragraph))))
    }

    /// The fund's name, type and build-up period, as they were extracted.
    pub fn of_fund(Fund { name, kind, build_up, .. }: &Fund) -> Subject {
        let facts = [
            name.clone(),
            kind.map(|kind| kind.chinese().to_owned()),
            build_up.map(|period| format!("建仓期 {}", period.chinese())),
        ];
        let reads = facts.into_iter().flatten().collect::<Vec<_>>().join("，");
        let description = serde_json::json!([name.as_deref().map(fold), kind, build_up]).to_string();
        let source = Source { clause: Kind::Fund.chinese().to_owned(), quote: reads.clone(), ..Source::default() };
        Subject { reads, ..Subject::new(&description, Kind::Fund, source) }
    }

    /// The key that items of any fund share when their words and their meaning are the same.
    ///
    /// A rule's words are its own sentence: what its other sources give it, such as a condition or a cure period, is in
    /// its meaning. A clause that gave no rule has only its words, so all of them count, and so does what it proposes.
    /// Every stored precedent depends on this text.
    fn wording_key(item: &Item, proposals: &[Proposal], items: &[Item], pack: &Pack) -> String {
        // The scope is made of several sentences, and what one of them adds may have been missed.
        let own = if item.id().is_some_and(|id| !id.starts_with("scope")) { 1 } else { usize::MAX };
        let mut parts: Vec<String> = item.sources().iter().take(own).map(|source| wording(&source.quote)).collect();
        parts.dedup();
        parts.push(meaning(item, pack));
        if item.kind() == Kind::Unparsed && proposals.is_empty() {
            parts.extend(conditions_beside(item, items));
        }
        // A misread figure may well match another fund's, so each scan is held against its own picture.
        let sources = item.sources().iter().chain(proposals.iter().flat_map(|proposal| proposal.rule.sources()));
        parts.extend(sources.filter(|source| source.scanned).take(1).map(|_| pack.document.sha256.clone()));
        let mut doubts: Vec<String> = item.doubts().iter().map(|doubt| doubt.part.to_string()).collect();
        doubts.sort_unstable();
        parts.extend(doubts);
        parts.extend(proposals.iter().map(|Proposal { rule, changes }| {
            let base = changes.as_ref().map(|(_, base)| meaning(base, pack)).unwrap_or_default();
            format!("{}\n{}\n\n{base}", rule.id().unwrap_or_default(), meaning(rule, pack))
        }));
        Subject::new(&format!("wording\n\n{}", parts.join("\n\n")), item.kind(), Source::default()).key
    }

    /// For each item of a pack that shows no review, the key that it shares with the same clause in other funds.
    pub fn wordings_of(pack: &Pack) -> Vec<String> {
        let items = Item::take_all(&mut pack.clone());
        let key = |(item, proposals): (&Item, Vec<Proposal>)| Subject::wording_key(item, &proposals, &items, pack);
        items.iter().zip(Proposal::of_each(&items, pack)).map(key).collect()
    }

    fn new(description: &str, kind: Kind, Source { clause, quote, .. }: Source) -> Self {
        let key = sha256(format!("{kind}\n\n{description}").as_bytes())[..KEY_LENGTH].to_owned();
        Subject { key, kind, id: None, clause, quote, reads: String::new() }
    }
}

/// The conditions and cure periods of the limits in a clause's own list. A clause that proposes nothing does not show its
/// own, and a rule that is written for it must not be carried to a list that is set otherwise.
fn conditions_beside(clause: &Item, items: &[Item]) -> BTreeSet<String> {
    fn list_of(item: &Item) -> Option<&str> {
        let path = item.sources().first()?.clause.as_str();
        let bracketed =
            path.strip_suffix(')').and_then(|open| open.rsplit_once('(')).filter(|(_, number)| !number.contains(')'));
        let plain = || path.trim_end_matches(')').trim_end_matches(|c: char| c.is_ascii_digit() || is_circled(c));
        Some(bracketed.map_or_else(plain, |(list, _)| list))
    }
    let beside = items.iter().filter(|item| list_of(item) == list_of(clause)).filter_map(Item::as_limit);
    beside.map(|limit| serde_json::json!([limit.when, limit.cure]).to_string()).collect()
}

/// Numbers the subjects that are alike in everything, so that keys are unique.
fn told_apart(subjects: impl Iterator<Item = Subject>) -> Vec<Subject> {
    let mut seen: HashMap<String, usize> = HashMap::new();
    let numbered = |subject: Subject| match *seen.entry(subject.key.clone()).and_modify(|n| *n += 1).or_insert(1) {
        1 => subject,
        count => Subject { key: format!("{}-{count}", subject.key), ..subject },
    };
    subjects.map(numbered).collect()
}

/// Every stored decision depends on this text: changing it makes them all stale.
fn described(item: &Item, pack: &Pack) -> String {
    let mut quotes = item.sources().iter().map(|source| wording(&source.quote));
    let first = quotes.next().unwrap_or_default();
    // A cure paragraph lists item numbers, which shift in a renumbering. Its effect is in the meaning.
    let is_rule = item.id().is_some();
    let mut others: Vec<String> =
        quotes.map(|words| if is_rule { without_references(&words) } else { words }).collect();
    others.sort_unstable();
    [first, others.join("\n"), meaning(item, pack)].join("\n\n")
}

fn meaning(item: &Item, pack: &Pack) -> String {
    let mut meaning: Vec<String> = item.meaning().iter().map(|(key, value)| format!("{key}={value}")).collect();
    meaning.extend(definitions(item, pack));
    meaning.sort_unstable();
    meaning.join("\n")
}

fn definitions(item: &Item, pack: &Pack) -> Vec<String> {
    let selectors = match item {
        Item::Prohibition(ban) => ban.holdings.iter().map(|holdings| &holdings.0).collect(),
        _ => item.as_limit().map_or_else(Vec::new, |limit| limit.selectors().collect()),
    };
    pack.definitions_behind(selectors.into_iter()).map(|(group, reading)| format!("{group}:{reading}")).collect()
}

/// A quote without what moving it changes: its number, its final stop, and spacing.
pub(super) fn wording(quote: &str) -> String {
    without_marker(&fold(quote)).trim_end_matches([';', '。', '.', ',']).to_owned()
}

fn is_circled(c: char) -> bool {
    ('①'..='⑳').contains(&c)
}

fn is_numeral(c: char) -> bool {
    c.is_ascii_digit() || "一二三四五六七八九十".contains(c)
}

fn without_marker(words: &str) -> &str {
    let number = words.strip_prefix('(').unwrap_or(words);
    let rest = number.trim_start_matches(|c: char| is_numeral(c) || c.is_ascii_lowercase());
    let after_point = || rest.strip_prefix('.').filter(|after| !after.starts_with(|c: char| c.is_ascii_digit()));
    let after_marker = rest.strip_prefix([')', '、']).or_else(after_point).filter(|_| rest.len() < number.len());
    after_marker.unwrap_or_else(|| words.trim_start_matches(is_circled))
}

/// Puts `#` for each run of item numbers, such as the `第(2)、(9)` before 项.
fn without_references(words: &str) -> String {
    let in_run = |c: char| is_numeral(c) || is_circled(c) || "()、,第至和及-~".contains(c);
    let mut masked = String::with_capacity(words.len());
    let mut rest = words;
    while let Some(start) = rest.find(in_run) {
        let (before, from_run) = rest.split_at(start);
        let (run, after) = from_run.split_at(from_run.find(|c| !in_run(c)).unwrap_or(from_run.len()));
        let has_marker = run.contains(is_circled) || run.split_inclusive(')').any(is_bracketed_number);
        let is_reference = has_marker || (run.contains(is_numeral) && after.starts_with(['项', '条', '款']));
        masked.extend([before, if is_reference { "#" } else { run }]);
        rest = after;
    }
    masked + rest
}

fn is_bracketed_number(text: &str) -> bool {
    text.strip_suffix(')').is_some_and(|inner| inner.ends_with(is_numeral))
}
