//! The fund: its name, parties, type, share classes and build-up period.

use super::document::Layout;
use super::reader::{Reader, add_once, as_printed};
use super::sentence::Topic;
use crate::grammar::Phrase;
use crate::pack::{Fund, FundType, Pack, Party, Trait};
use crate::quantity::{Bound, Period};

/// The parties are named within this many sentences of the start.
const OPENING: usize = 200;

pub(super) fn read(reader: &mut Reader, layout: &Layout, pack: &Pack) -> Fund {
    let name = name_on_cover(reader, layout).or_else(|| name_in_recitals(reader));
    let cues = reader.matcher.cues("name_cue", name.as_deref().unwrap_or_default());
    let traits = traits(&cues);
    let [manager, custodian] = parties(reader);
    Fund {
        review: None,
        kind: type_by_name(&cues, &traits).or_else(|| type_by_limits(pack)).or(index_type(&traits)),
        name: name.as_deref().map(as_printed),
        manager,
        custodian,
        traits,
        share_classes: share_classes(reader),
        build_up: build_up(reader, layout),
    }
}

/// A cover breaks the name over lines, which the outline keeps apart.
fn name_on_cover(reader: &mut Reader, layout: &Layout) -> Option<String> {
    let (paragraph, at) = layout.title?;
    let paragraphs = &reader.outline.paragraphs;
    let mut text = paragraphs[paragraph].text[..at].to_owned();
    for earlier in paragraphs[..paragraph].iter().rev().take(3) {
        let is_aside = earlier.text.starts_with(['(', '[']) && earlier.text.len() > "(QDII-LOF)".len();
        let is_whole = text.contains("基金") && earlier.text.contains("基金") && text.chars().count() > 10;
        if is_aside
            || is_whole
            || earlier.text.contains(':')
            || earlier.text.is_ascii() && !earlier.text.starts_with('(')
        {
            break;
        }
        text.insert_str(0, &earlier.text);
    }
    let start = reader.matcher.scan("before_name", &text).last().map_or(0, |found| found.range.end);
    let name = text[start..].trim_end_matches(['之', '的', '更', '新', '(']).trim_matches(['《', '》']);
    (name.contains("基金") && name.chars().count() > 5).then(|| name.to_owned())
}

fn name_in_recitals(reader: &mut Reader) -> Option<String> {
    reader.sentences.iter().take(OPENING).find_map(|sentence| {
        let cues = reader.matcher.cues("fund_mention", sentence.text);
        Some(sentence.text[cues.get("name")?.range.clone()].to_owned())
    })
}

/// The manager and the custodian.
fn parties(reader: &mut Reader) -> [Option<String>; 2] {
    let mut names = [None, None];
    for sentence in reader.sentences.iter().take(OPENING).filter(|sentence| sentence.text.contains("公司")) {
        // Under a heading that names the role, the line is only "name: …".
        let heading = reader.headings(sentence).next().filter(|_| sentence.text.starts_with("名称"));
        let text = [heading.unwrap_or_default(), sentence.text].concat();
        for line in reader.matcher.scan("party_line", &text) {
            let role = line.get("role").and_then(|role| role.parsed("party"));
            let name = line.get("name").map(|name| as_printed(&text[name.range.clone()]));
            let slot = &mut names[usize::from(role == Some(Party::Custodian))];
            *slot = slot.take().or(name);
        }
        if names.iter().all(Option::is_some) {
            break;
        }
    }
    names
}

fn traits(cues: &Phrase) -> Vec<Trait> {
    let mut traits: Vec<Trait> = cues.all("trait").filter_map(|tag| tag.text().parse().ok()).collect();
    if traits.contains(&Trait::Index) && cues.has("enhanced") {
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
    let named = |kind: &FundType| cues.all("type").any(|tag| tag.text() == kind.name());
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

fn share_classes(reader: &mut Reader) -> Vec<String> {
    let mut classes = Vec::new();
    for sentence in reader.sentences.iter().filter(|sentence| sentence.is_about(Topic::ShareClass)) {
        let cues = reader.matcher.cues("share_class", sentence.text);
        add_once(&mut classes, cues.all("class").flat_map(Phrase::letters).map(String::from));
    }
    classes.sort();
    classes
}

fn build_up(reader: &mut Reader, layout: &Layout) -> Option<Period> {
    let sentences = reader.within(layout.limits.clone()).iter().filter(|sentence| sentence.is_about(Topic::BuildUp));
    sentences.into_iter().find_map(|sentence| reader.matcher.cues("build_up", sentence.text).period())
}
