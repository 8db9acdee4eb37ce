//! A list of assets with their qualifiers, as selectors.

use super::qualifiers::{joint_grouping, lower_term, rated, term};
use super::selector::{Selection, all, any, conjuncts, group, mentions, names_a_class, overlap, tidy, within, without};
use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::{refuse, unknown_words};
use crate::grammar::{Label, Phrase};
use crate::pack::measure::{Class, Flag, Function, Group, Logic, Market, Readings, Test};
use crate::pack::{Per, Selector};

/// A word that names no class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) enum General {
    /// 证券
    Security,
    /// 资产, 金融工具
    Asset,
    /// No noun at all, as in "a single issuer".
    Implied,
    /// A family whose members the text must list, such as 固定收益类资产.
    Vague,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) enum Side {
    Long,
    Short,
    Both,
}

#[derive(Clone, Debug)]
pub(in crate::extract) struct Asset {
    pub noun: Result<Selection, General>,
    pub qualifiers: Vec<Selection>,
    pub function: Option<Function>,
    pub side: Option<Side>,
    /// "The X that was bought" is a holding; "buying X" is a trade.
    pub is_bought: bool,
    /// 债券回购 is borrowing by its balance, but either side of the trade by its term.
    pub either_way: bool,
    /// 期货, of no stated kind.
    pub unspecified: bool,
    /// The word names only a part of its class.
    pub is_part: bool,
    /// It shares the noun of the next asset, as in 股票型、混合型基金.
    pub shares_noun: bool,
}

/// Words that are taken for the manager's own pool.
#[derive(Clone, Debug)]
pub(in crate::extract) struct Theme {
    pub words: String,
    pub range: std::ops::Range<usize>,
    /// By a word such as 主题.
    pub is_marked: bool,
}

#[derive(Clone, Debug, Default)]
pub(in crate::extract) struct Holdings {
    pub assets: Vec<Asset>,
    pub per: Option<Per>,
    /// Grouped by company, which no government is.
    pub by_company: bool,
    /// Grouped by commercial bank, whose bonds are financial bonds.
    pub by_bank: bool,
    pub theme: Option<Theme>,
    /// A word with no 的 after it was taken to qualify the rest of the list too.
    pub is_spread: bool,
}

impl Asset {
    pub fn new(noun: Result<Selection, General>) -> Self {
        let (either_way, unspecified, is_part, shares_noun) = Default::default();
        Asset {
            noun,
            qualifiers: Vec::new(),
            function: None,
            side: None,
            is_bought: false,
            either_way,
            unspecified,
            is_part,
            shares_noun,
        }
    }

    /// The same asset, with all that qualifies it folded into its noun.
    pub fn resolved(&self, selection: Selection) -> Self {
        Asset { noun: Ok(selection), qualifiers: Vec::new(), is_part: false, ..self.clone() }
    }

    /// Adds what is said of a whole list. An asset after the first that names its own market keeps it.
    pub fn qualify(&mut self, of_list: &[Selection], place: usize) {
        let has_market = place > 0 && self.noun.iter().flat_map(conjuncts).chain(&self.qualifiers).any(is_of_market);
        self.qualifiers.extend(of_list.iter().filter(|part| !(has_market && is_of_market(part))).cloned());
    }

    /// Absent where the noun is general and no pool narrows it.
    pub fn selection(&self) -> Option<Selection> {
        let names_a_pool =
            self.qualifiers.iter().any(|part| matches!(part, Logic::Is(Test::Flag(_))) || is_named_pool(part));
        let is_rated = self.qualifiers.iter().any(is_about_ratings);
        let noun = match &self.noun {
            // Government paper carries no rating.
            Ok(noun) if is_rated => Some(rated_only(noun)),
            Ok(noun) => Some(noun.clone()),
            Err(general) if names_a_pool && *general != General::Vague => None,
            Err(_) => return None,
        };
        all(noun.into_iter().chain(self.qualifiers.iter().cloned()))
    }
}

pub(in crate::extract) fn is_about_ratings(selection: &Selection) -> bool {
    mentions(selection, |test| matches!(test, Test::Rated(_) | Test::RatedBelow(_) | Test::IssuerRatedBelow(_)))
}

fn is_named_pool(selection: &Selection) -> bool {
    !matches!(selection, Logic::Not(_)) && selection.atoms().iter().all(|test| matches!(test, Test::UserFlag(_)))
}

pub(in crate::extract) fn is_of_market(selection: &Selection) -> bool {
    selection.atoms().iter().all(|test| matches!(test, Test::Market(_)))
}

pub(in crate::extract) fn rated_only(selection: &Selection) -> Selection {
    selection.substitute(&mut |test| match test {
        Test::Group(Group::Bond) => group(Group::CreditBond),
        other => Logic::Is(other.clone()),
    })
}

/// With each kind of bond that has a rating: convertibles too, and abroad a government's.
pub(super) fn all_rated(selection: &Selection) -> Selection {
    let convertibles = [Class::ConvertibleBond, Class::ExchangeableBond].map(|class| Logic::Is(Test::Class(class)));
    let is_abroad = conjuncts(selection).contains(&Logic::Is(Test::Market(Market::Overseas)));
    let others = convertibles.into_iter().chain(is_abroad.then(|| group(Group::GovernmentBond)));
    let rated = others.fold(group(Group::CreditBond), Logic::or);
    selection
        .substitute(&mut |test| if *test == Test::Group(Group::Bond) { rated.clone() } else { Logic::Is(test.clone()) })
}

pub(in crate::extract) fn side(phrase: &Phrase) -> Option<Side> {
    phrase.tag(Label::Side).map(side_named)
}

fn side_named(name: &str) -> Side {
    match name {
        "long" => Side::Long,
        "short" => Side::Short,
        _ => Side::Both,
    }
}

pub(in crate::extract) fn selection_of(tag: &Phrase) -> Option<Selection> {
    tag.text().parse::<Selector>().ok().map(|selector| selector.0)
}

/// Reads the phrases of one text.
#[derive(Clone, Copy)]
pub(in crate::extract) struct Nouns<'a> {
    pub text: &'a str,
    pub readings: &'a Readings,
}

impl Nouns<'_> {
    pub fn holdings(self, phrase: &Phrase) -> Result<Holdings, Diagnostic> {
        let mut holdings = Holdings::default();
        // What stands before the first asset, such as the market, reaches them all.
        let mut everywhere: Vec<Selection> = Vec::new();
        let mut shared: Vec<Selection> = Vec::new();
        let mut last_end = None;
        for child in &phrase.children {
            match child.label {
                Label::Is if holdings.assets.is_empty() => everywhere.extend(selection_of(child)),
                Label::Is => holdings.assets.iter_mut().for_each(|asset| asset.qualifiers.extend(selection_of(child))),
                Label::Asset => {
                    // In "shares from conversion, and equity funds", the comma ends what is said of the shares.
                    let between =
                        last_end.replace(child.range.end).and_then(|end| self.text.get(end..child.range.start));
                    if between.is_some_and(|words| words.contains(',')) {
                        shared.retain(|part| !is_named_pool(part));
                    }
                    let mut asset = self.asset(child, &mut holdings, &mut shared)?;
                    asset.qualify(&everywhere, holdings.assets.len());
                    // "Other instruments due in 5 days" says nothing of the assets after it.
                    if matches!(asset.noun, Err(General::Asset)) {
                        shared.clear();
                    }
                    let first =
                        phrase.get(Label::Asset).filter(|first| !first.has(Label::Shared) && !first.has(Label::Theme));
                    let is_pool =
                        |part: &Selection| matches!(part, Logic::Is(Test::Flag(Flag::Restricted | Flag::Illiquid)));
                    holdings.is_spread |= first.is_some()
                        && !holdings.assets.is_empty()
                        && !child.has(Label::Is)
                        && shared.iter().any(is_pool);
                    holdings.assets.push(asset);
                }
                Label::Umbrella => self.umbrella(child, &mut holdings)?,
                Label::Function => {
                    let unmeasured = holdings.assets.iter_mut().filter(|asset| asset.function.is_none());
                    unmeasured.for_each(|asset| asset.function = child.text().parse().ok());
                }
                Label::Side => {
                    // In "A and B futures, long", both are long.
                    let mut from_last = holdings.assets.iter_mut().rev();
                    let last = from_last.next();
                    let before = from_last.take_while(|asset| asset.side.is_none() && self.is_future(asset));
                    last.into_iter().chain(before).for_each(|asset| asset.side = Some(side_named(child.text())));
                }
                _ => {}
            }
        }
        Ok(holdings)
    }

    /// A list that stands by itself, as in an exception or a ban.
    pub fn selection(self, phrase: &Phrase) -> Result<Selection, Diagnostic> {
        self.union(phrase, self.holdings(phrase)?)
    }

    /// A list in brackets, where "of which it is the originator" only describes a member.
    fn members(self, phrase: &Phrase) -> Result<Selection, Diagnostic> {
        let holdings = self.holdings(phrase)?;
        self.union(phrase, Holdings { per: holdings.per.filter(|per| *per != Per::Institution), ..holdings })
    }

    fn union(self, phrase: &Phrase, holdings: Holdings) -> Result<Selection, Diagnostic> {
        if let Some(theme) = &holdings.theme {
            return Err(unknown_words(&theme.words));
        }
        let parts = holdings.assets.iter().map(Asset::selection).collect::<Option<Vec<_>>>();
        match parts.and_then(any).filter(|_| holdings.per.is_none()) {
            Some(selection) => Ok(tidy(self.readings, selection)),
            None => Err(unknown_words(&self.text[phrase.range.clone()])),
        }
    }

    /// A word for part of a class, such as 超短期融资券, can be measured only beside the rest of it.
    pub fn check_parts(self, holdings: &Holdings) -> Result<(), Diagnostic> {
        let nouns =
            |is_part| holdings.assets.iter().filter(move |a| a.is_part == is_part).filter_map(|a| a.noun.as_ref().ok());
        if nouns(true).any(|part| !nouns(false).any(|whole| within(self.readings, part, whole))) {
            refuse!("holdings do not tell this kind of asset from the rest of its class", "持仓分类无法单独区分该品种");
        }
        Ok(())
    }

    fn asset(self, phrase: &Phrase, holdings: &mut Holdings, shared: &mut Vec<Selection>) -> Result<Asset, Diagnostic> {
        let mut asset = self.noun(phrase)?;
        let mut own_shared = Vec::new();
        for part in phrase.all(Label::Shared) {
            own_shared.extend(self.qualifiers(part, holdings)?);
            asset.side = asset.side.or(side(part));
            asset.is_bought = asset.side == Some(Side::Long);
        }
        let own = self.qualifiers(phrase, holdings)?;
        // With no 的, a market or a side of the trade is its own asset's alone.
        let reaches_on = |part: &&Selection| !mentions(part, |test| matches!(test, Test::Market(_) | Test::Action(_)));
        let is_own_pool = |part: &Selection| phrase.has(Label::Pool) && is_named_pool(part);
        own_shared.extend(own.iter().filter(reaches_on).filter(|part| !is_own_pool(part)).cloned());
        own_shared.extend(phrase.has(Label::Theme).then_some(Logic::Is(Test::Flag(Flag::Theme))));
        if phrase.has(Label::Shared) || phrase.has(Label::Others) || !own_shared.is_empty() {
            // What is said of the bank holds for all that it issued.
            let is_of_bank = |part: &Selection| mentions(part, |test| *test == Test::Flag(Flag::CustodianQualified));
            shared.retain(|part| is_of_bank(part) && !own_shared.iter().any(is_of_bank));
            shared.extend(own_shared);
            asset.qualifiers.clone_from(shared);
        } else {
            asset.qualifiers = shared.iter().filter(|qualifier| self.can_qualify(qualifier, &asset)).cloned().collect();
        }
        asset.qualifiers.extend(own);
        let previous_side = holdings
            .assets
            .last()
            .filter(|last| self.is_future(last) && self.is_future(&asset))
            .and_then(|last| last.side);
        asset.side = asset.side.or(side(phrase)).or(previous_side);
        if let Some(theme) = phrase.get(Label::Theme) {
            holdings.theme = Some(Theme {
                range: theme.range.clone(),
                words: self.text[theme.range.clone()].to_owned(),
                is_marked: theme.has(Label::Marked),
            });
        }
        for except in phrase.all(Label::Except) {
            self.exclude(except, &mut asset, holdings)?;
        }
        Ok(asset)
    }

    /// Holdings that the user marks, in a column named by the contract's own words.
    fn pool(self, phrase: &Phrase) -> Result<Selection, Diagnostic> {
        const LONGEST_NAME: usize = 24;
        let names = phrase.all(Label::Name).chain((!phrase.has(Label::Name)).then_some(phrase));
        let flag = |name: &Phrase| {
            let words = &self.text[name.range.clone()];
            let is_name = words.chars().all(char::is_alphanumeric) && words.chars().count() <= LONGEST_NAME;
            is_name.then(|| Logic::Is(Test::UserFlag(words.to_owned())))
        };
        names
            .map(flag)
            .collect::<Option<Vec<_>>>()
            .and_then(any)
            .ok_or_else(|| unknown_words(&self.text[phrase.range.clone()]))
    }

    fn is_future(self, asset: &Asset) -> bool {
        asset.noun.as_ref().is_ok_and(|noun| within(self.readings, noun, &group(Group::Future)))
    }

    fn noun(self, phrase: &Phrase) -> Result<Asset, Diagnostic> {
        let noun = phrase.get(Label::Noun).unwrap_or(phrase);
        let mut selection = match (noun.tag(Label::General), noun.get(Label::Is).and_then(selection_of)) {
            (Some("security"), _) => Err(General::Security),
            (Some("asset"), _) => Err(General::Asset),
            (Some(_), _) => Err(General::Implied),
            (None, selection) => selection.ok_or(General::Vague),
        };
        if let Some(pool) = noun.get(Label::Pool) {
            selection = Ok(selection.into_iter().fold(self.pool(pool)?, Logic::and));
        }
        for listed in phrase.children.iter().filter(|child| matches!(child.label, Label::With | Label::Means)) {
            let members = self.members(listed)?;
            selection = Ok(match selection {
                _ if listed.label == Label::Means
                    || (noun.has(Label::Umbrella) && listed.all(Label::Asset).count() > 1) =>
                {
                    if noun.tag(Label::Umbrella) == Some("equity") { self.as_equity(members) } else { members }
                }
                // "Constituents (depositary receipts included)" are those that are constituents.
                Ok(named)
                    if !names_a_class(&named)
                        && !mentions(&members, |test| matches!(test, Test::Flag(_) | Test::DueFrom(_))) =>
                {
                    named
                }
                Ok(named) => named.or(members),
                Err(General::Security) => group(Group::CompanySecurity).or(members),
                Err(_) if listed.all(Label::Asset).count() > 1 => members,
                Err(_) => return Err(unknown_words(&self.text[noun.range.clone()])),
            });
        }
        let (either_way, unspecified, is_part) =
            (noun.has(Label::EitherWay), noun.has(Label::Unspecified), noun.has(Label::Part));
        Ok(Asset {
            either_way,
            unspecified,
            is_part,
            shares_noun: noun.has(Label::RefersBack),
            ..Asset::new(selection)
        })
    }

    /// Among equity assets, only the funds that the user marks as such count.
    pub fn as_equity(self, listed: Selection) -> Selection {
        let Logic::Any(parts) = tidy(self.readings, listed.clone()) else { return listed };
        let is_fund = |part: &Selection| within(self.readings, part, &group(Group::Fund));
        if !parts.iter().any(|part| conjuncts(part).contains(&Logic::Is(Test::Class(Class::MixedFund)))) {
            return listed;
        }
        let is_commodity = |part: &Selection| *part == Logic::Is(Test::Class(Class::CommodityFund));
        let marked = group(Group::Fund).and(Logic::Is(Test::Flag(Flag::EquityLike)));
        parts.into_iter().filter(|part| !is_fund(part) || is_commodity(part)).fold(marked, Logic::or)
    }

    /// "A, B and other such C": the list says what is meant, unless C is a pool that the user marks.
    fn umbrella(self, phrase: &Phrase, holdings: &mut Holdings) -> Result<(), Diagnostic> {
        let umbrella = self.asset(phrase, holdings, &mut Vec::new())?;
        if let Some(theme) = phrase.get(Label::Theme) {
            return Err(unknown_words(&self.text[theme.range.clone()]));
        }
        let listed = holdings.assets.iter().map(Asset::selection).collect::<Option<Vec<_>>>().and_then(any);
        // The document says what its own terms and categories cover.
        let is_defined =
            phrase.get(Label::Noun).is_some_and(|noun| noun.has(Label::Exactly) || noun.has(Label::Category));
        match (phrase.get(Label::Noun).and_then(|noun| noun.tag(Label::Umbrella)), umbrella.selection(), listed) {
            (Some("equity"), _, Some(listed)) => holdings.assets = vec![Asset::new(Ok(self.as_equity(listed)))],

            (None, Some(pool), _) if is_defined || mentions(&pool, |test| matches!(test, Test::Flag(_))) => {
                holdings.assets.push(umbrella)
            }
            _ => holdings
                .assets
                .iter_mut()
                .for_each(|asset| asset.qualifiers.extend(umbrella.qualifiers.iter().cloned())),
        }
        Ok(())
    }

    /// A bracket belongs to its own asset or, where that cannot hold what it names, to those before.
    fn exclude(self, except: &Phrase, asset: &mut Asset, holdings: &mut Holdings) -> Result<(), Diagnostic> {
        let excluded = self.selection(except)?;
        let bears_on = |asset: &Asset| asset.noun.as_ref().map_or(true, |noun| overlap(self.readings, noun, &excluded));
        if except.find(Label::Part).is_some() && bears_on(asset) {
            return self.check_parts(&self.holdings(except)?);
        }
        // The holdings that the user marks as illiquid are so, whatever is left out of a class beside them.
        let is_marked = |before: &&mut Asset| before.noun == Ok(Logic::Is(Test::Flag(Flag::Illiquid)));
        let targets: Vec<&mut Asset> = if bears_on(asset) {
            holdings.assets.iter_mut().rev().take_while(|one| one.shares_noun).chain([asset]).collect()
        } else {
            holdings.assets.iter_mut().filter(|one| !is_marked(one)).collect()
        };
        for target in targets {
            match &mut target.noun {
                Ok(noun) => *noun = without(self.readings, noun.clone(), excluded.clone()),
                Err(_) => target.qualifiers.push(excluded.clone().negated()),
            }
        }
        Ok(())
    }

    /// In "bonds due within a year and cash", the cash has no term.
    fn can_qualify(self, qualifier: &Selection, asset: &Asset) -> bool {
        let rated = any([
            group(Group::CreditBond),
            group(Group::Deposit),
            Logic::Is(Test::Class(Class::Ncd)),
            Logic::Is(Test::Class(Class::Abs)),
            Logic::Is(Test::Class(Class::ConvertibleBond)),
            Logic::Is(Test::Class(Class::ExchangeableBond)),
        ])
        .expect("six kinds");
        if is_about_ratings(qualifier) && asset.noun.as_ref().is_ok_and(|noun| !overlap(self.readings, noun, &rated)) {
            return false;
        }
        let is_of_debt =
            is_about_ratings(qualifier) || mentions(qualifier, |t| matches!(t, Test::DueWithin(_) | Test::DueFrom(_)));
        let undated = any([Group::Cash, Group::Stock, Group::Fund, Group::Derivative].map(group)).expect("four groups");
        !is_of_debt
            || asset.noun == Ok(Logic::Is(Test::Flag(Flag::IndexConstituent)))
            || !asset.noun.as_ref().is_ok_and(|noun| within(self.readings, noun, &undated) || !names_a_class(noun))
    }

    fn qualifiers(self, phrase: &Phrase, holdings: &mut Holdings) -> Result<Vec<Selection>, Diagnostic> {
        let mut tests = Vec::new();
        for child in &phrase.children {
            match child.label {
                Label::Is => tests.extend(selection_of(child)),
                Label::Term => tests.extend(lower_term(child).into_iter().chain([term(child)?])),
                Label::Outside => tests.extend(any(child.all(Label::Is).filter_map(selection_of)).map(Logic::negated)),
                Label::Rated => tests.push(rated(child)?),
                Label::Pool => tests.push(self.pool(child)?),
                Label::Company => holdings.by_company = true,
                Label::Bank => holdings.by_bank = true,
                Label::Per => holdings.per = joint_grouping(holdings.per, child.text().parse().ok())?,
                _ => {}
            }
        }
        Ok(tests)
    }
}
