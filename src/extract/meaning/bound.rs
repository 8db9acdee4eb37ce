//! The floor and the cap that a phrase states.

use crate::common::diagnostic::Diagnostic;
use crate::extract::notes::refuse;
use crate::grammar::{Label, Phrase};
use crate::quantity::Bound;
use crate::quantity::chinese::Found;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) struct End {
    pub bound: Bound,
    pub exclusive: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::extract) enum Bounds {
    Min(End),
    Max(End),
    Range(End, End),
}

fn bound(found: Found) -> Option<Bound> {
    Some(match found {
        Found::Percent(percent) => Bound::Percent(percent),
        Found::Period(period) => Bound::Period(period),
        Found::Rating(rating) => Bound::Rating(rating),
        Found::Amount(yuan) => Bound::Amount(yuan),
        _ => return None,
    })
}

/// Whether a bracket says that the figure counts, or that it does not.
pub(in crate::extract) fn exclusive(phrase: &Phrase) -> Option<bool> {
    if phrase.has(Label::Inclusive) { Some(false) } else { phrase.has(Label::Exclusive).then_some(true) }
}

/// The figure of a phrase. A bracket that repeats it must agree.
pub(in crate::extract) fn figure(phrase: &Phrase) -> Result<Bound, Diagnostic> {
    let first = phrase.figures().next();
    if phrase.all(Label::Again).any(|again| again.figures().next() != first) {
        refuse!("a figure is repeated with another value", "同一数值前后表述不一致");
    }
    first.and_then(bound).ok_or_else(|| Diagnostic::new("the bound is missing", "缺少界限数值"))
}

/// The one way in which all of a phrase's comparators point.
pub(in crate::extract) fn direction<'g>(phrase: &Phrase<'g>) -> Result<&'g str, Diagnostic> {
    match phrase.tag(Label::Bound) {
        Some(first) if phrase.all(Label::Bound).all(|other| other.text() == first) => Ok(first),
        _ => refuse!("it is not clear whether the figure is a floor or a cap", "无法确定该数值是下限还是上限"),
    }
}

/// `is_banned` where the phrase stands in a list of what must not happen. `before` is what a bare "is 200%" takes its direction from.
pub(in crate::extract) fn bounds(
    limit: &Phrase,
    is_banned: bool,
    before: Option<Bounds>,
) -> Result<Bounds, Diagnostic> {
    let end = |phrase: &Phrase| {
        let exclusive = exclusive(phrase).or(exclusive(limit)).unwrap_or(false);
        figure(phrase).map(|bound| End { bound, exclusive })
    };
    let mut ends = limit.all(Label::Figure).map(end).collect::<Result<Vec<_>, _>>()?;
    if limit.has(Label::Whole) {
        ends.push(End { bound: Bound::Percent(crate::quantity::Percent::new(100.into())), exclusive: false });
    }
    let is_bare = limit.has(Label::Bare) && !limit.has(Label::Must);
    if is_bare && !is_banned {
        refuse!("it does not say whether the figure may be passed or must be", "未写明是不得超过还是应当达到该数值");
    }
    let flipped = |end: &End| End { exclusive: !end.exclusive, ..*end };
    Ok(match (direction(limit)?, ends.as_slice(), limit.has(Label::Negated) || is_bare) {
        ("min", [end], false) => Bounds::Min(*end),
        ("max", [end], false) => Bounds::Max(*end),
        ("same", [end], false) if matches!(before, Some(Bounds::Min(_))) => Bounds::Min(*end),
        ("same", [end], false) if matches!(before, Some(Bounds::Max(_))) => Bounds::Max(*end),
        ("min", [end], true) => Bounds::Max(flipped(end)),
        ("max", [end], true) => Bounds::Min(flipped(end)),
        ("range", [low, high], false) => range(*low, *high)?,
        _ => refuse!("it is not clear whether the figure is a floor or a cap", "无法确定该数值是下限还是上限"),
    })
}

pub(in crate::extract) fn range(low: End, high: End) -> Result<Bounds, Diagnostic> {
    match (low.bound, high.bound) {
        // A floor of nothing is no floor.
        (Bound::Percent(min), Bound::Percent(_)) if min.points().is_zero() => Ok(Bounds::Max(high)),
        (Bound::Percent(min), Bound::Percent(max)) if min <= max => Ok(Bounds::Range(low, high)),
        (Bound::Period(min), Bound::Period(max)) if (min.unit, min.count) <= (max.unit, max.count) => {
            Ok(Bounds::Range(low, high))
        }
        (Bound::Rating(_), Bound::Rating(best)) if best.better().is_none() && !high.exclusive => Ok(Bounds::Min(low)),
        _ => refuse!("the two ends do not make a range", "区间的上下限无法构成有效范围"),
    }
}

impl Bounds {
    pub fn min(self) -> Option<End> {
        if let Bounds::Min(end) | Bounds::Range(end, _) = self { Some(end) } else { None }
    }

    pub fn max(self) -> Option<End> {
        if let Bounds::Max(end) | Bounds::Range(_, end) = self { Some(end) } else { None }
    }

    /// One of its figures, which tells the kind of all.
    pub fn figure(self) -> Bound {
        let (Bounds::Min(end) | Bounds::Max(end) | Bounds::Range(end, _)) = self;
        end.bound
    }
}
