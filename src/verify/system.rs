//! Linear demands on a portfolio.

use super::kind::{Aspect, Atom, Pick};
use super::simplex::Sign;
use crate::pack::measure::{Class, Figure, Function};

/// A billion yuan in fen: about the size of a synthetic fund, and what [`Part::Yardstick`] stands for.
pub(super) const YARDSTICK: i128 = 100_000_000_000;

/// Something that a form adds up.
#[derive(Clone, Debug)]
pub(super) enum Part {
    /// A column over the picked rows. For an average each is multiplied by an aspect, bounded near the given value.
    Rows { column: Function, pick: Pick, times: Option<(Aspect, i64)> },
    /// A fact of the day, or a size that a group's rows state.
    Figure(Figure),
    /// A fixed amount, by which a bound in yuan becomes a ratio like any other.
    Yardstick,
}

/// A weighted sum.
#[derive(Clone, Debug, Default)]
pub(super) struct Form(pub Vec<(i128, Part)>);

impl Form {
    pub fn of(part: Part) -> Self {
        Form(vec![(1, part)])
    }

    pub fn rows(column: Function, pick: &Pick) -> Self {
        Form::of(Part::Rows { column, pick: pick.clone(), times: None })
    }

    pub fn total_assets() -> Self {
        Form::rows(Function::Value, &Pick::holdings(Atom::classes(|class| !class.is_liability())))
    }

    pub fn nav() -> Self {
        Form::total_assets().plus(-1, &Form::rows(Function::Value, &Pick::holdings(Atom::classes(Class::is_liability))))
    }

    /// Above zero where any picked row is held or traded.
    pub fn presence(pick: &Pick) -> Self {
        if pick.of_trades {
            return Form::rows(Function::Traded, pick);
        }
        let contracts = pick.and(Atom::classes(Class::is_contract));
        Form::rows(Function::Value, pick).plus(1, &Form::rows(Function::Notional, &contracts))
    }

    pub fn plus(mut self, factor: i128, other: &Form) -> Self {
        self.0.extend(other.0.iter().map(|(weight, part)| (weight.saturating_mul(factor), part.clone())));
        self
    }

    pub fn negated(&self) -> Self {
        Form::default().plus(-1, self)
    }

    pub fn picks(&self) -> impl Iterator<Item = (Function, &Pick)> {
        self.0.iter().filter_map(|(_, part)| match part {
            Part::Rows { column, pick, .. } => Some((*column, pick)),
            _ => None,
        })
    }
}

/// What a portfolio must be like.
#[derive(Clone, Debug, Default)]
pub(super) struct System {
    pub rows: Vec<(Form, Sign)>,
    /// Rows that it may not have.
    pub bans: Vec<Pick>,
}

impl System {
    /// Any fund whose assets exceed its liabilities.
    pub fn solvent() -> Self {
        System::default().with(Form::nav(), Sign::Positive)
    }

    pub fn with(mut self, form: Form, sign: Sign) -> Self {
        self.rows.push((form, sign));
        self
    }

    pub fn and(&self, other: &System) -> Self {
        System { rows: [&self.rows[..], &other.rows].concat(), bans: [&self.bans[..], &other.bans].concat() }
    }
}
