//! `evaluate` and `template`. Every expected figure was worked out by hand from the rows beside it.

mod files;
mod limits;
mod manual;
mod missing;
mod orders;
mod properties;
mod rows;
mod saved;
mod template;
mod valuation;

use std::path::PathBuf;

use serde_json::Value;
use tempfile::TempDir;
use tuoguan::Pack;
use tuoguan::evaluate::{Portfolio, evaluate};

use crate::support::{Run, root, run};

/// A folder of files, in which the command runs.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        Desk(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    /// With `pack.yaml`, whose one limit is the keys of `limit`.
    pub fn with_limit(self, limit: &str) -> Self {
        self.with("pack.yaml", pack_of(limit))
    }

    /// With `day.yaml`, which names `holdings.csv` and is of 2026-06-30 unless `facts` give a date.
    pub fn with_day(self, holdings: &str, facts: &str) -> Self {
        let date = if facts.starts_with("date:") { "" } else { "date: 2026-06-30\n" };
        self.with("holdings.csv", holdings).with("day.yaml", format!("holdings: holdings.csv\n{date}{facts}\n"))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn run(&self, line: &str) -> Run {
        run(self.0.path(), &line.split(' ').collect::<Vec<_>>())
    }

    /// The verdict of one limit on `day.yaml`.
    fn judge(&self, limit: &str) -> Value {
        let pack = Pack::parse("pack.yaml", &pack_of(limit)).unwrap();
        let portfolio = Portfolio::open(self.path("day.yaml")).unwrap();
        serde_json::to_value(&evaluate(&pack, &portfolio).results[0]).unwrap()
    }
}

fn pack_of(limit: &str) -> String {
    format!("format: 1\nfund: {{build_up: 6 months}}\nlimits:\n- {{id: rule, {limit}}}\n")
}

fn judge(limit: &str, holdings: &str, facts: &str) -> Value {
    Desk::new().with_day(holdings, facts).judge(limit)
}

/// Those of the keys that an object has, on one line.
pub fn shown(object: &Value, keys: &str) -> String {
    let values = keys.split(' ').filter_map(|key| object.get(key));
    values.map(|value| value.as_str().map_or_else(|| value.to_string(), str::to_owned)).collect::<Vec<_>>().join(" ")
}

/// The same for each item of a list.
pub fn each(list: &Value, keys: &str) -> Vec<String> {
    list.as_array().into_iter().flatten().map(|item| shown(item, keys)).collect()
}

fn standing(verdict: &Value) -> String {
    shown(verdict, "status value group")
}

fn example(name: &str) -> String {
    std::fs::read_to_string(root().join("docs/examples/portfolios").join(name)).unwrap()
}

const ISSUER_CAP: &str = "measure: value(company_security), per: issuer, base: nav, max: 10%";
