//! The amounts that meet a system of demands.

use super::catalogue;
use super::kind::Kind;
use super::simplex::{self, Sign, TooHard};
use super::system::{Form, Part, System, YARDSTICK};
use crate::pack::measure::{Class, Figure, Function};

/// Beyond this, a table of holdings would be refused.
const LARGEST: i128 = 10_i128.pow(16);

impl System {
    /// `None` proves that no portfolio is like this. Earlier classes are preferred.
    pub fn solve(&self, classes: &[Class]) -> Result<Option<Draft>, TooHard> {
        let mut draft = Draft { kinds: catalogue::kinds(self, classes)?, unknowns: Vec::new(), amounts: Vec::new() };
        draft.unknowns = self.unknowns(&draft.kinds);
        let weights = |form| draft.unknowns.iter().map(|unknown| draft.weight(form, *unknown)).collect::<Vec<_>>();
        let mut rows: Vec<_> = self.rows.iter().map(|(form, sign)| (weights(form), *sign)).collect();
        let yardstick = Form::of(Part::Yardstick);
        if draft.unknowns.contains(&Unknown::Yardstick) {
            rows.push((weights(&yardstick), Sign::Positive));
        }
        let Some(shares) = simplex::solve(draft.unknowns.len(), &rows)? else { return Ok(None) };
        draft.amounts = in_fen(&shares, &draft.unknowns).ok_or(TooHard)?;
        if draft.meets(self) { Ok(Some(draft)) } else { Err(TooHard) }
    }

    fn unknowns(&self, kinds: &[Kind]) -> Vec<Unknown> {
        let mut unknowns = Vec::new();
        for (index, kind) in kinds.iter().enumerate() {
            let first = unknowns.len();
            for (column, pick) in self.rows.iter().flat_map(|(form, _)| form.picks()) {
                if !unknowns[first..].contains(&Unknown::Cell(index, column)) && pick.selects(kind) {
                    unknowns.push(Unknown::Cell(index, column));
                }
            }
        }
        for (_, part) in self.rows.iter().flat_map(|(form, _)| &form.0) {
            let unknown = match part {
                Part::Rows { .. } => continue,
                Part::Figure(figure) => Unknown::Figure(*figure),
                Part::Yardstick => Unknown::Yardstick,
            };
            if !unknowns.contains(&unknown) {
                unknowns.push(unknown);
            }
        }
        unknowns
    }
}

/// Scales a solution to the size of a fund.
fn in_fen(shares: &[i128], unknowns: &[Unknown]) -> Option<Vec<i128>> {
    let (times, over) = match unknowns.iter().position(|unknown| *unknown == Unknown::Yardstick) {
        Some(yardstick) => (YARDSTICK, shares[yardstick]),
        None => (10_i128.pow((YARDSTICK / shares.iter().max()?.max(&1)).max(100).ilog10()), 1),
    };
    shares.iter().map(|share| Some(share.checked_mul(times)? / over).filter(|fen| *fen <= LARGEST)).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unknown {
    /// A column of a kind's row.
    Cell(usize, Function),
    Figure(Figure),
    Yardstick,
}

/// A portfolio as amounts, in hundredths of a yuan or of a unit.
#[derive(Clone, Debug)]
pub(super) struct Draft {
    kinds: Vec<Kind>,
    unknowns: Vec<Unknown>,
    amounts: Vec<i128>,
}

impl Draft {
    /// The kinds that have any amount, each with its index.
    pub fn rows(&self) -> Vec<(usize, &Kind)> {
        let mut rows: Vec<usize> = (self.unknowns.iter().zip(&self.amounts))
            .filter_map(|(unknown, amount)| match unknown {
                Unknown::Cell(row, _) if *amount != 0 => Some(*row),
                _ => None,
            })
            .collect();
        rows.dedup();
        rows.into_iter().map(|row| (row, &self.kinds[row])).collect()
    }

    /// `None` where the system does not read this cell, so that it may hold anything.
    pub fn cell(&self, row: usize, column: Function) -> Option<i128> {
        self.amount(Unknown::Cell(row, column))
    }

    pub fn figure(&self, figure: Figure) -> Option<i128> {
        self.amount(Unknown::Figure(figure))
    }

    fn amount(&self, wanted: Unknown) -> Option<i128> {
        self.unknowns.iter().position(|unknown| *unknown == wanted).map(|index| self.amounts[index])
    }

    fn weight(&self, form: &Form, unknown: Unknown) -> i128 {
        let each = form.0.iter().map(|(weight, part)| match (part, unknown) {
            (Part::Rows { column, pick, times }, Unknown::Cell(row, cell))
                if *column == cell && pick.selects(&self.kinds[row]) =>
            {
                weight
                    .saturating_mul(times.as_ref().map_or(1, |(aspect, _)| self.kinds[row].value(aspect).max(0)).into())
            }
            (Part::Figure(figure), Unknown::Figure(known)) if *figure == known => *weight,
            (Part::Yardstick, Unknown::Yardstick) => *weight,
            _ => 0,
        });
        each.sum()
    }

    /// The form's value, over one row or over everything. `None` where it overflows.
    pub fn sum(&self, form: &Form, only_row: Option<usize>) -> Option<i128> {
        let counts =
            |unknown: &Unknown| only_row.is_none_or(|only| matches!(unknown, Unknown::Cell(row, _) if *row == only));
        (self.unknowns.iter().zip(&self.amounts))
            .filter(|(unknown, amount)| **amount != 0 && counts(unknown))
            .try_fold(0_i128, |sum, (unknown, amount)| {
                sum.checked_add(self.weight(form, *unknown).checked_mul(*amount)?)
            })
    }

    /// The value of a base, whether or not the system had it. A NAV of another day is then today's.
    pub fn whole(&self, base: &Form) -> Option<i128> {
        match base.0[..] {
            [(1, Part::Yardstick)] => Some(YARDSTICK),
            [(1, Part::Figure(figure @ (Figure::PreviousNav | Figure::AverageNav)))] => {
                self.figure(figure).or_else(|| self.sum(&Form::nav(), None))
            }
            _ => self.sum(base, None),
        }
    }

    fn meets(&self, system: &System) -> bool {
        system.rows.iter().all(|(form, sign)| self.sum(form, None).is_some_and(|sum| sign.admits(sum)))
    }

    /// Whether the form is zero whatever the amounts are.
    pub fn is_blind_to(&self, form: &Form) -> bool {
        self.unknowns.iter().all(|unknown| self.weight(form, *unknown) == 0)
    }

    /// This draft with one amount moved by a fen or a unit so that it meets the system, if any such move does.
    /// What `measured` counts is moved first.
    pub fn nudged(&self, system: &System, toward: &Form, measured: &Form) -> Option<Draft> {
        let mut moves: Vec<_> = (self.unknowns.iter().enumerate())
            .map(|(index, unknown)| (index, *unknown, self.weight(toward, *unknown)))
            .filter(|(_, unknown, weight)| *weight != 0 && *unknown != Unknown::Yardstick)
            .collect();
        moves.sort_by_key(|(index, unknown, weight)| {
            (self.weight(measured, *unknown) == 0, self.amounts[*index] == 0, weight.abs())
        });
        let mut moved = self.clone();
        for (index, unknown, weight) in moves {
            let counts_units = matches!(unknown, Unknown::Cell(_, Function::Quantity | Function::TradedQuantity));
            moved.amounts[index] += weight.signum() * if counts_units { 100 } else { 1 };
            if moved.amounts[index] >= 0 && moved.meets(system) {
                return Some(moved);
            }
            moved.amounts[index] = self.amounts[index];
        }
        None
    }
}
