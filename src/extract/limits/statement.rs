//! What one sentence says, read from left to right. Nothing takes effect unless all of it is understood.

use std::ops::Range;

use super::base::base_of;
use super::bound::exclusive;
use super::build::{Builder, Built, Said};
use super::condition::{self, When};
use super::holdings::{Asset, Nouns, is_about_ratings, selection_of};
use super::implied::{rating_floor, term_cap};
use super::items::{Reference, references};
use super::scene::{Holders, Region, Scene, exemptions};
use super::selector::{Selection, any, overlap, tidy, without};
use crate::extract::reader::{Why, refuse};
use crate::grammar::Phrase;
use crate::pack::measure::{Class, Flag, Group, Logic, Test};
use crate::pack::{Condition, Exempt, Holder, Limit, Role};
use crate::quantity::{Bound, Percent};

/// How an exception changes a limit.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Change {
    LeaveOut(Selection),
    Exempt(Vec<Exempt>),
    /// The limit does not bind while this holds.
    Waive(When),
}

pub(super) struct Rider {
    pub change: Change,
    pub items: Vec<Reference>,
    /// "The 5% limit above."
    pub named: Option<Percent>,
    /// "The investment limits above" are those of a whole list.
    pub of_list: bool,
    pub assumed: Option<String>,
}

/// The agreement's own meaning of a term.
#[derive(Clone)]
pub(super) struct Definition {
    pub term: Selection,
    pub means: Selection,
}

pub(super) enum Effect {
    Limits(Box<Built>),
    Rider(Rider),
    Ban(Selection, Option<When>),
    Define(Definition),
    Manual(Why),
}

pub(super) struct Statement<'a> {
    nouns: Nouns<'a>,
    outer: &'a Scene,
    future: Option<Class>,
    pub scene: Scene,
    pub previous: Option<Said>,
    /// The last limit that was not itself part of another.
    whole: Option<Said>,
    pub effects: Vec<Effect>,
    /// The condition of this sentence, and whether a limit has used it yet.
    pub own_when: Option<When>,
    when_waits: bool,
    holders_wait: bool,
    pub is_lead_in: bool,
}

impl<'a> Statement<'a> {
    pub fn new(nouns: Nouns<'a>, outer: &'a Scene, previous: Option<Said>, future: Option<Class>) -> Self {
        Statement {
            nouns,
            outer,
            future,
            scene: outer.clone(),
            whole: previous.clone(),
            previous,
            effects: Vec::new(),
            own_when: None,
            when_waits: false,
            holders_wait: false,
            is_lead_in: nouns.text.ends_with(':'),
        }
    }

    /// Goes on under the condition of the sentence before, unless it names its own.
    pub fn continuing(mut self, when: Option<When>) -> Self {
        self.scene.when = condition::nested(self.outer.when.clone(), when.clone());
        self.own_when = when;
        self
    }

    pub fn read(mut self, phrase: &Phrase, opens_list: bool) -> Result<Self, Why> {
        phrase.children.iter().try_for_each(|part| self.part(part))?;
        self.is_lead_in |= opens_list && self.effects.is_empty();
        if !self.is_lead_in && (self.when_waits || self.holders_wait || self.scene.less_margin) {
            refuse!("a condition stands with no limit after it", "条件之后没有相应的限制");
        }
        Ok(self)
    }

    fn part(&mut self, part: &Phrase) -> Result<(), Why> {
        match part.label {
            "limit" if part.has("cell") => {
                one_by_one(part)?.iter().try_for_each(|(limit, only)| self.limit(limit, *only))?
            }
            "limit" => self.limit(part, None)?,
            "rider" => self.rider(part)?,
            "ban" => self.ban(part)?,
            "gloss" => self.gloss(part)?,
            "manual" => {
                self.effects.push(Effect::Manual(Why::from_tag(part.tag("why").unwrap_or_default())));
                part.all("about").try_for_each(|about| self.part(about))?;
            }
            "when" => self.set_when(condition::read(part)?),
            "unless" => self.set_when(condition::opposite(condition::read(part)?)),
            "holder" => {
                let holder = part.parsed("holder").unwrap_or(Holder::Fund);
                let exempt = [exemptions(part), self.scene.holders.exempt.clone()].concat();
                let same_custodian =
                    part.has("same_custodian") || (part.has("same_manager") && self.scene.holders.same_custodian);
                self.scene.holders = Holders { holder, same_custodian, exempt };
                self.holders_wait = true;
            }
            "own" if !self.holders_wait && self.scene.holders.holder != Holder::Fund => {
                self.scene.holders = Holders::default()
            }
            "exempt" => self.scene.holders.exempt.extend(part.text().parse::<Exempt>()),
            "about" => {
                let about = self.nouns.selection(part)?;
                // Funds that get limits of their own are let off the general ones before.
                if part.has("instead") {
                    self.effects.push(Effect::Rider(Rider {
                        change: Change::LeaveOut(about.clone()),
                        items: Vec::new(),
                        named: None,
                        of_list: false,
                        assumed: None,
                    }));
                }
                (self.scene.about, self.previous) = (Some(about), None);
            }
            "market" => self.scene.region = Some(if part.text() == "home" { Region::Home } else { Region::Overseas }),
            "grouping" => self.scene.per = part.parsed("per"),
            "base" => self.scene.base = Some(base_of(part, self.nouns)?),
            "leaving_out" => self.scene.leaving_out = Some(self.nouns.selection(part)?),
            "less_margin" => self.scene.less_margin = true,
            "among" => self.scene.among = true,
            "lead_in" => self.is_lead_in = true,
            _ => {}
        }
        Ok(())
    }

    /// Two conditions in a row both hold; after a limit, a new one replaces the old.
    fn set_when(&mut self, when: When) {
        let when = Some(when).filter(|when| !condition::is_always(when));
        self.own_when = condition::both(self.own_when.take().filter(|_| self.when_waits), when);
        self.scene.when = condition::nested(self.outer.when.clone(), self.own_when.clone());
        self.when_waits = true;
    }

    fn limit(&mut self, phrase: &Phrase, only: Option<usize>) -> Result<(), Why> {
        let own = phrase.get("own").or_else(|| phrase.get("subject")?.find("own"));
        own.into_iter().chain(phrase.all("when")).chain(phrase.all("holder")).try_for_each(|frame| self.part(frame))?;
        self.define_hereafter(phrase);
        // With no noun of its own, a limit is of the one before, with or without 其中.
        let is_general =
            phrase.get("subject").is_some_and(|subject| subject.find("general").is_some_and(|g| g.text() == "implied"));
        let whole = self.whole.as_ref().filter(|_| self.scene.among || is_general);
        let builder = Builder {
            nouns: self.nouns,
            scene: &self.scene,
            previous: self.previous.as_ref(),
            whole,
            future: self.future,
            only,
        };
        let built = builder.build(phrase)?;
        if whole.is_none() {
            self.whole = Some(built.said.clone());
        }
        self.previous = Some(built.said.clone());
        self.effects.push(Effect::Limits(Box::new(built)));
        (self.when_waits, self.holders_wait) = (false, false);
        (self.scene.less_margin, self.scene.among, self.scene.leaving_out) = (false, false, None);
        Ok(())
    }

    /// "Credit bonds (asset-backed securities included, here and below)".
    fn define_hereafter(&mut self, limit: &Phrase) {
        for asset in limit
            .get("subject")
            .into_iter()
            .flat_map(|subject| subject.all("asset"))
            .filter(|asset| asset.has("hereafter"))
        {
            let term = asset.get("noun").and_then(|noun| noun.get("is")).and_then(selection_of);
            let more = asset.get("with").and_then(|with| self.nouns.selection(with).ok());
            if let (Some(term), Some(more)) = (term, more) {
                self.effects
                    .push(Effect::Define(Definition { means: tidy(self.nouns.readings, term.clone().or(more)), term }));
            }
        }
    }

    fn rider(&mut self, phrase: &Phrase) -> Result<(), Why> {
        let change = match (phrase.get("except"), self.when_waits) {
            (Some(except), false) => {
                self.nouns.check_parts(&self.nouns.holdings(except)?).or_else(|why| self.only_if_idle(except, why))?;
                Change::LeaveOut(self.nouns.selection(except)?)
            }
            (None, false) if let Some(only) = phrase.get("only_when") => {
                Change::Waive(condition::opposite(condition::read(only)?))
            }
            (None, false) if let Some(when) = phrase.get("waived_when") => Change::Waive(condition::read(when)?),
            (None, false) if phrase.has("exempt") => Change::Exempt(exemptions(phrase)),
            (None, true) if phrase.has("in_scene") => {
                self.when_waits = false;
                Change::Waive(
                    self.own_when.clone().ok_or_else(|| Why::new("the waiver has no condition", "豁免缺少条件"))?,
                )
            }
            _ => refuse!("it is not clear what is excepted, or when", "无法确定例外的对象或条件"),
        };
        let items = phrase.get("items").map(references).unwrap_or_default();
        let named = phrase.get("named").and_then(Phrase::percent);
        let (of_list, assumed) = (phrase.has("whole"), phrase.tag("assumes").map(str::to_owned));
        self.effects.push(Effect::Rider(Rider { change, items, named, of_list, assumed }));
        Ok(())
    }

    /// Part of a class may be excepted from a limit or a ban that does not reach the class.
    fn only_if_idle(&self, except: &Phrase, why: Why) -> Result<(), Why> {
        let excepted = self.nouns.selection(except)?;
        let last = self.effects.iter().rev().find_map(|effect| match effect {
            Effect::Ban(selection, _) => Some(selection),
            Effect::Limits(built) => built.said.selection.as_ref(),
            _ => None,
        });
        if last.is_some_and(|last| !overlap(self.nouns.readings, last, &excepted)) { Ok(()) } else { Err(why) }
    }

    pub fn ban(&mut self, phrase: &Phrase) -> Result<(), Why> {
        self.nouns.selection(phrase)?;
        let mut holdings = self.nouns.holdings(phrase)?;
        for with in phrase.all("with") {
            holdings.assets.extend(self.nouns.holdings(with)?.assets);
        }
        self.nouns.check_parts(&holdings)?;
        let (rated, unrated): (Vec<_>, Vec<_>) =
            holdings.assets.iter().filter_map(Asset::selection).partition(is_about_ratings);
        if (rated.is_empty() && unrated.is_empty()) || self.scene.holders.holder != Holder::Fund {
            refuse!("it is not clear which holdings are meant", "无法确定所指的资产");
        }
        self.when_waits = false;
        for banned in [unrated, rated].into_iter().filter_map(any) {
            self.add_ban(phrase, tidy(self.nouns.readings, banned));
        }
        Ok(())
    }

    fn add_ban(&mut self, phrase: &Phrase, banned: Selection) {
        self.effects.push(match rating_floor(&banned, false) {
            Some((limit, _)) => Effect::Limits(self.rating_ban(phrase, limit)),
            None if let Some(limit) = term_cap(&banned) => {
                Effect::Limits(self.banned_limit(phrase.find("term"), limit))
            }
            None if phrase.has("active") => Effect::Manual(Why::new(
                "a holding does not show whether it was bought or came by itself",
                "仅禁止主动投资，持仓无法区分主动买入与被动取得",
            )),
            None => Effect::Ban(banned, self.scene.when.clone()),
        });
    }

    /// In a ban, the market reads "AA+ or below" as "below AA+", unless the text says otherwise.
    fn rating_ban(&self, phrase: &Phrase, mut limit: Limit) -> Box<Built> {
        let rated = phrase.find("rated");
        if let (Some(rated), Some(Bound::Rating(floor))) = (rated, limit.min)
            && exclusive(rated).is_none()
            && let Some(named) = floor.worse()
        {
            limit.min = Some(Bound::Rating(named));
            limit.assumed.push(format!("“{named}以下”按惯例理解为低于{named}，即{named}可以持有"));
        }
        self.banned_limit(rated, limit)
    }

    fn banned_limit(&self, bound: Option<&Phrase>, mut limit: Limit) -> Box<Built> {
        limit.when = self.scene.when.clone().map(Condition);
        let marks: Vec<(Role, Range<usize>)> =
            bound.map(|bound| (Role::Bound, bound.range.clone())).into_iter().collect();
        Box::new(Built { limits: vec![limit], marks, said: Said::default(), while_holding: None })
    }

    fn gloss(&mut self, phrase: &Phrase) -> Result<(), Why> {
        if let (true, Some(means)) = (phrase.has("of_theme"), phrase.get("means")) {
            // Unless it is in known words, the pool stays the manager's.
            let definition = |means| Effect::Define(Definition { term: Logic::Is(Test::Flag(Flag::Theme)), means });
            self.effects.extend(self.nouns.selection(means).ok().map(definition));
            return Ok(());
        }
        let term = phrase.get("term").ok_or_else(|| Why::new("no term is defined", "缺少被定义的术语"))?;
        let Some(named) = term.get("is").and_then(selection_of) else {
            return Err(Why::unknown_words(&self.nouns.text[term.range.clone()]));
        };
        let means = match (phrase.get("means"), phrase.get("except")) {
            (Some(means), _) if term.tag("umbrella") == Some("equity") => {
                self.nouns.as_equity(self.nouns.selection(means)?)
            }
            // "Stocks include depositary receipts" adds to the term.
            (Some(means), _) => {
                let listed = self.nouns.selection(means)?;
                let adds = means.all("asset").count() == 1 || !overlap(self.nouns.readings, &named, &listed);
                if adds && !phrase.has("exactly") { named.clone().or(listed) } else { listed }
            }
            (None, Some(except)) => without(self.nouns.readings, named.clone(), self.nouns.selection(except)?),
            (None, None) => return Ok(()),
        };
        // What a pool holds is the user's word, and a bracket lists bonds only by way of example.
        let is_by_example =
            matches!(&named, Logic::Is(Test::Flag(_) | Test::Group(Group::Bond | Group::Stock | Group::Fund)))
                && phrase.has("means");
        if !is_by_example {
            self.effects.push(Effect::Define(Definition { term: named, means: tidy(self.nouns.readings, means) }));
        }
        Ok(())
    }
}

/// "A and B are at most 5% and 15%" as one phrase for each figure, with the asset that it is of.
fn one_by_one<'g>(limit: &Phrase<'g>) -> Result<Vec<(Phrase<'g>, Option<usize>)>, Why> {
    let cells: Vec<&Phrase> = limit.all("cell").collect();
    let subject = limit.get("subject").filter(|subject| !subject.has("umbrella"));
    let by_asset = match (subject.map_or(0, |subject| subject.all("asset").count()), limit.all("function").count()) {
        (count, _) if count == cells.len() => true,
        (0 | 1, count) if count == cells.len() => false,
        _ => refuse!("the figures do not pair off with what they bound", "数值与所限制的对象无法一一对应"),
    };
    let single = |(index, cell): (usize, &&Phrase<'g>)| {
        let (mut one, mut place) = (limit.clone(), 0..);
        one.children.retain(|child| by_asset || child.label != "function" || place.next() == Some(index));
        one.children.extend(cell.children.iter().cloned());
        (one, by_asset.then_some(index))
    };
    Ok(cells.iter().enumerate().map(single).collect())
}
