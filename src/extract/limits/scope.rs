//! The investment scope, as a ban on all that lies outside it.
//!
//! A scope lists assets among prose that varies freely, so it is read by the assets that it names.

use super::bound::figure;
use super::draft::Scope;
use super::holdings::{Nouns, selection_of};
use super::selector::{Selection, any, group, names_a_class, within};
use super::subject::property;
use super::walk::Walk;
use crate::extract::reader::{Reader, Why, cite, open_item};
use crate::extract::sentence::{Sentence, Topic};
use crate::grammar::Phrase;
use crate::outline::Outline;
use crate::pack::measure::{Class, Function, Group, Logic, Market, Readings, Test};
use crate::pack::{Limit, Prohibition, Role, Selector};

/// What every fund holds in the course of its business.
const INCIDENTAL: [Class; 5] = [
    Class::DemandDeposit,
    Class::SettlementReserve,
    Class::MarginDeposit,
    Class::SubscriptionReceivable,
    Class::OtherAsset,
];

const FEWEST_MENTIONS: usize = 3;

/// The paragraph, and the list that it opens.
fn extent(outline: &Outline, paragraph: usize) -> std::ops::Range<usize> {
    let text = &outline.paragraphs[paragraph].text;
    let next = outline.paragraphs.get(paragraph + 1).filter(|_| !text.ends_with('。'));
    let list = next
        .filter(|next| outline.nodes[next.node].paragraphs.start == paragraph + 1)
        .map(|next| super::items::list_of(outline, next.node));
    let end = list.and_then(|list| list.last()).map(|last| outline.nodes[*last].paragraphs.start + 1);
    paragraph..end.unwrap_or(paragraph + 1)
}

impl Walk<'_, '_> {
    /// Reads a sentence as part of the scope, and tells whether it was.
    pub fn scope_sentence(&mut self, sentence: &Sentence) -> bool {
        const PARAGRAPHS_ON: usize = 4;
        let matcher = &mut self.reader.matcher;
        let is_item = self.scope.paragraphs.as_ref().is_some_and(|own| own.contains(&sentence.paragraph));
        let is_near = self.scope.paragraphs.as_ref().is_some_and(|own| sentence.paragraph < own.end + PARAGRAPHS_ON);
        let rule = if is_near { "scope_opening" } else { "scope_mark" };
        let opens = sentence.is_about(Topic::Scope)
            && (is_near || self.scope.mentions < FEWEST_MENTIONS)
            && matcher.occurs(rule, sentence.text);
        if sentence.has_percent() || !(opens || is_item) {
            return false;
        }
        let cues = matcher.cues("scope_cue", sentence.text);
        if opens && !is_item {
            self.scope.paragraphs = Some(extent(self.reader.outline, sentence.paragraph));
        }
        let nouns = Nouns { text: sentence.text, readings: &self.reader.readings };
        let named = allowed(nouns, &cues.children);
        if named.is_empty() {
            return false;
        }
        self.scope.classes.extend(named.iter().flat_map(|held| self.reader.readings.classes(held)));
        self.scope.mentions += named.len();
        self.scope.names_hk_connect |= cues.has("hk_connect")
            || named.iter().any(|held| held.has_atom(&|test| *test == Test::Market(Market::HkConnect)));
        cite(&mut self.scope.sources, self.reader.source(sentence));
        let caps: Vec<_> =
            cues.all("term").filter_map(|term| Some((term_cap(nouns, term)?, term.range.clone()))).collect();
        for (limit, words) in caps {
            self.add_draft(sentence, limit, vec![(Role::Bound, words)], None, None);
        }
        true
    }
}

/// The assets that a sentence allows. A bracket that lists bonds or funds says which kinds.
fn allowed(nouns: Nouns, cues: &[Phrase]) -> Vec<Selection> {
    let mut named: Vec<Selection> = Vec::new();
    let (mut depth, mut excluding_from) = (0, None);
    for (index, cue) in cues.iter().enumerate() {
        match cue.label {
            "open" => depth += 1,
            "close" => {
                depth -= 1;
                excluding_from = excluding_from.filter(|from| *from <= depth);
            }
            "resuming" => excluding_from = None,
            "excluding" => excluding_from = excluding_from.or(Some(depth)),
            _ if excluding_from.is_some() => {}
            "term" => named.extend(
                cue.get("subject")
                    .into_iter()
                    .flat_map(|list| list.all("asset"))
                    .filter_map(|a| a.get("noun"))
                    .flat_map(admitted),
            ),
            "asset" if cues.get(index + 1).is_none_or(|next| next.label != "not_these") => {
                named
                    .extend(admitted(cue).filter_map(|held| narrowed(nouns.readings, held, &cues[index + 1..], depth)));
            }
            _ => {}
        }
    }
    named
}

fn admitted<'p>(noun: &'p Phrase) -> impl Iterator<Item = Selection> + 'p {
    let tags = noun.children.iter().filter(|tag| matches!(tag.label, "is" | "allows") && !noun.has("umbrella"));
    tags.filter_map(selection_of).filter(names_a_class)
}

fn narrowed(readings: &Readings, held: Selection, after: &[Phrase], depth: i32) -> Option<Selection> {
    let is_listed = after.first().is_some_and(|next| next.label == "open")
        && after.get(1).is_some_and(|next| next.label == "asset");
    let mut bracket = after.iter().take_while(|cue| cue.label != "close");
    let convertible =
        any([Class::ConvertibleBond, Class::ExchangeableBond].map(|class| Logic::Is(Test::Class(class))))?;
    match &held {
        // Convertibles carry equity risk, so "and other bonds" does not admit them.
        Logic::Is(Test::Group(Group::Bond)) if is_listed || depth > 0 => {
            (depth > 0 || after.iter().any(|cue| cue.label == "open_ended")).then(|| held.and(convertible.negated()))
        }
        Logic::Is(Test::Group(Group::Derivative)) => None,
        Logic::Is(Test::Group(Group::Fund)) if depth > 0 || bracket.any(|cue| cue.label == "only") => None,
        _ if within(readings, &held, &group(Group::Liability)) => None,
        _ => Some(held),
    }
}

/// "Bonds with at most 397 days to run" caps the term of what it lists.
fn term_cap(nouns: Nouns, term: &Phrase) -> Option<Limit> {
    let holdings = nouns.holdings(term.get("subject")?).ok()?;
    let assets: Vec<_> =
        holdings.assets.into_iter().map(|asset| Some((asset.clone(), asset.selection()?))).collect::<Option<_>>()?;
    // A demand deposit has no term.
    let dated = |test: &Test| {
        Logic::Is(if *test == Test::Group(Group::Deposit) { Test::Class(Class::TermDeposit) } else { test.clone() })
    };
    let assets: Vec<_> =
        assets.into_iter().map(|(asset, held)| (asset, held.substitute(&mut |test| dated(test)))).collect();
    let function = if term.has("original_term") { Function::LongestTerm } else { Function::LongestRemaining };
    let measure = property(nouns.readings, function, &assets).ok()?;
    Some(Limit { max: Some(figure(term).ok()?), max_exclusive: term.has("exclusive"), ..Limit::on(measure) })
}

impl Scope {
    pub fn prohibition(self, reader: &mut Reader) -> Option<Prohibition> {
        // A sentence on one or two assets is no scope, and as one would put all else in breach.
        if self.mentions < FEWEST_MENTIONS {
            let why = Why::new("the scope is not listed in full", "投资范围未完整列明，请对照基金合同");
            reader.manual.extend(self.sources.into_iter().map(|source| open_item(why.clone(), vec![source])));
            return None;
        }
        let readings = &reader.readings;
        let mut classes = [self.classes, INCIDENTAL.to_vec()].concat();
        let mut parts = vec![group(Group::Liability)];
        for whole in [Group::Stock, Group::Bond, Group::CreditBond, Group::GovernmentBond, Group::Fund, Group::Deposit]
        {
            let members = readings.classes(&group(whole));
            if members.iter().all(|member| classes.contains(member)) {
                classes.retain(|class| !members.contains(class));
                parts.push(group(whole));
            }
        }
        parts.extend(
            Class::ALL
                .iter()
                .filter(|class| classes.contains(class) && !class.is_liability())
                .map(|class| Logic::Is(Test::Class(*class))),
        );
        parts.rotate_left(1);
        let at_home = Logic::Is(Test::Market(Market::HkConnect)).negated();
        let placed = |part: Selection| {
            if !self.names_hk_connect && part == group(Group::Stock) { part.and(at_home.clone()) } else { part }
        };
        Some(Prohibition {
            id: "scope".to_owned(),
            holdings: any(parts.into_iter().map(placed)).map(|inside| Selector(inside.negated())),
            assumed: vec!["投资范围按原文列明的资产类别认定，不含“其他金融工具”等兜底表述；现金、备付金、保证金、应收款和负债视为允许".to_owned()],
            sources: self.sources,
            ..Prohibition::default()
        })
    }
}
