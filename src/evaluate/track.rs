//! Follows each breach over a series of days.

use std::collections::{HashMap, HashSet};

use jiff::civil::Date;
use rust_decimal::Decimal;
use serde::Serialize;

use super::{Breach, Evaluation, Evaluator, Position, Status, Value, Verdict};
use crate::common::vocabulary::vocabulary;
use crate::pack::Cure;
use crate::portfolio::{Holding, Portfolio, Trade};
use crate::quantity::Unit;

vocabulary! {
    /// Why a breach began.
    pub(crate) enum Cause as "cause" {
        /// The day's trades made it, or made it deeper.
        Active = "active" "主动",
        Passive = "passive" "被动",
        /// The build-up period ended with the limit not met.
        BuildUp = "build_up" "建仓期满未达标",
        Unknown = "unknown" "无法判断",
    }
}

impl Cause {
    /// Whether the rule's cure period is allowed. It is for passive breaches, and for those that may be.
    pub fn has_grace(self) -> bool {
        matches!(self, Cause::Passive | Cause::Unknown)
    }
}

vocabulary! {
    /// How a breach stands on the last day.
    pub(crate) enum State as "state" {
        /// Within its cure period, or with no last day.
        Open = "open" "调整中",
        /// It has no cure period.
        DueNow = "due_now" "须立即纠正",
        Overdue = "overdue" "已逾期",
        Cured = "cured" "已纠正",
        CuredLate = "cured_late" "逾期后纠正",
        /// The rule ceased to apply.
        Lapsed = "lapsed" "规则不再适用",
    }
}

/// One group's unbroken time in breach of one rule.
#[derive(Debug, Serialize)]
pub(crate) struct Episode {
    pub rule: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub clause: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub reads: String,
    pub state: State,
    pub began: Date,
    /// The trading day before is not in the series, or could not be judged.
    pub may_be_older: bool,
    pub cause: Cause,
    /// The trades behind the cause were worked out from changes in the holdings.
    pub inferred: bool,
    /// On the last day in breach.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excess: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cure: Option<Cure>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cure_by: Option<Date>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub provisional: bool,
    /// In the cure period's own kind of day; negative once overdue.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub days_left: Option<i32>,
    /// The first day on which it was no longer in breach.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ended: Option<Date>,
    /// Later days whose trades made it deeper.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub deepened_on: Vec<Date>,
    /// Days on which it could not be judged, and is taken to have gone on.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unknown_on: Vec<Date>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub barred_purchases: Vec<Purchase>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Purchase {
    pub date: Date,
    #[serde(flatten)]
    pub trade: Position,
}

/// What a series of days came to.
#[derive(Debug, Default, Serialize)]
pub(crate) struct History {
    pub days: Vec<Date>,
    /// Trading days within the series that it lacks.
    pub missing_days: Vec<Date>,
    /// In the order in which they began.
    pub breaches: Vec<Episode>,
    /// The rules that could not be judged on some day.
    pub unknown: Vec<String>,
}

/// Takes the days in order, and keeps only the last.
pub(crate) struct Tracker<'a> {
    evaluator: &'a Evaluator<'a>,
    history: History,
    /// For each rule: the episodes that have not ended, by group.
    running: HashMap<String, HashMap<Option<String>, usize>>,
    last: Option<(Portfolio, Evaluation)>,
}

/// One day's trades, and the verdicts had they not been made.
struct DaysTrades {
    trades: Vec<Trade>,
    inferred: bool,
    undone: Option<Evaluation>,
}

/// What is known of one rule on one day.
struct RuleOnDay<'a> {
    portfolio: &'a Portfolio,
    verdict: &'a Verdict,
    /// On the last day of the series before this one.
    earlier: Option<&'a Verdict>,
    follows_on: bool,
    dealings: &'a DaysTrades,
    undone: Option<&'a Verdict>,
    undone_depths: HashMap<Option<&'a str>, Decimal>,
}

impl<'a> Tracker<'a> {
    pub fn new(evaluator: &'a Evaluator<'a>) -> Self {
        Tracker { evaluator, history: History::default(), running: HashMap::new(), last: None }
    }

    pub fn add(&mut self, portfolio: Portfolio) {
        let last = self.last.take();
        let evaluation = self.evaluator.run(&portfolio);
        let follows_on = self.note_day(portfolio.date);
        let in_breach = evaluation.with_status(Status::Breach).next().is_some();
        let dealings =
            in_breach.then(|| self.dealings(&portfolio, last.as_ref().map(|(earlier, _)| earlier), follows_on));
        self.end_deleted(&evaluation, portfolio.date);
        for (index, verdict) in evaluation.results.iter().enumerate() {
            self.end_episodes(verdict, portfolio.date);
            if verdict.status == Status::Unknown && !self.history.unknown.contains(&verdict.rule) {
                self.history.unknown.push(verdict.rule.clone());
            }
            let Some(dealings) = &dealings else { continue };
            let undone = dealings.undone.as_ref().map(|undone| &undone.results[index]);
            let earlier =
                last.as_ref().and_then(|(_, earlier)| earlier.results.iter().find(|one| one.rule == verdict.rule));
            let undone_depths = undone.map(Verdict::depths).unwrap_or_default();
            let seen =
                RuleOnDay { portfolio: &portfolio, verdict, earlier, follows_on, dealings, undone, undone_depths };
            verdict.breaches.iter().for_each(|breach| self.follow(breach, &seen));
        }
        self.last = Some((portfolio, evaluation));
    }

    pub fn finish(mut self) -> History {
        let Some(&today) = self.history.days.last() else { return self.history };
        for episode in self.history.breaches.iter_mut().filter(|episode| episode.ended.is_none()) {
            let Some((cure_by, Cure::Within(period))) = episode.cure_by.zip(episode.cure) else { continue };
            episode.days_left =
                self.evaluator.calendar.days_between(today, cure_by, period.unit).map(|days| days.value);
            if today > cure_by {
                episode.state = State::Overdue;
            }
        }
        self.history
    }

    /// Whether the series has the trading day before this one.
    fn note_day(&mut self, date: Date) -> bool {
        let previous = self.history.days.last().copied();
        self.history.days.push(date);
        let Some(previous) = previous else { return false };
        let between = previous.series(jiff::Span::new().days(1)).skip(1).take_while(|day| *day < date);
        let calendar = &self.evaluator.calendar;
        self.history.missing_days.extend(between.filter(|day| calendar.day(*day).is_some_and(|day| day.trading)));
        previous.tomorrow().ok() == Some(date)
            || calendar.days_between(previous, date, Unit::TradingDay).is_some_and(|days| days.value <= 1)
    }

    /// A table of trades covers one day, so across a gap the holdings tell more.
    fn dealings(&self, portfolio: &Portfolio, earlier: Option<&Portfolio>, follows_on: bool) -> DaysTrades {
        let from_holdings = earlier.filter(|_| !follows_on || portfolio.trades.is_none());
        let inferred = from_holdings.and_then(|earlier| portfolio.trades_since(earlier));
        let is_inferred = inferred.is_some();
        let Some(mut trades) = inferred.or_else(|| portfolio.trades.clone()) else {
            return DaysTrades { trades: Vec::new(), inferred: false, undone: None };
        };
        // What was sold out is described only by the day before.
        let held: HashMap<_, &Holding> =
            earlier.iter().flat_map(|day| &day.holdings).map(|row| ((row.class, row.title()), row)).collect();
        for trade in &mut trades {
            if let Some(row) = held.get(&(trade.security.class, trade.security.title())).copied() {
                trade.security.complete_from(row);
            }
        }
        let undone = portfolio.without(&trades).map(|undone| self.evaluator.run(&undone));
        DaysTrades { trades, inferred: is_inferred, undone }
    }

    /// Ends the breaches of rules that a supplement has deleted.
    fn end_deleted(&mut self, evaluation: &Evaluation, date: Date) {
        let is_gone = |rule: &String, _: &mut _| evaluation.results.iter().all(|verdict| verdict.rule != *rule);
        for index in self.running.extract_if(is_gone).flat_map(|(_, episodes)| episodes.into_values()) {
            let episode = &mut self.history.breaches[index];
            (episode.state, episode.ended) = (State::Lapsed, Some(date));
        }
    }

    /// A breach ends only on a day that shows it to be over.
    fn end_episodes(&mut self, verdict: &Verdict, date: Date) {
        let Some(running) = self.running.get_mut(&verdict.rule) else { return };
        let still: HashSet<&Option<String>> = verdict.breaches.iter().map(|breach| &breach.group).collect();
        running.retain(|group, episode| {
            let episode = &mut self.history.breaches[*episode];
            if still.contains(group) {
                return true;
            }
            episode.state = match verdict.status {
                Status::NotApplicable => State::Lapsed,
                _ if !verdict.missing.is_empty() => {
                    episode.unknown_on.push(date);
                    return true;
                }
                _ if episode.cure_by.is_some_and(|cure_by| date > cure_by) => State::CuredLate,
                _ => State::Cured,
            };
            episode.ended = Some(date);
            false
        });
    }

    fn follow(&mut self, breach: &Breach, seen: &RuleOnDay) {
        let running = self.running.entry(seen.verdict.rule.clone()).or_default();
        let Some(&known) = running.get(&breach.group) else {
            running.insert(breach.group.clone(), self.history.breaches.len());
            self.history.breaches.push(self.begin(breach, seen));
            return;
        };
        let date = seen.portfolio.date;
        let bought = self
            .evaluator
            .on(date, |today| today.barred_purchases(seen.verdict, breach, seen.portfolio, &seen.dealings.trades));
        let episode = &mut self.history.breaches[known];
        (episode.value, episode.excess) = (breach.value, breach.room.excess);
        episode.barred_purchases.extend(bought.into_iter().map(|trade| Purchase { date, trade }));
        episode.deepened_on.extend((seen.traded_into(breach) == Some(true)).then_some(date));
    }

    fn begin(&self, breach: &Breach, seen: &RuleOnDay) -> Episode {
        let (verdict, began) = (seen.verdict, seen.portfolio.date);
        let cause = seen.cause(breach);
        let has_grace = cause.has_grace();
        let cure_by = match verdict.cure {
            Some(Cure::Within(period)) if has_grace => {
                self.evaluator.calendar.add(breach.cure_start.unwrap_or(began), period)
            }
            _ => None,
        };
        let is_due = !has_grace || (verdict.cure == Some(Cure::None) && !verdict.bars_new_purchases);
        Episode {
            rule: verdict.rule.clone(),
            group: breach.group.clone(),
            clause: verdict.clause.clone(),
            reads: verdict.reads.clone(),
            state: if is_due { State::DueNow } else { State::Open },
            began,
            may_be_older: !seen.follows_on || !seen.was_judged(),
            cause,
            inferred: seen.dealings.inferred && matches!(cause, Cause::Active | Cause::Passive),
            value: breach.value,
            excess: breach.room.excess,
            cure: verdict.cure,
            cure_by: cure_by.map(|end| end.value),
            provisional: cure_by.is_some_and(|end| end.provisional),
            days_left: None,
            ended: None,
            deepened_on: Vec::new(),
            unknown_on: Vec::new(),
            barred_purchases: Vec::new(),
        }
    }
}

impl RuleOnDay<'_> {
    fn was_judged(&self) -> bool {
        self.earlier.is_some_and(|earlier| earlier.missing.is_empty() || earlier.status == Status::NotApplicable)
    }

    /// Whether, without the day's trades, the group would be less deep in breach or not in breach.
    fn traded_into(&self, breach: &Breach) -> Option<bool> {
        match self.undone_depths.get(&breach.group.as_deref()) {
            Some(depth) => Some(*depth < breach.depth),
            None => self.undone.filter(|undone| undone.missing.len() <= self.verdict.missing.len()).map(|_| true),
        }
    }

    /// A breach is passive only where the fund is known to have been within the limit before.
    fn cause(&self, breach: &Breach) -> Cause {
        let covers_the_time = self.follows_on || self.dealings.inferred;
        match self.traded_into(breach) {
            Some(true) => Cause::Active,
            _ if self.earlier.is_some_and(|earlier| earlier.binds_from.is_some() && earlier.room.excess.is_some()) => {
                Cause::BuildUp
            }
            // A supplement moved the bound, and not the market the holdings.
            _ if self
                .earlier
                .is_some_and(|earlier| (earlier.min, earlier.max) != (self.verdict.min, self.verdict.max)) =>
            {
                Cause::Unknown
            }
            Some(false) if covers_the_time && self.was_judged() => Cause::Passive,
            _ => Cause::Unknown,
        }
    }
}
