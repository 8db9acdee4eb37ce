//! The kinds of rule in a baseline file.

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::fold::fold;
use crate::lint::Severity;
use crate::pack::{Condition, Fund, FundType, Holder, Limit, Measure, Party, Per, Records, Selector, Trait};
use crate::quantity::{Bound, Period};
use crate::{Error, Result};

pub(in crate::lint) type LimitRule = Rule<LimitDemand>;
pub(in crate::lint) type BanRule = Rule<BanDemand>;
pub(in crate::lint) type PeriodRule = Rule<PeriodDemand>;
pub(in crate::lint) type RetentionRule = Rule<RetentionDemand>;
pub(in crate::lint) type ClauseRule = Rule<ClauseDemand>;
pub(in crate::lint) type ChapterRule = Rule<ChapterDemand>;

/// One table of a baseline file: where a demand comes from and whom it binds, and the demand.
#[derive(Debug)]
pub(in crate::lint) struct Rule<T> {
    pub provision: Provision,
    pub demand: T,
}

pub(in crate::lint) trait Demand: DeserializeOwned {
    /// What is wrong with it that its types cannot show, in English and Chinese.
    fn fault(&self) -> Option<(&'static str, &'static str)> {
        None
    }
}

impl<T: Demand> Rule<T> {
    /// The table is split by hand, because serde cannot both flatten and refuse a misspelt key.
    pub(super) fn read(table: toml::Table) -> Result<Self> {
        const PROVISION: [&str; 7] = ["id", "source", "article", "for", "except", "excused", "at_most"];
        let (provision, demand): (toml::Table, toml::Table) =
            table.into_iter().partition(|(key, _)| PROVISION.contains(&key.as_str()));
        let malformed =
            |error: toml::de::Error| Error::new(error.message()).in_chinese(format!("内容有误（{}）", error.message()));
        let rule = Rule::<T> {
            provision: provision.try_into().map_err(malformed)?,
            demand: demand.try_into().map_err(malformed)?,
        };
        match rule.demand.fault() {
            Some((english, chinese)) => Err(Error::new(english).in_chinese(chinese)),
            None => Ok(rule),
        }
    }
}

#[derive(Clone, Debug, Deserialize)]
pub(in crate::lint) struct Provision {
    pub id: String,
    pub source: String,
    #[serde(default)]
    pub article: String,
    /// It binds funds of any of these kinds; if none is given, all.
    #[serde(default, rename = "for")]
    binds: Vec<Kind>,
    #[serde(default)]
    except: Vec<Kind>,
    /// These need not state it, though what they state is compared.
    #[serde(default)]
    excused: Vec<Kind>,
    /// The gravest that a finding on it may be.
    pub at_most: Option<Severity>,
}

impl Provision {
    pub fn binds(&self, fund: &Fund) -> bool {
        (self.binds.is_empty() || is_any(fund, &self.binds)) && !is_any(fund, &self.except)
    }

    pub fn excuses(&self, fund: &Fund) -> bool {
        is_any(fund, &self.excused)
    }
}

/// A type of fund, or a trait.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
enum Kind {
    Type(FundType),
    Trait(Trait),
}

impl TryFrom<String> for Kind {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        FundType::named(&name).map(Kind::Type).or(Trait::named(&name).map(Kind::Trait)).ok_or_else(|| {
            let known: Vec<&str> =
                FundType::ALL.iter().map(|kind| kind.name()).chain(Trait::ALL.iter().map(|kind| kind.name())).collect();
            format!("`{name}` is not a kind of fund; expected one of {}", known.join(", "))
        })
    }
}

fn is_any(fund: &Fund, kinds: &[Kind]) -> bool {
    kinds.iter().any(|kind| match kind {
        Kind::Type(kind) => fund.kind == Some(*kind),
        Kind::Trait(kind) => fund.traits.contains(kind),
    })
}

/// A limit, in the keys of a pack.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::lint) struct LimitDemand {
    measure: Measure,
    per: Option<Per>,
    #[serde(default)]
    holder: Holder,
    base: Option<Measure>,
    min: Option<Bound>,
    max: Option<Bound>,
    when: Option<Condition>,
    /// The longest cure period.
    pub cure: Option<Period>,
    /// The article that sets the cure period, where it is another.
    pub cure_article: Option<String>,
    /// The document must state it.
    #[serde(default)]
    pub required: bool,
    /// It binds only a fund that may hold these.
    pub holds: Option<Selector>,
    /// Holdings that a document may count or not, as it likes.
    pub leeway: Option<Selector>,
}

impl LimitDemand {
    pub fn limit(&self) -> Limit {
        let LimitDemand { per, holder, min, max, .. } = *self;
        Limit {
            per,
            holder,
            min,
            max,
            base: self.base.clone(),
            when: self.when.clone(),
            ..Limit::on(self.measure.clone())
        }
    }
}

impl Demand for LimitDemand {
    fn fault(&self) -> Option<(&'static str, &'static str)> {
        let bounds: Vec<Bound> = self.min.into_iter().chain(self.max).collect();
        if bounds.is_empty() && (self.required || self.cure.is_none()) {
            return Some(("a limit needs `min` or `max`", "限制须有 min 或 max"));
        }
        let unfit = bounds.iter().any(|bound| matches!(bound, Bound::Percent(_)) != self.base.is_some());
        unfit.then_some((
            "a percentage needs a `base`, and no other bound has one",
            "百分比须有 base，其他界限不应有 base",
        ))
    }
}

/// Something that a fund may not hold.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::lint) struct BanDemand {
    pub holdings: Selector,
    /// What a scope that allows them has. A wider term, as 债券 is for convertibles, allows only what the law does.
    pub words: Words,
}

impl Demand for BanDemand {}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::lint) struct PeriodDemand {
    pub max: Period,
}

impl Demand for PeriodDemand {}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::lint) struct RetentionDemand {
    pub records: Vec<Records>,
    pub keeper: Option<Party>,
    pub min: Period,
}

impl Demand for RetentionDemand {}

/// Something that one paragraph must say.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::lint) struct ClauseDemand {
    /// What it is, in Chinese.
    pub name: String,
    pub english: Option<String>,
    pub words: Words,
    /// It is needed only where some paragraph has these.
    pub given: Option<Words>,
}

impl Demand for ClauseDemand {}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::lint) struct ChapterDemand {
    pub name: String,
    /// What its heading has.
    pub words: Words,
}

impl Demand for ChapterDemand {}

/// Words that must all occur. `甲|乙` is either.
#[derive(Debug, Deserialize)]
#[serde(from = "Vec<String>")]
pub(in crate::lint) struct Words(Vec<Vec<String>>);

impl From<Vec<String>> for Words {
    fn from(words: Vec<String>) -> Self {
        Words(words.iter().map(|word| word.split('|').map(fold).collect()).collect())
    }
}

impl Words {
    pub fn are_in(&self, folded: &str) -> bool {
        self.0.iter().all(|choices| choices.iter().any(|word| folded.contains(word)))
    }
}
