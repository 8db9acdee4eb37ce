//! The fund: its name, parties, type, share classes and build-up period.

use super::reader::{Reader, add_once, as_printed};
use super::sections::Sections;
use crate::grammar::{Label, Phrase, Rule};
use crate::pack::{Fund, FundType, Pack, Party, Trait};
use crate::quantity::{Bound, Period};

/// The parties are named within this many sentences of the start.
const OPENING: usize = 200;

pub(super) fn read(reader: &Reader, sections: &Sections, pack: &Pack) -> Fund {
    let name = name_on_cover(reader, sections).or_else(|| name_in_recitals(reader));
    let cues = reader.cues(Rule::NameCue, name.as_deref().unwrap_or_default());
    let traits = traits(&cues, sections.is_qdii);
    let [manager, custodian] = parties(reader);
    let named = type_by_name(&cues, &traits);
    // A fund of funds is of some category too.
    let stated = stated_type(reader).filter(|_| named != Some(FundType::Fof));
    Fund {
        review: None,
        kind: stated.or(named).or_else(|| type_by_limits(pack)).or(index_type(&traits)),
        name: name.as_deref().map(as_printed),
        manager,
        custodian,
        traits,
        share_classes: share_classes(reader, pack),
        build_up: build_up(reader, sections),
    }
}

/// The cover may also name the manager before the fund, and the edition after it.
fn name_on_cover(reader: &Reader, sections: &Sections) -> Option<String> {
    let title = &sections.title;
    let end = reader.scan(Rule::FundNameEnd, title).last()?.range.end;
    let start = reader.scan(Rule::BeforeName, &title[..end]).last().map_or(0, |found| found.range.end);
    let name = title[start..end].trim_start_matches('《');
    (name.chars().count() > 5).then(|| name.to_owned())
}

fn name_in_recitals(reader: &Reader) -> Option<String> {
    reader.sentences.iter().take(OPENING).find_map(|sentence| {
        let cues = reader.cues(Rule::FundMention, sentence.text);
        Some(sentence.text[cues.get(Label::Name)?.range.clone()].to_owned())
    })
}

/// The manager and the custodian.
fn parties(reader: &Reader) -> [Option<String>; 2] {
    let mut names = [None, None];
    for sentence in reader.sentences.iter().take(OPENING) {
        // Under a heading that names the role, the line is only "name: …".
        let heading = reader
            .headings(sentence)
            .next()
            .filter(|_| reader.prefix(Rule::NameField, sentence.text, |end| end > 0).is_some());
        let text = [heading.unwrap_or_default(), sentence.text].concat();
        for line in reader.scan(Rule::PartyLine, &text) {
            let role = line.get(Label::Role).and_then(|role| role.parsed(Label::Party));
            let name = line.get(Label::Name).map(|name| as_printed(&text[name.range.clone()]));
            let slot = &mut names[usize::from(role == Some(Party::Custodian))];
            *slot = slot.take().or(name);
        }
        if names.iter().all(Option::is_some) {
            break;
        }
    }
    names
}

fn traits(cues: &Phrase, is_qdii: bool) -> Vec<Trait> {
    let mut traits: Vec<Trait> = cues.all(Label::Trait).filter_map(|tag| tag.text().parse().ok()).collect();
    traits.extend(is_qdii.then_some(Trait::Qdii));
    if traits.contains(&Trait::Index) && cues.has(Label::Enhanced) {
        traits.push(Trait::Enhanced);
    }
    // A feeder's name holds that of its target.
    if traits.contains(&Trait::Feeder) {
        traits.retain(|held| *held != Trait::Etf);
    }
    traits.sort();
    traits.dedup();
    traits
}

fn type_by_name(cues: &Phrase, traits: &[Trait]) -> Option<FundType> {
    use FundType::*;
    let named = |kind: &FundType| cues.all(Label::Type).any(|tag| tag.text() == kind.name());
    // Funds of certificates of deposit are registered as mixed.
    let by_trait = traits.contains(&Trait::Ncd).then_some(Mixed);
    [Fof, Money, Mixed, Bond, Commodity, Equity].into_iter().find(named).or(by_trait)
}

/// The law names a fund after what makes up 80% of it.
fn type_by_limits(pack: &Pack) -> Option<FundType> {
    let mostly = |floor| matches!(floor, Some(Bound::Percent(floor)) if floor.points() >= 80.into());
    pack.limits.iter().filter(|limit| mostly(limit.min)).find_map(|limit| match limit.measure.to_string().as_str() {
        "value(stock)" => Some(FundType::Equity),
        "value(bond)" => Some(FundType::Bond),
        "value(fund)" => Some(FundType::Fof),
        _ => None,
    })
}

/// An index of anything but shares says so in its name.
fn index_type(traits: &[Trait]) -> Option<FundType> {
    traits.contains(&Trait::Index).then_some(FundType::Equity)
}

/// A private contract gives its category in a sentence. Its name may be any words.
fn stated_type(reader: &Reader) -> Option<FundType> {
    let mut opening = reader.sentences.iter().take(OPENING).filter(|_| reader.is_private);
    opening.find_map(|sentence| reader.cues(Rule::StatedType, sentence.text).parsed(Label::Type))
}

fn share_classes(reader: &Reader, pack: &Pack) -> Vec<String> {
    let mut classes = Vec::new();
    // A table of rates names a class by its letter alone.
    add_once(&mut classes, pack.fees.iter().filter(|_| reader.is_private).filter_map(|fee| fee.share_class.clone()));
    let naming = reader.sentences.iter().filter(|sentence| sentence.is_about(Rule::ClassWord));
    // "If the fund has H shares" does not say that it has.
    for sentence in naming.filter(|sentence| !reader.occurs(Rule::Hypothetical, sentence.text)) {
        let cues = reader.cues(Rule::ShareClass, sentence.text);
        add_once(&mut classes, cues.all(Label::Class).flat_map(Phrase::letters).map(String::from));
    }
    classes.sort();
    classes
}

fn build_up(reader: &Reader, sections: &Sections) -> Option<Period> {
    let sentences =
        reader.within(sections.limits.clone()).iter().filter(|sentence| sentence.is_about(Rule::BuildUpWord));
    sentences.into_iter().find_map(|sentence| reader.cues(Rule::BuildUp, sentence.text).period())
}
