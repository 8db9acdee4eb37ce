//! The rule pack: what an agreement compiles to.

mod coverage;
mod doubt;
mod fee;
mod file;
mod fund;
mod history;
mod limit;
pub(crate) mod measure;
pub(crate) mod reads;
mod retention;
mod review;
mod schedule;
mod source;
mod term;

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use coverage::{Coverage, OpenItem, Tally, Warning};
pub use doubt::{Doubt, Proposed, RulePart};
pub use fee::{DayCount, Excludes, Fee, FeeBase, FeeKind};
pub use fund::{Document, DocumentKind, Fund, FundType, Party, Trait};
pub use history::{Discrepancy, Revision, Superseded};
pub use limit::{Cure, CureFrom, Exempt, Holder, Limit, Line, Per, Prohibition};
pub use measure::{Condition, Measure, Selector};
pub use retention::{Keep, KeepFrom, Records, Retention};
pub use review::{Review, ReviewState};
pub use schedule::{Cutoff, Deadline, Event, OfficeHours, Task, WorkingDay};
pub use source::Source;
pub(crate) use source::{Aside, Role};
pub use term::{Term, TermKind};

use measure::{Group, Readings};

/// The version of the pack format that this release writes.
pub(crate) const FORMAT: u32 = 1;

/// The rules of one document, or of one fund's documents.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pack {
    /// The version of this format.
    pub format: u32,
    /// The file that it was compiled from.
    #[serde(default)]
    pub document: Document,
    /// The fund's other documents that went into it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub with: Vec<Document>,
    /// The fund and its parties.
    #[serde(default)]
    pub fund: Fund,
    /// What to know about the document as a whole.
    #[serde(default, skip_serializing_if = "is_default")]
    pub warnings: Vec<Warning>,
    /// Terms that this pack reads otherwise than the standard readings do.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) definitions: BTreeMap<Group, Selector>,
    /// What a working day (工作日) is, where it is not a trading day of the exchanges.
    #[serde(default, skip_serializing_if = "is_default")]
    pub working_day: WorkingDay,
    /// Investment limits.
    #[serde(default)]
    pub limits: Vec<Limit>,
    /// A money fund's shadow-price bands and a private fund's lines, which are judged as limits are.
    #[serde(default, skip_serializing_if = "is_default")]
    pub thresholds: Vec<Limit>,
    /// Annual fees.
    #[serde(default)]
    pub fees: Vec<Fee>,
    /// Latest times and lead times.
    #[serde(default)]
    pub cutoffs: Vec<Cutoff>,
    /// The custodian's office hours.
    #[serde(default, skip_serializing_if = "is_default")]
    pub office_hours: Vec<OfficeHours>,
    /// Deadlines counted in days or months.
    #[serde(default, skip_serializing_if = "is_default")]
    pub deadlines: Vec<Deadline>,
    /// Retention periods.
    #[serde(default)]
    pub retention: Vec<Retention>,
    /// NAV precision, error thresholds and distribution terms.
    #[serde(default, skip_serializing_if = "is_default")]
    pub terms: Vec<Term>,
    /// The investment scope, and what may not be held or done.
    #[serde(default)]
    pub prohibitions: Vec<Prohibition>,
    /// Clauses that were understood, but that only a person can judge.
    #[serde(default)]
    pub manual: Vec<OpenItem>,
    /// Clauses that look like rules and were not understood.
    #[serde(default)]
    pub unparsed: Vec<OpenItem>,
    /// Rules and clauses that a reviewer dismissed. Nothing runs them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub dismissed: Vec<OpenItem>,
    /// The days on which supplements changed the rules, the earliest first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub history: Vec<Revision>,
    /// Rules that two of the documents state differently.
    #[serde(default, skip_serializing_if = "is_default")]
    pub discrepancies: Vec<Discrepancy>,
    /// What became of every figure and listed item.
    #[serde(default, skip_serializing_if = "is_default")]
    pub coverage: Coverage,
}

impl Pack {
    /// The limits, then the thresholds.
    pub(crate) fn all_limits(&self) -> impl Iterator<Item = &Limit> {
        self.limits.iter().chain(&self.thresholds)
    }

    /// What each group covers in this pack. Loading a pack refuses circular definitions.
    pub(crate) fn readings(&self) -> Readings {
        Readings::new(&self.definitions).unwrap_or_default()
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
