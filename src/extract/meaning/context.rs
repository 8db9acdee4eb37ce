//! What the words before a limit have said about it: in its sentence, or in the lead-in to its list.

use std::ops::Range;

use super::base::base_of;
use super::condition::{self, When};
use super::holdings::Nouns;
use super::selector::{Selection, mentions, selections, tidy, within};
use super::trigger;
use crate::common::diagnostic::Diagnostic;
use crate::extract::syntax::ListOf;
use crate::grammar::{Label, Phrase};
use crate::pack::measure::{Action, Class, Flag, Logic, Market, Readings, Test};
use crate::pack::{Exempt, Holder, Measure, Per};

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::extract) struct Holders {
    pub holder: Holder,
    pub same_custodian: bool,
    pub exempt: Vec<Exempt>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) enum Region {
    Home,
    Overseas,
}

/// A lead-in with words that may be a condition, and were not understood.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::extract) struct UnreadLeadIn {
    pub sentence: usize,
    pub spans: Vec<Range<usize>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::extract) struct Context {
    pub when: Option<When>,
    /// "Where the fund trades X".
    pub about: Option<Selection>,
    pub region: Option<Region>,
    pub holders: Holders,
    pub per: Option<Per>,
    pub base: Option<Measure>,
    pub leaving_out: Option<Selection>,
    pub less_margin: bool,
    /// After 其中.
    pub among: bool,
    pub list_of: Option<ListOf>,
    /// The fund invests abroad, so a rule that only the QDII measures have is about overseas holdings.
    pub is_qdii: bool,
    /// The document is of a private fund or a plan.
    pub is_private: bool,
    /// The custodian does not watch these limits.
    pub is_unsupervised: bool,
    /// The earlier sentences that set the condition, the region or the holder, by index.
    pub set_by: Vec<usize>,
    /// The outermost first.
    pub unread: Vec<UnreadLeadIn>,
}

impl Region {
    /// From a `{market …}` tag. `None` for both regions.
    pub fn named(name: &str) -> Option<Region> {
        [("home", Region::Home), ("overseas", Region::Overseas)]
            .into_iter()
            .find(|(known, _)| *known == name)
            .map(|(_, region)| region)
    }

    /// The one region that some cues name, or `outer` where they name none.
    pub fn under(cues: &Phrase, outer: Option<Region>) -> Option<Region> {
        let mut named = cues.all(Label::Market).map(|market| Region::named(market.text()));
        named.next().map_or(outer, |first| first.filter(|_| named.all(|other| other == first)))
    }

    pub fn selection(self) -> Selection {
        let overseas = Logic::Is(Test::Market(Market::Overseas));
        if self == Region::Overseas { overseas } else { overseas.negated() }
    }

    /// The region's part of some holdings, unless they name their own market. A loan is in no market, nor yet a new issue.
    pub fn narrowed(self, readings: &Readings, held: &Selection) -> Selection {
        let is_placed = mentions(held, |test| {
            matches!(test, Test::Market(_) | Test::Flag(Flag::NonMouMarket) | Test::Action(Action::Subscribe))
        });
        let is_loan = within(readings, held, &Logic::Is(Test::Class(Class::Borrowing)));
        if is_placed || is_loan { held.clone() } else { tidy(readings, held.clone().and(self.selection())) }
    }

    pub fn narrow(self, readings: &Readings, measure: &mut Measure) {
        selections(measure).for_each(|held| *held = self.narrowed(readings, held));
    }
}

pub(in crate::extract) fn exemptions(phrase: &Phrase) -> Vec<Exempt> {
    phrase.all(Label::Exempt).filter_map(|tag| tag.text().parse().ok()).collect()
}

/// The context of a sentence, as its own conditions and holders change it from left to right.
#[derive(Clone)]
pub(in crate::extract) struct Frames {
    outer_when: Option<When>,
    pub context: Context,
    /// The condition of this sentence.
    pub own_when: Option<When>,
    /// Whether the last condition, and the last holder, still wait for their limit.
    pub when_waits: bool,
    holders_wait: bool,
}

impl Frames {
    pub fn under(outer: &Context) -> Self {
        Frames {
            outer_when: outer.when.clone(),
            context: outer.clone(),
            own_when: None,
            when_waits: false,
            holders_wait: false,
        }
    }

    /// Goes on under the condition of the sentence before, unless it names its own.
    pub fn continuing(mut self, when: Option<When>) -> Self {
        self.context.when = condition::nested(self.outer_when.clone(), when.clone());
        self.own_when = when;
        self
    }

    /// Any other part of a sentence changes nothing.
    pub fn take(&mut self, part: &Phrase, nouns: Nouns) -> Result<(), Diagnostic> {
        let context = &mut self.context;
        match part.label {
            Label::When => self.set_when(condition::read(part)?),
            Label::Trigger => {
                let when = trigger::breach(part, nouns, context)?;
                self.set_when(when)
            }
            Label::Unless => self.set_when(condition::opposite(condition::read(part)?)),
            Label::Holder => {
                let holder = part.parsed(Label::Holder).unwrap_or(Holder::Fund);
                let exempt = [exemptions(part), context.holders.exempt.clone()].concat();
                let same_custodian =
                    part.has(Label::SameCustodian) || (part.has(Label::SameManager) && context.holders.same_custodian);
                context.holders = Holders { holder, same_custodian, exempt };
                self.holders_wait = true;
            }
            Label::Own if !self.holders_wait && context.holders.holder != Holder::Fund => {
                context.holders = Holders::default()
            }
            Label::Exempt => context.holders.exempt.extend(part.text().parse::<Exempt>()),
            Label::About => context.about = Some(nouns.selection(part)?),
            Label::Market => context.region = Region::named(part.text()),
            Label::Grouping => context.per = part.parsed(Label::Per),
            Label::Base => context.base = Some(base_of(part, nouns)?),
            Label::LeavingOut => context.leaving_out = Some(nouns.selection(part)?),
            Label::LessMargin => context.less_margin = true,
            Label::Among => context.among = true,
            _ => {}
        }
        Ok(())
    }

    /// The conditions and holders that stand inside a limit's own phrase.
    pub fn take_from_limit(&mut self, limit: &Phrase, nouns: Nouns) -> Result<(), Diagnostic> {
        let own = limit.get(Label::Own).or_else(|| limit.get(Label::Subject)?.find(Label::Own));
        let mut frames = own.into_iter().chain(limit.all(Label::When)).chain(limit.all(Label::Holder));
        frames.try_for_each(|frame| self.take(frame, nouns))
    }

    /// All the frames of a lead-in, which may state limits of its own too.
    pub fn take_all(&mut self, statement: &Phrase, nouns: Nouns) -> Result<(), Diagnostic> {
        // In "the ratios are: …", what follows the colon belongs to the first of them.
        let parts = &statement.children;
        let is_inline = |at: &usize| parts[*at..].iter().any(|part| part.label == Label::Limit);
        let end = parts.iter().position(|part| part.label == Label::LeadIn).filter(is_inline);
        parts[..end.unwrap_or(parts.len())].iter().try_for_each(|part| match part.label {
            Label::Limit => self.take_from_limit(part, nouns).map(|()| self.end_limit()),
            Label::Manual => part.all(Label::About).try_for_each(|about| self.take(about, nouns)),
            _ => self.take(part, nouns),
        })
    }

    /// What can still be told from words that the grammar could not read whole.
    pub fn take_cues(&mut self, cues: &Phrase, nouns: Nouns) -> Result<(), Diagnostic> {
        let about = cues.all(Label::About).find_map(|about| nouns.selection(about).ok());
        self.context.about = about.or(self.context.about.take());
        cues.all(Label::Holder).try_for_each(|holder| self.take(holder, nouns))?;
        let conditions: Vec<When> = cues.all(Label::When).map(condition::read).collect::<Result<_, _>>()?;
        conditions.into_iter().reduce(When::or).into_iter().for_each(|when| self.set_when(when));
        Ok(())
    }

    /// Two conditions in a row both hold; after a limit, a new one replaces the old.
    fn set_when(&mut self, when: When) {
        let when = Some(when).filter(|when| !condition::is_always(when));
        self.own_when = condition::both(self.own_when.take().filter(|_| self.when_waits), when);
        self.context.when = condition::nested(self.outer_when.clone(), self.own_when.clone());
        self.when_waits = true;
    }

    /// Drops what was said of one limit alone.
    pub fn end_limit(&mut self) {
        (self.when_waits, self.holders_wait) = (false, false);
        (self.context.less_margin, self.context.among, self.context.leaving_out) = (false, false, None);
    }

    /// Whether a condition stands with no limit after it.
    pub fn is_waiting(&self) -> bool {
        self.when_waits || self.holders_wait || self.context.less_margin
    }

    /// What a lead-in passes on to its list.
    pub fn into_lasting(self) -> Context {
        Context { less_margin: false, among: false, ..self.context }
    }
}
