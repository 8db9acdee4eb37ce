//! A ratio or an amount of the fund that sets off a limit.

use std::fmt;

use super::{Comparison, Condition, Fact, Measure, Operand};
use crate::pack::{Holder, Limit, Per};
use crate::quantity::Bound;

/// With a `per`, it holds where any one group does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Measured {
    pub measure: Measure,
    pub per: Option<Per>,
    pub base: Option<Measure>,
    pub comparison: Comparison,
    /// A percentage with a base, and otherwise an amount.
    pub level: Bound,
}

impl Measured {
    /// That a limit on the fund's own holdings is breached. `None` unless it has one bound, on a sum.
    pub fn breach_of(limit: &Limit) -> Option<Self> {
        let (level, comparison) = match (limit.min, limit.max) {
            (Some(min), None) => (min, if limit.min_exclusive { Comparison::AtMost } else { Comparison::Below }),
            (None, Some(max)) => (max, if limit.max_exclusive { Comparison::AtLeast } else { Comparison::Above }),
            _ => return None,
        };
        let Limit { measure, per, base, holder, .. } = limit.clone();
        Some(Measured { measure, per, base, comparison, level }).filter(|one| holder == Holder::Fund && one.is_sound())
    }

    pub fn is_sound(&self) -> bool {
        let fits = |operand: &Operand| match operand {
            Operand::Call(function, _) => function.is_sum(),
            Operand::Figure(figure) => self.per.is_some() || !figure.is_of_group(),
        };
        matches!((self.level, &self.base), (Bound::Percent(_), Some(_)) | (Bound::Amount(_), None))
            && self.operands().all(fits)
    }

    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        std::iter::once(&self.measure).chain(&self.base).flat_map(Measure::operands)
    }

    /// The limit that is breached exactly when this holds.
    pub fn as_limit(&self) -> Limit {
        let is_cap = matches!(self.comparison, Comparison::Above | Comparison::AtLeast);
        Limit {
            per: self.per,
            base: self.base.clone(),
            max: is_cap.then_some(self.level),
            max_exclusive: self.comparison == Comparison::AtLeast,
            min: (!is_cap).then_some(self.level),
            min_exclusive: self.comparison == Comparison::AtMost,
            ..Limit::on(self.measure.clone())
        }
    }
}

impl Condition {
    pub(crate) fn measured(&self) -> impl Iterator<Item = &Measured> {
        let facts = self.0.atoms().into_iter();
        facts.filter_map(|fact| if let Fact::Measured(measured) = fact { Some(&**measured) } else { None })
    }
}

impl fmt::Display for Measured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let per = self.per.map(|per| format!(" per {per}")).unwrap_or_default();
        let base = self.base.as_ref().map(|base| format!(" of {base}")).unwrap_or_default();
        write!(f, "measured({}{per}{base}) {} {}", self.measure, self.comparison, self.level)
    }
}
