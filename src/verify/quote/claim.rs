//! The figures that a pack's rules claim to have from their quotes.

use std::mem::discriminant;

use crate::evaluate::Side;
use crate::pack::measure::{Fact, Logic, Operand, Test};
use crate::pack::{
    Condition, Cure, Cutoff, Deadline, Fee, Keep, Limit, Measure, Pack, Prohibition, Retention, Review, Source, Term,
    TermKind,
};
use crate::quantity::chinese::Found;
use crate::quantity::{Bound, Period, Unit};
use crate::verify::demand::edges;
use crate::verify::outcome::Stated;

/// A rule of any kind, with its figures.
pub(super) struct QuotedRule<'a> {
    pub id: &'a str,
    pub sources: &'a [Source],
    pub review: &'a Option<Review>,
    /// The first is the one that the rule is about.
    pub claims: Vec<Claim>,
    pub rule: AnyRule<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum AnyRule<'a> {
    Limit(&'a Limit),
    Fee(&'a Fee),
    Cutoff(&'a Cutoff),
    OfficeHours,
    Deadline(&'a Deadline),
    Retention(&'a Retention),
    Term(&'a Term),
    Ban(&'a Prohibition),
}

impl<'a> QuotedRule<'a> {
    pub fn quotes(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.sources.iter().map(|source| source.quote.as_str()).filter(|quote| !quote.trim().is_empty())
    }
}

/// One figure of a rule.
pub(super) struct Claim {
    key: (&'static str, &'static str),
    pub figure: Found,
    /// Which bound of a limit it is.
    pub side: Option<Side>,
    pub exclusive: bool,
    /// The text may put it in words, as 次日 for T+1, so that only another figure contradicts it.
    pub may_be_in_words: bool,
}

impl Claim {
    fn new(key: &'static str, chinese: &'static str, figure: Found) -> Self {
        Claim { key: (key, chinese), figure, side: None, exclusive: false, may_be_in_words: false }
    }

    fn loosely(self) -> Self {
        Claim { may_be_in_words: true, ..self }
    }

    pub fn is(&self, quoted: Found) -> bool {
        match (self.figure, quoted) {
            (Found::Period(claimed), Found::Period(quoted)) => length(claimed) == length(quoted),
            (
                Found::Period(Period { count, unit: Unit::Day | Unit::WorkingDay | Unit::TradingDay }),
                Found::DayOffset(days),
            ) => self.may_be_in_words && i32::from(count) == i32::from(days),
            // A selector has only `rated_below`, so it takes in AA by naming AA+.
            (Found::Rating(claimed), Found::Rating(quoted)) if self.side.is_none() => {
                claimed == quoted || claimed.worse() == Some(quoted)
            }
            (claimed, quoted) => claimed == quoted,
        }
    }

    /// Whether the quoted figure is of the same sort.
    pub fn is_like(&self, quoted: Found) -> bool {
        let counts_days =
            self.may_be_in_words && matches!((self.figure, quoted), (Found::Period(_), Found::DayOffset(_)));
        (counts_days || discriminant(&self.figure) == discriminant(&quoted)) && quoted != Found::DayOffset(0)
    }

    pub fn stated(&self) -> Stated {
        Stated { key: self.key, figure: spell(self.figure) }
    }
}

/// A year is twelve months and an hour sixty minutes. No other units are the same.
fn length(period: Period) -> (u32, Unit) {
    let count = u32::from(period.count);
    match period.unit {
        Unit::Year => (count * 12, Unit::Month),
        Unit::Hour => (count * 60, Unit::Minute),
        unit => (count, unit),
    }
}

/// In English and in Chinese.
pub(super) fn spell(figure: Found) -> (String, String) {
    let both = |text: String| (text.clone(), text);
    match figure {
        Found::Period(period) => (period.to_string(), period.chinese()),
        Found::Amount(yuan) => (Bound::Amount(yuan).to_string(), Bound::Amount(yuan).chinese()),
        Found::Percent(percent) => both(percent.to_string()),
        Found::Clock(clock) => both(clock.to_string()),
        Found::Rating(rating) => both(rating.to_string()),
        Found::Date(date) => both(date.to_string()),
        Found::DayOffset(days) => both(format!("T{days:+}")),
        Found::Number(number) => both(number.to_string()),
    }
}

pub(super) fn of_pack(pack: &Pack) -> Vec<QuotedRule<'_>> {
    let mut all = Vec::new();
    macro_rules! add {
        ($rules:expr, $kind:expr, $claims:expr) => {
            for rule in $rules {
                let claims = Vec::from_iter(Some(rule).into_iter().flat_map($claims));
                all.push(QuotedRule {
                    id: &rule.id,
                    sources: &rule.sources,
                    review: &rule.review,
                    claims,
                    rule: $kind(rule),
                });
            }
        };
    }
    add!(pack.all_limits(), AnyRule::Limit, of_limit);
    add!(&pack.fees, AnyRule::Fee, of_fee);
    add!(&pack.cutoffs, AnyRule::Cutoff, of_cutoff);
    add!(&pack.office_hours, |_| AnyRule::OfficeHours, |hours| hours.periods.iter().flatten().map(|clock| Claim::new(
        "periods",
        "工作时间",
        Found::Clock(*clock)
    )));
    add!(&pack.deadlines, AnyRule::Deadline, |deadline| [
        Claim::new("within", "期限", Found::Period(deadline.within)).loosely()
    ]);
    add!(&pack.retention, AnyRule::Retention, |retention| match retention.period {
        Keep::For(period) => Some(Claim::new("period", "保存期限", Found::Period(period))),
        Keep::Statutory => None,
    });
    add!(&pack.terms, AnyRule::Term, of_term);
    add!(&pack.prohibitions, AnyRule::Ban, of_prohibition);
    all
}

fn of_limit(limit: &Limit) -> Vec<Claim> {
    let bounds = edges(limit).map(|edge| {
        let figure = match edge.bound {
            Bound::Percent(percent) => Found::Percent(percent),
            Bound::Rating(rating) => Found::Rating(rating),
            Bound::Period(period) => Found::Period(period),
            Bound::Amount(yuan) => Found::Amount(yuan),
        };
        let claim = Claim::new(edge.side.name(), edge.side.chinese(), figure);
        // The words of a line tell when it is reached, so 不高于 makes no cap of it.
        if limit.line.is_some() { claim } else { Claim { side: Some(edge.side), exclusive: edge.exclusive, ..claim } }
    });
    let mut claims: Vec<Claim> = bounds.chain(of_condition(&limit.when)).collect();
    if let Some(Cure::Within(period)) = limit.cure {
        // At a warning line, the time allowed is often put as T+3.
        let is_at_line = limit.when.iter().flat_map(Condition::measured).any(|trigger| trigger.measure.is_per_unit());
        claims.push(Claim { may_be_in_words: is_at_line, ..Claim::new("cure", "调整期限", Found::Period(period)) });
    }
    for (key, chinese, measure) in
        [("measure", "计算对象中的条件", Some(&limit.measure)), ("base", "基数中的条件", limit.base.as_ref())]
    {
        for operand in measure.into_iter().flat_map(Measure::operands) {
            if let Operand::Call(_, selector) = operand {
                claims.extend(in_selector(selector).map(|figure| Claim::new(key, chinese, figure).loosely()));
            }
        }
    }
    claims
}

fn in_selector(selector: &Logic<Test>) -> impl Iterator<Item = Found> {
    selector.atoms().into_iter().filter_map(|test| match test {
        Test::Rated(rating) | Test::RatedBelow(rating) | Test::IssuerRatedBelow(rating) => Some(Found::Rating(*rating)),
        Test::DueWithin(period) | Test::DueFrom(period) => Some(Found::Period(*period)),
        _ => None,
    })
}

fn of_condition(when: &Option<Condition>) -> impl Iterator<Item = Claim> {
    let claim = |figure| Claim::new("when", "适用条件", figure);
    when.iter().flat_map(|when| when.0.atoms()).filter_map(move |fact| match fact {
        Fact::Share(_, _, level) => Some(claim(Found::Percent(*level))),
        Fact::BeforeOpen(period) | Fact::AfterOpen(period) => Some(claim(Found::Period(*period))),
        Fact::Date(_, date) => Some(claim(Found::Date(*date)).loosely()),
        Fact::Measured(measured) => match measured.level {
            Bound::Percent(level) => Some(claim(Found::Percent(level))),
            Bound::Amount(yuan) => Some(claim(Found::Amount(yuan))),
            _ => None,
        },
        Fact::State(_) | Fact::Holds(_) => None,
    })
}

fn of_prohibition(ban: &Prohibition) -> impl Iterator<Item = Claim> {
    let figures = ban.holdings.iter().flat_map(|selector| in_selector(&selector.0));
    figures.map(|figure| Claim::new("holdings", "禁止范围中的条件", figure).loosely()).chain(of_condition(&ban.when))
}

fn of_fee(fee: &Fee) -> impl Iterator<Item = Claim> {
    let term = fee.pay_within.map(|period| Claim::new("pay_within", "支付期限", Found::Period(period)));
    [Claim::new("rate", "费率", Found::Percent(fee.rate))].into_iter().chain(term)
}

fn of_cutoff(cutoff: &Cutoff) -> impl Iterator<Item = Claim> {
    let offset = cutoff.day.as_ref().and_then(|day| day.get(1..)?.parse().ok()).filter(|days| *days != 0);
    let claims = [
        cutoff.time.map(|time| Claim::new("time", "截止时间", Found::Clock(time))),
        cutoff.lead.map(|lead| Claim::new("lead", "提前量", Found::Period(lead))),
        offset.map(|days| Claim::new("day", "日期", Found::DayOffset(days)).loosely()),
    ];
    claims.into_iter().flatten()
}

fn of_term(term: &Term) -> Option<Claim> {
    let claim = |figure| Claim::new("value", "数值", figure);
    if term.kind == TermKind::PerformanceFeeInterval {
        return Some(claim(Found::Period(Period::new(term.value.parse().ok()?, Unit::Month))).loosely());
    }
    let number = if term.kind == TermKind::NavPrecision { Found::Amount } else { Found::Number };
    (term.value.parse().ok().map(Found::Percent).map(claim))
        .or_else(|| Some(claim(number(term.value.parse().ok()?)).loosely()))
}
