//! What one sentence says, read from left to right. Nothing takes effect unless all of it is understood.

use std::ops::Range;

use super::bound::exclusive;
use super::build::{Antecedent, Builder, Built};
use super::condition::{self, When};
use super::context::{Frames, exemptions};
use super::definition::{Definition, definition};
use super::holdings::{Asset, Nouns, is_about_ratings, selection_of};
use super::implied::{rating_floor, term_cap};
use super::items::Items;
use super::selector::{Selection, any, only_figure, overlap, tidy};
use crate::common::diagnostic::Diagnostic;
use crate::extract::clauses::{Duty, DutyKind};
use crate::extract::notes::{MOST_CUES, refuse};
use crate::grammar::{Label, Phrase};
use crate::pack::measure::{Action, Class, Fact, Figure, Function, Logic, Measured, Operand, Test};
use crate::pack::{Condition, Exempt, Holder, Limit, Measure, Role};
use crate::quantity::{Bound, Percent};

/// How an exception changes a limit.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::extract) enum Change {
    LeaveOut(Selection),
    Exempt(Vec<Exempt>),
    /// The limit does not bind while this holds.
    Waive(When),
    /// These holdings do not count in its base.
    CutBase(Selection),
    /// Holdings count by this, and not by their value.
    MeasureBy(Function),
    /// The custodian does not watch it.
    Unsupervised,
    /// It binds only when the holdings are bought.
    AtPurchase,
    /// It leaves out what the items that it names do.
    LikeOthers,
}

pub(in crate::extract) struct Rider {
    pub change: Change,
    pub items: Items,
    /// "The 5% limit above."
    pub named: Option<Percent>,
    /// "The investment limits above" are those of a whole list.
    pub of_list: bool,
    pub assumed: Option<String>,
    /// How many limits its own statement has before it.
    pub after: usize,
}

pub(in crate::extract) enum Effect {
    Limits(Box<Built>),
    Rider(Rider),
    Ban(Selection, Option<When>),
    Define(Definition),
    Manual(Duty),
}

pub(in crate::extract) struct Statement<'a> {
    nouns: Nouns<'a>,
    future: Option<Class>,
    pub frames: Frames,
    pub previous: Option<Antecedent>,
    /// The last limit that was not itself part of another.
    whole: Option<Antecedent>,
    pub effects: Vec<Effect>,
}

impl<'a> Statement<'a> {
    /// `future` is the kind that 期货 stands for here.
    pub fn new(nouns: Nouns<'a>, frames: Frames, previous: Option<Antecedent>, future: Option<Class>) -> Self {
        Statement { nouns, future, frames, whole: previous.clone(), previous, effects: Vec::new() }
    }

    /// `leads` where it is a lead-in, whose conditions wait for its list.
    pub fn read(mut self, phrase: &Phrase, leads: bool) -> Result<Self, Diagnostic> {
        phrase.children.iter().try_for_each(|part| self.part(part))?;
        if !leads && self.frames.is_waiting() {
            refuse!("a condition stands with no limit after it", "条件之后没有相应的限制");
        }
        Ok(self)
    }

    /// An item of a list of bans.
    pub fn read_item(mut self, item: &Phrase) -> Result<Vec<Effect>, Diagnostic> {
        item.children
            .iter()
            .filter(|part| matches!(part.label, Label::Ban | Label::Manual))
            .try_for_each(|part| self.part(part))?;
        Ok(self.effects)
    }

    fn part(&mut self, part: &Phrase) -> Result<(), Diagnostic> {
        match part.label {
            Label::Limit if let Some(other) = part.get(Label::Otherwise) => self.either(part, other)?,
            Label::Limit if part.has(Label::Bars) => self.bar_new_trades(part)?,
            Label::Limit if part.has(Label::Cell) => {
                one_by_one(part)?.iter().try_for_each(|(limit, only)| self.limit(limit, *only))?
            }
            Label::Limit if let Some(floor) = part.get(Label::Lower) => {
                below_nothing(part, floor).try_for_each(|limit| self.limit(&limit, None))?
            }
            Label::Limit if part.has(Label::Beside) => {
                by_function(part).try_for_each(|limit| self.limit(&limit, None))?
            }
            Label::Limit => {
                self.limit(part, None)?;
                part.all(Label::Rider).try_for_each(|rider| self.rider(rider))?
            }
            Label::Rider => self.rider(part)?,
            Label::Ban => self.ban(part)?,
            Label::Gloss => self.effects.extend(definition(self.nouns, part)?.map(Effect::Define)),
            Label::Manual => {
                self.effects.extend(Duty::tagged(part).map(Effect::Manual));
                part.all(Label::About).try_for_each(|about| self.part(about))?;
            }
            Label::About => {
                self.frames.take(part, self.nouns)?;
                self.previous = None;
                // Funds that get limits of their own are let off the general ones before.
                if let Some(about) = self.frames.context.about.clone().filter(|_| part.has(Label::Instead)) {
                    self.effects.push(Effect::Rider(self.plain_rider(Change::LeaveOut(about))));
                }
            }
            _ => self.frames.take(part, self.nouns)?,
        }
        Ok(())
    }

    fn plain_rider(&self, change: Change) -> Rider {
        let limits = |effect: &Effect| if let Effect::Limits(built) = effect { built.limits.len() } else { 0 };
        Rider {
            change,
            items: Items::default(),
            named: None,
            of_list: false,
            assumed: None,
            after: self.effects.iter().map(limits).sum(),
        }
    }

    fn limit(&mut self, phrase: &Phrase, only: Option<usize>) -> Result<(), Diagnostic> {
        self.frames.take_from_limit(phrase, self.nouns)?;
        self.define_hereafter(phrase);
        // With no noun of its own, a limit is of the one before, with or without 其中.
        let is_general = phrase
            .get(Label::Subject)
            .is_some_and(|subject| subject.find(Label::General).is_some_and(|g| g.text() == "implied"));
        let whole = self.whole.as_ref().filter(|_| self.frames.context.among || is_general);
        let builder = Builder {
            nouns: self.nouns,
            context: &self.frames.context,
            previous: self.previous.as_ref(),
            whole,
            future: self.future,
            only,
        };
        let built = builder.build(phrase)?;
        // "Where the fund trades options, its NAV is at least an amount" is no standing floor.
        if let ([floor], Some(traded)) = (&built.limits[..], self.frames.context.about.clone())
            && only_figure(&floor.measure) == Some(Figure::Nav)
            && let Some(unmet) = Measured::breach_of(floor)
        {
            let mut barred = self.no_new_trades(traded);
            barred.limits[0].when = Some(Condition(Logic::Is(Fact::Measured(Box::new(unmet)))));
            self.effects.push(Effect::Limits(barred));
            self.frames.end_limit();
            return Ok(());
        }
        if whole.is_none() {
            self.whole = Some(built.stated.clone());
        }
        self.previous = Some(built.stated.clone());
        self.effects.push(Effect::Limits(Box::new(built)));
        self.frames.end_limit();
        Ok(())
    }

    /// "A or B" is met by either, so A binds only while B is not met.
    fn either(&mut self, phrase: &Phrase, other: &Phrase) -> Result<(), Diagnostic> {
        let unmet = super::trigger::breach(other, self.nouns, &self.frames.context)?;
        let outer = self.frames.context.when.clone();
        self.frames.context.when = condition::both(outer.clone(), Some(unmet));
        self.limit(phrase, None)?;
        self.frames.context.when = outer;
        Ok(())
    }

    /// "No new options while the NAV is under an amount" caps the day's new trades at nothing.
    fn bar_new_trades(&mut self, phrase: &Phrase) -> Result<(), Diagnostic> {
        // Its own least NAV is no condition of the next limit.
        let before = phrase.has(Label::Trigger).then(|| self.frames.clone());
        phrase.all(Label::Trigger).try_for_each(|trigger| self.frames.take(trigger, self.nouns))?;
        let Some(subject) = phrase.get(Label::Subject).filter(|_| self.frames.when_waits) else {
            refuse!("it does not say when new trades are barred", "未写明何时不得新开仓");
        };
        self.effects.push(Effect::Limits(self.no_new_trades(self.nouns.selection(subject)?)));
        if let Some(before) = before {
            self.frames = before;
        }
        self.frames.end_limit();
        Ok(())
    }

    fn no_new_trades(&self, traded: Selection) -> Box<Built> {
        let [open, buy] = [Action::Open, Action::Buy].map(|action| Logic::Is(Test::Action(action)));
        let measure = Measure::of(Operand::Call(Function::Traded, tidy(self.nouns.readings, traded.and(open.or(buy)))));
        self.banned_limit(None, Limit { max: Some(Bound::Amount(0.into())), ..Limit::on(measure) })
    }

    /// "Credit bonds (asset-backed securities included, here and below)".
    fn define_hereafter(&mut self, limit: &Phrase) {
        for asset in limit
            .get(Label::Subject)
            .into_iter()
            .flat_map(|subject| subject.all(Label::Asset))
            .filter(|asset| asset.has(Label::Hereafter))
        {
            let term = asset.get(Label::Noun).and_then(|noun| noun.get(Label::Is)).and_then(selection_of);
            let more = asset.get(Label::With).and_then(|with| self.nouns.selection(with).ok());
            if let (Some(term), Some(more)) = (term, more) {
                self.effects
                    .push(Effect::Define(Definition { means: tidy(self.nouns.readings, term.clone().or(more)), term }));
            }
        }
    }

    fn rider(&mut self, phrase: &Phrase) -> Result<(), Diagnostic> {
        let of_sentence = phrase.parsed(Label::Function).map(Change::MeasureBy);
        // These may stand before the limits that they are about.
        let marked = [
            (Label::Unsupervised, Change::Unsupervised),
            (Label::Bars, Change::AtPurchase),
            (Label::RefersBack, Change::LikeOthers),
        ];
        if let Some(change) =
            of_sentence.or(marked.into_iter().find_map(|(mark, change)| phrase.has(mark).then_some(change)))
        {
            let (items, of_list) =
                (phrase.get(Label::Items).map(Items::of).unwrap_or_default(), phrase.has(Label::Whole));
            self.effects.push(Effect::Rider(Rider { items, of_list, after: MOST_CUES, ..self.plain_rider(change) }));
            return Ok(());
        }
        let change = match (phrase.get(Label::Except), self.frames.when_waits) {
            (Some(except), false) => {
                self.nouns.check_parts(&self.nouns.holdings(except)?).or_else(|why| self.only_if_idle(except, why))?;
                Change::LeaveOut(self.nouns.selection(except)?)
            }
            (None, false) if let Some(only) = phrase.get(Label::OnlyWhen) => {
                Change::Waive(condition::opposite(condition::read(only)?))
            }
            (None, false) if let Some(when) = phrase.get(Label::WaivedWhen) => Change::Waive(condition::read(when)?),
            (None, false)
                if let Some(cut) =
                    phrase.get(Label::BaseLess).and_then(|cut| cut.get(Label::Is)).and_then(selection_of) =>
            {
                Change::CutBase(cut)
            }
            (None, false) if phrase.has(Label::Exempt) => Change::Exempt(exemptions(phrase)),
            (None, true) if phrase.has(Label::InScene) => {
                self.frames.when_waits = false;
                Change::Waive(
                    self.frames
                        .own_when
                        .clone()
                        .ok_or_else(|| Diagnostic::new("the waiver has no condition", "豁免缺少条件"))?,
                )
            }
            _ => refuse!("it is not clear what is excepted, or when", "无法确定例外的对象或条件"),
        };
        let items = phrase.get(Label::Items).map(Items::of).unwrap_or_default();
        let named = phrase.get(Label::Named).and_then(Phrase::percent);
        let (of_list, assumed) = (phrase.has(Label::Whole), phrase.tag(Label::Assumes).map(str::to_owned));
        self.effects.push(Effect::Rider(Rider { items, named, of_list, assumed, ..self.plain_rider(change) }));
        Ok(())
    }

    /// Part of a class may be excepted from a limit or a ban that does not reach the class.
    fn only_if_idle(&self, except: &Phrase, why: Diagnostic) -> Result<(), Diagnostic> {
        let excepted = self.nouns.selection(except)?;
        let last = self.effects.iter().rev().find_map(|effect| match effect {
            Effect::Ban(selection, _) => Some(selection),
            Effect::Limits(built) => built.stated.selection.as_ref(),
            _ => None,
        });
        if last.is_some_and(|last| !overlap(self.nouns.readings, last, &excepted)) { Ok(()) } else { Err(why) }
    }

    fn ban(&mut self, phrase: &Phrase) -> Result<(), Diagnostic> {
        self.nouns.selection(phrase)?;
        let mut holdings = self.nouns.holdings(phrase)?;
        for with in phrase.all(Label::With) {
            holdings.assets.extend(self.nouns.holdings(with)?.assets);
        }
        self.nouns.check_parts(&holdings)?;
        let (rated, unrated): (Vec<_>, Vec<_>) =
            holdings.assets.iter().filter_map(Asset::selection).partition(is_about_ratings);
        if (rated.is_empty() && unrated.is_empty()) || self.frames.context.holders.holder != Holder::Fund {
            refuse!("it is not clear which holdings are meant", "无法确定所指的资产");
        }
        self.frames.when_waits = false;
        for banned in [unrated, rated].into_iter().filter_map(any) {
            self.add_ban(phrase, tidy(self.nouns.readings, banned));
        }
        Ok(())
    }

    fn add_ban(&mut self, phrase: &Phrase, banned: Selection) {
        let region = self.frames.context.region;
        let banned = region.map_or(banned.clone(), |region| region.narrowed(self.nouns.readings, &banned));
        self.effects.push(match rating_floor(&banned, false) {
            Some((limit, _)) => Effect::Limits(self.rating_ban(phrase, limit)),
            None if let Some(limit) = term_cap(&banned) => {
                Effect::Limits(self.banned_limit(phrase.find(Label::Term), limit))
            }
            None if phrase.has(Label::Active) => Effect::Manual(Duty {
                why: Diagnostic::new(
                    "a holding does not show whether it was bought or came by itself",
                    "仅禁止主动投资，持仓无法区分主动买入与被动取得",
                ),
                kind: DutyKind::Broad,
            }),
            None => Effect::Ban(banned, self.frames.context.when.clone()),
        });
    }

    /// In a ban, the market reads "AA+ or below" as "below AA+", unless the text says otherwise.
    fn rating_ban(&self, phrase: &Phrase, mut limit: Limit) -> Box<Built> {
        let rated = phrase.find(Label::Rated);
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
        limit.when = self.frames.context.when.clone().map(Condition);
        let marks: Vec<(Role, Range<usize>)> =
            bound.map(|bound| (Role::Bound, bound.range.clone())).into_iter().collect();
        Box::new(Built {
            limits: vec![limit],
            marks,
            stated: Antecedent::default(),
            while_holding: None,
            unmarked_theme: None,
        })
    }
}

/// "A and B are at most 5% and 15%" as one phrase for each figure, with the asset that it is of.
fn one_by_one<'g>(limit: &Phrase<'g>) -> Result<Vec<(Phrase<'g>, Option<usize>)>, Diagnostic> {
    let cells: Vec<&Phrase> = limit.all(Label::Cell).collect();
    let subject = limit.get(Label::Subject).filter(|subject| !subject.has(Label::Umbrella));
    let by_asset =
        match (subject.map_or(0, |subject| subject.all(Label::Asset).count()), limit.all(Label::Function).count()) {
            (count, _) if count == cells.len() => true,
            (0 | 1, count) if count == cells.len() => false,
            _ => refuse!("the figures do not pair off with what they bound", "数值与所限制的对象无法一一对应"),
        };
    let single = |(index, cell): (usize, &&Phrase<'g>)| {
        let (mut one, mut place) = (limit.clone(), 0..);
        one.children.retain(|child| by_asset || child.label != Label::Function || place.next() == Some(index));
        one.children.extend(cell.children.iter().cloned());
        (one, by_asset.then_some(index))
    };
    Ok(cells.iter().enumerate().map(single).collect())
}

/// "The and the issuer's ratings are both AA" as one phrase for each.
fn by_function<'l, 'g>(limit: &'l Phrase<'g>) -> impl Iterator<Item = Phrase<'g>> + 'l {
    limit.all(Label::Function).map(|own| {
        let mut one = limit.clone();
        one.children.retain(|child| child.label != Label::Function || child == own);
        one
    })
}

/// A floor of -10% on a net position is a cap of 10% on its other side. Any cap beside it is a phrase of its own.
fn below_nothing<'g>(limit: &Phrase<'g>, floor: &Phrase<'g>) -> impl Iterator<Item = Phrase<'g>> {
    let (mut cap, mut turned) = (limit.clone(), limit.clone());
    cap.children.retain(|child| child.label != Label::Lower);
    turned.children.retain(|child| child.label != Label::Figure);
    turned.children.extend(floor.all(Label::Figure).cloned());
    [cap, turned].into_iter().filter(|one| one.has(Label::Figure))
}
