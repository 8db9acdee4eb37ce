//! What is kept of a document once its pack is written: enough for the summary and the archive's table.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::common::lang::Lang;
use crate::common::vocabulary::vocabulary;
use crate::extract::{Entry, Fate};
use crate::pack::{Coverage, DocumentKind, Event, FeeKind, Fund, Keep, OpenItem, Pack, Records, Warning};
use crate::quantity::{Clock, Percent, Period};
use crate::review::Progress;
use crate::verify::{Outcome, verify};

vocabulary! {
    /// How a document's build ended, best first.
    pub enum Status as "status" {
        Verified = "verified" "检验通过",
        /// Verification was not asked for.
        Unverified = "unverified" "未检验",
        /// It has unparsed clauses, warnings, or rules that could not be checked.
        Incomplete = "incomplete" "有待人工处理",
        Failed = "failed" "检验未通过",
        /// It gave no pack.
        Error = "error" "出错",
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Summary {
    pub overview: Overview,
    pub details: Details,
    /// For each item as it was extracted, the key that it shares with the same clause in other funds.
    pub wordings: Vec<String>,
}

/// A fund's row in the archive's table.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Overview {
    pub kind: DocumentKind,
    pub fund: Fund,
    pub fees: Vec<FeeBrief>,
    pub cutoffs: Vec<CutoffBrief>,
    pub retention: Vec<RetentionBrief>,
    pub counts: Counts,
    pub review: Progress,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct FeeBrief {
    pub kind: FeeKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub share_class: Option<String>,
    pub rate: Percent,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct CutoffBrief {
    pub event: Event,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time: Option<Clock>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lead: Option<Period>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct RetentionBrief {
    pub records: Records,
    pub period: Keep,
}

/// The length of each of a pack's lists.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Counts {
    pub limits: usize,
    pub thresholds: usize,
    pub fees: usize,
    pub cutoffs: usize,
    pub office_hours: usize,
    pub deadlines: usize,
    pub retention: usize,
    pub terms: usize,
    pub prohibitions: usize,
    pub manual: usize,
    pub unparsed: usize,
}

/// What a person should know of one build.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Details {
    pub coverage: Coverage,
    /// The Chinese for each name under `other` in the coverage.
    pub other_in_chinese: BTreeMap<String, String>,
    pub warnings: Vec<Warning>,
    pub unparsed: Vec<OpenItem>,
    pub verification: Option<Verification>,
}

/// What verification showed.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Verification {
    /// How many checks passed.
    pub passed: usize,
    /// How many synthetic portfolios were judged.
    pub portfolios: usize,
    pub failures: Vec<Remark>,
    pub unchecked: Vec<Remark>,
}

impl Verification {
    pub fn of(pack: &Pack) -> Verification {
        // No command could read such a pack back, so its rules are not worth testing.
        if let Err(error) = pack.validate() {
            let failures = vec![Remark::new(|lang| error.message(lang))];
            return Verification { passed: 0, portfolios: 0, failures, unchecked: Vec::new() };
        }
        let checks = verify(pack);
        let remarks =
            |outcome| checks.with_outcome(outcome).map(|check| Remark::new(|lang| check.describe(lang))).collect();
        Verification {
            passed: checks.with_outcome(Outcome::Passed).count(),
            portfolios: checks.portfolios(),
            failures: remarks(Outcome::Failed),
            unchecked: remarks(Outcome::NotChecked),
        }
    }
}

/// A sentence in both languages, as a record outlives the language of one run.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Remark {
    pub message: String,
    pub reads: String,
}

impl Remark {
    pub fn new(say: impl Fn(Lang) -> String) -> Remark {
        Remark { message: say(Lang::En), reads: say(Lang::Zh) }
    }
}

impl Summary {
    pub fn new(
        pack: &Pack,
        ledger: &[Entry],
        verification: Option<Verification>,
        needs_second_reviewer: bool,
    ) -> Summary {
        let mut other_in_chinese = BTreeMap::new();
        for entry in ledger {
            if let Fate::Other { name, chinese } = &entry.fate {
                other_in_chinese.entry(name.to_string()).or_insert_with(|| chinese.to_string());
            }
        }
        let (coverage, warnings, unparsed) = (pack.coverage.clone(), pack.warnings.clone(), pack.unparsed.clone());
        let details = Details { coverage, other_in_chinese, warnings, unparsed, verification };
        Summary { overview: Overview::new(pack, needs_second_reviewer), details, wordings: Vec::new() }
    }

    pub fn status(&self) -> Status {
        let Details { warnings, unparsed, verification, .. } = &self.details;
        match verification {
            Some(verification) if !verification.failures.is_empty() => Status::Failed,
            _ if !warnings.is_empty() || !unparsed.is_empty() => Status::Incomplete,
            Some(verification) if !verification.unchecked.is_empty() => Status::Incomplete,
            Some(_) => Status::Verified,
            None => Status::Unverified,
        }
    }
}

impl Overview {
    fn new(pack: &Pack, needs_second_reviewer: bool) -> Overview {
        let fees = pack.fees.iter().map(|fee| FeeBrief {
            kind: fee.kind,
            share_class: fee.share_class.clone(),
            rate: fee.rate,
        });
        let cutoffs = (pack.cutoffs.iter()).map(|cutoff| CutoffBrief {
            event: cutoff.event,
            day: cutoff.day.clone(),
            time: cutoff.time,
            lead: cutoff.lead,
        });
        let retention = pack.retention.iter().map(|rule| RetentionBrief { records: rule.records, period: rule.period });
        Overview {
            kind: pack.document.kind,
            fund: pack.fund.clone(),
            fees: fees.collect(),
            cutoffs: cutoffs.collect(),
            retention: retention.collect(),
            review: Progress::new(pack, needs_second_reviewer),
            counts: Counts {
                limits: pack.limits.len(),
                thresholds: pack.thresholds.len(),
                fees: pack.fees.len(),
                cutoffs: pack.cutoffs.len(),
                office_hours: pack.office_hours.len(),
                deadlines: pack.deadlines.len(),
                retention: pack.retention.len(),
                terms: pack.terms.len(),
                prohibitions: pack.prohibitions.len(),
                manual: pack.manual.len(),
                unparsed: pack.unparsed.len(),
            },
        }
    }
}

/// How many there are of one kind of rule, and what one and several of them are called.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command uses it"))]
pub(crate) struct Count {
    pub number: usize,
    pub one: &'static str,
    pub several: &'static str,
    pub chinese: &'static str,
}

impl Counts {
    pub fn of_rules(&self) -> [Count; 9] {
        [
            (self.limits, "limit", "limits", "投资限制"),
            (self.thresholds, "threshold", "thresholds", "偏离度阈值"),
            (self.prohibitions, "prohibition", "prohibitions", "禁止事项"),
            (self.fees, "fee", "fees", "费用"),
            (self.cutoffs, "cutoff", "cutoffs", "截止时点"),
            (self.office_hours, "set of office hours", "sets of office hours", "工作时间"),
            (self.deadlines, "deadline", "deadlines", "期限"),
            (self.retention, "retention period", "retention periods", "保存期限"),
            (self.terms, "term", "terms", "估值与分配条款"),
        ]
        .map(|(number, one, several, chinese)| Count { number, one, several, chinese })
    }
}
