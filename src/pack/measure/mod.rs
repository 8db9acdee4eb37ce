//! The measure language: sums of figures, selectors of holdings, and conditions.

mod measured;
mod names;
mod parse;
mod readings;

use std::fmt;

use jiff::civil::Date;

pub(crate) use measured::Measured;
pub(crate) use names::{Action, Class, Comparison, Figure, Flag, Function, Group, Market, Share, State};
pub(crate) use readings::Readings;

use crate::common::vocabulary::as_string;
use crate::quantity::{Percent, Period, Rating};

/// Atoms joined by `and`, `or` and `not`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Logic<A> {
    Is(A),
    Not(Box<Logic<A>>),
    All(Vec<Logic<A>>),
    Any(Vec<Logic<A>>),
}

impl<A: PartialEq> Logic<A> {
    pub fn and(self, other: Self) -> Self {
        let parts = |logic| if let Logic::All(parts) = logic { parts } else { vec![logic] };
        Self::joined(parts(self), parts(other), Logic::All)
    }

    pub fn or(self, other: Self) -> Self {
        let parts = |logic| if let Logic::Any(parts) = logic { parts } else { vec![logic] };
        Self::joined(parts(self), parts(other), Logic::Any)
    }

    pub fn negated(self) -> Self {
        match self {
            Logic::Not(inner) => *inner,
            other => Logic::Not(Box::new(other)),
        }
    }

    fn joined(mut parts: Vec<Self>, more: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        for part in more {
            if !parts.contains(&part) {
                parts.push(part);
            }
        }
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    }
}

impl<A> Logic<A> {
    /// Three-valued: `None` is unknown, and matters only where it could change the answer.
    pub fn truth(&self, atom: &mut impl FnMut(&A) -> Option<bool>) -> Option<bool> {
        let (parts, decisive) = match self {
            Logic::Is(one) => return atom(one),
            Logic::Not(inner) => return inner.truth(atom).map(|truth| !truth),
            Logic::All(parts) => (parts, false),
            Logic::Any(parts) => (parts, true),
        };
        let mut answer = Some(!decisive);
        for part in parts {
            match part.truth(atom) {
                Some(truth) if truth == decisive => return Some(decisive),
                Some(_) => {}
                None => answer = None,
            }
        }
        answer
    }

    pub fn atoms(&self) -> Vec<&A> {
        match self {
            Logic::Is(atom) => vec![atom],
            Logic::Not(inner) => inner.atoms(),
            Logic::All(parts) | Logic::Any(parts) => parts.iter().flat_map(Logic::atoms).collect(),
        }
    }

    pub fn has_atom(&self, is_wanted: &impl Fn(&A) -> bool) -> bool {
        match self {
            Logic::Is(atom) => is_wanted(atom),
            Logic::Not(inner) => inner.has_atom(is_wanted),
            Logic::All(parts) | Logic::Any(parts) => parts.iter().any(|part| part.has_atom(is_wanted)),
        }
    }

    /// The same shape, with each atom replaced.
    pub fn substitute<B>(&self, replace: &mut impl FnMut(&A) -> Logic<B>) -> Logic<B> {
        match self {
            Logic::Is(atom) => replace(atom),
            Logic::Not(inner) => Logic::Not(Box::new(inner.substitute(replace))),
            Logic::All(parts) => Logic::All(parts.iter().map(|part| part.substitute(replace)).collect()),
            Logic::Any(parts) => Logic::Any(parts.iter().map(|part| part.substitute(replace)).collect()),
        }
    }
}

impl<A: fmt::Display> fmt::Display for Logic<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first_word, parts, between) = match self {
            Logic::Is(atom) => return atom.fmt(f),
            Logic::Not(inner) => ("not ", std::slice::from_ref(&**inner), ""),
            Logic::All(parts) => ("", &parts[..], " and "),
            Logic::Any(parts) => ("", &parts[..], " or "),
        };
        for (index, part) in parts.iter().enumerate() {
            f.write_str(if index == 0 { first_word } else { between })?;
            match part {
                Logic::All(_) | Logic::Any(_) => write!(f, "({part})")?,
                _ => write!(f, "{part}")?,
            }
        }
        Ok(())
    }
}

/// One test of a holding or a trade.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    /// `asset`: every row that is no liability.
    Asset,
    Class(Class),
    Group(Group),
    Market(Market),
    Flag(Flag),
    /// `flag(green)`: a yes-or-no column that the user names.
    UserFlag(String),
    Action(Action),
    Long,
    Short,
    Rated(Rating),
    RatedBelow(Rating),
    IssuerRatedBelow(Rating),
    /// Matures no later than this long after the portfolio's date.
    DueWithin(Period),
    /// Matures no sooner than this long after the portfolio's date.
    DueFrom(Period),
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Test::Asset => f.write_str("asset"),
            Test::Class(class) => class.fmt(f),
            Test::Group(group) => group.fmt(f),
            Test::Market(market) => market.fmt(f),
            Test::Flag(flag) => flag.fmt(f),
            Test::UserFlag(name) => write!(f, "flag({name})"),
            Test::Action(action) => action.fmt(f),
            Test::Long => f.write_str("long"),
            Test::Short => f.write_str("short"),
            Test::Rated(rating) => write!(f, "rated({rating})"),
            Test::RatedBelow(rating) => write!(f, "rated_below({rating})"),
            Test::IssuerRatedBelow(rating) => write!(f, "issuer_rated_below({rating})"),
            Test::DueWithin(period) => write!(f, "due_within({period})"),
            Test::DueFrom(period) => write!(f, "due_from({period})"),
        }
    }
}

/// One test of the day's facts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    State(State),
    /// `top10_holder_share > 50%`
    Share(Share, Comparison, Percent),
    /// `date <= 2035-12-31`
    Date(Comparison, Date),
    /// `before_open(10 working days)`: an open period starts within this long after the day.
    BeforeOpen(Period),
    /// `after_open(10 working days)`: an open period ended within this long before the day.
    AfterOpen(Period),
    /// `holds(index_future)`
    Holds(Logic<Test>),
    /// `measured(value(bond) per issuer of nav) > 45%`
    Measured(Box<Measured>),
}

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fact::State(state) => state.fmt(f),
            Fact::Share(share, comparison, percent) => write!(f, "{share} {comparison} {percent}"),
            Fact::Date(comparison, date) => write!(f, "date {comparison} {date}"),
            Fact::BeforeOpen(period) => write!(f, "before_open({period})"),
            Fact::AfterOpen(period) => write!(f, "after_open({period})"),
            Fact::Holds(selector) => write!(f, "holds({selector})"),
            Fact::Measured(measured) => measured.fmt(f),
        }
    }
}

/// A figure, or a function of selected rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operand {
    Figure(Figure),
    Call(Function, Logic<Test>),
}

/// An operand that is added or subtracted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Addend {
    pub negative: bool,
    pub operand: Operand,
}

/// A sum of figures and functions: what a limit measures, or its base.
///
/// ```
/// let measure: tuoguan::pack::Measure = "value(cash)-futures_margin".parse()?;
/// assert_eq!(measure.to_string(), "value(cash) - futures_margin");
/// # Ok::<(), tuoguan::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Measure(pub(crate) Vec<Addend>);

impl Measure {
    pub(crate) fn of(operand: Operand) -> Self {
        Measure(vec![Addend { negative: false, operand }])
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = &Operand> {
        self.0.iter().map(|addend| &addend.operand)
    }

    pub(crate) fn is_per_unit(&self) -> bool {
        self.operands().all(|operand| matches!(operand, Operand::Figure(figure) if figure.is_per_unit()))
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, addend) in self.0.iter().enumerate() {
            match (index, addend.negative) {
                (0, false) => {}
                (_, false) => f.write_str(" + ")?,
                (_, true) => f.write_str(" - ")?,
            }
            match &addend.operand {
                Operand::Figure(figure) => figure.fmt(f)?,
                Operand::Call(function, selector) => write!(f, "{function}({selector})")?,
            }
        }
        Ok(())
    }
}

/// Which holdings or trades are meant, such as `stock and not hk_connect`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Selector(pub(crate) Logic<Test>);

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// When a rule applies, such as `open_period` or `top10_holder_share > 50%`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition(pub(crate) Logic<Fact>);

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

as_string!(Measure, "A sum of figures and functions, such as value(cash) - futures_margin");
as_string!(Selector, "Tests of a holding joined by and, or and not");
as_string!(Condition, "Facts of the day joined by and, or and not");
