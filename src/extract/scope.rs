//! The investment scope, as a ban on all that lies outside it.
//!
//! A scope lists assets among prose that varies freely, so it is read by the assets that it names.

use std::ops::Range;

use super::definitions::Definitions;
use super::meaning::{
    Nouns, Region, Selection, any, figure, group, names_a_class, overlap, property, selection_of, within,
};
use super::notes::Notes;
use super::reader::{Reader, add_once, cite};
use super::resolve::Draft;
use super::sections::Sections;
use super::sentence::Sentence;
use super::syntax::{Lists, Unknown};
use crate::common::diagnostic::Diagnostic;
use crate::grammar::{Label, Phrase, Rule};
use crate::outline::Outline;
use crate::pack::measure::{Class, Flag, Function, Group, Logic, Market, Readings, Test};
use crate::pack::{Limit, Prohibition, Role, Selector, Source};

/// What every fund holds in the course of its business.
const INCIDENTAL: [Class; 5] = [
    Class::DemandDeposit,
    Class::SettlementReserve,
    Class::MarginDeposit,
    Class::SubscriptionReceivable,
    Class::OtherAsset,
];

/// A sentence on one or two assets is no scope, and as one would put all else in breach.
const FEWEST_MENTIONS: usize = 3;
/// The scope may go on within so many paragraphs of its last one.
const PARAGRAPHS_ON: usize = 4;

#[derive(Default)]
pub(super) struct Scope {
    pub prohibition: Option<Prohibition>,
    /// "Bonds with at most 397 days to run" caps the term of what it lists.
    pub caps: Vec<Draft>,
    /// The instruments that it names and the grammar does not know, by sentence.
    pub unknown: Vec<(usize, Unknown)>,
}

/// Something that the scope allows.
struct Allowed {
    holdings: Selection,
    /// Absent where the text does not say.
    region: Option<Region>,
    /// By an open-ended term, such as 等金融衍生品.
    is_family: bool,
}

pub(super) fn read(notes: &mut Notes, sections: &Sections, lists: &Lists, definitions: &Definitions) -> Scope {
    let reader = notes.reader;
    let (mut scope, mut allowed, mut sources) = (Scope::default(), Vec::<Allowed>::new(), Vec::new());
    let (mut names_hk_connect, mut own, mut region) = (false, 0..0, None);
    for sentence in reader.within(sections.limits.clone()) {
        // The list of limits ends the scope.
        if allowed.len() >= FEWEST_MENTIONS && lists.is_listed(reader.outline, sentence.paragraph) {
            break;
        }
        let is_item = own.contains(&sentence.paragraph);
        let is_near = !own.is_empty() && sentence.paragraph < own.end + PARAGRAPHS_ON;
        let opens = || {
            sentence.is_about(Rule::ScopeWord)
                && (is_near || allowed.len() < FEWEST_MENTIONS)
                && lists.is_in_limit_chapter(sentence.paragraph)
                && reader.occurs(if is_near { Rule::ScopeOpening } else { Rule::ScopeMark }, sentence.text)
        };
        if sentence.has_percent() || lists.is_listed(reader.outline, sentence.paragraph) || !(is_item || opens()) {
            continue;
        }
        if !is_item {
            (own, region) = (extent(reader.outline, sentence.paragraph), None);
            // Under the heading of a private contract, the list may have no numbers.
            let node = &reader.outline.nodes[reader.node(sentence)];
            if reader.is_private && reader.opens_node(sentence) && reader.whole(Rule::ScopeMark, &node.title).is_some()
            {
                own = node.paragraphs.clone();
            }
        }
        let Some(cues) = notes.cues(Rule::ScopeCue, sentence) else { continue };
        let nouns = Nouns { text: sentence.text, readings: &reader.readings };
        let named = allowed_by(nouns, &cues.children, &mut region);
        if named.is_empty() {
            continue;
        }
        names_hk_connect |= has_hk_connect(&cues, &named);
        allowed.extend(named);
        cite(&mut sources, reader.source(sentence));
        scope.caps.extend(cues.all(Label::Term).filter_map(|term| term_cap(reader, sentence, term)));
        scope.unknown.extend(unknown_instruments(reader, sentence, &cues).map(|unknown| (sentence.index, unknown)));
    }
    if allowed.len() < FEWEST_MENTIONS {
        let why = Diagnostic::new("the scope is not listed in full", "投资范围未完整列明，请对照基金合同");
        notes.manual.extend((!sources.is_empty()).then(|| super::notes::open_item(why, sources)));
        return Scope { unknown: Vec::new(), ..scope };
    }
    for (definition, sentence) in definitions.replacing() {
        if allowed
            .iter_mut()
            .fold(false, |is_used, one| definition.apply(&reader.readings, &mut one.holdings) | is_used)
        {
            cite(&mut sources, reader.source(&reader.sentences[sentence]));
        }
        let nouns = Nouns { text: reader.sentences[sentence].text, readings: &reader.readings };
        let cues = reader.cues(Rule::ScopeCue, nouns.text);
        let members = allowed_by(nouns, &cues.children, &mut None);
        names_hk_connect |= has_hk_connect(&cues, &members) && !cues.has(Label::Excluding);
    }
    Scope { prohibition: Some(prohibition(&reader.readings, &allowed, names_hk_connect, sources)), ..scope }
}

/// The paragraph, and the list that it opens.
fn extent(outline: &Outline, paragraph: usize) -> Range<usize> {
    let text = &outline.paragraphs[paragraph].text;
    let next = outline.paragraphs.get(paragraph + 1).filter(|_| !text.ends_with('。'));
    let list = next
        .filter(|next| outline.nodes[next.node].paragraphs.start == paragraph + 1)
        .map(|next| outline.list_of(next.node));
    let end = list.and_then(|list| list.last()).map(|last| outline.nodes[*last].paragraphs.start + 1);
    paragraph..end.unwrap_or(paragraph + 1 + usize::from(text.ends_with(':')))
}

fn has_hk_connect(cues: &Phrase, allowed: &[Allowed]) -> bool {
    cues.has(Label::HkConnect)
        || allowed.iter().any(|one| one.holdings.has_atom(&|test| *test == Test::Market(Market::HkConnect)))
}

/// The assets that a sentence allows. A bracket that lists bonds or funds says which kinds.
fn allowed_by(nouns: Nouns, cues: &[Phrase], region: &mut Option<Region>) -> Vec<Allowed> {
    let mut allowed = Vec::new();
    let (mut depth, mut excluding_from) = (0, None);
    for (index, cue) in cues.iter().enumerate() {
        let after = &cues[index + 1..];
        let mut named: Vec<Selection> = Vec::new();
        match cue.label {
            Label::Open => depth += 1,
            Label::Close => {
                depth -= 1;
                excluding_from = excluding_from.filter(|from| *from <= depth);
            }
            Label::Market => *region = Region::named(cue.text()),
            Label::Resuming => excluding_from = None,
            Label::Excluding => excluding_from = excluding_from.or(Some(depth)),
            _ if excluding_from.is_some() => {}
            Label::Term => {
                let assets = cue.get(Label::Subject).into_iter().flat_map(|list| list.all(Label::Asset));
                named.extend(assets.filter_map(|asset| asset.get(Label::Noun)).flat_map(admitted));
            }
            // With a bracket after it, the family is what the bracket lists.
            Label::Family
                if !opens_list(after)
                    || after
                        .iter()
                        .take_while(|cue| cue.label != Label::Close)
                        .any(|cue| cue.label == Label::OpenEnded) =>
            {
                named.extend(admitted(cue));
            }
            Label::Asset if after.first().is_none_or(|next| next.label != Label::NotThese) => {
                named.extend(admitted(cue).filter_map(|held| narrowed(nouns.readings, held, after, depth)));
            }
            _ => {}
        }
        allowed.extend(named.into_iter().map(|holdings| Allowed {
            holdings,
            region: *region,
            is_family: cue.label == Label::Family,
        }));
    }
    allowed
}

/// The assets that a stretch of a scope lists, and the instruments in it that the grammar does not know.
pub(super) fn listed(reader: &Reader, sentence: &Sentence, range: Range<usize>) -> (Vec<Selection>, bool) {
    let text = &sentence.text[range.clone()];
    let mut cues = reader.cues(Rule::ScopeCue, text);
    cues.children.retain(|cue| cue.label != Label::Family || !cue.has(Label::Category));
    let allowed = allowed_by(Nouns { text, readings: &reader.readings }, &cues.children, &mut None);
    let unknown = unknown_instruments(reader, sentence, &reader.cues(Rule::ScopeCue, sentence.text));
    let has_unknown = unknown.is_some_and(|unknown| unknown.spans.iter().any(|span| range.contains(&span.start)));
    (allowed.into_iter().map(|one| one.holdings).collect(), has_unknown)
}

fn opens_list(after: &[Phrase]) -> bool {
    matches!(after, [open, first, ..] if open.label == Label::Open && first.label == Label::Asset)
}

/// "Bonds (convertibles included)" are all bonds. A bracket that means to list their kinds has government paper.
fn only_adds(readings: &Readings, after: &[Phrase]) -> bool {
    let bracket = after.iter().take_while(|cue| cue.label != Label::Close);
    let mut kinds = bracket.filter(|cue| cue.label == Label::Asset).flat_map(admitted);
    opens_list(after)
        && after[0].has(Label::With)
        && !kinds.any(|kind| overlap(readings, &kind, &group(Group::GovernmentBond)))
}

fn admitted<'p>(noun: &'p Phrase) -> impl Iterator<Item = Selection> + 'p {
    let tags =
        noun.children.iter().filter(|tag| matches!(tag.label, Label::Is | Label::Allows) && !noun.has(Label::Umbrella));
    tags.filter_map(selection_of).filter(names_a_class)
}

fn narrowed(readings: &Readings, held: Selection, after: &[Phrase], depth: i32) -> Option<Selection> {
    let mut bracket = after.iter().take_while(|cue| cue.label != Label::Close);
    let convertible =
        any([Class::ConvertibleBond, Class::ExchangeableBond].map(|class| Logic::Is(Test::Class(class))))?;
    match &held {
        Logic::Is(Test::Group(Group::Bond)) if depth == 0 && only_adds(readings, after) => Some(held),
        // Convertibles carry equity risk, so "and other bonds" does not admit them.
        Logic::Is(Test::Group(Group::Bond)) if opens_list(after) || depth > 0 => (depth > 0
            || after.iter().any(|cue| cue.label == Label::OpenEnded))
        .then(|| held.and(convertible.negated())),
        Logic::Is(Test::Group(Group::Fund)) if depth > 0 || bracket.any(|cue| cue.label == Label::Only) => None,
        _ if within(readings, &held, &group(Group::Liability)) => None,
        _ => Some(held),
    }
}

/// The members of a list that end as the name of an instrument does, and hold no asset that is known.
fn unknown_instruments(reader: &Reader, sentence: &Sentence, cues: &Phrase) -> Option<Unknown> {
    let named: Vec<&Range<usize>> = cues
        .children
        .iter()
        .filter(|cue| matches!(cue.label, Label::Asset | Label::Term | Label::Family))
        .map(|cue| &cue.range)
        .collect();
    let first = named.first()?.start;
    let last = cues.get(Label::Excluding).map_or(sentence.text.len(), |excluding| excluding.range.start);
    let members = reader.scan(Rule::UnknownInstrument, sentence.text);
    let members = members.iter().filter_map(|member| member.get(Label::Name)).map(|name| name.range.clone());
    let is_unknown = |member: &Range<usize>| {
        (first..last).contains(&member.start)
            && named.iter().all(|known| known.end <= member.start || member.end <= known.start)
    };
    Some(Unknown::at(reader, sentence.text, members.filter(is_unknown))).filter(|unknown| !unknown.words.is_empty())
}

fn term_cap(reader: &Reader, sentence: &Sentence, term: &Phrase) -> Option<Draft> {
    let nouns = Nouns { text: sentence.text, readings: &reader.readings };
    let holdings = nouns.holdings(term.get(Label::Subject)?).ok()?;
    // A demand deposit has no term.
    let dated = |test: &Test| {
        Logic::Is(if *test == Test::Group(Group::Deposit) { Test::Class(Class::TermDeposit) } else { test.clone() })
    };
    // "…and other instruments that the regulator allows" is no theme, and has no term.
    let is_named =
        |held: &Selection| !held.has_atom(&|test| matches!(test, Test::Flag(Flag::Theme) | Test::Group(Group::Cash)));
    let assets = holdings.assets.into_iter().filter_map(|asset| {
        let held = asset.selection().filter(is_named)?.substitute(&mut |test| dated(test));
        Some((asset, held))
    });
    let function = if term.has(Label::OriginalTerm) { Function::LongestTerm } else { Function::LongestRemaining };
    let measure = property(nouns.readings, function, &assets.collect::<Vec<_>>()).ok()?;
    let sources = vec![reader.marked(sentence, [(Role::Bound, term.range.clone())])];
    let limit = Limit {
        max: Some(figure(term).ok()?),
        max_exclusive: term.has(Label::Exclusive),
        sources,
        ..Limit::on(measure)
    };
    Some(Draft::new(limit, sentence))
}

fn prohibition(readings: &Readings, allowed: &[Allowed], names_hk_connect: bool, sources: Vec<Source>) -> Prohibition {
    // "Mainly the index's shares" opens no market to shares where each market has a list of its own.
    let has_list = |region| allowed.iter().any(|one| one.region == Some(region));
    let has_lists = has_list(Region::Home) && has_list(Region::Overseas);
    let placed: Vec<Class> =
        allowed.iter().filter(|one| one.region.is_some()).flat_map(|one| readings.classes(&one.holdings)).collect();
    // A feeder's target fund is at home, though only the overseas list names funds.
    let is_placed = |one: &Allowed| {
        has_lists
            && !within(readings, &one.holdings, &group(Group::Fund))
            && readings.classes(&one.holdings).iter().all(|class| placed.contains(class))
    };
    let classes_in = |region: Region| {
        let there = allowed.iter().filter(|one| one.region.map_or_else(|| !is_placed(one), |own| own == region));
        let mut classes = INCIDENTAL.to_vec();
        add_once(&mut classes, there.flat_map(|one| readings.classes(&one.holdings)));
        classes
    };
    let (mut home, mut overseas) = (classes_in(Region::Home), classes_in(Region::Overseas));
    let both: Vec<Class> = home.iter().copied().filter(|class| overseas.contains(class)).collect();
    home.retain(|class| !both.contains(class));
    overseas.retain(|class| !both.contains(class));
    let connect = Logic::Is(Test::Market(Market::HkConnect));
    let placed = |part: Selection| {
        if !names_hk_connect && part == group(Group::Stock) { part.and(connect.clone().negated()) } else { part }
    };
    // Stock Connect shares are bought at home, and a scope lists them among the overseas ones.
    let abroad = Region::Overseas.selection();
    let abroad = if names_hk_connect { abroad.or(connect.clone()) } else { abroad };
    let regional = [(home, Region::Home.selection()), (overseas, abroad)]
        .into_iter()
        .filter_map(|(classes, region)| Some(any(in_groups(readings, classes).into_iter().map(placed))?.and(region)));
    let inside =
        any(in_groups(readings, both).into_iter().map(placed).chain([group(Group::Liability)]).chain(regional));
    let mut assumed = vec![
        "投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许"
            .to_owned(),
    ];
    if allowed.iter().any(|one| one.is_family) {
        assumed.push("“固定收益类证券”“金融衍生品”等概括性表述，按该类的全部品种认定".to_owned());
    }
    Prohibition {
        id: "scope".to_owned(),
        holdings: inside.map(|inside| Selector(inside.negated())),
        assumed,
        sources,
        ..Prohibition::default()
    }
}

/// Some classes, with each whole group among them under its own name.
fn in_groups(readings: &Readings, mut classes: Vec<Class>) -> Vec<Selection> {
    let mut parts = Vec::new();
    for whole in [Group::Stock, Group::Bond, Group::CreditBond, Group::GovernmentBond, Group::Fund, Group::Deposit] {
        let members = readings.classes(&group(whole));
        if members.iter().all(|member| classes.contains(member)) {
            classes.retain(|class| !members.contains(class));
            parts.push(group(whole));
        }
    }
    let rest = Class::ALL.iter().filter(|class| classes.contains(class) && !class.is_liability());
    parts.extend(rest.map(|class| Logic::Is(Test::Class(*class))));
    parts
}
