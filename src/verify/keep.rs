//! Writes the synthetic portfolios out, for `tuoguan evaluate` or a person to judge again.

use std::collections::HashSet;
use std::path::Path;

use super::Verification;
use crate::Result;
use crate::common::excel_csv::{Cell, Csv};
use crate::common::files::write_atomically;

impl Verification {
    /// A folder for each portfolio, and an `index.csv` of the verdicts that they must get.
    pub(crate) fn keep(&self, folder: &Path) -> Result<()> {
        let mut index = Csv::new(["portfolio", "rule", "expected"]);
        let mut taken = HashSet::new();
        for sample in &self.samples {
            let stem = folder_name(&sample.rule, &sample.name);
            let mut name = stem.clone();
            for copy in 2.. {
                if taken.insert(name.clone()) {
                    break;
                }
                name = format!("{stem}.{copy}");
            }
            sample.portfolio.save(&folder.join(&name))?;
            index.row([Cell::text(name + "/portfolio.yaml"), Cell::text(&sample.rule), Cell::text(sample.expected)]);
        }
        write_atomically(&folder.join("index.csv"), index.finish().as_bytes())
    }
}

/// An id may hold anything, and a folder's name may not.
fn folder_name(rule: &str, sample: &str) -> String {
    let safe = rule.chars().take(60).map(|c| if c.is_alphanumeric() { c.to_ascii_lowercase() } else { '-' });
    safe.chain((!rule.is_empty()).then_some('_')).chain(sample.chars()).collect()
}
