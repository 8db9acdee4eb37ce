//! The earliest day on which a record may be destroyed.

pub(crate) mod inventory;
pub(crate) mod statute;

use std::collections::BTreeSet;

use jiff::civil::Date;
use serde::Serialize;

use super::{Remark, first_clause};
use crate::calendar::Calendar;
use crate::pack::{Keep, KeepFrom, Party, Records, Retention};
use crate::quantity::Period;
use inventory::{Item, Starts};
use statute::{Seen, Statute};

/// What some keepers must do with one record.
#[derive(Debug, Serialize)]
pub(crate) struct Disposal<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<&'a str>,
    pub records: Records,
    /// Empty where the text names nobody.
    pub keepers: Vec<Party>,
    #[serde(flatten)]
    pub term: Term<'a>,
}

/// One period, counted. What is unknown is absent, and the remarks say why.
#[derive(Debug, Default, PartialEq, Serialize)]
pub(crate) struct Term<'a> {
    pub rule: Option<&'a str>,
    pub clause: Option<String>,
    /// Where the period is statutory: the law that sets it.
    pub statute: Option<&'a str>,
    pub period: Option<Period>,
    pub start: Option<Date>,
    pub destroy_from: Option<Date>,
    /// Where the law asks for longer than the agreement: the earliest day under the law.
    pub lawful_from: Option<Date>,
    pub remarks: Vec<Remark>,
}

/// A pack's retention periods, with the law behind them.
pub(crate) struct Archive<'a> {
    pub rules: &'a [Retention],
    pub statutes: &'a [Statute],
    pub calendar: &'a Calendar,
}

impl<'a> Archive<'a> {
    /// One item for each kind of record that has a rule.
    pub fn kinds(&self, starts: Starts) -> Vec<Item> {
        let kinds: BTreeSet<Records> = self.rules.iter().map(|rule| rule.records).collect();
        kinds.into_iter().map(|records| Item { id: None, records, starts }).collect()
    }

    /// Keepers who must do the same share a disposal.
    pub fn dispose(&self, item: &'a Item) -> Vec<Disposal<'a>> {
        let rules = || self.rules.iter().filter(|rule| rule.records == item.records);
        let named: BTreeSet<Party> = rules().flat_map(|rule| rule.keepers.iter().copied()).collect();
        let keepers = named.iter().copied().map(Some).chain(named.is_empty().then_some(None));
        let mut disposals: Vec<Disposal> = Vec::new();
        for keeper in keepers {
            let binding = rules()
                .filter(|rule| keeper.is_none_or(|keeper| rule.keepers.is_empty() || rule.keepers.contains(&keeper)));
            let term = latest(binding.map(|rule| self.term(rule, keeper, item.starts))).unwrap_or_else(|| Term {
                remarks: vec![Remark::new(
                    "no_rule",
                    "the pack has no period for these records",
                    "规则包中没有此类档案的保存期限",
                )],
                ..Term::default()
            });
            match disposals.iter_mut().find(|disposal| disposal.term == term) {
                Some(same) => same.keepers.extend(keeper),
                None => disposals.push(Disposal {
                    id: item.id.as_deref(),
                    records: item.records,
                    keepers: Vec::from_iter(keeper),
                    term,
                }),
            }
        }
        disposals
    }

    fn term(&self, rule: &'a Retention, keeper: Option<Party>, starts: Starts) -> Term<'a> {
        let binds = |statute: &&Statute| {
            statute.records.contains(&rule.records) && keeper.is_none_or(|keeper| keeper == statute.keeper)
        };
        let by_law = self.statutes.iter().filter(binds).map(|statute| self.statutory(statute, rule, keeper, starts));
        let term = match rule.period {
            Keep::Statutory => latest(by_law).unwrap_or_else(|| Term {
                remarks: vec![Remark::new(
                    "no_statute",
                    "the text points to the law, and no period is on file for this keeper; see --statutes",
                    "原文只写法定期限，而未收录该保管人的法定期限，可用 --statutes 补充",
                )],
                ..Term::default()
            }),
            Keep::For(period) => {
                let mut term = self.count(period, rule.from, starts);
                let is_longer = |law: &Term| term.destroy_from.is_some() && law.destroy_from > term.destroy_from;
                if let Some(Term { statute: Some(source), period: Some(period), destroy_from, remarks, .. }) =
                    latest(by_law.filter(is_longer))
                {
                    let english = format!("{source} asks for {period}, which is longer than the agreement's period");
                    term.remarks.push(Remark::new(
                        "law_is_longer",
                        english,
                        format!("{source}要求保存 {}，长于协议约定", period.chinese()),
                    ));
                    remarks
                        .into_iter()
                        .filter(|remark| remark.code.starts_with("statute_"))
                        .for_each(|remark| remark.add_to(&mut term.remarks));
                    term.lawful_from = destroy_from;
                }
                term
            }
        };
        Term { rule: Some(&rule.id), clause: Some(first_clause(&rule.sources)), ..term }
    }

    fn statutory(&self, statute: &'a Statute, rule: &Retention, keeper: Option<Party>, starts: Starts) -> Term<'a> {
        let source = &statute.source;
        // The agreement's starting day goes with its own period, unless it borrows the law's.
        let from = statute.from.or(rule.from.filter(|_| rule.period == Keep::Statutory || starts.made.is_none()));
        let mut term = Term { statute: Some(source), ..self.count(statute.period, from, starts) };
        if statute.seen == Seen::Quoted {
            term.remarks.push(Remark::new(
                "statute_quoted",
                format!("{source} was seen only as others quote it"),
                format!("{source}仅见于转引，未核对原文"),
            ));
        }
        if keeper.is_none() {
            let party = statute.keeper;
            term.remarks.push(Remark::new(
                "statute_keeper",
                format!("the text names no keeper; {source} binds the {party}"),
                format!("原文未写明保管人，{source}约束的是{}", party.chinese()),
            ));
        }
        term
    }

    /// The starting day is not counted, the record is kept through the last, and may go on the day after.
    fn count(&self, period: Period, from: Option<KeepFrom>, starts: Starts) -> Term<'a> {
        let mut term = Term { period: Some(period), start: starts.of(from), ..Term::default() };
        let Some(start) = term.start else {
            let flag = from.map_or("date".to_owned(), |from| from.name().replace('_', "-"));
            let (english, chinese) =
                from.map_or(("the record's date", "档案形成"), |from| (from.name(), from.chinese()));
            term.remarks.push(Remark::new(
                "missing_start",
                format!("the period runs from {english}, which is not given; see --{flag}"),
                format!("缺少起算日（{chinese}之日），可用 --{flag} 指定"),
            ));
            return term;
        };
        if from.is_none() {
            term.remarks.push(Remark::new(
                "assumed_start",
                "no starting day is stated, so the record's own date is taken",
                "未写明起算日，按档案形成之日起算",
            ));
        }
        let moved = self.calendar.deadline(start, period);
        let last = moved.or_else(|| self.calendar.add(start, period));
        term.destroy_from = last.and_then(|last| last.value.tomorrow().ok());
        term.remarks.extend(match (moved, last) {
            (Some(moved), _) => moved.provisional.then(Remark::provisional),
            (None, Some(_)) => Some(Remark::new("rest_day_unknown", "the last day lies beyond the calendar; if it is a rest day, the period runs on to the next working day", "期满日超出日历范围，如逢休息日应顺延至下一工作日")),
            (None, None) => Some(Remark::beyond_calendar()),
        });
        term
    }
}

/// The term that ends last. One whose end is unknown may.
fn latest<'a>(terms: impl Iterator<Item = Term<'a>>) -> Option<Term<'a>> {
    terms.max_by_key(|term| (term.destroy_from.is_none(), term.destroy_from))
}
