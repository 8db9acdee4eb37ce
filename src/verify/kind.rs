//! Kinds of row: all that a selector can ask about a holding or a trade, as whole numbers.

use std::ops::RangeInclusive;
use std::rc::Rc;

use crate::pack::measure::{Action, Class, Flag, Logic, Market};
use crate::portfolio::Rated;
use crate::quantity::Rating;

/// The value of an aspect that a row does not have, such as a stock's maturity. It lies in no tested range.
pub(super) const ABSENT: i64 = -1;

const CENTURY: i64 = 36_500;

/// Something about a row besides its class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Aspect {
    Market,
    Action,
    Short,
    /// Notches above the bottom of the scale, as are the next two.
    Rating,
    ShortTermRating,
    IssuerRating,
    /// Days from today.
    Maturity,
    /// Days from today.
    LoanTerm,
    /// Days since the start date.
    Age,
    /// Its rate is reset today.
    Floating,
    /// Hundredths of a year.
    Duration,
    /// Fen.
    NetAssets,
    Flag(Flag),
    UserFlag(Rc<str>),
}

impl Aspect {
    pub fn range(&self) -> RangeInclusive<i64> {
        0..=match self {
            Aspect::Market => Market::ALL.len() as i64 - 1,
            Aspect::Action => Action::ALL.len() as i64 - 1,
            Aspect::Rating | Aspect::IssuerRating => notches(best_rating(false)),
            Aspect::ShortTermRating => notches(best_rating(true)),
            Aspect::Maturity | Aspect::LoanTerm | Aspect::Age => CENTURY,
            Aspect::Duration => 10_000,
            Aspect::NetAssets => 10_i64.pow(17),
            Aspect::Short | Aspect::Floating | Aspect::Flag(_) | Aspect::UserFlag(_) => 1,
        }
    }

    /// What a plain row of the class has. Where that is `ABSENT` the row may still be given a value.
    pub fn usual(&self, class: Class) -> i64 {
        let if_present = |present: bool, value| if present { value } else { ABSENT };
        match self {
            Aspect::Market => if_present(!class.is_account(), Market::Exchange as i64),
            Aspect::Rating | Aspect::ShortTermRating if !class.is_rated(Rated::Issue) => ABSENT,
            Aspect::IssuerRating if !class.is_rated(Rated::Issuer) => ABSENT,
            Aspect::Rating | Aspect::ShortTermRating | Aspect::IssuerRating => *self.range().end(),
            Aspect::Maturity => if_present(class.matures(), 90),
            Aspect::Duration => if_present(class.matures(), 25),
            Aspect::LoanTerm => 14,
            Aspect::NetAssets => 10_i64.pow(14),
            _ => 0,
        }
    }

    pub fn is_flag(&self) -> bool {
        matches!(self, Aspect::Flag(_) | Aspect::UserFlag(_))
    }

    /// A bank balance or a repo is in no index or pool, and is no fund.
    pub fn is_possible(&self, class: Class, value: i64) -> bool {
        use Flag::{ClosedEnd, EquityLike, IndexConstituent, TargetEtf, Theme};
        match self {
            _ if value == ABSENT => self.usual(class) == ABSENT,
            Aspect::Flag(Theme | IndexConstituent | TargetEtf | EquityLike | ClosedEnd) => {
                value == 0 || is_security(class)
            }
            _ => true,
        }
    }
}

pub(super) fn is_security(class: Class) -> bool {
    !class.is_account() && !class.is_loan()
}

pub(super) fn best_rating(short_term: bool) -> Rating {
    Rating::named(if short_term { "A-1" } else { "AAA" }).expect("each heads its scale")
}

pub(super) fn notches(rating: Rating) -> i64 {
    std::iter::successors(rating.worse(), |rating| rating.worse()).count() as i64
}

/// One test of a kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Atom {
    /// A bit for each class.
    Classes(u128),
    Within(Aspect, RangeInclusive<i64>),
}

impl Atom {
    pub fn classes(wanted: impl Fn(Class) -> bool) -> Logic<Atom> {
        let classes = Class::ALL.iter().filter(|class| wanted(**class));
        Logic::Is(Atom::Classes(classes.fold(0, |bits, class| bits | 1 << *class as u32)))
    }

    pub fn within(aspect: Aspect, range: RangeInclusive<i64>) -> Logic<Atom> {
        Logic::Is(Atom::Within(aspect, range))
    }

    pub fn is(aspect: Aspect, value: i64) -> Logic<Atom> {
        Atom::within(aspect, value..=value)
    }

    pub fn has(aspect: Aspect) -> Logic<Atom> {
        Atom::within(aspect.clone(), aspect.range())
    }
}

/// A selector over kinds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Pick {
    pub logic: Rc<Logic<Atom>>,
    pub of_trades: bool,
}

impl Pick {
    pub fn holdings(logic: Logic<Atom>) -> Self {
        Pick { logic: Rc::new(logic), of_trades: false }
    }

    pub fn and(&self, more: Logic<Atom>) -> Self {
        Pick { logic: Rc::new(Logic::All(vec![(*self.logic).clone(), more])), of_trades: self.of_trades }
    }

    /// The answer, or an aspect that has to be chosen first.
    pub fn decide(&self, kind: &Kind) -> Result<bool, &Aspect> {
        if self.of_trades != kind.is_trade { Ok(false) } else { decide(&self.logic, kind) }
    }

    /// Aspects that were never chosen have their usual values.
    pub fn selects(&self, kind: &Kind) -> bool {
        let mut test = |atom: &Atom| match atom {
            Atom::Classes(bits) => Some(kind.is_among(*bits)),
            Atom::Within(aspect, range) => Some(range.contains(&kind.value(aspect))),
        };
        self.of_trades == kind.is_trade && self.logic.truth(&mut test) == Some(true)
    }
}

fn decide<'a>(logic: &'a Logic<Atom>, kind: &Kind) -> Result<bool, &'a Aspect> {
    let (parts, decisive) = match logic {
        Logic::Is(Atom::Classes(bits)) => return Ok(kind.is_among(*bits)),
        Logic::Is(Atom::Within(aspect, range)) => {
            return kind.chosen(aspect).map(|value| range.contains(&value)).ok_or(aspect);
        }
        Logic::Not(inner) => return decide(inner, kind).map(|truth| !truth),
        Logic::All(parts) => (parts, false),
        Logic::Any(parts) => (parts, true),
    };
    let mut open = None;
    for part in parts {
        match decide(part, kind) {
            Ok(truth) if truth == decisive => return Ok(decisive),
            Ok(_) => {}
            Err(aspect) => open = open.or(Some(aspect)),
        }
    }
    open.map_or(Ok(!decisive), Err)
}

/// Rows that the rules at hand cannot tell apart.
#[derive(Clone, Debug)]
pub(super) struct Kind {
    pub class: Class,
    pub is_trade: bool,
    pub choices: Vec<(Aspect, i64)>,
}

impl Kind {
    fn is_among(&self, classes: u128) -> bool {
        classes >> self.class as u32 & 1 == 1
    }

    pub fn chosen(&self, aspect: &Aspect) -> Option<i64> {
        self.choices.iter().find(|(chosen, _)| chosen == aspect).map(|(_, value)| *value)
    }

    pub fn value(&self, aspect: &Aspect) -> i64 {
        self.chosen(aspect).unwrap_or_else(|| aspect.usual(self.class))
    }

    /// How far it is from what a fund would hold: a stock with a maturity date is a last resort.
    pub fn oddness(&self) -> usize {
        let is_odd = |(aspect, value): &&(Aspect, i64)| match aspect {
            Aspect::Short => *value == 1 && !self.class.is_contract(),
            _ if aspect.is_flag() => *value == 1 && !is_security(self.class),
            _ => *value != ABSENT && aspect.usual(self.class) == ABSENT,
        };
        self.choices.iter().filter(is_odd).count() + usize::from(self.is_trade && self.class.is_account())
    }
}
